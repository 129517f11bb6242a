// SPDX-License-Identifier: GPL-2.0
/* Reading, writing and locking ISO 18000-6B tags, on any protocol that has them. */

#include <linux/minmax.h>

#include <rfid/protocol.h>

/* Does the next bytes of the @left. Returns how many. */
static int rfid_6b_step(struct rfid_op *op, struct rfid_6b_access *access, u32 left)
{
	const struct rfid_6b_ops *iso6b = op->protocol->iso6b;
	int ret;

	switch (op->command->ioctl) {
	case RFID_IOC_6B_READ:
		left = min_t(u32, left, RFID_6B_MAX_READ);
		return iso6b->read(op, access, left) ?: left;
	case RFID_IOC_6B_WRITE:
		return iso6b->write(op, access, left);
	case RFID_IOC_6B_LOCK:
		return iso6b->lock(op, access) ?: 1;
	default:
		ret = iso6b->is_locked(op, access);
		if (ret < 0)
			return ret;
		access->data[access->done] = ret;
		return 1;
	}
}

static int rfid_6b_access(struct rfid_op *op, void *arg)
{
	u32 flags = op->command->ioctl == RFID_IOC_6B_WRITE ? RFID_6B_SLOW : 0;
	bool changing = op->command->flags & RFID_CHANGES;
	struct rfid_6b_access *access = arg;
	int ret;

	access->done = 0;
	if (!changing)
		memset(access->data, 0, sizeof(access->data));
	if (access->flags & ~flags)
		return -EINVAL;
	if (access->flags && !(rfid_op_model(op)->features & RFID_FEATURE_SLOW_WRITE))
		return -EOPNOTSUPP;

	ret = rfid_check(op, &access->byte, changing ? RFID_UID_SIZE : 0, RFID_6B_SIZE - 1) ?:
	      rfid_check(op, &access->count, 1, RFID_6B_SIZE - access->byte) ?:
	      rfid_reader_begin_polled(op);
	if (ret)
		return ret;

	while (access->done < access->count) {
		u32 left = access->count - access->done;
		unsigned int tries = 0;

		do
			ret = rfid_6b_step(op, access, left);
		while (!changing && rfid_retry_again(op, ret, &tries));

		/* The bytes before a locked one may have been written. */
		op->doubtful = ret == -EACCES && left > 1;
		if (ret < 0)
			return ret;
		access->done += ret;
	}
	return 0;
}

const struct rfid_command rfid_iso6b_commands[] = {
	RFID_COMMAND(6B_READ, rfid_6b_access, rfid_6b_access, 0),
	RFID_COMMAND(6B_WRITE, rfid_6b_access, rfid_6b_access, RFID_CHANGES),
	RFID_COMMAND(6B_LOCK, rfid_6b_access, rfid_6b_access, RFID_CHANGES),
	RFID_COMMAND(6B_QUERY_LOCK, rfid_6b_access, rfid_6b_access, 0),
	{}
};

// SPDX-License-Identifier: GPL-2.0
/* OpSpecs: reading, writing, locking and killing a tag. */

#include <err.h>

#include "spec/spec.h"

#define PC_LENGTH_SHIFT	11
#define GEN2_LOW_POWER	0x0b
/* Without its data. No other result is longer. */
#define READ_RESULT_SIZE 9

enum failure { DONE, OVERRUN, LOCKED, LOW_POWER, NO_PASSWORD, TAG_ERROR, NO_ANSWER, READER_ERROR };

struct operation {
	const struct param *op;
	const struct kind *kind;
	struct rfid_target *target;
	struct rfid_access access;	/* its cmd is that of whichever ioctl was used */
};

struct kind {
	unsigned int type, result;
	int (*run)(struct operation *operation);
	unsigned long request;
	enum allowed needs;
	const char *option;
	__u8 codes[READER_ERROR + 1];	/* each kind numbers the failures in its own way */
};

unsigned int opspec_allowed;

/* A later OpSpec has to find the tag under the EPC that this one gave it. */
static void follow_rename(struct rfid_target *target, const struct rfid_access *access)
{
	for (unsigned int i = 0; i < access->count; i++) {
		unsigned int bit = 16 * (access->word + i);

		if (bit == PC_BIT)
			target->epc_len = 2 * (decode_number(access->data + 2 * i, 2) >>
					       PC_LENGTH_SHIFT);
		else if (bit >= EPC_BIT && bit - EPC_BIT < 8 * RFID_EPC_MAX)
			memcpy(target->epc + (bit - EPC_BIT) / 8, access->data + 2 * i, 2);
	}
}

static unsigned int words_of(const struct param *op)
{
	return op->vector->data ? op->vector->count : op->op.count;
}

static int run_memory(struct operation *operation)
{
	struct rfid_access *access = &operation->access;
	const struct param *op = operation->op;
	int err;

	access->target = *operation->target;
	access->bank = op->op.bank >> LLRP_TOP_TWO_SHIFT;
	access->word = op->op.word;
	access->count = words_of(op);
	if (op->vector->data)
		memcpy(access->data, op->vector->data, 2 * access->count);
	if (op->type == P_BLOCK_WRITE)
		access->flags = RFID_ACCESS_BLOCK;

	err = reader_call(operation->kind->request, access);
	if (!err && op->type != P_READ && access->bank == RFID_BANK_EPC)
		follow_rename(operation->target, access);
	return err;
}

static int run_lock(struct operation *operation)
{
	static const __u32 actions[] = {
		RFID_LOCK_PASSWORD, RFID_LOCK_FOREVER, RFID_LOCK_OPEN_FOREVER, RFID_LOCK_OPEN,
	};

	for_each_param(operation->op, P_LOCK_PAYLOAD) {
		struct rfid_lock lock = {
			.target = *operation->target, .area = param->lock.area,
			.action = actions[param->lock.privilege],
		};
		int err = reader_call(RFID_IOC_LOCK, &lock);

		operation->access.cmd = lock.cmd;
		if (err)
			return err;
	}
	return 0;
}

static int run_kill(struct operation *operation)
{
	struct rfid_kill kill = { .target = *operation->target };
	int err = reader_call(RFID_IOC_KILL, &kill);

	operation->access.cmd = kill.cmd;
	return err;
}

#define WRITING(op, ioctl) \
	{ op, op##_RESULT, run_memory, ioctl, ALLOW_WRITE, "write", { 0, 1, 2, 3, 4, 4, 5, 6 } }

static const struct kind kinds[] = {
	{ P_READ, P_READ_RESULT, run_memory, RFID_IOC_READ, 0, NULL, { 0, 1, 1, 1, 1, 1, 2, 3 } },
	WRITING(P_WRITE, RFID_IOC_WRITE),
	WRITING(P_BLOCK_WRITE, RFID_IOC_WRITE),
	WRITING(P_ERASE, RFID_IOC_ERASE),
	{ P_LOCK, P_LOCK_RESULT, run_lock, RFID_IOC_LOCK, ALLOW_LOCK, "lock",
	  { 0, 2, 2, 1, 2, 2, 3, 4 } },
	{ P_KILL, P_KILL_RESULT, run_kill, RFID_IOC_KILL, ALLOW_KILL, "kill",
	  { 0, 3, 3, 2, 1, 3, 4, 5 } },
};

/* NULL for the C1G2TagSpec that stands among them. */
static const struct kind *kind_of(const struct param *op)
{
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		if (kinds[i].type == op->type)
			return &kinds[i];
	return NULL;
}

static int check(const struct param *op, const struct kind *kind)
{
	const struct rfid_info *info = &reader.dev.info;

	if (kind->needs & ~opspec_allowed)
		return status_fail(op->type, S_UNSUPPORTED,
				   "rfid-llrp was started without --allow %s", kind->option);
	if (!device_supports(info, kind->request) ||
	    (op->type == P_BLOCK_WRITE && !(info->features & RFID_FEATURE_BLOCK_WRITE)))
		return status_fail(op->type, S_UNSUPPORTED, "%s", reader_error(EOPNOTSUPP));
	if (kind->run == run_memory && (!words_of(op) || words_of(op) > RFID_ACCESS_MAX_WORDS))
		return status_fail(op->type, S_OUT_OF_RANGE, "an OpSpec takes 1 to %u words",
				   RFID_ACCESS_MAX_WORDS);
	return 0;
}

int opspec_check(const struct param *command)
{
	unsigned int count = 0;
	int err = 0;

	for (const struct param *op = command->inner; op && !err; op = op->next) {
		count += !!kind_of(op);
		err = kind_of(op) ? check(op, kind_of(op)) : 0;
	}
	if (!err && (!count || count > MAX_OPSPECS))
		return status_fail(P_ACCESS_COMMAND, count ? S_TOO_MANY : S_MISSING,
				   "an AccessSpec has 1 to %u OpSpecs", MAX_OPSPECS);
	return err;
}

bool opspec_changes(const struct param *command)
{
	for (const struct param *op = command->inner; op; op = op->next)
		if (kind_of(op) && kind_of(op)->needs)
			return true;
	return false;
}

static enum failure failure_of(int err, const struct operation *operation)
{
	const struct rfid_cmd *cmd = &operation->access.cmd;

	if (err && cmd->result & RFID_RESULT_TAG_ERROR && cmd->tag_error == GEN2_LOW_POWER)
		return LOW_POWER;
	switch (err) {
	case 0:
		return DONE;
	case ERANGE:
		return cmd->result & RFID_RESULT_RANGE ? READER_ERROR : OVERRUN;
	case EACCES:
		return LOCKED;
	case EKEYREJECTED:
		return operation->op->op.password ? TAG_ERROR : NO_PASSWORD;
	case ENODATA:
	case ECOMM:
		return NO_ANSWER;
	default:
		return cmd->result & RFID_RESULT_TAG_ERROR ? TAG_ERROR : READER_ERROR;
	}
}

/* Logs what LLRP has no result for. */
static void explain(int err, const struct operation *operation)
{
	static int last;

	if (operation->access.cmd.result & RFID_RESULT_MAY_HAVE_HAPPENED)
		warnx("OpSpec %u failed, but may have changed the tag", operation->op->op.id);
	else if (failure_of(err, operation) == READER_ERROR && err != last)
		warnx("OpSpec %u failed: %s", operation->op->op.id, reader_error(err));
	last = err;
}

/* Runs the OpSpecs up to the first that fails. The results last until the next call. */
struct vector opspec_run(const struct param *command, struct rfid_target *target)
{
	/* An early report would overwrite them where they are built. */
	static __u8 kept[MAX_OPSPECS * (READ_RESULT_SIZE + 2 * RFID_ACCESS_MAX_WORDS)];
	struct vector results;
	int err = 0;

	encode_begin(LLRP_VERSION, M_REPORT, 0);
	for (const struct param *op = command->inner; op && !err; op = op->next) {
		struct operation operation = { op, kind_of(op), target };
		const struct rfid_access *access = &operation.access;
		const struct kind *kind = operation.kind;

		if (!kind)
			continue;
		target->password = op->op.password;
		err = kind->run(&operation);
		explain(err, &operation);
		/* Each result takes as many of these as its layout has. */
		encode_put(kind->result, kind->codes[failure_of(err, &operation)], op->op.id,
			   err && op->type == P_READ ? 0 : access->done, access->data);
	}
	results = encode_end();
	results.count -= LLRP_HEADER_SIZE;
	results.data = memcpy(kept, results.data + LLRP_HEADER_SIZE, results.count);
	return results;
}

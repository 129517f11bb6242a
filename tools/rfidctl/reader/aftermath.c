// SPDX-License-Identifier: GPL-2.0
/* After a change of a tag has failed: what the tag holds now, as the end of the message. */
#include "base/value.h"
#include "reader/reader.h"
#include "reader/target.h"

static const char unknown[] = "the tag could not be read afterwards";

static const char *hex(const __u8 *data, size_t len)
{
	return value_text(value_hex(data, len));
}

/* The write may have stopped after any word, and each leaves the tag another name. */
static const char *epcs_now(const struct device *dev, const struct rfid_access *write)
{
	struct rfid_target name, last = {}, found;
	struct rfid_access part = *write;
	char text[FORMAT_SIZE] = "";
	bool silent = true;

	for (part.count = 0; part.count <= write->count; part.count++) {
		int err;

		name = write->target;
		retarget(&part, &name);
		if (!memcmp(&name, &last, sizeof(name)))
			continue;
		last = name;
		err = retarget_by_epc(dev, &name, &found);
		silent &= err == ENODATA;
		if (err == ETIMEDOUT)
			break;
		if (!err && !strstr(text, format(" %s", hex(found.epc, found.epc_len))))
			snprintf(text + strlen(text), sizeof(text) - strlen(text), "%s EPC %s",
				 *text ? " and one to" : "", hex(found.epc, found.epc_len));
	}
	if (*text)
		return format("a tag now answers to%s", text);
	return silent ? "no tag answers to the old EPC or the new one" : unknown;
}

static const char *words_now(const struct device *dev, const struct rfid_access *write)
{
	struct rfid_access read = {
		.target = write->target, .bank = write->bank, .word = write->word,
		.count = write->count,
	};
	__u32 i, same = 0;
	int err;

	if (write->bank == RFID_BANK_EPC)
		return epcs_now(dev, write);
	err = device_ioctl(dev, RFID_IOC_READ, &read);
	retarget(write, &read.target);
	if (err && err != ETIMEDOUT && memcmp(&read.target, &write->target, sizeof(read.target)))
		err = device_ioctl(dev, RFID_IOC_READ, &read);
	if (err)
		return unknown;
	if (write->bank != RFID_BANK_RESERVED)
		return format("the tag now holds %s", hex(read.data, 2 * read.count));

	/* Passwords stay out of logs. */
	for (i = 0; i < read.count; i++)
		same += !memcmp(read.data + 2 * i, write->data + 2 * i, 2);
	return format("the tag now has the new value in %u of %s", same,
		      format_count(read.count, "word"));
}

static const char *new_epc_now(const struct device *dev, const struct rfid_write_epc *new)
{
	struct rfid_access write = {
		.target = new->target, .bank = RFID_BANK_EPC, .word = PC_WORD,
		.count = 1 + new->epc_len / 2, .data = { new->epc_len / 2 << PC_LENGTH_SHIFT },
	};
	struct rfid_target name = { RFID_TARGET_EPC, 0, new->epc_len };

	memcpy(write.data + 2, new->epc, new->epc_len);
	if (new->target.by != RFID_TARGET_ANY)
		return epcs_now(dev, &write);
	memcpy(name.epc, new->epc, new->epc_len);
	write = (struct rfid_access){ .target = name };
	return epcs_now(dev, &write);
}

static const char *life_now(const struct device *dev, const struct rfid_target *target)
{
	struct rfid_target found;
	int err = retarget_by_epc(dev, target, &found);

	if (err == ENODATA)
		return "the tag no longer answers, so it is dead or out of reach";
	return err ? unknown : "the tag still answers";
}

static const char *bytes_now(const struct device *dev, const struct rfid_6b_access *change,
			     bool locking)
{
	struct rfid_6b_access read = { .byte = change->byte, .count = change->count };
	__u32 i, locked = 0;

	memcpy(read.uid, change->uid, sizeof(read.uid));
	if (device_ioctl(dev, locking ? RFID_IOC_6B_QUERY_LOCK : RFID_IOC_6B_READ, &read))
		return unknown;
	if (!locking)
		return format("the tag now holds %s", hex(read.data, read.count));
	for (i = 0; i < read.count; i++)
		locked += read.data[i];
	return format("the tag now has a lock on %u of %s", locked,
		      format_count(read.count, "byte"));
}

static const char *state_now(const struct device *dev, unsigned long request,
			     const union argument *arg)
{
	if (request == RFID_IOC_6B_WRITE || request == RFID_IOC_6B_LOCK)
		return bytes_now(dev, &arg->access_6b, request == RFID_IOC_6B_LOCK);
	if (request == RFID_IOC_WRITE_EPC)
		return new_epc_now(dev, &arg->write_epc);
	if (request == RFID_IOC_LOCK)
		return "a tag does not show its locks";
	if (arg->access.target.by == RFID_TARGET_ANY)
		return "--any does not show which tag it was";
	if (request == RFID_IOC_KILL)
		return life_now(dev, &arg->kill.target);
	return words_now(dev, &arg->access);
}

/* @arg is that of the change. */
void aftermath_die(struct device *dev, unsigned long request, const union argument *arg,
		   const char *why)
{
	why = strdupa(why);
	die("%s; %s", why, state_now(dev, request, arg));
}

/* Sends a change of a tag, which has to succeed. */
void aftermath_ioctl(struct device *dev, unsigned long request, union argument *arg)
{
	bool is_6b = request == RFID_IOC_6B_WRITE || request == RFID_IOC_6B_LOCK;
	int err = device_ioctl(dev, request, arg);
	const char *why;
	__u32 done = 0;

	if (!err)
		return;
	why = explain(dev, err, &arg->cmd);
	if (is_6b || request == RFID_IOC_WRITE || request == RFID_IOC_ERASE)
		done = is_6b ? arg->access_6b.done : arg->access.done;
	if (done)
		why = format("%s; %u of %u %s were done", why, done,
			     is_6b ? arg->access_6b.count : arg->access.count,
			     is_6b ? "bytes" : "words");
	if (done || arg->cmd.result & RFID_RESULT_MAY_HAVE_HAPPENED)
		aftermath_die(dev, request, arg, why);
	die("%s", why);
}

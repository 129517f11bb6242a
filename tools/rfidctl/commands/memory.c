// SPDX-License-Identifier: GPL-2.0
/* read, write, erase and write-epc. Some readers report writes that they did not do. */
#include <endian.h>

#include "commands/commands.h"
#include "reader/target.h"

#define PC_WORD			1
#define EPC_WORD		2
#define PC_LENGTH_SHIFT		3	/* in the PC word's first byte */
#define PC_COMPUTED		0x06	/* UMI and XI there, which the tag works out */
#define ACCESS_PASSWORD_BYTE	4
#define MAX_MASK_BITS		248

static __u32 data_len;

static const struct field place_options[] = {
	{ "bank", "the memory bank", &kind_choice, IN(access.bank), .names = name_banks,
	  .attr = REQUIRED },
	{ "word", "the first 16-bit word (default 0)", &kind_number, IN(access.word) },
	{}
};

static const struct field count_option[] = {
	{ "count", "how many words", &kind_number, IN(access.count), .attr = REQUIRED,
	  .alias = "words", .unit = "words" },
	{}
};

static const struct field write_options[] = {
	{ "data", "the words to write", &kind_hex, IN(access.data), &data_len,
	  .attr = REQUIRED },
	{ "count", "how many they are, as a check", &kind_number, IN(access.count),
	  .alias = "words", .unit = "words" },
	{ "block", "use the tag's BlockWrite command", SETS_IN(access.flags, RFID_ACCESS_BLOCK) },
	{}
};

static const struct field write_epc_options[] = {
	{ "data", "the new EPC", &kind_hex, IN(write_epc.epc), LEN(write_epc.epc_len),
	  .attr = REQUIRED },
	{}
};

static json_t *access_object(const struct rfid_access *access)
{
	json_t *object = json_object();

	if (access->target.by == RFID_TARGET_EPC)
		put(object, "epc", value_hex(access->target.epc, access->target.epc_len));
	put(object, "bank", value_name(name_banks, access->bank));
	put_int(object, "word", access->word);
	put_int(object, "count", access->count);
	put(object, "data", value_hex(access->data, 2 * access->count));
	return object;
}

static struct device *open_for_tag(union argument *arg)
{
	target_fill(arg);
	return reader_open(false);
}

static void access_tag(struct device *dev, union argument *arg)
{
	int err = device_ioctl(dev, options.command->request, arg);

	if (err && arg->access.done)
		die("%s; %u of %u words were done", explain(dev, err, &arg->cmd), arg->access.done,
		    arg->access.count);
	if (err)
		die("%s", explain(dev, err, &arg->cmd));
}

static void run_read(union argument *arg)
{
	access_tag(open_for_tag(arg), arg);
	print_value(access_object(&arg->access), "data");
}

/* Brings a copy of some bits of a bank up to date with a write. */
static void patch(const struct rfid_access *write, __u32 bank, __u32 first, __u32 bits, __u8 *copy)
{
	__u32 i;

	for (i = 0; i < bits && bank == write->bank; i++) {
		__u32 from = first + i - 16 * write->word;

		if (from >= 16 * write->count)
			continue;
		copy[i / 8] &= ~(0x80 >> i % 8);
		if (write->data[from / 8] & 0x80 >> from % 8)
			copy[i / 8] |= 0x80 >> i % 8;
	}
}

/* The tag's name after a write that may have changed its EPC or that EPC's length. */
static void rename_epc(const struct rfid_access *write, struct rfid_target *target)
{
	__u32 known = target->epc_len, end = 2 * (write->word + write->count);
	__u8 pc = known / 2 << PC_LENGTH_SHIFT;

	patch(write, RFID_BANK_EPC, 16 * PC_WORD, 8, &pc);
	patch(write, RFID_BANK_EPC, 16 * EPC_WORD, 8 * RFID_EPC_MAX, target->epc);
	target->epc_len = 2 * (pc >> PC_LENGTH_SHIFT);
	if (target->epc_len <= known || 2 * EPC_WORD + target->epc_len <= end) {
		memset(target->epc + target->epc_len, 0, sizeof(target->epc) - target->epc_len);
		return;
	}
	/* It has grown into words that are not known here. */
	target->by = RFID_TARGET_MASK;
	target->mask = (struct rfid_mask){ RFID_BANK_EPC, 16 * EPC_WORD };
	target->mask.bits = 8 * known < MAX_MASK_BITS ? 8 * known : MAX_MASK_BITS;
	memcpy(target->mask.data, target->epc, target->mask.bits / 8);
	memset(target->epc, 0, sizeof(target->epc));
	target->epc_len = 0;
}

static void retarget(const struct rfid_access *write, struct rfid_target *target)
{
	struct rfid_mask *mask = &target->mask;
	__u32 password = htobe32(target->password);

	patch(write, RFID_BANK_RESERVED, 8 * ACCESS_PASSWORD_BYTE, 32, (__u8 *)&password);
	target->password = be32toh(password);
	if (target->by == RFID_TARGET_MASK)
		patch(write, mask->bank, mask->bit, mask->bits, mask->data);
	else if (target->by == RFID_TARGET_EPC)
		rename_epc(write, target);
}

static noreturn void cannot_read_back(struct device *dev, int err, const struct rfid_cmd *check)
{
	die("%s: the reader reported success, but the tag could not be read back: %s", dev->name,
	    err == ENOTUNIQ ? "several tags match now" : explain_error(dev, err, check));
}

void memory_read_back(struct device *dev, unsigned long request, struct rfid_cmd *check)
{
	int err = device_ioctl(dev, request, check);

	if (err)
		cannot_read_back(dev, err, check);
}

noreturn void memory_differs(const struct device *dev, const char *unit, __u32 where)
{
	die("%s: %s %u reads back differently after the change; bring the tag closer and retry",
	    dev->name, unit, where);
}

/* Whether a tag that @target reaches has exactly the EPC of @name. Several count as one. */
static bool has_epc(struct device *dev, const struct rfid_target *target,
		    const struct rfid_target *name)
{
	struct rfid_access read = {
		.target = *target, .bank = RFID_BANK_EPC, .word = PC_WORD,
		.count = 1 + name->epc_len / 2,
	};
	int err;

	read.target.password = 0;
	err = device_ioctl(dev, RFID_IOC_READ, &read);
	if (err)
		return err == ENOTUNIQ && target == name;
	return read.data[0] >> PC_LENGTH_SHIFT == name->epc_len / 2 &&
	       !memcmp(read.data + 2, name->epc, name->epc_len);
}

static bool differs(const struct rfid_target *old, const struct rfid_target *new)
{
	return old->by != RFID_TARGET_EPC || old->epc_len != new->epc_len ||
	       memcmp(old->epc, new->epc, new->epc_len);
}

/* Before a change of name: whether another tag in view has the new one. */
static bool has_twin(struct device *dev, const struct rfid_target *old,
		     const struct rfid_target *new)
{
	return new->by == RFID_TARGET_EPC && new->epc_len && differs(old, new) &&
	       has_epc(dev, new, new) && (old->by == RFID_TARGET_EPC || !has_epc(dev, old, new));
}

/*
 * Reads a tag back after a change that may have renamed it. Some readers cannot
 * read by an EPC that two tags have, and the others may reach the wrong one, so
 * the proof is then that the old EPC has gone. Returns false if nothing was read.
 */
static bool read_back_renamed(struct device *dev, const struct rfid_target *old, bool twin,
			      struct rfid_access *check)
{
	int err = device_ioctl(dev, RFID_IOC_READ, check);

	if (err == ENOTUNIQ &&
	    (twin || (check->target.by == RFID_TARGET_EPC && differs(old, &check->target))))
		twin = true;
	else if (err)
		cannot_read_back(dev, err, &check->cmd);
	if (twin && old->by == RFID_TARGET_EPC && has_epc(dev, old, old))
		die("%s: the reader reported success, but a tag still has the old EPC; %s",
		    dev->name, "another has the new one, so see 'rfidctl inventory --tid'");
	if (twin)
		warning("%s: another tag in view has the new EPC too", dev->name);
	return !err;
}

static void run_change(union argument *arg)
{
	const struct rfid_access *write = &arg->access;
	struct device *dev = open_for_tag(arg);
	struct rfid_access check = {
		.target = write->target, .bank = write->bank, .word = write->word,
		.count = write->count,
	};
	bool twin;
	__u32 i;

	retarget(write, &check.target);
	twin = has_twin(dev, &write->target, &check.target);
	access_tag(dev, arg);
	if (!read_back_renamed(dev, &write->target, twin, &check))
		memcpy(check.data, write->data, sizeof(check.data));
	for (i = 0; i < 2 * write->count; i++) {
		__u32 byte = 2 * write->word + i;
		__u8 difference = check.data[i] ^ write->data[i];

		/* The CRC comes first in this bank, and is the tag's own work too. */
		if (write->bank == RFID_BANK_EPC && byte <= 2 * PC_WORD)
			difference &= byte == 2 * PC_WORD ? ~PC_COMPUTED : 0;
		if (difference)
			memory_differs(dev, "word", byte / 2);
	}
	if (options.json)
		print_json(access_object(&check));
}

static void run_write(union argument *arg)
{
	if (!data_len || data_len % 2)
		die_usage("--data must be whole 16-bit words, of four hex digits each");
	if (option_given("count") && arg->access.count != data_len / 2)
		die_usage("--count is %u, but --data has %s", arg->access.count,
			  format_count(data_len / 2, "word"));
	arg->access.count = data_len / 2;
	run_change(arg);
}

static void run_write_epc(union argument *arg)
{
	const struct rfid_write_epc *write = &arg->write_epc;
	struct rfid_access check = {
		.bank = RFID_BANK_EPC, .word = PC_WORD, .count = 1 + write->epc_len / 2,
	};
	struct device *dev = open_for_tag(arg);
	bool twin;
	__u32 i;

	check.target = (struct rfid_target){
		RFID_TARGET_EPC, write->target.password, write->epc_len
	};
	memcpy(check.target.epc, write->epc, write->epc_len);
	twin = has_twin(dev, &write->target, &check.target);
	reader_ioctl(dev, options.command->request, arg);

	if (write->target.by == RFID_TARGET_MASK && write->target.mask.bank != RFID_BANK_EPC)
		check.target = write->target;
	if (!read_back_renamed(dev, &write->target, twin, &check)) {
		if (options.json)
			print_json(json_pack("{so}", "epc", value_hex(write->epc, write->epc_len)));
		return;
	}
	if (check.data[0] >> PC_LENGTH_SHIFT != write->epc_len / 2)
		memory_differs(dev, "word", PC_WORD);
	for (i = 0; i < write->epc_len; i++)
		if (check.data[2 + i] != write->epc[i])
			memory_differs(dev, "word", EPC_WORD + i / 2);
	if (options.json)
		print_json(json_pack("{so so}", "epc", value_hex(write->epc, write->epc_len),
				     "pc", value_hex(check.data, 2)));
}

const struct command memory_commands[] = {
	{ "read", "read the memory of a tag",
	  "read --epc 3034F4D2A8607B4000003039 --bank user --word 0 --count 2\n"
	  "read --any --bank tid --count 6",
	  run_read, { target_options, place_options, count_option, password_options,
		      option_address },
	  .request = RFID_IOC_READ },
	{ "write", "write to the memory of a tag, and read it back",
	  "write --epc 3034F4D2A8607B4000003039 --bank user --word 0 --data CAFEF00D",
	  run_write, { target_options, place_options, write_options, password_options,
		       option_address },
	  .request = RFID_IOC_WRITE },
	{ "erase", "set memory of a tag to zero, and read it back",
	  "erase --epc 3034F4D2A8607B4000003039 --bank user --count 4",
	  run_change, { target_options, place_options, count_option, password_options,
			option_address },
	  .request = RFID_IOC_ERASE },
	{ "write-epc", "give a tag a new EPC, and read it back",
	  "write-epc --epc 000000000000000000000001 --data 3034F4D2A8607B4000003039\n"
	  "write-epc --mask tid:0:E28011602000001122334455 --data CAFE0001",
	  run_write_epc, { target_options, write_epc_options, password_options, option_address },
	  .request = RFID_IOC_WRITE_EPC },
	{}
};

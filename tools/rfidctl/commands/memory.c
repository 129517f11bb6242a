// SPDX-License-Identifier: GPL-2.0
/* read, write, erase and write-epc. Some readers report writes that they did not do. */
#include "commands/commands.h"
#include "reader/target.h"

#define PC_COMPUTED	0x06	/* UMI and XI in the PC word's first byte; the tag works them out */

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

static void run_read(union argument *arg)
{
	struct device *dev = open_for_tag(arg);
	int err = device_ioctl(dev, RFID_IOC_READ, arg);

	if (err && arg->access.done)
		die("%s; %u of %u words were done", explain(dev, err, &arg->cmd), arg->access.done,
		    arg->access.count);
	if (err)
		die("%s", explain(dev, err, &arg->cmd));
	print_value(access_object(&arg->access), "data");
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

noreturn void memory_differs(struct device *dev, const union argument *arg, const char *unit,
			     __u32 where)
{
	aftermath_die(dev, options.command->request, arg,
		      format("%s: %s %u reads back differently after the change; %s", dev->name,
			     unit, where, "bring the tag closer, take others away, and retry"));
}

static bool differs(const struct rfid_target *old, const struct rfid_target *new)
{
	return old->by != RFID_TARGET_EPC || old->epc_len != new->epc_len ||
	       memcmp(old->epc, new->epc, new->epc_len);
}

/* Before a change of name. Returns 0 if another tag in view has the new one, or else an errno. */
static int find_twin(struct device *dev, const struct rfid_target *old,
		     const struct rfid_target *new)
{
	struct rfid_target found;
	int err = ENODATA;

	if (new->by == RFID_TARGET_EPC && new->epc_len && differs(old, new))
		err = retarget_by_epc(dev, new, &found);
	if (err || old->by == RFID_TARGET_EPC)
		return err;
	return !retarget_by_epc(dev, old, &found) && !differs(&found, new) ? ENODATA : 0;
}

/*
 * Reads a tag back after a change that may have renamed it. Some readers cannot
 * read by an EPC that two tags have, and the others may reach the wrong one, so
 * the proof is then that the old EPC has gone. @twin is from find_twin().
 * Returns false if nothing was read.
 */
static bool read_back_renamed(struct device *dev, const struct rfid_target *old, int twin,
			      struct rfid_access *check)
{
	int err = device_ioctl(dev, RFID_IOC_READ, check), gone = ENODATA;
	struct rfid_target found;

	if (err == ENOTUNIQ &&
	    (!twin || (check->target.by == RFID_TARGET_EPC && differs(old, &check->target))))
		twin = 0;
	else if (err)
		cannot_read_back(dev, err, &check->cmd);

	/* A read that failed has not shown that a tag is absent. */
	if (twin != ENODATA && old->by == RFID_TARGET_EPC)
		gone = retarget_by_epc(dev, old, &found);
	if (!gone)
		die("%s: the reader reported success, but a tag still has the old EPC; %s",
		    dev->name, "another may have the new one, so see 'rfidctl inventory --tid'");
	if (gone != ENODATA)
		cannot_read_back(dev, gone, NULL);
	if (!twin)
		warning("%s: another tag in view has the new EPC too", dev->name);
	return !err;
}

/* Another tag may answer first next time, so this one is written and read back by its EPC. */
static void settle_any(struct device *dev, union argument *arg)
{
	struct rfid_access trial = arg->access;

	trial.cmd.flags = RFID_CMD_DRY_RUN;
	if (trial.target.by == RFID_TARGET_ANY &&
	    !device_ioctl(dev, options.command->request, &trial) &&
	    !retarget_by_epc(dev, &arg->access.target, &trial.target) &&
	    !device_ioctl(dev, options.command->request, &trial))
		arg->access.target = trial.target;
}

static void run_change(union argument *arg)
{
	const struct rfid_access *write = &arg->access;
	struct device *dev = open_for_tag(arg);
	struct rfid_access check = {
		.bank = write->bank, .word = write->word, .count = write->count,
	};
	int twin;
	__u32 i;

	settle_any(dev, arg);
	check.target = write->target;
	retarget(write, &check.target);
	twin = find_twin(dev, &write->target, &check.target);
	aftermath_ioctl(dev, options.command->request, arg);
	if (!read_back_renamed(dev, &write->target, twin, &check))
		memcpy(check.data, write->data, sizeof(check.data));
	for (i = 0; i < 2 * write->count; i++) {
		__u32 byte = 2 * write->word + i;
		__u8 difference = check.data[i] ^ write->data[i];

		/* The CRC comes first in this bank, and is the tag's own work too. */
		if (write->bank == RFID_BANK_EPC && byte <= 2 * PC_WORD)
			difference &= byte == 2 * PC_WORD ? ~PC_COMPUTED : 0;
		if (difference)
			memory_differs(dev, arg, "word", byte / 2);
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
	int twin;
	__u32 i;

	check.target = (struct rfid_target){
		RFID_TARGET_EPC, write->target.password, write->epc_len
	};
	memcpy(check.target.epc, write->epc, write->epc_len);
	twin = find_twin(dev, &write->target, &check.target);
	aftermath_ioctl(dev, options.command->request, arg);

	if (write->target.by == RFID_TARGET_MASK && write->target.mask.bank != RFID_BANK_EPC)
		check.target = write->target;
	if (!read_back_renamed(dev, &write->target, twin, &check)) {
		if (options.json)
			print_json(json_pack("{so}", "epc", value_hex(write->epc, write->epc_len)));
		return;
	}
	if (check.data[0] >> PC_LENGTH_SHIFT != write->epc_len / 2)
		memory_differs(dev, arg, "word", PC_WORD);
	for (i = 0; i < write->epc_len; i++)
		if (check.data[2 + i] != write->epc[i])
			memory_differs(dev, arg, "word", EPC_WORD + i / 2);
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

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
	{ "count", "how many words", &kind_number, IN(access.count), .attr = REQUIRED },
	{}
};

static const struct field write_options[] = {
	{ "data", "the words to write", &kind_hex, IN(access.data), &data_len,
	  .attr = REQUIRED },
	{ "count", "how many they are, as a check", &kind_number, IN(access.count) },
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

static struct device *access_tag(union argument *arg)
{
	struct device *dev;
	int err;

	target_fill(arg);
	dev = reader_open(false);
	err = device_ioctl(dev, options.command->request, arg);
	if (err && arg->access.done)
		die("%s; %u of %u words were done", explain(dev, err, &arg->cmd), arg->access.done,
		    arg->access.count);
	if (err)
		die("%s", explain(dev, err, &arg->cmd));
	return dev;
}

static void run_read(union argument *arg)
{
	access_tag(arg);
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

void memory_read_back(struct device *dev, unsigned long request, struct rfid_cmd *check)
{
	int err = device_ioctl(dev, request, check);

	if (err)
		die("%s: the reader reported success, but the tag could not be read back: %s",
		    dev->name, explain_error(dev, err, check));
}

noreturn void memory_differs(const struct device *dev, const char *unit, __u32 where)
{
	die("%s: %s %u reads back differently after the change; bring the tag closer and retry",
	    dev->name, unit, where);
}

static void run_change(union argument *arg)
{
	const struct rfid_access *write = &arg->access;
	struct device *dev = access_tag(arg);
	struct rfid_access check = {
		.target = write->target, .bank = write->bank, .word = write->word,
		.count = write->count,
	};
	__u32 i;

	retarget(write, &check.target);
	memory_read_back(dev, RFID_IOC_READ, &check.cmd);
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
		die_usage("--count is %u, but --data has %u words", arg->access.count,
			  data_len / 2);
	arg->access.count = data_len / 2;
	run_change(arg);
}

static void run_write_epc(union argument *arg)
{
	const struct rfid_write_epc *write = &arg->write_epc;
	struct rfid_access check = {
		.bank = RFID_BANK_EPC, .word = PC_WORD, .count = 1 + write->epc_len / 2,
	};
	struct device *dev;
	__u32 i;

	target_fill(arg);
	dev = reader_open(false);
	reader_ioctl(dev, options.command->request, arg);

	check.target = write->target;
	if (write->target.by != RFID_TARGET_MASK || write->target.mask.bank == RFID_BANK_EPC) {
		check.target = (struct rfid_target){
			RFID_TARGET_EPC, write->target.password, write->epc_len
		};
		memcpy(check.target.epc, write->epc, write->epc_len);
	}
	memory_read_back(dev, RFID_IOC_READ, &check.cmd);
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

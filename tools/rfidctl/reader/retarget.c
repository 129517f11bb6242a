// SPDX-License-Identifier: GPL-2.0
/* A tag's name, as a write changes it and as the tag gives it. */
#include <endian.h>

#include "reader/target.h"

#define ACCESS_PASSWORD_BYTE	4
#define MAX_MASK_BITS		248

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

/* Makes @target name its tag after @write, and gives it the password that then holds. */
void retarget(const struct rfid_access *write, struct rfid_target *target)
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

/*
 * Names in @found, by its EPC, the tag that @target reaches. Returns ENODATA only if there is
 * none; any other errno leaves that open. Tags that share the EPC of @target count as one.
 */
int retarget_by_epc(const struct device *dev, const struct rfid_target *target,
		    struct rfid_target *found)
{
	struct rfid_access read = { .target = *target, .bank = RFID_BANK_EPC, .word = PC_WORD };
	bool by_epc = target->by == RFID_TARGET_EPC;
	__u32 words;
	int err;

	read.target.password = 0;
	read.count = 1;
	err = device_ioctl(dev, RFID_IOC_READ, &read);
	words = read.data[0] >> PC_LENGTH_SHIFT;
	if (by_epc) {
		*found = *target;
		/* A reader may take an EPC for the start of a longer one. */
		return err == ENOTUNIQ ? 0 : err ?: 2 * words == target->epc_len ? 0 : ENODATA;
	}

	read.count += words;
	err = err ?: device_ioctl(dev, RFID_IOC_READ, &read);
	if (err || read.data[0] >> PC_LENGTH_SHIFT != words)
		return err ?: ENOTUNIQ;
	*found = (struct rfid_target){ RFID_TARGET_EPC, target->password, 2 * words };
	memcpy(found->epc, read.data + 2, found->epc_len);
	return 0;
}

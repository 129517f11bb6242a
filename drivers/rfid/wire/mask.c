// SPDX-License-Identifier: GPL-2.0
/* Applying a Gen2 mask to bytes that have been read. */

#include <rfid/protocol.h>

/* Can the mask be applied to an EPC as a round reports it? */
bool rfid_mask_on_epc(const struct rfid_mask *mask)
{
	return mask->bank == RFID_BANK_EPC && mask->bit >= RFID_EPC_BIT;
}

/* Does @data, which starts at @first_bit of the mask's bank, hold its pattern? */
bool rfid_mask_matches(const struct rfid_mask *mask, u32 first_bit, const u8 *data, size_t len)
{
	u32 start = mask->bit - first_bit, i;

	if (start + mask->bits > len * 8)
		return false;

	for (i = 0; i < mask->bits; i++) {
		u32 at = start + i;

		if ((data[at / 8] << at % 8 ^ mask->data[i / 8] << i % 8) & 0x80)
			return false;
	}
	return true;
}

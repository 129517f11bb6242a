// SPDX-License-Identifier: GPL-2.0
/* ThingMagic: every command for tags names them by its option byte and a select block. */

#include <linux/kernel.h>

#include "thingmagic.h"

u8 tm_select_option(const struct rfid_target *t)
{
	static const u8 banks[] = {
		[RFID_BANK_EPC] = TM_OPTION_EPC_BANK, [RFID_BANK_TID] = TM_OPTION_TID,
		[RFID_BANK_USER] = TM_OPTION_USER,
	};

	if (t->by == RFID_TARGET_MASK)
		return banks[t->mask.bank];
	if (t->by == RFID_TARGET_EPC)
		return TM_OPTION_EPC | (8 * t->epc_len > U8_MAX ? TM_OPTION_LONG_MASK : 0);
	return t->password ? TM_OPTION_PASSWORD : 0;
}

/* Lock and kill have their @password elsewhere. */
void tm_select_put(struct rfid_request *req, const struct rfid_target *t, bool password)
{
	u8 option = tm_select_option(t);

	if (option && password)
		rfid_put(req, 4, t->password);
	if (t->by == RFID_TARGET_MASK) {
		rfid_put(req, 4, t->mask.bit);
		rfid_put(req, 1, t->mask.bits);
		rfid_put_bits(req, t->mask.data, t->mask.bits);
	} else if (t->by == RFID_TARGET_EPC) {
		rfid_put(req, option & TM_OPTION_LONG_MASK ? 2 : 1, 8 * t->epc_len);
		rfid_put_bytes(req, t->epc, t->epc_len);
	}
}

// SPDX-License-Identifier: GPL-2.0
/* The protocols, in the order in which they are probed. */

#include <rfid/protocol.h>

/* Dialects of one frame format stand together. */
const struct rfid_protocol *const rfid_protocols[] = {
	&rfid_dl6960,
	&rfid_rru1881,
	&rfid_uhfreader18,
	&rfid_ind903,
	&rfid_aosid,
	&rfid_sl144,
	NULL
};

/* "auto" gives NULL. A trailing newline is allowed. */
int rfid_protocol_find(const char *name, const struct rfid_protocol **protocol)
{
	const struct rfid_protocol *const *row = rfid_protocols;

	while (*row && !sysfs_streq(name, (*row)->name))
		row++;
	*protocol = *row;
	return *row || sysfs_streq(name, rfid_protocol_name(NULL)) ? 0 : -EINVAL;
}

const char *rfid_protocol_name(const struct rfid_protocol *protocol)
{
	return protocol ? protocol->name : "auto";
}

/* Is this row the first with its frame format? */
bool rfid_protocol_leads(const struct rfid_protocol *const *row)
{
	return row == rfid_protocols || row[-1]->wire != row[0]->wire;
}

/* With a NULL @protocol: could the address be valid on any? */
bool rfid_address_valid(const struct rfid_protocol *protocol, u32 address)
{
	if (address == RFID_ADDRESS_AUTO)
		return true;
	if (!protocol)
		return address <= U16_MAX;
	return address == protocol->wire->broadcast ||
	       (address >= protocol->caps.address_min && address <= protocol->caps.address_max);
}

// SPDX-License-Identifier: GPL-2.0
/* Every protocol, by its frame format. */

#include "aosid/aosid.h"
#include "crc16/crc16.h"
#include "ind903/ind903.h"
#include "m100/m100.h"
#include "sl144/sl144.h"
#include "swct/swct.h"
#include "thingmagic/thingmagic.h"

/* In the order in which they are probed. */
const struct rfid_wire *const rfid_protocol_wires[] = {
	/* First, since it takes the 0xff in another probe for the start of a long frame. */
	&thingmagic_wire,
	&crc16_wire,
	&ind903_wire,
	&aosid_wire,
	&sl144_wire,
	&m100_wire,
	&swct_wire,
	NULL
};

/* Returns NULL after the last one. */
const struct rfid_protocol *rfid_protocol_at(unsigned int index)
{
	const struct rfid_protocol *const *protocol;
	const struct rfid_wire *const *wire;

	for (wire = rfid_protocol_wires; *wire; wire++)
		for (protocol = (*wire)->protocols; *protocol; protocol++)
			if (!index--)
				return *protocol;
	return NULL;
}

/* "auto" gives NULL. A trailing newline is allowed. */
int rfid_protocol_find(const char *name, const struct rfid_protocol **protocol)
{
	unsigned int i;

	for (i = 0; (*protocol = rfid_protocol_at(i)); i++)
		if (sysfs_streq(name, (*protocol)->name))
			return 0;
	return sysfs_streq(name, rfid_protocol_name(NULL)) ? 0 : -EINVAL;
}

/* Likewise. @protocol becomes the model's own, and stays as it is for "auto". */
int rfid_protocol_find_model(const char *name, const struct rfid_protocol **protocol,
			     const struct rfid_model **model)
{
	const struct rfid_protocol *own;
	unsigned int i;

	for (i = 0; (own = rfid_protocol_at(i)); i++) {
		for (*model = own->models; (*model)->name; ++*model) {
			if (sysfs_streq(name, (*model)->name)) {
				*protocol = own;
				return 0;
			}
		}
	}
	*model = NULL;
	return sysfs_streq(name, rfid_protocol_name(NULL)) ? 0 : -EINVAL;
}

const char *rfid_protocol_name(const struct rfid_protocol *protocol)
{
	return protocol ? protocol->name : "auto";
}

/* Any row of an ioctl: the models agree on its argument and on who may call it. */
const struct rfid_command *rfid_protocol_command(unsigned int ioctl)
{
	const struct rfid_command *command = NULL;
	const struct rfid_protocol *protocol;
	const struct rfid_model *model;
	unsigned int i;

	for (i = 0; !command && (protocol = rfid_protocol_at(i)); i++)
		for (model = protocol->models; !command && model->name; model++)
			command = rfid_command_find(model, ioctl);
	return command;
}

// SPDX-License-Identifier: GPL-2.0
/* A good argument for every ioctl, for the tests to spoil. */
#include <stdio.h>
#include <string.h>

#include "command.h"
#include "ioctls.h"

static const struct example examples[] = {
	{ "rfid_access", "bank=3 count=1" },
	{ "rfid_6b_access", "byte=8 count=1" },
	{ "rfid_write_epc", "epc_len=12" },
	{ "rfid_inventory", "flags=192 bank=3 count=1" },
	{ "SET_ADDRESS", "value=1" },
	{ "SET_ANTENNAS", "value=1" },
	{ "SET_BAUD", "value=38400" },
	{ "SET_MATCH", "mode=1 epc_len=2" },
	{}
};

static const struct example *find(const struct example *row, const struct ioctl *ioc)
{
	while (row->name && strcmp(row->name, ioc->name) && strcmp(row->name, ioc->type))
		row++;
	return row->name ? row : NULL;
}

static const struct example *example_for(const struct protocol *protocol, const struct ioctl *ioc)
{
	static const struct example zeros = { .members = "" };

	return find(protocol->examples, ioc) ?: find(examples, ioc) ?: &zeros;
}

void example_tags(const struct sim *sim)
{
	sim_ask(sim, "remove all");
	sim_ask(sim, "add epc=" EPC ",access=%08X,kill=%08X", ACCESS, ACCESS);
	sim_ask(sim, "add uid=" UID);
}

void example_prepare(const struct sim *sim, const struct protocol *protocol,
		     const struct ioctl *ioc)
{
	if (example_for(protocol, ioc)->before)
		sim_ask(sim, "%s", example_for(protocol, ioc)->before);
}

void example_undo(const struct sim *sim, const struct protocol *protocol, const struct ioctl *ioc)
{
	if (member_named(ioc, "target") || member_named(ioc, "uid"))
		example_tags(sim);
	if (example_for(protocol, ioc)->after)
		sim_ask(sim, "%s", example_for(protocol, ioc)->after);
}

static void set_members(union argument *arg, const struct ioctl *ioc, const char *members)
{
	unsigned int value;
	char name[32];
	int len;

	for (; sscanf(members, " %31[^=]=%u%n", name, &value, &len) == 2; members += len) {
		CHECK(member_named(ioc, name));
		arg->words[member_named(ioc, name)->offset / 4] = value;
	}
}

static void set_member(union argument *arg, const struct ioctl *ioc, const char *name,
		       const void *value, size_t size)
{
	const struct member *member = member_named(ioc, name);

	if (member && member->size == size)
		memcpy(arg->bytes + member->offset, value, size);
}

/* A setting is set to what it is. */
static void fetch(const struct port *port, const struct rfid_info *info, const struct ioctl *ioc,
		  union argument *arg)
{
	char *name = text("%s", ioc->name), *set = strstr(name, "SET_");
	const struct ioctl *getter;

	if (!set)
		return;
	*set = 'G';
	getter = ioctl_named(name);
	if (getter && info_has(info, getter->request)) {
		CALL(port->fd, getter->request, arg);
		arg->cmd = (struct rfid_cmd){};
	}
}

union argument example(const struct port *port, const struct rfid_info *info,
		       const struct ioctl *ioc)
{
	static const struct rfid_target target = BY_EPC(ACCESS);
	static const struct rfid_mask mask = { RFID_BANK_EPC, 32, 8, { 0x30 } };
	static const __u8 uid[] = UID_BYTES;
	const struct protocol *protocol = protocol_named(info->protocol);
	union argument arg;

	memset(&arg, 0, sizeof(arg));
	set_member(&arg, ioc, "target", &target, sizeof(target));
	fetch(port, info, ioc, &arg);
	set_member(&arg, ioc, "mask", &mask, sizeof(mask));
	set_member(&arg, ioc, "uid", uid, sizeof(uid));
	set_members(&arg, ioc, example_for(protocol, ioc)->members);

	if (ioc->request == RFID_IOC_SET_GPIO)
		set_members(&arg, ioc, text("mask=%u", info->gpio_outputs));
	if (ioc->request == RFID_IOC_SET_RELAY && (info->features & RFID_FEATURE_RELAY_PULSE))
		set_members(&arg, ioc, "closed=1 pulse_ms=50");
	/* The driver's end of it must not come between the bytes of later calls. */
	if (ioc->request == RFID_IOC_PULSE)
		set_members(&arg, ioc, info->features & RFID_FEATURE_RELAY_PULSE ? "ms=50" :
										   "ms=3600000");
	if (ioc->request == RFID_IOC_RAW)
		set_members(&arg, ioc, text("opcode=%u", protocol->probe_opcode));
	return arg;
}

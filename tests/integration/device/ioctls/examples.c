// SPDX-License-Identifier: GPL-2.0
/* A good argument for every ioctl, for the tests to spoil. */
#include <stdio.h>
#include <string.h>

#include "command.h"
#include "ioctls.h"

/* The members that may not stay 0, by the name of the ioctl or else of its structure. */
static const struct {
	const char *name, *members;
} examples[] = {
	{ "rfid_access", "bank=3 count=1" },
	{ "rfid_6b_access", "byte=8 count=1" },
	{ "rfid_write_epc", "epc_len=12" },
	{ "rfid_inventory", "flags=192 bank=3 count=1" },
	{ "rfid_ind903_fast", "antenna=1 stay=1 repeat=1" },
	{ "rfid_dl6960_nxp", "on=1" },
	{ "rfid_dl6960_at", "timeout_ms=100 len=2 text=21569" },
	{ "SET_ADDRESS", "value=1" },
	{ "SET_ANTENNAS", "value=1" },
	{ "SET_BAUD", "value=38400" },
	{ "SET_MATCH", "mode=1 epc_len=2" },
	{ "AOSID_SET_UART", "len=1" },
};

void example_tags(const struct sim *sim)
{
	sim_ask(sim, "remove all");
	sim_ask(sim, "add epc=" EPC ",access=%08X,kill=%08X", ACCESS, ACCESS);
	sim_ask(sim, "add uid=" UID);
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
	static const unsigned int probes[] = {
		[FRAMING_CRC16] = 0x21, [FRAMING_IND903] = 0x72,
		[FRAMING_AOSID] = 0x3281, [FRAMING_SL144] = 0x02,
	};
	union argument arg;

	memset(&arg, 0, sizeof(arg));
	set_member(&arg, ioc, "target", &target, sizeof(target));
	fetch(port, info, ioc, &arg);
	set_member(&arg, ioc, "mask", &mask, sizeof(mask));
	set_member(&arg, ioc, "uid", uid, sizeof(uid));
	for (size_t i = 0; i < ARRAY_SIZE(examples); i++)
		if (!strcmp(examples[i].name, ioc->name) || !strcmp(examples[i].name, ioc->type))
			set_members(&arg, ioc, examples[i].members);

	if (ioc->request == RFID_IOC_SET_GPIO)
		set_members(&arg, ioc, text("mask=%u", info->gpio_outputs));
	if (ioc->request == RFID_IOC_SET_RELAY && (info->features & RFID_FEATURE_RELAY_PULSE))
		set_members(&arg, ioc, "closed=1 pulse_ms=50");
	for_each_protocol()
		if (ioc->request == RFID_IOC_RAW && !strcmp(protocol->name, info->protocol))
			set_members(&arg, ioc, text("opcode=%u", probes[protocol->framing]));
	return arg;
}

// SPDX-License-Identifier: GPL-2.0
/* lock and kill */
#include "commands/commands.h"
#include "reader/target.h"

#define ACCESS_PASSWORD_WORD	2

static const struct name areas[] = {
	{ "kill-password", RFID_AREA_KILL_PASSWORD },
	{ "access-password", RFID_AREA_ACCESS_PASSWORD },
	{ "epc", RFID_AREA_EPC }, { "tid", RFID_AREA_TID }, { "user", RFID_AREA_USER }, {}
};

static const struct name actions[] = {
	{ "open", RFID_LOCK_OPEN }, { "password", RFID_LOCK_PASSWORD },
	{ "open-forever", RFID_LOCK_OPEN_FOREVER }, { "locked-forever", RFID_LOCK_FOREVER }, {}
};

static const struct field lock_options[] = {
	{ "area", "what to protect", &kind_choice, IN(lock.area), .names = areas,
	  .attr = REQUIRED },
	{ "action", "its new state (default password)", &kind_choice, IN(lock.action),
	  .names = actions },
	{}
};

static const struct field kill_options[] = {
	{ "recommission", "send these Gen2 recommissioning bits instead", &kind_number,
	  IN(kill.recommission) },
	{}
};

/* A tag whose access password is 0 treats everyone as having given it. */
static bool password_is_zero(struct device *dev, const struct rfid_target *target)
{
	struct rfid_access read = {
		.target = *target, .bank = RFID_BANK_RESERVED, .word = ACCESS_PASSWORD_WORD,
		.count = 2,
	};

	return !target->password ||
	       (!device_ioctl(dev, RFID_IOC_READ, &read) && !memcmp(read.data, "\0\0\0", 4));
}

static void run_lock(union argument *arg)
{
	struct device *dev;

	if (arg->lock.action == RFID_LOCK_FOREVER || arg->lock.action == RFID_LOCK_OPEN_FOREVER)
		option_confirm("a permanent lock can never be changed");
	target_fill(arg);
	dev = reader_open(false);
	aftermath_ioctl(dev, RFID_IOC_LOCK, arg);
	if (arg->lock.action == RFID_LOCK_PASSWORD && password_is_zero(dev, &arg->lock.target))
		warning("%s: locked, but the access password is 0, so nothing is protected; %s",
			dev->name, "set one with 'rfidctl write --bank reserved --word 2'");
}

static void run_kill(union argument *arg)
{
	target_fill(arg);
	aftermath_ioctl(reader_open(false), RFID_IOC_KILL, arg);
}

const struct command lock_commands[] = {
	{ "lock", "lock or unlock an area of a tag",
	  "lock --epc 3034F4D2A8607B4000003039 --area user --password 1234ABCD\n"
	  "lock --epc 3034F4D2A8607B4000003039 --area epc --action locked-forever --yes",
	  run_lock, { target_options, lock_options, password_options, option_yes, option_address },
	  .request = RFID_IOC_LOCK,
	  .defaults = &(const union argument){ .lock.action = RFID_LOCK_PASSWORD } },
	{ "kill", "silence a tag for good, with its kill password",
	  "kill --epc 3034F4D2A8607B4000003039 --password-file kill.txt --yes",
	  run_kill, { target_options, kill_options, password_options, option_yes, option_address },
	  .request = RFID_IOC_KILL, .danger = "a killed tag never answers again" },
	{}
};

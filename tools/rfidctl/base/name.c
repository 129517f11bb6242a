// SPDX-License-Identifier: GPL-2.0
/* Words that stand for numbers. */
#include <ctype.h>

#include "base/name.h"

const struct name name_banks[] = {
	{ "reserved", RFID_BANK_RESERVED }, { "epc", RFID_BANK_EPC },
	{ "tid", RFID_BANK_TID }, { "user", RFID_BANK_USER }, {}
};

const struct name name_airs[] = { { "gen2", RFID_AIR_GEN2 }, { "6b", RFID_AIR_6B }, {} };

const struct name name_regions[] = {
	{ "us", RFID_REGION_US }, { "eu", RFID_REGION_EU }, { "china", RFID_REGION_CHINA },
	{ "china-840", RFID_REGION_CHINA_840 }, { "korea", RFID_REGION_KOREA },
	{ "ukraine", RFID_REGION_UKRAINE }, { "peru", RFID_REGION_PERU },
	{ "custom", RFID_REGION_CUSTOM }, {}
};

const struct name name_modes[] = {
	{ "answer", RFID_MODE_ANSWER }, { "stream", RFID_MODE_STREAM },
	{ "trigger-low", RFID_MODE_TRIGGER_LOW }, { "trigger-high", RFID_MODE_TRIGGER_HIGH },
	{ "auto-run", RFID_MODE_AUTO_RUN }, { "passive", RFID_MODE_PASSIVE }, {}
};

const struct name name_states[] = {
	{ "detecting", RFID_STATE_DETECTING }, { "silent", RFID_STATE_SILENT },
	{ "garbage", RFID_STATE_GARBAGE }, { "ready", RFID_STATE_READY },
	{ "lost", RFID_STATE_LOST }, {}
};

const struct name name_sessions[] = { { "auto", RFID_SESSION_AUTO }, {} };
const struct name name_switches[] = { { "on", 1 }, { "off", 0 }, {} };

/* For help and completion only: it is the driver that knows its protocols. */
const struct name name_protocols[] = {
	{ "auto" }, { "dl6960" }, { "rru1881" }, { "uhfreader18" }, { "ind903" }, { "aosid" },
	{ "sl144" }, {}
};

static int fold(unsigned char c)
{
	return c == '_' ? '-' : tolower(c);
}

bool name_same(const char *a, const char *b)
{
	for (; fold(*a) == fold(*b); a++, b++)
		if (!*a)
			return true;
	return false;
}

const char *name_of(const struct name *names, __u32 value)
{
	for (; names && names->text; names++)
		if (names->value == value)
			return names->text;
	return NULL;
}

bool name_parse(const struct name *names, const char *text, __u32 *value)
{
	for (; names && names->text; names++) {
		if (name_same(names->text, text)) {
			*value = names->value;
			return true;
		}
	}
	return false;
}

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
	{ "custom", RFID_REGION_CUSTOM }, { "eu3", RFID_REGION_EU3 },
	{ "taiwan", RFID_REGION_TAIWAN }, { "us3", RFID_REGION_US3 },
	{ "india", RFID_REGION_INDIA }, { "japan", RFID_REGION_JAPAN },
	{ "australia", RFID_REGION_AUSTRALIA }, { "new-zealand", RFID_REGION_NEW_ZEALAND },
	{ "na2", RFID_REGION_NA2 }, { "na3", RFID_REGION_NA3 },
	{ "na4", RFID_REGION_NA4 }, { "israel", RFID_REGION_ISRAEL },
	{ "malaysia", RFID_REGION_MALAYSIA }, { "indonesia", RFID_REGION_INDONESIA },
	{ "philippines", RFID_REGION_PHILIPPINES }, { "macau", RFID_REGION_MACAU },
	{ "russia", RFID_REGION_RUSSIA }, { "singapore", RFID_REGION_SINGAPORE },
	{ "vietnam", RFID_REGION_VIETNAM }, { "thailand", RFID_REGION_THAILAND },
	{ "argentina", RFID_REGION_ARGENTINA }, { "hong-kong", RFID_REGION_HONG_KONG },
	{ "bangladesh", RFID_REGION_BANGLADESH }, { "eu4", RFID_REGION_EU4 },
	{ "japan2", RFID_REGION_JAPAN2 }, { "japan3", RFID_REGION_JAPAN3 },
	{ "israel2", RFID_REGION_ISRAEL2 },
	{ "none", RFID_REGION_NONE }, { "other", RFID_REGION_OTHER }, {}
};

const struct name name_modes[] = {
	{ "answer", RFID_MODE_ANSWER }, { "stream", RFID_MODE_STREAM },
	{ "trigger-low", RFID_MODE_TRIGGER_LOW }, { "trigger-high", RFID_MODE_TRIGGER_HIGH },
	{ "auto-run", RFID_MODE_AUTO_RUN }, { "passive", RFID_MODE_PASSIVE },
	{ "trigger", RFID_MODE_TRIGGER }, {}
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
	{ "sl144" }, { "m100" }, { "swct" }, { "thingmagic" }, {}
};

static int fold(unsigned char c)
{
	return c == '_' || c == ' ' ? '-' : tolower(c);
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

/* The usual other word, and ours. It counts where a list has ours and lacks the other. */
static const char *const synonyms[][2] = {
	{ "yes", "on" }, { "true", "on" }, { "1", "on" }, { "enable", "on" }, { "enabled", "on" },
	{ "no", "off" }, { "false", "off" }, { "0", "off" }, { "disable", "off" },
	{ "disabled", "off" }, { "off", "none" }, { "on", "tag" },
	{ "fcc", "us" }, { "usa", "us" }, { "etsi", "eu" }, { "europe", "eu" }, { "cn", "china" },
	{ "china-920", "china" }, { "kr", "korea" }, { "ua", "ukraine" }, { "pe", "peru" },
	{ "command", "answer" }, { "streaming", "stream" }, { "active", "stream" },
	{ "real-time", "stream" }, { "realtime", "stream" }, { "autorun", "auto-run" },
	{ "6c", "gen2" }, { "iso18000-6c", "gen2" }, { "iso18000-6b", "6b" }, { "uii", "epc" },
	{ "kill", "kill-password" }, { "access", "access-password" }, { "unlock", "open" },
	{ "unlocked", "open" }, { "lock", "password" }, { "locked", "password" },
	{ "permalock", "locked-forever" }, { "permaunlock", "open-forever" },
	{ "rs-232", "rs232" }, { "rs-485", "rs485" }, { "wiegand-26", "wiegand26" },
	{ "wiegand-34", "wiegand34" },
};

bool name_parse(const struct name *names, const char *text, __u32 *value)
{
	const struct name *name;
	size_t i;

	for (name = names; name && name->text; name++) {
		if (name_same(name->text, text)) {
			*value = name->value;
			return true;
		}
	}
	for (i = 0; i < ARRAY_SIZE(synonyms); i++)
		if (name_same(synonyms[i][0], text) && name_parse(names, synonyms[i][1], value))
			return true;
	return false;
}

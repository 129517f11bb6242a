// SPDX-License-Identifier: GPL-2.0
/* Words, numbers and hex, as people type and paste them. */
#include <ctype.h>
#include <stdint.h>

#include "rfidctl.h"

const struct name bank_names[] = {
	{ "reserved", RFID_BANK_RESERVED }, { "epc", RFID_BANK_EPC },
	{ "tid", RFID_BANK_TID }, { "user", RFID_BANK_USER }, {}
};

const struct name air_names[] = { { "gen2", RFID_AIR_GEN2 }, { "6b", RFID_AIR_6B }, {} };

const struct name region_names[] = {
	{ "us", RFID_REGION_US }, { "eu", RFID_REGION_EU }, { "china", RFID_REGION_CHINA },
	{ "china-840", RFID_REGION_CHINA_840 }, { "korea", RFID_REGION_KOREA },
	{ "ukraine", RFID_REGION_UKRAINE }, { "peru", RFID_REGION_PERU },
	{ "custom", RFID_REGION_CUSTOM }, {}
};

const struct name mode_names[] = {
	{ "answer", RFID_MODE_ANSWER }, { "stream", RFID_MODE_STREAM },
	{ "trigger-low", RFID_MODE_TRIGGER_LOW }, { "trigger-high", RFID_MODE_TRIGGER_HIGH },
	{ "auto-run", RFID_MODE_AUTO_RUN }, { "passive", RFID_MODE_PASSIVE }, {}
};

const struct name state_names[] = {
	{ "detecting", RFID_STATE_DETECTING }, { "silent", RFID_STATE_SILENT },
	{ "garbage", RFID_STATE_GARBAGE }, { "ready", RFID_STATE_READY },
	{ "lost", RFID_STATE_LOST }, {}
};

const struct name session_names[] = { { "auto", RFID_SESSION_AUTO }, {} };
const struct name switch_names[] = { { "on", 1 }, { "off", 0 }, {} };

/* For help and completion only: it is the driver that knows its protocols. */
const struct name protocol_names[] = {
	{ "auto" }, { "dl6960" }, { "rru1881" }, { "uhfreader18" }, { "ind903" }, { "aosid" },
	{ "sl144" }, {}
};

static int fold(unsigned char c)
{
	return c == '_' ? '-' : tolower(c);
}

bool same_word(const char *a, const char *b)
{
	for (; fold(*a) == fold(*b); a++, b++)
		if (!*a)
			return true;
	return false;
}

char *trim(char *text)
{
	size_t len = strlen(text);

	while (len && isspace((unsigned char)text[len - 1]))
		text[--len] = '\0';
	return text + strspn(text, " \t\r\n");
}

const char *name_of(const struct name *names, __u32 value)
{
	for (; names && names->text; names++)
		if (names->value == value)
			return names->text;
	return NULL;
}

bool parse_name(const struct name *names, const char *text, __u32 *value)
{
	for (; names && names->text; names++) {
		if (same_word(names->text, text)) {
			*value = names->value;
			return true;
		}
	}
	return false;
}

/* Decimal, or hex after 0x; a leading zero does not mean octal. */
static bool take_number(const char **text, __u32 *value)
{
	unsigned long long number;
	char *end;

	if (!isdigit((unsigned char)**text))
		return false;
	number = strtoull(*text, &end, strncasecmp(*text, "0x", 2) ? 10 : 16);
	*text = end;
	*value = number;
	return number <= UINT32_MAX;
}

bool parse_number(const char *text, __u32 *value)
{
	return take_number(&text, value) && !*text;
}

/* A bare number is seconds, as for sleep and timeout. */
bool parse_period(const char *text, __u32 *ms)
{
	static const struct name units[] = {
		{ "ms", 1 }, { "s", 1000 }, { "", 1000 }, { "m", 60000 }, { "min", 60000 },
		{ "h", 3600000 }, {}
	};
	size_t digits = strspn(text, "0123456789.");
	double number;
	__u32 unit;
	char *end;

	number = strtod(text, &end);
	if (!digits || end != text + digits || !parse_name(units, end + (*end == ' '), &unit))
		return false;
	number *= unit;
	if (number < 1 || number > UINT32_MAX)
		return false;
	*ms = number + 0.5;
	return true;
}

/* "1,2,5-8", or "none" */
bool parse_list(const char *text, struct list *list)
{
	__u32 first, last;

	list->count = 0;
	if (same_word(text, "none"))
		return true;
	do {
		text += strspn(text, " ");
		if (!take_number(&text, &first))
			return false;
		last = first;
		if (*text == '-') {
			text++;
			if (!take_number(&text, &last) || last < first)
				return false;
		}
		if (last - first >= ARRAY_SIZE(list->values) - list->count)
			return false;
		do {
			list->values[list->count++] = first;
		} while (first++ != last);
		text += strspn(text, " ");
	} while (*text++ == ',');
	return !text[-1];
}

/*
 * Returns the number of digits, or -1. Only the last group may be odd: whether
 * "1:2" is one byte or two is anybody's guess.
 */
int parse_hex(const char *text, __u8 *data, size_t size)
{
	size_t digits = 0;

	memset(data, 0, size);
	while (*text) {
		if (strchr(" \t\r\n:-", *text)) {
			text++;
			continue;
		}
		if (!strncmp(text, "\xc2\xa0", 2)) {	/* a no-break space */
			text += 2;
			continue;
		}
		if (!strncasecmp(text, "0x", 2))
			text += 2;
		if (digits % 2 || !isxdigit((unsigned char)*text))
			return -1;
		for (; isxdigit((unsigned char)*text); text++, digits++) {
			int value = *text <= '9' ? *text - '0' : tolower(*text) - 'a' + 10;

			if (digits / 2 >= size)
				return -1;
			data[digits / 2] |= digits % 2 ? value : value << 4;
		}
	}
	return digits;
}

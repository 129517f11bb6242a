// SPDX-License-Identifier: GPL-2.0
/* The settings that protocols share, and looking any setting up. */
#include <time.h>

#include "settings.h"

static bool clock_parse(const struct field *field, const char *text)
{
	__u32 *parts = field->ptr;
	int end = 0;

	if (same_word(text, "now"))
		text = calendar(time(NULL));
	return sscanf(text, "%4u-%2u-%2u%*1[Tt ]%2u:%2u:%2u%n", &parts[0], &parts[1], &parts[2],
		      &parts[3], &parts[4], &parts[5], &end) == 6 && !text[end];
}

static json_t *clock_format(const struct field *field)
{
	const __u32 *parts = field->ptr;

	return json_sprintf("%04u-%02u-%02uT%02u:%02u:%02u", parts[0], parts[1], parts[2], parts[3],
			    parts[4], parts[5]);
}

static const struct kind kind_clock = {
	"TIME|now", "a time such as 2031-05-17T08:30:00, or now", clock_parse, clock_format,
	.parts = (const char *const []){ "year", "month", "day", "hour", "minute", "second", NULL }
};

static bool pins_parse(const struct field *field, const char *text)
{
	static const struct name levels[] = {
		{ "0", 0 }, { "1", 1 }, { "low", 0 }, { "high", 1 }, {}
	};
	char *rest = strdupa(text), *item;
	__u32 pin, level;

	while ((item = strsep(&rest, ","))) {
		if (!parse_number(trim(strsep(&item, "=")), &pin) || pin - 1 >= 32 || !item ||
		    !parse_name(levels, trim(item), &level) || *field->len & BIT(pin - 1))
			return false;
		*field->len |= BIT(pin - 1);
		*(__u32 *)field->ptr |= level << (pin - 1);
	}
	return true;
}

static json_t *pins_format(const struct field *field)
{
	json_t *pins = json_object();
	int i;

	for (i = 0; i < 32; i++)
		if (*field->len & BIT(i))
			put_int(pins, format("%d", i + 1), *(__u32 *)field->ptr >> i & 1);
	return pins;
}

const struct kind kind_pins = {
	"PIN=0|1,...", "pins and their levels, such as 1=0,2=1", pins_parse, pins_format
};

/* Loading applies settings in the order of these tables, except as changes_apply() says. */
static const struct setting shared_settings[] = {
	{ "power", "transmit power in dBm", RFID_IOC_GET_POWER, RFID_IOC_SET_POWER,
	  VALUE(kind_number) },
	{ "region", "the band, and the channels within it",
	  RFID_IOC_GET_REGION, RFID_IOC_SET_REGION,
	  MEMBERS(CHOICE("", region.region, region_names),
		  NUMBER("min-khz", region.min_khz),
		  NUMBER("max-khz", region.max_khz),
		  NUMBER("step-khz", region.step_khz)) },
	{ "antennas", "the antennas in use", RFID_IOC_GET_ANTENNAS, RFID_IOC_SET_ANTENNAS,
	  VALUE(kind_set) },
	{ "antenna-check", "check that an antenna is connected before using it",
	  RFID_IOC_GET_ANTENNA_CHECK, RFID_IOC_SET_ANTENNA_CHECK, VALUE(kind_switch) },
	{ "beeper", "when to beep", RFID_IOC_GET_BEEPER, RFID_IOC_SET_BEEPER,
	  VALUE(kind_choice, .names = NAMES({ "off", RFID_BEEPER_OFF }, { "tag", RFID_BEEPER_TAG },
					    { "round", RFID_BEEPER_ROUND })) },
	{ "scan-time-ms", "the longest round", RFID_IOC_GET_SCAN_TIME, RFID_IOC_SET_SCAN_TIME,
	  VALUE(kind_number) },
	{ "query", "the Gen2 query of the reader's own modes",
	  RFID_IOC_GET_QUERY, RFID_IOC_SET_QUERY,
	  MEMBERS(NUMBER("q", query.q), NUMBER("session", query.session)) },
	{ "mode", "when the reader looks for tags", RFID_IOC_GET_MODE, RFID_IOC_SET_MODE,
	  VALUE(kind_choice, .names = mode_names) },
	{ "address", "the reader's address; the line follows it",
	  RFID_IOC_GET_INFO, RFID_IOC_SET_ADDRESS, VALUE(kind_number), IDENTITY },
	{ "baud", "the reader's speed; the line follows it",
	  RFID_IOC_GET_LINE, RFID_IOC_SET_BAUD, VALUE(kind_number), IDENTITY },
	{ "serial", "the serial number", RFID_IOC_GET_SERIAL, 0, BYTES, WHOLE },
	{ "clock", "the reader's clock; now is in UTC", RFID_IOC_GET_CLOCK, RFID_IOC_SET_CLOCK,
	  MEMBERS({ "", NULL, &kind_clock, &arg.clock.year, 6 * sizeof(__u32) }), UNSAVED },
	{ "gpio", "the levels of the pins", RFID_IOC_GET_GPIO, RFID_IOC_SET_GPIO,
	  MEMBERS(MEMBER("", kind_pins, gpio.levels, &arg.gpio.mask)), UNSAVED | WHOLE },
	{ "relay", "the relays that are closed, and for how long",
	  RFID_IOC_GET_RELAY, RFID_IOC_SET_RELAY,
	  MEMBERS(MEMBER("", kind_set, relay.closed), NUMBER("pulse-ms", relay.pulse_ms)),
	  UNSAVED | WHOLE },
	{ "match", "the EPC that raw tag commands are confined to",
	  RFID_IOC_GET_MATCH, RFID_IOC_SET_MATCH,
	  MEMBERS(NUMBER("mode", match.mode),
		  MEMBER("epc", kind_hex, match.epc, &arg.match.epc_len)),
	  UNSAVED | WHOLE },
	{}
};

const struct setting_group setting_groups[] = {
	{ "several protocols ('rfidctl info' lists a reader's)", shared_settings },
	{ "dl6960", dl6960_settings },
	{ "rru1881 and uhfreader18", rru1881_settings },
	{ "ind903", ind903_settings },
	{ "aosid", aosid_settings },
	{ "sl144", sl144_settings },
	{}
};

/* The first for NULL, and NULL after the last. */
const struct setting *next_setting(const struct setting *after)
{
	const struct setting *setting, *previous = NULL;
	const struct setting_group *g;

	for (g = setting_groups; g->title; g++)
		for (setting = g->settings; setting->name; previous = setting++)
			if (previous == after)
				return setting;
	return NULL;
}

const char *member_name(const struct setting *setting, const struct field *member)
{
	return *member->name ? format("%s.%s", setting->name, member->name) : setting->name;
}

/* *member is NULL if the name is that of a block alone. */
const struct setting *find_setting(const char *name, const struct field **member)
{
	const struct setting *setting;

	for (setting = next_setting(NULL); setting; setting = next_setting(setting)) {
		for (*member = setting->members; (*member)->name; ++*member)
			if (same_word(member_name(setting, *member), name))
				return setting;
		*member = NULL;
		if (same_word(setting->name, name))
			return setting;
	}
	return NULL;
}

static __u32 field_bit(const void *ptr)
{
	return BIT((ptr - (void *)&arg - sizeof(arg.cmd)) / sizeof(__u32));
}

/* What RFID_FIELD() gives for the members of the structure behind one of ours. */
__u32 member_bits(const struct field *member)
{
	return field_bit(member->ptr) | (member->len ? field_bit(member->len) : 0);
}

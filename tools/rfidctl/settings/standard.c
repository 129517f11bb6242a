// SPDX-License-Identifier: GPL-2.0
/* The settings that protocols share. */
#include "settings/setting.h"

static bool clock_parse(const struct field *field, const char *text)
{
	__u32 *parts = field->ptr;
	int end = 0;

	if (name_same(text, "now"))
		text = format_time(time(NULL));
	if (sscanf(text, "%4u%*1[-/]%2u%*1[-/]%2u%*1[Tt ]%2u:%2u%n:%2u%n", &parts[0], &parts[1],
		   &parts[2], &parts[3], &parts[4], &end, &parts[5], &end) < 5)
		return false;
	return !text[end] || name_same(text + end, "Z") || name_same(text + end, " UTC");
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

/* The power says it all then, and whoever edits that need not edit this too. */
static bool repeats_power(const union argument *arg)
{
	const struct rfid_port_power *power = &arg->port_power;

	return !memcmp(power->power_dbm, power->power_dbm + 1, (power->ports ?: 1) - 1);
}

/* Loading applies settings in the order of these tables, except as change_apply_all() says. */
const struct setting standard_settings[] = {
	{ "power", "transmit power in dBm", RFID_IOC_GET_POWER, RFID_IOC_SET_POWER,
	  VALUE(kind_number, .unit = "dBm") },
	{ "port-power", "dBm on each port", RFID_IOC_GET_PORT_POWER, RFID_IOC_SET_PORT_POWER,
	  MEMBERS(MEMBER("", kind_byte_list, port_power.power_dbm, LEN(port_power.ports))),
	  .implied = repeats_power },
	{ "write-power", "a separate power for writing",
	  RFID_IOC_GET_WRITE_POWER, RFID_IOC_SET_WRITE_POWER,
	  MEMBERS(SWITCH("enabled", write_power.enabled), NUMBER("dbm", write_power.power_dbm)) },
	{ "region", "the band, and the channels within it",
	  RFID_IOC_GET_REGION, RFID_IOC_SET_REGION,
	  MEMBERS(CHOICE("", region.region, name_regions),
		  NUMBER("min-khz", region.min_khz),
		  NUMBER("max-khz", region.max_khz),
		  NUMBER("step-khz", region.step_khz)) },
	{ "antennas", "the antennas in use", RFID_IOC_GET_ANTENNAS, RFID_IOC_SET_ANTENNAS,
	  VALUE(kind_set) },
	/* On ind903 this and the check are one byte, and the check has the last word. */
	{ "return-loss-limit-db", "the antenna check fails below this return loss",
	  RFID_IOC_GET_RETURN_LOSS_LIMIT, RFID_IOC_SET_RETURN_LOSS_LIMIT, VALUE(kind_number) },
	{ "antenna-check", "check that an antenna is connected before using it",
	  RFID_IOC_GET_ANTENNA_CHECK, RFID_IOC_SET_ANTENNA_CHECK, VALUE(kind_switch) },
	{ "profile", "link rates and encoding, by the reader's own number",
	  RFID_IOC_GET_PROFILE, RFID_IOC_SET_PROFILE, VALUE(kind_number) },
	{ "dense-mode", "dense-reader mode", RFID_IOC_GET_DENSE_MODE, RFID_IOC_SET_DENSE_MODE,
	  VALUE(kind_switch) },
	{ "fast-id", "tags that have FastID send their TID in every round",
	  RFID_IOC_GET_FAST_ID, RFID_IOC_SET_FAST_ID, VALUE(kind_switch) },
	{ "temperature", "in degrees Celsius", RFID_IOC_GET_TEMPERATURE, 0,
	  MEMBERS(MEMBER("", kind_signed, temperature.celsius)) },
	{ "beeper", "when to beep", RFID_IOC_GET_BEEPER, RFID_IOC_SET_BEEPER,
	  VALUE(kind_choice, .names = NAMES({ "off", RFID_BEEPER_OFF }, { "tag", RFID_BEEPER_TAG },
					    { "round", RFID_BEEPER_ROUND })) },
	{ "scan-time-ms", "the longest round", RFID_IOC_GET_SCAN_TIME, RFID_IOC_SET_SCAN_TIME,
	  VALUE(kind_number) },
	{ "query", "the Gen2 query of the reader's own modes",
	  RFID_IOC_GET_QUERY, RFID_IOC_SET_QUERY,
	  MEMBERS(NUMBER("q", query.q), NUMBER("session", query.session)) },
	{ "mode", "when the reader looks for tags", RFID_IOC_GET_MODE, RFID_IOC_SET_MODE,
	  VALUE(kind_choice, .names = name_modes) },
	{ "address", "the reader's address; the line follows it",
	  RFID_IOC_GET_INFO, RFID_IOC_SET_ADDRESS, VALUE(kind_number), IDENTITY },
	{ "baud", "the reader's speed; the line follows it",
	  RFID_IOC_GET_LINE, RFID_IOC_SET_BAUD, VALUE(kind_number, .unit = "baud"), IDENTITY },
	{ "serial", "the serial number", RFID_IOC_GET_SERIAL, 0, BYTES, WHOLE },
	{ "clock", "the reader's clock; now is in UTC", RFID_IOC_GET_CLOCK, RFID_IOC_SET_CLOCK,
	  MEMBERS({ "", NULL, &kind_clock, PLACE(clock.year), .size = 6 * sizeof(__u32) }),
	  UNSAVED },
	{ "gpio", "the levels of the pins", RFID_IOC_GET_GPIO, RFID_IOC_SET_GPIO,
	  MEMBERS(MEMBER("", kind_pins, gpio.levels, LEN(gpio.mask))), UNSAVED | WHOLE },
	{ "gpio-outputs", "the pins that are outputs, where any can be",
	  RFID_IOC_GET_GPIO_OUTPUTS, RFID_IOC_SET_GPIO_OUTPUTS, VALUE(kind_set) },
	{ "relay", "the relays that are closed, and for how long",
	  RFID_IOC_GET_RELAY, RFID_IOC_SET_RELAY,
	  MEMBERS(MEMBER("", kind_set, relay.closed), NUMBER("pulse-ms", relay.pulse_ms)),
	  UNSAVED | WHOLE },
	{ "match", "the EPC that raw tag commands are confined to",
	  RFID_IOC_GET_MATCH, RFID_IOC_SET_MATCH,
	  MEMBERS(NUMBER("mode", match.mode),
		  MEMBER("epc", kind_hex, match.epc, LEN(match.epc_len))),
	  UNSAVED | WHOLE },
	{}
};

// SPDX-License-Identifier: GPL-2.0
/* What only sl144 readers have. */
#include <arpa/inet.h>

#include "protocols/protocols.h"

static bool ip_parse(const struct field *field, const char *text)
{
	return inet_pton(AF_INET, text, field->ptr) == 1;
}

static json_t *ip_format(const struct field *field)
{
	char text[INET_ADDRSTRLEN];

	return json_string(inet_ntop(AF_INET, field->ptr, text, sizeof(text)));
}

static const struct kind kind_ip = { "A.B.C.D", "an address like 192.0.2.7", ip_parse, ip_format };

const struct setting sl144_settings[] = {
	{ "params", "the basic parameters", RFID_IOC_SL144_GET_PARAMS, RFID_IOC_SL144_SET_PARAMS,
	  MEMBERS(NUMBER("max-tags", params.max_tags),
		  CHOICE("tag-type", params.tag_type,
			 NAMES({ "6b", RFID_SL144_TYPE_6B }, { "gen1", RFID_SL144_TYPE_GEN1 },
			       { "gen2", RFID_SL144_TYPE_GEN2 }, { "em", RFID_SL144_TYPE_EM })),
		  NUMBER("duration-ms", params.duration_ms),
		  NUMBER("repeat", params.repeat)) },
	{ "auto", "auto mode", RFID_IOC_SL144_GET_AUTO, RFID_IOC_SL144_SET_AUTO,
	  MEMBERS(SWITCH("triggered", automatic.triggered),
		  SWITCH("trigger-high", automatic.trigger_high),
		  NUMBER("keep-s", automatic.keep_s),
		  NUMBER("keep-tags", automatic.keep_tags),
		  NUMBER("interval-ms", automatic.interval_ms),
		  CHOICE("format", automatic.format,
			 NAMES({ "terse", RFID_SL144_FORMAT_TERSE },
			       { "standard", RFID_SL144_FORMAT_STANDARD },
			       { "xml", RFID_SL144_FORMAT_XML })),
		  CHOICE("output", automatic.output,
			 NAMES({ "rs232", RFID_SL144_INTERFACE_RS232 },
			       { "rs485", RFID_SL144_INTERFACE_RS485 },
			       { "network", RFID_SL144_INTERFACE_NETWORK },
			       { "wiegand26", RFID_SL144_INTERFACE_WIEGAND26 },
			       { "wiegand34", RFID_SL144_INTERFACE_WIEGAND34 })),
		  NUMBER("wiegand-pulse-us", automatic.wiegand_pulse_us),
		  NUMBER("wiegand-gap-us", automatic.wiegand_gap_us),
		  NUMBER("wiegand-offset", automatic.wiegand_offset),
		  SWITCH("wiegand-user", automatic.wiegand_user),
		  NUMBER("period-s", automatic.period_s),
		  CHOICE("condition", automatic.condition,
			 NAMES({ "now", RFID_SL144_REPORT_NOW },
			       { "timed", RFID_SL144_REPORT_TIMED },
			       { "added", RFID_SL144_REPORT_ADDED },
			       { "removed", RFID_SL144_REPORT_REMOVED },
			       { "changed", RFID_SL144_REPORT_CHANGED })),
		  SWITCH("heartbeat", automatic.heartbeat),
		  MEMBER("antennas", kind_set, automatic.antennas),
		  MEMBER("host-ip", kind_ip, automatic.host_ip),
		  NUMBER("host-port", automatic.host_port),
		  SWITCH("alarm", automatic.alarm),
		  SWITCH("relay", automatic.relay)) },
	{ "filter", "which tags auto mode reports",
	  RFID_IOC_SL144_GET_FILTER, RFID_IOC_SL144_SET_FILTER,
	  MEMBERS(NUMBER("bit", filter.bit),
		  MEMBER("pattern", kind_pattern, filter.data, LEN(filter.bits))) },
	{ "network", "the reader's network address",
	  RFID_IOC_SL144_GET_NETWORK, RFID_IOC_SL144_SET_NETWORK,
	  MEMBERS(MEMBER("ip", kind_ip, network.ip),
		  NUMBER("port", network.port),
		  MEMBER("netmask", kind_ip, network.netmask),
		  MEMBER("gateway", kind_ip, network.gateway)), IDENTITY },
	{ "mac", "the reader's Ethernet address", RFID_IOC_SL144_GET_MAC, RFID_IOC_SL144_SET_MAC,
	  MEMBERS(MEMBER("", kind_hex, mac.mac)), IDENTITY },
	{}
};

const struct command sl144_commands[] = {
	{ "report-now", "make auto mode send its stored tags, for monitor to print (sl144)",
	  "report-now", action_run, { option_address }, .request = RFID_IOC_SL144_REPORT_NOW },
	{}
};

// SPDX-License-Identifier: GPL-2.0
/* What only swct readers have. */
#include "protocols/protocols.h"

/* It may hold a key for Wi-Fi, or a tag's password. */
#define BLOCK	MEMBERS(MEMBER("", kind_hex, bytes.data, LEN(bytes.len), .attr = SECRET))

const struct setting swct_settings[] = {
	{ "report", "what is reported of a tag, and where",
	  RFID_IOC_SWCT_GET_REPORT, RFID_IOC_SWCT_SET_REPORT,
	  MEMBERS(CHOICE("output", swct_report.output,
			 NAMES({ "usb", RFID_SWCT_INTERFACE_USB },
			       { "serial", RFID_SWCT_INTERFACE_SERIAL },
			       { "ethernet", RFID_SWCT_INTERFACE_ETHERNET },
			       { "wifi", RFID_SWCT_INTERFACE_WIFI },
			       { "wiegand", RFID_SWCT_INTERFACE_WIEGAND },
			       { "keyboard", RFID_SWCT_INTERFACE_KEYBOARD },
			       { "keyboard2", RFID_SWCT_INTERFACE_KEYBOARD2 },
			       { "4g", RFID_SWCT_INTERFACE_4G },
			       { "bluetooth", RFID_SWCT_INTERFACE_BLUETOOTH })),
		  NUMBER("hold-s", swct_report.hold_s),
		  CHOICE("area", swct_report.area,
			 NAMES({ "epc", RFID_SWCT_AREA_EPC }, { "tid", RFID_SWCT_AREA_TID },
			       { "user", RFID_SWCT_AREA_USER },
			       { "epc-tid", RFID_SWCT_AREA_EPC_TID })),
		  NUMBER("first", swct_report.first),
		  NUMBER("count", swct_report.count),
		  NUMBER("trigger-time", swct_report.trigger_time),
		  NUMBER("wiegand-bits", swct_report.wiegand_bits),
		  SWITCH("wiegand-low-first", swct_report.wiegand_low_first),
		  NUMBER("wiegand-interval", swct_report.wiegand_interval),
		  NUMBER("wiegand-pulse", swct_report.wiegand_pulse),
		  NUMBER("wiegand-gap", swct_report.wiegand_gap)) },
	{ "network-block", "undocumented bytes, with the reader's network address",
	  RFID_IOC_SWCT_GET_NETWORK, RFID_IOC_SWCT_SET_NETWORK, BLOCK, IDENTITY | UNSAVED | WHOLE },
	{ "special-block", "undocumented bytes, with a mask for tags",
	  RFID_IOC_SWCT_GET_SPECIAL, RFID_IOC_SWCT_SET_SPECIAL, BLOCK, UNSAVED | WHOLE },
	{ "check", "the reader's test of its radio and antennas", RFID_IOC_SWCT_GET_CHECK, 0,
	  MEMBERS(SWITCH("radio-ok", swct_check.radio_ok),
		  MEMBER("antennas", kind_set, swct_check.antennas)) },
	{}
};

#define ACTION(name)	(&(const union argument){ .value.value = RFID_SWCT_##name })

const struct command swct_commands[] = {
	{ "stream pause", "stop reading, and stay in the mode stream (swct)", "stream pause",
	  action_run, { option_address }, .request = RFID_IOC_SWCT_CONTROL,
	  .defaults = ACTION(PAUSE) },
	{ "stream resume", "read again, as monitor also makes it (swct)", "stream resume",
	  action_run, { option_address }, .request = RFID_IOC_SWCT_CONTROL,
	  .defaults = ACTION(RESUME) },
	{ "network-reset", "give the network block its factory values (swct)",
	  "network-reset --yes", action_run, { option_yes, option_address },
	  .request = RFID_IOC_SWCT_CONTROL, .defaults = ACTION(RESET_NETWORK),
	  .danger = "the reader will lose its network address" },
	{}
};

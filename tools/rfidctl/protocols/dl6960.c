// SPDX-License-Identifier: GPL-2.0
/* What only dl6960 readers have; a UHFReader18 has some of it too. */
#include "output/report.h"
#include "protocols/protocols.h"
#include "reader/round.h"
#include "reader/target.h"

const struct setting dl6960_settings[] = {
	{ "module-version", "the version of the radio module",
	  RFID_IOC_DL6960_GET_MODULE_VERSION, 0,
	  MEMBERS(NUMBER("major", version.major), NUMBER("minor", version.minor)) },
	{ "eas-alarm", "the EAS alarm", RFID_IOC_DL6960_GET_EAS, RFID_IOC_DL6960_SET_EAS,
	  MEMBERS(NUMBER("accuracy", eas.accuracy), SWITCH("relay", eas.relay)) },
	{ "auto-mask", "which tags auto-run looks for",
	  RFID_IOC_DL6960_GET_AUTO_MASK, RFID_IOC_DL6960_SET_AUTO_MASK,
	  MEMBERS(MEMBER("", kind_mask, auto_mask.mask)) },
	{ "auto-report", "when auto-run reports",
	  RFID_IOC_DL6960_GET_AUTO_REPORT, RFID_IOC_DL6960_SET_AUTO_REPORT,
	  MEMBERS(CHOICE("condition", report.condition,
			 NAMES({ "asked", RFID_DL6960_REPORT_ASKED },
			       { "timed", RFID_DL6960_REPORT_TIMED },
			       { "added", RFID_DL6960_REPORT_ADDED },
			       { "removed", RFID_DL6960_REPORT_REMOVED },
			       { "changed", RFID_DL6960_REPORT_CHANGED })),
		  NUMBER("period", report.period)) },
	{ "auto-interval-ms", "between the rounds of auto-run",
	  RFID_IOC_DL6960_GET_AUTO_INTERVAL, RFID_IOC_DL6960_SET_AUTO_INTERVAL,
	  VALUE(kind_number) },
	{ "auto-tags", "what auto-run looks for",
	  RFID_IOC_DL6960_GET_AUTO_TAGS, RFID_IOC_DL6960_SET_AUTO_TAGS,
	  VALUE(kind_choice, .names = NAMES({ "epc", RFID_DL6960_TAGS_EPC },
					    { "epc-eas", RFID_DL6960_TAGS_EPC_EAS },
					    { "eas", RFID_DL6960_TAGS_EAS },
					    { "tid", RFID_DL6960_TAGS_TID },
					    { "tid-eas", RFID_DL6960_TAGS_TID_EAS },
					    { "6b", RFID_DL6960_TAGS_6B })) },
	{ "auto-tid", "the TID words that auto-run reports",
	  RFID_IOC_DL6960_GET_AUTO_TID, RFID_IOC_DL6960_SET_AUTO_TID,
	  MEMBERS(NUMBER("word", tid.word), NUMBER("count", tid.count)) },
	{ "trigger-delay-s", "how long to go on reading after the trigger",
	  RFID_IOC_DL6960_GET_TRIGGER_DELAY, RFID_IOC_DL6960_SET_TRIGGER_DELAY,
	  VALUE(kind_number) },
	{ "notify", "the antennas whose output pin pulses for each tag",
	  RFID_IOC_DL6960_GET_NOTIFY, RFID_IOC_DL6960_SET_NOTIFY, VALUE(kind_set) },
	{ "buffer-id-bits", "bits kept of each id in the buffer",
	  RFID_IOC_DL6960_GET_BUFFER_ID_BITS, RFID_IOC_DL6960_SET_BUFFER_ID_BITS,
	  VALUE(kind_number) },
	{ "stream", "the real-time mode", RFID_IOC_DL6960_GET_STREAM, RFID_IOC_DL6960_SET_STREAM,
	  MEMBERS(CHOICE("air", stream.air, name_airs),
		  NUMBER("interval-ms", stream.interval_ms),
		  NUMBER("hold-s", stream.hold_s),
		  NUMBER("q", stream.q),
		  MEMBER("session", kind_number, stream.session, .names = name_sessions),
		  NUMBER("tid-word", stream.tid_word),
		  NUMBER("tid-count", stream.tid_count),
		  MEMBER("mask", kind_mask, stream.mask)) },
	{ "heartbeat-s", "between heartbeats; 0 for none",
	  RFID_IOC_DL6960_GET_HEARTBEAT, RFID_IOC_DL6960_SET_HEARTBEAT, VALUE(kind_number) },
	{ "write-retries", "how often the reader repeats a failed write",
	  RFID_IOC_DL6960_GET_WRITE_RETRIES, RFID_IOC_DL6960_SET_WRITE_RETRIES,
	  VALUE(kind_number) },
	{ "at-mode", "the network module takes AT commands", 0, RFID_IOC_DL6960_SET_AT_MODE,
	  VALUE(kind_switch) },
	{ "tag-function", "0 for none, 1 for Monza QT peek", 0, RFID_IOC_DL6960_SET_TAG_FUNCTION,
	  VALUE(kind_number) },
	{ "peek-password", "the access password for Monza QT peek",
	  RFID_IOC_DL6960_GET_PEEK_PASSWORD, RFID_IOC_DL6960_SET_PEEK_PASSWORD,
	  VALUE(kind_password, .attr = SECRET) },
	{ "interface", "the one connector that a module listens on after its next power-up",
	  0, RFID_IOC_DL6960_SET_INTERFACE,
	  VALUE(kind_choice, .names = NAMES({ "usb", RFID_DL6960_INTERFACE_USB },
					    { "uart", RFID_DL6960_INTERFACE_UART })) },
	{ "fast", "the fast inventory of --fast",
	  RFID_IOC_DL6960_GET_FAST, RFID_IOC_DL6960_SET_FAST,
	  MEMBERS(NUMBER("interval-ms", fast_round.interval_ms),
		  NUMBER("dwell-ms", fast_round.dwell_ms),
		  NUMBER("queries", fast_round.queries),
		  SWITCH("tag-focus", fast_round.tag_focus),
		  NUMBER("q", fast_round.q),
		  MEMBER("session", kind_number, fast_round.session, .names = name_sessions),
		  NUMBER("tid-word", fast_round.tid_word),
		  NUMBER("tid-count", fast_round.tid_count),
		  MEMBER("mask", kind_mask, fast_round.mask)) },
	{}
};

static const struct name select_flags[] = {
	{ "s0", 0 }, { "s1", 1 }, { "s2", 2 }, { "s3", 3 }, { "sl", 4 }, {}
};

static const struct field select_options[] = {
	{ "flag", "that of a session, or SL", &kind_choice, IN(select.flag), .names = select_flags,
	  .attr = REQUIRED },
	{ "action", "Gen2 action (default 0: matching tags to A, others to B)", &kind_number,
	  IN(select.action) },
	{ "mask", "the tags that match (default: all)", &kind_mask, IN(select.mask) },
	{ "antenna", "send it on these (default: those in use)", &kind_set, IN(select.antennas) },
	{}
};

static const struct field state_operand[] = {
	{ "on|off", NULL, &kind_switch, IN(nxp.on), .attr = REQUIRED }, {}
};

static const struct field privacy_result[] = {
	{ "privacy", NULL, &kind_switch, IN(value.value) }, {}
};

static const struct field eas_result[] = { { "eas", NULL, &kind_switch, IN(value.value) }, {} };

static const struct field qt_options[] = {
	{ "public", "show the public memory", &kind_switch, IN(qt.is_public),
	  .attr = REQUIRED },
	{ "short-range", "give access at short range only", &kind_switch, IN(qt.short_range),
	  .attr = REQUIRED },
	{}
};

static const struct field qt_results[] = {
	{ "public", NULL, &kind_switch, IN(qt.is_public) },
	{ "short_range", NULL, &kind_switch, IN(qt.short_range) },
	{}
};

static const struct field signal_options[] = {
	{ "on", "for this long (default 100ms)", &kind_period, IN(signal.on_ms) },
	{ "off", "with this pause (default 100ms)", &kind_period, IN(signal.off_ms) },
	{ "count", "so many times (default 1)", &kind_number, IN(signal.count) },
	{}
};

static const struct field at_options[] = {
	{ "timeout", "how long the module may take (default 2s)", &kind_period,
	  IN(at.timeout_ms) },
	{}
};

static const struct field at_operand[] = {
	{ "TEXT", NULL, &kind_text, IN(at.text), LEN(at.len), .attr = REQUIRED }, {}
};

static const struct field at_result[] = {
	{ "answer", NULL, &kind_text, IN(at.text), LEN(at.len) }, {}
};

const struct command dl6960_commands[] = {
	{ "records read", "print what auto-run and trigger modes have stored (dl6960)",
	  "records read --json",
	  fetch_run, { buffer_options, report_options, filter_options, option_address },
	  .request = RFID_IOC_DL6960_READ_RECORDS },
	{ "records clear", "forget those records (dl6960)", "records clear", action_run,
	  { option_address }, .request = RFID_IOC_DL6960_CLEAR_RECORDS },
	{ "privacy set", "hide or show the EPC of an NXP tag (dl6960)",
	  "privacy set on --epc 3034F4D2A8607B4000003039 --password 1234ABCD\n"
	  "privacy set off --any --password 1234ABCD",
	  action_run, { target_options, password_options, option_address }, state_operand,
	  .request = RFID_IOC_DL6960_SET_PRIVACY },
	{ "privacy check", "tell whether a tag in the field is private (dl6960)", "privacy check",
	  action_run, { option_address }, .request = RFID_IOC_DL6960_CHECK_PRIVACY,
	  .results = privacy_result },
	{ "eas set", "set or clear the EAS bit of an NXP tag (dl6960)",
	  "eas set on --epc 3034F4D2A8607B4000003039 --password 1234ABCD",
	  action_run, { target_options, password_options, option_address }, state_operand,
	  .request = RFID_IOC_DL6960_SET_TAG_EAS },
	{ "eas check", "tell whether a tag in the field has it set (dl6960)", "eas check",
	  action_run, { option_address }, .request = RFID_IOC_DL6960_CHECK_EAS,
	  .results = eas_result },
	{ "qt get", "show the QT state of a Monza 4 tag (dl6960)",
	  "qt get --epc 3034F4D2A8607B4000003039",
	  action_run, { target_options, password_options, option_address },
	  .request = RFID_IOC_DL6960_GET_QT, .results = qt_results },
	{ "qt set", "change that state (dl6960)",
	  "qt set --epc 3034F4D2A8607B4000003039 --public on --short-range off",
	  action_run, { target_options, qt_options, password_options, option_address },
	  .request = RFID_IOC_DL6960_SET_QT },
	{ "signal", "sound the buzzer and flash the LED (dl6960)", "signal --on 200ms --count 3",
	  action_run, { signal_options, option_address }, .request = RFID_IOC_DL6960_SIGNAL,
	  .defaults = &(const union argument){
		.signal = { .on_ms = 100, .off_ms = 100, .count = 1 } } },
	{ "select", "move a flag of the tags by a Gen2 Select (dl6960)",
	  "select --flag s2 --action 0 --mask epc:32:3034", action_run,
	  { select_options, option_address }, .request = RFID_IOC_DL6960_SELECT },
	{ "at", "send an AT command to the network module (dl6960)",
	  "set at-mode on\nat AT+VER", action_run, { at_options, option_address }, at_operand,
	  .request = RFID_IOC_DL6960_AT, .results = at_result,
	  .defaults = &(const union argument){ .at.timeout_ms = 2000 } },
	{ "firmware-update", "put the reader into its firmware-update mode (dl6960)",
	  "firmware-update --yes", action_run, { option_yes, option_address },
	  .request = RFID_IOC_DL6960_FIRMWARE_UPDATE,
	  .danger = "only a power cycle ends firmware-update mode" },
	{}
};

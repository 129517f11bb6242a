// SPDX-License-Identifier: GPL-2.0
/* What only rru1881 and uhfreader18 readers have. */
#include "protocols/protocols.h"
#include "reader/target.h"

const struct setting rru1881_settings[] = {
	{ "wiegand", "the Wiegand output",
	  RFID_IOC_RRU1881_GET_WIEGAND, RFID_IOC_RRU1881_SET_WIEGAND,
	  MEMBERS(NUMBER("bits", wiegand.bits),
		  SWITCH("low-first", wiegand.low_first),
		  NUMBER("interval-ms", wiegand.interval_ms),
		  NUMBER("pulse-us", wiegand.pulse_us),
		  NUMBER("gap-us", wiegand.gap_us)) },
	{ "scan", "streaming and trigger modes",
	  RFID_IOC_RRU1881_GET_SCAN, RFID_IOC_RRU1881_SET_SCAN,
	  MEMBERS(CHOICE("air", scan.air, name_airs),
		  SWITCH("serial", scan.serial),
		  SWITCH("byte-address", scan.byte_address),
		  SWITCH("syris", scan.syris),
		  CHOICE("source", scan.source,
			 NAMES({ "reserved", RFID_RRU1881_SOURCE_RESERVED },
			       { "epc", RFID_RRU1881_SOURCE_EPC },
			       { "tid", RFID_RRU1881_SOURCE_TID },
			       { "user", RFID_RRU1881_SOURCE_USER },
			       { "inventory", RFID_RRU1881_SOURCE_INVENTORY },
			       { "single", RFID_RRU1881_SOURCE_SINGLE },
			       { "eas", RFID_RRU1881_SOURCE_EAS })),
		  NUMBER("first", scan.first),
		  NUMBER("count", scan.count),
		  NUMBER("hold-s", scan.hold_s),
		  MEMBER("eas-accuracy", kind_number, scan.eas_accuracy, .attr = READ_ONLY),
		  MEMBER("syris-offset", kind_number, scan.syris_offset, .attr = READ_ONLY)) },
	{ "syris-offset-ms", "the wait before an answer in the Syris 485 format",
	  RFID_IOC_RRU1881_GET_SYRIS_OFFSET, RFID_IOC_RRU1881_SET_SYRIS_OFFSET,
	  VALUE(kind_number) },
	{}
};

static const struct field block_options[] = {
	{ "word", "either word of the block", &kind_number, IN(block.word), .attr = REQUIRED }, {}
};

const struct command rru1881_commands[] = {
	{ "lock-block", "lock two words of an NXP tag's user memory for good (uhfreader18)",
	  "lock-block --epc 3034F4D2A8607B4000003039 --word 2 --password 1234ABCD --yes",
	  action_run,
	  { target_options, block_options, password_options, option_yes, option_address },
	  .request = RFID_IOC_RRU1881_LOCK_BLOCK,
	  .danger = "a locked block can never be written again" },
	{}
};

// SPDX-License-Identifier: GPL-2.0
/* What only m100 readers have. */
#include "protocols/protocols.h"
#include "reader/target.h"

static json_t *name_format(const struct field *field)
{
	return json_stringn(field->ptr, strnlen(field->ptr, field->size));
}

static json_t *levels_format(const struct field *field)
{
	const __s8 *levels = field->ptr;
	json_t *array = json_array();
	__u32 i;

	for (i = 0; i < *field->len; i++)
		json_array_append_new(array, json_integer(levels[i]));
	return array;
}

/* These are only read. */
static const struct kind kind_name = { "TEXT", .format = name_format };
static const struct kind kind_levels = { "LIST", .format = levels_format };

const struct setting m100_settings[] = {
	{ "identity", "what the module says of itself", RFID_IOC_M100_GET_IDENTITY, 0,
	  MEMBERS(MEMBER("hardware", kind_name, identity.hardware),
		  MEMBER("software", kind_name, identity.software),
		  MEMBER("maker", kind_name, identity.maker)), WHOLE },
	{ "selection", "the Gen2 Select that the module holds", RFID_IOC_M100_GET_SELECT, 0,
	  MEMBERS(CHOICE("flag", selection.flag,
			 NAMES({ "s0", 0 }, { "s1", 1 }, { "s2", 2 }, { "s3", 3 }, { "sl", 4 })),
		  NUMBER("action", selection.action),
		  SWITCH("truncate", selection.truncate),
		  MEMBER("mask", kind_mask, selection.mask)) },
	{ "idle", "switch the radio off now, and after so many minutes without use",
	  0, RFID_IOC_M100_SET_IDLE,
	  MEMBERS(SWITCH("now", idle.now), NUMBER("minutes", idle.after_min)), UNSAVED | WHOLE },
	{ "sleep-minutes", "sleep after so long without a command; 0 for never",
	  0, RFID_IOC_M100_SET_SLEEP_TIME, VALUE(kind_number) },
	{ "carrier", "send a bare carrier until it is turned off", 0, RFID_IOC_M100_SET_CARRIER,
	  VALUE(kind_switch), UNSAVED },
	{}
};

static const struct field levels_options[] = {
	{ "blocker", "the level that blocks the receiver, not the ambient one",
	  SETS_IN(levels.blocker, 1) },
	{}
};

static const struct field levels_results[] = {
	{ "first_channel", NULL, &kind_number, IN(levels.first) },
	{ "dbm", NULL, &kind_levels, IN(levels.level_dbm), LEN(levels.count) },
	{}
};

static const struct field block_options[] = {
	{ "block", "its number in user memory", &kind_number, IN(permalock.block),
	  .attr = REQUIRED },
	{}
};

static const struct field block_result[] = {
	{ "locked", NULL, &kind_switch, IN(permalock.locked) }, {}
};

static const struct field config_options[] = {
	{ "toggle", "the bits to invert, such as 0x41 (default: none)", &kind_number,
	  IN(nxp_config.toggle) },
	{}
};

static const struct field config_result[] = {
	{ "word", NULL, &kind_number, IN(nxp_config.word) }, {}
};

const struct command m100_commands[] = {
	{ "levels", "measure the signal on each channel (m100)", "levels\nlevels --blocker",
	  action_run, { levels_options, option_address }, .request = RFID_IOC_M100_GET_LEVELS,
	  .results = levels_results },
	{ "permalock get", "tell whether a block of a tag is locked for good (m100)",
	  "permalock get --epc 3034F4D2A8607B4000003039 --block 2",
	  action_run, { target_options, block_options, password_options, option_address },
	  .request = RFID_IOC_M100_QUERY_LOCK, .results = block_result },
	{ "permalock set", "lock such a block for good (m100)",
	  "permalock set --epc 3034F4D2A8607B4000003039 --block 2 --password 1234ABCD --yes",
	  action_run,
	  { target_options, block_options, password_options, option_yes, option_address },
	  .request = RFID_IOC_M100_LOCK_BLOCK,
	  .danger = "a locked block can never be written again" },
	{ "nxp-config", "show or change the configuration word of an NXP tag (m100)",
	  "nxp-config --epc 3034F4D2A8607B4000003039 --password 1234ABCD --toggle 1",
	  action_run, { target_options, config_options, password_options, option_address },
	  .request = RFID_IOC_M100_NXP_CONFIG, .results = config_result },
	{ "load-settings", "go back to what save-settings has stored (m100)", "load-settings",
	  action_run, { option_address }, .request = RFID_IOC_M100_LOAD_SETTINGS },
	{ "sleep", "power the module down until the next command (m100)", "sleep", action_run,
	  { option_address }, .request = RFID_IOC_M100_SLEEP },
	{}
};

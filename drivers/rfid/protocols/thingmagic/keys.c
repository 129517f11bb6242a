// SPDX-License-Identifier: GPL-2.0
/* ThingMagic: settings of which each member is a command, most of them with a key. */

#include <linux/kernel.h>
#include <linux/rfid_thingmagic.h>

#include "thingmagic.h"

/**
 * struct tm_member - one member of a setting
 * @get: the opcode that reads it; 0 ends a list
 * @key: its &enum tm_key, or 0 if the opcode has none
 * @field: how its value is sent
 */
struct tm_member {
	u8 get;
	u16 key;
	struct rfid_field field;
};

/* A setting, and its members. */
struct tm_keyed {
	struct rfid_setting setting;
	struct tm_member members[4];
};

static const struct tm_member *tm_members(const struct rfid_op *op)
{
	return ((const struct tm_keyed *)op->command->setting)->members;
}

static void tm_start_request(struct rfid_request *req, u8 opcode, u16 key)
{
	*req = (struct rfid_request){ .opcode = opcode };
	if (key)
		rfid_put(req, 2, key);
}

/* A member that this firmware refuses is left out. */
static int tm_get_keyed(struct rfid_op *op, void *arg)
{
	const struct rfid_reply *reply = &op->reply;
	const struct tm_member *member;
	struct rfid_request req;
	bool any = false;

	for (member = tm_members(op); member->get; member++) {
		int err;

		tm_start_request(&req, member->get, member->key);
		err = rfid_call(op, &req);
		if (tm_refused(err))
			continue;
		if (err)
			return err;
		if (reply->len != req.len + member->field.size ||
		    memcmp(reply->data, req.data, req.len))
			return -EPROTO;
		any = true;
		if (rfid_field_load(&member->field, reply->data + req.len, arg))
			op->cmd->fields |= rfid_field_bit(&member->field);
	}
	return any ? 0 : -EOPNOTSUPP;
}

static int tm_set_keyed(struct rfid_op *op, void *arg)
{
	const struct tm_member *member;
	struct rfid_request req;
	u32 all = 0, named;
	int err;

	for (member = tm_members(op); member->get; member++)
		all |= rfid_field_bit(&member->field);
	err = rfid_setting_named(op, all, &named);
	for (member = tm_members(op); member->get && !err; member++)
		if (named & rfid_field_bit(&member->field))
			err = rfid_field_check(op, &member->field, arg);

	for (member = tm_members(op); member->get && !err; member++) {
		if (!(named & rfid_field_bit(&member->field)))
			continue;
		tm_start_request(&req, TM_SETTER(member->get), member->key);
		rfid_field_store(&member->field, req.data + req.len, arg);
		req.len += member->field.size;
		err = tm_notes_set(op, &req);
		/* If a later one fails, this one has changed. */
		op->doubtful |= !err;
	}
	return err;
}

#define TM_MEMBER(get, key, type, name, bytes, ...) \
	{ get, key, RFID_AT(type, name, 0, .size = (bytes), __VA_ARGS__) }

static const struct rfid_choices codings = { 4, { 1, 2, 4, 8 }, { 0, 1, 2, 3 } };
static const struct rfid_choices link_rates = { 3, { 250, 320, 640 }, { 0, 2, 4 } };
static const struct rfid_choices taris = { 3, { 6250, 12500, 25000 }, { 2, 1, 0 } };

static const struct tm_keyed link = { { .get = TM_GET_GEN2 }, {
	TM_MEMBER(TM_GET_GEN2, TM_KEY_CODING, rfid_thingmagic_link, miller, 1, .choices = &codings),
	TM_MEMBER(TM_GET_GEN2, TM_KEY_LINK_RATE, rfid_thingmagic_link, link_khz, 1,
		  .choices = &link_rates),
	TM_MEMBER(TM_GET_GEN2, TM_KEY_TARI, rfid_thingmagic_link, tari_ns, 1, .choices = &taris),
} };

static const struct tm_keyed options = { { .get = TM_GET_OPTION }, {
	TM_MEMBER(TM_GET_SAVING, 0, rfid_thingmagic_options, power_saving, 1, .max = TM_SLEEP),
	TM_MEMBER(TM_GET_OPTION, TM_KEY_HEAT_CHECK, rfid_thingmagic_options, temperature_check, 1,
		  .max = 1),
	TM_MEMBER(TM_GET_OPTION, TM_KEY_HIGHEST_RSSI, rfid_thingmagic_options, highest_rssi, 1,
		  .max = 1),
} };

static const struct tm_keyed antenna_check = { { .get = TM_GET_OPTION }, {
	TM_MEMBER(TM_GET_OPTION, TM_KEY_ANTENNA_CHECK, rfid_value, value, 1, .max = 1),
} };

static const struct tm_keyed m7e_profile = { { .get = TM_GET_GEN2 }, {
	TM_MEMBER(TM_GET_GEN2, TM_KEY_RF_MODE, rfid_value, value, 2, .max = U16_MAX),
} };

static const struct tm_keyed silion_profile = { { .get = TM_GET_GEN2 }, {
	TM_MEMBER(TM_GET_GEN2, TM_KEY_CODING, rfid_value, value, 1, .max = U8_MAX),
} };

#define TM_GET(name, type, keyed) \
	RFID_COMMAND(name, type, tm_get_keyed, RFID_GETTER, &(keyed).setting)
#define TM_SET(name, type, keyed) \
	RFID_COMMAND(name, type, tm_set_keyed, RFID_SETTER | RFID_TEMPORARY, &(keyed).setting)

const struct rfid_command tm_option_commands[] = {
	TM_GET(GET_ANTENNA_CHECK, rfid_value, antenna_check),
	TM_SET(SET_ANTENNA_CHECK, rfid_value, antenna_check),
	TM_GET(THINGMAGIC_GET_OPTIONS, rfid_thingmagic_options, options),
	TM_SET(THINGMAGIC_SET_OPTIONS, rfid_thingmagic_options, options),
	{}
};

const struct rfid_command tm_m6e_commands[] = {
	TM_GET(THINGMAGIC_GET_LINK, rfid_thingmagic_link, link),
	TM_SET(THINGMAGIC_SET_LINK, rfid_thingmagic_link, link),
	{}
};

const struct rfid_command tm_m7e_commands[] = {
	TM_GET(GET_PROFILE, rfid_value, m7e_profile),
	TM_SET(SET_PROFILE, rfid_value, m7e_profile),
	{}
};

const struct rfid_command tm_silion_commands[] = {
	TM_GET(GET_PROFILE, rfid_value, silion_profile),
	TM_SET(SET_PROFILE, rfid_value, silion_profile),
	{}
};

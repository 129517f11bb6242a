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

/* Returns the bytes of the value, which follow the key in the reply. */
static int tm_ask_key(struct rfid_op *op, u8 opcode, u16 key, const u8 **value)
{
	const struct rfid_reply *reply = &op->reply;
	struct rfid_request req;
	int err;

	tm_key_request(&req, opcode, key, 0, 0);
	*value = reply->data + req.len;
	err = rfid_call(op, &req);
	if (err)
		return err;
	if (reply->len <= req.len || memcmp(reply->data, req.data, req.len))
		return -EPROTO;
	return reply->len - req.len;
}

static int tm_put_key(struct rfid_op *op, u8 opcode, u16 key, size_t size, u32 value)
{
	struct rfid_request req;
	int err;

	tm_key_request(&req, opcode, key, size, value);
	err = tm_notes_set(op, &req);
	/* If a later one fails, this one has changed. */
	op->doubtful |= !err;
	return err;
}

/* A member that this firmware refuses is left out. */
static int tm_get_keyed(struct rfid_op *op, void *arg)
{
	const struct tm_member *member;
	bool any = false;

	for (member = tm_members(op); member->get; member++) {
		const u8 *value;
		int len = tm_ask_key(op, member->get, member->key, &value);

		if (tm_refused(len))
			continue;
		if (len != member->field.size)
			return len < 0 ? len : -EPROTO;
		any = true;
		if (rfid_field_load(&member->field, value, arg))
			op->cmd->fields |= rfid_field_bit(&member->field);
	}
	return any ? 0 : -EOPNOTSUPP;
}

static int tm_set_keyed(struct rfid_op *op, void *arg)
{
	const struct tm_member *member;
	u32 all = 0, named;
	int err;

	for (member = tm_members(op); member->get; member++)
		all |= rfid_field_bit(&member->field);
	err = rfid_setting_named(op, all, &named);
	for (member = tm_members(op); member->get && !err; member++)
		if (named & rfid_field_bit(&member->field))
			err = rfid_field_check(op, &member->field, arg);

	for (member = tm_members(op); member->get && !err; member++) {
		size_t size = member->field.size;
		u8 value[sizeof(u32)];

		if (!(named & rfid_field_bit(&member->field)))
			continue;
		rfid_field_store(&member->field, value, arg);
		err = tm_put_key(op, TM_SETTER(member->get), member->key, size,
				 rfid_load(value, size));
	}
	return err;
}

#define TM_QUERY_Q		RFID_FIELD(struct rfid_query, q)
#define TM_QUERY_SESSION	RFID_FIELD(struct rfid_query, session)

/* A module that chooses Q by itself supplies none. */
static int tm_query_get(struct rfid_op *op, void *arg)
{
	struct rfid_query *query = arg;
	const u8 *value;
	int len;

	len = tm_ask_key(op, TM_GET_GEN2, TM_KEY_SESSION, &value);
	if (len < 0)
		return len;
	query->session = value[0];
	op->cmd->fields = TM_QUERY_SESSION;

	len = tm_ask_key(op, TM_GET_GEN2, TM_KEY_Q, &value);
	if (len > 1 && value[0]) {
		query->q = value[1];
		op->cmd->fields |= TM_QUERY_Q;
	}
	return min(len, 0);
}

/* For the rounds and streams that name no query. */
static int tm_query_set(struct rfid_op *op, void *arg)
{
	struct tm_state *state = tm_state(op->rx);
	const struct rfid_query *query = arg;
	u32 named;
	int err;

	err = rfid_setting_named(op, TM_QUERY_Q | TM_QUERY_SESSION, &named) ?:
	      (named & TM_QUERY_Q ? rfid_check(op, &query->q, 0, 15) : 0) ?:
	      (named & TM_QUERY_SESSION ? rfid_check(op, &query->session, 0, 3) : 0) ?:
	      rfid_reader_begin(op);

	if (!err && (named & TM_QUERY_SESSION)) {
		err = tm_put_key(op, TM_SET_GEN2, TM_KEY_SESSION, 1, query->session);
		state->own.session = err ? state->own.session : query->session;
		state->have.session = err ? U32_MAX : state->own.session;
	}
	if (!err && (named & TM_QUERY_Q)) {
		err = tm_put_key(op, TM_SET_GEN2, TM_KEY_Q, 2, TM_Q_STATIC | query->q);
		state->own.q = err ? state->own.q : query->q + 1;
		state->have.q = err ? U32_MAX : state->own.q;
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

const struct rfid_command tm_query_commands[] = {
	RFID_COMMAND(GET_QUERY, rfid_query, tm_query_get, RFID_GETTER),
	RFID_COMMAND(SET_QUERY, rfid_query, tm_query_set, RFID_SETTER | RFID_TEMPORARY),
	{}
};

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

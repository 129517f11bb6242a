// SPDX-License-Identifier: GPL-2.0
/* Reading and writing a &struct rfid_setting. */

#include <linux/bitops.h>
#include <linux/minmax.h>

#include <rfid/protocol.h>

/* The pause between rounds, as two unrelated vendors encode it. */
const struct rfid_choices rfid_setting_intervals = {
	5, { 10, 20, 30, 50, 100 }, { 0, 1, 2, 3, 4 }
};

static const struct rfid_field *rfid_first_field(const struct rfid_setting *setting)
{
	static const struct rfid_field none;

	return setting->fields ?: &none;
}

u32 rfid_field_bit(const struct rfid_field *field)
{
	while (field->joined)
		field--;
	return BIT((field->member - sizeof(struct rfid_cmd)) / sizeof(u32));
}

static size_t rfid_field_size(const struct rfid_field *field)
{
	return field->size ?: 1;
}

/* Returns false if the block does not hold a value that is understood. */
bool rfid_field_load(const struct rfid_field *field, const u8 *block, void *arg)
{
	const struct rfid_choices *choices = field->choices;
	u32 *member = arg + field->member;
	unsigned int i;
	u32 code;

	if (field->array) {
		memcpy(member, block + field->at, field->size);
		return true;
	}

	code = rfid_load(block + field->at, rfid_field_size(field));
	if (field->bits)
		code = (code & field->bits) >> __ffs(field->bits);
	if (field->limit && code > field->limit)
		return false;

	if (!choices) {
		*member = field->bias + code * (field->step ?: 1);
		return true;
	}
	for (i = 0; i < choices->count; i++) {
		if (choices->codes[i] == code) {
			*member = choices->values[i];
			return true;
		}
	}
	return false;
}

int rfid_field_check(struct rfid_op *op, const struct rfid_field *field, const void *arg)
{
	const u32 *member = arg + field->member;

	if (field->array)
		return 0;
	if (field->choices)
		return rfid_check_choice(op, member, field->choices->values, field->choices->count);
	return rfid_check_step(op, member, field->min, field->max, field->step ?: 1);
}

void rfid_field_store(const struct rfid_field *field, u8 *block, const void *arg)
{
	const struct rfid_choices *choices = field->choices;
	const u32 *member = arg + field->member;
	unsigned int i = 0;
	u32 code;

	if (field->array) {
		memcpy(block + field->at, member, field->size);
		return;
	}

	if (choices) {
		while (choices->values[i] != *member)
			i++;
		code = choices->codes[i];
	} else {
		code = (*member - field->bias) / (field->step ?: 1);
	}

	if (field->bits)
		code = (block[field->at] & ~field->bits) | code << __ffs(field->bits);
	rfid_store(block + field->at, rfid_field_size(field), code);
}

/* Reads the block into the zeroed @block. Returns how much of it is valid. */
static int rfid_setting_fetch(struct rfid_op *op, const struct rfid_setting *setting, u8 *block)
{
	struct rfid_request req = {
		.opcode = setting->get, .len = setting->get_len, .data = { setting->get_first },
	};
	const struct rfid_reply *reply = &op->reply;
	size_t len;
	int err;

	op->preparing++;
	err = rfid_call(op, &req);
	op->preparing--;
	if (err)
		return err;
	if (!reply->len)
		return -EPROTO;

	/* Older firmware ends its reply earlier. */
	if (reply->len <= setting->from || (setting->exact && reply->len != setting->exact))
		return -EOPNOTSUPP;

	len = reply->len - setting->from;
	memcpy(block, reply->data + setting->from, len);
	if (!setting->length)
		return len;

	if (setting->length(block) > min_t(size_t, len, setting->len))
		return -EPROTO;
	return RFID_BYTES_SIZE;
}

int rfid_setting_read(struct rfid_op *op, const struct rfid_setting *setting, void *arg)
{
	u8 block[RFID_BYTES_SIZE] = {};
	const struct rfid_field *field;
	bool any = false;
	int len;

	len = rfid_setting_fetch(op, setting, block);
	if (len < 0)
		return len;

	for (field = rfid_first_field(setting); field->member; field++) {
		if (field->at + rfid_field_size(field) > len)
			continue;
		any = true;
		if (rfid_field_load(field, block, arg))
			op->cmd->fields |= rfid_field_bit(field);
	}
	if (any)
		return 0;
	return setting->open_ended ? -EOPNOTSUPP : -EPROTO;
}

/* Which of the members in @all does the caller want to change? */
int rfid_setting_named(struct rfid_op *op, u32 all, u32 *named)
{
	*named = op->cmd->fields ?: all;
	return *named & ~all ? -EINVAL : 0;
}

int rfid_setting_write(struct rfid_op *op, const struct rfid_setting *setting, void *arg)
{
	struct rfid_request req = { .opcode = setting->set, .flags = setting->flags };
	const struct rfid_field *field;
	u32 all = 0, writable = 0, named;
	size_t size = setting->len;
	int err;

	for (field = rfid_first_field(setting); field->member; field++) {
		all |= rfid_field_bit(field);
		if (field->at < setting->len)
			writable |= rfid_field_bit(field);
	}
	err = rfid_setting_named(op, all, &named);
	named &= writable;

	for (field = rfid_first_field(setting); field->member && !err; field++)
		if (named & rfid_field_bit(field))
			err = rfid_field_check(op, field, arg);
	if (err)
		return err;

	if (setting->shared || named != writable) {
		int len = setting->get ? rfid_setting_fetch(op, setting, req.data) : -EINVAL;

		if (len < (setting->open_ended ? 0 : setting->len))
			return len < 0 ? len : -EPROTO;
		if (setting->open_ended)
			size = len;
	}

	for (field = rfid_first_field(setting); field->member; field++) {
		if (!(named & rfid_field_bit(field)))
			continue;
		if (setting->open_ended && field->at + rfid_field_size(field) > size)
			return -EOPNOTSUPP;
		rfid_field_store(field, req.data, arg);
	}
	req.data[0] |= setting->set_bits;
	if (op->cmd->flags & RFID_CMD_TEMPORARY) {
		req.opcode = setting->temporary ?: setting->set;
		req.data[0] |= setting->temporary_bits;
	}
	req.len = setting->length ? setting->length(req.data) : size;

	return (setting->pack ? setting->pack(op, &req) : 0) ?: rfid_call(op, &req);
}

int rfid_setting_get(struct rfid_op *op, void *arg)
{
	return rfid_setting_read(op, op->command->setting, arg);
}

int rfid_setting_set(struct rfid_op *op, void *arg)
{
	return rfid_setting_write(op, op->command->setting, arg);
}

/* No reader would refuse the 30th of February. */
int rfid_setting_pack_clock(struct rfid_op *op, struct rfid_request *req)
{
	const struct rfid_clock *clock = (void *)op->cmd;
	const struct rfid_date *date = (void *)req->data;

	if (date->month >= 1 && date->month <= 12 && date->day > rfid_date_month_days(date))
		return rfid_check_refuse(op, &clock->day, 1, rfid_date_month_days(date), 1);
	return 0;
}

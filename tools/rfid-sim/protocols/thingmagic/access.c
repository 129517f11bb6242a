// SPDX-License-Identifier: GPL-2.0
/* What a ThingMagic does to one tag. */
#include "thingmagic.h"

#define OP_WRITE_EPC	0x23
#define OP_WRITE	0x24
#define OP_LOCK		0x25
#define OP_KILL		0x26
#define OP_READ		0x28

#define ST_WRITE	0x0406
#define ST_DATA		0x0408
#define ST_TAG		0x040a
#define ST_KILL_ZERO	0x040c
#define ST_KILL		0x040e
#define ST_GARBLED	0x040f
#define ST_OVERRUN	0x0423
#define ST_LOCKED	0x0424

/* In a read's bank byte, a bit for each further bank starts here. */
#define MORE_BANKS	2

static void take_words(struct request *req, struct operation *operation, size_t most)
{
	take_require(req, req->left && req->left % 2 == 0 && req->left / 2 <= most, ST_DATA);
	operation->words = req->left / 2;
	operation->data = take_bytes(req, req->left);
}

void thingmagic_access_take(struct request *req, struct operation *operation)
{
	struct selection *selection = &operation->selection;

	operation->timeout = take(req, 2);
	thingmagic_radio_take_option(req, selection);
	switch (operation->opcode) {
	case OP_READ:
		if (selection->option & WITH_METADATA)
			operation->metadata = take_in(req, 2, 0, ALL_METADATA);
		operation->bank = take_in(req, 1, 0, 0x3f);
		operation->word = take(req, 4);
		operation->words = take(req, 1);
		thingmagic_radio_take_selects(req, selection, true);
		break;
	case OP_WRITE:
		operation->word = take(req, 4);
		operation->bank = take_in(req, 1, 0, BANK_USER);
		thingmagic_radio_take_selects(req, selection, true);
		take_words(req, operation, MAX_REPLY);
		break;
	case OP_WRITE_EPC:
		if (!selection->option)
			take_in(req, 1, 0, 0);
		thingmagic_radio_take_selects(req, selection, true);
		take_words(req, operation, MAX_ID / 2);
		break;
	case OP_LOCK:
		selection->password = take(req, 4);
		operation->mask = take_in(req, 2, 0, BIT(10) - 1);
		operation->action = take_in(req, 2, 0, BIT(10) - 1);
		thingmagic_radio_take_selects(req, selection, false);
		break;
	case OP_KILL:
		selection->password = take(req, 4);
		take_in(req, 1, 0, 0);
		thingmagic_radio_take_selects(req, selection, false);
		break;
	default:
		take_require(req, false, 0);
	}
}

static uint16_t broken_link(uint8_t opcode)
{
	if (opcode == OP_READ || opcode == OP_LOCK)
		return ST_GARBLED;
	return opcode == OP_KILL ? ST_KILL : ST_WRITE;
}

static uint16_t status_of(const struct operation *operation, enum outcome outcome)
{
	const uint16_t statuses[OUTCOMES] = {
		[NO_TAG] = ST_NO_TAG,
		[WRONG_PASSWORD] = ST_TAG,
		[LOCKED] = ST_LOCKED,
		[OVERRUN] = ST_OVERRUN,
		[ZERO_KILL_PASSWORD] = ST_KILL_ZERO,
		[WRONG_KILL_PASSWORD] = ST_KILL,
		[LINK_ERROR] = broken_link(operation->opcode),
	};

	return statuses[outcome];
}

/* A count of 0 is the rest of the bank. With several banks, each gets a heading. */
static uint16_t read_bank(const struct operation *operation, uint32_t password, struct tag *tag,
			  enum bank bank, struct bytes *to, size_t room)
{
	const size_t sizes[] = { sizeof(tag->reserved), 4 + tag_id_len(tag), tag->tid_size,
				 tag->user_size };
	bool first = bank == (operation->bank & 3), several = operation->bank >> MORE_BANKS;
	size_t word = first ? operation->word : 0, words = first ? operation->words : 0;

	words = words ?: (size_t)later((int64_t)(sizes[bank] / 2) - word, 1);
	if (to->len + 2 * (several + words) > room)
		return ST_TOO_MUCH;
	if (several)
		put(to, bank << 12 | words, 2);
	return status_of(operation, tag_read(tag, password, bank, earlier(word, UINT16_MAX), words,
					     to));
}

uint16_t thingmagic_access_run(const struct operation *op, uint32_t password, struct tag *tag,
			       struct bytes *to, size_t room)
{
	uint16_t status;

	switch (op->opcode) {
	case OP_WRITE:
		return status_of(op, tag_write(tag->field, tag, password, op->bank,
					       earlier(op->word, UINT16_MAX), op->words, op->data));
	case OP_WRITE_EPC:
		return status_of(op, tag_write_epc(tag->field, tag, password, op->words, op->data));
	case OP_LOCK:
		return status_of(op, tag_lock_bits(tag, op->selection.password, op->mask,
						   op->action));
	case OP_KILL:
		return status_of(op, tag_kill(tag, op->selection.password));
	}
	status = read_bank(op, password, tag, op->bank & 3, to, room);
	for (enum bank bank = 0; !status && bank <= BANK_USER; bank++)
		if (op->bank & BIT(MORE_BANKS + bank) && bank != (op->bank & 3))
			status = read_bank(op, password, tag, bank, to, room);
	return status;
}

static void begin_reply(struct request *req, const struct operation *operation,
			unsigned int antennas)
{
	struct record record = store_record(req->reader, req->target, lowest_antenna(antennas));
	const struct extras extras = { config.air_ms, thingmagic_settings_khz(req->reader) };

	thingmagic_radio_put_option(req, operation->selection.prefix, operation->selection.option);
	if (!(operation->selection.option & WITH_METADATA))
		return;
	put(&req->out, operation->metadata, 2);
	thingmagic_radio_put_metadata(req, operation->metadata, &record, &extras);
}

/* The module looks for its tag until the command's time is up. */
static void access_tag(struct request *req)
{
	unsigned int antennas = thingmagic_radio_antennas(req->reader, 0);
	struct operation operation = { req->opcode };
	struct choice choice;
	uint16_t status;

	thingmagic_access_take(req, &operation);
	if (!take_done(req))
		return;
	status = thingmagic_radio_fault(req->reader, antennas);
	if (status) {
		reply(req, status);
		return;
	}
	choice = thingmagic_radio_select(req, &operation.selection, antennas);
	if (!round_aim(req, &choice, antennas, ST_NO_TAG, broken_link(req->opcode))) {
		req->due += operation.timeout * MS;
		reply(req, ST_NO_TAG);
		return;
	}
	req->due += earlier(config.air_ms, operation.timeout) * MS;
	if (req->opcode == OP_READ)
		begin_reply(req, &operation, antennas);
	status = thingmagic_access_run(&operation, operation.selection.password, req->target,
				       &req->out, MAX_REPLY);
	if (status)
		req->out.len = 0;
	reply(req, status);
}

const struct command thingmagic_access_commands[] = {
	{ OP_WRITE_EPC, access_tag, ARGS },
	{ OP_WRITE, access_tag, ARGS },
	{ OP_LOCK, access_tag, ARGS },
	{ OP_KILL, access_tag, ARGS },
	{ OP_READ, access_tag, ARGS },
	{}
};

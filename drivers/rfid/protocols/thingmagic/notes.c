// SPDX-License-Identifier: GPL-2.0
/*
 * ThingMagic: a module forgets its settings when it restarts, which a weak supply
 * can make it do at any time. The commands that made them are kept, to be sent again.
 */

#include "thingmagic.h"

struct tm_note {
	u8 opcode;
	u8 len;
	u8 data[];
};

/* Does the new command overrule @note? */
static bool tm_notes_overrule(const struct tm_note *note, u8 opcode, const u8 *data, size_t len)
{
	if (note->opcode != opcode)
		return opcode == TM_SET_REGION && note->opcode == TM_SET_CHANNELS;

	switch (opcode) {
	case TM_SET_PORTS:
		return (note->data[0] == TM_PORTS_POWER) == (data[0] == TM_PORTS_POWER);
	case TM_SET_PIN:
		/* A level is a pin and a value. A direction has its pin second, and a level too. */
		return note->len <= len && note->data[note->len / 2 - 1] == data[len / 2 - 1];
	case TM_SET_OPTION:
	case TM_SET_GEN2:
		return !memcmp(note->data, data, 2);
	default:
		return true;
	}
}

static void tm_notes_remove(struct tm_state *state, struct tm_note *note)
{
	u8 *next = note->data + note->len;
	size_t rest = state->notes + state->noted - next;

	state->noted -= next - (u8 *)note;
	memmove(note, next, rest);
}

/* There is room for one of each setting, with the longest lists that a request can hold. */
void tm_notes_add(struct tm_state *state, u8 opcode, const u8 *data, size_t len)
{
	struct tm_note *note;
	size_t at = 0;

	while (at < state->noted) {
		note = (void *)state->notes + at;
		if (tm_notes_overrule(note, opcode, data, len))
			tm_notes_remove(state, note);
		else
			at += sizeof(*note) + note->len;
	}
	if (at + sizeof(*note) + len > sizeof(state->notes))
		return;

	note = (void *)state->notes + at;
	note->opcode = opcode;
	note->len = len;
	memcpy(note->data, data, len);
	state->noted += sizeof(*note) + len;
}

void tm_notes_clear(struct tm_state *state)
{
	state->noted = 0;
	state->own = (struct tm_aim){};
	state->region = 0;
	state->write_power = TM_WRITE_POWER_UNKNOWN;
}

/* The module has restarted, or may have. */
void tm_notes_restart(struct rfid_rx *rx, struct rfid_reader *reader)
{
	struct tm_state *state = tm_state(rx);

	state->restarted = true;
	state->ready = false;
	state->outputs = 0;
	/* Those may have been the boot loader's refusals. */
	memset(reader->refused, 0, sizeof(reader->refused));
}

/* Changes a setting, for as long as the line is attached. */
int tm_notes_set(struct rfid_op *op, const struct rfid_request *req)
{
	int err = rfid_call(op, req);

	if (!err)
		tm_notes_add(tm_state(op->rx), req->opcode, req->data, req->len);
	return err;
}

/* What the module refuses now is dropped, and fails this operation alone. */
int tm_notes_replay(struct rfid_op *op)
{
	struct tm_state *state = tm_state(op->rx);
	size_t at = 0;

	while (at < state->noted) {
		struct tm_note *note = (void *)state->notes + at;
		struct rfid_request req = { .opcode = note->opcode };
		u16 noted = state->noted;
		int err;

		rfid_put_bytes(&req, note->data, note->len);
		err = rfid_call(op, &req);

		/* A greeting on the way may have found another module, and cleared the notes. */
		if (state->noted != noted)
			return err ?: -EIO;
		if (op->reply.status == TM_UNKNOWN_OPCODE)
			state->doubt = true;
		else if (tm_refused(err))
			tm_notes_remove(state, note);
		if (err)
			return tm_refused(err) ? -EIO : err;
		at += sizeof(*note) + note->len;
	}
	return 0;
}

// SPDX-License-Identifier: GPL-2.0
/*
 * ThingMagic: making the module fit for a request. It is brought out of the boot
 * loader, given back its settings after a restart, and set up before it transmits.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include "thingmagic.h"

#define TM_BOOT_MS	1500
#define TM_SETUP_TRIES	2
#define TM_TARGET_ONLY	0x0100

static int tm_setup_boot(struct rfid_op *op)
{
	static const struct rfid_request boot = { .opcode = TM_BOOT, .timeout_ms = TM_BOOT_MS };
	struct tm_state *state = tm_state(op->rx);
	int err;

	err = state->doubt ? rfid_call_bare(op, TM_GET_PROGRAM, 1) : 0;
	if (err || !state->in_loader)
		return err;

	/* It may have gone on by itself meanwhile. */
	err = rfid_call(op, &boot);
	if (err == -EOPNOTSUPP)
		err = 0;
	state->in_loader = err;
	return err;
}

static int tm_setup_replay(struct rfid_op *op)
{
	struct tm_state *state = tm_state(op->rx);
	int err;

	if (!state->restarted)
		return 0;
	state->restarted = false;
	state->ready = false;
	err = tm_notes_replay(op);
	state->restarted |= !!err;
	return err;
}

/* Notes a setting as it is now, whoever made it. The reply's first @skip bytes are left out. */
static int tm_setup_keep(struct rfid_op *op, int err, size_t skip, size_t longest)
{
	const struct rfid_reply *reply = &op->reply;

	if (!err && !tm_state(op->rx)->restarted &&
	    reply->len > skip && reply->len <= skip + longest)
		tm_notes_add(tm_state(op->rx), TM_SETTER(reply->opcode), reply->data + skip,
			     reply->len - skip);
	return tm_refused(err) ? 0 : err;
}

/* A restart must bring neither a wider band nor a higher power than the module was found with. */
static int tm_setup_keep_limits(struct rfid_op *op)
{
	int err;

	err = rfid_call_bare(op, TM_GET_REGION, 1);
	if (err)
		return err;
	if (!op->reply.data[0])
		return -ECHRNG;

	err = tm_setup_keep(op, 0, 0, 1) ?:
	      tm_setup_keep(op, rfid_call_bare(op, TM_GET_CHANNELS, 0), 0, sizeof(op->reply.data));
	if (err)
		return err;
	if (tm_is(op, TM_SILION))
		return tm_setup_keep(op, tm_ports_ask(op, TM_PORTS_POWER), 0,
				     1 + TM_PORT_SIZE * RFID_MAX_ANTENNAS);
	return tm_setup_keep(op, rfid_call_byte(op, TM_GET_READ_POWER, 0), 1, 2) ?:
	       tm_setup_keep(op, rfid_call_byte(op, TM_GET_WRITE_POWER, 0), 1, 2);
}

static int tm_setup_key(struct rfid_op *op, u8 opcode, u16 key, size_t size, u32 value)
{
	struct rfid_request req;

	tm_key_request(&req, opcode, key, size, value);
	return rfid_call(op, &req);
}

/* Not all firmware has every option, and it reads tags without them. */
static int tm_setup_optional(int err)
{
	return tm_refused(err) ? 0 : err;
}

static int tm_setup_prepare(struct rfid_op *op)
{
	static const struct rfid_request gen2 = {
		.opcode = TM_SET_PROTOCOL, .len = 2, .data = { 0, TM_GEN2 },
	};
	struct tm_state *state = tm_state(op->rx);
	struct rfid_request list;
	u32 antennas = 0;
	int err;

	if (state->ready)
		return 0;

	/* Tags that share an EPC show themselves only by their data. */
	err = tm_setup_keep_limits(op) ?: tm_setup_optional(rfid_call(op, &gen2)) ?:
	      tm_setup_optional(tm_setup_key(op, TM_SET_OPTION, TM_KEY_MIX_DATA, 1, 0)) ?:
	      tm_setup_optional(tm_ports_get(op, &antennas));
	if (!err && rfid_op_ports(op) > 1)
		err = tm_setup_optional(tm_setup_key(op, TM_SET_OPTION, TM_KEY_MIX_ANTENNAS, 1, 0));
	if (err || state->restarted)
		return err;

	memset(&state->have, 0xff, sizeof(state->have));
	state->have.antennas = antennas;
	op->reader->antennas = antennas ?: 1;
	tm_ports_list(op, &list, op->reader->antennas);
	tm_notes_add(state, list.opcode, list.data, list.len);
	state->driven = true;
	state->ready = true;
	return 0;
}

/* Records in @have what the request that ended with @err has made of a setting. */
static int tm_setup_took(int err, u32 *have, u32 want, bool optional)
{
	if (optional)
		err = tm_setup_optional(err);
	*have = err ? U32_MAX : want;
	return err;
}

static int tm_setup_aim_ports(struct rfid_op *op)
{
	struct tm_state *state = tm_state(op->rx);
	u32 antennas = state->want.antennas ?: op->reader->antennas ?: 1;
	u32 port = state->want.port ?: __ffs(op->reader->antennas ?: 1) + 1;
	bool only = rfid_op_ports(op) == 1;
	struct tm_aim *have = &state->have;
	struct rfid_request req;
	int err = 0;

	if (have->antennas != antennas) {
		tm_ports_list(op, &req, antennas);
		err = tm_setup_took(rfid_call(op, &req), &have->antennas, antennas, only);
	}
	if (!err && have->port != port) {
		req = (struct rfid_request){
			.opcode = TM_SET_PORTS, .len = tm_is(op, TM_M7E) ? 1 : 2,
			.data = { port, port },
		};
		err = tm_setup_took(rfid_call(op, &req), &have->port, port, only);
	}
	return err;
}

static int tm_setup_aim(struct rfid_op *op)
{
	const struct tm_aim *want = &tm_state(op->rx)->want;
	struct tm_aim *have = &tm_state(op->rx)->have;
	const struct {
		u32 *have, want;
		u8 opcode, size;
		u16 key, code;
	} keys[] = {
		{ &have->session, want->session, TM_SET_GEN2, 1, TM_KEY_SESSION, want->session },
		{ &have->target, want->target, TM_SET_GEN2, 2, TM_KEY_TARGET,
		  TM_TARGET_ONLY | want->target },
		{ &have->q, want->q, TM_SET_GEN2, want->q ? 2 : 1, TM_KEY_Q,
		  want->q ? TM_Q_STATIC | (want->q - 1) : 0 },
		{ &have->unmerged, want->unmerged, TM_SET_OPTION, 1, TM_KEY_MERGE,
		  !want->unmerged },
	}, *key;
	int err = tm_setup_aim_ports(op);

	for (key = keys; !err && key < keys + ARRAY_SIZE(keys); key++) {
		if (*key->have == key->want)
			continue;
		err = tm_setup_key(op, key->opcode, key->key, key->size, key->code);
		err = tm_setup_took(err, key->have, key->want,
				    !key->want || key->key == TM_KEY_MERGE);
	}
	return err;
}

static int tm_setup(struct rfid_op *op, bool transmits)
{
	struct tm_state *state = tm_state(op->rx);
	int err, tries;

	err = rfid_reader_begin(op);
	if (err)
		return err;
	if (op->reader->streaming)
		return -EBUSY;

	state->busy = true;
	op->preparing++;
	/* It may restart on the way. */
	for (tries = 0; tries < TM_SETUP_TRIES; tries++) {
		err = tm_setup_boot(op) ?: tm_setup_replay(op);
		if (err)
			break;
		if (transmits && !state->restarted)
			err = tm_setup_prepare(op) ?: state->ready ? tm_setup_aim(op) : 0;
		if (!state->restarted || rfid_unanswered(err))
			break;
	}
	op->preparing--;
	state->busy = false;

	/* The boot loader refuses a setup. */
	state->doubt |= tm_refused(err);
	return !err && state->restarted ? -EIO : err;
}

int tm_setup_revive(struct rfid_op *op)
{
	return tm_setup(op, false);
}

/* Also gives the module &tm_state.want. */
int tm_setup_ready(struct rfid_op *op)
{
	return tm_setup(op, true);
}

static bool tm_setup_transmits(const struct rfid_request *req)
{
	switch (req->opcode) {
	case TM_SEARCH ... TM_READ:
	case TM_CLEAR:	/* it starts a round */
	case TM_STREAM:
		return true;
	case TM_GET_PORTS:
		return req->data[0] == TM_PORTS_CONNECTED;
	default:
		return false;
	}
}

int tm_setup_admit(struct rfid_op *op, const struct rfid_request *req)
{
	if (op->greeting || op->unheard || tm_state(op->rx)->busy)
		return 0;
	if (req->opcode == TM_STREAM && req->data[TM_STREAM_ACTION_AT] == TM_STREAM_STOP)
		return 0;
	return tm_setup(op, tm_setup_transmits(req));
}

/* Puts back the antennas and the Gen2 query. After a restart the notes see to that. */
int tm_setup_restore(struct rfid_op *op)
{
	struct tm_state *state = tm_state(op->rx);

	state->want = state->own;
	if (op->unheard)
		return state->ready ? tm_setup_aim(op) : 0;
	return tm_setup(op, state->ready);
}

// SPDX-License-Identifier: GPL-2.0
/* What a ThingMagic's tag commands have in common: selects, faults and a tag's record. */
#include "thingmagic.h"

#define ST_NO_PROTOCOL	0x0401
#define ST_RADIO_OFF	0x0405
#define ST_NO_ANTENNA	0x0503
#define ST_TOO_HOT	0x0504
#define ST_REFLECTED	0x0505
#define HOTTEST		85

#define PREFIX		0x80
#define SEVERAL		0x08
#define READ_AFTER	0x04
#define INVERT		0x08
#define LONG_MASK	0x20
#define EPC_BIT		32
#define PC_XPC		0x0200
#define FAILED_DATA	0x8000
#define META_PHASE	0x0020
#define MATCH_TO_B	5

enum { ANY, BY_EPC, BY_TID, BY_USER, BY_EPC_BANK, PASSWORD_ONLY, BY_LENGTH };

void thingmagic_radio_take_option(struct request *req, struct selection *selection)
{
	selection->option = take(req, 1);
	if (!(selection->option & PREFIX))
		return;
	selection->prefix = selection->option;
	take_require(req, !variant(SILION), 0);
	take_require(req, !(selection->prefix & READ_AFTER), ST_NO_FEATURE);
	selection->option = take(req, 1);
}

void thingmagic_radio_put_option(struct request *req, uint8_t prefix, uint8_t option)
{
	if (prefix)
		put8(&req->out, prefix);
	put8(&req->out, option);
}

static struct choice take_match(struct request *req, unsigned int option)
{
	unsigned int kind = option & 7;
	struct choice match = { .inverted = option & INVERT };

	take_require(req, kind != ANY && kind != PASSWORD_ONLY && kind <= BY_LENGTH, 0);
	if (kind == BY_LENGTH)
		return (struct choice){ .epc_bits = take_in(req, 2, 1, 8 * MAX_ID) };
	match.mask.bank = kind == BY_TID || kind == BY_USER ? kind : BANK_EPC;
	match.mask.start = kind == BY_EPC ? EPC_BIT : take(req, 4);
	match.mask.bits = take_in(req, option & LONG_MASK ? 2 : 1, 0, 8 * MAX_REPLY);
	match.mask.data = take_bytes(req, BYTES_FOR(match.mask.bits));
	return match;
}

void thingmagic_radio_take_selects(struct request *req, struct selection *selection,
				   bool with_password)
{
	unsigned int option = selection->option, kind = option & 7;

	if (with_password && kind != ANY && kind != BY_LENGTH)
		selection->password = take(req, 4);
	if (kind == ANY || kind == PASSWORD_ONLY)
		return;
	do {
		typeof(*selection->selects) *select = &selection->selects[selection->count++];

		select->match = take_match(req, option);
		if (!(selection->prefix & SEVERAL))
			return;
		select->flag = take_in(req, 1, 0, FLAG_SL);
		select->action = take_in(req, 1, 0, 7);
		option = take(req, 1);
	} while (option && selection->count < MAX_SELECTS);
	take_require(req, !option, 0);
}

uint16_t thingmagic_radio_unready(struct reader *reader)
{
	if (setting(reader, "protocol") != GEN2)
		return ST_NO_PROTOCOL;
	return setting(reader, "region") ? 0 : ST_RADIO_OFF;
}

uint16_t thingmagic_radio_fault(struct reader *reader, unsigned int antennas)
{
	uint16_t status = thingmagic_radio_unready(reader) ?: setting(reader, "fault");

	setting_value(reader, "fault")->number = 0;
	if (status)
		return status;
	if (setting(reader, "heat-check") && (int8_t)setting(reader, "temperature") > HOTTEST)
		return ST_TOO_HOT;
	if (antennas & reader->unplugged)
		return setting(reader, "antenna-check") ? ST_NO_ANTENNA : ST_REFLECTED;
	return 0;
}

unsigned int thingmagic_radio_antennas(struct reader *reader, unsigned int search_flags)
{
	return search_flags & SEARCH_LIST ? setting(reader, "antennas") :
	       BIT((setting(reader, "antenna") - 1) % 16);
}

struct choice thingmagic_radio_select(struct request *req, const struct selection *selection,
				      unsigned int antennas)
{
	struct choice choice = {};

	/* The carrier has been off, which session 0 does not outlast. */
	for (struct tag *tag = req->reader->field.first; tag; tag = tag->next)
		tag->quiet_until[0] = 0;
	if (!(selection->prefix & SEVERAL))
		return selection->selects[0].match;
	round_select(req, &choice, antennas, FLAG_SL, MATCH_TO_B);
	for (unsigned int i = 0; i < selection->count; i++) {
		round_select(req, &selection->selects[i].match, antennas,
			     selection->selects[i].flag, selection->selects[i].action);
		if (selection->selects[i].flag == FLAG_SL)
			choice.sel = 3;
	}
	return choice;
}

struct record thingmagic_radio_record(struct reader *reader, const struct tag *tag,
				      unsigned int antenna)
{
	struct tag sent = *tag;

	/* An empty XPC word goes before the EPC, and the PC's length and the CRC cover it. */
	if (tag_pc(tag) & PC_XPC && tag_id_len(tag) < MAX_ID) {
		memset(sent.epc + 4, 0, 2);
		memcpy(sent.epc + 6, tag_id(tag), tag_id_len(tag));
		sent.epc[2] += 1 << 3;
		tag_update_crc(&sent);
	}
	return store_record(reader, &sent, antenna);
}

static unsigned int phase_of(const struct record *record)
{
	return number_at(record->air + 2, 2) % (variant(SILION) ? 4096 : 180);
}

static void put_embedded(struct bytes *to, const struct extras *extras)
{
	if (extras->status && !variant(EMPTY_FAILURES)) {
		put(to, FAILED_DATA, 2);
		put(to, extras->status, 2);
	} else {
		put(to, 8 * extras->len, 2);
		put_bytes(to, extras->data, extras->len);
	}
}

void thingmagic_radio_put_metadata(struct request *req, unsigned int flags,
				   const struct record *record, const struct extras *extras)
{
	struct reader *reader = req->reader;
	unsigned int port = lowest_antenna(record->antennas) + 1;
	/* In the order of their flags. The one without a size is the embedded data. */
	const struct {
		size_t size;
		uint32_t value;
	} fields[] = {
		{ 1, earlier(record->count, UINT8_MAX) },
		{ 1, record->rssi },
		{ 1, variant(M7E) || variant(SILION) ? port : port * 0x11 },
		{ 3, extras->khz },
		{ 4, extras->ms },
		{ 2, phase_of(record) },
		{ 1, GEN2 },
		{ 0 },
		{ 1, reader->inputs & (BIT(setting(reader, "pins")) - 1) },
		{ 1, setting(reader, "q") },
		{ 1, setting(reader, "link-rate") },
		{ 1, setting(reader, "target") & 1 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		if (flags & BIT(i) && fields[i].size)
			put(&req->out, fields[i].value, fields[i].size);
		else if (flags & BIT(i))
			put_embedded(&req->out, extras);
}

void thingmagic_radio_put_record(struct request *req, unsigned int flags,
				 const struct record *record, const struct extras *extras)
{
	thingmagic_radio_put_metadata(req, flags, record, extras);
	if (req->opcode == OP_SILION)
		put8(&req->out, record->len + 4);
	else
		put(&req->out, 8 * (record->len + 4), 2);
	put_bytes(&req->out, record->air, 2);
	put_bytes(&req->out, record->id, record->len);
	if (variant(SECOND_PHASE) && flags & META_PHASE)
		put(&req->out, phase_of(record) ^ 1, 2);
	else
		put_bytes(&req->out, record->air + 2, 2);
}

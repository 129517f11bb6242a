// SPDX-License-Identifier: GPL-2.0
/* What an Aosid does with tags. */
#include "aosid.h"

#define OP_INVENTORY	0x20
#define OP_OLD_REPORT	0x10
#define OLD_EPC_SIZE	12
#define ERROR_NO_TAG	0x15
#define MAX_INFO	255
#define MODE_ACTIVE	1
#define WITH_EXTRA	3
#define OUTPUT_WIEGAND	2

static void put_identity(struct request *req, const struct tag *tag, unsigned int antenna)
{
	put8(&req->out, antenna);
	put(&req->out, tag_pc(tag), 2);
	put_bytes(&req->out, tag_id(tag), tag_id_len(tag));
}

static void report_no_tag(struct request *req)
{
	put8(&req->out, ERROR_NO_TAG);
	reply(req, RTN_FAILED);
}

static uint32_t key_of(struct reader *reader)
{
	unsigned int type = setting(reader, "encryption");

	return type ? type << 16 | setting(reader, "encryption-key") : 0;
}

static unsigned int scan(struct request *req,
			 void (*found)(struct request *req, struct tag *tag, unsigned int antenna))
{
	const struct choice all = {};
	unsigned int count = 0;

	round_begin(req);
	for (struct walk at = { setting(req->reader, "antennas") }; round_walk(req, &at, &all);
	     count++)
		found(req, at.tag, at.antenna);
	return count;
}

static void send_tag(struct request *req, const struct tag *tag, uint8_t status)
{
	put8(&req->out, tag->rssi);
	req->tags = 1;
	reply(req, status);
}

static void report_polled(struct request *req, struct tag *tag, unsigned int antenna)
{
	put_identity(req, tag, antenna);
	send_tag(req, tag, RTN_POLLED);
}

static void inventory(struct request *req)
{
	uint8_t count = earlier(scan(req, report_polled), UINT8_MAX);

	if (!round_end(req))
		return;
	if (!count) {
		report_no_tag(req);
		return;
	}
	if (variant(LONG_SUMMARY) || variant(SUMMARY_02))
		put8(&req->out, lowest_antenna(setting(req->reader, "antennas")));
	put8(&req->out, count);
	put8(&req->out, count);
	reply(req, variant(SUMMARY_02) ? RTN_POLLED : RTN_OK);
}

static void report_old(struct request *req, struct tag *tag, unsigned int antenna)
{
	put8(&req->out, antenna);
	put_bytes(&req->out, tag_id(tag), OLD_EPC_SIZE);
	req->tags = 1;
	reply(req, GET);
}

/* Appends the words only if @spare bytes of the frame remain after them. */
static enum outcome read_into(struct request *req, struct tag *tag, uint32_t password,
			      enum bank bank, size_t word, size_t words, size_t spare)
{
	if (req->out.len + 2 * words + spare > MAX_INFO)
		return OVERRUN;
	return tag_read(tag, password, bank, word, words, &req->out);
}

static void report_unasked(struct request *req, struct tag *tag, unsigned int antenna)
{
	struct reader *reader = req->reader;
	uint32_t key = key_of(reader);

	if ((key && (uint32_t)tag->key != key) ||
	    !round_report_is_due(tag, setting(reader, "same-id-time")))
		return;
	put_identity(req, tag, antenna);
	if (setting(reader, "read-type") == WITH_EXTRA)
		read_into(req, tag, setting(reader, "extra-password"),
			  setting(reader, "extra-bank") & 3, setting(reader, "extra-word"),
			  setting(reader, "extra-words"), 1);
	send_tag(req, tag, RTN_UNASKED);
}

bool aosid_tags_streaming(struct reader *reader)
{
	return setting(reader, "work-mode") == MODE_ACTIVE &&
	       setting(reader, "output") < OUTPUT_WIEGAND;
}

unsigned int aosid_tags_stream(struct request *req)
{
	struct reader *reader = req->reader;

	req->opcode = variant(OLD) ? OP_OLD_REPORT : OP_INVENTORY;
	if (!reader->last_command ||
	    now() >= reader->last_command + setting(reader, "read-delay") * SECOND)
		scan(req, variant(OLD) ? report_old : report_unasked);
	return 10 * setting(reader, "interval");
}

/* Starts the reply, or returns NULL if there is no more to do. */
static struct tag *aim(struct request *req)
{
	unsigned int antennas = setting(req->reader, "antennas");
	struct choice choice = round_match(req->reader);
	struct tag *tag;

	if (!take_done(req))
		return NULL;
	tag = round_aim(req, &choice, antennas, RTN_FAILED, RTN_FAILED);
	if (tag)
		put_identity(req, tag, lowest_antenna(antennas & tag->antennas));
	else
		report_no_tag(req);
	return tag;
}

/* No source has a code for any failure but a missing tag. */
static void conclude(struct request *req, bool done)
{
	if (done)
		return;
	req->out.len = 0;
	reply(req, RTN_FAILED);
}

static void read_or_write(struct request *req, bool writing)
{
	uint32_t password = take(req, 4);
	unsigned int bank = take_in(req, 1, 0, BANK_USER);
	unsigned int word = take(req, 1);
	unsigned int words = take_in(req, 1, 1, 255);
	const uint8_t *data = take_bytes(req, writing ? 2 * words : 0);
	struct field *field = &req->reader->field;
	struct tag *tag = aim(req);

	if (tag && writing)
		conclude(req, tag_write(field, tag, password, bank, word, words, data) == DONE);
	else if (tag)
		conclude(req, read_into(req, tag, password, bank, word, words, 0) == DONE);
}

static void read_words(struct request *req)
{
	read_or_write(req, false);
}

static void write_words(struct request *req)
{
	read_or_write(req, true);
}

static void lock_tag(struct request *req)
{
	uint32_t password = take(req, 4);
	uint32_t bits = take_in(req, 3, 0, BIT(20) - 1);
	struct tag *tag = aim(req);

	if (tag)
		conclude(req, tag_lock_bits(tag, password, bits >> 10, bits) == DONE);
}

static void kill_tag(struct request *req)
{
	uint32_t password = take(req, 4);
	struct tag *tag;

	/* A tag that cannot be recommissioned dies whatever these bits say. */
	take(req, 1);
	tag = aim(req);
	if (tag)
		conclude(req, tag_kill(tag, password) == DONE);
}

static void encrypt_tag(struct request *req)
{
	uint32_t password = take(req, 4), key = key_of(req->reader);
	struct tag *tag = aim(req);

	if (tag && key && (!password || tag_secure(tag, password) == DONE))
		tag_set(tag, "key", &tag->key, key);
	else if (tag)
		conclude(req, false);
}

const struct command aosid_tags_commands[] = {
	{ OP_INVENTORY, inventory, ROUND },
	{ 0x21, read_words, ARGS },
	{ 0x22, write_words, ARGS },
	{ 0x26, lock_tag, ARGS },
	{ 0x28, kill_tag, ARGS },
	{ 0x2a, encrypt_tag, ARGS },
	{}
};

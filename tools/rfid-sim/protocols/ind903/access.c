// SPDX-License-Identifier: GPL-2.0
/* The IND903's commands to tags. A Gen2 command goes to every tag that the match allows. */
#include "ind903.h"

/* What a frame has left for an EPC and the memory read. */
#define READ_ROOM	242
#define ALREADY_LOCKED	0xfe

struct job {
	enum outcome (*apply)(struct request *req, const struct job *job, struct tag *tag);
	uint8_t failure;
	uint32_t password;
	unsigned int bank, word, words, area, lock;
	const uint8_t *data;
};

void ind903_access_identity(struct request *req, const struct record *record, size_t extra)
{
	put8(&req->out, 4 + record->len + extra);
	put_bytes(&req->out, record->air, 2);
	put_bytes(&req->out, record->id, record->len);
	put_bytes(&req->out, record->air + 2, 2);
}

static uint8_t status_of(enum outcome outcome, uint8_t failure)
{
	if (outcome == WRONG_PASSWORD || outcome == WRONG_KILL_PASSWORD)
		return ST_WRONG_PASSWORD;
	return outcome == DONE ? ST_SUCCESS : failure;
}

/* The tag after @tag, or the first. */
static struct tag *next_target(struct request *req, struct tag *tag)
{
	struct choice choice = round_match(req->reader);
	unsigned int antennas = BIT(ind903_port_antenna(req));

	return tag ? tag_find(tag->next, &choice, antennas) : round_first_tag(req, &choice,
									      antennas);
}

/* Returns how many tags there are to work on. */
static unsigned int begin(struct request *req)
{
	unsigned int count = 0;

	if (!ind903_port_ready(req))
		return 0;
	/* The firmware collects the results where it keeps its inventory. */
	handle_clear_buffer(req);
	for (struct tag *tag = NULL; (tag = next_target(req, tag));)
		count++;
	if (variant(UCM601) && setting(req->reader, "multi-tag"))
		count = 0;
	if (!count)
		reply(req, ST_NO_TAG);
	return count;
}

static void end_record(struct request *req, uint8_t result)
{
	put8(&req->out, result);
	if (variant(UCM601))
		put8(&req->out, 1);
	else
		put8(&req->out, ind903_port_channel(req->reader, ind903_port_antenna(req)));
	put8(&req->out, 1);
	reply(req, 0);
}

static void take_range(struct request *req, struct job *job, unsigned int max_words)
{
	job->bank = take_or(req, 0, BANK_USER, BAD_BANK);
	job->word = take(req, variant(UCM601) ? 4 : 1);
	if (variant(UCM601))
		take_or(req, 0, 0, BAD_WORD_COUNT);
	job->words = take_or(req, 0, max_words, BAD_WORD_COUNT);
	take_require(req, job->word <= UINT16_MAX, 0);
	take_require(req, job->words, 0);
}

static uint8_t read_one(struct tag *tag, const struct job *job, struct bytes *memory)
{
	memory->len = 0;
	if (tag_id_len(tag) + 2 * job->words + variant(UCM601) > READ_ROOM)
		return BAD_WORD_COUNT;
	return status_of(tag_read(tag, job->password, job->bank, job->word, job->words, memory),
			 ST_READ_FAILED);
}

/* Only the tags that could be read are reported. */
static void read_words(struct request *req)
{
	uint8_t status = ST_READ_FAILED;
	unsigned int count = 0;
	struct bytes memory;
	struct job job = {};

	take_range(req, &job, 120);
	if (variant(UCM601) || (req->left && !variant(MANUAL)))
		job.password = take(req, 4);
	if (!begin(req))
		return;
	for (struct tag *tag = NULL; (tag = next_target(req, tag));) {
		status = read_one(tag, &job, &memory);
		count += status == ST_SUCCESS;
	}
	if (!count)
		reply(req, status);
	for (struct tag *tag = NULL; (tag = next_target(req, tag));) {
		struct record record = store_record(req->reader, tag, 0);

		if (read_one(tag, &job, &memory) != ST_SUCCESS)
			continue;
		put(&req->out, count, 2);
		ind903_access_identity(req, &record, memory.len);
		put_bytes(&req->out, memory.data, memory.len);
		/* Its length has two bytes. */
		if (variant(UCM601))
			put8(&req->out, 0);
		end_record(req, memory.len);
	}
}

static void run_job(struct request *req, const struct job *job)
{
	unsigned int count = begin(req);

	for (struct tag *tag = NULL; count && (tag = next_target(req, tag));) {
		struct record before = store_record(req->reader, tag, 0);

		put(&req->out, count, 2);
		ind903_access_identity(req, &before, 0);
		end_record(req, status_of(job->apply(req, job, tag), job->failure));
	}
}

static enum outcome write_one(struct request *req, const struct job *job, struct tag *tag)
{
	return tag_write(&req->reader->field, tag, job->password, job->bank, job->word, job->words,
			 job->data);
}

void ind903_access_write(struct request *req)
{
	struct job job = { write_one, ST_WRITE_FAILED, take(req, 4) };

	take_range(req, &job, 122);
	job.data = take_bytes(req, 2 * job.words);
	run_job(req, &job);
}

static enum outcome lock_one(struct request *req, const struct job *job, struct tag *tag)
{
	return tag_lock(tag, job->password, job->area, job->lock);
}

static void lock_tags(struct request *req)
{
	static const uint8_t locks[] = { 0, LOCK_CLOSED, LOCK_ALWAYS, LOCK_CLOSED | LOCK_ALWAYS };
	struct job job = { lock_one, ST_LOCK_FAILED, take(req, 4) };

	job.area = AREAS - take_or(req, 1, AREAS, BAD_LOCK_AREA);
	job.lock = locks[take_or(req, 0, 3, BAD_LOCK_ACTION)];
	run_job(req, &job);
}

static enum outcome kill_one(struct request *req, const struct job *job, struct tag *tag)
{
	return tag_kill(tag, job->password);
}

static void kill_tags(struct request *req)
{
	run_job(req, &(struct job){ kill_one, ST_KILL_FAILED, take(req, 4) });
}

/* Starts the reply, or returns NULL if there is no more to do. */
static struct tag *find_6b(struct request *req, const uint8_t *uid, uint8_t failure)
{
	struct choice choice = { .is_6b = true, .id = uid, .id_len = UID_SIZE };
	struct tag *tag;

	if (!ind903_port_ready(req))
		return NULL;
	tag = round_aim(req, &choice, BIT(ind903_port_antenna(req)), ST_NO_TAG, failure);
	if (tag)
		put8(&req->out, ind903_port_antenna(req));
	else
		reply(req, ST_NO_TAG);
	return tag;
}

static void read_6b(struct request *req)
{
	const uint8_t *uid = take_bytes(req, UID_SIZE);
	unsigned int address = take(req, 1);
	unsigned int len = take_in(req, 1, 1, 255);
	struct tag *tag = find_6b(req, uid, ST_READ_FAILED);

	if (tag && address + len > MEMORY_6B)
		reply(req, ST_READ_FAILED);
	else if (tag)
		put_bytes(&req->out, tag->user + address, len);
}

static void write_6b(struct request *req)
{
	const uint8_t *uid = take_bytes(req, UID_SIZE);
	unsigned int address = take(req, 1);
	unsigned int len = take_in(req, 1, 1, 255);
	const uint8_t *data = take_bytes(req, len);
	struct tag *tag = find_6b(req, uid, ST_WRITE_FAILED);

	if (tag)
		put8(&req->out, tag_write_6b(&req->reader->field, tag, address, data, len));
}

static void lock_6b(struct request *req)
{
	const uint8_t *uid = take_bytes(req, UID_SIZE);
	unsigned int address = take(req, 1);
	struct tag *tag = find_6b(req, uid, ST_LOCK_FAILED);

	if (tag && address >= MEMORY_6B)
		put8(&req->out, 0xff);
	else if (tag)
		put8(&req->out, tag_lock_6b(tag, address) ? 0 : ALREADY_LOCKED);
}

static void query_lock_6b(struct request *req)
{
	const uint8_t *uid = take_bytes(req, UID_SIZE);
	unsigned int address = take(req, 1);
	struct tag *tag = find_6b(req, uid, ST_READ_FAILED);

	if (tag)
		put8(&req->out, tag_locked_6b(tag, address) ? ALREADY_LOCKED : 0);
}

const struct command ind903_access_commands[] = {
	{ 0x81, read_words, ARGS },
	{ 0x82, ind903_access_write, ARGS },
	{ 0x83, lock_tags, ARGS },
	{ 0x84, kill_tags, ARGS },
	{ 0xb1, read_6b, ARGS },
	{ 0xb2, write_6b, ARGS },
	{ 0xb3, lock_6b, ARGS },
	{ 0xb4, query_lock_6b, ARGS },
	{}
};

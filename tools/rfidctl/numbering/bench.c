// SPDX-License-Identifier: GPL-2.0
/*
 * Looking at the tags on the reader, and giving one its id, passwords and locks.
 * A tag is always named by its TID, and each step can be taken again after any failure.
 */
#include <endian.h>

#include "lib/event.h"
#include "numbering/bench.h"
#include "reader/reader.h"
#include "reader/target.h"

#define MIN_TID_WORDS	4	/* fewer hold no serial number */
#define MAX_TID_WORDS	12
#define LOOK_ROUNDS	5
#define MAX_FAILED_ROUNDS 5
#define ROUND_DEPTH	4096

/* The two halves of the reserved bank. */
enum { KILL, ACCESS, PASSWORDS };

__u32 bench_tid_words = 6;

static __u32 old_password, passwords[PASSWORDS], given;
static const char *password_files[PASSWORDS];
static struct device *dev;
/* By TID, for tags that the reader says it has written: whether that has had its warning. */
static json_t *claims;

const struct field bench_options[] = {
	[KILL] = { "kill-password", "give each tag this kill password", &kind_password,
		   AT(passwords[KILL]), SETS(given, BIT(KILL)), .attr = SECRET },
	[ACCESS] = { "access-password", "give each tag this access password", &kind_password,
		     AT(passwords[ACCESS]), SETS(given, BIT(ACCESS)), .attr = SECRET },
	{ "kill-password-file", "read the first from a file", &kind_string,
	  AT(password_files[KILL]), SETS(given, BIT(KILL)) },
	{ "access-password-file", "read the second from a file", &kind_string,
	  AT(password_files[ACCESS]), SETS(given, BIT(ACCESS)) },
	{ "lock", "protect the EPC and both passwords with the access password" },
	{ "lock-forever", "the same, but the EPC can never be changed again" },
	{ "tid-words", "words of the TID that tell the tags apart (default 6)", &kind_number,
	  AT(bench_tid_words), .unit = "words" },
	{}
};

static bool locking(void)
{
	return option_given("lock") || option_given("lock-forever");
}

void bench_prepare(void)
{
	int i;

	for (i = 0; i < PASSWORDS; i++) {
		option_exclude(bench_options[i].name, bench_options[PASSWORDS + i].name);
		if (password_files[i])
			password_read_file(&bench_options[i], password_files[i]);
	}
	old_password = password_get();
	if (bench_tid_words < MIN_TID_WORDS || bench_tid_words > MAX_TID_WORDS)
		die_usage("--tid-words must be %d to %d", MIN_TID_WORDS, MAX_TID_WORDS);
	if (locking() && !passwords[ACCESS])
		die_usage("a lock protects nothing without an --access-password other than 0");
	if (option_given("lock-forever"))
		option_confirm("a permanent lock can never be changed");
}

static struct rfid_target target_of(const char *tid, __u32 password)
{
	struct rfid_target target = {
		RFID_TARGET_MASK, password, .mask = { RFID_BANK_TID, 0, 16 * bench_tid_words }
	};

	parse_hex(tid, target.mask.data, sizeof(target.mask.data));
	return target;
}

/* Refuses what the reader cannot do, before the first tag. */
void bench_open(const struct roster *roster)
{
	struct rfid_write_epc trial = { { RFID_CMD_DRY_RUN }, target_of("", 0) };
	const struct rfid_info *info;
	size_t i;
	int err;

	claims = json_object();
	dev = reader_open(true);
	reader_set_queue(dev, &(struct rfid_queue){ .depth = ROUND_DEPTH });
	info = reader_info(dev);
	if (info->features & RFID_FEATURE_STREAMING)
		die("%s: the reader is streaming; use 'rfidctl set mode answer' first", dev->name);
	if (!device_supports(info, RFID_IOC_WRITE_EPC) || !(info->inventory & RFID_INVENTORY_READ))
		die("%s: this reader cannot both read a TID and write an EPC", dev->name);
	if (locking() && !device_supports(info, RFID_IOC_LOCK))
		die("%s: this reader cannot lock a tag", dev->name);

	for (i = 0; i < roster->count; i++) {
		if (roster->rows[i]->len <= trial.epc_len)
			continue;
		trial.epc_len = roster->rows[i]->len;
		err = device_ioctl(dev, RFID_IOC_WRITE_EPC, &trial);
		if (err == ERANGE)
			die("%s: %s is longer than this reader can write", dev->name,
			    identity_hex(roster->rows[i]->epc, trial.epc_len));
		if (err)
			die("%s", explain(dev, err, &trial.cmd));
	}
}

/* Anything else is no matter of one tag or one frame, and will not go away by itself. */
static bool may_pass(int err)
{
	static const int errors[] = {
		ENODATA, ECOMM, ENOTUNIQ, EMLINK, EACCES, EKEYREJECTED, ERANGE, EOPNOTSUPP, EIO,
		EPROTO, ETIMEDOUT, ENOBUFS, EINTR,
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(errors); i++)
		if (errors[i] == err)
			return true;
	return false;
}

static void take_sightings(struct bench_view *view)
{
	struct event_cursor cursor = { dev, event_now_ns() };
	const struct rfid_event *event;

	while ((event = event_next(&cursor))) {
		const struct rfid_tag *tag = &event->tag;
		const char *epc;

		view->crowded |= event->type == RFID_EVENT_OVERFLOW;
		if (event->type != RFID_EVENT_TAG || tag->id_type != RFID_ID_EPC)
			continue;
		epc = identity_hex(tag->id, tag->id_len);
		view->crowded |= !!(tag->flags & RFID_TAG_SHARED_EPC);
		if (event_tid_length(tag) == 2 * bench_tid_words)
			put_string(view->tags, identity_hex(tag->data, tag->data_len), epc);
		else
			put(view->unread, epc, json_null());
	}
}

void bench_look(struct bench_view *view)
{
	int rounds = 0, failed = 0, err;
	const char *tid;
	json_t *epc;

	*view = (struct bench_view){ json_object(), json_object() };
	reader_discard(dev);
	while (rounds < LOOK_ROUNDS) {
		struct rfid_inventory round = {
			.flags = RFID_INVENTORY_READ, .bank = RFID_BANK_TID,
			.count = bench_tid_words,
		};

		err = device_ioctl(dev, RFID_IOC_INVENTORY, &round);
		take_sightings(view);
		if (err == ENOTUNIQ || err == ENOBUFS)
			view->crowded = true;
		else if (err && (!may_pass(err) || ++failed == MAX_FAILED_ROUNDS))
			die("%s", explain(dev, err, &round.cmd));
		else if (err)
			continue;
		rounds++;
	}
	json_object_foreach(view->tags, tid, epc)
		json_object_del(view->unread, json_string_value(epc));
}

/* @cmd starts the argument. */
static int send_to_tag(unsigned long request, struct rfid_cmd *cmd, struct bench_failure *failure)
{
	int err = device_ioctl(dev, request, cmd);

	if (!err)
		return 0;
	if (!may_pass(err))
		die("%s", explain(dev, err, cmd));
	failure->certain = (err == EACCES || err == EKEYREJECTED || err == ERANGE ||
			    err == EOPNOTSUPP) && !(cmd->result & RFID_RESULT_MAY_HAVE_HAPPENED);
	snprintf(failure->text, sizeof(failure->text), "%s", explain_error(dev, err, cmd));
	return err;
}

/* Some readers report writes that they did not do. */
static int compare(bool same, const char *what, struct bench_failure *failure)
{
	if (!same) {
		failure->certain = false;
		snprintf(failure->text, sizeof(failure->text), "its %s back differently", what);
	}
	return same ? 0 : EBADMSG;
}

/* For a tag that lacks its id. A twin that took it and left shows in no other way. */
static void doubt_claim(const char *tid, const char *epc)
{
	if (!json_is_false(json_object_get(claims, tid)))
		return;
	warning("tag %s did not take %s, though the reader reported success; %s", tid, epc,
		"a tag that passed by may have it, so check those that were near");
	put(claims, tid, json_true());
}

static int write_epc(const char *tid, const char *old_epc, const char *epc,
		     struct bench_failure *failure)
{
	struct rfid_write_epc write = { .target = target_of(tid, old_password) };
	struct rfid_access check = {
		.target = target_of(tid, 0), .bank = RFID_BANK_EPC, .word = PC_WORD,
	};
	int err = 0;

	write.epc_len = parse_hex(epc, write.epc, sizeof(write.epc)) / 2;
	check.count = 1 + write.epc_len / 2;
	if (strcmp(old_epc, epc)) {
		doubt_claim(tid, epc);
		err = send_to_tag(RFID_IOC_WRITE_EPC, &write.cmd, failure);
		if (err == EMLINK)
			warning("a second tag came into view while %s was written, %s", epc,
				"and may have it too; check those that were near");
		if (!err && !json_object_get(claims, tid))
			put(claims, tid, json_false());
	}
	err = err ?: send_to_tag(RFID_IOC_READ, &check.cmd, failure) ?:
	      compare(check.data[0] >> PC_LENGTH_SHIFT == write.epc_len / 2 &&
		      !memcmp(check.data + 2, write.epc, write.epc_len), "EPC reads", failure);
	if (err == EBADMSG)
		doubt_claim(tid, epc);
	if (!err)
		json_object_del(claims, tid);
	return err;
}

static int read_passwords(const char *tid, __u32 password, __be32 held[PASSWORDS],
			  struct bench_failure *failure)
{
	struct rfid_access read = {
		.target = target_of(tid, password), .bank = RFID_BANK_RESERVED,
		.count = 2 * PASSWORDS,
	};
	int err = send_to_tag(RFID_IOC_READ, &read.cmd, failure);

	memcpy(held, read.data, PASSWORDS * sizeof(*held));
	return err;
}

/* An earlier attempt may have left the old access password, the new one, or half of each. */
static int find_passwords(const char *tid, __be32 held[PASSWORDS], struct bench_failure *failure)
{
	const __u32 candidates[] = {
		old_password, passwords[ACCESS],
		(passwords[ACCESS] & 0xffff0000) | (old_password & 0xffff),
	};
	size_t count = given & BIT(ACCESS) ? ARRAY_SIZE(candidates) : 1, i;
	int err = EACCES;

	for (i = 0; i < count && (err == EACCES || err == EKEYREJECTED); i++)
		err = read_passwords(tid, candidates[i], held, failure);
	return err;
}

static int write_passwords(const char *tid, struct bench_failure *failure)
{
	struct rfid_access write = { .bank = RFID_BANK_RESERVED };
	__be32 held[PASSWORDS], wanted[PASSWORDS];
	int err = find_passwords(tid, held, failure), i;

	for (i = 0; i < PASSWORDS; i++) {
		wanted[i] = given & BIT(i) ? htobe32(passwords[i]) : held[i];
		if (wanted[i] == held[i])
			continue;
		write.word = write.count ? write.word : 2U * i;
		memcpy(write.data + 2 * write.count, &wanted[i], sizeof(*wanted));
		write.count += 2;
	}
	if (err || !write.count)
		return err;
	write.target = target_of(tid, be32toh(held[ACCESS]));
	return send_to_tag(RFID_IOC_WRITE, &write.cmd, failure) ?:
	       read_passwords(tid, be32toh(wanted[ACCESS]), held, failure) ?:
	       compare(!memcmp(held, wanted, sizeof(held)), "passwords read", failure);
}

/* Left open, the kill password could be set by anyone, and the access password read. */
static int lock_areas(const char *tid, struct bench_failure *failure)
{
	struct rfid_lock lock = { .target = target_of(tid, passwords[ACCESS]) };
	int err = 0;

	for (lock.area = RFID_AREA_KILL_PASSWORD; !err && lock.area <= RFID_AREA_EPC; lock.area++) {
		lock.action = lock.area == RFID_AREA_EPC && option_given("lock-forever") ?
			      RFID_LOCK_FOREVER : RFID_LOCK_PASSWORD;
		err = send_to_tag(RFID_IOC_LOCK, &lock.cmd, failure);
	}
	return err;
}

/* One attempt at all that is still to be done to a tag. */
bool bench_number(const char *tid, const char *old_epc, const char *epc,
		  struct bench_failure *failure)
{
	failure->error = write_epc(tid, old_epc, epc, failure) ?:
			 (given ? write_passwords(tid, failure) : 0) ?:
			 (locking() ? lock_areas(tid, failure) : 0);
	return !failure->error;
}

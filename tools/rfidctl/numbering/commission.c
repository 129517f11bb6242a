// SPDX-License-Identifier: GPL-2.0
/*
 * Each turn looks at the reader afresh and makes one attempt on one tag. So a failed
 * write, a swapped tag and a run that was killed all take the same way on.
 */
#include "base/wait.h"
#include "lib/event.h"
#include "numbering/bench.h"
#include "numbering/commission.h"
#include "numbering/ledger.h"
#include "output/print.h"
#include "parser/option.h"
#include "reader/target.h"

#define PAUSE_MS	100
/* Attempts on one tag. A failure that is not the radio's counts for several. */
#define MAX_STRIKES	24
#define CERTAIN_STRIKES	8

#define SEVERAL		"several tags are in view; leave one new tag alone on the reader"
#define NO_TID		"a tag does not give its TID; bring it closer, or try --tid-words 4"

static const char *path, *log_path;
static char first[200], released[200];
static __u32 count;

static struct roster roster;
static size_t done, next_row;	/* the rows before the next are all paired */
static json_t *last_tags;	/* those of the previous look */
static json_t *rejected;	/* as keys, the TIDs that were given up and are still in view */
static struct {
	char tid[IDENTITY_HEX_SIZE];
	unsigned int strikes;
	struct bench_failure failure;
} current;

static const struct field commission_options[] = {
	{ "log", "pairs each id with a TID; give the same one to go on", &kind_string,
	  AT(log_path), .attr = REQUIRED },
	{ "first", "in place of a FILE: the first id of a range, in hex or as a URI", &kind_text,
	  AT(first) },
	{ "count", "and how many ids it has", &kind_number, AT(count) },
	{ "decimal", "count the hex without letters: 0100 follows 0099" },
	{ "release", "first free the id of the destroyed, unfinished tag with this TID", &kind_text,
	  AT(released) },
	{}
};

static const struct field file_operand[] = { { "FILE", NULL, &kind_string, AT(path) }, {} };

static const struct roster_row *row_of(const char *epc)
{
	__u8 bytes[RFID_EPC_MAX];
	int digits = parse_hex(epc, bytes, sizeof(bytes));

	return roster_find(&roster, bytes, digits / 2);
}

static const char *epc_at(size_t n)
{
	return identity_hex(roster.rows[n]->epc, roster.rows[n]->len);
}

/* @tid may be NULL. Output that nobody reads is a failure here: tags would be mixed up. */
static void tell(const char *type, const char *words, const char *epc, const char *tid)
{
	const struct roster_row *row = row_of(epc);
	json_t *object = json_pack("{ss ss ss* sI sI}", "type", type, "epc", epc, "tid", tid,
				   "done", (json_int_t)done, "total", (json_int_t)roster.count);

	if (row)
		roster_describe(&roster, row, object);
	if (options.json) {
		json_dumpf(object, stdout, JSON_COMPACT | JSON_ENSURE_ASCII);
	} else {
		printf("%zu/%zu  %s %s%s%s", done, roster.count, words, epc, tid ? "  tid=" : "",
		       tid ?: "");
		print_cells(json_object_get(object, "columns"));
	}
	json_decref(object);
	if (putchar('\n') == EOF || fflush(stdout))
		die("cannot write the output: %m");
}

static const char *next_free_epc(void)
{
	while (next_row < roster.count && ledger_tid_of(epc_at(next_row)))
		next_row++;
	return next_row < roster.count ? epc_at(next_row) : NULL;
}

static const char *first_unfinished_epc(void)
{
	size_t n = 0;

	while (ledger_is_done(epc_at(n)))
		n++;
	return epc_at(n);
}

static void ask_for_tag(void)
{
	const char *epc = next_free_epc();

	if (done == roster.count)
		return;
	if (epc)
		return tell("waiting", "present a new tag for", epc, NULL);
	epc = first_unfinished_epc();
	tell("waiting", "present again the unfinished tag of", epc, ledger_tid_of(epc));
}

static void tell_unfinished(const char *epc)
{
	tell("unfinished", "present again, now or later, the unfinished tag of", epc,
	     ledger_tid_of(epc));
}

/* Its id is free again only if the tag has been seen with another EPC since the last write. */
static void reject(const char *tid, const char *held)
{
	const char *epc = strdupa(ledger_epc_of(tid));

	warning("tag %s: %s", tid, current.failure.text);
	put(rejected, tid, json_null());
	*current.tid = '\0';
	if (strcmp(held, epc) && !ledger_is_done(epc)) {
		ledger_add(LEDGER_RELEASED, epc, tid);
		next_row = 0;
	}
	tell("rejected", ledger_tid_of(epc) ? "put this tag aside; it keeps" :
	     "put this tag aside; it did not take", epc, tid);
	ask_for_tag();
}

static const char *reserve(const char *tid, const char *held)
{
	const char *epc = next_free_epc();

	if (!epc) {
		epc = first_unfinished_epc();
		die("no id is left for tag %s: %s is reserved for the unfinished tag %s; %s", tid,
		    epc, ledger_tid_of(epc), "present that, or destroy it and --release its TID");
	}
	ledger_add(LEDGER_RESERVED, epc, tid);
	if (row_of(held) && !ledger_tid_of(held))
		warning("tag %s had %s, a later id of this batch; is %s the right log?", tid, held,
			log_path);
	return ledger_epc_of(tid);
}

/* Returns NULL, or what the operator has to change. */
static const char *attempt(const char *tid, const char *held)
{
	const char *epc = ledger_epc_of(tid) ?: reserve(tid, held);

	if (strcmp(tid, current.tid)) {
		snprintf(current.tid, sizeof(current.tid), "%s", tid);
		current.strikes = 0;
	}
	if (current.strikes >= MAX_STRIKES) {
		reject(tid, held);
	} else if (bench_number(tid, held, epc, &current.failure)) {
		*current.tid = '\0';
		if (!ledger_is_done(epc)) {
			ledger_add(LEDGER_DONE, epc, tid);
			done += !!row_of(epc);
		}
		tell("done", "written", epc, tid);
		ask_for_tag();
	} else if (current.failure.error != ENOTUNIQ) {
		current.strikes += current.failure.certain ? CERTAIN_STRIKES : 1;
	}
	return *current.tid && current.failure.error == ENOTUNIQ ? SEVERAL : NULL;
}

/* A write can reach a tag that slipped into view. That one must not leave with the id. */
static bool is_stray(const char *tid, const char *held)
{
	const char *owner = ledger_tid_of(held);

	return owner && strcmp(owner, tid) && !ledger_is_done(held);
}

static void greet(const char *tid, const char *held)
{
	const char *epc = ledger_epc_of(tid);

	if (is_stray(tid, held))
		warning("tag %s holds %s, which is another's; do not use it before it is written",
			tid, held);
	else if (epc && ledger_is_done(epc) && strcmp(epc, held))
		warning("tag %s was given %s, but holds %s, and is left alone; %s", tid, epc, held,
			"it was rewritten, or these tags' TIDs have no serial number");
	else if (epc && ledger_is_done(epc))
		tell("already", "this tag already has", epc, tid);
}

static void note_comings_and_goings(json_t *tags)
{
	const char *tid;
	json_t *epc;
	void *next;

	json_object_foreach(tags, tid, epc)
		if (!json_object_get(last_tags, tid) ||
		    (!json_equal(epc, json_object_get(last_tags, tid)) &&
		     is_stray(tid, json_string_value(epc))))
			greet(tid, json_string_value(epc));
	json_object_foreach_safe(rejected, next, tid, epc)
		if (!json_object_get(tags, tid))
			json_object_del(rejected, tid);
	if (*current.tid && !json_object_get(tags, current.tid)) {
		tell_unfinished(ledger_epc_of(current.tid));
		*current.tid = '\0';
		ask_for_tag();
	}
	json_decref(last_tags);
	last_tags = json_incref(tags);
}

/* Returns the TID of the tag to work on, or else NULL and perhaps an @obstacle. */
static const char *choose(const struct bench_view *view, const char **obstacle)
{
	const char *key, *chosen = NULL, *own;
	unsigned int open = 0, unread = 0;
	json_t *epc;

	json_object_foreach(view->tags, key, epc) {
		own = ledger_epc_of(key);
		if (json_object_get(rejected, key))
			continue;
		if (is_stray(key, json_string_value(epc)))
			return key;
		if (!own || !ledger_is_done(own)) {
			chosen = key;
			open++;
		}
	}
	json_object_foreach(view->unread, key, epc)
		unread += !ledger_is_done(key);
	*obstacle = view->crowded || open + unread > 1 ? SEVERAL : unread ? NO_TID : NULL;
	return *obstacle ? NULL : chosen;
}

/* An obstacle that lasts for one turn is only a tag on its way in or out. */
static void take_turn(void)
{
	static const char *last_obstacle;
	static unsigned int lasted;
	const char *obstacle = NULL, *tid;
	struct bench_view view;

	bench_look(&view);
	if (!view.crowded)
		note_comings_and_goings(view.tags);
	tid = choose(&view, &obstacle);
	if (tid && !wait_interrupted)
		obstacle = attempt(tid, json_string_value(json_object_get(view.tags, tid)));
	lasted = obstacle && last_obstacle && !strcmp(obstacle, last_obstacle) ? lasted + 1 : 0;
	last_obstacle = obstacle;
	if (lasted == 1)
		warning("%s", obstacle);
	if (!tid || obstacle)
		wait_for(NULL, 0, event_now_ns() + PAUSE_MS * NS_PER_MS);
	json_decref(view.tags);
	json_decref(view.unread);
}

/* By the tag and not the id, which the next tag may hold when the same command is run again. */
static void free_id(const struct identity *tag)
{
	const char *tid = identity_hex(tag->epc, tag->digits / 2), *epc = ledger_epc_of(tid);

	if (!epc)
		warning("no id is reserved for the TID %s, so there is nothing to release", tid);
	else if (ledger_is_done(epc))
		die("%s is on the finished tag %s, so it cannot be released", epc, tid);
	else
		ledger_add(LEDGER_RELEASED, epc, tid);
}

static void take_batch(void)
{
	if (!path == !*first)
		die_usage("give either a FILE of ids, or --first and --count");
	if (path && (option_given("count") || option_given("decimal")))
		die_usage("--count and --decimal go with --first");
	if (path)
		roster_read(&roster, path);
	else
		roster_range(&roster, first, count, option_given("decimal"));
}

static void run_commission(union argument *arg)
{
	struct identity id;
	size_t n;

	if (*released && (identity_parse_words(released, &id) || id.is_uri))
		die_usage("--release takes a TID in hex, as the log has it");
	bench_prepare();
	take_batch();
	bench_open(&roster);
	ledger_open(log_path, bench_tid_words);
	if (*released)
		free_id(&id);
	for (n = 0; n < roster.count; n++)
		done += ledger_is_done(epc_at(n));
	for (n = 0; n < roster.count; n++)
		if (ledger_tid_of(epc_at(n)) && !ledger_is_done(epc_at(n)))
			tell_unfinished(epc_at(n));

	rejected = json_object();
	wait_catch_signals();
	ask_for_tag();
	while (done < roster.count && !wait_interrupted)
		take_turn();
	if (done < roster.count)
		die("stopped with %zu of %zu done; the same command goes on", done, roster.count);
	if (!options.json)
		printf("%zu/%zu  all done\n", done, roster.count);
}

const struct command commission_commands[] = {
	{ "commission", "write the ids of a CSV file or a range, one to each tag",
	  "commission bibs.csv --log bibs.log\n"
	  "commission --first 000000000000000000000001 --count 500 --decimal --log bibs.log\n"
	  "commission ids.csv --log ids.log --access-password-file secret.txt --lock",
	  run_commission, { commission_options, identity_options, bench_options, password_options,
			    option_yes, option_address }, file_operand,
	  .request = RFID_IOC_WRITE_EPC },
	{}
};

// SPDX-License-Identifier: GPL-2.0
/* AccessSpecs, judged by what has happened to the simulator's tags. */
#include <string.h>

#include "llrp/llrp.h"

#define EVERYTHING	"--allow write,lock --allow kill"
#define FIELD		"--tag user=1111 --tag user=2222,access=11223344,kill=55667788 --air-time 100"

#define ACCESSSPEC(id, runs, patterns, ops) \
	"(207:" id "0000 01 00" ALL "(208:01" runs ")(209:(338:" patterns ")" ops "))"
#define ANY_TAG		"(339:60 0000 0000 0000)"
#define BY_EPC(byte)	"(339:60 0078 0008 FF 0008" byte ")"
#define BY_TID(byte)	"(339:A0 0058 0008 FF 0008" byte ")"
#define READ		"(341:0001 00000000 C0 0000 0001)"
#define WRITE		"(342:0002 00000000 C0 0000 0001 ABCD)"
#define BLOCK_WRITE	"(347:0003 00000000 C0 0001 0002 0102 0304)"
#define ERASE		"(346:0004 00000000 C0 0000 0001)"
#define LOCK(how)	"(344:0005 11223344 (345:" how "))"
#define KILL(password)	"(343:0006" password ")"

static void permissions(const void *arg)
{
	static const struct { const char *op, *option, *refusal; } rows[] = {
		{ READ, "" }, { WRITE, "write", "100/342/209" }, { ERASE, "write", "100/346/209" },
		{ BLOCK_WRITE, "write", "100/347/209" }, { LOCK("00 04"), "lock", "100/344/209" },
		{ KILL("55667788"), "kill", "100/343/209" },
	};
	struct served s = llrp_start("dl6960", FIELD, arg);

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		CHECK_STR(llrp_ask(s.client, ADD_ACCESSSPEC,
				   text(ACCESSSPEC(FIRST, "0000", ANY_TAG, READ "%s"), rows[i].op)),
			  strstr(arg, rows[i].option) ? "0" : rows[i].refusal);
		ASK(s.client, DELETE_ACCESSSPEC, ALL);
	}
}

static void start(const struct served *s)
{
	ASK(s->client, ENABLE_ACCESSSPEC, ALL);
	llrp_enable(s->client, ROSPEC(FIRST, AT_ONCE, NO_STOP, AISPEC(EVERY_ANTENNA, NO_STOP, "")
				      REPORTS("00 0000", "0000")));
}

/* The records with results, once the specs have had their time. */
static char *results(const struct served *s)
{
	llrp_listen(s->client, 8000);
	ASK(s->client, DELETE_ROSPEC, ALL);
	ASK(s->client, GET_REPORT, "");
	for (size_t i = 0; i < s->client->records; i++)
		if (!strchr(s->client->first[i].text, ' '))
			*s->client->first[i].text = '\0';
	return llrp_seen(s->client);
}

/* Each spec runs once. */
static const struct row {
	const char *name, *patterns, *ops, *results, *journal;
} rows[] = {
	{ "a write, read back", BY_EPC("01"), WRITE READ, "01 350=0000020001 349=0000010001ABCD",
	  "#1 write user:0 1111 ABCD" },
	{ "a block write", BY_EPC("01"), BLOCK_WRITE, "01 354=0000030002",
	  "#1 write user:1 00000000 01020304" },
	{ "an erase", BY_EPC("01"), ERASE, "01 353=000004", "#1 write user:0 1111 0000" },
	{ "a lock stops a write, and that the rest", BY_EPC("02"), LOCK("00 04") WRITE READ,
	  "02 352=000005 350=0200020000", "#2 lock user open locked" },
	{ "locks for good", BY_EPC("02"), "(344:0005 11223344 (345:01 02)(345:02 04))",
	  "02 352=000005", "#2 lock epc open always-locked\n#2 lock user open always-open" },
	{ "a kill", BY_EPC("02"), KILL("55667788"), "02 351=000006", "#2 kill killed 0 1" },
	{ "a kill with no password", BY_EPC("02"), KILL(ALL), "02 351=010006", "" },
	{ "a kill with a wrong one", BY_EPC("02"), KILL(FIRST), "02 351=030006", "" },
	{ "a write past the end", BY_EPC("01"), "(342:0002 00000000 C0 0040 0001 ABCD)",
	  "01 350=0100020000", "" },
	{ "a read past the end", BY_EPC("01"), "(341:0001 00000000 C0 0040 0001)",
	  "01 349=0100010000", "" },
	{ "the tag is followed to its new EPC", BY_EPC("01"),
	  "(342:0002 00000000 40 0007 0001 0099)" READ, "01 350=0000020001 349=00000100011111",
	  "#1 write epc:7 0001 0099" },
	{ "a pattern on the TID", BY_TID("02"), WRITE, "02 350=0000020001",
	  "#2 write user:0 2222 ABCD" },
	{ "one that must not match", "(339:40 0078 0008 FF 0008 01)", READ, "02 349=00000100012222",
	  "" },
	{ "one with bits left out", "(339:E0 0000 0010 0F00 0010 F2FF)", READ,
	  "02 349=00000100012222", "" },
	{ "two that no tag fits", BY_EPC("01") BY_TID("02"), WRITE, "", "" },
};

static void run_row(const void *arg)
{
	const struct row *row = arg;
	struct served s = llrp_start("dl6960", FIELD, EVERYTHING);

	ASK(s.client, ADD_ACCESSSPEC, text(ACCESSSPEC(FIRST, "0001", "%s", "%s"), row->patterns,
					   row->ops));
	start(&s);
	CHECK_STR(results(&s), row->results);
	CHECK_STR(sim_ask(s.sim, "journal"), row->journal);
	ASK(s.client, GET_ACCESSSPECS, "");
	CHECK_EQ(!s.client->rest_len, !!*row->results);
}

static void oldest_first(const void *unused)
{
	struct served s = llrp_start("dl6960", FIELD, EVERYTHING);

	/* Another ROSpec's, and another antenna's. */
	ASK(s.client, ADD_ACCESSSPEC,
	    "(207:00000008 0000 01 00" SECOND "(208:00 0000)(209:(338:" ANY_TAG ")" ERASE "))");
	ASK(s.client, ADD_ACCESSSPEC,
	    "(207:00000009 0002 01 00" ALL "(208:00 0000)(209:(338:" ANY_TAG ")" ERASE "))");
	ASK(s.client, ADD_ACCESSSPEC, ACCESSSPEC(SECOND, "0000", BY_EPC("02"), READ));
	ASK(s.client, ADD_ACCESSSPEC, ACCESSSPEC(FIRST, "0003", ANY_TAG, WRITE));
	start(&s);
	CHECK_STR(results(&s), "01 350=0000020001; 02 349=00000100012222");
	CHECK_EQ(sim_stat(s.sim, "writes"), 3);

	ASK(s.client, DELETE_ACCESSSPEC, "00000008");
	ASK(s.client, DELETE_ACCESSSPEC, "00000009");
	ASK(s.client, GET_ACCESSSPECS, "");
	CHECK_REST(s.client, "(207:" SECOND "0000 01 80" ALL "(208:01 0000)(209:(338:"
			     BY_EPC("02") ")" READ "))");
}

/* New tags all have one EPC. */
static void twins(const void *arg)
{
	const struct protocol *protocol = arg;
	struct served s = llrp_start(protocol->name, "--radio miss=30,fail=0 --air-time 100 --tag "
				     TAG "09 --tag " TAG "09", EVERYTHING);

	ASK(s.client, ADD_ACCESSSPEC, ACCESSSPEC(FIRST, "0000", BY_TID("02"), WRITE));
	start(&s);
	llrp_listen(s.client, 10000);
	CHECK_STR(text("%.4s", sim_ask(s.sim, "show #1 user")), "0000");
	CHECK_STR(text("%.4s", sim_ask(s.sim, "show #2 user")), "ABCD");
}

/* The first words of a TID are those of every tag with that chip. */
static void tid_lost_on_the_air(const void *unused)
{
	struct served s = llrp_start("dl6960", FIELD, EVERYTHING);

	sim_ask(s.sim, "fail not read");
	for (int i = 0; i < 5; i++)
		sim_ask(s.sim, "fail before read");
	ASK(s.client, ADD_ACCESSSPEC, ACCESSSPEC(FIRST, "0001", BY_EPC("01") BY_TID("01"), WRITE));
	start(&s);
	CHECK_STR(results(&s), "01 350=0000020001");
}

static void check_long_reads(const struct llrp_record *record)
{
	const char *rest = strchr(record->text, ' ');

	if (rest)
		CHECK_STR(rest, text(" 349=000001001C%0112d 349=000002001C%0112d", 0, 0));
}

/* 128 KiB of results send the report early, while one more waits to be added. */
static void early_report(const void *unused)
{
	struct served s = llrp_start("dl6960", "--tags 1100", "");

	s.client->on_record = check_long_reads;
	ASK(s.client, ADD_ACCESSSPEC,
	    ACCESSSPEC(FIRST, "0000", ANY_TAG,
		       "(341:0001 00000000 C0 0000 001C)(341:0002 00000000 C0 0000 001C)"));
	ASK(s.client, ENABLE_ACCESSSPEC, ALL);
	llrp_enable(s.client, ROSPEC(FIRST, ON_REQUEST, NO_STOP, AISPEC(EVERY_ANTENNA, NO_STOP, "")
				     REPORTS("02 0000", "0000")));
	ASK(s.client, START_ROSPEC, FIRST);
	LISTEN_FOR(s.client, s.client->reports);
	ASK(s.client, DELETE_ROSPEC, ALL);
	CHECK_EQ(s.client->reports, 2);
}

static void other_antenna(const void *arg)
{
	struct served s = llrp_start(arg, "--tag user=1111,antennas=4 --tag user=2222,antennas=2",
				     "--antennas 2,3");
	const char *setting = protocol_named(arg)->borrowed_antenna ?: "antennas";
	char *before = sim_ask(s.sim, "get %s", setting);

	ASK(s.client, ADD_ACCESSSPEC, ACCESSSPEC(FIRST, "0004", ANY_TAG, READ));
	start(&s);
	CHECK_STR(results(&s), "01 349=00000100011111; 02 349=00000100012222");
	llrp_hang_up(s.client);
	llrp_check_idle(s.sim);
	CHECK_STR(sim_ask(s.sim, "get %s", setting), before);
}

static void failed_write(const void *unused)
{
	struct served s = llrp_start("dl6960", FIELD, EVERYTHING);

	sim_ask(s.sim, "fail after write");
	ASK(s.client, ADD_ACCESSSPEC, ACCESSSPEC(FIRST, "0001", BY_EPC("01"), WRITE));
	start(&s);
	CHECK_STR(results(&s), "01 350=0500020000");
	CHECK(strstr(llrp_log(), "OpSpec 2 failed, but may have changed the tag"));
}

static void client_leaves(const void *unused)
{
	struct served s = llrp_start("dl6960", "--tags 200 --baud 57600 --pace", EVERYTHING);
	long writes;

	ASK(s.client, ADD_ACCESSSPEC, ACCESSSPEC(FIRST, "0000", ANY_TAG, WRITE));
	start(&s);
	WAIT_FOR((writes = sim_stat(s.sim, "writes")) > 3);
	llrp_hang_up(s.client);
	sleep_ms(5000);
	CHECK_RANGE(sim_stat(s.sim, "writes"), writes, writes + 1);
}

int main(void)
{
	static const char *const options[] = {
		"", "--allow write", "--allow lock", "--allow kill",
	};

	for (size_t i = 0; i < ARRAY_SIZE(options); i++)
		tap_run(permissions, options[i], "what '%s' allows", options[i]);
	for (size_t i = 0; i < ARRAY_SIZE(rows); i++)
		tap_run(run_row, &rows[i], "%s", rows[i].name);
	tap_run(oldest_first, NULL, "a tag gets the oldest spec that fits");
	tap_run(twins, protocol_named("dl6960"), "a write by TID spares a tag with the same EPC");
	tap_run(tid_lost_on_the_air, NULL, "a failed read does not shorten the TID");
	tap_run(early_report, NULL, "results outlast a report that is sent early");
	tap_run(other_antenna, "ind903", "ind903: access goes out on the tag's antenna");
	tap_run(other_antenna, "dl6960", "dl6960: likewise");
	tap_run(other_antenna, "sl144", "sl144: likewise");
	tap_run(failed_write, NULL, "a write that broke off is no success");
	tap_run(client_leaves, NULL, "no more tags are written once the client has left");
	return tap_done();
}

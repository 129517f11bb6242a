// SPDX-License-Identifier: GPL-2.0
/* ROSpecs: states, triggers, filters and reports. */
#include <signal.h>
#include <string.h>

#include "event.h"
#include "llrp/llrp.h"

#define FIELD		"--tags 3 --air-time 100"
#define SPEC_EVENTS	"00 (244:(245:0001 80)(245:0002 80)(245:0006 80))"
#define STARTED		"249=000000000100000000 "
#define ENDED		"249=010000000100000000 "
#define AISPEC_ENDED(n)	"254=0000000001000" #n " "
#define ONCE		STARTED "254=00000000010001 " ENDED
#define PLAIN		AISPEC(EVERY_ANTENNA, NO_STOP, "")
#define IN_STATE(n)	"(177:" FIRST "00" n "(178:(179:00)(182:" NO_STOP "))" PLAIN ")"

static void states(const void *unused)
{
	static const struct { unsigned int request; const char *status, *listed; } steps[] = {
		{ START_ROSPEC, "101", IN_STATE("00") }, { ENABLE_ROSPEC, "0", IN_STATE("01") },
		{ START_ROSPEC, "0", IN_STATE("02") }, { STOP_ROSPEC, "0", IN_STATE("01") },
		{ START_ROSPEC, "0", IN_STATE("02") }, { DISABLE_ROSPEC, "0", IN_STATE("00") },
		{ DELETE_ROSPEC, "0", "" }, { ENABLE_ROSPEC, "101", "" },
	};
	struct served s = llrp_start("dl6960", FIELD, "");

	ASK(s.client, ADD_ROSPEC, IN_STATE("00"));
	CHECK_STR(llrp_ask(s.client, ADD_ROSPEC, IN_STATE("00")), "100/177/300");
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		CHECK_STR(llrp_ask(s.client, steps[i].request, FIRST), steps[i].status);
		ASK(s.client, GET_ROSPECS, "");
		CHECK_REST(s.client, steps[i].listed);
		CHECK_EQ(!!*llrp_watch(s.client), !strcmp(steps[i].listed, IN_STATE("02")));
	}
}

/* Rounds take 100 ms, and the one under way is finished. */
static const struct stop {
	const char *name, *rospec, *aispec;
	unsigned int least_reads, most_reads;
} stops[] = {
	{ "the ROSpec's duration", "01 000001C2", NO_STOP, 15, 15 },
	{ "the AISpec's duration", NO_STOP, "01 000000FA", 9, 9 },
	{ "7 tags", NO_STOP, "03 00000000 (185:00 00 0007 0000 0000 00000000)", 9, 12 },
	{ "its time-out", NO_STOP, "03 00000000 (185:00 00 1000 0000 0000 00000096)", 6, 6 },
	{ "nothing new", NO_STOP, "03 00000000 (185:01 00 0000 0000 015E 00000000)", 15, 15 },
	{ "4 attempts", NO_STOP, "03 00000000 (185:02 00 0000 0004 0000 00000000)", 12, 15 },
	{ "an input's time-out", NO_STOP, "02 00000000 (181:0001 80 000001C2)", 6, 15 },
};

static void stop_trigger(const void *arg)
{
	const struct stop *stop = arg;
	struct served s = llrp_start("ind903", FIELD, "");

	ASK(s.client, SET_CONFIG, "00 (244:(245:0002 80)(245:0006 80))");
	llrp_enable(s.client, text(ROSPEC(FIRST, ON_REQUEST, "%s", AISPEC(EVERY_ANTENNA, "%s", "")
					  REPORTS("02 0000", "0080")), stop->rospec, stop->aispec));
	ASK(s.client, START_ROSPEC, FIRST);
	llrp_listen(s.client, 2000);
	CHECK_STR(s.client->events, ONCE);
	CHECK_EQ(s.client->reports, 1);
	CHECK_EQ(s.client->records, 3);
	CHECK_RANGE(s.client->reads, stop->least_reads, stop->most_reads);
	CHECK_EQ(s.client->reads, sim_stat(s.sim, "tags-sent"));
	/* An input is polled for as long as a trigger names it. */
	if (strstr(stop->aispec, "(181:"))
		ASK(s.client, DISABLE_ROSPEC, FIRST);
	llrp_check_idle(s.sim);
}

static void slow_setting(const void *unused)
{
	struct served s = llrp_start("dl6960", FIELD, "");

	llrp_enable(s.client, ROSPEC(FIRST, ON_REQUEST, "01 00000032",
				     AISPEC(EVERY_ANTENNA, NO_STOP, POWER("0000", "0005"))));
	sim_ask(s.sim, "delay 300 2F");
	ASK(s.client, START_ROSPEC, FIRST);
	llrp_listen(s.client, 1000);
	CHECK_EQ(s.client->reads, 3);
}

static void periodic(const void *unused)
{
	struct served s = llrp_start("dl6960", FIELD, "");

	ASK(s.client, SET_CONFIG, SPEC_EVENTS);
	llrp_enable(s.client, ROSPEC(FIRST, "02 (180:000003E8 000007D0)", "01 000000C8", PLAIN));
	llrp_listen(s.client, 950);
	CHECK_STR(s.client->events, "");
	llrp_listen(s.client, 4100);
	CHECK_STR(s.client->events, ONCE ONCE STARTED);

	/* Once, at a time in the far future. */
	ASK(s.client, DELETE_ROSPEC, ALL);
	llrp_enable(s.client, ROSPEC(FIRST, "02 (180:" ALL ALL "(128:FFFFFFFFFFFFFFFF))", NO_STOP,
				     PLAIN));
	CHECK_STR(llrp_watch(s.client), "");
}

static void inputs(const void *unused)
{
	struct served s = llrp_start("ind903", FIELD, "");

	ASK(s.client, SET_CONFIG, SPEC_EVENTS);
	llrp_enable(s.client, ROSPEC(FIRST, "03 (181:0002 80" ALL ")",
				     "02" ALL "(181:0002 00" ALL ")", PLAIN));
	CHECK_STR(llrp_watch(s.client), "");
	sim_ask(s.sim, "input 1 1");
	CHECK_STR(llrp_watch(s.client), "");
	CHECK_STR(s.client->events, "248=000180 ");
	sim_ask(s.sim, "input 2 1");
	CHECK(*llrp_watch(s.client));
	CHECK_STR(s.client->events, "248=000280 " STARTED);
	sim_ask(s.sim, "input 2 0");
	llrp_watch(s.client);
	CHECK_STR(s.client->events, "248=000200 " AISPEC_ENDED(1) ENDED);

	ASK(s.client, SET_CONFIG, "00 (225:0002 00 00)");
	sim_ask(s.sim, "input 2 1");
	CHECK_STR(llrp_watch(s.client), "");
	ASK(s.client, GET_CONFIG, "0000 09 0000 0000");
	CHECK_REST(s.client, "(225:0001 80 01)(225:0002 00 01)");
}

#define ON(antenna)	AISPEC("0001" antenna, "01 0000012C", "")

static void aispecs_in_turn(const void *unused)
{
	struct served s = llrp_start("dl6960", "--tag antennas=1 --tag antennas=4 --air-time 70",
				     "--antennas 1,3");

	ASK(s.client, SET_CONFIG, SPEC_EVENTS);
	llrp_enable(s.client, ROSPEC(FIRST, ON_REQUEST, NO_STOP,
				     ON("0003") ON("0001") REPORTS("01 0000", "F000")));
	ASK(s.client, START_ROSPEC, FIRST);
	CHECK_STR(llrp_watch(s.client), "01 rospec=1 index=2 inventory=7 antenna=1; "
					"02 rospec=1 index=1 inventory=7 antenna=3");
	CHECK_EQ(s.client->reports, 2);
	CHECK_STR(s.client->events, STARTED AISPEC_ENDED(1) AISPEC_ENDED(2) ENDED);
}

static void rospecs_in_turn(const void *unused)
{
	struct served s = llrp_start("dl6960", "--tags 1 --air-time 70", "");

	ASK(s.client, SET_CONFIG, "00" REPORTS(EACH_READ, "8000"));
	ASK(s.client, ADD_ROSPEC, ROSPEC(FIRST, AT_ONCE, NO_STOP, ON("0001")));
	ASK(s.client, ADD_ROSPEC, ROSPEC(SECOND, AT_ONCE, NO_STOP, ON("0001")));
	ASK(s.client, ENABLE_ROSPEC, ALL);
	CHECK_STR(llrp_ask(s.client, START_ROSPEC, SECOND), "101");
	for (int i = 0; i < 2; i++)
		CHECK_STR(llrp_watch(s.client), "01 rospec=1; 01 rospec=2");
}

#define LAST_BYTE(byte, action)	"(331:00 (332:40 0078 0008" byte ")" action ")"

static void filters(const void *arg)
{
	static const struct { const char *filters, *seen; } rows[] = {
		{ LAST_BYTE("02", ""), "02" },
		{ LAST_BYTE("02", "") LAST_BYTE("03", ""), "02; 03" },
		{ LAST_BYTE("02", "(334:01)"), "02" },
		{ LAST_BYTE("02", "(334:02)"), "02" },
		{ LAST_BYTE("02", "(334:03)"), "01; 03" },
		{ LAST_BYTE("02", "(334:04)"), "01; 03" },
		{ LAST_BYTE("02", "(334:05)"), "01; 03" },
		{ "(331:00 (332:40 007E 0001 80))" LAST_BYTE("03", "(334:03)"), "02" },
		{ "(331:00 (332:40 0078 0009 0200))", "" },
		{ "(331:00 (332:80 0058 0008 03))", "03" },
		{ "(331:00 (332:00 0000 0000))", "01; 02; 03" },
	};
	struct served s = llrp_start(arg, FIELD, "");

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		llrp_enable(s.client, text(ROSPEC(FIRST, AT_ONCE, NO_STOP,
						  AISPEC(EVERY_ANTENNA, NO_STOP,
							 "(222:0000 (330:00 %s))")
						  REPORTS(EACH_READ, "0000")), rows[i].filters));
		tap_step("%s", rows[i].filters);
		CHECK_STR(llrp_watch(s.client), rows[i].seen);
		CHECK_STR(s.client->events, "");
		ASK(s.client, DELETE_ROSPEC, ALL);
	}
}

/* The server is held up, and the times are still those of arrival. */
static void report_on_request(const void *unused)
{
	struct served s = llrp_start("ind903", "--tag rssi=-60 --air-time 100", "");
	const struct llrp_record *record = &s.client->last;

	llrp_enable(s.client, ROSPEC(FIRST, AT_ONCE, NO_STOP,
				     PLAIN REPORTS("00 0001", "E7C0 (348:C0)")));
	sleep_ms(50);
	kill(s.server, SIGSTOP);
	sleep_ms(1000);
	sim_ask(s.sim, "change #1 rssi=-44");
	sleep_ms(500);
	sim_ask(s.sim, "change #1 rssi=-70");
	sleep_ms(500);
	kill(s.server, SIGCONT);
	ASK(s.client, DISABLE_ROSPEC, FIRST);
	CHECK_EQ(s.client->reports, 0);

	ASK(s.client, GET_REPORT, "");
	CHECK_STR(llrp_seen(s.client),
		  "01 rospec=1 index=1 inventory=7 rssi=-44 first last count pc=3000 access=0");
	CHECK_EQ(record->count, sim_stat(s.sim, "tags-sent"));
	CHECK_RANGE((record->last_us - record->first_us) / (record->count - 1), 100000, 105000);
	ASK(s.client, GET_REPORT, "");
	CHECK_EQ(s.client->records, 1);
}

static void report_by_count(const void *unused)
{
	struct served s = llrp_start("ind903", "--tags 4 --air-time 100", "");
	int index = 0;

	llrp_enable(s.client, ROSPEC(FIRST, AT_ONCE, NO_STOP, PLAIN REPORTS("02 0002", "0800")));
	llrp_watch(s.client);
	CHECK(s.client->reports > 10);
	CHECK_EQ(s.client->records, 2 * s.client->reports);

	/* Another file sees the same reads. The US band starts at 902 MHz. */
	do {
		struct rfid_tag tag = event_next_of(s.port->fd, RFID_EVENT_TAG).tag;

		CHECK_STR(s.client->first[index].text,
			  text("%s channel=%u", hex_text(tag.id, 12),
			       (tag.frequency_khz - 902000) / 500 + 1));
	} while (++index < 20);
}

int main(void)
{
	tap_run(states, NULL, "a ROSpec goes through its states");
	for (size_t i = 0; i < ARRAY_SIZE(stops); i++)
		tap_run(stop_trigger, &stops[i], "it stops by %s", stops[i].name);
	tap_run(slow_setting, NULL, "its time starts when the reader has been set");
	tap_run(periodic, NULL, "it starts periodically");
	tap_run(inputs, NULL, "an input starts and stops it");
	tap_run(aispecs_in_turn, NULL, "AISpecs run in turn");
	tap_run(rospecs_in_turn, NULL, "ROSpecs that restart take turns");
	tap_run(filters, "dl6960", "filters, on a reader that has masks");
	tap_run(filters, "aosid", "filters, on one that has none");
	tap_run(report_on_request, NULL, "reads are merged until they are asked for");
	tap_run(report_by_count, NULL, "a report comes after N records");
	return tap_done();
}

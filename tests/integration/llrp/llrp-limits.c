// SPDX-License-Identifier: GPL-2.0
/* Requests that are wrong or too large, and clients that stall, flood or vanish. */
#include <signal.h>
#include <string.h>
#include <sys/socket.h>

#include "llrp/llrp.h"
#include "system.h"

#define PLAIN		AISPEC(EVERY_ANTENNA, NO_STOP, "")
#define WITH(aispecs)	ROSPEC(FIRST, AT_ONCE, NO_STOP, aispecs)
#define GEN2(command)	"00 (222:0000 (330:" command "))"
#define FILTER		"(331:00 (332:40 0020 0008 30))"
#define ACCESS(patterns, ops) \
	"(207:" FIRST "0000 01 00" ALL "(208:00 0000)(209:(338:" patterns ")" ops "))"
#define ANY_TAG		"(339:60 0000 0000 0000)"
#define READ		"(341:0001 00000000 C0 0000 0001)"

/* Both buffers in the server, and its records. */
#define MOST_KIB	5000

static const struct refusal {
	unsigned int type;
	const char *body, *status;
} refusals[] = {
	{ 45, "", "109" },
	{ KEEPALIVE, "", "109" },
	{ CUSTOM_MESSAGE, "0000", "101" },
	{ GET_REPORT, "00", "100" },
	{ GET_CAPABILITIES, "", "101" },
	{ GET_CAPABILITIES, "05", "101" },
	{ GET_CONFIG, "0005 00 0000 0000", "101" },
	{ GET_CONFIG, "0000 09 0001 0000", "101" },
	{ STOP_ROSPEC, ALL, "101" },
	{ ENABLE_ACCESSSPEC, FIRST, "101" },
	{ SET_CONFIG, "00 (900:)", "107" },
	{ SET_CONFIG, "00 (182:" NO_STOP ")", "102" },
	{ SET_CONFIG, "00 (226:00)(226:00)", "104" },
	{ SET_CONFIG, "00 (221:80 0001 0000)", "111" },
	{ SET_CONFIG, "00 00E2 0003", "100" },
	{ SET_CONFIG, "00 00E2 0006 00", "100" },
	{ SET_CONFIG, "00 (220:01)", "100/220/201" },
	{ SET_CONFIG, "00 (220:01 00000001)", "100/220/301" },
	{ SET_CONFIG, "00 (244:(245:0009 80))", "100/245/301" },
	{ SET_CONFIG, "00" POWER("0005", "0001"), "100/222/301" },
	{ SET_CONFIG, "00" POWER("0000", "0000"), "100/224/301" },
	{ SET_CONFIG, "00" POWER("0000", "0020"), "100/224/301" },
	{ SET_CONFIG, GEN2("80"), "100/330/209" },
	{ SET_CONFIG, GEN2("00 (331:80 (332:40 0020 0008 30))"), "100/331/209" },
	{ SET_CONFIG, GEN2("00 (331:00 (332:40 0020 0008 30)(333:00 00))"), "100/331/209" },
	{ SET_CONFIG, GEN2("00 (331:00 (332:40 0020 FFFF 30))"), "100/332/201" },
	{ SET_CONFIG, GEN2("00 (331:00 (332:40 0020 0100" ZEROS_32 "))"), "100/332/301" },
	{ SET_CONFIG, GEN2("00" FILTER FILTER FILTER FILTER FILTER), "100/330/205" },
	{ ADD_ROSPEC, "", "103" },
	{ ADD_ROSPEC, WITH(""), "100/177/203" },
	{ ADD_ROSPEC, WITH("(187:)"), "100/177/209" },
	{ ADD_ROSPEC, WITH(WITH(PLAIN)), "100/177/202" },
	{ ADD_ROSPEC, ROSPEC(ALL, AT_ONCE, NO_STOP, PLAIN), "100/177/300" },
	{ ADD_ROSPEC, ROSPEC(FIRST, "02", NO_STOP, PLAIN), "100/179/203" },
	{ ADD_ROSPEC, ROSPEC(FIRST, "04", NO_STOP, PLAIN), "100/179/301" },
	{ ADD_ROSPEC, ROSPEC(FIRST, "03 (181:0001 80" ALL ")", NO_STOP, PLAIN), "100/181/301" },
	{ ADD_ROSPEC, ROSPEC(FIRST, AT_ONCE, "01" ALL, PLAIN), "100/182/301" },
	{ ADD_ROSPEC, WITH(AISPEC("0000", NO_STOP, "")), "100/183/300" },
	{ ADD_ROSPEC, WITH(AISPEC("0001 0005", NO_STOP, "")), "100/183/301" },
	{ ADD_ROSPEC, WITH(AISPEC("0002 0001 0002", NO_STOP, POWER("0001", "0001"))),
	  "100/224/209" },
	{ ADD_ROSPEC, WITH(AISPEC(EVERY_ANTENNA, NO_STOP, "(222:0000 (330:00" FILTER
				  "(331:00 (332:80 0000 0008 E2))))")), "100/331/209" },
	{ ADD_ACCESSSPEC, ACCESS(ANY_TAG, ""), "100/209/203" },
	{ ADD_ACCESSSPEC, ACCESS(ANY_TAG, "(210:0001)"), "100/209/209" },
	{ ADD_ACCESSSPEC, ACCESS(ANY_TAG, "(341:0001" ALL "C0 0000 0000)"), "100/341/301" },
	{ ADD_ACCESSSPEC, ACCESS(ANY_TAG, "(341:0001" ALL "C0 0000 0201)"), "100/341/301" },
	{ ADD_ACCESSSPEC, ACCESS("(339:60 0020 0000 0008 30)", READ), "100/339/300" },
	{ ADD_ACCESSSPEC, ACCESS("(339:60 0020 0010 FFFF 0008 30)", READ), "100/339/300" },
};

static char *times(unsigned int count, const char *part)
{
	char *all = tap_alloc(count * strlen(part) + 1);

	for (char *end = all; count--;)
		end = stpcpy(end, part);
	return all;
}

static void wrong_requests(const void *unused)
{
	struct served s = llrp_start("dl6960", "", "");

	for (const struct refusal *row = refusals; row < refusals + ARRAY_SIZE(refusals); row++) {
		char *status = llrp_ask(s.client, row->type, row->body);

		tap_step("message %u: %s", row->type, row->body);
		CHECK_STR(status, row->status);
	}
	/* As deep as the largest message allows. */
	CHECK_STR(llrp_ask(s.client, ADD_ROSPEC, text("%s%s", times(800, "(177:" FIRST "0000"),
						      times(800, ")"))), "100/177/202");
}

static void too_many(const void *unused)
{
	struct served s = llrp_start("dl6960", "", "");

	for (unsigned int id = 1; id <= 9; id++)
		CHECK_STR(llrp_ask(s.client, ADD_ROSPEC,
				   text(ROSPEC("%08X", AT_ONCE, NO_STOP, PLAIN), id)),
			  id <= 8 ? "0" : "105");
	for (unsigned int id = 1; id <= 65; id++)
		CHECK_STR(llrp_ask(s.client, ADD_ACCESSSPEC, text("(207:%08X 0000 01 00" ALL
				   "(208:00 0000)(209:(338:" ANY_TAG ")" READ "))", id)),
			  id <= 64 ? "0" : "105");
	/* An error is never answered, and the largest message is taken. */
	llrp_send(s.client, ERROR_MESSAGE, "(287:0064 0000)");
	ASK(s.client, SET_CONFIG, text("00 (1023:%s)", times(8192 - 15, "00")));
}

/* The header alone is enough. */
static void wrong_length(const void *arg)
{
	struct served s = llrp_start("dl6960", "", "");
	struct bytes header = hex(text("0403 %s 00000007", (const char *)arg));
	long long start = now_ms();

	llrp_send_bytes(s.client, header.data, header.len);
	CHECK_STR(llrp_reply(s.client), "101");
	CHECK_EQ(s.client->type, ERROR_MESSAGE);
	LISTEN_FOR(s.client, s.client->closed);
	CHECK_STR(s.client->events, "257= ");
	CHECK_RANGE(now_ms() - start, 0, 100);
	llrp_connect();
}

static void byte_by_byte(const void *unused)
{
	struct served s = llrp_start("dl6960", "", "");
	struct bytes two = hex("0415 0000000E 00000001 00000000 0415 0000000E 00000002 00000009");

	for (size_t i = 0; i < two.len; i++, sleep_ms(1000))
		llrp_send_bytes(s.client, two.data + i, 1);
	CHECK_STR(llrp_reply(s.client), "0");
	CHECK_STR(llrp_reply(s.client), "101");
}

static void check_refused(void)
{
	struct llrp *second = llrp_dial();

	LISTEN_FOR(second, second->closed);
	CHECK_STR(second->events, "256=0002 ");
}

/* A client that only listens is left in peace, unless it is asked and gives no sign of life. */
static void second_client(const void *unused)
{
	struct served s = llrp_start("dl6960", "", "");

	ASK(s.client, GET_ROSPECS, "");
	llrp_listen(s.client, 100000);
	s.client->acknowledges = true;
	check_refused();
	llrp_listen(s.client, 100000);
	CHECK_STR(s.client->events, "256=0004 ");
	check_refused();
	llrp_listen(s.client, 100);

	llrp_hang_up(s.client);
	s.client = llrp_connect();
	sleep_ms(29000);
	check_refused();
	sleep_ms(2000);
	llrp_connect();
	LISTEN_FOR(s.client, s.client->closed);
}

static struct served start_busy(const char *sim_options)
{
	struct served s = llrp_start("dl6960", text("--set power=21 %s", sim_options), "");

	llrp_enable(s.client, ROSPEC(FIRST, AT_ONCE, NO_STOP,
				     AISPEC(EVERY_ANTENNA, NO_STOP, POWER("0000", "0001"))
				     REPORTS(EACH_READ, "F7C0")));
	return s;
}

static void check_dropped(const struct served *s, unsigned int seconds, const char *why)
{
	while (seconds-- && !strstr(llrp_log(), "the client is gone"))
		sleep_ms(1000);
	tap_step("%s", llrp_log());
	CHECK(strstr(llrp_log(), why));
	llrp_check_idle(s->sim);
	CHECK_STR(sim_ask(s->sim, "get power"), "21");
	CHECK_RANGE(llrp_resident_kib(s->server), 1, MOST_KIB);
	ASK(llrp_connect(), GET_ROSPECS, "");
}

static void stops_reading(const void *unused)
{
	struct served s = start_busy("--tags 50 --air-time 250");

	check_dropped(&s, 70, "the client is gone");
}

static void stops_writing(const void *unused)
{
	struct served s = start_busy("--tags 0 --air-time 250");

	llrp_send_bytes(s.client, "\x04\x01\0\0\0\x0b", 6);
	check_dropped(&s, 32, "it left a message unfinished");
}

static void stops_acknowledging(const void *unused)
{
	struct served s = start_busy("--tags 0 --air-time 250");

	ASK(s.client, SET_CONFIG, "00 (220:01 000007D0)");
	s.client->acknowledges = true;
	llrp_listen(s.client, 5000);
	check_dropped(&s, 35, "it has stopped acknowledging");
}

static void raise_loopback(void *unused)
{
	shell("ip link set lo up");
}

static void vanishes(const void *unused)
{
	struct served s = start_busy("--tags 0 --air-time 250");

	sleep_ms(1000);
	tap_defer(raise_loopback, NULL);
	CHECK_EQ(shell("ip link set lo down"), 0);
	sleep_ms(36000);
	raise_loopback(NULL);
	check_dropped(&s, 0, "the connection broke");
}

static void floods(const void *unused)
{
	struct served s = start_busy("--tags 1 --air-time 250");
	struct bytes requests = hex(times(100, "0401 0000000B 00000001 00"));

	while (send(s.client->fd, requests.data, requests.len, MSG_NOSIGNAL) > 0)
		;
	check_dropped(&s, 1, "it asks faster than it reads");
}

/* The gap is marked, and reports go on after it. */
static void falls_behind(const void *unused)
{
	struct served s = start_busy("--tags 100 --air-time 100");

	WAIT_FOR((sleep_ms(200), strstr(llrp_log(), "the client reads too slowly")));
	LISTEN_FOR(s.client, *s.client->events);
	CHECK_STR(s.client->events, "251= ");
	llrp_listen(s.client, 300);
	CHECK(*llrp_watch(s.client));
	CHECK_STR(s.client->events, "");
}

static void queue_overflows(const void *unused)
{
	struct served s = llrp_start("dl6960", "--tags 100 --air-time 100", "");

	llrp_enable(s.client, WITH(PLAIN REPORTS("00 0000", "0000")));
	sleep_ms(100);
	kill(s.server, SIGSTOP);
	sleep_ms(10000);
	kill(s.server, SIGCONT);
	LISTEN_FOR(s.client, *s.client->events);
	CHECK_STR(s.client->events, "251= ");
}

/* Each of 16 AISpecs makes records of its own. */
static void records_run_out(const void *unused)
{
	struct served s = llrp_start("dl6960", "--tags 260 --air-time 100", "");

	ASK(s.client, SET_CONFIG, "00 (244:(245:0003 80))");
	llrp_enable(s.client, text(WITH("%s" REPORTS("00 0000", "4000")),
				   times(16, AISPEC(EVERY_ANTENNA, "01 00000032", ""))));
	LISTEN_FOR(s.client, strstr(s.client->events, "251"));
	ASK(s.client, DISABLE_ROSPEC, FIRST);
	ASK(s.client, GET_REPORT, "");
	CHECK_STR(s.client->events, "250=50 251= ");
	CHECK_EQ(s.client->records, 4096);
}

int main(void)
{
	tap_run(wrong_requests, NULL, "what is wrong or unsupported gets its error");
	tap_run(too_many, NULL, "the stated limits hold");
	tap_run(wrong_length, "00002001", "a message of 8193 bytes is refused at once");
	tap_run(wrong_length, "FFFFFFFF", "so is one of 4 GiB");
	tap_run(wrong_length, "00000009", "and one shorter than its header");
	tap_run(byte_by_byte, NULL, "messages may come in pieces");
	tap_run(second_client, NULL, "a second client is refused, unless the first is silent");
	tap_run(stops_reading, NULL, "a client that stops reading is dropped");
	tap_run(stops_writing, NULL, "so is one that stops inside a message");
	tap_run(stops_acknowledging, NULL, "and one that stops acknowledging keepalives");
	tap_run(vanishes, NULL, "and one whose network vanishes");
	tap_run(floods, NULL, "and one that floods");
	tap_run(falls_behind, NULL, "a client that falls behind is told of the loss");
	tap_run(queue_overflows, NULL, "so is one whose reads the kernel dropped");
	tap_run(records_run_out, NULL, "and one that does not ask for its report");
	return tap_done();
}

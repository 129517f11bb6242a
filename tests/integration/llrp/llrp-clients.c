// SPDX-License-Identifier: GPL-2.0
/* A conversation in the manner of each known client, and one on every protocol. */
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "llrp/llrp.h"

#define TWO_TAGS	"--tags 2 --air-time 100"
#define SESSION_2	"(336:80 0004 00000000)"
#define EMPTY_MASK	"(338:(339:20 0000 0000 0000))"
#define MODE_1000	"(222:0000 (330:00 (335:03E8 0000)(336:80 0020 00000000)))"
#define HALF_A_SECOND	"03 00000000 (185:00 00 01F4 0000 0000 000001F4)"
#define TEN_ATTEMPTS	"03 00000000 (185:02 00 0000 000A 0000 00000064)"
#define PC_AND_EPC	"(338:(339:60 0010 0030 FFFFFFFFFFFF 0030 1000CAFE0002))"
#define SECOND_TAG	"(330:00 (331:00 (332:40 0078 0008 02)))"

static long long utc_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

static void sllurp_begins(struct llrp *client)
{
	ASK(client, GET_CAPABILITIES, "00");
	ASK(client, GET_CONFIG, "0000 00 0000 0000");
	llrp_send(client, ENABLE_EVENTS, "");
	ASK(client, SET_CONFIG, "00 (244:(245:0004 00)(245:0008 00)) (220:01 0000EA60)");
	ASK(client, DELETE_ACCESSSPEC, ALL);
	ASK(client, DELETE_ROSPEC, ALL);
}

#define SLLURP(stop, power) ROSPEC(FIRST, AT_ONCE, NO_STOP, \
	AISPEC("0001 0001", stop, "(222:0001 (224:0001 0001" power ")(330:00" SESSION_2 "))") \
	REPORTS("01 0000", "0180 (348:00)"))

/* Its defaults never end the AISpec, it takes the greatest power, and it just hangs up. */
static void sllurp(const void *arg)
{
	const struct protocol *protocol = arg;
	struct served s = llrp_start(protocol->name, TWO_TAGS, "");
	struct rfid_info info = port_info(s.port);
	unsigned int greatest = info.power_max_dbm - info.power_min_dbm + 1;
	char *before, *saved;

	CHECK_ERRNO(set_value(s.port->fd, RFID_IOC_SET_POWER, info.power_max_dbm - 2), 0);
	before = sim_ask(s.sim, "get power");
	saved = sim_ask(s.sim, "get saved-power");
	sllurp_begins(s.client);
	sim_ask(s.sim, "stats clear");
	llrp_enable(s.client, text(SLLURP(NO_STOP, "%04X"), greatest));
	llrp_listen(s.client, 3500);
	CHECK_RANGE(s.client->reports, 2, 3);
	CHECK_STR(llrp_seen(s.client), "01 last count; 02 last count");
	CHECK(s.client->last.count > 1);
	CHECK_RANGE(utc_us() - s.client->last.last_us, 0, 2000000);
	CHECK_EQ(get_value(s.port->fd, RFID_IOC_GET_POWER), info.power_max_dbm);

	ASK(s.client, DELETE_ACCESSSPEC, ALL);
	ASK(s.client, DELETE_ROSPEC, ALL);
	CHECK_EQ(s.client->reads, sim_stat(s.sim, "tags-sent"));
	llrp_hang_up(s.client);
	llrp_check_idle(s.sim);
	CHECK_STR(sim_ask(s.sim, "get power"), before);
	CHECK_STR(sim_ask(s.sim, "get saved-power"), saved);
}

/* With -n 1 the only AISpec ends at each tag, and the client does not start it again. */
static void sllurp_each_tag(const void *unused)
{
	struct served s = llrp_start("dl6960", TWO_TAGS, "");

	sllurp_begins(s.client);
	llrp_enable(s.client, SLLURP("03 00000000 (185:00 00 0001 0000 0000 00000000)", "0001"));
	CHECK_STR(llrp_watch(s.client), "01 last count; 02 last count");
	CHECK_RANGE(s.client->reports, 16, 24);
	CHECK_EQ(s.client->reads, s.client->reports);
}

/* An empty mask, operation 0, and results at once, added while the inventory runs. */
static void sllurp_access(const void *arg)
{
	const struct protocol *protocol = arg;
	struct served s = llrp_start(protocol->name, "--tag user=CAFEF00D --air-time 100", "");

	sllurp_begins(s.client);
	llrp_enable(s.client, ROSPEC(FIRST, AT_ONCE, NO_STOP, AISPEC(EVERY_ANTENNA, NO_STOP, "")
				     REPORTS("01 0000", "0040")));
	llrp_listen(s.client, 1500);
	ASK(s.client, ADD_ACCESSSPEC, "(207:" FIRST "0000 01 00" ALL "(208:00 0000)(209:"
	    EMPTY_MASK "(341:0000 00000000 C0 0000 0002))(239:01))");
	ASK(s.client, ENABLE_ACCESSSPEC, FIRST);
	LISTEN_FOR(s.client, strstr(s.client->last.text, "349="));
	CHECK_STR(s.client->last.text, TAG "01 access=1 349=0000000002CAFEF00D");
}

static void crossmgr_begins(struct llrp *client)
{
	client->acknowledges = true;
	ASK(client, SET_CONFIG, "80");
	ASK(client, GET_CONFIG, "0000 02 0000 0000");
	ASK(client, SET_CONFIG,
	    "00 (222:0000 (224:0001 0000 0005)(330:00" SESSION_2 "))(220:01 000007D0)");
	ASK(client, DISABLE_ROSPEC, ALL);
	/* It does not look at the status. */
	CHECK_STR(llrp_ask(client, DELETE_ROSPEC, FIRST), "101");
	ASK(client, GET_CAPABILITIES, "00");
}

static void crossmgr(const void *unused)
{
	struct served s = llrp_start("ind903", "--tag rssi=-44 --tag antennas=2 --air-time 100",
				     "--antennas 1,2");

	crossmgr_begins(s.client);
	llrp_enable(s.client, ROSPEC(FIRST, AT_ONCE, NO_STOP,
				     AISPEC(EVERY_ANTENNA, NO_STOP, MODE_1000)
				     REPORTS(EACH_READ, "1600")));
	CHECK_STR(llrp_watch(s.client), "01 antenna=1 rssi=-44 first; 02 antenna=2 rssi=-50 first");
	CHECK_RANGE(utc_us() - s.client->last.first_us, 0, 300000);

	/* A rider is read on every lap, whatever the session. */
	llrp_listen(s.client, 10000);
	ASK(s.client, GET_CONFIG, "0002 02 0000 0000");
	CHECK_REST(s.client, "(221:80 0002 0000)");
	CHECK_STR(llrp_watch(s.client), "01 antenna=1 rssi=-44 first; 02 antenna=2 rssi=-50 first");
	CHECK_RANGE(s.client->longest_gap_ms, 1990, 2010);
	ASK(s.client, CLOSE_CONNECTION, "");
	llrp_forget(s.client);
	LISTEN_FOR(s.client, s.client->closed);
	CHECK_STR(s.client->events, "");
	llrp_check_idle(s.sim);
}

/* No read may fall between two of its half seconds. */
static void crossmgr_first_read(const void *arg)
{
	const struct protocol *protocol = arg;
	struct served s = llrp_start(protocol->name, "--tags 2 --air-time 170", "");

	crossmgr_begins(s.client);
	sim_ask(s.sim, "stats clear");
	llrp_enable(s.client, ROSPEC(FIRST, AT_ONCE, NO_STOP,
				     AISPEC(EVERY_ANTENNA, HALF_A_SECOND, "")
				     REPORTS("02 0000", "1280")));
	llrp_listen(s.client, 5200);
	CHECK_EQ(s.client->reports, 10);
	CHECK_STR(llrp_seen(s.client), "01 antenna=1 first count; 02 antenna=1 first count");
	ASK(s.client, DISABLE_ROSPEC, ALL);
	CHECK_EQ(s.client->reads, sim_stat(s.sim, "tags-sent"));
}

/* It gives a reader 150 ms, which is less than this one's round. */
static void crossmgr_tag_writer(const void *unused)
{
	struct served s = llrp_start("rru1881", "--tag CAFE0001 --tag CAFE0002 --air-time 400",
				     "--allow write");

	CHECK_STR(llrp_ask(s.client, CUSTOM_MESSAGE, "0000651A 15 00000000"), "109");
	CHECK_EQ(s.client->type, ERROR_MESSAGE);
	ASK(s.client, ADD_ACCESSSPEC, "(207:000001C8 0000 01 00" ALL "(208:01 000A)(209:"
	    PC_AND_EPC "(342:0001 00000000 40 0001 0002 0800 0123)))");
	ASK(s.client, ENABLE_ACCESSSPEC, "000001C8");
	llrp_enable(s.client, ROSPEC(FIRST, AT_ONCE, NO_STOP,
				     AISPEC(EVERY_ANTENNA, TEN_ATTEMPTS, "")
				     REPORTS("02 2710", "0000")));
	llrp_listen(s.client, 150);
	ASK(s.client, DISABLE_ROSPEC, FIRST);
	CHECK_STR(llrp_seen(s.client), "241=0020CAFE0001; 241=0020CAFE0002 350=0000010002");
	CHECK_STR(sim_ask(s.sim, "show #2 epc"), "0123");
	CHECK_EQ(sim_stat(s.sim, "writes"), 1);
}

static void chronokeep(const void *unused)
{
	struct sim *sim = sim_start(protocol_named("dl6960"), TWO_TAGS);
	struct llrp *client;

	sim_attach(sim);
	llrp_serve("");
	/* It does not wait for the greeting. */
	client = llrp_dial();
	ASK(client, SET_CONFIG, "00 (220:01 000007D0)");
	ASK(client, CUSTOM_MESSAGE, "000000A1 03 00");
	CHECK_EQ(client->type, CUSTOM_MESSAGE);
	CHECK_STR(hex_text(client->rest - 13, 5), "000000A104");
	ASK(client, SET_CONFIG, "00 (1023:000000A1 000000FF 0000)");
	ASK(client, SET_CONFIG, "00 (244:(245:0002 80)(245:0003 80)(245:0004 80)) (226:80)");
	llrp_send(client, ENABLE_EVENTS, "");
	llrp_send(client, GET_CONFIG, "0000 02 0000 0000");
	llrp_send(client, DELETE_ACCESSSPEC, ALL);
	CHECK_STR(llrp_reply(client), "0");
	CHECK_STR(llrp_reply(client), "0");
	ASK(client, DELETE_ROSPEC, ALL);
	llrp_enable(client, ROSPEC(FIRST, ON_REQUEST, NO_STOP, AISPEC(EVERY_ANTENNA, NO_STOP, "")
				   "(237:" EACH_READ "(238:9600)(1023:000000A1 000002C4 00))"));
	CHECK_STR(llrp_watch(client), "");
	ASK(client, START_ROSPEC, FIRST);

	/* This family's RSSI has no known scale: the simulator's 80, less 128. */
	llrp_listen(client, 5000);
	CHECK_STR(llrp_seen(client),
		  "01 rospec=1 antenna=1 rssi=-48 first; 02 rospec=1 antenna=1 rssi=-48 first");
	CHECK_EQ(client->records, client->reports);
	CHECK_EQ(client->keepalives, 3);
	ASK(client, DISABLE_ROSPEC, ALL);
	CHECK_STR(client->events, "249=000000000100000000 249=010000000100000000 ");
	ASK(client, DELETE_ROSPEC, ALL);
	ASK(client, CLOSE_CONNECTION, "");
}

/* It tries GET_SUPPORTED_VERSION of LLRP 1.1 first. */
static void edgex(const void *unused)
{
	struct served s = llrp_start("dl6960", "", "");
	struct bytes probe = hex("082E 0000000A 00000063");

	llrp_send_bytes(s.client, probe.data, probe.len);
	CHECK_STR(llrp_reply(s.client), "110");
	CHECK_EQ(s.client->type, ERROR_MESSAGE);
	CHECK_EQ(s.client->version, 2);
	CHECK_EQ(s.client->last_id, 0x63);
	ASK(s.client, SET_CONFIG, "00 (220:01 00007530)");
	s.client->acknowledges = true;
	llrp_listen(s.client, 125000);
	CHECK_EQ(s.client->keepalives, 4);
	ASK(s.client, GET_CONFIG, "0000 01 0000 0000");
	CHECK_REST(s.client, "(218:00 0008 ???????????????? )");
}

/* What a reader sends by itself is passed on, and filtered, though its power is its own. */
static void streaming(const void *arg)
{
	const struct protocol *protocol = arg;
	struct served s = llrp_start(protocol->name, TWO_TAGS " --mode stream", "");

	sllurp_begins(s.client);
	CHECK_STR(llrp_ask(s.client, SET_CONFIG, "00" POWER("0000", "0002")), "100/224/301");
	llrp_enable(s.client, ROSPEC(FIRST, AT_ONCE, NO_STOP,
				     AISPEC(EVERY_ANTENNA, NO_STOP,
					    "(222:0000 (224:0001 0001 0001)" SECOND_TAG ")")
				     REPORTS(EACH_READ, "0000")));
	CHECK_STR(llrp_watch(s.client), "02");
	ASK(s.client, DISABLE_ROSPEC, FIRST);
	CHECK_STR(llrp_watch(s.client), "");
	CHECK_EQ(sim_stat(s.sim, "flash-writes"), 0);
}

int main(void)
{
	for_each_protocol() {
		tap_run(sllurp, protocol, "%s: sllurp inventory", protocol->name);
		tap_run(sllurp_access, protocol, "%s: sllurp access", protocol->name);
		tap_run(crossmgr_first_read, protocol, "%s: CrossMgr, by first reads",
			protocol->name);
		if (protocol->streaming[0] && !strcmp(protocol->streaming[0], "stream"))
			tap_run(streaming, protocol, "%s: a reader that streams", protocol->name);
	}
	tap_run(sllurp_each_tag, NULL, "sllurp inventory -n 1");
	tap_run(crossmgr, NULL, "CrossMgr");
	tap_run(crossmgr_tag_writer, NULL, "CrossMgr's TagReadWrite");
	tap_run(chronokeep, NULL, "ChronoKeep");
	tap_run(edgex, NULL, "EdgeX");
	return tap_done();
}

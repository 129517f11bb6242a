// SPDX-License-Identifier: GPL-2.0
/* Capabilities and settings come from the reader, go back to it, and outlive its absence. */
#include <signal.h>
#include <string.h>
#include <sys/wait.h>

#include "llrp/llrp.h"
#include "system.h"

#define FIELD		"--tags 1 --air-time 100"
#define ON_1_AND_2	"--tag antennas=1 --tag antennas=2 --air-time 100"
#define LOST(why)	"252=the reader is lost: " why " 255=000001 "
#define BACK		"252=the reader is back 255=010001 "

static unsigned int power(const struct served *s)
{
	return get_value(s->port->fd, RFID_IOC_GET_POWER);
}

static char *port_powers(const struct served *s)
{
	struct rfid_port_power each = {};

	CALL(s->port->fd, RFID_IOC_GET_PORT_POWER, &each);
	return hex_text(each.power_dbm, each.ports);
}

#define GEN2_ON(n)	"(140:000" n "0001 01)"
#define MODES		"(328:(329:" ALL "80020000 0000F424 000007D0 000061A8 000061A8" ALL "))"

static void capabilities(const void *unused)
{
	struct served s = llrp_start("ind903", "--model r2000", "");
	char *powers = "", *channels = "";

	CALL(s.port->fd, RFID_IOC_SET_REGION,
	     &((struct rfid_region){ .region = RFID_REGION_EU, .min_khz = 865500 }));
	llrp_hang_up(s.client);
	s.client = llrp_connect();

	ASK(s.client, GET_CAPABILITIES, "01");
	CHECK_REST(s.client,
		   text("(137:0004 4000" ALL "???????? 0009 %s (139:0001 0000)(141:0002 0002)"
			GEN2_ON("1") GEN2_ON("2") GEN2_ON("3") GEN2_ON("4") ")",
			hex_text("r2000 8.2", 9)));
	ASK(s.client, GET_CAPABILITIES, "02");
	CHECK_REST(s.client, "(142:40 01 0000 00000008 00000010 00000001 00000040 00000008)");
	for (int dbm = 20; dbm <= 33; dbm++)
		powers = text("%s(145:%04X %04X)", powers, dbm - 19, 100 * dbm);
	for (int khz = 865500; khz <= 868000; khz += 500)
		channels = text("%s%08X", channels, khz);
	ASK(s.client, GET_CAPABILITIES, "03");
	CHECK_REST(s.client, text("(143:0000 0002 (144:%s(146:80 (147:01 00 0006 %s))" MODES "))",
				  powers, channels));
	ASK(s.client, GET_CAPABILITIES, "04");
	CHECK_REST(s.client, "(327:C0 0004)");
}

#define GEN2(filter, tags)	"(330:00" filter "(335:0000 0000)(336:00" tags ALL "))"
#define CONFIG_OF_2		"(222:0002 (223:0001)(224:0001 0001 0003)" \
				GEN2("(331:00 (332:40 0020 0004 30)(334:04))", "0020") ")"

static void configuration(const void *unused)
{
	static const struct { const char *query, *set, *fresh; } parts[] = {
		{ "0002 03", CONFIG_OF_2,
		  "(222:0002 (223:0001)(224:0001 0001 0016)" GEN2("", "0000") ")" },
		{ "0000 04", "(237:02 0005 (238:8000 (348:40)))",
		  "(237:01 0001 (238:1680 (348:00)))" },
		{ "0000 06", "(239:01)", "(239:00)" },
		{ "0000 08", "(220:01 00001388)", "(220:00 00000000)" },
		{ "0000 0B", "(226:80)", "(226:00)" },
	};
	struct served s = llrp_start("dl6960", "--set power=21", "");

	for (size_t i = 0; i < 2 * ARRAY_SIZE(parts); i++) {
		const char *query = text("%s 0000 0000", parts[i / 2].query);

		ASK(s.client, SET_CONFIG, text("00 %s", parts[i / 2].set));
		/* A request that fails changes nothing, not even by its reset. */
		CHECK_STR(llrp_ask(s.client, SET_CONFIG, "80 (219:0009 80)"), "100/219/301");
		ASK(s.client, GET_CONFIG, query);
		CHECK_REST(s.client, parts[i / 2].set);
		if (i % 2) {
			ASK(s.client, SET_CONFIG, "80");
		} else {
			llrp_hang_up(s.client);
			s.client = llrp_connect();
		}
		ASK(s.client, GET_CONFIG, query);
		CHECK_REST(s.client, parts[i / 2].fresh);
	}
	CHECK_EQ(sim_stat(s.sim, "flash-writes"), 0);
}

static void temporary_settings(const void *unused)
{
	struct served s = llrp_start("dl6960", "--model uhf7182m " FIELD, "");
	char *before;

	CALL(s.port->fd, RFID_IOC_SET_PORT_POWER,
	     &((struct rfid_port_power){ .ports = 4, .power_dbm = { 20, 21, 22, 23 } }));
	before = sim_settings(s.sim);
	sim_ask(s.sim, "stats clear");
	ASK(s.client, SET_CONFIG, "00 (219:0001 00)");
	ASK(s.client, GET_CONFIG, "0000 0A 0000 0000");
	CHECK_REST(s.client, "(219:0001 00)(219:0002 80)");
	llrp_enable(s.client,
		    ENDLESS("0002 0001 0003", POWER("0001", "000B") POWER("0003", "0011")));
	CHECK_STR(llrp_watch(s.client), "01 antenna=1");
	CHECK_STR(port_powers(&s), "0A151017");

	llrp_hang_up(s.client);
	sleep_ms(2000);
	CHECK_STR(sim_settings(s.sim), before);
	CHECK_EQ(sim_stat(s.sim, "flash-writes"), 0);
}

static void pins_of_either_kind(const void *unused)
{
	struct served s = llrp_start("m100", "", "");

	CHECK_STR(llrp_ask(s.client, SET_CONFIG, "00 (219:0001 80)"), "100/219/301");
	ASK(s.client, GET_CONFIG, "0000 09 0004 0000");
	CHECK_REST(s.client, "(225:0004 80 00)");
}

static void pins_of_known_kind(const void *unused)
{
	struct served s = llrp_start("thingmagic", "--model m6e", "");

	CHECK_ERRNO(set_value(s.port->fd, RFID_IOC_SET_GPIO_OUTPUTS, 0x4), 0);
	llrp_hang_up(s.client);
	s.client = llrp_connect();
	ASK(s.client, SET_CONFIG, "00 (219:0001 80)");
	ASK(s.client, GET_CONFIG, "0000 0A 0000 0000");
	CHECK_REST(s.client, "(219:0001 80)");
	CHECK_EQ(get_value(s.port->fd, RFID_IOC_GET_GPIO_OUTPUTS), 0x4);
}

static struct served start_at_10_dbm(const char *sim_options)
{
	struct served s = llrp_start("dl6960", text(FIELD " --set power=21 %s", sim_options), "");

	llrp_enable(s.client, ENDLESS(EVERY_ANTENNA, POWER("0000", "000B")));
	CHECK_STR(llrp_watch(s.client), "01 antenna=1");
	CHECK_EQ(power(&s), 10);
	return s;
}

static void change_by_another(const void *unused)
{
	struct served s = start_at_10_dbm("");

	CHECK_ERRNO(set_value(s.port->fd, RFID_IOC_SET_POWER, 17), 0);
	llrp_hang_up(s.client);
	sleep_ms(2000);
	CHECK_EQ(power(&s), 17);
}

static void flash_is_spared(const void *unused)
{
	struct served s = llrp_start("dl6960", FIELD " --set power=21", "");

	llrp_enable(s.client, ROSPEC(FIRST, AT_ONCE, NO_STOP,
				     AISPEC(EVERY_ANTENNA, "01 00000010", POWER("0000", "0001"))
				     AISPEC(EVERY_ANTENNA, "01 00000010", POWER("0000", "0002"))));
	llrp_listen(s.client, 30000);
	CHECK(strstr(s.client->events, "252=ROSpec 1 is disabled: too many changes"));
	CHECK_EQ(sim_stat(s.sim, "flash-writes"), 100);

	/* A reset of the configuration puts the power back, and allows no more changes. */
	ASK(s.client, SET_CONFIG, "80");
	ASK(s.client, ADD_ROSPEC, ENDLESS(EVERY_ANTENNA, POWER("0000", "0001")));
	llrp_ask(s.client, ENABLE_ROSPEC, FIRST);
	CHECK_EQ(sim_stat(s.sim, "flash-writes"), 101);
	llrp_hang_up(s.client);
	llrp_check_idle(s.sim);
	CHECK_STR(sim_ask(s.sim, "get saved-power"), "21");

	s.client = llrp_connect();
	llrp_enable(s.client, ENDLESS(EVERY_ANTENNA, POWER("0000", "000B")));
	CHECK_EQ(power(&s), 10);
}

static void signalled(const void *arg)
{
	struct served s = start_at_10_dbm("");
	int signal = *(const int *)arg;
	siginfo_t end;

	kill(s.server, signal);
	LISTEN_FOR(s.client, s.client->closed);
	CHECK_SYS(waitid(P_PID, s.server, &end, WEXITED | WNOWAIT));
	llrp_check_idle(s.sim);
	if (signal == SIGKILL)
		return;
	CHECK_EQ(end.si_status, 0);
	CHECK_STR(s.client->events, "257= ");
	CHECK_EQ(power(&s), 21);
}

/* It loses its power meanwhile, and with that the client's setting. */
static void lost(const void *unused)
{
	struct served s = start_at_10_dbm("--model uhf7182m --set scan-time=10");

	ASK(s.client, SET_CONFIG, "00 (220:01 000001F4)");
	sim_ask(s.sim, "mute");
	llrp_listen(s.client, 15000);
	CHECK_STR(s.client->events, LOST("it does not answer"));
	ASK(s.client, GET_CONFIG, "0001 02 0000 0000");
	CHECK_REST(s.client, "(221:00 0001 0000)");
	sim_ask(s.sim, "reboot");
	sim_ask(s.sim, "unmute");
	LISTEN_FOR(s.client, strstr(s.client->events, BACK));
	CHECK_STR(llrp_watch(s.client), "01 antenna=1");
	CHECK_EQ(power(&s), 10);
	CHECK_RANGE(s.client->longest_gap_ms, 490, 510);
}

static void slow_reader(const void *unused)
{
	struct served s = llrp_start("dl6960", "--tags 1 --air-time 6000 --set scan-time=70", "");

	ASK(s.client, SET_CONFIG, "00 (220:01 000003E8)");
	llrp_enable(s.client, ENDLESS(EVERY_ANTENNA, ""));
	llrp_listen(s.client, 1200);
	ASK(s.client, DISABLE_ROSPEC, FIRST);
	CHECK_STR(llrp_seen(s.client), "01 antenna=1");
	CHECK_RANGE(s.client->keepalives, 5, 7);
	CHECK_RANGE(s.client->longest_gap_ms, 990, 1010);
}

static void replug(const void *unused)
{
	struct served s = start_at_10_dbm("");

	port_detach(s.port);
	port_close(s.port->fd);
	llrp_listen(s.client, 5000);
	CHECK_STR(s.client->events, LOST("it was unplugged"));
	s.port = sim_attach(s.sim);
	LISTEN_FOR(s.client, strstr(s.client->events, BACK));
	CHECK_STR(llrp_watch(s.client), "01 antenna=1");

	/* The client leaves while it is away, and the next is refused. */
	port_detach(s.port);
	llrp_hang_up(s.client);
	s.client = llrp_dial();
	LISTEN_FOR(s.client, s.client->closed);
	CHECK_STR(s.client->events, "256=0003 ");
	CHECK_STR(sim_ask(s.sim, "get power"), "10");
	s.port = sim_attach(s.sim);
	WAIT_FOR(power(&s) == 21);

	s.client = llrp_connect();
	port_detach(s.port);
	sim_attach(sim_start(protocol_named("ind903"), ""));
	LISTEN_FOR(s.client, s.client->closed);
	CHECK(strstr(llrp_log(), "another kind of reader"));
}

static void second_antenna(const void *arg)
{
	const char *const *names = arg;
	struct served s = llrp_start(names[0], text("--model %s " ON_1_AND_2, names[1]), "");
	unsigned int before = get_value(s.port->fd, RFID_IOC_GET_ANTENNAS);

	llrp_enable(s.client, ENDLESS("0001 0002", ""));
	CHECK_STR(llrp_watch(s.client), "02 antenna=2");
	llrp_hang_up(s.client);
	llrp_check_idle(s.sim);
	CHECK_EQ(get_value(s.port->fd, RFID_IOC_GET_ANTENNAS), before);
}

static void antenna_unknown(const void *unused)
{
	struct served s = llrp_start("sl144", ON_1_AND_2, "");

	CHECK_ERRNO(set_value(s.port->fd, RFID_IOC_SET_ANTENNAS, 0x2), 0);
	llrp_enable(s.client, ENDLESS("0001 0001", ""));
	CHECK_STR(llrp_watch(s.client), "01 antenna=1");
	llrp_hang_up(s.client);
	llrp_check_idle(s.sim);
	CHECK_STR(sim_ask(s.sim, "get antenna"), "2");
}

/* Nothing shows that this one ends at 17 dBm. */
static void power_refused(const void *unused)
{
	struct served s = llrp_start("swct", "--model ru5100", "");

	ASK(s.client, ADD_ROSPEC, ENDLESS(EVERY_ANTENNA, POWER("0000", "001B")));
	CHECK_STR(llrp_ask(s.client, ENABLE_ROSPEC, FIRST), "401");
	llrp_check_idle(s.sim);
}

static void antenna_fault(const void *arg)
{
	struct served s = llrp_start(arg, FIELD, "--antennas 1,2");

	llrp_enable(s.client, ENDLESS(EVERY_ANTENNA, ""));
	sim_ask(s.sim, "antenna 2 disconnected");
	CHECK_STR(llrp_watch(s.client), "01 antenna=1");
	CHECK_STR(s.client->events, "255=000002 ");
	ASK(s.client, GET_CONFIG, "0002 02 0000 0000");
	CHECK_REST(s.client, "(221:00 0002 0000)");
	sim_ask(s.sim, "antenna 2 connected");
	llrp_watch(s.client);
	CHECK_STR(s.client->events, "255=010002 ");
}

static void usage(const void *unused)
{
	static const char *const wrong[] = {
		"--listen 5084", "--listen :5084", "--listen 127.0.0.1:65536", "--listen ::1:5084",
		"--listen 127.0.0.1:50x", "--allow all", "--allow write,", "--antennas 0",
		"--antennas 17", "--port 1", "extra",
	};

	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++) {
		tap_step("%s", wrong[i]);
		CHECK_EQ(shell("rfid-llrp %s", wrong[i]), 2);
	}
	CHECK_EQ(shell("rfid-llrp -d /dev/null"), 1);
	CHECK_EQ(shell("rfid-llrp --help | grep -q authentication"), 0);

	/* It waits for its device, and on loopback alone. */
	llrp_serve("-d 0");
	CHECK(strstr(file_text("/proc/net/tcp"), " 0100007F:13DC 00000000:0000 0A "));
	CHECK_EQ(shell("rfid-llrp"), 1);
	sim_attach(sim_start(protocol_named("dl6960"), ""));
	llrp_connect();
}

int main(void)
{
	static const char *const with_ports[][2] = {
		{ "dl6960", "series-16" }, { "ind903", "r2000" }, { "aosid", "aosid" },
		{ "swct", "ru5500" }, { "thingmagic", "m6e" },
	};

	tap_run(usage, NULL, "the command line");
	tap_run(capabilities, NULL, "the capabilities are the reader's");
	tap_run(configuration, NULL, "the configuration lasts until a reset or the client's end");
	tap_run(temporary_settings, NULL, "power and pins are put back, with no write to flash");
	tap_run(pins_of_either_kind, NULL, "no input is turned into an output");
	tap_run(pins_of_known_kind, NULL, "a pin that is an output already can be driven");
	tap_run(change_by_another, NULL, "what another program has set since is left alone");
	tap_run(flash_is_spared, NULL, "specs that alternate do not wear the flash out");
	tap_run(signalled, &(int){ SIGTERM }, "SIGTERM tells the client, and puts the power back");
	tap_run(signalled, &(int){ SIGKILL }, "SIGKILL leaves no transmitter on");
	tap_run(lost, NULL, "a lost reader is reported, and set again when it is back");
	tap_run(slow_reader, NULL, "keepalives do not wait for the reader");
	tap_run(replug, NULL, "a replug");
	for (size_t i = 0; i < ARRAY_SIZE(with_ports); i++)
		tap_run(second_antenna, with_ports[i], "%s: another antenna than the reader's own",
			with_ports[i][1]);
	tap_run(antenna_unknown, NULL, "a reader that cannot be asked for its antenna is told");
	tap_run(power_refused, NULL, "a power that the reader refuses fails the request");
	tap_run(antenna_fault, "dl6960", "dl6960: an antenna goes and comes");
	tap_run(antenna_fault, "ind903", "ind903: likewise");
	return tap_done();
}

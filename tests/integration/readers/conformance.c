// SPDX-License-Identifier: GPL-2.0
/* One set of tests, written against <linux/rfid.h> alone, on every simulated reader. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "conformance/conformance.h"

struct sim *sim;
struct port *port;
struct rfid_info info;
int fd;
const char *write_opcode;

#define ON(p)		BIT(p)
#define CRC16		(ON(DL6960) | ON(RRU1881) | ON(UHFREADER18))
#define ALL		(BIT(PROTOCOLS) - 1)
#define WITH_6B		(ON(DL6960) | ON(IND903) | ON(SL144))
#define WITH_BUFFER	WITH_6B
#define HAS(ioc, where)	{ #ioc, RFID_IOC_##ioc, where }

/* Which readers have a command for each shared ioctl, by their manuals. */
static const struct capability {
	const char *name;
	unsigned long request;
	unsigned int protocols;
} capabilities[] = {
	HAS(GET_INFO, ALL), HAS(PING, ALL), HAS(RAW, ALL),
	HAS(INVENTORY, ALL), HAS(START_INVENTORY, ALL),
	HAS(READ, ALL), HAS(WRITE, ALL), HAS(ERASE, ALL),
	HAS(WRITE_EPC, ALL), HAS(LOCK, ALL), HAS(KILL, ALL),
	HAS(6B_READ, WITH_6B), HAS(6B_WRITE, WITH_6B),
	HAS(6B_LOCK, WITH_6B), HAS(6B_QUERY_LOCK, WITH_6B),
	HAS(READ_BUFFER, WITH_BUFFER), HAS(CLEAR_BUFFER, WITH_BUFFER),
	HAS(GET_BUFFER_COUNT, ON(DL6960) | ON(IND903)),
	HAS(RESET, ON(IND903) | ON(AOSID) | ON(SL144)),
	HAS(FACTORY_RESET, ON(AOSID) | ON(SL144)),
	HAS(GET_SERIAL, ON(DL6960) | ON(SL144)),
	HAS(GET_GPIO, ON(DL6960) | ON(IND903)),
	HAS(SET_GPIO, ON(DL6960) | ON(IND903) | ON(AOSID)),
	HAS(GET_RELAY, ON(SL144)),
	HAS(SET_RELAY, ON(DL6960) | ON(RRU1881) | ON(SL144)),
	HAS(GET_MATCH, ON(IND903) | ON(AOSID)), HAS(SET_MATCH, ON(IND903) | ON(AOSID)),
	HAS(GET_POWER, ALL), HAS(SET_POWER, ALL), HAS(GET_REGION, ALL), HAS(SET_REGION, ALL),
	HAS(GET_ANTENNAS, ON(DL6960) | ON(IND903) | ON(AOSID)),
	HAS(SET_ANTENNAS, ON(DL6960) | ON(IND903) | ON(AOSID) | ON(SL144)),
	HAS(GET_BEEPER, ALL & ~ON(IND903)), HAS(SET_BEEPER, ALL),
	HAS(GET_MODE, ALL & ~ON(IND903)), HAS(SET_MODE, ALL & ~ON(IND903)),
	HAS(GET_CLOCK, ON(DL6960) | ON(SL144)), HAS(SET_CLOCK, ON(DL6960) | ON(SL144)),
	HAS(GET_SCAN_TIME, CRC16), HAS(SET_SCAN_TIME, CRC16),
	HAS(GET_QUERY, ON(DL6960) | ON(RRU1881)), HAS(SET_QUERY, ON(DL6960) | ON(RRU1881)),
	HAS(GET_ANTENNA_CHECK, ON(DL6960) | ON(IND903)),
	HAS(SET_ANTENNA_CHECK, ON(DL6960) | ON(IND903)),
	HAS(SET_ADDRESS, ALL), HAS(SET_BAUD, ALL & ~ON(AOSID)),
};

static const struct reader {
	int protocol;
	const char *title, *options, *write_opcode;
} readers[] = {
	{ DL6960, "dl6960", "", "03" },
	{ RRU1881, "rru1881", "--address 17", "03" },
	{ UHFREADER18, "uhfreader18", "", "03" },
	{ IND903, "ind903", "", "82" },
	{ AOSID, "aosid", "--address 0x0102", "22" },
	{ SL144, "sl144", "", "EB" },
	{ SL144, "sl144 with an address", "--address 4", "EB" },
}, *reader;

static char *field;

void conform(tap_fn test, const void *arg, const char *format, ...)
{
	char name[128];
	va_list args;

	va_start(args, format);
	vsnprintf(name, sizeof(name), format, args);
	va_end(args);
	tap_run(test, arg, "%s: %s", reader->title, name);
}

bool supports(unsigned long request)
{
	if (info_has(&info, request))
		return true;
	CHECK_ERRNO(call(fd, request, tap_alloc(_IOC_SIZE(request))), EOPNOTSUPP);
	return false;
}

void set_field(const char *const specs[])
{
	sim_ask(sim, "remove all");
	while (*specs)
		sim_ask(sim, "add %s", *specs++);
	field = sim_ask(sim, "tags");
	sim_ask(sim, "stats clear");
	event_drain(fd);
}

void expect_change(const char *id, const char *key, const char *value)
{
	char *line = strstr(field, text("id=%s", id)), *old;

	CHECK(line);
	while (line > field && line[-1] != '\n')
		line--;
	old = strstr(line, text(" %s=", key));
	CHECK(old);
	old = strchr(old, '=') + 1;
	field = text("%.*s%s%s", (int)(old - field), field, value, old + strcspn(old, "\n "));
}

void check_field(void)
{
	CHECK_STR(sim_ask(sim, "tags"), field);
	CHECK_STR(sim_ask(sim, "get match"), "none");
	CHECK_EQ(sim_stat(sim, "malformed"), 0);
}

static void test_capabilities(const void *arg)
{
	long long sent = port_stat(port, "tx_bytes");

	CHECK_STR(info.protocol, protocols[reader->protocol].name);
	for (size_t i = 0; i < ARRAY_SIZE(capabilities); i++) {
		tap_step("%s", capabilities[i].name);
		CHECK_EQ(supports(capabilities[i].request),
			 !!(capabilities[i].protocols & ON(reader->protocol)));
	}
	CHECK_EQ(port_stat(port, "tx_bytes"), sent);
}

static void run(const void *arg)
{
	/* With a speed given, the simulator hears nothing at any other. */
	sim = sim_start(&protocols[reader->protocol], text("--baud 57600 %s", reader->options));
	port = sim_attach(sim);
	fd = port->fd;
	info = port_info(port);
	write_opcode = reader->write_opcode;

	conform(test_capabilities, NULL, "the capabilities say what is refused");
	gen2_tests();
	iso6b_tests();
	settings_tests();
}

int main(void)
{
	for (reader = readers; reader < readers + ARRAY_SIZE(readers); reader++)
		tap_group(run, NULL, "%s: the reader is found", reader->title);
	return tap_done();
}

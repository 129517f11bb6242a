// SPDX-License-Identifier: GPL-2.0
/* The tracepoints show every frame, and neither they nor the log show a password. */
#include <string.h>
#include <unistd.h>

#include "system.h"
#include "tags.h"

#define TRACING		"/sys/kernel/tracing/"
#define DYNAMIC_DEBUG	"/sys/kernel/debug/dynamic_debug/control"
#define PASSWORD	0xdecafbad

static struct sim *sim;
static struct port *port;

static void stop_tracing(void *arg)
{
	file_write(TRACING "events/rfid/enable", "0");
}

static void start(const struct protocol *protocol)
{
	sim = sim_start(protocol, protocol->no_address ? "" : "--address 7");
	tag_single_out(sim, protocol, 1, 3);
	port = sim_attach(sim);
	file_write(TRACING "trace", "\n");
	tap_defer(stop_tracing, NULL);
	file_write(TRACING "events/rfid/enable", "1");
}

static void test_frames(const void *arg)
{
	const struct protocol *protocol = arg;
	unsigned int opcode = hex(protocol->read_opcode).data[0];
	struct rfid_access word = tag_word(0, 1, 0);
	const char *sent = text("rfid_frame_out: rfid0 address=%d ", protocol->no_address ? 0 : 7);
	const char *came = text("rfid_frame_in: rfid0 address=%d ", protocol->no_address ? -1 : 7);
	const char *trace, *out;

	start(protocol);
	sim_ask(sim, "stats clear");
	CHECK_STR(INVENTORY(port->fd), tag_list(tags_for(protocol, 3)));
	CALL(port->fd, RFID_IOC_READ, &word);

	trace = file_text(TRACING "trace");
	CHECK_EQ(occurrences(trace, sent), sim_stat(sim, "commands"));
	CHECK_EQ(occurrences(trace, came), sim_stat(sim, "frames-sent"));
	CHECK_EQ(occurrences(trace, "awaited=1"), sim_stat(sim, "frames-sent"));
	out = strstr(trace, text("%sopcode=%u ", sent, opcode));
	CHECK(out);
	CHECK(strstr(out, text("%sopcode=%u ", came, opcode)));
}

static void check_discreet(const char *record)
{
	static const char *const spellings[] = {
		"decafbad", "adfbcade", "de ca fb ad", "ad fb ca de", "de:ca:fb:ad", "0xde,0xca",
		"3737844653", "-557122643", "\xde\xca\xfb\xad", "\\xde\\xca",
	};

	for (size_t i = 0; i < ARRAY_SIZE(spellings); i++)
		if (occurrences(record, spellings[i]))
			FAIL("%s is in:\n%s", spellings[i], record);
}

static void test_passwords(const void *protocol)
{
	struct rfid_access access = tag_word(0, 1, 0);
	struct rfid_lock lock = { .target = access.target, .area = RFID_AREA_USER };
	int log = log_open();
	const char *trace;

	start(protocol);
	/* Only the stock kernels have it. */
	if (!faccessat(AT_FDCWD, DYNAMIC_DEBUG, W_OK, 0))
		file_write(DYNAMIC_DEBUG, "module rfid +p");

	/* As data, in both directions. */
	access.bank = RFID_BANK_RESERVED;
	access.count = hex_copy(access.data, "DECAFBAD DECAFBAD") / 2;
	CALL(port->fd, RFID_IOC_WRITE, &access);
	access.target.password = PASSWORD;
	CALL(port->fd, RFID_IOC_READ, &access);

	/* In commands that succeed, are refused, and get a damaged reply. */
	lock.target.password = PASSWORD;
	if (!((const struct protocol *)protocol)->unaimed) {
		CALL(port->fd, RFID_IOC_LOCK, &lock);
		CALL(port->fd, RFID_IOC_KILL, &(struct rfid_kill){ .target = lock.target });
		access.target = tag_target(0, 2);
	}
	sim_ask(sim, "change %s access=11223344", hex_text(access.target.epc, 12));
	access.target.password = PASSWORD;
	CHECK_ERRNO(call(port->fd, RFID_IOC_WRITE, &access), EKEYREJECTED);
	sim_ask(sim, "damage 100 flip");
	CHECK_ERRNO(call(port->fd, RFID_IOC_READ, &access), ETIMEDOUT);

	CHECK(occurrences(sim_ask(sim, "log"), "DECAFBAD") >= 5);
	trace = file_text(TRACING "trace");
	CHECK(occurrences(trace, "rfid_frame_out") >= 6);
	check_discreet(trace);
	check_discreet(log_text(log));
}

int main(void)
{
	for_each_protocol() {
		tap_run(test_frames, protocol, "%s: every frame in and out is traced",
			protocol->name);
		tap_run(test_passwords, protocol, "%s: no password is traced or logged",
			protocol->name);
	}
	return tap_done();
}

// SPDX-License-Identifier: GPL-2.0
/* vm: realtime models=ind903,m100 */
/*
 * Eight processes give commands during continuous inventory, under a hail of
 * signals. Each command carries a number of its own, as the data of a write or
 * as the wrong password of a lock or kill, so the reader's log tells how often
 * it was sent.
 */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "caller.h"
#include "system.h"
#include "tags.h"

#define WORKERS		8
#define TICKETS		64
#define MARK		0xc0de0000
/* The frames that the simulator's log holds. */
#define LOG_FRAMES	4096

enum kind { WRITE, READ, LOCK, KILL, KINDS };

struct ticket {
	unsigned int tag;
	atomic_bool answered;
	int error;
	__u8 data[2];
};

static struct board {
	atomic_uint next;
	struct ticket tickets[TICKETS];
} *board;

static const struct protocol *reader;
static struct sim *sim;
static struct port *port;
static pid_t workers[WORKERS];
static unsigned int seed = 1, answered, interrupted, abandoned;

static enum kind kind_of(unsigned int number)
{
	return number % (reader->unaimed ? LOCK : KINDS);
}

static int give_command(int fd, unsigned int number, struct ticket *ticket)
{
	struct rfid_access access = tag_word(0, ticket->tag, 0);
	struct rfid_target wrong = access.target;
	int error;

	wrong.password = MARK + number;
	switch (kind_of(number)) {
	case WRITE:
		access.word = 1;
		access.count = 2;
		memcpy(access.data, (__u8 []){ MARK >> 24, MARK >> 16 & 0xff, 0, number }, 4);
		return call(fd, RFID_IOC_WRITE, &access);
	case READ:
		error = call(fd, RFID_IOC_READ, &access);
		memcpy(ticket->data, access.data, sizeof(ticket->data));
		return error;
	case LOCK:
		return call(fd, RFID_IOC_LOCK, &(struct rfid_lock){ .target = wrong });
	default:
		return call(fd, RFID_IOC_KILL, &(struct rfid_kill){ .target = wrong });
	}
}

static void start_worker(unsigned int place)
{
	int fd = port_open(port, O_WRONLY);
	unsigned int number;

	workers[place] = CHECK_SYS(fork());
	if (workers[place]) {
		port_close(fd);
		return;
	}
	while ((number = board->next++) < TICKETS) {
		struct ticket *ticket = &board->tickets[number];

		ticket->tag = place % tags_for(reader, WORKERS) + 1;
		ticket->error = give_command(fd, number, ticket);
		ticket->answered = true;
	}
	_exit(0);
}

static void end_worker(unsigned int place)
{
	if (workers[place] > 0) {
		kill(workers[place], SIGKILL);
		waitpid(workers[place], NULL, 0);
	}
	workers[place] = 0;
}

static void end_workers(void *arg)
{
	for (unsigned int place = 0; place < WORKERS; place++)
		end_worker(place);
}

/* Most signals go with the progress, so that a slow machine gets as many as a quick one. */
static void harass(void)
{
	unsigned int seen = 0;

	while (board->next < TICKETS) {
		unsigned int place = rand_r(&seed) % WORKERS;

		if (board->next < seen + 4) {
			CHECK_SYS(kill(workers[place], SIGNAL_RESTART));
			sleep_ms(10);
			continue;
		}
		seen += 4;
		if (seen % 8) {
			CHECK_SYS(kill(workers[place], SIGNAL_INTERRUPT));
		} else {
			end_worker(place);
			start_worker(place);
		}
	}
}

static void check_ticket(unsigned int number, const char *log)
{
	const struct ticket *ticket = &board->tickets[number];
	unsigned int sent = occurrences(log, text("%08X", MARK + number));
	enum kind kind = kind_of(number);

	tap_step("command %u", number);
	if (!ticket->answered) {
		CHECK_RANGE(sent, 0, 1);
		abandoned++;
	} else if (ticket->error == EINTR) {
		CHECK_EQ(sent, 0);
		interrupted++;
	} else {
		CHECK_ERRNO(ticket->error, kind == WRITE || kind == READ ? 0 : EKEYREJECTED);
		CHECK_EQ(sent, kind != READ);
		if (kind == READ)
			CHECK_STR(hex_text(ticket->data, 2), text("AA%02X", ticket->tag));
		answered++;
	}
}

/* The driver may try a password in a read, to learn why it was refused. */
static char *log_without_reads(void)
{
	char *rest = sim_ask(sim, "log"), *kept = tap_alloc(strlen(rest) + 2), *end = kept;
	__u8 read = hex(reader->read_opcode).data[0];

	while (rest) {
		const char *line = strsep(&rest, "\n");
		struct bytes frame = hex(line), body;
		int address = reader->address;

		if (!wire_parse_command(reader, frame.data, frame.len, &address, &body))
			FAIL("%s is no command", line);
		if (body.data[0] != read)
			end = stpcpy(stpcpy(end, line), "\n");
	}
	return kept;
}

static void run_batch(void)
{
	const char *log;
	int owner;

	memset(board, 0, sizeof(*board));
	sim_ask(sim, "log clear");
	sim_ask(sim, "stats clear");
	owner = rounds_start(port);
	for (unsigned int place = 0; place < WORKERS; place++)
		start_worker(place);
	harass();
	for (unsigned int place = 0; place < WORKERS; place++) {
		WAIT_FOR(waitpid(workers[place], NULL, WNOHANG) > 0);
		workers[place] = 0;
	}
	CHECK(sim_stat(sim, "rounds") > 1);
	CHECK_STR(sim_ask(sim, "get match"), "none");
	event_drain(port->fd);
	/* A round of a run is a stretch of time, which on a busy host can miss a tag. */
	WAIT_FOR(!strcmp(rounds_resume(port->fd), tag_list(tags_for(reader, WORKERS))));
	port_close(owner);

	CHECK_RANGE(sim_stat(sim, "commands"), 1, LOG_FRAMES);
	CHECK_EQ(sim_stat(sim, "malformed"), 0);
	log = log_without_reads();
	for (unsigned int number = 0; number < TICKETS; number++)
		check_ticket(number, log);
}

static void test_crowd(const void *protocol)
{
	reader = protocol;
	/* At the speed of a real line, a signal has time to find a command under way. */
	sim = sim_start(protocol, text("--tags %d --baud 57600 --pace", WORKERS));
	for (unsigned int tag = 1; tag <= WORKERS; tag++)
		sim_ask(sim, "change #%u user=AA%02X,access=11223344,kill=55667788", tag, tag);
	tag_single_out(sim, reader, 1, WORKERS);
	port = sim_attach(sim);
	tap_defer(end_workers, NULL);

	answered = 0;
	interrupted = 0;
	abandoned = 0;
	for (unsigned int batch = repeats(1, 25); batch; batch--)
		run_batch();
	tap_note("%u commands answered, %u interrupted, %u with their caller killed", answered,
		 interrupted, abandoned);
	CHECK(answered > TICKETS / 2 && interrupted && abandoned);
}

int main(void)
{
	board = shared_alloc(sizeof(*board));
	handle_signals();
	for_each_protocol()
		tap_run(test_crowd, protocol, "%s: each has its own answer, nothing goes twice",
			protocol->name);
	return tap_done();
}

// SPDX-License-Identifier: GPL-2.0
/* A pty, what receives on it, and the frames that are fed into it. */

#include <pty.h>
#include <sched.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include <linux/tty.h>

#include "bench.h"
#include "floor.h"

#define NUMBERS		256
#define EPC_HEAD	"3034F4E4E40C0E40000000"

#define BATCH_RECORDS	32
#define BATCH_MS	50

/* A tag with a 96-bit EPC that ends in a number, as a reader streams it. */
#define DL6960_TAG	"EE 00 01 0C" EPC_HEAD "%02X 50"
#define IND903_TAG	"89 28 3000" EPC_HEAD "%02X 50"

struct bytes tag_frame(const struct protocol *protocol, __u8 number)
{
	bool ind903 = protocol == ind903_protocols;
	struct bytes body = hex(text(ind903 ? IND903_TAG : DL6960_TAG, number));

	return wire_reply(protocol, protocol->address, &body);
}

static void undo_open(void *fd)
{
	close((intptr_t)fd);
}

static void undo_give_way(void *unused)
{
	sched_setscheduler(0, SCHED_OTHER, &(struct sched_param){});
}

/* As on a real line, each piece is dealt with before the next one comes. */
static void give_way(void)
{
	CHECK_SYS(sched_setscheduler(0, SCHED_IDLE, &(struct sched_param){}));
	tap_defer(undo_give_way, NULL);
}

/* Returns the slave, which is raw. The caller becomes its feeder. */
int pty_open(int *master, int ldisc)
{
	struct termios raw = { .c_cflag = CREAD | CLOCAL };
	int slave;

	cfmakeraw(&raw);
	cfsetspeed(&raw, B115200);
	CHECK_SYS(openpty(master, &slave, NULL, &raw, NULL));
	tap_defer(undo_open, (void *)(intptr_t)*master);
	tap_defer(undo_open, (void *)(intptr_t)slave);
	CHECK_SYS(ioctl(slave, TIOCSETD, &ldisc));
	give_way();
	return slave;
}

struct port *driver_attach(int *master, const char *protocol)
{
	struct port *port;

	pty_open(master, N_TTY);
	port = port_attach(ptsname(*master));
	port_set_line(port, protocol, RFID_ADDRESS_AUTO);
	return port;
}

void pty_feed(int master, const __u8 *bytes, size_t len, size_t piece)
{
	for (size_t done = 0; done < len; done += piece) {
		ssize_t count = MIN(piece, len - done);

		if (write(master, bytes + done, count) != count)
			FAIL("the pty refuses input");
		/* The idle class alone is not enough: it is owed a share of the CPU. */
		sched_yield();
	}
}

static int line_attach(struct line *line)
{
	struct rfid_queue batch = { .wake_records = BATCH_RECORDS, .wake_ms = BATCH_MS };
	enum receiver receiver = line->setup.receiver;
	struct port *port;

	if (receiver < DRIVER)
		return pty_open(&line->master, receiver == FLOOR ? FLOOR_LDISC : N_TTY);

	port = driver_attach(&line->master, line->setup.protocol->name);
	if (receiver == BATCHED)
		CALL(port->fd, RFID_IOC_SET_QUEUE, &batch);
	return port->fd;
}

struct line *line_open(const struct setup *setup)
{
	struct bytes *frames = tap_alloc(NUMBERS * sizeof(*frames));
	struct line *line = tap_alloc(sizeof(*line));

	for (int number = 0; number < NUMBERS; number++)
		frames[number] = tag_frame(setup->protocol, number);
	line->frames = frames;
	line->setup = *setup;
	line->tally = receiver_start(setup, line_attach(line));

	/* Fills the caches and the queue's pages, and ends the driver's search. */
	line_send(line, 2 * BATCH_RECORDS);
	sleep_ms(2000);
	line_check(line);
	return line;
}

void line_send(struct line *line, long tags)
{
	size_t piece = line->setup.piece;

	while (tags--) {
		const struct bytes *frame = &line->frames[line->sent++ % NUMBERS];
		size_t head = (frame->len - 1) / piece * piece;

		pty_feed(line->master, frame->data, head, piece);
		if (line->tally->timed)
			line->tally->sent_ns = now_ns();
		pty_feed(line->master, frame->data + head, frame->len - head, piece);
	}
}

void line_send_together(struct line *line, long tags)
{
	struct bytes all;

	for (all.len = 0; tags--; line->sent++)
		bytes_add(&all, line->frames[line->sent % NUMBERS].data, line->frames->len);
	pty_feed(line->master, all.data, all.len, WHOLE);
}

/* Every tag has reached the program, once and in order. */
void line_check(const struct line *line)
{
	if (line->setup.receiver == FLOOR)
		return;
	WAIT_FOR(line->tally->tags >= line->sent);
	CHECK_EQ(line->tally->tags, line->sent);
	CHECK_EQ(line->tally->wrong, 0);
}

long long line_bytes(const struct port *port)
{
	return port_stat(port, "rx_bytes") + port_stat(port, "tx_bytes");
}

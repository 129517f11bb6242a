/* SPDX-License-Identifier: GPL-2.0 */
/* The benchmark. It runs on the counted machine, where an instruction takes 1 ns. */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include "port.h"
#include "wire.h"

#define NS_PER_S	1000000000LL
#define BAUD		115200
/* With a start bit and a stop bit. */
#define BYTES_PER_S	(BAUD / 10)

/* The size of a piece: what a UART's FIFO hands over, or a whole frame. */
#define FIFO		8
#define WHOLE		BYTES_MAX

enum receiver { FLOOR, BASELINE, DRIVER, BATCHED, RECEIVERS };
/* A program sleeps in read() itself, or in poll() as an event loop does. */
enum waiting { IN_READ, IN_POLL, WAITINGS };

struct setup {
	const struct protocol *protocol;
	size_t piece;
	enum receiver receiver;
	enum waiting waiting;
};

/* Shared between the process that feeds a line and the one that reads it. */
struct tally {
	long tags;
	long wrong;		/* tags out of turn, and other events */
	long reads;
	bool timed;
	long long sent_ns;	/* when the write of the last piece began */
	long long to_read_ns;	/* from then until read() returned, summed over the tags */
	long long to_tag_ns;	/* likewise until the program had the tag */
};

/* A pty with a receiver, until the measurement ends. */
struct line {
	struct setup setup;
	int master;
	const struct bytes *frames;
	long sent;
	struct tally *tally;
};

/* line.c */
int pty_open(int *master, int ldisc);
struct port *driver_attach(int *master, const char *protocol);
void pty_feed(int master, const __u8 *bytes, size_t len, size_t piece);
struct bytes tag_frame(const struct protocol *protocol, __u8 number);
struct line *line_open(const struct setup *setup);
void line_send(struct line *line, long tags);
void line_send_together(struct line *line, long tags);
void line_check(const struct line *line);
long long line_bytes(const struct port *port);

/* receiver.c */
struct tally *receiver_start(const struct setup *setup, int fd);

/* meter.c */
long long now_ns(void);
long long busy_ns(void);
long long kernel_bytes(void);
void trace_start(const char *events);
long trace_stop(const char *word);

/* bench.c */
__printf(1, 2) void heading(const char *format, ...);
void figure(const char *what, const char *value);
void verdict(const char *what, const char *value, const char *target, bool met);
void ratio(const char *what, double value, double base, const char *of, double most);
void measurement(void (*run)(void *arg), void *arg);

/* attach.c */
void bench_attach(void *unused);

/* cost.c */
void bench_cost(void *unused);
void bench_one(void *name);

/* footprint.c */
void bench_idle(void *unused);
void bench_memory(void *unused);

/* garbage.c */
void bench_garbage(void *unused);

/* llrp.c */
void bench_llrp(void *unused);

/* ports.c */
void bench_ports(void *unused);
void bench_ports_singly(void *unused);

/* rounds.c */
void bench_rounds(void *unused);

/* waits.c */
void bench_commands(void *unused);
void bench_many(void *unused);

#endif

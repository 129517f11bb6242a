/* SPDX-License-Identifier: GPL-2.0 */
/* The cable, and the frames on their way to the host. Nothing here knows a reader. */
#ifndef SIM_LINE_H
#define SIM_LINE_H

#include <poll.h>

#include "base/base.h"

#define MAX_CLIENTS	16

struct sender {
	/* Its frames that wait for the line, and when the last is due. */
	unsigned int queued;
	int64_t busy_until;
	bool muted;
};

struct frame {
	struct frame *next;
	struct sender *sender;
	int64_t due;
	unsigned int baud, tags;
	/* Raw bytes are neither counted as a frame nor damaged. */
	bool raw, ends_round, damaged;
	size_t length_at, pause_at, len;
	uint8_t data[];
};

/* socket.c */
int socket_listen_unix(const char *path);
int socket_listen_tcp(unsigned int port);
int socket_connect_unix(const char *path);

/* line.c */
#define LINE_FDS	2
void line_open(unsigned int baud);
void line_close(void);
void line_watch(struct pollfd *fds, bool writing);
/* Returns how many bytes came from the host. */
size_t line_serve(const struct pollfd *fds, uint8_t *data, size_t room);
/* Returns how much was taken; all of it if nobody listens. */
size_t line_write(const uint8_t *data, size_t len);
/* Whether the host's speed is such that it and a reader at @baud understand each other. */
bool line_agrees(unsigned int baud);
/* 0 unless the line is a pty. */
unsigned int line_host_speed(void);
/* False while a socket has no client. */
bool line_is_connected(void);
void line_follow(unsigned int baud);

/* adapter.c */
#define MAX_LATENCY_MS	255
/* As line_write(). */
size_t adapter_write(const uint8_t *data, size_t len);
int64_t adapter_run(bool *blocked);

/* output.c */
struct frame *output_frame(struct sender *sender, unsigned int baud, const void *data, size_t len);
void output_queue(struct frame *frame, int64_t due);
void output_raw(struct sender *sender, unsigned int baud, const void *data, size_t len);
/* Makes all of its frames due now. */
void output_hurry(struct sender *sender);
void output_forget(struct sender *sender);
int64_t output_run(unsigned int idle_baud, bool *blocked);
int64_t output_wire_time(size_t len, unsigned int baud);

/* damage.c */
#define DAMAGE_ROOM	16
bool damage_set_share(char *percent);
bool damage_set_faults(char *list);
void damage(struct frame *frame);
void damage_garble(struct frame *frame);

#endif

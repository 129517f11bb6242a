/* SPDX-License-Identifier: GPL-2.0 */
/* The one client, and what it is told unasked. */
#ifndef NET_NET_H
#define NET_NET_H

#include <poll.h>

#include "wire/wire.h"

/* A client that does nothing for this long is taken to be gone. */
#define PATIENCE_S	30

/* client.c */
int client_init(void);
void client_adopt(int fd);
void client_close(void);
void client_turn_away(int fd);
struct pollfd client_poll(void);
struct vector client_receive(void);
__u32 client_next_id(void);
void client_send(void);
bool client_is_behind(void);
void client_keep_alive(__u32 period_ms);
void client_challenge(void);
bool client_is_silent(void);
const char *client_trouble(void);

/* listen.c */
int listen_on(const char *address, int *fd);

/* notify.c */
extern __u32 notify_wanted;

__u64 notify_now_ns(void);
void notify_open(void);
void notify_send(void);
/* An event, as the arguments of encode_put(), that no client can turn off. */
#define notify_always(...)	(notify_open(), encode_put(__VA_ARGS__), notify_send())
#define notify(events, ...)	(notify_wanted & (events) ? notify_always(__VA_ARGS__) : (void)0)
void notify_build_refusal(enum llrp_connection why);
__printf(1, 2) void notify_exception(const char *format, ...);

#endif

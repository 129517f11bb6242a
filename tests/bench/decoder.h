/* SPDX-License-Identifier: GPL-2.0 */
/* The driver's framer and decoder, built for userspace. There is one line to a process. */
#ifndef BENCH_DECODER_H
#define BENCH_DECODER_H

#include <stdbool.h>
#include <stddef.h>

#include <linux/rfid.h>

int decoder_start(const char *protocol, void (*take)(const struct rfid_event *event));
/* Returns whether the input ends inside a frame. */
bool decoder_feed(const __u8 *bytes, size_t len, __u64 now_ns);
void decoder_give_up(void);

#endif

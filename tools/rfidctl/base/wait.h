/* SPDX-License-Identifier: GPL-2.0 */
/* Signals and waiting. */
#ifndef BASE_WAIT_H
#define BASE_WAIT_H

#include <poll.h>
#include <stdatomic.h>
#include <stdnoreturn.h>

#include "lib/macros.h"

extern atomic_int wait_interrupted;
extern bool wait_must_finish;

void wait_catch_signals(void);
noreturn void wait_stop(void);
void wait_for(struct pollfd *fds, unsigned int count, __u64 deadline_ns);

#endif

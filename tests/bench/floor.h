/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BENCH_FLOOR_H
#define BENCH_FLOOR_H

/* Borrowed: the guest has no module for it. */
#define FLOOR_LDISC	N_MCTP

#endif

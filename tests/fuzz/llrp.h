/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RFID_FUZZ_LLRP_H
#define RFID_FUZZ_LLRP_H

#include "server.h"

/* What libFuzzer calls. */
int fuzz_one(const __u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

#endif

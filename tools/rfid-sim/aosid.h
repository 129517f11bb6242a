/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIM_AOSID_H
#define SIM_AOSID_H

#include "protocol.h"

enum { RTN_OK = 0x00, RTN_FAILED = 0x01, RTN_POLLED = 0x02, RTN_UNASKED = 0x05 };
enum { SET = 0x31, GET = 0x32 };

/* aosid-tags.c */
extern const struct command aosid_tag_commands[];
bool aosid_streaming(struct reader *reader);
unsigned int aosid_stream(struct request *req);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIM_AOSID_H
#define SIM_AOSID_H

#include "reader/protocol.h"

enum { RTN_OK = 0x00, RTN_FAILED = 0x01, RTN_POLLED = 0x02, RTN_UNASKED = 0x05 };
enum { SET = 0x31, GET = 0x32 };
enum { LONG_SUMMARY, SUMMARY_02, OLD };

/* tags.c */
extern const struct command aosid_tags_commands[];
bool aosid_tags_streaming(struct reader *reader);
unsigned int aosid_tags_stream(struct request *req);

#endif

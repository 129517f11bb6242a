/* SPDX-License-Identifier: GPL-2.0 */
/* Taking the passwords out of the captured traffic. */
#ifndef TRAFFIC_CENSOR_H
#define TRAFFIC_CENSOR_H

#include "traffic/opcode.h"

struct censored {
	struct rfid_event event;
	size_t first, count;	/* these bytes are left out, */
	size_t check;		/* and so many at the end */
	bool wiped;		/* zeros stand for a password, under a checksum that fits them */
	bool withheld;		/* no byte may be shown */
};

void censor_start(void);
void censor_next(struct censored *record);

#endif

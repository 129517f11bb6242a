/* SPDX-License-Identifier: GPL-2.0 */
/* The reader behind the server. What returns an int returns 0 or an errno. */
#ifndef READER_READER_H
#define READER_READER_H

#include "lib/event.h"
#include "net/net.h"

#define NEVER		(~0ULL)
#define RETRY_NS	NS_PER_S
#define MAX_CHANNELS	512

/* The facts are learnt when a client connects, and hold until it leaves. */
struct reader {
	const char *path;		/* NULL for the only one there is */
	__u32 named_antennas;		/* by --antennas */
	struct device dev;		/* its descriptor is -1 while the reader is away */
	unsigned int visit;		/* counts its returns */
	bool streaming;
	unsigned int ports;
	__u32 own_antennas;		/* those that it is set to use */
	__u32 antennas;			/* those that a client means by "all" */
	__u32 inputs, outputs;		/* masks of its pins */
	unsigned int least_dbm, powers;
	struct rfid_region region;
	unsigned int channels;
	__u8 id[8];
};

extern struct reader reader;

/* Makes the main loop come back by @ns. */
static inline void wake_by(__u64 *wake_ns, __u64 ns)
{
	*wake_ns = MIN(*wake_ns, ns);
}

/* reader.c */
const char *reader_error(int error);
int reader_find(struct device *dev);
int reader_open(void);
void reader_close(void);
bool reader_revive(__u64 *wake_ns);
int reader_call(unsigned long request, void *argument);
int reader_inventory(const struct rfid_inventory *options);
void reader_settle(void);
const struct rfid_event *reader_next(void);

/* borrow.c */
enum loan { LOAN_POWER, LOAN_ANTENNAS, LOAN_OUTPUTS, LOANS };

#define AS_FOUND	(~0U)
#define MAX_VALUES	RFID_MAX_ANTENNAS

/* The dBm of each port, the mask of antennas alone, or the level of each pin. */
struct values {
	__u32 of[MAX_VALUES];
};

struct values borrow_nothing(void);
int borrow_peek(enum loan which, struct values *now);
int borrow_set(enum loan which, struct values wanted);
void borrow_doubt(void);
bool borrow_owes(void);
void borrow_new_client(void);
int borrow_return(void);

/* health.c */
void health_reset(void);
void health_note(const struct rfid_event *event, __u32 in_use);
__u32 health_connected(void);
void health_tell(void);

/* pins.c; ports are counted from 1, inputs and outputs apart */
void pins_reset(void);
unsigned int pins_inputs(void);
unsigned int pins_outputs(void);
int pins_drive(const struct param *config);
void pins_enable(const struct param *config);
void pins_put(unsigned int type, unsigned int port);
void pins_poll(bool needed, __u64 *wake_ns);
bool pins_fired(const struct param *trigger);

#endif

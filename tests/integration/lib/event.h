/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Reading events, and describing them in words so that one comparison of
 * strings pins every member. A description has only what the flags name:
 *
 *	epc=HEX, tid=HEX, uid=HEX or memory=HEX, then any of: pc=HEX ant=MASK
 *		raw=HEX dbm=N khz=N phase=N reads=N first=TIME last=TIME
 *		data=BANK:WORD:HEX truncated stored
 *	round tags=N, then any of: error=NAME ant=MASK reads=N rate=N ms=N
 *		buffered=N incomplete
 *	heartbeat, then for one with details: ant=MASK working=MASK
 *		disconnected=MASK number=N reads=N
 *	eas, fault ant=MASK, lost, back, overflow N
 *
 * Masks are in hex, times like 2031-05-06T07:08:09, and "; " separates events.
 */
#ifndef TESTS_EVENT_H
#define TESTS_EVENT_H

#include <linux/rfid.h>

#include "tap.h"

/* False if none comes within @timeout_ms. */
bool event_poll(int fd, struct rfid_event *event, int timeout_ms);
/* The next event, which must come. */
struct rfid_event event_next(int fd);
/* The same, skipping those of other types. */
struct rfid_event event_next_of(int fd, enum rfid_event_type type);
/* Discards what is queued, and returns how many records that was. */
unsigned int event_drain(int fd);

/* Fails if the record has anything in it that its type and flags do not name. */
char *event_text(const struct rfid_event *event);
/* Everything that is queued now. */
char *events_queued(int fd);
/* Waits for as many events as @want describes, and adds what else is queued. */
char *events_like(int fd, const char *want);

/*
 * The tags up to the next round's end, sorted and without repeats, each as its
 * id and any data, such as "epc=AB12 epc=CD34:E280". @round may be NULL.
 */
char *events_of_round(int fd, struct rfid_round *round);
/* Runs a round, which must succeed, and returns the same. */
char *inventory(int fd, struct rfid_inventory options);
#define INVENTORY(fd, ...) inventory(fd, (struct rfid_inventory){ __VA_ARGS__ })

#define CHECK_EVENTS(fd, want) check_events(__FILE__, __LINE__, fd, want)
void check_events(const char *file, int line, int fd, const char *want);

#endif

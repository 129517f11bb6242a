/* SPDX-License-Identifier: GPL-2.0 */
/* The tags that the simulator makes up, by their reader's place and their own number. */
#ifndef TESTS_TAGS_H
#define TESTS_TAGS_H

#include "event.h"
#include "sim.h"

struct rfid_target tag_target(unsigned int reader, unsigned int number);
/* One word of its user memory. */
struct rfid_access tag_word(unsigned int reader, unsigned int number, unsigned int word);
/* The number of the tag in @event, which must be one of @reader's. */
unsigned int tag_number(const struct rfid_event *event, unsigned int reader);
/* What events_of_round() gives for the first reader's first @count tags. */
char *tag_list(unsigned int count);

/* Starts continuous inventory from a file of its own, which it returns. */
int rounds_start(const struct port *port);
/* Skips to a round that ends well, and returns the tags of the next whole one. */
char *rounds_resume(int fd);

/*
 * Each returns while the driver has borrowed a setting of a reader whose rounds take a second,
 * with what sim_settings() said before.
 */
char *borrow_antenna(const struct sim *sim, const struct port *port);
char *borrow_match(const struct sim *sim, const struct port *port);

/* How many of @count tags may be in view, for a test that reads or writes the first. */
unsigned int tags_for(const struct protocol *protocol, unsigned int count);
/* For a reader that cannot aim, leaves only tag @number of the @count in view. */
void tag_single_out(const struct sim *sim, const struct protocol *protocol, unsigned int number,
		    unsigned int count);

#endif

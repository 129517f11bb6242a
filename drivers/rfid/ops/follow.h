/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of follow.c with which target.c searches the field. */
#ifndef RFID_FOLLOW_H
#define RFID_FOLLOW_H

#include <rfid/protocol.h>

bool rfid_begins_with(const struct rfid_tag *tag, const struct rfid_tag *start);
unsigned int rfid_first_sighting(const struct rfid_hold *hold, unsigned int index);
int rfid_hold_round(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_inventory *inv,
		    u32 flags);
int rfid_name_tag(struct rfid_op *op, struct rfid_target *t, const struct rfid_tag *tag);
int rfid_follow_mask(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_tag *tag,
		     const struct rfid_mask *mask, bool *shared);

#endif /* RFID_FOLLOW_H */

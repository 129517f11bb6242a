// SPDX-License-Identifier: GPL-2.0
/* What a round could not do is said, but not for every round of a long run. */
#include "reader/reader.h"
#include "reader/round.h"

/* For an inventory that is about to be sent. */
void outcome_check_module(struct device *dev, const struct rfid_inventory *round)
{
	if (dev->own || !outcome_depends_on(round))
		return;
	if (reader_info(dev)->features & RFID_FEATURE_STREAMING)
		die("%s: the reader is streaming, and this module would ignore the options; %s",
		    dev->name, "update it, or use 'rfidctl set mode answer' first");
	warning("%s: this rfid module also passes on the tags of other programs' rounds, %s",
		dev->name, "whatever the options; update it");
}

/* Whether @round has an option that rfidctl's own filters do not back up. */
bool outcome_depends_on(const struct rfid_inventory *round)
{
	return round->flags & ~RFID_INVENTORY_ANTENNAS || round->duty_percent % 100;
}

const char *outcome_streaming(const struct device *dev)
{
	return format("%s: the reader is streaming, so no option of a round applies but %s; %s",
		      dev->name, "a --mask on the EPC, if it sends EPCs",
		      "use 'rfidctl set mode answer' first");
}

/* @flags are those of a round. */
void outcome_warn(const struct device *dev, __u32 flags)
{
	static unsigned long long incomplete, next = 1;
	static bool said;

	if (flags & RFID_ROUND_SHARED_EPC && !said) {
		said = true;
		warning("%s: several tags share an EPC, and this reader cannot read them apart, %s",
			dev->name, "so their data is left out; give each an EPC of its own");
	}
	if (!(flags & RFID_ROUND_INCOMPLETE) || ++incomplete < next)
		return;
	next *= 10;
	warning("%s: tags may be missing%s: %s", dev->name,
		incomplete > 1 ? format(" from %llu rounds so far", incomplete) : "",
		"the reader gave up or was interrupted, a read failed, or the line lost a frame");
}

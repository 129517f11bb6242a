// SPDX-License-Identifier: GPL-2.0
/* Writing one word of a spare tag, and putting it back. */
#include <signal.h>

#include "base/wait.h"
#include "reader/reader.h"
#include "selftest/selftest.h"

#define FIRST_EPC_WORD	2
#define TID_WORDS	6
#define TRIES		8

struct spare {
	struct device *dev;
	struct rfid_target tag;
	__u32 bank, word;
	__u16 old, new;
	struct rfid_access last;
};

/* Addresses the tag as it is while the word holds @now. @value is written, or read into. */
static int transfer(struct spare *spare, unsigned long request, __u16 now, __u16 *value)
{
	struct rfid_access *access = &spare->last;
	int err;

	*access = (struct rfid_access){
		.target = spare->tag, .bank = spare->bank, .word = spare->word, .count = 1,
		.data = { *value >> 8, *value },
	};
	if (spare->bank == RFID_BANK_EPC) {
		access->target.epc[spare->tag.epc_len - 2] = now >> 8;
		access->target.epc[spare->tag.epc_len - 1] = now;
	}
	err = device_ioctl(spare->dev, request, access);
	if (!err && request == RFID_IOC_READ)
		*value = access->data[0] << 8 | access->data[1];
	return err;
}

/* Returns 0 if the word holds @value, and EILSEQ if it holds another. */
static int verify(struct spare *spare, __u16 value)
{
	__u16 found = 0;

	return transfer(spare, RFID_IOC_READ, value, &found) ?: found == value ? 0 : EILSEQ;
}

/*
 * Most readers would write to one of two tags with an EPC, and restore the other.
 * Returns ENOTUNIQ for such a pair, or the errno of a round that has shown nothing.
 */
static int refuse_twin(struct spare *spare)
{
	struct rfid_inventory round = {
		.flags = reader_info(spare->dev)->inventory & RFID_INVENTORY_READ,
		.bank = RFID_BANK_TID, .count = TID_WORDS,
	};
	struct event_cursor cursor;
	const struct rfid_event *event;
	struct rfid_tag first = {};
	bool lists_repeats = spare->dev->info.inventory & RFID_INVENTORY_REPEAT, twin = false;
	int err;

	reader_set_queue(spare->dev, &(struct rfid_queue){ .ignore = BIT(RFID_EVENT_ROUND) });
	reader_discard(spare->dev);
	err = device_ioctl(spare->dev, RFID_IOC_INVENTORY, &round);
	spare->last.cmd = round.cmd;
	if (err)
		return err;
	cursor = (struct event_cursor){ spare->dev, event_now_ns() };
	while ((event = event_next(&cursor))) {
		const struct rfid_tag *tag = &event->tag;

		if (event->type != RFID_EVENT_TAG || tag->id_len != spare->tag.epc_len ||
		    memcmp(tag->id, spare->tag.epc, tag->id_len))
			continue;
		if (!first.id_len)
			first = *tag;
		else if (!lists_repeats && first.antennas == tag->antennas)
			twin = true;
		else if (first.data_len && tag->data_len)
			twin |= memcmp(first.data, tag->data, sizeof(tag->data)) != 0;
	}
	return twin ? ENOTUNIQ : 0;
}

/* The first word of user memory or, on a tag that has none, the last of the EPC. */
static int choose_word(struct spare *spare)
{
	const __u8 *end = spare->tag.epc + spare->tag.epc_len;
	int err;

	spare->bank = RFID_BANK_USER;
	err = transfer(spare, RFID_IOC_READ, 0, &spare->old);
	spare->new = ~spare->old;
	if (!err || err == ETIMEDOUT || err == ENODATA || err == ECOMM || err == EKEYREJECTED)
		return err;

	spare->bank = RFID_BANK_EPC;
	spare->word = FIRST_EPC_WORD + spare->tag.epc_len / 2 - 1;
	spare->old = end[-2] << 8 | end[-1];
	spare->new = ~spare->old;
	/* The new EPC must not be that of another tag. */
	return !verify(spare, spare->new) ? ENOTUNIQ : verify(spare, spare->old);
}

/* A write that failed may still have happened, so only reading tells. */
static bool restore(struct spare *spare)
{
	int tries;

	for (tries = 0; verify(spare, spare->old); tries++) {
		if (tries == TRIES)
			return false;
		transfer(spare, RFID_IOC_WRITE, spare->new, &spare->old);
	}
	return true;
}

/* Nothing is printed, and no signal heeded, until the word is back: either could end us. */
static void write_and_restore(struct spare *spare)
{
	char place[DEVICE_TEXT_SIZE];
	struct rfid_cmd outcome;
	sigset_t all, before;
	bool restored;
	int err;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	err = transfer(spare, RFID_IOC_WRITE, spare->old, &spare->new) ?: verify(spare, spare->new);
	outcome = spare->last.cmd;
	restored = restore(spare);
	snprintf(place, sizeof(place), "word %u of the %s bank", spare->word,
		 name_of(name_banks, spare->bank));
	if (!restored)
		warning("the tag may be left changed: %s was %04X, and may now be %04X", place,
			spare->old, spare->new);
	sigprocmask(SIG_SETMASK, &before, NULL);

	if (err == EILSEQ)
		finding_add(RESULT_FAILED, "write", "the word reads back wrong");
	else
		finding_add(err ? RESULT_FAILED : RESULT_WORKS, "write",
			    err ? explain_error(spare->dev, err, &outcome) : place);
	finding_add(restored ? RESULT_WORKS : RESULT_FAILED, "restore",
		    format("%s %s %04X", place, restored ? "reads as before:" : "should be",
			   spare->old));
}

void spare_check(struct device *dev, const struct rfid_target *tag)
{
	struct spare spare = { dev, *tag };
	int err = refuse_twin(&spare) ?: choose_word(&spare);

	if (wait_interrupted)
		wait_stop();
	if (err == ENOTUNIQ)
		finding_add(RESULT_FAILED, "write",
			    "not tried: another tag has this EPC, or nearly; take it away");
	else if (err)
		finding_add(RESULT_FAILED, "write",
			    format("not tried: %s", explain_error(dev, err, &spare.last.cmd)));
	else
		write_and_restore(&spare);
}

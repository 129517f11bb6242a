// SPDX-License-Identifier: GPL-2.0
/* C1G2TagSpec: does a tag fit it, and how is that tag to be addressed? */

#include "spec/spec.h"

#define MUST_MATCH	0x20
#define MAX_BITS	512
#define TID_WORDS	6

static const struct vector *mask_of(const struct param *pattern)
{
	return &pattern->vector[0];
}

static const struct vector *data_of(const struct param *pattern)
{
	return &pattern->vector[1];
}

static unsigned int bank_of(const struct param *pattern)
{
	return pattern->pattern.flags >> LLRP_TOP_TWO_SHIFT;
}

int target_check(const struct param *tag_spec)
{
	for_each_param(tag_spec, P_TARGET_TAG) {
		const struct vector *mask = mask_of(param), *data = data_of(param);
		/* An empty mask fits every tag, which whoever sent data cannot have meant. */
		bool agree = mask->count || !data->count;

		if (mask->count > MAX_BITS)
			return status_fail(P_TARGET_TAG, S_OUT_OF_RANGE,
					   "a pattern has up to %u bits", MAX_BITS);
		for (unsigned int i = data->count; i < mask->count; i++)
			agree &= !decode_bit(mask->data, i);
		if (!agree)
			return status_fail(P_TARGET_TAG, S_INVALID,
					   "the mask has %u bits, and the data %u", mask->count,
					   data->count);
	}
	return 0;
}

/* Compares with @len bytes of memory from bit @from, which may not cover the pattern. */
static enum fit compare(const struct param *pattern, const __u8 *memory, unsigned int from,
			size_t len)
{
	enum fit fit = FIT_YES;

	for (unsigned int i = 0; i < mask_of(pattern)->count; i++) {
		unsigned int bit = pattern->pattern.bit + i;

		if (!decode_bit(mask_of(pattern)->data, i))
			continue;
		if (bit < from || bit - from >= 8 * len)
			fit = FIT_UNKNOWN;
		else if (decode_bit(memory, bit - from) != decode_bit(data_of(pattern)->data, i))
			return FIT_NO;
	}
	return fit;
}

static enum fit compare_on_air(const struct param *pattern, const struct rfid_target *target)
{
	struct rfid_access read = {
		.target = *target, .bank = bank_of(pattern), .word = pattern->pattern.bit / 16,
		.count = howmany(pattern->pattern.bit % 16 + mask_of(pattern)->count, 16),
	};
	int err = reader_call(RFID_IOC_READ, &read);

	/* Memory that the tag lacks matches nothing. */
	if (err)
		return err == ERANGE && !(read.cmd.result & RFID_RESULT_RANGE) ? FIT_NO :
										 FIT_UNKNOWN;
	return compare(pattern, read.data, 16 * read.word, 2 * read.count);
}

/* With a @target, reads from the tag what its record does not show. */
static enum fit fits(const struct param *tag_spec, const struct rfid_tag *tag,
		     const struct rfid_target *target)
{
	enum fit all = FIT_YES;

	for_each_param(tag_spec, P_TARGET_TAG) {
		enum fit fit = compare(param, tag->id, EPC_BIT,
				       bank_of(param) == RFID_BANK_EPC ? tag->id_len : 0);
		bool must_match = param->pattern.flags & MUST_MATCH || !mask_of(param)->count;

		if (fit == FIT_UNKNOWN && target)
			fit = compare_on_air(param, target);
		if (fit == FIT_UNKNOWN)
			all = FIT_UNKNOWN;
		else if ((fit == FIT_YES) != must_match)
			return FIT_NO;
	}
	return all;
}

/* Of tags that share an EPC, one could be compared and another changed. The TID prevents it. */
static bool name_by_tid(struct rfid_target *target)
{
	for (unsigned int words = TID_WORDS; words; words -= 2) {
		struct rfid_access read = {
			.target = *target, .bank = RFID_BANK_TID, .count = words,
		};
		int err = reader_call(RFID_IOC_READ, &read);

		/* That is no sign of a short TID, and fewer words would fit other tags too. */
		if (err == ECOMM || err == ENODATA || err == ETIMEDOUT || err == EPROTO)
			break;
		if (err)
			continue;
		*target = (struct rfid_target){
			.by = RFID_TARGET_MASK, .mask = { RFID_BANK_TID, 0, 16 * words },
		};
		memcpy(target->mask.data, read.data, 2 * words);
		return true;
	}
	return false;
}

/* Access goes out on the antennas that the reader is set to, not on those of the round. */
static void face(const struct rfid_tag *tag)
{
	struct values wanted = borrow_nothing(), now;

	if (reader.ports == 1 || !tag->antennas || reader.streaming ||
	    borrow_peek(LOAN_ANTENNAS, &now))
		return;
	if (now.of[0] == AS_FOUND)
		now.of[0] = 0;
	if (now.of[0] & tag->antennas)
		return;
	wanted.of[0] = tag->antennas & -tag->antennas;
	if (reader.dev.info.features & RFID_FEATURE_MULTI_ANTENNA)
		wanted.of[0] |= now.of[0];
	/* If this fails, so will the access, and its result tells the client. */
	borrow_set(LOAN_ANTENNAS, wanted);
}

enum fit target_find(struct rfid_target *target, const struct rfid_tag *tag,
		     const struct param *command, bool changing)
{
	const struct param *tag_spec = decode_find(command, P_TAG_SPEC);
	enum fit fit = fits(tag_spec, tag, NULL);
	bool by_epc = true;

	if (fit == FIT_NO)
		return fit;
	*target = (struct rfid_target){ .by = RFID_TARGET_EPC, .epc_len = tag->id_len };
	memcpy(target->epc, tag->id, tag->id_len);
	face(tag);
	if (fit == FIT_YES)
		return fit;

	fit = fits(tag_spec, tag, target);
	for_each_param(tag_spec, P_TARGET_TAG)
		by_epc &= bank_of(param) == RFID_BANK_EPC || !mask_of(param)->count;
	if (fit != FIT_YES || by_epc || !changing)
		return fit;
	return name_by_tid(target) ? fits(tag_spec, tag, target) : FIT_UNKNOWN;
}

// SPDX-License-Identifier: GPL-2.0
/* The options that name a Gen2 tag. */
#include "parser/option.h"
#include "reader/target.h"

/* Every argument that has a target has it at the same place as this one. */
const struct field target_options[] = {
	{ "epc", "the tag with this EPC", &kind_hex, IN(access.target.epc),
	  LEN(access.target.epc_len), SETS_IN(access.target.by, RFID_TARGET_EPC) },
	{ "mask", "or the one whose memory matches", &kind_mask, IN(access.target.mask),
	  SETS_IN(access.target.by, RFID_TARGET_MASK) },
	{ "any", "or whichever answers first", SETS_IN(access.target.by, RFID_TARGET_ANY) },
	{}
};

void target_fill(union argument *arg)
{
	if (option_given("epc") + option_given("mask") + option_given("any") != 1)
		die_usage("name the tag with one of --epc, --mask and --any");
	/* An empty shell variable must not stand for some tag. */
	if (option_given("epc") && !arg->access.target.epc_len)
		die_usage("--epc is empty; reach a tag without an EPC by --mask or --any");
	arg->access.target.password = password_get();
}

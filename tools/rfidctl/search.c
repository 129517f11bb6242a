// SPDX-License-Identifier: GPL-2.0
/* The options that make up a struct rfid_inventory. */
#include "stream.h"

#define TID_WORDS	6

/* CONDITION:BYTE:HEX[/SELECT]; without SELECT, the bytes given are compared. */
static bool filter_parse(const struct field *field, const char *text)
{
	static const struct name conditions[] = {
		{ "equal", RFID_6B_EQUAL }, { "unequal", RFID_6B_UNEQUAL },
		{ "greater", RFID_6B_GREATER }, { "less", RFID_6B_LESS }, {}
	};
	struct rfid_6b_filter *filter = field->ptr;
	char *rest = strdupa(text);
	const char *condition = strsep(&rest, ":"), *byte = strsep(&rest, ":");
	int digits = rest ? parse_hex(strsep(&rest, "/"), filter->data, sizeof(filter->data)) : 0;
	__u8 select;

	if (digits <= 0 || digits % 2)
		return false;
	select = 0xff00 >> digits / 2;
	if (rest && parse_hex(rest, &select, 1) != 2)
		return false;
	filter->select = select;
	return parse_name(conditions, condition, &filter->condition) &&
	       parse_number(byte, &filter->byte);
}

static const struct kind kind_filter = {
	"COND:BYTE:HEX[/SELECT]",
	"equal, unequal, greater or less, a byte number and up to 8 bytes, as in equal:18:2A",
	filter_parse, .parts = (const char *const []){ "condition", "first byte", NULL }
};

static const struct name targets[] = { { "a", 0 }, { "b", 1 }, {} };

#define USES(bits)	.flags = &arg.inventory.flags, .flag = (bits)

const struct field search_options[] = {
	{ "tid", "read the TID with each tag", USES(RFID_INVENTORY_READ) },
	{ "tid-only", "report the TID in place of the EPC", USES(RFID_INVENTORY_TID_ONLY) },
	{ "read", "read this bank with each tag", &kind_choice, AT(arg.inventory.bank),
	  .names = bank_names, USES(RFID_INVENTORY_READ) },
	{ "word", "the first word for these three (default 0)", &kind_number,
	  AT(arg.inventory.word) },
	{ "words", "how many words (default: 6 of the TID, else 2)", &kind_number,
	  AT(arg.inventory.count) },
	{ "mask", "only tags whose memory matches", &kind_mask, AT(arg.inventory.mask),
	  USES(RFID_INVENTORY_MASK) },
	{ "q", "Gen2 Q, for about 2^N tags (default 4)", &kind_number, AT(arg.inventory.q),
	  USES(RFID_INVENTORY_Q) },
	{ "session", "Gen2 session (default 0)", &kind_number, AT(arg.inventory.session),
	  .names = session_names, USES(RFID_INVENTORY_SESSION) },
	{ "target", "Gen2 target (default a)", &kind_choice, AT(arg.inventory.target),
	  .names = targets, USES(RFID_INVENTORY_TARGET) },
	{ "scan-time", "the longest time on each antenna", &kind_period,
	  AT(arg.inventory.time_ms), USES(RFID_INVENTORY_TIME) },
	{ "repeat", "passes in a round", &kind_number, AT(arg.inventory.repeat),
	  USES(RFID_INVENTORY_REPEAT) },
	{ "single", "end a round at the first tag", USES(RFID_INVENTORY_SINGLE) },
	{ "statistics", "ask for the reader's count and rate, for --rounds",
	  USES(RFID_INVENTORY_STATISTICS) },
	{ "to-buffer", "keep the tags in the reader, for 'buffer read'",
	  USES(RFID_INVENTORY_BUFFER) },
	{ "6b", "look for ISO 18000-6B tags", USES(RFID_INVENTORY_6B) },
	{ "6b-filter", "only 6B tags whose memory meets a condition", &kind_filter,
	  AT(arg.inventory.filter), USES(RFID_INVENTORY_6B | RFID_INVENTORY_6B_FILTER) },
	{ "duty", "transmit only N percent of the time, to stay cool", &kind_number,
	  AT(arg.inventory.duty_percent) },
	{}
};

void prepare_search(void)
{
	struct rfid_inventory *search = &arg.inventory;
	const struct field *field;

	for (field = search_options; field->name; field++)
		exclude("passive", field->name);
	exclude("tid", "read");
	exclude("tid", "tid-only");
	exclude("read", "tid-only");
	if (given("duty") && !search->duty_percent)
		usage_error("--duty must be 1 to 100");

	if (!(search->flags & (RFID_INVENTORY_READ | RFID_INVENTORY_TID_ONLY))) {
		if (given("word") || given("words"))
			usage_error("--word and --words need --tid, --tid-only or --read");
		return;
	}
	if (!given("read"))
		search->bank = RFID_BANK_TID;
	if (!given("words"))
		search->count = search->bank == RFID_BANK_TID ? TID_WORDS : 2;
	if (search->flags & RFID_INVENTORY_READ)
		search->password = tag_password();
}

static void use_antennas(struct device *dev, struct rfid_inventory *search)
{
	const struct rfid_info *info = device_info(dev);

	if (wanted_antennas() >> info->antennas)
		die("%s: --antenna is out of range: must be among 1 to %u", dev->name,
		    info->antennas);
	/* Otherwise the reader keeps to its own, and the filter does the rest. */
	if (!(info->inventory & RFID_INVENTORY_ANTENNAS) ||
	    search->flags & (RFID_INVENTORY_SINGLE | RFID_INVENTORY_6B))
		return;
	search->flags |= RFID_INVENTORY_ANTENNAS;
	search->antennas = wanted_antennas();
}

/* Fits the search in arg to one device, and refuses by name what that lacks. */
void send_search(struct device *dev, unsigned long request)
{
	struct rfid_inventory asked = arg.inventory;
	const struct field *field;

	for (field = search_options; field->name; field++)
		if (field->flag && given(field->name) && field->flag & ~device_info(dev)->inventory)
			die("%s: --%s is not supported by %s readers; 'rfidctl info' lists what is",
			    dev->name, field->name, dev->info.protocol);
	if (wanted_antennas())
		use_antennas(dev, &arg.inventory);

	if (request == RFID_IOC_INVENTORY)
		report_fetch(dev, request);
	else
		must_ioctl(dev, request, &arg);
	arg.inventory = asked;
}

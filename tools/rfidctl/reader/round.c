// SPDX-License-Identifier: GPL-2.0
/* The options that make up a struct rfid_inventory. */
#include "base/wait.h"
#include "reader/reader.h"
#include "reader/round.h"
#include "reader/target.h"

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
	return name_parse(conditions, condition, &filter->condition) &&
	       parse_number(byte, &filter->byte);
}

static const struct kind kind_filter = {
	"COND:BYTE:HEX[/SELECT]",
	"equal, unequal, greater or less, a byte number and up to 8 bytes, as in equal:18:2A",
	filter_parse, .parts = (const char *const []){ "condition", "first byte", NULL }
};

static const struct name targets[] = { { "a", 0 }, { "b", 1 }, {} };

#define USES(bits)	SETS_IN(inventory.flags, bits)

const struct field round_options[] = {
	{ "tid", "read the TID with each tag", USES(RFID_INVENTORY_READ) },
	{ "tid-only", "report the TID in place of the EPC", USES(RFID_INVENTORY_TID_ONLY) },
	{ "read", "read this bank with each tag", &kind_choice, IN(inventory.bank),
	  .names = name_banks, USES(RFID_INVENTORY_READ) },
	{ "word", "the first word for these three (default 0)", &kind_number,
	  IN(inventory.word) },
	{ "words", "how many words (default: 6 of the TID, else 2)", &kind_number,
	  IN(inventory.count), .alias = "count", .unit = "words" },
	{ "fast-id", "the TID of tags that have FastID; quicker than --tid",
	  USES(RFID_INVENTORY_FAST_ID) },
	{ "phase", "ask for the phase and the frequency", USES(RFID_INVENTORY_PHASE) },
	{ "mask", "only tags whose memory matches", &kind_mask, IN(inventory.mask),
	  USES(RFID_INVENTORY_MASK) },
	{ "exclude", "with --mask on the EPC: only the other tags",
	  USES(RFID_INVENTORY_EXCLUDE) },
	{ "q", "Gen2 Q, for about 2^N tags (default 4)", &kind_number, IN(inventory.q),
	  USES(RFID_INVENTORY_Q) },
	{ "session", "Gen2 session (default 0)", &kind_number, IN(inventory.session),
	  .names = name_sessions, USES(RFID_INVENTORY_SESSION) },
	{ "target", "Gen2 target (default a)", &kind_choice, IN(inventory.target),
	  .names = targets, USES(RFID_INVENTORY_TARGET) },
	{ "scan-time", "the longest time on each antenna", &kind_period,
	  IN(inventory.time_ms), USES(RFID_INVENTORY_TIME) },
	{ "repeat", "passes in a round", &kind_number, IN(inventory.repeat),
	  USES(RFID_INVENTORY_REPEAT) },
	{ "single", "end a round at the first tag", USES(RFID_INVENTORY_SINGLE) },
	{ "statistics", "ask for the reader's count and rate, for --rounds",
	  USES(RFID_INVENTORY_STATISTICS) },
	{ "to-buffer", "keep the tags in the reader, for 'buffer read'",
	  USES(RFID_INVENTORY_BUFFER) },
	{ "fast", "the reader's fast inventory; see 'get fast'", USES(RFID_INVENTORY_FAST) },
	{ "qt", "the private EPCs of Monza 4QT tags", USES(RFID_INVENTORY_QT) },
	{ "6b", "look for ISO 18000-6B tags", USES(RFID_INVENTORY_6B) },
	{ "6b-filter", "only 6B tags whose memory meets a condition", &kind_filter,
	  IN(inventory.filter), USES(RFID_INVENTORY_6B | RFID_INVENTORY_6B_FILTER) },
	{ "duty", "transmit only N percent of the time, to stay cool", &kind_number,
	  IN(inventory.duty_percent), .unit = "%" },
	{}
};

/* An option that would have no effect is refused. */
static void check_options(const struct rfid_inventory *round)
{
	static const char gen2[] = "tid tid-only fast-id phase read mask q session target decode";
	const struct field *field;

	for (field = round_options; field->name; field++)
		option_exclude_all("passive", field->name,
				   "no round is run to apply it to; --prefix filters by EPC");
	option_exclude("tid", "read");
	option_exclude("tid", "tid-only");
	option_exclude("read", "tid-only");
	option_exclude_all("fast-id", "tid tid-only read", "each chooses the memory that is read");
	option_exclude_all("6b", gen2, "that is for Gen2 tags");
	option_exclude_all("6b-filter", gen2, "that is for Gen2 tags");
	option_exclude_all("tid-only", "decode", "no EPC is read");
	option_exclude_all("to-buffer", "prefix min-rssi unique decode presence count",
			   "no tag is printed before 'buffer read'");
	filter_check();
	if (option_given("exclude") && !option_given("mask"))
		die_usage("--exclude needs --mask");
	if (option_given("duty") && !round->duty_percent)
		die_usage("--duty must be 1 to 100");
	if (option_given("statistics") && !option_given("rounds"))
		die_usage("--statistics are shown only by the --rounds of inventory and monitor");
	if (option_given_by_alias("words") && !option_given("read") && !option_given("word"))
		die_usage("--count is ambiguous: use --words, or 'monitor --count' for tags");
	if (!(round->flags & RFID_INVENTORY_READ) &&
	    (option_given("password") || option_given("password-file")))
		die_usage("a password is used only by --tid and --read");
}

void round_prepare(union argument *arg)
{
	struct rfid_inventory *round = &arg->inventory;

	check_options(round);
	if (!(round->flags & (RFID_INVENTORY_READ | RFID_INVENTORY_TID_ONLY))) {
		if (option_given("word") || option_given("words"))
			die_usage("--word and --words need --tid, --tid-only or --read");
		return;
	}
	if (!option_given("read"))
		round->bank = RFID_BANK_TID;
	if (!option_given("words"))
		round->count = round->bank == RFID_BANK_TID ? TID_WORDS : 2;
	if (round->flags & RFID_INVENTORY_READ)
		round->password = password_get();
}

static void use_antennas(struct device *dev, struct rfid_inventory *round)
{
	const struct rfid_info *info = reader_info(dev);

	if (filter_antennas() >> info->antennas)
		die("%s: --antenna is out of range: must be among 1 to %u", dev->name,
		    info->antennas);
	/* Otherwise the reader keeps to its own, and the filter does the rest. */
	if (!(info->inventory & RFID_INVENTORY_ANTENNAS) ||
	    info->features & RFID_FEATURE_STREAMING ||
	    round->flags & (RFID_INVENTORY_SINGLE | RFID_INVENTORY_6B | RFID_INVENTORY_FAST |
			    RFID_INVENTORY_EXCLUDE))
		return;
	round->flags |= RFID_INVENTORY_ANTENNAS;
	round->antennas = filter_antennas();
}

/* Fits the round in @arg to one device, and refuses by name what that lacks. */
static void fit(struct device *dev, union argument *arg)
{
	const struct field *field;

	for (field = round_options; field->name; field++)
		if (field->flag && option_given(field->name) &&
		    field->flag & ~reader_info(dev)->inventory)
			die("%s: --%s is not supported by %s readers; 'rfidctl info' lists what is",
			    dev->name, field->name, dev->info.protocol);
	if (filter_antennas())
		use_antennas(dev, &arg->inventory);
}

void round_run(struct device *dev, union argument *arg)
{
	fit(dev, arg);
	fetch_print(dev, RFID_IOC_INVENTORY, arg);
}

static bool may_pass(int err)
{
	return err == ENODEV || err == ENXIO || err == ETIMEDOUT || err == EINTR || err == EPROTO;
}

/* Starts continuous inventory. Returns the errno of a failure that may pass; others are fatal. */
int round_start(struct device *dev, const union argument *asked)
{
	union argument arg = *asked;
	int err = 0;

	if (!dev->has_info && (outcome_depends_on(&arg.inventory) || filter_antennas())) {
		err = device_ioctl(dev, RFID_IOC_GET_INFO, &dev->info);
		dev->has_info = !err;
	}
	if (!may_pass(err)) {
		fit(dev, &arg);
		outcome_check_module(dev, &arg.inventory);
		err = device_ioctl(dev, RFID_IOC_START_INVENTORY, &arg);
	}
	if (err == EINTR && wait_interrupted)
		wait_stop();
	if (err && !may_pass(err))
		die("%s", err == EBUSY ? outcome_streaming(dev) : explain(dev, err, &arg.cmd));
	return err;
}

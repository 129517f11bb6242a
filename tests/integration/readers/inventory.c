// SPDX-License-Identifier: GPL-2.0
/* Every option of a round, on every simulated reader. */
#include <string.h>

#include "inventory/inventory.h"

#define EVERYWHERE	(OPTION(MASK) | OPTION(READ))
#define READ_TID	.bank = RFID_BANK_TID, .count = 6

const struct protocol *reader;
struct sim *sim;
struct port *port;
int fd;

static struct rfid_info info;

void three_tags(void)
{
	sim_ask(sim, "remove all");
	sim_ask(sim, "add " A ",tid=" TID(1) ",user=1111,rssi=-44");
	sim_ask(sim, "add " B ",tid=" TID(2) ",user=2222,access=11223344,lock-access=locked");
	sim_ask(sim, "add " C ",tid=" TID(3) ",user-words=0");
	sim_ask(sim, "stats clear");
	event_drain(fd);
}

/* If the reader lacks an option, checks that it is refused so and returns false. */
static bool supports(struct rfid_inventory options)
{
	if (!(options.flags & ~info.inventory))
		return true;
	CHECK_ERRNO(call(fd, RFID_IOC_INVENTORY, &options), EOPNOTSUPP);
	return false;
}

/* If the reader cannot aim, checks that a round with reads is refused in a crowd. */
static bool needs_one_tag(struct rfid_inventory options)
{
	if (reader->unaimed) {
		CHECK_ERRNO(call(fd, RFID_IOC_INVENTORY, &options), ENOTUNIQ);
		event_drain(fd);
	}
	return reader->unaimed;
}

static void test_default(const void *arg)
{
	int listener = port_open(port, O_RDONLY | O_NONBLOCK);
	struct rfid_inventory options = {};
	struct rfid_round round;

	CHECK_EQ(~info.inventory & (reader->options | EVERYWHERE), 0);
	three_tags();
	/* A tag that stays in view is reported every time. */
	for (int i = 0; i < 3; i++) {
		CALL(listener, RFID_IOC_INVENTORY, &options);
		CHECK_STR(events_of_round(listener, &round), ALL);
		CHECK(!memcmp(&round, &options.round, sizeof(round)));
		CHECK_EQ(event_drain(fd), round.tags + 1);
	}
	sim_ask(sim, "remove all");
	CHECK_STR(INVENTORY(fd), "");
}

static void test_fields(const void *arg)
{
	struct rfid_event event;

	three_tags();
	sim_ask(sim, "remove " TID(2));
	sim_ask(sim, "remove " TID(3));
	CALL(fd, RFID_IOC_INVENTORY, &(struct rfid_inventory){});
	event = event_next(fd);
	if (reader->supplies_frequency) {
		CHECK_RANGE(event.tag.frequency_khz, 865000, 928000);
		event.tag.flags &= ~RFID_TAG_FREQUENCY;
		event.tag.frequency_khz = 0;
	}
	CHECK_STR(event_text(&event), text(A "%s", reader->supplied));
	CHECK_EQ(event.flags, reader->address == NO_ADDRESS ? 0 : RFID_EVENT_HAS_ADDRESS);
}

static void test_crowd(const void *arg)
{
	const char *all = "";

	sim_ask(sim, "remove all");
	for (int i = 0; i < (reader->crowd ?: 60); i++) {
		const char *epc = text("epc=%02X%0*d", i, 2 + 4 * (i % 15), 0);

		sim_ask(sim, "add %s", epc);
		all = text("%s%s%s", all, i ? " " : "", epc);
	}
	CHECK_STR(INVENTORY(fd), all);
}

static void test_mask(const void *arg)
{
	static const struct {
		struct rfid_mask mask;
		const char *tags;
	} masks[] = {
		{ { RFID_BANK_EPC, 32, 12, { 0x30, 0xc0 } }, A " " B },
		{ { RFID_BANK_EPC, 33, 7, { 0x94 } }, C },
		/* The bits beyond the pattern do not count. */
		{ { RFID_BANK_EPC, 32, 4, { 0xcf, 0xff } }, C },
		{ { RFID_BANK_EPC, 16, 5, { 0x10 } }, C },
		{ { RFID_BANK_EPC, 32, 8, { 0x77 } }, "" },
		{ { RFID_BANK_EPC, 32, 0, {} }, ALL },
		{ { RFID_BANK_TID, 94, 1, { 0x80 } }, B " " C },
		{ { RFID_BANK_USER, 4, 8, { 0x11 } }, A },
	};

	three_tags();
	for (size_t i = 0; i < ARRAY_SIZE(masks); i++) {
		struct rfid_inventory options = { .flags = OPTION(MASK), .mask = masks[i].mask };

		tap_step("mask %zu", i);
		if (options.mask.bank != RFID_BANK_EPC || options.mask.bit < 32)
			if (needs_one_tag(options))
				continue;
		CHECK_STR(inventory(fd, options), masks[i].tags);
	}
}

static void test_read(const void *arg)
{
	const struct rfid_inventory with_tid = { .flags = OPTION(READ), READ_TID };

	three_tags();
	if (needs_one_tag(with_tid)) {
		sim_ask(sim, "remove " TID(2));
		sim_ask(sim, "remove " TID(3));
		CHECK_STR(INVENTORY(fd, .flags = OPTION(READ) | OPTION(MASK), READ_TID,
				    .mask = { RFID_BANK_USER, 0, 8, { 0x11 } }), A ":" TID(1));
		return;
	}
	CHECK_STR(INVENTORY(fd, .flags = OPTION(READ), READ_TID),
		  A ":" TID(1) " " B ":" TID(2) " " C ":" TID(3));
	CHECK_STR(INVENTORY(fd, .flags = OPTION(READ), .bank = RFID_BANK_USER, .count = 1),
		  A ":1111 " B ":2222 " C);
	CHECK_STR(INVENTORY(fd, .flags = OPTION(READ), .word = 2, .count = 2,
			    .password = 0x11223344), A " " B ":11223344 " C);
	CHECK_STR(INVENTORY(fd, .flags = OPTION(READ) | OPTION(MASK), READ_TID,
			    .mask = { RFID_BANK_USER, 0, 8, { 0x22 } }), B ":" TID(2));
	CHECK_STR(sim_ask(sim, "get match"), "none");
}

static void test_tid_only(const void *arg)
{
	struct rfid_inventory options = { .flags = OPTION(TID_ONLY), .word = 4, .count = 2 };

	three_tags();
	if (supports(options) && !needs_one_tag(options))
		CHECK_STR(inventory(fd, options), "tid=00000001 tid=00000002 tid=00000003");
}

static void test_single(const void *arg)
{
	struct rfid_inventory options = { .flags = OPTION(SINGLE) };

	three_tags();
	if (supports(options))
		CHECK_STR(inventory(fd, options), A);
}

static void test_session(const void *arg)
{
	struct rfid_inventory options = { .flags = OPTION(SESSION) | OPTION(Q), .session = 2 };

	three_tags();
	if (!supports(options))
		return;
	CHECK_STR(inventory(fd, options), ALL);
	CHECK_STR(inventory(fd, options), "");
	options.flags |= OPTION(TARGET);
	options.target = 1;
	if (supports(options))
		CHECK_STR(inventory(fd, options), ALL);
}

static void test_antennas(const void *arg)
{
	struct rfid_inventory options = { .flags = OPTION(ANTENNAS), .antennas = 0xa };

	three_tags();
	if (!supports(options) || info.antennas < 4)
		return;
	sim_ask(sim, "change " TID(2) " antennas=2");
	sim_ask(sim, "change " TID(3) " antennas=8");
	CHECK_ERRNO(call(port_open(port, O_RDONLY), RFID_IOC_INVENTORY, &options), EBADF);
	CHECK_STR(inventory(fd, options), B " " C);
	/* The reader's own choice is as it was. */
	CHECK_STR(INVENTORY(fd), A);
}

static void test_antenna_fault(const void *arg)
{
	struct rfid_inventory options = { .flags = OPTION(ANTENNAS), .antennas = 0x6 };

	three_tags();
	if (!supports(options) || info.antennas < 4 || !info_has(&info, RFID_IOC_SET_ANTENNA_CHECK))
		return;
	sim_ask(sim, "change " TID(3) " antennas=4");
	CHECK_ERRNO(set_value(fd, RFID_IOC_SET_ANTENNA_CHECK, 1), 0);
	sim_ask(sim, "antenna 2 disconnected");
	/* One bad cable does not blind the other antennas. */
	call(fd, RFID_IOC_INVENTORY, &options);
	CHECK_EQ(event_next_of(fd, RFID_EVENT_ANTENNA_FAULT).antennas, 0x2);
	CHECK_STR(events_of_round(fd, NULL), C);
	options.antennas = 0x2;
	CHECK_ERRNO(call(fd, RFID_IOC_INVENTORY, &options), ENOLINK);
	sim_ask(sim, "antenna 2 connected");
}

static void test_counts(const void *arg)
{
	struct rfid_inventory statistics = { .flags = OPTION(STATISTICS) };
	struct rfid_inventory buffer = { .flags = OPTION(BUFFER) };
	struct rfid_inventory timed = { .flags = OPTION(TIME), .time_ms = 300 };
	struct rfid_inventory repeated = { .flags = OPTION(REPEAT), .repeat = 4 };

	three_tags();
	if (supports(statistics)) {
		CALL(fd, RFID_IOC_INVENTORY, &statistics);
		CHECK(statistics.round.flags & RFID_ROUND_RATE);
		CHECK_EQ(statistics.round.reads, 3);
	}
	if (supports(buffer)) {
		CALL(fd, RFID_IOC_INVENTORY, &buffer);
		CHECK_EQ(buffer.round.tags, 0);
		CHECK_EQ(buffer.round.buffered, 3);
	}
	if (supports(timed))
		CHECK_STR(inventory(fd, timed), ALL);
	if (supports(repeated))
		CHECK_STR(inventory(fd, repeated), ALL);
}

static void test_refused(const void *arg)
{
	static const struct {
		struct rfid_inventory options;
		int error;
	} refused[] = {
		{ { .flags = OPTION(Q), .q = 16 }, ERANGE },
		{ { .flags = OPTION(SESSION), .session = 4 }, ERANGE },
		{ { .flags = OPTION(TARGET), .target = 2 }, ERANGE },
		{ { .flags = OPTION(ANTENNAS) }, ERANGE },
		{ { .flags = OPTION(ANTENNAS), .antennas = BIT(RFID_MAX_ANTENNAS) }, ERANGE },
		{ { .flags = OPTION(TIME), .time_ms = 350 }, ERANGE },
		{ { .flags = OPTION(REPEAT) }, ERANGE },
		{ { .flags = OPTION(MASK), .mask.bits = 8 }, ERANGE },
		{ { .flags = OPTION(MASK), .mask = { .bank = 1, .bits = 256 } }, ERANGE },
		{ { .flags = OPTION(MASK), .mask = { 1, 16384, 8, {} } }, ERANGE },
		{ { .flags = OPTION(READ), .bank = 2 }, ERANGE },
		{ { .flags = OPTION(READ), .bank = 2, .count = 121 }, ERANGE },
		{ { .flags = OPTION(TID_ONLY), .count = 16 }, ERANGE },
		{ { .flags = OPTION(READ) | OPTION(TID_ONLY), READ_TID }, EINVAL },
		{ { .flags = OPTION(SINGLE) | OPTION(Q) }, EINVAL },
		{ { .flags = OPTION(6B) | OPTION(MASK), .mask.bank = 1 }, EINVAL },
		{ { .flags = OPTION(6B_FILTER) }, EINVAL },
		{ { .reserved[0] = 1 }, EINVAL },
	};

	three_tags();
	CHECK_ERRNO(call(fd, RFID_IOC_INVENTORY, &(struct rfid_inventory){ .flags = BIT(31) }),
		    EINVAL);
	for (size_t i = 0; i < ARRAY_SIZE(refused); i++) {
		struct rfid_inventory options = refused[i].options;

		tap_step("case %zu", i);
		if (options.flags & ~info.inventory)
			continue;
		CHECK_ERRNO(call(fd, RFID_IOC_INVENTORY, &options), refused[i].error);
		CHECK_ERRNO(call(fd, RFID_IOC_START_INVENTORY, &options), refused[i].error);
	}
	CHECK_EQ(sim_stat(sim, "commands"), 0);
}

static void start(const char *options)
{
	sim = sim_start(reader, options);
	port = sim_attach(sim);
	fd = port->fd;
	info = port_info(port);
}

static void run(const void *arg)
{
	const char *name = reader->name;

	start("");
	tap_run(test_default, NULL, "%s: a round reports every tag to every file", name);
	tap_run(test_fields, NULL, "%s: a tag has what the reader supplied", name);
	tap_run(test_crowd, NULL, "%s: a crowd of tags of many lengths", name);
	tap_run(test_mask, NULL, "%s: masks", name);
	tap_run(test_read, NULL, "%s: memory with each tag", name);
	tap_run(test_tid_only, NULL, "%s: the TID in place of the EPC", name);
	tap_run(test_single, NULL, "%s: a single tag", name);
	tap_run(test_session, NULL, "%s: sessions and targets", name);
	tap_run(test_antennas, NULL, "%s: antennas for one round", name);
	tap_run(test_antenna_fault, NULL, "%s: a disconnected antenna", name);
	tap_run(test_counts, NULL, "%s: statistics, buffer, time and repeats", name);
	tap_run(test_refused, NULL, "%s: bad options send nothing", name);
	continuous_tests();
}

static void test_variant(const void *variant)
{
	start(text("--variant %s", (const char *)variant));
	test_default(NULL);
	test_crowd(NULL);
	test_single(NULL);
}

static void test_ports(const void *model)
{
	start(text("--model %s", (const char *)model));
	CHECK_RANGE(info.antennas, 4, RFID_MAX_ANTENNAS);
	test_antennas(NULL);
	test_antenna_fault(NULL);
}

int main(void)
{
	for_each_protocol() {
		reader = protocol;
		tap_group(run, NULL, "%s: the reader is found", reader->name);
		for (const char *const *v = reader->variants; *v; v++)
			tap_run(test_variant, *v, "%s: rounds on the variant %s", reader->name, *v);
		if (reader->four_ports)
			tap_run(test_ports, reader->four_ports, "%s: antennas", reader->four_ports);
		streaming_tests();
	}
	return tap_done();
}

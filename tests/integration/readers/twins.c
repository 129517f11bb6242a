// SPDX-License-Identifier: GPL-2.0
/* Two tags with one EPC, of which the second is missed or fails to answer for a while. */
#include "tags.h"

#define TWIN		"--tag epc=3034F4E4E40C0E4000000001"
#define SURVEY_ROUNDS	5

static struct sim *sim;
static int fd;

static void start(const struct protocol *protocol, const char *options)
{
	sim = sim_start(protocol, text(TWIN " " TWIN " %s", options));
	fd = sim_attach(sim)->fd;
}

static void check_refused(struct rfid_access write)
{
	CHECK_ERRNO(call(fd, RFID_IOC_WRITE, &write), ENOTUNIQ);
	CHECK(!(write.cmd.result & RFID_RESULT_MAY_HAVE_HAPPENED));
	CHECK_STR(sim_ask(sim, "journal"), "");
}

static struct rfid_access write_by_mask(__u32 bank, __u32 bit, const char *pattern)
{
	struct rfid_access write = tag_word(0, 1, 0);

	write.target = (struct rfid_target){ RFID_TARGET_MASK, .mask = { bank, bit } };
	write.target.mask.bits = 8 * hex_copy(write.target.mask.data, pattern);
	return write;
}

static void test_missed(const void *arg)
{
	struct rfid_access writes[] = {
		write_by_mask(RFID_BANK_EPC, 32, "3034"), write_by_mask(RFID_BANK_TID, 0, "E280"),
	};

	start(arg, "");
	for (unsigned int rounds = 1; rounds < SURVEY_ROUNDS; rounds++) {
		for (size_t i = 0; i < ARRAY_SIZE(writes); i++) {
			tap_step("%u rounds, mask %zu", rounds, i);
			sim_ask(sim, "miss #2 %u", rounds);
			check_refused(writes[i]);
		}
	}
}

static void test_tids(const void *arg)
{
	struct rfid_inventory round = {
		.flags = RFID_INVENTORY_READ, .bank = RFID_BANK_TID, .count = 6,
	};
	struct rfid_tag first, second;

	start(arg, "");
	CALL(fd, RFID_IOC_INVENTORY, &round);
	CHECK_EQ(round.round.tags, 2);
	first = event_next_of(fd, RFID_EVENT_TAG).tag;
	second = event_next_of(fd, RFID_EVENT_TAG).tag;
	if (round.round.flags & RFID_ROUND_SHARED_EPC) {
		CHECK(first.flags & second.flags & RFID_TAG_SHARED_EPC);
		CHECK_EQ(first.data_len + second.data_len, 0);
	} else {
		CHECK_STR(hex_text(first.data, first.data_len), sim_ask(sim, "show #1 tid"));
		CHECK_STR(hex_text(second.data, second.data_len), sim_ask(sim, "show #2 tid"));
	}
}

/* The reader would change both. It shows them only by reads of the TID. */
static void test_ind903_reads_fail(const void *arg)
{
	start(protocol_named("ind903"), "");
	for (unsigned int reads = 1; reads < SURVEY_ROUNDS; reads++) {
		tap_step("%u reads", reads);
		for (unsigned int i = 0; i < reads; i++)
			sim_ask(sim, "fail before read #2");
		check_refused(tag_word(0, 1, 0));
	}
}

/* So would this one. */
static void test_vanch_missed(const void *arg)
{
	start(protocol_named("sl144"), "--model vanch");
	for (unsigned int rounds = 1; rounds < SURVEY_ROUNDS; rounds++) {
		tap_step("%u rounds", rounds);
		sim_ask(sim, "miss #2 %u", rounds);
		check_refused(tag_word(0, 1, 0));
	}
}

/* These readers take an EPC as a pattern, which the one tag's bank fits, though its EPC differs. */
static void test_starts_alike(const void *name)
{
	static const char *const others[] = { "0002", ",pc=2000" };
	struct rfid_access word = tag_word(0, 1, 0), pc = tag_word(0, 1, 1), pieces = word;
	struct rfid_kill kill = { .target = tag_target(0, 1) };

	pc.bank = RFID_BANK_EPC;
	pc.data[0] = 0x30;
	pieces.count = 40;
	kill.target.password = 1;
	for (size_t other = 0; other < ARRAY_SIZE(others); other++) {
		tap_step("%s", others[other]);
		sim = sim_start(protocol_named(name),
				text(TWIN "%s,kill=00000001,user-words=40", others[other]));
		fd = sim_attach(sim)->fd;
		CHECK_ERRNO(call(fd, RFID_IOC_WRITE, &word), ENODATA);
		CHECK_ERRNO(call(fd, RFID_IOC_WRITE, &pc), ENODATA);
		CHECK(call(fd, RFID_IOC_WRITE, &pieces));
		CHECK_ERRNO(call(fd, RFID_IOC_KILL, &kill), ENODATA);
		CHECK_STR(sim_ask(sim, "journal"), "");
	}
}

int main(void)
{
	for_each_protocol() {
		tap_run(test_missed, protocol, "%s: a twin missed in four rounds stops a change",
			protocol->name);
		if (!protocol->unaimed)
			tap_run(test_tids, protocol, "%s: twins get their own TIDs, or none",
				protocol->name);
	}
	tap_run(test_ind903_reads_fail, NULL, "ind903: a twin whose reads fail stops a change");
	tap_run(test_vanch_missed, NULL, "vanch: a missed twin stops a change by EPC");
	tap_run(test_starts_alike, "m100", "m100: an EPC of another length is not changed");
	tap_run(test_starts_alike, "thingmagic", "thingmagic: the same");
	return tap_done();
}

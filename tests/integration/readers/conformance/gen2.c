// SPDX-License-Identifier: GPL-2.0
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "conformance.h"

/* The tag that the tests name stands between two that differ from it in little. */
#define EPC		"30C0FFEE0000000000000102"
#define TID		"E28011052000000000000002"
#define USER		"A0A1B2B3C4C5D6D7"
#define ACCESS		0x11223344
#define KILL		0x55667788
#define PASSWORDS	",access=11223344,kill=55667788"
#define FIRST		"epc=30C0FFEE0000000000000101,tid=E28011052000000000000001,user=A0A1B2B0"
#define LAST		"epc=30C0FFEE0000000000000103,tid=E28011052000000000000003,user=A0A1B2B1"
#define NAMED		"epc=" EPC ",tid=" TID ",user=" USER ",user-words=4"

enum operation { READ, WRITE, ERASE, WRITE_EPC, LOCK, KILL_TAG, OPERATIONS };

static const char *const operation_names[] = {
	"read", "write", "erase", "write EPC", "lock", "kill",
};

static const struct naming {
	const char *name;
	enum rfid_bank bank;
	unsigned int bit, bits;
	const char *pattern;	/* NULL for the whole EPC */
} namings[] = {
	{ "its EPC", 0, 0, 0, NULL },
	{ "the last bits of its EPC", RFID_BANK_EPC, 32 + 85, 11, "2040" },
	{ "its TID", RFID_BANK_TID, 0, 96, TID },
	{ "its user memory", RFID_BANK_USER, 20, 12, "2B30" },
};

static const struct naming common_prefix = { "", RFID_BANK_EPC, 32, 32, "30C0FFEE" };

/* The named tag's PC word for an EPC of @words, with flags that a change must keep. */
static const char *pc_word(unsigned int words)
{
	return text("%04X", words << 11 | (model->plain_pc ? 0 : 0x405));
}

static bool aims(void)
{
	return !(info.features & RFID_FEATURE_UNAIMED);
}

/* What each reader must have is pinned apart. */
static enum operation operations(void)
{
	return info_has(&info, RFID_IOC_LOCK) ? OPERATIONS : LOCK;
}

/* @extra changes the named tag, which is alone for a reader that cannot aim. */
static void three_tags(const char *extra)
{
	const char *named = text(NAMED PASSWORDS ",pc=%s%s", pc_word(6), extra);

	if (aims())
		SET_FIELD(FIRST PASSWORDS, named, LAST PASSWORDS);
	else
		SET_FIELD(named);
}

static struct rfid_target target_of(const struct naming *naming, __u32 password)
{
	struct rfid_target target = { .by = RFID_TARGET_MASK, .password = password };

	if (naming->pattern) {
		target.mask = (struct rfid_mask){ naming->bank, naming->bit, naming->bits, {} };
		hex_copy(target.mask.data, naming->pattern);
	} else {
		target.by = RFID_TARGET_EPC;
		target.epc_len = hex_copy(target.epc, EPC);
	}
	return target;
}

static struct rfid_target named(__u32 password)
{
	return target_of(&namings[0], password);
}

static char *read_words(struct rfid_target target, int bank, int word, unsigned int count)
{
	struct rfid_access access = {
		.target = target, .bank = bank, .word = word, .count = count,
	};

	CALL(fd, RFID_IOC_READ, &access);
	CHECK_EQ(access.done, count);
	return hex_text(access.data, 2 * count);
}

static int write_words(struct rfid_target target, int bank, int word, const char *data)
{
	struct rfid_access access = { .target = target, .bank = bank, .word = word };
	int error;

	access.count = hex_copy(access.data, data) / 2;
	error = call(fd, RFID_IOC_WRITE, &access);
	CHECK_EQ(access.done, error ? 0 : access.count);
	return error;
}

static int write_epc(struct rfid_target target, const char *epc)
{
	struct rfid_write_epc write = { .target = target };

	write.epc_len = hex_copy(write.epc, epc);
	return call(fd, RFID_IOC_WRITE_EPC, &write);
}

static int lock(struct rfid_target target, int area, int action)
{
	struct rfid_lock lock = { .target = target, .area = area, .action = action };

	return call(fd, RFID_IOC_LOCK, &lock);
}

static int operate(enum operation operation, struct rfid_target target)
{
	struct rfid_access access = { .target = target, .bank = 3, .word = 1, .count = 2 };

	switch (operation) {
	case READ:
		return call(fd, RFID_IOC_READ, &access);
	case WRITE:
		return write_words(target, RFID_BANK_USER, 2, "CAFEF00D");
	case ERASE:
		return call(fd, RFID_IOC_ERASE, &access);
	case WRITE_EPC:
		return write_epc(target, "CAFEF00D0000000000000001");
	case LOCK:
		return lock(target, RFID_AREA_USER, RFID_LOCK_PASSWORD);
	default:
		return call(fd, RFID_IOC_KILL, &(struct rfid_kill){ .target = target });
	}
}

static __u32 password_for(enum operation operation)
{
	return operation == KILL_TAG ? KILL : ACCESS;
}

static void test_operations(const void *naming)
{
	static const char *const effects[OPERATIONS][2] = {
		[WRITE] = { "user", "A0A1B2B3CAFEF00D" },
		[ERASE] = { "user", "A0A100000000D6D7" },
		[WRITE_EPC] = { "epc", "CAFEF00D0000000000000001" },
		[LOCK] = { "lock-user", "locked" },
		[KILL_TAG] = { "killed", "1" },
	};

	for (enum operation operation = WRITE; operation < operations(); operation++) {
		tap_step("%s", operation_names[operation]);
		three_tags("");
		CHECK_ERRNO(operate(operation, target_of(naming, password_for(operation))), 0);
		expect_change(TID, effects[operation][0], effects[operation][1]);
		check_field();
	}
}

static void test_read(const void *naming)
{
	struct rfid_target target = target_of(naming, 0);

	three_tags("");
	CHECK_STR(read_words(target, RFID_BANK_RESERVED, 0, 4), "5566778811223344");
	CHECK_STR(read_words(target, RFID_BANK_EPC, 1, 7), text("%s" EPC, pc_word(6)));
	CHECK_STR(read_words(target, RFID_BANK_TID, 0, 6), TID);
	CHECK_STR(read_words(target, RFID_BANK_USER, 3, 1), "D6D7");
	check_field();
}

static void test_any(const void *arg)
{
	struct rfid_target any = { .by = RFID_TARGET_ANY, .password = ACCESS };

	SET_FIELD(NAMED PASSWORDS);
	CHECK_STR(read_words(any, RFID_BANK_TID, 0, 6), TID);
	CHECK_ERRNO(write_epc(any, "CAFEF00D"), 0);
	CHECK_STR(INVENTORY(fd), "epc=CAFEF00D");

	three_tags("");
	CHECK_ERRNO(write_words(any, RFID_BANK_USER, 0, "1234"), 0);
	CHECK_EQ(sim_stat(sim, "writes"), 1);
	sim_ask(sim, "remove all");
	CHECK_ERRNO(operate(READ, any), ENODATA);
}

static void test_epc_length(const void *arg)
{
	static const char *const epcs[] = {
		"CAFE",
		"CAFEF00D0102030405060708090A0B0C",
		"CAFEF00D0102030405060708090A0B0C0D0E0F101112131415161718191A",
	};

	for (size_t i = 0; i < ARRAY_SIZE(epcs); i++) {
		three_tags("");
		CHECK_ERRNO(write_epc(named(ACCESS), epcs[i]), 0);
		expect_change(TID, "epc", epcs[i]);
		expect_change(TID, "pc", pc_word(strlen(epcs[i]) / 4));
		check_field();
	}
}

static void test_long_transfer(const void *arg)
{
	struct rfid_access erase = { .target = named(0), .bank = 3, .word = 2, .count = 253 };
	__u8 memory[2 * 256];
	const char *words;

	for (size_t i = 0; i < sizeof(memory); i++)
		memory[i] = i * 7 + i / 256;
	words = hex_text(memory, sizeof(memory));
	three_tags(",user-words=256");
	CHECK_ERRNO(write_words(named(0), RFID_BANK_USER, 0, words), 0);
	expect_change(TID, "user", words);
	check_field();
	CHECK_STR(read_words(named(0), RFID_BANK_USER, 0, 256), words);

	CALL(fd, RFID_IOC_ERASE, &erase);
	memset(memory + 2 * erase.word, 0, 2 * erase.count);
	expect_change(TID, "user", hex_text(memory, sizeof(memory)));
	check_field();
}

/* The mask no longer fits the tag once the first frame has been written. */
static void test_write_over_mask(const void *arg)
{
	const char *words = text("%0*d", 4 * 200, 7);

	three_tags(",user-words=200");
	CHECK_ERRNO(write_words(target_of(&namings[3], 0), RFID_BANK_USER, 0, words), 0);
	expect_change(TID, "user", words);
	check_field();
}

static void test_partial_write(const void *arg)
{
	struct rfid_access access = { .target = named(0), .bank = 3, .count = 250 };
	__u8 memory[2 * 200] = {};

	three_tags(",user-words=200");
	memset(access.data, 0x5a, sizeof(access.data));
	CHECK_ERRNO(call(fd, RFID_IOC_WRITE, &access), ERANGE);
	CHECK(!(access.cmd.result & RFID_RESULT_RANGE));
	CHECK_RANGE(access.done, 4, 200);
	memset(memory, 0x5a, 2 * access.done);
	expect_change(TID, "user", hex_text(memory, sizeof(memory)));
	check_field();
}

static void test_locks(const void *arg)
{
	static const char *const areas[] = { "kill", "access", "epc", "tid", "user" };
	static const char *const states[] = { "open", "always-open", "locked", "always-locked" };

	for (int area = 0; area <= RFID_AREA_USER; area++) {
		for (int action = 0; action <= RFID_LOCK_FOREVER; action++) {
			const char *key = text("lock-%s", areas[area]);

			tap_step("%s=%s", key, states[action]);
			three_tags(text(",%s=%s", key, states[~action & RFID_LOCK_PASSWORD]));
			CHECK_ERRNO(lock(named(ACCESS), area, action), 0);
			expect_change(TID, key, states[action]);
			check_field();
		}
	}
}

static void test_passwords(const void *arg)
{
	three_tags(",lock-user=locked,lock-access=locked");
	CHECK_ERRNO(write_words(named(ACCESS), RFID_BANK_USER, 0, "0102"), 0);
	CHECK_STR(read_words(named(ACCESS), RFID_BANK_RESERVED, 2, 2), "11223344");
	CHECK_ERRNO(write_words(named(ACCESS), RFID_BANK_RESERVED, 2, "99AABBCC"), 0);
	expect_change(TID, "user", "0102B2B3C4C5D6D7");
	expect_change(TID, "access", "99AABBCC");
	check_field();
}

static void test_locked(const void *arg)
{
	struct rfid_access secret = { .target = named(0), .bank = RFID_BANK_RESERVED, .count = 2 };

	three_tags(",lock-user=locked,lock-epc=always-locked,lock-kill=locked");
	CHECK_ERRNO(operate(WRITE, named(0)), EACCES);
	CHECK_ERRNO(operate(ERASE, named(0)), EACCES);
	CHECK_ERRNO(operate(WRITE_EPC, named(ACCESS)), EACCES);
	CHECK_ERRNO(write_words(named(ACCESS), RFID_BANK_TID, 0, "1234"), EACCES);
	if (supports(RFID_IOC_LOCK))
		CHECK_ERRNO(lock(named(ACCESS), RFID_AREA_EPC, RFID_LOCK_OPEN), EACCES);
	CHECK_ERRNO(call(fd, RFID_IOC_READ, &secret), EACCES);
	check_field();
}

static void expect_refusals(struct rfid_target target, enum operation first, int error)
{
	__u32 password = target.password;

	for (enum operation operation = first; operation < operations(); operation++) {
		tap_step("%s", operation_names[operation]);
		target.password = password ?: password_for(operation);
		CHECK_ERRNO(operate(operation, target), error);
	}
	check_field();
}

static void test_no_tag(const void *naming)
{
	SET_FIELD(FIRST PASSWORDS, aims() ? LAST PASSWORDS : NULL);
	expect_refusals(target_of(naming, 0), READ, ENODATA);
}

static void test_wrong_password(const void *arg)
{
	three_tags(",lock-user=locked,lock-epc=locked");
	expect_refusals(named(0xdeadbeef), READ, EKEYREJECTED);
	if (supports(RFID_IOC_KILL))
		CHECK_ERRNO(operate(KILL_TAG, named(0)), EKEYREJECTED);
	check_field();
}

static void test_not_alone(const void *naming)
{
	SET_FIELD(NAMED PASSWORDS, LAST PASSWORDS);
	expect_refusals(target_of(naming, 0), READ, ENOTUNIQ);
	SET_FIELD(FIRST PASSWORDS, NAMED PASSWORDS);
	expect_refusals(target_of(naming, 0), READ, ENOTUNIQ);
	expect_refusals((struct rfid_target){ .by = RFID_TARGET_ANY }, READ, ENOTUNIQ);
}

static void test_ambiguous(const void *arg)
{
	three_tags("");
	expect_refusals(target_of(&common_prefix, 0), WRITE, ENOTUNIQ);
}

/* New tags often share an EPC. Whatever the reader can do, two of them never change. */
static void test_twins(const void *tid)
{
	const char *twin = text(FIRST PASSWORDS ",epc=" EPC ",tid=%s", (const char *)tid);
	struct rfid_access over_mask = {
		.target = target_of(&namings[3], 0), .bank = RFID_BANK_USER, .count = 200,
	};
	int error;

	/* After its first frame, only the EPC could name the tag. */
	SET_FIELD(twin, NAMED PASSWORDS ",user-words=200");
	CHECK_ERRNO(call(fd, RFID_IOC_WRITE, &over_mask), ENOTUNIQ);
	check_field();

	CHECK_ERRNO(operate(KILL_TAG, target_of(&common_prefix, KILL)), ENOTUNIQ);
	check_field();

	SET_FIELD(twin, NAMED PASSWORDS);
	error = operate(WRITE, target_of(&namings[2], ACCESS));
	if (error)
		CHECK_ERRNO(error, ENOTUNIQ);
	else
		expect_change(TID, "user", "A0A1B2B3CAFEF00D");
	check_field();

	SET_FIELD(twin, NAMED PASSWORDS);
	error = operate(KILL_TAG, named(KILL));
	if (error)
		CHECK_ERRNO(error, ENOTUNIQ);
	CHECK_EQ(sim_stat(sim, "kills"), !error);
}

static void test_refused(const void *arg)
{
	struct rfid_target odd = named(0);
	struct rfid_access access = { .target = named(0), .bank = 3, .word = 0x10000, .count = 1 };

	three_tags("");
	odd.epc_len--;
	expect_refusals(odd, READ, ERANGE);
	expect_refusals((struct rfid_target){}, READ, EINVAL);
	CHECK_ERRNO(write_words(named(0), 4, 0, "1234"), ERANGE);
	CHECK_ERRNO(write_words(named(0), RFID_BANK_USER, 0, ""), ERANGE);
	CHECK_ERRNO(write_epc(named(0), "ABCDEF"), ERANGE);
	CHECK_ERRNO(write_epc(named(0), ""), ERANGE);
	CHECK_ERRNO(call(fd, RFID_IOC_WRITE, &access), ERANGE);
	access.word = 0;
	CHECK_ERRNO(call(port_open(port, O_RDONLY), RFID_IOC_WRITE, &access), EBADF);
	CHECK_EQ(sim_stat(sim, "commands"), 0);
}

static void test_no_such_memory(const void *arg)
{
	struct rfid_access access = { .target = named(0), .bank = 3, .word = 3, .count = 2 };

	three_tags("");
	CHECK_ERRNO(call(fd, RFID_IOC_READ, &access), ERANGE);
	CHECK_ERRNO(call(fd, RFID_IOC_WRITE, &access), ERANGE);
	check_field();
}

static void test_options(const void *arg)
{
	struct rfid_access block = {
		.target = named(0), .flags = RFID_ACCESS_BLOCK, .bank = 3, .count = 1,
	};
	struct rfid_kill kill = {
		.cmd.flags = RFID_CMD_DRY_RUN, .target = named(KILL), .recommission = 1,
	};
	bool has_block = info.features & RFID_FEATURE_BLOCK_WRITE;

	three_tags("");
	CHECK_ERRNO(call(fd, RFID_IOC_WRITE, &block), has_block ? 0 : EOPNOTSUPP);
	CHECK_ERRNO(call(fd, RFID_IOC_KILL, &kill),
		    info.features & RFID_FEATURE_RECOMMISSION ? 0 : EOPNOTSUPP);
	if (has_block)
		expect_change(TID, "user", "0000B2B3C4C5D6D7");
	check_field();
}

static void test_lost_reply(const void *arg)
{
	three_tags("");
	sim_ask(sim, "drop %s", write_opcode);
	CHECK_ERRNO(operate(WRITE, named(0)), ETIMEDOUT);
	CHECK_EQ(sim_stat(sim, "writes"), 1);
	expect_change(TID, "user", "A0A1B2B3CAFEF00D");
	check_field();
	CHECK_STR(read_words(named(0), RFID_BANK_USER, 0, 1), "A0A1");
}

static void test_no_reply(const void *arg)
{
	three_tags("");
	sim_ask(sim, "mute");
	for (enum operation operation = READ; operation < operations(); operation++)
		CHECK_ERRNO(operate(operation, named(password_for(operation))), ETIMEDOUT);
	sim_ask(sim, "unmute");
	CHECK_STR(read_words(named(0), RFID_BANK_USER, 0, 4), USER);
	/* A reader that comes back is asked again for commands that it may not know. */
	sim_ask(sim, "stats clear");
	check_field();
}

/* The first reply is held back, so the caller dies with any selection just made. */
static void test_killed_caller(const void *arg)
{
	int status;
	pid_t pid;

	three_tags("");
	sim_ask(sim, "delay 300");
	pid = CHECK_SYS(fork());
	if (!pid) {
		struct rfid_lock lock = {
			.target = named(ACCESS), .area = RFID_AREA_EPC,
			.action = RFID_LOCK_PASSWORD,
		};

		_exit(call(fd, RFID_IOC_LOCK, &lock));
	}
	WAIT_FOR(sim_stat(sim, "commands"));
	CHECK_SYS(kill(pid, SIGKILL));
	CHECK_SYS(waitpid(pid, &status, 0));
	CHECK(WIFSIGNALED(status));
	CHECK_ERRNO(set_value(fd, RFID_IOC_PING, 0), 0);
	expect_change(TID, "lock-epc", "locked");
	check_field();
}

/* Another program may have left a match for another tag. */
static void test_stale_match(const void *arg)
{
	struct rfid_match match = { .mode = 1 };

	three_tags("");
	match.epc_len = hex_copy(match.epc, "30C0FFEE0000000000000103");
	if (supports(RFID_IOC_SET_MATCH))
		CALL(fd, RFID_IOC_SET_MATCH, &match);
	CHECK_ERRNO(operate(KILL_TAG, named(KILL)), 0);
	expect_change(TID, "killed", "1");
	check_field();
}

void gen2_tests(void)
{
	for (const struct naming *by = namings; by < namings + ARRAY_SIZE(namings); by++) {
		conform(test_read, by, "a tag is read by %s", by->name);
		conform(test_operations, by, "only the tag named by %s changes", by->name);
		conform(test_no_tag, by, "ENODATA for a missing tag named by %s", by->name);
		if (!aims())
			conform(test_not_alone, by, "ENOTUNIQ beside a tag named by %s", by->name);
	}
	conform(test_any, NULL, "whichever tag answers is one tag");
	conform(test_epc_length, NULL, "a new EPC changes only the length in the PC word");
	conform(test_long_transfer, NULL, "long transfers are split");
	conform(test_write_over_mask, NULL, "a long write may overwrite what its mask names");
	conform(test_partial_write, NULL, "a write that fails halfway says how far it came");
	conform(test_passwords, NULL, "the password opens locked memory");
	conform(test_locked, NULL, "EACCES for locked memory");
	conform(test_wrong_password, NULL, "EKEYREJECTED for a wrong password");
	conform(test_refused, NULL, "bad arguments send nothing");
	conform(test_no_such_memory, NULL, "ERANGE for memory that the tag lacks");
	conform(test_options, NULL, "EOPNOTSUPP for an option that the reader lacks");
	conform(test_lost_reply, NULL, "ETIMEDOUT for a lost reply, and no second write");
	conform(test_no_reply, NULL, "ETIMEDOUT from a silent reader");
	if (!aims())
		return;
	conform(test_locks, NULL, "every lock on every area");
	conform(test_ambiguous, NULL, "ENOTUNIQ for a mask that fits several tags");
	conform(test_twins, "E28011052000000000000001", "of two twins, at most one changes");
	conform(test_twins, "E2003412", "likewise if one has a short TID");
	conform(test_killed_caller, NULL, "a killed caller leaves no selection");
	conform(test_stale_match, NULL, "an earlier selection does not count");
}

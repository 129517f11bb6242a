// SPDX-License-Identifier: GPL-2.0
/* vm: 32bit */
/* Every ioctl of every protocol, with bad arguments and without the right to call it. */
#include <fnmatch.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include <linux/capability.h>
#include <linux/rfid_dl6960.h>
#include <linux/rfid_m100.h>

#include "ioctls/ioctls.h"
#include "system.h"

#define PAGE		4096
#define CANARY		0x5a
/* The debug kernel fills its stack with this. */
#define STACK_PATTERN	"\xfe\xfe"

#define LENGTH_NAMES	"@(len|*_len|count|*_count|bits)"

static struct sim *sim;
static struct port *port;
static struct rfid_info info;
static union argument good[256];
/* The end of a page that nothing follows, and a page that cannot be written. */
static __u8 *edge, *constant;

#define for_each_ioctl() \
	for (const struct ioctl *ioc = next_ioctl(ioctls); ioc; ioc = next_ioctl(ioc + 1))

static const struct ioctl *next_ioctl(const struct ioctl *ioc)
{
	while (ioc->name[0] && !info_has(&info, ioc->request))
		ioc++;
	tap_step("%s", ioc->name);
	return ioc->name[0] ? ioc : NULL;
}

static bool matches(const char *name, const char *pattern)
{
	return !fnmatch(pattern, name, FNM_EXTMATCH);
}

/* Calls it with one word of its good argument changed. */
static int spoil(const struct ioctl *ioc, __u32 flags, size_t offset, __u32 value)
{
	union argument arg = good[ioc - ioctls];

	tap_step("%s with %#x at offset %zu", ioc->name, value, offset);
	arg.cmd.flags = flags;
	arg.words[offset / 4] = value;
	return call(port->fd, ioc->request, &arg);
}

static int dry_run(int fd, const struct ioctl *ioc)
{
	union argument arg = good[ioc - ioctls];

	arg.cmd.flags = RFID_CMD_DRY_RUN;
	return call(fd, ioc->request, &arg);
}

static void check_pointers(int fd, unsigned int request, const void *arg)
{
	size_t size = _IOC_SIZE(request);

	CHECK_ERRNO(call(fd, request, NULL), EFAULT);
	CHECK_ERRNO(call(fd, request, (void *)-PAGE), EFAULT);
	CHECK_ERRNO(call(fd, request, memcpy(edge - size + 1, arg, size - 1)), EFAULT);
	if (!(_IOC_DIR(request) & _IOC_READ))
		return;
	CHECK_SYS(mprotect(constant, PAGE, PROT_READ | PROT_WRITE));
	memcpy(constant, arg, size);
	CHECK_SYS(mprotect(constant, PAGE, PROT_READ));
	CHECK_ERRNO(call(fd, request, constant), EFAULT);
}

static void refuse_pointers(void)
{
	for_each_ioctl()
		check_pointers(port->fd, ioc->request, &good[ioc - ioctls]);
}

static void refuse_flags(void)
{
	for_each_ioctl() {
		const struct member *flags = member_named(ioc, "flags");

		CHECK_ERRNO(dry_run(port->fd, ioc), 0);
		CHECK_ERRNO(spoil(ioc, 0, offsetof(struct rfid_cmd, flags), BIT(2)), EINVAL);
		CHECK_ERRNO(spoil(ioc, 0, offsetof(struct rfid_cmd, flags), BIT(31)), EINVAL);
		if (flags)
			CHECK_ERRNO(spoil(ioc, 0, flags->offset, BIT(31)), EINVAL);
		/* For a GET it is output. */
		if (!strstr(ioc->name, "GET_"))
			CHECK_ERRNO(spoil(ioc, 0, offsetof(struct rfid_cmd, fields), BIT(31)),
				    EINVAL);
	}
}

static void refuse_padding(void)
{
	for_each_ioctl() {
		const struct member *reserved = member_named(ioc, "reserved");

		CHECK_ERRNO(spoil(ioc, 0, offsetof(struct rfid_cmd, reserved), 1), EINVAL);
		if (!ioc->members)
			continue;
		CHECK(reserved);
		CHECK_ERRNO(spoil(ioc, 0, reserved->offset, BIT(reserved->offset % 4 * 8)), EINVAL);
		CHECK_ERRNO(spoil(ioc, 0, ioc->size - 1, BIT(31)), EINVAL);
	}
}

/* Where the member has a length, or 0. */
static size_t length_in(const struct ioctl *ioc, const struct member *member)
{
	if (!strcmp(member->name, "target") && member->size == sizeof(struct rfid_target))
		return member->offset + offsetof(struct rfid_target, epc_len);
	if (strstr(ioc->name, "GET_"))
		return 0;
	if (!strcmp(member->name, "mask") && member->size == sizeof(struct rfid_mask))
		return member->offset + offsetof(struct rfid_mask, bits);
	/* Its count is a limit, which most readers do not take. */
	if (!strcmp(ioc->type, "rfid_buffer") && !(info.features & RFID_FEATURE_BUFFER_RANGE))
		return 0;
	return matches(member->name, LENGTH_NAMES) ? member->offset : 0;
}

static void refuse_lengths(void)
{
	/* These would pass if they were cut short, doubled or taken as signed. */
	static const __u32 lengths[] = { 0x10002, 0x80000002, 0xfffffffe };

	for_each_ioctl()
		for (size_t i = 0; i < ioc->members; i++) {
			size_t offset = length_in(ioc, &ioc->member[i]);

			for (size_t n = 0; offset && n < ARRAY_SIZE(lengths); n++)
				CHECK_ERRNO(spoil(ioc, 0, offset, lengths[n]), ERANGE);
		}
}

static void refuse_read_only(void)
{
	int fd = port_open(port, O_RDONLY);

	for_each_ioctl() {
		union argument arg = good[ioc - ioctls];

		if (ioctl_is_query(ioc))
			CHECK_ERRNO(dry_run(fd, ioc), 0);
		else
			CHECK_ERRNO(call(fd, ioc->request, &arg), EBADF);
	}
}

static void refuse_without(unsigned int capability, unsigned int request, unsigned int other)
{
	drop_capability(capability);
	for_each_ioctl()
		if (ioc->request == request || ioc->request == other)
			CHECK_ERRNO(spoil(ioc, 0, 0, 0), EPERM);
		else
			CHECK_ERRNO(dry_run(port->fd, ioc), 0);
}

static void refuse_raw(void)
{
	refuse_without(CAP_SYS_RAWIO, RFID_IOC_RAW, 0);
}

static void refuse_update(void)
{
	refuse_without(CAP_SYS_ADMIN, RFID_IOC_DL6960_FIRMWARE_UPDATE, RFID_IOC_M100_SET_CARRIER);
}

static const struct refusal {
	void (*run)(void);
	const char *what;
} refusals[] = {
	{ refuse_pointers, "bad pointers" },
	{ refuse_flags, "unknown flags and fields" },
	{ refuse_padding, "padding that is not zero" },
	{ refuse_lengths, "lengths beyond the argument" },
	{ refuse_read_only, "changes through a read-only descriptor" },
	{ refuse_raw, "raw commands, alone, without CAP_SYS_RAWIO" },
	{ refuse_update, "firmware updates, alone, without CAP_SYS_ADMIN" },
};

static void test_refusal(const void *arg)
{
	long long sent = port_stat(port, "tx_bytes");

	((const struct refusal *)arg)->run();
	CHECK_EQ(port_stat(port, "tx_bytes"), sent);
}

/* Makes the call at the very end of the mapping, and checks all that comes back. */
static union argument call_clean(int fd, const struct ioctl *ioc, union argument arg)
{
	const struct member *reserved = member_named(ioc, "reserved");
	static const union argument zeros;
	__u8 *at = edge - ioc->size;
	struct rfid_event event;

	at[-1] = CANARY;
	CALL(fd, ioc->request, memcpy(at, &arg, ioc->size));
	CHECK_EQ(at[-1], CANARY);
	memcpy(&arg, at, ioc->size);

	/* A mask of ioctls can be any number. */
	if (ioc->request != RFID_IOC_GET_INFO)
		CHECK(!memmem(&arg, ioc->size, STACK_PATTERN, strlen(STACK_PATTERN)));
	CHECK(!arg.cmd.reserved && !memcmp(&arg.cmd.range, &zeros, sizeof(arg.cmd.range)));
	CHECK(!reserved || !memcmp(arg.bytes + reserved->offset, &zeros, reserved->size));
	while (event_poll(port->fd, &event, 0))
		event_text(&event);
	return arg;
}

static void test_queries(const void *arg)
{
	int fd = port_open(port, O_RDONLY);
	const char *state;

	/* The first round may have to set the reader up. */
	CALL(fd, RFID_IOC_INVENTORY, &(struct rfid_inventory){});
	state = sim_ask(sim, "state");
	for_each_ioctl() {
		const struct member *reserved = member_named(ioc, "reserved");
		union argument dirty = good[ioc - ioctls], first;

		if (!ioctl_is_query(ioc))
			continue;
		first = call_clean(fd, ioc, dirty);
		CALL(fd, RFID_IOC_STOP_INVENTORY, NULL);
		if (!strstr(ioc->name, "GET_") || member_named(ioc, "target") ||
		    member_named(ioc, "blocker") ||
		    ioc->request == RFID_IOC_GET_CLOCK || ioc->request == RFID_IOC_GET_RETURN_LOSS)
			continue;

		/* Whatever was there before, every byte of the answer is written. */
		memset(&dirty.cmd.result, CANARY, offsetof(struct rfid_cmd, reserved) -
		       offsetof(struct rfid_cmd, result));
		memset(&dirty.cmd + 1, CANARY, reserved->offset - sizeof(dirty.cmd));
		dirty = call_clean(fd, ioc, dirty);
		CHECK_STR(hex_text(&dirty, ioc->size), hex_text(&first, ioc->size));
	}
	/* A round that was stopped may have emptied the buffer in which a module gathers tags. */
	CALL(fd, RFID_IOC_INVENTORY, &(struct rfid_inventory){});
	CHECK_STR(sim_ask(sim, "state"), state);
}

static void test_changes(const void *protocol)
{
	for_each_ioctl() {
		if (ioctl_is_query(ioc))
			continue;
		example_prepare(sim, protocol, ioc);
		call_clean(port->fd, ioc, good[ioc - ioctls]);
		example_undo(sim, protocol, ioc);
	}
}

static void reader_tests(const void *arg)
{
	const struct protocol *protocol = arg;
	unsigned int listed = _IOC_NR(RFID_IOC_DETACH), offered = 0;

	sim = sim_start(protocol, "--tags 0");
	port = sim_attach(sim);
	info = port_info(port);
	example_tags(sim);
	for_each_ioctl() {
		good[ioc - ioctls] = example(port, &info, ioc);
		listed++;
	}
	for (size_t i = 0; i < ARRAY_SIZE(info.ioctls); i++)
		offered += __builtin_popcount(info.ioctls[i]);
	CHECK_EQ(listed, offered);

	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++)
		tap_run(test_refusal, &refusals[i], "%s: refused, with nothing sent: %s",
			protocol->name, refusals[i].what);
	tap_run(test_queries, NULL, "%s: queries change nothing and define every byte",
		protocol->name);
	tap_run(test_changes, protocol, "%s: changes return no uninitialised byte", protocol->name);
}

static void test_line(const void *arg)
{
	static const struct {
		struct rfid_line line;
		int error;
	} refused[] = {
		{ { .protocol = "dl696" }, EINVAL },
		{ { .protocol = "dl6960dl6960dl69" }, EINVAL },
		{ { .flags = BIT(2) }, EINVAL },
		{ { .model = "\1" }, EINVAL },
		{ { .model[15] = 1 }, EINVAL },
		{ { .model = "dl6960dl6960dl69" }, EINVAL },
		{ { .protocol = "aosid", .model = "dl6960" }, EINVAL },
		{ { .address = 0x10000 }, ERANGE },
		{ { .protocol = "dl6960", .address = 0x100 }, ERANGE },
	};
	struct rfid_line line, want = { "dl6960", .state = RFID_STATE_READY, .baud = 57600 };

	for (size_t i = 0; i < ARRAY_SIZE(refused); i++) {
		tap_step("case %zu", i);
		line = refused[i].line;
		CHECK_ERRNO(call(port->fd, RFID_IOC_SET_LINE, &line), refused[i].error);
	}
	CHECK_ERRNO(call(port_open(port, O_RDONLY), RFID_IOC_SET_LINE, &want), EBADF);
	CHECK_ERRNO(call(port->fd, RFID_IOC_SELECT_READER, &(__u32){ 0x100 }), ERANGE);
	CHECK_ERRNO(call(port->fd, RFID_IOC_SET_LINE_BAUD, &(__u32){ 49 }), ERANGE);
	CHECK_ERRNO(call(port->fd, RFID_IOC_SET_LINE_BAUD, &(__u32){ 4000001 }), ERANGE);
	CHECK_ERRNO(call(port_open(port, O_RDONLY), RFID_IOC_SET_LINE_BAUD, &want.baud), EBADF);
	CHECK_ERRNO(call(port_open(port, O_RDONLY), RFID_IOC_DETACH, NULL), EBADF);
	CALL(port->fd, RFID_IOC_GET_LINE, memset(&line, CANARY, sizeof(line)));
	CHECK_STR(hex_text(&line, sizeof(line)), hex_text(&want, sizeof(want)));
}

static void test_device_pointers(const void *arg)
{
	static const unsigned int requests[] = {
		RFID_IOC_GET_LINE, RFID_IOC_SET_LINE, RFID_IOC_GET_QUEUE, RFID_IOC_SET_QUEUE,
		RFID_IOC_SELECT_READER, RFID_IOC_SET_LINE_BAUD,
	};
	const void *zeros = tap_alloc(PAGE);

	for (size_t i = 0; i < ARRAY_SIZE(requests); i++)
		check_pointers(port->fd, requests[i], zeros);
	check_pointers(port->tty, RFID_TIOC_GET_INDEX, zeros);
}

static void test_read_pointers(const void *arg)
{
	const size_t size = sizeof(struct rfid_event);
	struct rfid_event *last = (void *)(edge - size - 8);

	CALL(port->fd, RFID_IOC_INVENTORY, &(struct rfid_inventory){});
	CHECK_ERRNO(errno_of(read(port->fd, edge, size)), EFAULT);
	CHECK_ERRNO(errno_of(read(port->fd, edge - 8, size)), EFAULT);
	CHECK_ERRNO(errno_of(read(port->fd, constant, size)), EFAULT);
	CHECK_ERRNO(errno_of(write(port->fd, constant, size)), EINVAL);

	/* A page that is not there yet is no bad pointer. */
	CHECK_SYS(madvise(edge - PAGE, PAGE, MADV_DONTNEED));
	CHECK_EQ(read(port->fd, last, 3 * size), size);
	CHECK_EQ(last->seq, 1);
	CHECK_EQ(tag_number(last, 0), 1);
	CHECK_EQ(event_next(port->fd).seq, 2);
}

static void device_tests(const void *arg)
{
	port = sim_attach(sim_start(protocol_named("dl6960"), ""));
	tap_run(test_line, NULL, "the line keeps its settings when others are refused");
	tap_run(test_device_pointers, NULL, "the ioctls that send nothing refuse bad pointers");
	tap_run(test_read_pointers, NULL, "a read into bad memory loses no record");
}

int main(void)
{
	constant = mmap(NULL, 3 * PAGE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	CHECK(constant != MAP_FAILED);
	edge = constant + 2 * PAGE;
	CHECK_SYS(mprotect(edge - PAGE, PAGE, PROT_READ | PROT_WRITE));
	ioctls_load();

	tap_group(device_tests, NULL, "a reader is found");
	for_each_protocol()
		tap_group(reader_tests, protocol, "%s: every ioctl has an example", protocol->name);
	return tap_done();
}

// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "conformance.h"

#define FIRST		"E004010203040501"
#define UID		"E004010203040502"
#define LAST		"E004010203040503"
#define DATA_SIZE	(RFID_6B_SIZE - RFID_UID_SIZE)

static void three_tags(void)
{
	SET_FIELD("uid=" FIRST ",data=1055", "uid=" UID ",data=2055,locked=30",
		  "uid=" LAST ",data=3066", "epc=CAFE");
}

static struct rfid_6b_access *bytes_of(const char *uid, unsigned int byte, unsigned int count)
{
	struct rfid_6b_access *access = tap_alloc(sizeof(*access));

	*access = (struct rfid_6b_access){ .byte = byte, .count = count };
	hex_copy(access->uid, uid);
	return access;
}

static void test_inventory(const void *arg)
{
	static const char *const found[] = {
		[RFID_6B_EQUAL] = "uid=" UID,
		[RFID_6B_UNEQUAL] = "uid=" FIRST " uid=" LAST,
		[RFID_6B_GREATER] = "uid=" LAST,
		[RFID_6B_LESS] = "uid=" FIRST,
	};
	struct rfid_inventory options = {
		.flags = RFID_INVENTORY_6B,
		.filter = { .byte = 8, .select = 0x80, .data = { 0x20 } },
	};

	three_tags();
	if (!supports(RFID_IOC_6B_READ)) {
		CHECK(!(info.air & BIT(RFID_AIR_6B)));
		CHECK_ERRNO(call(fd, RFID_IOC_INVENTORY, &options), EOPNOTSUPP);
		return;
	}
	CHECK(info.air & BIT(RFID_AIR_6B));
	CHECK_STR(INVENTORY(fd, .flags = RFID_INVENTORY_6B), "uid=" FIRST " uid=" UID " uid=" LAST);
	options.flags |= RFID_INVENTORY_6B_FILTER;
	if (!(info.inventory & RFID_INVENTORY_6B_FILTER)) {
		CHECK_ERRNO(call(fd, RFID_IOC_INVENTORY, &options), EOPNOTSUPP);
		return;
	}
	for (size_t i = 0; i < ARRAY_SIZE(found); i++) {
		options.filter.condition = i;
		CHECK_STR(inventory(fd, options), found[i]);
	}
	sim_ask(sim, "remove all");
	CHECK_STR(inventory(fd, options), "");
}

static void test_transfer(const void *arg)
{
	struct rfid_6b_access *write = bytes_of(UID, 9, DATA_SIZE - 1);
	struct rfid_6b_access *read = bytes_of(UID, 0, RFID_6B_SIZE);
	const char *data;

	SET_FIELD("uid=" FIRST, "uid=" UID ",data=20");
	for (size_t i = 0; i < write->count; i++)
		write->data[i] = 255 - i;
	data = text("20%s", hex_text(write->data, write->count));
	CALL(fd, RFID_IOC_6B_WRITE, write);
	CHECK_EQ(write->done, write->count);
	expect_change(UID, "data", data);
	check_field();
	CALL(fd, RFID_IOC_6B_READ, read);
	CHECK_STR(hex_text(read->data, read->done), text(UID "%s", data));
}

static void test_lock(const void *arg)
{
	struct rfid_6b_access *query = bytes_of(UID, 27, 6), *write = bytes_of(UID, 29, 1);

	three_tags();
	CALL(fd, RFID_IOC_6B_LOCK, bytes_of(UID, 29, 3));
	expect_change(UID, "locked", "29+30+31");
	CALL(fd, RFID_IOC_6B_QUERY_LOCK, query);
	CHECK_STR(hex_text(query->data, query->done), "000001010100");
	write->data[0] = 0xff;
	CHECK_ERRNO(call(fd, RFID_IOC_6B_WRITE, write), EACCES);
	CHECK_EQ(write->done, 0);
	check_field();
}

static void test_errors(const void *arg)
{
	static const unsigned long requests[] = {
		RFID_IOC_6B_READ, RFID_IOC_6B_WRITE, RFID_IOC_6B_LOCK, RFID_IOC_6B_QUERY_LOCK,
	};
	struct rfid_6b_access *slow = bytes_of(UID, 10, 1);

	three_tags();
	CHECK_ERRNO(call(fd, RFID_IOC_6B_WRITE, bytes_of(UID, 7, 1)), ERANGE);
	CHECK_ERRNO(call(fd, RFID_IOC_6B_LOCK, bytes_of(UID, 7, 1)), ERANGE);
	for (size_t i = 0; i < ARRAY_SIZE(requests); i++) {
		CHECK_ERRNO(call(fd, requests[i], bytes_of(UID, 223, 2)), ERANGE);
		CHECK_ERRNO(call(fd, requests[i], bytes_of(UID, 8, 0)), ERANGE);
	}
	CHECK_EQ(sim_stat(sim, "commands"), 0);
	for (size_t i = 0; i < ARRAY_SIZE(requests); i++)
		CHECK_ERRNO(call(fd, requests[i], bytes_of("E004010203040509", 8, 1)), ENODATA);
	slow->flags = RFID_6B_SLOW;
	CHECK_ERRNO(call(fd, RFID_IOC_6B_WRITE, slow),
		    info.features & RFID_FEATURE_SLOW_WRITE ? 0 : EOPNOTSUPP);
	check_field();
}

void iso6b_tests(void)
{
	conform(test_inventory, NULL, "6B inventory, with each condition");
	if (!info_has(&info, RFID_IOC_6B_READ))
		return;
	conform(test_transfer, NULL, "the whole memory of one 6B tag is written and read");
	conform(test_lock, NULL, "6B bytes are locked");
	conform(test_errors, NULL, "the errors of 6B commands");
}

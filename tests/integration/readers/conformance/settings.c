// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "conformance.h"

static long setting(const char *name)
{
	return atol(sim_ask(sim, "get %s", name));
}

static long power_dbm(void)
{
	return setting("power") / (protocol_named(info.protocol)->power_unit ?: 1);
}

/* Sets a value, which must change the reader unless @first, and reads it back if it can. */
static void change(unsigned long set, unsigned long get, unsigned int value, bool first)
{
	const char *before = sim_ask(sim, "digest");

	tap_step("the value %u", value);
	CHECK_ERRNO(set_value(fd, set, value), 0);
	CHECK(first || strcmp(sim_ask(sim, "digest"), before));
	if (supports(get))
		CHECK_EQ(get_value(fd, get), value);
}

static void test_power(const void *arg)
{
	struct rfid_value high = { .value = 64 };

	for (unsigned int dbm = info.power_min_dbm; dbm <= info.power_max_dbm; dbm++) {
		change(RFID_IOC_SET_POWER, RFID_IOC_GET_POWER, dbm, dbm == info.power_min_dbm);
		CHECK_EQ(power_dbm(), dbm);
	}
	sim_ask(sim, "stats clear");
	CHECK_ERRNO(call(fd, RFID_IOC_SET_POWER, &high), ERANGE);
	/* The driver lets through what any model of the protocol takes. */
	CHECK_RANGE(high.cmd.range.min, 0, info.power_min_dbm);
	CHECK_RANGE(high.cmd.range.max, info.power_max_dbm, 36);
	CHECK_EQ(sim_stat(sim, "commands"), 0);
}

static void test_regions(const void *arg)
{
	static const unsigned int mhz[][2] = {
		[RFID_REGION_US] = { 902, 928 },	[RFID_REGION_EU] = { 865, 868 },
		[RFID_REGION_CHINA] = { 920, 925 },	[RFID_REGION_CHINA_840] = { 840, 845 },
		[RFID_REGION_KOREA] = { 917, 927 },	[RFID_REGION_UKRAINE] = { 868, 869 },
		[RFID_REGION_PERU] = { 916, 927 },	[RFID_REGION_EU3] = { 865, 868 },
		[RFID_REGION_TAIWAN] = { 922, 928 },	[RFID_REGION_US3] = { 902, 928 },
	};

	CHECK(info.regions & (BIT(RFID_REGION_US) | BIT(RFID_REGION_NA2)));
	CHECK(info.regions & BIT(RFID_REGION_EU));
	for (unsigned int id = RFID_REGION_US; id < ARRAY_SIZE(mhz); id++) {
		struct rfid_region set = { .region = id }, got = {};
		int error;

		if (id == RFID_REGION_CUSTOM)
			continue;
		error = call(fd, RFID_IOC_SET_REGION, &set);
		tap_step("region %u", id);
		CHECK_ERRNO(error, info.regions & BIT(id) ? 0 : ERANGE);
		if (error)
			continue;
		CALL(fd, RFID_IOC_GET_REGION, &got);
		CHECK_EQ(got.region, id);
		CHECK_EQ(got.min_khz, set.min_khz);
		CHECK_EQ(got.max_khz, set.max_khz);
		CHECK_RANGE(got.min_khz, 1000 * mhz[id][0], 1000 * mhz[id][0] + 999);
		CHECK_RANGE(got.max_khz, got.min_khz + got.step_khz, 1000 * mhz[id][1]);
	}
	sim_ask(sim, "stats clear");
	CHECK_ERRNO(call(fd, RFID_IOC_SET_REGION,
			 &(struct rfid_region){ .region = RFID_REGION_EU, .max_khz = 915000 }),
		    ERANGE);
	CHECK_EQ(sim_stat(sim, "commands"), 0);
}

static void test_antennas(const void *arg)
{
	SET_FIELD("epc=0001,antennas=1", "epc=0002,antennas=2");
	if (!supports(RFID_IOC_SET_ANTENNAS))
		return;
	if (info.antennas == 1) {
		change(RFID_IOC_SET_ANTENNAS, RFID_IOC_GET_ANTENNAS, 0x1, true);
		CHECK_STR(INVENTORY(fd), "epc=0001");
		return;
	}
	change(RFID_IOC_SET_ANTENNAS, RFID_IOC_GET_ANTENNAS, 0x2, false);
	CHECK_STR(INVENTORY(fd), "epc=0002");
	if (info.features & RFID_FEATURE_MULTI_ANTENNA) {
		change(RFID_IOC_SET_ANTENNAS, RFID_IOC_GET_ANTENNAS, 0x3, false);
		CHECK_STR(INVENTORY(fd), "epc=0001 epc=0002");
	} else {
		CHECK_ERRNO(set_value(fd, RFID_IOC_SET_ANTENNAS, 0x3), ERANGE);
	}
	change(RFID_IOC_SET_ANTENNAS, RFID_IOC_GET_ANTENNAS, 0x1, false);
	CHECK_STR(INVENTORY(fd), "epc=0001");
}

static void test_gpio(const void *arg)
{
	struct rfid_gpio low = { .mask = info.gpio_outputs }, high = low, got = {};
	const char *before;

	CHECK_EQ(!!info.gpio_outputs, supports(RFID_IOC_SET_GPIO));
	CHECK_EQ(!!info.gpio_inputs, supports(RFID_IOC_GET_GPIO));
	if (!info.gpio_outputs)
		return;
	CALL(fd, RFID_IOC_SET_GPIO, &low);
	before = sim_ask(sim, "digest");
	high.levels = high.mask;
	CALL(fd, RFID_IOC_SET_GPIO, &high);
	CHECK(strcmp(sim_ask(sim, "digest"), before));
	if (info.gpio_inputs) {
		/* The pins that are only inputs, less the first. */
		__u32 later = info.gpio_inputs & ~info.gpio_outputs;

		later &= later - 1;
		sim_ask(sim, "input 2 1");
		CALL(fd, RFID_IOC_GET_GPIO, &got);
		CHECK_EQ(got.mask, info.gpio_inputs);
		CHECK_EQ(got.levels, got.mask & (info.gpio_outputs | (later & -later)));
	}
	high.mask = info.gpio_outputs << 1;
	CHECK_ERRNO(call(fd, RFID_IOC_SET_GPIO, &high), ERANGE);
}

static void test_relay(const void *arg)
{
	struct rfid_relay latch = { .closed = 1 }, pulse = { .closed = 1, .pulse_ms = 5000 };
	const char *before = sim_ask(sim, "digest");

	CHECK_EQ(!!info.relays, supports(RFID_IOC_SET_RELAY));
	if (!info.relays)
		return;
	CHECK_EQ(!call(fd, RFID_IOC_SET_RELAY, &latch),
		 !!(info.features & RFID_FEATURE_RELAY_LATCH));
	CHECK_EQ(!call(fd, RFID_IOC_SET_RELAY, &pulse),
		 !!(info.features & RFID_FEATURE_RELAY_PULSE));
	CHECK(strcmp(sim_ask(sim, "digest"), before));
	if (supports(RFID_IOC_GET_RELAY)) {
		latch.closed = 0;
		CALL(fd, RFID_IOC_GET_RELAY, &latch);
		CHECK_EQ(latch.closed, 1);
	}
}

static void test_beeper(const void *arg)
{
	if (!supports(RFID_IOC_SET_BEEPER))
		return;
	change(RFID_IOC_SET_BEEPER, RFID_IOC_GET_BEEPER, RFID_BEEPER_TAG, true);
	change(RFID_IOC_SET_BEEPER, RFID_IOC_GET_BEEPER, RFID_BEEPER_OFF, false);
}

static void test_clock(const void *arg)
{
	struct rfid_clock clock = { .year = 2032, .month = 2, .day = 29, .hour = 13, .minute = 14 };

	if (!supports(RFID_IOC_SET_CLOCK))
		return;
	CALL(fd, RFID_IOC_SET_CLOCK, &clock);
	CHECK_STR(text("%.16s", sim_ask(sim, "get clock")), "2032-02-29T13:14");
	clock.year++;
	CHECK_ERRNO(call(fd, RFID_IOC_SET_CLOCK, &clock), ERANGE);
	sim_ask(sim, "set clock 2041-11-10T09:08:00");
	clock = (struct rfid_clock){};
	CALL(fd, RFID_IOC_GET_CLOCK, &clock);
	CHECK_STR(text("%u %u %u %u %u", clock.year, clock.month, clock.day, clock.hour,
		       clock.minute), "2041 11 10 9 8");
}

static void test_mode(const void *arg)
{
	struct rfid_access read = { .target.by = RFID_TARGET_ANY, .bank = 2, .count = 1 };

	SET_FIELD("epc=30C0FFEE0000000000000777");
	if (!supports(RFID_IOC_SET_MODE))
		return;
	CHECK(info.modes & BIT(RFID_MODE_STREAM));
	change(RFID_IOC_SET_MODE, RFID_IOC_GET_MODE, RFID_MODE_STREAM, false);
	CHECK(port_info(port).features & RFID_FEATURE_STREAMING);
	CHECK_STR(hex_text(event_next_of(fd, RFID_EVENT_TAG).tag.id, 12),
		  "30C0FFEE0000000000000777");
	CHECK_ERRNO(call(fd, RFID_IOC_READ, &read), EBUSY);
	change(RFID_IOC_SET_MODE, RFID_IOC_GET_MODE, RFID_MODE_ANSWER, false);
	CHECK(!(port_info(port).features & RFID_FEATURE_STREAMING));
	CALL(fd, RFID_IOC_READ, &read);
}

static char *read_buffer(__u32 flags)
{
	event_drain(fd);
	CALL(fd, RFID_IOC_READ_BUFFER, &(struct rfid_buffer){ .flags = flags });
	return events_of_round(fd, NULL);
}

/* A reader without a command to fill its buffer does so while it streams. */
static void fill_buffer(void)
{
	if (info.inventory & RFID_INVENTORY_BUFFER) {
		CHECK_STR(INVENTORY(fd, .flags = RFID_INVENTORY_BUFFER), "");
		return;
	}
	CHECK_ERRNO(set_value(fd, RFID_IOC_SET_MODE, RFID_MODE_STREAM), 0);
	WAIT_FOR(setting("records") == 7);
	CHECK_ERRNO(set_value(fd, RFID_IOC_SET_MODE, RFID_MODE_ANSWER), 0);
}

static void test_buffer(const void *arg)
{
	const char *all = "epc=0001 epc=0002 epc=0003 epc=0004 epc=0005 epc=0006 epc=0007";

	SET_FIELD("0001", "0002", "0003", "0004", "0005", "0006", "0007");
	if (!supports(RFID_IOC_READ_BUFFER))
		return;
	CALL(fd, RFID_IOC_CLEAR_BUFFER, &(struct rfid_cmd){});
	fill_buffer();
	if (supports(RFID_IOC_GET_BUFFER_COUNT))
		CHECK_EQ(get_value(fd, RFID_IOC_GET_BUFFER_COUNT), 7);
	CHECK_STR(read_buffer(0), all);
	CHECK_STR(read_buffer(RFID_BUFFER_CLEAR), all);
	CHECK_STR(read_buffer(0), "");
	fill_buffer();
	CALL(fd, RFID_IOC_CLEAR_BUFFER, &(struct rfid_cmd){});
	CHECK_STR(read_buffer(0), "");
}

static void test_address(const void *arg)
{
	int selected = port_open(port, O_RDWR);
	__u32 old = port_line(port).address;

	SET_FIELD("epc=CAFE");
	CALL(selected, RFID_IOC_SELECT_READER, &old);
	if (!supports(RFID_IOC_SET_ADDRESS))
		return;
	CHECK_ERRNO(set_value(fd, RFID_IOC_SET_ADDRESS, 99), 0);
	CHECK_EQ(setting("address"), 99);
	CHECK_EQ(port_line(port).address, 99);
	CHECK_STR(sysfs_read(port, "address"), "99");
	CHECK_STR(INVENTORY(selected), "epc=CAFE");
	CHECK_EQ(event_next(fd).address, 99);
}

static void test_baud(const void *arg)
{
	if (!supports(RFID_IOC_SET_BAUD))
		return;
	CHECK_ERRNO(set_value(fd, RFID_IOC_SET_BAUD, 19200), 0);
	CHECK_EQ(setting("baud"), 19200);
	CHECK_EQ(port_line(port).baud, 19200);
	CHECK_EQ(get_value(fd, RFID_IOC_GET_POWER), power_dbm());
}

static void test_reset(const void *arg)
{
	SET_FIELD("epc=CAFE");
	if (!supports(RFID_IOC_RESET))
		return;
	if (info_has(&info, RFID_IOC_SET_MATCH))
		sim_ask(sim, "set match CAFE");
	CALL(fd, RFID_IOC_RESET, &(struct rfid_cmd){});
	CHECK_STR(INVENTORY(fd), "epc=CAFE");
	check_field();
}

void settings_tests(void)
{
	conform(test_power, NULL, "every power in dBm");
	conform(test_regions, NULL, "every region in kHz");
	conform(test_antennas, NULL, "the antennas decide which tags are seen");
	conform(test_gpio, NULL, "pins");
	conform(test_relay, NULL, "the relay");
	conform(test_beeper, NULL, "the beeper");
	conform(test_clock, NULL, "the clock");
	conform(test_mode, NULL, "streaming starts and stops, with EBUSY meanwhile");
	conform(test_buffer, NULL, "the buffer");
	conform(test_address, NULL, "the line and its files follow a new address");
	conform(test_baud, NULL, "the tty follows a new speed");
	conform(test_reset, NULL, "the reader answers after a reset");
}

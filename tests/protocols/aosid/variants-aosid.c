// SPDX-License-Identifier: GPL-2.0
/* Simulated readers without the optional commands, and what the driver spares their flash. */
#include <linux/rfid_aosid.h>

#include "lib/command.h"
#include "lib/event.h"
#include "lib/sim.h"

static struct sim *sim;

static struct port *start(const char *options)
{
	sim = sim_start(protocol_named("aosid"), text("--tags 0 %s", options));
	sim_ask(sim, "add epc=" EPC);
	return sim_attach(sim);
}

/* Nothing has asked for the reader's capabilities before the round. */
static void test_absent(const void *arg)
{
	struct port *port = start("--lacks 83,D6");
	struct rfid_info info;

	CHECK_STR(INVENTORY(port->fd, .flags = RFID_INVENTORY_ANTENNAS, .antennas = 1), "epc=" EPC);
	info = port_info(port);
	CHECK_EQ(info.antennas, 1);
	CHECK(!info_has(&info, RFID_IOC_SET_ANTENNAS));
	CHECK(!info_has(&info, RFID_IOC_AOSID_GET_GPIO_MODE));
	CHECK(info_has(&info, RFID_IOC_SET_GPIO));
	CHECK(info_has(&info, RFID_IOC_AOSID_SET_HOP_TABLE));
}

static void test_old(const void *arg)
{
	struct rfid_info info = port_info(start("--mode stream --variant old"));

	CHECK_STR(info.name, "aosid-old");
	CHECK(!info_has(&info, RFID_IOC_GET_POWER));
	CHECK(!info_has(&info, RFID_IOC_GET_REGION));
}

static void test_flash(const void *arg)
{
	struct rfid_value value = { .cmd.flags = RFID_CMD_TEMPORARY, .value = 2 };
	struct rfid_region region = { .cmd.flags = RFID_CMD_TEMPORARY, .region = RFID_REGION_EU };
	int fd = start("")->fd;

	CALL(fd, RFID_IOC_SET_ANTENNAS, &value);
	CALL(fd, RFID_IOC_SET_REGION, &region);
	CHECK_ERRNO(call(fd, RFID_IOC_SET_BEEPER, &value), EOPNOTSUPP);
	INVENTORY(fd, .flags = RFID_INVENTORY_ANTENNAS, .antennas = 0x3);
	CHECK_EQ(get_value(fd, RFID_IOC_GET_ANTENNAS), 2);
	CHECK_EQ(sim_stat(sim, "flash-writes"), 0);

	/* On the antenna in use: one query and the round. */
	sim_ask(sim, "stats clear");
	INVENTORY(fd, .flags = RFID_INVENTORY_ANTENNAS, .antennas = 0x2);
	CHECK_EQ(sim_stat(sim, "commands"), 2);

	CHECK_ERRNO(set_value(fd, RFID_IOC_SET_ANTENNAS, 1), 0);
	CHECK_EQ(sim_stat(sim, "flash-writes"), 1);
}

static void change_region(int fd, __u32 id)
{
	CALL(fd, RFID_IOC_SET_REGION, &(struct rfid_region){ .region = id });
}

/* China's last channel is 19, and Europe's 14. */
static void test_narrower_band(const void *has_table)
{
	struct rfid_aosid_hop_table table = { .count = 2, .channels = { 3, 19 } };
	int fd = start(has_table ? "" : "--lacks 56,57")->fd;

	CHECK_ERRNO(set_value(fd, RFID_IOC_AOSID_SET_CHANNEL, 19), 0);
	if (has_table)
		CALL(fd, RFID_IOC_AOSID_SET_HOP_TABLE, &table);
	change_region(fd, RFID_REGION_CHINA);
	CHECK_STR(sim_ask(sim, "get channel"), "19");
	CHECK_STR(sim_ask(sim, "get hop-table"), has_table ? "0313" : "none");
	change_region(fd, RFID_REGION_EU);
	CHECK_STR(sim_ask(sim, "get channel"), "0");
	CHECK_STR(sim_ask(sim, "get hop-table"), "none");
}

int main(void)
{
	tap_run(test_absent, NULL, "a setting that meets silence is known to be absent");
	tap_run(test_old, NULL, "the older generation is offered no settings");
	tap_run(test_flash, NULL, "what is borrowed or temporary is not stored");
	tap_run(test_narrower_band, "table", "no channel beyond a new region is kept");
	tap_run(test_narrower_band, NULL, "likewise without a hop table");
	return tap_done();
}

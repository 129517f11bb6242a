// SPDX-License-Identifier: GPL-2.0
/* Simulated readers that differ from the manual, and what the driver spares their flash. */
#include <string.h>

#include <linux/rfid_ind903.h>

#include "lib/command.h"
#include "lib/event.h"
#include "lib/sim.h"

static struct sim *sim;

static struct port *start(const char *options)
{
	sim = sim_start(protocol_named("ind903"), text("--tags 0 %s", options));
	sim_ask(sim, "add epc=" EPC ",tid=" TID ",chip=monza");
	return sim_attach(sim);
}

static void test_absent(const void *options)
{
	struct rfid_info info = port_info(start(options));

	CHECK(!info_has(&info, RFID_IOC_GET_DENSE_MODE));
	CHECK(!info_has(&info, RFID_IOC_SET_DENSE_MODE));
	CHECK(!info_has(&info, RFID_IOC_SET_PORT_POWER));
	CHECK(!(info.features & RFID_FEATURE_TEMPORARY));
	CHECK(info_has(&info, RFID_IOC_GET_TEMPERATURE));
	CHECK(info_has(&info, RFID_IOC_IND903_GET_FRAME_INTERVAL));
}

/* Nothing has asked for the reader's capabilities yet. */
static void test_one_port(const void *arg)
{
	struct port *port = start("--model yr903");
	struct rfid_inventory second = { .flags = RFID_INVENTORY_ANTENNAS, .antennas = 2 };

	CHECK_STR(INVENTORY(port->fd, .flags = RFID_INVENTORY_ANTENNAS, .antennas = 1), "epc=" EPC);
	CHECK_ERRNO(call(port->fd, RFID_IOC_INVENTORY, &second), ERANGE);
	CHECK_EQ(port_info(port).power_min_dbm, 10);
}

static void test_low_power(const void *arg)
{
	int fd = start("--model d100")->fd;

	CHECK_ERRNO(set_value(fd, RFID_IOC_SET_POWER, 18), 0);
	CHECK_ERRNO(set_value(fd, RFID_IOC_SET_POWER, 17), ERANGE);
	CHECK_EQ(get_value(fd, RFID_IOC_GET_POWER), 18);
}

static void test_upper_ports(const void *options)
{
	struct rfid_ind903_fast fast = { .antenna = { 6 }, .stay = { 1 }, .repeat = 1 };
	bool has_them = *(const char *)options;
	int fd = start(options)->fd;

	sim_ask(sim, "add epc=CAFE,antennas=0x20");
	CHECK_ERRNO(call(fd, RFID_IOC_IND903_FAST_INVENTORY, &fast), has_them ? 0 : ERANGE);
	CHECK_EQ(!!fast.round.tags, has_them);
	CHECK_EQ(get_value(fd, RFID_IOC_GET_ANTENNAS), 1);
}

static void test_flash(const void *model)
{
	struct rfid_value power = { .cmd.flags = RFID_CMD_TEMPORARY, .value = 22 };
	struct rfid_access read = *USER_MEMORY(0, 0, 1);
	struct port *port = start(text("--model %s", (const char *)model));
	const char *settings = sim_ask(sim, "settings");
	struct rfid_info info = port_info(port);

	sim_ask(sim, "add epc=CAFE");
	if (info.inventory & RFID_INVENTORY_FAST_ID)
		CHECK(strstr(INVENTORY(port->fd, .flags = RFID_INVENTORY_FAST_ID), EPC ":" TID));
	INVENTORY(port->fd, .flags = RFID_INVENTORY_ANTENNAS, .antennas = BIT(info.antennas) - 1);
	CALL(port->fd, RFID_IOC_READ, &read);
	CHECK_STR(sim_ask(sim, "settings"), settings);

	CALL(port->fd, RFID_IOC_SET_POWER, &power);
	CHECK_EQ(get_value(port->fd, RFID_IOC_GET_POWER), 22);
	CHECK_EQ(sim_stat(sim, "flash-writes"), 0);
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_SET_POWER, 23), 0);
	CHECK_EQ(sim_stat(sim, "flash-writes"), 1);
}

int main(void)
{
	tap_run(test_absent, "--lacks 7C,7D", "a setting that meets silence is known to be absent");
	tap_run(test_absent, "--lacks 7C,7D --variant refuse-unknown", "so is one that is refused");
	tap_run(test_one_port, NULL, "a reader that is silent to 74 and 75 has one antenna");
	tap_run(test_low_power, NULL, "the reader decides on a low power");
	tap_run(test_upper_ports, "--variant eight-ports", "fast inventory reaches port 6");
	tap_run(test_upper_ports, "", "and is refused where there is none");
	tap_run(test_flash, "r2000", "r2000: what is borrowed or temporary is not stored");
	tap_run(test_flash, "ucm601", "ucm601: what is borrowed or temporary is not stored");
	return tap_done();
}

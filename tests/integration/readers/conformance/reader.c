// SPDX-License-Identifier: GPL-2.0
/* The reader under test: its field of tags, and what it says of itself. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "conformance.h"
#include "ioctls/ioctls.h"
#include "system.h"

struct sim *sim;
struct port *port;
struct rfid_info info;
int fd;
const char *write_opcode;
const struct model *model;

static const char *title;
static char *field;

void conform(tap_fn test, const void *arg, const char *format, ...)
{
	char name[128];
	va_list args;

	va_start(args, format);
	vsnprintf(name, sizeof(name), format, args);
	va_end(args);
	tap_run(test, arg, "%s: %s", title, name);
}

bool supports(unsigned long request)
{
	if (info_has(&info, request))
		return true;
	CHECK_ERRNO(call(fd, request, tap_alloc(_IOC_SIZE(request))), EOPNOTSUPP);
	return false;
}

void set_field(const char *const specs[])
{
	sim_ask(sim, "remove all");
	while (*specs)
		sim_ask(sim, "add %s", *specs++);
	field = sim_ask(sim, "tags");
	sim_ask(sim, "stats clear");
	event_drain(fd);
}

void expect_change(const char *id, const char *key, const char *value)
{
	char *line = strstr(field, text("id=%s", id)), *old;

	CHECK(line);
	while (line > field && line[-1] != '\n')
		line--;
	old = strstr(line, text(" %s=", key));
	CHECK(old);
	old = strchr(old, '=') + 1;
	field = text("%.*s%s%s", (int)(old - field), field, value, old + strcspn(old, "\n "));
}

void check_field(void)
{
	CHECK_STR(sim_ask(sim, "tags"), field);
	CHECK_STR(sim_ask(sim, "get match"), "none");
	CHECK_EQ(sim_stat(sim, "malformed"), 0);
}

static void mark(bool *listed, const char *names, bool value)
{
	for (char *name = strtok(text("%s", names ?: ""), "\n "); name;
	     name = strtok(NULL, "\n ")) {
		tap_step("%s", name);
		CHECK(ioctl_named(name));
		listed[ioctl_named(name) - ioctls] = value;
	}
}

static void test_capabilities(const void *arg)
{
	const char *shared = sources("uapi/linux/rfid.h");
	bool listed[256] = {};
	long long sent = port_stat(port, "tx_bytes");
	const struct protocol *protocol = arg;

	CHECK_STR(info.protocol, protocol->name);
	mark(listed, protocol->ioctls, true);
	mark(listed, model->lacks, false);
	mark(listed, model->adds, true);
	mark(listed, "PULSE", listed[ioctl_named("SET_RELAY") - ioctls] ||
	     listed[ioctl_named("SET_GPIO") - ioctls]);
	for (const struct ioctl *ioc = ioctls; ioc->name[0]; ioc++) {
		tap_step("%s", ioc->name);
		if (strstr(shared, text("RFID_CMD(0x%02x,", _IOC_NR(ioc->request))))
			CHECK_EQ(supports(ioc->request), listed[ioc - ioctls]);
	}
	CHECK_EQ(port_stat(port, "tx_bytes"), sent);
}

static void test_facts(const void *arg)
{
	const char *name = model->named ? model->name : model->shown ?: model->name;

	CHECK_STR(info.name, name);
	CHECK_STR(sysfs_read(port, "model"), *name ? name : "auto");
	CHECK_EQ(info.antennas, model->antennas);
	CHECK_EQ(info.power_min_dbm, model->power_min);
	CHECK_EQ(info.power_max_dbm, model->power_max);
	CHECK_EQ(info.regions, model->regions);
	CHECK_EQ(info.gpio_inputs, model->gpio_inputs);
	CHECK_EQ(info.gpio_outputs, model->gpio_outputs);
}

void conform_reader(const struct protocol *protocol, const struct model *facts, const char *name,
		    const char *options)
{
	static const struct model plain;

	title = name;
	model = facts ?: &plain;

	/* With a speed given, the simulator hears nothing at any other. */
	sim = sim_start(protocol, text("--baud 57600 %s", options));
	port = port_attach(sim->tty);
	if (model->named)
		CHECK_ERRNO(sysfs_write(port, "model", model->name), 0);
	port_await_reader(port);
	fd = port->fd;
	info = port_info(port);
	write_opcode = protocol->write_opcode;

	if (facts)
		conform(test_facts, NULL, "its name, ports, power, bands and pins");
	conform(test_capabilities, protocol, "the capabilities say what is refused");
	gen2_tests();
	iso6b_tests();
	settings_tests();
}

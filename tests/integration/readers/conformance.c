// SPDX-License-Identifier: GPL-2.0
/* One set of tests, written against <linux/rfid.h> alone, on every simulated reader. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "conformance/conformance.h"
#include "ioctls/ioctls.h"
#include "system.h"

struct sim *sim;
struct port *port;
struct rfid_info info;
int fd;
const char *write_opcode;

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

static void test_capabilities(const void *arg)
{
	const char *shared = sources("uapi/linux/rfid.h");
	bool listed[256] = {};
	long long sent = port_stat(port, "tx_bytes");
	const struct protocol *protocol = arg;

	CHECK_STR(info.protocol, protocol->name);
	for (char *name = strtok(text("%s", protocol->ioctls), "\n "); name;
	     name = strtok(NULL, "\n ")) {
		tap_step("%s", name);
		CHECK(ioctl_named(name));
		listed[ioctl_named(name) - ioctls] = true;
	}
	for (const struct ioctl *ioc = ioctls; ioc->name[0]; ioc++) {
		tap_step("%s", ioc->name);
		if (strstr(shared, text("RFID_CMD(0x%02x,", _IOC_NR(ioc->request))))
			CHECK_EQ(supports(ioc->request), listed[ioc - ioctls]);
	}
	CHECK_EQ(port_stat(port, "tx_bytes"), sent);
}

static void run(const void *arg)
{
	const struct protocol *protocol = arg;

	/* With a speed given, the simulator hears nothing at any other. */
	sim = sim_start(protocol, text("--baud 57600%s", title + strlen(protocol->name)));
	port = sim_attach(sim);
	fd = port->fd;
	info = port_info(port);
	write_opcode = protocol->write_opcode;

	conform(test_capabilities, protocol, "the capabilities say what is refused");
	gen2_tests();
	iso6b_tests();
	settings_tests();
}

static void test_builders(const void *arg)
{
	for_each_protocol() {
		for (typeof(*protocol->vectors) *known = protocol->vectors; known->body; known++) {
			struct bytes body = hex(known->body);
			struct bytes command = wire_command(protocol, known->address, &body);
			struct bytes reply = wire_reply(protocol, known->address, &body);

			CHECK_STR(hex_text(command.data, command.len), known->command);
			CHECK_STR(hex_text(reply.data, reply.len), known->reply);
		}
	}
}

int main(void)
{
	ioctls_load();
	tap_run(test_builders, NULL, "the scripted reader frames as the manuals do");
	for_each_protocol() {
		for (const char *const *options = protocol->conformance; *options; options++) {
			title = text("%s%s%s", protocol->name, **options ? " " : "", *options);
			tap_group(run, protocol, "%s: the reader is found", title);
		}
	}
	return tap_done();
}

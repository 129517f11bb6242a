// SPDX-License-Identifier: GPL-2.0
/* One set of tests, written against <linux/rfid.h> alone, on every simulated reader. */
#include "conformance/conformance.h"
#include "ioctls/ioctls.h"

static const char *options;

static void run(const void *arg)
{
	const struct protocol *protocol = arg;

	conform_reader(protocol, NULL, text("%s%s%s", protocol->name, *options ? " " : "", options),
		       options);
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
		for (size_t i = 0; (options = protocol->conformance[i]); i++)
			tap_group(run, protocol, "%s %s: the reader is found", protocol->name,
				  options);
	}
	return tap_done();
}

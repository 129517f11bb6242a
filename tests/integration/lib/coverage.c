// SPDX-License-Identifier: GPL-2.0
/* A table of commands against the simulator, which says which of them it received. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "command.h"
#include "event.h"
#include "sim.h"

#define OPCODE_CHARS	"0123456789ABCDEF/,"

static const struct command_table *table;
static struct sim *sim;
static struct port *port;
static char received[4096];

static void test_row(const void *arg)
{
	const struct command *row = arg;

	for (int i = 0; row->crowd && i < 9; i++) {
		sim_ask(sim, "add epc=A00%d", i);
		sim_ask(sim, "add uid=E00400000000000%d", i);
	}
	command_call(port, row);
	CHECK_EQ(sim_stat(sim, "malformed"), 0);
}

static bool has_row(const char *opcode)
{
	for (const struct command *row = table->rows; row->name; row++) {
		int len = strspn(row->name, OPCODE_CHARS);

		if (row->name[len] == ':' && strstr(text(",%.*s,", len, row->name),
						    text(",%s,", opcode)))
			return true;
	}
	return false;
}

static void test_coverage(const void *path)
{
	FILE *file = fopen(path, "r");
	unsigned int count = 0;
	char opcode[8];

	CHECK(file);
	received[0] = '\0';
	while (fscanf(file, "%*s %7s", opcode) == 1) {
		tap_step("command %s", opcode);
		CHECK(!strstr(received, text(" %s ", opcode)));
		CHECK(has_row(opcode));
		snprintf(strchr(received, '\0'), sizeof(opcode) + 2, " %s ", opcode);
		count++;
	}
	fclose(file);
	tap_step("having received%s", received);
	CHECK_EQ(count, table->documented);
}

static void simulate(const void *arg)
{
	const char *name = table->model ?: table->protocol->name;
	const char *path = text("/tmp/coverage-%s", name);

	unlink(path);
	sim = sim_start(table->protocol, text("--coverage %s --tag uid=" UID " %s %s", path,
					      table->model ? "--model" : "", table->model ?: ""));
	sim_ask(sim, "add epc=" EPC ",tid=" TID ",access=%08X,kill=%08X,user-words=300", ACCESS,
		KILL_PASSWORD);
	port = sim_attach(sim);
	for (const struct command *row = table->rows; row->name; row++) {
		sim_ask(sim, "stats clear");
		if (row->sim != SIM_SKIP)
			tap_run(test_row, row, "%s, simulated: %s", name, row->name);
	}
	if (table->documented)
		tap_run(test_coverage, path, "%s: the simulator received all %u commands", name,
			table->documented);
}

void commands_simulate(const struct command_table *commands)
{
	table = commands;
	tap_group(simulate, NULL, "%s: a simulated reader is found", table->protocol->name);
}

// SPDX-License-Identifier: GPL-2.0
/*
 * Each frame of every ioctl in turn gets no answer. RFID_RESULT_MAY_HAVE_HAPPENED must be set
 * exactly if the call fails after a change has gone out. A change is a command that no query sends.
 */
/* vm: models=rru1881,sl144 */
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "caller.h"
#include "command.h"
#include "ioctls/ioctls.h"
#include "system.h"

#define NONE	(~0U)

static const struct protocol *reader;
static struct sim *sim;
static struct port *port;
static union argument good[256];
static bool asks[1 << 16];
static char asked[16384];	/* the whole frames of the queries */

static struct {
	const struct ioctl *ioc;
	union argument arg;
	unsigned int frames;
	unsigned int first_change;
	unsigned int lost;
} trial;

static unsigned int opcode_of(const char *line)
{
	struct bytes frame = hex(line), body;
	int address = (int)port_line(port).address ?: NO_ADDRESS;

	if (!wire_parse_command(reader, frame.data, frame.len, &address, &body))
		FAIL("%s is no command", line);
	return body.data[0] | (reader->probe_opcode > 0xff ? body.data[1] << 8 : 0);
}

static bool restarts_reader(const struct ioctl *ioc)
{
	return strstr(ioc->name, "RESET") || ioc->request == RFID_IOC_SET_BAUD;
}

static void settle(void)
{
	example_undo(sim, reader, trial.ioc);
	/* Unlike a ping, this also gets a greeting that is due out of the way. */
	get_value(port->fd, RFID_IOC_GET_POWER);
	example_prepare(sim, reader, trial.ioc);
	sim_ask(sim, "log clear");
}

/* Finds out what the call sends when all goes well. */
static void rehearse(bool query)
{
	unsigned int first_new = NONE;
	char *rest;

	/* The first call may move the reader, or teach the driver something. */
	for (int i = 0; i < 2; i++) {
		union argument arg = trial.arg;

		settle();
		CALL(port->fd, trial.ioc->request, &arg);
		CHECK(!(arg.cmd.result & RFID_RESULT_MAY_HAVE_HAPPENED));
	}
	trial.first_change = NONE;
	rest = sim_ask(sim, "log");
	for (trial.frames = 0; rest && *rest; trial.frames++) {
		const char *frame = strsep(&rest, "\n");
		unsigned int opcode = opcode_of(frame);

		/* What leads up to a write leads up to any change of that tag. */
		if ((query || trial.ioc->request == RFID_IOC_WRITE) && !strstr(asked, frame))
			snprintf(strchr(asked, 0), sizeof(asked) - strlen(asked), "%s\n", frame);
		if (first_new == NONE && !strstr(asked, frame))
			first_new = trial.frames;
		asks[opcode] |= query;
		if (!asks[opcode] && trial.first_change == NONE)
			trial.first_change = trial.frames;
	}
	/* Some commands both ask and set. */
	if (!query && trial.first_change == NONE)
		trial.first_change = first_new != NONE ? first_new : trial.frames - 1;
	/* How many probes it takes to find a reader that restarts is a matter of timing. */
	if (restarts_reader(trial.ioc) && trial.frames > trial.first_change + 2)
		trial.frames = trial.first_change + 2;
}

static void lose_reply(const void *detach)
{
	struct caller *caller;
	int error;

	settle();
	sim_aim(sim, trial.lost, "drop");
	caller = caller_start(port->fd, trial.ioc->request, &trial.arg);
	sim_strike(sim, trial.lost, "drop");
	if (detach)
		port_detach(port);
	for (int waited = 0; waited < 60 && !caller->returned; waited++)
		sleep_ms(detach ? 10 : 500);
	error = caller_result(caller);

	/* A reader may restart without a word. */
	if (trial.lost == trial.first_change && !strstr(trial.ioc->name, "RESET") &&
	    !(trial.ioc->request == RFID_IOC_SET_BAUD && reader->silent_baud))
		CHECK_ERRNO(error, detach ? ENODEV : ETIMEDOUT);
	CHECK_EQ(!!(caller->arg.cmd.result & RFID_RESULT_MAY_HAVE_HAPPENED),
		 error && trial.lost >= trial.first_change);
}

/* The rounds of a survey are all alike, so a brief run goes on to the frame before the change. */
static void next_frame(void)
{
	unsigned int end = trial.first_change < trial.frames ? trial.first_change : trial.frames;

	if (++trial.lost == 2 && end > 3 && repeats(true, false))
		trial.lost = end - 1;
}

static void time_out(const void *query)
{
	rehearse(query);
	for (trial.lost = 0; trial.lost < trial.frames; next_frame()) {
		tap_step("no reply to frame %u of %u", trial.lost + 1, trial.frames);
		tap_scope(lose_reply, NULL);
	}
	example_undo(sim, reader, trial.ioc);
}

static void attach(void)
{
	port = port_attach(sim->tty);
	port_set_line(port, reader->name, RFID_ADDRESS_AUTO);
	port_await_reader(port);
}

static void detach_once(const void *query)
{
	attach();
	rehearse(query);
	if (trial.lost < trial.frames)
		lose_reply("yes");
}

static void detach_each_time(const void *query)
{
	trial.frames = 1;
	for (trial.lost = 0; trial.lost < trial.frames; next_frame()) {
		tap_step("a detach after frame %u", trial.lost + 1);
		tap_scope(detach_once, query);
	}
}

static void try_call(tap_fn how, const struct ioctl *ioc, const char *variant, bool query)
{
	/* It answers before anything is sent. */
	if (ioc->request == RFID_IOC_START_INVENTORY)
		return;
	/* Attaching is slow, so a brief run takes the calls on tags and one setting. */
	if (how == detach_each_time && repeats(true, false) && !member_named(ioc, "target") &&
	    !strstr(ioc->name, "BUFFER") && !strstr(ioc->name, "ET_POWER"))
		return;
	trial.ioc = ioc;
	tap_run(how, query ? "query" : NULL, "%s: %s%s, %s", reader->name, ioc->name, variant,
		how == detach_each_time ? "detached" : "timed out");
}

static void try_kind(tap_fn how, const struct rfid_info *info, bool query)
{
	for (const struct ioctl *ioc = ioctls; ioc->name[0]; ioc++) {
		trial.arg = good[ioc - ioctls];
		if (info_has(info, ioc->request) && ioctl_is_query(ioc) == query)
			try_call(how, ioc, "", query);
	}
}

static void try_all(tap_fn how, const struct rfid_info *info)
{
	const struct ioctl *write = ioctl_named("WRITE"), *buffer = ioctl_named("READ_BUFFER");
	struct rfid_target *target = &((struct rfid_access *)&trial.arg)->target;

	memset(&trial.arg, 0, sizeof(trial.arg));
	try_call(how, ioctl_named("INVENTORY"), " without options", true);
	try_kind(how, info, true);

	/* Before the settings change, which a survey might have to work around. */
	trial.arg = good[write - ioctls];
	*target = (struct rfid_target){
		.by = RFID_TARGET_MASK, .password = ACCESS,
		.mask = { RFID_BANK_EPC, 32, 8, { 0x30 } },
	};
	try_call(how, write, " by mask", false);
	try_kind(how, info, false);

	trial.arg = good[buffer - ioctls];
	((struct rfid_buffer *)&trial.arg)->flags = RFID_BUFFER_CLEAR;
	if (info_has(info, buffer->request))
		try_call(how, buffer, " with clearing", false);
}

static void run(const void *arg)
{
	struct rfid_info info;

	memset(asks, 0, sizeof(asks));
	asked[0] = '\0';
	sim = sim_start(reader, "--tags 0");
	example_tags(sim);
	attach();
	info = port_info(port);
	for (const struct ioctl *ioc = ioctls; ioc->name[0]; ioc++)
		if (info_has(&info, ioc->request))
			good[ioc - ioctls] = example(port, &info, ioc);
	try_all(time_out, &info);
	port_detach(port);
	try_all(detach_each_time, &info);
}

/* A bridge to a network reader holds what the driver sent, and delivers it long after. */
static void test_stopped_bridge(const void *kill_tag)
{
	struct rfid_kill doomed = { .target = BY_EPC(ACCESS) };
	struct rfid_value power = { .value = 21 };
	struct rfid_cmd *cmd = kill_tag ? &doomed.cmd : &power.cmd;
	const char *link, *before;
	pid_t socat;

	sim = sim_start(reader, "--tags 0");
	example_tags(sim);
	link = text("%s.bridge", sim->link);
	socat = spawn_helper((const char *[]){ "socat", text("pty,link=%s,rawer", link),
			     text("%s,rawer", sim->tty), NULL }, -1);
	WAIT_FOR(!access(link, F_OK));
	port = port_attach(link);
	port_await_reader(port);
	before = sim_ask(sim, kill_tag ? "tags" : "get power");

	CHECK_SYS(kill(socat, SIGSTOP));
	CHECK_ERRNO(call(port->fd, kill_tag ? RFID_IOC_KILL : RFID_IOC_SET_POWER, cmd), ETIMEDOUT);
	sleep_ms(20000);
	CHECK_SYS(kill(socat, SIGCONT));
	sleep_ms(1000);
	CHECK_EQ(!!(cmd->result & RFID_RESULT_MAY_HAVE_HAPPENED),
		 !!strcmp(sim_ask(sim, kill_tag ? "tags" : "get power"), before));
}

int main(void)
{
	ioctls_load();
	for_each_protocol() {
		const char *name = protocol->name;

		reader = protocol;
		tap_group(run, NULL, "%s: the reader is found", name);
		if (!reader->unaimed)
			tap_run(test_stopped_bridge, "", "%s: a kill in a stopped bridge", name);
		tap_run(test_stopped_bridge, NULL, "%s: a setting in a stopped bridge", name);
	}
	return tap_done();
}

// SPDX-License-Identifier: GPL-2.0
/* From the start of "rfidctl attach" until "rfidctl monitor" has printed a tag. */

#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench.h"
#include "sim.h"

/* The timer of a USB adapter that has been asked for low latency. */
#define ADAPTER_MS	1
#define STATE		"/run"

static const unsigned int bauds[] = { 9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600 };

struct trial {
	const struct protocol *protocol;
	unsigned int baud;
	bool by_unit;
	long ms;
};

static void run(const char *const argv[])
{
	int null = CHECK_SYS(open("/dev/null", O_WRONLY | O_CLOEXEC)), status;

	CHECK_SYS(waitpid(spawn(argv, -1, null, -1), &status, 0));
	close(null);
	CHECK_EQ(status, 0);
}

/* Returns the milliseconds, with the port detached again. */
static long first_tag(const struct sim *sim, bool by_unit)
{
	const char *const *attach = by_unit ?
		(const char *[]){ "sh", "/files/attach-port", sim->tty, "/none", NULL } :
		(const char *[]){ "rfidctl", "attach", "--foreground", sim->tty, NULL };
	int null = CHECK_SYS(open("/dev/null", O_WRONLY | O_CLOEXEC)), output[2];
	long long start = now_ns(), end;
	char line[128];
	pid_t pid;

	CHECK_SYS(pipe2(output, O_CLOEXEC));
	pid = spawn(attach, -1, output[1], by_unit ? null : -1);
	close(output[1]);
	close(null);
	CHECK(read(output[0], line, sizeof(line)) > 0);
	close(output[0]);
	run((const char *[]){ "rfidctl", "monitor", "--count", "1", NULL });
	end = now_ns();

	run((const char *[]){ "rfidctl", "detach", NULL });
	CHECK_SYS(waitpid(pid, NULL, 0));
	return (end - start) / 1000000;
}

static void run_trial(void *arg)
{
	struct trial *trial = arg;
	struct sim *sim = sim_start(trial->protocol,
				    text("--baud %u --pace --chunk %d --latency-timer %d",
					 trial->baud, FIFO, ADAPTER_MS));

	if (trial->by_unit) {
		first_tag(sim, true);
		sim_ask(sim, "reboot");
		sleep_ms(2000);
	}
	trial->ms = first_tag(sim, trial->by_unit);
}

static long measure(const struct protocol *protocol, unsigned int baud, bool by_unit)
{
	struct trial trial = { protocol, baud, by_unit };

	measurement(run_trial, &trial);
	return trial.ms;
}

static void ask_factory_baud(void *arg)
{
	struct trial *trial = arg;

	trial->baud = atoi(sim_ask(sim_start(trial->protocol, ""), "get baud"));
}

static void report(const char *what, long ms, unsigned int baud, long most)
{
	verdict(what, text("%6ld ms at %u baud", ms, baud), text("at most %ld", most), ms <= most);
}

void bench_attach(void *unused)
{
	heading("From rfidctl attach to the first tag");
	setenv("STATE_DIRECTORY", STATE, true);
	for_each_protocol() {
		struct trial factory = { protocol }, worst = {};

		measurement(ask_factory_baud, &factory);
		for (size_t i = 0; i < ARRAY_SIZE(bauds); i++) {
			long ms = bauds[i] <= (protocol->top_baud ?: BAUD) ?
				  measure(protocol, bauds[i], false) : 0;

			if (bauds[i] == factory.baud)
				factory.ms = ms;
			if (ms > worst.ms)
				worst = (struct trial){ protocol, bauds[i], .ms = ms };
		}
		CHECK(factory.ms);
		report(text("%s, factory speed", protocol->name), factory.ms, factory.baud, 1000);
		report("  its worst speed", worst.ms, worst.baud, 3000);
		report("  after a replug", measure(protocol, factory.baud, true), factory.baud,
		       300);
	}
}

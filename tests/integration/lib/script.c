// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <fnmatch.h>
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "script.h"

#define STEP_MARKS	"><!~@"
#define SCRIPT_SIZE	16384
#define STEP_SIZE	(2 * BYTES_MAX + 1)

struct script {
	const struct protocol *protocol;
	struct port *port;
	int master;
	int stop;		/* an eventfd that ends the thread */
	int rx_bytes;		/* the driver's counter in sysfs */
	pthread_t thread;
	pthread_mutex_t lock;	/* guards all below */
	int address;
	bool bytewise;
	long long sent;
	const char *next;
	char steps[SCRIPT_SIZE];
	char standing[SCRIPT_SIZE];
	char complaint[2048];
	struct bytes input;
};

static void close_fd(void *fd)
{
	close(*(int *)fd);
}

struct port *pty_attach(int *master)
{
	int *fd = tap_alloc(sizeof(*fd));
	struct termios termios;

	*fd = CHECK_SYS(posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
	tap_defer(close_fd, fd);
	CHECK_SYS(unlockpt(*fd));
	CHECK_SYS(tcgetattr(*fd, &termios));
	cfmakeraw(&termios);
	CHECK_SYS(tcsetattr(*fd, TCSANOW, &termios));
	*master = *fd;
	return port_attach(text("%s", ptsname(*fd)));
}

static void complain(struct script *script, const char *what, const char *detail)
{
	size_t len = strlen(script->complaint);

	snprintf(script->complaint + len, sizeof(script->complaint) - len, "\n%s %.600s", what,
		 detail);
}

static void await_delivery(struct script *script)
{
	long long deadline = now_ms() + PATIENCE_MS;
	char count[32];

	for (unsigned int tries = 0; now_ms() < deadline; tries++) {
		ssize_t len = pread(script->rx_bytes, count, sizeof(count) - 1, 0);

		/* After a detach there is nothing to wait for. */
		if (len <= 0)
			return;
		count[len] = '\0';
		if (atoll(count) >= script->sent)
			return;
		if (tries < 4)
			sched_yield();
		else
			sleep_ms(1);
	}
	complain(script, "the driver", "does not take its input");
}

static void send_bytes(struct script *script, const __u8 *data, size_t len)
{
	struct pollfd room = { .fd = script->master, .events = POLLOUT };

	while (len) {
		ssize_t done = write(script->master, data, script->bytewise ? 1 : len);

		if (done < 0) {
			if (errno == EAGAIN && poll(&room, 1, PATIENCE_MS) > 0)
				continue;
			complain(script, "cannot send:", strerror(errno));
			return;
		}
		script->sent += done;
		data += done;
		len -= done;
		/* The tty would join bytes that the driver has not taken yet. */
		if (script->bytewise)
			await_delivery(script);
	}
}

/* Copies the argument of the step at @at without its spaces, and returns the next step. */
static const char *take_step(const char *at, char *argument)
{
	size_t len = 0;

	for (at++; *at && !strchr(STEP_MARKS, *at); at++)
		if (!isspace(*at) && len < STEP_SIZE - 1)
			argument[len++] = toupper(*at);
	argument[len] = '\0';
	return at;
}

/* Does the steps from @at, and returns the next one that waits for a command. */
static const char *act(struct script *script, const char *at)
{
	at += strcspn(at, STEP_MARKS);
	while (*at && *at != '>') {
		char argument[STEP_SIZE], mark = *at;
		struct bytes bytes;

		at = take_step(at, argument);
		if (mark == '~') {
			sleep_ms(atoi(argument));
		} else if (mark == '@') {
			script->address = atoi(argument);
		} else {
			bytes = hex(argument);
			if (mark == '<')
				bytes = wire_reply(script->protocol, script->address, &bytes);
			send_bytes(script, bytes.data, bytes.len);
		}
	}
	return at;
}

/* The steps after @at, if it waits for @body. */
static const char *awaits(const char *at, const char *body)
{
	char pattern[STEP_SIZE];

	if (*at != '>')
		return NULL;
	at = take_step(at, pattern);
	return fnmatch(pattern, body, 0) ? NULL : at;
}

static void answer(struct script *script, int address, const char *body)
{
	const char *then = awaits(script->next, body);
	bool ours = address == script->address;

	if (then && ours) {
		script->next = act(script, then);
		return;
	}
	if (!ours && address != script->protocol->broadcast) {
		complain(script, "for another address:", body);
		return;
	}
	for (const char *at = script->standing; (at = strchr(at, '>')); at++) {
		then = awaits(at, body);
		if (then) {
			act(script, then);
			return;
		}
	}
	complain(script, ours ? "unexpected command:" : "unexpected broadcast:", body);
}

/* Takes the first whole command from the input, if there is one. */
static bool take_command(struct script *script)
{
	struct bytes *input = &script->input, body;
	char digits[STEP_SIZE];

	for (size_t skip = 0; skip < input->len; skip++) {
		int address = script->address;
		size_t len = wire_parse_command(script->protocol, input->data + skip,
						input->len - skip, &address, &body);

		if (!len)
			continue;
		if (skip)
			complain(script, "not a frame:", hex_print(digits, input->data, skip));
		input->len -= skip + len;
		memmove(input->data, input->data + skip + len, input->len);
		answer(script, address, hex_print(digits, body.data, body.len));
		return true;
	}
	return false;
}

static void serve_input(struct script *script)
{
	struct bytes *input = &script->input;
	ssize_t len;

	while ((len = read(script->master, input->data + input->len, BYTES_MAX - input->len)) > 0) {
		input->len += len;
		while (take_command(script))
			;
		if (input->len == BYTES_MAX) {
			complain(script, "not a frame:", "a whole buffer");
			input->len = 0;
		}
	}
}

static void *serve(void *arg)
{
	struct script *script = arg;
	struct pollfd wait[] = {
		{ .fd = script->master, .events = POLLIN },
		{ .fd = script->stop, .events = POLLIN },
	};

	while (poll(wait, 2, -1) < 0 || !(wait[1].revents || wait[0].revents & POLLHUP)) {
		pthread_mutex_lock(&script->lock);
		serve_input(script);
		pthread_mutex_unlock(&script->lock);
	}
	return NULL;
}

static void stop_serving(void *arg)
{
	struct script *script = arg;

	eventfd_write(script->stop, 1);
	pthread_join(script->thread, NULL);
	close(script->stop);
	close(script->rx_bytes);
}

struct script *script_start_at(const struct protocol *protocol, int address,
			       const char *standing)
{
	struct script *script = tap_alloc(sizeof(*script));

	script->protocol = protocol;
	script->address = address;
	script->next = script->steps;
	pthread_mutex_init(&script->lock, NULL);
	script_standing(script, protocol->greeting);
	script_standing(script, standing ?: "");

	script->port = pty_attach(&script->master);
	port_set_line(script->port, protocol->name, RFID_ADDRESS_AUTO);
	script->stop = CHECK_SYS(eventfd(0, EFD_CLOEXEC));
	script->rx_bytes = CHECK_SYS(open(text("/sys/class/rfid/rfid%u/statistics/rx_bytes",
					       script->port->index), O_RDONLY | O_CLOEXEC));
	CHECK_ERRNO(pthread_create(&script->thread, NULL, serve, script), 0);
	tap_defer(stop_serving, script);

	port_await_reader(script->port);
	script_play(script, "");
	return script;
}

struct script *script_start(const struct protocol *protocol, const char *standing)
{
	return script_start_at(protocol, protocol->address, standing);
}

struct port *script_port(const struct script *script)
{
	return script->port;
}

int script_fd(const struct script *script)
{
	return script->port->fd;
}

void script_standing(struct script *script, const char *steps)
{
	size_t len = strlen(steps), had = strlen(script->standing);

	CHECK(had + len < SCRIPT_SIZE);
	pthread_mutex_lock(&script->lock);
	memmove(script->standing + len, script->standing, had + 1);
	memcpy(script->standing, steps, len);
	pthread_mutex_unlock(&script->lock);
}

void script_play(struct script *script, const char *steps)
{
	static char unrolled[SCRIPT_SIZE];

	CHECK(format_unroll(unrolled, sizeof(unrolled), steps));
	pthread_mutex_lock(&script->lock);
	script->complaint[0] = '\0';
	script->input.len = 0;
	memcpy(script->steps, unrolled, strlen(unrolled) + 1);
	script->next = act(script, script->steps);
	pthread_mutex_unlock(&script->lock);
}

void script_send(struct script *script, const void *data, size_t len)
{
	pthread_mutex_lock(&script->lock);
	send_bytes(script, data, len);
	pthread_mutex_unlock(&script->lock);
}

void script_bytewise(struct script *script, bool on)
{
	pthread_mutex_lock(&script->lock);
	script->bytewise = on;
	pthread_mutex_unlock(&script->lock);
}

void script_settle(struct script *script)
{
	pthread_mutex_lock(&script->lock);
	await_delivery(script);
	pthread_mutex_unlock(&script->lock);
}

bool script_finished(struct script *script)
{
	bool finished;

	pthread_mutex_lock(&script->lock);
	finished = !*script->next;
	pthread_mutex_unlock(&script->lock);
	return finished;
}

void script_check(struct script *script)
{
	char complaint[sizeof(script->complaint)], digits[STEP_SIZE];

	/* The driver wakes its caller before it gets back in step with the reader. */
	for (int waited = 0; waited < 20 && !script_finished(script); waited++)
		sleep_ms(5);

	pthread_mutex_lock(&script->lock);
	/* The thread may not have seen a command that has no reply yet. */
	serve_input(script);
	if (script->input.len)
		complain(script, "not a frame:",
			 hex_print(digits, script->input.data, script->input.len));
	if (*script->next) {
		take_step(script->next, digits);
		complain(script, "never received:    ", digits);
	}
	memcpy(complaint, script->complaint, sizeof(complaint));
	pthread_mutex_unlock(&script->lock);
	if (complaint[0])
		FAIL("the driver left the script:%s", complaint);
}

// SPDX-License-Identifier: GPL-2.0
/* The main loop: clients come, are served one at a time, and go. */

#include <err.h>
#include <netdb.h>
#include <unistd.h>

#include "server.h"

/* Then the reader has its turn. */
#define REQUESTS_A_STEP	16

static bool connected;
static __u64 repay_ns;

static int repay(void)
{
	int error = borrow_owes() && reader.dev.fd < 0 ? reader_open() : 0;

	error = error ?: borrow_return();
	reader_close();
	repay_ns = event_now_ns() + RETRY_NS;
	return error;
}

/* With a @reason, the client is told that the server ends the connection. */
static void leave(const char *reason)
{
	int error;

	warnx("the client is gone: %s", reason ?: "it closed the connection");
	run_abandon();
	config_reset();
	if (reason)
		notify_always(P_CLOSE_EVENT);
	client_close();
	connected = false;
	error = repay();
	if (error)
		warnx("the reader's settings are not put back yet: %s", reader_error(error));
}

static void serve(__u64 *wake_ns)
{
	enum after after = STAY_OPEN;
	const char *trouble;

	for (int i = 0; i < REQUESTS_A_STEP && after == STAY_OPEN; i++) {
		struct vector request = client_receive();

		if (!request.count)
			break;
		after = request_serve(request);
	}
	trouble = after == WE_CLOSE ? status_text() : client_trouble();
	if (!trouble && after == STAY_OPEN && !reader_revive(wake_ns))
		trouble = "another kind of reader has been plugged in";
	if (trouble || after == CLIENT_CLOSES) {
		leave(after == CLIENT_CLOSES ? NULL : trouble);
		return;
	}
	rospec_step(wake_ns);
	health_tell();
	/* For the client's time limits. */
	wake_by(wake_ns, event_now_ns() + NS_PER_S);
}

/* Returns why the client cannot be served, or NULL. */
static const char *open_reader(void)
{
	int error = reader_open();

	if (error)
		return reader_error(error);
	if (reader.antennas >= BIT(reader.ports)) {
		reader_close();
		return "--antennas names a port that the reader does not have";
	}
	borrow_return();
	return NULL;
}

static void admit(int listener)
{
	struct sockaddr_storage from;
	socklen_t len = sizeof(from);
	char host[NI_MAXHOST] = "?";
	const char *obstacle;
	int fd;

	fd = accept4(listener, (struct sockaddr *)&from, &len, SOCK_NONBLOCK | SOCK_CLOEXEC);
	if (fd < 0)
		return;
	getnameinfo((struct sockaddr *)&from, len, host, sizeof(host), NULL, 0, NI_NUMERICHOST);
	if (connected && client_is_silent())
		leave("it is silent, and another wants the reader");

	obstacle = connected ? "another is connected" : open_reader();
	if (obstacle) {
		warnx("refused a client at %s: %s", host, obstacle);
		notify_build_refusal(connected ? CONNECTION_TAKEN : CONNECTION_REFUSED);
		client_turn_away(fd);
		if (connected) {
			notify_always(P_CONNECTION_EVENT, CONNECTION_ATTEMPTED);
			client_challenge();
		}
		return;
	}

	warnx("serving %s to a client at %s", reader.dev.name, host);
	connected = true;
	borrow_new_client();
	health_reset();
	client_adopt(fd);
	notify_always(P_CONNECTION_EVENT, CONNECTION_ACCEPTED);
}

static int ms_until(__u64 ns)
{
	__u64 now = event_now_ns();

	return ns == NEVER ? -1 : ns <= now ? 0 : (int)howmany(ns - now, NS_PER_MS);
}

static int shut_down(void)
{
	if (connected) {
		access_clear();
		rospec_clear();
		leave("the server is stopping");
	}
	if (!borrow_owes() || !repay())
		return 0;
	warnx("the reader keeps the settings of the last client");
	return 1;
}

/* Until @signals can be read. Returns the exit status. */
int server_run(int listener, int signals)
{
	enum { SIGNALS, LISTENER, CLIENT, DEVICE };
	__u64 wake_ns = NEVER;

	config_reset();
	for (;;) {
		struct pollfd waits[] = {
			[SIGNALS] = { signals, POLLIN }, [LISTENER] = { listener, POLLIN },
			[CLIENT] = client_poll(), [DEVICE] = { reader.dev.fd, POLLIN },
		};

		poll(waits, ARRAY_SIZE(waits), ms_until(wake_ns));
		if (waits[SIGNALS].revents)
			return shut_down();

		/* The last words of a client come first: this may be the same one again. */
		if (waits[LISTENER].revents && !(waits[CLIENT].revents & POLLRDHUP) &&
		    !(waits[CLIENT].revents & POLLIN && client_is_silent()))
			admit(listener);

		wake_ns = NEVER;
		if (connected)
			serve(&wake_ns);
		if (!connected && borrow_owes()) {
			if (event_now_ns() >= repay_ns && !repay())
				warnx("the reader's settings are put back");
			wake_ns = repay_ns;
		}
	}
}

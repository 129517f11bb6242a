// SPDX-License-Identifier: GPL-2.0
/*
 * The client's socket, with bounded buffers both ways.
 *
 * A command to the reader can take seconds, and clients give up after four without a
 * keepalive. So those come from a thread of their own, which touches only @out.
 */

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/socket.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "lib/event.h"
#include "net/net.h"

#define BEHIND_BYTES	(512 * 1024)
#define LINGER_NS	(2 * NS_PER_S)
/* CrossMgr takes any message with its request's id for the reply, so keep far from its ids. */
#define OWN_IDS		0x40000000

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int timer;

/* Under @lock, but the main thread alone changes @fd, and may read it freely. */
static struct {
	int fd;
	const char *trouble;
	__u64 moved_ns;		/* when the backlog began, or last shrank */
	__u64 asked_ns;		/* when the oldest unanswered keepalive was sent, or 0 */
	size_t len;
} out = { .fd = -1 };
static __u8 backlog[2 * MAX_MESSAGE];

static struct {
	__u64 begun_ns;
	bool acknowledges;
	size_t len;
	__u8 bytes[MAX_REQUEST];
} in;

static bool overdue(__u64 since_ns)
{
	return since_ns && event_now_ns() - since_ns >= PATIENCE_S * NS_PER_S;
}

static void flush(void)
{
	ssize_t sent = out.len ? send(out.fd, backlog, out.len, MSG_NOSIGNAL) : 0;

	if (sent < 0 && errno != EAGAIN) {
		out.trouble = out.trouble ?: "the connection broke";
		out.len = 0;
	} else if (sent > 0) {
		out.len -= sent;
		memmove(backlog, backlog + sent, out.len);
		out.moved_ns = 0;
	}
	if (out.len && !out.moved_ns)
		out.moved_ns = event_now_ns();
}

static void queue(struct vector message, bool asks)
{
	pthread_mutex_lock(&lock);
	if (message.count > sizeof(backlog) - out.len) {
		out.trouble = "it asks faster than it reads";
	} else if (out.fd >= 0) {
		memcpy(backlog + out.len, message.data, message.count);
		out.len += message.count;
		if (asks && !out.asked_ns)
			out.asked_ns = event_now_ns();
		flush();
	}
	pthread_mutex_unlock(&lock);
}

__u32 client_next_id(void)
{
	static atomic_uint count;

	return OWN_IDS | count++ % OWN_IDS;
}

/* Sends the message that has been built. */
void client_send(void)
{
	queue(encode_end(), false);
}

/* Sends a keepalive, which any message answers. */
void client_challenge(void)
{
	__u8 keepalive[LLRP_HEADER_SIZE];

	encode_header(keepalive, LLRP_VERSION, M_KEEPALIVE, client_next_id());
	queue((struct vector){ keepalive, sizeof(keepalive) }, true);
}

static void *send_keepalives(void *unused)
{
	__u64 ticks;

	while (read(timer, &ticks, sizeof(ticks)) > 0 || errno == EINTR)
		client_challenge();
	return NULL;
}

/* 0 turns them off. */
void client_keep_alive(__u32 period_ms)
{
	struct timespec period = { period_ms / 1000, period_ms % 1000 * NS_PER_MS };

	timerfd_settime(timer, 0, &(struct itimerspec){ period, period }, NULL);
}

/* Returns 0 or an errno. */
int client_init(void)
{
	pthread_t thread;

	timer = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC);
	return timer < 0 ? errno : pthread_create(&thread, NULL, send_keepalives, NULL);
}

void client_adopt(int fd)
{
	static const struct { int level, name, value; } options[] = {
		{ IPPROTO_TCP, TCP_NODELAY, 1 },
		{ SOL_SOCKET, SO_SNDBUF, 64 * 1024 },
		/* A host that vanishes says nothing. */
		{ SOL_SOCKET, SO_KEEPALIVE, 1 },
		{ IPPROTO_TCP, TCP_KEEPIDLE, PATIENCE_S / 3 },
		{ IPPROTO_TCP, TCP_KEEPINTVL, PATIENCE_S / 6 },
		{ IPPROTO_TCP, TCP_USER_TIMEOUT, PATIENCE_S * 1000 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(options); i++)
		setsockopt(fd, options[i].level, options[i].name, &options[i].value, sizeof(int));
	memset(&in, 0, sizeof(in));
	pthread_mutex_lock(&lock);
	out = (typeof(out)){ .fd = fd, .asked_ns = event_now_ns() };
	pthread_mutex_unlock(&lock);
}

/* To close with input unread would reset the connection, and could destroy our last words. */
static void hang_up(int fd)
{
	shutdown(fd, SHUT_WR);
	recv(fd, backlog, sizeof(backlog), MSG_TRUNC);
	close(fd);
}

void client_close(void)
{
	__u64 end_ns = event_now_ns() + LINGER_NS;

	pthread_mutex_lock(&lock);
	while (out.len && !out.trouble && event_now_ns() < end_ns) {
		poll(&(struct pollfd){ out.fd, POLLOUT }, 1, 100);
		flush();
	}
	hang_up(out.fd);
	out = (typeof(out)){ .fd = -1 };
	pthread_mutex_unlock(&lock);
}

/* Sends the message that has been built to someone who is not the client. */
void client_turn_away(int fd)
{
	struct vector message = encode_end();

	send(fd, message.data, message.count, MSG_NOSIGNAL);
	hang_up(fd);
}

/* Sends what it can, and says what to wait for. The descriptor is -1 without a client. */
struct pollfd client_poll(void)
{
	struct pollfd wait = { out.fd, POLLIN | POLLRDHUP };

	pthread_mutex_lock(&lock);
	flush();
	if (out.len)
		wait.events |= POLLOUT;
	pthread_mutex_unlock(&lock);
	return wait;
}

/* A length that is refused leaves the header alone to be read. */
static size_t expected(void)
{
	size_t len = in.len < LLRP_HEADER_SIZE ? 0 : decode_length(in.bytes);

	return len < LLRP_HEADER_SIZE || len > MAX_REQUEST ? LLRP_HEADER_SIZE : len;
}

/* The next message, which lasts until the next call, or none if it is not whole yet. */
struct vector client_receive(void)
{
	struct vector message = { in.bytes };
	ssize_t got = 1;
	bool ended;

	while (got > 0 && in.len < expected()) {
		got = recv(out.fd, in.bytes + in.len, expected() - in.len, 0);
		if (got > 0 && !in.len)
			in.begun_ns = event_now_ns();
		in.len += MAX(got, 0);
	}
	ended = !got || (got < 0 && errno != EAGAIN);

	pthread_mutex_lock(&lock);
	if (ended) {
		out.trouble = out.trouble ?: got ? "the connection broke" : "it hung up";
	} else if (got > 0) {
		message.count = in.len;
		in.acknowledges |= decode_number(in.bytes, 2) ==
				   (LLRP_VERSION << LLRP_VERSION_SHIFT | M_KEEPALIVE_ACK);
		in.len = 0;
		in.begun_ns = 0;
		out.asked_ns = 0;
	}
	pthread_mutex_unlock(&lock);
	return message;
}

bool client_is_behind(void)
{
	bool behind;

	pthread_mutex_lock(&lock);
	behind = out.len > BEHIND_BYTES;
	pthread_mutex_unlock(&lock);
	return behind;
}

/* Has it left its greeting or a keepalive unanswered for too long? */
bool client_is_silent(void)
{
	bool silent;

	pthread_mutex_lock(&lock);
	silent = overdue(out.asked_ns);
	pthread_mutex_unlock(&lock);
	return silent;
}

/* Why the client has to go, or NULL. Call it after client_receive(). */
const char *client_trouble(void)
{
	const char *trouble;

	pthread_mutex_lock(&lock);
	flush();
	if (out.len && overdue(out.moved_ns))
		out.trouble = "it has stopped reading";
	trouble = out.trouble;
	pthread_mutex_unlock(&lock);

	if (!trouble && overdue(in.begun_ns))
		return "it left a message unfinished";
	/* Some never acknowledge keepalives, and are none the worse for it. */
	if (!trouble && in.acknowledges && client_is_silent())
		return "it has stopped acknowledging keepalives";
	return trouble;
}

// SPDX-License-Identifier: GPL-2.0
#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "llrp.h"
#include "system.h"

#define LOG		"/tmp/llrp.log"
#define HEADER		10
#define ANY_BYTE	0x100

static __u8 message[1 << 20];

static long long number(const __u8 *bytes, size_t size)
{
	return size ? number(bytes, size - 1) << 8 | bytes[size - 1] : 0;
}

/* Returns how many bytes the text stands for. */
static size_t assemble(const char *from, int *to, size_t room)
{
	size_t len = 0, starts[1024], depth = 0;
	unsigned int value;
	int used;

	while (*(from += strspn(from, " "))) {
		CHECK(len + 4 <= room && depth < ARRAY_SIZE(starts));
		if (*from == '(') {
			value = strtoul(from + 1, NULL, 10);
			starts[depth++] = len;
			to[len] = value >> 8;
			to[len + 1] = value & 0xff;
			len += 4;
			used = strcspn(from, ":") + 1;
		} else if (*from == ')') {
			CHECK(depth--);
			to[starts[depth] + 2] = (len - starts[depth]) >> 8;
			to[starts[depth] + 3] = (len - starts[depth]) & 0xff;
			used = 1;
		} else {
			to[len++] = *from == '?' ? ANY_BYTE :
				    strtol((char[]){ from[0], from[1], 0 }, NULL, 16);
			used = 2;
		}
		from += used;
	}
	CHECK_EQ(depth, 0);
	return len;
}

char *llrp_log(void)
{
	return file_text(LOG);
}

pid_t llrp_serve(const char *options)
{
	const char *argv[16] = { "rfid-llrp" };
	int log = CHECK_SYS(open(LOG, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644));
	size_t argc = 1;
	pid_t pid;

	for (char *word = strtok(text("%s", options), " "); word; word = strtok(NULL, " "))
		argv[argc++] = word;
	pid = spawn_helper(argv, log);
	close(log);
	WAIT_FOR(strstr(llrp_log(), "listening on 127.0.0.1:5084"));
	return pid;
}

long llrp_resident_kib(pid_t server)
{
	return atol(strstr(file_text(text("/proc/%d/smaps_rollup", server)), "Anonymous:") +
		    strlen("Anonymous:"));
}

struct served llrp_start(const char *protocol, const char *sim_options, const char *options)
{
	struct served served = { sim_start(protocol_named(protocol), sim_options) };

	served.port = sim_attach(served.sim);
	served.server = llrp_serve(options);
	served.client = llrp_connect();
	return served;
}

void llrp_hang_up(struct llrp *client)
{
	close(client->fd);
	client->fd = -1;
}

static void undo_dial(void *client)
{
	llrp_hang_up(client);
}

struct llrp *llrp_dial(void)
{
	struct sockaddr_in to = { AF_INET, htons(5084), { htonl(INADDR_LOOPBACK) } };
	struct timeval patience = { PATIENCE_MS / 1000 };
	struct llrp *client = tap_alloc(sizeof(*client));

	client->fd = CHECK_SYS(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0));
	tap_defer(undo_dial, client);
	setsockopt(client->fd, IPPROTO_TCP, TCP_NODELAY, &(int){ 1 }, sizeof(int));
	setsockopt(client->fd, SOL_SOCKET, SO_RCVBUF, &(int){ 65536 }, sizeof(int));
	setsockopt(client->fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof(patience));
	setsockopt(client->fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof(patience));
	CHECK_SYS(connect(client->fd, (struct sockaddr *)&to, sizeof(to)));
	return client;
}

struct llrp *llrp_connect(void)
{
	struct llrp *client = llrp_dial();

	LISTEN_FOR(client, *client->events);
	CHECK_STR(client->events, "256=0000 ");
	llrp_forget(client);
	return client;
}

void llrp_send_bytes(struct llrp *client, const void *data, size_t len)
{
	CHECK_EQ(send(client->fd, data, len, MSG_NOSIGNAL), len);
}

void llrp_send(struct llrp *client, unsigned int type, const char *body)
{
	static int values[16384];
	static __u8 bytes[HEADER + ARRAY_SIZE(values)];
	size_t len = assemble(body, values, ARRAY_SIZE(values));

	memcpy(bytes, &(__u16){ htons(0x400 | type) }, 2);
	memcpy(bytes + 2, (__u32[]){ htonl(HEADER + len), htonl(++client->id) }, 8);
	for (size_t i = 0; i < len; i++)
		bytes[HEADER + i] = values[i];
	llrp_send_bytes(client, bytes, HEADER + len);
}

/* The length of the parameter at @at, which has to end by @end. */
static size_t length(const __u8 *at, const __u8 *end)
{
	CHECK_RANGE(number(at + 2, 2), 4, end - at);
	return number(at + 2, 2);
}

static void take_record(struct llrp *client, const __u8 *at, const __u8 *end)
{
	static const struct { const char *name; size_t size; } items[128] = {
		[1] = { "antenna", 2 }, [2] = { "first", 8 }, [4] = { "last", 8 },
		[6] = { "rssi", 1 }, [7] = { "channel", 2 }, [8] = { "count", 2 },
		[9] = { "rospec", 4 }, [10] = { "inventory", 2 }, [12] = { "pc", 2 },
		[13] = { "epc", 12 }, [14] = { "index", 2 }, [16] = { "access", 4 },
	};
	struct llrp_record *record = &client->last;
	char *to = record->text;

	*record = (struct llrp_record){ .count = 1 };
	for (size_t len; at < end; at += len) {
		unsigned int type = *at & 0x80 ? *at & 0x7f : number(at, 2);
		long long value;

		len = *at & 0x80 ? 1 + items[type].size : length(at, end);
		CHECK(len > 1 && 2 * len + 32 < sizeof(record->text) - (to - record->text));
		value = len <= 9 ? number(at + 1, len - 1) : 0;
		if (type == 13) {
			to += strlen(hex_print(to, at + 1, 12));
		} else if (type >= 128) {
			to += sprintf(to, to == record->text ? "%u=" : " %u=", type);
			to += strlen(hex_print(to, at + 4, len - 4));
		} else if (type == 2 || type == 4) {
			*(type == 2 ? &record->first_us : &record->last_us) = value;
			to += sprintf(to, " %s", items[type].name);
		} else if (type == 8) {
			record->count = value;
			to += sprintf(to, " count");
		} else {
			to += sprintf(to, type == 12 ? " %s=%04llX" : " %s=%lld", items[type].name,
				      type == 6 ? (__s8)value : value);
		}
	}
	if (client->records < ARRAY_SIZE(client->first))
		client->first[client->records] = *record;
	client->records++;
	client->reads += record->count;
	if (client->on_record)
		client->on_record(record);
}

static void take_event(struct llrp *client, const __u8 *at, const __u8 *end)
{
	size_t used = strlen(client->events), len;

	CHECK_EQ(number(at, 2), 246);
	CHECK_EQ(number(at + 4, 4), 128 << 16 | 12);
	at += 16;
	len = length(at, end);
	CHECK(at + len == end);
	if (number(at, 2) == 252)
		snprintf(client->events + used, sizeof(client->events) - used, "252=%.*s ",
			 (int)len - 6, at + 6);
	else
		snprintf(client->events + used, sizeof(client->events) - used, "%lld=%s ",
			 number(at, 2), hex_text(at + 4, len - 4));
}

/* Reads a message. Returns whether it is a reply. */
static bool receive(struct llrp *client)
{
	ssize_t got = recv(client->fd, message, HEADER, MSG_WAITALL);
	size_t len = number(message + 2, 4) - HEADER;
	const __u8 *at = message + HEADER, *end = at + len;

	if (got == HEADER && len) {
		CHECK_RANGE(len, 0, sizeof(message) - HEADER);
		if (recv(client->fd, message + HEADER, len, MSG_WAITALL) != (ssize_t)len)
			got = 0;
	}
	if (got < 0 && errno == EAGAIN)
		FAIL("the server does not answer");
	client->closed = got != HEADER;
	if (client->closed)
		return false;
	client->version = message[0] >> 2;
	client->type = number(message, 2) & 0x3ff;
	client->last_id = number(message + 6, 4);
	client->rest = at;
	client->rest_len = len;

	switch (client->type) {
	case REPORT:
		client->reports++;
		for (; at < end; at += length(at, end)) {
			CHECK_EQ(number(at, 2), 240);
			take_record(client, at + 4, at + length(at, end));
		}
		return client->last_id == client->id;
	case EVENT:
		take_event(client, at, end);
		break;
	case KEEPALIVE:
		if (client->keepalives++)
			client->longest_gap_ms = MAX(client->longest_gap_ms,
						     now_ms() - client->keepalive_ms);
		client->keepalive_ms = now_ms();
		if (client->acknowledges)
			llrp_send_bytes(client, "\x04\x48\0\0\0\x0a\0\0\0\0", HEADER);
		break;
	default:
		return true;
	}
	/* CrossMgr would take it for a reply. */
	CHECK(client->last_id > 0xededed);
	return false;
}

char *llrp_reply(struct llrp *client)
{
	const __u8 *status, *error, *end;

	for (long long since = now_ms(); !receive(client);)
		if (client->closed || now_ms() - since > PATIENCE_MS)
			FAIL("no reply; the log has:\n%s", llrp_log());
	if (client->type == REPORT)
		return "0";

	end = client->rest + client->rest_len;
	status = client->rest + (client->type == CUSTOM_MESSAGE ? 5 : 0);
	CHECK_EQ(number(status, 2), 287);
	client->rest = status + length(status, end);
	client->rest_len = end - client->rest;
	error = status + 8 + number(status + 6, 2);
	/* Every failure is explained, and no success is. */
	CHECK_EQ(!number(status + 4, 2), !number(status + 6, 2));
	tap_step("after the status \"%.*s\"", (int)number(status + 6, 2), status + 8);
	if (error == client->rest)
		return text("%lld", number(status + 4, 2));
	CHECK_EQ(number(error, 4), 289 << 16 | 8);
	return text("%lld/%lld/%lld", number(status + 4, 2), number(error + 4, 2),
		    number(error + 6, 2));
}

char *llrp_ask(struct llrp *client, unsigned int type, const char *body)
{
	char *status;

	llrp_send(client, type, body);
	status = llrp_reply(client);
	CHECK_EQ(client->last_id, client->id);
	if (client->type != ERROR_MESSAGE)
		CHECK_EQ(client->type, type == CLOSE_CONNECTION ? 4 : type == GET_REPORT ? REPORT :
				       type == CUSTOM_MESSAGE ? type : type + 10);
	return status;
}

void llrp_enable(struct llrp *client, const char *rospec)
{
	ASK(client, ADD_ROSPEC, rospec);
	llrp_forget(client);
	ASK(client, ENABLE_ROSPEC, FIRST);
	/* sllurp ignores what comes before that reply. */
	CHECK_EQ(client->reports, 0);
	CHECK_STR(client->events, "");
}

void llrp_check_rest(const char *file, int line, const struct llrp *client, const char *want)
{
	static int values[4096];
	size_t len = assemble(want, values, ARRAY_SIZE(values));
	bool same = len == client->rest_len;

	for (size_t i = 0; i < len && same; i++)
		same = values[i] == ANY_BYTE || values[i] == client->rest[i];
	if (!same)
		tap_fail(file, line, "the reply has %s, not %s",
			 hex_text(client->rest, client->rest_len), want);
}

void llrp_listen(struct llrp *client, unsigned int ms)
{
	struct pollfd wait = { client->fd, POLLIN };
	long long end = now_ms() + ms, left;

	while (!client->closed && (left = end - now_ms()) >= 0 && poll(&wait, 1, left) > 0)
		if (receive(client))
			FAIL("message %u came unasked", client->type);
}

void llrp_forget(struct llrp *client)
{
	*client->events = '\0';
	client->reports = 0;
	client->records = 0;
	client->reads = 0;
}

char *llrp_seen(const struct llrp *client)
{
	char *all = "";

	for (const char *last = "", *next;; last = next) {
		next = NULL;
		for (size_t i = 0; i < MIN(client->records, ARRAY_SIZE(client->first)); i++)
			if (strcmp(client->first[i].text, last) > 0 &&
			    (!next || strcmp(client->first[i].text, next) < 0))
				next = client->first[i].text;
		if (!next)
			return all;
		all = text("%s%s%s", all, *all ? "; " : "",
			   next + (strncmp(next, TAG, strlen(TAG)) ? 0 : strlen(TAG)));
	}
}

char *llrp_watch(struct llrp *client)
{
	llrp_forget(client);
	llrp_listen(client, 1200);
	return llrp_seen(client);
}

void llrp_check_idle(const struct sim *sim)
{
	sleep_ms(1500);
	sim_ask(sim, "stats clear");
	sleep_ms(3000);
	CHECK_EQ(sim_stat(sim, "commands"), 0);
	CHECK_EQ(sim_stat(sim, "tags-sent"), 0);
}

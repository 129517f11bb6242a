/* SPDX-License-Identifier: GPL-2.0 */
/*
 * rfid-llrp, and a client of it, until the test ends. The numbers are the standard's.
 *
 * Messages are written in hex, where "(177: ...)" is parameter 177 with its length worked
 * out, and ?? in what is expected stands for any byte.
 */
#ifndef TESTS_LLRP_H
#define TESTS_LLRP_H

#include "sim.h"

enum {
	GET_CAPABILITIES = 1, GET_CONFIG, SET_CONFIG, CLOSE_CONNECTION = 14,
	ADD_ROSPEC = 20, DELETE_ROSPEC, START_ROSPEC, STOP_ROSPEC, ENABLE_ROSPEC, DISABLE_ROSPEC,
	GET_ROSPECS,
	ADD_ACCESSSPEC = 40, DELETE_ACCESSSPEC, ENABLE_ACCESSSPEC, DISABLE_ACCESSSPEC,
	GET_ACCESSSPECS,
	GET_REPORT = 60, REPORT, KEEPALIVE, EVENT, ENABLE_EVENTS, KEEPALIVE_ACK = 72,
	ERROR_MESSAGE = 100, CUSTOM_MESSAGE = 1023,
};

#define ALL		"00000000"
#define FIRST		"00000001"
#define SECOND		"00000002"

/* The simulator's EPCs, but for their last two digits. */
#define TAG		"3034F4E4E40C0E40000000"

#define ROSPEC(id, start, stop, rest) \
	"(177:" id "0000 (178:(179:" start ")(182:" stop "))" rest ")"
#define AISPEC(antennas, stop, config)	"(183:" antennas "(184:" stop ")(186:0007 01" config "))"
#define REPORTS(when, selector)		"(237:" when "(238:" selector "))"
#define ON_REQUEST	"00"
#define AT_ONCE		"01"
#define NO_STOP		"00 00000000"
#define EVERY_ANTENNA	"0001 0000"
#define EACH_READ	"02 0001"
/* ROSpec 1, which reports each read with its antenna for as long as it is enabled. */
#define ENDLESS(antennas, config) \
	ROSPEC(FIRST, AT_ONCE, NO_STOP, AISPEC(antennas, NO_STOP, config) \
	       REPORTS(EACH_READ, "1000"))
#define POWER(antenna, index)	"(222:" antenna "(224:0001 0001" index "))"

/* @text is like "EPC rospec=1 antenna=2 349=HEX", with only the names of the times. */
struct llrp_record {
	char text[320];
	long long first_us, last_us;
	unsigned int count;
};

struct llrp {
	int fd;
	__u32 id;
	bool acknowledges;
	bool closed;

	/* The last message, and what follows its status. */
	unsigned int version, type;
	__u32 last_id;
	const __u8 *rest;
	size_t rest_len;

	/* What came unasked since llrp_forget(). Events are like "249=HEX ". */
	char events[4096];
	unsigned long reports, records, reads, keepalives;
	long long keepalive_ms, longest_gap_ms;
	struct llrp_record first[64], last;
	void (*on_record)(const struct llrp_record *record);
};

/* A simulated reader, attached and served, with a client. */
struct served {
	struct sim *sim;
	struct port *port;
	pid_t server;
	struct llrp *client;
};

pid_t llrp_serve(const char *options);
char *llrp_log(void);
long llrp_resident_kib(pid_t server);
struct served llrp_start(const char *protocol, const char *sim_options, const char *options);
/* Connects; the second also takes the greeting, which must accept it. */
struct llrp *llrp_dial(void);
struct llrp *llrp_connect(void);
void llrp_hang_up(struct llrp *client);

void llrp_send_bytes(struct llrp *client, const void *data, size_t len);
void llrp_send(struct llrp *client, unsigned int type, const char *body);
/* The status of the next reply: "0", or the code and those of its ParameterError, "100/224/301". */
char *llrp_reply(struct llrp *client);
char *llrp_ask(struct llrp *client, unsigned int type, const char *body);
#define ASK(client, type, body)	CHECK_STR(llrp_ask(client, type, body), "0")
/* Adds ROSpec 1 and enables it. */
void llrp_enable(struct llrp *client, const char *rospec);
/* Compares what followed the last status. */
#define CHECK_REST(client, want) llrp_check_rest(__FILE__, __LINE__, client, want)
void llrp_check_rest(const char *file, int line, const struct llrp *client, const char *want);

/* Takes what comes unasked for @ms, or until the connection ends. */
void llrp_listen(struct llrp *client, unsigned int ms);
#define LISTEN_FOR(client, cond)	WAIT_FOR((llrp_listen(client, 20), cond))
void llrp_forget(struct llrp *client);
/* The different texts among the first records, sorted, with "; " between and TAG left out. */
char *llrp_seen(const struct llrp *client);
/* Those of the next second or so. */
char *llrp_watch(struct llrp *client);
/* Fails if the simulator gets a command in the next three seconds. */
void llrp_check_idle(const struct sim *sim);

#endif

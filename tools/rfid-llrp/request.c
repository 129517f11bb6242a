// SPDX-License-Identifier: GPL-2.0
/* From a request to its reply. */

#include "server.h"

#define ZEBRA			161
#define ZEBRA_PURGE		3
#define ZEBRA_PURGE_RESPONSE	4

/* Most replies have their request's number, plus ten. */
#define USUAL(type, ...)	{ type, (type) + 10, __VA_ARGS__ }

/* ChronoKeep does not finish connecting without it. */
static int purge(struct message *message)
{
	if (message->body.custom.vendor != ZEBRA || message->body.custom.subtype != ZEBRA_PURGE)
		return status_fail(0, S_UNSUPPORTED_MESSAGE,
				   "message %u of vendor %u is not supported",
				   message->body.custom.subtype, message->body.custom.vendor);
	report_clear();
	return 0;
}

/* The last tags go out before the reply. */
static int wind_up(struct message *message)
{
	access_clear();
	rospec_clear();
	return 0;
}

/* @act may send messages of its own. @put adds to a reply that reports success. */
static const struct handler {
	unsigned int request, reply;
	int (*act)(struct message *message);
	void (*put)(const struct param *request);
	bool configures;
} handlers[] = {
	USUAL(M_GET_CAPABILITIES, NULL, capabilities_put),
	USUAL(M_GET_CONFIG, config_check_query, config_put),
	USUAL(M_SET_CONFIG, config_set, .configures = true),
	USUAL(M_ADD_ROSPEC, rospec_add, .configures = true),
	USUAL(M_DELETE_ROSPEC, rospec_change, .configures = true),
	USUAL(M_START_ROSPEC, rospec_start),
	USUAL(M_STOP_ROSPEC, rospec_change),
	USUAL(M_ENABLE_ROSPEC, rospec_change),
	USUAL(M_DISABLE_ROSPEC, rospec_change),
	USUAL(M_GET_ROSPECS, NULL, rospec_put),
	USUAL(M_ADD_ACCESSSPEC, access_add, .configures = true),
	USUAL(M_DELETE_ACCESSSPEC, access_change, .configures = true),
	USUAL(M_ENABLE_ACCESSSPEC, access_change),
	USUAL(M_DISABLE_ACCESSSPEC, access_change),
	USUAL(M_GET_ACCESSSPECS, NULL, access_put),
	{ M_GET_REPORT, M_REPORT, NULL, report_put },
	{ M_CLOSE, M_CLOSE_RESPONSE, wind_up },
	{ M_CUSTOM, M_CUSTOM, purge },
	/* The others have no reply, and nothing to do. */
	{}
};

static void send_error(const struct message *message, int err)
{
	encode_begin(err == S_UNSUPPORTED_VERSION ? message->version : LLRP_VERSION, M_ERROR,
		     message->id);
	status_put(err);
	client_send();
}

static int answer(struct message *message)
{
	const struct handler *handler = handlers;
	int err = decode_body(message);
	bool plain;

	while (handler->request && handler->request != message->body.type)
		handler++;
	if (!err && handler->act)
		err = handler->act(message);
	if (!err && handler->configures)
		config_touch();

	plain = handler->reply && handler->reply != M_REPORT && handler->reply != M_CUSTOM;
	if (err && (!plain || err == S_UNSUPPORTED_VERSION)) {
		send_error(message, err);
	} else if (handler->reply) {
		encode_begin(LLRP_VERSION, handler->reply, message->id);
		if (handler->reply == M_CUSTOM) {
			encode_number(4, ZEBRA);
			encode_number(1, ZEBRA_PURGE_RESPONSE);
		}
		if (handler->reply != M_REPORT)
			status_put(err);
		if (!err && handler->put)
			handler->put(&message->body);
		client_send();
	}
	return err;
}

/* @bytes is a whole message, or the header of one whose length is refused. */
enum after request_serve(struct vector bytes)
{
	struct message *message = decode_header(bytes.data, bytes.count);
	enum after after = STAY_OPEN;

	if (!message) {
		status_fail(0, S_DEVICE_ERROR, "out of memory");
		return WE_CLOSE;
	}
	if (decode_length(bytes.data) != bytes.count) {
		/* There is no telling where the next message starts. */
		send_error(message, status_fail(0, S_FIELD_ERROR, "a message has %u to %u bytes",
						LLRP_HEADER_SIZE, MAX_REQUEST));
		after = WE_CLOSE;
	} else if (message->body.type != M_ERROR && !answer(message) &&
		   message->body.type == M_CLOSE) {
		after = CLIENT_CLOSES;
	}
	if (!message->kept)
		decode_free(message);
	return after;
}

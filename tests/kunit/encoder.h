/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Frames as the manuals define them. This shares no code with the driver, and
 * tests/fuzz builds it on the host too.
 */
#ifndef RFID_TEST_ENCODER_H
#define RFID_TEST_ENCODER_H

#include <rfid/protocol.h>

enum format {
	FORMAT_CRC16,
	FORMAT_IND903,
	FORMAT_AOSID,
	FORMAT_SL144,
	/* What sl144 prints in auto mode. */
	FORMAT_STX_SUM,
	FORMAT_STX_XOR,
	FORMAT_LINE,
	FORMATS
};

/* The longest body that fits a frame of every format. */
#define BODY_MAX	252
#define PACKET_SIZE	1024

/* Bytes that do not fit are dropped. */
struct packet {
	size_t len;
	u8 data[PACKET_SIZE];
};

struct epc {
	size_t len;
	u8 bytes[RFID_EPC_MAX];
};

/**
 * struct form - one way in which a reader reports a tag
 * @name: for messages
 * @protocol: the driver's name for the reader
 * @format: its frames
 * @address: the reader
 * @tag: the body of the frame, for put_template()
 * @greeting: a script of what the driver asks before its first command, with the
 *	answers of a reader that is not streaming; NULL in all but a protocol's first form
 */
struct form {
	const char *name;
	const struct rfid_protocol *protocol;
	enum format format;
	u32 address;
	const char *tag;
	const char *greeting;
};

/* Ends with a row of zeros. */
extern const struct form forms[];
extern const struct epc usual_epc;

#define USUAL_EPC	"30D1CE0F0F1E2D3C4B5A6978"

const struct form *form_find(const char *name);

void put_bytes(struct packet *out, const void *bytes, size_t len);
void put_byte(struct packet *out, u8 byte);
const char *put_template(struct packet *out, const char *text, const struct epc *epc);
void put_frame(struct packet *out, enum format format, u32 address, const u8 *body, size_t len);
void put_tag(struct packet *out, const struct form *form, const struct epc *epc);

int length_position(enum format format);
size_t checksum_passes(enum format format, const u8 *bytes, size_t len);

#endif /* RFID_TEST_ENCODER_H */

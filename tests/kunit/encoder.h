/* SPDX-License-Identifier: GPL-2.0 */
/* Frames from templates, in the forms of all protocols. tests/fuzz builds this on the host too. */
#ifndef RFID_TEST_ENCODER_H
#define RFID_TEST_ENCODER_H

#include "../protocols/forms.h"

/* The longest body that fits a frame of every format. */
#define BODY_MAX	252
#define PACKET_SIZE	2048

/* Bytes that do not fit are dropped. */
struct packet {
	size_t len;
	u8 data[PACKET_SIZE];
};

struct epc {
	size_t len;
	u8 bytes[RFID_EPC_MAX];
};

extern const struct epc usual_epc;

#define USUAL_EPC	"30D1CE0F0F1E2D3C4B5A6978"

/* These declare "family" and "form". */
#define for_each_family() \
	for (const struct family *family = NULL; (family = family_after(family));)
#define for_each_form() \
	for (const struct form *form = form_after(NULL); form; form = form_after(form))

const struct family *family_after(const struct family *family);
const struct family *family_of(const struct form *form);
const struct form *form_after(const struct form *form);
const struct form *form_at(unsigned int index);
const struct form *form_find(const char *name);

void put_bytes(struct packet *out, const void *bytes, size_t len);
void put_byte(struct packet *out, u8 byte);
const char *put_template(struct packet *out, const char *text, const struct epc *epc);
void put_frame(struct packet *out, const struct format *format, u32 address, const u8 *body,
	       size_t len);
void put_tag(struct packet *out, const struct form *form, const struct epc *epc);

#endif /* RFID_TEST_ENCODER_H */

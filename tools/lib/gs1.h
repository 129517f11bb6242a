/* SPDX-License-Identifier: GPL-2.0 */
/* The identities of the GS1 EPC Tag Data Standard. */
#ifndef LIB_GS1_H
#define LIB_GS1_H

#include "lib/macros.h"

#define GS1_URI_SIZE	168
#define GS1_ID_URI	"urn:epc:id:"
#define GS1_TAG_URI	"urn:epc:tag:"
#define GS1_MAX_FILTER	7

struct gs1 {
	char scheme[24];	/* such as sgtin-96 */
	unsigned int bits;	/* the length of the encoding */
	char tag_uri[GS1_URI_SIZE];
	char id_uri[GS1_URI_SIZE];
	char gtin[15];		/* empty unless it is an SGTIN */
};

bool gs1_decode(const __u8 *epc, size_t len, struct gs1 *gs1);

/* These return NULL, or what is wrong. */
const char *gs1_encode(const char *uri, unsigned int filter, __u8 epc[RFID_EPC_MAX], size_t *len);
const char *gs1_key_uri(const char *key, unsigned int prefix, const char *serial,
			char uri[GS1_URI_SIZE]);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* The identities of the GS1 EPC Tag Data Standard. */
#ifndef LIB_GS1_H
#define LIB_GS1_H

#include "lib/macros.h"

struct gs1 {
	char scheme[24];	/* such as sgtin-96 */
	unsigned int bits;	/* the length of the encoding */
	char tag_uri[168];
	char id_uri[168];
	char gtin[15];		/* empty unless it is an SGTIN */
};

bool gs1_decode(const __u8 *epc, size_t len, struct gs1 *gs1);

#endif

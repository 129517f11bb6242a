// SPDX-License-Identifier: GPL-2.0
/* What an EPC stands for. */
#include "lib/gs1.h"
#include "output/report.h"

/* Between its parity bits, a Wiegand frame has a facility code and a 16-bit card number. */
static void put_wiegand(json_t *object, const __u8 *epc, size_t len, const __u32 *offset,
			size_t bytes)
{
	size_t first = offset ? *offset : len - bytes, i;
	size_t bits = 8 * bytes + 2;
	__u32 number = 0;

	if (len < bytes || first > len - bytes)
		return;
	for (i = 0; i < bytes; i++)
		number = number << 8 | epc[first + i];
	put_int(object, format("wiegand%zu", bits), number);
	put_int(object, format("wiegand%zu_facility", bits), number >> 16);
	put_int(object, format("wiegand%zu_card", bits), number & 0xffff);
}

/* The Wiegand numbers start at byte *@offset; for NULL they are the last bytes. */
void epc_describe(json_t *object, const __u8 *epc, size_t len, const __u32 *offset)
{
	struct gs1 gs1;

	if (gs1_decode(epc, len, &gs1)) {
		put_string(object, "scheme", gs1.scheme);
		put_string(object, "tag_uri", gs1.tag_uri);
		put_string(object, "id_uri", gs1.id_uri);
		if (*gs1.gtin)
			put_string(object, "gtin", gs1.gtin);
	}
	put_wiegand(object, epc, len, offset, 3);
	put_wiegand(object, epc, len, offset, 4);
}

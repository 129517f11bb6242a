/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TESTS_SAMPLES_H
#define TESTS_SAMPLES_H

#include "command.h"

struct sample {
	unsigned int line;
	const char *hex;
	struct bytes frame;

	/* What its family's read function makes of it; without rows it fails. */
	const struct protocol *protocol;
	int address;
	const char *greeting;	/* if it needs a reader of its own */
	const char *remark;	/* why it is not decoded as it stands */
	void (*check)(const struct sample *sample, struct script *script);
	struct command rows[4];
	size_t row_count;
};

struct command *expect(struct sample *sample, unsigned long request, const void *in,
		       const char *steps);

/* A copy that outlives the block. */
void *keep(const void *data, size_t size);
#define KEEP(type, ...) \
	((struct rfid_##type *)keep(ARG(type, __VA_ARGS__), sizeof(struct rfid_##type)))

static inline unsigned int big_endian(const __u8 *data, size_t len)
{
	return len ? big_endian(data, len - 1) << 8 | data[len - 1] : 0;
}

void read_crc16(struct sample *sample);
void read_ind903(struct sample *sample);
void read_aosid(struct sample *sample);
void read_sl144(struct sample *sample);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TESTS_SAMPLES_H
#define TESTS_SAMPLES_H

#include "command.h"

struct sample {
	const char *line;	/* its file and number */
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

/* Of a PC word and the EPC behind it: the EPC's length, both as text, and an access to it. */
size_t epc_len(const __u8 *pc);
char *pc_and_epc(const __u8 *pc);
struct rfid_access *access_to(const __u8 *pc, enum rfid_bank bank, unsigned int count);

#define FAMILY(name) void read_##name(struct sample *sample)
#include "table.h"

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Frames as the manuals define them, with none of the driver's or the simulator's code.
 * KUnit, the fuzzers and the integration suites all build their frames with this.
 */
#ifndef TESTS_PROTOCOLS_FORMAT_H
#define TESTS_PROTOCOLS_FORMAT_H

#ifndef __KERNEL__
#include <stdbool.h>
#include <stddef.h>
#endif
#include <linux/types.h>

/* The most that a format adds to a body. */
#define FRAME_OVERHEAD	8

/**
 * struct format - how a body becomes a frame; a body lacks the length, address and checksum
 * @header: a letter for each byte at the start, which the rest of the body follows: b is the
 *	body's next byte, l and L are the length's low and high byte, a and A the address's,
 *	and o is an address that is left out unless it is positive. Others stand for themselves.
 * @uncounted: how many of a frame's bytes its length does not count
 * @trailer: how many bytes follow the body
 * @seal: works those out from the @len bytes before them
 * @announced: the size of the reply that starts at @bytes, or 0 if none can
 * @unchecked: the trailer is no checksum
 * @command_start: in hex, what the body of every command has before its opcode
 * @reply_start: the same for an ordinary reply
 * @commands: the format of commands, if it is not this one
 * @between: another format whose frames may come between any two of these
 */
struct format {
	const char *header;
	size_t uncounted;
	size_t trailer;
	void (*seal)(const __u8 *frame, size_t len, __u8 *trailer);
	size_t (*announced)(const __u8 *bytes, size_t len);
	bool unchecked;
	const char *command_start;
	const char *reply_start;
	const struct format *commands;
	const struct format *between;
	/* The same with another kind of checksum, which a parser has to take too. */
	const struct format *also;
};

#define FAMILY(name) extern const struct format name##_format
#include "table.h"

static inline const struct format *format_of_commands(const struct format *format)
{
	return format->commands ?: format;
}

size_t format_put(const struct format *format, __u8 *frame, int address, const __u8 *body,
		  size_t len);
size_t format_take(const struct format *format, const __u8 *frame, size_t len, int *address,
		   __u8 *body);
int format_length_at(const struct format *format);
size_t format_passes(const struct format *format, const __u8 *bytes, size_t len);

/* Copies a script, with "{4 STEPS}" as four times the steps. False if @size is too small. */
bool format_unroll(char *to, size_t size, const char *script);

/* The CRC that a Gen2 tag sends after the @len bytes of its PC word and EPC. */
__u16 gen2_crc(const __u8 *pc_and_epc, size_t len);

/* The commonest seal: one byte, with which the frame adds up to 0. */
void seal_with_sum(const __u8 *frame, size_t len, __u8 *trailer);

#endif

// SPDX-License-Identifier: GPL-2.0
/* The kernel's library functions, as far as shim.h declares them. */

#include <ctype.h>
#include <stdio.h>
#include <time.h>

u8 shim_filler;
bool shim_no_memory;

void *kvmalloc(size_t size, int flags)
{
	void *memory = shim_no_memory ? NULL : malloc(size);

	return memory ? memset(memory, shim_filler, size) : NULL;
}

static u16 crc_table[256];

static void __attribute((constructor)) fill_crc_table(void)
{
	for (int byte = 0; byte < 256; byte++) {
		u8 x = byte ^ byte << 4;

		crc_table[byte] = x << 8 ^ x << 3 ^ x >> 4;
	}
}

/* By a table, as in the kernel, so that the benchmark's baseline is no slower. */
u16 crc_ccitt(u16 crc, const u8 *bytes, size_t len)
{
	while (len--)
		crc = crc >> 8 ^ crc_table[(u8)(crc ^ *bytes++)];
	return crc;
}

int hex_to_bin(unsigned char digit)
{
	if (!isxdigit(digit))
		return -1;
	return isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
}

int hex2bin(u8 *bytes, const char *hex, size_t count)
{
	for (; count--; hex += 2) {
		if (hex_to_bin(hex[0]) < 0 || hex_to_bin(hex[1]) < 0)
			return -EINVAL;
		*bytes++ = hex_to_bin(hex[0]) << 4 | hex_to_bin(hex[1]);
	}
	return 0;
}

void *memchr_inv(const void *start, int c, size_t len)
{
	for (const u8 *byte = start; len--; byte++)
		if (*byte != (u8)c)
			return (void *)byte;
	return NULL;
}

time64_t mktime64(int year, int month, int day, int hour, int minute, int second)
{
	struct tm tm = { second, minute, hour, day, month - 1, year - 1900 };

	return timegm(&tm);
}

void strscpy(char *to, const char *from, size_t size)
{
	snprintf(to, size, "%s", from);
}

static size_t without_newline(const char *text)
{
	size_t len = strlen(text);

	return len - (len && text[len - 1] == '\n');
}

bool sysfs_streq(const char *a, const char *b)
{
	return without_newline(a) == without_newline(b) && !memcmp(a, b, without_newline(a));
}

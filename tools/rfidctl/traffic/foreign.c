// SPDX-License-Identifier: GPL-2.0
/* The layouts are from manuals and from captures that owners have published. */
#include <ctype.h>

#include "traffic/checksum.h"
#include "traffic/foreign.h"

#define CCITT		0x1021
#define HOPELAND_CRC	0x8005
/* A longer frame is taken for noise, which bounds the work on each byte. */
#define LONGEST		1024

/* The size of a frame whose length is in @width bytes from @at, or 0 if it is not all there. */
static size_t measure(const __u8 *data, size_t len, size_t at, size_t width, size_t uncounted)
{
	size_t size;

	if (len < at + width)
		return 0;
	size = uncounted + (width == 2 ? be16(data + at) : data[at]);
	return size <= len && size <= LONGEST ? size : 0;
}

static size_t if_zero_sum(const __u8 *data, size_t size)
{
	return checksum_sum(data, size) ? 0 : size;
}

/* The CRC leaves out the first byte, and comes to 0 over itself. */
static size_t if_crc(const __u8 *data, size_t size, __u16 polynomial, __u16 start)
{
	return size && !checksum_crc(data + 1, size - 1, polynomial, start) ? size : 0;
}

static size_t chafon_cf(const __u8 *data, size_t len)
{
	size_t size = *data == 0xcf ? measure(data, len, 4, 1, 7) : 0;

	return size && checksum_reflected_crc(data, size - 2) == be16(data + size - 2) ? size : 0;
}

static size_t chainway(const __u8 *data, size_t len)
{
	size_t size = measure(data, len, 2, 2, 0), i;
	__u8 check = 0;

	if (size < 8 || (be16(data) != 0xa55a && be16(data) != 0xc88c) ||
	    be16(data + size - 2) != 0x0d0a)
		return 0;
	for (i = 2; i < size - 2; i++)
		check ^= data[i];
	return check ? 0 : size;
}

/* LF, a letter, text and CR LF. All but the version is in hex. */
static size_t fonkan(const __u8 *data, size_t len)
{
	size_t i = 2;

	if (len < 4 || data[0] != '\n' || !data[1] || !strchr("UQSVX", data[1]))
		return 0;
	while (i + 2 < len && i < LONGEST && (data[1] == 'V' ? isprint : isxdigit)(data[i]))
		i++;
	return be16(data + i) == 0x0d0a ? i + 2 : 0;
}

static size_t r800x(const __u8 *data, size_t len)
{
	size_t size = measure(data, len, 6, 2, 9);

	return size && be16(data) == 0x5246 && data[2] && data[2] <= 2 ?
	       if_zero_sum(data, size) : 0;
}

static size_t nation(const __u8 *data, size_t len)
{
	return *data == 0x5a && len > 2 && data[2] ?
	       if_crc(data, measure(data, len, 5, 2, 9), CCITT, 0) : 0;
}

static size_t phychips(const __u8 *data, size_t len)
{
	size_t size = *data == 0xbb ? measure(data, len, 3, 2, 8) : 0;

	return size && data[size - 3] == 0x7e ? if_crc(data, size, CCITT, 0xffff) : 0;
}

/* With a CRC that starts at 0, any run of zeros would pass. */
static size_t hopeland(const __u8 *data, size_t len)
{
	size_t size = *data == 0xaa ? measure(data, len, 3, 2, 7) : 0;

	return size > 7 ? if_crc(data, size, HOPELAND_CRC, 0) : 0;
}

static size_t marktrace(const __u8 *data, size_t len)
{
	size_t size = *data == 0x0b ? measure(data, len, 2, 1, 3) : 0;

	return size >= 5 ? if_zero_sum(data, size) : 0;
}

static size_t car_park(const __u8 *data, size_t len)
{
	size_t size = *data == 0xe0 || *data == 0xe4 ? measure(data, len, 1, 1, 2) : 0;

	return size >= 5 ? if_zero_sum(data, size) : 0;
}

const struct foreign foreign_families[] = {
	{ "a Chafon CF reader (UHF Prime)", chafon_cf, { "CFFF00720017A5" } },
	{ "a Chainway reader", chainway, { "C88C000800080D0A", "A55A000800080D0A" } },
	{ "a Fonkan reader", fonkan, { "0A560D" } },
	{ "an RF reader (R800X, CPH-F206)", r800x, { "524600000040000028" } },
	{ "a Nation reader", nation, { "5A000101000000DCE5" } },
	{ "a Phychips module", phychips, { "BB00030001027E2EC9" } },
	{ "a Hopeland (Clou) reader", hopeland, { "AA010000009403" } },
	{ "a Marktrace or Jietong reader (0A/0B frames)", marktrace, { "0AFF0222D3" }, true },
	/* Its only known request makes it transmit. */
	{ "an older desktop or car-park reader (A0/E0/E4 frames)", car_park, { }, true },
	{}
};

// SPDX-License-Identifier: GPL-2.0
/* Nothing is read past the end of a line, so that a pipe is served at once. */
#include "lib/lines.h"

#define BYTE_ORDER_MARK		0xfeff
#define ZERO_WIDTH_SPACE	0x200b
#define REPLACEMENT		0xfffd
#define DOS_END_OF_FILE		0x1a

/* Where Windows-1252 differs from Latin-1: from 0x80. */
static const __u16 windows_1252[32] = {
	0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd,
	0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178,
};

static int take_byte(struct lines *in)
{
	int c;

	if (in->unread_count)
		return in->unread[--in->unread_count];
	c = getc_unlocked(in->file);
	if (c == EOF && ferror(in->file))
		in->error = errno;
	if (c != EOF && in->limit && ++in->bytes > in->limit)
		in->error = EFBIG;
	return in->error ? EOF : c;
}

static void put_back(struct lines *in, const int *bytes, unsigned int count)
{
	while (count--)
		if (bytes[count] != EOF)
			in->unread[in->unread_count++] = bytes[count];
}

/* By a byte-order mark, or else by the zeros around a first character that is ASCII. */
static void find_encoding(struct lines *in)
{
	int b[4] = { EOF, EOF, EOF, EOF };

	b[0] = take_byte(in);
	b[1] = take_byte(in);
	in->big_endian = !b[0] || (b[0] == 0xfe && b[1] == 0xff);
	in->width = in->big_endian || !b[1] || (b[0] == 0xff && b[1] == 0xfe) ? 2 : 1;
	if (in->width == 2) {
		b[2] = take_byte(in);
		b[3] = take_byte(in);
		if (in->big_endian ? !b[0] && !b[1] : !b[2] && !b[3])
			in->width = 4;
	}
	put_back(in, b, ARRAY_SIZE(b));
}

static bool is_character(__s64 c)
{
	return c < 0xd800 || (c > 0xdfff && c <= 0x10ffff);
}

static int take_utf8(struct lines *in)
{
	static const int least[] = { 0, 0x80, 0x800, 0x10000 };
	int first = take_byte(in), rest[3], more, c, i;

	if (first < 0x80)
		return first;
	more = first >= 0xf8 ? 0 : first >= 0xf0 ? 3 : first >= 0xe0 ? 2 : first >= 0xc0;
	c = first & (0x3f >> more);
	for (i = 0; i < more && c >= 0; i++) {
		rest[i] = take_byte(in);
		c = (rest[i] & 0xc0) == 0x80 ? c << 6 | (rest[i] & 0x3f) : -1;
	}
	if (more && c >= least[more] && is_character(c))
		return c;
	put_back(in, rest, i);
	in->guessed = true;
	return first < 0xa0 ? windows_1252[first - 0x80] : first;
}

static __s64 take_unit(struct lines *in)
{
	__s64 unit = 0, c;
	unsigned int i;

	for (i = 0; i < in->width; i++) {
		c = take_byte(in);
		if (c == EOF && i && !in->error)
			in->error = EILSEQ;
		if (c == EOF)
			return EOF;
		unit = in->big_endian ? unit << 8 | c : unit | c << 8 * i;
	}
	return unit;
}

static int take_wide(struct lines *in)
{
	__s64 c = take_unit(in), low;

	if (in->width == 2 && c >= 0xd800 && c < 0xdc00) {
		low = take_unit(in);
		if (low < 0xdc00 || low > 0xdfff)
			in->error = in->error ?: EILSEQ;
		c = 0x10000 + ((c & 0x3ff) << 10) + (low & 0x3ff);
	}
	return is_character(c) ? c : REPLACEMENT;
}

static char *put_utf8(char *out, int c)
{
	int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);

	*out++ = more ? (0xff80 >> more) | c >> 6 * more : c;
	while (more--)
		*out++ = 0x80 | (c >> 6 * more & 0x3f);
	return out;
}

/* The line comes without its end. Returns false after the last, or with in->error. */
bool lines_read(struct lines *in, char *line, size_t size)
{
	char *out = line;
	int c = EOF;

	if (!in->width)
		find_encoding(in);
	in->number++;
	while (!in->error && (c = in->width == 1 ? take_utf8(in) : take_wide(in)) != EOF) {
		bool after_return = in->after_return;

		in->after_return = c == '\r';
		if (c == '\r' || (c == '\n' && !after_return))
			break;
		if (!c)
			in->error = EILSEQ;
		else if ((size_t)(out - line) + 5 > size)
			in->error = E2BIG;
		else if (c != '\n' && c != BYTE_ORDER_MARK && c != ZERO_WIDTH_SPACE &&
			 c != DOS_END_OF_FILE)
			out = put_utf8(out, c);
	}
	*out = '\0';
	return !in->error && (c != EOF || out > line);
}

// SPDX-License-Identifier: GPL-2.0
/* Small text files, however an editor saved them. */
#include <ctype.h>

#include "lib/textfile.h"

#define MAX_SIZE	(1024 * 1024)

/*
 * Everything that matters in these files is ASCII. So a code page needs no
 * guessing: what lies outside is a kind of space, or part of a comment, or wrong.
 */
static char *put_character(char *out, __u32 c)
{
	if (c == 0xfeff || c == 0x200b)		/* byte-order mark, zero-width space */
		return out;
	if (c == 0xa0 || c == 0x202f || c == 0x3000 || (c >= 0x2000 && c <= 0x200a))
		c = ' ';
	if (c >= 0x2018 && c <= 0x201f)		/* typographic quotes */
		c = c < 0x201c ? '\'' : '"';
	if (c == 0x2013 || c == 0x2212)		/* en dash, minus sign */
		c = '-';
	if (c == 0xb5 || c == 0x3bc)		/* micro */
		c = 'u';
	*out = c < 0x80 ? c : '?';
	return out + 1;
}

static __u32 take_utf8(const __u8 **in, const __u8 *end)
{
	const __u8 *p = (*in)++;
	int more = *p >= 0xe0 ? 2 : *p >= 0xc2, i;
	__u32 c = *p & (0x3f >> more);

	if (!more || end - p <= more)
		return *p;
	for (i = 1; i <= more; i++) {
		if ((p[i] & 0xc0) != 0x80)
			return *p;
		c = c << 6 | (p[i] & 0x3f);
	}
	*in += more;
	return c < 0x80 ? '?' : c;
}

/* Converts in place, and returns the new length. */
size_t textfile_to_ascii(char *text, size_t len)
{
	const __u8 *in = (__u8 *)text, *end = in + len;
	bool even = len >= 2 && len % 2 == 0;
	bool little = even && ((in[0] == 0xff && in[1] == 0xfe) || (in[0] && !in[1]));
	bool big = even && ((in[0] == 0xfe && in[1] == 0xff) || (!in[0] && in[1]));
	char *out = text;

	while (in < end) {
		if (little || big) {
			out = put_character(out, in[little] << 8 | in[big]);
			in += 2;
		} else {
			out = put_character(out, take_utf8(&in, end));
		}
	}
	if (out > text && out[-1] == 0x1a)	/* the end-of-file mark of DOS */
		out--;
	*out = '\0';
	return out - text;
}

/*
 * "-" is standard input. Returns the text, which the caller frees, or NULL with
 * errno set: to EFBIG beyond 1 MiB, and to EILSEQ for what is not text.
 */
char *textfile_read(const char *path)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "re") : stdin;
	char *text = file ? malloc(MAX_SIZE + 1) : NULL;
	size_t len = text ? fread(text, 1, MAX_SIZE + 1, file) : 0;
	int err = !text || ferror(file) ? errno : len > MAX_SIZE ? EFBIG : 0;

	if (file && file != stdin)
		fclose(file);
	if (!err) {
		len = textfile_to_ascii(text, len);
		if (len == strlen(text))
			return text;
	}
	free(text);
	errno = err ?: EILSEQ;
	return NULL;
}

char *textfile_trim(char *text)
{
	size_t len = strlen(text);

	while (len && isspace((unsigned char)text[len - 1]))
		text[--len] = '\0';
	return text + strspn(text, " \t\r\n");
}

/* Without outer spaces, and then without a pair of quotes. */
char *textfile_unquote(char *text)
{
	size_t len;

	text = textfile_trim(text);
	len = strlen(text);
	if (len < 2 || !strchr("\"'", *text) || text[len - 1] != *text)
		return text;
	text[len - 1] = '\0';
	return textfile_trim(text + 1);
}

/* Inside a line, a semicolon before a digit may be meant to separate the items of a list. */
static char *find_comment(char *line)
{
	char *c;

	for (c = line; *c && *c != '#' && strncmp(c, "//", 2); c++)
		if (*c == ';' &&
		    (c == line || !isdigit((unsigned char)c[1 + strspn(c + 1, " \t")])))
			break;
	return c;
}

/* The next line without its comment and outer spaces, or NULL at the end. */
char *textfile_next_line(char **text)
{
	char *line = *text, *end = line + strcspn(line, "\r\n");

	if (!*line)
		return NULL;
	*text = end + (strncmp(end, "\r\n", 2) ? !!*end : 2);
	*end = '\0';
	line = textfile_trim(line);
	*find_comment(line) = '\0';
	return textfile_trim(line);
}

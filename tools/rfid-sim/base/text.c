// SPDX-License-Identifier: GPL-2.0
/* Text files, line by line, however an editor saved them or a forum quoted them. */
#include <ctype.h>
#include <stdarg.h>

#include "text.h"

/* Enough for seconds since 1970, and for adding two such times. */
#define MAX_SECONDS	4000000000LL

void text_refuse(const struct text *text, const char *format, ...)
{
	char why[256];
	va_list args;

	va_start(args, format);
	vsnprintf(why, sizeof(why), format, args);
	va_end(args);
	errx(1, "%s:%u: %s", text->path, text->number, why);
}

void text_open(struct text *text, const char *path, size_t max_mib)
{
	size_t room = (max_mib << 20) + 1;
	FILE *file = fopen(path, "r");
	uint8_t *data = allocate(room + 1);

	*text = (struct text){ .path = path, .data = data };
	if (file)
		text->size = fread(data, 1, room, file);
	if (!file || ferror(file))
		err(1, "%s", path);
	fclose(file);
	if (text->size == room)
		errx(1, "%s: larger than the limit of %zu MiB", path, max_mib);
	text->little = (data[0] == 0xff && data[1] == 0xfe) || (data[0] && !data[1]);
	text->big = (data[0] == 0xfe && data[1] == 0xff) || (!data[0] && data[1]);
	text->line = allocate(TEXT_MAX_LINE + 1);
}

void text_close(struct text *text)
{
	free(text->data);
	free(text->line);
}

/* A byte that is not UTF-8 stands for itself, as in Latin-1. */
static unsigned int take_character(struct text *text)
{
	const uint8_t *in = text->data + text->at++;
	size_t more = *in >= 0xe0 ? 2 : *in >= 0xc2;
	unsigned int c = *in & 0x3f >> more;

	if (text->little || text->big) {
		text->at++;
		return in[text->little] << 8 | in[text->big];
	}
	for (size_t i = 1; i <= more; i++) {
		if ((in[i] & 0xc0) != 0x80)
			return *in;
		c = c << 6 | (in[i] & 0x3f);
	}
	text->at += more;
	return more ? later(c, 0x80) : *in;
}

/* All that matters is ASCII; the rest is a kind of space, part of a comment, or wrong. */
static char to_ascii(unsigned int c)
{
	/* Among them the byte-order mark, and the end-of-file mark of DOS. */
	static const unsigned int spaces[] = { '\t', 0x1a, 0xa0, 0x202f, 0x3000, 0xfeff };

	if (c >= ' ' && c < 0x7f)
		return c;
	for (size_t i = 0; i < ARRAY_SIZE(spaces); i++)
		if (c == spaces[i])
			return ' ';
	return c >= 0x2000 && c <= 0x200b ? ' ' : '?';
}

char *text_next(struct text *text)
{
	size_t len = 0;

	if (text->at >= text->size)
		return NULL;
	text->number++;
	while (text->at < text->size) {
		unsigned int c = take_character(text);
		size_t end = text->at;

		if (c == '\r' && end < text->size && take_character(text) != '\n')
			text->at = end;
		if (c == '\r' || c == '\n')
			break;
		if (!c)
			text_refuse(text, "this is not text");
		if (len == TEXT_MAX_LINE)
			text_refuse(text, "longer than the limit of %d characters", TEXT_MAX_LINE);
		text->line[len++] = to_ascii(c);
	}
	while (len && text->line[len - 1] == ' ')
		len--;
	text->line[len] = '\0';
	return text->line + strspn(text->line, " >");
}

bool text_is_heading(const struct text *text, const char *line, const char *kind)
{
	char word[2][16], version[16];

	if (sscanf(line, "# %15s %15s %15s", word[0], word[1], version) != 3 ||
	    strcasecmp(word[0], "rfid") || strcasecmp(word[1], kind) || !isdigit(version[0]))
		return false;
	if (strcmp(version, "1"))
		text_refuse(text, "a %s of version %s; this rfid-sim reads version 1", kind,
			    version);
	return true;
}

bool text_take_seconds(char **text, int64_t *time)
{
	int64_t unit = SECOND;
	char *in = *text;

	if (!isdigit((uint8_t)*in))
		return false;
	for (*time = 0; isdigit((uint8_t)*in); in++) {
		*time = *time * 10 + *in - '0';
		if (*time > MAX_SECONDS)
			return false;
	}
	*time *= SECOND;
	if ((*in == '.' || *in == ',') && isdigit((uint8_t)in[1])) {
		for (in++; isdigit((uint8_t)*in); in++) {
			unit /= 10;
			*time += unit * (*in - '0');
		}
	}
	*text = in;
	return true;
}

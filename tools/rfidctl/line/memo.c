// SPDX-License-Identifier: GPL-2.0
/* The protocol and the speed that attach last found on a port. They are only tried first. */
#include <sys/stat.h>
#include <unistd.h>

#include "lib/textfile.h"
#include "line/port.h"

#define FORMAT_VERSION	1

static struct memo known;
static bool is_foreign;

static bool take_line(struct memo *memo, __u32 *version, char *line)
{
	char *value = strchr(line, '=');

	if (!value)
		return false;
	*value = '\0';
	line = textfile_trim(line);
	value = textfile_unquote(value + 1);
	if (!*version)
		return name_same(line, "format") && parse_number(value, version) && *version;
	if (name_same(line, "baud"))
		return parse_quantity(value, "baud", &memo->baud) && port_has_baud(memo->baud);
	for (const struct name *protocol = name_protocols; protocol->text; protocol++)
		if (name_same(line, "protocol") && name_same(value, protocol->text))
			return snprintf(memo->protocol, RFID_NAME_SIZE, "%s", protocol->text);
	return false;
}

/* Returns why the file is of no use, or NULL. */
static const char *parse(const char *path, struct memo *memo)
{
	const char *problem = NULL;
	char *text, *rest, *line;
	unsigned int number = 0;
	__u32 version = 0;
	struct stat st;

	if (stat(path, &st))
		return errno == ENOENT ? NULL : strerror(errno);
	is_foreign = true;
	if (!S_ISREG(st.st_mode))
		return "not a plain file";
	text = textfile_read(path);
	if (!text)
		return strerror(errno);

	for (rest = text; !problem && (line = textfile_next_line(&rest));) {
		number++;
		if (*line && !take_line(memo, &version, line))
			problem = format("line %u is not as attach writes it", number);
		else if (version > FORMAT_VERSION)
			problem = format("this rfidctl knows format 1, not %u", version);
	}
	free(text);
	/* A path that was mistyped must not cost someone's file. */
	is_foreign = problem && version != FORMAT_VERSION;
	return problem;
}

/* All zeros if nothing is known. No fault of the file keeps a port from coming up. */
struct memo memo_read(const char *path)
{
	const char *problem = parse(path, &known);

	if (problem) {
		warning("%s: %s; searching without it%s", path, problem,
			is_foreign ? ", and leaving it as it is" : "");
		known = (struct memo){};
	}
	return known;
}

/* After memo_read(). It spares the flash of a small computer unless something has changed. */
void memo_write(const char *path, const struct rfid_line *line)
{
	char *fresh = strdupa(format("%s.%d", path, getpid()));
	bool written;
	FILE *file;

	if (is_foreign || !port_has_baud(line->baud) ||
	    (known.baud == line->baud && !strcmp(known.protocol, line->protocol)))
		return;
	file = fopen(fresh, "wxe");
	if (file) {
		fprintf(file, "format = %d\nprotocol = %s\nbaud = %u\n", FORMAT_VERSION,
			line->protocol, line->baud);
		written = !fflush(file) && !fsync(fileno(file));
		if (!fclose(file) && written && !rename(fresh, path))
			return;
	}
	warning("cannot write %s: %m; the next attach will search again", path);
	if (file)
		unlink(fresh);
}

// SPDX-License-Identifier: GPL-2.0
/* The files that a user names. */
#include "base/message.h"
#include "base/parse.h"
#include "lib/textfile.h"

/* The caller frees the text. */
char *input_read(const char *path)
{
	char *text = textfile_read(path);

	if (!text && errno == EFBIG)
		die("%s is larger than 1 MiB; is it the right file?", path);
	if (!text && errno == EILSEQ)
		die("%s is not text; save it as UTF-8 or UTF-16", path);
	if (!text)
		die("cannot %s %s: %m", errno == EISDIR || errno == EIO ? "read" : "open", path);
	return text;
}

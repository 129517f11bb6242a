// SPDX-License-Identifier: GPL-2.0
/*
 * The port on which attach last gave up, for a self-test that is given none. Trying every
 * port instead would send probes to modems and to machines.
 */
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "line/port.h"

/* A link, whose target is the port's path after its stamp. */
#define NOTE	"/run/rfidctl.unsolved"

/* It changes when another adapter or pty gets the name. */
static const char *stamped(const char *path)
{
	struct stat st;

	if (stat(path, &st))
		return "";
	return format("%lld.%ld:%s", (long long)st.st_ctim.tv_sec, st.st_ctim.tv_nsec, path);
}

void unsolved_forget(void)
{
	unlink(NOTE);
}

/* Where /run cannot be written, the self-test has to be told the port. */
void unsolved_note(const char *path)
{
	char real[PATH_MAX];

	unsolved_forget();
	if (!realpath(path, real) || symlink(stamped(real), NOTE))
		return;
}

/* NULL if there is none. */
const char *unsolved_port(void)
{
	static char note[PATH_MAX];
	const char *colon = readlink(NOTE, note, sizeof(note) - 1) > 0 ? strchr(note, ':') : NULL;

	return colon && !strcmp(note, stamped(colon + 1)) ? colon + 1 : NULL;
}

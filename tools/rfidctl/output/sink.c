// SPDX-License-Identifier: GPL-2.0
/*
 * The file of --output takes the place of standard output. Each flush is one
 * line and one write(). A thread takes the lines to the disk, so that neither a
 * slow disk nor a slow reader holds the other up.
 */
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/append.h"
#include "base/message.h"
#include "output/sink.h"

#define SYNC_DELAY_US	500000
/* Holds the longest row of a user's table, with every character escaped. */
#define LINE_SIZE	(1024 * 1024)

static const char *name;
static off_t old_size;
static atomic_bool dirty;
static sem_t written;
static int fd;

static void sync_or_exit(void)
{
	int err = append_sync(fd);

	if (!err)
		return;
	warning("cannot write %s to the disk: %s", name, strerror(err));
	_exit(EXIT_FAILURE);
}

static void *syncer(void *unused)
{
	for (;;) {
		sem_wait(&written);
		usleep(SYNC_DELAY_US);
		dirty = false;
		sync_or_exit();
	}
	return NULL;
}

/* Signals are for the main thread, whose wait they end. */
static int start_syncer(void)
{
	pthread_t thread;
	sigset_t all, old;
	int err;

	sem_init(&written, 0, 0);
	sigfillset(&all);
	pthread_sigmask(SIG_BLOCK, &all, &old);
	err = pthread_create(&thread, NULL, syncer, NULL);
	pthread_sigmask(SIG_SETMASK, &old, NULL);
	return err;
}

static ssize_t write_line(void *unused, const char *text, size_t len)
{
	int err = append_whole(fd, text, len);

	if (!atomic_exchange(&dirty, true))
		sem_post(&written);
	errno = err;
	return err ? 0 : len;
}

/* A power cut can leave half a line, which must not spoil the next. */
static int end_last_line(void)
{
	struct stat st;
	char last;

	if (fstat(fd, &st))
		return errno;
	old_size = S_ISREG(st.st_mode) ? st.st_size : 0;
	if (!old_size || pread(fd, &last, 1, old_size - 1) != 1 || last == '\n')
		return 0;
	warning("the last line of %s was not ended, and may be incomplete", name);
	return append_whole(fd, "\n", 1);
}

void sink_open(const char *path)
{
	int err;

	name = path;
	err = append_open(path, &fd) ?: end_last_line() ?: start_syncer();
	if (err)
		die("cannot append to %s: %s", path, strerror(err));
	stdout = die_if_null(fopencookie(NULL, "w", (cookie_io_functions_t){ NULL, write_line }));
	setvbuf(stdout, die_if_null(malloc(LINE_SIZE)), _IOFBF, LINE_SIZE);
	atexit(sync_or_exit);
}

/* Not if there is a file, and it starts with this one. */
bool sink_needs_header(const char *header)
{
	ssize_t len = strlen(header);
	char *first;
	bool same;

	if (!old_size)
		return true;
	first = die_if_null(malloc(len));
	same = pread(fd, first, len, 0) == len && !memcmp(first, header, len);
	free(first);
	if (!same)
		warning("%s starts with other columns, so the new rows get a header too", name);
	return !same;
}

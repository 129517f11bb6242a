// SPDX-License-Identifier: GPL-2.0
/* Files that grow by whole lines. */
#include <fcntl.h>
#include <libgen.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/append.h"

/* A new file outlasts a power cut only once its directory is on the disk. */
static int sync_directory(const char *path)
{
	int fd = open(dirname(strdupa(path)), O_RDONLY | O_DIRECTORY | O_CLOEXEC), err;

	if (fd < 0)
		return errno == EACCES ? 0 : errno;
	err = append_sync(fd);
	close(fd);
	return err;
}

/* Creates the file if need be. A regular one can be read too. */
int append_open(const char *path, int *fd)
{
	struct stat st;
	bool special = !stat(path, &st) && !S_ISREG(st.st_mode);

	/* A limit on the size of files is then an error like a full disk. */
	signal(SIGXFSZ, SIG_IGN);
	*fd = open(path, (special ? O_WRONLY : O_RDWR) | O_APPEND | O_CREAT | O_CLOEXEC | O_NOCTTY,
		   0666);
	return *fd < 0 ? errno : special ? 0 : sync_directory(path);
}

/* If only a part fits, that is taken back, unless another program has appended since. */
int append_whole(int fd, const char *text, size_t len)
{
	ssize_t written = 0;
	size_t done = 0;
	struct stat st;
	int err;

	while (done < len && (written = write(fd, text + done, len - done)) > 0)
		done += written;
	if (done == len)
		return 0;
	err = written ? errno : ENOSPC;
	if (done && !fstat(fd, &st) && lseek(fd, 0, SEEK_CUR) == st.st_size &&
	    ftruncate(fd, st.st_size - done))
		return errno;
	return err;
}

/* A pipe or a terminal has no disk. */
int append_sync(int fd)
{
	return fdatasync(fd) && errno != EINVAL ? errno : 0;
}

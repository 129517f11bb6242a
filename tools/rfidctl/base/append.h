/* SPDX-License-Identifier: GPL-2.0 */
/* Files that grow by whole lines. What returns an int returns 0 or an errno. */
#ifndef BASE_APPEND_H
#define BASE_APPEND_H

#include "lib/macros.h"

int append_open(const char *path, int *fd);
int append_whole(int fd, const char *text, size_t len);
int append_sync(int fd);

#endif

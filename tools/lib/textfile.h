/* SPDX-License-Identifier: GPL-2.0 */
/* Small text files, however an editor saved them. */
#ifndef LIB_TEXTFILE_H
#define LIB_TEXTFILE_H

#include "lib/macros.h"

char *textfile_read(const char *path);
size_t textfile_to_ascii(char *text, size_t len);
char *textfile_trim(char *text);
char *textfile_unquote(char *text);
char *textfile_next_line(char **text);

#endif

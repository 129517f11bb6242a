/* SPDX-License-Identifier: GPL-2.0 */
/* Using a reader, and saying why that failed. */
#ifndef READER_READER_H
#define READER_READER_H

#include "parser/option.h"

#define EXPLAIN_REPORT	"to report it, run 'sudo rfidctl selftest --report FILE' (reporting.rst)"

void reader_require_module(void);
unsigned int reader_find_all(const char **paths);
const char *reader_name(const char *path);
const char *reader_only_path(void);
void reader_open_path(struct device *dev, const char *path, bool events);
void reader_select(struct device *dev, __u32 address);
struct device *reader_open(bool events);
void reader_ioctl(struct device *dev, unsigned long request, void *argument);
const struct rfid_info *reader_info(struct device *dev);
__u64 reader_regions(struct device *dev);
void reader_learn(struct device *dev);
bool reader_supports(struct device *dev, unsigned long request);
void reader_discard(const struct device *dev);
void reader_set_queue(struct device *dev, struct rfid_queue *queue);

const char *explain_state(__u32 state);
const char *explain_error(struct device *dev, int err, const struct rfid_cmd *cmd);
const char *explain_range(const struct field *field, const struct rfid_cmd *cmd);
const char *explain(struct device *dev, int err, const struct rfid_cmd *cmd);
void explain_restart(const struct device *dev, const char *what, const struct rfid_cmd *cmd);

void silence_explain(const struct device *dev);

#endif

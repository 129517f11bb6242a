/* SPDX-License-Identifier: GPL-2.0 */
/* selftest: try a reader, and write down what someone else needs to judge it. */
#ifndef SELFTEST_H
#define SELFTEST_H

#include "lib/event.h"
#include "parser/option.h"

enum result {
	RESULT_WORKS,
	RESULT_LACKS,		/* the model does not have it */
	RESULT_SKIPPED,		/* it could not be tried as things are */
	RESULT_STRANGE,		/* the reply was not understood */
	RESULT_FAILED,
	RESULT_NOTE,		/* a fact, and no test */
};

extern const struct command selftest_commands[];

void finding_report_to(const char *path);
void finding_add(enum result result, const char *name, const char *detail);
void finding_of_error(struct device *dev, const char *name, int err, const struct rfid_cmd *cmd);
unsigned int finding_count(enum result result);

void system_note_versions(void);
void system_note_adapter(const char *tty);
void system_note_ports(void);

const char *check_reader(struct device *dev);

void spare_check(struct device *dev, const struct rfid_target *tag);

#endif

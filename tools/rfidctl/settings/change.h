/* SPDX-License-Identifier: GPL-2.0 */
/* Changing settings. */
#ifndef SETTINGS_CHANGE_H
#define SETTINGS_CHANGE_H

#include "settings/setting.h"

extern const struct field change_options[];

const char *change_add(const char *name, const char *text, unsigned int line);
unsigned int change_drop(unsigned int attr);
unsigned int change_lacking(void);
int change_send(struct device *dev, const struct setting *setting, __u32 fields, __u32 flags,
		union argument *arg);
void change_check_all(struct device *dev, const char *path);
unsigned int change_apply_all(struct device *dev, bool print);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* Each file lists its commands. A few also lend a part to others. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "output/print.h"
#include "reader/reader.h"

extern const struct command action_commands[], attach_commands[], buffer_commands[];
extern const struct command config_commands[], decode_commands[], get_commands[], info_commands[];
extern const struct command inventory_commands[], iso6b_commands[], list_commands[];
extern const struct command lock_commands[], memory_commands[], monitor_commands[], raw_commands[];
extern const struct command scan_commands[], set_commands[], stats_commands[], top_commands[];
extern const struct command detach_commands[], dump_commands[];
extern const struct field buffer_options[];

void action_run(union argument *arg);
void info_put_identity(json_t *object, const struct rfid_info *info);
void memory_read_back(struct device *dev, unsigned long request, struct rfid_cmd *check);
noreturn void memory_differs(struct device *dev, const union argument *arg, const char *unit,
			     __u32 where);
void monitor_as_inventory(union argument *arg);

#endif

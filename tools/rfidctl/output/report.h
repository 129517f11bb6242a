/* SPDX-License-Identifier: GPL-2.0 */
/* Printing events and tags. */
#ifndef OUTPUT_REPORT_H
#define OUTPUT_REPORT_H

#include "lib/presence.h"
#include "output/form.h"

void epc_describe(json_t *object, const __u8 *epc, size_t len, const __u32 *offset);

extern __u32 report_decode;
extern const struct field report_options[];

json_t *report_seen_object(const char *type, const struct presence_tag *seen, __u64 timestamp_ns);
const char *report_id_key(json_t *object);
json_t *report_timestamp(__u64 monotonic_ns);
void report_prepare(void);
json_t *report_tag_object(const char *type, const struct device *dev,
			  const struct rfid_event *event);
void report_other(const struct device *dev, const struct rfid_event *event);
bool report_is_new(struct presence *view, const struct device *dev, const struct rfid_event *event);

#endif

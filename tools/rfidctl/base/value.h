/* SPDX-License-Identifier: GPL-2.0 */
/* Results as JSON values. */
#ifndef BASE_VALUE_H
#define BASE_VALUE_H

#include <jansson.h>

#include "base/name.h"

#define VALUE_MAX_BYTES	1024

json_t *value_hex(const __u8 *data, size_t len);
json_t *value_escaped(const char *text, size_t len);
json_t *value_bits(__u32 mask);
json_t *value_name(const struct name *names, __u32 value);
const char *value_text(json_t *value);

void put(json_t *object, const char *key, json_t *value);
void put_int(json_t *object, const char *key, long long value);
void put_string(json_t *object, const char *key, const char *value);

#endif

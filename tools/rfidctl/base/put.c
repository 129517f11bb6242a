// SPDX-License-Identifier: GPL-2.0
/* Adding a member to a JSON object. */
#include "base/value.h"

void put(json_t *object, const char *key, json_t *value)
{
	json_object_set_new_nocheck(object, key, value);
}

void put_int(json_t *object, const char *key, long long value)
{
	put(object, key, json_integer(value));
}

void put_string(json_t *object, const char *key, const char *value)
{
	put(object, key, value_escaped(value, strlen(value)));
}

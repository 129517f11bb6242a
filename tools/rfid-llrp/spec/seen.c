// SPDX-License-Identifier: GPL-2.0
/* A set of EPCs, by their 64-bit FNV-1a hashes. */

#include "spec/spec.h"

void seen_clear(struct seen *seen)
{
	if (seen->count)
		memset(seen, 0, sizeof(*seen));
}

/* Returns whether the tag is new. Once the set is half full, it takes in no more. */
bool seen_add(struct seen *seen, const struct rfid_tag *tag)
{
	const size_t size = ARRAY_SIZE(seen->hashes);
	__u64 hash = 0xcbf29ce484222325ULL;
	size_t slot;

	for (unsigned int i = 0; i < tag->id_len; i++)
		hash = (hash ^ tag->id[i]) * 0x100000001b3ULL;
	for (slot = hash % size; seen->hashes[slot]; slot = (slot + 1) % size)
		if (seen->hashes[slot] == hash)
			return false;
	if (seen->count < size / 2) {
		seen->hashes[slot] = hash;
		seen->count++;
	}
	return true;
}

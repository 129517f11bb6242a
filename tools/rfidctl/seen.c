// SPDX-License-Identifier: GPL-2.0
/*
 * The tags in view. A tag is known by its TID if it has come with one, since
 * new tags often share an EPC. Reading the TID can fail in any round, so a
 * sighting without one counts for a tag that has the same id.
 */
#include <search.h>

#include "stream.h"

struct view view = { .tags = TAILQ_HEAD_INITIALIZER(view.tags) };

/* Balanced trees: whoever writes the EPCs cannot make them slow. */
static void *by_tid, *by_id;

static int compare_reader(const struct seen *a, const struct seen *b)
{
	if (!view.per_reader)
		return 0;
	return a->dev != b->dev ? (a->dev < b->dev ? -1 : 1) : a->address - b->address;
}

static int compare_tid(const void *left, const void *right)
{
	const struct seen *a = left, *b = right;

	return compare_reader(a, b) ?: a->tid_len - b->tid_len ?:
	       memcmp(a->tid, b->tid, a->tid_len);
}

static int compare_id(const void *left, const void *right)
{
	const struct seen *a = left, *b = right;

	return compare_reader(a, b) ?: a->id_type - b->id_type ?: a->id_len - b->id_len ?:
	       memcmp(a->id, b->id, a->id_len);
}

static struct seen *find(const struct seen *key, void **tree,
			 int (*compare)(const void *, const void *))
{
	struct seen **node = tfind(key, tree, compare);

	return node ? *node : NULL;
}

/* Of the tags that share an id, by_id holds one. */
static void drop_id(struct seen *seen)
{
	if (find(seen, &by_id, compare_id) == seen)
		tdelete(seen, &by_id, compare_id);
}

static void forget(struct seen *seen)
{
	if (view.gone)
		view.gone(seen);
	drop_id(seen);
	if (seen->tid_len)
		tdelete(seen, &by_tid, compare_tid);
	TAILQ_REMOVE(&view.tags, seen, link);
	view.count--;
	free(seen);
}

static __u64 gone_at(const struct seen *seen)
{
	return view.gone_ms ? seen->last_ns + view.gone_ms * NS_PER_MS : ~0ULL;
}

static struct seen *look_up(const struct seen *key)
{
	struct seen *seen = key->tid_len ? find(key, &by_tid, compare_tid) : NULL;

	if (seen)
		return seen;
	seen = find(key, &by_id, compare_id);
	return seen && seen->tid_len && key->tid_len ? NULL : seen;
}

/* Returns true if the tag was not in view. */
bool view_add(const struct device *dev, const struct rfid_event *event)
{
	const struct rfid_tag *tag = &event->tag;
	struct seen *seen, now = {
		.dev = dev, .last_ns = event->timestamp_ns, .address = event->address,
		.has_address = !!(event->flags & RFID_EVENT_HAS_ADDRESS),
		.reads = tag->flags & RFID_TAG_READS ? tag->reads : 1,
		.tag_flags = tag->flags, .antennas = tag->antennas, .rssi_dbm = tag->rssi_dbm,
		.rssi_raw = tag->rssi_raw, .id_type = tag->id_type, .id_len = tag->id_len,
		.tid_len = tid_length(tag),
	};
	bool arrived;

	memcpy(now.id, tag->id, sizeof(now.id));
	memcpy(now.tid, tag->data, now.tid_len);
	seen = look_up(&now);
	if (seen && gone_at(seen) <= now.last_ns) {
		forget(seen);
		seen = NULL;
	}

	arrived = !seen;
	if (arrived) {
		seen = must_alloc(malloc(sizeof(*seen)));
		view.count++;
	} else {
		now.reads += seen->reads;
		if (seen->tid_len) {
			now.tid_len = seen->tid_len;
			memcpy(now.tid, seen->tid, sizeof(now.tid));
		}
		if (compare_id(seen, &now))
			drop_id(seen);
		TAILQ_REMOVE(&view.tags, seen, link);
	}
	*seen = now;
	TAILQ_INSERT_TAIL(&view.tags, seen, link);
	must_alloc(tsearch(seen, &by_id, compare_id));
	if (seen->tid_len)
		must_alloc(tsearch(seen, &by_tid, compare_tid));
	return arrived;
}

/* Forgets the tags that have gone, and returns when the next one will have. */
__u64 view_expire(__u64 now)
{
	struct seen *seen;

	while ((seen = TAILQ_FIRST(&view.tags))) {
		if (gone_at(seen) > now)
			return gone_at(seen);
		forget(seen);
	}
	return ~0ULL;
}

// SPDX-License-Identifier: GPL-2.0
/*
 * The tags in view. A tag is known by its TID if it has come with one, since
 * new tags often share an EPC. Reading the TID can fail in any round, so a
 * sighting without one counts for a tag that has the same id.
 */
#include <search.h>

#include "lib/presence.h"

static int compare_reader(const struct presence_tag *a, const struct presence_tag *b)
{
	if (!a->per_reader)
		return 0;
	return a->dev != b->dev ? (a->dev < b->dev ? -1 : 1) : a->address - b->address;
}

static int compare_tid(const void *left, const void *right)
{
	const struct presence_tag *a = left, *b = right;

	return compare_reader(a, b) ?: a->tid_len - b->tid_len ?:
	       memcmp(a->tid, b->tid, a->tid_len);
}

static int compare_id(const void *left, const void *right)
{
	const struct presence_tag *a = left, *b = right;

	return compare_reader(a, b) ?: a->id_type - b->id_type ?: a->id_len - b->id_len ?:
	       memcmp(a->id, b->id, a->id_len);
}

static struct presence_tag *find(const struct presence_tag *key, void **tree,
				 int (*compare)(const void *, const void *))
{
	struct presence_tag **node = tfind(key, tree, compare);

	return node ? *node : NULL;
}

/* Of the tags that share an id, by_id holds one. */
static void drop_id(struct presence *view, struct presence_tag *seen)
{
	if (find(seen, &view->by_id, compare_id) == seen)
		tdelete(seen, &view->by_id, compare_id);
}

static void drop(struct presence *view, struct presence_tag *seen)
{
	drop_id(view, seen);
	if (seen->tid_len)
		tdelete(seen, &view->by_tid, compare_tid);
	TAILQ_REMOVE(&view->tags, seen, link);
	view->count--;
	free(seen);
}

static void forget(struct presence *view, struct presence_tag *seen)
{
	if (view->gone)
		view->gone(view, seen);
	drop(view, seen);
}

static __u64 gone_at(const struct presence *view, const struct presence_tag *seen)
{
	return view->gone_ms ? seen->last_ns + view->gone_ms * NS_PER_MS : ~0ULL;
}

static struct presence_tag *look_up(struct presence *view, const struct presence_tag *key)
{
	struct presence_tag *seen = key->tid_len ? find(key, &view->by_tid, compare_tid) : NULL;

	if (seen)
		return seen;
	seen = find(key, &view->by_id, compare_id);
	return seen && seen->tid_len && key->tid_len ? NULL : seen;
}

static bool is_stronger(const struct presence_tag *a, const struct presence_tag *b)
{
	if (!a->peak_flags || !b->peak_flags)
		return a->peak_flags;
	if (a->peak_flags & b->peak_flags & RFID_TAG_RSSI)
		return a->peak_dbm > b->peak_dbm;
	return a->peak_raw > b->peak_raw;
}

static void add_history(struct presence_tag *now, const struct presence_tag *seen)
{
	now->first_ns = seen->first_ns;
	now->reads += seen->reads;
	if (!is_stronger(now, seen)) {
		now->peak_ns = seen->peak_ns;
		now->peak_flags = seen->peak_flags;
		now->peak_dbm = seen->peak_dbm;
		now->peak_raw = seen->peak_raw;
	}
	if (seen->tid_len) {
		now->tid_len = seen->tid_len;
		memcpy(now->tid, seen->tid, sizeof(now->tid));
	}
}

/* Returns 1 if the tag was not in view, 0 if it was, or -ENOMEM. */
int presence_add(struct presence *view, const struct device *dev, const struct rfid_event *event)
{
	const struct rfid_tag *tag = &event->tag;
	struct presence_tag *seen, now = {
		.dev = dev, .last_ns = event->timestamp_ns, .address = event->address,
		.has_address = !!(event->flags & RFID_EVENT_HAS_ADDRESS),
		.reads = tag->flags & RFID_TAG_READS ? tag->reads : 1,
		.tag_flags = tag->flags, .antennas = tag->antennas, .rssi_dbm = tag->rssi_dbm,
		.rssi_raw = tag->rssi_raw, .id_type = tag->id_type, .id_len = tag->id_len,
		.tid_len = event_tid_length(tag), .per_reader = view->per_reader,
		.first_ns = event->timestamp_ns, .peak_ns = event->timestamp_ns,
		.peak_flags = tag->flags & (RFID_TAG_RSSI | RFID_TAG_RSSI_RAW),
		.peak_dbm = tag->rssi_dbm, .peak_raw = tag->rssi_raw,
	};
	bool arrived;

	memcpy(now.id, tag->id, sizeof(now.id));
	memcpy(now.tid, tag->data, now.tid_len);
	seen = look_up(view, &now);
	if (seen && gone_at(view, seen) <= now.last_ns) {
		forget(view, seen);
		seen = NULL;
	}

	arrived = !seen;
	if (arrived) {
		seen = malloc(sizeof(*seen));
		if (!seen)
			return -ENOMEM;
		view->count++;
	} else {
		add_history(&now, seen);
		if (compare_id(seen, &now))
			drop_id(view, seen);
		TAILQ_REMOVE(&view->tags, seen, link);
	}
	*seen = now;
	TAILQ_INSERT_TAIL(&view->tags, seen, link);
	if (!tsearch(seen, &view->by_id, compare_id) ||
	    (seen->tid_len && !tsearch(seen, &view->by_tid, compare_tid)))
		return -ENOMEM;
	return arrived;
}

/* Forgets the tags that have gone, and returns when the next one will have. */
__u64 presence_expire(struct presence *view, __u64 now)
{
	struct presence_tag *seen;

	while ((seen = TAILQ_FIRST(&view->tags))) {
		if (gone_at(view, seen) > now)
			return gone_at(view, seen);
		forget(view, seen);
	}
	return ~0ULL;
}

/* Forgets every tag, without calling view->gone. */
void presence_clear(struct presence *view)
{
	struct presence_tag *seen;

	while ((seen = TAILQ_FIRST(&view->tags)))
		drop(view, seen);
}

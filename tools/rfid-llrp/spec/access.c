// SPDX-License-Identifier: GPL-2.0
/* The AccessSpecs, oldest first, and which of them a tag gets. */

#include "spec/spec.h"

/* Of the state among an AccessSpec's fields. */
#define STATE_AT	7

static struct access {
	struct message *message;
	const struct param *spec;
	bool enabled;
	unsigned int runs;
} specs[MAX_ACCESSSPECS];
static size_t count;

/* A round can name a tag several times, and after a write it may have another name. */
static struct seen visited;

bool access_reports_at_once;

static struct access *find(__u32 id)
{
	for (size_t i = 0; i < count; i++)
		if (specs[i].spec->id == id)
			return &specs[i];
	return NULL;
}

int access_add(struct message *message)
{
	const struct param *spec = decode_find(&message->body, P_ACCESSSPEC);
	const struct param *command = decode_find(spec, P_ACCESS_COMMAND);
	int err;

	if (!spec->id || find(spec->id) || spec->access.state & LLRP_ON)
		return status_fail(P_ACCESSSPEC, S_INVALID,
				   "an AccessSpec is added disabled, with a new id that is not 0");
	if (count == MAX_ACCESSSPECS)
		return status_fail(0, S_TOO_MANY, "at most %u AccessSpecs", MAX_ACCESSSPECS);
	err = antenna_check(P_ACCESSSPEC, spec->access.antenna) ?:
	      target_check(decode_find(command, P_TAG_SPEC)) ?: opspec_check(command);
	if (err)
		return err;
	message->kept = true;
	specs[count++] = (struct access){ message, spec };
	return 0;
}

static void drop(struct access *access)
{
	decode_free(access->message);
	memmove(access, access + 1, (specs + --count - access) * sizeof(*access));
}

/* DELETE, ENABLE and DISABLE. */
int access_change(struct message *message)
{
	__u32 id = message->body.id;

	if (id && !find(id))
		return status_fail(0, S_INVALID, "there is no AccessSpec %u", id);
	for (size_t i = count; i--;) {
		if (id && specs[i].spec->id != id)
			continue;
		specs[i].enabled = message->body.type == M_ENABLE_ACCESSSPEC;
		if (message->body.type == M_DELETE_ACCESSSPEC)
			drop(&specs[i]);
	}
	return 0;
}

void access_put(const struct param *unused)
{
	for (size_t i = 0; i < count; i++)
		encode_copy(specs[i].spec)[STATE_AT] = specs[i].enabled ? LLRP_ON : 0;
}

void access_clear(void)
{
	while (count)
		drop(&specs[count - 1]);
}

bool access_enabled(void)
{
	for (size_t i = 0; i < count; i++)
		if (specs[i].enabled)
			return true;
	return false;
}

void access_next_round(void)
{
	seen_clear(&visited);
}

static bool applies(const struct access *access, const struct sighting *sighting)
{
	const struct param *spec = access->spec;

	return access->enabled &&
	       (!spec->access.rospec || spec->access.rospec == sighting->rospec) &&
	       (!spec->access.antenna || spec->access.antenna == sighting->antenna);
}

static void run(struct access *access, struct rfid_target *target, struct sighting *sighting,
		bool *report)
{
	const struct param *when = decode_find(access->spec, P_ACCESS_REPORT);
	const struct param *stop = decode_find(access->spec, P_ACCESS_STOP);

	sighting->accessspec = access->spec->id;
	sighting->results = opspec_run(decode_find(access->spec, P_ACCESS_COMMAND), target);
	*report = when ? when->value : access_reports_at_once;
	if (stop->trigger.type && stop->trigger.value && ++access->runs == stop->trigger.value)
		drop(access);
}

/*
 * Runs the oldest spec that fits, and sets @report if its results are not to wait. Returns
 * whether the tag was considered, which can take long.
 */
bool access_run(struct sighting *sighting, bool *report)
{
	const struct rfid_tag *tag = &sighting->event->tag;
	bool considered = false;

	for (struct access *access = specs; access < specs + count; access++) {
		const struct param *command = decode_find(access->spec, P_ACCESS_COMMAND);
		struct rfid_target target;
		enum fit fit;

		if (!applies(access, sighting))
			continue;
		if (!considered && !seen_add(&visited, tag))
			break;
		considered = true;

		/* In doubt no later spec may have the tag either. The next round tries again. */
		fit = target_find(&target, tag, command, opspec_changes(command));
		if (fit == FIT_YES)
			run(access, &target, sighting, report);
		if (fit != FIT_NO)
			break;
	}
	return considered;
}

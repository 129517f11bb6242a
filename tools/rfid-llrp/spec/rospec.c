// SPDX-License-Identifier: GPL-2.0
/* The ROSpecs, their states and their start triggers. One is active at a time. */

#include "spec/spec.h"

/* Of the state among a ROSpec's fields. */
#define STATE_AT	5
/* A century: a later start is never, and could overflow. */
#define FAR_US		(1000000ULL * 86400 * 365 * 100)

static struct rospec {
	struct message *message;	/* NULL if the slot is free */
	const struct param *spec, *start;
	bool enabled;
	bool triggered;			/* it waits for the active one to end */
	bool has_pins;
	__u64 due_ns;
} specs[MAX_ROSPECS], *active;
static size_t last_active;

/* Declares "rospec". */
#define for_each_rospec() \
	for (struct rospec *rospec = NULL; (rospec = next_after(rospec));)

static struct rospec *next_after(struct rospec *last)
{
	for (size_t i = last ? last - specs + 1 : 0; i < MAX_ROSPECS; i++)
		if (specs[i].message)
			return &specs[i];
	return NULL;
}

static struct rospec *find(__u32 id)
{
	for_each_rospec()
		if (rospec->spec->id == id)
			return rospec;
	return NULL;
}

static int check_trigger(struct rospec *rospec, const struct param *trigger)
{
	static const unsigned int start_needs[4] = {
		[START_PERIODIC] = P_PERIODIC, [START_GPI] = P_GPI_TRIGGER,
	}, stop_needs[4] = {
		[STOP_GPI] = P_GPI_TRIGGER, [STOP_OBSERVATION] = P_OBSERVATION,
	};
	bool starts = trigger->type == P_START_TRIGGER;
	unsigned int needs = (starts ? start_needs : stop_needs)[trigger->trigger.type];
	const struct param *value = decode_find(trigger, needs);

	if (needs && !value)
		return status_fail(trigger->type, S_MISSING, "parameter %u is missing", needs);
	if (!starts && trigger->trigger.type == STOP_DURATION && !trigger->trigger.value)
		return status_fail(trigger->type, S_OUT_OF_RANGE, "the duration is 0");
	if (needs != P_GPI_TRIGGER)
		return 0;

	rospec->has_pins = true;
	if (!value->gpi.port || value->gpi.port > pins_inputs())
		return status_fail(P_GPI_TRIGGER, S_OUT_OF_RANGE, "there is no GPI port %u",
				   value->gpi.port);
	if (reader.streaming)
		return status_fail(P_GPI_TRIGGER, S_UNSUPPORTED, "%s", reader_error(EBUSY));
	return 0;
}

int rospec_add(struct message *message)
{
	const struct param *spec = decode_find(&message->body, P_ROSPEC);
	const struct param *boundary = decode_find(spec, P_BOUNDARY);
	struct rospec new = { message, spec, decode_find(boundary, P_START_TRIGGER) };
	struct plan plan;
	int err;

	if (!spec->id || find(spec->id) || spec->rospec.state != ROSPEC_DISABLED)
		return status_fail(P_ROSPEC, S_INVALID,
				   "a ROSpec is added disabled, with a new id that is not 0");
	err = check_trigger(&new, new.start) ?:
	      check_trigger(&new, decode_find(boundary, P_STOP_TRIGGER));
	for_each_param(spec, P_AISPEC)
		err = err ?: check_trigger(&new, decode_find(param, P_AISPEC_STOP)) ?:
		      antenna_plan(&plan, param);
	if (err)
		return err;

	for (size_t i = 0; i < MAX_ROSPECS; i++) {
		if (!specs[i].message) {
			specs[i] = new;
			message->kept = true;
			return 0;
		}
	}
	return status_fail(0, S_TOO_MANY, "at most %u ROSpecs", MAX_ROSPECS);
}

static int activate(struct rospec *rospec)
{
	int err = run_start(rospec->spec);

	rospec->triggered = false;
	last_active = rospec - specs;
	if (!err)
		active = rospec;
	return err;
}

int rospec_start(struct message *message)
{
	struct rospec *rospec = find(message->body.id);

	if (!rospec || !rospec->enabled)
		return status_fail(0, S_INVALID, "no ROSpec %u is enabled", message->body.id);
	/* Clients send this to specs that have started by themselves too. */
	if (active == rospec)
		return 0;
	if (active)
		return status_fail(0, S_INVALID, "ROSpec %u is active", active->spec->id);
	return activate(rospec);
}

/* Periods are counted from the time that the trigger names, or else from now. */
static __u64 first_due(const struct param *periodic)
{
	const struct param *utc = decode_find(periodic, P_UTC);
	__u64 period = periodic->periodic.period_ms * NS_PER_MS, now = notify_now_ns(), at = now;

	if (utc)
		at = MIN((__u64)utc->utc.high << 32 | utc->utc.low, now / 1000 + FAR_US) * 1000;
	at += periodic->periodic.offset_ms * NS_PER_MS;
	if (at < now)
		at = period ? at + roundup(now - at, period) : now;
	return event_now_ns() + (at - now);
}

static int enable(struct rospec *rospec)
{
	int err = 0;

	if (rospec->enabled)
		return 0;
	rospec->due_ns = rospec->start->value == START_PERIODIC ?
			 first_due(decode_find(rospec->start, P_PERIODIC)) : NEVER;
	rospec->triggered = rospec->start->value == START_IMMEDIATE;
	if (rospec->triggered && !active)
		err = activate(rospec);
	rospec->enabled = !err;
	return err;
}

static int change(struct rospec *rospec, enum llrp_message type)
{
	if (type == M_ENABLE_ROSPEC)
		return enable(rospec);
	if (rospec == active) {
		run_stop();
		active = NULL;
	}
	rospec->triggered = false;
	rospec->enabled &= type == M_STOP_ROSPEC;
	if (type == M_DELETE_ROSPEC) {
		decode_free(rospec->message);
		*rospec = (struct rospec){};
	}
	return 0;
}

/* ENABLE, STOP, DISABLE and DELETE. */
int rospec_change(struct message *message)
{
	__u32 id = message->body.id;
	int err = 0;

	if ((id || message->body.type == M_STOP_ROSPEC) && !find(id))
		return status_fail(0, S_INVALID, "there is no ROSpec %u", id);
	for_each_rospec()
		if (!id || rospec->spec->id == id)
			err = err ?: change(rospec, message->body.type);
	return err;
}

void rospec_put(const struct param *unused)
{
	for_each_rospec()
		encode_copy(rospec->spec)[STATE_AT] = rospec == active ? ROSPEC_ACTIVE :
						      rospec->enabled ? ROSPEC_INACTIVE :
									ROSPEC_DISABLED;
}

void rospec_clear(void)
{
	for_each_rospec()
		change(rospec, M_DELETE_ROSPEC);
}

/* A trigger that fires while its own spec is active is spent. */
static void watch_trigger(struct rospec *rospec, __u64 *wake_ns)
{
	bool fires = rospec->start->value == START_GPI && pins_fired(rospec->start);
	__u64 now = event_now_ns();

	if (now >= rospec->due_ns) {
		const struct param *value = decode_find(rospec->start, P_PERIODIC);
		__u64 period = value->periodic.period_ms * NS_PER_MS;

		rospec->due_ns = period ? now + period - (now - rospec->due_ns) % period : NEVER;
		fires = true;
	}
	rospec->triggered |= fires && rospec != active;
	wake_by(wake_ns, rospec->due_ns);
}

/* They take turns, so that two that restart at once both get to run. */
static struct rospec *next_triggered(void)
{
	for (size_t i = 1; i <= MAX_ROSPECS; i++)
		if (specs[(last_active + i) % MAX_ROSPECS].triggered)
			return &specs[(last_active + i) % MAX_ROSPECS];
	return NULL;
}

void rospec_step(__u64 *wake_ns)
{
	bool needs_pins = false, others_wait = false, restarts;
	enum progress progress;
	struct rospec *next;

	for_each_rospec()
		needs_pins |= rospec->enabled && rospec->has_pins;
	pins_poll(needs_pins, wake_ns);
	for_each_rospec() {
		if (rospec->enabled)
			watch_trigger(rospec, wake_ns);
		others_wait |= rospec->triggered;
	}

	restarts = active && active->start->value == START_IMMEDIATE;
	progress = run_step(restarts && !others_wait, wake_ns);
	if (active && progress != RUN_GOES_ON) {
		active->enabled = progress == RUN_ENDED;
		active->triggered = active->enabled && restarts;
		active = NULL;
	}

	next = active ? NULL : next_triggered();
	if (!next)
		return;
	if (activate(next)) {
		notify_exception("ROSpec %u is disabled: %s", next->spec->id, status_text());
		next->enabled = false;
	}
	wake_by(wake_ns, 0);
}

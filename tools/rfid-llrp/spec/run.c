// SPDX-License-Identifier: GPL-2.0
/* The active ROSpec: its AISpecs in turn, their stop triggers, and the tags that they find. */

#include "spec/spec.h"

#define DEFAULT_Q		4
#define MAX_Q			15
/* Then the client has its turn. */
#define EVENTS_A_STEP		64
/* How long AccessSpecs may go on with the last round of a spec that has ended. */
#define LAST_ACCESS_NS		NS_PER_S
/* What stands in for an attempt of a reader that streams, and has no rounds. */
#define ATTEMPT_MS		100
#define ENDLESS_REPORT_NS	NS_PER_S

static struct {
	const struct param *rospec, *stop;	/* NULL while none is active */
	bool announced;
	__u64 end_ns;
	__u64 report_ns;			/* for a spec that would never report */
	struct report_spec report;

	const struct param *aispec, *aispec_stop;
	const struct param *observation;	/* if that is what stops it */
	unsigned int index, observed;
	__u64 aispec_end_ns, quiet_ns;
	struct plan plan;
} run;

static struct seen seen;
static __u64 retry_ns;
/* What the client was last told, so that it is not told at every round. */
static int told_error;
static bool told_foreign;

static __u64 after_ms(__u32 ms)
{
	return ms ? event_now_ns() + ms * NS_PER_MS : NEVER;
}

/* When a stop trigger fires at the latest. */
static __u64 deadline(const struct param *stop)
{
	const struct param *observation = decode_find(stop, P_OBSERVATION);

	switch (stop->trigger.type) {
	case STOP_DURATION:
		return after_ms(stop->trigger.value);
	case STOP_GPI:
		return after_ms(decode_find(stop, P_GPI_TRIGGER)->gpi.timeout_ms);
	case STOP_OBSERVATION:
		if (reader.streaming && observation->observation.type == OBSERVE_ATTEMPTS)
			return MIN(after_ms(observation->observation.timeout_ms),
				   after_ms(observation->observation.attempts * ATTEMPT_MS));
		return after_ms(observation->observation.timeout_ms);
	default:
		return NEVER;
	}
}

static bool observes(enum llrp_observation type)
{
	return run.observation && run.observation->observation.type == type;
}

/* Returns 0 or an errno. It sends nothing if the reader is ready. */
static int prepare(void)
{
	struct values antennas = borrow_nothing();
	int err = 0;

	if (reader.streaming) {
		err = run.plan.in_use & reader.own_antennas ? 0 : EBUSY;
	} else if (reader.ports > 1 && !(reader.dev.info.inventory & RFID_INVENTORY_ANTENNAS) &&
		   device_supports(&reader.dev.info, RFID_IOC_SET_ANTENNAS)) {
		/* Its rounds cannot name their antennas. */
		antennas.of[0] = run.plan.in_use;
		err = borrow_set(LOAN_ANTENNAS, antennas);
	}
	return err ?: borrow_set(LOAN_POWER, run.plan.power);
}

static void restart_quiet(void)
{
	run.quiet_ns = observes(OBSERVE_QUIET) ? after_ms(run.observation->observation.quiet_ms) :
						 NEVER;
}

static int begin_aispec(const struct param *aispec)
{
	int err = antenna_plan(&run.plan, aispec);

	/* A slow reader must not use the spec's time up with this. A failure shows in look(). */
	if (!err)
		prepare();
	run.aispec = aispec;
	run.aispec_stop = decode_find(aispec, P_AISPEC_STOP);
	run.observation = run.aispec_stop->trigger.type == STOP_OBSERVATION ?
			  decode_find(run.aispec_stop, P_OBSERVATION) : NULL;
	run.index++;
	run.observed = 0;
	run.aispec_end_ns = deadline(run.aispec_stop);
	restart_quiet();
	seen_clear(&seen);
	return err;
}

static int begin_rospec(const struct param *rospec)
{
	const struct param *boundary = decode_find(rospec, P_BOUNDARY);
	int err;

	run.rospec = rospec;
	run.stop = decode_find(boundary, P_STOP_TRIGGER);
	run.announced = false;
	run.report = report_spec_in(rospec);
	run.index = 0;
	err = begin_aispec(decode_find(rospec, P_AISPEC));
	run.end_ns = deadline(run.stop);

	/* By the standard, sllurp with its defaults would show no tag until it is stopped. */
	run.report_ns = NEVER;
	if (decode_find(boundary, P_START_TRIGGER)->value == START_IMMEDIATE &&
	    run.report.trigger != REPORT_ON_REQUEST && !run.report.count &&
	    !run.stop->trigger.type && !run.aispec_stop->trigger.type)
		run.report_ns = event_now_ns() + ENDLESS_REPORT_NS;
	return err;
}

/* A round that names its antennas is slower, and has the driver move them each time. */
static bool is_set_to(__u32 antennas)
{
	struct values now;

	return reader.ports == 1 || (!borrow_peek(LOAN_ANTENNAS, &now) && now.of[0] == antennas);
}

/*
 * Every round is in session 0. Clients ask for session 2 and expect a tag to be read again
 * and again, which takes a reader that swaps its target. These would read it once.
 */
static struct rfid_inventory round_options(void)
{
	struct rfid_inventory options = { .mask = run.plan.mask, .q = DEFAULT_Q };

	if (options.mask.bits)
		options.flags |= RFID_INVENTORY_MASK;
	if (reader.streaming)
		return options;

	if (!is_set_to(run.plan.in_use)) {
		options.flags |= RFID_INVENTORY_ANTENNAS;
		options.antennas = run.plan.in_use;
	}
	while (options.q < MAX_Q && BIT(options.q) < run.plan.population)
		options.q++;
	if (options.q != DEFAULT_Q)
		options.flags |= reader.dev.info.inventory & RFID_INVENTORY_Q;
	return options;
}

/* Returns 0 or an errno. */
static int look(__u64 *wake_ns)
{
	int err = prepare();
	struct rfid_inventory options = round_options();

	access_next_round();
	if (err || reader.streaming || !access_enabled())
		return err ?: reader_inventory(&options);

	/* Under continuous inventory each access would wait for a round, and its tags pile up. */
	reader_inventory(NULL);
	wake_by(wake_ns, 0);
	return reader_call(RFID_IOC_INVENTORY, &options);
}

/* Would it fail again, however long we waited? */
static bool is_refusal(int err)
{
	return err == EOPNOTSUPP || err == ERANGE || err == EINVAL || err == EBADF ||
	       err == EDQUOT || (err == EBUSY && reader.streaming);
}

/* A reader that is away has an event of its own, and so has an antenna. */
static void note_error(int err)
{
	if (err && err != told_error && err != ENODEV && err != ETIMEDOUT && err != ENOLINK)
		notify_exception("inventory failed: %s", reader_error(err));
	told_error = err;
	reader.streaming |= err == EBUSY;
}

/* Its antenna, from 1; 0 if the reader does not show which; or -1 if not one of ours. */
static int antenna_of(const struct rfid_tag *tag)
{
	__u32 maybe = reader.streaming ? reader.own_antennas : run.plan.in_use;
	__u32 ours = (tag->antennas ?: maybe) & run.plan.in_use;

	if (!ours)
		return -1;
	return tag->antennas || !(maybe & (maybe - 1)) ? ffs(ours) : 0;
}

/* Returns whether that may have taken long. */
static bool take_tag(const struct rfid_event *event, bool with_access)
{
	struct sighting sighting = {
		event, run.rospec->id, run.index, decode_find(run.aispec, P_INVENTORY_SPEC)->id,
	};
	const struct rfid_tag *tag = &event->tag;
	int antenna = antenna_of(tag);
	bool slow, report = false;

	if (tag->id_type != RFID_ID_EPC || tag->air != RFID_AIR_GEN2) {
		if (!told_foreign)
			notify_exception("the reader streams something other than Gen2 EPCs");
		told_foreign = true;
		return false;
	}
	if (antenna < 0 ||
	    !antenna_selects(&run.plan.antennas.of[(antenna ?: ffs(run.plan.in_use)) - 1], tag))
		return false;

	sighting.antenna = antenna;
	slow = with_access && access_run(&sighting, &report);
	report_add(&run.report, &sighting);
	if (report)
		report_flush();

	run.observed += observes(OBSERVE_TAGS);
	if (observes(OBSERVE_QUIET) && seen_add(&seen, tag))
		restart_quiet();
	return slow;
}

static bool take(const struct rfid_event *event, bool with_access)
{
	health_note(event, run.rospec ? run.plan.in_use : 0);
	if (!run.rospec)
		return false;

	if (event->type == RFID_EVENT_OVERFLOW) {
		report_loss("the kernel's queue was full");
	} else if (event->type == RFID_EVENT_ROUND) {
		note_error(event->round.error);
		run.observed += observes(OBSERVE_ATTEMPTS);
	}
	return event->type == RFID_EVENT_TAG && take_tag(event, with_access);
}

static bool has_observed_enough(void)
{
	__u32 enough = observes(OBSERVE_TAGS) ? run.observation->observation.tags :
		       observes(OBSERVE_ATTEMPTS) ? run.observation->observation.attempts : 0;

	return enough && run.observed >= enough;
}

/* Returns whether there are no more. */
static bool take_some(void)
{
	for (unsigned int i = 0; i < EVENTS_A_STEP; i++) {
		const struct rfid_event *event = reader_next();

		if (!event)
			return true;
		if (take(event, true) || (run.rospec && has_observed_enough()))
			break;
	}
	return false;
}

/* The round under way still belongs to the spec that began it. */
static void take_rest(void)
{
	const struct rfid_event *event;
	__u64 end_ns;

	reader_settle();
	end_ns = event_now_ns() + LAST_ACCESS_NS;
	while ((event = reader_next()))
		take(event, event_now_ns() < end_ns);
}

/* Not in run_start(), since the reply to the request has to come first. */
static void announce(void)
{
	if (!run.announced)
		notify(BIT(EVENT_ROSPEC), P_ROSPEC_EVENT, ROSPEC_STARTED, run.rospec->id, 0);
	run.announced = true;
}

static void end_aispec(void)
{
	if (run.report.trigger == REPORT_AISPEC)
		report_flush();
	notify(BIT(EVENT_AISPEC) | BIT(EVENT_AISPEC_DETAILS), P_AISPEC_EVENT, 0, run.rospec->id,
	       run.index);
}

static void end_rospec(void)
{
	if (run.report.trigger != REPORT_ON_REQUEST)
		report_flush();
	notify(BIT(EVENT_ROSPEC), P_ROSPEC_EVENT, ROSPEC_ENDED, run.rospec->id, 0);
	run.rospec = NULL;
}

/* Without a word, and without touching another tag. */
void run_abandon(void)
{
	reader_inventory(NULL);
	run.rospec = NULL;
}

void run_stop(void)
{
	if (!run.rospec)
		return;
	announce();
	take_rest();
	end_aispec();
	end_rospec();
}

/* Fails if the reader refuses. One that is away is waited for. */
int run_start(const struct param *rospec)
{
	struct rfid_inventory options;
	int err;

	borrow_doubt();
	err = begin_rospec(rospec);
	if (!err) {
		options = round_options();
		options.cmd.flags = RFID_CMD_DRY_RUN;
		err = reader.streaming && options.flags ? EBUSY :
		      prepare() ?: reader_call(RFID_IOC_START_INVENTORY, &options);
		err = is_refusal(err) ? status_fail(0, S_DEVICE_ERROR, "%s", reader_error(err)) : 0;
	}
	if (err)
		run.rospec = NULL;
	retry_ns = 0;
	told_error = 0;
	told_foreign = false;
	return err;
}

static enum progress fail(const char *why)
{
	notify_exception("ROSpec %u is disabled: %s", run.rospec->id, why);
	run_stop();
	return RUN_FAILED;
}

static bool fired(const struct param *stop, __u64 end_ns)
{
	return event_now_ns() >= end_ns || (stop->trigger.type == STOP_GPI && pins_fired(stop));
}

static enum progress move_on(bool last, bool repeats)
{
	const struct param *next = decode_after(run.rospec, run.aispec, P_AISPEC);
	const struct param *rospec = run.rospec;
	int err;

	/* If the same AISpec follows at once, the reader goes on and no tag falls into a gap. */
	if (!repeats || next || run.index > 1)
		take_rest();
	end_aispec();
	if (next && !last) {
		err = begin_aispec(next);
	} else {
		end_rospec();
		if (!repeats)
			return RUN_ENDED;
		err = begin_rospec(rospec);
		announce();
	}
	return err ? fail(status_text()) : RUN_GOES_ON;
}

/* Takes the reader's records, with a spec or without. @repeats: it restarts when it ends. */
enum progress run_step(bool repeats, __u64 *wake_ns)
{
	bool idle, last;
	int err;

	if (run.rospec)
		announce();
	idle = take_some();
	if (!idle)
		wake_by(wake_ns, 0);
	if (!run.rospec)
		return RUN_GOES_ON;

	if (event_now_ns() >= run.report_ns) {
		report_flush();
		run.report_ns = event_now_ns() + ENDLESS_REPORT_NS;
	}
	last = fired(run.stop, run.end_ns);
	if (last || has_observed_enough() ||
	    fired(run.aispec_stop, MIN(run.aispec_end_ns, idle ? run.quiet_ns : NEVER))) {
		enum progress progress = move_on(last, repeats);

		if (progress != RUN_GOES_ON)
			return progress;
	}

	if (idle && event_now_ns() >= retry_ns) {
		err = look(wake_ns);
		if (is_refusal(err))
			return fail(reader_error(err));
		if (err) {
			reader_inventory(NULL);
			note_error(err);
			retry_ns = event_now_ns() + RETRY_NS;
		}
	}
	if (retry_ns > event_now_ns())
		wake_by(wake_ns, retry_ns);
	wake_by(wake_ns, MIN(MIN(run.end_ns, run.report_ns), MIN(run.aispec_end_ns, run.quiet_ns)));
	return RUN_GOES_ON;
}

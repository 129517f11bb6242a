// SPDX-License-Identifier: GPL-2.0
/*
 * Every command that reads, as the tables of settings, options and commands list them.
 * The device is not open for writing, so the driver refuses any that changes something.
 */
#include "base/wait.h"
#include "commands/commands.h"
#include "reader/round.h"
#include "reader/target.h"
#include "selftest/selftest.h"
#include "settings/setting.h"
#include "traffic/capture.h"
#include "traffic/opcode.h"

#define RATE_NS		(2 * NS_PER_S)
#define RATE_ROUNDS	10
#define SCAN_MS		300
/* One lost reply must not cost the stored tags. A reader that never counts them may have none. */
#define COUNT_TRIES	3
/* The driver does these with an EPC match where the reader has no better way. */
#define MATCHING	(RFID_INVENTORY_READ | RFID_INVENTORY_TID_ONLY | RFID_INVENTORY_MASK)
#define HAS_MATCH	"it would clear the reader's EPC match"
#define HAS_BUFFER	"it may empty the reader's buffer; run 'rfidctl buffer clear' first"
/* A streamed id of this size may be the reserved bank, and must not go into a request. */
#define RESERVED_SIZE	8

static struct rfid_target gen2_tag;
static __u8 uid[RFID_UID_SIZE];
static bool has_uid, has_match, has_buffer;

/* Returns how many tags have come, and keeps the first of each kind for the reads. */
static unsigned int take_tags(struct device *dev)
{
	struct event_cursor cursor = { dev, event_now_ns() };
	const struct rfid_event *event;
	size_t too_short = dev->info.features & RFID_FEATURE_STREAMING ? RESERVED_SIZE : 0;
	unsigned int count = 0;

	while ((event = event_next(&cursor))) {
		const struct rfid_tag *tag = &event->tag;

		if (event->type == RFID_EVENT_OVERFLOW)
			count += event->lost;
		if (event->type != RFID_EVENT_TAG)
			continue;
		count++;
		if (tag->id_type == RFID_ID_EPC && tag->id_len > too_short && !gen2_tag.by) {
			gen2_tag.by = RFID_TARGET_EPC;
			gen2_tag.epc_len = tag->id_len;
			memcpy(gen2_tag.epc, tag->id, tag->id_len);
		} else if (tag->id_type == RFID_ID_UID && !has_uid) {
			has_uid = true;
			memcpy(uid, tag->id, sizeof(uid));
		}
	}
	if (cursor.error)
		die("%s", explain(dev, cursor.error, NULL));
	return count;
}

static unsigned long long misfits(const struct device *dev)
{
	return device_counter(dev->name, "bad_frames") +
	       device_counter(dev->name, "checksum_errors");
}

/* A reply that the driver has thrown away is not silence. */
static int call(struct device *dev, const struct setting *setting, unsigned long request,
		union argument *arg)
{
	unsigned long long before = misfits(dev);
	int err = setting ? setting_read(dev, setting, arg) : device_ioctl(dev, request, arg);

	if (wait_interrupted)
		die("interrupted");
	return err == ETIMEDOUT && misfits(dev) != before ? EPROTO : err;
}

/* The members that the reader supplied, but for passwords. */
static const char *values(const struct field *field, union argument *arg)
{
	static char text[FORMAT_SIZE / 2];
	size_t len = 0;

	for (*text = '\0'; field->name && len < sizeof(text); field++) {
		json_t *value = field_format(field, arg);

		if (!(field->attr & SECRET) && (!field->offset || setting_supplied(field, arg)))
			len += snprintf(text + len, sizeof(text) - len, "%s%s%s%s", len ? " " : "",
					field->name, *field->name ? "=" : "", value_text(value));
		json_decref(value);
	}
	return text;
}

static void check_setting(struct device *dev, const struct setting *setting)
{
	union argument arg = {};
	int err = setting_readable(dev, setting) ? call(dev, setting, 0, &arg) : EOPNOTSUPP;

	if (err)
		return finding_of_error(dev, format("get %s", setting->name), err, &arg.cmd);
	finding_add(RESULT_WORKS, format("get %s", setting->name), values(setting->members, &arg));
	has_match |= setting->get == RFID_IOC_GET_MATCH && arg.match.mode;
}

static void note_rate(unsigned int tags, __u64 start_ns, const char *how)
{
	finding_add(RESULT_NOTE, "read rate",
		    format("%.0f reads a second, %s",
			   (double)tags * NS_PER_S / (event_now_ns() - start_ns), how));
}

static void check_stream(struct device *dev)
{
	__u64 start = event_now_ns();
	struct pollfd input = { dev->fd, POLLIN };
	unsigned int tags = 0;

	take_tags(dev);
	while (event_now_ns() < start + RATE_NS && !wait_interrupted) {
		wait_for(&input, 1, start + RATE_NS);
		tags += take_tags(dev);
		capture_collect();
	}
	if (wait_interrupted)
		wait_stop();
	finding_add(tags ? RESULT_WORKS : RESULT_SKIPPED, "stream", tags ? "" : "no tag came");
	note_rate(tags, start, "as the reader streams");
}

static void check_rounds(struct device *dev)
{
	unsigned int rounds = 0, tags = 0, most = 0;
	__u64 start = event_now_ns();
	union argument arg;
	int err;

	do {
		memset(&arg, 0, sizeof(arg));
		err = call(dev, NULL, RFID_IOC_INVENTORY, &arg);
		take_tags(dev);
		tags += arg.inventory.round.tags;
		if (arg.inventory.round.tags > most)
			most = arg.inventory.round.tags;
	} while (!err && ++rounds < RATE_ROUNDS && event_now_ns() < start + RATE_NS);

	if (err)
		return finding_of_error(dev, "inventory", err, &arg.cmd);
	finding_add(RESULT_WORKS, "inventory",
		    format("up to %s in a round", format_count(most, "read")));
	note_rate(tags, start, format("in %s", format_count(rounds, "round")));
}

/* Session 0 and target A leave a tag as ready to answer as it was. */
static void check_round_option(struct device *dev, const struct field *option)
{
	union argument arg = { .inventory = {
		.flags = option->flag, .q = 4, .time_ms = SCAN_MS, .repeat = 1,
		.bank = RFID_BANK_TID, .count = 2,
		.mask = { RFID_BANK_EPC, 32, 8, { gen2_tag.epc[0] } },
	} };
	char name[DEVICE_TEXT_SIZE];
	int err = EOPNOTSUPP;

	snprintf(name, sizeof(name), "inventory --%s", option->name);
	if (option->flag & RFID_INVENTORY_EXCLUDE)
		arg.inventory.flags |= RFID_INVENTORY_MASK;
	if (has_match && arg.inventory.flags & MATCHING)
		return finding_add(RESULT_SKIPPED, name, HAS_MATCH);
	if (!(option->flag & ~dev->info.inventory))
		err = call(dev, NULL, RFID_IOC_INVENTORY, &arg);
	take_tags(dev);
	if (!err)
		finding_add(RESULT_WORKS, name, format_count(arg.inventory.round.tags, "read"));
	else if (err == EBADF)
		finding_add(RESULT_SKIPPED, name, "it would change the reader");
	else
		finding_of_error(dev, name, err, &arg.cmd);
}

/* A tag may have left, or lack the memory or the command. That is not the reader's fault. */
static bool is_up_to_the_tag(int err, const struct rfid_cmd *cmd)
{
	return err == ENODATA || err == ECOMM || err == EACCES || err == EKEYREJECTED ||
	       err == ERANGE || err == ENOTUNIQ || (err && cmd->result & RFID_RESULT_TAG_ERROR);
}

static const char *obstacle(void)
{
	return has_buffer ? HAS_BUFFER : has_match ? HAS_MATCH : NULL;
}

static void check_on_tag(struct device *dev, const char *name, unsigned long request,
			 union argument *arg, bool has_tag)
{
	int err;

	if (!reader_supports(dev, request))
		return finding_add(RESULT_LACKS, name, "");
	if (obstacle() || !has_tag)
		return finding_add(RESULT_SKIPPED, name, obstacle() ?: "no tag in view");
	err = call(dev, NULL, request, arg);
	if (is_up_to_the_tag(err, &arg->cmd))
		finding_add(RESULT_SKIPPED, name, explain_error(dev, err, &arg->cmd));
	else
		finding_of_error(dev, name, err, &arg->cmd);
}

/* The reserved bank holds the passwords, and is left alone. */
static void check_memory(struct device *dev)
{
	static const char *const names[] = { "read --bank epc", "read --bank tid",
					     "read --bank user" };
	union argument arg, arg_6b = { .access_6b = { .byte = RFID_UID_SIZE, .count = 1 } };
	__u32 i;

	for (i = 0; i < ARRAY_SIZE(names); i++) {
		arg = (union argument){
			.access = { .target = gen2_tag, .bank = RFID_BANK_EPC + i, .count = 2 }
		};
		check_on_tag(dev, names[i], RFID_IOC_READ, &arg, gen2_tag.by);
	}
	memcpy(arg_6b.access_6b.uid, uid, sizeof(uid));
	arg = arg_6b;
	check_on_tag(dev, "6b read", RFID_IOC_6B_READ, &arg, has_uid);
	check_on_tag(dev, "6b query-lock", RFID_IOC_6B_QUERY_LOCK, &arg_6b, has_uid);
}

/* One ioctl that brings something back, and needs to be told nothing but a tag. */
static bool is_query(const struct command *c)
{
	return !c->operand && !c->danger && (c->results || c->run == fetch_run);
}

static void check_command(struct device *dev, const struct command *c)
{
	union argument arg = c->defaults ? *c->defaults : (union argument){}, trial = arg;
	int err = EOPNOTSUPP;

	trial.cmd.flags = RFID_CMD_DRY_RUN;
	if (device_ioctl(dev, c->request, &trial) == EBADF)
		return;
	if (c->options[0] == target_options) {
		arg.access.target = gen2_tag;
		return check_on_tag(dev, c->name, c->request, &arg, gen2_tag.by);
	}
	if (reader_supports(dev, c->request))
		err = call(dev, NULL, c->request, &arg);
	if (err)
		finding_of_error(dev, c->name, err, &arg.cmd);
	else
		finding_add(RESULT_WORKS, c->name, c->results ? values(c->results, &arg) :
			    format_count(arg.buffer.tags, "tag"));
}

static bool applies(const struct group *group, const struct device *dev)
{
	return !group->opcodes || opcode_table_in(group->opcodes, dev->info.protocol);
}

static void check_settings(struct device *dev)
{
	const struct setting *setting;
	const struct group *group;

	for (group = options.groups; group->title; group++)
		for (setting = group->settings; setting && setting->name; setting++)
			if (setting->get &&
			    (applies(group, dev) || reader_supports(dev, setting->get)))
				check_setting(dev, setting);
}

static void check_commands(struct device *dev)
{
	const struct command *const *list, *c;
	const struct group *group;

	for (group = options.groups; group->title; group++)
		for (list = group->commands; *list; list++)
			for (c = *list; c->name; c++)
				if (is_query(c) &&
				    (applies(group, dev) || reader_supports(dev, c->request)))
					check_command(dev, c);
}

static int check_identity(struct device *dev)
{
	json_t *object = json_object();
	int err = device_ioctl(dev, RFID_IOC_GET_INFO, &dev->info);

	dev->has_info = !err;
	info_put_identity(object, &dev->info);
	if (err)
		finding_add(err == EPROTO ? RESULT_STRANGE : RESULT_FAILED, "info",
			    explain_error(dev, err, &dev->info.cmd));
	else
		finding_add(RESULT_WORKS, "info", value_text(object));
	json_decref(object);
	return err;
}

/* Some readers forget their stored tags at the next round or access. */
static bool holds_tags(struct device *dev)
{
	int tries = reader_supports(dev, RFID_IOC_GET_BUFFER_COUNT) ? COUNT_TRIES : 0;

	while (tries--) {
		union argument arg = {};

		if (!call(dev, NULL, RFID_IOC_GET_BUFFER_COUNT, &arg))
			return arg.value.value;
	}
	return false;
}

/* Returns NULL, or why no tag may be addressed. */
const char *check_reader(struct device *dev)
{
	struct rfid_queue queue = { .ignore = BIT(RFID_EVENT_OVERFLOW) - BIT(RFID_EVENT_ROUND) };
	const struct field *option;
	union argument arg = {};
	__u32 tried = 0;

	reader_set_queue(dev, &queue);
	if (check_identity(dev))
		return "the reader does not say what it is";
	finding_of_error(dev, "ping", call(dev, NULL, RFID_IOC_PING, &arg), &arg.cmd);
	check_settings(dev);

	has_buffer = holds_tags(dev);
	if (dev->info.features & RFID_FEATURE_STREAMING) {
		check_stream(dev);
	} else if (has_buffer) {
		finding_add(RESULT_SKIPPED, "inventory", HAS_BUFFER);
	} else {
		check_rounds(dev);
		for (option = round_options; option->name; option++) {
			if (option->flag & ~tried)
				check_round_option(dev, option);
			tried |= option->flag;
		}
	}
	check_memory(dev);
	check_commands(dev);
	return obstacle();
}

// SPDX-License-Identifier: GPL-2.0
/* Changes to settings are collected, then all checked, and only then sent. */
#include "reader/reader.h"
#include "settings/change.h"

#define MAX_CHANGES	128

/* All that is asked of one setting, so that a block is sent once. */
static struct change {
	const struct setting *setting;
	union argument arg;
	__u32 fields;
	unsigned int lines[32];		/* by member */
} changes[MAX_CHANGES];

static size_t change_count;
static const char *source;		/* the file that they came from, or NULL */
static unsigned int lacking;		/* the file's settings that were left out */
static __u32 cmd_flags;

const struct field change_options[] = {
	{ "temporary", "only until the reader restarts, which spares its flash",
	  SETS(cmd_flags, RFID_CMD_TEMPORARY) },
	{}
};

static struct change *change_of(const struct setting *setting)
{
	size_t i;

	for (i = 0; i < change_count; i++)
		if (changes[i].setting == setting)
			return &changes[i];
	changes[change_count].setting = setting;
	return &changes[change_count++];
}

/* The unit that ends a name such as scan-time-ms or write-power.dbm, or NULL. */
static const char *unit_in_name(const struct setting *setting, const struct field *member)
{
	const char *name = *member->name ? member->name : setting->name, *dash = strrchr(name, '-');

	name = dash ? dash + 1 : name;
	return parse_is_unit(name) ? name : NULL;
}

/* Returns NULL, or what is wrong. @line counts from 1. */
const char *change_add(const char *name, const char *text, unsigned int line)
{
	const struct field *member;
	const struct setting *setting = setting_find(name, &member);
	struct change *change;
	const char *problem;
	struct field field;

	if (!setting)
		return format("unknown setting '%.80s'", name);
	if (!setting->set || (member && member->attr & READ_ONLY))
		return format("%s can only be read", name);
	if (!member)
		return format("%s is a block; name a member, such as %s", name,
			      setting_member_name(setting, setting->members));
	change = change_of(setting);
	if (change->fields & setting_bits(member))
		return format("%s is given twice", name);
	if (!*text)
		return format("%s has no value", name);

	field = *member;
	field.unit = member->unit ?: unit_in_name(setting, member);
	problem = field_parse(&field, &change->arg, text);
	if (problem)
		return format("%s: %s", name, problem);
	change->fields |= setting_bits(member);
	change->lines[member - setting->members] = line;
	return NULL;
}

/* Forgets the changes to settings with an attribute, and counts them. */
unsigned int change_drop(unsigned int attr)
{
	size_t count = change_count, i;

	change_count = 0;
	for (i = 0; i < count; i++)
		if (!(changes[i].setting->attr & attr))
			changes[change_count++] = changes[i];
	return count - change_count;
}

/* Returns 0 or an errno. */
int change_send(struct device *dev, const struct setting *setting, __u32 fields, __u32 flags,
		union argument *arg)
{
	bool whole = setting->attr & WHOLE || !setting->members[1].name;

	arg->cmd = (struct rfid_cmd){ .flags = flags, .fields = whole ? 0 : fields };
	return device_ioctl(dev, setting->set, arg);
}

/* The line of its first member in the file. */
static unsigned int first_line(const struct change *change)
{
	unsigned int i = 0;

	while (!change->lines[i])
		i++;
	return change->lines[i];
}

/* There are more regions than a refusal can list. */
static const char *all_regions(struct device *dev)
{
	const struct name *name;
	const char *text = "";

	for (name = name_regions; name->text; name++)
		if (name->value < 64 && reader_regions(dev) >> name->value & 1)
			text = format("%s%s%s", text, *text ? ", " : "", name->text);
	return format("must be one of %s", text);
}

/* Some relays only give a pulse, and others only stay as they are set. */
static const char *relay_advice(struct device *dev, const struct rfid_relay *relay)
{
	__u32 features = reader_info(dev)->features;
	bool pulses = features & RFID_FEATURE_RELAY_PULSE;
	bool latches = features & RFID_FEATURE_RELAY_LATCH;

	if (pulses && !latches && (!relay->pulse_ms || !relay->closed))
		return "this reader's relay only pulses; try 'set relay 1 relay.pulse-ms 500'";
	if (latches && !pulses && relay->pulse_ms)
		return "this reader's relay has no pulse; try 'set relay 1', then 'set relay none'";
	return NULL;
}

static noreturn void refuse(struct device *dev, const struct change *change, int err,
			    const char *consequence, union argument *arg)
{
	const struct setting *setting = change->setting;
	const struct field *member = NULL;
	const char *where, *advice = NULL;
	unsigned int line = 0;

	if (err == ERANGE && arg->cmd.result & RFID_RESULT_RANGE)
		member = field_at(setting->members, arg->cmd.range.offset);
	if (member)
		line = change->lines[member - setting->members];
	line = line ?: first_line(change);
	where = strdupa(source ? format("%s:%u", source, line) : dev->name);
	consequence = strdupa(consequence);
	if (setting->set == RFID_IOC_SET_RELAY && (member || err == EOPNOTSUPP))
		advice = relay_advice(dev, &change->arg.relay);
	if (err == EOPNOTSUPP && arg->cmd.flags & RFID_CMD_TEMPORARY &&
	    reader_supports(dev, setting->set))
		advice = "this reader cannot set it without storing it; leave --temporary out";
	if (member && !advice)
		die("%s: %s is out of range: %s%s", where, setting_member_name(setting, member),
		    setting->set == RFID_IOC_SET_REGION &&
		    arg->cmd.result & RFID_RESULT_MORE_CHOICES ? all_regions(dev) :
		    explain_range(member, &arg->cmd), consequence);
	die("%s: %s: %s%s", where, setting->name, advice ?: explain_error(dev, err, &arg->cmd),
	    consequence);
}

/* Whether a region has those limits, which it may move inwards. Zeros get the whole band. */
static bool region_takes(struct device *dev, __u32 id, struct rfid_region *limits)
{
	*limits = (struct rfid_region){
		.cmd.flags = RFID_CMD_DRY_RUN, .region = id,
		.min_khz = limits->min_khz, .max_khz = limits->max_khz,
	};
	return !device_ioctl(dev, RFID_IOC_SET_REGION, limits);
}

/*
 * A saved file has the limits of its region, and whoever edits the region alone
 * leaves them behind. They are known by being another region's whole band, or a
 * part of it that lies outside the new one.
 */
static void drop_stale_limits(struct device *dev, struct change *change)
{
	struct rfid_region *asked = &change->arg.region, band = {}, other;
	const struct name *name;

	if (!asked->min_khz || !asked->max_khz || asked->region == RFID_REGION_CUSTOM ||
	    !asked->region || !region_takes(dev, asked->region, &band) ||
	    (asked->min_khz == band.min_khz && asked->max_khz == band.max_khz))
		return;
	for (name = name_regions; name->text; name++) {
		bool outside = asked->max_khz < band.min_khz || asked->min_khz > band.max_khz;

		other = outside ? *asked : (struct rfid_region){};
		if (name->value == RFID_REGION_CUSTOM || !region_takes(dev, name->value, &other) ||
		    other.min_khz != asked->min_khz || other.max_khz != asked->max_khz)
			continue;
		/* Limits that the new region takes too are kept: less band is always legal. */
		if (region_takes(dev, asked->region, &other))
			return;
		/* Some readers show a band's channels only once it is set. */
		warning("%s: its limits are those of %s; using the whole band of %s", source,
			band.max_khz ? format("region %s", name->text) : "another region",
			name_of(name_regions, asked->region));
		*asked = (struct rfid_region){ .region = asked->region };
		change->fields = setting_bits(change->setting->members);
		return;
	}
}

/* Part of a block can be judged only beside the rest, which a dry run does not fetch. */
static void check_with_rest(struct device *dev, const struct change *change)
{
	const struct setting *setting = change->setting;
	const struct field *member;
	union argument merged, trial;
	__u32 fields = 0;
	int err;

	for (member = setting->members; member->name; member++)
		if (!(member->attr & READ_ONLY))
			fields |= setting_bits(member);
	if (fields == change->fields || setting->attr & WHOLE || !setting_readable(dev, setting) ||
	    (setting->set == RFID_IOC_SET_REGION && change->arg.region.region))
		return;
	err = setting_read(dev, setting, &merged);
	if (err && err != EBUSY && err != EOPNOTSUPP)
		refuse(dev, change, err, "", &merged);
	fields &= merged.cmd.fields ?: ~0U;
	trial = merged;
	/* What the reader holds may be out of range by itself, and is then left as it is. */
	if (err || change_send(dev, setting, fields, RFID_CMD_DRY_RUN, &trial))
		return;

	for (member = setting->members; member->name; member++) {
		struct field from = field_bind(member, &change->arg);
		struct field to = field_bind(member, &merged);

		if (!(change->fields & setting_bits(member)))
			continue;
		memcpy(to.ptr, from.ptr, member->size);
		if (to.len)
			*to.len = *from.len;
	}
	err = change_send(dev, setting, fields | change->fields, RFID_CMD_DRY_RUN, &merged);
	if (err)
		refuse(dev, change, err, "", &merged);
}

/* A file may come from a model that has more. Forgets such a change, with a warning. */
static bool drop_if_lacking(struct device *dev, struct change *change, int err)
{
	if (!source || err != EOPNOTSUPP ||
	    !setting_of_protocol(change->setting, reader_info(dev)->protocol))
		return false;

	/* The reader may only just have refused it. */
	dev->has_info = false;
	if (reader_supports(dev, change->setting->set))
		return false;
	warning("%s:%u: %s is left out, since %s does not have it", source, first_line(change),
		change->setting->name, dev->name);
	lacking++;
	change_count--;
	memmove(change, change + 1, (changes + change_count - change) * sizeof(*change));
	return true;
}

unsigned int change_lacking(void)
{
	return lacking;
}

/* Has the driver check every change. @path is the file that they came from, or NULL. */
void change_check_all(struct device *dev, const char *path)
{
	struct change *change;
	union argument arg;
	int err;

	source = path;
	for (change = changes; change < changes + change_count;) {
		if (path && change->setting->set == RFID_IOC_SET_REGION)
			drop_stale_limits(dev, change);
		arg = change->arg;
		err = change_send(dev, change->setting, change->fields,
				  RFID_CMD_DRY_RUN | cmd_flags, &arg);
		if (drop_if_lacking(dev, change, err))
			continue;
		if (err)
			refuse(dev, change, err, "", &arg);
		change++;
	}
	/* A lone change has nothing before it to leave behind. */
	for (change = changes; change < changes + change_count; change++)
		if (path || change_count > 1)
			check_with_rest(dev, change);
}

/* A reader may adjust a value, as it does the limits of a band. People see only those. */
static void print_change(const struct change *change, union argument *arg)
{
	const struct field *member = change->setting->members;

	for (; member->name; member++) {
		const void *asked = (void *)&change->arg + member->offset;

		if (change->fields & setting_bits(member) &&
		    (options.json || memcmp(asked, (void *)arg + member->offset, member->size)))
			setting_print(change->setting, member, true, arg);
	}
}

/*
 * A streaming reader takes few commands, so the mode comes last. Before it comes
 * the identity, since a new network address can cut the line.
 */
static int stage(const struct setting *setting)
{
	return setting->set == RFID_IOC_SET_MODE ? 2 : !!(setting->attr & IDENTITY);
}

static int position(const struct setting *wanted)
{
	const struct setting *setting = NULL;
	int n = 0;

	while ((setting = setting_next(setting)) != wanted)
		n++;
	return n;
}

static int compare_changes(const void *left, const void *right)
{
	const struct change *a = left, *b = right;

	return stage(a->setting) - stage(b->setting) ?: position(a->setting) - position(b->setting);
}

static const char *names_before(const struct change *end)
{
	const struct change *change;
	const char *text = "";

	for (change = changes; change < end; change++)
		text = format("%s%s%s", text, *text ? ", " : "", change->setting->name);
	return text;
}

/* Returns how many settings it changed. */
unsigned int change_apply_all(struct device *dev, bool print)
{
	struct rfid_value answer = { .value = RFID_MODE_ANSWER };
	const char *consequence = "";
	union argument sent, *arg = &sent;
	struct change *change;
	int err;

	qsort(changes, change_count, sizeof(*changes), compare_changes);
	if (change_count > 1 && changes[change_count - 1].setting->set == RFID_IOC_SET_MODE &&
	    reader_info(dev)->features & RFID_FEATURE_STREAMING) {
		err = setting_borrow_mode(dev, &answer);
		if (err)
			die("%s", explain(dev, err, &answer.cmd));
		consequence = "; the reader is left in answer mode";
	}
	for (change = changes; change < changes + change_count;) {
		*arg = change->arg;
		err = change_send(dev, change->setting, change->fields, cmd_flags, arg);
		if (drop_if_lacking(dev, change, err))
			continue;
		if (err && change_count > 1)
			consequence = format("; %td of %zu settings were changed before it%s%s%s",
					     change - changes, change_count,
					     change > changes ? ": " : "", names_before(change),
					     consequence);
		if (err)
			refuse(dev, change, err, consequence, arg);
		explain_restart(dev, change->setting->name, &arg->cmd);
		if (print)
			print_change(change, arg);
		change++;
	}
	return change_count;
}

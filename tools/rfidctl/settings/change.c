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

static struct change *change_of(const struct setting *setting)
{
	size_t i;

	for (i = 0; i < change_count; i++)
		if (changes[i].setting == setting)
			return &changes[i];
	changes[change_count].setting = setting;
	return &changes[change_count++];
}

/* Returns NULL, or what is wrong. @line counts from 1. */
const char *change_add(const char *name, const char *text, unsigned int line)
{
	const struct field *member;
	const struct setting *setting = setting_find(name, &member);
	struct change *change;
	const char *problem;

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

	problem = field_parse(member, &change->arg, text);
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

static noreturn void refuse(struct device *dev, const struct change *change, int err,
			    const char *path, const char *consequence, union argument *arg)
{
	const struct setting *setting = change->setting;
	const struct field *member = NULL;
	unsigned int line = 0, i;
	const char *where;

	if (err == ERANGE && arg->cmd.result & RFID_RESULT_RANGE)
		member = field_at(setting->members, arg->cmd.range.offset);
	if (member)
		line = change->lines[member - setting->members];
	for (i = 0; !line; i++)
		line = change->lines[i];
	where = strdupa(path ? format("%s:%u", path, line) : dev->name);
	if (member)
		die("%s: %s is out of range: %s%s", where, setting_member_name(setting, member),
		    explain_range(member, &arg->cmd), consequence);
	die("%s: %s: %s%s", where, setting->name, explain_error(dev, err, &arg->cmd), consequence);
}

static const char *source;

/* Has the driver check every change. @path is the file that they came from, or NULL. */
void change_check_all(struct device *dev, const char *path)
{
	union argument sent, *arg = &sent;
	struct change *change;
	int err;

	source = path;
	for (change = changes; change < changes + change_count; change++) {
		*arg = change->arg;
		err = change_send(dev, change->setting, change->fields, RFID_CMD_DRY_RUN, arg);
		if (err)
			refuse(dev, change, err, source, "", arg);
	}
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
		reader_ioctl(dev, RFID_IOC_SET_MODE, &answer);
		consequence = "; the reader is left in answer mode";
	}
	for (change = changes; change < changes + change_count; change++) {
		*arg = change->arg;
		err = change_send(dev, change->setting, change->fields, 0, arg);
		if (err && change > changes)
			consequence = format("; %td of %zu settings were changed before it%s",
					     change - changes, change_count, consequence);
		if (err)
			refuse(dev, change, err, source, consequence, arg);
		if (print)
			print_change(change, arg);
	}
	return change_count;
}

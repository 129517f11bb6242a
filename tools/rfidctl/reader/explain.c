// SPDX-License-Identifier: GPL-2.0
/* Why a command failed, and what to try. */
#include "reader/reader.h"
#include "traffic/opcode.h"

static const struct name causes[] = {
	{ "no answer from the reader; check its power, wiring and address, and 'rfidctl stats'",
	  ETIMEDOUT },
	{ "a system suspend or a signal cut the command short", EINTR },
	{ "the device was detached or unplugged; attach it again", ENODEV },
	{ "the reader is streaming; use 'rfidctl monitor', or 'rfidctl set mode answer' first",
	  EBUSY },
	{ "not supported by this reader or tag; 'rfidctl info' shows what the reader can do",
	  EOPNOTSUPP },
	{ "no such tag in the field; 'rfidctl inventory' shows those in view", ENODATA },
	{ "several tags match, and none was changed; narrow the mask or take the others away",
	  ENOTUNIQ },
	{ "a second tag with this EPC came into the field and may have changed too; check both",
	  EMLINK },
	{ "wrong password; give the tag's own with --password, --password-file or RFID_PASSWORD",
	  EKEYREJECTED },
	{ "the tag's memory is locked; give its access password, unless it is locked for ever",
	  EACCES },
	{ "out of range for the reader, or beyond the tag's memory; try a smaller value", ERANGE },
	{ "the radio link to the tag failed; bring it closer or raise the power", ECOMM },
	{ "the antenna is not connected or badly matched; check it and 'rfidctl get antennas'",
	  ENOLINK },
	{ "the reader is too hot to transmit; cool it, lower the power, or monitor with --duty",
	  ERFKILL },
	{ "no region is set; run 'rfidctl set region NAME' with yours, as 'rfidctl info' names it",
	  ECHRNG },
	{ "the reader reports a failure; look its status up in the reader's manual", EIO },
	{ "the reply makes no sense; check the protocol with 'rfidctl info'; " EXPLAIN_REPORT,
	  EPROTO },
	{ "too many tags, or too much noise, to see every one; lower the power or name an EPC",
	  ENOBUFS },
	{ "the driver does not accept this combination of values; see --help", EINVAL },
	{ "no permission to write to the device; join the group rfid and log in again, or use sudo",
	  EBADF },
	{ "no permission: this command is for the administrator; use sudo", EPERM },
	{ "the driver does not know this command; update the rfid module", ENOTTY },
	{}
};

/* When the change may have happened, these are only what a failure looks like. */
static const struct name doubts[] = {
	{ "the tag's memory is locked, or the radio link failed; check the password and the range",
	  EACCES },
	{ "wrong password, or the radio link failed; check the password and the range",
	  EKEYREJECTED },
	{}
};

#define NEEDS_ROUNDS \
	"not supported by this reader; 'rfidctl info' shows what it can do, and access to tags " \
	"needs report.area epc, report.hold-s 0 and query.session 0"

/* These mean something else on a reader that cannot aim a command at a tag. */
static const struct name unaimed[] = {
	{ "this reader cannot choose a tag, and several are in view; take the others away",
	  ENOTUNIQ },
	{ "another tag came into view, and this reader may have changed that one; check both",
	  EMLINK },
	{ NEEDS_ROUNDS, EOPNOTSUPP },
	{}
};

static bool is_unaimed(struct device *dev)
{
	struct rfid_info info = { .cmd.flags = RFID_CMD_DRY_RUN };

	return !device_ioctl(dev, RFID_IOC_GET_INFO, &info) && info.features & RFID_FEATURE_UNAIMED;
}

const char *explain_state(__u32 state)
{
	if (state == RFID_STATE_GARBAGE)
		return "only garbage arrives; check the baud rate, signal levels and protocol";
	return "the line is silent; check the reader's power, the wiring and the baud rate";
}

static const char *with_wide_status(struct device *dev, int err, const char *text, __u32 status)
{
	const struct opcode_table *table = NULL;
	struct rfid_line line;
	const char *name;

	if (!device_ioctl(dev, RFID_IOC_GET_LINE, &line))
		table = opcode_table_of(line.protocol);
	name = table ? name_of(table->statuses, status) : NULL;
	if (!name)
		return format("%s (status 0x%04X)", text, status);
	return format("%s (status 0x%04X: %s)", err == EIO ? "the reader reports a failure" : text,
		      status, name);
}

/* @cmd may be NULL. */
const char *explain_error(struct device *dev, int err, const struct rfid_cmd *cmd)
{
	const char *text = name_of(causes, err) ?: strerror(err);
	struct rfid_line line;

	if (err == ENXIO && !device_ioctl(dev, RFID_IOC_GET_LINE, &line))
		return format("no reader found at %u baud: %s; try 'rfidctl line --baud auto'",
			      line.baud, explain_state(line.state));
	if (name_of(unaimed, err) && is_unaimed(dev))
		text = name_of(unaimed, err);
	if (cmd && cmd->result & RFID_RESULT_MAY_HAVE_HAPPENED &&
	    !(cmd->result & RFID_RESULT_TAG_ERROR))
		text = name_of(doubts, err) ?: text;
	if (cmd && cmd->result & RFID_RESULT_WIDE_STATUS)
		text = with_wide_status(dev, err, text, cmd->tag_error << 8 | cmd->status);
	else if (cmd && cmd->result & RFID_RESULT_STATUS && cmd->status)
		text = format("%s (status 0x%02X)", text, cmd->status);
	if (cmd && cmd->result & RFID_RESULT_TAG_ERROR)
		text = format("%s (tag error 0x%02X)", text, cmd->tag_error);
	if (cmd && cmd->result & RFID_RESULT_MAY_HAVE_HAPPENED)
		text = format("%s; the change may have happened, or may yet", text);
	return text;
}

/* After a command that has succeeded. */
void explain_restart(const struct device *dev, const char *what, const struct rfid_cmd *cmd)
{
	if (cmd->result & RFID_RESULT_NEEDS_RESTART)
		warning("%s: %s takes effect only when the reader restarts", dev->name, what);
}

static bool in_range(const struct rfid_range *range, __u32 value)
{
	unsigned int i;

	if (value < range->min || value > range->max)
		return false;
	if (range->step)
		return (value - range->min) % range->step == 0;
	for (i = 0; i < RFID_MAX_CHOICES; i++)
		if (range->choices[i] == value)
			return true;
	return false;
}

static const char *append(const char *list, const char *item)
{
	return *list ? format("%s, %s", list, item) : item;
}

/* The values of a range in the words of the field, which may be NULL. */
static const char *describe_range(const struct field *field, const struct rfid_range *range)
{
	const struct kind *kind = field ? field->kind : NULL;
	const struct name *name;
	const char *text = "";
	unsigned int i;

	if (kind == &kind_choice) {
		for (name = field->names; name->text; name++)
			if (in_range(range, name->value))
				text = append(text, name->text);
		return format("one of %s", text);
	}
	if ((kind == &kind_set || kind == &kind_pins) && range->max)
		return format("%s 1 to %d", range->step ? "among" : "one of",
			      32 - __builtin_clz(range->max));
	if (range->min == range->max)
		return format("%u", range->min);
	if (range->step)
		return format(range->step > 1 ? "%u to %u in steps of %u" : "%u to %u",
			      range->min, range->max, range->step);
	for (i = 0; i < RFID_MAX_CHOICES && (!i || range->choices[i]); i++)
		text = append(text, (field ? name_of(field->names, range->choices[i]) : NULL) ?:
				    format("%u", range->choices[i]));
	return format("one of %s", text);
}

/* For a refused member of the argument, which @field covers. */
const char *explain_range(const struct field *field, const struct rfid_cmd *cmd)
{
	const char *const *part = field->kind->parts;
	const char *values = describe_range(field, &cmd->range);
	size_t offset;

	for (offset = field->offset; part && *part; offset += sizeof(__u32), part++)
		if (offset == cmd->range.offset)
			return format("the %s must be %s", *part, values);
	if (cmd->range.offset == field->len_offset && field->kind->unit)
		return format("the length must be %s (in%s)", values, field->kind->unit);
	return format("must be %s%s", values, field->kind == &kind_period ? " (in ms)" : "");
}

const char *explain(struct device *dev, int err, const struct rfid_cmd *cmd)
{
	const struct field *field;

	if (err != ERANGE || !cmd || !(cmd->result & RFID_RESULT_RANGE))
		return format("%s: %s", dev->name, explain_error(dev, err, cmd));
	field = option_at(cmd->range.offset);
	if (!field)
		return format("%s: a value is out of range: it must be %s", dev->name,
			      describe_range(NULL, &cmd->range));
	return format("%s: %s%s is out of range: %s", dev->name,
		      field == options.command->operand ? "" : "--", field->name,
		      explain_range(field, cmd));
}

// SPDX-License-Identifier: GPL-2.0
/* config save and config load; Documentation/config-file.rst has the format. */
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands/commands.h"
#include "lib/textfile.h"
#include "settings/change.h"

#define FORMAT_VERSION	1

static const char *path;

static const struct field file_operand[] = {
	{ "FILE", NULL, &kind_string, AT(path), .attr = REQUIRED }, {}
};

static const struct field save_options[] = {
	{ "partial", "leave out what the reader fails to report, and go on" },
	{}
};

static const struct field load_options[] = {
	{ "identity", "also set the address, baud rate, network address and MAC" },
	{ "dry-run", "check the file, and change nothing" },
	{}
};

/* The members in @arg that could be loaded again. Readers ship with values out of range. */
static __u32 loadable(struct device *dev, const struct setting *setting, union argument *arg)
{
	const union argument value = *arg;
	const struct field *member;
	__u32 fields = 0, refused;
	int err;

	for (member = setting->members; member->name; member++) {
		json_t *text = field_format(member, arg);

		if (setting_supplied(member, arg) && !(member->attr & READ_ONLY) &&
		    !field_parse(member, arg, strdupa(value_text(text))))
			fields |= setting_bits(member);
		json_decref(text);
		*arg = value;
	}
	while (fields && (err = change_send(dev, setting, fields, RFID_CMD_DRY_RUN, arg))) {
		if (err != ERANGE && err != EINVAL && err != EOPNOTSUPP)
			die("%s", explain(dev, err, NULL));
		member = arg->cmd.result & RFID_RESULT_RANGE ?
			 field_at(setting->members, arg->cmd.range.offset) : NULL;
		refused = member ? fields & setting_bits(member) : 0;
		fields = refused ? fields & ~refused : 0;
		*arg = value;
	}
	*arg = value;
	return fields;
}

static void save_members(FILE *out, struct device *dev, const struct setting *setting,
			 union argument *arg)
{
	__u32 fields = loadable(dev, setting, arg);
	const struct field *member;

	for (member = setting->members; member->name; member++) {
		json_t *value = field_format(member, arg);

		if (fields & setting_bits(member))
			fprintf(out, "%s = %s\n", setting_member_name(setting, member),
				value_text(value));
		else if (setting_supplied(member, arg) && !(member->attr & READ_ONLY))
			fprintf(out, "# %s is %s, which cannot be set\n",
				setting_member_name(setting, member), value_text(value));
		else if (!(member->attr & READ_ONLY))
			fprintf(out, "# %s was not reported\n",
				setting_member_name(setting, member));
		json_decref(value);
	}
}

/* A streaming reader hides most settings, so it is paused, and resumed at any exit. */
static struct rfid_value resume_mode;
static struct device *paused;

static void resume(void)
{
	int err = paused ? setting_borrow_mode(paused, &resume_mode) : 0;

	if (err) {
		warning("%s: cannot take the reader out of answer mode again: %s", paused->name,
			explain_error(paused, err, &resume_mode.cmd));
		_exit(EXIT_FAILURE);
	}
	paused = NULL;
}

static int read_paused(struct device *dev, const struct setting *setting, union argument *arg)
{
	struct rfid_value answer = { .value = RFID_MODE_ANSWER };
	int err = setting_read(dev, setting, arg);
	sigset_t all;

	if (paused && setting->get == RFID_IOC_GET_MODE)
		arg->value.value = resume_mode.value;
	if (err != EBUSY || paused)
		return err;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, NULL);
	reader_ioctl(dev, RFID_IOC_GET_MODE, &resume_mode);
	err = setting_borrow_mode(dev, &answer);
	if (err)
		die("%s", explain(dev, err, &answer.cmd));
	paused = dev;
	atexit(resume);
	return read_paused(dev, setting, arg);
}

/* A reply that supplies no member leaves zeros, which are not the reader's values. */
static bool understood(const struct setting *setting, const union argument *arg)
{
	return arg->cmd.fields || setting->attr & WHOLE || setting->get == RFID_IOC_GET_INFO ||
	       setting->get == RFID_IOC_GET_LINE;
}

static unsigned int save_settings(FILE *out, struct device *dev, unsigned int identity,
				  union argument *arg)
{
	const struct setting *setting;
	unsigned int count = 0;
	int err;

	for (setting = setting_next(NULL); setting; setting = setting_next(setting)) {
		if ((setting->attr & (UNSAVED | IDENTITY)) != identity ||
		    !setting_readable(dev, setting) || !reader_supports(dev, setting->set))
			continue;
		err = read_paused(dev, setting, arg);
		if (!err && !understood(setting, arg))
			err = EPROTO;
		if (!err && setting->implied && setting->implied(arg))
			continue;
		if (!err)
			save_members(out, dev, setting, arg);
		else if (err == EOPNOTSUPP)
			fprintf(out, "# %s is not supported by this reader\n", setting->name);
		else if (option_given("partial"))
			fprintf(out, "# %s could not be read\n", setting->name);
		else
			die("%s: cannot read %s (--partial would leave it out): %s", dev->name,
			    setting->name, explain_error(dev, err, &arg->cmd));
		count += !err;
	}
	return count;
}

/* For its owner only, since it can hold passwords. An old file stays until the new is whole. */
static void write_file(const char *text)
{
	struct stat st;
	bool special = !stat(path, &st) && !S_ISREG(st.st_mode);
	char *real = realpath(path, NULL);
	char *temporary = strdupa(format("%s.XXXXXX", real ?: path));
	int fd = special ? -1 : mkstemp(temporary), err;
	FILE *file = special ? fopen(path, "we") : fd < 0 ? NULL : fdopen(fd, "w");

	if (!file || fputs(text, file) < 0 || fflush(file) || (!special && fsync(fd)) ||
	    fclose(file) || (!special && rename(temporary, real ?: path))) {
		err = errno;
		if (fd >= 0)
			unlink(temporary);
		die("cannot write %s: %s", path, strerror(err));
	}
	free(real);
}

static void run_save(union argument *arg)
{
	unsigned int count;
	struct device *dev;
	size_t size;
	char *text;
	FILE *out;

	if (options.json && !strcmp(path, "-"))
		die_usage("--json does not apply: the file itself goes to standard output");
	dev = reader_open(false);
	out = die_if_null(open_memstream(&text, &size));
	fprintf(out, "# Settings for 'rfidctl config load'.\nformat = %d\nprotocol = %s\n\n",
		FORMAT_VERSION, reader_info(dev)->protocol);
	count = save_settings(out, dev, 0, arg);
	fputs("\n# The reader's identity, which is loaded only with --identity.\n", out);
	count += save_settings(out, dev, IDENTITY, arg);
	resume();
	if (fclose(out))
		die("out of memory");

	if (!strcmp(path, "-")) {
		fputs(text, stdout);
	} else {
		write_file(text);
		if (options.json)
			print_json(json_pack("{si}", "saved", count));
	}
	free(text);
}

struct header {
	bool has_format;
	char protocol[RFID_NAME_SIZE];
	unsigned int protocol_line;
};

static const char *load_line(struct header *header, char *line, unsigned int number)
{
	size_t len = strcspn(line, "=: \t");
	char *value = line + len + strspn(line + len, " \t");
	__u32 version;

	value = textfile_unquote(value + (*value == '=' || *value == ':'));
	line[len] = '\0';
	if (!header->has_format) {
		header->has_format = true;
		if (!name_same(line, "format") || !parse_quantity(value, NULL, &version))
			return "expected 'format = 1' first, as 'rfidctl config save' writes it";
		if (version != FORMAT_VERSION)
			return format("this rfidctl knows format 1, not %u; update it", version);
		return NULL;
	}
	if (!header->protocol_line) {
		header->protocol_line = number;
		snprintf(header->protocol, sizeof(header->protocol), "%s", value);
		return name_same(line, "protocol") && *value ? NULL :
		       "expected 'protocol = NAME' after the format";
	}
	if (name_same(line, "format") || name_same(line, "protocol"))
		return format("%s is given twice", line);
	return change_add(line, value, number);
}

static void run_load(union argument *arg)
{
	char *text = input_read(path), *rest = text, *line;
	unsigned int number = 0, skipped = 0, loaded = 0;
	struct header header = {};
	const char *problem;
	struct device *dev;

	while ((line = textfile_next_line(&rest))) {
		number++;
		problem = *line ? load_line(&header, line, number) : NULL;
		if (problem)
			die("%s:%u: %s", path, number, problem);
	}
	free(text);
	if (!header.protocol_line)
		die("%s has no 'format' and 'protocol' lines; 'rfidctl config save' writes them",
		    path);

	dev = reader_open(false);
	if (!name_same(header.protocol, reader_info(dev)->protocol))
		die("%s:%u: the file is for %s, but %s is %s; save one from a reader of that kind",
		    path, header.protocol_line, header.protocol, dev->name, dev->info.protocol);
	if (!option_given("identity"))
		skipped = change_drop(IDENTITY);
	change_check_all(dev, path);
	if (!option_given("dry-run"))
		loaded = change_apply_all(dev, false);

	if (options.json)
		print_json(json_pack("{si si si}", "loaded", loaded, "skipped", skipped,
				     "lacking", change_lacking()));
	else if (skipped && !option_given("dry-run"))
		puts("The reader's identity was left alone; --identity loads it too.");
}

const struct command config_commands[] = {
	{ "config save", "write the reader's settings to a file; - is standard output",
	  "config save dock.conf", run_save, { save_options, option_address }, file_operand },
	{ "config load", "check such a file, and then give the reader its settings",
	  "config load dock.conf\nconfig load --dry-run -d rfid1 dock.conf", run_load,
	  { load_options, change_options, option_address }, file_operand },
	{}
};

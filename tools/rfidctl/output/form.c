// SPDX-License-Identifier: GPL-2.0
/* An object as a line: JSON, CSV, the values of --fields, or words for people. */
#include "lib/csv.h"
#include "lib/textfile.h"
#include "output/form.h"
#include "output/print.h"
#include "output/sink.h"
#include "parser/option.h"

#define DECODED_KEYS \
	"scheme", "tag_uri", "id_uri", "gtin", "wiegand26", "wiegand34", "wiegand26_facility", \
	"wiegand26_card", "wiegand34_facility", "wiegand34_card"

struct form form;

/* Scripts count on this order: new columns go at the end. */
static const char *const keys[] = {
	"type", "timestamp", "reader", "address", "seq", "epc", "pc", "tid", "uid", "antenna",
	"rssi", "rssi_raw", "frequency", "reads", "phase", "antennas", "first_seen", "last_seen",
	"memory", "bank", "word", "data", "truncated", "stored", "lost", DECODED_KEYS, "tags",
	"rate", "duration_ms", "buffered", "incomplete", "error", "number", "working",
	"disconnected", "shared_epc", "first_time", "peak_time", "last_time", "peak_rssi",
	"peak_rssi_raw", "line",
};

/* The columns that are printed, in order. One of the user's has its title, the others null. */
static json_t *chosen;

static bool keys_parse(const struct field *field, const char *text)
{
	return kind_string.parse(field, text);
}

const struct kind kind_keys = { "KEY,...", "keys such as epc,rssi", keys_parse };

static const char *find_column(json_t *columns, const char *word)
{
	const char *key;
	json_t *unused;

	if (json_object_get(columns, word))
		return word;
	json_object_foreach(columns, key, unused)
		if (name_same(key, word))
			return key;
	return NULL;
}

static json_t *all_columns(void)
{
	json_t *all = json_object(), *title;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(keys); i++)
		put(all, keys[i], json_null());
	json_array_foreach(form.titles, i, title) {
		const char *name = json_string_value(title);

		while (json_object_get(all, name))
			name = format("columns.%.1000s", name);
		put(all, name, json_incref(title));
	}
	return all;
}

/* Before the reader is asked anything: it may forget the tags that it hands over. */
void form_prepare(void)
{
	/* With these, a missing tag, a departure or a round would pass for a tag that was read. */
	static const char *const mixing[] = { "expect", "presence", "rounds" };
	char *rest = form.fields ? strdupa(form.fields) : NULL, *word;
	json_t *all = all_columns();
	size_t i;

	option_exclude("csv", "json");
	chosen = form.fields ? json_object() : all;
	while ((word = strsep(&rest, ","))) {
		const char *key = find_column(all, textfile_trim(word));

		if (!key)
			die_usage("--fields: '%.80s' is no key; the header of --csv has them all",
				  word);
		if (json_object_get(chosen, key))
			die_usage("--fields has '%.80s' twice", key);
		put(chosen, key, json_incref(json_object_get(all, key)));
	}
	for (i = 0; i < ARRAY_SIZE(mixing); i++)
		if (option_given(mixing[i]) && !json_object_get(chosen, "type"))
			die_usage("--fields needs type with --%s, to tell the lines apart",
				  mixing[i]);
	if (form.path && strcmp(form.path, "-"))
		sink_open(form.path);
}

/* Whether --fields has that key. */
bool form_names(const char *key)
{
	return form.fields && json_object_get(chosen, key);
}

bool form_needs_decoding(void)
{
	static const char *const decoded[] = { DECODED_KEYS };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(decoded); i++)
		if (form_names(decoded[i]))
			return true;
	return false;
}

void form_start(void)
{
	const char *key, *comma = "";
	json_t *unused;
	char *header;
	FILE *file;
	size_t len;

	if (!form.csv)
		return;
	file = die_if_null(open_memstream(&header, &len));
	json_object_foreach(chosen, key, unused) {
		fputs(comma, file);
		csv_write(file, key);
		comma = ",";
	}
	fputc('\n', file);
	fclose(file);
	if (sink_needs_header(die_if_null(header)))
		fputs(header, stdout);
	free(header);
	print_flush();
}

static json_t *value_of(json_t *object, const char *key, json_t *title)
{
	if (json_is_null(title))
		return json_object_get(object, key);
	return json_object_get(json_object_get(object, "columns"), json_string_value(title));
}

static void print_values(json_t *object)
{
	const char *key, *gap = "";
	json_t *title;

	json_object_foreach(chosen, key, title) {
		json_t *value = value_of(object, key, title);
		const char *text = json_is_true(value) ? "true" : json_string_value(value);

		if (!text)
			text = value ? value_text(value) : "";
		fputs(gap, stdout);
		gap = form.csv ? "," : "	";
		if (!form.csv)
			print_text(text);
		else if (!json_is_null(title))
			csv_write(stdout, text);
		else	/* Ours have no quote or line break, and start no formula. */
			printf(strchr(text, ',') ? "\"%s\"" : "%s", text);
	}
}

static json_t *chosen_part(json_t *object)
{
	json_t *part = json_object(), *columns = json_object(), *title;
	const char *key;

	json_object_foreach(chosen, key, title)
		json_object_set_nocheck(json_is_null(title) ? part : columns,
					json_string_value(title) ?: key,
					value_of(object, key, title));
	if (json_object_size(columns))
		put(part, "columns", json_incref(columns));
	json_decref(columns);
	json_decref(object);
	return part;
}

static void print_word(json_t *object, const char *key, bool shown)
{
	if (shown && json_object_get(object, key))
		printf("  %s", value_text(json_object_get(object, key)));
	json_object_del(object, key);
}

static const char *time_of_day(json_t *timestamp)
{
	return format("%.12s", strchr(json_string_value(timestamp), 'T') + 1);
}

static void print_words(json_t *object)
{
	static const char *const details[] = { "timestamp", "seq", "pc", "scheme", "tag_uri" };
	const char *type = value_text(json_object_get(object, "type")), *key;
	json_t *value;
	size_t i;

	fputs(time_of_day(json_object_get(object, "timestamp")), stdout);
	print_word(object, "reader", options.device_count > 1);
	print_word(object, "type", strcmp(type, "tag"));
	print_word(object, "epc", true);
	for (i = 0; i < ARRAY_SIZE(details); i++)
		json_object_del(object, details[i]);
	if (options.addresses.count < 2 && !option_given("passive"))
		json_object_del(object, "address");
	if (json_object_get(object, "rssi"))
		json_object_del(object, "rssi_raw");
	if (json_object_get(object, "peak_rssi"))
		json_object_del(object, "peak_rssi_raw");
	json_object_foreach(object, key, value) {
		if (json_is_object(value))
			print_cells(value);
		else
			printf("  %s=%s", key, strstr(key, "_time") ? time_of_day(value) :
			       json_is_true(value) ? "yes" : value_text(value));
	}
}

/* Releases the object. */
void form_print(json_t *object)
{
	if (options.json)
		return print_json(form.fields ? chosen_part(object) : object);
	if (form.csv || form.fields)
		print_values(object);
	else
		print_words(object);
	putchar('\n');
	print_flush();
	json_decref(object);
}

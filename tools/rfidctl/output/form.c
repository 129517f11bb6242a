// SPDX-License-Identifier: GPL-2.0
/* An object as a line: JSON, CSV, the values of --fields, or words for people. */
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
	"peak_rssi_raw",
};

/* The keys that are printed, in order. */
static json_t *chosen;

static bool keys_parse(const struct field *field, const char *text)
{
	return kind_string.parse(field, text);
}

const struct kind kind_keys = { "KEY,...", "keys such as epc,rssi", keys_parse };

static void choose(const char *word)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(keys); i++)
		if (name_same(keys[i], word))
			return put(chosen, keys[i], json_null());
	die_usage("--fields: '%.80s' is no key; the header of --csv has them all", word);
}

/* Before the reader is asked anything: it may forget the tags that it hands over. */
void form_prepare(void)
{
	char *rest = form.fields ? strdupa(form.fields) : NULL, *word;
	size_t i;

	option_exclude("csv", "json");
	chosen = json_object();
	for (i = 0; !form.fields && i < ARRAY_SIZE(keys); i++)
		choose(keys[i]);
	while ((word = strsep(&rest, ","))) {
		i = json_object_size(chosen);
		choose(textfile_trim(word));
		if (json_object_size(chosen) == i)
			die_usage("--fields has '%.80s' twice", word);
	}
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
		fprintf(file, "%s%s", comma, key);
		comma = ",";
	}
	fputc('\n', file);
	fclose(file);
	if (sink_needs_header(die_if_null(header)))
		fputs(header, stdout);
	free(header);
	print_flush();
}

/* No value has a quote, a tab or a line break in it, or can start a formula. */
static void print_values(json_t *object)
{
	const char *key, *gap = "";
	json_t *unused;

	json_object_foreach(chosen, key, unused) {
		json_t *value = json_object_get(object, key);
		const char *text = json_is_true(value) ? "true" : json_string_value(value);

		if (!text)
			text = value ? value_text(value) : "";
		printf(form.csv && strchr(text, ',') ? "%s\"%s\"" : "%s%s", gap, text);
		gap = form.csv ? "," : "\t";
	}
}

static json_t *chosen_part(json_t *object)
{
	json_t *part = json_object(), *unused;
	const char *key;

	json_object_foreach(chosen, key, unused)
		json_object_set_nocheck(part, key, json_object_get(object, key));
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
	json_object_foreach(object, key, value)
		printf("  %s=%s", key, strstr(key, "_time") ? time_of_day(value) :
		       json_is_true(value) ? "yes" : value_text(value));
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

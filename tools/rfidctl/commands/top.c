// SPDX-License-Identifier: GPL-2.0
#include <curses.h>
#include <unistd.h>

#include "commands/commands.h"
#include "output/homing.h"
#include "output/report.h"
#include "reader/follow.h"
#include "reader/round.h"
#include "reader/target.h"
#include "roster/identity.h"

#define DEFAULT_GONE_MS		10000
#define DEFAULT_INTERVAL_MS	500
#define HEADER_LINES		4
#define MAX_BAR			20
#define MIN_ID			12

enum order { BY_ID, BY_STRENGTH };

static __u32 interval_ms = DEFAULT_INTERVAL_MS, order;
static char wanted_text[200];
static struct identity wanted;
static __u64 reads, lost, rate, rated_reads, rated_ns, next_ns;
static int raw_min = 255, raw_max, first_row;
static char message[512];
static struct presence view = PRESENCE_INIT(view);

static const struct name orders[] = { { "id", BY_ID }, { "rssi", BY_STRENGTH }, {} };

static const struct field top_options[] = {
	{ "sort", "the order of the rows (default id); s changes it", &kind_choice, AT(order),
	  .names = orders },
	{ "find", "home in on the tag with this EPC", &kind_text, AT(wanted_text) },
	{ "interval", "between updates (default 500ms)", &kind_period, AT(interval_ms) },
	{ "gone-after", "drop a tag unseen for this long (default 10s)", &kind_period,
	  AT(view.gone_ms) },
	{ "decode", "show the GS1 identity in place of the EPC", SETS(report_decode, 1) },
	FORM_FIELDS_OPTION,
	{}
};

/* The widths of the columns; 0 leaves one out. */
struct layout {
	int id, tid, reader, count, antenna, rssi, bar, age;
};

static void keep_message(const char *text)
{
	snprintf(message, sizeof(message), "%s", text);
}

static void leave_screen(void)
{
	endwin();
	if (*message)
		fprintf(stderr, "rfidctl: %s\n", message);
}

static void top_start(void)
{
	rated_ns = event_now_ns();
	next_ns = options.json ? rated_ns + interval_ms * NS_PER_MS : 0;
	if (options.json)
		return;
	if (!newterm(NULL, stdout, stdin))
		die("unknown terminal type; set TERM, or use 'rfidctl monitor'");
	warning_hook = keep_message;
	atexit(leave_screen);
	cbreak();
	noecho();
	curs_set(0);
	nodelay(stdscr, true);
	keypad(stdscr, true);
}

static bool is_wanted(const struct rfid_tag *tag)
{
	struct identity id;

	if (wanted.pure)
		return identity_of_tag(tag->id, tag->id_len, &id) &&
		       !memcmp(id.epc, wanted.epc, sizeof(id.epc));
	return 2U * tag->id_len == wanted.digits && !memcmp(tag->id, wanted.epc, tag->id_len);
}

static void top_event(const struct device *dev, const struct rfid_event *event)
{
	const struct rfid_tag *tag = &event->tag;

	if (event->type == RFID_EVENT_TAG) {
		if (*wanted_text && !is_wanted(tag))
			return;
		homing_add(tag);
		report_is_new(&view, dev, event);
		reads++;
		if (tag->flags & RFID_TAG_RSSI_RAW && tag->rssi_raw < raw_min)
			raw_min = tag->rssi_raw;
		if (tag->flags & RFID_TAG_RSSI_RAW && tag->rssi_raw > raw_max)
			raw_max = tag->rssi_raw;
	} else if (options.json) {
		report_other(dev, event);
	} else if (event->type == RFID_EVENT_OVERFLOW) {
		lost += event->lost;
	} else if (event->type == RFID_EVENT_READER_LOST) {
		warning("%s: address %u: the reader has stopped answering", dev->name,
			event->address);
	} else if (event->type == RFID_EVENT_ANTENNA_FAULT) {
		warning("%s: an antenna is not connected", dev->name);
	} else if (event->type == RFID_EVENT_READER_BACK) {
		*message = '\0';
	}
}

/* Where a reader gives no strength, how often a tag is read is the best sign of it. */
static int compare_strength(const struct presence_tag *a, const struct presence_tag *b)
{
	const int known = RFID_TAG_RSSI | RFID_TAG_RSSI_RAW;

	if ((a->tag_flags ^ b->tag_flags) & known)
		return (b->tag_flags & known) - (a->tag_flags & known);
	if (a->tag_flags & known)
		return b->rssi_dbm - a->rssi_dbm ?: b->rssi_raw - a->rssi_raw;
	return (b->reads > a->reads) - (b->reads < a->reads);
}

/* Among equals by identity, so that rows stay where they are. */
static int compare_rows(const void *left, const void *right)
{
	const struct presence_tag *a = *(struct presence_tag *const *)left;
	const struct presence_tag *b = *(struct presence_tag *const *)right;

	return (order == BY_STRENGTH ? compare_strength(a, b) : 0) ?:
	       memcmp(a->id, b->id, sizeof(a->id)) ?: memcmp(a->tid, b->tid, sizeof(a->tid)) ?:
	       a->id_len - b->id_len;
}

static struct presence_tag **sorted_rows(void)
{
	struct presence_tag **rows = die_if_null(calloc(view.count + 1, sizeof(*rows))), *seen;
	size_t n = 0;

	TAILQ_FOREACH(seen, &view.tags, link)
		rows[n++] = seen;
	qsort(rows, n, sizeof(*rows), compare_rows);
	return rows;
}

static const char *text_of(json_t *object, const char *key, const char *other)
{
	json_t *value = json_object_get(object, key) ?: json_object_get(object, other);

	return value ? format("%s", value_text(value)) : "-";
}

static const char *id_of(json_t *object)
{
	const char *uri = json_string_value(json_object_get(object, "id_uri"));

	return uri ? uri + strlen("urn:epc:id:") : text_of(object, report_id_key(object), NULL);
}

static int width_of(const struct layout *l)
{
	return l->id + l->tid + l->reader + l->count + l->antenna + l->rssi + l->bar + l->age;
}

/* Takes from a column what the screen lacks, down to a least width. */
static void squeeze(struct layout *l, int *column, int least)
{
	int excess = width_of(l) - COLS;

	if (excess > 0 && *column > least)
		*column = *column - excess > least ? *column - excess : least;
}

static void drop(struct layout *l, int *column)
{
	if (width_of(l) > COLS)
		*column = 0;
}

static struct layout lay_out(json_t *objects)
{
	struct layout l = {
		.id = MIN_ID, .count = 8, .antenna = 5, .rssi = 6, .bar = MAX_BAR + 2, .age = 6,
		.reader = options.device_count > 1 || options.addresses.count > 1 ? 12 : 0,
	};
	json_t *object;
	size_t i;

	json_array_foreach(objects, i, object) {
		int id = strlen(id_of(object));
		int tid = json_string_length(json_object_get(object, "tid"));

		if (id > l.id)
			l.id = id;
		if (tid && tid + 2 > l.tid && strcmp(report_id_key(object), "tid"))
			l.tid = tid + 2;
	}
	squeeze(&l, &l.bar, 8);
	squeeze(&l, &l.tid, MIN_ID);
	squeeze(&l, &l.id, 24);
	drop(&l, &l.reader);
	drop(&l, &l.tid);
	squeeze(&l, &l.id, MIN_ID);
	drop(&l, &l.rssi);
	drop(&l, &l.antenna);
	drop(&l, &l.bar);
	drop(&l, &l.age);
	return l;
}

/* A negative width aligns left. Ids differ at their ends, so a long text loses its start. */
static void add_cell(const char *text, int width, int gap)
{
	int room = abs(width) - gap, len = strlen(text);

	if (!width || getcurx(stdscr) + abs(width) > COLS)
		return;
	if (len > room)
		text = format("<%s", text + len - room + 1);
	printw("%*s%*s", gap, "", width < 0 ? -room : room, text);
}

/* Raw values have no known scale, so they are ranked among those seen. */
static const char *bar_of(const struct presence_tag *seen, int width)
{
	int value = seen->rssi_dbm - HOMING_WEAKEST_DBM;
	int span = HOMING_STRONGEST_DBM - HOMING_WEAKEST_DBM;

	if (!(seen->tag_flags & (RFID_TAG_RSSI | RFID_TAG_RSSI_RAW)) || width < 1)
		return "";
	if (!(seen->tag_flags & RFID_TAG_RSSI)) {
		value = seen->rssi_raw - raw_min + 1;
		span = raw_max - raw_min + 1;
	}
	value = value < 0 ? 0 : value > span ? span : value;
	return format("%.*s", 1 + value * (width - 1) / span, "####################");
}

static void draw_cells(const struct layout *l, int y, const char *const cells[8])
{
	move(y, 0);
	add_cell(cells[0], -l->id, 0);
	add_cell(cells[1], -l->tid, 2);
	add_cell(cells[2], -l->reader, 2);
	add_cell(cells[3], l->count, 1);
	add_cell(cells[4], l->antenna, 1);
	add_cell(cells[5], l->rssi, 1);
	add_cell(cells[6], -l->bar, 2);
	add_cell(cells[7], l->age, 1);
}

static void draw_row(const struct layout *l, int y, const struct presence_tag *seen, json_t *object,
		     __u64 now)
{
	unsigned int age = now > seen->last_ns ? (now - seen->last_ns) / NS_PER_S : 0;
	const char *const cells[8] = {
		strdupa(id_of(object)), strdupa(text_of(object, "tid", NULL)),
		strdupa(format("%s:%u", seen->dev->name, seen->address)),
		strdupa(text_of(object, "reads", NULL)),
		strdupa(text_of(object, "antenna", "antennas")),
		strdupa(text_of(object, "rssi", "rssi_raw")),
		bar_of(seen, l->bar - 2), format("%us", age),
	};

	attrset(age ? A_DIM : A_NORMAL);
	draw_cells(l, y, cells);
}

static unsigned long long total(const char *counter)
{
	unsigned long long sum = 0;
	unsigned int i;

	for (i = 0; i < options.device_count; i++)
		sum += device_counter(follow_sources[i].dev.name, counter);
	return sum;
}

static void draw_header(size_t shown)
{
	unsigned long long checksum = total("checksum_errors") + total("bad_frames");
	unsigned long long uart = total("uart_errors"), timeouts = total("timeouts");
	const char *errors = format("errors: %llu checksum, %llu UART, %s; %llu lost", checksum,
				    uart, format_count(timeouts, "timeout"),
				    (unsigned long long)lost);
	const char *where;

	if ((int)strlen(errors) > COLS)
		errors = format("%s, %llu lost", format_count(checksum + uart + timeouts, "error"),
				(unsigned long long)lost);
	mvaddnstr(1, 0, errors, COLS);
	where = options.device_count > 1 ? format("%u devices", options.device_count) :
		*follow_sources[0].dev.name ? follow_sources[0].dev.name : "no reader";
	mvaddnstr(0, 0, format("%s: %s, %s/s", where, format_count(view.count, "tag"),
			       format_count(rate, "read")), COLS);
	if (*message)
		mvaddnstr(2, 0, message, COLS);
	else if (shown < view.count)
		mvaddnstr(2, 0, format("rows %d to %zu; arrows scroll, s sorts, q quits",
				       first_row + 1, first_row + shown), COLS);
}

static void draw(__u64 now)
{
	static const char *const titles[] = {
		"ID", "TID", "READER", "COUNT", "ANT", "RSSI", "SIGNAL", "AGE"
	};
	int room = getmaxy(stdscr) > HEADER_LINES ? LINES - HEADER_LINES : 0, i;
	struct presence_tag **rows = sorted_rows();
	json_t *objects = json_array();
	struct layout layout;

	if (first_row > (int)view.count - room)
		first_row = (int)view.count - room;
	if (first_row < 0)
		first_row = 0;
	for (i = 0; i < room && rows[first_row + i]; i++)
		json_array_append_new(objects, report_seen_object("tag", rows[first_row + i], now));
	layout = lay_out(objects);

	erase();
	attrset(A_NORMAL);
	draw_header(i);
	attrset(A_REVERSE);
	draw_cells(&layout, HEADER_LINES - 1, titles);
	while (i--)
		draw_row(&layout, HEADER_LINES + i, rows[first_row + i], json_array_get(objects, i),
			 now);
	refresh();
	json_decref(objects);
	free(rows);
}

static void draw_homing(void)
{
	erase();
	attrset(A_NORMAL);
	draw_header(view.count);
	homing_draw(HEADER_LINES - 1, wanted_text);
	refresh();
}

static void print_rows(void)
{
	struct presence_tag **rows = sorted_rows(), **row;

	for (row = rows; *row; row++)
		form_print(report_seen_object("seen", *row, (*row)->last_ns));
	free(rows);
}

/* Returns true if a key, or a change of size, calls for a new picture. */
static bool read_keys(void)
{
	int key, page = LINES - HEADER_LINES;
	bool any = false;

	while (!options.json && (key = getch()) != ERR) {
		follow_finished |= key == 'q' || key == 'Q';
		order ^= key == 's' || key == 'S';
		first_row += (key == KEY_DOWN) - (key == KEY_UP) +
			     page * ((key == KEY_NPAGE) - (key == KEY_PPAGE));
		any = true;
	}
	return any;
}

static __u64 top_tick(__u64 now)
{
	if (!read_keys() && now < next_ns)
		return next_ns;
	presence_expire(&view, now);
	if (now >= rated_ns + NS_PER_S) {
		rate = (reads - rated_reads) * NS_PER_S / (now - rated_ns);
		rated_reads = reads;
		rated_ns = now;
	}
	if (now >= next_ns) {
		homing_step();
		next_ns = now + interval_ms * NS_PER_MS;
	}
	if (options.json)
		print_rows();
	else if (*wanted_text)
		draw_homing();
	else
		draw(now);
	return next_ns;
}

/* With a mask, the tags around it do not take its turns on the air. */
static void aim(struct rfid_inventory *round)
{
	const char *problem = identity_parse_words(wanted_text, &wanted);

	if (problem)
		die_usage("--find: %s", problem);
	option_exclude_all("find", "sort", "there is only one tag");
	if (round->flags || option_given("passive") || wanted.pure ||
	    wanted.digits >= 2 * RFID_MASK_SIZE)
		return;
	round->flags = RFID_INVENTORY_MASK;
	round->mask = (struct rfid_mask){ RFID_BANK_EPC, 16 * EPC_WORD, 4 * wanted.digits };
	memcpy(round->mask.data, wanted.epc, sizeof(round->mask.data));
}

static void run_top(union argument *arg)
{
	const struct follower follower = {
		top_start, top_event, top_tick, !options.json && isatty(STDIN_FILENO)
	};

	if (!options.json && !isatty(STDOUT_FILENO))
		die_usage("top needs a terminal; use --json, or 'rfidctl monitor'");
	if (!options.json && form.fields)
		die_usage("--fields needs --json");
	if (*wanted_text)
		aim(&arg->inventory);
	if (!view.gone_ms)
		view.gone_ms = DEFAULT_GONE_MS;
	follow(&follower, arg);
}

const struct command top_commands[] = {
	{ "top", "show a live table of the tags in view; q quits",
	  "top\ntop --tid --gone-after 1m\ntop --all --decode\ntop --sort rssi\n"
	  "top --find 3034F4D2A8607B4000003039",
	  run_top, { top_options, follow_options, filter_options, round_options,
		     password_options },
	  .request = RFID_IOC_START_INVENTORY },
	{}
};

// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "commands/commands.h"
#include "lib/gs1.h"
#include "lib/textfile.h"
#include "output/report.h"

#define EXPECTED	"expected an EPC of up to 62 bytes in hex"
#define MAX_TITLE_LINES	10

static const char *epc_text;
static __u32 wiegand_offset;

static const struct field decode_options[] = {
	{ "wiegand-offset", "the Wiegand numbers start at byte N (default: the last bytes)",
	  &kind_number, AT(wiegand_offset) },
	{}
};

static const struct field epc_operand[] = { { "HEX", NULL, &kind_string, AT(epc_text) }, {} };

static bool decode(const char *text)
{
	const __u32 *offset = option_given("wiegand-offset") ? &wiegand_offset : NULL;
	__u8 epc[RFID_EPC_MAX];
	int digits = parse_hex(text, epc, sizeof(epc));
	static unsigned int done;
	struct gs1 gs1;
	json_t *object, *hex;

	if (digits <= 0)
		return false;
	/* Published identities often lack the zeros that fill their last word. */
	if (gs1_decode(epc, (digits + 1) / 2, &gs1) && 4U * digits >= gs1.bits)
		digits = (digits + 3) / 4 * 4;
	object = json_object();
	hex = value_hex(epc, (digits + 1) / 2);
	put(object, "epc", json_stringn(json_string_value(hex), digits));
	json_decref(hex);
	if (!options.json)
		put_string(object, "scheme", "none (not a GS1 identity)");
	if (digits % 2)
		warning("%.130s is not whole bytes, so it has no Wiegand numbers", text);
	else
		epc_describe(object, epc, digits / 2, offset);
	if (offset && *offset + 3ULL > digits / 2U)
		warning("--wiegand-offset leaves fewer than three bytes of %.130s", text);
	if (done++ && !options.json)
		putchar('\n');
	print_object(object);
	print_flush();
	return true;
}

/* Lines come one by one, so that a pipe is served at once. UTF-16 loses its zero bytes. */
static bool read_line(char *line, size_t size, unsigned int number)
{
	static int previous;
	size_t len = 0;
	int c;

	while ((c = getchar()) != EOF) {
		bool after_return = previous == '\r';

		previous = c ?: previous;
		if (!c || (number == 1 && !len && c >= 0xbb) || (c == '\n' && after_return))
			continue;
		if (c == '\n' || c == '\r')
			break;
		if (len == size - 1)
			die("line %u is longer than %zu bytes", number, len);
		line[len++] = c;
	}
	if (ferror(stdin))
		die("cannot read standard input: %m");
	line[len] = '\0';
	return len || c != EOF;
}

/* Takes the next cell of a row, without its quotes. */
static char *next_cell(char **row, char separator)
{
	char *cell = *row, *c;
	bool quoted = false;

	for (c = cell; *c && (quoted || *c != separator); c++)
		quoted ^= *c == '"';
	*row = *c ? c + 1 : NULL;
	*c = '\0';
	cell = textfile_trim(cell);
	/* Spreadsheets keep leading zeros as ="0123" or '0123. */
	cell = textfile_unquote(cell + (*cell == '='));
	return cell + (*cell == '\'');
}

struct table {
	char separator;		/* 0 until a header has been seen */
	unsigned int column;
};

static bool take_header(struct table *table, const char *line)
{
	static const struct name titles[] = {
		{ "epc" }, { "epcs" }, { "epc-hex" }, { "epc (hex)" }, { "epc-id" }, { "hex" },
		{ "tag-id" }, {}
	};
	const char *separator;
	__u32 unused;

	for (separator = ",;\t|"; *separator; separator++) {
		char *row = strdupa(line);

		for (table->column = 0; row; table->column++) {
			if (name_parse(titles, next_cell(&row, *separator), &unused)) {
				table->separator = *separator;
				return true;
			}
		}
	}
	return false;
}

/* The EPC of a line, which is empty if the line has none; NULL if the column is missing. */
static const char *epc_of(const struct table *table, char *row)
{
	size_t len = strlen(row);
	const char *cell = NULL;
	unsigned int i;

	if (*row == '#' || !row[strspn(row, ",;|\t \"\x1a")])
		return "";
	if (!table->separator) {
		while (strchr(",; \t", row[len - 1]))
			row[--len] = '\0';
		return next_cell(&row, '\0');
	}
	for (i = 0; i <= table->column; i++)
		cell = row ? next_cell(&row, table->separator) : NULL;
	return cell;
}

/* Returns whether there was an EPC. Only a header makes a title of the lines above it. */
static bool decode_input(void)
{
	char buffer[4096], problem[256] = "";
	struct table table = {};
	unsigned int number = 0;
	bool started = false;
	const char *epc;

	while (read_line(buffer, sizeof(buffer), ++number)) {
		if (!started && !table.separator && take_header(&table, buffer)) {
			*problem = '\0';
			continue;
		}
		epc = epc_of(&table, buffer);
		if (!epc)
			die("line %u ends before the epc column; a row must be one line", number);
		if (!*epc)
			continue;
		if (!*problem && decode(epc)) {
			started = true;
			continue;
		}
		if (!*problem)
			snprintf(problem, sizeof(problem), "line %u: " EXPECTED "%s, not '%.80s'",
				 number, table.separator ? "" : ", or a header with an epc column",
				 epc);
		if (started || table.separator || number > MAX_TITLE_LINES)
			break;
	}
	if (*problem)
		die("%s", problem);
	return started;
}

static void run_decode(union argument *arg)
{
	if (!epc_text && isatty(STDIN_FILENO))
		die_usage("HEX is missing");
	if (epc_text && strcmp(epc_text, "-")) {
		if (!decode(textfile_unquote(strdupa(epc_text))))
			die_usage(EXPECTED ", not '%.80s'", epc_text);
	} else if (!decode_input() && !epc_text) {
		die_usage("HEX is missing");
	}
}

const struct command decode_commands[] = {
	{ "decode", "show the GS1 identity and Wiegand numbers of an EPC",
	  "decode 3034F4D2A8607B4000003039\ndecode --json - < epcs.txt",
	  run_decode, { decode_options }, epc_operand },
	{}
};

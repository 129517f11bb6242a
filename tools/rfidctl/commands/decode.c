// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "commands/commands.h"
#include "lib/textfile.h"
#include "output/report.h"

static const char *epc_text;
static __u32 wiegand_offset;

static const struct field decode_options[] = {
	{ "wiegand-offset", "the Wiegand numbers start at byte N (default: the last bytes)",
	  &kind_number, AT(wiegand_offset) },
	{}
};

static const struct field epc_operand[] = { { "HEX", NULL, &kind_string, AT(epc_text) }, {} };

/* Published EPCs often lack the zeros that fill their last word. */
static bool decode(const char *text)
{
	__u8 epc[RFID_EPC_MAX];
	int digits = parse_hex(text, epc, sizeof(epc));
	json_t *object;
	size_t len;

	if (digits <= 0)
		return false;
	len = (digits + 3) / 4 * 2;
	object = json_object();
	put(object, "epc", value_hex(epc, len));
	if (!options.json)
		put_string(object, "scheme", "none (not a GS1 identity)");
	epc_describe(object, epc, len, option_given("wiegand-offset") ? &wiegand_offset : NULL);
	print_object(object);
	return true;
}

static void run_decode(union argument *arg)
{
	const char *expected = "expected an EPC of up to 62 bytes in hex";
	unsigned int number = 0, done = 0;
	char buffer[1024], *line;

	if (!epc_text && isatty(STDIN_FILENO))
		die_usage("HEX is missing");
	if (epc_text && strcmp(epc_text, "-")) {
		if (!decode(epc_text))
			die_usage("%s, not '%.80s'", expected, epc_text);
		return;
	}
	while (fgets(buffer, sizeof(buffer), stdin)) {
		bool whole = strchr(buffer, '\n') || feof(stdin);

		line = textfile_trim(buffer + (!number++ &&
					       !strncmp(buffer, "\xef\xbb\xbf", 3) ? 3 : 0));
		if (whole && !*line)
			continue;
		if (done++ && !options.json)
			putchar('\n');
		if (!whole || !decode(line))
			die("line %u: %s, not '%.80s'", number, expected, line);
		print_flush();
	}
	if (ferror(stdin))
		die("cannot read standard input: %m");
	if (!done && !epc_text)
		die_usage("HEX is missing");
}

const struct command decode_commands[] = {
	{ "decode", "show the GS1 identity and Wiegand numbers of an EPC",
	  "decode 3034F4D2A8607B4000003039\ndecode --json - < epcs.txt",
	  run_decode, { decode_options }, epc_operand },
	{}
};

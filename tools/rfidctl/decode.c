// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "rfidctl.h"

static const char *epc_text;
static __u32 wiegand_offset;

static const struct field decode_options[] = {
	{ "wiegand-offset", "the Wiegand numbers start at byte N (default: the last bytes)",
	  &kind_number, AT(wiegand_offset) },
	{}
};

static const struct field epc_operand[] = { { "HEX", NULL, &kind_string, AT(epc_text) }, {} };

/* Between its parity bits, a Wiegand frame has a facility code and a 16-bit card number. */
static void put_wiegand(json_t *object, const __u8 *epc, size_t len, size_t bytes)
{
	size_t first = given("wiegand-offset") ? wiegand_offset : len - bytes, i;
	size_t bits = 8 * bytes + 2;
	__u32 number = 0;

	if (len < bytes || first > len - bytes)
		return;
	for (i = 0; i < bytes; i++)
		number = number << 8 | epc[first + i];
	put_int(object, format("wiegand%zu", bits), number);
	put_int(object, format("wiegand%zu_facility", bits), number >> 16);
	put_int(object, format("wiegand%zu_card", bits), number & 0xffff);
}

void put_decoded(json_t *object, const __u8 *epc, size_t len)
{
	put_gs1(object, epc, len);
	put_wiegand(object, epc, len, 3);
	put_wiegand(object, epc, len, 4);
}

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
	put(object, "epc", json_hex(epc, len));
	if (!opts.json)
		put_string(object, "scheme", "none (not a GS1 identity)");
	put_decoded(object, epc, len);
	print_object(object);
	return true;
}

static void run_decode(void)
{
	const char *expected = "expected an EPC of up to 62 bytes in hex";
	unsigned int number = 0, done = 0;
	char buffer[1024], *line;

	if (!epc_text && isatty(STDIN_FILENO))
		usage_error("HEX is missing");
	if (epc_text && strcmp(epc_text, "-")) {
		if (!decode(epc_text))
			usage_error("%s, not '%.80s'", expected, epc_text);
		return;
	}
	while (fgets(buffer, sizeof(buffer), stdin)) {
		bool whole = strchr(buffer, '\n') || feof(stdin);

		line = trim(buffer + (!number++ && !strncmp(buffer, "\xef\xbb\xbf", 3) ? 3 : 0));
		if (whole && !*line)
			continue;
		if (done++ && !opts.json)
			putchar('\n');
		if (!whole || !decode(line))
			die("line %u: %s, not '%.80s'", number, expected, line);
		flush_output();
	}
	if (ferror(stdin))
		die("cannot read standard input: %m");
	if (!done && !epc_text)
		usage_error("HEX is missing");
}

const struct command decode_commands[] = {
	{ "decode", "show the GS1 identity and Wiegand numbers of an EPC",
	  "decode 3034F4D2A8607B4000003039\ndecode --json - < epcs.txt",
	  run_decode, { decode_options }, epc_operand },
	{}
};

// SPDX-License-Identifier: GPL-2.0
/* decode and encode */
#include <unistd.h>

#include "commands/commands.h"
#include "lib/gs1.h"
#include "output/report.h"
#include "roster/identity.h"

static const char *operand;
static char gtin[40], sscc[40], serial[40];
static __u32 wiegand_offset, prefix_length;

static const struct field decode_options[] = {
	{ "wiegand-offset", "the Wiegand numbers start at byte N (default: the last bytes)",
	  &kind_number, AT(wiegand_offset) },
	{}
};

static const struct field encode_options[] = {
	{ "gtin", "in place of a URI: the digits of a product's barcode", &kind_text, AT(gtin) },
	{ "serial", "and the serial of this item", &kind_text, AT(serial) },
	{ "sscc", "or the 18 digits of a shipping container", &kind_text, AT(sscc) },
	{ "prefix-length", "for both: digits in the company prefix, 6 to 12", &kind_number,
	  AT(prefix_length) },
	{}
};

static const struct field epc_operand[] = { { "HEX", NULL, &kind_string, AT(operand) }, {} };
static const struct field uri_operand[] = { { "URI", NULL, &kind_string, AT(operand) }, {} };

static json_t *epc_object(const struct identity *id)
{
	return json_pack("{ss#}", "epc", identity_hex(id->epc, (id->digits + 1) / 2),
			 (int)id->digits);
}

static void decode(const struct identity *id)
{
	const __u32 *offset = option_given("wiegand-offset") ? &wiegand_offset : NULL;
	json_t *object = epc_object(id);
	const char *hex = json_string_value(json_object_get(object, "epc"));
	static unsigned int done;

	if (!options.json)
		put_string(object, "scheme", "none (not a GS1 identity)");
	if (id->digits % 2)
		warning("%s is not whole bytes, so it has no Wiegand numbers", hex);
	else
		epc_describe(object, id->epc, id->digits / 2, offset);
	if (offset && *offset + 3ULL > id->digits / 2)
		warning("--wiegand-offset leaves fewer than three bytes of %s", hex);
	if (done++ && !options.json)
		putchar('\n');
	print_object(object);
}

static void encode(const struct identity *id)
{
	json_t *object = epc_object(id);

	epc_describe(object, id->epc, id->digits / 2, NULL);
	print_value(object, "epc");
}

/* Takes the operand, or else each row of standard input. */
static void convert(const char *(*parse)(const char *, struct identity *),
		    void (*print)(const struct identity *))
{
	bool any = operand;
	struct identity id;
	const char *problem;
	struct csv *table;

	if (operand && strcmp(operand, "-")) {
		problem = parse(operand, &id);
		if (problem)
			die_usage("%s", problem);
		return print(&id);
	}
	table = operand || !isatty(STDIN_FILENO) ? table_open("-", 0) : NULL;
	for (; table && table_next(table, parse, &id); any = true) {
		print(&id);
		print_flush();
	}
	if (!any)
		die_usage("%s is missing", options.command->operand->name);
}

static void run_decode(union argument *arg)
{
	convert(identity_parse, decode);
}

static const char *parse_uri(const char *text, struct identity *id)
{
	const char *problem = identity_parse(text, id);

	if (!id->is_uri)
		return format("expected a URI such as %s, not '%.80s'",
			      "urn:epc:id:sgtin:9520123.045678.77", text);
	if (!problem && !id->pure && option_given("filter"))
		return format("--filter is for an id URI; '%.80s' has its own", text);
	return problem;
}

static void run_encode(union argument *arg)
{
	static char uri[GS1_URI_SIZE];
	const char *key = *gtin ? gtin : sscc, *problem;
	bool by_key = *key;

	option_exclude("gtin", "sscc");
	if (!*gtin != !*serial)
		die_usage("--gtin and --serial go together");
	if (by_key != option_given("prefix-length"))
		die_usage("--prefix-length goes with --gtin or --sscc, which need it");
	if (by_key && operand)
		die_usage("give a URI or --%s, not both", *gtin ? "gtin" : "sscc");
	if (by_key) {
		problem = gs1_key_uri(key, prefix_length, *gtin ? serial : NULL, uri);
		if (problem)
			die_usage("'%s' cannot be encoded: %s", key, problem);
		operand = uri;
	}
	convert(parse_uri, encode);
}

const struct command decode_commands[] = {
	{ "decode", "show the GS1 identity and Wiegand numbers of an EPC",
	  "decode 3034F4D2A8607B4000003039\ndecode --json - < epcs.txt",
	  run_decode, { decode_options }, epc_operand },
	{ "encode", "print the EPC of a GS1 identity",
	  "encode urn:epc:tag:sgtin-96:1.9520123.045678.77\n"
	  "encode --gtin 9520123456788 --prefix-length 7 --serial 77 --filter 1\n"
	  "encode - < uris.txt",
	  run_encode, { encode_options, identity_options }, uri_operand },
	{}
};

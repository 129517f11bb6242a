// SPDX-License-Identifier: GPL-2.0
/* An EPC in hex or as a URI, typed or out of a spreadsheet's cell. */
#include "base/parse.h"
#include "lib/gs1.h"
#include "lib/textfile.h"
#include "roster/identity.h"

#define MAX_TEXT	400
#define RAW_URI		"urn:epc:raw:"

static __u32 filter;

static bool filter_parse(const struct field *field, const char *text)
{
	return parse_number(text, field->ptr) && filter <= GS1_MAX_FILTER;
}

static const struct kind kind_filter = { "N", "a filter value from 0 to 7", filter_parse };

const struct field identity_options[] = {
	{ "filter", "the GS1 filter value, where a URI has none (default 0)", &kind_filter,
	  AT(filter) },
	{}
};

/* Such as 3.03E+23, which is how a spreadsheet shows a long row of digits. */
static bool is_scientific(const char *text)
{
	size_t len = strspn(text, "0123456789.,");

	return len && (text[len] == 'E' || text[len] == 'e') &&
	       (text[len + 1] == '+' || strpbrk(text, ".,"));
}

/* BITS.xHEX */
static bool take_raw(const char *text, struct identity *id)
{
	char *hex;
	unsigned long bits = strtoul(text, &hex, 10);
	int digits = strncasecmp(hex, ".x", 2) ? 0 : parse_hex(hex + 2, id->epc, sizeof(id->epc));

	id->digits = digits;
	return digits > 0 && bits == 4UL * digits;
}

static const char *take_uri(const char *text, struct identity *id)
{
	const char *problem = NULL;
	size_t len = 0;

	id->is_uri = true;
	if (!strncasecmp(text, RAW_URI, strlen(RAW_URI))) {
		if (!take_raw(text + strlen(RAW_URI), id))
			problem = "it takes a number of bits, .x and as much hex";
	} else {
		problem = gs1_encode(text, filter, id->epc, &len);
		id->digits = 2 * len;
		id->pure = !strncasecmp(text, GS1_ID_URI, strlen(GS1_ID_URI));
	}
	return problem ? format("'%.120s' cannot be encoded: %s", text, problem) : NULL;
}

/* Returns NULL, or what is wrong. */
const char *identity_parse(const char *original, struct identity *id)
{
	char copy[MAX_TEXT + 1], *text = copy;
	struct gs1 gs1;
	int digits = 0;
	size_t len = snprintf(copy, sizeof(copy), "%s", original);

	*id = (struct identity){};
	if (len <= MAX_TEXT) {
		/* What is left of another alphabet must not pass for a serial's '?'. */
		if (strncasecmp(text, "urn:", 4))
			textfile_to_ascii(text, len);
		/* Spreadsheets keep leading zeros as ="0123" or '0123. */
		text = textfile_unquote(text + (*text == '='));
		text += *text == '\'';
		if (!strncasecmp(text, "urn:", 4) && (!strchr(text, '?') || strchr(original, '?')))
			return take_uri(text, id);
		/* These would be between two cells. */
		if (!strpbrk(text, "\t\n"))
			digits = parse_hex(text, id->epc, sizeof(id->epc));
	}
	if (digits <= 0 && is_scientific(text))
		return format("expected an EPC, not '%.80s', %s; %s", text,
			      "which a spreadsheet has made of one",
			      "format the column as text, and enter the EPCs again");
	if (digits <= 0)
		return format("expected an EPC of up to %d bytes in hex, or a URI, not '%.80s'",
			      RFID_EPC_MAX, original);

	/* Published identities often lack the zeros that fill their last word. */
	if (digits % 4 && gs1_decode(id->epc, (digits + 1) / 2, &gs1) && 4U * digits >= gs1.bits)
		digits = (digits + 3) / 4 * 4;
	id->digits = digits;
	return NULL;
}

/* The same, for an EPC that a tag can have. */
const char *identity_parse_words(const char *text, struct identity *id)
{
	const char *problem = identity_parse(text, id);

	if (problem || id->digits % 4 == 0)
		return problem;
	return format("'%.130s' is not whole words of four hex digits%s", text,
		      text[strspn(text, "0123456789")] ? "" :
		      "; has a spreadsheet dropped its leading zeros?");
}

/* What the id URI of a tag would be parsed as. Returns false if it has none. */
bool identity_of_tag(const __u8 *epc, size_t len, struct identity *id)
{
	struct gs1 gs1;

	return gs1_decode(epc, len, &gs1) && !take_uri(gs1.id_uri, id);
}

const char *identity_hex(const __u8 *epc, size_t len)
{
	json_t *hex = value_hex(epc, len);
	const char *text = format("%s", json_string_value(hex));

	json_decref(hex);
	return text;
}

// SPDX-License-Identifier: GPL-2.0
/* The kinds of value: each is parsed from text and formatted as JSON. */
#include <ctype.h>
#include <endian.h>
#include <stdint.h>

#include "base/parse.h"
#include "lib/textfile.h"
#include "parser/field.h"

#define MINUS_SIGN	"\xe2\x88\x92"

static __u32 *word(const struct field *field)
{
	return field->ptr;
}

static bool number_parse(const struct field *field, const char *text)
{
	/* Gen2 calls its sessions S0 to S3. */
	if (!strcmp(field->name, "session") && tolower((unsigned char)*text) == 's')
		return parse_number(text + 1, word(field));
	return name_parse(field->names, text, word(field)) ||
	       parse_quantity(text, field->unit, word(field));
}

static json_t *number_format(const struct field *field)
{
	return value_name(field->names, *word(field));
}

const struct kind kind_number = { "N", "a whole number", number_parse, number_format };

static bool signed_parse(const struct field *field, const char *text)
{
	size_t sign = strncmp(text, MINUS_SIGN, 3) ? *text == '-' : 3;
	__u32 value;

	/* A signal's strength in dBm is negative; other numbers are on the reader's own scale. */
	if (!parse_quantity(text + sign, sign ? field->unit : NULL, &value) || value > INT32_MAX)
		return false;
	*word(field) = sign ? -value : value;
	return true;
}

static json_t *signed_format(const struct field *field)
{
	return json_integer((__s32)*word(field));
}

const struct kind kind_signed = { "N", "a whole number", signed_parse, signed_format };

static bool choice_parse(const struct field *field, const char *text)
{
	return name_parse(field->names, text, word(field));
}

const struct kind kind_choice = { NULL, NULL, choice_parse, number_format };

static bool switch_parse(const struct field *field, const char *text)
{
	return name_parse(name_switches, text, word(field));
}

static json_t *switch_format(const struct field *field)
{
	return *word(field) > 1 ? json_integer(*word(field)) : json_boolean(*word(field));
}

const struct kind kind_switch = { "on|off", "on or off", switch_parse, switch_format };

static bool period_parse(const struct field *field, const char *text)
{
	return parse_period(text, word(field));
}

const struct kind kind_period = {
	"PERIOD", "a period such as 500ms, 2s or 5m", period_parse, .unit = " ms"
};

static bool string_parse(const struct field *field, const char *text)
{
	*(const char **)field->ptr = die_if_null(strdup(text));
	return *text;
}

const struct kind kind_string = { "FILE", "a name", string_parse };

static bool text_parse(const struct field *field, const char *text)
{
	size_t len = strlen(text);
	char *c;

	if (!len || len >= field->size)
		return false;
	memcpy(field->ptr, text, len + 1);
	for (c = field->ptr; field->names && *c; c++)
		*c = tolower((unsigned char)*c);
	if (field->len)
		*field->len = len;
	return true;
}

static json_t *text_format(const struct field *field)
{
	return value_escaped(field->ptr, *field->len);
}

const struct kind kind_text = { "TEXT", "a short text", text_parse, text_format, " bytes" };

static bool hex_parse(const struct field *field, const char *text)
{
	int digits = parse_hex(name_same(text, "none") ? "" : text, field->ptr, field->size);

	if (digits < 0 || digits % 2)
		return false;
	if (!field->len)
		return digits / 2U == field->size;
	*field->len = digits / 2;
	return true;
}

static json_t *hex_format(const struct field *field)
{
	return value_hex(field->ptr, field->len ? *field->len : field->size);
}

const struct kind kind_hex = { "HEX", NULL, hex_parse, hex_format, " bytes" };

static bool password_parse(const struct field *field, const char *text)
{
	int digits = parse_hex(text, field->ptr, sizeof(__u32));

	*word(field) = be32toh(*word(field));
	return digits == 8 || (digits > 0 && !*word(field));
}

static json_t *password_format(const struct field *field)
{
	return json_sprintf("%08X", *word(field));
}

const struct kind kind_password = { "HEX", "8 hex digits", password_parse, password_format };

static bool set_parse(const struct field *field, const char *text)
{
	struct list list;

	*word(field) = 0;
	if (!parse_list(text, &list))
		return false;
	while (list.count--) {
		if (list.values[list.count] - 1 >= 32)
			return false;
		*word(field) |= BIT(list.values[list.count] - 1);
	}
	return true;
}

static json_t *set_format(const struct field *field)
{
	return value_bits(*word(field));
}

const struct kind kind_set = {
	"LIST", "numbers from 1, such as 1,3 or 1-4, or none", set_parse, set_format
};

static bool list_parse(const struct field *field, const char *text)
{
	struct list *list = field->ptr;

	return parse_list(text, list) && list->count;
}

const struct kind kind_list = { "LIST", "up to 1024 numbers, such as 1,3 or 1-8", list_parse };

/* For an array of __u32. The field need not have a length. */
bool kind_parse_numbers(const struct field *field, const char *text)
{
	struct list list;

	if (!parse_list(text, &list) || list.count * sizeof(__u32) > field->size)
		return false;
	memcpy(field->ptr, list.values, list.count * sizeof(__u32));
	if (field->len)
		*field->len = list.count;
	return true;
}

static bool byte_list_parse(const struct field *field, const char *text)
{
	__u8 *bytes = field->ptr;
	struct list list;
	__u32 i;

	if (!parse_list(text, &list) || list.count > field->size)
		return false;
	for (i = 0; i < list.count; i++) {
		if (list.values[i] > UINT8_MAX)
			return false;
		bytes[i] = list.values[i];
	}
	*field->len = list.count;
	return true;
}

static json_t *byte_list_format(const struct field *field)
{
	const __u8 *bytes = field->ptr;
	json_t *array = json_array();
	__u32 i;

	for (i = 0; i < *field->len; i++)
		json_array_append_new(array, json_integer(bytes[i]));
	return array;
}

const struct kind kind_byte_list = {
	"LIST", "a list of small numbers, such as 0,3,8-12", byte_list_parse, byte_list_format,
	" numbers"
};

static bool parse_bits(const char *text, __u8 *data, size_t size, __u32 *bits)
{
	char *length = strdupa(name_same(text, "none") ? "" : text);
	int digits = parse_hex(strsep(&length, "/"), data, size);

	if (digits < 0)
		return false;
	*bits = 4 * digits;
	return !length || (parse_number(length, bits) && *bits && *bits <= 4U * digits);
}

static const char *format_bits(const __u8 *data, __u32 bits)
{
	json_t *hex = value_hex(data, (bits + 7) / 8);
	const char *text = format(bits % 8 ? "%s/%u" : "%s", json_string_value(hex), bits);

	json_decref(hex);
	return text;
}

static bool pattern_parse(const struct field *field, const char *text)
{
	return parse_bits(text, field->ptr, field->size, field->len);
}

static json_t *pattern_format(const struct field *field)
{
	return json_string(format_bits(field->ptr, *field->len));
}

const struct kind kind_pattern = {
	"HEX[/BITS]", "HEX, HEX/BITS or none", pattern_parse, pattern_format, " bits"
};

static bool mask_parse(const struct field *field, const char *text)
{
	struct rfid_mask *mask = field->ptr;
	char *rest = strdupa(text);
	const char *bank = strsep(&rest, ":"), *bit = strsep(&rest, ":");

	if (name_same(text, "none")) {
		*mask = (struct rfid_mask){ .bank = RFID_BANK_EPC };
		return true;
	}
	return rest && name_parse(name_banks, bank, &mask->bank) && parse_number(bit, &mask->bit) &&
	       parse_bits(rest, mask->data, sizeof(mask->data), &mask->bits) && mask->bits;
}

static json_t *mask_format(const struct field *field)
{
	const struct rfid_mask *mask = field->ptr;

	if (!mask->bits)
		return json_string("");
	return json_sprintf("%s:%u:%s", name_of(name_banks, mask->bank) ?: "unknown", mask->bit,
			    format_bits(mask->data, mask->bits));
}

const struct kind kind_mask = {
	"BANK:BIT:HEX[/BITS]", "a mask such as tid:0:E280 or epc:32:30/6", mask_parse, mask_format,
	.parts = (const char *const []){ "bank (1 is epc)", "first bit", "length in bits", NULL }
};

static bool pins_parse(const struct field *field, const char *text)
{
	static const struct name levels[] = {
		{ "0", 0 }, { "1", 1 }, { "low", 0 }, { "high", 1 }, {}
	};
	char *rest = strdupa(text), *item;
	__u32 pin, level;

	while ((item = strsep(&rest, ","))) {
		if (!parse_number(textfile_trim(strsep(&item, "=")), &pin) || pin - 1 >= 32 ||
		    !item ||
		    !name_parse(levels, textfile_trim(item), &level) || *field->len & BIT(pin - 1))
			return false;
		*field->len |= BIT(pin - 1);
		*(__u32 *)field->ptr |= level << (pin - 1);
	}
	return true;
}

static json_t *pins_format(const struct field *field)
{
	json_t *pins = json_object();
	int i;

	for (i = 0; i < 32; i++)
		if (*field->len & BIT(i))
			put_int(pins, format("%d", i + 1), *(__u32 *)field->ptr >> i & 1);
	return pins;
}

const struct kind kind_pins = {
	"PIN=0|1,...", "pins and their levels, such as 1=0,2=1", pins_parse, pins_format
};

// SPDX-License-Identifier: GPL-2.0
/* Reading and showing the value of a field. */
#include "base/parse.h"
#include "lib/textfile.h"
#include "parser/field.h"

/* A copy of @field whose pointers lead into @arg, if that is where its value is. */
struct field field_bind(const struct field *field, const union argument *arg)
{
	struct field bound = *field;

	if (field->offset)
		bound.ptr = (void *)arg + field->offset;
	if (field->len_offset)
		bound.len = (void *)arg + field->len_offset;
	if (field->flags_offset)
		bound.flags = (void *)arg + field->flags_offset;
	return bound;
}

const char *field_metavar(const struct field *field)
{
	const char *text = field->kind->metavar;
	const struct name *name;

	if (field->kind == &kind_text && field->names)
		return "NAME";
	for (name = field->names; name && name->text; name++)
		text = text ? format("%s|%s", text, name->text) : name->text;
	return text;
}

static const char *expected(const struct field *field)
{
	if (field->kind == &kind_hex)
		return format("%s%zu bytes in hex, two digits for each", field->len ? "up to " : "",
			      field->size);
	if (field->unit && field->kind == &kind_signed)
		return format("a whole number, which is negative if it is in %s", field->unit);
	if (field->unit && field->kind == &kind_number)
		return format("a whole number (of %s)", field->unit);
	return field->kind->expected ?: format("one of %s", field_metavar(field));
}

/* Returns NULL, or what is wrong with the text. */
const char *field_parse(const struct field *field, union argument *arg, const char *text)
{
	struct field bound = field_bind(field, arg);

	if (strlen(text) >= 4 * sizeof(*arg))
		return "the value is too long";
	if (field->kind->parse(&bound, textfile_trim(strdupa(text))))
		return NULL;
	if (field->attr & SECRET)
		return format("expected %s", expected(&bound));
	if ((field->kind == &kind_number || field->kind == &kind_period) &&
	    parse_grouping_mark(text))
		return format("'%.80s' is ambiguous: expected %s, without a thousands separator",
			      text, expected(&bound));
	return format("expected %s, not '%.80s'", expected(&bound), text);
}

json_t *field_format(const struct field *field, const union argument *arg)
{
	struct field bound = field_bind(field, arg);

	return field->kind->format(&bound);
}

/* The one of @fields that covers an offset in the argument, or NULL. */
const struct field *field_at(const struct field *fields, size_t offset)
{
	for (; fields->name; fields++)
		if (offset == fields->len_offset ||
		    (fields->offset && offset - fields->offset < fields->size))
			return fields;
	return NULL;
}

// SPDX-License-Identifier: GPL-2.0
/* The options that name a Gen2 tag and give its password. */
#include "rfidctl.h"

#define PASSWORD_VARIABLE	"RFID_PASSWORD"

static const char *password_file;
static __u32 password;

/* Every argument that has a target has it at the same place as this one. */
const struct field target_options[] = {
	{ "epc", "the tag with this EPC", &kind_hex, AT(arg.access.target.epc),
	  &arg.access.target.epc_len, SETS(arg.access.target.by, RFID_TARGET_EPC) },
	{ "mask", "or the one whose memory matches", &kind_mask, AT(arg.access.target.mask),
	  SETS(arg.access.target.by, RFID_TARGET_MASK) },
	{ "any", "or whichever answers first", SETS(arg.access.target.by, RFID_TARGET_ANY) },
	{}
};

const struct field password_options[] = {
	{ "password", "the tag's password (default: $" PASSWORD_VARIABLE ", or 0)",
	  &kind_password, AT(password), .attr = SECRET },
	{ "password-file", "read it from a file; - is standard input", &kind_string,
	  AT(password_file) },
	{}
};

static void read_password_file(void)
{
	char *text = read_text_file(password_file), *rest = text, *line;
	unsigned int number = 0;
	const char *problem;
	bool found = false;

	while ((line = next_line(&rest))) {
		number++;
		if (!*line)
			continue;
		problem = found ? "expected one password" : field_parse(password_options, line);
		if (problem)
			die("%s:%u: %s", password_file, number, problem);
		found = true;
	}
	if (!found)
		die("%s holds no password; write 8 hex digits into it", password_file);
	free(text);
}

__u32 tag_password(void)
{
	const char *text = getenv(PASSWORD_VARIABLE), *problem;

	exclude("password", "password-file");
	if (password_file) {
		read_password_file();
	} else if (!given("password") && text && *text) {
		problem = field_parse(password_options, text);
		if (problem)
			usage_error(PASSWORD_VARIABLE ": %s", problem);
	}
	return password;
}

void fill_target(void)
{
	if (given("epc") + given("mask") + given("any") != 1)
		usage_error("name the tag with one of --epc, --mask and --any");
	/* An empty shell variable must not stand for some tag. */
	if (given("epc") && !arg.access.target.epc_len)
		usage_error("--epc is empty; reach a tag without an EPC by --mask or --any");
	arg.access.target.password = tag_password();
}

// SPDX-License-Identifier: GPL-2.0
/* A tag's password, from an option, a file or the environment. */
#include "lib/textfile.h"
#include "parser/option.h"
#include "reader/target.h"

#define PASSWORD_VARIABLE	"RFID_PASSWORD"

static const char *password_file;
static __u32 password;

const struct field password_options[] = {
	{ "password", "the tag's password (default: $" PASSWORD_VARIABLE ", or 0)",
	  &kind_password, AT(password), .attr = SECRET },
	{ "password-file", "read it from a file; - is standard input", &kind_string,
	  AT(password_file) },
	{}
};

/* Gives a password's option the value in a file. */
void password_read_file(const struct field *option, const char *path)
{
	char *text = input_read(path), *rest = text, *line;
	unsigned int number = 0;
	const char *problem;
	bool found = false;

	while ((line = textfile_next_line(&rest))) {
		number++;
		if (!*line)
			continue;
		line = textfile_unquote(line);
		problem = found ? "expected one password" : field_parse(option, NULL, line);
		if (problem)
			die("%s:%u: %s", path, number, problem);
		found = true;
	}
	if (!found)
		die("%s holds no password; write 8 hex digits into it", path);
	free(text);
}

__u32 password_get(void)
{
	const char *text = getenv(PASSWORD_VARIABLE), *problem;

	option_exclude("password", "password-file");
	if (password_file) {
		password_read_file(password_options, password_file);
	} else if (!option_given("password") && text && *text) {
		problem = field_parse(password_options, NULL, text);
		if (problem)
			die_usage(PASSWORD_VARIABLE ": %s", problem);
	}
	return password;
}

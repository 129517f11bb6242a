# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# For the suites that run the commands of a page of the manual, which they name in $PAGE.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

page_commands()
{
	sed -n 's/^    \$ //p' "$RFID_TOP/Documentation/$PAGE.rst"
}

# documented PATTERN: the one command of the page that matches.
documented()
{
	page_commands | grep -E -- "$1" >page-command
	lines 1 . page-command >&2
	tee -a /tmp/documented <page-command
}

every_command_of_the_page_was_run()
{
	page_commands | sort -u >shown
	sort -u /tmp/documented | diff shown - || fail "the page has others"
}

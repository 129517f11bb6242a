# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Replays each NAME.txt of this folder, and compares with NAME.expected; see testing.rst.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

folder=$RFID_TOP/tests/integration/recordings

# Runs the lines that start with "$ ", and prints each with its output and a status other than 0.
transcript()
{
	sed -n 's/^\$ //p' | while read -r command; do
		echo "\$ $command"
		sh -c "$command" 2>&1 </dev/null || echo "[status $?]"
	done
}

# Times of day and the numbers of processes differ from run to run.
steady()
{
	sed -E 's/([0-9-]{10}T)?([0-9]{2}:){2}[0-9]{2}\.[0-9]+Z?/TIME/; s/(process |"pid":)[0-9]+/\1PID/'
}

gives_what_is_expected()
{
	tr -d '\r' <"$folder/$1.expected" | grep -v -e '^#' -e '^$' | steady >expected
	has '^\$ ' expected
	rfid-sim --replay "$folder/$1.txt" --link "$PWD/tty" --control "$PWD/ctl0" --background \
		2>sim.err || fail "$(cat sim.err)"
	transcript <expected | grep -v -e '^#' -e '^$' | steady >actual
	diff expected actual || fail "$(cat sim.err)"
}

# A file without its partner fails too.
for name in $(find "$folder" -type f ! -name '*.sh' | sed 's,.*/,,; s/\.[^.]*$//' | sort -u); do
	t gives_what_is_expected "$name"
done
finish

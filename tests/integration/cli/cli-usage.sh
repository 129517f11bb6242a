# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rfidctl without a device: help, wrong usage and completion.
# vm: program=bash file=tools/rfidctl/rfidctl.bash file=tools/rfidctl/rfidctl.1

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

commands()
{
	rfidctl --help | sed -n 's/^  \([^ ]*\( [^ ]\{1,\}\)\{0,1\}\)  .*/\1/p'
}

version()
{
	ok --version
	has '^rfidctl [0-9]'
}

# An example that gets past the parser fails for want of a reader or a file.
every_command_has_help_with_examples_that_parse()
{
	local name example

	commands >names
	[ "$(wc -l <names)" -ge 40 ] || fail "too few commands"
	while read -r name; do
		# shellcheck disable=SC2086
		ok $name --help
		has "^Usage: rfidctl $name "
		has '--device DEVICE'
		has '--json'
		has "^  rfidctl $name"
		sed -n 's/^  rfidctl //p' out >>examples
		tr -d '\134' <"$RFID_TOP/tools/rfidctl/rfidctl.1" | grep -qw -- "$name" ||
			fail "the man page lacks $name"
	done <names
	grep -v -e '^attach' -e '<' examples | while read -r example; do
		# shellcheck disable=SC2086
		rfidctl $example --json >out 2>err </dev/null
		[ $? != 2 ] || grep -q 'csv and --json' err || fail "wrong usage: $example"
	done
}

wrong_usage_is_status_2()
{
	refused 2 'no command'
	refused 2 "unknown command 'frob'" frob
	refused 2 'read, take, count, clear' buffer
	refused 2 'unknown option --frob' list --frob=1
	refused 2 'unknown option -x' list -x
	refused 2 '--json takes no value' list --json=1
	refused 2 'needs a value' monitor --count
	refused 2 'too many arguments' info extra
	refused 2 'whole number' monitor --count -1
	refused 2 'whole number' monitor --count 4294967296
	refused 2 'period' monitor --duration 2x
	refused 2 'period' monitor --duration 1e3
	refused 2 'cannot be used together' monitor --csv --json
	refused 2 'cannot be used together' monitor --passive --tid
	refused 2 '1 to 2048' monitor --batch 5000
	refused 2 '--bank is missing' read --any --count 1
	refused 2 'one of reserved.epc.tid.user' read --any --bank 7 --count 1
	refused 2 'one of --epc, --mask and --any' read --bank user --count 1
	refused 2 'one of --epc, --mask and --any' erase --any --epc 1234 --bank user --count 1
	refused 2 '--epc is empty' erase --epc '' --bank user --count 1
	refused 2 'given twice' erase --epc 1234 --epc 5678 --bank user --count 1
	refused 2 'two digits' write --any --bank user --data 123
	refused 2 'two digits' write --any --bank user --data '1 2 3 4'
	refused 2 'whole 16-bit words' write --any --bank user --data 12
	refused 2 "unknown setting 'frob'" get frob
	refused 2 'NAME VALUE' set power
	refused 2 'whole number' set power 26.5
	refused 2 'such as query.q' set query 4
	refused 2 'can only be read' set temperature 20
	refused 2 'standard speed' attach --baud 12345 /dev/null
}

what_cannot_be_undone_needs_yes()
{
	refused 2 '--yes' kill --any --password 11223344
	refused 2 '--yes' lock --any --area user --action locked-forever
	refused 2 '--yes' lock --any --area user --action open-forever
	refused 2 '--yes' 6b lock --uid "$UID1" --byte 20
	refused 2 '--yes' factory-reset
	refused 2 '--yes' firmware-update
}

messages_repeat_no_password_or_control_character()
{
	refused 2 '8 hex digits' read --any --bank user --count 1 --password 1234ABC
	lacks 1234 err
	RFID_PASSWORD=1234ABC refused 2 RFID_PASSWORD read --any --bank user --count 1
	lacks 1234 err
	refused 2 "'a\?\[2J\?b'" "$(printf 'a\033[2J\nb')"
}

missing_module_or_reader_is_named()
{
	refused 1 'no reader is attached.*rfidctl attach' info
	refused 1 '/dev/rfid7 does not exist' info -d 7
	refused 1 'not an RFID device' info -d /dev/null
	prints '' list --json
	rmmod rfid
	rfidctl monitor 2>err
	set -- $?
	modprobe rfid
	equal "$1" 1
	says 'module is not loaded.*modprobe rfid'
}

# completes EXPECTED WORD...
completes()
{
	local expected=$1

	shift
	# shellcheck disable=SC2016
	equal "$(bash -c '. "$RFID_TOP/tools/rfidctl/rfidctl.bash"
		COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
		_rfidctl rfidctl
		printf "%s\n" "${COMPREPLY[@]}"' - rfidctl "$@" | sort -u | xargs)" "$expected"
}

completion()
{
	completes monitor mon
	completes 'clear count' buffer c
	completes 'id rssi' top --sort ''
	completes '--lock --lock-forever --log' commission --lo
	completes '--presence' monitor --pres
	completes 'epc reserved tid user' read --bank ''
	completes 'query.q query.session' set que
	completes 'china china-840 custom' set region c
	completes temperature get temp
	completes '' set temp
}

t version
t every_command_has_help_with_examples_that_parse
t wrong_usage_is_status_2
t what_cannot_be_undone_needs_yes
t messages_repeat_no_password_or_control_character
t missing_module_or_reader_is_named
t completion
finish

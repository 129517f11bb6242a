# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# For the suites that run rfidctl. Each test is a function, run by "t" in a
# subshell and an empty directory; the first check that fails ends it.

# The suites use these.
# shellcheck disable=SC2034
{
	PROTOCOLS=$(sed -n 's/^\t*\.name = "\(.*\)",$/\1/p' "$RFID_TOP"/tests/protocols/*/readers.c)
	PROTOCOLS=${RFID_PROTOCOLS:-$PROTOCOLS}
	# Those that can choose one tag among several, and lock and kill it.
	AIMING=$(grep -L 'unaimed = true' "$RFID_TOP"/tests/protocols/*/readers.c |
		xargs sed -n 's/^\t*\.name = "\(.*\)",$/\1/p')
	EPC1=3034F4E4E40C0E4000000001 TID1=E28011602000000000000001
	EPC2=3034F4E4E40C0E4000000002 TID2=E28011602000000000000002
	EPC3=3034F4E4E40C0E4000000003
	UID1=E004000000000001
}
tests=0

fail()
{
	echo "$*"
	echo "last command: $(cat last)"
	head -n 40 out | sed 's/^/out: /'
	head -n 10 err | sed 's/^/err: /'
	exit 1
}

# t FUNCTION [ARGUMENT]...
t()
{
	local result=ok pid

	tests=$((tests + 1))
	mkdir "/tmp/$tests" && cd "/tmp/$tests" || exit
	touch last out err pids
	("$@") >log 2>&1 </dev/null || result='not ok'
	while read -r pid; do
		kill "$pid" 2>/dev/null
	done <pids
	for pid in ctl*; do
		[ -S "$pid" ] && rfid-sim --control "$pid" --send quit
	done
	(await no_devices) >>log || result='not ok'
	[ "$result" = ok ] || sed 's/^/# /' log
	echo "$result $tests - $(echo "$*" | tr _ ' ')"
}

# chosen PROTOCOL: or a model. Whether MODELS, if it was given, leaves it under test.
chosen()
{
	[ -z "$RFID_PROTOCOLS" ] || rfid-sim --list-models |
		grep -qE "^$1 ($(echo "$RFID_PROTOCOLS" | tr ' ' '|')) "
}

# each "PROTOCOL..." FUNCTION [ARGUMENT]...
each()
{
	local protocol list=$1 function=$2

	shift 2
	for protocol in $list; do
		! chosen "$protocol" || t "$function" "$protocol" "$@"
	done
}

# aims PROTOCOL
aims()
{
	echo "$AIMING" | grep -qx "$1"
}

finish()
{
	echo "1..$tests"
}

has_addresses()
{
	! grep -qs 'no_address = true' "$RFID_TOP/tests/protocols/$1/readers.c"
}

no_devices()
{
	[ -z "$(ls /sys/class/rfid 2>/dev/null)" ]
}

# await COMMAND...: until it succeeds, for up to 30 s.
await()
{
	local tries=300

	until "$@"; do
		tries=$((tries - 1))
		[ $tries != 0 ] || fail "waited in vain for: $*"
		sleep 0.1
	done
}

# start FILE COMMAND...: in the background until the test ends; $! is its process.
start()
{
	local file=$1

	shift
	: >"$file"
	"$@" >"$file" 2>"$file.err" &
	echo $! >>pids
}

# simulate PROTOCOL [OPTION]...: a reader on ttyN, for N = 0, 1, ...
simulate()
{
	line=$((${line:--1} + 1))
	rfid-sim --link "$PWD/tty$line" --control "$PWD/ctl$line" --background --protocol "$@" ||
		fail "rfid-sim $*"
}

in_state()
{
	[ "$(cat "/sys/class/rfid/rfid${2:-0}/state" 2>/dev/null)" = "$1" ]
}

# reader PROTOCOL [OPTION]...: the same, attached as /dev/rfidN.
reader()
{
	simulate "$@"
	start "ldattach$line" ldattach -d -s 57600 29 "tty$line"
	await in_state ready "$line"
}

sim()
{
	rfid-sim --control ctl0 --send "$*" || fail "the simulator refused: $*" >&2
}

# exits STATUS COMMAND...: its output is in the files out and err.
exits()
{
	local expected=$1 status

	shift
	echo "$*" >last
	"$@" >out 2>err
	status=$?
	[ $status = "$expected" ] || fail "exit status $status, not $expected"
}

# ok ARGUMENT...: rfidctl succeeds, without a warning.
ok()
{
	exits 0 rfidctl "$@"
	[ ! -s err ] || fail "it wrote to standard error"
}

# says PATTERN: standard error is one line, which matches.
says()
{
	[ "$(wc -l <err)" = 1 ] || fail "standard error is not one line"
	has "$1" err
}

# refused STATUS PATTERN ARGUMENT...
refused()
{
	local status=$1 pattern=$2

	shift 2
	exits "$status" rfidctl "$@"
	says "^rfidctl: .*$pattern"
}

equal()
{
	[ "$1" = "$2" ] || fail "got '$1', expected '$2'"
}

# between LOW HIGH NUMBER
between()
{
	[ $(($1 <= $3 && $3 <= $2)) = 1 ] || fail "got $3, expected $1 to $2"
}

# prints TEXT ARGUMENT...
prints()
{
	local expected=$1

	shift
	ok "$@"
	equal "$(cat out)" "$expected"
}

# has PATTERN [FILE], lacks PATTERN [FILE], lines COUNT PATTERN [FILE]
has()
{
	grep -qE -- "$1" "${2:-out}" || fail "no '$1' in ${2:-out}: $(head -n 5 "${2:-/dev/null}")"
}

lacks()
{
	! grep -E -- "$1" "${2:-out}" || fail "'$1' is in ${2:-out}"
}

lines()
{
	equal "$(grep -cE -- "$2" "${3:-out}") lines with $2" "$1 lines with $2"
}

# values KEY [FILE]: its distinct values in lines of JSON, sorted, on one line.
values()
{
	sed -n "s/.*\"$1\":\"\{0,1\}\([^\",}]*\).*/\1/p" "${2:-out}" | sort -u | xargs
}

# sent_nothing COMMAND...
sent_nothing()
{
	sim stats clear
	"$@"
	equal "$(sim stats commands) commands" "0 commands"
}

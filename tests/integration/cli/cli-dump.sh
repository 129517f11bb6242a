# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rfidctl dump.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

# listen [OPTION]...: a dump into the file "dump", until hang_up.
listen()
{
	start dump rfidctl dump "$@"
	listener=$!
	await grep -qs 'NOT left out' dump.err
}

hang_up()
{
	sleep 0.5
	kill "$listener"
	exits 0 wait "$listener"
}

# The bytes of one direction, without spaces.
bytes()
{
	sed -n "s/^[0-9.]* $1 \([^#]*\).*/\1/p" dump | tr -d ' \n'
}

has_every_byte_and_replays()
{
	local received

	reader "$1"
	listen
	sim log clear
	received=$(cat /sys/class/rfid/rfid0/statistics/rx_bytes)
	ok line --baud 57600
	ok inventory
	cut -d ' ' -f 2- out >live
	hang_up
	equal "$(head -n 1 dump)" '# rfid dump 1'
	has '^# baud 57600$' dump
	has "^[0-9]+\.[0-9]{6} >( [0-9A-F]{2})+ # $1: inventory" dump
	has '^[0-9]+\.[0-9]{6} <( [0-9A-F]{2})+ # reply: inventory' dump
	lacks '# .*command [0-9A-F]{2}' dump
	has "$(sim log | tail -n 1 | sed 's/../& /g')#" dump
	equal "$(($(bytes '<' | wc -c) / 2))" \
		"$(($(cat /sys/class/rfid/rfid0/statistics/rx_bytes) - received))"

	ok detach
	rfid-sim --replay dump --link "$PWD/again" --control "$PWD/ctl1" --background 2>sim.err
	ok attach --baud 57600 again
	ok inventory
	cut -d ' ' -f 2- out | diff live - || fail "the replay differs"
}

says_why_bytes_were_rejected()
{
	reader ind903
	listen
	for frame in 0102 A004017210FF A004017210; do
		sim inject $frame
		sleep 0.4
	done
	sim inject A004017610D5
	hang_up
	has '< 01 02 # rejected: starts no frame' dump
	has '< A0 04 01 72 10 FF # rejected: wrong checksum' dump
	has '< A0 04 01 72 10 # rejected: cut off' dump
	has '< A0 04 01 76 10 D5 # stray: set power' dump
}

shows_passwords_and_warns()
{
	reader sl144 --tag "epc=$EPC1,access=5EC4E7A1"
	listen --json
	ok read --epc "$EPC1" --bank user --count 1 --password 5EC4E7A1
	hang_up
	has '^\{"type":"request","time_us":[0-9]+,"baud":57600,"data":"40.*5EC4E7A1..","comment":"sl144: read"\}$' dump
}

frames()
{
	cat /sys/class/rfid/rfid0/statistics/?x_frames | awk '{ sum += $1 } END { print sum }'
}

counts_what_it_loses()
{
	local before lost

	reader ind903 --tags 200
	listen
	before=$(frames)
	kill -STOP "$listener"
	# More than the deepest queue holds.
	while [ $(($(frames) - before)) -lt 17000 ]; do
		rfidctl inventory --duration 400ms --prefix FF >out 2>err
	done
	kill -CONT "$listener"
	await grep -q 'lost' dump.err
	sleep 2
	hang_up
	# The last round may still be coming in, and overflow the queue again.
	lost=$(awk '/^# lost [0-9]+ records?$/ { sum += $3 } END { print sum + 0 }' dump)
	between 1 99999 "$lost"
	equal "$(($(grep -c '^[0-9]' dump) + lost))" "$(($(frames) - before))"
	grep -m 5 '' dump >short
	rfid-sim --replay short --link "$PWD/again" --control "$PWD/ctl1" --background 2>sim.err
	has 'bytes were lost' sim.err
}

ends_as_it_should()
{
	reader dl6960
	exits 0 rfidctl dump --duration 200ms
	says 'passwords on the line are NOT left out'
	chmod 666 /dev/rfid0
	exits 1 su -s /bin/sh nobody -c "PATH=$PATH rfidctl dump"
	says 'use sudo'
	listen
	sim quit
	exits 1 wait "$listener"
	has unplugged dump.err
}

each "$PROTOCOLS" has_every_byte_and_replays
t says_why_bytes_were_rejected
t shows_passwords_and_warns
t counts_what_it_loses
t ends_as_it_should
finish

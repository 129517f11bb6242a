# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rfidctl on a full RS-485 bus, and on a network reader behind socat.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

echoing_bus_of_eight_with_one_dead()
{
	simulate "$1" --address 1,2,3,4,5,6,7,8 --tags 1 --air-time 100 --echo
	sim @6 mute
	ok attach --baud 57600 --address 1 --echo --json tty0
	values pid >pids
	ok scan --address 1-12 --json
	equal "$(values address) $(values protocol)" "1 2 3 4 5 7 8 $1"
	exits 0 rfidctl monitor --address 1,2,3,4,5,6,7,8 --duration 6s --unique --json
	equal "$(sed -n 's/.*"address":\(.\),.*"epc":"3034F4E4E40C0E400\(.\).*/\1:\2/p' out |
		sort | xargs)" '1:0 2:1 3:2 4:3 5:4 7:6 8:7'
	lines 1 '"reader_lost".*"address":6'
}

network_reader_through_socat()
{
	local monitor

	rfid-sim --protocol "$1" --tcp 0 --control "$PWD/ctl0" --air-time 100 --background >port ||
		fail "rfid-sim --tcp"
	start socat socat "pty,link=$PWD/tty0,rawer" "tcp:127.0.0.1:$(cat port)"
	await test -e tty0
	start ldattach ldattach -d -s 57600 29 tty0
	await in_state ready
	equal "$(cat /sys/class/rfid/rfid0/protocol)" "$1"

	# A bridge cuts frames where it likes.
	sim damage 50 pause
	aims "$1" || { sim remove "$EPC1" && sim remove "$EPC2"; }
	ok write --epc "$EPC3" --bank user --word 1 --data C0DE
	equal "$(sim show "$EPC3" user | cut -c 1-8)" 0000C0DE
	start events rfidctl monitor --unique
	monitor=$!
	await grep -q "$EPC3" events

	# The connection breaks, and socat takes its pty with it.
	sim quit
	exits 1 wait $monitor
	has unplugged events.err
}

for bus in $PROTOCOLS; do
	! has_addresses "$bus" || t echoing_bus_of_eight_with_one_dead "$bus"
done
each "$PROTOCOLS" network_reader_through_socat
finish

# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Ways on when no reader is found: naming a foreign one, another speed, detach and RS-485.
# vm: file=tools/packaging/attach-port file=tools/packaging/rfid-attach@.service

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

# A reader on tty0 that follows the recording on standard input.
plays()
{
	cat >recording
	rfid-sim --replay recording --link "$PWD/tty0" --control "$PWD/ctl0" --background \
		2>sim.err || fail "$(cat sim.err)"
}

# streams HEX: ten times a second, for some seconds.
streams()
{
	awk -v hex="$1" 'BEGIN { for (i = 1; i < 80; i++) print i / 10, "<", hex }' | plays
}

names_a_stream()
{
	streams "$2"
	exits 0 rfidctl attach --baud 115200 tty0
	says "this looks like an? .*$1.*, which is not supported \(heard at 115200 baud\)"
}

names_nothing_by_chance()
{
	streams "$1"
	exits 0 rfidctl attach --baud 115200 tty0
	says 'only garbage arrives'
}

recognises_text()
{
	streams "$(printf '%s\r\n' "$EPC1" | xxd -p)"
	refused 1 'no reader found at .*a stream of text arrives.*reporting.rst' attach tty0
}

recognises_an_echo()
{
	simulate dl6960 --echo --address 1 --lacks 21
	exits 0 rfidctl attach --baud 57600 --protocol aosid tty0
	says 'comes back.*--echo'
}

probes_for_foreign_readers_only_when_asked()
{
	printf '0.1 > C88C000800080D0A\n0.11 < C88C000B010301040C0D0A\n' | plays
	refused 1 silent attach tty0
	sim log >sent
	lacks '^(C88C|CFFF|0A56|5246)' sent
	refused 1 'this looks like a Chainway reader, which is not supported' \
		attach --probe-foreign tty0
	exits 1 rfidctl selftest --probe-foreign --report report tty0
	has '^# failed +detection .*Chainway' report
	has '> C8 8C 00 08 00 08 0D 0A # probe for a foreign reader' report
	no_devices || fail "it left the line attached"
}

line_moves_the_speed_of_the_port_alone()
{
	simulate dl6960 --baud 19200 --address 4,9
	start ldattach ldattach -d -s 9600 29 tty0
	await in_state silent
	refused 1 "rfidctl line --baud auto" inventory
	ok line --address 9
	ok line --baud 19200 --json
	equal "$(values baud) $(values state) $(values address)" '19200 ready 9'
	equal "$(stty -F tty0 speed) $(sim get baud) $(sim stats flash-writes)" '19200 19200 0'
	ok line --baud 1200 --json
	equal "$(values baud) $(values state)" '1200 silent'
	ok line --baud auto --json
	equal "$(values baud) $(values state) $(values address)" '19200 ready 9'
	ok inventory
	lines 3 3034F4E4E40C0E4001

	sim @9 mute
	ok line --baud 1200
	refused 1 'no reader found at 1200, 57600, .*silent.*reporting.rst' line --baud auto
	equal "$(stty -F tty0 speed)" 1200
	refused 2 'standard speed' line --baud 12345
}

is_gone()
{
	! grep -qs '^State:.[RSD]' "/proc/$1/status"
}

detach_ends_only_its_own_ldattach()
{
	local first second

	reader dl6960
	first=$!
	reader aosid
	second=$!
	refused 1 '2 devices' detach
	chmod 666 /dev/rfid0
	exits 1 su -s /bin/sh nobody -c "PATH=$PATH rfidctl detach -d 0"
	says 'use sudo'
	start events rfidctl monitor -d 0
	await test -s events
	prints '' detach -d 0
	equal "$(ls /sys/class/rfid)" rfid1
	exits 1 wait $!
	await is_gone $first
	! is_gone $second || fail "it ended the other ldattach"
	refused 1 'tty0 is not attached' detach tty0
	prints '' detach tty1
	no_devices || fail "it is still attached"
	refused 1 'no reader is attached' detach
}

detach_needs_no_process()
{
	reader ind903
	kill $!
	wait $!
	in_state ready || fail "a pty stays attached while its master is open"
	ok detach
	no_devices || fail "it is still attached"
}

detach_ends_attach_which_leaves_its_successor_alone()
{
	local first

	simulate sl144
	start attach rfidctl attach --foreground --baud 9600 tty0
	first=$!
	await test -s attach
	kill -STOP $first
	ok detach
	ok attach --baud 9600 tty0
	kill -CONT $first
	exits 0 wait $first
	ok ping
}

detach_stops_the_unit_for_good()
{
	simulate dl6960
	start attach "$PACKAGING/attach-port" "$PWD/tty0" .
	await test -s attach
	ok detach
	exits 3 wait $!
	has '^RestartPreventExitStatus=.*3' "$PACKAGING/rfid-attach@.service"

	# After a hang-up it is to start again.
	start attach "$PACKAGING/attach-port" "$PWD/tty0" .
	await test -s attach
	sim quit
	exits 0 wait $!
}

detach_finds_the_pty_of_another_mount()
{
	reader dl6960
	mkdir other
	unshare -m sh -c 'mount -t devpts -o newinstance devpts /dev/pts &&
		rfid-sim --protocol aosid --link other/tty --control ctl1 --background &&
		ldattach -s 57600 29 other/tty' || fail "no second mount"
	await in_state ready 1
	equal "$(cat /sys/class/rfid/rfid1/tty)" "$(cat /sys/class/rfid/rfid0/tty)"
	ok detach -d 1
	equal "$(ls /sys/class/rfid)" rfid0
	! is_gone $! || fail "it ended the other ldattach"
	ok ping
}

rs485_is_refused_where_there_is_none()
{
	simulate dl6960
	sent_nothing refused 1 'tty0 has no RS-485 mode' attach --rs485 tty0
	no_devices || fail "it left the line attached"
	refused 2 'need --rs485' attach --rs485-after 1ms tty0
	refused 2 'at most 100ms' attach --rs485 --rs485-before 1 tty0
	printf 'rs485 = Inverted\nrs485-before = 2 ms\n' >tty0.conf
	exits 1 "$PACKAGING/attach-port" "$PWD/tty0" .
	says 'has no RS-485 mode'
}

PACKAGING=$RFID_TOP/tools/packaging
# Made-up tag reports, in the shape of each family's.
t names_a_stream Chafon CF0000011200FD1001000C3034F4E4E40C0E40000000019952
t names_a_stream Chainway A55A00198330003034F4E4E40C0E4000000001FD1001F50D0A
t names_a_stream Fonkan 0A55333030304341464530303031313233340D0A
t names_a_stream R800X 52460200008000135011010C3034F4E4E40C0E40000000010501B034
t names_a_stream Nation 5A000112000011000C3034F4E4E40C0E40000000013000018C7D
t names_a_stream Phychips BB0222000E30003034F4E4E40C0E40000000017E28EC
t names_a_stream Hopeland AA12000011000C3034F4E4E40C0E4000000001300001DFCB
t names_a_stream Marktrace 0B011100010D003034F4E4E40C0E40000000015A
t names_a_stream car-park E0108200013034F4E4E40C0E400000000112
t names_nothing_by_chance A55A00198330003034F4E4E40C0E4000000001FD1001000D0A
t names_nothing_by_chance 0B010200F2F8E000FEFE801E66981886E0F8
t recognises_text
t recognises_an_echo
t probes_for_foreign_readers_only_when_asked
t line_moves_the_speed_of_the_port_alone
t detach_ends_only_its_own_ldattach
t detach_needs_no_process
t detach_ends_attach_which_leaves_its_successor_alone
t detach_stops_the_unit_for_good
t detach_finds_the_pty_of_another_mount
t rs485_is_refused_where_there_is_none
finish

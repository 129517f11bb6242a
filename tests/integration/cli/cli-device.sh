# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rfidctl list, info, stats, attach, line and scan, and what they say when they fail.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

list_info_and_stats()
{
	local address=0

	has_addresses "$1" && address=7
	reader "$1" --address $address
	prints "{\"reader\":\"rfid0\",\"device\":\"/dev/rfid0\",\"tty\":\"$(cat /sys/class/rfid/rfid0/tty)\",\"protocol\":\"$1\",\"state\":\"ready\",\"address\":$address}" \
		list --json
	ok list
	has "^/dev/rfid0 +pts[0-9]+ +$1 +$address +ready"
	ok info --json
	equal "$(values protocol) $(values address) $(values baud)" "$1 $address 57600"
	has '"commands":\[.*"write-epc".*"settings":\["power"'
	ok -d /dev/rfid0 info
	has "^protocol: +$1\$"
	prints '' ping --json
	ok stats --json
	for counter in /sys/class/rfid/rfid0/statistics/*; do
		equal "$(values "${counter##*/}")" "$(cat "$counter")"
	done
}

several_devices_need_a_choice()
{
	reader dl6960
	reader aosid
	refused 1 '2 devices.*-d /dev/rfid0' info
	refused 2 'one device' info -d 0 -d 1
	ln -s /dev/rfid1 link
	for name in 1 rfid1 /dev/rfid1 link; do
		ok info --json -d $name
		equal "$(values reader) $(values protocol)" 'rfid1 aosid'
	done
	ok list --json
	equal "$(values protocol)" 'aosid dl6960'
}

as_nobody()
{
	su -s /bin/sh nobody -c "PATH=$PATH rfidctl $*"
}

permissions_are_explained()
{
	reader dl6960
	chmod 600 /dev/rfid0
	exits 0 as_nobody list
	exits 1 as_nobody info
	says 'no permission to open /dev/rfid0.*group rfid'
	chmod 644 /dev/rfid0
	exits 0 as_nobody inventory
	lines 3 3034
	exits 1 as_nobody set power 20
	says 'no permission to write'
	chmod 666 /dev/rfid0
	exits 1 as_nobody raw 21
	says 'use sudo'
	simulate dl6960
	chmod 666 tty1
	exits 1 as_nobody attach "$PWD/tty1"
	says 'cannot attach.*use sudo'
}

reader_that_does_not_answer_is_explained()
{
	reader dl6960
	sim mute
	refused 1 'no answer' get power
	refused 1 'no answer' ping
	exits 0 rfidctl line --protocol auto --json
	equal "$(values state)" silent
	refused 1 'no reader found at 57600 baud: the line is silent' inventory
}

streaming_reader_is_explained()
{
	reader rru1881 --mode stream
	refused 1 "streaming.*set mode answer" read --epc "$EPC1" --bank user --count 1
	ok set mode answer
	prints 0000 read --epc "$EPC1" --bank user --count 1
}

attach_finds()
{
	simulate "$1" --baud "$2"
	stty -F tty0 -clocal crtscts
	ok attach --json tty0
	values pid >pids
	equal "$(values device) $(values protocol) $(values baud)" "/dev/rfid0 $1 $2"
	stty -a -F tty0 >out
	has ' clocal -crtscts'
	refused 1 'already attached, as /dev/rfid0' attach tty0
	ok inventory
	lines 3 3034
	kill "$(cat pids)"
	await no_devices
}

attach_tells_silence_from_garbage()
{
	simulate dl6960
	sim mute
	refused 1 'no reader found at 57600, 115200, 9600, 38400, 19200, .* baud: .*silent' attach tty0
	no_devices || fail "it left the line attached"
	simulate rru1881 --baud 4800 --mode stream
	refused 1 'garbage.*baud rate' attach tty1
	refused 1 'cannot open /dev/ttyUSB9' attach /dev/ttyUSB9
	refused 1 'not a serial port' attach /dev/null
	refused 2 "unknown protocol 'frob'" attach --protocol frob tty0
}

attach_with_a_baud_rate_waits_for_the_reader_and_exits_on_hang_up()
{
	simulate ind903 --baud 38400
	sim mute
	start attach rfidctl attach --baud 38400 --foreground tty0
	await grep -q searching attach
	has 'no reader yet.*silent' attach.err
	sim unmute
	await in_state ready
	sim quit
	exits 0 wait $!
}

attach_passes_on_protocol_address_and_echo()
{
	simulate dl6960 --address 4,9 --echo
	ok attach --protocol dl6960 --address 9 --echo --baud auto --json tty0
	values pid >pids
	prints '{"reader":"rfid0","device":"/dev/rfid0","protocol":"dl6960","address":9,"baud":57600,"echo":true,"state":"ready"}' \
		line --json
	ok inventory
	lines 3 3034F4E4E40C0E4001
}

scan_lists_a_bus()
{
	simulate "$1" --address 1,2,5,200
	ok attach --baud 57600 --protocol "$1" --address 1 --json tty0
	values pid >pids
	sim @2 mute
	ok scan --json
	equal "$(values address)" '1 200 5'
	ok scan --address 2-9
	lines 1 "$1"
	has '^5 '
	ok info --address 200 --json
	equal "$(values address)" 200
	refused 1 'no answer' ping --address 2
}

each "$PROTOCOLS" list_info_and_stats
t several_devices_need_a_choice
t permissions_are_explained
t reader_that_does_not_answer_is_explained
t streaming_reader_is_explained
t attach_finds dl6960 57600
t attach_finds ind903 115200
t attach_finds sl144 9600
t attach_finds aosid 38400
t attach_finds uhfreader18 19200
t attach_tells_silence_from_garbage
t attach_with_a_baud_rate_waits_for_the_reader_and_exits_on_hang_up
t attach_passes_on_protocol_address_and_echo
for bus in $PROTOCOLS; do
	! has_addresses "$bus" || t scan_lists_a_bus "$bus"
done
finish

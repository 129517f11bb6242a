# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rfidctl on the later CRC-16 models, and on readers that stream out of its sight.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

# silence_is_explained PROTOCOL MODE PATTERN
silence_is_explained()
{
	reader "$1" --mode "$2" --tags 1
	exits 0 rfidctl monitor --duration 1s
	says "$3"
	lacks $EPC1
}

an_empty_field_needs_no_excuse()
{
	reader "$1" --mode stream --tags 0
	ok monitor --duration 700ms
}

a_reader_that_hears_nothing_is_followed()
{
	reader uhfreader18 --mode stream --deaf --tag epc=cafe
	ok monitor --count 2
	lines 2 CAFE
}

last_command_is()
{
	[ "$(sim log | tail -n 1 | cut -c5-6)" = "$1" ]
}

fast_inventory_makes_way_and_stops()
{
	reader dl6960 --model uhf7199m --tag epc=cafe,antennas=512
	ok set antennas 10
	start tags rfidctl monitor --fast --scan-time 300ms --json
	await grep -q CAFE tags
	ok set power 33
	prints 33 get power
	kill $!
	await last_command_is 51
	equal "$(values antenna tags)" 10
	ok inventory
	has CAFE
}

rounds_leave_the_flash_alone()
{
	reader dl6960 --model series-8 --tags 2
	sim stats clear
	ok inventory --antenna 1,7 --scan-time 300ms --fast-id --phase
	ok inventory --qt
	ok inventory --exclude --mask "epc:32:$EPC1"
	has $EPC2
	lacks $EPC1
	ok select --flag s2 --mask epc:32:3034
	equal "$(sim stats flash-writes)" 0
}

a_streaming_module_is_saved_and_loaded()
{
	reader dl6960 --model uhfreader288m --tags 1
	ok set stream.tid-count 6 mode stream
	ok monitor --count 1 --json
	has "\"tid\":\"$TID1\""
	refused 1 'is streaming' set power 20
	ok config save saved
	has '^profile = 1$' saved
	ok config load saved
	prints stream get mode
}

an_unknown_type_works()
{
	reader dl6960 --model series-16 --set type=90 --tag epc=cafe,antennas=2048
	ok inventory --antenna 12 --json
	equal "$(values antenna)" 12
	ok config save saved
	ok config load saved
}

a_block_is_locked()
{
	reader uhfreader18 --tag "epc=$EPC1,access=11223344"
	refused 2 'never be written' lock-block --epc $EPC1 --word 2 --password 11223344
	ok lock-block --epc $EPC1 --word 2 --password 11223344 --yes
	exits 1 rfidctl write --epc $EPC1 --bank user --word 3 --password 11223344 --data CAFE
	says locked
}

t silence_is_explained rru1881 wiegand 'Wiegand.*scan.serial on'
t silence_is_explained uhfreader18 on-request 'only when asked.*scan.syris off'
t silence_is_explained dl6960 on-request 'only when asked.*records read'
t silence_is_explained aosid wiegand 'Wiegand.*base.output'
t silence_is_explained sl144 wiegand Wiegand
each 'dl6960 rru1881' an_empty_field_needs_no_excuse
t a_reader_that_hears_nothing_is_followed
t fast_inventory_makes_way_and_stops
t rounds_leave_the_flash_alone
t a_streaming_module_is_saved_and_loaded
t an_unknown_type_works
t a_block_is_locked
finish

# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Where the firmware of Vanch differs from the SL144's manual.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

twenty_tags_come_in_pages()
{
	reader sl144 --model "$1" --tags 20
	ok inventory --json
	equal "$(values epc | wc -w)" 20
}

masks_hold_though_the_reader_ignores_them()
{
	reader sl144 --model vanch --tag "epc=$EPC1,tid=$TID1" --tag "epc=$EPC2,tid=$TID2"
	ok inventory --json --mask "epc:32:$EPC2"
	equal "$(values epc)" "$EPC2"
	ok inventory --json --mask "tid:0:$TID1"
	equal "$(values epc)" "$EPC1"
}

part_of_an_EPC_is_written()
{
	reader sl144 --model "$1" --tag "epc=$EPC1,tid=$TID1"
	ok write --epc "$EPC1" --bank epc --word 3 --data CAFE
	equal "$(sim show "$TID1" epc)" 3034CAFEE40C0E4000000001
}

any_tag_is_one_tag()
{
	reader sl144 --model "$1" --tag "epc=$EPC1" --tag "epc=$EPC2" --tag "epc=$EPC3"
	ok write-epc --any --data CAFEF00D
	equal "$(sim tags | grep -c ' epc=CAFEF00D ')" 1
}

address_is_set_and_frames_stay_without()
{
	reader sl144 --model vanch
	prints 1 get address
	ok set address 7
	ok set power 27
	equal "$(sim get address) $(sim get power)" "7 27"
	ok line --address 7
	ok set power 28
	equal "$(sim get power)" 28
	refused 1 'no answer' set --address 8 power 29
	equal "$(sim get power)" 28
}

stored_auto_mode_does_not_stop_commands()
{
	reader sl144 --model "$1" --mode paused --tag "epc=$EPC1"
	prints answer get mode
	ok inventory --json
	equal "$(values epc)" "$EPC1"
}

# streamed_antenna MODEL MODE
streamed_antenna()
{
	reader sl144 --model "$1" --tag "epc=$EPC1,antennas=8"
	ok set auto.antennas 4 auto.output rs232 auto.format "$2" mode stream
	ok monitor --json --count 1
	has '"antenna":4\b'
}

temporary_mode_spares_the_flash()
{
	reader sl144 --model vanch
	sim stats clear
	ok set --temporary mode stream
	ok config save saved
	prints stream get mode
	equal "$(sim stats flash-writes)" 0
	sim reboot
	prints answer get mode
}

new_region_asks_for_a_restart()
{
	reader sl144 --model vanch
	exits 0 rfidctl set region eu
	says 'region.* restart'
	ok set power 27
}

each 'sl144 vanch vanch-485' twenty_tags_come_in_pages
t masks_hold_though_the_reader_ignores_them
each 'sl144 vanch' part_of_an_EPC_is_written
each 'sl144 vanch' any_tag_is_one_tag
t address_is_set_and_frames_stay_without
each 'sl144 vanch' stored_auto_mode_does_not_stop_commands
t streamed_antenna sl144 terse
t streamed_antenna vanch terse
t streamed_antenna vanch standard
t temporary_mode_spares_the_flash
t new_region_asks_for_a_restart
finish

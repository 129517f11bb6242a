# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# What goes wrong for the owners of these modules, with the simulator and rfidctl.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

# What a restart has to bring back.
kept()
{
	for name in power write-power region link options gpio-outputs gpio antennas; do
		rfidctl get $name
	done
}

monitor()
{
	start monitor rfidctl monitor --json
	await streams
}

streams()
{
	[ "$(sim get streaming)" = 1 ]
}

# sees EPC: a tag that comes into the field now.
sees()
{
	sim add "epc=$1"
	await grep -q "$1" monitor
}

without_a_region_nothing_is_transmitted()
{
	reader thingmagic --mode no-region
	ok get region
	has none out
	refused 1 "no region is set.*rfidctl set region" inventory
	refused 1 'no region is set' read --epc $EPC1 --bank tid --count 2
	refused 1 'no region is set' set mode stream
	refused 1 'must be one of .*eu3.*na2, na3' set region us
	ok config save -
	has '^# region is none' out
	lacks '^region' out
	start monitor rfidctl monitor --json
	await grep -q 'no region is set' monitor.err
	sim log >frames
	lacks '^FF..(22|28|2F|97)' frames
	ok set region na2
	await grep -q $EPC1 monitor
}

boot_loader_is_left_for_the_first_command()
{
	reader thingmagic --model "$1" --mode boot-loader
	ok info
	sim log >frames
	lacks '^FF..(04|9.)' frames
	ok inventory
	has $EPC1 out
}

damaged_firmware_is_named()
{
	reader thingmagic --mode boot-loader --variant bad-image
	refused 1 'status 0x0200: its firmware image is damaged' inventory
}

settings_outlast_a_restart()
{
	local before

	reader thingmagic --model m6e-micro "$@"
	ok set power 12 write-power.dbm 17 region eu region.min-khz 866000 link.miller 2 \
		options.highest-rssi on gpio 2=1 antennas 1,2
	before=$(kept)
	monitor
	sim reboot
	await grep -q reader_back monitor
	sees CAFE0001
	await streams
	equal "$(kept)" "$before"
	equal "$(sim get power) $(sim stats flash-writes)" '1200 0'
}

# The module's own defaults may be a higher power, or no region at all.
so_do_those_of_an_earlier_program()
{
	reader thingmagic --mode no-region
	sim set region 8
	sim set power 500
	ok inventory
	sim reboot
	sleep 1
	ok inventory
	equal "$(sim get region) $(sim get power)" '8 500'
}

so_does_the_speed()
{
	simulate thingmagic --baud 115200
	start ldattach ldattach -d -s 115200 29 tty0
	await in_state ready
	ok set baud 460800
	monitor
	sim reboot
	sleep 8
	sees CAFE0001
	equal "$(sim get baud)" 460800
}

silion_restarts_without_a_word()
{
	reader thingmagic --model silion-e710
	ok set power 15
	start monitor rfidctl monitor --json
	sees CAFE0001
	sim reboot
	sleep 3
	sees CAFE0002
	ok get power
	has '^15$' out
	sim log >frames
	lacks '^FF..(2F|AA)' frames
}

a_module_that_sleeps_is_woken()
{
	reader thingmagic --model m6e-micro --mode asleep
	sleep 2
	ok inventory
	ok set options.power-saving 0
	ok set options.power-saving 4
	sleep 2
	prints 20 get power
}

a_reset_that_is_asked_for_forgets()
{
	reader thingmagic
	ok set power 12
	ok save-settings
	ok set power 7
	ok reset
	ok get power
	has '^12$' out
}

# fault_is_named CAUSE CURE PATTERN STATUS [OPTION]...
fault_is_named()
{
	local cause=$1 cure=$2 pattern=$3 status=$4

	shift 4
	reader thingmagic "$@"
	monitor
	sim "$cause"
	await grep -q "$pattern" monitor.err
	refused 1 "$pattern.*status $status" inventory
	sim "$cure"
	sees CAFE0001
	await streams
}

stream_left_running_is_stopped()
{
	reader thingmagic --mode left-running "$@"
	ok info
	equal "$(sim get streaming)" 0
	ok get power
}

stored_stream_is_left_alone()
{
	reader thingmagic --mode stream
	sim reboot
	sleep 1
	monitor
	sees CAFE0001
	ok info --json
	has '"streaming":true' out
	refused 1 'the reader is streaming' inventory
	ok config save saved
	has '^mode = stream$' saved
	streams || fail "it was left in answer mode"
}

# hundred_tids MODEL EXCHANGES
hundred_tids()
{
	reader thingmagic --model "$1" --tags 100
	ok inventory
	sim stats clear
	ok inventory --tid --json
	equal "$(grep -o '"tid":"[0-9A-F]*"' out | sort -u | wc -l)" 100
	equal "$(cat err)" ''
	echo "# $1: $(sim stats commands) exchanges"
	[ "$(sim stats commands)" -le "$2" ] || fail "too many exchanges"
}

channels_are_saved_only_if_the_region_does_not_say_them()
{
	reader thingmagic
	ok config save even
	lacks channels-khz even
	ok set channels-khz 918000,917400,917600
	ok config save odd
	ok config load even
	ok config load odd
	ok get channels-khz
	has '^918000,917400,917600$' out
}

t without_a_region_nothing_is_transmitted
t boot_loader_is_left_for_the_first_command m6e-nano
t boot_loader_is_left_for_the_first_command silion-e710
t damaged_firmware_is_named
t settings_outlast_a_restart
t so_do_those_of_an_earlier_program
t so_does_the_speed
t silion_restarts_without_a_word
t a_module_that_sleeps_is_woken
t a_reset_that_is_asked_for_forgets
t fault_is_named 'set temperature 90' 'set temperature 40' 'too hot' 0x0504
t fault_is_named 'antenna 1 disconnected' 'antenna 1 connected' 'badly matched' 0x050 \
	--variant fault-ends,stop-ignored
t stream_left_running_is_stopped
t stream_left_running_is_stopped --tags 0 --variant stop-refused
t stream_left_running_is_stopped --model silion-e710
t stored_stream_is_left_alone
t hundred_tids m6e-nano 10
t hundred_tids m6e-micro 25
t hundred_tids silion-e710 25
t channels_are_saved_only_if_the_region_does_not_say_them
finish

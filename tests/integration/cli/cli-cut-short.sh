# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# A command that was cut short must not pass for one that has done its work.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

set_outlasts_a_closed_pipe()
{
	reader dl6960
	# shellcheck disable=SC2216 # The pipe is meant to be closed.
	{ sleep 0.1; rfidctl set --json power 11 scan-time-ms 700; echo $? >status; } | true
	equal "$(cat status) $(rfidctl get scan-time-ms)" '0 700'
}

attach_outlasts_closed_descriptors()
{
	simulate dl6960
	ok attach --baud 57600 --json tty0 <&-
	# It can detach only if it still has the port.
	kill "$(values pid)"
	await no_devices
}

stock_that_is_stopped_before_its_first_round_fails()
{
	reader dl6960
	ok ping
	echo CAFE0001 >list
	sim delay 400
	start other rfidctl get power
	sleep 0.1
	start stock rfidctl inventory --expect list
	sleep 0.1
	kill $!
	exits 1 wait $!
	has interrupted stock.err
}

long_inventory_without_a_good_round_is_not_an_empty_one()
{
	reader dl6960 --tags 0 --air-time 100
	prints '' inventory --duration 1s
	exits 0 rfidctl inventory --duration 10ms
	says 'no round was completed'
	sim antenna 1 disconnected
	refused 1 'antenna is not connected' inventory --duration 1s --fields epc
}

long_inventory_that_loses_tags_fails()
{
	reader dl6960 --tags 100 --air-time 100
	start tags rfidctl inventory --duration 1m --unique
	await test -s tags
	kill -STOP $!
	await grep -qvx 0 /sys/class/rfid/rfid0/statistics/drops
	kill -CONT $!
	await grep -q 'events lost' tags.err
	kill $!
	exits 1 wait $!
}

t set_outlasts_a_closed_pipe
t attach_outlasts_closed_descriptors
t stock_that_is_stopped_before_its_first_round_fails
t long_inventory_without_a_good_round_is_not_an_empty_one
t long_inventory_that_loses_tags_fails
finish

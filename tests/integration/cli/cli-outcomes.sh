# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rfidctl says what became of a change, and copes with what other programs have left it.
# vm: program=bash models=dl6960,ind903,thingmagic

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

MAYBE='the change may have happened, or may yet'

bad_value_changes_nothing()
{
	local digest

	reader "$1"
	digest=$(sim digest)
	refused 1 'region.min-khz is out of range' set power 21 region.min-khz 100000
	printf 'format = 1\nprotocol = %s\npower = 21\nregion.min-khz = 100000\n' "$1" >bad
	refused 1 'bad:4: region.min-khz is out of range' config load bad
	refused 1 'bad:4: region.min-khz is out of range' config load --dry-run bad
	equal "$(sim digest)" "$digest"
}

# 25, 03 and 05 are the opcodes for the scan time, a write and a kill.
change_without_an_answer_may_have_happened()
{
	reader dl6960 --tag kill=DEAD0001
	sim drop 25
	refused 1 "scan-time-ms: no answer.*$MAYBE; 2 of 3 settings were changed before it: power, region\$" \
		set scan-time-ms 700 region eu power 21
	sim drop 03
	refused 1 "no answer.*$MAYBE" write --epc "$EPC1" --bank user --data 1234
	sim drop 05
	refused 1 "no answer.*$MAYBE" kill --epc "$EPC1" --password DEAD0001 --yes
	equal "$(sim show "$EPC1" killed)" 1
	sim mute
	refused 1 "no answer.*$MAYBE" buffer clear
	refused 1 'no answer' get power
	lacks "$MAYBE" err
}

suspend_cuts_a_command_short()
{
	reader dl6960
	start ping rfidctl ping --address 9 --timeout 30s
	sleep 1
	echo 0 >/sys/module/suspend/parameters/pm_test_delay
	echo freezer >/sys/power/pm_test
	echo freeze >/sys/power/state
	echo none >/sys/power/pm_test
	exits 1 wait $!
	has 'suspend.*cut the command short' ping.err
}

new_epc_that_another_tag_has()
{
	local twin='another tag in view has the new EPC too'

	reader "$1" --tags 4
	ok write-epc --mask "tid:0:$TID1" --data "$EPC1"
	exits 0 rfidctl write-epc --epc "$EPC2" --data "$EPC1"
	says "$twin"
	equal "$(sim show "$TID2" epc)" "$EPC1"
	exits 0 rfidctl write --epc "$EPC3" --bank epc --word 7 --data 0004
	says "$twin"
	equal "$(sim show '#3' epc)" "${EPC3%3}4"
}

other_tag_does_not_vouch_for_a_write()
{
	reader "$1"
	sim fake-write
	exits 1 rfidctl write-epc --epc "$EPC2" --data "$EPC1"
	equal "$(sim show "$TID2" epc)" "$EPC2"
}

lock_without_a_password_protects_nothing()
{
	reader "$1"
	exits 0 rfidctl lock --epc "$EPC1" --area user
	says 'access password is 0, so nothing is protected'
	equal "$(sim show "$EPC1" lock-user)" locked
	ok lock --epc "$EPC1" --area user --action open
}

listener()
{
	start "$1" rfidctl monitor --passive --csv --queue 16384
	await test -s "$1"
}

queue_is_shorter_when_others_have_the_room()
{
	local n=0

	reader dl6960 --tags 330
	ok inventory --to-buffer
	until grep -qs 'room for a queue of only 320 records' "greedy$n.err"; do
		n=$((n + 1))
		[ $n -lt 20 ] || fail "the room has no end"
		listener "greedy$n"
	done
	refused 1 'room for only 320 of the 330 tags; none was cleared' buffer read --clear
	prints 330 buffer count
	exits 1 rfidctl buffer read
	says '[0-9]+ events lost'
	refused 1 '--first and --count are not supported' buffer read --count 300
	ok inventory --mask "epc:32:$EPC1" --json
	equal "$(values epc)" "$EPC1"
	ok monitor --count 1 --mask "epc:32:$EPC1"
	ok buffer clear
	ok inventory --to-buffer --mask "epc:32:$EPC1"
	ok buffer read --clear
	lines 1 "$EPC1"
}

too_many_files_are_explained()
{
	local n

	reader dl6960
	for n in 1 2; do
		# shellcheck disable=SC2016
		start "holder$n" bash -c 'for n in {1..256}; do exec {fd}</dev/rfid0; done
			echo held; exec sleep 60'
		await test -s "holder$n"
	done
	refused 1 'too many files are open, on this device' inventory
	ok get power
}

each "$PROTOCOLS" bad_value_changes_nothing
t change_without_an_answer_may_have_happened
t suspend_cuts_a_command_short
each "$AIMING" new_epc_that_another_tag_has
each "$AIMING" other_tag_does_not_vouch_for_a_write
each "$AIMING" lock_without_a_password_protects_nothing
t queue_is_shorter_when_others_have_the_room
t too_many_files_are_explained
finish

# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rfidctl on a reader that cannot choose a tag.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

serves_a_tag_that_is_alone()
{
	reader swct --model "$1" --tags 1
	ok write --epc "$EPC1" --bank user --word 1 --data CAFEF00D
	prints CAFEF00D read --mask "tid:0:$TID1" --bank user --word 1 --count 2
	ok write-epc --any --data CAFE0001
	ok inventory --tid --json
	equal "$(values epc) $(values tid)" "CAFE0001 $TID1"
	refused 1 'no such tag' erase --epc "$EPC2" --bank user --word 1 --count 1
	refused 1 'not supported' lock --epc CAFE0001 --area user --password 1234ABCD

	sim add "$EPC2"
	sim stats clear
	refused 1 'cannot choose a tag' write --epc CAFE0001 --bank user --data 1111
	refused 1 'cannot choose a tag' write-epc --any --data CAFE0002
	refused 1 'cannot choose a tag' read --epc "$EPC2" --bank tid --count 2
	equal "$(sim stats writes)" 0
}

says_why_a_crowd_has_no_TIDs()
{
	reader swct
	refused 1 'cannot choose a tag' inventory --tid --json
	lacks tid
}

# a_missed_tag_lets_no_change_through MODEL MISSES
a_missed_tag_lets_no_change_through()
{
	reader swct --model "$1" --tags 2
	sim miss "$EPC1" "$2"
	refused 1 'cannot choose a tag' write --epc "$EPC2" --bank user --data 1111
	equal "$(sim stats writes)" 0
}

a_write_is_checked()
{
	reader swct --tags 1
	sim fake-write 2
	refused 1 'word 3 reads back differently' write --epc "$EPC1" --bank user --word 2 \
		--data 00001111
	refused 1 'radio link' write-epc --epc "$EPC1" --data CAFE0001
	sim fail 1 write
	refused 1 'may have happened.*the tag now holds CAFE0000$' \
		write --epc "$EPC1" --bank user --data CAFEF00D
}

selftest_restores_its_tag()
{
	reader swct --tag "epc=$EPC1,user=12345678"
	ok selftest --tag "$EPC1"
	has '^works +restore +word 0 of the user bank reads as before: 1234'
}

says_what_to_set_when_rounds_hide_tags()
{
	reader swct --tags 1
	for setting in 'report.hold-s 5' 'report.area tid' 'query.session 2'; do
		# shellcheck disable=SC2086
		ok set $setting
		refused 1 "needs .*${setting% *}" read --any --bank tid --count 2
		ok set report.hold-s 0 report.area epc query.session 0
	done
	prints E2801160 read --any --bank tid --count 2
}

monitor_resumes_a_paused_stream()
{
	reader swct --mode paused
	ok monitor --count 1
	ok stream pause
	equal "$(sim get stopped) $(sim get work-mode) $(sim stats flash-writes)" '1 1 0'
	ok stream resume
	equal "$(sim get stopped)" 0
}

says_where_the_tags_go()
{
	reader swct --mode wiegand
	exits 0 rfidctl monitor --duration 5s
	has 'Wiegand.*report.output serial' err
	ok set report.output serial
	ok monitor --count 1
}

blocks_go_back_as_they_came()
{
	local block

	reader swct
	for name in network special; do
		block=$(rfidctl get $name-block | sed s/^../A5/)
		ok set $name-block "$block"
		prints "$block" get $name-block
		refused 1 'length must be 32' set $name-block A5
	done
	ok network-reset --yes
	ok get network-block
	lacks A5
}

a_long_frame_is_dumped_whole()
{
	reader swct --tags 70
	start dump rfidctl dump
	sleep 0.5
	exits 0 rfidctl inventory --json --rounds
	lines 63 '"epc"'
	has incomplete
	kill $!
	wait $!
	equal "$(sed -n 's/^[0-9.]* < \([^#]*\).*/\1/p' dump | xargs | grep -o '30 34 F4' | wc -l)" 63
}

for model in swct ru5309 ru5600; do
	t serves_a_tag_that_is_alone $model
done
t says_why_a_crowd_has_no_TIDs
t a_missed_tag_lets_no_change_through swct 4
t a_missed_tag_lets_no_change_through ru5309 13
t a_write_is_checked
t selftest_restores_its_tag
t says_what_to_set_when_rounds_hide_tags
t monitor_resumes_a_paused_stream
t says_where_the_tags_go
t blocks_go_back_as_they_came
t a_long_frame_is_dumped_whole
finish

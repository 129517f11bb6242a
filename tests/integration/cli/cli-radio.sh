# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rfidctl is right beside other programs, on a streaming reader, and when tags miss and fail.
# vm: models=ind903,sl144,swct

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

MAYBE='the change may have happened, or may yet'
STREAMS='the reader is streaming, so no option of a round applies'
NEW=CAFE0001CAFE0002CAFE0003

own_round_beside_a_monitor()
{
	reader "$1"
	start other rfidctl monitor --json
	await test -s other
	ok inventory --mask "epc:32:$EPC2" --json
	equal "$(values epc)" "$EPC2"
	ok monitor --mask "tid:0:$TID1" --count 3 --json
	equal "$(values epc)" "$EPC1"
	ok monitor --passive --unique --count 3 --json
	equal "$(values epc)" "$EPC1 $EPC2 $EPC3"
	kill -KILL $!
	ok inventory --tid --json
	lines 3 '"epc"'
	lines 3 '"tid"'
}

options_on_a_streaming_reader()
{
	reader "$1"
	rfidctl info --json | grep -q '"stream"' || return 0
	start masked rfidctl monitor --mask "epc:32:$EPC2" --json
	start antenna rfidctl monitor --antenna 1 --json
	start tids rfidctl monitor --tid
	await test -s tids
	ok set mode stream
	exits 1 wait $!
	has "$STREAMS" tids.err
	: >masked
	: >antenna
	await grep -qa "$EPC3" antenna
	await grep -qa "$EPC2" masked
	tr -d '\0' <masked >seen
	equal "$(values epc seen)" "$EPC2"
	ok monitor --mask "epc:32:$EPC3" --count 4 --json
	equal "$(values epc)" "$EPC3"
	refused 1 "$STREAMS" monitor --mask "tid:0:$TID1" --duration 1
	refused 1 "$STREAMS" top --tid --json --duration 1
	refused 1 "$STREAMS" monitor --duty 50 --duration 1
	refused 1 'streaming' inventory --mask "epc:32:$EPC3"
	lines 0 .
	refused 2 'no round is run to apply it to' monitor --passive --mask "epc:32:$EPC3"
}

twins_get_their_own_TIDs_or_none()
{
	reader "$1" --tag "epc=$EPC1" --tag "epc=$EPC1"
	exits 0 rfidctl inventory --tid --json
	lines 2 "$EPC1"
	if [ -s err ]; then
		says 'several tags share an EPC'
		lines 2 '"shared_epc":true'
		lacks '"tid"'
		exits 0 rfidctl monitor --tid --count 6 --csv
		says 'several tags share an EPC'
		lines 6 ',true,'
	else
		equal "$(values tid)" "$TID1 $TID2"
	fi
}

missed_twin_lets_no_change_through()
{
	local rounds

	reader "$1" --tag "epc=$EPC1" --tag "epc=$EPC1"
	for rounds in 1 2 3 4; do
		sim miss '#2' $rounds
		refused 1 'several tags match, and none was changed' \
			write --mask "epc:32:$EPC1" --bank user --data 1234
	done
	equal "$(sim journal)" ''
}

failed_write_says_what_the_tag_holds()
{
	local write="write --epc $EPC1 --bank user --data"

	reader "$1"
	sim fail 1 write
	# shellcheck disable=SC2086
	{
		refused 1 "radio link.*$MAYBE; the tag now holds CAFE0000\$" $write CAFEF00D
		sim fail vanish write
		refused 1 "$MAYBE; the tag now holds 11112222\$" $write 11112222
		sim fail after write
		refused 1 "$MAYBE; the tag now has the new value in 2 of 2 words\$" \
			write --epc "$EPC1" --bank reserved --word 0 --data DEAD0001
	}
	lacks DEAD err
	sim fail 2 write
	refused 1 "$MAYBE; a tag now answers to EPC CAFE[0-9A-F]*${EPC3#????????}\$" \
		write-epc --epc "$EPC3" --data "$NEW"
	has "EPC $(sim show '#3' epc)\$" err
	sim fail before kill
	refused 1 "radio link.*$MAYBE; the tag still answers\$" \
		kill --epc "$EPC1" --password DEAD0001 --yes
	sim fail after kill
	refused 1 "$MAYBE; the tag no longer answers" kill --epc "$EPC1" --password DEAD0001 --yes
}

checks_outlast_failed_reads()
{
	reader "$1"
	sim fail before read '#1'
	sim fail before read '#1'
	sim fail before read '#1'
	exits 0 rfidctl write-epc --epc "$EPC2" --data "$EPC1"
	says 'another tag in view has the new EPC too'
}

any_tag_is_read_back_itself()
{
	reader "$1"
	sim miss '#1'
	ok write --any --bank user --data 1234
	equal "$(sim stats writes)" 1
}

incomplete_round_is_never_silent()
{
	reader dl6960 --tags 20
	sim damage 5 flip
	exits 0 rfidctl monitor --count 1500 --json
	lines 1 'tags may be missing: ' err
	has 'tags may be missing from 10 rounds so far' err
	has '"seq":1500,'
}

each "$AIMING" own_round_beside_a_monitor
each "$PROTOCOLS" options_on_a_streaming_reader
each "$AIMING" twins_get_their_own_TIDs_or_none
each "$AIMING" missed_twin_lets_no_change_through
each "$AIMING" failed_write_says_what_the_tag_holds
each "$AIMING" checks_outlast_failed_reads
each "$AIMING" any_tag_is_read_back_itself
t incomplete_round_is_never_silent
finish

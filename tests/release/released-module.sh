# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Today's rfidctl on the released module, as after an update and before the next boot.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

rounds_work_and_options_warn()
{
	reader dl6960
	ok inventory --json
	equal "$(values epc)" "$EPC1 $EPC2 $EPC3"
	ok monitor --count 6 --json
	equal "$(values seq)" '1 2 3 4 5 6'
	# For the monitor's last round to end.
	sleep 0.5
	exits 0 rfidctl inventory --mask "epc:32:$EPC2" --json
	says "also passes on the tags of other programs' rounds"
	equal "$(values epc)" "$EPC2"
	ok write --any --bank user --data 1234
}

streaming_reader_refuses_options()
{
	reader dl6960 --mode stream
	ok monitor --count 3
	refused 1 'this module would ignore the options' monitor --mask "epc:32:$EPC2" --count 1
}

rmmod rfid && insmod /release/rfid.ko || exit
t rounds_work_and_options_warn
t streaming_reader_refuses_options
finish

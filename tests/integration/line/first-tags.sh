# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The least that must work on every kernel and processor: ldattach, then tags.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

ldattach_and_monitor_show_tags()
{
	reader "$1" --tags 3
	equal "$(cat /sys/class/rfid/rfid0/protocol)" "$1"
	ok monitor --duration 2s --json
	equal "$(values epc)" "$EPC1 $EPC2 $EPC3"
	# The discipline passes the terminal's own ioctls on.
	equal "$(stty -F tty0 speed)" 57600
}

echo "# Linux $(uname -rm)"
each "$PROTOCOLS" ldattach_and_monitor_show_tags
finish

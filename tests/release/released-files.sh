# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Files that the released module and programs wrote, given to today's.
# vm: python3 file=tools/packaging/attach-port

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

saved=/tmp/saved

# Each protocol, and values that a new reader of it does not have.
changes='dl6960 scan-time-ms 700 stream.mask tid:0:E2 stream.hold-s 77
rru1881 scan-time-ms 700 scan.hold-s 9
uhfreader18 scan-time-ms 700
ind903 dense-mode on antennas 2
aosid hop-table 1,2 base.hold 77 output.suffix 0D0A
sl144 auto.keep-s 77 filter.pattern 3034'

release_saves()
{
	local protocol=$1

	shift
	reader "$protocol" --tag epc=CAFE0001 --air-time 100
	start "$saved/$protocol.records" dd if=/dev/rfid0 bs=384 count=4
	sleep 0.5
	exits 0 /release/rfidctl monitor --count 4
	wait $!
	exits 0 /release/rfidctl set power 21 region eu "$@"
	exits 0 /release/rfidctl config save "$saved/$protocol.conf"
	has '^power = 21' "$saved/$protocol.conf"
}

configuration_loads()
{
	local protocol=$1

	shift
	reader "$protocol"
	ok config load --dry-run "$saved/$protocol.conf"
	exits 0 rfidctl config load "$saved/$protocol.conf"
	prints 21 get power
	while [ $# != 0 ]; do
		prints "$2" get "$1"
		shift 2
	done
	# The released rfidctl now saves every setting as it did before.
	exits 0 /release/rfidctl config save again.conf
	equal "$(grep -v '^#' "$saved/$protocol.conf" | grep -vxFf again.conf | grep .)" ''
}

records_are_read()
{
	python3 /release/read-tags.py "$saved/$1.records" >expected
	has '^CAFE0001' expected
	exits 0 python3 "$RFID_TOP/tools/examples/read-tags.py" "$saved/$1.records"
	equal "$(cat out)" "$(cat expected)"
}

# port_file_attaches FILE 'PROTOCOL BAUD ADDRESS ECHO'
port_file_attaches()
{
	local device=/sys/class/rfid/rfid0

	simulate dl6960 --address 0,7
	cp "$1" tty0.conf
	start attach "$RFID_TOP/tools/packaging/attach-port" "$PWD/tty0" .
	await in_state ready
	equal "$({
		cat $device/protocol
		stty -F tty0 speed
		cat $device/address $device/echo
	} | xargs)" "$2"
}

# for_changes FUNCTION
for_changes()
{
	local row

	while read -r row; do
		# shellcheck disable=SC2086 # A list.
		t "$1" $row
	done <<-END
		$changes
	END
}

mkdir $saved
rmmod rfid && insmod /release/rfid.ko || exit
for_changes release_saves
rmmod rfid && modprobe rfid || exit
for_changes configuration_loads
each "$(echo "$changes" | cut -d' ' -f1)" records_are_read

sed 's/57600/19200/; s/^address = 0/address = 0x07/; s/^echo = no/ECHO="yes" # adapter/' \
	/release/port.conf >$saved/edited
t port_file_attaches /release/port.conf 'dl6960 57600 0 0'
t port_file_attaches $saved/edited 'dl6960 19200 7 1'
finish

# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The programs in tools/examples.
# vm: python3

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

EXAMPLES=$RFID_TOP/tools/examples

watch_follows_two_readers_until_both_are_gone()
{
	reader dl6960 --tag epc=AAAA0001
	reader ind903 --tag epc=BBBB0002,rssi=-61
	start tags "$EXAMPLES/watch" /dev/rfid0 /dev/rfid1
	await grep -qx '/dev/rfid0 AAAA0001' tags
	await grep -qx '/dev/rfid1 BBBB0002 -61 dBm' tags
	has '^/dev/rfid1 is ind903$' tags
	sim quit
	rfid-sim --control ctl1 --send quit
	exits 1 wait $!
	lines 2 'No such device' tags.err
}

python_reads_records()
{
	reader ind903 --tag epc=CAFE0001,rssi=-61 --air-time 200
	echo 1 >/sys/class/rfid/rfid0/continuous
	start tags python3 "$EXAMPLES/read-tags.py" /dev/rfid0
	await grep -qx 'CAFE0001 -61 dBm' tags
	sim quit
	exits 1 wait $!
	has unplugged tags.err
}

received()
{
	sim log | grep -cE "$1"
}

# The patterns are the frames that close and open the first relay or output.
gate_opens_for_its_tags_alone()
{
	reader "$1" --tag epc=BAD00001 --air-time 100
	start gate "$EXAMPLES/gate" /dev/rfid0 CAFE0002 cafe0001
	sleep 1
	equal "$(received "$2")" 0
	sim add epc=CAFE0001
	await test -s gate
	sleep 2
	equal "$(cat gate gate.err)" 'opening for cafe0001'
	equal "$(received "$2")" 1
	[ -z "$3" ] || equal "$(received "$3")" 1
}

gate_opens_once_for_each_arrival()
{
	reader dl6960 --tag epc=CAFE0001 --air-time 100
	exits 2 "$EXAMPLES/gate" /dev/rfid0 CAFE000G
	start gate "$EXAMPLES/gate" /dev/rfid0 'CA FE 00 01' CAFE0002
	await test -s gate
	sim add epc=CAFE0002
	sleep 1.5
	lines 1 CAFE0002 gate
	sim remove CAFE0002
	sleep 4
	sim add epc=CAFE0002
	sleep 1.5
	equal "$(cut -c13- gate | xargs)" 'CA FE 00 01 CAFE0002 CAFE0002'
	equal "$(received '^05004514')" 3
}

t watch_follows_two_readers_until_both_are_gone
t python_reads_records
t gate_opens_for_its_tags_alone dl6960 '^05004514'
t gate_opens_for_its_tags_alone rru1881 '^05003C01' '^05003C00'
t gate_opens_for_its_tags_alone ind903 '^A00501610301' '^A00501610300'
t gate_opens_for_its_tags_alone sl144 '^40030301' '^40030300'
t gate_opens_once_for_each_arrival
finish

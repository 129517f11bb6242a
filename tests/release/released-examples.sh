# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The released examples, built with the released headers, on today's module.
# vm: python3

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

watch_prints_tags()
{
	reader "$1" --tag epc=CAFE0001 --air-time 100
	start tags /release/watch /dev/rfid0
	await grep -q '^/dev/rfid0 CAFE0001' tags
	has "^/dev/rfid0 is $1\$" tags
	sim quit
	exits 1 wait $!
	has 'No such device' tags.err
}

python_reads_records()
{
	reader "$1" --tag epc=CAFE0001 --air-time 200
	echo 1 >/sys/class/rfid/rfid0/continuous
	start tags python3 /release/read-tags.py /dev/rfid0
	await grep -q '^CAFE0001' tags
	sim quit
	exits 1 wait $!
	has unplugged tags.err
}

# The pattern is the frame that closes the first relay, or raises the first output.
gate_opens()
{
	reader "$1" --tag epc=CAFE0001 --air-time 100
	start gate /release/gate /dev/rfid0 CAFE0001
	await test -s gate
	sleep 0.5
	equal "$(cat gate gate.err)" 'opening for CAFE0001'
	sim log >frames
	has "$2" frames
}

released='dl6960 rru1881 uhfreader18 ind903 aosid sl144'
each "$released" watch_prints_tags
each "$released" python_reads_records
t gate_opens dl6960 '^05004514'
t gate_opens rru1881 '^05003C01'
t gate_opens ind903 '^A00501610301'
t gate_opens sl144 '^40030301'
finish

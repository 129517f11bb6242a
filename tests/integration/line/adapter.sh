# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# line --baud, the self-test and detach on real serial drivers.
# vm: realtime

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

# is_moved_described_and_detached PORT PEER DESCRIPTION
is_moved_described_and_detached()
{
	rfid-sim --protocol rru1881 --port "/dev/$2" --control "$PWD/ctl0" --background
	start ldattach ldattach -d -s 9600 29 "/dev/$1"
	await in_state ready
	ok line --baud 38400
	equal "$(stty -F "/dev/$1" speed)" 38400
	rfidctl selftest --report report >out 2>err
	has "^# note +adapter +$1, driver $3" report
	ok detach
	no_devices || fail "it is still attached"
	exits 143 wait $!
}

latency_is()
{
	[ "$(cat /sys/class/tty/ttyUSB0/device/latency_timer)" = "$1" ]
}

ftdi_answers_at_once_while_attached()
{
	local end

	# As a real one starts.
	echo 16 >/sys/class/tty/ttyUSB0/device/latency_timer
	for end in 'rfidctl detach' 'killall ldattach'; do
		await latency_is 16
		start ldattach ldattach -d -s 57600 29 /dev/ttyUSB0
		await latency_is 1
		$end
		await no_devices
	done
	await latency_is 16
}

t ftdi_answers_at_once_while_attached
t is_moved_described_and_detached ttyS1 ttyS2 '[a-z]'
t is_moved_described_and_detached ttyUSB0 ttyS3 'ftdi_sio, USB 0403:6001'
finish

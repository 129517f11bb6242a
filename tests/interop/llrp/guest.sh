# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# guest.sh PROTOCOL...: serve one connection to /dev/ttyS4 for each, and check what it did.

set -e
modprobe rfid
exec 3<>/dev/ttyS4
stty -F /dev/ttyS4 115200 raw -echo clocal

for protocol; do
	rfid-sim --protocol "$protocol" --link reader --control control --air-time 100 \
		--tag 3034F4E4E40C0E4000000001,user=CAFEF00D --background
	rfidctl attach --baud 57600 --protocol "$protocol" reader
	power=$(rfidctl get power)

	rfid-llrp --allow write,lock,kill &
	socat FD:3 TCP:127.0.0.1:5084,retry=100,interval=0.1
	kill $!
	wait $!

	[ "$(rfidctl get power)" = "$power" ]
	rfid-sim --control control --send 'show #1 user' | grep -q ^CAFE1234
	rfidctl detach
	rfid-sim --control control --send quit
done

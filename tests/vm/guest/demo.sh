# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# What "make demo" does in the guest.

set -e

show()
{
	printf '\n# %s\n' "$*"
	"$@"
}

echo "Linux $(uname -r), with a null-modem cable between ttyS1 and ttyS2"
show rfid-sim --protocol dl6960 --tags 4 --air-time 400 --port /dev/ttyS2 --background
show modprobe rfid
show ldattach -s 57600 29 /dev/ttyS1
show rfidctl info
show rfidctl monitor --count 12
show rfidctl monitor --count 1 --json

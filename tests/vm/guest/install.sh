#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Runs on a new Debian: install, read tags, replug, remove. Once from source, once packaged.
# shellcheck disable=SC2317 # Functions are called through check.

export DEBIAN_FRONTEND=noninteractive
passed=0
failed=0

# check DESCRIPTION COMMAND...
check()
{
	if "${@:2}" >/tmp/output 2>&1; then
		echo "ok - $way: $1"
		passed=$((passed + 1))
	else
		echo "not ok - $way: $1"
		{ tail -n 30 /tmp/output; journalctl -q -n 15; } | sed 's/^/# /'
		failed=$((failed + 1))
	fi
}

not()
{
	! "$@"
}

eventually()
{
	for _ in {1..120}; do
		"$@" && return
		sleep 0.5
	done
	return 1
}

# prints PATTERN COMMAND...
prints()
{
	local text

	text=$("${@:2}" 2>&1)
	echo "$text"
	grep -qE "$1" <<<"$text"
}

# reads_tags USER [DEVICE]
reads_tags()
{
	runuser -u "$1" -- timeout 60 rfidctl monitor -d "${2:-$reader}" --json --count 3 \
		>/tmp/tags && [ "$(grep -c '"epc"' /tmp/tags)" = 3 ]
}

reader_is_ready()
{
	eventually test -c "$reader" && eventually grep -qx ready /sys/class/rfid/rfid0/state
}

nothing_is_attached()
{
	udevadm settle
	! compgen -G '/sys/class/rfid/*' && ! compgen -G '/dev/rfid[0-9]*' &&
		[ -z "$(systemctl list-units --state=active,activating --no-legend 'rfid-*')" ]
}

header_compiles()
{
	printf '#include <linux/%s.h>\n' rfid rfid_dl6960 | gcc -fsyntax-only -xc -
}

publishes_to_mqtt()
{
	local name status

	name=rfid-mqtt@$(systemd-escape "${reader#/dev/}").service
	cp "$1"/share/doc/rfid*/examples/rfid-mqtt@.service /etc/systemd/system
	systemctl daemon-reload
	systemctl start "$name" && prints '"epc"' mosquitto_sub -t '#' -C 1 -W 90
	status=$?
	systemctl stop "$name"
	rm /etc/systemd/system/rfid-mqtt@.service
	return $status
}

# The greeting ends with ConnectionAttemptEvent 0 only if the reader has answered.
is_greeted()
{
	timeout 30 head -c 32 </dev/tcp/127.0.0.1/5084 | od -An -tx1 -w32 | grep '01 00 00 06 00 00$'
}

serves_llrp()
{
	local name status

	name=rfid-llrp@$(systemd-escape "${reader#/dev/}").service
	systemctl start "$name" && eventually is_greeted
	status=$?
	systemctl stop "$name"
	! systemctl is-failed "$name" && return $status
}

nothing_is_left()
{
	! find /usr /etc /var/lib/dkms -ipath '*rfid*' ! -path '/usr/src/linux-*' \
		! -path '/usr/lib/modules/*/kernel/*' 2>/dev/null | grep . &&
		nothing_is_attached && rmmod rfid && ! modprobe rfid
}

# use PREFIX
use()
{
	check "installing attaches no port" nothing_is_attached
	check "the headers compile" header_compiles
	check "there are man pages" ls "$1"/share/man/man1/rfid{ctl,-sim,-llrp}.1*
	check "there is completion" ls "$1/share/bash-completion/completions/rfidctl"
	check "a user can join the group" usermod -aG rfid member

	check "the unit starts with no settings" systemctl enable --now "$unit"
	check "the reader is found, under a stable name" reader_is_ready
	check "the port has the other names too" ls "/dev/rfid/by-path/$socket" /dev/rfid/by-tty/ttyUSB0
	check "the node belongs to the group" prints '^root:rfid 660$' stat -Lc '%U:%G %a' "$reader"
	check "a member reads tags" reads_tags member
	check "others do not" prints '[Pp]ermission' runuser -u outsider -- rfidctl info -d "$reader"

	check "the adapter is unplugged" vm-usb unplug
	check "the unit and the device go with it" eventually nothing_is_attached
	mkdir -p /etc/rfid/ports
	printf 'protocol = dl6960\nbaud = 38400\naddress = 0\n' >"$settings"
	check "it comes back as the same tty" prints '^/dev/ttyUSB0$' vm-usb plug
	check "the reader comes back by itself" reader_is_ready
	check "the settings were used" prints '^38400$' stty -F "$port" speed
	check "a member reads tags again" reads_tags member
	check "the example unit publishes them" publishes_to_mqtt "$1"
	check "the unit of rfid-llrp reaches the reader" serves_llrp

	echo 'buad = 9600' >>"$settings"
	systemctl restart "$unit"
	check "a mistake in the settings stops the unit" eventually systemctl is-failed "$unit"
	check "the journal names its line" eventually prints 'conf:4: no setting' journalctl -qn 20
	rm -r /etc/rfid/ports/*
	systemctl restart "$unit"
	check "it starts again once mended" reader_is_ready

	check "a built-in port attaches beside it" systemctl enable --now rfid-attach@ttyS1
	check "it is named after its tty" eventually test -c /dev/rfid/by-tty/ttyS1
	check "a member reads its tags" reads_tags member /dev/rfid/by-tty/ttyS1
}

useradd member
useradd outsider
vm-usb wait >/dev/null
udevadm settle
port=$(echo /dev/serial/by-id/*)
reader=/dev/rfid/by-id/${port##*/}
socket=$(ls /dev/serial/by-path)
settings=/etc/rfid/ports/${port##*/}.conf
unit=rfid-attach@$(systemd-escape "${port#/dev/}").service

# The readers outlive both installations.
cp /srv/rfid/tools/rfid-sim/rfid-sim /tmp/reader
/tmp/reader --protocol dl6960 --port /dev/ttyS3 >/dev/null &
/tmp/reader --protocol rru1881 --port /dev/ttyS2 >/dev/null &

way=source
check "make install" make -C /srv/rfid install
use /usr/local
check "make uninstall" make -C /srv/rfid uninstall
rm -r /etc/rfid
check "nothing is left" nothing_is_left
groupdel rfid

way=packages
check "they install" apt-get install -y /srv/rfid-dkms_*.deb /srv/rfid-tools_*.deb \
	/srv/python3-rfid_*.deb
check "DKMS built the module" prints updates/dkms modinfo -n rfid
use /usr
check "Python reads tags" prints 3034F4E4 python3 -c \
	"import rfid; print(rfid.Reader('$reader').inventory()[0].epc)"
check "they are purged" apt-get purge -y rfid-dkms rfid-tools python3-rfid
check "nothing is left" nothing_is_left

echo "$passed passed, $failed failed"
[ $failed = 0 ]

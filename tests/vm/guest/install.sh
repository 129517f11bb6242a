#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# install.sh PART...: runs on a new Debian, at each boot. ../install-test describes the parts.
# shellcheck disable=SC2317 # Functions are called through check.

export DEBIAN_FRONTEND=noninteractive
# The start of the simulator's EPCs.
EPC=3034F4E4E40C0E40
failed=0

# check DESCRIPTION COMMAND...
check()
{
	if "${@:2}" >/tmp/output 2>&1; then
		echo "ok - $part: $1"
	else
		echo "not ok - $part: $1"
		{ tail -n 30 /tmp/output; journalctl -q -n 15; } | sed 's/^/# /'
		failed=1
	fi
}

eventually()
{
	local deadline=$((SECONDS + 120))

	until "$@"; do
		((SECONDS < deadline)) || return 1
		sleep 0.5
	done
}

# prints PATTERN COMMAND...
prints()
{
	local text

	text=$("${@:2}" 2>&1)
	echo "$text"
	grep -qE "$1" <<<"$text"
}

hex()
{
	od -An -v -tx1 | tr -d ' \n' | tr a-f A-F
}

# reads_tags USER [DEVICE]
reads_tags()
{
	runuser -u "$1" -- timeout 60 rfidctl monitor -d "${2:-$reader}" --json --count 3 \
		>/tmp/tags && [ "$(grep -c '"epc"' /tmp/tags)" = 3 ]
}

# python_reads_tags PYTHON
python_reads_tags()
{
	prints "^$EPC" runuser -u member -- "$1" -c \
		"import rfid; print(rfid.Reader('$reader').inventory()[0].epc)"
}

# Without rfidctl: the sysfs switch, and read().
module_reads_tags()
{
	local switch

	switch=/sys/class/rfid/$(basename "$(realpath "$reader")")/continuous
	echo 1 >"$switch" && timeout 60 dd if="$reader" of=/tmp/records bs=384 count=8
	echo 0 >"$switch" && hex </tmp/records | grep -q "$EPC"
}

is_ready()
{
	grep -qx ready "/sys/class/rfid/$(basename "$(realpath "$reader")")/state"
}

reader_is_ready()
{
	eventually is_ready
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

manual_is_readable()
{
	test -s "$1"/share/doc/rfid*/manual/index.rst &&
		! grep -rE ':(doc|ref):|literalinclude::|kernel-doc::|@[A-Z]+DIR@' "$1"/share/doc/rfid*/*/
}

mqtt_has_tags()
{
	prints "\"epc\":\"$EPC" mosquitto_sub -t '#' -C 1 -W 90
}

publishes_to_mqtt()
{
	local status

	cp "$1"/share/doc/rfid*/examples/rfid-mqtt@.service /etc/systemd/system
	systemctl daemon-reload
	systemctl start "$mqtt" && mqtt_has_tags
	status=$?
	systemctl stop "$mqtt"
	rm /etc/systemd/system/rfid-mqtt@.service
	return "$status"
}

# ADD_ROSPEC for an endless inventory from now, with a report for each tag; then ENABLE_ROSPEC.
llrp_has_tags()
{
	local requests='0414 0000004B 00000001  00B1 0041 00000001 00 00
		00B2 0012  00B3 0005 01  00B6 0009 00 00000000
		00B7 0018 0001 0000  00B8 0009 00 00000000  00BA 0007 0001 01
		00ED 000D 02 0001  00EE 0006 0000
		0418 0000000E 00000002 00000001'

	{
		basenc --base16 -di <<<"$requests" >&3
		timeout 30 head -c 300 <&3 | hex | grep "$EPC"
	} 3<>/dev/tcp/127.0.0.1/5084
}

serves_llrp()
{
	local status

	systemctl start "$llrp" && eventually llrp_has_tags
	status=$?
	systemctl stop "$llrp"
	! systemctl is-failed "$llrp" && return "$status"
}

nothing_is_left()
{
	! find /usr /etc /var/lib -ipath '*rfid*' ! -path '/usr/src/linux-*' \
		! -path '/usr/lib/modules/*/kernel/*' ! -path /etc/dkms/rfid.conf | grep . &&
		nothing_is_attached && rmmod rfid && ! modprobe rfid
}

# use PREFIX PYTHON
use()
{
	check "installing attaches no port" nothing_is_attached
	check "the headers compile" header_compiles
	check "there are man pages" ls "$1"/share/man/man1/rfid{ctl,-sim,-llrp}.1*
	check "the manual can be read where it lies" manual_is_readable "$1"
	check "there is completion" ls "$1/share/bash-completion/completions/rfidctl"
	check "a user can join the group" usermod -aG rfid member

	check "the unit starts with no settings" systemctl enable --now "$unit"
	check "the reader is found, under a stable name" reader_is_ready
	check "the port has the other names too" ls "/dev/rfid/by-path/$socket" /dev/rfid/by-tty/ttyUSB0
	check "the node belongs to the group" prints '^root:rfid 660$' stat -Lc '%U:%G %a' "$reader"
	check "the module reads tags" module_reads_tags
	check "a member reads tags" reads_tags member
	check "Python reads tags" python_reads_tags "$2"
	check "others do not" prints '[Pp]ermission' runuser -u outsider -- rfidctl info -d "$reader"

	check "the adapter is unplugged" vm-usb unplug
	check "the unit and the device go with it" eventually nothing_is_attached
	printf 'protocol = dl6960\nbaud = 38400\naddress = 0\n' >"$settings"
	check "it comes back as the same tty" prints '^/dev/ttyUSB0$' vm-usb plug
	check "the reader comes back by itself" reader_is_ready
	check "the settings were used" prints '^38400$' stty -F "$port" speed
	check "a member reads tags again" reads_tags member
	check "the example unit publishes them" publishes_to_mqtt "$1"
	check "the unit of rfid-llrp reports them" serves_llrp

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

part_source()
{
	check "make install" make -C /srv/rfid install
	mv /srv/rfid /srv/moved
	use /usr/local /opt/venv/bin/python
	mv /srv/moved /srv/rfid
	check "make uninstall" make -C /srv/rfid uninstall
	check "nothing is left" nothing_is_left
	groupdel rfid
}

part_packages()
{
	check "they install" apt-get install -y /srv/new/*.deb
	check "DKMS has installed the module" prints updates/dkms modinfo -n rfid
	use /usr python3
	check "they are purged" apt-get purge -y rfid-dkms rfid-tools python3-rfid
	check "nothing is left" nothing_is_left
	groupdel rfid
}

# The packages have no conffiles. These are what a user adds or overrides.
write_own_files()
{
	local unit_dir=/etc/systemd/system

	printf '# Dock\r\nProtocol = dl6960\r\nbaud = 38400\r\n' >"$settings"
	mkdir "$unit_dir/rfid-attach@.service.d"
	printf '[Service]\nRestartSec=2\n' >"$unit_dir/rfid-attach@.service.d/own.conf"
	sed 's/0660/0664/' /lib/udev/rules.d/70-rfid.rules >/etc/udev/rules.d/70-rfid.rules
	sed 's/TOPIC=.*/TOPIC=dock/' /usr/share/doc/rfid-tools/examples/rfid-mqtt@.service \
		>"$unit_dir/rfid-mqtt@.service"
	udevadm control --reload
}

own_files()
{
	find /etc -ipath '*rfid*' \( -type l -printf '%p %l\n' -o \
		-type f -printf '%m %u ' -exec sha256sum {} \; \) | sort
}

own_files_are_intact()
{
	own_files | diff /srv/own-files -
}

part_upgrade()
{
	local holders

	check "the released packages install" apt-get install -y /srv/old/*.deb
	usermod -aG rfid member
	write_own_files
	check "their units are enabled" systemctl enable --now "$unit" rfid-attach@ttyS1
	check "the reader is found" reader_is_ready
	check "their example unit is enabled" systemctl enable --now "$mqtt"
	check "a setting is made" rfidctl set -d "$reader" power 17
	check "it is saved" rfidctl config save -d "$reader" /etc/rfid/dock.conf
	own_files >/srv/own-files
	holders=$(systemctl show -p MainPID "$unit" rfid-attach@ttyS1)

	check "the new packages install over them" apt-get install -y /srv/new/*.deb
	check "the user's files are intact" own_files_are_intact
	check "DKMS has the new module alone" test "$(dkms status | cut -d, -f1)" = "rfid/$version"
	check "no port was detached" test "$holders" = \
		"$(systemctl show -p MainPID "$unit" rfid-attach@ttyS1)"
	check "the old example unit still publishes" mqtt_has_tags
	check "the new rfidctl reads tags from the old module" reads_tags member
	check "the new unit starts on it" systemctl restart "$unit"
	check "and finds the reader" reader_is_ready
	check "which gives tags" reads_tags member
	touch /srv/upgraded
}

part_rebooted()
{
	check "the reader is attached at boot" reader_is_ready
	check "by the new module" grep -x "$version" /sys/module/rfid/version
	check "the user's files are intact" own_files_are_intact
	check "the port file is obeyed" prints '^38400$' stty -F "$port" speed
	check "so is the udev rule" prints '^root:rfid 664$' stat -Lc '%U:%G %a' "$reader"
	check "so is the unit's override" prints '=2s$' systemctl show -p RestartUSec "$unit"
	check "the old example unit publishes" mqtt_has_tags
	systemctl stop "$mqtt"
	check "the saved configuration loads" rfidctl config load -d "$reader" /etc/rfid/dock.conf
	check "with its setting" prints '^17$' rfidctl get -d "$reader" power
	check "the module reads tags" module_reads_tags
	check "a member reads tags" reads_tags member
	check "on the built-in port too" eventually reads_tags member /dev/rfid/by-tty/ttyS1
	check "Python reads tags" python_reads_tags python3
	check "the unit of rfid-llrp reports them" serves_llrp
	check "the packages are purged" apt-get purge -y rfid-dkms rfid-tools python3-rfid
	check "that leaves the user's files" ls "$settings" /etc/rfid/dock.conf
}

# The readers outlive every installation.
/srv/reader --protocol dl6960 --port /dev/ttyS3 >/dev/null &
/srv/reader --protocol rru1881 --port /dev/ttyS2 >/dev/null &
version=$(/srv/reader --version | cut -d' ' -f2)

vm-usb wait >/dev/null
udevadm settle
port=$(echo /dev/serial/by-id/*)
reader=/dev/rfid/by-id/${port##*/}
socket=$(ls /dev/serial/by-path)
settings=/etc/rfid/ports/${port##*/}.conf
unit=rfid-attach@$(systemd-escape "${port#/dev/}").service
mqtt=rfid-mqtt@$(systemd-escape "${reader#/dev/}").service
llrp=rfid-llrp@$(systemd-escape "${reader#/dev/}").service

if [ -e /srv/upgraded ]; then
	set -- rebooted
else
	useradd member
	useradd outsider
fi
for part; do
	"part_$part"
done
[ "$failed" = 0 ]

# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Runs suites in the guest. Sourced by process 1, which "kill -1" spares.

# The counted clock races ahead while all is idle, so a deadlock gets here soon.
watchdog()
{
	sleep $((${RFID_LONG:-0} ? 36000 : 3600))
	echo "Bail out! still running after its limit of guest time"
	for task in /proc/[0-9]*; do
		grep -qs . "$task/cmdline" || continue
		echo "# $(tr '\0' ' ' <"$task/cmdline")"
		sed 's/^/#     /' "$task/stack"
	done
	kill -KILL -1
}

# Killed processes close their files a moment later.
unload()
{
	for _ in $(seq 100); do
		[ -d /sys/module/rfid ] || return 0
		rmmod rfid 2>/dev/null || usleep 100000
	done
	echo "Bail out! the module is still in use after every process has gone"
	return 1
}

# A leak is reported once it is five seconds old and two scans agree on it.
scan_for_leaks()
{
	sleep 6
	if ! { echo scan && echo scan; } >/sys/kernel/debug/kmemleak; then
		echo "Bail out! kmemleak is not running"
	elif grep . /sys/kernel/debug/kmemleak; then
		echo "Bail out! kmemleak found a leak"
		echo clear >/sys/kernel/debug/kmemleak
	fi
}

# kunit GLOB
kunit()
{
	printf %s "$1" >/sys/module/kunit/parameters/filter_glob
	dmesg -c >/dev/null
	modprobe rfid-test || return
	dmesg | sed 's/^\[[ 0-9.]*\] //'
	rmmod rfid-test
}

# choose_protocols MODELS: sets $RFID_MODELS and $RFID_PROTOCOLS.
# A misspelt name must not pass for want of tests.
choose_protocols()
{
	[ -z "$1" ] || export RFID_MODELS="$1"
	for model in $(echo "$RFID_MODELS" | tr , ' '); do
		protocol=$(rfid-sim --list-models | awk -v model="$model" '$1 == model { print $2 }')
		[ "$protocol" ] || { echo "Bail out! MODELS: there is no model $model" && return 1; }
		echo "$RFID_PROTOCOLS" | grep -qw "$protocol" ||
			export RFID_PROTOCOLS="${RFID_PROTOCOLS:+$RFID_PROTOCOLS }$protocol"
	done
}

# suite NAME MODELS COMMAND...
suite()
{
	name=$1 models=$2
	shift 2
	mount -t tmpfs tmp /tmp
	cd /tmp || return
	[ "$RFID_MACHINE" != realtime ] || [ -c /dev/ttyUSB0 ] || vm-usb plug >/dev/null

	echo "@@begin $name"
	watchdog &
	({ [ "$1" = kunit ] || { choose_protocols "$models" && modprobe rfid; }; } && "$@")
	status=$?
	{
		kill -KILL -1
		wait
	} 2>/dev/null
	echo
	unload
	unloaded=$?
	! grep -q kmemleak=on /proc/cmdline || scan_for_leaks
	echo "vm: end of $name" >/dev/kmsg
	echo "@@end $status"

	cd / && umount -l /tmp
	return $unloaded
}

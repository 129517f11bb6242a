# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The MQTT unit's command and the brokers' configurations, on the guest's loopback interface.
# vm: mosquitto program=bash file=tools/packaging/rfid-mqtt@.service
# vm: file=tools/packaging/publish-mqtt file=tools/packaging/mosquitto-bridge.conf
# vm: file=tools/packaging/mosquitto-central.conf

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

PACKAGING=$RFID_TOP/tools/packaging
CENTRAL=1884
export BROKER=127.0.0.1 TOPIC=site/rfid/by-tty/tty.0

# The unit's own command, with what systemd would expand.
unit()
{
	eval "exec bash $(sed -n "s|^ExecStart=@LIBEXECDIR@/rfid|$PACKAGING|p" \
		"$PACKAGING/rfid-mqtt@.service" | sed 's/%I/rfid0/')"
}

# broker NAME PORT [LINE]: with the shipped file of that name, if any. $! is its process.
broker()
{
	mkdir -p "$1.db"
	printf '%s\n' "listener $2 127.0.0.1" "${3:-allow_anonymous true}" 'user root' \
		"persistence_location $PWD/$1.db/" 'log_type error' 'log_type information' \
		'log_type notice' 'log_type subscribe' >"$1.conf"
	[ ! -e "$PACKAGING/mosquitto-$1.conf" ] ||
		sed "s/central.example.org:1883/127.0.0.1:$CENTRAL/" \
			"$PACKAGING/mosquitto-$1.conf" >>"$1.conf"
	start "$1" mosquitto -c "$1.conf"
	await grep -q running "$1.err"
}

stop()
{
	kill "$@"
	shift $(($# - 1))
	wait "$1"
}

has_lines()
{
	[ "$(sort -u "$2" | wc -l)" -ge "$1" ]
}

every_line_is_a_message()
{
	reader dl6960 --air-time 100
	broker plain 1883
	start messages mosquitto_sub -h 127.0.0.1 -q 1 -t '#' -v -C 60 -W 60
	set -- $!
	await grep -q ' 1 #$' plain.err
	OPTIONS='--count 60' exits 0 eval '(unit)'
	exits 0 wait "$1"
	lines 60 "^$TOPIC \\{\"type\":\"tag\",.*\\}\$" messages
	equal "$(values epc messages)" "$EPC1 $EPC2 $EPC3"
	equal "$(values seq messages)" "$(seq 60 | sort | xargs)"
}

home_assistant_is_told_of_the_reader_and_gets_one_arrival()
{
	reader dl6960 --air-time 100 --tag epc=CAFE0001
	broker plain 1885
	echo '-p 1885' >mosquitto_pub
	start messages mosquitto_sub -h 127.0.0.1 -p 1885 -q 1 -t "$TOPIC"
	await grep -q " 1 $TOPIC\$" plain.err
	export DISCOVERY=homeassistant CREDENTIALS_DIRECTORY="$PWD"
	OPTIONS='--duration 3s' exits 0 eval '(unit)'
	await test -s messages
	lines 1 . messages
	has '^\{"type":"arrival",.*"epc":"CAFE0001"' messages
	# It is retained, for a Home Assistant that starts later.
	exits 0 mosquitto_sub -h 127.0.0.1 -p 1885 -C 1 -W 5 -t 'homeassistant/tag/+/+/config' -v
	has "^homeassistant/tag/rfid/site_rfid_by-tty_tty_0/config \\{\"topic\":\"$TOPIC\","
	has '"device":\{"identifiers":\["rfid_site_rfid_by-tty_tty_0"\],'
}

failures_have_a_status()
{
	TOPIC='site/#' exits 2 eval '(unit)'
	says 'TOPIC .* cannot have'
	TOPIC='a"b' DISCOVERY=homeassistant exits 2 eval '(unit)'
	says 'cannot have quotes'
	broker plain 1883
	(unit) >out 2>err && fail "it succeeded without a device"
	has '^rfidctl: .*rfid0' err
}

# Each run's lines differ in their times. There are more than a broker's default queue holds.
a_stopped_central_broker_loses_nothing()
{
	local central bridge

	reader dl6960 --air-time 10 --tags 30
	broker central $CENTRAL
	central=$!
	start messages mosquitto_sub -h 127.0.0.1 -p $CENTRAL -q 1 -c -i archive -t 'site/#'
	await grep -q ' 1 site/#$' central.err
	stop $central

	# The central broker is down before the bridge has ever reached it, and the host restarts.
	broker bridge 1883
	bridge=$!
	OPTIONS='--count 1200' exits 0 eval '(unit)'
	stop $bridge
	broker bridge 1883
	bridge=$!
	lines 0 . messages
	broker central $CENTRAL
	central=$!
	await has_lines 1200 messages

	# It stops in the midst of the tags, and the host's broker is killed after its next save.
	OPTIONS='--count 600' start run unit
	set -- $!
	await has_lines 1210 messages
	stop $central
	exits 0 wait "$1"
	sleep 7
	stop -KILL $bridge
	broker bridge 1883
	broker central $CENTRAL
	await has_lines 1800 messages
	equal "$(sort -u messages | grep -c '"type":"tag"')" 1800
}

t every_line_is_a_message
t home_assistant_is_told_of_the_reader_and_gets_one_arrival
t failures_have_a_status
t a_stopped_central_broker_loses_nothing
finish

# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rfidctl pulse, and the commands of gate.rst.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

PAGE=$RFID_TOP/Documentation/gate.rst

page_pulses_a_relay_and_a_pin()
{
	reader dl6960
	sim log clear
	exits 0 sh -ec "$(grep '^    rfidctl pulse' "$PAGE")"
	equal "$(sim get relay-time) $(sim get gpio)" '30 224'
	sleep 0.6
	equal "$(sim get gpio)" 240
}

# The program that opens the gate is killed while it is open.
page_opens_for_its_tags_alone()
{
	local before

	reader "$1" --tag epc=BAD00001 --radio on --air-time 100
	ok info --json
	if ! grep -qE '"(relays|gpio_outputs)":\[[0-9]' out; then
		refused 1 'not supported' pulse 1s
		return
	fi
	before=$(outputs)
	start gate sh -c "$(sed -n '/^    rfidctl monitor/,/^    done/p' "$PAGE")"
	sleep 2
	equal "$(outputs)" "$before"
	sim add epc=CAFE0001
	await outputs_differ "$before"
	killall -KILL rfidctl
	sleep 1.5
	# A relay that the reader times shows only its last period.
	equal "$(outputs | sed s/^relay-time=20/relay-time=0/)" "$before"
}

# Where a pin can be either, driving it has made it an output.
outputs()
{
	sim settings | grep -E '^(relay|gpio)' | grep -v '^gpio-outputs'
}

outputs_differ()
{
	[ "$(outputs)" != "$1" ]
}

what_cannot_be_is_refused()
{
	reader dl6960
	ok info
	sent_nothing refused 2 'PERIOD' pulse
	sent_nothing refused 2 'not both' pulse 1s --pin 1 --relay 1
	sent_nothing refused 2 'needs --pin' pulse 1s --low
	sent_nothing refused 1 'must be 50 to 12750' pulse 20s
	sent_nothing refused 1 'must be 1 to 3600000' pulse 2h --pin 1
	sent_nothing refused 1 'must be 1 to 4' pulse 1s --pin 0
	reader rru1881
	refused 1 'not supported' pulse -d 1 1s --pin 1
}

t page_pulses_a_relay_and_a_pin
each "$PROTOCOLS" page_opens_for_its_tags_alone
t what_cannot_be_is_refused
finish

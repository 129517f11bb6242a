# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Naming a model, what it lacks, and settings that are not stored.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

MODEL=/sys/class/rfid/rfid0/model

model_is_named_on_the_line()
{
	reader sl144
	ok info --json
	lacks '"name"'
	equal "$(cat $MODEL)" auto
	ok line --model vanch --json
	has '"protocol":"sl144","model":"vanch"'
	ok info --json
	has '"name":"vanch".*"temporary"'
	refused 2 "unknown model 'frob'" line --model frob
	refused 2 "protocol 'aosid' has no model 'vanch'" line --protocol aosid --model vanch
	equal "$(cat $MODEL)" vanch
	ok line --model auto
	equal "$(cat $MODEL)" auto
}

model_is_named_in_sysfs()
{
	reader sl144
	echo vanch >$MODEL
	ok info
	has '^name: +vanch$'
	! echo frob >$MODEL || fail "an unknown name was taken"
	equal "$(cat $MODEL)" vanch
	echo auto >$MODEL
	ok info
	lacks '^name:'
}

refusal_is_remembered()
{
	reader sl144 --lacks 12
	refused 1 'not supported' get clock
	ok info
	lacks '^settings:.*clock'
	sim log clear
	refused 1 'not supported' get clock
	equal "$(sim log | grep -c '^400212')" 0
	ok line --protocol sl144
	ok info
	has '^settings:.*clock'
}

load_goes_on_past_what_the_model_lacks()
{
	reader sl144
	reader sl144 --lacks 15,16
	ok set -d 0 power 22 auto.keep-s 77
	ok config save -d 0 saved
	for _ in refused remembered; do
		ok set -d 1 power 30
		exits 0 rfidctl config load -d 1 --json saved
		says 'saved:[0-9]+: filter is left out'
		has '"lacking":1'
		prints 22 get -d 1 power
	done
	prints 77 get -d 1 auto.keep-s
	ok config save -d 1 -
	lacks '^filter'
}

temporary_is_refused_by_name()
{
	reader sl144 --model vanch
	sim stats clear
	refused 1 'power: .*leave --temporary out' set --temporary antennas 2 power 22
	printf 'format = 1\nprotocol = sl144\nantennas = 2\npower = 22\n' >file
	refused 1 'file:4: power: .*leave --temporary out' config load --temporary file
	equal "$(sim stats flash-writes) $(sim log | grep -c '^40030A')" '0 0'
}

t model_is_named_on_the_line
t model_is_named_in_sysfs
t refusal_is_remembered
t load_goes_on_past_what_the_model_lacks
t temporary_is_refused_by_name
finish

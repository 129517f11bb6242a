# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Values as people type them, and options that would have no effect.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

# becomes NAME VALUE WORD...: after "set WORD...".
becomes()
{
	local name=$1 value=$2

	shift 2
	ok set "$@"
	prints "$value" get "$name"
}

settings_as_people_type_them()
{
	reader dl6960
	becomes power 26 power 26dBm
	becomes power 25 power 25.0
	becomes power 24 power=24
	becomes power 23 Power = 23,0 DBM region=etsi
	ok get region
	has '^region = eu$'
	ok set region FCC
	ok get region
	has '^region = us$'
	becomes region.min-khz 903250 region.min-khz 903,25MHz
	becomes region.min-khz 903750 region.min-khz 903.750 MHz
	becomes scan-time-ms 1500 scan-time-ms 1,5s
	becomes heartbeat-s 120 heartbeat-s 2 min
	becomes stream.session 2 stream.session S2
	becomes antennas 1,3,4 antennas 1 3..4
	becomes antenna-check off antenna-check disabled
	prints '{"name":"beeper","value":"tag"}' set beeper on --json
	prints '{"name":"beeper","value":"off"}' set beeper no --json
	ok set clock 2031-05-17 08:15:02 power 20
	ok get clock
	has '^2031-05-17T08:15:0'
	ok set clock 2032/06/18T09:16Z
	ok get clock
	has '^2032-06-18T09:16:0'
}

options_as_people_type_them()
{
	reader ind903 --tag epc=CAFE0001,rssi=-40 --tag epc=CAFE0002,rssi=-70
	ok monitor --duty 50% --duration 1,5s --min-rssi '-60 dBm' --antennas 1 --json
	equal "$(values epc)" CAFE0001
	prints E2801160 read --epc CAFE0001 --bank TID --words 2
	prints 1160 read --epc CAFE0001 --bank tid --wor 1 --words=1
	ok inventory --read user --count 3 --json
	equal "$(values data)" 000000000000
	ok line --protocol IND903 --json
	equal "$(values protocol)" ind903
}

what_is_ambiguous_is_refused_by_name()
{
	refused 2 "--duration: '1,500s' is ambiguous" monitor --duration 1,500s
	refused 2 "scan-time-ms: '1.000' is ambiguous" set scan-time-ms 1.000
	refused 2 "baud: '57,600' is ambiguous" set baud 57,600
	refused 2 'power: expected a whole number \(of dBm\)' set power 26ms
	refused 2 'hold-s: expected a whole number \(of s\)' set stream.hold-s 500ms
	refused 2 'scan-time-ms: expected a whole' set scan-time-ms 9999999h
	refused 2 'negative if it is in dBm' monitor --min-rssi 60dBm
	refused 2 'clock: expected a time' set clock 05/06/2031 08:15
	refused 2 "unknown setting 'regoin'" set power 26 regoin eu
	refused 2 '--count is ambiguous' inventory --tid --count 5
	refused 2 '--count is given twice' read --any --bank user --count 1 --words 2
}

stray_operands_get_advice()
{
	refused 2 'as in -d /dev/rfid0' info /dev/rfid0
	refused 2 'as in -d rfid1' get rfid1 power
	refused 2 'as in -d rfid1' set power 26 rfid1
	refused 2 'as in -d /dev/rfid0' /dev/rfid0 info
	refused 2 'serial port.*rfidctl attach' monitor /dev/ttyUSB0
	refused 2 'after --epc' read "$EPC1" --bank user --count 1
	refused 2 'after --data' write-epc --epc "$EPC1" "$EPC2"
	refused 2 'after --prefix' monitor "$EPC1"
}

option_without_an_effect_is_refused()
{
	refused 2 'only by --tid and --read' inventory --password 1234ABCD
	refused 2 'only by --tid and --read' monitor --tid-only --password-file /dev/null
	refused 2 'only by the --rounds' inventory --statistics
	refused 2 'for Gen2 tags' inventory --6b --session 1
	refused 2 'no EPC is read' inventory --tid-only --decode
	refused 2 'no tag is printed' inventory --to-buffer --prefix 30
	refused 2 'at least one antenna' monitor --antenna none
	refused 2 '--rounds does not apply' buffer read --rounds
	refused 2 '--count must be 1' buffer read --count 0
	refused 2 '--stay has more' fast-inventory --sequence 1 --stay 2,2
	refused 2 '--json does not apply' config save --json -
	refused 2 '-d does not apply' attach -d 3 /dev/null
}

csv_has_the_keys_of_rounds()
{
	reader dl6960
	ok inventory --csv --rounds
	equal "$(awk -F, 'NR == 1 { while ($++n != "tags" && n < NF); } /^round/ { print $n }' out)" 3
}

files_as_people_edit_them()
{
	reader dl6960 --tag access=1234ABCD,lock-access=locked
	printf '%s\n' '; 2nd dock' 'format = "1"' "protocol = 'dl6960' // the old one" \
		'power: 21 dBm; was 30' 'antennas = “1, 2”' >edited
	ok config load edited
	prints "$(printf 'power = 21\nantennas = 1,2')" get power antennas
	printf 'format = 1\nprotocol = dl6960\nantennas = 1;3\n' >edited
	refused 1 'edited:3: antennas: expected' config load edited
	printf '; dock\n"1234ABCD"\n' >password
	prints 1234ABCD read --epc "$EPC1" --bank reserved --word 2 --count 2 --password-file password
}

region_alone_is_edited()
{
	local us=us was="region us"

	[ "$1" != thingmagic ] || us=na2 was='another region'
	reader "$1"
	ok set region eu
	ok get region
	mv out band
	ok set region $us
	ok config save saved
	sed 's/^region.min-khz.*/region.min-khz = 100000/' saved >edited
	refused 1 'region.min-khz is out of range' config load edited
	sed "s/^region = $us/region = eu/" saved >edited
	exits 0 rfidctl config load edited
	says "limits are those of $was; using the whole band of eu"
	prints "$(cat band)" get region
}

relay_of_the_other_kind_is_explained()
{
	reader dl6960
	refused 1 'only pulses.*relay.pulse-ms 500' set relay 1
	refused 1 'must be 50 to 12750' set relay 1 relay.pulse-ms 7
	reader sl144
	refused 1 "has no pulse.*'set relay none'" set -d 1 relay 1 relay.pulse-ms 500
}

t settings_as_people_type_them
t options_as_people_type_them
t what_is_ambiguous_is_refused_by_name
t stray_operands_get_advice
t option_without_an_effect_is_refused
t csv_has_the_keys_of_rounds
t files_as_people_edit_them
each "$PROTOCOLS" region_alone_is_edited
t relay_of_the_other_kind_is_explained
finish

# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rfidctl inventory, monitor and top.
# vm: models=dl6960,ind903,thingmagic

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

TIMESTAMP='[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}\.[0-9]{6}Z'

# finds EPCS ARGUMENT...
finds()
{
	local expected=$1

	shift
	ok "$@" --json
	equal "$(values epc)" "$expected"
}

stops_transmitting()
{
	sleep 0.5
	sent_nothing sleep 1
}

inventory_and_monitor()
{
	reader "$1"
	finds "$EPC1 $EPC2 $EPC3" inventory
	lines 3 "^\{\"type\":\"tag\",\"timestamp\":\"$TIMESTAMP\",\"reader\":\"rfid0\","
	ok inventory
	has "^[0-9:.]{12}  $EPC2"
	if aims "$1"; then
		finds "$EPC2" inventory --tid --prefix "$EPC2"
		equal "$(values tid)" "$TID2"
		finds "$EPC1" inventory --mask "tid:0:$TID1"
	fi
	finds "$EPC1 $EPC2 $EPC3" monitor --count 9
	equal "$(values seq)" '1 2 3 4 5 6 7 8 9'
	stops_transmitting
	sim remove all
	prints '' inventory
	prints '' monitor --idle-timeout 500ms
}

keys_are_those_that_the_reader_supplied()
{
	reader ind903 --tag epc=cafe0001,rssi=-61
	reader uhfreader18 --tag epc=cafe0001
	date -s '2031-05-17 08:15:00' >/dev/null
	ok inventory --json -d 0
	has '"timestamp":"2031-05-17T08:15:0.*"address":1,"seq":1,"epc":"CAFE0001","pc":"1000","antenna":1,"rssi":-61,"rssi_raw":69,"frequency":[0-9]{6}}$'
	ok inventory --json -d 1
	has '"address":0,"seq":1,"epc":"CAFE0001"}$'
}

csv_has_a_header_and_quotes_commas()
{
	reader ind903 --tag epc=364376A16E4538F0AFB4B1CA5000000000000000000000000000
	ok inventory --csv --decode
	has '^type,timestamp,reader,address,seq,epc,pc,tid,uid,antenna,rssi,rssi_raw,frequency,reads,'
	has "^tag,$TIMESTAMP,rfid0,1,1,36[0-9A-F]+,6800,,,1,-50,80,[0-9]+,"
	has ',sgtin-198,"urn:epc:tag:sgtin-198:2.952012345678.3.a%2FZ,9%25","urn:epc:id:'
	equal "$(sed 's/"[^"]*"//g' out | awk -F, '{ print NF }' | uniq | wc -l)" 1
}

filters()
{
	reader ind903 --tag epc=AB100001,rssi=-40 --tag epc=AB200002,rssi=-70 \
		--tag epc=CD300003,antennas=2,rssi=-55
	finds 'AB100001 AB200002' inventory --prefix ab
	finds AB200002 inventory --prefix 0xAB2
	finds '' inventory --prefix AB1000010
	finds AB100001 inventory --min-rssi -69
	finds 'AB100001 AB200002' monitor --duration 1s --min-rssi -70
	finds AB100001 inventory --min-rssi 61
	finds CD300003 monitor --count 3 --antenna 2
	finds 'AB100001 CD300003' inventory --antenna 1,2 --min-rssi -60
	refused 1 'antenna is out of range: must be among 1 to' inventory --antenna 20
	refused 1 '--duty is out of range: must be . to 100' monitor --duty 101
}

filter_that_cannot_judge_says_so_once()
{
	reader dl6960
	exits 0 rfidctl inventory --min-rssi -40
	lines 3 3034
	says 'not in dBm'
	refused 1 '--q is out of range: must be 0 to 15' inventory --q 16
	reader aosid
	refused 1 '--session is not supported by aosid' inventory --session 2 -d 1
}

unique_prints_a_tag_once()
{
	reader dl6960 --variant repeat
	ok inventory
	lines 6 3034
	ok inventory --unique
	lines 3 3034
	ok inventory --unique --duration 1s
	lines 3 3034
	ok monitor --unique --idle-timeout 1s
	lines 3 3034
}

presence_follows_arrivals_and_departures()
{
	reader "$1" --tag epc=CAFE0001
	start events rfidctl monitor --presence --gone-after 1s --json
	await grep -q CAFE0001 events
	sim add epc=CAFE0002
	sleep 2
	lines 2 . events
	sim remove CAFE0001
	await grep -q departure events
	date -s '2040-01-01 00:00:00' >/dev/null
	sleep 0.5
	sim add epc=CAFE0001
	sleep 0.5
	kill $!
	exits 0 wait $!
	equal "$(sed 's/{"type":"\([a-z]*\)".*"epc":"CAFE000\(.\)".*/\1\2/' events | xargs)" \
		'arrival1 arrival2 departure1 arrival1'
	has '"departure".*"reads":[0-9]{2,}}' events
	date -s '2030-01-01 00:00:00' >/dev/null
}

presence_is_keyed_on_the_tid()
{
	reader dl6960 --tag epc=CAFE0001 --tag epc=CAFE0001
	start events rfidctl monitor --presence --tid --gone-after 1s --json
	await grep -q "$TID2" events
	sim change "$TID1" epc=BEEF0001
	sleep 2
	lines 2 . events
	sim remove "$TID1"
	await grep -q "departure.*BEEF0001.*$TID1" events
	lines 3 . events
}

passive_sends_nothing()
{
	reader "$1" --mode stream
	sent_nothing finds "$EPC1 $EPC2 $EPC3" monitor --passive --unique --duration 2s
	finds "$EPC1 $EPC2 $EPC3" monitor --unique --count 3
}

several_devices_and_one_unplugged()
{
	reader dl6960 --tag epc=AAAA0001
	reader sl144 --tag epc=BBBB0002
	finds 'AAAA0001 BBBB0002' monitor -d 0 -d 1 --unique --count 2
	equal "$(values reader)" 'rfid0 rfid1'
	refused 2 'rfid0 is given twice' monitor -d 0 -d /dev/rfid0
	start events rfidctl monitor --all --presence
	await grep -q 'rfid0  arrival  AAAA0001' events
	sim quit
	await grep -q 'rfid0: .*unplugged' events.err
	rfid-sim --control ctl1 --send 'add epc=BBBB0003'
	await grep -q 'rfid1  arrival  BBBB0003' events
	kill $!
	exits 1 wait $!
}

bus_is_served_in_turn_with_one_reader_dead()
{
	simulate dl6960 --address 1,2,3,4,5,6,7,8 --tags 1
	ok attach --baud 57600 --protocol dl6960 --address 1 --json tty0
	values pid >pids
	sim @4 mute
	exits 0 rfidctl monitor --address 1-8 --duration 20s --unique --json
	grep '"tag"' out >tags
	equal "$(values address tags)" '1 2 3 5 6 7 8'
	has '"reader_lost".*"address":4'
	has 'address 4: no answer' err
}

failing_rounds_and_lost_readers_are_said()
{
	reader dl6960
	start events rfidctl monitor --unique --json
	await grep -q "$EPC3" events
	sim antenna 1 disconnected
	await grep -q 'antenna is not connected' events.err
	sleep 2
	lines 1 . events.err
	sim antenna 1 connected
	sim mute
	await grep -q '"reader_lost"' events
	sim unmute
	await grep -q '"reader_back"' events
}

reader_that_was_lost_before_is_said()
{
	reader dl6960
	sim mute
	refused 1 'no answer' get power
	exits 0 rfidctl monitor --duration 5s --rounds --json
	says 'address 0: no answer'
	has '"type":"round".*"tags":0,"error":"ETIMEDOUT"}'
}

lost_events_are_counted_exactly()
{
	reader dl6960 --tags 20
	start events rfidctl monitor --queue 16 --json --duration 3s
	await test -s events
	kill -STOP $!
	sleep 1
	kill -CONT $!
	exits 0 wait $!
	has 'rfid0: [0-9]+ events lost' events.err
	awk -F '"(seq|lost)":' '{ n += /overflow/ ? $3 + 0 : 1; if ($2 + 0 != n) exit 1 }' events ||
		fail "the sequence numbers and the losses do not add up"
}

closed_pipe_ends_it_even_without_tags()
{
	reader dl6960
	{ rfidctl monitor 2>err; echo $? >status; } | head -n 1 >out
	# shellcheck disable=SC2216 # Nothing is ever written.
	{ rfidctl monitor --unique --prefix FF 2>>err; echo $? >>status; } | sleep 1
	equal "$(cat err status | xargs)" '0 0'
	stops_transmitting
}

ctrl_c_ends_it()
{
	reader dl6960
	start events rfidctl monitor --json
	await test -s events
	kill -INT $!
	exits 0 wait $!
	equal "$(grep -cv '^{.*}$' events) $(cat events.err)" '0 '
	stops_transmitting
}

rounds_in()
{
	sim stats clear
	ok monitor --duration 3s "$@"
	sim stats rounds
}

duty_cycle_rests_the_reader()
{
	local full quarter

	reader dl6960 --air-time 100
	full=$(rounds_in) || fail "$full"
	quarter=$(rounds_in --duty 25) || fail "$quarter"
	between $((quarter * 3)) $((quarter * 6)) "$full"
}

batch_delays_tags_and_loses_none()
{
	reader dl6960 --tags 1 --air-time 200
	start events rfidctl monitor --batch 100 --batch-time 4s --duration 6s --json
	sleep 2
	lines 0 . events
	await test -s events
	exits 0 wait $!
	equal "$(tail -n 1 events | values seq -)" "$(wc -l <events)"
	[ "$(wc -l <events)" -ge 20 ] || fail "the last batch was dropped"
}

rounds_and_buffer()
{
	reader "$1"
	ok inventory --to-buffer --rounds --json
	has '"type":"round".*"buffered":3'
	prints 3 buffer count
	finds "$EPC1 $EPC2 $EPC3" buffer read
	lines 3 '"stored":true'
	finds "$EPC2" buffer read --clear --prefix "$EPC2"
	prints '{"count":0}' buffer count --json
	[ "$1" = ind903 ] || return 0
	ok inventory --to-buffer
	finds "$EPC1 $EPC2 $EPC3" buffer take
	prints 0 buffer count
}

incomplete_round_is_said()
{
	reader dl6960
	ok inventory
	sim reply 0700010201007AA4
	exits 0 rfidctl inventory
	says 'tags may be missing'
}

top_counts_each_tag()
{
	reader ind903
	refused 2 'needs a terminal' top
	finds "$EPC1 $EPC2 $EPC3" top --interval 1s --duration 1500ms
	lines 3 '^\{"type":"seen",.*"antenna":1,"rssi":-50,.*"reads":[0-9]{2,}}'
}

each "$PROTOCOLS" inventory_and_monitor
t keys_are_those_that_the_reader_supplied
t csv_has_a_header_and_quotes_commas
t filters
t filter_that_cannot_judge_says_so_once
t unique_prints_a_tag_once
each 'dl6960 aosid' presence_follows_arrivals_and_departures
t presence_is_keyed_on_the_tid
each 'dl6960 rru1881 aosid sl144' passive_sends_nothing
t several_devices_and_one_unplugged
t bus_is_served_in_turn_with_one_reader_dead
t failing_rounds_and_lost_readers_are_said
t reader_that_was_lost_before_is_said
t lost_events_are_counted_exactly
t closed_pipe_ends_it_even_without_tags
t ctrl_c_ends_it
t duty_cycle_rests_the_reader
t batch_delays_tags_and_loses_none
each 'dl6960 ind903' rounds_and_buffer
t incomplete_round_is_said
t top_counts_each_tag
finish

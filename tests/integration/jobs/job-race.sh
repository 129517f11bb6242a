# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Timing a race: monitor's --reconnect, --output and --fields, and the times of a departure.
# vm: models=m100

PAGE=race
# shellcheck source=tests/integration/lib/page.sh
. "$RFID_TOP/tests/integration/lib/page.sh"

# Runner N is in view for a second from 3 + 0.06 N, and strongest from 0.3 to 0.7 s of that.
runners()
{
	awk 'BEGIN {
		print "# rfid timeline 1"
		for (n = 1; n <= 200; n++) {
			t = 3 + 0.06 * n
			epc = sprintf("%024d", n)
			printf "%.2f add epc=%s,rssi=-66\n%.2f change %s rssi=-45\n", t, epc, t + 0.3, epc
			printf "%.2f change %s rssi=-66\n%.2f remove %s\n", t + 0.7, epc, t + 1, epc
		}
	}'
}

# Prints what is wrong with finish.csv, of a race whose timeline began at noon.
# A 1 goes before a number, since this awk takes a leading 0 for octal.
judge()
{
	awk -F, 'function seconds(time) { return (1 substr(time, 18, 9)) - 100 }
	NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; columns = NF; next }
	NF != columns { print "a broken line: " $0 }
	$1 == "reader_lost" { lost = seconds($at["timestamp"]); gaps++ }
	$1 == "reader_back" { back = seconds($at["timestamp"]); gaps++ }
	$1 == "departure" {
		n = (1 substr($at["epc"], 22)) - 1000; t = 3 + 0.06 * n; passed[n]++
		first = seconds($at["first_time"]); last = seconds($at["last_time"])
		peak = $at["peak_time"] == "" ? first : seconds($at["peak_time"])
		if (first < t - 0.1 || peak < first || last < peak || last > t + 1.4)
			print "wrong times: " $0
		ranked += $at["peak_time"] != ""
		strong += $at["peak_time"] != "" && peak > t + 0.25 && peak < t + 1
	}
	END {
		if (gaps != 2 || lost < 7 || lost > 7.5 || back < 9 || back > 11.5)
			print gaps " marks, for a gap from " lost " to " back
		for (n = 1; n <= 200; n++) {
			t = 3 + 0.06 * n
			if ((t + 1 < lost || t > back) && passed[n] != 1)
				print "runner " n " has " passed[n] + 0 " departures"
		}
		if (strong < 0.8 * ranked)
			print "only " strong " of " ranked " peaks are where the tag was strongest"
	}' finish.csv
}

# at SECONDS: waits until the clock shows that second of the minute.
at()
{
	while [ "$(date +%S)" -lt "$1" ]; do
		sleep 0.2
	done
}

race_of_200_with_an_unplug()
{
	local monitor

	runners >timeline
	start monitor sh -c "exec $(documented 'monitor.*--output')"
	monitor=$!
	await grep -qs 'waiting for' monitor.err
	date -s '2031-05-17 12:00:00' >/dev/null
	reader "$1" --tags 0 --radio on --air-time 50 --timeline timeline
	at 7
	ok detach
	at 9
	start ldattach ldattach -d -s 57600 29 tty0
	at 21
	kill -KILL $monitor
	equal "$(judge)" ''
	lines 0 . monitor
}

# types FILE: the types of its lines in order, without repeats.
types()
{
	sed 's/^{"type":"\([a-z_]*\)".*/\1/' "$1" | uniq | xargs
}

each_gap_is_marked_once_and_numbers_go_on()
{
	local monitor

	reader dl6960 --tags 1 --air-time 100
	start events rfidctl monitor --reconnect --tid --json
	monitor=$!
	await grep -q "$TID1" events
	sim quit
	await no_devices
	line=-1
	reader ind903 --tag epc=CAFE0002 --air-time 100
	await grep -q CAFE0002 events
	# A reader that falls silent before its cable is pulled.
	sim mute
	await in_state lost
	sim quit
	await no_devices
	line=-1
	reader aosid --tag epc=CAFE0003 --air-time 100
	await grep -q "CAFE0003.*$TID1" events
	kill $monitor
	exits 0 wait $monitor
	equal "$(types events)" 'tag reader_lost reader_back tag reader_lost reader_back tag'
	lines 2 reader_lost events
	equal "$(tail -n 1 events | values seq -)" "$(wc -l <events)"
}

it_waits_for_the_module_and_for_newcomers()
{
	rmmod rfid
	start events rfidctl monitor --all --reconnect --unique --fields reader,epc
	start named rfidctl monitor -d 1 --reconnect --count 1 --fields epc
	await grep -qs 'waiting for 1; the rfid module is not loaded' named.err
	modprobe rfid
	reader dl6960 --tag epc=AAAA0001 --air-time 100
	reader sl144 --tag epc=BBBB0002 --air-time 100
	await grep -q BBBB0002 events
	await test -s named
	equal "$(cat events named | xargs)" 'rfid0 AAAA0001 rfid1 BBBB0002 BBBB0002'
	refused 1 'there are 2 devices' monitor --reconnect
	refused 1 'not an RFID device' monitor --reconnect -d /dev/null
	exits 1 rfidctl monitor --reconnect -d 7 --duration 1s
	has 'no reader has come' err
}

output_is_appended_under_one_header()
{
	reader dl6960 --tags 1
	prints '' inventory --csv --fields epc --output saved
	prints '' monitor --csv --fields epc --output saved --count 2
	equal "$(xargs <saved)" "epc $EPC1 $EPC1 $EPC1"
	printf 3034 >>saved
	exits 0 rfidctl inventory --csv --fields type,epc --output saved
	has 'last line of saved was not ended' err
	has 'other columns' err
	equal "$(tail -n 3 saved | xargs)" "3034 type,epc tag,$EPC1"
	sent_nothing refused 1 'cannot append to no/saved' buffer read --clear --output no/saved
}

full_disk_is_an_error_and_leaves_whole_lines()
{
	reader dl6960
	mkdir disk
	mount -t tmpfs -o size=8k disk disk
	refused 1 'No space left' monitor --json --output disk/saved
	cp disk/saved saved
	umount disk
	between 8000 8192 "$(wc -c <saved)"
	equal "$(grep -cv '^{.*}$' saved) $(tail -c 1 saved | wc -l)" '0 1'
	exits 1 sh -c 'ulimit -f 2; exec rfidctl monitor --json --output small'
	says 'too large'
}

output_is_synced_within_a_second()
{
	local tracing=/sys/kernel/tracing calls=/sys/kernel/tracing/events/raw_syscalls/sys_enter

	# The debug kernel traces system calls by number only. This is fdatasync().
	case $(uname -m) in
	aarch64) echo 'id == 83' ;;
	arm*) echo 'id == 148' ;;
	*) echo 'id == 75' ;;
	esac >$calls/filter
	reader dl6960 --tags 0 --air-time 100
	start monitor rfidctl monitor --unique --output saved
	sleep 1
	: >$tracing/trace
	echo 1 >$calls/enable
	sim add epc=CAFE0001
	sleep 1
	echo 0 >$calls/enable
	has CAFE0001 saved
	lines 1 'rfidctl.*sys_enter' $tracing/trace
}

fields_are_printed_alone()
{
	reader ind903 --tag "epc=$EPC1,rssi=-61"
	prints "$(printf '%s\t-61' "$EPC1")" inventory --fields epc,rssi
	prints "$(printf '\t04012345123456')" monitor --count 1 --fields 'TID, gtin'
	prints "$(printf 'rssi,epc\n-61,%s' "$EPC1")" inventory --csv --fields rssi,epc
	prints '{"rssi":-61}' inventory --json --fields rssi,tid
	prints '{"peak_rssi":-61}' top --json --duration 700ms --fields peak_rssi
	refused 2 "'colour' is no key" inventory --fields epc,colour
	refused 2 'needs type with --presence' monitor --presence --fields epc --count 1
	refused 2 'needs type with --rounds' inventory --rounds --fields epc
	refused 2 twice inventory --fields epc,EPC
	start events sh -c "exec $(documented 'fields')"
	sleep 1
	sim remove all
	await grep -q departure events
	has "^departure	$EPC1	20[-0-9]+T[:.0-9]+Z\$" events
	start epcs rfidctl monitor --fields epc
	sim mute
	await grep -q reader_lost events
	lines 0 '' epcs
}

each "$PROTOCOLS" race_of_200_with_an_unplug
t each_gap_is_marked_once_and_numbers_go_on
t it_waits_for_the_module_and_for_newcomers
t output_is_appended_under_one_header
t full_disk_is_an_error_and_leaves_whole_lines
t output_is_synced_within_a_second
t fields_are_printed_alone
t every_command_of_the_page_was_run
finish

# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The simulator's models against their manuals and captures, without the driver.

set -f
count=0
# Made-up tag 1, and the byte for its -50 dBm.
EPC=3034F4E4E40C0E4000000001
TID=E28011602000000000000001
RSSI=50

ctl()
{
	rfid-sim --control sim.ctl --send "$*"
}

model()
{
	[ -z "$name" ] || ctl quit
	name=$1
	protocol=$(rfid-sim --list-models | awk -v name="$1" '$1 == name { print $2 }')
	rfid-sim --unix sim.line --control sim.ctl --background --tags 1 --model "$@"
}

check()
{
	count=$((count + 1))
	# shellcheck disable=SC2254 # The expected value is a pattern.
	case $2 in
	$3) echo "ok $count - $name: $1" ;;
	*) printf '# got %.200s\n# not %s\nnot ok %s - %s\n' "$2" "$3" $count "$name: $1" ;;
	esac
}

append()
{
	text=$text\\$(($1 >> 6 & 3))$(($1 >> 3 & 7))$(($1 & 7))
}

# Prints the bytes of the hex, and the protocol's checksum after them.
seal()
{
	local rest=$1 byte bit crc=65535 mercury=65535 sum=0 text=

	while [ -n "$rest" ]; do
		byte=$((0x${rest%"${rest#??}"}))
		rest=${rest#??}
		append $byte
		sum=$((sum - byte))
		crc=$((crc ^ byte))
		for bit in 7 6 5 4 3 2 1 0; do
			crc=$((crc >> 1 ^ (crc & 1) * 0x8408))
			[ "$rest" = "${1#??}" ] ||
				mercury=$((mercury << 1 ^ (byte >> bit & 1) ^ (mercury >> 15) * 0x11021))
		done
	done
	case $protocol in
	dl6960 | uhfreader18) append $crc && append $((crc >> 8)) ;;
	thingmagic) append $((mercury >> 8)) && append $mercury ;;
	m100)
		byte=$((0x${1%"${1#??}"}))
		append $((-sum - byte)) && append $((byte == 0xBB ? 0x7E : 0xDD))
		;;
	*) append $sum ;;
	esac
	# shellcheck disable=SC2059 # The escapes are the point.
	printf "$text"
}

# Sets $squeezed to the text without its spaces, and starts no process for it.
squeeze()
{
	squeezed=
	for word in $1; do
		squeezed=$squeezed$word
	done
}

# ask WHAT COMMAND REPLY: hex, in which spaces mean nothing. The command has no checksum.
ask()
{
	local got

	squeeze "$2"
	got=$({ seal "$squeezed"; sleep 0.15; } | socat -t0 - UNIX:sim.line |
		hexdump -v -e '/1 "%02X"')
	squeeze "$3"
	check "$1" "$got" "$squeezed"
}

is()
{
	check "$1 is $2" "$(ctl "$1")" "$2"
}

model uhfreader288m
ask identity '04 00 21' '11 00 21 00 0016 0C 03 31 80 1E 14 01 01 00 01 ????'
ask 'both outputs low' '05 00 46 30' '05 00 46 00 ????'
ctl input 1 1
ask 'the input' '04 00 47' '06 00 47 00 01 ????'
ask 'temporary power' '05 00 2F 94' '05 00 2F 00 ????'
is 'stats flash-writes' 0
is 'get power' 20
ctl reboot
is 'get power' 30
ask 'stored power' '05 00 2F 15' '*05 00 2F 00 ????'
is 'stats flash-writes' 1
is 'get saved-power' 21
ask 'band 9' '06 00 22 83 40' '05 00 22 00 ????'
ask 'no 48' '05 00 48 01' '05 00 00 FE ????'
ask 'no phase' '06 00 01 14 00' '05 00 01 FF ????'
ask FastID '06 00 01 24 00' "21 00 01 03 01 01 98 $EPC $TID $RSSI ???? 07 00 01 01 01 00 ????"
ask '33 words' "4E 00 03 21 00 03 00 $(printf '%0140d' 0)" '05 00 03 FF ????'
ctl input 1 1
ask trigger '05 00 76 02' '05 00 76 00 ????'
ask 'no 36 while streaming' '04 00 36' ''
ctl input 1 0
ask '77 while streaming' '04 00 77' '*31 00 77 00 02 *'
ask 'tags while low' '04 00 36' "*14 00 EE 00 01 0C $EPC $RSSI *"

model rru9813m
ask 'no 19' '04 00 19' '05 00 00 FE ????'
ask '27 dBm' '05 00 2F 1B' '05 00 2F FF ????'

model series-16 --tag epc=CAFE,antennas=0x200 --tag uid=E004000000000001,antennas=0x200
ask 'short 3F' '05 00 3F 01' '05 00 3F FD ????'
ask 'antenna 10' '07 00 3F 01 02 00' '05 00 3F 00 ????'
is 'get saved-antennas' 1
ask 'a number' '04 00 0F' "0B 00 0F 01 09 01 02 CAFE $RSSI ????"
ask 6B '04 00 50' "10 00 50 00 09 08 01000000000004E0 $RSSI ????"
ask 'to the buffer' '06 00 18 04 00' '09 00 18 00 0001 0001 ????'
ask 'a mask' '04 00 72' "0D 00 72 01 01 0200 02 CAFE $RSSI 01 ????"
ask 'other EPCs' '0A 00 1A 01 0008 0000 CA' '07 00 1A 01 09 00 ????'
ask 'select B' '0D 00 9A 0200 02 04 01 0020 00 00' '05 00 9A 00 ????'
ask 'so A is silent' '06 00 01 04 02' '07 00 01 01 09 00 ????'

model uhf7182m
ask identity '04 00 21' '11 00 21 00 0114 75 02 31 80 1E 00 01 01 00 01 D5E0'
ask 'four powers' '08 00 2F 21 14 15 16' '05 00 2F 00 ????'
ask 'read back' '04 00 94' '09 00 94 00 21 14 15 16 ????'
ask phase '06 00 01 14 00' "1C 00 01 03 01 01 4C $EPC $RSSI ???????? 0D???? ???? 07*"
ask 'temporary profile' '05 00 7F CD' '06 00 7F 00 0D ????'
is 'get saved-profile' 1
ask 'return loss' '09 00 91 000DF638 00' '06 00 91 00 0E ????'
ask 'Q and session' '05 00 EB 09' '07 00 EB 00 06 01 ????'
ask 'fast inventory' '05 00 50 00' "05 00 50 00 ???? 14 00 EE 00 01 0C $EPC $RSSI ????"
ask 'its end' '04 00 51' '*05 00 51 00 ????'
ctl endless on
ask 'an endless round' '06 00 01 04 00' "15 00 01 03 01 01 0C $EPC *"
ask 'its end' '04 00 93' '*07 00 01 01 01 00 ????'

model uhf7180m --air-time 60000
ask 'a long round' '06 00 01 04 00' ''
ask 'its end' '04 00 93' "15 00 01 03 01 01 0C $EPC $RSSI ???? 07 00 01 01 01 00 ????"

model uhfreader18 --tags-6b 1
ask 6B '04 00 50' '0D 00 50 00 02000000000004E0 ????'
ask 'trigger time' '05 00 3B FF' '06 00 3B 00 00 ????'
ask 'lock a row' "16 00 0E 06 $EPC 00000000 03" '05 00 0E 00 ????'
ask 'write to it' "1A 00 03 01 06 $EPC 03 02 1234 00000000" '06 00 03 FC 04 ????'

for mode in wiegand on-request; do
	model rru1881 --mode $mode
	sleep 0.1
	is 'stats bytes-sent' 0
done

model e710 --variant late-91
ask 'temporary power' 'A0 04 FF 66 05' 'A0 04 01 66 10 ??'
ask FastTID 'A0 04 01 8C 8D' 'A0 04 01 8C 10 ??'
is 'stats flash-writes' 0
ask 'EPC, CRC and TID' 'A0 04 01 89 01' "A0 21 01 89 ?? 6800 $EPC ???? $TID $RSSI ?? A0 0A *"
ask 'four powers' 'A0 07 01 76 1E 1F 20 21' 'A0 04 01 76 10 ??'
ask 'read back' 'A0 03 01 77' 'A0 07 01 77 1E 1F 20 21 63'
ask 'to the buffer' 'A0 04 01 80 01' 'A0 0C 01 80 *'
ask 'a late status' 'A0 03 01 91' 'A0 ?? 01 91 0001 * A0 04 01 91 10 BA'

model d100
ask '17 dBm' 'A0 04 01 66 11' 'A0 04 01 66 48 ??'
model yr903
ask 'no 75' 'A0 03 01 75' ''

model ucm601 --tag epc=CAFE0002
ask 'no broadcast' 'A0 03 FF 72' ''
ask version 'A0 03 00 72' 'A0 06 00 72 02 03 01 E2'
ask 'no end' 'A0 04 00 89 01' "A0 19 00 89 01 3000 $EPC E6?????? 0D???? * A0 19 00 89 *"
ask stop 'A0 03 00 8C' '*A0 04 00 8C 10 C0'
ask 'a read of many' 'A0 0E 00 81 02 00000000 0001 00000000' 'A0 04 00 81 36 ??'
ask 'single-tag mode' 'A0 04 00 51 00' 'A0 04 00 51 10 ??'
ask 'a read' 'A0 0E 00 81 02 00000000 0001 00000000' "A0 ?? 00 81 0002 12 3000 $EPC ???? E280 0002 *"

model aosid-basic
ask 'no 58' '7C FFFF 58 00 00' ''
ask 'but 50' '7C FFFF 50 00 00' 'CC FFFF 50 00 01 1A ??'

model sl144 --mode terse --tags 0 --tag epc=4444,antennas=8 --set auto-antennas=8
# ", 08, 04, 4444"
ask 'a mask in text' '40 02 02' '*2C 20 3038 2C 20 3034 2C 20 34343434 0D0A*'

model vanch --mode paused --tags 20
ask 'the stored mode' '40 02 06' 'F0 22 06 08 19 07 3B 00 00 01 *'
ask 'an ignored mask' '40 07 EE 01 0020 08 FF' "F0 6B EE 14 06 $EPC *"
ask '12 are left' '40 04 ED 08 08' 'F0 6B ED 0C 06 3034F4E4E40C0E4000000009 *'
ask '4 are left' '40 04 ED 08 08' 'F0 37 ED 04 *'
ask 'none is left' '40 04 ED 08 08' 'F0 03 ED 00 20'
ask 'part of an EPC' "40 18 EB 06 $EPC 01 07 01 BEEF 00000000" 'F0 02 EB 23'
is 'show #1 epc' BEEF
ask 'any tag' '40 09 E7 01 CAFE 00000000' 'F0 02 E7 27'
is 'stats writes' 21

model vanch-485 --mode stream
# STX, address 01, antenna 01, "30"
ask 'an STX record' '40 03 02 01' '*02 3031 3031 3330 *'
ask 'leave auto mode' '40 04 0F 01 00' '*F0 03 0F 01 FD'
is 'get saved-work-mode' 0

ID='0E 3400 30751FEB705C5904E3D50D70'
model m100 --tags 0 --tag 30751FEB705C5904E3D50D70,pc=3400,rssi=-55,access=0000FFFF,user=12345678
ask identity 'BB 00 03 0001 00' 'BB 01 03 0010 00 4D31303020323664426D2056312E30 92 7E'
ask 'the other framing' 'AA 00 03 0001 00' ''
ask 'one round' 'BB 00 22 0000' 'BB 02 22 0011 C9 3400 30751FEB705C5904E3D50D70 3A76 EF 7E'
ask 'a read' 'BB 00 39 0009 0000FFFF 03 0000 0002' "BB 01 39 0013 $ID 12345678 B0 7E"
ask 'a write past the end' 'BB 00 49 000B 0000FFFF 03 0020 0001 1234' "BB 01 FF 0010 B3 $ID 12 7E"
ask 'a Select of no tag' 'BB 00 0C 0008 01 00000020 08 00 FF' 'BB 01 0C 0001 00 0E 7E'
ask 'hides it from a read' 'BB 00 39 0009 00000000 03 0000 0001' 'BB 01 FF 0001 09 0A 7E'
ask sleep 'BB 00 17 0000' 'BB 01 17 0001 00 19 7E'
ask 'the request that wakes it' 'BB 00 B7 0000' ''
ask 'the next' 'BB 00 B7 0000' 'BB 01 B7 0002 0A28 EC 7E'
is 'get select-mode' 1

model r200 --tags 0 --mode left-running
ask 'a poll left running' 'AA 00 F1 0000' '*AA 01 F1 0004 020600B0 AE DD*AA 01 FF 0001 15 16 DD*'
ask stop 'AA 00 28 0000' '*AA 01 28 0001 00 2A DD'

model m7e-hecto --mode no-region
ask version 'FF 00 03' 'FF 14 03 0000 23010600 38000201 20231122 0201032E 00000010 306F'
ask Gen2 'FF 02 93 0005' 'FF 00 93 0000 ????'
ask 'no region' 'FF 05 22 00 0000 0032' 'FF 00 22 0405 ????'
ask region 'FF 01 97 01' 'FF 00 97 0000 779E'
ask 'a timed read' 'FF 05 22 00 0000 0032' 'FF 04 22 0000 00 0000 01 ????'
ask 'its buffer' 'FF 03 29 0006 00' "FF 18 29 0000 0006 00 01 CE 01 0080 3000 $EPC ???? ????"
ctl set temperature 90
ask heat 'FF 05 22 00 0000 0032' 'FF 00 22 0504 ????'
ctl reboot
sleep 0.2
is 'get region' 0

model m6e-nano --mode left-running --tags 0 --tag 000000000000000000001545
ask 'a stream left running' 'FF 00 03' '*FF 28 22 0000 10 001B 01FF 01 01 CE 11*0080 3000*1545 E94A*'
ask stop 'FF 03 2F 000002' '*FF 01 2F 0000 02 30E6'
ask 'no North America' 'FF 01 97 01' 'FF 00 97 010B ????'
ask "another protocol's probe" '04 FF 21' ''
ask 'swallows the next request' 'FF 00 0C' ''

model silion-e710
ask 'the boot loader' 'FF 00 67' 'FF 00 67 0101 ????'
ctl set boot-loader 0
ask power 'FF 01 62 01' 'FF 07 62 0000 01 0CE4 0CE4 0000 06EF'
ctl set streaming 1
ask 'a request ends the stream' 'FF 00 03' '*FF 00 03 AA49 1EEA'

model swct --tags 0 --tag E2002067551602701270920F
ask identity '5357 0003 FF 10' '4354 000D 00 10 01 14 11 C3DD938E170123 2A'
ask 'a read' '5357 000A FF 02 01 02 06 00000000' '4354 0010 00 02 01 E2002067551602701270920F ED'
ask 'active mode' '5357 0005 FF 24 02 01' '4354 0004 00 24 01 40 4354 001C 00 45 01 C3*01 0F 01 01 E2*'
ask stop '5357 0003 FF 40' '*4354 0004 00 40 01 24'

model ru5600 --tags 0
ask identity '5357 0003 FF 10' '4354 000D 00 10 01 71 11 D304260702562B 42'
ask 'no tag' '5357 0003 FF 01' '4354 0004 00 01 00 64'
ask 'a change' '5357 0005 FF 24 05 1A' '4354 0004 00 24 01 40'
ask 'too soon after it' '5357 0003 FF 10' ''

# A full packet leaves at once and restarts the timer, which the next byte waits for.
model swct --latency-timer 200
socat -u UNIX:sim.line - >heard &
sleep 0.1
ctl inject "$(printf %0126d 0)"
sleep 0.15
check 'a full packet' "$(wc -c <heard)" 62
sleep 0.1
check 'the rest at the timer' "$(wc -c <heard)" 63
ctl latency-timer 1
ctl inject 00
sleep 0.01
check 'a shorter timer' "$(wc -c <heard)" 64
ctl quit

echo "1..$count"

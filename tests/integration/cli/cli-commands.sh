# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Each row of Documentation/commands.rst: its rfidctl command succeeds and sends its opcode.
# vm: models=swct,rru1881

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

# What a row's command leaves to the user.
completed()
{
	local tag="--epc CAFE0001 --password 1234ABCD" uid="--uid $UID1 --byte 20"

	case $2 in
	read*) echo "$2 $tag --bank user --count 1" ;;
	erase) echo "$2 $tag --bank user --count 1" ;;
	write-epc*) echo "$2 --password 1234ABCD --data CAFE0002" ;;
	write*) echo "$2 $tag --bank user --data BEEF" ;;
	lock) echo "$2 $tag --area user" ;;
	kill) echo "$2 $tag --yes" ;;
	'privacy set on --epc') echo "$2 CAFE0001 --password 1234ABCD" ;;
	'privacy set'*) echo "$2 --password 1234ABCD" ;;
	'eas set') echo "$2 on $tag" ;;
	'qt set') echo "$2 $tag --public off --short-range on" ;;
	'permalock set') echo "$2 $tag --block 1 --yes" ;;
	monitor) echo "$2 --duration 1s" ;;
	'qt get' | encrypt | nxp-config) echo "$2 $tag" ;;
	'6b write'*) echo "$2 $uid --data 2A" ;;
	'6b lock') echo "$2 $uid --yes" ;;
	6b*) echo "$2 $uid" ;;
	*--read) echo "$2 user" ;;
	*--6b-filter) echo "$2 equal:20:00" ;;
	fast-inventory) echo "$2 --sequence 1,2" ;;
	at) echo "$2 AT" ;;
	factory-reset | firmware-update | network-reset) echo "$2 --yes" ;;
	'set relay') [ "$1" = dl6960 ] && echo "$2 1 relay.pulse-ms 100" || echo "$2 1" ;;
	'set gpio') [ "$1" = ind903 ] && echo "$2 3=1" || echo "$2 1=1" ;;
	'set address') echo "$2 $(sim get address | sed s/65535/9/)" ;;
	'set baud') echo "$2 $(sim get baud)" ;;
	'set uart' | 'set '*-block) echo "$2 $(rfidctl get "${2#set }")" ;;
	'set relay '*) echo "$2" ;;
	set*) echo "$2$(echo "$VALUES" | tr ';' '\n' | sed -n "s/^${2#set }\([. ]\)/\1/p")" ;;
	*) echo "$2" ;;
	esac
}

VALUES='region eu;scan-time-ms 1000;power 20;mode answer;antennas 1;beeper off
antenna-check on;clock now;query.q 5;match.mode 0;eas-alarm.accuracy 4;auto-mask epc:32:CA
auto-report.period 3;auto-interval-ms 20;auto-tags epc;auto-tid.count 2;notify 1
trigger-delay-s 1;at-mode on;tag-function 0;buffer-id-bits 496;stream.q 5;heartbeat-s 30
write-power.dbm 20;write-retries 2;wiegand.bits 34;scan.hold-s 1;dense-mode on
frame-interval-ms 5;channel 1;hop-table 1,2;demodulator.preset dense;hopping on
idle.minutes 2;sleep-minutes 5;carrier off
channels-khz 917400;options.power-saving 1;link.miller 2
base.hold 2;encryption.cipher none;output.min-len 2;params.repeat 2;auto.keep-s 5
report.first 2;filter.pattern none;network.port 2000;mac 02:00:00:00:00:01'

# The opcode's place in a frame, as hex.
frame()
{
	case $1 in
	thingmagic) echo "^FF..$2" ;;
	m100) echo "^BB00$2" ;;
	ind903) echo "^A0....$2" ;;
	aosid) echo "^7C....$2" ;;
	sl144) echo "^40..$2" ;;
	swct) echo "^5357......$2" ;;
	*) echo "^....$2" ;;
	esac
}

# The tags and the contents of the buffer that a row needs.
prepare()
{
	local i

	sim remove all
	sim add epc=CAFE0001,access=1234ABCD,kill=1234ABCD,user-words=300
	case $1:$2 in
	swct:23) ok set mode answer ;;
	dl6960:0A) sim change CAFE0001 privacy=1 ;;
	thingmagic:9[0-6]) ok set region na2 ;;
	m100:F0) VALUES="demodulator.threshold 432;dense-mode on" ;;
	aosid:2A) ok set encryption.cipher pairing encryption.password 7 ;;
	ind903:9[01]) ok inventory --to-buffer ;;
	sl144:ED) for i in $(seq 9); do sim add "epc=BEEF000$i"; done ;;
	sl144:FD) for i in $(seq 9); do sim add "uid=E00400000000001$i"; done ;;
	dl6960:5? | ind903:B? | sl144:F?) sim add "uid=$UID1" ;;
	esac
	sim log clear
}

rows_send_their_opcodes()
{
	local opcode command

	awk -F '``' -v protocol="$1" '/^[a-z]+[0-9]*$/ { section = $0 }
		/^Later dl6960/ { section = "" }
		section == protocol && /^0x/ { gsub(/0x|[\/ ]/, "", $1); print $1, substr($4, 9) }' \
		"$RFID_TOP/Documentation/commands.rst" >rows
	equal "$(wc -l <rows)" "$2"
	reader "$1"
	# The driver asks once for commands that the reader may not know.
	ok info
	sim stats clear
	while read -r opcode command; do
		prepare "$1" "$opcode"
		# shellcheck disable=SC2046
		case $1:$command in
		aosid:factory-reset | m100:factory-reset)
			exits 0 rfidctl factory-reset --yes
			says 'only when the reader restarts'
			;;
		*) ok $(completed "$1" "$command") ;;
		esac
		sim log >frames
		has "$(frame "$1" "$opcode")" frames
	done <rows
	equal "$(sim stats malformed)" 0
}

each dl6960 rows_send_their_opcodes 73
each rru1881 rows_send_their_opcodes 21
each thingmagic rows_send_their_opcodes 34
each m100 rows_send_their_opcodes 41
each ind903 rows_send_their_opcodes 38
each aosid rows_send_their_opcodes 37
each sl144 rows_send_their_opcodes 41
each swct rows_send_their_opcodes 25
finish

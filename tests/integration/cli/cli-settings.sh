# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rfidctl get, set, config and raw.
# vm: models=dl6960,ind903,sl144

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

# sets NAME VALUE [AS SHOWN]
sets()
{
	prints '' set "$1" "$2"
	prints "${3:-$2}" get "$1"
}

power_and_region()
{
	reader "$1"
	sets power 26
	prints '{"name":"power","value":26}' get power --json
	sent_nothing refused 1 'power is out of range: must be [0-9]+ to (26|3[03])$' set power 99
	sent_nothing refused 1 'power is out of range' set region eu power 99
	ok set region EU
	ok get
	has '^power = 26$'
	has '^region = eu$'
	has '^region.min-khz = 86[0-9]{4}$'
	ok get --json
	lacks '^[^{]'
}

ranges_are_given_in_the_words_of_the_setting()
{
	reader dl6960
	refused 1 'must be 300 to 25500 in steps of 100$' set scan-time-ms 350
	refused 1 'stream.interval-ms .*must be one of 10, 20, 30, 50, 100$' set stream.interval-ms 40
	refused 1 'must be one of off, tag$' set beeper round
	refused 1 'must be among 1 to 4$' set antennas 9
	refused 1 'the day must be 1 to 28$' set clock 2031-02-30T00:00:00
	refused 1 'temperature: not supported' get temperature
}

values_of_every_kind()
{
	reader dl6960
	sets antennas 1-3 1,2,3
	sets antenna-check NO off
	sets auto-mask tid:8:e2:8/10 tid:8:E280/10
	sets auto-mask none
	sets stream.session auto
	sets stream.mask epc:32:3034
	ok set clock '2031-05-17 08:30:00'
	ok get clock
	has '^2031-05-17T08:30:0'
	date -s '2033-12-31 07:00:00' >/dev/null
	ok set clock now
	ok get clock
	has '^2033-12-31T07:00:0'
	ok set region us region.min-khz 903000
	equal "$(cat out)" 'region.min-khz = 903250'
	sets address 9
	equal "$(sim get address)" 9
	sets baud 115200
	equal "$(sim get baud)" 115200
	sim input 1 1
	ok get gpio --json
	has '"value":\{"1":1,'
}

values_of_other_protocols()
{
	reader sl144
	sets network.ip 192.0.2.7
	sets mac 02:00:00:aa:bb:cc 020000AABBCC
	sets filter.pattern 3034F0/20
	sets auto.format standard
	reader aosid
	prints '' set -d 1 hop-table 3,1,8-10 output.prefix '02 41' base.password 1234abcd
	prints "$(printf 'hop-table = 3,1,8,9,10\noutput.prefix = 0241\nbase.password = 1234ABCD')" \
		get -d 1 hop-table output.prefix base.password
}

# one_member_changes_alone PROTOCOL BLOCK.MEMBER VALUE
one_member_changes_alone()
{
	reader "$1"
	ok get "${2%.*}"
	lacks "^$2 = $3\$"
	sed "s/^$2 = .*/$2 = $3/" out >expected
	ok set "$2" "$3"
	prints "$(cat expected)" get "${2%.*}"
}

# config_copies PROTOCOL NAME VALUE...
config_copies()
{
	local protocol=$1

	shift
	reader "$protocol" --address 3
	reader "$protocol" --address 4
	ok set -d 1 power 21 region eu "$@"
	echo old >saved
	ok config save -d 1 saved
	equal "$(stat -c %a saved)" 600
	has "^protocol = $protocol\$" saved
	lacks '^(clock|gpio|relay|match|uart|frame-interval)' saved
	sim log clear
	ok config load -d 0 saved
	has 'identity was left alone'
	equal "$(sim get address)" 3
	[ "$protocol" != ind903 ] || equal "$(sim log | grep -c '^A0....94')" 0
	ok config save -d 0 -
	sed 's/^address = 3/address = 4/' out | diff saved - || fail "the readers differ"
	ok config load --identity -d 0 saved
	equal "$(sim get address)" 4
}

streaming_reader_is_saved_and_loaded()
{
	reader "$1" --mode stream
	ok config save saved
	has '^mode = stream$' saved
	has '^power = ' saved
	prints stream get mode
	sed -i 's/^power.*/power = 22/' saved
	ok config load saved
	prints stream get mode
	ok set mode answer
	prints 22 get power
}

value_that_load_would_refuse_is_not_saved()
{
	reader dl6960
	ok get scan-time-ms
	sim set "$(sim settings | sed -n 's/^\(scan.time\)=.*/\1/p')" 0
	ok config save saved
	lacks '^scan-time-ms' saved
	ok config load saved
}

failed_save_keeps_the_old_file()
{
	reader dl6960
	echo old >saved
	sim drop 82
	refused 1 'cannot read query.*no answer' config save saved
	equal "$(cat saved*)" old
	sim drop 82
	ok config save --partial saved
	has '^# query could not be read' saved
	refused 1 'cannot write missing/file' config save missing/file
}

# bad_line LINE PATTERN
bad_line()
{
	printf 'format = 1\nprotocol = dl6960\npower = 11\n\nquery.q = 3\n%s\n' "$1" >bad
	refused 1 "bad:6: $2" config load bad
}

load_checks_the_whole_file_first()
{
	local digest

	reader dl6960
	digest=$(sim digest)
	bad_line 'query.session = 9' 'query.session is out of range: must be 0 to 3'
	bad_line 'frob = 1' "unknown setting 'frob'"
	bad_line 'power = 12' 'power is given twice'
	bad_line 'beeper = loud' 'beeper: expected one of off'
	bad_line 'beeper =' 'beeper has no value'
	bad_line 'hopping = on' 'hopping: not supported'
	bad_line 'serial = 00' 'serial can only be read'
	printf 'format = 2\n' >bad
	refused 1 'bad:1: .*format 1, not 2' config load bad
	printf 'format = 1\nprotocol = aosid\npower = 11\n' >bad
	refused 1 'bad:2: the file is for aosid, but rfid0 is dl6960' config load bad
	printf 'power = 11\n' >bad
	refused 1 "bad:1: expected 'format = 1'" config load bad
	refused 1 "no 'format'" config load /dev/null
	refused 1 'larger than 1 MiB' config load /dev/zero
	refused 1 'not text' config load "$RFID_TOP/tools/examples/gate"
	printf 'format = 1\nprotocol = dl6960\npower = 11\n' >good
	ok config load --dry-run good
	equal "$(sim digest)" "$digest"
}

# loads POWER: the file on standard input sets that power, and antennas 1 and 2.
loads()
{
	cat >edited
	ok set antennas 1
	ok config load edited
	prints "$(printf 'power = %s\nantennas = 1,2' "$1")" get power antennas
}

files_as_editors_save_them()
{
	local text='format = 1\r\nprotocol = dl6960\r\npower = %s\r\nantennas = 1,2\r\n'

	reader dl6960
	# shellcheck disable=SC2059
	{
		printf "\357\273\277$text" 11 | loads 11 &&
		printf "$text" 12 | tr -d '\n' | loads 12 &&
		{ printf '\377\376'; printf "$text" 13 | sed 's/./&~/g;s/$/|~/' | tr -d '\n' |
			tr '~|' '\000\n'; } | loads 13 &&
		{ printf '\376\377'; printf "$text" 14 | sed 's/./~&/g;s/$/~|/' | tr -d '\n' |
			tr '~|' '\000\n'; } | loads 14 &&
		printf '# Tor f\374r LKW\n\n FORMAT 1\nProtocol=DL6960\n\tPOWER\302\240= 015 # dBm\nAntennas 1, 2' |
			loads 15
	} || exit
}

raw_and_bytes_from_the_reader()
{
	reader dl6960
	prints '{"status":"00","data":""}' raw 2f --data 13 --json
	prints 19 get power
	ok set at-mode on
	# The answer is ESC [ 2 J, a quote, a backslash and a byte that is no UTF-8.
	sim reply 0C004E001B5B324A225C9BA36F
	prints '\x1B[2J"\x5C\x9B' at AT
	sim reply 0C004E001B5B324A225C9BA36F
	prints '{"answer":"\\x1B[2J\"\\x5C\\x9B"}' at AT --json
}

each "$PROTOCOLS" power_and_region
t ranges_are_given_in_the_words_of_the_setting
t values_of_every_kind
t values_of_other_protocols
t one_member_changes_alone dl6960 stream.hold-s 77
t one_member_changes_alone rru1881 wiegand.pulse-us 770
t one_member_changes_alone aosid base.hold 77
t one_member_changes_alone sl144 auto.keep-tags 77
t config_copies dl6960 stream.mask tid:0:E2 auto-tags tid heartbeat-s 60
t config_copies rru1881 wiegand.bits 34 scan.hold-s 9
t config_copies uhfreader18 scan-time-ms 700
t config_copies ind903 dense-mode on antennas 2
t config_copies aosid hop-table 1,2 base.hold 77 output.suffix 0D0A
t config_copies sl144 auto.keep-s 77 filter.pattern 3034
each 'dl6960 rru1881 aosid sl144' streaming_reader_is_saved_and_loaded
t value_that_load_would_refuse_is_not_saved
t failed_save_keeps_the_old_file
t load_checks_the_whole_file_first
t files_as_editors_save_them
t raw_and_bytes_from_the_reader
finish

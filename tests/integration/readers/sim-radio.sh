# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The simulator's radio: its rates, its seed, the failures that a test can order, and time.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"
# shellcheck source=tests/integration/lib/raw.sh
. "$RFID_TOP/tests/integration/lib/raw.sh"

crc()
{
	local crc=65535 byte

	for byte in $(echo "$*" | sed 's/ //g; s/../0x& /g'); do
		crc=$((crc ^ byte))
		for _ in 1 2 3 4 5 6 7 8; do
			crc=$((crc >> 1 ^ (crc & 1) * 0x8408))
		done
	done
	printf '%s%02X%02X\n' "$*" $((crc & 255)) $((crc >> 8)) | tr -d ' '
}

summed()
{
	local sum

	sum=$(echo "$*" | sed 's/ //g; s/../-0x&/g')
	# shellcheck disable=SC2004 # It is an expression.
	printf '%s%02X\n' "$*" $((($sum) & 255)) | tr -d ' '
}

# Sets the frame that writes CAFEBABE to any tag's user memory, and the reply to a broken link.
frames_of()
{
	local zero=00000000

	case $1 in
	dl6960 | rru1881 | uhfreader18)
		write=$(crc 10 00 03 02 00 03 00 CAFEBABE $zero) broken=050003FA ;;
	ind903) write=$(summed A0 0E 01 82 $zero 03 00 02 CAFEBABE) broken="$EPC1....33" ;;
	aosid) write=$(summed 7C FFFF 22 00 0B $zero 03 00 02 CAFEBABE) broken=CCFFFF220100 ;;
	sl144) write=$(summed 40 0E EB 00 03 00 02 CAFEBABE $zero) broken=F403EB0D ;;
	esac
}

# repeat COUNT FRAME: the replies are in the file out.
repeat()
{
	yes "$2" | head -n "$1" | talk 2 >out
}

count()
{
	grep -o "$1" out | wc -l
}

# The bounds are four standard deviations from the rate.
rounds_miss_tags()
{
	serve --radio on --air-time 0 --tag AAAAAAAA --tag BBBBBBBB,rssi=-75 --tag CCCCCCCC,miss=50
	repeat 2000 "$(crc 06 00 01 04 00)"
	between 1935 1985 "$(count AAAAAAAA)"
	between 1528 1672 "$(count BBBBBBBB)"
	between 910 1090 "$(count CCCCCCCC)"
	sim set power 15
	repeat 1000 "$(crc 06 00 01 04 00)"
	between 749 851 "$(count AAAAAAAA)"
	sim radio poor-miss=0
	repeat 1000 "$(crc 06 00 01 00 00)"
	# Three tags in one slot: a third of them are lost.
	between 607 727 "$(count AAAAAAAA)"
	sim radio off
	repeat 200 "$(crc 06 00 01 00 00)"
	equal "$(count BBBBBBBB)" 200
}

accesses_fail()
{
	frames_of dl6960
	serve --radio on --tags 1
	repeat 2000 "$write"
	between 1935 1985 "$(count 05000300)"
	sim change '#1' rssi=-75
	sim journal clear
	repeat 2000 "$write"
	between 1528 1672 "$(count 05000300)"
	equal $(($(count 05000300) + $(count 050003FA) + $(count 050003FB))) 2000
	sim journal >noted
	between 34 99 "$(grep -c ' CAFE$' noted)"
	between 34 99 $(($(grep -c ' CAFEBABE$' noted) - $(count 05000300)))
}

a_seed_repeats_and_any_tag_may_answer()
{
	local seed

	frames_of dl6960
	for seed in 7 7 8; do
		serve --radio on --seed $seed --tags 2
		repeat 400 "$write"
		sim journal >noted
		between 150 240 "$(grep -c '^#2' noted)"
		cat out journal | md5sum >>sums
		sim quit
	done
	equal "$(uniq -c sums | awk '{ print $1 }' | xargs)" '2 1'
}

a_write_fails_to_order()
{
	frames_of "$1"
	serve --protocol "$1" --tags 1
	sim fail before read
	sim fail before write
	sim fail 1 write
	sim fail after any '#1'
	repeat 3 "$write"
	equal "$(count "$broken")" 3
	equal "$(sim journal take)" "#1 write user:0 0000 CAFE
#1 write user:0 CAFE0000 CAFEBABE"
	repeat 1 "$write"
	lacks "$broken"
	equal "$(sim journal)" "#1 write user:0 CAFEBABE CAFEBABE"
}

a_missed_tag_is_missed_by_accesses()
{
	frames_of ind903
	serve --protocol ind903 --tags 2
	sim miss '#1' 2
	repeat 1 "$write"
	equal "$(sim journal take)" "#2 write user:0 00000000 CAFEBABE"
	repeat 3 "$(summed A0 04 01 89 01)"
	equal "$(count $EPC1) $(count $EPC2)" '1 3'
}

has_left()
{
	[ "$(sim show "$1" away)" = 1 ]
}

tags_follow_a_timeline()
{
	printf '\357\273\277# rfid timeline 1\r\n0,2 Leave #1 # soon\r\n0.1 add cafe\r\n' >file
	printf '9999 enter #1\n' >>file
	serve --tags 1 --timeline file
	await has_left '#1'
	ask "$(crc 06 00 01 04 00)" >out
	equal "$(count $EPC1) $(count CAFE)" '0 1'
	sim at 0.1 leave CAFE
	await has_left CAFE
	equal "$(sim journal)" "#2 add - - -
#1 change away 0 1
#2 change away 0 1"
}

# bad_timeline PATTERN LINE...
bad_timeline()
{
	local pattern=$1

	shift
	printf '%s\n' "$@" >file
	exits 1 rfid-sim --timeline file
	says "file:$pattern"
}

a_wrong_timeline_is_refused()
{
	bad_timeline '1: the first line' '1 leave #1'
	bad_timeline '1: .*version 2' '# rfid timeline 2'
	bad_timeline '2: expected seconds' '# rfid timeline 1' 'soon leave #1'
	bad_timeline '2: .*cannot be timed' '# rfid timeline 1' '1 quit'
	bad_timeline '2: no such tag' '# rfid timeline 1' '2 leave #1' '1 remove #1'
}

t rounds_miss_tags
t accesses_fail
t a_seed_repeats_and_any_tag_may_answer
each 'dl6960 rru1881 uhfreader18 ind903 aosid sl144' a_write_fails_to_order
t a_missed_tag_is_missed_by_accesses
t tags_follow_a_timeline
t a_wrong_timeline_is_refused
finish

# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rfid-sim --replay, on dumps in a made-up protocol.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"
# shellcheck source=tests/integration/lib/raw.sh
. "$RFID_TOP/tests/integration/lib/raw.sh"

# play LINE...
play()
{
	printf '%s\n' '# rfid dump 1' "$@" >dump
	serve --replay dump
}

a_request_gets_its_next_answer()
{
	play '1 > 0A01 # get' '1.01 < 11' '2 > 0A01' '2.01 < 12' '3 > 0A01' '3.01 < 13' \
		'4 > 0B 02 # set' '4.01 < 22' '5 > 0A01' '6 > 0A01' '6.01 < 14' '6.02 < 15'
	equal "$(ask 0A01) $(ask 0A01) $(ask 0B02)" '11 12 22'
	equal "$(ask 0A01)/$(ask 0A01)/$(ask 0A01)" /1415/1415
	sim rewind
	equal "$(ask 0A01) $(sim stats unrecorded)" '11 0'
}

other_probes_do_not_derail_it()
{
	play '1 > 0A01' '1.01 < 11' '2 > 0A01' '2.01 < 12' '3 > 0A01' '3.01 < 13' '4 > 7C7C' \
		'5 > 0A01' '5.01 < 14'
	equal "$(ask 7C7C)/$(ask 0AFF)/$(ask 0A)/$(ask EE 0A01 EE)" ///
	equal "$(ask 0A01) $(ask A003 0A01)" '11 12'
	equal "$(sim stats unrecorded)" 4
	has 'not recorded: 0AFF$' sim.err
	has 'not recorded: A003$' sim.err
}

delays_are_kept()
{
	play '0.1 < 01' '7 > 0A' '7.01 < 02' '10 < 03' '20 > 0B' '22 < 04'
	equal "$(: | talk 1)" 01
	equal "$(echo 0A | talk 1)" 02
	equal "$(: | talk 3)" 03
	equal "$(echo 0B | talk 1)/$(: | talk 2)" /04
}

answers_do_not_cut_into_each_other()
{
	play '1 > 0A' '1.010 < A1' '1.025 < A2' '2 > 0B' '2.015 < B1'
	equal "$(ask 0A0B)" A1A2B1
}

bytes_may_be_left_out()
{
	play '1 > 0A XXxx 01' '1.01 < 11' '2 > 0B' '2.010 < 21' '2.011 < XX 22' '2.1 < 23' \
		'# lost 5 bytes'
	equal "$(ask 0A123401) $(ask 0B) $(sim stats unplayable)" '11 23 1'
	has 'dump:5: .*cannot be played' sim.err
	has 'dump:8: bytes were lost' sim.err
}

# at_speed BAUD: the answer to 0A on a pty.
at_speed()
{
	stty -F tty0 "$1"
	printf '\n' | socat -t 0.5 - OPEN:tty0,noctty | xxd -p
}

the_speed_of_the_host_picks_the_answer()
{
	printf '%s\n' '# baud 9600' '1 > 0A' '1.01 < fe' '# baud 115200' '2 > 0A' '2.01 < 11' >dump
	rfid-sim --replay dump --link tty0 --control ctl0 --background || fail 'no start'
	equal "$(at_speed 9600) $(at_speed 9600) $(at_speed 115200) $(at_speed 19200)" 'fe fe 11 11'
}

a_pasted_report_is_read()
{
	local file

	printf '> # RFID report 1\r\n> # baud rate: fine\r\n>\r\n>>  1,5 > 0a\r\n\t1.51<ab Cd\r' >text
	printf '\357\273\277' | cat - text >marked
	{ echo FFFE; xxd -p text | sed 's/../&00/g'; } | xxd -r -p >wide
	for file in text marked wide; do
		serve --replay $file
		equal "$(ask 0A)" ABCD
		sim quit
	done
}

# bad PATTERN LINE...
bad()
{
	local pattern=$1

	shift
	printf '%s\n' "$@" >dump
	exits 1 rfid-sim --replay dump
	says "dump:$pattern"
}

a_wrong_file_is_refused()
{
	bad '1: .*version 2' '# rfid dump 2'
	bad '1: .*version 10' '# rfid report 10'
	bad ' there is no dump' '# hello'
	bad '2: expected seconds' '1 > 0A' 'hello'
	bad '1: expected seconds' '99999999999999999999 > 0A'
	bad '1: expected > or <' '1 0A'
	bad "1: '0' is not a byte" '1 > 0A0'
	bad '1: there are no bytes' '1 < # none'
	bad '1: .*limit of 1024' "1 > $(printf %02050d 0)"
	bad '1: .*limit of 65536' "1 < $(printf %070000d 0)"
	seq 100001 110001 | sed 's/^/1 > /' >dump
	exits 1 rfid-sim --replay dump
	says 'dump:10001: .*limit of 10000'
	exits 1 rfid-sim --replay /dev/zero
	says 'limit of 32 MiB'
	exits 2 rfid-sim --replay dump --tags 3
	says 'tags has no effect'
}

t a_request_gets_its_next_answer
t other_probes_do_not_derail_it
t delays_are_kept
t answers_do_not_cut_into_each_other
t bytes_may_be_left_out
t the_speed_of_the_host_picks_the_answer
t a_pasted_report_is_read
t a_wrong_file_is_refused
finish

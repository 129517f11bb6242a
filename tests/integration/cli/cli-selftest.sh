# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rfidctl selftest and its report. $RFID_MODELS names the models to try, if not all.
# vm: models=aosid,jrd-4035

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

ACCESS=5EC4E7A1 KILL=D1ED1E77

# The results that do not depend on the time or on the machine.
results()
{
	grep -v '^note' out
}

# The reader's state, less the mask of a Select, which "match" shows if it is in use.
digest()
{
	sim state | grep -vE '^(saved-)?select(-address|-bits|-mask)?=' | md5sum
}

# A module that has to be set up for its first round stays so.
set_up()
{
	[ "$(cat /sys/class/rfid/rfid0/protocol)" != thingmagic ] || rfidctl inventory --q 4 >/dev/null
}

# replays REPORT: the self-test in "out" comes out the same on a replay of its report.
replays()
{
	local report=$1

	shift
	results >live
	ok detach
	rfid-sim --replay "$report" --link "$PWD/again" --control "$PWD/ctl9" --background \
		2>sim.err || fail "$(cat sim.err)"
	ok attach --baud 57600 "$@" again
	rfidctl selftest >out 2>err
	results | diff live - || fail "the replay differs: $(cat sim.err)"
}

# betrays_nothing REPORT: no three bytes of a password, and no checksum over a hidden byte.
betrays_nothing()
{
	sed 's/^[0-9.]* [<>]\([^#]*\).*/\1/' "$1" | tr -d ' \n' >squeezed
	lacks '5EC4E7|C4E7A1|D1ED1E|ED1E77' squeezed
	lacks '^[0-9].* XX.* [0-9A-F]{2} #' "$1"
	has '^# Passwords are left out' "$1"
}

# changes_nothing MODEL PROTOCOL
changes_nothing()
{
	local before tags=2

	aims "$2" || tags=1
	reader "$2" --model "$1" --tags $tags --tags-6b 1
	set_up
	before=$(digest)
	sim stats clear
	ok selftest --report report
	equal "$(digest) $(sim stats flash-writes) $(sim stats writes)" "$before 0 0"
	has '^works +get power +[0-9]+$'
	has '^works +inventory +up to [1-9][0-9]* reads? in a round$'
	has '^works +read --bank tid'
	has '^note +read rate +[1-9][0-9]* reads a second'
	has '^note +errors in this test +checksum_errors=0 '
	lacks ' XX #|command [0-9A-F]{2}|left out,' report
	replays report
}

restores_the_spare_tag()
{
	local before

	reader "$1" --tag "epc=$EPC1,user=12345678" --tag "epc=$EPC2,user-words=0" \
		--tag "epc=$EPC3,access=$ACCESS,lock-user=locked"
	set_up
	before=$(digest)
	ok selftest --tag "$EPC1"
	has '^works +restore +word 0 of the user bank reads as before: 1234'
	equal "$(sim journal take | xargs)" '#1 write user:0 1234 EDCB #1 write user:0 EDCB 1234'
	ok selftest --tag "$EPC2"
	sim journal take >changes
	lines 2 . changes
	has '^#2 write epc:. .*0002 .*FFFD$' changes
	ok selftest --tag "$EPC3" --password $ACCESS --report report
	betrays_nothing report
	has ' XX XX # .*: write' report

	# The write takes effect but is reported as failed, and the first restore is lost.
	sim fail after write
	sim fail before write
	rfidctl selftest --tag "$EPC1" >out 2>err
	has '^works +restore'
	equal "$(digest)" "$before"
	refused 1 '1 check went wrong' selftest --tag CAFE
	has '^failed +write +not tried'
}

says_when_it_cannot_restore()
{
	reader dl6960
	sim fail not write
	for _ in $(seq 40); do
		sim fail before write
	done
	exits 1 rfidctl selftest --tag "$EPC1"
	has 'may be left changed: word 0 of the user bank was 0000, and may now be FFFF' err
	has '^failed +restore'
}

spares_twins()
{
	reader "$1" --tag "epc=$EPC1" --tag "epc=$EPC1"
	exits 1 rfidctl selftest --tag "$EPC1"
	has '^failed +write +not tried: another tag'
	equal "$(sim stats writes)" 0
}

# The replay lacks the reply to the last round, which is the one that looks for twins.
writes_nothing_if_it_cannot_look_for_twins()
{
	reader dl6960 --tags 1
	ok selftest --tag "$EPC1" --report report
	ok detach
	tac report | sed '1,/> .*: inventory/{/# reply: inventory/d}' | tac >edited
	rfid-sim --replay edited --link "$PWD/again" --control "$PWD/ctl9" --background 2>sim.err
	ok attach --baud 57600 again
	exits 1 rfidctl selftest --tag "$EPC1"
	has '^failed +write +not tried: no answer'
}

outlasts_a_closed_pipe()
{
	reader dl6960
	sim drop 42
	{ rfidctl selftest --report report 2>err; echo $? >status; } | head -n 1 >out
	equal "$(cat status)" 1
	has '^# note +summary .* failed 1$' report
}

keeps_a_match()
{
	reader "$1"
	ok set match.mode 1 match.epc "$EPC2"
	ok selftest
	has '^skipped +read --bank tid +it would clear'
	equal "$(sim get match)" "$EPC2"
}

# keeps_stored_tags MODEL PROTOCOL OPCODE: even if the first answer to their count is lost.
keeps_stored_tags()
{
	reader "$2" --model "$1"
	ok inventory --to-buffer
	sim drop "$3"
	ok selftest
	has '^skipped +inventory +it may empty'
	has '^works +buffer read +3 tags'
	equal "$(sim get buffer)" 3
}

leaves_a_stream_alone()
{
	local before

	reader "$1" --mode stream --air-time 200
	before=$(digest)
	ok selftest --report report
	equal "$(digest) $(sim stats flash-writes)" "$before 0"
	has '^works +stream'
	has '^note +read rate +1[0-9] reads a second'
	has '# unasked: ' report
	replays report
}

replays_with_an_echo()
{
	simulate "$1" --echo
	ok attach --baud 57600 --echo tty0
	ok selftest --report report
	replays report --echo
}

# during_a_report COMMAND...: another program runs in the middle of a self-test.
during_a_report()
{
	local test

	start dump rfidctl dump
	start test rfidctl selftest --report report
	test=$!
	await grep -q detection test
	kill -STOP $test
	"$@" >others 2>&1
	kill -CONT $test
	wait $test
	has '5E C4 E7 A1' dump
	betrays_nothing report
}

use_passwords()
{
	export RFID_PASSWORD=$ACCESS
	rfidctl read --epc "$EPC1" --bank user --count 1
	rfidctl read --epc "$EPC1" --bank reserved --count 4
	rfidctl read --mask epc:32:3034 --bank reserved --count 4
	rfidctl inventory --read reserved --words 4
	rfidctl inventory --read reserved --words 4 --mask epc:32:3034 --antenna 1
	rfidctl write --epc "$EPC1" --bank reserved --data $KILL
	rfidctl lock --epc "$EPC1" --area user
	rfidctl kill --epc "$EPC2" --password $KILL --yes
	rfidctl raw C7 --data $ACCESS --timeout 200ms
}

on_a_bad_line()
{
	set_up
	sim delay 4000
	rfidctl read --epc "$EPC1" --bank reserved --count 4
	sim damage "${damage:-60}"
	use_passwords
	sim damage 0
}

# hides_the_passwords_of_others PROTOCOL FUNCTION [--echo|--unknown-echo]
hides_the_passwords_of_others()
{
	simulate "$1" --air-time 100 --tag "epc=$EPC1,access=$ACCESS,kill=$KILL" \
		--tag "epc=$EPC2,kill=$KILL" ${3:+--echo}
	# Without aim, no password is sent before five rounds have shown one tag.
	aims "$1" || { sim remove "$EPC2" && damage=10; }
	# Nor before a module that was lost has been set up again.
	[ "$1" != thingmagic ] || damage=10
	ok attach --baud 57600 --protocol "$1" ${3:+--echo} tty0
	if [ "$3" = --unknown-echo ]; then
		during_a_report eval "echo 0 >/sys/class/rfid/rfid0/echo; $2"
	else
		during_a_report "$2"
	fi
	has ' XX ' report
}

wipes_stored_passwords()
{
	reader aosid --set extra-password=0x$ACCESS --set key=0x$KILL --set encryption-key=0xBEEF \
		--set read-type=3 --set extra-bank=0 --set extra-word=0 --set extra-words=4 \
		--tag "epc=$EPC1,access=$ACCESS,kill=$KILL"
	ok selftest --report report
	betrays_nothing report
	lacks 'BE EF|(^|[^0-9.])48879' report
	has '# reply: get base parameters; zeros replace a possible password' report
	replays report
}

# Detection alone brings the base block, even if the line then spoils it.
hides_a_damaged_base_block()
{
	simulate aosid --set extra-password=0x$ACCESS --set key=0x$KILL --damage 100 \
		--faults flip,drop,cut,length
	exits 1 rfidctl selftest --report report tty0
	betrays_nothing report
	has 'left out, for fear of a password' report
}

hides_a_streamed_reserved_bank()
{
	reader rru1881 --tag "epc=$EPC1,access=$ACCESS,kill=$KILL" --air-time 100
	ok set scan.source reserved scan.first 0 scan.count 4 mode stream
	sim damage 20
	during_a_report sleep 1
	has '# unasked: .*zeros replace' report
}

tells_lack_from_nonsense_and_silence()
{
	reader dl6960 --lacks 4C
	ok selftest --json
	has '^\{"name":"get serial","result":"lacks","detail":""\}$'
	sim drop 42
	refused 1 "1 check went wrong.*selftest --report FILE.*reporting.rst" selftest
	has '^failed +get clock +no answer'
	has 'errors in this test.* timeouts=1'

	# The reply to the request for the clock, without a time in it.
	ok detach
	simulate dl6960
	ok attach --baud 57600 tty1
	ok selftest --report report
	sed 's/< .* # reply: get clock/< 05 00 42 00 A0 18/' report >edited
	ok detach
	rfid-sim --replay edited --link "$PWD/again" --control "$PWD/ctl9" --background 2>sim.err
	ok attach --baud 57600 again
	exits 1 rfidctl selftest
	has '^strange +get clock'
}

reports_a_line_without_a_reader()
{
	simulate rru1881 --baud 4800 --mode stream --air-time 100
	start ldattach ldattach -d -s 9600 29 tty0
	await in_state garbage
	refused 1 'reporting.rst' selftest --report report
	equal "$(head -n 1 report)" '# rfid report 1'
	has "^# note +kernel +$(uname -r | tr + .) " report
	has '^# note +driver +[0-9.]+, source [0-9A-F]+$' report
	has '^# note +adapter +pts' report
	has '^# failed +detection +no reader found at 9600, 57600, .*garbage' report
	has '^# baud 115200$' report
	has '^[0-9.]+ < .* # rejected: ' report
	equal "$(stty -F tty0 speed)" 9600
}

finds_a_reader_at_another_speed()
{
	simulate ind903 --baud 38400
	start ldattach ldattach -d -s 9600 29 tty0
	await in_state silent
	exits 1 rfidctl selftest
	has "^failed +detection .*'rfidctl line --baud 38400'"
	has '^works +inventory'
	equal "$(stty -F tty0 speed)" 9600
}

tidies_up_when_interrupted()
{
	simulate dl6960 --deaf
	start ldattach ldattach -d -s 1200 29 tty0
	await in_state silent
	for command in 'line --baud auto' 'selftest --report report'; do
		# shellcheck disable=SC2086
		start output rfidctl $command
		await eval 'stty -F tty0 speed | grep -q 115200'
		kill $!
		exits 1 wait $!
		equal "$(stty -F tty0 speed)" 1200
	done
	has '^# rfidctl: interrupted' report
	has '^# baud 57600' report
}

keeps_the_address_on_a_bus()
{
	simulate ind903 --address 4,9
	sim @4 mute
	ok attach --baud 57600 tty0
	sim @4 unmute
	ok selftest --report report
	equal "$(cat /sys/class/rfid/rfid0/address)" 9
	ok selftest --address 4
	has '^works +info .*address=4'
}

reports_the_port_that_attach_gave_up()
{
	refused 1 'no reader is attached; name its port' selftest --report report
	has '^# note +adapter +ttyS0, driver ' report
	has '^# rfidctl: no reader is attached' report
	simulate dl6960 --deaf
	refused 1 'selftest --report FILE' attach tty0
	exits 1 rfidctl selftest --report report
	has '^# failed +detection +no reader found .*silent' report
	has '> 04 FF 21 19 95 # dl6960: get information' report
	no_devices || fail "it left the line attached"

	# Whatever has the name next is not that port.
	sim quit
	simulate sl144 --baud 9600
	refused 1 'no reader is attached' selftest
	ok selftest tty1
	has '^works +detection +sl144 at 9600 baud'
	no_devices || fail "it left the line attached"
}

refuses_what_it_cannot_do()
{
	reader dl6960
	sent_nothing refused 1 'cannot write /none/report' selftest --report /none/report
	refused 1 'cannot write /dev/full' selftest --report /dev/full
	sent_nothing refused 2 'tty0 is a device' selftest --report tty0
	refused 2 'whole EPC' selftest --tag ''
	refused 2 'only by --tag' selftest --password $ACCESS
	refused 2 'not attached' selftest --probe-foreign
	chmod 644 /dev/rfid0
	exits 0 su -s /bin/sh nobody -c "PATH=$PATH rfidctl selftest"
	exits 1 su -s /bin/sh nobody -c "PATH=$PATH rfidctl selftest --report /dev/null"
	says 'cannot record the line.*use sudo'
}

rfid-sim --list-models >/tmp/models
while read -r model protocol _; do
	case ,${RFID_MODELS:-$model}, in
	*,"$model",* | *,"$protocol",*) t changes_nothing "$model" "$protocol" ;;
	esac
done </tmp/models
each "$AIMING" restores_the_spare_tag
t says_when_it_cannot_restore
each 'dl6960 rru1881 ind903' spares_twins
t writes_nothing_if_it_cannot_look_for_twins
t outlasts_a_closed_pipe
each 'ind903 aosid' keeps_a_match
each 'ind903 aosid' replays_with_an_echo
t keeps_stored_tags ind903 ind903 92
t keeps_stored_tags uhf7182m dl6960 74
each 'dl6960 rru1881 aosid sl144' leaves_a_stream_alone
for protocol in $PROTOCOLS; do
	t hides_the_passwords_of_others "$protocol" on_a_bad_line --echo
	t hides_the_passwords_of_others "$protocol" use_passwords --unknown-echo
done
t wipes_stored_passwords
t hides_a_damaged_base_block
t hides_a_streamed_reserved_bank
t tells_lack_from_nonsense_and_silence
t reports_a_line_without_a_reader
t finds_a_reader_at_another_speed
t tidies_up_when_interrupted
t keeps_the_address_on_a_bus
t reports_the_port_that_attach_gave_up
t refuses_what_it_cannot_do
finish

# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rfidctl attach on readers that its quick pass misses, and with what it found last time.
# vm: file=tools/packaging/attach-port file=tools/packaging/rfid-attach@.service models=uhfreader18,aosid,m100

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

# finds 'PROTOCOL BAUD' [OPTION]...
finds()
{
	local expected=$1

	shift
	ok attach --json "$@" tty0
	equal "$(values protocol) $(values baud)" "$expected"
	ok inventory
	has "$EPC1"
	ok detach
}

takes_300_ms_to_answer()
{
	simulate "$1" --baud 19200 --slow 300
	finds "$1 19200"
}

# Each piece takes 60 ms, so the probes of the sweep arrive without their gaps.
behind_a_TCP_bridge()
{
	local port

	port=$(rfid-sim --protocol "$1" --tcp 0 --control "$PWD/ctl0" --latency-timer 60 --background)
	cat >relay <<-EOF
		while dd bs=4096 count=1 2>piece && ! grep -q ^0+0 piece; do usleep 60000; done |
			socat - tcp:127.0.0.1:$port
	EOF
	start socat socat pty,link=tty0,rawer exec:'sh relay'
	await test -e tty0
	ok attach --json tty0
	equal "$(values protocol)" "$1"
	ok inventory
	has "$EPC1"
	ok detach
}

# asleep PROTOCOL [OPTION]...
asleep()
{
	simulate "$@" --baud 115200 --mode asleep
	finds "$1 115200"
}

powered_up_during_the_search()
{
	simulate "$1" --baud 38400
	sim mute
	(sleep 3 && sim unmute && sim reboot) >/dev/null &
	finds "$1 38400"
}

remembers_and_tries_that_first()
{
	simulate sl144 --baud 19200
	finds 'sl144 19200' --remember memo
	equal "$(xargs <memo)" 'format = 1 protocol = sl144 baud = 19200'
	stat -c %i memo >inode
	sim stats clear
	ok attach --remember memo tty0
	equal "$(cat /sys/class/rfid/rfid0/statistics/tx_frames)" "$(sim stats commands)"
	equal "$(stat -c %i memo)" "$(cat inode)"
	ok detach
}

# The same frames, and other meanings.
what_is_remembered_binds_nothing()
{
	simulate rru1881 --baud 57600
	printf 'format = 1\nprotocol = dl6960\nbaud = 57600\n' >memo
	finds 'rru1881 57600' --remember memo
	has '^protocol = rru1881$' memo
	printf 'format = 1\nprotocol = aosid\nbaud = 9600\n' >memo
	finds 'rru1881 57600' --remember memo
	has '^baud = 57600$' memo
	printf 'format = 1\nprotocol = aosid\nbaud = 9600\n' >memo
	ok attach --json --remember memo --protocol uhfreader18 --baud 57600 tty0
	equal "$(values protocol) $(values baud)" 'uhfreader18 57600'
	ok detach
}

a_bad_file_costs_only_time()
{
	simulate dl6960
	printf 'format = 1\nbaud = 12345\n' >memo
	exits 0 rfidctl attach --remember memo tty0
	says 'memo: line 2 is not as attach writes it; searching without it$'
	has '^baud = 57600$' memo
	ok detach
	for text in 'format = 2' 'root:x:0:0'; do
		echo "$text" >memo
		exits 0 rfidctl attach --remember memo tty0
		says 'leaving it as it is'
		equal "$(cat memo)" "$text"
		ok detach
	done
	exits 0 rfidctl attach --remember missing/memo tty0
	says 'cannot write missing/memo'
	ok detach
}

the_unit_remembers()
{
	has '^StateDirectory=' "$RFID_TOP/tools/packaging/rfid-attach@.service"
	simulate aosid --baud 38400
	mkdir 'a state'
	export STATE_DIRECTORY="$PWD/a state"
	start attach "$RFID_TOP/tools/packaging/attach-port" "$PWD/tty0" .
	await test -s attach
	has '^baud = 38400$' 'a state/tty0'
}

each "$PROTOCOLS" takes_300_ms_to_answer
each "$PROTOCOLS" behind_a_TCP_bridge
each m100 asleep --model jrd-4035
each thingmagic asleep --model m6e-micro
each "$PROTOCOLS" powered_up_during_the_search
t remembers_and_tries_that_first
t what_is_remembered_binds_nothing
t a_bad_file_costs_only_time
t the_unit_remembers
finish

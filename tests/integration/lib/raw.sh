# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# For the suites that talk to rfid-sim themselves, without the driver. Follows cli.sh.

# serve OPTION...: a simulator on the socket "line".
serve()
{
	rfid-sim --unix line --control ctl0 --background "$@" 2>sim.err ||
		fail "rfid-sim $*: $(cat sim.err)"
}

# talk SECONDS: sends the hex on standard input, and prints what comes back in hex.
talk()
{
	xxd -r -p | socat -t "$1" - UNIX-CONNECT:line,shut-none | xxd -p | tr -d ' \n' |
		tr a-f A-F
	echo
}

# ask HEX...
ask()
{
	echo "$*" | talk 0.5
}

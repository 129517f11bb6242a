#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The example type-tags.sh through xdotool, with xev as the window under Xvfb.

set -euo pipefail

# rfidctl needs the module, so the one on this PATH runs the real one in a guest.
cat >"$WORK/guest.sh" <<-'END'
	modprobe rfid
	rfid-sim --protocol ind903 --link tty --control ctl --background --air-time 100 \
		--tag epc=3036450FEC2C9B800000004D --tag epc=726D202D7266202A0A00
	rfidctl attach --baud 115200 tty >/dev/null
	rfid-sim --control ctl --send 'at 1 leave #1'
	rfid-sim --control ctl --send 'at 6 enter #1'
	rfidctl "$@"
END
mkdir "$WORK/bin"
printf '#!/bin/sh\nPATH=%q exec tests/vm/boot %q -- "$@"\n' "$PATH" "$WORK/guest.sh" \
	>"$WORK/bin/rfidctl"
chmod +x "$WORK/bin/rfidctl"

# await FILE PATTERN
await()
{
	for _ in $(seq 300); do
		! grep -qs "$2" "$1" || return 0
		sleep 0.1
	done
	echo "no '$2' in $1"
	return 1
}

trap 'jobs -p | xargs -r kill' EXIT
Xvfb -displayfd 3 -nolisten tcp 3>"$WORK/display" &
await "$WORK/display" '[0-9]'
DISPLAY=:$(<"$WORK/display")
export DISPLAY
stdbuf -oL xev -name form >"$WORK/events" &
await "$WORK/events" Expose
xdotool search --name '^form$' windowfocus --sync

PATH=$WORK/bin:$PATH tools/examples/type-tags.sh --duration 8s
PATH=$WORK/bin:$PATH FIELD=gtin KEY=Tab tools/examples/type-tags.sh --duration 1s
xdotool key End
await "$WORK/events" ', End)'

typed=$(grep -A2 ^KeyPress "$WORK/events" | sed -n 's/.*keysym 0x[0-9a-f]*, \(.*\)).*/\1/p' |
	grep -v ^Shift | sed 's/^...*/<&>/' | tr -d '\n')
first='3036450FEC2C9B800000004D<Return>'
echo "typed $typed"
[ "$typed" = "${first}726D202D7266202A0A00<Return>${first}09520123456788<Tab><End>" ]

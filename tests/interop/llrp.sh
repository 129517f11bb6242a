#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# llrpjs talks to rfid-llrp on the loaded module, once for each protocol. Then tshark
# dissects all that was said. The guest has no network, so a serial port carries it.

set -euo pipefail

here=tests/interop/llrp
mapfile -t protocols < <(sed -n 's/^\t\t\.name = "\(.*\)",$/\1/p' tests/protocols/*/readers.c)
# The path of a socket has to be short.
sockets=$(mktemp -d)

tests/vm/boot --realtime --kernel "${KERNEL:-6.1}" --socket "$sockets/llrp" \
	$here/guest.sh "${protocols[@]}" &
guest=$!
trap 'kill $guest 2>/dev/null || true; rm -r "$sockets"' EXIT
until [ -S "$sockets/llrp" ]; do
	kill -0 $guest
	sleep 1
done
node $here/client.js "$sockets/llrp" "$WORK/messages.txt" "${protocols[@]}"
wait $guest

# dissect DUMP: a line for each message, with its type and any marks after a tab.
dissect()
{
	text2pcap -q -D -T 40000,5084 "$1" "$1.pcapng" >/dev/null
	tshark -n -r "$1.pcapng" -T fields -e llrp.type -e _ws.expert.message
}

# A reply whose status is longer than the message shows that it looks.
echo 'O 000000 04 0d 00 00 00 12 00 00 00 01 01 1f 00 09 00 00 00 00' >"$WORK/planted.txt"
dissect "$WORK/planted.txt" | grep -P '^13\t.'

# tshark 4.0 forgets the two bytes of the count in an Identification, and marks every one,
# such as this correct one. A reply with ours may have that same mark, and no other.
echo 'O 000000 04 0c 00 00 00 21 00 00 00 00 01 1f 00 08 00 00 00 00 00 da 00 0f 00 00 08' \
	'01 02 03 04 05 06 07 08' >"$WORK/identification.txt"
excused=$(dissect "$WORK/identification.txt")

dissect "$WORK/messages.txt" >"$WORK/dissected.txt"
messages=$(wc -l <"$WORK/messages.txt")
[ "$(grep -cP '^\d+\t' "$WORK/dissected.txt")" = "$messages" ]
if grep -nP '\t.' "$WORK/dissected.txt" | grep -vP "^\d+:\Q$excused\E$"; then
	exit 1
fi
echo "llrpjs on ${protocols[*]}; of $messages messages tshark marks" \
	"$(grep -cP '\t.' "$WORK/dissected.txt"), for its own fault with Identification alone"

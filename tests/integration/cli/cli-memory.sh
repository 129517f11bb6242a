# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The memory of rfidctl monitor --presence follows the tags in view. LONG=1 gives the
# figures in Documentation/performance.rst.
# vm: python3

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

FEW=1000
[ -z "$RFID_LONG" ] || FEW=10000

# stream COUNT: distinct tags as ind903 frames, 1000 a second, into the simulator's line.
stream()
{
	python3 - "$1" <<-'END'
	import socket, sys, time
	control = socket.socket(socket.AF_UNIX)
	control.connect("ctl0")
	replies = control.makefile()
	for first in range(0, int(sys.argv[1]), 20):
	    frames = b""
	    for n in range(first, first + 20):
	        frame = bytes.fromhex(f"A0130189 00 3000 CAFE{n:020X} 50")
	        frames += frame + bytes([-sum(frame) & 255])
	    control.sendall(f"inject {frames.hex()}\n".encode())
	    assert replies.readline() == "ok\n"
	    time.sleep(0.02)
	END
}

# measure TAGS GONE-AFTER: sets kib to the anonymous memory at the end. The heap
# does not shrink meanwhile, so that is its peak. RssAnon in "status" can lag by 64 pages.
measure()
{
	start events rfidctl monitor --passive --presence --gone-after "$2"
	sleep 0.5
	stream "$1" || fail "cannot stream"
	await grep -q "$(printf 'arrival  CAFE%020X' $(($1 - 1)))" events
	kib=$(awk '/^Anonymous/ { print $2 }' /proc/$!/smaps_rollup)
	kill $!
	exits 0 wait $!
	lines "$1" arrival events
	echo "# $1 tags, --gone-after $2: $kib KiB" >&3
}

tags_that_have_gone_cost_nothing()
{
	local few

	reader ind903
	measure $FEW 500ms
	few=$kib
	measure $((10 * FEW)) 500ms
	[ "$kib" -le $((few + 64)) ] || fail "it grew from $few to $kib KiB"
}

tags_in_view_cost_under_300_bytes_each()
{
	local few

	reader ind903
	measure $FEW 1h
	few=$kib
	measure $((10 * FEW)) 1h
	between 1 299 $(((kib - few) * 1024 / (9 * FEW)))
}

exec 3>&1
t tags_that_have_gone_cost_nothing
t tags_in_view_cost_under_300_bytes_each
finish

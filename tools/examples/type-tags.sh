#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Types each tag that arrives into the focused X11 window, as a barcode scanner would.
#
# [FIELD=epc] [KEY=Return] [PAUSE=0.2] type-tags.sh [OPTION OF rfidctl monitor]...
#
# FIELD may be gtin, wiegand26 or, with --tid, tid. PAUSE is the seconds that a form
# gets between two tags.

set -euo pipefail

rfidctl monitor --presence --fields "type,${FIELD:-epc}" "$@" | while read -r type value; do
	[ "$type" = arrival ] || continue
	# Anyone can write to a tag, so nothing but hex digits may reach the keyboard.
	if [[ -z $value || $value = *[!0123456789ABCDEF]* ]]; then
		echo "type-tags: a tag has no ${FIELD:-epc} in hex or digits" >&2
		continue
	fi
	xdotool type --clearmodifiers "$value"
	xdotool key --clearmodifiers "${KEY:-Return}"
	sleep "${PAUSE:-0.2}"
done

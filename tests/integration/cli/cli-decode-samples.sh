# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rfidctl decode and encode, on the published EPCs in epc.jsonl.
# vm: samples

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

member()
{
	sed -n "s/.*\"$1\": *\"\([^\"]*\)\".*/\1/p" "$2"
}

samples_give_their()
{
	local samples=$RFID_SAMPLES/epc.jsonl

	member hex "$samples" >epcs
	member "$1" "$samples" >expected
	[ -s expected ] || fail "no samples"
	equal "$(wc -l <expected)" "$(grep -c . "$samples")"
	ok decode --json - <epcs
	member "$1" out | diff expected - || fail "they differ"
}

# Some are published without the zeros that fill their last word.
URIs_give_their_samples()
{
	member tag_uri "$RFID_SAMPLES/epc.jsonl" >uris
	member hex "$RFID_SAMPLES/epc.jsonl" |
		awk '{ while (length($0) % 4) $0 = $0 "0"; print toupper($0) }' >expected
	[ -s expected ] || fail "no samples"
	ok encode - <uris
	diff expected out || fail "they differ"
}

t URIs_give_their_samples
t samples_give_their scheme
t samples_give_their tag_uri
t samples_give_their id_uri
finish

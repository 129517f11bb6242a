# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rfidctl decode and encode, on made-up EPCs.

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

# The EPCs were packed, field by field, from the tables of the Tag Data Standard.
decodes()
{
	local scheme=${2%%:*} id=${2#*:}

	[ "$scheme" = gid-96 ] || id=${id#*.}
	ok decode --json "$1"
	grep -qF "\"scheme\":\"$scheme\",\"tag_uri\":\"urn:epc:tag:$2\",\"id_uri\":\"urn:epc:id:${scheme%-*}:$id\"" out ||
		fail "expected $2"
	prints "$1" encode "urn:epc:tag:$2"
}

# is_not_gs1 HEX WHY...
is_not_gs1()
{
	ok decode --json "$1"
	lacks 'scheme|uri|gtin'
	has '"epc"'
	ok decode "$1"
	has 'not a GS1'
}

gtin_has_its_check_digit()
{
	ok decode --json 3036450FEC2C9B800000004D
	equal "$(values gtin)" 09520123456788
	ok decode --json 364376A16E4538F0AFB4B1CA5000000000000000000000000000
	equal "$(values gtin)" 39520123456789
}

wiegand_numbers()
{
	ok decode --json AABB01020304
	has '"wiegand26":131844,"wiegand26_facility":2,"wiegand26_card":772,'
	has '"wiegand34":16909060,"wiegand34_facility":258,"wiegand34_card":772}'
	ok decode --json --wiegand-offset 0 AABB01020304
	equal "$(values wiegand26) $(values wiegand34)" '11188993 2864382210'
	ok decode --json --wiegand-offset 3 AABB01020304
	lacks wiegand34
	prints '{"epc":"CAFE"}' decode --json cafe
}

hex_as_people_paste_it()
{
	local hex

	for hex in cafe0a01 0xCAFE0A01 '0xca 0XFE 0x0a 0x01' ' CA FE 0A 01 ' ca:fe:0a:01 CAFE-0A01 \
		"$(printf 'CAFE0A01\r')" "$(printf 'CAFE\302\2400A01')"; do
		ok decode --json "$hex"
		equal "$(values epc)" CAFE0A01
	done
	for hex in '' 0x CAFG 'C A F E' "$(printf '%0128d' 0)"; do
		refused 2 expected decode "$hex"
	done
}

lines_of_standard_input()
{
	printf '\357\273\277CAFE\r\n\r\nbe ef\r\n0001' >epcs
	ok decode --json - <epcs
	equal "$(values epc)" '0001 BEEF CAFE'
	printf 'CAFE\nEPC\n' >epcs
	refused 1 'line 2' decode --json - <epcs
}

bytes_are_taken_as_given()
{
	prints '{"epc":"123456","wiegand26":1193046,"wiegand26_facility":18,"wiegand26_card":13398}' \
		decode --json 123456
	exits 0 rfidctl decode --json 3036450FEC2C9B800000004
	equal "$(cat out)" '{"epc":"3036450FEC2C9B800000004"}'
	says 'not whole bytes'
	# 198 bits, without the zeros that fill the last word
	ok decode --json 364376A16E4538F0AFB4B1CA50000000000000000000000000
	equal "$(values scheme) $(values epc)" \
		'sgtin-198 364376A16E4538F0AFB4B1CA5000000000000000000000000000'
	exits 0 rfidctl decode --wiegand-offset 2 CAFE0001
	says 'fewer than three bytes'
}

tables_on_standard_input()
{
	local text

	for text in 'EPC\n"00AB"\n"CAFE"\n' 'Stock\r\n\r\nname;Epc\r\n"a;b";="00AB"\r\n;\r\nc;CAFE' \
		'n\tepc\r1\t00AB\r2\tCAFE\r' '\377\3760\0000\000A\000B\000\r\000\n\000C\000A\000F\000E\000'; do
		# shellcheck disable=SC2059
		printf "$text" >epcs
		ok decode --json - <epcs
		equal "$(values epc)" '00AB CAFE'
	done
	printf 'CAFG\nCAFE\n' >epcs
	refused 1 "line 1: .*not 'CAFG'" decode - <epcs
	printf 'n,epc\n1,3.03E+23\n' >epcs
	refused 1 'line 2: expected an EPC' decode - <epcs
	printf 'n,epc\n1234\n' >epcs
	refused 1 'line 2 ends before the epc column' decode - <epcs
}

identities_and_barcodes_are_encoded()
{
	local key='--gtin 9520123456788 --prefix-length 7'

	prints 3016450FEC2C9B800000004D encode URN:EPC:ID:SGTIN:9520123.045678.77
	prints 364376A16E4538F0AFB4B1CA5000000000000000000000000000 \
		encode --gtin 39520123456789 --prefix-length 12 --serial a/Z,9% --filter 2
	# shellcheck disable=SC2086
	{
		ok encode $key --serial 077 --json
		has '"tag_uri":"urn:epc:tag:sgtin-198:0.9520123.045678.077"'
		ok encode $key --serial 274877906944 --json
		has sgtin-198
		refused 2 'character that GS1 does not allow' encode $key --serial 'a b'
		refused 2 'go together' encode $key
	}
	refused 2 'check digit' encode --gtin 9520123456789 --prefix-length 7 --serial 1
	refused 2 '18 digits' encode --sscc 9520123456788 --prefix-length 7
	refused 2 'too large' encode urn:epc:tag:sgtin-96:1.9520123.045678.274877906944
	refused 2 'leading zeros' encode urn:epc:tag:sgtin-96:1.9520123.045678.077
	refused 2 'number of digits' encode urn:epc:id:sgtin:9520123.45678.77
	refused 2 '6 to 12' encode urn:epc:id:giai:95201.77
	refused 2 'filter from 0 to 7' encode urn:epc:tag:sgtin-96:9520123.045678.77
	refused 2 'too long' encode urn:epc:id:grai:9520123.45678.12345678901234567
	refused 2 'more after' encode urn:epc:id:gid:1.2.3.4
	refused 2 'none of' encode urn:epc:id:gsrn:9520123.0123456789
	refused 2 'has its own' encode --filter 2 urn:epc:tag:giai-96:1.952012.77
	refused 2 'expected a URI' encode CAFE
}

full_disk_is_a_failure()
{
	rfidctl decode CAFE >/dev/full 2>err
	equal $? 1
	says 'cannot write the output'
}

t decodes 3036450FEC2C9B800000004D 'sgtin-96:1.9520123.045678.77'
t decodes 364376A16E4538F0AFB4B1CA5000000000000000000000000000 'sgtin-198:2.952012345678.3.a%2FZ,9%25'
t decodes 31185CF8400000002A000000 'sscc-96:0.095201.00000000042'
t decodes 32E376A16E4539FFFFFFFFFF 'sgln-96:7.952012345678..2199023255551'
t decodes 3912D653E90071137E3D6F1BBE00000000000000000000000000 'sgln-195:0.95201234.0056.Dock%3C7%3E'
t decodes 336F8BE8E390A98000000000 'grai-96:3.952012345.678.0'
t decodes 370A37718E4001F1F2C3D32AD60C593368D5B3770E40 'grai-170:0.9520123456.07.crate-0123456789'
t decodes 349BA1B33FFFFFFFFFFFFFFF 'giai-96:4.952012.4611686018427387903'
t decodes 3806C54DF1D0EC1822F000000000000000000000000000000000 'giai-202:0.95201234567.00%22x'
t decodes 3500003B8000010800000000 'gid-96:952.16.34359738368'
t is_not_gs1 303C00000000004000000001 partition 7
t is_not_gs1 3036625A0000004000000001 a company prefix of too many digits
t is_not_gs1 31185CF8400000002A000001 reserved bits in an SSCC
t is_not_gs1 36400000000004F09BB6CA500000000000000000000000000000 an escape character in a serial
t is_not_gs1 36400000000004F080C400000000000000000000000000000000 text after the end of a serial
t is_not_gs1 36400000000004C0000000000000000000000000000000000000 an empty serial
t is_not_gs1 E20000001111222233334444 an unknown header
t is_not_gs1 3036450FEC2C9B80 too short
t is_not_gs1 3036450FEC2C9B800000004D0001 too long
t gtin_has_its_check_digit
t wiegand_numbers
t hex_as_people_paste_it
t lines_of_standard_input
t bytes_are_taken_as_given
t tables_on_standard_input
t identities_and_barcodes_are_encoded
t full_disk_is_a_failure
finish

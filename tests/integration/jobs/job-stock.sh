# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Taking stock: inventory --expect, the tables that it reads, and finding a tag with top.
# vm: models=dl6960,m100

PAGE=stock
# shellcheck source=tests/integration/lib/page.sh
. "$RFID_TOP/tests/integration/lib/page.sh"

SERIES=3034F4E4E40C0E400000

# of TYPE: the EPCs of such lines of JSON.
of()
{
	grep "^{\"type\":\"$1\"" out | values epc -
}

# 30 tags are on the shelf, three of them poorly placed. The list lacks one, and has two others.
shelf_against_its_list()
{
	local n

	reader "$1" --tags 30 --radio on --air-time 50
	for n in 5 6 7; do
		sim change "#$n" rssi=-70
	done
	{ echo 'Item,EPC'; seq 2 32 | awk -v s=$SERIES '{ printf "box %d,%s%04X\n", $1, s, $1 }'; } \
		>stock.csv
	exits 0 sh -c "$(documented 'expect stock.csv$')"
	has "  missing  ${SERIES}001F  line=31  Item=box 31\$"
	has "  unexpected  $EPC1"
	has '^29 of 31 found, 2 missing, 1 unexpected$'
	exits 0 sh -c "$(documented 'duration' | sed 's/ 5m / 2s /')"
	lines 30 '^tag,' count.csv
	lines 2 '^missing,.*,box 3[12]$' count.csv
	lines 1 "^unexpected,.*$EPC1" count.csv
	has ',line,Item$' count.csv
}

streaming_reader_takes_stock_too()
{
	reader dl6960 --mode stream --radio on
	printf '%s\n' "$EPC1" "$EPC2" CAFE0001 >list
	ok inventory --expect list --json
	equal "$(of missing), $(of unexpected)" "CAFE0001, $EPC3"
}

broken_reader_is_no_empty_shelf()
{
	reader dl6960
	echo CAFE0001 >list
	exits 1 timeout -s INT 0.5 rfidctl inventory --expect list
	says 'interrupted, so the missing tags may be there'
	sim antenna 1 disconnected
	exits 1 rfidctl inventory --expect list
	has 'the missing tags may be there' err
	sim antenna 1 connected
	sim mute
	exits 1 rfidctl inventory --expect list
	has 'stopped answering, so the missing tags may be there' err
}

id_URI_matches_any_filter()
{
	reader dl6960
	printf 'urn:epc:id:sgtin:4012345.012345.1\nurn:epc:tag:sgtin-96:0.4012345.012345.2\n' >list
	echo "urn:epc:raw:96.x$EPC3" >>list
	ok inventory --expect list --json
	equal "$(of missing), $(of unexpected)" "3014F4E4E40C0E4000000002, $EPC2"
}

# reads TEXT: as printf writes it, it has the EPC 00AB0001, for an item that has an umlaut.
reads()
{
	# shellcheck disable=SC2059
	printf "$1" >list
	exits 0 rfidctl inventory --expect list --json --fields type,epc,item
	equal "$(cat out)" '{"type":"missing","epc":"00AB0001","columns":{"Item":"T\u00FCr, \"5\""}}'
}

# widen FORMAT: ASCII text and an umlaut, which is ~, with each byte put into the format.
widen()
{
	printf 'Item\tEPC\r\nT~r, "5"\t00AB0001\r\n' | od -An -vto1 | xargs -n1 |
		sed "s/176/374/; s/.*/$1/" | tr -d '\n'
}

tables_as_spreadsheets_save_them()
{
	reader dl6960 --tags 0 --air-time 100
	reads 'Item,EPC\n"T\303\274r, ""5""",00AB0001'
	reads '\357\273\2772031-05-17\r\nStock;\r\n;\r\nItem;epc (hex);\r\n;;\r\nT\303\274r, "5";="00AB0001";\r\n'
	reads 'sep=|\r"No.\rof box"|Tag ID|Item\r#1| 00 ab 00 01 |T\303\274r, "5"\r\032'
	reads "Item;EPC\n\"T\374r, \"\"5\"\"\";'00AB\2400001\n"
	says 'read as Windows-1252'
	reads "\377\376$(widen '\\&\\000')"
	reads "$(widen '\\000\\&')"
	reads "\377\376\000\000$(widen '\\&\\000\\000\\000')"
	reads 'Item,EPC\nshelf,\n"T\303\274r, ""5""",00AB0001\n'
	says 'line 2 has no EPC'
}

# rejects PATTERN TEXT
rejects()
{
	# shellcheck disable=SC2059
	printf "$2" >list
	refused 1 "$1" inventory --expect list
}

damaged_tables_are_refused_with_their_line()
{
	rejects "line 3: .*'3,03E\+23', which a spreadsheet" 'n;epc\n1;CAFE\n2;3,03E+23\n'
	rejects 'line 2: .*dropped its leading zeros' 'epc\n101\n'
	rejects "line 3: .*'#N/A'" 'epc\nCAFE\n#N/A\n'
	rejects 'line 4: CAFE is on line 2 already' 'epc,n\nCAFE,"a\nb"\ncafe,c\n'
	rejects 'line 2 has more cells' 'item,epc\nbolt,1000,CAFE\n'
	rejects 'line 2: a quote is not closed' 'epc,item\nCAFE,"12 inch\nBEEF,"nut"\n'
	rejects 'line 1: 2 columns' 'epc,EPC\nCAFE,BEEF\n'
	rejects 'line 1: .*needs an epc column' 'CAFE0001\t1234\n'
	rejects 'save the table as CSV' 'PK\003\004\024\000'
	rejects 'has no EPC' 'epc\n'
	rejects 'longer than 64 KiB' 'epc\n%70000s\n'
	truncate -s 257M list
	refused 1 'larger than 256 MiB' inventory --expect list
}

text_cannot_become_a_formula_or_command_a_terminal()
{
	reader dl6960 --tags 0 --air-time 100
	printf 'epc,=a,type\n0001,=1+1,-5\n0002,"x;@b ""c""",-A1\n0003,"\033[2J\n+d",\n' >list
	ok inventory --expect list --csv --fields type,=a,columns.type
	equal "$(cat out)" "$(printf '%s\n' "type,'=a,columns.type" "missing,'=1+1,-5" \
		"missing,\"x;'@b \"\"c\"\"\",'-A1" "missing,\"$(printf '\033')[2J" "'+d\",")"
	ok inventory --expect list
	has '0003  line=4  =a= \[2J \+d$'
	refused 2 'needs type' inventory --expect list --fields epc
}

many_rows()
{
	local rows=5000

	[ -z "$RFID_LONG" ] || rows=2000000
	reader dl6960 --tags 1
	{ echo epc; seq 10000001 $((10000000 + rows)); } >list
	echo 10000002 >>list
	[ -z "$RFID_LONG" ] || refused 1 'more than 2000000 rows' inventory --expect list
	sed -i 2d list
	refused 1 "line $((rows + 1)): 10000002 is on line 2" inventory --expect list
}

# screen COMMAND: what it draws on a terminal in 3 s, with a line for each move of the cursor.
screen()
{
	sleep 4 | TERM=vt100 socat - "EXEC:$1 --duration 3s,pty,stderr" |
		tr '\033' '\n' >out
}

top_sorts_by_strength_and_homes_in()
{
	local wanted=3036450FEC2C9B800000004D

	reader "$1" --tag epc=AAAA0001,rssi=-75 --tag epc=$wanted,rssi=-70 \
		--tag epc=BBBB0002,rssi=-40 --radio on --air-time 50
	# A reader that gives no strength can only count.
	sim change '#1' miss=60
	sim change '#2' miss=30
	exits 0 sh -c "$(documented 'top --sort') --json --interval 6s --duration 7s"
	equal "$(sed 's/.*"epc":"\([^"]*\)".*/\1/' out | xargs)" "BBBB0002 $wanted AAAA0001"
	sim at 1.5 change '#2' rssi=-40,miss=0
	screen "$(documented 'top --find')"
	has "$wanted, the latest first"
	has '[0-9] reads'
	has '#'
	lacks 'AAAA|BBBB'
	ok top --find urn:epc:id:sgtin:9520123.045678.77 --json --duration 1s
	equal "$(values epc)" $wanted
}

each "$PROTOCOLS" shelf_against_its_list
each "$PROTOCOLS" top_sorts_by_strength_and_homes_in
t streaming_reader_takes_stock_too
t broken_reader_is_no_empty_shelf
t id_URI_matches_any_filter
t tables_as_spreadsheets_save_them
t damaged_tables_are_refused_with_their_line
t text_cannot_become_a_formula_or_command_a_terminal
t many_rows
t every_command_of_the_page_was_run
finish

# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rfidctl's commands on the memory of tags.
# vm: models=dl6960,aosid,m100

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

# shows TAG KEY PATTERN: by the simulator's own account.
shows()
{
	sim show "$1" "$2" >shown
	has "^$3" shown
}

write_read_and_erase_touch_one_tag()
{
	reader "$1"
	prints '' write --epc "$EPC2" --bank user --word 1 --data 'ca fe f0 0d'
	shows "$EPC2" user 0000CAFEF00D0000
	shows "$EPC1" user 000000000000
	prints CAFEF00D read --epc "$EPC2" --bank user --word 1 --count 2
	prints "{\"epc\":\"$EPC2\",\"bank\":\"tid\",\"word\":0,\"count\":6,\"data\":\"$TID2\"}" \
		read --epc "$EPC2" --bank tid --count 6 --json
	ok erase --mask "tid:0:$TID2" --bank user --word 2 --count 1
	shows "$EPC2" user 0000CAFE0000
	refused 1 'no such tag' read --epc DEADBEEF --bank user --count 1
	refused 1 'several tags' erase --mask epc:32:3034 --bank user --count 1
	sent_nothing refused 1 '--count is out of range: must be 1 to [0-9]+$' \
		read --epc "$EPC1" --bank user --count 600
}

write_that_did_not_happen_is_noticed()
{
	local differs='word 3 reads back differently' missing='could not be read back'

	# There the driver reads back, and is the first to notice.
	[ "$1" != aosid ] || differs='radio link.*closer' missing='radio link.*closer'
	reader "$1"
	sim fake-write 3
	refused 1 "$differs" write --epc "$EPC1" --bank user --word 2 --data 00001111
	refused 1 "$missing" write-epc --epc "$EPC1" --data CAFE0001
	refused 1 closer write --epc "$EPC1" --bank epc --word 1 --data 3800
}

read_back_follows_a_new_name_or_password()
{
	reader "$1"
	prints '{"epc":"CAFE0001","pc":"1000"}' write-epc --epc "$EPC1" --data cafe0001 --json
	shows "$TID1" epc 'CAFE0001$'
	ok write --epc CAFE0001 --bank epc --word 3 --data 0002
	ok write --epc CAFE0002 --bank epc --word 1 --data 1800CAFE00020003
	ok write --epc CAFE00020003 --bank epc --word 1 --data 1000
	ok write --epc CAFE0002 --bank epc --word 1 --data 1800
	ok write --mask epc:32:CAFE --bank epc --word 2 --data BEEF
	shows "$TID1" epc 'BEEF00020003$'
	ok write --epc "$EPC2" --bank reserved --word 2 --data 1234ABCD
	ok write --epc "$EPC2" --bank reserved --word 2 --data 5678ABCD --password 1234ABCD
	shows "$EPC2" access 5678ABCD
}

lock_and_kill()
{
	reader "$1" --tag access=1234ABCD,kill=DEAD0001 --tag access=1234ABCD,kill=DEAD0001
	refused 1 'wrong password' lock --epc "$EPC1" --area user --password 11111111
	ok lock --epc "$EPC1" --area user --password 0x1234abcd
	shows "$EPC1" lock-user locked
	refused 1 'locked|password' write --epc "$EPC1" --bank user --data 1111
	RFID_PASSWORD=1234ABCD ok write --epc "$EPC1" --bank user --data 1111
	ok lock --epc "$EPC1" --area epc --action locked-forever --password 1234ABCD --yes
	shows "$EPC1" lock-epc always-locked
	sent_nothing refused 2 --yes kill --epc "$EPC2" --password DEAD0001
	echo DEAD0001 >password
	RFID_PASSWORD=1234ABCD ok kill --epc "$EPC2" --password-file password --yes
	shows "$EPC2" killed 1
	shows "$EPC1" killed 0
}

password_files_as_editors_save_them()
{
	local text

	reader dl6960 --tag access=1234ABCD,lock-access=locked
	set -- read --epc "$EPC1" --bank reserved --word 2 --count 2 --password-file
	for text in 1234ABCD '\357\273\2771234abcd\r\n' '# dock\n\n 12 34 AB CD \n\n' \
		'\377\3761\0002\0003\0004\000A\000B\000C\000D\000\r\000\n\000'; do
		# shellcheck disable=SC2059
		printf "$text" >password
		prints 1234ABCD "$@" password
		prints 1234ABCD "$@" - <password
	done
	printf '\n1234ABC\n' >password
	refused 1 'password:2: expected 8 hex digits$' "$@" password
	printf '1234ABCD\n1234ABCD\n' >password
	refused 1 'password:2: expected one password' "$@" password
	refused 1 'holds no password' "$@" /dev/null
	refused 1 'cannot open missing' "$@" missing
}

iso_6b()
{
	reader "$1" --tags-6b 2
	ok 6b write --uid "$UID1" --byte 20 --data 'CA FE 01'
	shows "$UID1" data '0{24}CAFE0100'
	prints FE01 6b read --uid "$UID1" --byte 21 --count 2
	ok 6b lock --uid "$UID1" --byte 21 --count 2 --yes
	prints 21,22 6b query-lock --uid "$UID1" --byte 19 --count 5
	refused 1 '' 6b write --uid "$UID1" --byte 21 --data 00
	sim fake-write
	refused 1 'byte 30 reads back differently' 6b write --uid "$UID1" --byte 30 --data 01
	refused 1 '--byte is out of range: must be 8 to 223' 6b write --uid "$UID1" --byte 3 --data 00
	ok inventory --6b --json
	equal "$(values uid)" "$UID1 E004000000000002"
	if [ "$1" = ind903 ]; then
		refused 1 '--6b-filter is not supported by ind903' inventory --6b-filter equal:20:CAFE
		return
	fi
	ok inventory --6b-filter equal:20:CAFE --json
	equal "$(values uid)" "$UID1"
}

nxp_and_monza()
{
	reader dl6960 --tag access=1234ABCD
	export RFID_PASSWORD=1234ABCD
	prints off eas check
	ok eas set on --epc "$EPC1"
	shows "$EPC1" eas 1
	prints '{"eas":true}' eas check --json
	ok privacy set on --epc "$EPC1"
	prints on privacy check
	ok privacy set off --any
	shows "$EPC1" privacy 0
	ok qt set --epc "$EPC1" --public off --short-range on
	shows "$EPC1" qt 2
	prints '{"public":false,"short_range":true}' qt get --epc "$EPC1" --json
	reader aosid
	refused 1 'not supported' eas check -d 1
}

each "$AIMING" write_read_and_erase_touch_one_tag
each "$AIMING" write_that_did_not_happen_is_noticed
each "$AIMING" read_back_follows_a_new_name_or_password
each "$AIMING" lock_and_kill
t password_files_as_editors_save_them
each 'dl6960 ind903 sl144' iso_6b
t nxp_and_monza
finish

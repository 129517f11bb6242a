# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Numbering tags with rfidctl commission. LONG=1 numbers 500 on each protocol.
# vm: models=aosid,thingmagic

PAGE=numbering
# shellcheck source=tests/integration/lib/page.sh
. "$RFID_TOP/tests/integration/lib/page.sh"

BLANK=E20000000000000000000000
ID=C0DE0000000000000000
RANGE="--first ${ID}0001 --log ledger"
BATCH=6 KILLS=7
[ -z "$RFID_LONG" ] || BATCH=500 KILLS=39

# The operator: swaps the tag whenever the output, which goes to "out", says so. Every
# fourth new tag is poorly placed. With "again", the tags that there are come back in turn.
operate()
{
	awk -v again="$1" -v blank=$BLANK '{ print >"out" }
	/  (written|this tag already has|put this tag aside)/ {
		print "leave #" ++n
		print again ? "enter #" n + 1 : "add epc=" blank ",rssi=" (n % 4 ? -50 : -65)
		fflush()
	}' | socat - UNIX-CONNECT:ctl0 >replies
}

# run COMMAND [again]: with an operator, to its end.
run()
{
	echo "$1" >last
	{ timeout 3000 sh -c "exec $1" 2>err; echo $? >status; } | operate "$2"
	equal "$(cat status)" 0
}

# The simulator's truth, as "EPC,TID" for each tag that has an id.
numbered()
{
	sim tags | sed -n 's/.* epc=\([^ ]*\).* tid=\([^ ]*\) .*/\1,\2/p' | grep -v "^$BLANK" | sort
}

# log_is_true LOG COUNT
log_is_true()
{
	numbered >truth
	grep '^done,' "$1" | cut -d, -f2,3 | sort | diff truth - || fail "the log is wrong"
	equal "$(cut -d, -f1 truth | uniq | wc -l) $(wc -l <truth)" "$2 $2"
}

# Of all the whole ids that were ever written, none went to two tags, and no tag got two.
no_id_was_shared_or_replaced()
{
	sim journal | awk '$2 == "write" && sub(/^.*C0DE/, "", $5) && length($5) == 20 {
		print $1, $5 }' | sort -u >pairs
	[ -s pairs ] || fail "nothing was written"
	equal "$(tr ' ' '\n' <pairs | sort | uniq -d)" ''
}

can_lock()
{
	rfidctl info --json | grep -q '"lock"'
}

identical_tags_in_a_row()
{
	reader "$1" --tag epc=$BLANK --radio on
	{ echo 'Bib;EPC'; seq $BATCH | awk -v id=$ID '{ printf "%d;%s%04d\n", $1, id, $1 }'; } >bibs.csv
	run "$(documented 'commission bibs.csv')"
	log_is_true bibs.log $BATCH
	no_id_was_shared_or_replaced
	equal "$(sim show '#5' epc) $(head -n 1 bibs.log)" "${ID}0005 # rfid commission 1"
	has "^4/$BATCH  present a new tag for ${ID}0005  Bib=5\$"
	prints "$BATCH/$BATCH  all done" commission bibs.csv --log bibs.log
}

# In hundredths of a second.
uptime()
{
	sed 's/\.//; s/ .*//; s/^0*//' /proc/uptime
}

# A first tag shows how long one takes. Each of the others meets two runs that are killed
# within that time, and is then taken away as it is.
killed_at_any_moment()
{
	local command took run tag=1 count=$((KILLS / 2 + 3))

	reader "$1" --tag epc=$BLANK --radio on
	command="rfidctl commission $RANGE --access-password 1234ABCD"
	! can_lock || command="$command --lock"
	took=$(uptime)
	# shellcheck disable=SC2086
	exits 0 $command --count 1
	took=$(($(uptime) - took))
	command="$command --count $count"
	for run in $(seq 0 $KILLS); do
		if [ $((run % 2)) = 0 ]; then
			sim leave "#$tag"
			sim add epc=$BLANK
			tag=$((tag + 1))
		fi
		$command >>killed 2>&1 &
		usleep $((took * ((run + 1) * 6180 % 10000)))
		kill -KILL $!
		wait $!
	done
	has 'the unfinished tag' killed
	sim leave "#$tag"
	sim add epc=$BLANK,away=1
	sim enter '#1'
	run "$command" again
	log_is_true ledger $count
	no_id_was_shared_or_replaced
	sim tags >all
	lines $count ' access=1234ABCD' all
	! can_lock || lines $count 'lock-epc=locked' all
}

# At each step, the link breaks before the tag has changed, halfway, or after.
broken_steps_are_taken_again()
{
	local lock step

	reader "$1" --tag epc=$BLANK
	! can_lock || lock='--lock-forever --yes'
	sim fake-write
	for step in 'before write' '3 write' 'after write' '3 write' 'after lock' 'before lock'; do
		sim fail "$step"
	done
	# shellcheck disable=SC2086
	ok commission $RANGE --count 1 --kill-password DEAD0001 --access-password 1234ABCD $lock
	sim show '#1' >tag
	has " epc=${ID}0001 .*access=1234ABCD kill=DEAD0001" tag
	[ -z "$lock" ] || has 'lock-kill=locked lock-access=locked lock-epc=always-locked' tag
	lacks 'DEAD|1234ABCD' ledger
}

two_new_tags_are_left_alone()
{
	reader "$1" --tag epc=$BLANK --tag epc=$BLANK --radio on --air-time 50
	# shellcheck disable=SC2086
	start run rfidctl commission $RANGE --count 1
	await grep -q 'several tags are in view' run.err
	sleep 1
	equal "$(sim journal)" ''
	sim remove '#1'
	exits 0 wait $!
	equal "$(numbered)" "${ID}0001,$TID2"
}

locked_tag_costs_no_id()
{
	reader "$1" --tag epc=$BLANK,lock-epc=always-locked
	run "rfidctl commission $RANGE --count 1"
	has "put this tag aside; it did not take ${ID}0001  tid=$TID1"
	has "^rfidctl: tag $TID1: " err
	equal "$(numbered)" "${ID}0001,$TID2"
	log_is_true ledger 1
}

ranges_and_passwords()
{
	reader dl6960 --tag epc=$BLANK
	run "$(documented 'decimal' | sed 's/--count 500/--count 11/')"
	equal "$(sim show '#11' epc)" 000000000000000000000011
	sim quit
	await no_devices
	line=-1
	reader ind903 --tag epc=$BLANK
	echo 1234ABCD >secret.txt
	run "$(documented 'commission.*sgtin' | sed 's/--count 100/--count 2/')"
	equal "$(sim show '#2' epc) $(sim show '#2' lock-epc)" '3036450FEC2C9B8000000064 locked'
	for command in 'encode urn' 'encode --gtin'; do
		exits 0 sh -c "$(documented "$command")"
		equal "$(cat out)" 3036450FEC2C9B800000004D
	done
	exits 0 sh -c "$(documented 'encode --sscc')"
	equal "$(cat out)" 31185CF8400000002A000000
}

write_log()
{
	printf '# rfid commission 1\nstate,epc,tid,timestamp\n' >ledger
	printf '%s,2031-05-17T08:15:02.113027Z\n' "$@" >>ledger
}

tag_that_caught_another_ones_id_loses_it_first()
{
	reader dl6960 --tag epc=$BLANK --tag epc=${ID}0001
	write_log "reserved,${ID}0001,$TID1"
	# shellcheck disable=SC2086
	exits 0 rfidctl commission $RANGE --count 2 --json
	says "tag $TID2 holds ${ID}0001, which is another's"
	equal "$(sim journal | cut -d' ' -f1 | xargs)" '#2 #1'
	log_is_true ledger 2
	has "^\{\"type\":\"done\",\"epc\":\"${ID}0001\",\"tid\":\"$TID1\",\"done\":2,\"total\":2}"
}

# A write that succeeds and is not on the tag is all that shows of a twin that took it and left.
# shellcheck disable=SC2086
write_that_went_elsewhere_is_said()
{
	reader rru1881 --tag epc=$BLANK
	sim fake-write 2
	exits 0 rfidctl commission $RANGE --count 1
	says "tag $TID1 did not take ${ID}0001, .* a tag that passed by may have it"
	log_is_true ledger 1
}

# shellcheck disable=SC2086
id_of_a_lost_tag_stays_reserved_until_it_is_released()
{
	reader dl6960 --tag epc=$BLANK
	write_log "reserved,${ID}0001,$TID2"
	refused 1 "no id is left.*unfinished tag $TID2.*--release" commission $RANGE --count 1
	equal "$(sim journal)" ''
	ok commission $RANGE --count 1 --release $TID2
	log_is_true ledger 1
	refused 1 'on the finished tag' commission $RANGE --count 1 --release $TID1
	sim change '#1' epc=$BLANK
	start run rfidctl commission $RANGE --count 2
	await grep -q 'is left alone' run.err
	refused 1 'another rfidctl is using ledger' commission $RANGE --count 2
	kill -INT $!
	exits 1 wait $!
	has 'stopped with 1 of 2 done' run.err
	equal "$(sim show '#1' epc)" $BLANK
}

# The run that released the id gave it to a third tag, and was killed.
# shellcheck disable=SC2086
same_command_releases_only_once()
{
	reader dl6960 --tag epc=$BLANK
	write_log "reserved,${ID}0001,$TID2" "released,${ID}0001,$TID2" \
		"reserved,${ID}0001,${TID2%2}3"
	exits 1 rfidctl commission $RANGE --count 1 --release $TID2
	has 'nothing to release' err
	has 'no id is left' err
	equal "$(sim journal)" ''
}

# shellcheck disable=SC2086
log_is_checked_and_a_cut_line_dropped()
{
	reader dl6960 --tag epc=$BLANK
	echo CAFE0001 >ledger
	refused 1 'not a log of commission' commission $RANGE --count 1
	equal "$(cat ledger)" CAFE0001
	echo '# rfid commission 2' >ledger
	refused 1 'another format' commission $RANGE --count 1
	write_log "reserved,3.03E+23,$TID2"
	refused 1 'line 3 is damaged' commission $RANGE --count 1
	write_log "reserved,${ID}0001,$TID2" "reserved,${ID}0001,$TID1"
	refused 1 'line 4 contradicts' commission $RANGE --count 1
	write_log "reserved,${ID}0001,$TID2"
	refused 1 'made with --tid-words 6' commission $RANGE --count 1 --tid-words 4
	refused 1 'not a plain file' commission --first CAFE --count 1 --log /dev/null
	equal "$(sim journal)" ''
	printf 'reserved,%s0002,E2801160' $ID >>ledger
	ok commission --first ${ID}0002 --count 1 --log ledger
	equal "$(cut -d, -f1 ledger | tail -n 4 | xargs)" 'state reserved reserved done'
}

# shellcheck disable=SC2086
no_tag_is_written_before_its_pair_is_on_the_disk()
{
	reader dl6960 --tag epc=$BLANK
	# The next line would go past the limit on the size of a file.
	write_log "reserved,${ID}0009,$TID2"
	yes '# padding' | head -n 35 >>ledger
	exits 1 sh -c "ulimit -f 1; exec rfidctl commission $RANGE --count 1"
	says 'cannot write ledger'
	equal "$(sim journal)$(tail -n 1 ledger)" '# padding'
}

bad_batches_are_refused_before_the_reader_is_asked()
{
	reader dl6960
	printf 'epc\nCAFE0001\nCAFE0002\n\nca fe 00 01\n' >ids
	sent_nothing refused 1 'line 5: CAFE0001 is on line 2 already' commission ids --log ledger
	printf 'epc\nCAFE0001\n3.03E+23\n' >ids
	sent_nothing refused 1 'line 3: .*a spreadsheet has made' commission ids --log ledger
	refused 2 'range ends after 2 ids' commission --first 9998 --decimal --count 3 --log ledger
	refused 2 'range ends after 1 id' commission --count 2 --log ledger \
		--first urn:epc:id:sscc:095201.99999999999
	refused 2 'either a FILE' commission --log ledger
	refused 2 'protects nothing' commission ids --log ledger --lock
	refused 2 --yes commission ids --log ledger --lock-forever --access-password 1234ABCD
	[ ! -e ledger ] || fail "a log was made"
}

each "$PROTOCOLS" identical_tags_in_a_row
each "$PROTOCOLS" killed_at_any_moment
each "$PROTOCOLS" broken_steps_are_taken_again
each "$PROTOCOLS" two_new_tags_are_left_alone
each "$PROTOCOLS" locked_tag_costs_no_id
t ranges_and_passwords
t tag_that_caught_another_ones_id_loses_it_first
t write_that_went_elsewhere_is_said
t id_of_a_lost_tag_stays_reserved_until_it_is_released
t same_command_releases_only_once
t log_is_checked_and_a_cut_line_dropped
t no_tag_is_written_before_its_pair_is_on_the_disk
t bad_batches_are_refused_before_the_reader_is_asked
t every_command_of_the_page_was_run
finish

// SPDX-License-Identifier: GPL-2.0
/* Records and statuses in every shape, and what a module does unasked. */
#include <linux/rfid_thingmagic.h>

#include "../frames.h"
#include "scripts.h"
#include "tags.h"

#define ID		" 0080 3000" EPC EPC_CRC
#define ID2		" 0080 3000" EPC2 EPC2_CRC
#define TAG_TEXT	"epc=" EPC " pc=3000"
#define SIGNAL		" ant=1 raw=D4 dbm=-44 khz=917400 reads=3"
#define ONE(flags)	"< 29 0000 " flags " 00 01 "
#define STREAMED(id)	" < 22 0000 10 001B 000F 01" FIELDS id
#define SHORT		" 00000010 30 1405 30C0FFEE "
#define KILLED_SHORT	"> 26 03E8 04 55667788 00" SHORT OK(26)
#define WRITES		"> 28 * < 28 0000 01 3000 > 24 * "
#define POWER		"> 62 00 < 62 0000 00 0A28"
#define RESTARTED	UNASKED("a restart", "< 04" NANO, "lost; back")
#define STATUS(code, errno_, ...) \
	ROW("status " #code, READ, READ_WORD, "> 28 * < 28" #code, .error = (errno_), \
	    .status = 0x##code, __VA_ARGS__)
#define FAILS(label, steps, result, errno_, ...) \
	ROUND(label, steps, result "round tags=0 error=" #errno_, .error = (errno_), __VA_ARGS__)

static const struct command records[] = {
	UNASKED("no fields", ONE("0000") ID, TAG_TEXT),
	UNASKED("every field", ONE("0FFF") FIELDS "00000010 00AE 05 0010 BEEF 0F 04 00 01" ID,
		TAG_TEXT " ant=1 raw=D4 dbm=-44 khz=917400 phase=174 reads=3"),
	UNASKED("port 16", ONE("0004") "00" ID, TAG_TEXT " ant=8000"),
	UNASKED("no frequency", ONE("0008") "000000" ID, TAG_TEXT),
	UNASKED("an XPC word", ONE("0000") "0090 3A00 0040" EPC "0000", "epc=" EPC " pc=3A00"),
	UNASKED("two", ONE("0000") "00A0 4200 8000 0001" EPC "0000", "epc=" EPC " pc=4200"),
	UNASKED("one that is only promised", ONE("0000") "0020 0200 0000", "epc= pc=0200"),
	UNASKED("the longest EPC", ONE("0000") "0210 F800" EPC_LONG "0000",
		"epc=" EPC_LONG " pc=F800"),
	UNASKED("a longer one", ONE("0000") "0220 F800" EPC_LONG "0000 0000", ""),
	ROUND("a buffer in two frames",
	      SEARCH FOUND("02") FETCH ONE("0000") ID FETCH ONE("0000") ID2,
	      TAG_TEXT "; epc=" EPC2 " pc=3000; round tags=2"),
	ROUND("fewer records than were counted", SEARCH FOUND("02") FETCH ONE("0000") ID FETCH
	      "< 29 0600", TAG_TEXT "; round tags=1 incomplete"),
	ROUND("a field so full that time may have run out",
	      SEARCH FOUND("20") "> 2A" OK(2A) "> 22 00 0013 03E8" FOUND("01") FETCH ONE("0000") ID,
	      TAG_TEXT "; round tags=1"),
	ROUND("more than the buffer holds",
	      SEARCH "< 22 0601 00 0013 00000030 > 9A 01 0C 00" OK(9A)
	      "> 2F 0000 01 * < 2F 0000 01220000" STREAMED(ID) "< 22 0400" STREAMED(ID)
	      "> 2F 0000 02" STREAMED(ID2) "< 2F 0000 02",
	      TAG_TEXT SIGNAL "; epc=" EPC2 " pc=3000" SIGNAL "; round tags=2"),
	ROW("embedded reads that failed", INVENTORY,
	    ARG(inventory, .flags = OPTION(READ), .bank = RFID_BANK_USER, .count = 1),
	    "> 2A" OK(2A) "> 22 *" FOUND("03") "> 29 008F 00\n"
	    "< 29 0000 0080 00 03 8000 0423" ID "0000" ID "0020 BEEFBEEF" ID,
	    .events = TAG_TEXT "; " TAG_TEXT "; " TAG_TEXT "; round tags=3"),
	ROW("a tag without its TID", INVENTORY,
	    ARG(inventory, .flags = OPTION(TID_ONLY), .count = 6),
	    "> 2A" OK(2A) "> 22 *" FOUND("01") "> 29 008F 00" ONE("0080") "0000" ID,
	    .events = "round tags=0 incomplete"),
	{}
};

static const struct command faults[] = {
	FAILS("heat", SEARCH "< 22 0504", "", ERFKILL, .status = 0x0504),
	FAILS("no antenna", SEARCH "< 22 0503", "fault ant=1; ", ENOLINK, .status = 0x0503),
	FAILS("reflected power", SEARCH "< 22 0505", "fault ant=1; ", ENOLINK, .status = 0x0505),
	FAILS("a failed assertion", SEARCH "< 22 7F01 00000123 616263", "", EIO, .status = 0x7f01),
	FAILS("one whose line number has the flag of a stream", SEARCH "< 22 7F01 00000823 616263",
	      "", EIO, .status = 0x7f01),
	STATUS(0423, ERANGE),
	STATUS(0424, EACCES),
	STATUS(0504, ERFKILL),
	STATUS(0505, ENOLINK, .events = "fault ant=1"),
	STATUS(0509, EIO),
	ROW("no tag", READ, READ_WORD, "{4 > 28 * < 28 0400}", .error = ENODATA, .status = 0x0400),
	ROW("a short EPC goes behind its PC word", KILL, KILL_SHORT,
	    "> 28 00FA 01 01 00000001 01 00000000 20 30C0FFEE < 28 0000 01 1405" KILLED_SHORT),
	ROW("which rounds find if a longer EPC starts alike", KILL, KILL_SHORT,
	    "> 28 * < 28 0000 01 3000 {5 > 2A" OK(2A)
	    "> 22 04 0013 0064 00000000 00000020 20 30C0FFEE" FOUND("02") FETCH
	    "< 29 0000 0000 00 02" ID "0040 1405 30C0FFEE 0000}\n"
	    "> 28 *" SHORT "< 28 0000 04 1405" KILLED_SHORT),
	ROW("a read of the wrong length", READ, READ_WORD, "> 28 * < 28 0000 01 BEEF BEEF",
	    .error = EPROTO),
	ROW("a write fails, though the tag and its password are good", WRITE,
	    USER_MEMORY(ACCESS, 0, 1), WRITES "< 24 0406 {2 > 28 * < 28 0000 04 3000}",
	    .error = ECOMM, .status = 0x0406),
	ROW("a fraction of a dBm counts as a whole one", GET_POWER, NULL,
	    "> 62 00 < 62 0000 00 0802", .out = VALUE(21)),
	ROW("the region is not set", GET_REGION, NULL, "> 67 < 67 0000 00"),
	ROW("a region without a name", GET_REGION, NULL, "> 67 < 67 0000 70",
	    .out = REGION(OTHER, 917400, 918000, 200)),
	ROW("the reply for another key", GET_ANTENNA_CHECK, NULL, "> 6A 01 04 < 6A 0000 01 05 01",
	    .error = EPROTO),
	{}
};

static const struct command unasked[] = {
	FAILS("no region", "> 67 < 67 0000 00", "", ECHRNG),
	ROUND("the first round", SET_UP SEARCH "< 22 0400", "round tags=0"),
	RESTARTED,
	ROW("brings the settings back", GET_POWER, NULL, SET_AGAIN POWER, .out = VALUE(26)),
	ROUND("and a new setup", SET_UP SEARCH "< 22 0400", "round tags=0"),
	ROW("one in place of a reply", GET_POWER, NULL,
	    "> 62 00 < 04" NANO GREETING(NANO) SET_AGAIN POWER, .out = VALUE(26),
	    .events = "lost; back"),
	ROUND("one in the setup, whose default power is not taken for the module's own",
	      "> 67 < 67 0000 0D > 65 < 65 0000" CHANNELS "> 62 00 < 04" NANO
	      "> 62 00 < 62 0000 00 0A8C > 92 0A28" OK(92) "> 97 0D" OK(97)
	      SET_UP SEARCH "< 22 0400", "lost; back; round tags=0"),
	ROUND("one whose announcement was lost",
	      SEARCH "< 22 0401" SET_AGAIN SET_UP "> 22 00 0013 00FA < 22 0400", "round tags=0"),
	ROW("a write is not sent again after that", WRITE, USER_MEMORY(0, 0, 1),
	    WRITES "< 24 0401", .error = EIO, .status = 0x0401),
	ROW("one into the boot loader", GET_POWER, NULL,
	    "> 97 0D < 97 0101", .error = EIO, .status = 0x0101),
	ROW("which is left", GET_POWER, NULL, "> 0C < 0C 0000 11 > 04 < 04" NANO SET_AGAIN POWER,
	    .out = VALUE(26)),
	ROW("likewise when a command finds it", GET_POWER, NULL,
	    "> 62 00 < 62 0101 > 0C < 0C 0000 11 > 04 < 04" NANO SET_AGAIN POWER, .out = VALUE(26)),
	ROW("a command that is really unknown", GET_TEMPERATURE, NULL,
	    "> 72 < 72 0101 > 0C < 0C 0000 12 > 72 < 72 0101", .error = EOPNOTSUPP),
	ROW("is not sent again", GET_TEMPERATURE, NULL, "", .error = EOPNOTSUPP),

	UNASKED("a sign of life from a stream", "< 22 0400", ""),
	ROW("has it stopped", GET_POWER, NULL, STOP POWER, .out = VALUE(26)),
	UNASKED("so do its temperature", "< 22 0000 88 00 011B 02 8200 8200 01 1A", ""),
	UNASKED("and the end of a cycle", "< 22 0400 88 10 001B 0010 01 000000C8", ""),
	UNASKED("and fields that are not known", "< 22 0000 10 001B 1000 01 00" ID, ""),
	ROW("if it ignores the stop, it was idle", GET_POWER, NULL,
	    "{2 > 2F 0000 02}" ASK_VERSION(NANO) POWER, .out = VALUE(26)),
	ROW("a command that ends Silion's stream is sent again", GET_POWER, NULL,
	    "> 62 00 < 62 AA49" POWER, .out = VALUE(26)),
	{}
};

static const struct command stored[] = {
	UNASKED("a stream that is stored",
		"< 04" NANO "< 9D 0000 0201 < 2F 0000 01220000" STREAMED(ID) "< 22 0400",
		"lost; back; " TAG_TEXT SIGNAL),
	UNASKED("has data, unless that may be passwords",
		"< 22 0000 10 001F 0080 01 0060" TID ID
		"< 22 0000 10 001F 0080 01 0020 11223344" ID,
		TAG_TEXT " data=255:0:" TID "; " TAG_TEXT),
	UNASKED("reports its heat", "< 22 0504", "round tags=3 error=ERFKILL"),
	ROW("and is not stopped for a command", GET_POWER, NULL, "", .error = EBUSY),
	ROW("but on request", SET_MODE, VALUE(RFID_MODE_ANSWER), STOP),
	UNASKED("after which", "< 04" NANO "< 9D 0000 0201 < 2F 0000 01220000", "lost; back"),
	ROW("it is stopped after a restart too", GET_POWER, NULL, STOP POWER, .out = VALUE(26)),
	{}
};

static const struct command write_power[] = {
	ROW("a write power that an earlier program set is kept", SET_POWER, VALUE(12),
	    BOTH_POWERS("07D0", "04B0") "> 92 04B0" OK(92)),
	ROW("also once the two have met", SET_POWER, VALUE(27), "> 92 0A8C" OK(92)),
	{}
};

#define M6E_GREETING	GREETING(VERSION_OF("18000001")) "> 68 < 68 0000 00"

static const struct command m6e[] = {
	ROW("a refused region has a range, and no part of a status", SET_REGION,
	    ARG(region, .region = RFID_REGION_EU), "> 97 08 < 97 010B > 71 < 71 0000 01",
	    .error = ERANGE, .any_out = true),
	ROW("the highest power is shown as one that can be set", GET_POWER, NULL,
	    "> 62 00 < 62 0000 00 0C4E", .out = VALUE(31)),
	ROW("a write power that fails to follow", SET_POWER, VALUE(12),
	    BOTH_POWERS("07D0", "07D0") "> 92 04B0" OK(92) "> 94 04B0 < 94 0509", .error = EIO),
	ROW("has not become one of its own", SET_POWER, VALUE(12),
	    "> 92 04B0" OK(92) "> 94 04B0" OK(94)),
	{}
};

#define START		"> 2F 0000 01 * "
#define EMPTY_ROUNDS	"> 2A" OK(2A) "> 22 * ~ 100 < 22 0400 > 9A *" OK(9A)

static void test_start_fails_once(const void *protocol)
{
	struct script *script = script_start(protocol, EMPTY_ROUNDS);

	script_play(script, START "< 2F 0509" START "< 2F 0000 01220000" STREAMED(ID));
	rounds_start(script_port(script));
	for (int rounds = 0; event_next(script_fd(script)).type != RFID_EVENT_TAG; rounds++)
		CHECK_RANGE(rounds, 0, 5);
}

static void test_start_always_fails(const void *protocol)
{
	struct script *script = script_start(protocol, EMPTY_ROUNDS START "< 2F 0509");

	rounds_start(script_port(script));
	sleep_ms(3000);
	event_drain(script_fd(script));
	for (int i = 0; i < 5; i++) {
		struct rfid_event event = event_next(script_fd(script));

		CHECK_STR(event_text(&event), "round tags=0");
	}
}

static void test_stream_ends(const void *protocol)
{
	struct sim *sim = sim_start(protocol, "");
	struct port *port = sim_attach(sim);

	CHECK_ERRNO(set_value(port->fd, RFID_IOC_SET_MODE, RFID_MODE_STREAM), 0);
	CHECK_STR(sim_ask(sim, "get streaming"), "1");
	port_detach(port);
	sleep_ms(100);
	CHECK_STR(sim_ask(sim, "get streaming"), "0");
}

int main(void)
{
	const struct protocol *protocol = protocol_named("thingmagic");
	const struct command *const once[] = { unasked, stored, write_power };
	const struct command_table stronger = {
		protocol, "m6e", .standing = M6E_GREETING, .rows = m6e,
	};

	PLAY("thingmagic", records);
	PLAY("thingmagic", faults);
	for (size_t i = 0; i < ARRAY_SIZE(once); i++)
		commands_pin(&(struct command_table){ protocol, .rows = once[i] });
	commands_pin(&stronger);
	tap_run(test_start_fails_once, protocol, "a stream that failed to start is tried again");
	tap_run(test_start_always_fails, protocol, "one that never starts gives way to polling");
	tap_run(test_stream_ends, protocol, "a detach ends the stream mode");
	return tap_done();
}

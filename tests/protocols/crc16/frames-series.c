// SPDX-License-Identifier: GPL-2.0
/* The later modules on a bad day: unknown Types, refusals, slow replies and streams. */
#include <string.h>

#include "../frames.h"
#include "event.h"
#include "series.h"
#include "sim.h"

#define UNKNOWN(powers)	MODULE_INFO("5A", "02") MODULE_ANSWERS(powers) "> 36 < 00 FE"
#define READS_TID	ARG(inventory, .flags = RFID_INVENTORY_READ, .bank = 2, .count = 1)
#define SLOW(time)	"> 21 < 21 00 0208 0C 03 31 80 1A" time "01 00 00 00" \
			MODULE_MODE("00", "00")

#define ONCE(name, array, answers)							\
	commands_pin(&(struct command_table){ .protocol = protocol_named("dl6960"),	\
					      .rows = (array), .title = (name),		\
					      .standing = (answers) })

static const struct command records[] = {
	ROUND("FastID with the longest EPC, whose length has the bit of the phase",
	      "> 01 * < 01 01 01 01 CA" EPC_LONG TID "60",
	      "epc=" EPC_LONG " ant=1 raw=60 data=2:0:" TID "; round tags=1 ant=1"),
	ROUND("FastID and phase", "> 01 * < 01 01 01 01 D8" EPC TID "60 0001 0002 0DC65E",
	      "epc=" EPC " ant=1 raw=60 khz=902750 phase=1 data=2:0:" TID "; round tags=1 ant=1"),
	ROUND("a frequency that cannot be", "> 01 * < 01 01 01 01 D8" EPC TID "60 0001 0002 FFFFFF",
	      "epc=" EPC " ant=1 raw=60 phase=1 data=2:0:" TID "; round tags=1 ant=1"),
	ROUND("FastID without room for a TID", "> 01 * < 01 03 01 01 84 AABBCCDD 60 < 01 01 01 00",
	      "round tags=0 ant=1 incomplete"),
	ROW("memory whose length has the bit of the phase", INVENTORY,
	    ARG(inventory, .flags = RFID_INVENTORY_READ | RFID_INVENTORY_PHASE, .bank = 3,
		.count = 32),
	    "> 19 04 00 03 * < 19 01 01 02 00 02 ABCD 60 81 40" ZEROS_32 ZEROS_32 "60",
	    .events = "epc=ABCD ant=1 raw=60 data=3:0:" ZEROS_32 ZEROS_32 "; round tags=1 ant=1"),
	{}
};

static const struct command refusals[] = {
	ROW("one FE may be a damaged command", GET_PROFILE, NULL,
	    "> 7F 00 < 00 FE > 7F 00 < 7F 00 02", .out = VALUE(2)),
	ROW("two are a refusal", GET_PROFILE, NULL, "> 7F 00 < 00 FE > 7F 00 < 00 FE",
	    .error = EOPNOTSUPP, .status = 0xfe),
	ROW("which is remembered", GET_PROFILE, NULL, "", .error = EOPNOTSUPP),
	ROW("but not of a command that every reader has", GET_REGION, NULL,
	    "> 21 < 00 FE > 21 < 00 FE", .error = EIO),
	ROW("which is sent again next time", GET_SCAN_TIME, NULL, MODULE_INFO("75", "02"),
	    .out = VALUE(300)),
	ROW("a write is not repeated", WRITE, USER_MEMORY(0, 0, 1), "> 03 * < 00 FE", .error = EIO),
	ROW("without 19, a TID is read after the round", INVENTORY, READS_TID,
	    "> 19 * < 00 FE > 19 * < 00 FE > 01 04 00 < 01 01 01 01 0C" EPC "60\n"
	    "> 02 * < 02 00 E280",
	    .events = "epc=" EPC " ant=1 raw=60 data=2:0:E280; round tags=1 ant=1"),
	ROW("93: a round that does not end is stopped", INVENTORY, NULL,
	    "> 01 04 00 > 93", .error = ETIMEDOUT,
	    .events = "round tags=0 error=ETIMEDOUT"),
	{}
};

static const struct command slow[] = {
	ROW("a read may take longer than 3 s", READ, READ_WORD, "> 02 * ~ 3300 < 02 00 CAFE",
	    .done = 1, .data = "CAFE"),
	{}
};

static const struct command streaming_tids[] = {
	UNASKED("a tag", "< EE 00 09 0C" TID "5B", "tid=" TID " ant=200 raw=5B"),
	UNASKED("a heartbeat", "< EE 28 00000001 01000000 00000000 00020000 00000001 00000002",
		"heartbeat ant=FFFF working=8001 disconnected=200 number=1 reads=2"),
	{}
};

static const struct command number[] = {
	ROUND("Ant is a number", "> 01 * < 01 01 08 01 02 ABCD 60",
	      "epc=ABCD ant=100 raw=60; round tags=1 ant=100"),
	{}
};

static const struct command mask[] = {
	ROUND("Ant is a mask", "> 01 * < 01 01 08 01 02 ABCD 60",
	      "epc=ABCD ant=8 raw=60; round tags=1 ant=8"),
	{}
};

static const struct command either[] = {
	UNASKED("Ant is left out", "< EE 00 08 02 ABCD 60", "epc=ABCD raw=60"),
	{}
};

static const struct command like_dl6960[] = {
	ROW("it has a DL6960's pins", SET_GPIO, ARG(gpio, .mask = 0xf, .levels = 0x3),
	    "> 46 30 < 46 00"),
	{}
};

static void test_detach(const void *arg)
{
	struct rfid_inventory fast = {
		.flags = RFID_INVENTORY_FAST | RFID_INVENTORY_TIME, .time_ms = 2000,
	};
	struct sim *sim = sim_start(protocol_named("dl6960"), "--model uhf7182m --tags 1");
	struct port *port = sim_attach(sim);

	CALL(port->fd, RFID_IOC_START_INVENTORY, &fast);
	event_next_of(port->fd, RFID_EVENT_TAG);
	port_detach(port);
	WAIT_FOR(!strncmp(strrchr(sim_ask(sim, "log"), '\n'), "\n040051", 7));
}

int main(void)
{
	PLAY("dl6960", records, .title = "Ex10",
	     .standing = MODULE_INFO("75", "02") MODULE_MODE("00", "00"));
	ONCE("Ex10", refusals, MODULE_INFO("75", "02") MODULE_MODE("00", "00"));
	ONCE("a scan time of 6 s", slow, SLOW("3C"));
	ONCE("a scan time of 0", slow, SLOW("00"));
	ONCE("16 ports, streaming", streaming_tids,
	     MODULE_INFO("27", "03") MODULE_MODE("01", "06") "> 36");
	ONCE("an unknown Type with 16 powers", number, UNKNOWN(POWERS_16));
	ONCE("an unknown Type without 94", mask, UNKNOWN(NO_POWERS));
	ONCE("an unknown Type that streams", either,
	     MODULE_INFO("5A", "02") MODULE_MODE("01", "00") "> 36");
	ONCE("an unknown Type with 36", like_dl6960,
	     MODULE_INFO("5A", "03") MODULE_MODE("00", "00"));
	tap_run(test_detach, NULL, "a detach stops a fast inventory");
	return tap_done();
}

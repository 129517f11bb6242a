// SPDX-License-Identifier: GPL-2.0
/* The commands of later firmware and of the UCM601, which no manual has. */
#include <linux/rfid_ind903.h>

#include "lib/command.h"
#include "lib/sim.h"

#define TAG		"3000" EPC EPC_CRC
#define SELECT		"> 85 00 0C" EPC "< 85 10"
#define DESELECT	"> 85 01 < 85 10"
#define FOR_NOW(n)	ARG(value, .cmd.flags = RFID_CMD_TEMPORARY, .value = (n))
#define LOSS(port, khz, db) \
	ARG(return_loss, .antenna = (port), .frequency_khz = (khz), .loss_db = (db))
#define OPTIONS(...)	ARG(inventory, .flags = __VA_ARGS__)
#define NO_TAGS		"> 89 01 < 89 00 0000 00000000"
#define NO_TAGS_TEXT	"round tags=0 ant=1 reads=0 rate=0"
#define WITH_TID	"< 89 00 6800" EPC EPC_CRC TID "46"
#define SIGNAL_TEXT	" ant=1 raw=46 dbm=-60 khz=865000"

#define LATER		"> 6A < 6A D1 > 8E < 8E 00 > 7D < 7D 41\n" \
			"> 81 02 00 02 < 81 0001 14" TAG "E2801105 04 1C 01\n" \
			"> 81 02 00 0[46] < 81 32"

static const struct command r2000_rows[] = {
	ROW("66: a power that is not stored", SET_POWER, FOR_NOW(21), "> 66 15 < 66 10"),
	ROW("76: a power for each port", SET_PORT_POWER,
	    ARG(port_power, .ports = 4, .power_dbm = { 30, 31, 20, 33 }), "> 76 1E1F1421 < 76 10"),
	ROW("77: get those powers", GET_PORT_POWER, NULL, "> 77 < 77 1E1F1421",
	    .out = ARG(port_power, .ports = 4, .power_dbm = { 30, 31, 20, 33 })),
	ROW("powers for some of the ports", SET_PORT_POWER,
	    ARG(port_power, .ports = 3, .power_dbm = { 30, 31, 20 }), "", .error = ERANGE),
	ROW("a port's power that no model takes", SET_PORT_POWER,
	    ARG(port_power, .ports = 4, .power_dbm = { 30, 31, 20, 34 }), "", .error = ERANGE),
	ROW("69: set the profile", SET_PROFILE, VALUE(0xd3), "> 69 D3 < 69 10"),
	ROW("6A: get the profile", GET_PROFILE, NULL, "> 6A < 6A D3", .out = VALUE(0xd3)),
	ROW("62: set the limit", SET_RETURN_LOSS_LIMIT, VALUE(6), "> 62 06 < 62 10"),
	ROW("63: a limit means that the check is on", GET_ANTENNA_CHECK, NULL, "> 63 < 63 06",
	    .out = VALUE(1)),
	ROW("63: turning it on again keeps the limit", SET_ANTENNA_CHECK, VALUE(1),
	    "> 63 < 63 06 > 62 06 < 62 10"),
	ROW("63: get the limit", GET_RETURN_LOSS_LIMIT, NULL, "> 63 < 63 06", .out = VALUE(6)),
	ROW("62: turn the check off", SET_ANTENNA_CHECK, VALUE(0), "> 62 00 < 62 10"),
	ROW("62: turn it on", SET_ANTENNA_CHECK, VALUE(1), "> 63 < 63 00 > 62 03 < 62 10"),
	ROW("7E: return loss where it works", GET_RETURN_LOSS, NULL,
	    "> 79 < 79 01 07 3B > 75 < 75 02 > 7E 21 < 7E 12", .out = LOSS(3, 915000, 18),
	    .sim = SIM_VARIES),
	ROW("7E: return loss of another port", GET_RETURN_LOSS, LOSS(2, 866400, 0),
	    "> 75 < 75 00 > 74 01 < 74 10 > 7E 03 < 7E 09 > 74 00 < 74 10",
	    .out = LOSS(2, 866500, 9), .sim = SIM_VARIES),
	ROW("7E: a measurement that fails", GET_RETURN_LOSS, LOSS(1, 902000, 0),
	    "> 75 < 75 00 > 7E 07 < 7E EE", .error = EIO, .status = 0xee, .sim = SIM_SKIP),
	ROW("a frequency between the bands", GET_RETURN_LOSS, LOSS(1, 880000, 0), "",
	    .error = ERANGE),
	ROW("8D: store FastID", SET_FAST_ID, VALUE(1), "> 8D 8D < 8D 10"),
	ROW("8E: get FastID", GET_FAST_ID, NULL, "> 8E < 8E 8D", .out = VALUE(1)),
	ROW("8E: a round needs no change then", INVENTORY, OPTIONS(RFID_INVENTORY_FAST_ID),
	    "> 8E < 8E 8D" NO_TAGS, .events = NO_TAGS_TEXT),
	ROW("8C: FastID off for now", SET_FAST_ID, FOR_NOW(0), "> 8C 00 < 8C 10"),
	ROW("an EPC that poses as EPC and TID while it is off", INVENTORY, NULL,
	    "> 89 01" WITH_TID "< 89 00 0001 00000001",
	    .events = "epc=" EPC EPC_CRC TID " pc=6800" SIGNAL_TEXT
		      "; round tags=1 ant=1 reads=1 rate=1"),
	ROW("8C: FastID for one round", INVENTORY, OPTIONS(RFID_INVENTORY_FAST_ID),
	    "> 8E < 8E 00 > 8C 8D < 8C 10 > 89 01" WITH_TID "< 89 00 0001 00000001\n"
	    "> 8C 00 < 8C 10",
	    .events = "epc=" EPC " pc=3000" SIGNAL_TEXT " data=2:0:" TID
		      "; round tags=1 ant=1 reads=1 rate=1"),
	ROW("a round on the antenna in use", INVENTORY,
	    OPTIONS(RFID_INVENTORY_ANTENNAS, .antennas = 1), "> 75 < 75 00" NO_TAGS,
	    .events = NO_TAGS_TEXT),
	ROW("94: block write", WRITE,
	    USER_MEMORY(ACCESS, 1, 2, .data = WORDS, .flags = RFID_ACCESS_BLOCK),
	    SELECT "> 94 11223344 03 01 02 CAFEF00D < 94 0001 10" TAG "10 1C 01" DESELECT,
	    .done = 2),
	ROW("no frame interval", IND903_SET_FRAME_INTERVAL, VALUE(1), "", .error = EOPNOTSUPP),
	{}
};

static const struct limit r2000_limits[] = {
	CHOICES(SET_PORT_POWER, port_power, ports, 1, 4),
	LIMIT(SET_PROFILE, value, value, 0, 255, 1),
	LIMIT(SET_RETURN_LOSS_LIMIT, value, value, 0, 64, 1),
	LIMIT(SET_FAST_ID, value, value, 0, 1, 1),
	{}
};

static const struct command e710_8_rows[] = {
	ROW("76: a power for each port", SET_PORT_POWER,
	    ARG(port_power, .ports = 8, .power_dbm = { 0, 1, 2, 3, 4, 5, 33, 7 }),
	    "> 76 0001020304052107 < 76 10"),
	ROW("97: the highest of them", GET_POWER, NULL, "> 97 < 97 0001020304052107",
	    .out = VALUE(33)),
	ROW("8A: the upper ports", IND903_FAST_INVENTORY,
	    ARG(ind903_fast, .antenna = { 5, 8 }, .stay = { 1, 1 }, .repeat = 1),
	    "> 8A 04 01 07 01 FF 00 FF 00 00 01 < 8A 03 3000" EPC "C6 < 8A 000001 00000020",
	    .events = "epc=" EPC " pc=3000 ant=80 raw=C6 dbm=-60 khz=865000; "
		      "round tags=1 reads=1 ms=32"),
	{}
};

#define UCM_TAG		"< 89 01 3000" EPC "E6112233 0DC65E"
#define UCM_TEXT	"epc=" EPC " pc=3000 ant=1 khz=902750"
#define UCM_SELECT	"> 50 < 50 01 > 51 00 < 51 10" SELECT
#define UCM_DESELECT	DESELECT "> 51 01 < 51 10"
#define UCM		"> 72 < 72 02 07 01 > 81 02 00000000 000[46] * < 81 32\n" \
			"> 81 02 00000000 0002 * < 81 0001 14" TAG "E2801105 0004 01 01"

static const struct command ucm601_rows[] = {
	ROW("89,8C: a round is stopped", INVENTORY, NULL, "> 89 01" UCM_TAG "> 8C < 8C 10",
	    .events = UCM_TEXT "; round tags=1"),
	ROW("a tag that was on its way counts", INVENTORY, NULL,
	    "> 89 01 < 89 10 > 8C" UCM_TAG "< 8C 10", .events = UCM_TEXT "; round tags=1"),
	ROW("a stop that it missed", INVENTORY, NULL, "> 89 01 > 8C" UCM_TAG "> 8C < 8C 10",
	    .events = UCM_TEXT "; round tags=1"),
	ROW("a stop without a reply", INVENTORY, NULL, "> 89 01 > 8C > 72 < 72 02 07 01",
	    .events = "round tags=0"),
	ROW("80: a round into the buffer", INVENTORY, OPTIONS(RFID_INVENTORY_BUFFER),
	    "> 80 01 < 80 0001 > 8C < 8C 10 > 92 < 92 0002", .events = "round tags=0 buffered=2"),
	ROW("90: read the buffer", READ_BUFFER, NULL,
	    "> 92 < 92 0002 > 90 < 90 10" TAG "E6112233 0D35A4 01 07\n"
	    "< 90 10 3000" EPC2 EPC2_CRC "E6112233 0D35A4 01 FF",
	    .out = ARG(buffer, .tags = 2), .sim = SIM_VARIES,
	    .events = "epc=" EPC " pc=3000 ant=1 khz=865700 reads=7 stored; "
		      "epc=" EPC2 " pc=3000 ant=1 khz=865700 reads=255 stored; round tags=2"),
	ROW("82: write", WRITE, USER_MEMORY(ACCESS, 1, 2, .data = WORDS),
	    UCM_SELECT "> 82 11223344 03 00000001 0002 CAFEF00D < 82 10" UCM_DESELECT, .done = 2),
	ROW("81: read", READ, USER_MEMORY(0, 1, 2),
	    UCM_SELECT "> 81 03 00000001 0002 00000000 < 81 0001 14" TAG "CAFEF00D 0004 01 01"
	    UCM_DESELECT, .done = 2, .data = "CAFEF00D"),
	ROW("78: a band of its own", SET_REGION,
	    ARG(region, .region = RFID_REGION_CUSTOM, .min_khz = 915250, .max_khz = 916750,
		.step_khz = 375), "> 78 04 0177 05 0DF732 < 78 10"),
	ROW("79: get that band", GET_REGION, NULL, "> 79 < 79 04 0177 05 0DF732",
	    .out = REGION(CUSTOM, 915250, 916750, 375)),
	ROW("7A: beep", SET_BEEPER, VALUE(RFID_BEEPER_TAG), "> 7A 01 < 7A 10"),
	ROW("66: a power that is not stored", SET_POWER, FOR_NOW(12), "> 66 0C < 66 10"),
	ROW("8D is no FastID here", SET_FAST_ID, VALUE(1), "", .error = EOPNOTSUPP),
	ROW("4A: save the settings", SAVE_SETTINGS, NULL, "> 4A < 4A 10"),
	ROW("4B: factory reset", FACTORY_RESET, NULL, "> 4B < 4B 10"),
	{ "a round that someone left running", .script = UCM_TAG, .events = UCM_TEXT,
	  .sim = SIM_SKIP },
	ROW("is stopped before the next command", GET_POWER, NULL, "> 8C < 8C 10 > 77 < 77 14",
	    .out = VALUE(20), .sim = SIM_SKIP),
	{}
};

static const struct port *port;

static void test_row(const void *row)
{
	command_call(port, row);
}

static void simulate(const void *arg)
{
	const struct command_table *table = arg;
	struct sim *sim = sim_start(table->protocol, text("--model %s --tags 0", table->title));

	sim_ask(sim, "add epc=" EPC ",tid=" TID ",access=%08X", ACCESS);
	port = sim_attach(sim);
	for (const struct command *row = table->rows; row->name; row++)
		if (row->sim != SIM_SKIP)
			tap_run(test_row, row, "%s, simulated: %s", table->title, row->name);
	CHECK_EQ(sim_stat(sim, "malformed"), 0);
}

int main(void)
{
	const struct protocol *protocol = protocol_named("ind903");
	const struct command_table tables[] = {
		{ protocol, "r2000", .standing = "> 72 < 72 08 02" LATER, .rows = r2000_rows,
		  .limits = r2000_limits },
		{ protocol, "e710-8", .standing = "> 72 < 72 46 01" LATER, .rows = e710_8_rows },
		{ protocol, "ucm601", .standing = UCM, .rows = ucm601_rows },
	};

	for (size_t i = 0; i < ARRAY_SIZE(tables); i++) {
		commands_pin(&tables[i]);
		tap_group(simulate, &tables[i], "%s: a simulated reader is found", tables[i].title);
	}
	return tap_done();
}

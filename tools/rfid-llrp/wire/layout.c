// SPDX-License-Identifier: GPL-2.0
/* The fields of each message and parameter, and what a client may put inside it. */

#include "wire/wire.h"

#define INNER(...)	.inner = (const struct rule[]){ __VA_ARGS__, {} }
#define ONE(type)	{ P_##type, 1, 1 }
#define MAYBE(type)	{ P_##type, 0, 1 }
#define SOME(type, n)	{ P_##type, 1, n }
#define UP_TO(type, n)	{ P_##type, 0, n }
#define NOT(type)	{ P_##type, 0, 0 }

/* One for all antennas, and one for each. */
#define ANTENNA_CONFIGS	UP_TO(ANTENNA_CONFIG, RFID_MAX_ANTENNAS + 1)

static const struct layout requests[] = {
	[M_GET_CAPABILITIES]	= { "b", .greatest = { 4 } },
	[M_GET_CONFIG]		= { "wbww", .greatest = { 0, 11 } },
	[M_SET_CONFIG]		= { "b", INNER(MAYBE(EVENT_SPEC), NOT(ANTENNA_PROPERTIES),
					       ANTENNA_CONFIGS, MAYBE(REPORT_SPEC),
					       MAYBE(ACCESS_REPORT), MAYBE(KEEPALIVE_SPEC),
					       UP_TO(GPO, 32), UP_TO(GPI, 32), MAYBE(HOLDING)) },
	[M_CLOSE]		= { "" },
	[M_ADD_ROSPEC]		= { "", INNER(ONE(ROSPEC)) },
	[M_DELETE_ROSPEC]	= { "l" },
	[M_START_ROSPEC]	= { "l" },
	[M_STOP_ROSPEC]		= { "l" },
	[M_ENABLE_ROSPEC]	= { "l" },
	[M_DISABLE_ROSPEC]	= { "l" },
	[M_GET_ROSPECS]		= { "" },
	[M_ADD_ACCESSSPEC]	= { "", INNER(ONE(ACCESSSPEC)) },
	[M_DELETE_ACCESSSPEC]	= { "l" },
	[M_ENABLE_ACCESSSPEC]	= { "l" },
	[M_DISABLE_ACCESSSPEC]	= { "l" },
	[M_GET_ACCESSSPECS]	= { "" },
	[M_GET_REPORT]		= { "" },
	[M_ENABLE_EVENTS]	= { "" },
	[M_KEEPALIVE_ACK]	= { "" },
};

/* The vendor and the subtype. The rest is the vendor's, and is not looked at. */
static const struct layout custom_request = { "lb" };

static const struct layout params[] = {
	[P_UTC]			= { "ll" },
	[P_STATUS]		= { "wB" },
	[P_PARAMETER_ERROR]	= { "ww" },

	[P_GENERAL_CAPS]	= { "wwllB" },
	[P_SENSITIVITY]		= { "ww" },
	[P_ANTENNA_PROTOCOLS]	= { "wB" },
	[P_GPIO_CAPS]		= { "ww" },
	[P_LLRP_CAPS]		= { "bbwlllll" },
	[P_REGULATORY_CAPS]	= { "ww" },
	[P_BAND_CAPS]		= { "" },
	[P_POWER_LEVEL]		= { "ww" },
	[P_FREQUENCIES]		= { "b" },
	[P_HOP_TABLE]		= { "bbL" },
	[P_FIXED_TABLE]		= { "L" },
	[P_GEN2_CAPS]		= { "bw" },
	[P_MODE_TABLE]		= { "" },
	[P_MODE]		= { "lbbbblllll" },

	[P_CONFIG_STATE]	= { "l" },
	[P_IDENTIFICATION]	= { "bB" },
	[P_GPO]			= { "wb" },
	[P_GPI]			= { "wbb" },
	[P_KEEPALIVE_SPEC]	= { "bl", .greatest = { 1 } },
	[P_HOLDING]		= { "b" },
	[P_EVENT_SPEC]		= { "", INNER(SOME(EVENT_STATE, 32)) },
	[P_EVENT_STATE]		= { "wb", .greatest = { EVENTS - 1 } },
	[P_ANTENNA_PROPERTIES]	= { "bww" },
	[P_ANTENNA_CONFIG]	= { "w", INNER(MAYBE(RECEIVER), MAYBE(TRANSMITTER),
					       MAYBE(INVENTORY_COMMAND)) },
	[P_RECEIVER]		= { "w" },
	[P_TRANSMITTER]		= { "www" },
	[P_INVENTORY_COMMAND]	= { "b", INNER(UP_TO(FILTER, MAX_FILTERS), MAYBE(RF_CONTROL),
					       MAYBE(SINGULATION)) },
	[P_FILTER]		= { "b", INNER(ONE(FILTER_MASK), NOT(AWARE_FILTER),
					       MAYBE(FILTER_ACTION)) },
	[P_FILTER_MASK]		= { "bwX" },
	[P_FILTER_ACTION]	= { "b", .greatest = { 5 } },
	[P_RF_CONTROL]		= { "ww" },
	[P_SINGULATION]		= { "bwl", INNER(MAYBE(AWARE_SINGULATION)) },
	[P_AWARE_SINGULATION]	= { "b" },

	[P_ROSPEC]		= { "lbb", INNER(ONE(BOUNDARY), SOME(AISPEC, MAX_AISPECS),
						 NOT(SURVEY_SPEC), MAYBE(REPORT_SPEC)), { 0, 7 } },
	[P_BOUNDARY]		= { "", INNER(ONE(START_TRIGGER), ONE(STOP_TRIGGER)) },
	[P_START_TRIGGER]	= { "b", INNER(MAYBE(PERIODIC), MAYBE(GPI_TRIGGER)),
				    { START_GPI } },
	[P_PERIODIC]		= { "ll", INNER(MAYBE(UTC)) },
	[P_GPI_TRIGGER]		= { "wbl" },
	[P_STOP_TRIGGER]	= { "bl", INNER(MAYBE(GPI_TRIGGER)), { STOP_GPI } },
	[P_AISPEC]		= { "W", INNER(ONE(AISPEC_STOP), ONE(INVENTORY_SPEC)) },
	[P_AISPEC_STOP]		= { "bl", INNER(MAYBE(GPI_TRIGGER), MAYBE(OBSERVATION)),
				    { STOP_OBSERVATION } },
	[P_OBSERVATION]		= { "bbwwwl", .greatest = { OBSERVE_ATTEMPTS } },
	[P_INVENTORY_SPEC]	= { "wb", INNER(ANTENNA_CONFIGS), { 0, LLRP_GEN2 } },
	[P_REPORT_SPEC]		= { "bw", INNER(ONE(SELECTOR)), { REPORT_ROSPEC } },
	[P_SELECTOR]		= { "w", INNER(MAYBE(EPC_SELECTOR)) },
	[P_EPC_SELECTOR]	= { "b" },

	[P_ACCESSSPEC]		= { "lwbbl", INNER(ONE(ACCESS_STOP), ONE(ACCESS_COMMAND),
						   MAYBE(ACCESS_REPORT)), { 0, 0, LLRP_GEN2 } },
	[P_ACCESS_STOP]		= { "bw", .greatest = { 1 } },
	[P_ACCESS_REPORT]	= { "b", .greatest = { 1 } },
	[P_ACCESS_COMMAND]	= { "", INNER(ONE(TAG_SPEC), NOT(CLIENT_OPSPEC),
					      UP_TO(READ, MAX_OPSPECS), UP_TO(WRITE, MAX_OPSPECS),
					      UP_TO(KILL, MAX_OPSPECS), UP_TO(LOCK, MAX_OPSPECS),
					      UP_TO(ERASE, MAX_OPSPECS),
					      UP_TO(BLOCK_WRITE, MAX_OPSPECS)) },
	[P_TAG_SPEC]		= { "", INNER(SOME(TARGET_TAG, 2)) },
	[P_TARGET_TAG]		= { "bwXX" },
	[P_READ]		= { "wlbww" },
	[P_ERASE]		= { "wlbww" },
	[P_WRITE]		= { "wlbwW" },
	[P_BLOCK_WRITE]		= { "wlbwW" },
	[P_KILL]		= { "wl" },
	[P_LOCK]		= { "wl", INNER(SOME(LOCK_PAYLOAD, 5)) },
	[P_LOCK_PAYLOAD]	= { "bb", .greatest = { 3, RFID_AREA_USER } },

	[P_TAG_REPORT]		= { "" },
	[P_EPC_96]		= { "" },
	[P_EPC_DATA]		= { "X" },
	[P_ROSPEC_ID]		= { "l" },
	[P_SPEC_INDEX]		= { "w" },
	[P_INVENTORY_ID]	= { "w" },
	[P_ANTENNA_ID]		= { "w" },
	[P_PEAK_RSSI]		= { "b" },
	[P_CHANNEL]		= { "w" },
	[P_FIRST_SEEN]		= { "ll" },
	[P_LAST_SEEN]		= { "ll" },
	[P_SEEN_COUNT]		= { "w" },
	[P_PC]			= { "w" },
	[P_ACCESSSPEC_ID]	= { "l" },
	[P_READ_RESULT]		= { "bwW" },
	[P_WRITE_RESULT]	= { "bww" },
	[P_BLOCK_WRITE_RESULT]	= { "bww" },
	[P_KILL_RESULT]		= { "bw" },
	[P_LOCK_RESULT]		= { "bw" },
	[P_ERASE_RESULT]	= { "bw" },

	[P_EVENT_DATA]		= { "" },
	[P_GPI_EVENT]		= { "wb" },
	[P_ROSPEC_EVENT]	= { "bll" },
	[P_BUFFER_WARNING]	= { "b" },
	[P_BUFFER_OVERFLOW]	= { "" },
	[P_EXCEPTION]		= { "B" },
	[P_AISPEC_EVENT]	= { "blw" },
	[P_ANTENNA_EVENT]	= { "bw" },
	[P_CONNECTION_EVENT]	= { "w" },
	[P_CLOSE_EVENT]		= { "" },
};

/* Both return NULL for a type that is not known. */
const struct layout *layout_of_request(unsigned int type)
{
	if (type == M_CUSTOM)
		return &custom_request;
	return type < ARRAY_SIZE(requests) && requests[type].fields ? &requests[type] : NULL;
}

const struct layout *layout_of_param(unsigned int type)
{
	return type < ARRAY_SIZE(params) && params[type].fields ? &params[type] : NULL;
}

/* The size of @count elements of a field. */
size_t layout_bytes(char field, unsigned int count)
{
	switch (field) {
	case 'X':
		return howmany(count, 8);
	case 'l':
	case 'L':
		return 4 * count;
	case 'w':
	case 'W':
		return 2 * count;
	default:
		return count;
	}
}

// SPDX-License-Identifier: GPL-2.0
/* M100: the models, and a probe that finds the framing and wakes a sleeping module. */

#include <linux/kernel.h>
#include <linux/rfid_m100.h>

#include "m100.h"

#define M100_FRAMINGS		2
/* A module that wakes loads its chip's firmware, and answers the second or third request. */
#define M100_WAKE_TRIES		4
#define M100_WAKE_MS		200
/* Its timer cannot be read, and is a minute at the least. */
#define M100_SLEEPS_AFTER_MS	55000

static const struct rfid_band m100_bands[] = {
	{ RFID_REGION_US, 2, 0, 51, 902250, 500 },
	{ RFID_REGION_EU, 3, 0, 14, 865100, 200 },
	{ RFID_REGION_CHINA, 1, 0, 19, 920125, 250 },
	{ RFID_REGION_CHINA_840, 4, 0, 19, 840125, 250 },
	{ RFID_REGION_KOREA, 6, 0, 31, 917100, 200 },
	{}
};

static const struct rfid_command *const m100_tables[] = {
	rfid_basic_commands, rfid_gen2_commands, m100_tag_commands, m100_radio_commands,
	m100_module_commands, NULL
};

#define M100_MODEL(text, lowest, highest) {						\
	.name = (text), .commands = m100_tables, .bands = m100_bands, .antennas = 1,	\
	.power_min_dbm = (lowest), .power_max_dbm = (highest),				\
	.inventory = RFID_INVENTORY_Q | RFID_INVENTORY_SESSION | RFID_INVENTORY_TARGET,	\
	.modes = BIT(RFID_MODE_ANSWER), .gpio_inputs = GENMASK(M100_PINS - 1, 0),	\
	.gpio_outputs = GENMASK(M100_PINS - 1, 0) }

enum m100_row {
	M100_PLAIN,
	M100_R200,
	M100_R200_20,
};

static const struct rfid_model m100_models[] = {
	[M100_PLAIN] = M100_MODEL("m100", 15, M100_MAX_POWER),
	[M100_R200] = M100_MODEL("r200", M100_MIN_POWER, M100_MAX_POWER),
	[M100_R200_20] = M100_MODEL("r200-20", 13, 20),
	{}
};

/* Boards name the chip and its power alone. Only the R200 is known to have the AA framing. */
static void m100_identify(struct rfid_op *op, const char *hardware)
{
	bool aa = m100_state(op->reader)->aa, usual = strstr(hardware, "M100 26dBm");

	if (strstr(hardware, "20dBm"))
		rfid_model_identify(op->rx, op->reader, &m100_models[M100_R200_20], aa);
	else
		rfid_model_identify(op->rx, op->reader,
				    &m100_models[usual && aa ? M100_R200 : M100_PLAIN], usual);
}

/* Returns the number at *@text, and moves on to behind it. */
static u32 m100_number(const char **text)
{
	u32 number = 0;

	while (**text >= '0' && **text <= '9')
		number = 10 * number + *(*text)++ - '0';
	return number;
}

/* The software is called V2.3.5, or the like. */
static int m100_ask_version(struct rfid_op *op, struct rfid_info *info)
{
	char software[RFID_M100_TEXT_SIZE];
	const char *at = software + 1;
	u32 major;
	int err;

	err = m100_ask_identity(op, M100_SOFTWARE, 0, software);
	if (err)
		return rfid_unanswered(err) ? err : 0;
	major = m100_number(&at);
	if (software[0] != 'V' || *at++ != '.')
		return 0;

	info->firmware_major = major;
	info->firmware_minor = m100_number(&at);
	info->features |= RFID_FEATURE_FIRMWARE;
	return 0;
}

static int m100_probe(struct rfid_op *op, struct rfid_info *info)
{
	struct rfid_reader *reader = op->reader;
	struct m100_state *state = m100_state(reader);
	unsigned int i, tries = state->framed ? 1 : M100_FRAMINGS, timeout_ms = op->timeout_ms;
	char hardware[RFID_M100_TEXT_SIZE];
	int err = -ETIMEDOUT;

	/* Detection repeats by itself, and so does the search for a lost reader. */
	if (op->rx->protocol && !reader->greeted && !reader->lost) {
		tries = M100_WAKE_TRIES;
		timeout_ms = max_t(unsigned int, timeout_ms / tries, M100_WAKE_MS);
	}

	/* An error may be the answer to the other framing, and shows the right one. */
	for (i = 0; i < tries && err && !rfid_cut_short(err); i++) {
		if (!state->framed)
			state->aa = i % M100_FRAMINGS;
		err = m100_ask_identity(op, M100_HARDWARE, timeout_ms, hardware);

		/* It has to be stopped first, or another protocol's reader has spoken. */
		if (reader->started || (op->rx->protocol && op->rx->protocol != op->protocol))
			break;
	}
	if (!state->framed)
		state->aa = false;
	if (err)
		return err;

	m100_identify(op, hardware);
	return info && !reader->started ? m100_ask_version(op, info) : 0;
}

const struct rfid_protocol rfid_m100 = {
	.name = "m100",
	.wire = &m100_wire,
	.models = m100_models,
	.sleeps_after_ms = M100_SLEEPS_AFTER_MS,
	.probe = m100_probe,
	.round = m100_round,
	.restore_antennas = m100_restore_query,
	.stop = m100_stop,
	.silence = m100_silence,
	.run = &m100_run,
	.gen2 = &m100_gen2,
	.get_region = m100_get_region,
	.set_region = m100_set_region,
};

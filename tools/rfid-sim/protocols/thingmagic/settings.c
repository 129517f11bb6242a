// SPDX-License-Identifier: GPL-2.0
/* A ThingMagic's settings. */
#include "thingmagic.h"

#define ST_TOO_HIGH	0x0103
#define ST_FREQUENCY	0x0104
#define ST_TOO_LOW	0x0106
#define ST_REGION	0x010b
#define ST_PROTOCOL	0x0402
#define ST_PORT		0x0507

#define OP_GET_POWER	0x62
#define OP_SET_POWER	0x92
#define PORT_LIST	0x02
#define PORT_POWERS	0x03
#define PORT_STATES	0x05
#define M7E_PORT_LIST	0x82
#define KEY_Q		0x12

/* What 0x9D stores. */
#define PROFILE	"baud protocol region antenna antennas power write-power power-2 "		\
		"write-power-2 power-3 write-power-3 power-4 write-power-4 session target "	\
		"coding link-rate tari static-q q rf-mode merge merge-ms"

enum { ON_NANO = 1, ON_LATER = 2, ON_SILION = 4, ON_MERCURY = 3, ON_ALL = 7 };

/* The channels are made up, within the ranges that the regions allow. */
static const struct region {
	uint8_t code, on;
	uint32_t first, last, step;
} regions[] = {
	{ 0x01, ON_LATER | ON_SILION, 902750, 927250, 500 },
	{ 0x0d, ON_MERCURY, 917400, 927200, 200 },
	{ 0x0e, ON_MERCURY, 917500, 922500, 100 },
	{ 0x04, ON_MERCURY, 865200, 866800, 400 },
	{ 0x05, ON_MERCURY, 916800, 920400, 1200 },
	{ 0x06, ON_ALL, 920625, 924375, 250 },
	{ 0x08, ON_ALL, 865700, 867500, 600 },
	{ 0x09, ON_MERCURY, 917300, 920300, 600 },
	{ 0x0a, ON_SILION, 840625, 844375, 250 },
	{ 0x0b, ON_MERCURY, 920750, 925250, 500 },
	{ 0x0c, ON_MERCURY, 922250, 927250, 500 },
	{ 0xff, ON_ALL, 860000, 930000, 2000 },
};

static bool is_nano(void)
{
	return !variant(M7E) && !variant(SLEEPS) && !variant(SILION);
}

static const struct region *find_region(uint32_t code)
{
	unsigned int on = variant(SILION) ? ON_SILION : is_nano() ? ON_NANO : ON_LATER;

	for (size_t i = 0; i < ARRAY_SIZE(regions); i++)
		if (regions[i].code == code && regions[i].on & on)
			return &regions[i];
	return NULL;
}

static bool is_region(uint32_t code)
{
	return find_region(code);
}

static bool is_target(uint32_t target)
{
	return !(target & ~0x101);
}

static bool is_coding(uint32_t coding)
{
	return variant(SILION) || (coding <= 3 && (coding || !is_nano()));
}

static bool is_link_rate(uint32_t rate)
{
	return !rate || (!is_nano() && (rate == 2 || rate == 4));
}

static bool is_tari(uint32_t tari)
{
	return tari <= (is_nano() ? 0 : 2);
}

#define SWITCH(name, initial)	{ name, 1, initial, 0, 1, LOST }

/* The defaults are a Nano's. Those that are not LOST are facts, which no command sets. */
const struct setting thingmagic_settings[] = {
	{ "boot-version", 4, 0x14120800 },
	{ "hardware", 4, 0x30000002 },
	{ "firmware-date", 4, 0x20220804 },
	{ "firmware", 4, 0x010b0125 },
	{ "least-power", 2 },
	{ "most-power", 2, 2700 },
	{ "pins", 1, 4 },
	{ "buffer-size", 2, 48 },
	{ "temperature", 1, 26 },
	{ "link", 1 },
	{ "fault", 2, .flags = LOST },
	SWITCH("boot-loader", 0),
	SWITCH("streaming", 0),
	SWITCH("autonomous", 0),
	{ "protocol", 2, 0, GEN2, GEN2, LOST, .refusal = ST_PROTOCOL },
	{ "region", 1, 0x0d, .flags = LOST, .valid = is_region, .refusal = ST_REGION },
	{ "hops", 1, .flags = LOST },
	{ "power", 2, 2000, .flags = LOST },
	{ "write-power", 2, 2000, .flags = LOST },
	{ "power-2", 2, 3300, .flags = LOST },
	{ "write-power-2", 2, 3300, .flags = LOST },
	{ "power-3", 2, 3300, .flags = LOST },
	{ "write-power-3", 2, 3300, .flags = LOST },
	{ "power-4", 2, 3300, .flags = LOST },
	{ "write-power-4", 2, 3300, .flags = LOST },
	{ "antenna", 1, 1, .flags = LOST },
	{ "antennas", 2, 1, .flags = LOST },
	{ "power-mode", 1, 0, 0, 4, LOST },
	{ "gpio-outputs", 1, .flags = LOST },
	{ "gpio", 1, .flags = LOST },
	SWITCH("merge-antennas", 0),
	SWITCH("merge-data", 1),
	SWITCH("merge-protocols", 0),
	SWITCH("antenna-check", 0),
	SWITCH("heat-check", 1),
	SWITCH("highest-rssi", 0),
	SWITCH("merge", 1),
	{ "merge-ms", 4, .flags = LOST },
	SWITCH("crc", 1),
	{ "session", 1, 0, 0, 3, LOST },
	{ "target", 2, 0x100, .flags = LOST, .valid = is_target },
	{ "coding", 1, 2, .flags = LOST, .valid = is_coding },
	{ "link-rate", 1, .flags = LOST, .valid = is_link_rate },
	{ "tari", 1, .flags = LOST, .valid = is_tari },
	SWITCH("static-q", 0),
	{ "q", 1, 2, 0, 15, LOST },
	{ "rf-mode", 2, 244, .flags = LOST },
	{}
};

/* The hop table's frequency number @i, or 0. */
static uint32_t hop(struct reader *reader, unsigned int i)
{
	const struct thingmagic_state *state = reader->state;
	const struct region *region = find_region(setting(reader, "region"));
	unsigned int hops = earlier(setting(reader, "hops"), MAX_HOPS);

	if (hops)
		return i < hops ? state->hops[i] : 0;
	return region && region->first + i * region->step <= region->last ?
	       region->first + i * region->step : 0;
}

uint32_t thingmagic_settings_khz(struct reader *reader)
{
	return hop(reader, reader->rounds % 4) ?: hop(reader, 0);
}

static void get_hops(struct request *req)
{
	for (unsigned int i = 0; hop(req->reader, i); i++)
		put(&req->out, hop(req->reader, i), 4);
}

static void set_hops(struct request *req)
{
	const struct region *region = find_region(setting(req->reader, "region"));
	struct thingmagic_state *state = req->reader->state;
	uint32_t hops[MAX_HOPS] = {};
	unsigned int count = 0;

	do {
		hops[count] = take(req, 4);
		take_require(req, region && hops[count] >= region->first &&
			     hops[count] <= region->last, ST_FREQUENCY);
	} while (++count < MAX_HOPS && req->left && !req->fault);
	if (!take_done(req))
		return;
	memcpy(state->hops, hops, sizeof(hops));
	setting_change(req->reader, "hops", count);
}

static void list_protocols(struct request *req)
{
	put(&req->out, GEN2, 2);
}

static void list_regions(struct request *req)
{
	for (size_t i = 0; i < ARRAY_SIZE(regions); i++)
		if (is_region(regions[i].code))
			put8(&req->out, regions[i].code);
}

static void set_region(struct request *req)
{
	if (settings_take(req, "region"))
		setting_change(req->reader, "hops", 0);
}

/* Only a Silion has a power for each port. */
static const char *const powers[][2] = {
	{ "power", "write-power" }, { "power-2", "write-power-2" },
	{ "power-3", "write-power-3" }, { "power-4", "write-power-4" },
};

static void get_power(struct request *req)
{
	bool limits = take_in(req, 1, 0, 1);

	if (!take_done(req))
		return;
	put8(&req->out, limits);
	settings_put(req, powers[0][req->opcode != OP_GET_POWER]);
	if (limits)
		settings_put(req, "most-power least-power");
}

static uint16_t take_power(struct request *req)
{
	int16_t power = take(req, 2);

	take_require(req, power <= (int16_t)setting(req->reader, "most-power"), ST_TOO_HIGH);
	take_require(req, power >= (int16_t)setting(req->reader, "least-power"), ST_TOO_LOW);
	return power;
}

static void set_power(struct request *req)
{
	uint16_t power = take_power(req);

	for (unsigned int i = 0; take_done(req) && i < (variant(SILION) ? config.antennas : 1); i++)
		setting_change(req->reader, powers[i][req->opcode != OP_SET_POWER], power);
}

static void put_port(struct request *req, unsigned int port)
{
	put8(&req->out, port);
	if (!variant(M7E))
		put8(&req->out, port);
}

static unsigned int take_port(struct request *req, bool twice)
{
	unsigned int port = take_or(req, 1, config.antennas, ST_PORT);

	if (twice)
		take_or(req, port, port, ST_PORT);
	return port;
}

static void get_ports(struct request *req)
{
	struct reader *reader = req->reader;
	unsigned int form;

	if (!req->left) {
		put_port(req, setting(reader, "antenna"));
		return;
	}
	form = take(req, 1);
	take_require(req, form == PORT_LIST || form == PORT_STATES ||
		     (variant(SILION) && form == PORT_POWERS) ||
		     (variant(M7E) && form == M7E_PORT_LIST), 0);
	put8(&req->out, form);
	for (unsigned int i = 0; take_done(req) && i < config.antennas; i++) {
		if (form == PORT_STATES) {
			put(&req->out, (i + 1) << 8 | !(reader->unplugged & BIT(i)), 2);
		} else if (form == PORT_POWERS) {
			put8(&req->out, i + 1);
			settings_put(req, powers[i][0]);
			settings_put(req, powers[i][1]);
		} else if (setting(reader, "antennas") & BIT(i)) {
			put_port(req, i + 1);
		}
	}
}

static void set_port_powers(struct request *req)
{
	uint16_t wanted[ARRAY_SIZE(powers)][2];
	unsigned int ports = 0;

	while (req->left && !req->fault) {
		unsigned int i = take_port(req, false) - 1;

		ports |= BIT(i);
		wanted[i][0] = take_power(req);
		wanted[i][1] = take_power(req);
	}
	for (unsigned int i = 0; !req->fault && i < 2 * config.antennas; i++)
		if (ports & BIT(i / 2))
			setting_change(req->reader, powers[i / 2][i % 2], wanted[i / 2][i % 2]);
}

static void set_ports(struct request *req)
{
	unsigned int form, ports = 0;

	if (req->left <= 2 && !(req->left && req->in[0] == M7E_PORT_LIST)) {
		unsigned int port = take_port(req, !variant(M7E) || req->left == 2);

		if (take_done(req))
			setting_change(req->reader, "antenna", port);
		return;
	}
	form = take(req, 1);
	if (variant(SILION) && form == PORT_POWERS) {
		set_port_powers(req);
		return;
	}
	take_require(req, form == (variant(M7E) ? M7E_PORT_LIST : PORT_LIST), 0);
	do
		ports |= BIT(take_port(req, !variant(M7E)) - 1);
	while (req->left && !req->fault);
	if (!req->fault)
		setting_change(req->reader, "antennas", ports);
}

static void get_pins(struct request *req)
{
	struct reader *reader = req->reader;
	unsigned int outputs = setting(reader, "gpio-outputs");
	unsigned int levels = (setting(reader, "gpio") & outputs) | (reader->inputs & ~outputs);

	put8(&req->out, take_in(req, 1, 1, 1));
	for (unsigned int i = 0; take_done(req) && i < earlier(setting(reader, "pins"), 8); i++)
		put(&req->out, (i + 1) << 16 | (outputs >> i & 1) << 8 | (levels >> i & 1), 3);
}

static void change_bit(struct reader *reader, const char *name, unsigned int bit, bool on)
{
	setting_change(reader, name, (setting(reader, name) & ~bit) | (on ? bit : 0));
}

/* The form is told by its length. */
static void set_pin(struct request *req)
{
	bool asking = req->left == 1, directing = req->left == 4, output, level;
	unsigned int pin;

	if (directing)
		take_in(req, 1, 1, 1);
	pin = take_in(req, 1, 1, earlier(setting(req->reader, "pins"), 8));
	output = !directing || take_in(req, 1, 0, 1);
	level = !asking && take_in(req, 1, 0, 1);
	if (!take_done(req))
		return;
	if (asking) {
		put8(&req->out, pin);
		put8(&req->out, !!(setting(req->reader, "gpio-outputs") & BIT(pin - 1)));
		return;
	}
	change_bit(req->reader, "gpio-outputs", BIT(pin - 1), output);
	change_bit(req->reader, "gpio", BIT(pin - 1), level);
}

/* 0x6A and 0x9A have the options, and 0x6B and 0x9B Gen2's parameters. */
static const char *take_key(struct request *req)
{
	static const char *const options[256] = {
		[0x00] = "merge-antennas", [0x04] = "antenna-check", [0x05] = "heat-check",
		[0x06] = "highest-rssi", [0x08] = "merge-data", [0x0b] = "merge-protocols",
		[0x0c] = "merge", [0x0d] = "merge-ms", [0x0e] = "link", [0x1b] = "crc",
	}, *const gen2[256] = {
		[0x00] = "session", [0x01] = "target", [0x02] = "coding", [0x10] = "link-rate",
		[0x11] = "tari", [KEY_Q] = "static-q", [0x18] = "rf-mode",
	};
	unsigned int group = req->opcode & 1 ? GEN2 : 1;
	const char *name;

	take_in(req, 1, group, group);
	name = (group == GEN2 ? gen2 : options)[take(req, 1)];
	take_require(req, name && (variant(M7E) || strcmp(name, "rf-mode")), 0);
	return req->fault ? NULL : name;
}

static void get_keyed(struct request *req)
{
	const char *name = take_key(req);

	if (!take_done(req))
		return;
	put_bytes(&req->out, req->in - 2, 2);
	settings_put(req, name);
	if (!strcmp(name, "static-q") && setting(req->reader, name))
		settings_put(req, "q");
}

static void set_keyed(struct request *req)
{
	const char *name = take_key(req);

	if (!name)
		return;
	take_require(req, strcmp(name, "link"), ST_NO_FEATURE);
	if (!strcmp(name, "static-q") && req->left && req->in[0])
		name = "static-q q";
	settings_take(req, name);
}

/* No source has the layout of a read plan, so the stream that is saved is the usual one. */
static void profile(struct request *req)
{
	enum { SAVE = 1, RESTORE, CLEAR = 4, SAVE_PLAN } action = take_in(req, 1, SAVE, SAVE_PLAN);
	struct reader *reader = req->reader;
	bool custom;

	take_require(req, action != RESTORE + 1, 0);
	take_in(req, 1, 1, 1);
	custom = take_in(req, 1, 0, 1);
	if (action == SAVE_PLAN)
		take_bytes(req, req->left);
	if (!take_done(req))
		return;
	if (action == RESTORE) {
		settings_load(reader, custom ? reader->saved : reader->factory, PROFILE);
	} else if (action == CLEAR || !custom) {
		setting_change(reader, "autonomous", 0);
		reader->saved[BAUD] = reader->factory[BAUD];
		settings_reset(reader, false);
	} else {
		setting_change(reader, "autonomous", action == SAVE_PLAN);
		setting_save(reader, PROFILE " autonomous");
	}
	put(&req->out, action << 8 | 1, 2);
}

const struct command thingmagic_settings_commands[] = {
	{ 0x61, get_ports, ARGS },
	{ OP_GET_POWER, get_power, ARGS },
	{ 0x63, handle_get, 0, "protocol" },
	{ 0x64, get_power, ARGS },
	{ 0x65, get_hops },
	{ 0x66, get_pins, ARGS },
	{ 0x67, handle_get, 0, "region" },
	{ 0x68, handle_get, 0, "power-mode" },
	{ 0x6a, get_keyed, ARGS },
	{ 0x6b, get_keyed, ARGS },
	{ 0x70, list_protocols },
	{ 0x71, list_regions },
	{ 0x72, handle_get, 0, "temperature" },
	{ 0x91, set_ports, ARGS },
	{ OP_SET_POWER, set_power, ARGS },
	{ 0x93, handle_set, ARGS, "protocol" },
	{ 0x94, set_power, ARGS },
	{ 0x95, set_hops, ARGS },
	{ 0x96, set_pin, ARGS },
	{ 0x97, set_region, ARGS },
	{ 0x98, handle_set, ARGS, "power-mode" },
	{ 0x9a, set_keyed, ARGS },
	{ 0x9b, set_keyed, ARGS },
	{ OP_PROFILE, profile, ARGS },
	{}
};

static const struct setting micro[] = {
	{ "hardware", 4, 0x20000001 },
	{ "most-power", 2, 3000 },
	{ "pins", 1, 2 },
	{ "buffer-size", 2, 200 },
	{}
}, m6e[] = {
	{ "hardware", 4, 0x18000001 },
	{ "least-power", 2, 500 },
	{ "most-power", 2, 3150 },
	{ "buffer-size", 2, MAX_BUFFER },
	{}
}, hecto[] = {
	{ "boot-version", 4, 0x23010600 },
	{ "hardware", 4, 0x38000201 },
	{ "firmware-date", 4, 0x20231122 },
	{ "firmware", 4, 0x0201032e },
	{}
}, silion[] = {
	{ "boot-version", 4, 0x22021100 },
	{ "hardware", 4, 0x31020020 },
	{ "firmware-date", 4, 0x20250714 },
	{ "firmware", 4, 0x25071400 },
	{ "most-power", 2, 3300 },
	{ "power", 2, 3300, .flags = LOST },
	{ "write-power", 2, 3300, .flags = LOST },
	{ "pins", 1, 2 },
	{ "buffer-size", 2, MAX_BUFFER },
	SWITCH("boot-loader", 1),
	{ "protocol", 2, GEN2, GEN2, GEN2, LOST, .refusal = ST_PROTOCOL },
	{ "region", 1, 0x01, .flags = LOST, .valid = is_region, .refusal = ST_REGION },
	{ "coding", 1, 0x6b, .flags = LOST },
	{}
}, silion_2020[] = {
	{ "hardware", 4, 0xa1000020 },
	{ "firmware-date", 4, 0x20200714 },
	{ "firmware", 4, 0x20071400 },
	{}
};

const struct model thingmagic_models[] = {
	{ "m6e-nano", "ThingMagic M6e Nano, as on SparkFun's board" },
	{ "m6e-micro", "ThingMagic M6e Micro", .variants = VARIANT(SLEEPS), .antennas = 2,
	  .settings = micro },
	{ "m6e", "ThingMagic M6e", .variants = VARIANT(SLEEPS), .antennas = 4, .settings = m6e },
	{ "m7e-hecto", "ThingMagic M7e Hecto", .variants = VARIANT(M7E), .settings = hecto },
	{ "silion-e710", "Silion with an E710 and firmware of 2025",
	  .variants = VARIANT(SILION) | VARIANT(SECOND_PHASE), .antennas = 4, .lacks = "2F",
	  .settings = silion },
	{ "silion-r2000", "Silion with an R2000 and firmware of 2020", .variants = VARIANT(SILION),
	  .lacks = "2F", .settings = silion_2020, .more_settings = silion },
	{}
};

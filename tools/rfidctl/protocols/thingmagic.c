// SPDX-License-Identifier: GPL-2.0
/* What only thingmagic readers have. */
#include "protocols/protocols.h"

static json_t *frequencies_format(const struct field *field)
{
	const __u32 *khz = field->ptr;
	json_t *array = json_array();
	__u32 i;

	for (i = 0; i < *field->len; i++)
		json_array_append_new(array, json_integer(khz[i]));
	return array;
}

static const struct kind kind_frequencies = {
	"LIST", "up to 62 frequencies, such as 865700,866900", kind_parse_numbers,
	frequencies_format, " frequencies"
};

static int compare_khz(const void *left, const void *right)
{
	const __u32 *a = left, *b = right;

	return (*a > *b) - (*a < *b);
}

/* The region's limits and step say it all then. */
static bool evenly_spaced(const union argument *arg)
{
	struct rfid_thingmagic_channels sorted = arg->channels;
	__u32 i;

	qsort(sorted.khz, sorted.count, sizeof(*sorted.khz), compare_khz);
	for (i = 2; i < sorted.count; i++)
		if (sorted.khz[i] - sorted.khz[i - 1] != sorted.khz[1] - sorted.khz[0])
			return false;
	return true;
}

const struct setting thingmagic_settings[] = {
	{ "channels-khz", "the frequencies to hop over, within the region",
	  RFID_IOC_THINGMAGIC_GET_CHANNELS, RFID_IOC_THINGMAGIC_SET_CHANNELS,
	  MEMBERS(MEMBER("", kind_frequencies, channels.khz, LEN(channels.count))),
	  .implied = evenly_spaced },
	{ "link", "the Gen2 link of the M6e family; a miller of 1 is FM0",
	  RFID_IOC_THINGMAGIC_GET_LINK, RFID_IOC_THINGMAGIC_SET_LINK,
	  MEMBERS(NUMBER("miller", gen2_link.miller), NUMBER("khz", gen2_link.link_khz),
		  NUMBER("tari-ns", gen2_link.tari_ns)) },
	{ "options", "how the module works",
	  RFID_IOC_THINGMAGIC_GET_OPTIONS, RFID_IOC_THINGMAGIC_SET_OPTIONS,
	  MEMBERS(NUMBER("power-saving", module_options.power_saving),
		  SWITCH("temperature-check", module_options.temperature_check),
		  SWITCH("highest-rssi", module_options.highest_rssi)) },
	{ "connected-antennas", "the ports on which it finds an antenna",
	  RFID_IOC_THINGMAGIC_GET_CONNECTED, 0, VALUE(kind_set), UNSAVED },
	{}
};

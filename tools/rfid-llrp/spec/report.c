// SPDX-License-Identifier: GPL-2.0
/* The records that wait for an RO_ACCESS_REPORT. */

#include <err.h>
#include <stdint.h>

#include "spec/spec.h"

#define MAX_RECORDS	4096
#define WARN_PERCENT	80
#define EPC_96_SIZE	12
#define NO_RSSI		INT16_MIN

/* Reads are merged if they agree in all of this. What was not selected is 0. */
struct key {
	__u8 epc[RFID_ID_SIZE];
	__u32 epc_len, selector, epc_selector;
	__u32 rospec, spec_index, inventory, antenna, accessspec;
	__u32 results_len;
};

static struct record {
	struct key key;
	const __u8 *results;
	__u64 first_ns, last_ns;
	__u32 count, channel;
	int rssi, pc;
} records[MAX_RECORDS];
static size_t held;

static __u8 results[256 * 1024];
static size_t results_len;

/* The client has been told of a loss, and has got no report since. */
static bool losing;

struct report_spec report_default;

struct report_spec report_spec_in(const struct param *parent)
{
	const struct param *spec = decode_find(parent, P_REPORT_SPEC);
	const struct param *selector = decode_find(spec, P_SELECTOR);
	const struct param *epc = decode_find(selector, P_EPC_SELECTOR);

	if (!spec)
		return report_default;
	return (struct report_spec){
		spec->trigger.type, spec->trigger.value, selector->value, epc ? epc->value : 0
	};
}

void report_loss(const char *why)
{
	if (losing)
		return;
	losing = true;
	warnx("reads are being lost: %s", why);
	notify_always(P_BUFFER_OVERFLOW);
}

static void put_record(const struct record *record)
{
	const struct key *key = &record->key;
	__u32 selector = key->selector;

	encode_open(P_TAG_REPORT);
	if (key->epc_len == EPC_96_SIZE) {
		encode_put(P_EPC_96);
		encode_bytes(key->epc, key->epc_len);
	} else {
		encode_put(P_EPC_DATA, 8 * key->epc_len, key->epc);
	}
	if (selector & SELECT_ROSPEC)
		encode_put(P_ROSPEC_ID, key->rospec);
	if (selector & SELECT_SPEC_INDEX)
		encode_put(P_SPEC_INDEX, key->spec_index);
	if (selector & SELECT_INVENTORY)
		encode_put(P_INVENTORY_ID, key->inventory);
	if (selector & SELECT_ANTENNA)
		encode_put(P_ANTENNA_ID, key->antenna);
	if (selector & SELECT_RSSI && record->rssi != NO_RSSI)
		encode_put(P_PEAK_RSSI, record->rssi);
	if (selector & SELECT_CHANNEL && record->channel)
		encode_put(P_CHANNEL, record->channel);
	if (selector & SELECT_FIRST_SEEN)
		encode_time(P_FIRST_SEEN, record->first_ns);
	if (selector & SELECT_LAST_SEEN)
		encode_time(P_LAST_SEEN, record->last_ns);
	if (selector & SELECT_COUNT)
		encode_put(P_SEEN_COUNT, record->count);
	if (key->epc_selector & SELECT_PC && record->pc >= 0)
		encode_put(P_PC, record->pc);
	if (selector & SELECT_ACCESSSPEC)
		encode_put(P_ACCESSSPEC_ID, key->accessspec);
	encode_bytes(record->results, key->results_len);
	encode_close();
}

void report_clear(void)
{
	held = 0;
	results_len = 0;
	losing = false;
}

void report_put(const struct param *unused)
{
	for (size_t i = 0; i < held; i++)
		put_record(&records[i]);
	report_clear();
}

void report_flush(void)
{
	if (!held)
		return;
	if (client_is_behind()) {
		report_loss("the client reads too slowly");
		report_clear();
		losing = true;
		return;
	}
	encode_begin(LLRP_VERSION, M_REPORT, client_next_id());
	report_put(NULL);
	client_send();
}

static struct key key_of(const struct report_spec *spec, const struct sighting *sighting)
{
	const struct rfid_tag *tag = &sighting->event->tag;
	struct key key = {
		.epc_len = tag->id_len,
		.selector = spec->selector,
		.epc_selector = spec->epc_selector,
		.rospec = spec->selector & SELECT_ROSPEC ? sighting->rospec : 0,
		.spec_index = spec->selector & SELECT_SPEC_INDEX ? sighting->spec_index : 0,
		.inventory = spec->selector & SELECT_INVENTORY ? sighting->inventory : 0,
		.antenna = spec->selector & SELECT_ANTENNA ? sighting->antenna : 0,
		.accessspec = spec->selector & SELECT_ACCESSSPEC ? sighting->accessspec : 0,
		.results_len = sighting->results.count,
	};

	memcpy(key.epc, tag->id, tag->id_len);
	return key;
}

/* An unknown scale is only moved into range, so that stronger stays larger. */
static int rssi_of(const struct rfid_tag *tag)
{
	if (tag->flags & RFID_TAG_RSSI)
		return MIN(MAX(tag->rssi_dbm, INT8_MIN), INT8_MAX);
	return tag->flags & RFID_TAG_RSSI_RAW ? tag->rssi_raw + INT8_MIN : NO_RSSI;
}

/* Its place in the table of the capabilities, or 0. */
static unsigned int channel_of(const struct rfid_tag *tag)
{
	__u32 above = tag->frequency_khz - reader.region.min_khz;
	__u32 step = reader.region.step_khz ?: 1;

	if (!(tag->flags & RFID_TAG_FREQUENCY) || above % step || above / step >= reader.channels)
		return 0;
	return above / step + 1;
}

/* Returns NULL if a new one is needed, and there is no room. */
static struct record *record_for(const struct key *key, const struct sighting *sighting,
				 __u32 reads)
{
	const struct vector *new = &sighting->results;
	struct record *record;

	for (record = records; record < records + held; record++)
		if (!memcmp(&record->key, key, sizeof(*key)) &&
		    (!new->count || !memcmp(record->results, new->data, new->count)) &&
		    record->count + reads <= UINT16_MAX)
			return record;
	if (held == MAX_RECORDS || new->count > sizeof(results) - results_len)
		return NULL;

	record = &records[held++];
	*record = (struct record){
		.key = *key, .results = results + results_len, .rssi = NO_RSSI,
		.first_ns = sighting->event->timestamp_ns,
	};
	if (new->count)
		memcpy(results + results_len, new->data, new->count);
	results_len += new->count;
	if (held == MAX_RECORDS * WARN_PERCENT / 100)
		notify(BIT(EVENT_BUFFER), P_BUFFER_WARNING, WARN_PERCENT);
	return record;
}

void report_add(const struct report_spec *spec, const struct sighting *sighting)
{
	const struct rfid_tag *tag = &sighting->event->tag;
	__u32 reads = tag->flags & RFID_TAG_READS ? MIN(MAX(tag->reads, 1), UINT16_MAX) : 1;
	bool unasked = spec->trigger != REPORT_ON_REQUEST;
	struct key key = key_of(spec, sighting);
	struct record *record;

	/* An early report is better than a loss. */
	if (unasked && (held == MAX_RECORDS || results_len > sizeof(results) / 2))
		report_flush();
	record = record_for(&key, sighting, reads);
	if (!record) {
		report_loss("the client has not asked for its report");
		return;
	}

	record->last_ns = sighting->event->timestamp_ns;
	record->count += reads;
	record->rssi = MAX(record->rssi, rssi_of(tag));
	record->channel = channel_of(tag);
	record->pc = tag->flags & RFID_TAG_PC ? tag->pc : -1;
	if (unasked && spec->count && held >= spec->count)
		report_flush();
}

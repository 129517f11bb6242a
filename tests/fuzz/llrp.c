// SPDX-License-Identifier: GPL-2.0
/*
 * rfid-llrp's decoder, and all that acts on what it decodes. An input is a client's stream.
 * This file stands in for the socket, the clock and the device, which always has a tag in view.
 */

#include <assert.h>
#include <err.h>
#include <fcntl.h>

#include "llrp.h"

/* From one request to the next. */
#define STEPS		3
#define STEP_NS		(300 * NS_PER_MS)

static __u64 now_ns;
static unsigned int queued, replies;
static __u32 power, levels;

__u64 event_now_ns(void)
{
	return now_ns;
}

int event_set_queue(const struct device *dev, struct rfid_queue *queue)
{
	return 0;
}

const struct rfid_event *event_next(struct event_cursor *cursor)
{
	if (!queued)
		return NULL;
	cursor->events[0] = (struct rfid_event){ .type = RFID_EVENT_ROUND };
	if (--queued)
		cursor->events[0] = (struct rfid_event){
			.type = RFID_EVENT_TAG,
			.tag = { .antennas = queued, .id_len = queued > 1 ? 12 : RFID_EPC_MAX },
		};
	return cursor->events;
}

int device_find(const char *paths[DEVICE_MAX], unsigned int *count)
{
	abort();
}

int device_open(struct device *dev, const char *path, bool events)
{
	*dev = (struct device){ .fd = open(path, O_RDONLY) };
	return 0;
}

bool device_supports(const struct rfid_info *info, unsigned long request)
{
	return request != RFID_IOC_GET_PORT_POWER;
}

int device_ioctl(const struct device *dev, unsigned long request, void *argument)
{
	struct rfid_access *access = argument;
	struct rfid_value *value = argument;

	switch (request) {
	case RFID_IOC_GET_LINE:
		((struct rfid_line *)argument)->state = RFID_STATE_READY;
		break;
	case RFID_IOC_GET_INFO:
		*(struct rfid_info *)argument = (struct rfid_info){
			.antennas = 4, .power_max_dbm = 30, .gpio_inputs = 0x3, .gpio_outputs = 0xc,
			.features = RFID_FEATURE_BLOCK_WRITE,
		};
		break;
	case RFID_IOC_GET_GPIO:
		((struct rfid_gpio *)argument)->levels = levels++;
		break;
	case RFID_IOC_GET_POWER:
		value->value = power;
		break;
	case RFID_IOC_SET_POWER:
		assert(value->value <= 30);
		power = value->value;
		break;
	case RFID_IOC_READ:
	case RFID_IOC_WRITE:
		assert(access->count <= RFID_ACCESS_MAX_WORDS && access->target.epc_len <= 62);
		access->done = access->count;
		break;
	case RFID_IOC_KILL:
		assert(opspec_allowed & ALLOW_KILL);
	}
	return 0;
}

/* Its parameters must fill a message exactly. */
void client_send(void)
{
	struct vector message = encode_end();
	unsigned int type = decode_number(message.data, 2) % BIT(LLRP_VERSION_SHIFT);
	size_t at = LLRP_HEADER_SIZE + (type == M_CUSTOM ? 5 : 0);

	while (at < message.count) {
		assert(decode_number(message.data + at + 2, 2) >= 4);
		at += decode_number(message.data + at + 2, 2);
	}
	assert(at == message.count);
	replies += type != M_REPORT && type != M_EVENT;
}

__u32 client_next_id(void)
{
	return 0;
}

bool client_is_behind(void)
{
	return false;
}

void client_keep_alive(__u32 period_ms)
{
}

void warnx(const char *format, ...)
{
}

int fuzz_one(const __u8 *data, size_t size)
{
	enum after after = STAY_OPEN;
	size_t len;

	now_ns = NS_PER_S;
	levels = 0;
	power = 20;
	reader.path = "/dev/null";
	opspec_allowed = ALLOW_WRITE | ALLOW_LOCK | (size % 2 ? ALLOW_KILL : 0);
	assert(!reader_open());
	config_reset();

	for (; size >= LLRP_HEADER_SIZE && after == STAY_OPEN; data += len, size -= len) {
		len = decode_length(data);
		if (len < LLRP_HEADER_SIZE || len > MIN(size, MAX_REQUEST))
			len = LLRP_HEADER_SIZE;
		replies = 0;
		after = request_serve((struct vector){ data, len });
		assert(replies <= 1);
		for (int step = 0; step < STEPS; step++) {
			now_ns += STEP_NS;
			queued = 3;
			rospec_step(&(__u64){ NEVER });
		}
	}
	config_reset();
	borrow_return();
	return 0;
}

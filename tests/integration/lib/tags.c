// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "caller.h"
#include "tags.h"

#define EPC_SIZE	12

struct rfid_target tag_target(unsigned int reader, unsigned int number)
{
	return (struct rfid_target){
		.by = RFID_TARGET_EPC,
		.epc_len = EPC_SIZE,
		.epc = { 0x30, 0x34, 0xf4, 0xe4, 0xe4, 0x0c, 0x0e, 0x40,
			 reader, number >> 16, number >> 8, number },
	};
}

struct rfid_access tag_word(unsigned int reader, unsigned int number, unsigned int word)
{
	return (struct rfid_access){
		.target = tag_target(reader, number), .bank = RFID_BANK_USER,
		.word = word, .count = 1,
	};
}

unsigned int tag_number(const struct rfid_event *event, unsigned int reader)
{
	const __u8 *id = event->tag.id;
	unsigned int number = id[EPC_SIZE - 2] << 8 | id[EPC_SIZE - 1];

	if (event->tag.id_len != EPC_SIZE || memcmp(id, tag_target(reader, number).epc, EPC_SIZE))
		FAIL("reader %u has no tag %s", reader, event_text(event));
	return number;
}

char *tag_list(unsigned int count)
{
	return text("%s%sepc=%s", count > 1 ? tag_list(count - 1) : "", count > 1 ? " " : "",
		    hex_text(tag_target(0, count).epc, EPC_SIZE));
}

unsigned int tags_for(const struct protocol *protocol, unsigned int count)
{
	return protocol->unaimed ? 1 : count;
}

void tag_single_out(const struct sim *sim, const struct protocol *protocol, unsigned int number,
		    unsigned int count)
{
	for (; protocol->unaimed && count; count--)
		if (count != number)
			sim_ask(sim, "remove #%u", count);
}

int rounds_start(const struct port *port)
{
	int owner = port_open(port, O_WRONLY);

	CALL(owner, RFID_IOC_START_INVENTORY, &(struct rfid_inventory){});
	return owner;
}

char *rounds_resume(int fd)
{
	struct rfid_line line;
	char *most = "";

	CALL(fd, RFID_IOC_GET_LINE, &line);
	WAIT_FOR(!event_next_of(fd, RFID_EVENT_ROUND).round.error);
	/* A round of a run is a stretch of time, which can end between two tags. */
	for (int i = protocol_named(line.protocol)->runs ? 3 : 1; i; i--) {
		char *tags = events_of_round(fd, NULL);

		most = strlen(tags) > strlen(most) ? tags : most;
	}
	return most;
}

char *borrow_antenna(const struct sim *sim, const struct port *port)
{
	struct rfid_inventory two = { .flags = RFID_INVENTORY_ANTENNAS, .antennas = 0x6 };
	char *before;

	CHECK_ERRNO(set_value(port->fd, RFID_IOC_SET_ANTENNAS, 0x8), 0);
	before = sim_settings(sim);
	sim_ask(sim, "stats clear");
	CALL(port->fd, RFID_IOC_START_INVENTORY, &two);
	WAIT_FOR(sim_stat(sim, "rounds"));
	CHECK(strcmp(sim_settings(sim), before));
	return before;
}

char *borrow_match(const struct sim *sim, const struct port *port)
{
	const struct protocol *protocol = protocol_named(port_line(port).protocol);
	struct rfid_access word = tag_word(0, 1, 0);
	char *before = sim_settings(sim);

	sim_ask(sim, "delay 1000 %s", protocol->read_opcode);
	caller_start(port->fd, RFID_IOC_READ, &word);
	WAIT_FOR(strcmp(sim_settings(sim), before));
	return before;
}

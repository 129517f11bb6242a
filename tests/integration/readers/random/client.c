// SPDX-License-Identifier: GPL-2.0
/* Two clients at once. Each has a file of its own on the device, or is rfidctl. */
#include <pthread.h>
#include <semaphore.h>
#include <unistd.h>

#include "random.h"

#define LISTEN_MS	40

static const unsigned long requests[KINDS] = {
	RFID_IOC_READ, RFID_IOC_WRITE, RFID_IOC_ERASE, RFID_IOC_WRITE_EPC, RFID_IOC_LOCK,
	RFID_IOC_KILL, RFID_IOC_INVENTORY, RFID_IOC_START_INVENTORY,
};

static int files[CLIENTS];
static struct operation *current;
static bool streams;
static sem_t begun, ended;

static void take_tags(int fd, struct operation *op)
{
	struct rfid_event events[16];
	ssize_t size;

	while ((size = read(fd, events, sizeof(events))) > 0)
		for (struct rfid_event *event = events; (size -= sizeof(*event)) >= 0; event++)
			if (op && event->type == RFID_EVENT_TAG && op->seen < MAX_SEEN)
				op->tags[op->seen++] = event->tag;
}

/* What a reader streams before the inventory starts, or after it stops, is not filtered. */
static void perform(unsigned int client)
{
	struct operation *op = &current[client];
	int fd = files[client];

	if (op->by_rfidctl)
		return;
	if (op->delay_ms)
		sleep_ms(op->delay_ms);
	if (op->kind >= ROUND)
		take_tags(fd, NULL);
	op->error = call(fd, requests[op->kind], &op->cmd);
	op->may_have_happened = op->cmd.result & RFID_RESULT_MAY_HAVE_HAPPENED;
	if (op->kind == ROUND && !streams)
		take_tags(fd, op);
	if (op->kind != LISTEN || op->error)
		return;
	if (streams)
		take_tags(fd, NULL);
	sleep_ms(LISTEN_MS);
	take_tags(fd, op);
	op->error = call(fd, RFID_IOC_STOP_INVENTORY, NULL);
	/* The tags of the round under way are still to come, and a command waits for them. */
	if (!streams)
		set_value(fd, RFID_IOC_PING, 500);
}

static void *second_client(void *arg)
{
	while (!sem_wait(&begun)) {
		perform(1);
		sem_post(&ended);
	}
	return NULL;
}

void client_open(const struct port *port)
{
	static pthread_t thread;

	for (int *fd = files; fd < files + CLIENTS; fd++) {
		*fd = port_open(port, O_RDWR | O_NONBLOCK);
		CALL(*fd, RFID_IOC_SET_QUEUE, &(struct rfid_queue){ .flags = RFID_QUEUE_OWN });
	}
	if (thread)
		return;
	CHECK_SYS(sem_init(&begun, 0, 0));
	CHECK_SYS(sem_init(&ended, 0, 0));
	CHECK_ERRNO(pthread_create(&thread, NULL, second_client, NULL), 0);
}

/* Returns when both are through. */
void client_run(struct operation *ops, bool streaming)
{
	pid_t pids[CLIENTS] = {};

	current = ops;
	streams = streaming;
	for (unsigned int i = 0; i < CLIENTS; i++)
		if (ops[i].by_rfidctl)
			pids[i] = rfidctl_start(&ops[i], i);
	sem_post(&begun);
	perform(0);
	CHECK_SYS(sem_wait(&ended));
	for (unsigned int i = 0; i < CLIENTS; i++)
		if (pids[i])
			rfidctl_finish(&ops[i], i, pids[i]);
}

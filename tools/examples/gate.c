// SPDX-License-Identifier: GPL-2.0
/*
 * Open a gate for the EPCs given, on any reader that has a relay or an output.
 *
 *	cc gate.c -o gate
 *	./gate /dev/rfid0 3034F4D2A8607B4000003039
 *
 * Anyone can copy an EPC, so this is a convenience and not a lock.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/rfid.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define OPEN_S		1
#define HOLD_OFF_NS	4000000000ULL

static struct rfid_info info;
static int fd;

/* Switches the first relay, or else the first output pin. */
static void drive(bool on)
{
	struct rfid_relay relay = { .closed = on ? info.relays & -info.relays : 0 };
	struct rfid_gpio gpio = { .mask = info.gpio_outputs & -info.gpio_outputs };

	gpio.levels = on ? gpio.mask : 0;
	if (info.features & RFID_FEATURE_RELAY_LATCH ? ioctl(fd, RFID_IOC_SET_RELAY, &relay) :
						       ioctl(fd, RFID_IOC_SET_GPIO, &gpio))
		warn("cannot %s the gate", on ? "open" : "close");
}

static void open_gate(void)
{
	struct rfid_relay pulse = { .closed = 1, .pulse_ms = 1000 * OPEN_S };
	sigset_t all, old;

	/* Best of all: the reader ends a pulse whatever becomes of this program. */
	if (info.features & RFID_FEATURE_RELAY_PULSE) {
		if (ioctl(fd, RFID_IOC_SET_RELAY, &pulse))
			warn("cannot open the gate");
		return;
	}
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &old);
	drive(true);
	sleep(OPEN_S);
	drive(false);
	sigprocmask(SIG_SETMASK, &old, NULL);
}

static const char *find(char **allowed, const struct rfid_tag *tag)
{
	char epc[2 * RFID_ID_SIZE + 1] = "";
	int i;

	for (i = 0; i < tag->id_len; i++)
		sprintf(epc + 2 * i, "%02X", tag->id[i]);
	while (*allowed && strcasecmp(*allowed, epc))
		allowed++;
	/* A tag out of the reader's buffer is history, not a visitor. */
	return tag->id_type == RFID_ID_EPC && !(tag->flags & RFID_TAG_STORED) ? *allowed : NULL;
}

int main(int argc, char **argv)
{
	struct rfid_queue queue = { .ignore = 1 << RFID_EVENT_ROUND };
	struct rfid_inventory inventory = { .duty_percent = 50 };
	struct rfid_event event;
	__u64 not_before = 0;
	const char *epc;

	if (argc < 3)
		errx(2, "usage: gate DEVICE EPC...");
	fd = open(argv[1], O_RDWR);
	if (fd < 0 || ioctl(fd, RFID_IOC_GET_INFO, &info) || ioctl(fd, RFID_IOC_SET_QUEUE, &queue))
		err(1, "%s", argv[1]);
	if (!info.relays && !info.gpio_outputs)
		errx(1, "%s has neither a relay nor an output", argv[1]);
	if (ioctl(fd, RFID_IOC_START_INVENTORY, &inventory))
		err(1, "%s", argv[1]);

	while (read(fd, &event, sizeof(event)) > 0) {
		if (event.type == RFID_EVENT_READER_LOST)
			warnx("the reader has stopped answering");
		if (event.type != RFID_EVENT_TAG || event.timestamp_ns < not_before)
			continue;
		epc = find(argv + 2, &event.tag);
		if (!epc)
			continue;
		printf("opening for %s\n", epc);
		fflush(stdout);
		open_gate();
		not_before = event.timestamp_ns + HOLD_OFF_NS;
	}
	err(1, "%s", argv[1]);
}

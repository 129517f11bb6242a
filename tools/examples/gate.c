// SPDX-License-Identifier: GPL-2.0
/*
 * Open a gate whenever one of the EPCs given arrives, on any reader that has
 * a relay or an output.
 *
 *	cc gate.c -o gate
 *	./gate /dev/rfid0 3034F4D2A8607B4000003039
 *
 * Anyone can copy an EPC, so this is a convenience and not a lock.
 */
#include <ctype.h>
#include <err.h>
#include <fcntl.h>
#include <linux/rfid.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define OPEN_MS		1000
/* A tag that was unseen for this long has left. It must be more than two rounds. */
#define GONE_NS		3000000000ULL

/* A tag that may come in. */
struct pass {
	const char *text;
	char epc[2 * RFID_ID_SIZE + 1];
	__u64 gone_ns;		/* when it will have left, unless it is seen again */
};

/* Hex digits, with the spaces, colons or dashes that people put between them. */
static void parse_pass(struct pass *pass, const char *text)
{
	size_t len = 0;

	pass->text = text;
	for (text += strncasecmp(text, "0x", 2) ? 0 : 2; *text; text++) {
		if (isxdigit((unsigned char)*text) && len < sizeof(pass->epc) - 1)
			pass->epc[len++] = *text;
		else if (!strchr(" :-", *text))
			break;
	}
	if (*text || !len || len % 4)
		errx(2, "'%s' is not an EPC: whole words of four hex digits", pass->text);
}

static struct pass *find(struct pass *pass, const struct rfid_tag *tag)
{
	char epc[2 * RFID_ID_SIZE + 1] = "";
	int i;

	/* A tag out of the reader's buffer is history, not a visitor. */
	if (tag->id_type != RFID_ID_EPC || tag->flags & RFID_TAG_STORED)
		return NULL;
	for (i = 0; i < tag->id_len; i++)
		sprintf(epc + 2 * i, "%02X", tag->id[i]);
	while (pass->text && strcasecmp(pass->epc, epc))
		pass++;
	return pass->text ? pass : NULL;
}

int main(int argc, char **argv)
{
	struct rfid_queue queue = { .ignore = 1 << RFID_EVENT_ROUND };
	struct rfid_inventory inventory = { .duty_percent = 50 };
	struct rfid_pulse pulse = { .cmd.flags = RFID_CMD_DRY_RUN, .ms = OPEN_MS };
	struct rfid_event event;
	struct pass *passes, *pass;
	int fd, i;

	if (argc < 3)
		errx(2, "usage: gate DEVICE EPC...");
	passes = calloc(argc, sizeof(*passes));
	if (!passes)
		err(1, NULL);
	for (i = 2; i < argc; i++)
		parse_pass(&passes[i - 2], argv[i]);
	fd = open(argv[1], O_RDWR);
	if (fd < 0 || ioctl(fd, RFID_IOC_SET_QUEUE, &queue))
		err(1, "%s", argv[1]);
	if (ioctl(fd, RFID_IOC_PULSE, &pulse))
		err(1, "%s cannot pulse a relay or an output", argv[1]);
	pulse.cmd.flags = 0;
	if (ioctl(fd, RFID_IOC_START_INVENTORY, &inventory))
		err(1, "%s", argv[1]);

	while (read(fd, &event, sizeof(event)) > 0) {
		if (event.type == RFID_EVENT_READER_LOST)
			warnx("the reader has stopped answering");
		pass = event.type == RFID_EVENT_TAG ? find(passes, &event.tag) : NULL;
		if (!pass)
			continue;
		if (event.timestamp_ns >= pass->gone_ns) {
			printf("opening for %s\n", pass->text);
			fflush(stdout);
			/* The gate closes again even if this program dies. */
			if (ioctl(fd, RFID_IOC_PULSE, &pulse))
				warn("cannot open the gate");
		}
		pass->gone_ns = event.timestamp_ns + GONE_NS;
	}
	err(1, "%s", argv[1]);
}

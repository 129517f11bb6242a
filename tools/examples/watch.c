// SPDX-License-Identifier: GPL-2.0
/*
 * Print the tags of several readers, with epoll.
 *
 *	cc watch.c -o watch
 *	./watch /dev/rfid0 /dev/rfid1
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/rfid.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <unistd.h>

struct reader {
	const char *path;
	int fd;
};

static void start(struct reader *reader, int epoll)
{
	struct epoll_event wanted = { .events = EPOLLIN, .data.ptr = reader };
	struct rfid_inventory inventory = { 0 };
	struct rfid_info info = { 0 };

	/* The inventory ends when the file is closed, however the program ends. */
	reader->fd = open(reader->path, O_RDONLY | O_NONBLOCK);
	if (reader->fd < 0 || ioctl(reader->fd, RFID_IOC_GET_INFO, &info) ||
	    ioctl(reader->fd, RFID_IOC_START_INVENTORY, &inventory) ||
	    epoll_ctl(epoll, EPOLL_CTL_ADD, reader->fd, &wanted))
		err(1, "%s", reader->path);
	printf("%s is %s\n", reader->path, info.protocol);
}

static void show(const struct reader *reader, const struct rfid_event *event)
{
	int i;

	if (event->type == RFID_EVENT_OVERFLOW)
		warnx("%s: %llu events lost", reader->path, (unsigned long long)event->lost);
	if (event->type == RFID_EVENT_READER_LOST)
		warnx("%s: the reader has stopped answering", reader->path);
	if (event->type != RFID_EVENT_TAG)
		return;

	printf("%s ", reader->path);
	for (i = 0; i < event->tag.id_len; i++)
		printf("%02X", event->tag.id[i]);
	if (event->tag.flags & RFID_TAG_RSSI)
		printf(" %d dBm", event->tag.rssi_dbm);
	putchar('\n');
}

/* Returns 0 when the device has gone. */
static int serve(const struct reader *reader)
{
	struct rfid_event events[32];
	ssize_t size = read(reader->fd, events, sizeof(events));
	size_t i;

	if (size < 0 && errno != EAGAIN) {
		warn("%s", reader->path);
		close(reader->fd);
		return 0;
	}
	for (i = 0; size > 0 && i < size / sizeof(*events); i++)
		show(reader, &events[i]);
	return 1;
}

int main(int argc, char **argv)
{
	struct reader *readers = calloc(argc, sizeof(*readers));
	int epoll = epoll_create1(0), left = argc - 1, i;
	struct epoll_event ready;

	if (argc < 2)
		errx(2, "usage: watch DEVICE...");
	if (!readers || epoll < 0)
		err(1, "cannot start");
	setvbuf(stdout, NULL, _IOLBF, 0);
	for (i = 1; i < argc; i++) {
		readers[i].path = argv[i];
		start(&readers[i], epoll);
	}
	while (left)
		if (epoll_wait(epoll, &ready, 1, -1) == 1 && !serve(ready.data.ptr))
			left--;
	free(readers);
	return 1;
}

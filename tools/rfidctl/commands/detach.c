// SPDX-License-Identifier: GPL-2.0
/* detach: remove a device, and end the ldattach that would go on holding its port. */
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "commands/commands.h"

#define MAX_HOLDERS	16
/* ldattach opens little besides the port. */
#define MAX_FD		64

static const char *named;

static const struct field detach_operand[] = {
	{ "TTY", NULL, &kind_string, AT(named) }, {}
};

/* The name of the device behind an open tty, or "". */
static const char *device_of(int tty)
{
	__u32 index;

	return isatty(tty) && !ioctl(tty, RFID_TIOC_GET_INDEX, &index) ? format("rfid%u", index) :
									 "";
}

static const char *chosen_device(void)
{
	char name[DEVICE_NAME_SIZE];
	const char *device;
	int tty;

	if (!named)
		return reader_only_path();
	if (options.device_count)
		die_usage("name either the port or, with -d, its device");
	if (device_name(named, name) != ENOTTY)
		return named;

	tty = open(named, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (tty < 0)
		die("cannot open %s: %m%s", named,
		    errno == EACCES && geteuid() ? "; use sudo" : "");
	device = device_of(tty);
	close(tty);
	if (!*device)
		die("%s is not attached; 'rfidctl list' shows the devices", named);
	return device;
}

/* Its own descriptors are asked, since the same path may be another mount's pty here. */
static bool holds(int process, const struct device *dev)
{
	bool found = false;
	int fd, copy;

	for (fd = 0; fd < MAX_FD && !found; fd++) {
		copy = syscall(SYS_pidfd_getfd, process, fd, 0);
		if (copy < 0)
			continue;
		found = !strcmp(device_of(copy), dev->name);
		close(copy);
	}
	return found;
}

static bool is_ldattach(const char *comm_path)
{
	FILE *file = fopen(comm_path, "re");
	char name[32];
	bool is = file && fgets(name, sizeof(name), file) && !strcmp(name, "ldattach\n");

	if (file)
		fclose(file);
	return is;
}

/* Fills @holders with descriptors of processes, and returns their number. */
static size_t find_holders(const struct device *dev, int holders[MAX_HOLDERS])
{
	size_t count = 0, i;
	glob_t paths;
	int process;

	if (glob("/proc/[0-9]*/comm", GLOB_NOSORT, NULL, &paths))
		return 0;
	for (i = 0; i < paths.gl_pathc && count < MAX_HOLDERS; i++) {
		if (!is_ldattach(paths.gl_pathv[i]))
			continue;
		process = syscall(SYS_pidfd_open, atoi(paths.gl_pathv[i] + strlen("/proc/")), 0);
		if (process >= 0 && holds(process, dev))
			holders[count++] = process;
		else if (process >= 0)
			close(process);
	}
	globfree(&paths);
	return count;
}

static void run_detach(union argument *arg)
{
	int holders[MAX_HOLDERS];
	struct device dev;
	size_t count;

	reader_open_path(&dev, chosen_device(), false);
	count = find_holders(&dev, holders);
	reader_ioctl(&dev, RFID_IOC_DETACH, NULL);
	while (count--)
		syscall(SYS_pidfd_send_signal, holders[count], SIGTERM, NULL, 0);
}

const struct command detach_commands[] = {
	{ "detach", "remove a device, however it was attached",
	  "detach\ndetach -d rfid1\ndetach /dev/ttyUSB0", run_detach, .operand = detach_operand },
	{}
};

// SPDX-License-Identifier: GPL-2.0
/* The kernel, the driver and the adapter. Names of hosts and serial numbers stay out. */
#include <glob.h>
#include <limits.h>
#include <sys/utsname.h>

#include "selftest/selftest.h"

/* The first line of a file, or "". */
static const char *attribute(const char *directory, const char *name)
{
	FILE *file = fopen(format("%s/%s", directory, name), "re");
	char text[DEVICE_TEXT_SIZE] = "";

	if (!file)
		return "";
	if (!fgets(text, sizeof(text), file))
		*text = '\0';
	fclose(file);
	return format("%.*s", (int)strcspn(text, "\n"), text);
}

void system_note_versions(void)
{
	const char *version, *source;
	struct utsname system = {};

	uname(&system);
	finding_add(RESULT_NOTE, "rfidctl", VERSION);
	finding_add(RESULT_NOTE, "kernel",
		    format("%s %s %s", system.release, system.machine, system.version));
	version = attribute("/sys/module/rfid", "version");
	source = attribute("/sys/module/rfid", "srcversion");
	finding_add(RESULT_NOTE, "driver", !device_module_loaded() ? "not loaded" :
		    format("%s, source %s", *version ? version : "no version",
			   *source ? source : "unknown"));
}

/* @tty is the kernel's name for it. */
void system_note_adapter(const char *tty)
{
	char device[PATH_MAX], driver[PATH_MAX], text[FORMAT_SIZE / 2], *slash;

	if (!realpath(format("/sys/class/tty/%s/device", tty), device))
		return finding_add(RESULT_NOTE, "adapter", format("%s, no hardware", tty));
	snprintf(text, sizeof(text), "%.64s, driver %.64s", tty,
		 realpath(format("%s/driver", device), driver) ? basename(driver) : "unknown");

	while (!*attribute(device, "idVendor") && (slash = strrchr(device, '/')))
		*slash = '\0';
	finding_add(RESULT_NOTE, "adapter", !*device ? text :
		    format("%s, USB %s:%s version %s, %s", text, attribute(device, "idVendor"),
			   attribute(device, "idProduct"), attribute(device, "bcdDevice"),
			   attribute(device, "product")));
}

/* Every port that has hardware. None is opened. */
void system_note_ports(void)
{
	glob_t paths;
	size_t i;

	if (glob("/sys/class/tty/*/device", 0, NULL, &paths))
		return;
	for (i = 0; i < paths.gl_pathc; i++) {
		*strrchr(paths.gl_pathv[i], '/') = '\0';
		/* A UART of type 0 is only a name. */
		if (strcmp(attribute(paths.gl_pathv[i], "type"), "0"))
			system_note_adapter(basename(paths.gl_pathv[i]));
	}
	globfree(&paths);
}

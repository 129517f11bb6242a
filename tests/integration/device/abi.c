// SPDX-License-Identifier: GPL-2.0
/* vm: 32bit */
/*
 * The files in abi/, and each protocol's abi.c, pin the interface when they are compiled.
 * This checks that they leave nothing out, and that the driver has those ioctls and no others.
 */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "script.h"
#include "system.h"

/* The pin that a line of a header calls for, or NULL. @type is the structure that it is in. */
static const char *pin_for(const char *line, char type[64])
{
	char name[64], after;

	if (sscanf(line, "struct %63[a-z0-9_] %c", type, &after) == 2)
		return text("SIZE(%s,", type);
	if (line[0] == '}')
		type[0] = '\0';
	if (sscanf(line, "#define RFID_%63[A-Z0-9_]%c", name, &after) == 2 && isspace(after))
		return text("VALUE(RFID_%s,", name);
	if (sscanf(line, " RFID_%63[A-Z0-9_] %c", name, &after) == 2 && after == '=')
		return text("VALUE(RFID_%s,", name);
	if (type[0] && strchr(line, ' ') && sscanf(strrchr(line, ' '), " %63[a-z0-9_]", name) == 1)
		return text("OFFSET(%s, %s,", type, name);
	return NULL;
}

static void test_complete(const void *arg)
{
	char *pins = abi_pins(), *rest = sources("uapi/linux/*.h");
	unsigned int count = 0;
	char type[64] = "";

	while (rest) {
		const char *pin = pin_for(strsep(&rest, "\n"), type);

		if (pin && !strstr(pins, pin))
			FAIL("abi/ lacks %s ...)", pin);
		count += !!pin;
	}
	CHECK(count > 700);
}

/* Without an argument, an ioctl that exists can only fail for another reason. */
static void test_numbers(const void *arg)
{
	const char *at = abi_pins();
	int fd = script_fd(script_start(protocol_named("dl6960"), NULL));
	bool used[256] = {};
	unsigned int request;

	for (; (at = strstr(at, "VALUE(RFID_IOC_")); at++) {
		if (sscanf(at, "%*s 0x%x", &request) != 1)
			continue;
		tap_step("%.*s", (int)strcspn(at, "\n"), at);
		CHECK(!used[_IOC_NR(request)]);
		used[_IOC_NR(request)] = true;
		/* That one needs no argument, and must come last. */
		CHECK(request == RFID_IOC_DETACH || call(fd, request, NULL) != ENOTTY);
		CHECK_ERRNO(call(fd, request + (4 << _IOC_SIZESHIFT), NULL), ENOTTY);
	}
	CHECK(used[_IOC_NR(RFID_IOC_GET_INFO)]);
	for (unsigned int nr = 0; nr < ARRAY_SIZE(used); nr++) {
		tap_step("number %#x", nr);
		if (!used[nr])
			CHECK_ERRNO(call(fd, RFID_CMD(nr, rfid_value), NULL), ENOTTY);
	}
	CALL(fd, RFID_IOC_DETACH, NULL);
	CHECK_ERRNO(call(fd, RFID_IOC_DETACH, NULL), ENODEV);
}

int main(void)
{
	tap_run(test_complete, NULL, "every number, structure and member is pinned");
	tap_run(test_numbers, NULL, "the driver has the pinned ioctls and no others");
	return tap_done();
}

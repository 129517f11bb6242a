// SPDX-License-Identifier: GPL-2.0
/* The list is read from the headers, so that a new ioctl is tested at once. */
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "ioctls.h"
#include "system.h"

struct ioctl ioctls[256];

static void load_members(struct ioctl *ioc, const char *pins)
{
	const char *at = strstr(pins, text("SIZE(%s, ", ioc->type));
	struct member *member = ioc->member;
	char line[128];
	int len;

	if (!at || sscanf(at, "%*s %zu);%n", &ioc->size, &len) != 1)
		FAIL("abi/ lacks the size of %s", ioc->type);
	CHECK(ioc->size <= sizeof(union argument));
	if (!strcmp(ioc->type, "rfid_cmd"))
		return;

	for (at += len + 1; !strncmp(at, "OFFSET(", 7); at = strchr(at, '\n') + 1, member++) {
		CHECK(++ioc->members <= MAX_MEMBERS);
		/* sscanf() would measure all the text that follows. */
		memccpy(line, at, '\n', sizeof(line) - 1);
		line[sizeof(line) - 1] = '\0';
		if (sscanf(line, "%*s %31[^,], %zu", member->name, &member->offset) != 2)
			FAIL("a member of %s is not pinned as the others are", ioc->type);
		member->size = ioc->size - member->offset;
		if (member > ioc->member)
			member[-1].size -= member->size;
	}
}

void ioctls_load(void)
{
	char *pins = abi_pins(), *rest = sources("uapi/linux/*.h");
	struct ioctl *ioc = ioctls;
	unsigned int nr;

	while (rest) {
		struct ioctl found = {};

		if (sscanf(strsep(&rest, "\n"), "#define RFID_IOC_%47s RFID_CMD(%x, %47[^)]",
			   found.name, &nr, found.type) != 3)
			continue;
		load_members(&found, pins);
		found.request = _IOC(_IOC_READ | _IOC_WRITE, RFID_IOC_MAGIC, nr, found.size);
		*ioc++ = found;
	}
}

const struct ioctl *ioctl_named(const char *name)
{
	for (const struct ioctl *ioc = ioctls; ioc->name[0]; ioc++)
		if (!strcmp(ioc->name, name))
			return ioc;
	return NULL;
}

bool ioctl_is_query(const struct ioctl *ioc)
{
	return !fnmatch("@(*GET_*|*CHECK_*|*READ|*READ_*|*QUERY_LOCK|PING|?(START_)INVENTORY)",
			ioc->name, FNM_EXTMATCH);
}

const struct member *member_named(const struct ioctl *ioc, const char *name)
{
	for (size_t i = 0; i < ioc->members; i++)
		if (!strcmp(ioc->member[i].name, name))
			return &ioc->member[i];
	return NULL;
}

/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TESTS_IOCTLS_H
#define TESTS_IOCTLS_H

#include "tags.h"

#define MAX_MEMBERS	24

struct member {
	char name[32];
	size_t offset, size;
};

/* An ioctl whose argument starts with struct rfid_cmd. */
struct ioctl {
	char name[48];		/* without RFID_IOC_ */
	char type[48];
	unsigned int request;
	size_t size;
	size_t members;		/* none for a bare struct rfid_cmd */
	struct member member[MAX_MEMBERS];
};

union argument {
	struct rfid_cmd cmd;
	struct rfid_value value;
	__u8 bytes[sizeof(struct rfid_access)];
	__u32 words[sizeof(struct rfid_access) / 4];
};

/* All of them, as the headers and the pins in abi/ have them. An empty name ends the list. */
extern struct ioctl ioctls[];

void ioctls_load(void);
const struct ioctl *ioctl_named(const char *name);
/* By its name: it changes nothing, and a read-only file may make it. */
bool ioctl_is_query(const struct ioctl *ioc);
const struct member *member_named(const struct ioctl *ioc, const char *name);

/* Fills the simulator's field with the tags that the examples name. */
void example_tags(const struct sim *sim);
/* Before and after a call, so that it succeeds and so does the next. */
void example_prepare(const struct sim *sim, const struct protocol *protocol,
		     const struct ioctl *ioc);
void example_undo(const struct sim *sim, const struct protocol *protocol, const struct ioctl *ioc);
/* An argument that the reader on @port accepts. */
union argument example(const struct port *port, const struct rfid_info *info,
		       const struct ioctl *ioc);

#endif

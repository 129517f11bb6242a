/* SPDX-License-Identifier: GPL-2.0 */
/* The families of readers that the driver does not speak to, as they look on the line. */
#ifndef TRAFFIC_FOREIGN_H
#define TRAFFIC_FOREIGN_H

#include "lib/macros.h"

struct foreign {
	const char *name;	/* with its article */
	/* Returns the size of the good frame that starts @data, or 0. */
	size_t (*frame)(const __u8 *data, size_t len);
	const char *probes[3];	/* in hex; they only ask for a version or for settings */
	bool weak;		/* noise often makes a good frame */
};

/* It ends with an empty entry. */
extern const struct foreign foreign_families[];

#endif

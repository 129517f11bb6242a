/* SPDX-License-Identifier: GPL-2.0 */
/* What the sources say of each model that the simulator plays. A list ends with a row of zeros. */
#ifndef TESTS_PROTOCOLS_MODELS_H
#define TESTS_PROTOCOLS_MODELS_H

#include <stdbool.h>

#include <linux/rfid.h>

#define BAND(name)	(1U << RFID_REGION_##name)

struct model {
	const char *name;		/* as "rfid-sim --model" takes it */
	unsigned int antennas;
	unsigned int power_min, power_max;
	__u32 regions;			/* of BAND() */
	__u32 gpio_inputs, gpio_outputs;
	const char *lacks, *adds;	/* shared ioctls, against &protocol.ioctls; or NULL */
	const char *shown;		/* by detection, if not its own name; may be "" */
	bool named;			/* detection cannot tell, so it is named on the line */
	bool plain_pc;			/* it cannot write an EPC and keep the PC word's flags */
};

/* A protocol with one model needs no list. */
#define FAMILY(name) extern const struct model name##_models[] __attribute((weak))
#include "table.h"

#endif

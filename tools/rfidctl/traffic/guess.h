/* SPDX-License-Identifier: GPL-2.0 */
/* What the captured traffic says of a line on which no reader was found. */
#ifndef TRAFFIC_GUESS_H
#define TRAFFIC_GUESS_H

const char *guess_cause(void);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* A row for each folder here, in the order of detection. Documentation/testing.rst has more. */
#ifndef TESTS_PROTOCOLS_TABLE_H
#define TESTS_PROTOCOLS_TABLE_H

#define FAMILIES(row)	\
	row(crc16)	\
	row(ind903)	\
	row(aosid)	\
	row(sl144)	\
	/* end */

#endif

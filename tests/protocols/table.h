/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A row for each folder here, in the order of detection. Whoever includes this defines FAMILY().
 * Documentation/testing.rst says what a folder holds.
 */
FAMILY(thingmagic);
FAMILY(crc16);
FAMILY(ind903);
FAMILY(aosid);
FAMILY(sl144);
FAMILY(m100);
FAMILY(swct);

#undef FAMILY

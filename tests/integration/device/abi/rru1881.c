// SPDX-License-Identifier: GPL-2.0
/* rfid_rru1881.h as released. Add lines; never change one. */
#include <linux/rfid_rru1881.h>

#include "pin.h"

VALUE(RFID_IOC_RRU1881_GET_WIEGAND, 0xc060d590);
VALUE(RFID_IOC_RRU1881_SET_WIEGAND, 0xc060d591);
VALUE(RFID_IOC_RRU1881_GET_SCAN, 0xc080d592);
VALUE(RFID_IOC_RRU1881_SET_SCAN, 0xc080d593);

VALUE(RFID_RRU1881_SOURCE_RESERVED, 0);
VALUE(RFID_RRU1881_SOURCE_EPC, 1);
VALUE(RFID_RRU1881_SOURCE_TID, 2);
VALUE(RFID_RRU1881_SOURCE_USER, 3);
VALUE(RFID_RRU1881_SOURCE_INVENTORY, 4);
VALUE(RFID_RRU1881_SOURCE_SINGLE, 5);
VALUE(RFID_RRU1881_SOURCE_EAS, 6);

SIZE(rfid_rru1881_wiegand, 96);
OFFSET(rfid_rru1881_wiegand, cmd, 0);
OFFSET(rfid_rru1881_wiegand, bits, 64);
OFFSET(rfid_rru1881_wiegand, low_first, 68);
OFFSET(rfid_rru1881_wiegand, interval_ms, 72);
OFFSET(rfid_rru1881_wiegand, pulse_us, 76);
OFFSET(rfid_rru1881_wiegand, gap_us, 80);
OFFSET(rfid_rru1881_wiegand, reserved, 84);

SIZE(rfid_rru1881_scan, 128);
OFFSET(rfid_rru1881_scan, cmd, 0);
OFFSET(rfid_rru1881_scan, air, 64);
OFFSET(rfid_rru1881_scan, serial, 68);
OFFSET(rfid_rru1881_scan, byte_address, 72);
OFFSET(rfid_rru1881_scan, syris, 76);
OFFSET(rfid_rru1881_scan, source, 80);
OFFSET(rfid_rru1881_scan, first, 84);
OFFSET(rfid_rru1881_scan, count, 88);
OFFSET(rfid_rru1881_scan, hold_s, 92);
OFFSET(rfid_rru1881_scan, eas_accuracy, 96);
OFFSET(rfid_rru1881_scan, syris_offset, 100);
OFFSET(rfid_rru1881_scan, reserved, 104);

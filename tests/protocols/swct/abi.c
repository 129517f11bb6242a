// SPDX-License-Identifier: GPL-2.0
/* rfid_swct.h as released. Add lines; never change one. */
#include <linux/rfid_swct.h>

#include "device/abi/pin.h"

VALUE(RFID_IOC_SWCT_GET_REPORT, 0xc080d5c8);
VALUE(RFID_IOC_SWCT_SET_REPORT, 0xc080d5c9);
VALUE(RFID_IOC_SWCT_GET_NETWORK, 0xc150d5ca);
VALUE(RFID_IOC_SWCT_SET_NETWORK, 0xc150d5cb);
VALUE(RFID_IOC_SWCT_GET_SPECIAL, 0xc150d5cc);
VALUE(RFID_IOC_SWCT_SET_SPECIAL, 0xc150d5cd);
VALUE(RFID_IOC_SWCT_GET_CHECK, 0xc050d5ce);
VALUE(RFID_IOC_SWCT_CONTROL, 0xc050d5cf);

VALUE(RFID_SWCT_INTERFACE_USB, 0);
VALUE(RFID_SWCT_INTERFACE_SERIAL, 1);
VALUE(RFID_SWCT_INTERFACE_ETHERNET, 2);
VALUE(RFID_SWCT_INTERFACE_WIFI, 3);
VALUE(RFID_SWCT_INTERFACE_WIEGAND, 4);
VALUE(RFID_SWCT_INTERFACE_KEYBOARD, 5);
VALUE(RFID_SWCT_INTERFACE_KEYBOARD2, 6);
VALUE(RFID_SWCT_INTERFACE_4G, 7);
VALUE(RFID_SWCT_INTERFACE_BLUETOOTH, 8);
VALUE(RFID_SWCT_AREA_EPC, 0);
VALUE(RFID_SWCT_AREA_TID, 1);
VALUE(RFID_SWCT_AREA_USER, 2);
VALUE(RFID_SWCT_AREA_EPC_TID, 3);
VALUE(RFID_SWCT_PAUSE, 1);
VALUE(RFID_SWCT_RESUME, 2);
VALUE(RFID_SWCT_RESET_NETWORK, 3);

SIZE(rfid_swct_report, 128);
OFFSET(rfid_swct_report, cmd, 0);
OFFSET(rfid_swct_report, output, 64);
OFFSET(rfid_swct_report, hold_s, 68);
OFFSET(rfid_swct_report, area, 72);
OFFSET(rfid_swct_report, first, 76);
OFFSET(rfid_swct_report, count, 80);
OFFSET(rfid_swct_report, trigger_time, 84);
OFFSET(rfid_swct_report, wiegand_bits, 88);
OFFSET(rfid_swct_report, wiegand_low_first, 92);
OFFSET(rfid_swct_report, wiegand_interval, 96);
OFFSET(rfid_swct_report, wiegand_pulse, 100);
OFFSET(rfid_swct_report, wiegand_gap, 104);
OFFSET(rfid_swct_report, reserved, 108);

SIZE(rfid_swct_check, 80);
OFFSET(rfid_swct_check, cmd, 0);
OFFSET(rfid_swct_check, radio_ok, 64);
OFFSET(rfid_swct_check, antennas, 68);
OFFSET(rfid_swct_check, reserved, 72);

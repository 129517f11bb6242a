// SPDX-License-Identifier: GPL-2.0
/* rfid_sl144.h as released. Add lines; never change one. */
#include <linux/rfid_sl144.h>

#include "device/abi/pin.h"

VALUE(RFID_IOC_SL144_REPORT_NOW, 0xc040d5d0);
VALUE(RFID_IOC_SL144_GET_PARAMS, 0xc060d5d1);
VALUE(RFID_IOC_SL144_SET_PARAMS, 0xc060d5d2);
VALUE(RFID_IOC_SL144_GET_AUTO, 0xc0b0d5d3);
VALUE(RFID_IOC_SL144_SET_AUTO, 0xc0b0d5d4);
VALUE(RFID_IOC_SL144_GET_FILTER, 0xc090d5d5);
VALUE(RFID_IOC_SL144_SET_FILTER, 0xc090d5d6);
VALUE(RFID_IOC_SL144_GET_NETWORK, 0xc060d5d7);
VALUE(RFID_IOC_SL144_SET_NETWORK, 0xc060d5d8);
VALUE(RFID_IOC_SL144_GET_MAC, 0xc050d5d9);
VALUE(RFID_IOC_SL144_SET_MAC, 0xc050d5da);

VALUE(RFID_SL144_TYPE_6B, 1);
VALUE(RFID_SL144_TYPE_GEN1, 2);
VALUE(RFID_SL144_TYPE_GEN2, 4);
VALUE(RFID_SL144_TYPE_EM, 8);
VALUE(RFID_SL144_FORMAT_TERSE, 0);
VALUE(RFID_SL144_FORMAT_STANDARD, 1);
VALUE(RFID_SL144_FORMAT_XML, 2);
VALUE(RFID_SL144_INTERFACE_RS232, 0);
VALUE(RFID_SL144_INTERFACE_RS485, 1);
VALUE(RFID_SL144_INTERFACE_NETWORK, 2);
VALUE(RFID_SL144_INTERFACE_WIEGAND26, 3);
VALUE(RFID_SL144_INTERFACE_WIEGAND34, 4);
VALUE(RFID_SL144_REPORT_NOW, 0);
VALUE(RFID_SL144_REPORT_TIMED, 1);
VALUE(RFID_SL144_REPORT_ADDED, 2);
VALUE(RFID_SL144_REPORT_REMOVED, 3);
VALUE(RFID_SL144_REPORT_CHANGED, 4);

SIZE(rfid_sl144_params, 96);
OFFSET(rfid_sl144_params, cmd, 0);
OFFSET(rfid_sl144_params, max_tags, 64);
OFFSET(rfid_sl144_params, tag_type, 68);
OFFSET(rfid_sl144_params, duration_ms, 72);
OFFSET(rfid_sl144_params, repeat, 76);
OFFSET(rfid_sl144_params, reserved, 80);

SIZE(rfid_sl144_auto, 176);
OFFSET(rfid_sl144_auto, cmd, 0);
OFFSET(rfid_sl144_auto, triggered, 64);
OFFSET(rfid_sl144_auto, trigger_high, 68);
OFFSET(rfid_sl144_auto, keep_s, 72);
OFFSET(rfid_sl144_auto, keep_tags, 76);
OFFSET(rfid_sl144_auto, interval_ms, 80);
OFFSET(rfid_sl144_auto, format, 84);
OFFSET(rfid_sl144_auto, output, 88);
OFFSET(rfid_sl144_auto, wiegand_pulse_us, 92);
OFFSET(rfid_sl144_auto, wiegand_gap_us, 96);
OFFSET(rfid_sl144_auto, wiegand_offset, 100);
OFFSET(rfid_sl144_auto, wiegand_user, 104);
OFFSET(rfid_sl144_auto, period_s, 108);
OFFSET(rfid_sl144_auto, condition, 112);
OFFSET(rfid_sl144_auto, heartbeat, 116);
OFFSET(rfid_sl144_auto, antennas, 120);
OFFSET(rfid_sl144_auto, host_ip, 124);
OFFSET(rfid_sl144_auto, host_port, 128);
OFFSET(rfid_sl144_auto, alarm, 132);
OFFSET(rfid_sl144_auto, relay, 136);
OFFSET(rfid_sl144_auto, reserved, 140);

SIZE(rfid_sl144_filter, 144);
OFFSET(rfid_sl144_filter, cmd, 0);
OFFSET(rfid_sl144_filter, bit, 64);
OFFSET(rfid_sl144_filter, bits, 68);
OFFSET(rfid_sl144_filter, data, 72);
OFFSET(rfid_sl144_filter, reserved, 136);

SIZE(rfid_sl144_network, 96);
OFFSET(rfid_sl144_network, cmd, 0);
OFFSET(rfid_sl144_network, ip, 64);
OFFSET(rfid_sl144_network, port, 68);
OFFSET(rfid_sl144_network, netmask, 72);
OFFSET(rfid_sl144_network, gateway, 76);
OFFSET(rfid_sl144_network, reserved, 80);

SIZE(rfid_sl144_mac, 80);
OFFSET(rfid_sl144_mac, cmd, 0);
OFFSET(rfid_sl144_mac, mac, 64);
OFFSET(rfid_sl144_mac, reserved, 70);

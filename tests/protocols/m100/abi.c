// SPDX-License-Identifier: GPL-2.0
/* rfid_m100.h as released. Add lines; never change one. */
#include <linux/rfid_m100.h>

#include "device/abi/pin.h"

VALUE(RFID_M100_TEXT_SIZE, 32);
VALUE(RFID_M100_CHANNELS, 64);
VALUE(RFID_IOC_M100_GET_IDENTITY, 0xc0b0d5e0);
VALUE(RFID_IOC_M100_SLEEP, 0xc040d5e1);
VALUE(RFID_IOC_M100_LOAD_SETTINGS, 0xc040d5e2);
VALUE(RFID_IOC_M100_GET_LEVELS, 0xc0a0d5e3);
VALUE(RFID_IOC_M100_QUERY_LOCK, 0xc0d0d5e4);
VALUE(RFID_IOC_M100_LOCK_BLOCK, 0xc0d0d5e5);
VALUE(RFID_IOC_M100_NXP_CONFIG, 0xc0d0d5e6);
VALUE(RFID_IOC_M100_GET_SELECT, 0xc080d5e7);
VALUE(RFID_IOC_M100_SET_IDLE, 0xc050d5e8);
VALUE(RFID_IOC_M100_SET_SLEEP_TIME, 0xc050d5e9);
VALUE(RFID_IOC_M100_SET_CARRIER, 0xc050d5ea);

SIZE(rfid_m100_identity, 176);
OFFSET(rfid_m100_identity, cmd, 0);
OFFSET(rfid_m100_identity, hardware, 64);
OFFSET(rfid_m100_identity, software, 96);
OFFSET(rfid_m100_identity, maker, 128);
OFFSET(rfid_m100_identity, reserved, 160);

SIZE(rfid_m100_idle, 80);
OFFSET(rfid_m100_idle, cmd, 0);
OFFSET(rfid_m100_idle, now, 64);
OFFSET(rfid_m100_idle, after_min, 68);
OFFSET(rfid_m100_idle, reserved, 72);

SIZE(rfid_m100_select, 128);
OFFSET(rfid_m100_select, cmd, 0);
OFFSET(rfid_m100_select, flag, 64);
OFFSET(rfid_m100_select, action, 68);
OFFSET(rfid_m100_select, truncate, 72);
OFFSET(rfid_m100_select, mask, 76);
OFFSET(rfid_m100_select, reserved, 120);

SIZE(rfid_m100_levels, 160);
OFFSET(rfid_m100_levels, cmd, 0);
OFFSET(rfid_m100_levels, blocker, 64);
OFFSET(rfid_m100_levels, first, 68);
OFFSET(rfid_m100_levels, count, 72);
OFFSET(rfid_m100_levels, level_dbm, 76);
OFFSET(rfid_m100_levels, reserved, 140);

SIZE(rfid_m100_block, 208);
OFFSET(rfid_m100_block, cmd, 0);
OFFSET(rfid_m100_block, target, 64);
OFFSET(rfid_m100_block, block, 184);
OFFSET(rfid_m100_block, locked, 188);
OFFSET(rfid_m100_block, reserved, 192);

SIZE(rfid_m100_nxp_config, 208);
OFFSET(rfid_m100_nxp_config, cmd, 0);
OFFSET(rfid_m100_nxp_config, target, 64);
OFFSET(rfid_m100_nxp_config, toggle, 184);
OFFSET(rfid_m100_nxp_config, word, 188);
OFFSET(rfid_m100_nxp_config, reserved, 192);

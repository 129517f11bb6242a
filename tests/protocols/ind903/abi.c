// SPDX-License-Identifier: GPL-2.0
/* rfid_ind903.h as released. Add lines; never change one. */
#include <linux/rfid_ind903.h>

#include "device/abi/pin.h"

VALUE(RFID_IOC_IND903_FAST_INVENTORY, 0xc0a0d5a0);
VALUE(RFID_IOC_IND903_GET_TEMPERATURE, 0xc050d5a1);
VALUE(RFID_IOC_IND903_GET_PORT_POWER, 0xc060d5a2);
VALUE(RFID_IOC_IND903_GET_DENSE_MODE, 0xc050d5a3);
VALUE(RFID_IOC_IND903_SET_DENSE_MODE, 0xc050d5a4);
VALUE(RFID_IOC_IND903_GET_FRAME_INTERVAL, 0xc050d5a5);
VALUE(RFID_IOC_IND903_SET_FRAME_INTERVAL, 0xc050d5a6);
VALUE(RFID_IOC_IND903_TAKE_BUFFER, 0xc060d5a7);
VALUE(RFID_IOC_GET_TEMPERATURE, RFID_IOC_IND903_GET_TEMPERATURE);
VALUE(RFID_IOC_GET_PORT_POWER, RFID_IOC_IND903_GET_PORT_POWER);
VALUE(RFID_IOC_GET_DENSE_MODE, RFID_IOC_IND903_GET_DENSE_MODE);
VALUE(RFID_IOC_SET_DENSE_MODE, RFID_IOC_IND903_SET_DENSE_MODE);

SIZE(rfid_ind903_fast, 160);
OFFSET(rfid_ind903_fast, cmd, 0);
OFFSET(rfid_ind903_fast, antenna, 64);
OFFSET(rfid_ind903_fast, stay, 80);
OFFSET(rfid_ind903_fast, interval_ms, 96);
OFFSET(rfid_ind903_fast, repeat, 100);
OFFSET(rfid_ind903_fast, round, 104);
OFFSET(rfid_ind903_fast, reserved, 136);

SIZE(rfid_ind903_temperature, 80);
OFFSET(rfid_ind903_temperature, cmd, 0);
OFFSET(rfid_ind903_temperature, celsius, 64);
OFFSET(rfid_ind903_temperature, reserved, 68);

SIZE(rfid_ind903_port_power, 96);
OFFSET(rfid_ind903_port_power, cmd, 0);
OFFSET(rfid_ind903_port_power, ports, 64);
OFFSET(rfid_ind903_port_power, power_dbm, 68);
OFFSET(rfid_ind903_port_power, reserved, 84);

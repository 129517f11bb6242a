// SPDX-License-Identifier: GPL-2.0
/* rfid_thingmagic.h as released. Add lines; never change one. */
#include <linux/rfid_thingmagic.h>

#include "device/abi/pin.h"

VALUE(RFID_THINGMAGIC_MAX_CHANNELS, 62);
VALUE(RFID_IOC_THINGMAGIC_GET_CHANNELS, 0xc148d5f0);
VALUE(RFID_IOC_THINGMAGIC_SET_CHANNELS, 0xc148d5f1);
VALUE(RFID_IOC_THINGMAGIC_GET_LINK, 0xc060d5f2);
VALUE(RFID_IOC_THINGMAGIC_SET_LINK, 0xc060d5f3);
VALUE(RFID_IOC_THINGMAGIC_GET_OPTIONS, 0xc060d5f4);
VALUE(RFID_IOC_THINGMAGIC_SET_OPTIONS, 0xc060d5f5);
VALUE(RFID_IOC_THINGMAGIC_GET_CONNECTED, 0xc050d5f6);

SIZE(rfid_thingmagic_channels, 328);
OFFSET(rfid_thingmagic_channels, cmd, 0);
OFFSET(rfid_thingmagic_channels, count, 64);
OFFSET(rfid_thingmagic_channels, khz, 68);
OFFSET(rfid_thingmagic_channels, reserved, 316);

SIZE(rfid_thingmagic_link, 96);
OFFSET(rfid_thingmagic_link, cmd, 0);
OFFSET(rfid_thingmagic_link, miller, 64);
OFFSET(rfid_thingmagic_link, link_khz, 68);
OFFSET(rfid_thingmagic_link, tari_ns, 72);
OFFSET(rfid_thingmagic_link, reserved, 76);

SIZE(rfid_thingmagic_options, 96);
OFFSET(rfid_thingmagic_options, cmd, 0);
OFFSET(rfid_thingmagic_options, power_saving, 64);
OFFSET(rfid_thingmagic_options, temperature_check, 68);
OFFSET(rfid_thingmagic_options, highest_rssi, 72);
OFFSET(rfid_thingmagic_options, reserved, 76);

// SPDX-License-Identifier: GPL-2.0
/* A reader can be set to stream in such a way that no tag comes down the line. */
#include "reader/reader.h"

/* A member of a setting, whose values from @low to @high keep the tags away. */
static const struct cause {
	unsigned long get;
	size_t offset;
	__u32 low, high;
	const char *what, *remedy;
} causes[] = {
	{ RFID_IOC_RRU1881_GET_SCAN, OFFSET(scan.serial), 0, 0,
	  "sends its tags to its Wiegand output", "scan.serial on" },
	{ RFID_IOC_RRU1881_GET_SCAN, OFFSET(scan.syris), 1, 1,
	  "reports only when asked in the Syris 485 format", "scan.syris off" },
	{ RFID_IOC_AOSID_GET_BASE, OFFSET(base.output),
	  RFID_AOSID_INTERFACE_WIEGAND26, RFID_AOSID_INTERFACE_WIEGAND98,
	  "sends its tags to its Wiegand output", "base.output rs232" },
	{ RFID_IOC_SL144_GET_AUTO, OFFSET(automatic.output),
	  RFID_SL144_INTERFACE_WIEGAND26, RFID_SL144_INTERFACE_WIEGAND34,
	  "sends its tags to its Wiegand output", "auto.output rs232" },
	{ RFID_IOC_SL144_GET_AUTO, OFFSET(automatic.output),
	  RFID_SL144_INTERFACE_NETWORK, RFID_SL144_INTERFACE_NETWORK,
	  "sends its tags to a host on its network", "auto.output rs232" },
	{ RFID_IOC_SWCT_GET_REPORT, OFFSET(swct_report.output),
	  RFID_SWCT_INTERFACE_WIEGAND, RFID_SWCT_INTERFACE_KEYBOARD2,
	  "sends its tags to its Wiegand or keyboard output", "report.output serial" },
	{ RFID_IOC_DL6960_GET_AUTO_REPORT, OFFSET(report.condition),
	  RFID_DL6960_REPORT_ASKED, RFID_DL6960_REPORT_ASKED,
	  "reports only when asked, by 'rfidctl records read'", "auto-report.condition added" },
};

/* On the wrong kind of reader this is EOPNOTSUPP, and sends nothing. */
static int ask(const struct device *dev, unsigned long get, union argument *arg)
{
	memset(arg, 0, sizeof(*arg));
	return device_ioctl(dev, get, arg);
}

static bool applies(const struct device *dev, const struct cause *cause)
{
	union argument arg;
	int err = ask(dev, cause->get, &arg);
	__u32 value;

	memcpy(&value, (char *)&arg + cause->offset, sizeof(value));
	if (err || value < cause->low || value > cause->high)
		return false;

	/* The real-time mode of a DL6960 reports whatever the condition. */
	return cause->get != RFID_IOC_DL6960_GET_AUTO_REPORT ||
	       (!ask(dev, RFID_IOC_GET_MODE, &arg) && arg.value.value != RFID_MODE_STREAM);
}

/* For a device that has given no tag so far. A polled reader is not disturbed. */
void silence_explain(const struct device *dev)
{
	const struct cause *cause;
	union argument arg;

	if (!device_streams(dev))
		return;
	for (cause = causes; cause < causes + ARRAY_SIZE(causes); cause++) {
		if (!applies(dev, cause))
			continue;
		warning("%s: no tags will come: the reader %s; use 'rfidctl set %s' or '%s'",
			dev->name, cause->what, cause->remedy, "rfidctl set mode answer");
		return;
	}

	/* This line may be a bridge to that very interface. */
	if (!ask(dev, RFID_IOC_SWCT_GET_REPORT, &arg) &&
	    arg.swct_report.output != RFID_SWCT_INTERFACE_SERIAL)
		warning("%s: no tag so far, and the reader does not send its tags to its %s",
			dev->name, "serial port; on that, use 'rfidctl set report.output serial'");
	if (ask(dev, RFID_IOC_SL144_GET_AUTO, &arg) == EBUSY)
		warning("%s: no tag so far; if one is in view, the reader may be %s %s", dev->name,
			"streaming to its Wiegand output or its network, which it does not tell",
			"until 'rfidctl set mode answer'");
}

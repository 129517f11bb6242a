// SPDX-License-Identifier: GPL-2.0
/* The RS-485 mode of a UART, in which its driver turns the transceiver round with RTS. */
#include <linux/serial.h>
#include <sys/ioctl.h>

#include "line/port.h"

/* The kernel allows no more. */
#define MAX_DELAY_MS	100
#define MODE_FLAGS	(SER_RS485_ENABLED | SER_RS485_RTS_ON_SEND | SER_RS485_RTS_AFTER_SEND)

static __u32 before_ms, after_ms;

const struct field rs485_options[] = {
	{ "rs485", "put the UART into RS-485 mode, with RTS on while it sends" },
	{ "rs485-inverted", "the same, with RTS off while it sends" },
	{ "rs485-before", "switch RTS this long before sending", &kind_period, AT(before_ms) },
	{ "rs485-after", "switch it back this long after", &kind_period, AT(after_ms) },
	{}
};

static bool wanted(void)
{
	return option_given("rs485") || option_given("rs485-inverted");
}

void rs485_check(void)
{
	if (!wanted() && (option_given("rs485-before") || option_given("rs485-after")))
		die_usage("--rs485-before and --rs485-after need --rs485 or --rs485-inverted");
	if (before_ms > MAX_DELAY_MS || after_ms > MAX_DELAY_MS)
		die_usage("--rs485-before and --rs485-after can be at most %dms", MAX_DELAY_MS);
}

/* What the options do not name, such as a termination from the device tree, stays. */
void rs485_apply(int tty, const char *path)
{
	struct serial_rs485 old = {}, asked, got;
	const char *lack;

	if (!wanted())
		return;
	ioctl(tty, TIOCGRS485, &old);
	asked = old;
	asked.flags = (asked.flags & ~MODE_FLAGS) | SER_RS485_ENABLED |
		      (option_given("rs485-inverted") ? SER_RS485_RTS_AFTER_SEND :
							SER_RS485_RTS_ON_SEND);
	if (option_given("rs485-before"))
		asked.delay_rts_before_send = before_ms;
	if (option_given("rs485-after"))
		asked.delay_rts_after_send = after_ms;

	got = asked;
	if (ioctl(tty, TIOCSRS485, &got)) {
		if (errno == ENOTTY)
			die("%s has no RS-485 mode; an adapter that turns round by itself needs %s",
			    path, "no --rs485");
		die("cannot put %s into RS-485 mode: %m", path);
	}
	/* The kernel drops what a UART cannot do, and applies and returns the rest. */
	if ((got.flags ^ asked.flags) & MODE_FLAGS)
		lack = "switch RTS as asked";
	else if (got.delay_rts_before_send != asked.delay_rts_before_send ||
		 got.delay_rts_after_send != asked.delay_rts_after_send)
		lack = "keep these delays";
	else
		return;
	/* Left with the wrong polarity, the port would hold the bus. */
	ioctl(tty, TIOCSRS485, &old);
	die("%s cannot %s in RS-485 mode", path, lack);
}

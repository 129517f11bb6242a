// SPDX-License-Identifier: GPL-2.0
/* A line discipline that discards its input: what the tty layer costs by itself. */

#include <linux/module.h>
#include <linux/tty.h>

#include "../../include/rfid/compat.h"
#include "floor.h"

static int floor_open(struct tty_struct *tty)
{
	tty->receive_room = INT_MAX;
	return 0;
}

static void floor_receive_buf(struct tty_struct *tty, const u8 *bytes,
			      const rfid_tty_flag_t *flags, rfid_tty_count_t count)
{
}

static struct tty_ldisc_ops floor_ldisc = {
	.owner		= THIS_MODULE,
	.name		= "floor",
	.num		= FLOOR_LDISC,
	.open		= floor_open,
	.receive_buf	= floor_receive_buf,
};

module_driver(floor_ldisc, tty_register_ldisc, tty_unregister_ldisc);

MODULE_DESCRIPTION("Line discipline that discards its input");
MODULE_LICENSE("GPL");

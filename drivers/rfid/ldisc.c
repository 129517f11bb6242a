// SPDX-License-Identifier: GPL-2.0
/*
 * The line discipline. It has no hangup hook, which could run beside
 * receive_buf(); close() follows a hang-up anyway.
 */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/capability.h>
#include <linux/module.h>
#include <linux/tty.h>
#include <linux/uaccess.h>

#include "device.h"

/* Input is dealt with as it comes, so there is always this much room. */
#define RFID_RECEIVE_ROOM	65536

/*
 * In raw mode a UART hands over a break or a badly framed byte as if it were
 * good. And some adapters obey XOFF by themselves, though any frame may hold one.
 */
static void rfid_ldisc_set_input(struct tty_struct *tty)
{
	struct ktermios termios;
	tcflag_t old;

	down_read(&tty->termios_rwsem);
	termios = tty->termios;
	up_read(&tty->termios_rwsem);

	old = termios.c_iflag;
	termios.c_iflag = (old | INPCK | BRKINT) & ~(IGNPAR | IGNBRK | IXON | IXOFF);
	if (termios.c_iflag != old)
		tty_set_termios(tty, &termios);
}

static int rfid_ldisc_open(struct tty_struct *tty)
{
	struct rfid_device *rdev;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	/* A console's hang-up opens its discipline again at once, or else N_TTY. */
	if (test_bit(TTY_HUPPING, &tty->flags))
		return -EIO;
	if (!tty->ops->write)
		return -EOPNOTSUPP;
	/* A master has no speed of its own, and tty_set_termios() warns about it. */
	if (tty->driver->type == TTY_DRIVER_TYPE_PTY && tty->driver->subtype == PTY_TYPE_MASTER)
		return -EINVAL;

	rdev = rfid_device_create(tty);
	if (IS_ERR(rdev))
		return PTR_ERR(rdev);

	tty->disc_data = rdev;
	tty->receive_room = RFID_RECEIVE_ROOM;
	rfid_ldisc_set_input(tty);
	/* A streaming reader may have filled the discipline before, or seemed to send XOFF. */
	tty_unthrottle(tty);
	start_tty(tty);
	return 0;
}

static void rfid_ldisc_close(struct tty_struct *tty)
{
	rfid_device_destroy(tty->disc_data);
	tty->disc_data = NULL;

	/* After a hang-up, the next opener of the tty gets the discipline that this names. */
	down_write(&tty->termios_rwsem);
	tty->termios.c_line = N_TTY;
	up_write(&tty->termios_rwsem);
}

/* At its last close a port is shut down before close() runs, so this is the time to send. */
static void rfid_ldisc_flush_buffer(struct tty_struct *tty)
{
	if (tty->closing)
		rfid_link_close(tty->disc_data);
}

static void rfid_ldisc_receive_buf(struct tty_struct *tty, const u8 *bytes,
				   rfid_tty_flag_t *flags, rfid_tty_count_t count)
{
	rfid_link_input(tty->disc_data, bytes, (const u8 *)flags, count);
}

static void rfid_ldisc_write_wakeup(struct tty_struct *tty)
{
	rfid_link_wake(tty->disc_data);
}

static int RFID_TTY_IOCTL(rfid_ldisc_ioctl)
{
	if (cmd == RFID_TIOC_GET_INDEX)
		return put_user(rfid_index(tty->disc_data), (u32 __user *)arg);
	return rfid_tty_ioctl_helper(tty, cmd, arg);
}

static struct tty_ldisc_ops rfid_ldisc = {
	.owner		= THIS_MODULE,
	.name		= "rfid",
	.num		= RFID_LDISC_DEFAULT,
	.open		= rfid_ldisc_open,
	.close		= rfid_ldisc_close,
	.flush_buffer	= rfid_ldisc_flush_buffer,
	.receive_buf	= rfid_ldisc_receive_buf,
	.write_wakeup	= rfid_ldisc_write_wakeup,
	.ioctl		= rfid_ldisc_ioctl,
};

module_param_named(ldisc, rfid_ldisc.num, int, 0444);
MODULE_PARM_DESC(ldisc, "Number of the line discipline (default 29)");
MODULE_ALIAS_LDISC(RFID_LDISC_DEFAULT);

int rfid_ldisc_register(void)
{
	int num = rfid_ldisc.num;

	/* Registering overwrites a slot in silence, and the tty core falls back on these two. */
	if (num <= N_TTY || num == N_NULL || num >= NR_LDISCS) {
		pr_err("ldisc=%d is not 1 to %d, or is N_NULL\n", num, NR_LDISCS - 1);
		return -EINVAL;
	}
	return rfid_tty_register_ldisc(&rfid_ldisc);
}

void rfid_ldisc_unregister(void)
{
	rfid_tty_unregister_ldisc(&rfid_ldisc);
}

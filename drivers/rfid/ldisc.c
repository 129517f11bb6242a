// SPDX-License-Identifier: GPL-2.0
/*
 * The line discipline. It has no hangup hook, which could run beside
 * receive_buf(); close() follows a hang-up anyway.
 */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/capability.h>
#include <linux/module.h>
#include <linux/serial.h>
#include <linux/tty.h>
#include <linux/uaccess.h>

#include "device.h"

/* Input is dealt with as it comes, so there is always this much room. */
#define RFID_RECEIVE_ROOM	65536

static const struct rfid_protocol *rfid_default_protocol;

static int rfid_protocol_param_set(const char *name, const struct kernel_param *param)
{
	const struct rfid_protocol *protocol;
	int err = rfid_protocol_find(name, &protocol);

	if (!err)
		WRITE_ONCE(rfid_default_protocol, protocol);
	return err;
}

static int rfid_protocol_param_get(char *buf, const struct kernel_param *param)
{
	return sysfs_emit(buf, "%s\n", rfid_protocol_name(READ_ONCE(rfid_default_protocol)));
}

static const struct kernel_param_ops rfid_protocol_param_ops = {
	.set = rfid_protocol_param_set,
	.get = rfid_protocol_param_get,
};

module_param_cb(protocol, &rfid_protocol_param_ops, NULL, 0644);
MODULE_PARM_DESC(protocol, "Protocol of new lines: its name, or auto (default)");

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

/*
 * A USB adapter holds a short reply for 16 ms unless this is set. Other ports gain nothing,
 * and some (amiserial) would take the tty's lock, which is held. Returns whether it changed.
 */
static bool rfid_ldisc_low_latency(struct tty_struct *tty, bool on)
{
	struct serial_struct serial = {};

	if (strcmp(tty->driver->name, "ttyUSB") || !tty->ops->get_serial ||
	    !tty->ops->set_serial || tty->ops->get_serial(tty, &serial) ||
	    !!(serial.flags & ASYNC_LOW_LATENCY) == on)
		return false;
	serial.flags ^= ASYNC_LOW_LATENCY;
	return !tty->ops->set_serial(tty, &serial);
}

/* Puts back what was borrowed from the readers and the port, if that is still there. */
static void rfid_ldisc_give_back(struct rfid_device *rdev)
{
	if (tty_io_error(rdev->tty) || test_bit(TTY_HUPPING, &rdev->tty->flags))
		return;
	rfid_link_close(rdev);
	if (test_and_clear_bit(RFID_HURRIED, &rdev->bits))
		rfid_ldisc_low_latency(rdev->tty, false);
}

static void rfid_ldisc_stop(struct rfid_device *rdev)
{
	struct rfid_file *rfile;

	set_bit(RFID_DEAD, &rdev->bits);
	rfid_link_wake(rdev);

	/* Whoever takes the lock after this sees RFID_DEAD, and queues no work. */
	mutex_lock(&rdev->lock);
	/* Good frames may be waiting behind one that was cut off. */
	rfid_rx_give_up(&rdev->rx);
	rfid_run_end(&rdev->rx, -ENODEV);
	rfid_continuous_stop(rdev, NULL);
	rfid_job_fail_all(rdev);
	mutex_unlock(&rdev->lock);

	cancel_delayed_work_sync(&rdev->idle_work);
	cancel_delayed_work_sync(&rdev->detect.work);
	cancel_delayed_work_sync(&rdev->round_work);
	cancel_delayed_work_sync(&rdev->job_work);
	cancel_delayed_work_sync(&rdev->pulse_work);

	mutex_lock(&rdev->lock);
	/* Pairs with rfid_gone(). */
	smp_mb__before_atomic();
	set_bit(RFID_GONE, &rdev->bits);
	list_for_each_entry(rfile, &rdev->files, node)
		wake_up_all(&rfile->wait);
	mutex_unlock(&rdev->lock);

	/* This can take seconds, so no file is kept waiting for it. */
	rfid_ldisc_give_back(rdev);
}

static int rfid_ldisc_start(struct rfid_device *rdev)
{
	int err;

	rfid_link_init(rdev);
	rfid_pulse_init(rdev);
	rfid_job_init(rdev);
	rfid_continuous_init(rdev);
	rfid_detect_init(rdev, READ_ONCE(rfid_default_protocol));

	err = rfid_device_add(rdev);
	if (err)
		rfid_ldisc_stop(rdev);
	else
		rfid_power_adopt(rdev);
	return err;
}

static int rfid_ldisc_open(struct tty_struct *tty)
{
	struct rfid_device *rdev;
	int err;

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

	rdev = rfid_device_alloc(tty);
	if (IS_ERR(rdev))
		return PTR_ERR(rdev);
	err = rfid_ldisc_start(rdev);
	if (err) {
		rfid_device_retire(rdev);
		return err;
	}

	tty->disc_data = rdev;
	tty->receive_room = RFID_RECEIVE_ROOM;
	rfid_ldisc_set_input(tty);
	assign_bit(RFID_HURRIED, &rdev->bits, rfid_ldisc_low_latency(tty, true));
	/* A streaming reader may have filled the discipline before, or seemed to send XOFF. */
	tty_unthrottle(tty);
	start_tty(tty);
	return 0;
}

static void rfid_ldisc_close(struct tty_struct *tty)
{
	struct rfid_device *rdev = tty->disc_data;

	rfid_ldisc_stop(rdev);
	device_del(&rdev->dev);
	rfid_device_retire(rdev);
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
		rfid_ldisc_give_back(tty->disc_data);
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

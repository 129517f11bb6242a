// SPDX-License-Identifier: GPL-2.0
/* Ioctls: copy in, check the caller, dispatch, copy out. */

#include <linux/capability.h>
#include <linux/fs.h>
#include <linux/tty.h>
#include <linux/uaccess.h>

#include "device.h"

#define RFID_MIN_BAUD	50
#define RFID_MAX_BAUD	4000000

static int rfid_get_line(struct rfid_device *rdev, void __user *user)
{
	struct rfid_line line = {};
	int err;

	err = rfid_device_lock(rdev);
	if (err)
		return err;
	strscpy(line.protocol, rfid_protocol_name(rdev->rx.protocol), sizeof(line.protocol));
	if (rdev->rx.model)
		strscpy(line.model, rdev->rx.model->name, sizeof(line.model));
	line.address = rdev->rx.address;
	line.flags = rdev->rx.echoes ? RFID_LINE_ECHO : 0;
	line.state = rfid_detect_state(rdev);
	line.baud = tty_get_baud_rate(rdev->tty);
	mutex_unlock(&rdev->lock);

	return copy_to_user(user, &line, sizeof(line)) ? -EFAULT : 0;
}

static int rfid_set_line(struct rfid_device *rdev, const void __user *user)
{
	struct rfid_line_change change = {
		.set_protocol = true, .set_address = true, .set_echo = true,
	};
	const struct rfid_protocol *named = NULL;
	struct rfid_line line;
	size_t len;

	if (copy_from_user(&line, user, sizeof(line)))
		return -EFAULT;
	len = strnlen(line.model, sizeof(line.model) - 1);
	if ((line.flags & ~(RFID_LINE_ECHO | RFID_LINE_HINT)) ||
	    memchr_inv(line.model + len, 0, sizeof(line.model) - len) ||
	    !memchr(line.protocol, 0, sizeof(line.protocol)) ||
	    (line.protocol[0] && rfid_protocol_find(line.protocol, &named)))
		return -EINVAL;

	if (line.flags & RFID_LINE_HINT)
		swap(change.hint, named);
	change.protocol = named;
	if ((len && rfid_protocol_find_model(line.model, &change.protocol, &change.model)) ||
	    (named && named != change.protocol))
		return -EINVAL;

	change.address = line.address;
	change.echo = line.flags & RFID_LINE_ECHO;
	return rfid_detect_restart(rdev, &change);
}

static int rfid_set_line_baud(struct rfid_device *rdev, const u32 __user *user)
{
	struct rfid_line_change change = {};

	if (get_user(change.baud, user))
		return -EFAULT;
	if (change.baud < RFID_MIN_BAUD || change.baud > RFID_MAX_BAUD)
		return -ERANGE;
	return rfid_detect_restart(rdev, &change);
}

/*
 * Userspace cannot always find the tty: each mount of devpts has a pts0 of its own.
 * This closes the discipline as TIOCSETD does, so it must hold no lock of ours.
 */
static int rfid_detach(struct rfid_device *rdev)
{
	struct tty_struct *tty;
	int err;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	err = rfid_device_lock(rdev);
	if (err)
		return err;
	tty = tty_kref_get(rdev->tty);
	mutex_unlock(&rdev->lock);

	err = tty_set_ldisc(tty, N_TTY);
	tty_kref_put(tty);
	/* A hang-up or the last close came first. */
	return err == -EIO ? -ENODEV : err;
}

static int rfid_get_queue(struct rfid_file *rfile, void __user *user)
{
	struct rfid_queue options;

	mutex_lock(&rfile->rdev->lock);
	options = rfile->options;
	mutex_unlock(&rfile->rdev->lock);

	return copy_to_user(user, &options, sizeof(options)) ? -EFAULT : 0;
}

static int rfid_set_queue(struct rfid_file *rfile, const void __user *user)
{
	struct rfid_queue options;

	if (copy_from_user(&options, user, sizeof(options)))
		return -EFAULT;
	if ((options.flags & RFID_QUEUE_TRAFFIC) && !capable(CAP_SYS_RAWIO))
		return -EPERM;
	return rfid_queue_configure(rfile, &options);
}

static int rfid_select_reader(struct rfid_file *rfile, const u32 __user *user)
{
	struct rfid_device *rdev = rfile->rdev;
	u32 address;
	int err = 0;

	if (get_user(address, user))
		return -EFAULT;

	mutex_lock(&rdev->lock);
	if (rfid_address_valid(rdev->rx.protocol, address))
		rfile->address = address;
	else
		err = -ERANGE;
	mutex_unlock(&rdev->lock);
	return err;
}

static int rfid_stop_inventory(struct rfid_file *rfile)
{
	mutex_lock(&rfile->rdev->lock);
	rfid_continuous_stop(rfile->rdev, rfile);
	mutex_unlock(&rfile->rdev->lock);
	return 0;
}

/* The job has checked the options. The file is only certain to exist here, in its caller. */
static int rfid_start_inventory(struct rfid_file *rfile, const struct rfid_job *job)
{
	const struct rfid_inventory *options = (const void *)job->arg;
	int err;

	if (options->cmd.flags & RFID_CMD_DRY_RUN)
		return 0;

	err = rfid_device_lock(rfile->rdev);
	if (err)
		return err;
	err = rfid_continuous_start(rfile->rdev, rfile, job->address, options);
	mutex_unlock(&rfile->rdev->lock);
	return err;
}

static int rfid_command_job(struct rfid_job *job)
{
	struct rfid_device *rdev = job->rdev;
	struct rfid_op *op;
	int err;

	err = rfid_detect_await(job);
	if (err)
		return err;

	op = rfid_link_op(rdev, rdev->rx.protocol, job->address, (void *)job->arg);
	op->writable = job->writable;
	op->owner = job->owner;
	err = rfid_command_run(op, job->ioctl);
	if (!err)
		rfid_output_overrule(op);
	return err;
}

static int rfid_command_permit(const struct file *file, const struct rfid_command *command)
{
	if ((command->flags & RFID_CHANGES) && !(file->f_mode & FMODE_WRITE))
		return -EBADF;
	if ((command->flags & RFID_NEEDS_ADMIN) && !capable(CAP_SYS_ADMIN))
		return -EPERM;
	if ((command->flags & RFID_NEEDS_RAWIO) && !capable(CAP_SYS_RAWIO))
		return -EPERM;
	return 0;
}

static int rfid_command_call(struct rfid_file *rfile, const struct rfid_command *command,
			     struct rfid_job *job, void __user *user)
{
	size_t size = _IOC_SIZE(command->ioctl);
	int err;

	if (copy_from_user(job->arg, user, size))
		return -EFAULT;

	/*
	 * Do not change a tag and only then find that the outcome cannot be told.
	 * The argument must stay as it is, since a restarted call reads it again.
	 */
	if (copy_to_user(user, job->arg, size))
		return -EFAULT;

	job->dry = ((struct rfid_cmd *)job->arg)->flags & RFID_CMD_DRY_RUN;
	err = rfid_command_accept(command, (void *)job->arg) ?: rfid_job_run(job);
	if (err)
		return err;
	if (copy_to_user(user, job->arg, size))
		return -EFAULT;

	if (!job->result && command->ioctl == RFID_IOC_START_INVENTORY)
		return rfid_start_inventory(rfile, job);
	return job->result;
}

static int rfid_command_ioctl(struct file *file, unsigned int ioctl, void __user *user)
{
	const struct rfid_command *command = rfid_protocol_command(ioctl);
	struct rfid_file *rfile = file->private_data;
	struct rfid_job *job;
	int err;

	if (!command)
		return -ENOTTY;
	err = rfid_command_permit(file, command);
	if (err)
		return err;

	job = rfid_job_alloc(rfile->rdev, rfid_command_job, _IOC_SIZE(ioctl));
	if (!job)
		return -ENOMEM;
	job->ioctl = ioctl;
	job->address = READ_ONCE(rfile->address);
	job->owner = rfile->id;
	job->writable = rfile->writable;
	job->only_reads = !(command->flags & RFID_CHANGES);

	err = rfid_command_call(rfile, command, job, user);
	rfid_job_put(job);
	return err;
}

long rfid_ioctl(struct file *file, unsigned int ioctl, unsigned long arg)
{
	struct rfid_file *rfile = file->private_data;
	void __user *user = (void __user *)arg;

	if (rfid_dead(rfile->rdev))
		return -ENODEV;

	switch (ioctl) {
	case RFID_IOC_GET_LINE:
		return rfid_get_line(rfile->rdev, user);
	case RFID_IOC_SET_LINE:
		return file->f_mode & FMODE_WRITE ? rfid_set_line(rfile->rdev, user) : -EBADF;
	case RFID_IOC_SET_LINE_BAUD:
		return file->f_mode & FMODE_WRITE ? rfid_set_line_baud(rfile->rdev, user) : -EBADF;
	case RFID_IOC_DETACH:
		return file->f_mode & FMODE_WRITE ? rfid_detach(rfile->rdev) : -EBADF;
	case RFID_IOC_GET_QUEUE:
		return file->f_mode & FMODE_READ ? rfid_get_queue(rfile, user) : -EBADF;
	case RFID_IOC_SET_QUEUE:
		return file->f_mode & FMODE_READ ? rfid_set_queue(rfile, user) : -EBADF;
	case RFID_IOC_SELECT_READER:
		return rfid_select_reader(rfile, user);
	case RFID_IOC_STOP_INVENTORY:
		return rfid_stop_inventory(rfile);
	default:
		return rfid_command_ioctl(file, ioctl, user);
	}
}

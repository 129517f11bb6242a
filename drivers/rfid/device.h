/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The part of the driver that knows ttys, files, locks and time.
 *
 * One lock, &rfid_device.lock, covers the line. The receive path takes it for each
 * piece of input. Whatever talks to a reader is a work item on the device's
 * ordered queue, which holds the lock except while it calls the tty driver or
 * waits for a reply. Nobody waits for the line or for a page fault with it held.
 */
#ifndef RFID_DEVICE_H
#define RFID_DEVICE_H

#include <linux/completion.h>
#include <linux/device.h>
#include <linux/kref.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/poll.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include <rfid/compat.h>
#include <rfid/protocol.h>

#define RFID_MINORS		256

/* Queues take at most 60 MiB at the default depth, 48 MiB beyond it, and 6 while one is resized. */
#define RFID_QUEUES_PER_PROCESS	256
#define RFID_QUEUES_PER_DEVICE	512
#define RFID_QUEUE_DEEP_RECORDS	(8 * RFID_QUEUE_MAX_DEPTH)

struct tty_struct;

/**
 * enum rfid_device_bit - what changes without the lock
 * @RFID_DEAD: the line discipline is closing or closed
 * @RFID_GONE: and there will be no more events
 * @RFID_WOKEN: the exchange in flight has something to look at
 * @RFID_ASLEEP: the system is suspending, and no operation may start
 * @RFID_HURRIED: the driver has set the port's low-latency flag
 */
enum rfid_device_bit {
	RFID_DEAD,
	RFID_GONE,
	RFID_WOKEN,
	RFID_ASLEEP,
	RFID_HURRIED,
};

/**
 * struct rfid_detect - detection since the line was last set
 * @work: the next attempt
 * @address: the one that the user named, or RFID_ADDRESS_AUTO
 * @hint: the protocol that the first attempt starts with, or NULL
 * @restarts: callers that wait to set the line
 * @may_yield: an attempt is under way that they cut short
 * @attempts: counts finished attempts; never reset
 * @skipped: &rfid_stats.skipped_bytes at its start
 * @tried: an attempt has finished
 * @found: the default reader has been heard, and detection is over
 */
struct rfid_detect {
	struct delayed_work work;
	u32 address;
	const struct rfid_protocol *hint;
	atomic_t restarts;
	bool may_yield;
	unsigned int attempts;
	u64 skipped;
	bool tried;
	bool found;
};

/**
 * struct rfid_continuous - continuous inventory on one reader
 * @node: in &rfid_device.continuous
 * @owner: the file that started it, or NULL for the sysfs switch
 * @address: the reader, or RFID_ADDRESS_AUTO for the line's
 * @due: when its next round may start, in jiffies
 * @polled: its last round was polled and went well, so a run may follow
 * @slow: one of its rounds has taken long
 * @never_brief: the reader has refused a brief one
 * @passes: the brief round that is under way
 * @no_runs: the reader would not start a run with @options
 * @tickets: &rfid_device.tickets at the start of that round
 * @withheld: its owner has been kept from a streamed tag that @options cannot judge
 * @options: as the owner gave them
 */
struct rfid_continuous {
	struct list_head node;
	const struct rfid_file *owner;
	u32 address;
	u64 due;
	bool polled;
	bool slow;
	bool never_brief;
	struct rfid_passes passes;
	bool no_runs;
	u64 tickets;
	bool withheld;
	struct rfid_inventory options;
};

/**
 * struct rfid_device - one tty and its /dev/rfidN
 * @dev: the tty and every open file hold a reference
 * @tty: valid for work items, and for holders of @lock until RFID_DEAD
 * @bits: &enum rfid_device_bit
 * @wait: where the exchange in flight sleeps
 * @wq: runs jobs, detection and rounds, one at a time and in order
 * @resize_lock: lets one queue at a time change its depth; taken before @lock
 * @deep_records: under it: the depths of the queues that are deeper than the default
 * @lock: protects what follows, and whatever is on the lists
 * @files: every &struct rfid_file
 * @opens: how many there have been
 * @jobs: those that wait for their turn, the oldest first
 * @tickets: how many there have been
 * @job_work: runs them
 * @return_work: puts back what was borrowed, when no reply can come any more
 * @sleep_at: with RFID_ASLEEP, when the operation under way is cut short, in ns
 * @busy_until: when the reader should be through with an exchange that was cut short
 * @continuous: continuous inventories, the next one first
 * @running: the one whose round is under way, unless it has been stopped
 * @runner: the one that @run is for, until it is stopped or has to share the line
 * @run: see &rfid_rx.run
 * @run_start: when that was started, in ns
 * @round_work: runs the next round
 * @pulse_work: ends the next pulse
 * @idle_work: gives up a frame that stopped arriving
 * @last_input: when input last came, in jiffies
 * @detect: see &struct rfid_detect
 * @op: the operation that @wq is running
 * @rx: the line
 */
struct rfid_device {
	struct device dev;
	struct tty_struct *tty;
	unsigned long bits;
	wait_queue_head_t wait;
	struct workqueue_struct *wq;

	struct mutex resize_lock; /* protects deep_records */
	unsigned int deep_records;

	struct mutex lock; /* see the top of this file */
	struct list_head files;
	u64 opens;
	struct list_head jobs;
	u64 tickets;
	struct delayed_work job_work;
	struct work_struct return_work;
	u64 sleep_at;
	u64 busy_until;
	struct list_head continuous;
	struct rfid_continuous *running;
	struct rfid_continuous *runner;
	struct rfid_run run;
	u64 run_start;
	struct delayed_work round_work;
	struct delayed_work pulse_work;
	struct delayed_work idle_work;
	unsigned long last_input;
	struct rfid_detect detect;
	struct rfid_op op;
	struct rfid_rx rx;
};

/**
 * struct rfid_file - an open file and its queue
 * @node: in &rfid_device.files
 * @rdev: its device
 * @id: tells it from every other file that the device has had; never 0
 * @opener: the process that opened it
 * @writable: it is open for writing
 * @address: the reader that it talks to, or RFID_ADDRESS_AUTO
 * @options: of the queue; the depth is 0 for a file that cannot read
 * @ring: the records
 * @head: the index of the oldest
 * @count: how many there are
 * @seq: the number of the newest
 * @overflow: the record that goes before them, unless it has lost none
 * @ready: the batch is complete; this lasts until the queue is empty
 * @due: when the oldest record has waited long enough, in jiffies
 * @batch_work: runs then
 * @wait: for @ready and RFID_GONE
 */
struct rfid_file {
	struct list_head node;
	struct rfid_device *rdev;
	u64 id;
	pid_t opener;
	bool writable;
	u32 address;
	struct rfid_queue options;
	struct rfid_event *ring;
	unsigned int head;
	unsigned int count;
	u64 seq;
	struct rfid_event overflow;
	bool ready;
	unsigned long due;
	struct delayed_work batch_work;
	wait_queue_head_t wait;
};

/**
 * struct rfid_job - a caller's turn on the line; it may outlive the caller
 * @node: in &rfid_device.jobs until its turn comes
 * @ref: the caller holds one, and so does the device until the turn is over
 * @ticket: its place in the order of arrival
 * @caller: the thread; only compared, since it may have ended
 * @withdrawn: a signal has taken the caller away, and this only keeps its place
 * @done: @result is valid
 * @rdev: the device
 * @run: does the job, with the lock held
 * @ioctl: the command
 * @address: the reader
 * @owner: the &rfid_file.id of the caller's file
 * @writable: the caller may change things
 * @dry: it sends nothing, so a run can go on
 * @only_reads: the command changes nothing, so it ends when its caller is killed
 * @attempts: &rfid_detect.attempts when it was queued
 * @result: what @run returned
 * @arg: the argument
 */
struct rfid_job {
	struct list_head node;
	struct kref ref;
	u64 ticket;
	const struct task_struct *caller;
	bool withdrawn;
	struct completion done;
	struct rfid_device *rdev;
	int (*run)(struct rfid_job *job);
	unsigned int ioctl;
	u32 address;
	u64 owner;
	bool writable;
	bool dry;
	bool only_reads;
	unsigned int attempts;
	int result;
	u8 arg[] __aligned(8);
};

static inline struct rfid_device *to_rdev(struct device *dev)
{
	return container_of(dev, struct rfid_device, dev);
}

static inline bool rfid_dead(const struct rfid_device *rdev)
{
	return test_bit(RFID_DEAD, &rdev->bits);
}

static inline bool rfid_detect_yields(const struct rfid_device *rdev)
{
	return rdev->detect.may_yield && atomic_read(&rdev->detect.restarts);
}

static inline struct rfid_device *rfid_rx_device(struct rfid_rx *rx)
{
	return container_of(rx, struct rfid_device, rx);
}

/* The reader that a file or a continuous inventory means by @address. */
static inline u32 rfid_resolve(const struct rfid_device *rdev, u32 address)
{
	return address == RFID_ADDRESS_AUTO ? rdev->rx.address : address;
}

static inline unsigned int rfid_index(const struct rfid_device *rdev)
{
	return MINOR(rdev->dev.devt);
}

/* device.c. Each file below calls only those above it. */
extern int rfid_device_major;
extern struct class rfid_device_class;

struct rfid_device *rfid_device_alloc(struct tty_struct *tty);
int rfid_device_add(struct rfid_device *rdev);
void rfid_device_retire(struct rfid_device *rdev);
struct rfid_device *rfid_device_get(dev_t devt);
int rfid_device_lock(struct rfid_device *rdev);
int rfid_device_lock_awake(struct rfid_device *rdev);
void rfid_device_schedule(struct rfid_device *rdev, struct delayed_work *work, unsigned long delay);

/* queue.c */
static inline int rfid_queue_monitors(const struct rfid_queue *options)
{
	return !!(options->flags & RFID_QUEUE_TRAFFIC);
}

int rfid_queue_init(struct rfid_file *rfile, bool readable);
void rfid_queue_destroy(struct rfid_file *rfile);
int rfid_queue_configure(struct rfid_file *rfile, struct rfid_queue *options);
void rfid_queue_push(struct rfid_file *rfile, const struct rfid_event *event);
const struct rfid_event *rfid_queue_peek(const struct rfid_file *rfile);
void rfid_queue_pop(struct rfid_file *rfile);

/* deliver.c */
bool rfid_deliver_can_apply(const struct rfid_inventory *options);
void rfid_deliver_event(struct rfid_rx *rx, const struct rfid_event *event,
			const struct rfid_op *op);
void rfid_deliver_traffic(struct rfid_rx *rx, enum rfid_traffic_kind kind, const u8 *bytes,
			  size_t len, const struct rfid_frame *f);

/* link.c */
void rfid_link_init(struct rfid_device *rdev);
void rfid_link_input(struct rfid_device *rdev, const u8 *bytes, const u8 *flags, size_t count);
void rfid_link_wake(struct rfid_device *rdev);
void rfid_link_restore(struct rfid_device *rdev, u32 address);
void rfid_link_end_run(struct rfid_device *rdev);
void rfid_link_rouse(struct rfid_device *rdev, const struct rfid_wire *wire);
void rfid_link_idle(struct rfid_device *rdev, const u8 *bytes, size_t len, unsigned int ms);
void rfid_link_close(struct rfid_device *rdev);
struct rfid_op *rfid_link_op(struct rfid_device *rdev, const struct rfid_protocol *protocol,
			     u32 address, struct rfid_cmd *cmd);

/* pulse.c */
void rfid_pulse_init(struct rfid_device *rdev);
void rfid_pulse_expire(struct rfid_device *rdev);

/* job.c */
void rfid_job_init(struct rfid_device *rdev);
void rfid_job_fail_all(struct rfid_device *rdev);
struct rfid_job *rfid_job_alloc(struct rfid_device *rdev, int (*run)(struct rfid_job *job),
				size_t size);
int rfid_job_run(struct rfid_job *job);
void rfid_job_put(struct rfid_job *job);

/* detect.c */
/**
 * struct rfid_line_change - new settings for a line; the others stay as the user named them
 * @set_protocol: @protocol and @model are valid
 * @clear_model: only the model is to be detected again
 * @set_address: @address is valid
 * @set_echo: @echo is valid
 * @echo: the adapter echoes
 * @address: an address, or RFID_ADDRESS_AUTO
 * @baud: a new speed for the tty, or 0
 * @protocol: a protocol, or NULL to detect it
 * @model: one of its models, or NULL likewise
 * @hint: the protocol to try first, or NULL
 */
struct rfid_line_change {
	bool set_protocol;
	bool clear_model;
	bool set_address;
	bool set_echo;
	bool echo;
	u32 address;
	u32 baud;
	const struct rfid_protocol *protocol;
	const struct rfid_model *model;
	const struct rfid_protocol *hint;
};

void rfid_detect_init(struct rfid_device *rdev, const struct rfid_protocol *protocol);
int rfid_detect_await(struct rfid_job *job);
enum rfid_state rfid_detect_state(struct rfid_device *rdev);
int rfid_detect_restart(struct rfid_device *rdev, const struct rfid_line_change *change);

/* continuous.c. The owner is NULL for the sysfs switch. All but the first need the lock. */
void rfid_continuous_init(struct rfid_device *rdev);
int rfid_continuous_start(struct rfid_device *rdev, const struct rfid_file *owner, u32 address,
			  const struct rfid_inventory *options);
void rfid_continuous_stop(struct rfid_device *rdev, const struct rfid_file *owner);
unsigned int rfid_continuous_count(struct rfid_device *rdev, const struct rfid_file *owner);

/* ioctl.c */
long rfid_ioctl(struct file *file, unsigned int ioctl, unsigned long arg);

/* file.c */
extern const struct file_operations rfid_file_operations;

/* power.c */
int rfid_power_register(void);
void rfid_power_unregister(void);
void rfid_power_adopt(struct rfid_device *rdev);

/* sysfs.c */
extern const struct attribute_group *rfid_sysfs_groups[];

/* ldisc.c */
int rfid_ldisc_register(void);
void rfid_ldisc_unregister(void);

#endif /* RFID_DEVICE_H */

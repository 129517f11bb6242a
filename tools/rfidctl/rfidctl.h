/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RFIDCTL_H
#define RFIDCTL_H

#include <errno.h>
#include <linux/rfid.h>
#include <linux/rfid_aosid.h>
#include <linux/rfid_dl6960.h>
#include <linux/rfid_ind903.h>
#include <linux/rfid_rru1881.h>
#include <linux/rfid_sl144.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <stdnoreturn.h>
#include <string.h>
#include <sys/ioctl.h>

#include "field.h"

#define __printf(a, b)	__attribute((format(printf, a, b)))
#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#define BIT(n)		(1U << (n))

#define EXIT_USAGE	2
#define MAX_DEVICES	256
#define SYSFS_CLASS	"/sys/class/rfid"
#define NS_PER_MS	1000000ULL
#define NS_PER_S	1000000000ULL

/*
 * The argument of the ioctl in hand. Having one, at a fixed address, lets the
 * tables of options and settings point straight at its members.
 */
union argument {
	struct rfid_cmd cmd;
	struct rfid_value value;
	struct rfid_bytes bytes;
	struct rfid_inventory inventory;
	struct rfid_buffer buffer;
	struct rfid_access access;
	struct rfid_write_epc write_epc;
	struct rfid_lock lock;
	struct rfid_kill kill;
	struct rfid_6b_access access_6b;
	struct rfid_region region;
	struct rfid_gpio gpio;
	struct rfid_relay relay;
	struct rfid_clock clock;
	struct rfid_query query;
	struct rfid_match match;
	struct rfid_raw raw;
	struct rfid_dl6960_nxp nxp;
	struct rfid_dl6960_qt qt;
	struct rfid_dl6960_signal signal;
	struct rfid_dl6960_eas eas;
	struct rfid_dl6960_auto_mask auto_mask;
	struct rfid_dl6960_report report;
	struct rfid_dl6960_tid tid;
	struct rfid_dl6960_stream stream;
	struct rfid_dl6960_write_power write_power;
	struct rfid_dl6960_version version;
	struct rfid_dl6960_at at;
	struct rfid_rru1881_wiegand wiegand;
	struct rfid_rru1881_scan scan;
	struct rfid_ind903_fast fast;
	struct rfid_ind903_temperature temperature;
	struct rfid_ind903_port_power port_power;
	struct rfid_aosid_hop_table hop_table;
	struct rfid_aosid_demodulator demodulator;
	struct rfid_aosid_base base;
	struct rfid_aosid_encryption encryption;
	struct rfid_aosid_output output;
	struct rfid_sl144_params params;
	struct rfid_sl144_auto automatic;
	struct rfid_sl144_filter filter;
	struct rfid_sl144_network network;
	struct rfid_sl144_mac mac;
};

extern union argument arg;

/* main.c */
#define MAX_GROUPS	6

struct command {
	const char *name;			/* one word or two */
	const char *summary;
	const char *examples;			/* lines, each without "rfidctl " */
	void (*run)(void);
	const struct field *options[MAX_GROUPS];
	const struct field *operand;		/* one that is parsed like an option, */
	const char *operands;			/* or the synopsis of those that run() takes */
	unsigned long request;
	const union argument *defaults;
	const struct field *results;		/* what run_action() prints */
	const char *danger;			/* why it needs --yes */
};

/* Each file lists its commands, and ends the list with an empty entry. */
extern const struct command list_commands[], info_commands[], stats_commands[];
extern const struct command attach_commands[], scan_commands[], inventory_commands[];
extern const struct command monitor_commands[], top_commands[], decode_commands[];
extern const struct command memory_commands[], lock_commands[], iso6b_commands[];
extern const struct command buffer_commands[], get_commands[], set_commands[];
extern const struct command config_commands[], raw_commands[], action_commands[];
extern const struct command *command;

const struct command *next_command(const struct command *after);
const struct command *find_command(int argc, char **argv, int *words);

/* options.c */
struct options {
	const char *devices[MAX_DEVICES];
	unsigned int device_count;
	struct list addresses;
	__u32 json;
	char **operands;
	int operand_count;
};

extern struct options opts;
extern const struct field common_options[], address_option[], yes_option[];

const struct field *option_number(const struct command *c, unsigned int n);
const struct field *option_at(const void *ptr);
void parse_options(int argc, char **argv);
bool given(const char *name);
void exclude(const char *name, const char *other);
void confirm(const char *danger);

/* help.c */
void help_overview(void);
void help_command(const struct command *c);
void complete(int argc, char **argv);

/* message.c */
extern void (*message_hook)(const char *text);

__printf(1, 2) const char *format(const char *fmt, ...);
__printf(1, 2) void warning(const char *fmt, ...);
noreturn __printf(1, 2) void die(const char *fmt, ...);
noreturn __printf(1, 2) void usage_error(const char *fmt, ...);
void *must_alloc(void *ptr);

/* device.c */
struct device {
	int fd;
	char name[32];
	bool has_info;
	struct rfid_info info;
};

unsigned int find_devices(const char **paths);
void require_module(void);
const char *read_attribute(const char *path);
const char *device_attribute(const char *name, const char *attribute);
unsigned long long device_counter(const char *name, const char *counter);
const char *device_name(const char *path);
const char *only_device(void);
void open_path(struct device *dev, const char *path, bool events);
struct device *open_device(bool events);
void select_reader(struct device *dev, __u32 address);
int try_ioctl(struct device *dev, unsigned long request, void *argument);
void must_ioctl(struct device *dev, unsigned long request, void *argument);
const struct rfid_info *device_info(struct device *dev);
bool supports(struct device *dev, unsigned long request);

/* explain.c */
const char *explain_state(__u32 state);
const char *explain_error(struct device *dev, int err, const struct rfid_cmd *cmd);
const char *explain_range(const struct field *field, const struct rfid_cmd *cmd);
const char *explain(struct device *dev, int err, const struct rfid_cmd *cmd);

/* output.c */
json_t *json_hex(const __u8 *data, size_t len);
json_t *json_escaped(const char *text, size_t len);
json_t *json_bits(__u32 mask);
json_t *json_name(const struct name *names, __u32 value);
void put(json_t *object, const char *key, json_t *value);
void put_int(json_t *object, const char *key, long long value);
void put_string(json_t *object, const char *key, const char *value);
const char *to_text(json_t *value);
void flush_output(void);
void print_json(json_t *object);
void print_object(json_t *object);
void print_value(json_t *object, const char *key);
void print_table(json_t *rows, const char *const *columns);

/* textfile.c */
char *read_text_file(const char *path);
char *next_line(char **text);

/* system.c */
extern atomic_int interrupted;

struct pollfd;
__u64 now_ns(void);
const char *calendar(time_t seconds);
void catch_signals(void);
void wait_for(struct pollfd *fds, unsigned int count, __u64 deadline_ns);

/* info.c */
void put_identity(json_t *object, const struct rfid_info *info);

/* gs1.c */
bool put_gs1(json_t *object, const __u8 *epc, size_t len);

/* decode.c */
void put_decoded(json_t *object, const __u8 *epc, size_t len);

/* memory.c */
void must_read_back(struct device *dev, unsigned long request, struct rfid_cmd *check);
noreturn void die_of_difference(const struct device *dev, const char *unit, __u32 where);

/* target.c */
extern const struct field target_options[], password_options[];

__u32 tag_password(void);
void fill_target(void);

/* action.c */
void run_action(void);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* Ioctls as table rows, and the plain ones as descriptions of their payloads. */
#ifndef RFID_COMMAND_H
#define RFID_COMMAND_H

#include <linux/build_bug.h>
#include <linux/stddef.h>

#include <rfid/op.h>

/* The values of a member, in ascending order, and what is sent for each. */
struct rfid_choices {
	unsigned int count;
	u32 values[RFID_MAX_CHOICES];
	u8 codes[RFID_MAX_CHOICES];
};

/**
 * struct rfid_field - how a member of a UAPI structure is sent
 * @member: its offset in the structure; 0 ends a list
 * @at: its offset in the block. A field beyond &rfid_setting.len is read-only.
 * @size: its bytes in the block, big-endian; 0 means 1
 * @bits: the bits of the byte that it takes; 0 means all
 * @array: it is @size bytes, and no number
 * @joined: it is part of the same member as the field before it
 * @limit: if not 0, a reply with a higher code has not supplied the member
 * @min: its lowest value
 * @max: its highest value
 * @step: what one unit of the code is worth; 0 means 1
 * @bias: the value of code 0
 * @choices: in place of the last four
 */
struct rfid_field {
	u16 member;
	u8 at;
	u8 size;
	u8 bits;
	bool array;
	bool joined;
	u8 limit;
	u32 min;
	u32 max;
	u32 step;
	u32 bias;
	const struct rfid_choices *choices;
};

/**
 * struct rfid_setting - a block of bytes that one command reads and another writes
 * @get: the opcode that reads it, or 0
 * @get_len: bytes to send with @get
 * @get_first: the first of those; the others are zero
 * @from: where in that reply the block starts
 * @exact: if not 0, a reply of another length is some other model's block
 * @set: the opcode that writes it, or 0
 * @len: bytes to send with @set
 * @set_bits: bits to set in the first of them
 * @temporary: for RFID_CMD_TEMPORARY, an opcode in place of @set
 * @temporary_bits: or bits to set in the first byte
 * @needs: if not 0, an opcode that every reader with this setting has too
 * @shared: it holds more than @fields, so it is always read before it is written
 * @open_ended: with @shared: it is as long as the reader has it, and may lack members
 * @flags: &enum rfid_request_flag for @set
 * @fields: its members, or NULL
 * @length: for a block of varying length, up to @len: that length
 * @pack: turn the finished block into the request, or refuse it
 */
struct rfid_setting {
	u16 get;
	u8 get_len;
	u8 get_first;
	u8 from;
	u8 exact;
	u16 set;
	u8 len;
	u8 set_bits;
	u16 temporary;
	u8 temporary_bits;
	u8 needs;
	bool shared;
	bool open_ended;
	u16 flags;
	const struct rfid_field *fields;
	size_t (*length)(const u8 *block);
	int (*pack)(struct rfid_op *op, struct rfid_request *req);
};

#define RFID_FIELDS(...)	((const struct rfid_field[]){ __VA_ARGS__, {} })
#define RFID_AT(type, name, offset, ...) \
	{ .member = offsetof(struct type, name), .at = (offset), __VA_ARGS__ }
#define RFID_VALUE(offset, ...)	RFID_FIELDS(RFID_AT(rfid_value, value, offset, __VA_ARGS__))

/**
 * enum rfid_command_flag - what is checked and done around a command
 * @RFID_CHANGES: it needs a descriptor that is open for writing
 * @RFID_NEEDS_ADMIN: it needs CAP_SYS_ADMIN
 * @RFID_NEEDS_RAWIO: it needs CAP_SYS_RAWIO
 * @RFID_SETTING: it uses &rfid_cmd.fields
 * @RFID_RETURNS: every member after &struct rfid_cmd is output, and starts as 0
 * @RFID_RESTARTS: the reader restarts, and is waited for
 * @RFID_TEMPORARY: its function sees to RFID_CMD_TEMPORARY, or it is never stored
 * @RFID_AT_RESTART: it takes effect when the reader next starts
 */
enum rfid_command_flag {
	RFID_CHANGES		= BIT(0),
	RFID_NEEDS_ADMIN	= BIT(1),
	RFID_NEEDS_RAWIO	= BIT(2),
	RFID_SETTING		= BIT(3),
	RFID_RETURNS		= BIT(4),
	RFID_RESTARTS		= BIT(5),
	RFID_TEMPORARY		= BIT(6),
	RFID_AT_RESTART		= BIT(7),
};

#define RFID_GETTER	(RFID_SETTING | RFID_RETURNS)
#define RFID_SETTER	(RFID_SETTING | RFID_CHANGES)

/**
 * struct rfid_command - an ioctl
 * @ioctl: its number; 0 ends a table
 * @reserved: from this offset on, the argument must be zero
 * @run: check the argument, and only then talk to the reader
 * @flags: &enum rfid_command_flag
 * @setting: for @run
 */
struct rfid_command {
	unsigned int ioctl;
	unsigned int reserved;
	int (*run)(struct rfid_op *op, void *arg);
	unsigned int flags;
	const struct rfid_setting *setting;
};

/* The arguments after @type are run, flags and, if it has one, setting. */
#define RFID_COMMAND(name, type, ...) {							\
	RFID_IOC_##name + BUILD_BUG_ON_ZERO(_IOC_SIZE(RFID_IOC_##name) != sizeof(struct type)),	\
	offsetof(struct type, reserved), __VA_ARGS__ }

#define RFID_GET(name, type, setting) \
	RFID_COMMAND(name, type, rfid_setting_get, RFID_GETTER, &(setting))
#define RFID_SET(name, type, setting) \
	RFID_COMMAND(name, type, rfid_setting_set, RFID_SETTER, &(setting))
/* A command that is its opcode alone. */
#define RFID_DO(name, opcode, flags)							\
	RFID_COMMAND(name, rfid_cmd, rfid_setting_set, RFID_CHANGES | (flags),		\
		     &(const struct rfid_setting){ .set = (opcode) })

/* ops/command.c */
const struct rfid_command *rfid_command_find(const struct rfid_model *model, unsigned int ioctl);
const struct rfid_command *rfid_command_offered(const struct rfid_op *op, unsigned int ioctl);
bool rfid_command_temporary(const struct rfid_op *op, const struct rfid_command *command);
int rfid_command_accept(const struct rfid_command *command, struct rfid_cmd *cmd);
int rfid_command_run(struct rfid_op *op, unsigned int ioctl);

/* ops/setting.c */
extern const struct rfid_choices rfid_setting_intervals;

u32 rfid_field_bit(const struct rfid_field *field);
bool rfid_field_load(const struct rfid_field *field, const u8 *block, void *arg);
int rfid_field_check(struct rfid_op *op, const struct rfid_field *field, const void *arg);
void rfid_field_store(const struct rfid_field *field, u8 *block, const void *arg);
int rfid_setting_read(struct rfid_op *op, const struct rfid_setting *setting, void *arg);
int rfid_setting_write(struct rfid_op *op, const struct rfid_setting *setting, void *arg);
int rfid_setting_get(struct rfid_op *op, void *arg);
int rfid_setting_set(struct rfid_op *op, void *arg);
int rfid_setting_named(struct rfid_op *op, u32 all, u32 *named);
int rfid_setting_pack_clock(struct rfid_op *op, struct rfid_request *req);

#define RFID_CLOCK_FIELDS(last_year) RFID_FIELDS(					\
	RFID_AT(rfid_clock, year, 0, .min = 2000, .max = (last_year), .bias = 2000),	\
	RFID_AT(rfid_clock, month, 1, .min = 1, .max = 12),				\
	RFID_AT(rfid_clock, day, 2, .min = 1, .max = 31),				\
	RFID_AT(rfid_clock, hour, 3, .max = 23),					\
	RFID_AT(rfid_clock, minute, 4, .max = 59),					\
	RFID_AT(rfid_clock, second, 5, .max = 59))

/* ops/basic.c */
extern const struct rfid_command rfid_basic_commands[];

/* ops/control.c: run functions for the protocols' tables. */
int rfid_control_get_bytes(struct rfid_op *op, void *arg);
int rfid_control_set_bytes(struct rfid_op *op, void *arg);
int rfid_control_address(struct rfid_op *op, void *arg);
int rfid_control_baud(struct rfid_op *op, void *arg);
int rfid_control_pins(struct rfid_op *op, void *arg);
int rfid_control_relay(struct rfid_op *op, void *arg);

/* ops/output.c */
#define RFID_RELAY_STEP_MS	50
#define RFID_RELAY_MAX_MS	(U8_MAX * RFID_RELAY_STEP_MS)

int rfid_output_pulse(struct rfid_op *op, void *arg);
int rfid_output_end(struct rfid_op *op, const struct rfid_pulse_end *end);
void rfid_output_overrule(struct rfid_op *op);

/* ops/radio.c: the first two are run functions, for the opcode in &rfid_setting.get. */
int rfid_radio_temperature(struct rfid_op *op, void *arg);
int rfid_radio_port_power(struct rfid_op *op, void *arg);
int rfid_radio_take_powers(struct rfid_op *op, struct rfid_port_power *power);
int rfid_radio_put_powers(struct rfid_op *op, struct rfid_request *req,
			  const struct rfid_port_power *power, u32 min_dbm, u32 max_dbm);
int rfid_radio_aim(struct rfid_op *op, struct rfid_return_loss *loss);

#endif /* RFID_COMMAND_H */

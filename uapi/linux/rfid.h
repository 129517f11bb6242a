/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * Userspace interface to serial UHF RFID readers: what the protocols share.
 *
 * Every structure has one layout on 32 and 64 bits and no implicit padding.
 * Members called "reserved" must be zero; members marked "out" are ignored on
 * input. Antennas, pins and relays are counted from 1, and bit 0 of a mask is
 * number 1.
 */
#ifndef _UAPI_LINUX_RFID_H
#define _UAPI_LINUX_RFID_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* The line discipline, unless the module parameter "ldisc" moves it. */
#define RFID_LDISC_DEFAULT	29

#define RFID_NAME_SIZE		16
#define RFID_EPC_MAX		62
#define RFID_ID_SIZE		64
#define RFID_UID_SIZE		8
#define RFID_MASK_SIZE		32
#define RFID_TAG_DATA_SIZE	240
#define RFID_ACCESS_MAX_WORDS	512
#define RFID_6B_SIZE		224
#define RFID_BYTES_SIZE		256
#define RFID_MAX_ANTENNAS	16
#define RFID_MAX_CHOICES	8

/**
 * enum rfid_bank - a memory bank of a Gen2 tag
 * @RFID_BANK_RESERVED: the kill password (words 0 and 1) and access password
 * @RFID_BANK_EPC: the CRC (word 0), the PC word (word 1) and the EPC
 * @RFID_BANK_TID: the chip's identity
 * @RFID_BANK_USER: user memory
 * @RFID_BANK_UNKNOWN: in events only: the reader did not say
 */
enum rfid_bank {
	RFID_BANK_RESERVED	= 0,
	RFID_BANK_EPC		= 1,
	RFID_BANK_TID		= 2,
	RFID_BANK_USER		= 3,
	RFID_BANK_UNKNOWN	= 255,
};

/**
 * enum rfid_air - an air protocol
 * @RFID_AIR_GEN2: EPC Class 1 Generation 2 (ISO 18000-6C)
 * @RFID_AIR_6B: ISO 18000-6B
 * @RFID_AIR_OTHER: in events only: EPC Class 1 or EM4442, which sl144 can be set to
 */
enum rfid_air {
	RFID_AIR_GEN2	= 0,
	RFID_AIR_6B	= 1,
	RFID_AIR_OTHER	= 255,
};

/**
 * enum rfid_id_type - what the id of a tag record is
 * @RFID_ID_EPC: the EPC, without CRC and PC word
 * @RFID_ID_TID: words of the TID bank
 * @RFID_ID_UID: a 6B UID in the order of the tag's memory, so 0xE0 comes first
 * @RFID_ID_MEMORY: other memory, which the reader streams in place of an identity.
 *	If id_len is 0, the line lost the tag's EPC, and data has what was read with it.
 */
enum rfid_id_type {
	RFID_ID_EPC	= 0,
	RFID_ID_TID	= 1,
	RFID_ID_UID	= 2,
	RFID_ID_MEMORY	= 3,
};

/**
 * enum rfid_tag_flag - which members of &struct rfid_tag the reader supplied
 * @RFID_TAG_PC: pc
 * @RFID_TAG_ANTENNAS: antennas
 * @RFID_TAG_RSSI_RAW: rssi_raw
 * @RFID_TAG_RSSI: rssi_dbm
 * @RFID_TAG_FREQUENCY: frequency_khz
 * @RFID_TAG_PHASE: phase
 * @RFID_TAG_READS: reads
 * @RFID_TAG_TIMES: first_seen and last_seen
 * @RFID_TAG_DATA: data, data_len, data_bank and data_word
 * @RFID_TAG_TRUNCATED: the reader sent more data than the record holds
 * @RFID_TAG_STORED: the record comes from the reader's buffer, not from the air
 * @RFID_TAG_SHARED_EPC: another tag answers to this EPC, so the driver could not
 *	read from this one alone, and has left the data out
 */
enum rfid_tag_flag {
	RFID_TAG_PC		= 0x0001,
	RFID_TAG_ANTENNAS	= 0x0002,
	RFID_TAG_RSSI_RAW	= 0x0004,
	RFID_TAG_RSSI		= 0x0008,
	RFID_TAG_FREQUENCY	= 0x0010,
	RFID_TAG_PHASE		= 0x0020,
	RFID_TAG_READS		= 0x0040,
	RFID_TAG_TIMES		= 0x0080,
	RFID_TAG_DATA		= 0x0100,
	RFID_TAG_TRUNCATED	= 0x0200,
	RFID_TAG_STORED		= 0x0400,
	RFID_TAG_SHARED_EPC	= 0x0800,
};

/**
 * struct rfid_tag - one sighting of a tag; what @flags does not name is zero
 * @flags: &enum rfid_tag_flag
 * @antennas: mask of the antennas that saw it
 * @first_seen: by the reader's clock, in seconds since 1970 as if that were UTC
 * @last_seen: likewise
 * @frequency_khz: the carrier
 * @reads: how often the reader saw it; some readers stop counting at 255
 * @pc: the PC word
 * @phase: in the reader's own unit
 * @rssi_dbm: signal strength, where the reader's scale is known
 * @data_word: where in @data_bank @data starts
 * @rssi_raw: the signal strength byte as it was sent
 * @air: &enum rfid_air
 * @id_type: &enum rfid_id_type
 * @id_len: bytes in @id; 0 for a tag with an empty EPC
 * @data_bank: &enum rfid_bank
 * @data_len: bytes in @data
 * @reserved: zero
 * @id: the identity
 * @data: memory that was read with the tag
 */
struct rfid_tag {
	__u32 flags;
	__u32 antennas;
	__s64 first_seen;
	__s64 last_seen;
	__u32 frequency_khz;
	__u32 reads;
	__u16 pc;
	__u16 phase;
	__s16 rssi_dbm;
	__u16 data_word;
	__u8 rssi_raw;
	__u8 air;
	__u8 id_type;
	__u8 id_len;
	__u8 data_bank;
	__u8 data_len;
	__u8 reserved[10];
	__u8 id[RFID_ID_SIZE];
	__u8 data[RFID_TAG_DATA_SIZE];
};

/**
 * enum rfid_round_flag - what the reader said of a round
 * @RFID_ROUND_READS: reads is valid
 * @RFID_ROUND_RATE: rate is valid
 * @RFID_ROUND_DURATION: duration_ms is valid
 * @RFID_ROUND_BUFFERED: buffered is valid
 * @RFID_ROUND_INCOMPLETE: tags may be missing: the reader ran out of time or
 *	room, a frame of its reply was damaged, a read that the round needed failed,
 *	or a command or the end of continuous inventory cut it short
 * @RFID_ROUND_SHARED_EPC: tags that share an EPC could not be read apart, so their
 *	data is missing; with RFID_ROUND_INCOMPLETE, so may some of them be
 */
enum rfid_round_flag {
	RFID_ROUND_READS	= 0x01,
	RFID_ROUND_RATE		= 0x02,
	RFID_ROUND_DURATION	= 0x04,
	RFID_ROUND_BUFFERED	= 0x08,
	RFID_ROUND_INCOMPLETE	= 0x10,
	RFID_ROUND_SHARED_EPC	= 0x20,
};

/**
 * struct rfid_round - the outcome of a round of inventory, or of a buffer read
 * @flags: &enum rfid_round_flag
 * @error: 0, or the positive errno that ended the round
 * @tags: tag records that it produced
 * @antennas: mask of the antennas that the reader says it used, or 0
 * @reads: reads by the reader's count, repeats included
 * @rate: reads a second by the reader's count
 * @duration_ms: by the reader's clock
 * @buffered: distinct tags now in the reader's buffer
 */
struct rfid_round {
	__u32 flags;
	__u32 error;
	__u32 tags;
	__u32 antennas;
	__u32 reads;
	__u32 rate;
	__u32 duration_ms;
	__u32 buffered;
};

/**
 * struct rfid_heartbeat - a reader's sign of life
 * @antennas: mask of the antennas that it reports on; if 0, the reader sent
 *	no details and every member is zero
 * @working: mask of those that are in use
 * @disconnected: mask of those that are disconnected
 * @number: the reader's count of heartbeats
 * @reads: the reader's count of reads
 */
struct rfid_heartbeat {
	__u32 antennas;
	__u32 working;
	__u32 disconnected;
	__u32 number;
	__u32 reads;
};

/**
 * enum rfid_traffic_kind - what the driver made of some bytes on the line
 * @RFID_TRAFFIC_SENT: a request, or bytes to wake a reader, as they were handed to
 *	the port. All others arrived.
 * @RFID_TRAFFIC_REPLY: a frame that answers the last request
 * @RFID_TRAFFIC_UNASKED: a frame that the reader sends by itself
 * @RFID_TRAFFIC_STRAY: a reply that no request was waiting for
 * @RFID_TRAFFIC_ECHO: the adapter's echo of the last request
 * @RFID_TRAFFIC_NOISE: no frame starts like this
 * @RFID_TRAFFIC_BAD_CHECKSUM: they start as a frame whose checksum is wrong
 * @RFID_TRAFFIC_BAD_CONTENT: the checksum is right, but the frame makes no sense
 * @RFID_TRAFFIC_CUT_OFF: they start as a frame whose rest never came
 * @RFID_TRAFFIC_LINE_ERROR: the UART reported a break, an overrun or bad framing
 */
enum rfid_traffic_kind {
	RFID_TRAFFIC_SENT		= 1,
	RFID_TRAFFIC_REPLY		= 2,
	RFID_TRAFFIC_UNASKED		= 3,
	RFID_TRAFFIC_STRAY		= 4,
	RFID_TRAFFIC_ECHO		= 5,
	RFID_TRAFFIC_NOISE		= 6,
	RFID_TRAFFIC_BAD_CHECKSUM	= 7,
	RFID_TRAFFIC_BAD_CONTENT	= 8,
	RFID_TRAFFIC_CUT_OFF		= 9,
	RFID_TRAFFIC_LINE_ERROR		= 10,
};

/**
 * enum rfid_traffic_flag - which members of &struct rfid_traffic are valid
 * @RFID_TRAFFIC_FRAME: protocol; for a frame that arrived, also status and the payload
 * @RFID_TRAFFIC_OPCODE: opcode
 */
enum rfid_traffic_flag {
	RFID_TRAFFIC_FRAME	= 0x1,
	RFID_TRAFFIC_OPCODE	= 0x2,
};

#define RFID_TRAFFIC_SIZE	320

/**
 * struct rfid_traffic - one frame on the line, or a run of other bytes
 * @baud: the speed of the tty
 * @kind: &enum rfid_traffic_kind
 * @len: bytes in @data
 * @opcode: the command that the frame is or answers, as in &struct rfid_raw
 * @status: its status, on protocols whose frames have one
 * @payload: where in @data its payload starts
 * @payload_len: the bytes of that
 * @protocol: the protocol's name; during detection, the one that is being tried
 * @flags: &enum rfid_traffic_flag
 * @reserved: zero
 * @data: the bytes, passwords included
 *
 * Each byte that arrives is in exactly one record, in order. One that may start
 * a frame is held until that is decided, at most for 200 ms of silence. A list of
 * tags that is longer than @data takes several records, each with its part of the payload.
 */
struct rfid_traffic {
	__u32 baud;
	__u16 kind;
	__u16 len;
	__u16 opcode;
	__u16 status;
	__u16 payload;
	__u16 payload_len;
	char protocol[RFID_NAME_SIZE];
	__u32 flags;
	__u32 reserved;
	__u8 data[RFID_TRAFFIC_SIZE];
};

/**
 * enum rfid_event_type - the kinds of record; skip any that you do not know
 * @RFID_EVENT_TAG: a tag was seen
 * @RFID_EVENT_ROUND: a round of inventory ended
 * @RFID_EVENT_EAS: a tag raised the EAS alarm
 * @RFID_EVENT_ANTENNA_FAULT: an antenna is not connected
 * @RFID_EVENT_HEARTBEAT: a streaming reader is alive
 * @RFID_EVENT_READER_LOST: the reader has stopped answering
 * @RFID_EVENT_READER_BACK: a lost reader was heard again
 * @RFID_EVENT_OVERFLOW: this file's queue was full and dropped its oldest records
 * @RFID_EVENT_TRAFFIC: bytes on the line; only with RFID_QUEUE_TRAFFIC
 */
enum rfid_event_type {
	RFID_EVENT_TAG			= 1,
	RFID_EVENT_ROUND		= 2,
	RFID_EVENT_EAS			= 3,
	RFID_EVENT_ANTENNA_FAULT	= 4,
	RFID_EVENT_HEARTBEAT		= 5,
	RFID_EVENT_READER_LOST		= 6,
	RFID_EVENT_READER_BACK		= 7,
	RFID_EVENT_OVERFLOW		= 8,
	RFID_EVENT_TRAFFIC		= 9,
};

/**
 * enum rfid_event_flag - properties of a record
 * @RFID_EVENT_HAS_ADDRESS: address is valid
 * @RFID_EVENT_REALTIME: timestamp_ns is CLOCK_REALTIME, not CLOCK_MONOTONIC
 */
enum rfid_event_flag {
	RFID_EVENT_HAS_ADDRESS	= 0x1,
	RFID_EVENT_REALTIME	= 0x2,
};

/**
 * struct rfid_event - the record that read() returns, 384 bytes
 * @timestamp_ns: when its last byte arrived
 * @seq: counts this file's records from 1. An overflow record has the number of
 *	the last record lost, so numbers only skip across an overflow.
 * @type: &enum rfid_event_type
 * @address: the reader that it came from
 * @flags: &enum rfid_event_flag
 * @tag: for RFID_EVENT_TAG
 * @round: for RFID_EVENT_ROUND
 * @heartbeat: for RFID_EVENT_HEARTBEAT
 * @traffic: for RFID_EVENT_TRAFFIC
 * @antennas: for RFID_EVENT_ANTENNA_FAULT: a mask, 0 if the reader did not say
 * @lost: for RFID_EVENT_OVERFLOW: how many records were dropped at this place
 */
struct rfid_event {
	__aligned_u64 timestamp_ns;
	__aligned_u64 seq;
	__u16 type;
	__u16 address;
	__u32 flags;
	union {
		struct rfid_tag tag;
		struct rfid_round round;
		struct rfid_heartbeat heartbeat;
		struct rfid_traffic traffic;
		__u32 antennas;
		__aligned_u64 lost;
	};
};

#define RFID_QUEUE_DEFAULT_DEPTH	320
#define RFID_QUEUE_MAX_DEPTH		16384
#define RFID_QUEUE_MAX_WAKE_MS		60000

/**
 * enum rfid_queue_flag - options of a queue
 * @RFID_QUEUE_REALTIME: stamp records with CLOCK_REALTIME
 * @RFID_QUEUE_OWN: take only the records of this file's own commands and
 *	continuous inventory, what a reader streams, and its loss and return
 * @RFID_QUEUE_TRAFFIC: monitor mode: also take the bytes of both directions.
 *	Needs CAP_SYS_RAWIO.
 */
enum rfid_queue_flag {
	RFID_QUEUE_REALTIME	= 0x1,
	RFID_QUEUE_OWN		= 0x2,
	RFID_QUEUE_TRAFFIC	= 0x4,
};

/**
 * struct rfid_queue - the event queue of one open file
 * @flags: &enum rfid_queue_flag
 * @depth: records that it holds, or 0 for the default
 * @wake_records: poll() and a blocking read() wait for this many records; at
 *	most @depth. 0 and 1 wake for each record.
 * @wake_ms: or until the oldest record has waited this long; 0 for no limit
 * @ignore: bit n set keeps records of type n out of the queue and its
 *	numbering. RFID_EVENT_OVERFLOW cannot be ignored.
 * @reserved: zero
 */
struct rfid_queue {
	__u32 flags;
	__u32 depth;
	__u32 wake_records;
	__u32 wake_ms;
	__u32 ignore;
	__u32 reserved[3];
};

/* In place of an address: detect it (for the line), or use the line's (for a file). */
#define RFID_ADDRESS_AUTO	0xffffffffU

/**
 * enum rfid_state - how far detection has come
 * @RFID_STATE_DETECTING: the first attempt is under way
 * @RFID_STATE_SILENT: nothing has arrived; detection goes on
 * @RFID_STATE_GARBAGE: bytes have arrived, but no frame; detection goes on
 * @RFID_STATE_READY: a reader was found
 * @RFID_STATE_LOST: it was found, and has stopped answering
 */
enum rfid_state {
	RFID_STATE_DETECTING	= 0,
	RFID_STATE_SILENT	= 1,
	RFID_STATE_GARBAGE	= 2,
	RFID_STATE_READY	= 3,
	RFID_STATE_LOST		= 4,
};

/**
 * enum rfid_line_flag - options of a line
 * @RFID_LINE_ECHO: the adapter echoes what is sent, as some RS-485 ones do
 * @RFID_LINE_HINT: for RFID_IOC_SET_LINE: the protocol is still detected, and the one
 *	that is given is only tried first. It has no effect if a model is given.
 */
enum rfid_line_flag {
	RFID_LINE_ECHO	= 0x1,
	RFID_LINE_HINT	= 0x2,
};

/**
 * struct rfid_line - the serial line behind the device
 * @protocol: a protocol's name, or "auto" (also "") for one to be detected
 * @address: the reader that files talk to by default, or RFID_ADDRESS_AUTO.
 *	On sl144, 0 means frames without an address.
 * @flags: &enum rfid_line_flag
 * @state: out: &enum rfid_state
 * @baud: out: the speed of the tty
 * @model: the model of its readers, where detection cannot tell; "" (also "auto")
 *	to detect it. A model implies its protocol, so clear it to set another. The
 *	rest must be zero.
 * @reserved: the former name of @model
 */
struct rfid_line {
	char protocol[RFID_NAME_SIZE];
	__u32 address;
	__u32 flags;
	__u32 state;
	__u32 baud;
	union {
		char model[RFID_NAME_SIZE];
		__u32 reserved[4];
	};
};

/**
 * enum rfid_cmd_flag - options of any command
 * @RFID_CMD_DRY_RUN: check the arguments and send nothing
 * @RFID_CMD_TEMPORARY: for a SET of a setting: do not store it in the reader's
 *	flash, so it lasts until the power goes. EOPNOTSUPP if the reader cannot.
 */
enum rfid_cmd_flag {
	RFID_CMD_DRY_RUN	= 0x1,
	RFID_CMD_TEMPORARY	= 0x2,
};

/**
 * enum rfid_result_flag - which details &struct rfid_cmd has
 * @RFID_RESULT_STATUS: status
 * @RFID_RESULT_TAG_ERROR: tag_error
 * @RFID_RESULT_RANGE: range
 * @RFID_RESULT_MAY_HAVE_HAPPENED: the command failed, but a change has left the
 *	driver, and got no answer or one that leaves it open, such as a broken radio
 *	link. It may have been made, wholly or in part, or may yet be.
 * @RFID_RESULT_MORE_CHOICES: range lists only the lowest of the values. The
 *	regions of &struct rfid_info are the whole list.
 * @RFID_RESULT_WIDE_STATUS: the status has 16 bits; tag_error holds the upper ones
 * @RFID_RESULT_NEEDS_RESTART: the change is stored, and takes effect when the
 *	reader next starts
 */
enum rfid_result_flag {
	RFID_RESULT_STATUS	= 0x1,
	RFID_RESULT_TAG_ERROR	= 0x2,
	RFID_RESULT_RANGE	= 0x4,
	RFID_RESULT_MAY_HAVE_HAPPENED = 0x8,
	RFID_RESULT_MORE_CHOICES = 0x10,
	RFID_RESULT_WIDE_STATUS	= 0x20,
	RFID_RESULT_NEEDS_RESTART = 0x40,
};

/**
 * struct rfid_range - what the driver would have accepted, after ERANGE
 * @offset: of the refused member, in bytes from the start of the argument
 * @min: its lowest value
 * @max: its highest value
 * @step: the distance between values; 0 if @choices lists them
 * @choices: the values, in ascending order from @min to @max, then zeros
 */
struct rfid_range {
	__u32 offset;
	__u32 min;
	__u32 max;
	__u32 step;
	__u32 choices[RFID_MAX_CHOICES];
};

/**
 * struct rfid_cmd - the start of every command's argument, copied back on failure too
 * @flags: &enum rfid_cmd_flag
 * @fields: for settings, a mask of RFID_FIELD() bits. A GET reports the members
 *	that the reader supplied. A SET changes those named and keeps the rest as
 *	the reader has them; 0 names them all. Zero for other commands.
 * @result: out: &enum rfid_result_flag
 * @status: out: the reader's own status byte
 * @tag_error: out: the tag's Gen2 error code, or see RFID_RESULT_WIDE_STATUS
 * @range: out: see &struct rfid_range
 * @reserved: zero
 */
struct rfid_cmd {
	__u32 flags;
	__u32 fields;
	__u16 result;
	__u8 status;
	__u8 tag_error;
	struct rfid_range range;
	__u32 reserved;
};

/* The bit in &rfid_cmd.fields for a member of a setting; an array or a mask is one. */
#define RFID_FIELD(type, member) \
	(1U << ((__builtin_offsetof(type, member) - sizeof(struct rfid_cmd)) / 4))

/**
 * struct rfid_value - a setting or command with one number
 * @cmd: see &struct rfid_cmd
 * @value: its meaning stands beside the ioctl
 * @reserved: zero
 */
struct rfid_value {
	struct rfid_cmd cmd;
	__u32 value;
	__u32 reserved[3];
};

/**
 * struct rfid_bytes - a string of bytes
 * @cmd: see &struct rfid_cmd
 * @len: bytes in @data
 * @data: its meaning stands beside the ioctl
 * @reserved: zero
 */
struct rfid_bytes {
	struct rfid_cmd cmd;
	__u32 len;
	__u8 data[RFID_BYTES_SIZE];
	__u32 reserved[3];
};

/**
 * enum rfid_feature - facts about a reader, and options that it supports
 * @RFID_FEATURE_FIRMWARE: firmware_major and firmware_minor are valid
 * @RFID_FEATURE_MODEL: model is valid
 * @RFID_FEATURE_STREAMING: it is in one of its own streaming modes now
 * @RFID_FEATURE_BLOCK_WRITE: RFID_ACCESS_BLOCK
 * @RFID_FEATURE_SLOW_WRITE: RFID_6B_SLOW
 * @RFID_FEATURE_RECOMMISSION: &rfid_kill.recommission
 * @RFID_FEATURE_RELAY_LATCH: relays that stay as they are set
 * @RFID_FEATURE_RELAY_PULSE: &rfid_relay.pulse_ms
 * @RFID_FEATURE_MULTI_ANTENNA: RFID_IOC_SET_ANTENNAS takes several at once
 * @RFID_FEATURE_BUFFER_RANGE: &rfid_buffer.first and &rfid_buffer.count
 * @RFID_FEATURE_TEMPORARY: RFID_CMD_TEMPORARY, for some settings; a dry run says which
 * @RFID_FEATURE_UNAIMED: it cannot aim a command at a tag. Access, and reads with a
 *	round, fail with ENOTUNIQ unless one tag is alone in view.
 */
enum rfid_feature {
	RFID_FEATURE_FIRMWARE		= 0x0001,
	RFID_FEATURE_MODEL		= 0x0002,
	RFID_FEATURE_STREAMING		= 0x0004,
	RFID_FEATURE_BLOCK_WRITE	= 0x0008,
	RFID_FEATURE_SLOW_WRITE		= 0x0010,
	RFID_FEATURE_RECOMMISSION	= 0x0020,
	RFID_FEATURE_RELAY_LATCH	= 0x0040,
	RFID_FEATURE_RELAY_PULSE	= 0x0080,
	RFID_FEATURE_MULTI_ANTENNA	= 0x0100,
	RFID_FEATURE_BUFFER_RANGE	= 0x0200,
	RFID_FEATURE_TEMPORARY		= 0x0400,
	RFID_FEATURE_UNAIMED		= 0x0800,
};

/**
 * struct rfid_info - a reader and its capabilities; all out
 * @cmd: see &struct rfid_cmd
 * @protocol: the protocol's name
 * @address: the reader's address
 * @firmware_major: its firmware version
 * @firmware_minor: likewise
 * @model: its type code; on sl144 the hardware version, major in the high byte
 * @features: &enum rfid_feature
 * @air: bit n is set if it reads &enum rfid_air n
 * @inventory: the &enum rfid_inventory_flag bits that it accepts
 * @regions: bit n is set if it has &enum rfid_region_id n
 * @modes: bit n is set if it has &enum rfid_mode n
 * @power_min_dbm: the lowest power
 * @power_max_dbm: the highest power
 * @antennas: the highest antenna number; a model that is not known may have fewer
 * @gpio_inputs: mask of the pins that RFID_IOC_GET_GPIO reports
 * @gpio_outputs: mask of the pins that RFID_IOC_SET_GPIO drives
 * @relays: mask of the relays
 * @address_min: the lowest address that a reader can have
 * @address_max: the highest
 * @ioctls: bit n % 32 of word n / 32 is set if the ioctl whose _IOC_NR() is n
 *	works on this reader, as far as is known
 * @name: the model's name, or "" if the reader does not show it. The members above
 *	are then those of the nearest model.
 * @more_regions: bit n is set if it has &enum rfid_region_id 32 + n
 * @reserved: zero
 */
struct rfid_info {
	struct rfid_cmd cmd;
	char protocol[RFID_NAME_SIZE];
	__u32 address;
	__u32 firmware_major;
	__u32 firmware_minor;
	__u32 model;
	__u32 features;
	__u32 air;
	__u32 inventory;
	__u32 regions;
	__u32 modes;
	__u32 power_min_dbm;
	__u32 power_max_dbm;
	__u32 antennas;
	__u32 gpio_inputs;
	__u32 gpio_outputs;
	__u32 relays;
	__u32 address_min;
	__u32 address_max;
	__u32 ioctls[8];
	char name[RFID_NAME_SIZE];
	__u32 more_regions;
	__u32 reserved[6];
};

/**
 * struct rfid_mask - Gen2 tags whose memory holds a pattern
 * @bank: &enum rfid_bank, not the reserved one
 * @bit: where the pattern starts, 0 to 16383; the EPC starts at bit 32
 * @bits: its length, up to 255; 0 for no mask
 * @data: the pattern, from the top bit of the first byte
 */
struct rfid_mask {
	__u32 bank;
	__u32 bit;
	__u32 bits;
	__u8 data[RFID_MASK_SIZE];
};

/**
 * enum rfid_6b_condition - how a 6B tag's memory compares with a pattern
 * @RFID_6B_EQUAL: equal
 * @RFID_6B_UNEQUAL: not equal
 * @RFID_6B_GREATER: greater
 * @RFID_6B_LESS: less
 */
enum rfid_6b_condition {
	RFID_6B_EQUAL	= 0,
	RFID_6B_UNEQUAL	= 1,
	RFID_6B_GREATER	= 2,
	RFID_6B_LESS	= 3,
};

/**
 * struct rfid_6b_filter - 6B tags whose memory meets a condition
 * @condition: &enum rfid_6b_condition
 * @byte: the first of eight bytes to compare, 0 to 223
 * @select: which of them count; bit 7 is the first
 * @data: the pattern
 */
struct rfid_6b_filter {
	__u32 condition;
	__u32 byte;
	__u32 select;
	__u8 data[8];
};

/**
 * enum rfid_inventory_flag - options of an inventory
 * @RFID_INVENTORY_Q: use q; the default is 4, or see &struct rfid_query
 * @RFID_INVENTORY_SESSION: use session; the default is 0, in which a tag that
 *	stays in view keeps answering, or see &struct rfid_query
 * @RFID_INVENTORY_TARGET: use target; the default is A
 * @RFID_INVENTORY_ANTENNAS: use antennas, not those that the reader is set to.
 *	Needs a descriptor that is open for writing.
 * @RFID_INVENTORY_TIME: use time_ms, not the reader's scan time
 * @RFID_INVENTORY_REPEAT: use repeat; the default is 1
 * @RFID_INVENTORY_MASK: only tags that match mask
 * @RFID_INVENTORY_READ: read memory with each tag: bank, word, count, password.
 *	A tag that refuses is reported without data.
 * @RFID_INVENTORY_TID_ONLY: report count (up to 15) words of the TID, from word,
 *	in place of the EPC
 * @RFID_INVENTORY_SINGLE: stop at one tag; combines with RFID_INVENTORY_6B alone
 * @RFID_INVENTORY_STATISTICS: ask for the reader's count and rate
 * @RFID_INVENTORY_BUFFER: keep the tags in the reader, for RFID_IOC_READ_BUFFER.
 *	Needs a descriptor that is open for writing.
 * @RFID_INVENTORY_6B: look for ISO 18000-6B tags; the Gen2 options do not apply
 * @RFID_INVENTORY_6B_FILTER: only 6B tags that match filter
 * @RFID_INVENTORY_FAST_ID: tags that have Impinj's FastID send their TID with the
 *	EPC, and it becomes the record's data; other tags come without. Does not
 *	combine with RFID_INVENTORY_READ or RFID_INVENTORY_TID_ONLY.
 * @RFID_INVENTORY_PHASE: ask for the phase and the frequency of each sighting
 * @RFID_INVENTORY_FAST: the reader's fast inventory, by its own parameters, for
 *	time_ms (the default is 1000). Combines with RFID_INVENTORY_TARGET and
 *	RFID_INVENTORY_TIME alone.
 * @RFID_INVENTORY_QT: report the private EPCs of Monza 4QT tags that show their
 *	public ones. Combines with Q, session, target, antennas, time and statistics.
 * @RFID_INVENTORY_EXCLUDE: only tags that do not match mask, which must be up to
 *	196 bits of the EPC. Combines with RFID_INVENTORY_MASK alone, and needs it.
 */
enum rfid_inventory_flag {
	RFID_INVENTORY_Q		= 0x0001,
	RFID_INVENTORY_SESSION		= 0x0002,
	RFID_INVENTORY_TARGET		= 0x0004,
	RFID_INVENTORY_ANTENNAS		= 0x0008,
	RFID_INVENTORY_TIME		= 0x0010,
	RFID_INVENTORY_REPEAT		= 0x0020,
	RFID_INVENTORY_MASK		= 0x0040,
	RFID_INVENTORY_READ		= 0x0080,
	RFID_INVENTORY_TID_ONLY		= 0x0100,
	RFID_INVENTORY_SINGLE		= 0x0200,
	RFID_INVENTORY_STATISTICS	= 0x0400,
	RFID_INVENTORY_BUFFER		= 0x0800,
	RFID_INVENTORY_6B		= 0x1000,
	RFID_INVENTORY_6B_FILTER	= 0x2000,
	RFID_INVENTORY_FAST_ID		= 0x4000,
	RFID_INVENTORY_PHASE		= 0x8000,
	RFID_INVENTORY_FAST		= 0x10000,
	RFID_INVENTORY_QT		= 0x20000,
	RFID_INVENTORY_EXCLUDE		= 0x40000,
};

/* As a session: the reader chooses (dl6960). */
#define RFID_SESSION_AUTO	255

/**
 * struct rfid_inventory - how to look for tags; all zeros is a good default
 * @cmd: see &struct rfid_cmd
 * @flags: &enum rfid_inventory_flag; a member that no flag names is not used
 * @q: 0 to 15, for about 2^q tags
 * @session: 0 to 3, or RFID_SESSION_AUTO
 * @target: 0 for A, 1 for B
 * @antennas: mask of the antennas to use in turn
 * @time_ms: the longest time on each antenna, 300 to 25500 in steps of 100
 * @repeat: passes in a round, 1 to 255; ind903 takes 255 for its shortest round
 * @bank: &enum rfid_bank to read
 * @word: the first word to read
 * @count: words to read, 1 to 120; a TID is usually 6
 * @password: the access password for reading
 * @duty_percent: for continuous inventory: the share of the time that the reader
 *	transmits, 1 to 100; 0 means 100
 * @mask: see &struct rfid_mask
 * @filter: see &struct rfid_6b_filter
 * @round: out: the outcome of RFID_IOC_INVENTORY
 * @reserved: zero
 */
struct rfid_inventory {
	struct rfid_cmd cmd;
	__u32 flags;
	__u32 q;
	__u32 session;
	__u32 target;
	__u32 antennas;
	__u32 time_ms;
	__u32 repeat;
	__u32 bank;
	__u32 word;
	__u32 count;
	__u32 password;
	__u32 duty_percent;
	struct rfid_mask mask;
	struct rfid_6b_filter filter;
	struct rfid_round round;
	__u32 reserved[12];
};

/**
 * enum rfid_buffer_flag - options for reading the reader's buffer
 * @RFID_BUFFER_CLEAR: empty it, if all of it has arrived; needs a descriptor open
 *	for writing
 */
enum rfid_buffer_flag {
	RFID_BUFFER_CLEAR	= 0x1,
};

/**
 * struct rfid_buffer - fetch the tags that a reader has stored, as tag events
 * @cmd: see &struct rfid_cmd
 * @flags: &enum rfid_buffer_flag
 * @first: records to skip
 * @count: the most records to fetch, or 0 for all
 * @tags: out: tag records that it produced
 * @reserved: zero
 *
 * A dl6960 does not say whether its buffer holds EPCs or TIDs. They are taken to
 * be what the last round put there, or else EPCs.
 */
struct rfid_buffer {
	struct rfid_cmd cmd;
	__u32 flags;
	__u32 first;
	__u32 count;
	__u32 tags;
	__u32 reserved[4];
};

/**
 * enum rfid_target_by - how a Gen2 tag is named; 0 is refused
 * @RFID_TARGET_EPC: by its EPC, which must be given whole
 * @RFID_TARGET_MASK: by a mask. A command that changes a tag fails with
 *	ENOTUNIQ if several match.
 * @RFID_TARGET_ANY: whichever tag answers first
 */
enum rfid_target_by {
	RFID_TARGET_EPC		= 1,
	RFID_TARGET_MASK	= 2,
	RFID_TARGET_ANY		= 3,
};

/**
 * struct rfid_target - the Gen2 tag that a command is for
 * @by: &enum rfid_target_by
 * @password: the access password, or 0; for RFID_IOC_KILL the kill password
 * @epc_len: bytes in @epc, an even number
 * @epc: for RFID_TARGET_EPC
 * @mask: for RFID_TARGET_MASK
 */
struct rfid_target {
	__u32 by;
	__u32 password;
	__u32 epc_len;
	__u8 epc[RFID_ID_SIZE];
	struct rfid_mask mask;
};

/**
 * enum rfid_access_flag - options of a write
 * @RFID_ACCESS_BLOCK: use the tag's BlockWrite command
 */
enum rfid_access_flag {
	RFID_ACCESS_BLOCK	= 0x1,
};

/**
 * struct rfid_access - read, write or erase Gen2 memory
 * @cmd: see &struct rfid_cmd
 * @target: the tag
 * @flags: &enum rfid_access_flag
 * @bank: &enum rfid_bank
 * @word: the first 16-bit word
 * @count: words, from 1. A change to the EPC bank must fit in one frame, since
 *	it renames the tag.
 * @done: out: words known to be done, also on failure
 * @data: the words, high byte first; out for a read, unused for an erase
 * @reserved: zero
 */
struct rfid_access {
	struct rfid_cmd cmd;
	struct rfid_target target;
	__u32 flags;
	__u32 bank;
	__u32 word;
	__u32 count;
	__u32 done;
	__u8 data[2 * RFID_ACCESS_MAX_WORDS];
	__u32 reserved[5];
};

/**
 * struct rfid_write_epc - give a tag a new EPC and set the length in its PC word
 * @cmd: see &struct rfid_cmd
 * @target: the tag. With RFID_TARGET_ANY, readers that have a command for this
 *	use it, and the rest of the PC word is up to them.
 * @epc_len: bytes in @epc, an even number from 2
 * @epc: the new EPC
 * @reserved: zero
 */
struct rfid_write_epc {
	struct rfid_cmd cmd;
	struct rfid_target target;
	__u32 epc_len;
	__u8 epc[RFID_ID_SIZE];
	__u32 reserved[5];
};

/**
 * enum rfid_lock_area - what a Gen2 lock protects
 * @RFID_AREA_KILL_PASSWORD: reading and writing the kill password
 * @RFID_AREA_ACCESS_PASSWORD: reading and writing the access password
 * @RFID_AREA_EPC: writing the EPC bank
 * @RFID_AREA_TID: writing the TID bank
 * @RFID_AREA_USER: writing user memory
 */
enum rfid_lock_area {
	RFID_AREA_KILL_PASSWORD		= 0,
	RFID_AREA_ACCESS_PASSWORD	= 1,
	RFID_AREA_EPC			= 2,
	RFID_AREA_TID			= 3,
	RFID_AREA_USER			= 4,
};

/**
 * enum rfid_lock_action - the new state of an area
 * @RFID_LOCK_OPEN: needs no password
 * @RFID_LOCK_OPEN_FOREVER: needs none, and can never be locked
 * @RFID_LOCK_PASSWORD: needs the access password
 * @RFID_LOCK_FOREVER: is closed for good
 */
enum rfid_lock_action {
	RFID_LOCK_OPEN		= 0,
	RFID_LOCK_OPEN_FOREVER	= 1,
	RFID_LOCK_PASSWORD	= 2,
	RFID_LOCK_FOREVER	= 3,
};

/**
 * struct rfid_lock - lock or unlock an area of a Gen2 tag
 * @cmd: see &struct rfid_cmd
 * @target: the tag
 * @area: &enum rfid_lock_area
 * @action: &enum rfid_lock_action
 * @reserved: zero
 */
struct rfid_lock {
	struct rfid_cmd cmd;
	struct rfid_target target;
	__u32 area;
	__u32 action;
	__u32 reserved[4];
};

/**
 * struct rfid_kill - silence a Gen2 tag for good
 * @cmd: see &struct rfid_cmd
 * @target: the tag and its kill password, which cannot be 0
 * @recommission: 0 to kill, or the Gen2 recommissioning bits, up to 7
 * @reserved: zero
 */
struct rfid_kill {
	struct rfid_cmd cmd;
	struct rfid_target target;
	__u32 recommission;
	__u32 reserved[5];
};

/**
 * enum rfid_6b_flag - options of a 6B write
 * @RFID_6B_SLOW: write byte by byte, for tags that need it
 */
enum rfid_6b_flag {
	RFID_6B_SLOW	= 0x1,
};

/**
 * struct rfid_6b_access - read, write, lock or query the bytes of a 6B tag
 * @cmd: see &struct rfid_cmd
 * @uid: the tag, in the order of RFID_ID_UID
 * @flags: &enum rfid_6b_flag
 * @byte: the first byte; bytes 0 to 7 are the UID and cannot be changed
 * @count: bytes, from 1; the last is at most byte 223
 * @done: out: bytes known to be done, also on failure
 * @data: the bytes; out for a read. A query gives 1 for each locked byte and 0
 *	for each other. Unused for a lock, which is permanent, and which
 *	succeeds on a byte that is locked already.
 * @reserved: zero
 */
struct rfid_6b_access {
	struct rfid_cmd cmd;
	__u8 uid[RFID_UID_SIZE];
	__u32 flags;
	__u32 byte;
	__u32 count;
	__u32 done;
	__u8 data[RFID_6B_SIZE];
	__u32 reserved[4];
};

/**
 * enum rfid_region_id - a frequency band; its channels differ between readers
 * @RFID_REGION_NONE: out: none is set, so the reader must not transmit
 * @RFID_REGION_US: about 902 to 928 MHz
 * @RFID_REGION_EU: about 865 to 868 MHz
 * @RFID_REGION_CHINA: about 920 to 925 MHz
 * @RFID_REGION_CHINA_840: about 840 to 845 MHz
 * @RFID_REGION_KOREA: from 917 MHz
 * @RFID_REGION_UKRAINE: 868.0 to 868.6 MHz
 * @RFID_REGION_PERU: about 916 to 926 MHz
 * @RFID_REGION_CUSTOM: the reader's user-defined band
 * @RFID_REGION_EU3: the four high-power channels from 865.7 to 867.5 MHz
 * @RFID_REGION_TAIWAN: about 922 to 928 MHz
 * @RFID_REGION_US3: 902.0 to 928.0 MHz, with the band's edges
 * @RFID_REGION_INDIA: India's
 * @RFID_REGION_JAPAN: Japan's
 * @RFID_REGION_AUSTRALIA: Australia's
 * @RFID_REGION_NEW_ZEALAND: New Zealand's
 * @RFID_REGION_NA2: 917.4 to 927.2 MHz, a part of the US band
 * @RFID_REGION_NA3: 917.5 to 922.5 MHz, likewise
 * @RFID_REGION_NA4: a further set of channels for North America
 * @RFID_REGION_ISRAEL: Israel's
 * @RFID_REGION_MALAYSIA: Malaysia's
 * @RFID_REGION_INDONESIA: Indonesia's
 * @RFID_REGION_PHILIPPINES: that of the Philippines
 * @RFID_REGION_MACAU: Macau's
 * @RFID_REGION_RUSSIA: Russia's
 * @RFID_REGION_SINGAPORE: Singapore's
 * @RFID_REGION_VIETNAM: Vietnam's
 * @RFID_REGION_THAILAND: Thailand's
 * @RFID_REGION_ARGENTINA: Argentina's
 * @RFID_REGION_HONG_KONG: Hong Kong's
 * @RFID_REGION_BANGLADESH: Bangladesh's
 * @RFID_REGION_EU4: a further set of channels for Europe
 * @RFID_REGION_JAPAN2: a second set for Japan
 * @RFID_REGION_JAPAN3: a third
 * @RFID_REGION_ISRAEL2: a second set for Israel
 * @RFID_REGION_OTHER: out: one that has no name here
 */
enum rfid_region_id {
	RFID_REGION_NONE	= 0,
	RFID_REGION_US		= 1,
	RFID_REGION_EU		= 2,
	RFID_REGION_CHINA	= 3,
	RFID_REGION_CHINA_840	= 4,
	RFID_REGION_KOREA	= 5,
	RFID_REGION_UKRAINE	= 6,
	RFID_REGION_PERU	= 7,
	RFID_REGION_CUSTOM	= 8,
	RFID_REGION_EU3		= 9,
	RFID_REGION_TAIWAN	= 10,
	RFID_REGION_US3		= 11,
	RFID_REGION_INDIA	= 12,
	RFID_REGION_JAPAN	= 13,
	RFID_REGION_AUSTRALIA	= 14,
	RFID_REGION_NEW_ZEALAND	= 15,
	RFID_REGION_NA2		= 16,
	RFID_REGION_NA3		= 17,
	RFID_REGION_NA4		= 18,
	RFID_REGION_ISRAEL	= 19,
	RFID_REGION_MALAYSIA	= 20,
	RFID_REGION_INDONESIA	= 21,
	RFID_REGION_PHILIPPINES	= 22,
	RFID_REGION_MACAU	= 23,
	RFID_REGION_RUSSIA	= 24,
	RFID_REGION_SINGAPORE	= 25,
	RFID_REGION_VIETNAM	= 26,
	RFID_REGION_THAILAND	= 27,
	RFID_REGION_ARGENTINA	= 28,
	RFID_REGION_HONG_KONG	= 29,
	RFID_REGION_BANGLADESH	= 30,
	RFID_REGION_EU4		= 31,
	RFID_REGION_JAPAN2	= 32,
	RFID_REGION_JAPAN3	= 33,
	RFID_REGION_ISRAEL2	= 34,
	RFID_REGION_OTHER	= 255,
};

/**
 * struct rfid_region - the setting of the frequencies in use
 * @cmd: see &struct rfid_cmd
 * @region: &enum rfid_region_id. Setting it without the limits selects the
 *	whole band.
 * @min_khz: the lowest channel, or 0 for the band's
 * @max_khz: the highest channel, or 0 for the band's. Limits between two
 *	channels move inwards, and a SET returns them as they were set.
 * @step_khz: the distance between channels; out, except for the custom band of
 *	ind903 and thingmagic, which is made from it. On thingmagic it also thins
 *	out the channels of any band, if @min_khz is one of them.
 * @reserved: zero
 */
struct rfid_region {
	struct rfid_cmd cmd;
	__u32 region;
	__u32 min_khz;
	__u32 max_khz;
	__u32 step_khz;
	__u32 reserved[4];
};

/**
 * struct rfid_port_power - the setting of the power of each port
 * @cmd: see &struct rfid_cmd. A SET cannot name one member without the other.
 * @ports: values in @power_dbm: the reader's number of ports, or 1 for all alike
 * @power_dbm: from antenna 1
 * @reserved: zero
 */
struct rfid_port_power {
	struct rfid_cmd cmd;
	__u32 ports;
	__u8 power_dbm[RFID_MAX_ANTENNAS];
	__u32 reserved[3];
};

/**
 * struct rfid_write_power - the setting of a separate power for writing to tags
 * @cmd: see &struct rfid_cmd
 * @enabled: 1 to use it
 * @power_dbm: within the range of the reader's power
 * @reserved: zero
 */
struct rfid_write_power {
	struct rfid_cmd cmd;
	__u32 enabled;
	__u32 power_dbm;
	__u32 reserved[2];
};

/**
 * struct rfid_temperature - the reader's temperature
 * @cmd: see &struct rfid_cmd
 * @celsius: out: in degrees
 * @reserved: zero
 */
struct rfid_temperature {
	struct rfid_cmd cmd;
	__s32 celsius;
	__u32 reserved[3];
};

/**
 * struct rfid_return_loss - measure how well an antenna is matched
 * @cmd: see &struct rfid_cmd
 * @antenna: its number, or 0 for the lowest one in use
 * @frequency_khz: 840000 to 960000, or 0 for the middle of the channels in use.
 *	The reader transmits on the nearest frequency that it can measure at.
 * @loss_db: out: more is better; an open port has about 0
 * @reserved: zero
 *
 * @antenna and @frequency_khz come back as they were used. To choose either needs
 * a descriptor that is open for writing.
 */
struct rfid_return_loss {
	struct rfid_cmd cmd;
	__u32 antenna;
	__u32 frequency_khz;
	__u32 loss_db;
	__u32 reserved[5];
};

/**
 * struct rfid_gpio - the levels of the reader's pins
 * @cmd: see &struct rfid_cmd
 * @mask: the pins to drive; out for a GET: the pins reported
 * @levels: mask of those that are high
 * @reserved: zero
 */
struct rfid_gpio {
	struct rfid_cmd cmd;
	__u32 mask;
	__u32 levels;
	__u32 reserved[2];
};

/**
 * struct rfid_relay - the state of the reader's relays
 * @cmd: see &struct rfid_cmd
 * @closed: mask of the relays that are closed; the others open
 * @pulse_ms: 0 to stay so, or how long to close for, 50 to 12750 in steps of 50
 * @reserved: zero
 */
struct rfid_relay {
	struct rfid_cmd cmd;
	__u32 closed;
	__u32 pulse_ms;
	__u32 reserved[2];
};

/**
 * enum rfid_pulse_flag - what a pulse drives
 * @RFID_PULSE_RELAY: close a relay
 * @RFID_PULSE_PIN: raise an output pin
 * @RFID_PULSE_LOW: with RFID_PULSE_PIN: pull it low, and raise it at the end
 */
enum rfid_pulse_flag {
	RFID_PULSE_RELAY	= 0x1,
	RFID_PULSE_PIN		= 0x2,
	RFID_PULSE_LOW		= 0x4,
};

#define RFID_PULSE_MAX_MS	3600000

/**
 * struct rfid_pulse - switch a relay or a pin on for a time
 * @cmd: see &struct rfid_cmd
 * @flags: &enum rfid_pulse_flag, or 0 for the first relay, or else the first pin;
 *	out: what was chosen
 * @number: of the relay or pin, from 1; 0 if @flags is; out likewise
 * @ms: how long, 1 to RFID_PULSE_MAX_MS, or as &rfid_relay.pulse_ms for a relay
 *	that only pulses
 * @reserved: zero
 */
struct rfid_pulse {
	struct rfid_cmd cmd;
	__u32 flags;
	__u32 number;
	__u32 ms;
	__u32 reserved[5];
};

/**
 * enum rfid_beeper - when the reader beeps
 * @RFID_BEEPER_OFF: never
 * @RFID_BEEPER_TAG: for each tag
 * @RFID_BEEPER_ROUND: after each round that found a tag (ind903)
 */
enum rfid_beeper {
	RFID_BEEPER_OFF		= 0,
	RFID_BEEPER_TAG		= 1,
	RFID_BEEPER_ROUND	= 2,
};

/**
 * enum rfid_mode - when the reader looks for tags; most keep it over power loss
 * @RFID_MODE_ANSWER: when it is asked to
 * @RFID_MODE_STREAM: all the time, reporting by itself
 * @RFID_MODE_TRIGGER_LOW: while its trigger input is low
 * @RFID_MODE_TRIGGER_HIGH: while its trigger input is high
 * @RFID_MODE_AUTO_RUN: all the time, collecting times and counts (dl6960)
 * @RFID_MODE_PASSIVE: the third mode of aosid, which its manual only names
 * @RFID_MODE_TRIGGER: for a while after its trigger input fires (swct)
 */
enum rfid_mode {
	RFID_MODE_ANSWER	= 0,
	RFID_MODE_STREAM	= 1,
	RFID_MODE_TRIGGER_LOW	= 2,
	RFID_MODE_TRIGGER_HIGH	= 3,
	RFID_MODE_AUTO_RUN	= 4,
	RFID_MODE_PASSIVE	= 5,
	RFID_MODE_TRIGGER	= 6,
};

/**
 * struct rfid_clock - the setting of the reader's clock, which has no time zone
 * @cmd: see &struct rfid_cmd
 * @year: from 2000, to 2063 on dl6960 and 2099 on the others
 * @month: 1 to 12
 * @day: from 1
 * @hour: 0 to 23
 * @minute: 0 to 59
 * @second: 0 to 59
 * @reserved: zero
 */
struct rfid_clock {
	struct rfid_cmd cmd;
	__u32 year;
	__u32 month;
	__u32 day;
	__u32 hour;
	__u32 minute;
	__u32 second;
	__u32 reserved[2];
};

/**
 * struct rfid_query - the setting of the Gen2 query in the reader's own modes; on m100
 *	and thingmagic also the default of a round
 * @cmd: see &struct rfid_cmd
 * @q: 0 to 15
 * @session: 0 to 3
 * @reserved: zero
 */
struct rfid_query {
	struct rfid_cmd cmd;
	__u32 q;
	__u32 session;
	__u32 reserved[2];
};

/**
 * struct rfid_match - the EPC that the reader's tag commands are confined to
 * @cmd: see &struct rfid_cmd
 * @mode: 0 for none, 1 for a match; aosid also has 2, its usual kind of match
 * @epc_len: bytes in @epc; unused without a match
 * @epc: the EPC
 * @reserved: zero
 *
 * The tag ioctls set their own match and clear it, so this matters to
 * RFID_IOC_RAW alone.
 */
struct rfid_match {
	struct rfid_cmd cmd;
	__u32 mode;
	__u32 epc_len;
	__u8 epc[RFID_ID_SIZE];
	__u32 reserved[2];
};

/**
 * struct rfid_raw - an undocumented command; the driver adds framing and address
 * @cmd: see &struct rfid_cmd. Any reply is a success; its status is here, on
 *	protocols whose frames have one.
 * @opcode: the command byte; on aosid CID1, with CID2 in bits 8 to 15
 * @timeout_ms: how long to wait for the reply, up to 30000; 0 for 1000
 * @len: bytes in @data, of the command and then of the reply's last frame
 * @data: the payload
 * @reserved: zero
 */
struct rfid_raw {
	struct rfid_cmd cmd;
	__u32 opcode;
	__u32 timeout_ms;
	__u32 len;
	__u8 data[RFID_BYTES_SIZE];
	__u32 reserved[5];
};

#define RFID_IOC_MAGIC		0xD5
#define RFID_CMD(nr, type)	_IOWR(RFID_IOC_MAGIC, nr, struct type)

/* On the tty: the N of its /dev/rfidN. */
#define RFID_TIOC_GET_INDEX	_IOR(RFID_IOC_MAGIC, 0x00, __u32)

/* These send nothing. SET_LINE starts detection afresh. */
#define RFID_IOC_GET_LINE	_IOR(RFID_IOC_MAGIC, 0x01, struct rfid_line)
#define RFID_IOC_SET_LINE	_IOW(RFID_IOC_MAGIC, 0x02, struct rfid_line)
#define RFID_IOC_GET_QUEUE	_IOR(RFID_IOC_MAGIC, 0x03, struct rfid_queue)
#define RFID_IOC_SET_QUEUE	_IOW(RFID_IOC_MAGIC, 0x04, struct rfid_queue)
/* The address that this file's commands go to, or RFID_ADDRESS_AUTO. */
#define RFID_IOC_SELECT_READER	_IOW(RFID_IOC_MAGIC, 0x05, __u32)
/* Ends every continuous inventory that this file started. */
#define RFID_IOC_STOP_INVENTORY	_IO(RFID_IOC_MAGIC, 0x06)
/*
 * Moves the tty alone to this speed, 50 to 4000000 baud, and starts detection afresh
 * with the line's options as they were set. GET_LINE has the speed that the port took.
 */
#define RFID_IOC_SET_LINE_BAUD	_IOW(RFID_IOC_MAGIC, 0x07, __u32)
/* Gives the tty back to N_TTY, which removes the device. Needs CAP_SYS_ADMIN. */
#define RFID_IOC_DETACH		_IO(RFID_IOC_MAGIC, 0x08)

#define RFID_IOC_GET_INFO	RFID_CMD(0x10, rfid_info)
/* Is a reader there? value: milliseconds to wait, up to 30000; 0 for 500. */
#define RFID_IOC_PING		RFID_CMD(0x11, rfid_value)
/* One round. The tags arrive as events, all of them before the call returns. */
#define RFID_IOC_INVENTORY	RFID_CMD(0x12, rfid_inventory)
/*
 * Rounds on the selected reader until STOP_INVENTORY or close(). Starting it on
 * further readers serves them in turn; on the same one, it replaces the options.
 */
#define RFID_IOC_START_INVENTORY RFID_CMD(0x13, rfid_inventory)
#define RFID_IOC_READ_BUFFER	RFID_CMD(0x14, rfid_buffer)
#define RFID_IOC_CLEAR_BUFFER	RFID_CMD(0x15, rfid_cmd)
/* value: tags in the buffer */
#define RFID_IOC_GET_BUFFER_COUNT RFID_CMD(0x16, rfid_value)
#define RFID_IOC_RESET		RFID_CMD(0x17, rfid_cmd)
/* It may change the address and the speed. On aosid and m100 it takes effect at the next reset. */
#define RFID_IOC_FACTORY_RESET	RFID_CMD(0x18, rfid_cmd)
/* Needs CAP_SYS_RAWIO. */
#define RFID_IOC_RAW		RFID_CMD(0x19, rfid_raw)
/* data: out: the serial number */
#define RFID_IOC_GET_SERIAL	RFID_CMD(0x1a, rfid_bytes)
#define RFID_IOC_GET_GPIO	RFID_CMD(0x1b, rfid_gpio)
#define RFID_IOC_SET_GPIO	RFID_CMD(0x1c, rfid_gpio)
#define RFID_IOC_GET_RELAY	RFID_CMD(0x1d, rfid_relay)
#define RFID_IOC_SET_RELAY	RFID_CMD(0x1e, rfid_relay)
/* Returns when the pulse has begun. It ends whatever becomes of the caller. */
#define RFID_IOC_PULSE		RFID_CMD(0x1f, rfid_pulse)

#define RFID_IOC_READ		RFID_CMD(0x20, rfid_access)
#define RFID_IOC_WRITE		RFID_CMD(0x21, rfid_access)
/* Readers without BlockErase write zeros. */
#define RFID_IOC_ERASE		RFID_CMD(0x22, rfid_access)
#define RFID_IOC_WRITE_EPC	RFID_CMD(0x23, rfid_write_epc)
#define RFID_IOC_LOCK		RFID_CMD(0x24, rfid_lock)
#define RFID_IOC_KILL		RFID_CMD(0x25, rfid_kill)
#define RFID_IOC_6B_READ	RFID_CMD(0x26, rfid_6b_access)
#define RFID_IOC_6B_WRITE	RFID_CMD(0x27, rfid_6b_access)
#define RFID_IOC_6B_LOCK	RFID_CMD(0x28, rfid_6b_access)
#define RFID_IOC_6B_QUERY_LOCK	RFID_CMD(0x29, rfid_6b_access)
#define RFID_IOC_GET_MATCH	RFID_CMD(0x2a, rfid_match)
#define RFID_IOC_SET_MATCH	RFID_CMD(0x2b, rfid_match)

/* Settings. value: dBm; the highest, if the ports differ */
#define RFID_IOC_GET_POWER	RFID_CMD(0x30, rfid_value)
#define RFID_IOC_SET_POWER	RFID_CMD(0x31, rfid_value)
#define RFID_IOC_GET_REGION	RFID_CMD(0x32, rfid_region)
#define RFID_IOC_SET_REGION	RFID_CMD(0x33, rfid_region)
/* value: mask of the antennas in use */
#define RFID_IOC_GET_ANTENNAS	RFID_CMD(0x34, rfid_value)
#define RFID_IOC_SET_ANTENNAS	RFID_CMD(0x35, rfid_value)
/* value: &enum rfid_beeper */
#define RFID_IOC_GET_BEEPER	RFID_CMD(0x36, rfid_value)
#define RFID_IOC_SET_BEEPER	RFID_CMD(0x37, rfid_value)
/* value: &enum rfid_mode */
#define RFID_IOC_GET_MODE	RFID_CMD(0x38, rfid_value)
#define RFID_IOC_SET_MODE	RFID_CMD(0x39, rfid_value)
#define RFID_IOC_GET_CLOCK	RFID_CMD(0x3a, rfid_clock)
#define RFID_IOC_SET_CLOCK	RFID_CMD(0x3b, rfid_clock)
/* value: the longest round in ms, 300 to 25500 in steps of 100; on some models 0, no limit */
#define RFID_IOC_GET_SCAN_TIME	RFID_CMD(0x3c, rfid_value)
#define RFID_IOC_SET_SCAN_TIME	RFID_CMD(0x3d, rfid_value)
#define RFID_IOC_GET_QUERY	RFID_CMD(0x3e, rfid_query)
#define RFID_IOC_SET_QUERY	RFID_CMD(0x3f, rfid_query)
/* value: 1 to check that an antenna is connected before using it */
#define RFID_IOC_GET_ANTENNA_CHECK RFID_CMD(0x40, rfid_value)
#define RFID_IOC_SET_ANTENNA_CHECK RFID_CMD(0x41, rfid_value)
/* value: the reader's new address; the line and every open file follow it */
#define RFID_IOC_SET_ADDRESS	RFID_CMD(0x42, rfid_value)
/* value: the reader's new speed in baud; the tty follows it */
#define RFID_IOC_SET_BAUD	RFID_CMD(0x43, rfid_value)
#define RFID_IOC_GET_PORT_POWER	RFID_CMD(0xa2, rfid_port_power)
#define RFID_IOC_SET_PORT_POWER	RFID_CMD(0x44, rfid_port_power)
#define RFID_IOC_GET_WRITE_POWER RFID_CMD(0x82, rfid_write_power)
#define RFID_IOC_SET_WRITE_POWER RFID_CMD(0x83, rfid_write_power)
/* value: the reader's own number for a set of link rates and encodings */
#define RFID_IOC_GET_PROFILE	RFID_CMD(0x45, rfid_value)
#define RFID_IOC_SET_PROFILE	RFID_CMD(0x46, rfid_value)
/*
 * value: dB of return loss below which the antenna check finds no antenna. On
 * ind903 the two are one setting, and 0 turns the check off.
 */
#define RFID_IOC_GET_RETURN_LOSS_LIMIT RFID_CMD(0x47, rfid_value)
#define RFID_IOC_SET_RETURN_LOSS_LIMIT RFID_CMD(0x48, rfid_value)
/* value: 1 to use RFID_INVENTORY_FAST_ID in every round */
#define RFID_IOC_GET_FAST_ID	RFID_CMD(0x49, rfid_value)
#define RFID_IOC_SET_FAST_ID	RFID_CMD(0x4a, rfid_value)
/* value: 1 for dense-reader mode */
#define RFID_IOC_GET_DENSE_MODE	RFID_CMD(0xa3, rfid_value)
#define RFID_IOC_SET_DENSE_MODE	RFID_CMD(0xa4, rfid_value)
/* value: mask of the pins that are outputs, where any can be; the others are inputs */
#define RFID_IOC_GET_GPIO_OUTPUTS RFID_CMD(0x4c, rfid_value)
#define RFID_IOC_SET_GPIO_OUTPUTS RFID_CMD(0x4d, rfid_value)
/* For readers that forget settings otherwise: store those that are in force now. */
#define RFID_IOC_SAVE_SETTINGS	RFID_CMD(0xb1, rfid_cmd)

/* Measurements. */
#define RFID_IOC_GET_TEMPERATURE RFID_CMD(0xa1, rfid_temperature)
#define RFID_IOC_GET_RETURN_LOSS RFID_CMD(0x4b, rfid_return_loss)

/* The other numbers from 0x60 belong to the headers rfid_<protocol>.h. */

#endif /* _UAPI_LINUX_RFID_H */

/* SPDX-License-Identifier: GPL-2.0 */
/* The argument of any ioctl. Tables of options and settings name its members by offset. */
#ifndef PARSER_ARGUMENT_H
#define PARSER_ARGUMENT_H

#include <linux/rfid_aosid.h>
#include <linux/rfid_dl6960.h>
#include <linux/rfid_ind903.h>
#include <linux/rfid_m100.h>
#include <linux/rfid_rru1881.h>
#include <linux/rfid_sl144.h>
#include <linux/rfid_swct.h>
#include <linux/rfid_thingmagic.h>
#include <stddef.h>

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
	struct rfid_port_power port_power;
	struct rfid_temperature temperature;
	struct rfid_return_loss return_loss;
	struct rfid_gpio gpio;
	struct rfid_relay relay;
	struct rfid_pulse pulse;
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
	struct rfid_write_power write_power;
	struct rfid_dl6960_version version;
	struct rfid_dl6960_at at;
	struct rfid_dl6960_select select;
	struct rfid_dl6960_fast fast_round;
	struct rfid_rru1881_block block;
	struct rfid_rru1881_wiegand wiegand;
	struct rfid_rru1881_scan scan;
	struct rfid_ind903_fast fast;
	struct rfid_aosid_hop_table hop_table;
	struct rfid_aosid_demodulator demodulator;
	struct rfid_aosid_base base;
	struct rfid_aosid_encryption encryption;
	struct rfid_aosid_output output;
	struct rfid_thingmagic_channels channels;
	struct rfid_thingmagic_link gen2_link;
	struct rfid_thingmagic_options module_options;
	struct rfid_sl144_params params;
	struct rfid_sl144_auto automatic;
	struct rfid_sl144_filter filter;
	struct rfid_sl144_network network;
	struct rfid_sl144_mac mac;
	struct rfid_m100_identity identity;
	struct rfid_m100_idle idle;
	struct rfid_m100_select selection;
	struct rfid_m100_levels levels;
	struct rfid_m100_block permalock;
	struct rfid_m100_nxp_config nxp_config;
	struct rfid_swct_report swct_report;
	struct rfid_swct_check swct_check;
};

#define OFFSET(member)		offsetof(union argument, member)
#define MEMBER_SIZE(member)	sizeof((*(union argument *)0).member)

#endif

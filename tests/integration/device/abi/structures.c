// SPDX-License-Identifier: GPL-2.0
/* The structures of rfid.h as released. Add lines; never change one. */
#include <linux/rfid.h>

#include "pin.h"

SIZE(rfid_tag, 360);
OFFSET(rfid_tag, flags, 0);
OFFSET(rfid_tag, antennas, 4);
OFFSET(rfid_tag, first_seen, 8);
OFFSET(rfid_tag, last_seen, 16);
OFFSET(rfid_tag, frequency_khz, 24);
OFFSET(rfid_tag, reads, 28);
OFFSET(rfid_tag, pc, 32);
OFFSET(rfid_tag, phase, 34);
OFFSET(rfid_tag, rssi_dbm, 36);
OFFSET(rfid_tag, data_word, 38);
OFFSET(rfid_tag, rssi_raw, 40);
OFFSET(rfid_tag, air, 41);
OFFSET(rfid_tag, id_type, 42);
OFFSET(rfid_tag, id_len, 43);
OFFSET(rfid_tag, data_bank, 44);
OFFSET(rfid_tag, data_len, 45);
OFFSET(rfid_tag, reserved, 46);
OFFSET(rfid_tag, id, 56);
OFFSET(rfid_tag, data, 120);

SIZE(rfid_round, 32);
OFFSET(rfid_round, flags, 0);
OFFSET(rfid_round, error, 4);
OFFSET(rfid_round, tags, 8);
OFFSET(rfid_round, antennas, 12);
OFFSET(rfid_round, reads, 16);
OFFSET(rfid_round, rate, 20);
OFFSET(rfid_round, duration_ms, 24);
OFFSET(rfid_round, buffered, 28);

SIZE(rfid_heartbeat, 20);
OFFSET(rfid_heartbeat, antennas, 0);
OFFSET(rfid_heartbeat, working, 4);
OFFSET(rfid_heartbeat, disconnected, 8);
OFFSET(rfid_heartbeat, number, 12);
OFFSET(rfid_heartbeat, reads, 16);

SIZE(rfid_traffic, 360);
OFFSET(rfid_traffic, baud, 0);
OFFSET(rfid_traffic, kind, 4);
OFFSET(rfid_traffic, len, 6);
OFFSET(rfid_traffic, opcode, 8);
OFFSET(rfid_traffic, status, 10);
OFFSET(rfid_traffic, payload, 12);
OFFSET(rfid_traffic, payload_len, 14);
OFFSET(rfid_traffic, protocol, 16);
OFFSET(rfid_traffic, flags, 32);
OFFSET(rfid_traffic, reserved, 36);
OFFSET(rfid_traffic, data, 40);

SIZE(rfid_event, 384);
OFFSET(rfid_event, timestamp_ns, 0);
OFFSET(rfid_event, seq, 8);
OFFSET(rfid_event, type, 16);
OFFSET(rfid_event, address, 18);
OFFSET(rfid_event, flags, 20);
OFFSET(rfid_event, tag, 24);
OFFSET(rfid_event, round, 24);
OFFSET(rfid_event, heartbeat, 24);
OFFSET(rfid_event, traffic, 24);
OFFSET(rfid_event, antennas, 24);
OFFSET(rfid_event, lost, 24);

SIZE(rfid_queue, 32);
OFFSET(rfid_queue, flags, 0);
OFFSET(rfid_queue, depth, 4);
OFFSET(rfid_queue, wake_records, 8);
OFFSET(rfid_queue, wake_ms, 12);
OFFSET(rfid_queue, ignore, 16);
OFFSET(rfid_queue, reserved, 20);

SIZE(rfid_line, 48);
OFFSET(rfid_line, protocol, 0);
OFFSET(rfid_line, address, 16);
OFFSET(rfid_line, flags, 20);
OFFSET(rfid_line, state, 24);
OFFSET(rfid_line, baud, 28);
OFFSET(rfid_line, model, 32);
OFFSET(rfid_line, reserved, 32);

SIZE(rfid_range, 48);
OFFSET(rfid_range, offset, 0);
OFFSET(rfid_range, min, 4);
OFFSET(rfid_range, max, 8);
OFFSET(rfid_range, step, 12);
OFFSET(rfid_range, choices, 16);

SIZE(rfid_cmd, 64);
OFFSET(rfid_cmd, flags, 0);
OFFSET(rfid_cmd, fields, 4);
OFFSET(rfid_cmd, result, 8);
OFFSET(rfid_cmd, status, 10);
OFFSET(rfid_cmd, tag_error, 11);
OFFSET(rfid_cmd, range, 12);
OFFSET(rfid_cmd, reserved, 60);

SIZE(rfid_value, 80);
OFFSET(rfid_value, cmd, 0);
OFFSET(rfid_value, value, 64);
OFFSET(rfid_value, reserved, 68);

SIZE(rfid_bytes, 336);
OFFSET(rfid_bytes, cmd, 0);
OFFSET(rfid_bytes, len, 64);
OFFSET(rfid_bytes, data, 68);
OFFSET(rfid_bytes, reserved, 324);

SIZE(rfid_info, 224);
OFFSET(rfid_info, cmd, 0);
OFFSET(rfid_info, protocol, 64);
OFFSET(rfid_info, address, 80);
OFFSET(rfid_info, firmware_major, 84);
OFFSET(rfid_info, firmware_minor, 88);
OFFSET(rfid_info, model, 92);
OFFSET(rfid_info, features, 96);
OFFSET(rfid_info, air, 100);
OFFSET(rfid_info, inventory, 104);
OFFSET(rfid_info, regions, 108);
OFFSET(rfid_info, modes, 112);
OFFSET(rfid_info, power_min_dbm, 116);
OFFSET(rfid_info, power_max_dbm, 120);
OFFSET(rfid_info, antennas, 124);
OFFSET(rfid_info, gpio_inputs, 128);
OFFSET(rfid_info, gpio_outputs, 132);
OFFSET(rfid_info, relays, 136);
OFFSET(rfid_info, address_min, 140);
OFFSET(rfid_info, address_max, 144);
OFFSET(rfid_info, ioctls, 148);
OFFSET(rfid_info, name, 180);
OFFSET(rfid_info, more_regions, 196);
OFFSET(rfid_info, reserved, 200);

SIZE(rfid_mask, 44);
OFFSET(rfid_mask, bank, 0);
OFFSET(rfid_mask, bit, 4);
OFFSET(rfid_mask, bits, 8);
OFFSET(rfid_mask, data, 12);

SIZE(rfid_6b_filter, 20);
OFFSET(rfid_6b_filter, condition, 0);
OFFSET(rfid_6b_filter, byte, 4);
OFFSET(rfid_6b_filter, select, 8);
OFFSET(rfid_6b_filter, data, 12);

SIZE(rfid_inventory, 256);
OFFSET(rfid_inventory, cmd, 0);
OFFSET(rfid_inventory, flags, 64);
OFFSET(rfid_inventory, q, 68);
OFFSET(rfid_inventory, session, 72);
OFFSET(rfid_inventory, target, 76);
OFFSET(rfid_inventory, antennas, 80);
OFFSET(rfid_inventory, time_ms, 84);
OFFSET(rfid_inventory, repeat, 88);
OFFSET(rfid_inventory, bank, 92);
OFFSET(rfid_inventory, word, 96);
OFFSET(rfid_inventory, count, 100);
OFFSET(rfid_inventory, password, 104);
OFFSET(rfid_inventory, duty_percent, 108);
OFFSET(rfid_inventory, mask, 112);
OFFSET(rfid_inventory, filter, 156);
OFFSET(rfid_inventory, round, 176);
OFFSET(rfid_inventory, reserved, 208);

SIZE(rfid_buffer, 96);
OFFSET(rfid_buffer, cmd, 0);
OFFSET(rfid_buffer, flags, 64);
OFFSET(rfid_buffer, first, 68);
OFFSET(rfid_buffer, count, 72);
OFFSET(rfid_buffer, tags, 76);
OFFSET(rfid_buffer, reserved, 80);

SIZE(rfid_target, 120);
OFFSET(rfid_target, by, 0);
OFFSET(rfid_target, password, 4);
OFFSET(rfid_target, epc_len, 8);
OFFSET(rfid_target, epc, 12);
OFFSET(rfid_target, mask, 76);

SIZE(rfid_access, 1248);
OFFSET(rfid_access, cmd, 0);
OFFSET(rfid_access, target, 64);
OFFSET(rfid_access, flags, 184);
OFFSET(rfid_access, bank, 188);
OFFSET(rfid_access, word, 192);
OFFSET(rfid_access, count, 196);
OFFSET(rfid_access, done, 200);
OFFSET(rfid_access, data, 204);
OFFSET(rfid_access, reserved, 1228);

SIZE(rfid_write_epc, 272);
OFFSET(rfid_write_epc, cmd, 0);
OFFSET(rfid_write_epc, target, 64);
OFFSET(rfid_write_epc, epc_len, 184);
OFFSET(rfid_write_epc, epc, 188);
OFFSET(rfid_write_epc, reserved, 252);

SIZE(rfid_lock, 208);
OFFSET(rfid_lock, cmd, 0);
OFFSET(rfid_lock, target, 64);
OFFSET(rfid_lock, area, 184);
OFFSET(rfid_lock, action, 188);
OFFSET(rfid_lock, reserved, 192);

SIZE(rfid_kill, 208);
OFFSET(rfid_kill, cmd, 0);
OFFSET(rfid_kill, target, 64);
OFFSET(rfid_kill, recommission, 184);
OFFSET(rfid_kill, reserved, 188);

SIZE(rfid_6b_access, 328);
OFFSET(rfid_6b_access, cmd, 0);
OFFSET(rfid_6b_access, uid, 64);
OFFSET(rfid_6b_access, flags, 72);
OFFSET(rfid_6b_access, byte, 76);
OFFSET(rfid_6b_access, count, 80);
OFFSET(rfid_6b_access, done, 84);
OFFSET(rfid_6b_access, data, 88);
OFFSET(rfid_6b_access, reserved, 312);

SIZE(rfid_region, 96);
OFFSET(rfid_region, cmd, 0);
OFFSET(rfid_region, region, 64);
OFFSET(rfid_region, min_khz, 68);
OFFSET(rfid_region, max_khz, 72);
OFFSET(rfid_region, step_khz, 76);
OFFSET(rfid_region, reserved, 80);

SIZE(rfid_gpio, 80);
OFFSET(rfid_gpio, cmd, 0);
OFFSET(rfid_gpio, mask, 64);
OFFSET(rfid_gpio, levels, 68);
OFFSET(rfid_gpio, reserved, 72);

SIZE(rfid_relay, 80);
OFFSET(rfid_relay, cmd, 0);
OFFSET(rfid_relay, closed, 64);
OFFSET(rfid_relay, pulse_ms, 68);
OFFSET(rfid_relay, reserved, 72);

SIZE(rfid_pulse, 96);
OFFSET(rfid_pulse, cmd, 0);
OFFSET(rfid_pulse, flags, 64);
OFFSET(rfid_pulse, number, 68);
OFFSET(rfid_pulse, ms, 72);
OFFSET(rfid_pulse, reserved, 76);

SIZE(rfid_clock, 96);
OFFSET(rfid_clock, cmd, 0);
OFFSET(rfid_clock, year, 64);
OFFSET(rfid_clock, month, 68);
OFFSET(rfid_clock, day, 72);
OFFSET(rfid_clock, hour, 76);
OFFSET(rfid_clock, minute, 80);
OFFSET(rfid_clock, second, 84);
OFFSET(rfid_clock, reserved, 88);

SIZE(rfid_query, 80);
OFFSET(rfid_query, cmd, 0);
OFFSET(rfid_query, q, 64);
OFFSET(rfid_query, session, 68);
OFFSET(rfid_query, reserved, 72);

SIZE(rfid_match, 144);
OFFSET(rfid_match, cmd, 0);
OFFSET(rfid_match, mode, 64);
OFFSET(rfid_match, epc_len, 68);
OFFSET(rfid_match, epc, 72);
OFFSET(rfid_match, reserved, 136);

SIZE(rfid_raw, 352);
OFFSET(rfid_raw, cmd, 0);
OFFSET(rfid_raw, opcode, 64);
OFFSET(rfid_raw, timeout_ms, 68);
OFFSET(rfid_raw, len, 72);
OFFSET(rfid_raw, data, 76);
OFFSET(rfid_raw, reserved, 332);

SIZE(rfid_port_power, 96);
OFFSET(rfid_port_power, cmd, 0);
OFFSET(rfid_port_power, ports, 64);
OFFSET(rfid_port_power, power_dbm, 68);
OFFSET(rfid_port_power, reserved, 84);

SIZE(rfid_write_power, 80);
OFFSET(rfid_write_power, cmd, 0);
OFFSET(rfid_write_power, enabled, 64);
OFFSET(rfid_write_power, power_dbm, 68);
OFFSET(rfid_write_power, reserved, 72);

SIZE(rfid_temperature, 80);
OFFSET(rfid_temperature, cmd, 0);
OFFSET(rfid_temperature, celsius, 64);
OFFSET(rfid_temperature, reserved, 68);

SIZE(rfid_return_loss, 96);
OFFSET(rfid_return_loss, cmd, 0);
OFFSET(rfid_return_loss, antenna, 64);
OFFSET(rfid_return_loss, frequency_khz, 68);
OFFSET(rfid_return_loss, loss_db, 72);
OFFSET(rfid_return_loss, reserved, 76);

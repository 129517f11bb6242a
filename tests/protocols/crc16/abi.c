// SPDX-License-Identifier: GPL-2.0
/* rfid_dl6960.h and rfid_rru1881.h as released. Add lines; never change one. */
#include <linux/rfid_dl6960.h>
#include <linux/rfid_rru1881.h>

#include "device/abi/pin.h"

VALUE(RFID_IOC_DL6960_SET_PRIVACY, 0xc0d0d560);
VALUE(RFID_IOC_DL6960_CHECK_PRIVACY, 0xc050d561);
VALUE(RFID_IOC_DL6960_SET_TAG_EAS, 0xc0d0d562);
VALUE(RFID_IOC_DL6960_CHECK_EAS, 0xc050d563);
VALUE(RFID_IOC_DL6960_GET_QT, 0xc0d0d564);
VALUE(RFID_IOC_DL6960_SET_QT, 0xc0d0d565);
VALUE(RFID_IOC_DL6960_SIGNAL, 0xc060d566);
VALUE(RFID_IOC_DL6960_READ_RECORDS, 0xc060d567);
VALUE(RFID_IOC_DL6960_CLEAR_RECORDS, 0xc040d568);
VALUE(RFID_IOC_DL6960_AT, 0xc150d569);
VALUE(RFID_IOC_DL6960_FIRMWARE_UPDATE, 0xc040d56a);
VALUE(RFID_IOC_DL6960_GET_MODULE_VERSION, 0xc050d56b);
VALUE(RFID_IOC_DL6960_GET_EAS, 0xc050d56c);
VALUE(RFID_IOC_DL6960_SET_EAS, 0xc050d56d);
VALUE(RFID_IOC_DL6960_GET_AUTO_MASK, 0xc080d56e);
VALUE(RFID_IOC_DL6960_SET_AUTO_MASK, 0xc080d56f);
VALUE(RFID_IOC_DL6960_GET_AUTO_REPORT, 0xc050d570);
VALUE(RFID_IOC_DL6960_SET_AUTO_REPORT, 0xc050d571);
VALUE(RFID_IOC_DL6960_GET_AUTO_INTERVAL, 0xc050d572);
VALUE(RFID_IOC_DL6960_SET_AUTO_INTERVAL, 0xc050d573);
VALUE(RFID_IOC_DL6960_GET_AUTO_TAGS, 0xc050d574);
VALUE(RFID_IOC_DL6960_SET_AUTO_TAGS, 0xc050d575);
VALUE(RFID_IOC_DL6960_GET_AUTO_TID, 0xc050d576);
VALUE(RFID_IOC_DL6960_SET_AUTO_TID, 0xc050d577);
VALUE(RFID_IOC_DL6960_GET_TRIGGER_DELAY, 0xc050d578);
VALUE(RFID_IOC_DL6960_SET_TRIGGER_DELAY, 0xc050d579);
VALUE(RFID_IOC_DL6960_GET_NOTIFY, 0xc050d57a);
VALUE(RFID_IOC_DL6960_SET_NOTIFY, 0xc050d57b);
VALUE(RFID_IOC_DL6960_GET_BUFFER_ID_BITS, 0xc050d57c);
VALUE(RFID_IOC_DL6960_SET_BUFFER_ID_BITS, 0xc050d57d);
VALUE(RFID_IOC_DL6960_GET_STREAM, 0xc0a0d57e);
VALUE(RFID_IOC_DL6960_SET_STREAM, 0xc0a0d57f);
VALUE(RFID_IOC_DL6960_GET_HEARTBEAT, 0xc050d580);
VALUE(RFID_IOC_DL6960_SET_HEARTBEAT, 0xc050d581);
VALUE(RFID_IOC_DL6960_GET_WRITE_POWER, 0xc050d582);
VALUE(RFID_IOC_DL6960_SET_WRITE_POWER, 0xc050d583);
VALUE(RFID_IOC_GET_WRITE_POWER, RFID_IOC_DL6960_GET_WRITE_POWER);
VALUE(RFID_IOC_SET_WRITE_POWER, RFID_IOC_DL6960_SET_WRITE_POWER);
VALUE(RFID_IOC_DL6960_GET_WRITE_RETRIES, 0xc050d584);
VALUE(RFID_IOC_DL6960_SET_WRITE_RETRIES, 0xc050d585);
VALUE(RFID_IOC_DL6960_SET_AT_MODE, 0xc050d586);
VALUE(RFID_IOC_DL6960_SET_TAG_FUNCTION, 0xc050d587);

VALUE(RFID_DL6960_REPORT_ASKED, 0);
VALUE(RFID_DL6960_REPORT_TIMED, 1);
VALUE(RFID_DL6960_REPORT_ADDED, 2);
VALUE(RFID_DL6960_REPORT_REMOVED, 3);
VALUE(RFID_DL6960_REPORT_CHANGED, 4);
VALUE(RFID_DL6960_TAGS_EPC, 0);
VALUE(RFID_DL6960_TAGS_EPC_EAS, 1);
VALUE(RFID_DL6960_TAGS_EAS, 2);
VALUE(RFID_DL6960_TAGS_TID, 3);
VALUE(RFID_DL6960_TAGS_TID_EAS, 4);
VALUE(RFID_DL6960_TAGS_6B, 5);

SIZE(rfid_dl6960_nxp, 208);
OFFSET(rfid_dl6960_nxp, cmd, 0);
OFFSET(rfid_dl6960_nxp, target, 64);
OFFSET(rfid_dl6960_nxp, on, 184);
OFFSET(rfid_dl6960_nxp, reserved, 188);

SIZE(rfid_dl6960_qt, 208);
OFFSET(rfid_dl6960_qt, cmd, 0);
OFFSET(rfid_dl6960_qt, target, 64);
OFFSET(rfid_dl6960_qt, is_public, 184);
OFFSET(rfid_dl6960_qt, short_range, 188);
OFFSET(rfid_dl6960_qt, reserved, 192);

SIZE(rfid_dl6960_signal, 96);
OFFSET(rfid_dl6960_signal, cmd, 0);
OFFSET(rfid_dl6960_signal, on_ms, 64);
OFFSET(rfid_dl6960_signal, off_ms, 68);
OFFSET(rfid_dl6960_signal, count, 72);
OFFSET(rfid_dl6960_signal, reserved, 76);

SIZE(rfid_dl6960_eas, 80);
OFFSET(rfid_dl6960_eas, cmd, 0);
OFFSET(rfid_dl6960_eas, accuracy, 64);
OFFSET(rfid_dl6960_eas, relay, 68);
OFFSET(rfid_dl6960_eas, reserved, 72);

SIZE(rfid_dl6960_auto_mask, 128);
OFFSET(rfid_dl6960_auto_mask, cmd, 0);
OFFSET(rfid_dl6960_auto_mask, mask, 64);
OFFSET(rfid_dl6960_auto_mask, reserved, 108);

SIZE(rfid_dl6960_report, 80);
OFFSET(rfid_dl6960_report, cmd, 0);
OFFSET(rfid_dl6960_report, condition, 64);
OFFSET(rfid_dl6960_report, period, 68);
OFFSET(rfid_dl6960_report, reserved, 72);

SIZE(rfid_dl6960_tid, 80);
OFFSET(rfid_dl6960_tid, cmd, 0);
OFFSET(rfid_dl6960_tid, word, 64);
OFFSET(rfid_dl6960_tid, count, 68);
OFFSET(rfid_dl6960_tid, reserved, 72);

SIZE(rfid_dl6960_stream, 160);
OFFSET(rfid_dl6960_stream, cmd, 0);
OFFSET(rfid_dl6960_stream, air, 64);
OFFSET(rfid_dl6960_stream, interval_ms, 68);
OFFSET(rfid_dl6960_stream, hold_s, 72);
OFFSET(rfid_dl6960_stream, q, 76);
OFFSET(rfid_dl6960_stream, session, 80);
OFFSET(rfid_dl6960_stream, tid_word, 84);
OFFSET(rfid_dl6960_stream, tid_count, 88);
OFFSET(rfid_dl6960_stream, mask, 92);
OFFSET(rfid_dl6960_stream, reserved, 136);

SIZE(rfid_dl6960_write_power, 80);
OFFSET(rfid_dl6960_write_power, cmd, 0);
OFFSET(rfid_dl6960_write_power, enabled, 64);
OFFSET(rfid_dl6960_write_power, power_dbm, 68);
OFFSET(rfid_dl6960_write_power, reserved, 72);

SIZE(rfid_dl6960_version, 80);
OFFSET(rfid_dl6960_version, cmd, 0);
OFFSET(rfid_dl6960_version, major, 64);
OFFSET(rfid_dl6960_version, minor, 68);
OFFSET(rfid_dl6960_version, reserved, 72);

SIZE(rfid_dl6960_at, 336);
OFFSET(rfid_dl6960_at, cmd, 0);
OFFSET(rfid_dl6960_at, timeout_ms, 64);
OFFSET(rfid_dl6960_at, len, 68);
OFFSET(rfid_dl6960_at, text, 72);
OFFSET(rfid_dl6960_at, reserved, 328);

VALUE(RFID_IOC_RRU1881_GET_WIEGAND, 0xc060d590);
VALUE(RFID_IOC_RRU1881_SET_WIEGAND, 0xc060d591);
VALUE(RFID_IOC_RRU1881_GET_SCAN, 0xc080d592);
VALUE(RFID_IOC_RRU1881_SET_SCAN, 0xc080d593);

VALUE(RFID_RRU1881_SOURCE_RESERVED, 0);
VALUE(RFID_RRU1881_SOURCE_EPC, 1);
VALUE(RFID_RRU1881_SOURCE_TID, 2);
VALUE(RFID_RRU1881_SOURCE_USER, 3);
VALUE(RFID_RRU1881_SOURCE_INVENTORY, 4);
VALUE(RFID_RRU1881_SOURCE_SINGLE, 5);
VALUE(RFID_RRU1881_SOURCE_EAS, 6);

SIZE(rfid_rru1881_wiegand, 96);
OFFSET(rfid_rru1881_wiegand, cmd, 0);
OFFSET(rfid_rru1881_wiegand, bits, 64);
OFFSET(rfid_rru1881_wiegand, low_first, 68);
OFFSET(rfid_rru1881_wiegand, interval_ms, 72);
OFFSET(rfid_rru1881_wiegand, pulse_us, 76);
OFFSET(rfid_rru1881_wiegand, gap_us, 80);
OFFSET(rfid_rru1881_wiegand, reserved, 84);

SIZE(rfid_rru1881_scan, 128);
OFFSET(rfid_rru1881_scan, cmd, 0);
OFFSET(rfid_rru1881_scan, air, 64);
OFFSET(rfid_rru1881_scan, serial, 68);
OFFSET(rfid_rru1881_scan, byte_address, 72);
OFFSET(rfid_rru1881_scan, syris, 76);
OFFSET(rfid_rru1881_scan, source, 80);
OFFSET(rfid_rru1881_scan, first, 84);
OFFSET(rfid_rru1881_scan, count, 88);
OFFSET(rfid_rru1881_scan, hold_s, 92);
OFFSET(rfid_rru1881_scan, eas_accuracy, 96);
OFFSET(rfid_rru1881_scan, syris_offset, 100);
OFFSET(rfid_rru1881_scan, reserved, 104);

VALUE(RFID_IOC_DL6960_SELECT, 0xc090d588);
VALUE(RFID_IOC_DL6960_SET_INTERFACE, 0xc050d589);
VALUE(RFID_IOC_DL6960_GET_PEEK_PASSWORD, 0xc050d58a);
VALUE(RFID_IOC_DL6960_SET_PEEK_PASSWORD, 0xc050d58b);
VALUE(RFID_IOC_DL6960_GET_FAST, 0xc0a0d58c);
VALUE(RFID_IOC_DL6960_SET_FAST, 0xc0a0d58d);
VALUE(RFID_IOC_RRU1881_GET_SYRIS_OFFSET, 0xc050d594);
VALUE(RFID_IOC_RRU1881_SET_SYRIS_OFFSET, 0xc050d595);
VALUE(RFID_IOC_RRU1881_LOCK_BLOCK, 0xc0d0d596);

VALUE(RFID_DL6960_INTERFACE_USB, 0);
VALUE(RFID_DL6960_INTERFACE_UART, 1);

SIZE(rfid_dl6960_select, 144);
OFFSET(rfid_dl6960_select, cmd, 0);
OFFSET(rfid_dl6960_select, antennas, 64);
OFFSET(rfid_dl6960_select, flag, 68);
OFFSET(rfid_dl6960_select, action, 72);
OFFSET(rfid_dl6960_select, mask, 76);
OFFSET(rfid_dl6960_select, reserved, 120);

SIZE(rfid_dl6960_fast, 160);
OFFSET(rfid_dl6960_fast, cmd, 0);
OFFSET(rfid_dl6960_fast, interval_ms, 64);
OFFSET(rfid_dl6960_fast, dwell_ms, 68);
OFFSET(rfid_dl6960_fast, queries, 72);
OFFSET(rfid_dl6960_fast, tag_focus, 76);
OFFSET(rfid_dl6960_fast, q, 80);
OFFSET(rfid_dl6960_fast, session, 84);
OFFSET(rfid_dl6960_fast, tid_word, 88);
OFFSET(rfid_dl6960_fast, tid_count, 92);
OFFSET(rfid_dl6960_fast, mask, 96);
OFFSET(rfid_dl6960_fast, reserved, 140);

SIZE(rfid_rru1881_block, 208);
OFFSET(rfid_rru1881_block, cmd, 0);
OFFSET(rfid_rru1881_block, target, 64);
OFFSET(rfid_rru1881_block, word, 184);
OFFSET(rfid_rru1881_block, reserved, 188);

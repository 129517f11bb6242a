# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# vm: python3

exec python3 -B "$RFID_TOP/tests/release/programs.py"

# SPDX-License-Identifier: GPL-2.0

program := rfid-llrp
LDLIBS += -pthread

include ../lib/program.mk

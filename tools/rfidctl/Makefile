# SPDX-License-Identifier: GPL-2.0

program := rfidctl
packages := jansson smartcols ncurses
LDLIBS += -pthread

include ../lib/program.mk

# SPDX-License-Identifier: GPL-2.0

program := rfidctl
packages := jansson smartcols ncurses

include ../lib/program.mk

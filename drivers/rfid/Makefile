# SPDX-License-Identifier: GPL-2.0
rfid-dir := $(dir $(lastword $(MAKEFILE_LIST)))

obj-$(CONFIG_RFID) += rfid.o

# What knows ttys, files, locks and time.
rfid-y := main.o ldisc.o sysfs.o power.o file.o ioctl.o continuous.o detect.o job.o pulse.o \
	  link.o deliver.o queue.o device.o

# What knows only bytes and UAPI structures.
rfid-y += $(patsubst $(rfid-dir)%.c,%.o,$(sort $(wildcard $(addprefix $(rfid-dir), \
	    wire/*.c ops/*.c ops/*/*.c protocols/*.c protocols/*/*.c))))

# define_trace.h includes trace.h by name.
CFLAGS_link.o := -I$(src)

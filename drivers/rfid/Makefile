# SPDX-License-Identifier: GPL-2.0
obj-$(CONFIG_RFID) += rfid.o

# What knows ttys, files, locks and time.
rfid-y := core.o detect.o file.o inventory.o ioctl.o job.o ldisc.o link.o power.o queue.o \
	  sysfs.o

# What knows only bytes and UAPI structures.
rfid-y += $(addprefix wire/, emit.o parser.o)
rfid-y += $(addprefix ops/, check.o command.o common.o exchange.o explain.o follow.o gen2.o \
			    iso6b.o reader.o region.o round.o setting.o target.o)
rfid-y += protocols/table.o
rfid-y += $(addprefix protocols/crc16/, access.o common.o dl6960.o dl6960_settings.o frame.o \
					rru1881.o tags.o)
rfid-y += $(addprefix protocols/ind903/, access.o frame.o settings.o)
rfid-y += $(addprefix protocols/aosid/, access.o frame.o settings.o)
rfid-y += $(addprefix protocols/sl144/, access.o frame.o settings.o text.o)

# define_trace.h includes trace.h by name.
CFLAGS_link.o := -I$(src)

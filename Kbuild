# SPDX-License-Identifier: GPL-2.0
# Outside a kernel tree there is no Kconfig to set this.
export CONFIG_RFID := m

# Before 5.18 the kernel is C89.
subdir-ccflags-y := -std=gnu11 -I$(src)/include -I$(src)/uapi

obj-m += drivers/rfid/

# The DKMS source has no tests, and "make clean" would look for them even with the option off.
ifdef CONFIG_RFID_KUNIT_TEST
obj-$(CONFIG_RFID_KUNIT_TEST) += tests/kunit/
endif

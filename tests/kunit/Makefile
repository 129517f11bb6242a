# SPDX-License-Identifier: GPL-2.0
obj-$(CONFIG_RFID_KUNIT_TEST) += rfid-test.o

rfid-test-y := damage.o dialogue.o encoder.o script.o
rfid-test-y += $(addsuffix -test.o, damage exchange framer protocol queue)

# The code under test is compiled in, so that rfid.ko exports nothing.
rfid-source := $(src)/../../drivers/rfid
rfid-tested := $(wildcard $(addprefix $(rfid-source)/, \
		 queue.c wire/*.c ops/*.c ops/*/*.c protocols/*.c protocols/*/*.c))
rfid-test-y += $(rfid-tested:$(rfid-source)/%.c=driver/%.o)

rfid-protocols := $(src)/../protocols
rfid-facts := $(wildcard $(addprefix $(rfid-protocols)/, format.c */format.c */forms.c */kunit.c))
rfid-test-y += $(rfid-facts:$(rfid-protocols)/%.c=protocols/%.o)

ccflags-y := -I$(rfid-source)

$(obj)/driver/%.o: $(rfid-source)/%.c FORCE
	$(call if_changed_rule,cc_o_c)

$(obj)/protocols/%.o: $(rfid-protocols)/%.c FORCE
	$(call if_changed_rule,cc_o_c)

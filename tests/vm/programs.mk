# SPDX-License-Identifier: GPL-2.0
# The C suites and examples, built for the guest. Run from the top directory.

out := .build/programs
suites := tests/integration
flags := -std=gnu11 -O1 -g -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	-D_GNU_SOURCE -pthread -Iuapi -Itests -I$(suites) -I$(suites)/lib $(EXTRA_CFLAGS)
# Debian's link from asm/ to here is in a package that conflicts with cross compilers.
flags32 := -m32 -idirafter /usr/include/x86_64-linux-gnu
libs := -Wl,--as-needed -lm -lutil

protocols := tests/protocols
mains := $(filter-out $(suites)/lib/%,$(wildcard $(suites)/*/*.c)) \
	 $(shell grep -l '^int main' $(protocols)/*/*.c)

# $(call objects,BITS,SUITE). A suite NAME-MORE has the folder of NAME too.
objects = $(patsubst %.c,$(out)/$(1)/%.o,$(sort $(filter %/$(2).c,$(mains)) \
	    $(wildcard $(protocols)/*/$(2).c) \
	    $(filter-out $(suites)/lib/%,$(wildcard $(suites)/*/$(2)/*.c \
	      $(suites)/*/$(firstword $(subst -, ,$(2)))/*.c)) \
	    $(if $(filter conformance-models,$(2)),$(wildcard $(protocols)/*/models.c))))
library = $(patsubst %.c,$(out)/$(1)/%.o,$(wildcard $(suites)/lib/*.c $(suites)/lib/*/*.c \
	    $(addprefix $(protocols)/, format.c */format.c */readers.c)))

binaries := $(patsubst %.c,$(out)/suites/%,$(notdir $(mains)))

.PHONY: all
all: $(binaries) $(patsubst tools/%.c,$(out)/%,$(wildcard tools/examples/*.c))

.SECONDARY:
.SECONDEXPANSION:

$(out)/64/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(flags) -MMD -MP -c -o $@ $<

$(out)/32/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(flags) $(flags32) -MMD -MP -c -o $@ $<

$(out)/%/lib.a: $$(call library,$$*)
	@mkdir -p $(@D)
	$(RM) $@
	$(AR) rcs $@ $^

$(out)/suites/%-32: $$(call objects,32,$$*) $(out)/32/lib.a
	@mkdir -p $(@D)
	$(CC) $(flags) $(flags32) -static -o $@ $^ $(libs)

# By name: as a plain pattern it would also take NAME-32, once 64/lib.a exists.
$(binaries): $(out)/suites/%: $$(call objects,64,$$*) $(out)/64/lib.a
	@mkdir -p $(@D)
	$(CC) $(flags) -o $@ $^ $(libs) -ljansson

$(out)/examples/%: tools/examples/%.c $(wildcard uapi/linux/*.h)
	@mkdir -p $(@D)
	$(CC) -O2 -Wall -Wextra -Iuapi $(EXTRA_CFLAGS) -o $@ $<

-include $(shell find $(out) -name '*.d' 2>/dev/null)

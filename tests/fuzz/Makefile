# SPDX-License-Identifier: GPL-2.0
# The byte-level half of the driver, built on the host. "run" calls this from the top.

out := .build/fuzz
here := tests/fuzz
targets := $(patsubst tests/protocols/%/forms.c,%,$(wildcard tests/protocols/*/forms.c)) detect

driver := $(wildcard $(addprefix drivers/rfid/, wire/*.c ops/*.c ops/*/*.c protocols/*.c protocols/*/*.c))
facts := $(wildcard $(addprefix tests/protocols/, format.c */format.c */forms.c))
common := $(driver) $(facts) tests/kunit/encoder.c $(here)/shim.c

# shim.h stands in for every kernel header that has no usable form on the host.
included := $(shell sed -n 's|^.include <\(linux/.*\)>|\1|p' $(driver) include/rfid/*.h \
	      tests/kunit/encoder.c tests/kunit/damage.[ch] tests/protocols/forms.h)
empty := $(addprefix $(out)/include/, $(sort $(filter-out \
	   linux/rfid% linux/errno.h linux/stddef.h linux/types.h linux/version.h, $(included))))

CC := clang
CFLAGS := -std=gnu11 -g -O2 -funsigned-char -fno-strict-aliasing \
	  -Wall -Wno-pointer-sign -Wno-c2x-extensions \
	  -include $(here)/shim.h -I$(out)/include -Iinclude -Iuapi $(EXTRA_CFLAGS)
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all \
	    -ftrivial-auto-var-init=pattern

plain = $(patsubst %.c,$(out)/plain/%.o,$(1))
checked = $(patsubst %.c,$(out)/checked/%.o,$(1))

.PHONY: fuzzers
fuzzers: $(addprefix $(out)/, $(targets) seeds)

$(empty):
	mkdir -p $(@D) && touch $@

$(out)/plain/%.o: %.c $(here)/Makefile | $(empty)
	mkdir -p $(@D)
	$(CC) $(CFLAGS) -MMD -c -o $@ $<

# Only the driver's branches guide the fuzzer.
$(out)/checked/drivers/%.o: GUIDE := -fsanitize=fuzzer-no-link
$(out)/checked/%.o: %.c $(here)/Makefile | $(empty)
	mkdir -p $(@D)
	$(CC) $(CFLAGS) $(SANITIZE) $(GUIDE) -MMD -c -o $@ $<

$(out)/target: $(call checked, $(common) $(here)/target.c $(here)/check.c)
	$(CC) $(CFLAGS) $(SANITIZE) -fsanitize=fuzzer -o $@ $^

$(addprefix $(out)/, $(targets)): $(out)/target
	ln -f $< $@

# rfid-llrp without its socket and its main loop.
server := $(call checked, $(here)/llrp.c $(filter-out %/main.c %/server.c %/client.c, \
	    $(wildcard tools/rfid-llrp/*.c tools/rfid-llrp/*/*.c)))
$(server): CFLAGS := -std=gnu11 -g -O2 -Wall -D_GNU_SOURCE -iquote tools/rfid-llrp -iquote tools \
	-Iuapi $(EXTRA_CFLAGS)
$(out)/checked/tools/%.o: GUIDE := -fsanitize=fuzzer-no-link
$(out)/llrp: $(server)
	$(CC) $(SANITIZE) -fsanitize=fuzzer -o $@ $^

$(out)/seeds: $(call plain, $(common) $(here)/seeds.c)
$(out)/false-tags: $(call plain, $(common) $(here)/false-tags.c tests/kunit/damage.c)
$(out)/seeds $(out)/false-tags:
	$(CC) $(CFLAGS) -o $@ $^

-include $(shell find $(out) -name '*.d' 2>/dev/null)

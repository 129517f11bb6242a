# SPDX-License-Identifier: GPL-2.0
# rfid-bench, built for the guest. "run" calls this from the top directory.

override out := .build/bench
override CC := gcc

.PHONY: all
all: $(out)/rfid-bench

# The baseline's framer and decoder are built as for the fuzzers, but plain.
include tests/fuzz/Makefile

decoder := $(driver) tests/fuzz/shim.c tests/bench/decoder.c
own := $(filter-out $(decoder) tests/bench/floor%, $(wildcard tests/bench/*.c)) \
       $(addprefix tests/integration/lib/, event.c port.c sim.c tap.c wire.c) \
       $(addprefix tests/integration/lib/, llrp/llrp.c system.c) \
       $(wildcard $(addprefix tests/protocols/, format.c */format.c */readers.c))

$(call plain, $(own)): CFLAGS := -std=gnu11 -g -O2 -Wall -Wextra -Wno-unused-parameter \
	-Wno-missing-field-initializers -D_GNU_SOURCE -Iuapi -Itests -Itests/integration/lib $(EXTRA_CFLAGS)

$(out)/rfid-bench: $(call plain, $(own) $(decoder))
	$(CC) -o $@ $^ -lutil

# SPDX-License-Identifier: GPL-2.0
# Builds a program that uses this library. Its Makefile sets "program" and "packages".
# make [O=DIRECTORY] [VERSION=...]; honours CC, CPPFLAGS, CFLAGS and LDFLAGS.

O ?= .
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

# Without O, each object lies beside its source.
lib := $(if $(filter .,$(O)),../lib,$(O)/lib)
objects := $(patsubst %.c,$(O)/%.o,$(wildcard *.c */*.c)) \
	   $(patsubst ../lib/%.c,$(lib)/%.o,$(wildcard ../lib/*.c))
flags := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -iquote . -iquote .. -I../../uapi \
	 -Wall -Wextra -Wshadow -Wmissing-prototypes -Wno-missing-field-initializers \
	 -Wno-unused-parameter $(if $(VERSION),-DVERSION='"$(VERSION)"') \
	 $(if $(packages),$(shell $(PKG_CONFIG) --cflags $(packages)))
libs := $(if $(packages),$(shell $(PKG_CONFIG) --libs $(packages)))
compile = $(CC) $(flags) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(O)/$(program): $(objects)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(libs) $(LDLIBS)

$(O)/%.o: %.c Makefile ../lib/program.mk
	@mkdir -p $(@D)
	$(compile)

$(lib)/%.o: ../lib/%.c ../lib/program.mk
	@mkdir -p $(@D)
	$(compile)

clean:
	$(RM) $(O)/$(program) $(objects) $(objects:.o=.d)

.PHONY: clean
-include $(objects:.o=.d)

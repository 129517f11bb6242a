# SPDX-License-Identifier: GPL-2.0
# make [O=DIRECTORY] [VERSION=...]; honours CC, CPPFLAGS, CFLAGS and LDFLAGS.

O ?= .
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

packages := jansson smartcols ncurses
objects := $(patsubst %.c,$(O)/%.o,$(wildcard *.c))
flags := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -I../../uapi \
	 -Wall -Wextra -Wshadow -Wmissing-prototypes -Wno-missing-field-initializers \
	 $(if $(VERSION),-DVERSION='"$(VERSION)"') $(shell $(PKG_CONFIG) --cflags $(packages))

$(O)/rfidctl: $(objects)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(shell $(PKG_CONFIG) --libs $(packages)) $(LDLIBS)

$(O)/%.o: %.c Makefile
	@mkdir -p $(O)
	$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

clean:
	$(RM) $(O)/rfidctl $(objects) $(objects:.o=.d)

.PHONY: clean
-include $(objects:.o=.d)

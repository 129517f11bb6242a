# SPDX-License-Identifier: GPL-2.0
# make [O=DIRECTORY] [VERSION=...]; honours CC, CPPFLAGS, CFLAGS and LDFLAGS.

O ?= .
CFLAGS ?= -O2 -g

objects := $(patsubst %.c,$(O)/%.o,$(wildcard *.c */*.c protocols/*/*.c))
flags := -std=gnu11 -I. -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64 \
	 -Wall -Wextra -Wshadow -Wmissing-prototypes -Wno-missing-field-initializers \
	 -Wno-unused-parameter $(if $(VERSION),-DVERSION='"$(VERSION)"')

$(O)/rfid-sim: $(objects)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(O)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

clean:
	$(RM) $(O)/rfid-sim $(objects) $(objects:.o=.d)

.PHONY: clean
-include $(objects:.o=.d)

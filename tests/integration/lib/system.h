/* SPDX-License-Identifier: GPL-2.0 */
/* The guest around the driver: its files, its programs and the kernel's log. */
#ifndef TESTS_SYSTEM_H
#define TESTS_SYSTEM_H

#include "tap.h"

/* open(), until the test ends. */
int file_open(const char *path, int flags);
/* The text of all the files that match @pattern. */
char *file_text(const char *pattern);
/* The same for files of the checkout. */
char *sources(const char *pattern);
/* The text of the files that pin the interface. */
char *abi_pins(void);
void file_write(const char *path, const char *value);

/* Runs a line of shell, and returns its exit status. Its output is dropped. */
__printf(1, 2) int shell(const char *format, ...);

/* A descriptor for log_text(), which returns what the kernel has logged since. */
int log_open(void);
char *log_text(int log);

unsigned int occurrences(const char *in, const char *part);
/* How often to repeat: @full with LONG=1, and else @brief. */
unsigned int repeats(unsigned int brief, unsigned int full);
/* Does $RFID_MODELS, if it is set, name either? */
bool model_chosen(const char *model, const char *protocol);

/* Until the test ends, a suspend turns back after this stage of pm_test, and a pause. */
void suspend_as_far_as(const char *stage, unsigned int seconds);

/* This thread does without a capability until the test ends. */
void drop_capability(unsigned int capability);

#endif

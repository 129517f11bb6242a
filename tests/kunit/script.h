/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A line whose other end is a script. Each item is a sign and a template:
 *
 *	> BODY	the driver must send this frame next
 *	< BODY	the reader sends this one
 *	! BYTES	these arrive as they are
 *	@ XXXX	later frames come from this address
 *	#	the line is unplugged
 *	{4 ...}	these items, four times
 *
 * An exchange times out if its reply is not complete by the next ">".
 */
#ifndef RFID_TEST_SCRIPT_H
#define RFID_TEST_SCRIPT_H

#include <kunit/test.h>

#include "encoder.h"

#define SCRIPT_SIZE	2048

/**
 * struct script - the line, and what has come out of it
 * @rx: the line
 * @op: the last operation
 * @test: where failures go
 * @form: the reader
 * @sender: the address in its frames
 * @piece: bytes arrive so many at a time
 * @next: the rest of @text
 * @derailed: the driver has left the script, and gets no more replies
 * @unplugged: nothing more gets out
 * @baud: what the host's side was last set to
 * @tags: tag events so far
 * @tag: the last of them
 * @body: scratch
 * @frame: scratch
 * @rolled: scratch
 * @text: the script
 * @events: those since script_events(), each as a word and a space
 */
struct script {
	struct rfid_rx rx;
	struct rfid_op op;
	struct kunit *test;
	const struct form *form;
	u32 sender;
	size_t piece;
	const char *next;
	bool derailed;
	bool unplugged;
	u32 baud;
	unsigned int tags;
	struct rfid_event tag;
	struct packet body;
	struct packet frame;
	char rolled[SCRIPT_SIZE];
	char text[SCRIPT_SIZE];
	char events[SCRIPT_SIZE];
};

struct script *script_attach(struct kunit *test, const char *form);
struct script *script_greeted(struct kunit *test, const char *form);
void __printf(2, 3) script_play(struct script *s, const char *format, ...);
int script_call(struct script *s, unsigned int ioctl, void *arg);
void script_events(struct script *s, const char *expected);

/* For KUNIT_CASE_PARAM(): each &struct form. */
const void *each_form(const void *previous, char *name);

/* What the summary of events has for the usual tag. */
#define USUAL_TAG	USUAL_EPC " "

#endif /* RFID_TEST_SCRIPT_H */

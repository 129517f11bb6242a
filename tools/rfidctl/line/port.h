/* SPDX-License-Identifier: GPL-2.0 */
/* The one serial port that this program has open. Any failure ends the program. */
#ifndef LINE_PORT_H
#define LINE_PORT_H

#include "parser/option.h"

bool port_has_baud(__u32 baud);
void port_check_baud(__u32 baud);
int port_open(const char *path, __u32 baud);
void port_set_baud(__u32 baud);
void port_attach(struct device *dev);
bool port_abandon(void);
void port_probe_foreign(__u32 baud);

extern const struct field rs485_options[];

void rs485_check(void);
void rs485_apply(int tty, const char *path);

struct memo {
	char protocol[RFID_NAME_SIZE];
	__u32 baud;
};

struct memo memo_read(const char *path);
void memo_write(const char *path, const struct rfid_line *line);

void unsolved_note(const char *path);
void unsolved_forget(void);
const char *unsolved_port(void);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SERVER_H
#define SERVER_H

#include "spec/spec.h"

/* capabilities.c */
void capabilities_put(const struct param *request);

/* config.c */
void config_reset(void);
void config_touch(void);
int config_set(struct message *message);
int config_check_query(struct message *message);
void config_put(const struct param *request);

/* request.c */
enum after { STAY_OPEN, CLIENT_CLOSES, WE_CLOSE };

enum after request_serve(struct vector bytes);

/* server.c */
int server_run(int listener, int signals);

#endif

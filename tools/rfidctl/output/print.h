/* SPDX-License-Identifier: GPL-2.0 */
/* Printing results. */
#ifndef OUTPUT_PRINT_H
#define OUTPUT_PRINT_H

#include "base/value.h"

void print_flush(void);
void print_text(const char *text);
void print_cells(json_t *columns);
void print_json(json_t *object);
void print_object(json_t *object);
void print_value(json_t *object, const char *key);
void print_table(json_t *rows, const char *const *columns);

#endif

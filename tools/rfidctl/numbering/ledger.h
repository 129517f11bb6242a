/* SPDX-License-Identifier: GPL-2.0 */
/* The log of commission: which tag has which id. EPCs and TIDs are upper-case hex. */
#ifndef NUMBERING_LEDGER_H
#define NUMBERING_LEDGER_H

#include "base/value.h"

enum ledger_state { LEDGER_RESERVED, LEDGER_DONE, LEDGER_RELEASED };

void ledger_open(const char *path, unsigned int tid_words);
void ledger_add(enum ledger_state state, const char *epc, const char *tid);

/* These two return NULL for what is not paired. */
const char *ledger_epc_of(const char *tid);
const char *ledger_tid_of(const char *epc);
bool ledger_is_done(const char *epc);

#endif

// SPDX-License-Identifier: GPL-2.0
/* Some readers only say that a tag's command failed. Reads then show why. */

#include <rfid/protocol.h>

#define RFID_ACCESS_WORD	2
#define RFID_RESERVED_WORDS	4

static int rfid_try_word(struct rfid_op *op, const struct rfid_target *named, u32 password,
			 const struct rfid_span *word)
{
	struct rfid_target t = *named;
	u8 data[2];
	int err;

	t.password = password;
	op->aside++;
	err = rfid_retry_read(op, &t, word, data);
	op->aside--;
	return err;
}

/* Returns 0 if the tag is within reach, and takes @password unless that is 0. */
static int rfid_try_tag(struct rfid_op *op, const struct rfid_target *t, u32 password)
{
	int err = rfid_try_word(op, t, 0, &RFID_PC_WORD);

	if (err)
		return op->reply.vague ? -ECOMM : err;
	if (!password)
		return 0;

	err = rfid_try_word(op, t, password, &RFID_PC_WORD);
	return op->reply.vague ? -EKEYREJECTED : err;
}

/* Each password has a lock of its own, and so can blocks of user memory. */
static bool rfid_has_several_locks(const struct rfid_span *span)
{
	if (span->bank == RFID_BANK_RESERVED)
		return span->word < RFID_ACCESS_WORD && span->word + span->count > RFID_ACCESS_WORD;
	return span->bank == RFID_BANK_USER;
}

/* Memory that is there is taken to be locked, though too little power looks the same. */
int rfid_explain_access(struct rfid_op *op, int err, const struct rfid_target *t,
			const struct rfid_span *span, bool writing)
{
	struct rfid_span last = { span->bank, span->word + span->count - 1, 1 };

	/* A tag is written word by word, so it may have refused only a later one. */
	if (writing && span->count > 1 && (op->cmd->result & RFID_RESULT_STATUS) &&
	    (err == -ERANGE || (err == -EACCES && rfid_has_several_locks(span))))
		op->doubtful = true;
	if (!err || !op->reply.vague)
		return err;
	op->doubtful |= writing;
	err = rfid_try_tag(op, t, t->password);
	if (err || op->protocol->gen2->names_memory)
		return err ?: -ECOMM;

	if (span->bank == RFID_BANK_RESERVED)
		return last.word < RFID_RESERVED_WORDS ? -EACCES : -ERANGE;
	err = rfid_try_word(op, t, 0, &last);
	if (err)
		return op->reply.vague ? -ERANGE : err;
	return writing ? -EACCES : -ECOMM;
}

int rfid_explain_lock(struct rfid_op *op, int err, const struct rfid_target *t)
{
	if (!err || !op->reply.vague)
		return err;
	op->doubtful = true;
	err = rfid_try_tag(op, t, t->password);
	if (err || !op->protocol->gen2->names_memory)
		return err ?: -EACCES;
	/* A tag that has a password ignores a lock that comes without it. */
	return t->password ? -ECOMM : -EKEYREJECTED;
}

int rfid_explain_kill(struct rfid_op *op, int err, const struct rfid_target *t)
{
	/* A tag is as silent to a wrong password as it is when it has died unheard. */
	op->doubtful |= err == -EKEYREJECTED || op->reply.vague;
	if (!err || !op->reply.vague)
		return err;
	return rfid_try_tag(op, t, 0) ?: -EKEYREJECTED;
}

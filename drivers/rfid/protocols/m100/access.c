// SPDX-License-Identifier: GPL-2.0
/* M100: access to tags. A command names no tag: a Select picks it, and the reply says which. */

#include <linux/bitfield.h>
#include <linux/kernel.h>
#include <linux/rfid_dl6960.h>
#include <linux/rfid_m100.h>

#include "m100.h"

/* The whole words that fit into the 255 bits of a mask. */
#define M100_MAX_EPC		30

#define M100_QT_SHORT_RANGE	BIT(15)
#define M100_QT_PUBLIC		BIT(14)
#define M100_QT_STORED		1
/* BlockPermalock works on groups of blocks, each a word with its first block on top. */
#define M100_GROUP_BLOCKS	16
#define M100_LAST_BLOCK		((U16_MAX + 1) * M100_GROUP_BLOCKS - 1)

static bool m100_takes_mask(const struct rfid_mask *mask)
{
	return true;
}

/* A read only succeeds on the tag with this very EPC. */
static int m100_narrow_select(struct rfid_op *op, u16 query, const struct rfid_target *named)
{
	struct rfid_target t = *named;
	u8 pc[2];
	int err;

	t.password = 0;
	err = rfid_retry_read(op, &t, &RFID_PC_WORD, pc);
	if (err)
		return err;
	rfid_target_behind_pc(&t, rfid_load(pc, sizeof(pc)));
	return m100_put_select(op, query, &t);
}

/* In any session but 0, the tags that are left out would stay quiet in later rounds. */
static int m100_select(struct rfid_op *op, const struct rfid_target *t, bool alone)
{
	int err = op->reader->selected ? 0 : m100_read_query(op);
	u16 query = m100_state(op->reader)->query &
		    ~(M100_QUERY_SEL | M100_QUERY_SESSION | M100_QUERY_TARGET);

	err = err ?: m100_borrow_query(op, query) ?: rfid_op_may_borrow(op);
	if (err)
		return err;
	op->reader->selected = true;
	return m100_put_select(op, query, t) ?:
	       (alone && rfid_target_needs_pc(op, t) ? m100_narrow_select(op, query, t) : 0);
}

static int m100_set_match(struct rfid_op *op, void *arg)
{
	struct rfid_target t = { .by = RFID_TARGET_EPC };
	struct rfid_match *match = arg;
	int err;

	if (!match->mode)
		return m100_deselect(op);
	err = rfid_check(op, &match->mode, 0, 1) ?:
	      rfid_check_step(op, &match->epc_len, 2, M100_MAX_EPC, 2);
	if (err)
		return err;
	t.epc_len = match->epc_len;
	memcpy(t.epc, match->epc, match->epc_len);

	op->preparing++;
	err = rfid_reader_begin(op) ?: m100_read_query(op);
	op->preparing--;
	return err ?: m100_put_select(op, m100_state(op->reader)->query, &t);
}

/* Every command for a tag starts with a password. */
static void m100_start(struct rfid_request *req, u8 opcode, const struct rfid_target *t)
{
	*req = (struct rfid_request){ .opcode = opcode, .timeout_ms = RFID_TAG_MS };
	rfid_put(req, 4, t->password);
}

/* Returns 0 if the tag with this EPC is the one that @t names, as far as an EPC shows. */
static int m100_check_tag(const struct rfid_op *op, const struct rfid_target *t, const u8 *epc,
			  size_t len)
{
	const struct rfid_mask *mask = &t->mask;

	if (t->by == RFID_TARGET_MASK && rfid_mask_on_epc(mask) &&
	    mask->bit + mask->bits <= RFID_EPC_BIT + 8 * len)
		return rfid_mask_matches(mask, RFID_EPC_BIT, epc, len) ? 0 : -EPROTO;
	if (t->by != RFID_TARGET_EPC)
		return 0;
	if (memcmp(epc, t->epc, min_t(size_t, len, t->epc_len)))
		return -EPROTO;

	/* A Select also picks tags whose EPC has another length, if their bank starts alike. */
	if (len != t->epc_len)
		return rfid_op_changes(op) ? -EPROTO : -ENODATA;
	return 0;
}

/* The reply names a tag, which must be @t unless that is NULL, and then has @len bytes of @data. */
static int m100_call_tag(struct rfid_op *op, const struct rfid_request *req,
			 const struct rfid_target *t, u8 *data, size_t len)
{
	size_t id_len = 0;
	int err;

	err = rfid_call(op, req);
	if (err)
		return err;
	if (op->reply.len)
		id_len = op->reply.data[0];
	if (id_len < 2 || op->reply.len != 1 + id_len + len)
		return -EPROTO;
	return (t ? m100_check_tag(op, t, op->reply.data + 3, id_len - 2) : 0) ?:
	       rfid_reply_copy(op, 1 + id_len, data, len);
}

static int m100_change_tag(struct rfid_op *op, const struct rfid_request *req,
			   const struct rfid_target *t)
{
	u8 failed = 0;

	return m100_call_tag(op, req, t, &failed, 1) ?: failed ? -EIO : 0;
}

static void m100_put_span(struct rfid_request *req, const struct rfid_span *span)
{
	rfid_put(req, 1, span->bank);
	rfid_put(req, 2, span->word);
	rfid_put(req, 2, span->count);
}

static int m100_read(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span,
		     u8 *data)
{
	struct rfid_request req;

	m100_start(&req, M100_READ, t);
	m100_put_span(&req, span);
	return m100_call_tag(op, &req, t, data, 2 * span->count);
}

/*
 * After a write of @data to @span of the EPC bank, does the reply name the tag @t? No source
 * says whether it has the old EPC or the new one.
 */
static bool m100_renamed(const struct rfid_reply *reply, const struct rfid_target *t,
			 const struct rfid_span *span, const u8 *data)
{
	size_t i, len = reply->data[0] - 2, first = 2 * span->word;
	const u8 *epc = reply->data + 3;

	if (len != t->epc_len && span->word > RFID_PC_WORD.word)
		return false;
	for (i = 0; i < min_t(size_t, len, t->epc_len); i++) {
		size_t at = RFID_EPC_BIT / 8 + i;
		bool written = at >= first && at < first + 2 * span->count;

		if (epc[i] != t->epc[i] && !(written && epc[i] == data[at - first]))
			return false;
	}
	return true;
}

static int m100_write(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span,
		      const u8 *data, bool block)
{
	struct rfid_request req;
	int err;

	m100_start(&req, M100_WRITE, t);
	m100_put_span(&req, span);
	rfid_put_bytes(&req, data, 2 * span->count);
	if (span->bank != RFID_BANK_EPC)
		return m100_change_tag(op, &req, t);

	err = m100_change_tag(op, &req, NULL);
	if (!err && t->by == RFID_TARGET_EPC && !m100_renamed(&op->reply, t, span, data))
		return -EPROTO;
	return err;
}

static int m100_lock(struct rfid_op *op, const struct rfid_target *t, const struct rfid_lock *arg)
{
	struct rfid_request req;
	int err;

	m100_start(&req, M100_LOCK, t);
	rfid_put_lock(&req, arg);
	err = m100_change_tag(op, &req, t);
	/* A tag that wants a password is silent without one. */
	op->reply.vague = !t->password && op->reply.status == M100_NOT_LOCKED;
	return err;
}

static int m100_kill(struct rfid_op *op, const struct rfid_target *t, const struct rfid_kill *arg)
{
	struct rfid_request req;
	int err;

	m100_start(&req, M100_KILL, t);
	err = m100_change_tag(op, &req, t);
	/* A tag is silent to a wrong password too. */
	op->reply.vague = op->reply.status == M100_NOT_KILLED;
	return err;
}

const struct rfid_gen2_ops m100_gen2 = {
	.max_epc	= M100_MAX_EPC,
	.max_word	= U16_MAX,
	.max_read	= RFID_WRITE_WORDS,
	.surveys_masks	= true,
	.aims_by_pc	= true,
	.takes_mask	= m100_takes_mask,
	.select		= m100_select,
	.deselect	= m100_deselect,
	.read		= m100_read,
	.write		= m100_write,
	.lock		= m100_lock,
	.kill		= m100_kill,
};

/* Selects the tag that the caller @named, which becomes @t, and starts @req for it. */
static int m100_open(struct rfid_op *op, struct rfid_request *req, u8 opcode,
		     const struct rfid_target *named, struct rfid_target *t)
{
	m100_start(req, opcode, named);
	return rfid_target_open(op, named, t, op->changing);
}

/* Like m100_call_tag(), for a question that can be asked again. */
static int m100_ask_tag(struct rfid_op *op, const struct rfid_request *req,
			const struct rfid_target *t, u8 *data, size_t len)
{
	unsigned int tries = 0;
	int err;

	do
		err = m100_call_tag(op, req, t, data, len);
	while (rfid_retry_again(op, err, &tries));
	return err;
}

static int m100_block(struct rfid_op *op, void *arg)
{
	struct rfid_m100_block *block = arg;
	u16 bit = BIT(M100_GROUP_BLOCKS - 1) >> block->block % M100_GROUP_BLOCKS;
	struct rfid_request req;
	struct rfid_target t;
	u8 groups[3] = {};
	int err;

	block->locked = 0;
	err = rfid_check(op, &block->block, 0, M100_LAST_BLOCK) ?:
	      m100_open(op, &req, M100_PERMALOCK, &block->target, &t);
	if (err)
		return err;
	rfid_put(&req, 1, op->changing);
	rfid_put(&req, 1, RFID_BANK_USER);
	rfid_put(&req, 2, block->block / M100_GROUP_BLOCKS);
	rfid_put(&req, 1, 1);

	if (op->changing) {
		rfid_put(&req, 2, bit);
		err = m100_change_tag(op, &req, &t);
		block->locked = !err;
		return err;
	}
	/* The number of groups comes before the one that was asked for. */
	err = m100_ask_tag(op, &req, &t, groups, sizeof(groups));
	block->locked = !!(rfid_load(groups + 1, 2) & bit);
	return err;
}

static int m100_nxp_config(struct rfid_op *op, void *arg)
{
	struct rfid_m100_nxp_config *config = arg;
	struct rfid_request req;
	struct rfid_target t;
	u8 word[2] = {};
	int err;

	config->word = 0;
	err = rfid_check(op, &config->toggle, 0, U16_MAX) ?:
	      m100_open(op, &req, M100_NXP_CONFIG, &config->target, &t);
	if (err)
		return err;
	rfid_put(&req, 2, config->toggle);
	err = m100_call_tag(op, &req, &t, word, sizeof(word));
	config->word = rfid_load(word, sizeof(word));
	return err;
}

/* Sends the @opcode with the tag's password and a byte. */
static int m100_switch_nxp(struct rfid_op *op, const struct rfid_dl6960_nxp *nxp, u8 opcode,
			   u8 value)
{
	struct rfid_target t = nxp->target;
	struct rfid_request req;
	int err;

	err = rfid_target_check(op, &nxp->target) ?: rfid_check(op, &nxp->on, 0, 1);
	if (err || !t.password)
		return err ?: -EKEYREJECTED;

	if (opcode != M100_NXP_PROTECT || nxp->on) {
		err = m100_open(op, &req, opcode, &nxp->target, &t);
	} else {
		/* A private tag hides its EPC, so the Select has to be one that all tags pass. */
		m100_start(&req, opcode, &t);
		op->preparing++;
		err = t.by != RFID_TARGET_ANY ? -EINVAL :
		      rfid_reader_begin(op) ?: m100_select(op, &t, false);
		op->preparing--;
	}
	rfid_put(&req, 1, value);
	return err ?: m100_change_tag(op, &req, &t);
}

static int m100_set_privacy(struct rfid_op *op, void *arg)
{
	const struct rfid_dl6960_nxp *nxp = arg;

	return m100_switch_nxp(op, nxp, M100_NXP_PROTECT, !nxp->on);
}

static int m100_set_tag_eas(struct rfid_op *op, void *arg)
{
	const struct rfid_dl6960_nxp *nxp = arg;

	return m100_switch_nxp(op, nxp, M100_NXP_SET_EAS, nxp->on);
}

/* The module says no by finding no tag. */
static int m100_check_eas(struct rfid_op *op, void *arg)
{
	static const struct rfid_request req = {
		.opcode = M100_NXP_ALARM, .timeout_ms = RFID_TAG_MS,
	};
	struct rfid_value *found = arg;
	int err = rfid_call(op, &req);

	found->value = !err;
	return err == -ENODATA ? 0 : err;
}

static int m100_get_qt(struct rfid_op *op, void *arg)
{
	struct rfid_dl6960_qt *qt = arg;
	struct rfid_request req;
	struct rfid_target t;
	u8 word[2] = {};
	int err;

	err = m100_open(op, &req, M100_QT, &qt->target, &t);
	if (err)
		return err;
	rfid_put(&req, 1, false);
	rfid_put(&req, 1, M100_QT_STORED);
	rfid_put(&req, 2, 0);
	err = m100_ask_tag(op, &req, &t, word, sizeof(word));
	qt->is_public = !!(rfid_load(word, sizeof(word)) & M100_QT_PUBLIC);
	qt->short_range = !!(rfid_load(word, sizeof(word)) & M100_QT_SHORT_RANGE);
	return err;
}

static int m100_set_qt(struct rfid_op *op, void *arg)
{
	const struct rfid_dl6960_qt *qt = arg;
	struct rfid_request req;
	struct rfid_target t;
	int err;

	err = rfid_check(op, &qt->is_public, 0, 1) ?: rfid_check(op, &qt->short_range, 0, 1) ?:
	      m100_open(op, &req, M100_QT, &qt->target, &t);
	if (err)
		return err;
	rfid_put(&req, 1, true);
	rfid_put(&req, 1, M100_QT_STORED);
	rfid_put(&req, 2, (qt->is_public ? M100_QT_PUBLIC : 0) |
			  (qt->short_range ? M100_QT_SHORT_RANGE : 0));
	/* The other memory map has another EPC. */
	return m100_change_tag(op, &req, NULL);
}

#define M100_NEEDS(opcode)	(&(const struct rfid_setting){ .needs = (opcode) })

const struct rfid_command m100_tag_commands[] = {
	RFID_COMMAND(SET_MATCH, rfid_match, m100_set_match, RFID_CHANGES),
	RFID_COMMAND(M100_QUERY_LOCK, rfid_m100_block, m100_block, 0, M100_NEEDS(M100_PERMALOCK)),
	RFID_COMMAND(M100_LOCK_BLOCK, rfid_m100_block, m100_block, RFID_CHANGES,
		     M100_NEEDS(M100_PERMALOCK)),
	RFID_COMMAND(M100_NXP_CONFIG, rfid_m100_nxp_config, m100_nxp_config, RFID_CHANGES),
	RFID_COMMAND(DL6960_SET_PRIVACY, rfid_dl6960_nxp, m100_set_privacy, RFID_CHANGES),
	RFID_COMMAND(DL6960_SET_TAG_EAS, rfid_dl6960_nxp, m100_set_tag_eas, RFID_CHANGES),
	RFID_COMMAND(DL6960_CHECK_EAS, rfid_value, m100_check_eas, RFID_RETURNS,
		     M100_NEEDS(M100_NXP_ALARM)),
	RFID_COMMAND(DL6960_GET_QT, rfid_dl6960_qt, m100_get_qt, 0, M100_NEEDS(M100_QT)),
	RFID_COMMAND(DL6960_SET_QT, rfid_dl6960_qt, m100_set_qt, RFID_CHANGES, M100_NEEDS(M100_QT)),
	{}
};

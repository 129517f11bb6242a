// SPDX-License-Identifier: GPL-2.0
/*
 * The fuzz target; the program's name says which. Each input is played twice,
 * in pieces and whole, with different rubbish in the memory that the driver
 * must not look at, and everything that comes out must be the same.
 */

#include <sanitizer/asan_interface.h>

#include "check.h"
#include "input.h"

#define MAX_MENDS	32
/* Keeps an input quick, and is enough for a round with more tags than the driver holds. */
#define MAX_LINE_BYTES	16384

static const struct form *readers[32];
static unsigned int reader_count;
static bool detecting;

static struct {
	struct rfid_cursor input;
	bool whole;
	u8 setup;
	size_t piece;
	const struct format *format;
	u32 sender;
	u32 selected;
	size_t request_len;
	struct sent sent;
	u64 trace;
	struct packet last;
	struct rfid_rx rx;
} run;

static struct rfid_op op;

static u8 next_byte(void)
{
	return rfid_get(&run.input, 1);
}

static void take_counted(struct packet *out, size_t most)
{
	size_t len = next_byte();

	len = min(min(len, most), run.input.left);
	put_bytes(out, rfid_take(&run.input, len), len);
}

static void trace(const void *bytes, size_t len)
{
	for (size_t at = 0; at < len; at += sizeof(u64)) {
		u64 word = 0;

		memcpy(&word, bytes + at, min(len - at, sizeof(word)));
		run.trace = (run.trace ^ word) * 0x9e3779b97f4a7c15;
		run.trace ^= run.trace >> 29;
	}
}

/* The buffer is part of a structure, so ASan has to be told where the input ends. */
static void fence_input(size_t len)
{
	ASAN_UNPOISON_MEMORY_REGION(run.rx.buf, RFID_RX_SIZE);
	if (len < RFID_RX_SIZE)
		ASAN_POISON_MEMORY_REGION(run.rx.buf + len, RFID_RX_SIZE - len);
}

static void feed(const u8 *bytes, size_t len)
{
	if (run.rx.stats.rx_bytes > MAX_LINE_BYTES)
		return;

	run.rx.now++;
	for (size_t at = 0, piece; at < len; at += piece) {
		piece = run.whole ? len : min(len - at, run.piece);
		fence_input(run.rx.len + piece);
		rfid_rx_feed(&run.rx, bytes + at, piece);
		assert(run.rx.len < RFID_LIST_MAX);
	}
}

static void go_idle(void)
{
	fence_input(run.rx.len);
	rfid_rx_give_up(&run.rx);
	assert(!run.rx.len);
}

static void build_frame(bool reply)
{
	static struct packet body;

	body.len = 0;
	if (reply && run.format->reply_start) {
		put_template(&body, run.format->reply_start, NULL);
		put_byte(&body, op.reply.opcode);
	}
	take_counted(&body, BODY_MAX - body.len);
	put_frame(&run.last, run.format, run.sender, body.data, body.len);
}

/* Returns the errno with which the step ends an exchange, or 0. */
static int line_step(enum step step)
{
	switch (step) {
	case STEP_NOISE ... STEP_REPLY:
		run.last.len = 0;
		if (step == STEP_NOISE)
			take_counted(&run.last, U8_MAX);
		else
			build_frame(step == STEP_REPLY);
		feed(run.last.data, run.last.len);
		return 0;
	case STEP_REPEAT:
		for (u8 count = next_byte(); count; count--)
			feed(run.last.data, run.last.len);
		return 0;
	case STEP_ECHO:
		feed(run.rx.tx, run.request_len);
		return 0;
	case STEP_PIECES:
		run.piece = next_byte() + 1;
		return 0;
	case STEP_SENDER:
		run.format = form_at(next_byte())->format;
		run.sender = rfid_get(&run.input, 2);
		return 0;
	case STEP_UNPLUG:
		return -ENODEV;
	default:
		go_idle();
		return -ETIMEDOUT;
	}
}

static int link_exchange(struct rfid_op *op, const u8 *buf, size_t len)
{
	struct rfid_reply *reply = &op->reply;
	int err = 0;

	check_request(op, buf, len, &run.sent);
	trace(buf, len);
	run.request_len = len;

	while (!err && !reply->done)
		err = line_step(run.input.left ? next_byte() % STEPS : STEP_IDLE);

	assert(reply->len <= sizeof(reply->data));
	memset(reply->data + reply->len, shim_filler, sizeof(reply->data) - reply->len);
	run.sent.timed_out |= !reply->done;
	return reply->done ? 0 : err;
}

static void link_publish(struct rfid_rx *rx, const struct rfid_event *event,
			 const struct rfid_op *op)
{
	check_event(event);
	trace(event, sizeof(*event));
}

static void link_received(const struct rfid_frame *f, enum rfid_verdict verdict)
{
	assert(verdict != RFID_BAD && f->rx->protocol && f->len <= RFID_LIST_MAX);
	trace(f->data, f->len);
}

static void link_set_baud(struct rfid_rx *rx, u32 baud)
{
	assert(baud >= 9600 && baud <= 921600);
}

static void link_readdress(struct rfid_rx *rx, u32 from, u32 to)
{
	assert(rfid_address_valid(rx->protocol, to));
	if (run.selected == from)
		run.selected = to;
}

static const struct rfid_link_ops link_ops = {
	link_publish, link_received, link_exchange, link_set_baud, link_readdress,
};

static void start_op(const struct rfid_protocol *protocol, u32 address, struct rfid_cmd *cmd)
{
	rfid_op_init(&op, &run.rx, protocol, address, cmd);
	op.writable = !(run.setup & SETUP_READ_ONLY);
	run.sent = (struct sent){};
}

static int call(const struct rfid_command *command, struct rfid_cmd *cmd)
{
	int err = rfid_command_accept(command, cmd);

	if (err)
		return err;
	start_op(run.rx.protocol, run.selected, cmd);
	err = rfid_command_run(&op, command->ioctl);
	check_outcome(&op, command, err, &run.sent);
	trace(cmd, _IOC_SIZE(command->ioctl));
	trace(&err, sizeof(err));
	return err;
}

/* The driver says what it would accept, which gets the fuzzer past its checks. */
static void mend(const struct rfid_command *command, void *arg, enum mend how)
{
	size_t size = _IOC_SIZE(command->ioctl);
	struct rfid_cmd *trial = malloc(size);

	for (int i = 0; how != MEND_NOTHING && i < MAX_MENDS; i++) {
		const struct rfid_range *range = &trial->range;

		memcpy(trial, arg, size);
		trial->flags = RFID_CMD_DRY_RUN;
		if (call(command, trial) != -ERANGE || !(trial->result & RFID_RESULT_RANGE))
			break;
		*(u32 *)(arg + range->offset) = how == MEND_LOWEST ? range->min : range->max;
	}
	free(trial);
}

static void *make_argument(const struct rfid_command *command)
{
	size_t size = _IOC_SIZE(command->ioctl);
	enum mend how = next_byte() % MENDS;
	u8 *arg = calloc(1, size);

	for (u8 patches = next_byte(); patches && run.input.left; patches--) {
		size_t at = next_byte();

		at |= next_byte() << 8;
		arg[at % size] = next_byte();
	}
	mend(command, arg, how);
	return arg;
}

static const struct rfid_command *command_by_number(u8 number)
{
	for_each_command(run.rx.protocol)
		if (_IOC_NR(row.command->ioctl) == number)
			return rfid_protocol_command(row.command->ioctl);
	return NULL;
}

/* As ioctl.c and job.c go about it. */
static void ioctl_step(void)
{
	const struct rfid_command *command = command_by_number(next_byte());
	struct rfid_cmd *cmd, own = {};

	if (!command)
		return;
	cmd = make_argument(command);
	op.begun = false;
	call(command, cmd);
	free(cmd);
	op.cmd = &own;
	rfid_reader_resync(&op);
}

/* As continuous.c goes about it. */
static void round_step(void)
{
	const struct rfid_command *command = rfid_protocol_command(RFID_IOC_START_INVENTORY);
	struct rfid_inventory *inv = make_argument(command);

	if (!call(command, &inv->cmd) && !inv->cmd.flags) {
		start_op(run.rx.protocol, run.selected, &inv->cmd);
		if (!rfid_round_check(&op, inv) && !rfid_reader_watch(&op)) {
			int err = rfid_round_run(&op, inv);

			rfid_reader_restore(&op);
			rfid_reader_resync(&op);
			check_outcome(&op, command, err, &run.sent);
		}
	}
	free(inv);
}

/* As detect.c goes about it. */
static void detect_step(void)
{
	const struct rfid_protocol *row;
	struct rfid_cmd cmd = {};

	for (unsigned int i = 0; (row = rfid_protocol_at(i)); i++) {
		if (row != (run.rx.protocol ?: row->wire->protocols[0]))
			continue;
		if (!rfid_address_valid(row, run.rx.address))
			continue;
		start_op(row, RFID_ADDRESS_AUTO, &cmd);
		rfid_reader_greet(&op, RFID_PROBE_MS, NULL);
	}
}

static void attach(const u8 *data, size_t size, bool whole)
{
	const struct form *form;

	fence_input(RFID_RX_SIZE);
	memset(&run, 0, sizeof(run));
	memset(&op, 0, sizeof(op));
	run.input = rfid_cursor(data, size);
	form = readers[next_byte() % reader_count];
	run.setup = next_byte();
	run.whole = whole;
	run.piece = 1;
	run.format = form->format;
	run.sender = form->address;
	run.selected = RFID_ADDRESS_AUTO;
	shim_filler = whole ? 0x00 : 0xa5;
	shim_no_memory = run.setup & SETUP_NO_MEMORY;

	run.rx.link = &link_ops;
	run.rx.wires = rfid_protocol_wires;
	run.rx.echoes = run.setup & SETUP_ECHO;
	run.rx.now = 1;
	rfid_rx_reset(&run.rx, detecting ? NULL : protocol_of(form),
		      run.setup & SETUP_ADDRESS ? form->address : RFID_ADDRESS_AUTO);
}

static u64 play(const u8 *data, size_t size, bool whole)
{
	attach(data, size, whole);
	while (run.input.left) {
		enum step step = next_byte() % STEPS;

		if (step == STEP_SELECT)
			run.selected = rfid_get(&run.input, 2);
		else if (step == STEP_DETECT)
			detect_step();
		else if (step == STEP_IOCTL && run.rx.protocol)
			ioctl_step();
		else if (step == STEP_ROUND && run.rx.protocol)
			round_step();
		else
			line_step(step);
	}
	go_idle();

	trace(&run.rx.stats, sizeof(run.rx.stats));
	return run.trace;
}

int fuzz_start(int *argc, char ***argv)
{
	const char *slash = strrchr(**argv, '/'), *target = slash ? slash + 1 : **argv;

	for_each_form()
		if (target_has(target, form) && reader_count < ARRAY_SIZE(readers))
			readers[reader_count++] = form;
	assert(reader_count);
	detecting = !strcmp(target, "detect");
	return 0;
}

int fuzz_one(const u8 *data, size_t size)
{
	u64 in_pieces = play(data, size, false), whole = play(data, size, true);

	assert(in_pieces == whole);
	return 0;
}

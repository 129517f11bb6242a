// SPDX-License-Identifier: GPL-2.0
/* Finding an ioctl's table row, and what is done around every command. */

#include <rfid/protocol.h>

const struct rfid_command *rfid_command_find(const struct rfid_model *model, unsigned int ioctl)
{
	const struct rfid_command *const *table, *command;

	for (table = model->commands; *table; table++)
		for (command = *table; command->ioctl; command++)
			if (command->ioctl == ioctl)
				return command;
	return NULL;
}

/* Checks what needs no protocol, and clears the output. */
int rfid_command_accept(const struct rfid_command *command, struct rfid_cmd *cmd)
{
	size_t size = _IOC_SIZE(command->ioctl);

	if ((cmd->flags & ~RFID_CMD_DRY_RUN) || cmd->reserved ||
	    (cmd->fields && !(command->flags & RFID_SETTING)) ||
	    memchr_inv((u8 *)cmd + command->reserved, 0, size - command->reserved))
		return -EINVAL;

	*cmd = (struct rfid_cmd){ .flags = cmd->flags, .fields = cmd->fields };
	if (command->flags & RFID_RETURNS) {
		cmd->fields = 0;
		memset((u8 *)cmd + sizeof(*cmd), 0, size - sizeof(*cmd));
	}
	return 0;
}

/* For an argument that has passed rfid_command_accept(). */
int rfid_command_run(struct rfid_op *op, unsigned int ioctl)
{
	const struct rfid_command *command;
	int err;

	if (!rfid_address_valid(op->protocol, op->address))
		return -ERANGE;

	/* Dialects give one opcode different meanings, so a guess is not acted on. */
	if (op->rx->guessing) {
		err = rfid_reader_greet(op, RFID_PROBE_MS, NULL);
		if (err && err != RFID_DRY_RUN_END)
			return err;
	}

	command = rfid_command_find(rfid_op_model(op), ioctl);
	if (!command)
		return -EOPNOTSUPP;

	op->command = command;
	op->changing = command->flags & RFID_CHANGES;
	err = command->run(op, op->cmd);
	rfid_reader_restore(op);
	if (!(command->flags & RFID_SETTING))
		op->cmd->fields = 0;

	/* Only a reader that comes back has shown that its silence meant yes. */
	if (!err && (command->flags & RFID_RESTARTS)) {
		bool confirmed = op->reply.done;

		err = rfid_reader_await_restart(op);
		if (confirmed)
			err = 0;
	}
	if (op->changed && (rfid_unanswered(err) || err == -EPROTO))
		op->cmd->result |= RFID_RESULT_MAY_HAVE_HAPPENED;
	return err == RFID_DRY_RUN_END ? 0 : err;
}

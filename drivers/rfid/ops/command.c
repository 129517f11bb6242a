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

static const struct rfid_command *rfid_command_usable(const struct rfid_op *op, unsigned int ioctl)
{
	const struct rfid_command *command = rfid_command_find(rfid_op_model(op), ioctl);
	const struct rfid_setting *setting = command ? command->setting : NULL;

	if (setting && ((setting->get && rfid_model_lacks(op, setting->get)) ||
			(setting->set && rfid_model_lacks(op, setting->set)) ||
			(setting->needs && rfid_model_lacks(op, setting->needs))))
		return NULL;
	if (ioctl >= RFID_IOC_6B_READ && ioctl <= RFID_IOC_6B_QUERY_LOCK &&
	    (op->reader->no_inventory & RFID_INVENTORY_6B))
		return NULL;
	if ((ioctl == RFID_IOC_LOCK && !op->protocol->gen2->lock) ||
	    (ioctl == RFID_IOC_KILL && !op->protocol->gen2->kill))
		return NULL;
	return command;
}

/* The reader's row for an ioctl, unless it lacks one of the opcodes. */
const struct rfid_command *rfid_command_offered(const struct rfid_op *op, unsigned int ioctl)
{
	if (ioctl == RFID_IOC_PULSE && !rfid_command_usable(op, RFID_IOC_SET_RELAY) &&
	    !rfid_command_usable(op, RFID_IOC_SET_GPIO))
		return NULL;
	return rfid_command_usable(op, ioctl);
}

bool rfid_command_temporary(const struct rfid_op *op, const struct rfid_command *command)
{
	const struct rfid_setting *setting = command->setting;

	if (!(rfid_op_model(op)->features & RFID_FEATURE_TEMPORARY))
		return false;
	if (setting && setting->temporary)
		return !rfid_model_lacks(op, setting->temporary);
	return (command->flags & RFID_TEMPORARY) || (setting && setting->temporary_bits);
}

/* Checks what needs no protocol, and clears the output. */
int rfid_command_accept(const struct rfid_command *command, struct rfid_cmd *cmd)
{
	bool setter = (command->flags & RFID_SETTER) == RFID_SETTER;
	size_t size = _IOC_SIZE(command->ioctl);

	if ((cmd->flags & ~(RFID_CMD_DRY_RUN | (setter ? RFID_CMD_TEMPORARY : 0))) ||
	    cmd->reserved || (cmd->fields && !(command->flags & RFID_SETTING)) ||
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

		/* One that streams can be listened to, though it hears nothing. */
		if (err == -ETIMEDOUT && ioctl == RFID_IOC_START_INVENTORY && op->reader->streaming)
			err = 0;
		if (err && err != RFID_DRY_RUN_END)
			return err;
	}

	/* Which commands and values there are depends on the model, which a greeting shows. */
	if (!op->reader->answers && op->protocol->models[1].name && ioctl != RFID_IOC_PING &&
	    ioctl != RFID_IOC_GET_INFO && ioctl != RFID_IOC_START_INVENTORY) {
		err = rfid_reader_begin(op);
		if (err && err != RFID_DRY_RUN_END)
			return err;
	}

	command = rfid_command_offered(op, ioctl);
	if (!command ||
	    ((op->cmd->flags & RFID_CMD_TEMPORARY) && !rfid_command_temporary(op, command)))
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
	if (!err && (command->flags & RFID_AT_RESTART))
		op->cmd->result |= RFID_RESULT_NEEDS_RESTART;
	if (op->changed && err && (op->doubtful || rfid_leaves_open(err)))
		op->cmd->result |= RFID_RESULT_MAY_HAVE_HAPPENED;

	/* Programs repeat a call that fails with EINTR, and would send the change twice. */
	if (op->changed && err == -EINTR)
		return -ETIMEDOUT;
	return err == RFID_DRY_RUN_END ? 0 : err;
}

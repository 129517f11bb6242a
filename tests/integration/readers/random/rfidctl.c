// SPDX-License-Identifier: GPL-2.0
/* An operation as a command line, and what rfidctl printed as its outcome. */
#include <jansson.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "random.h"

static char *mask_option(const struct rfid_mask *mask)
{
	return text(" --mask %s:%u:%s/%u", bank_names[mask->bank], mask->bit,
		    hex_text(mask->data, (mask->bits + 7) / 8), mask->bits);
}

static char *round_options(const struct rfid_inventory *round)
{
	const char *with = round->flags & RFID_INVENTORY_TID_ONLY ? " --tid-only" : "";

	if (round->flags & RFID_INVENTORY_READ)
		with = text(" --read %s --word %u --words %u", bank_names[round->bank], round->word,
			    round->count);
	return text("%s%s", with, round->mask.bits ? mask_option(&round->mask) : "");
}

static char *change_options(const struct operation *op)
{
	static const char *const areas[] = {
		"kill-password", "access-password", "epc", "tid", "user"
	};
	static const char *const actions[] = {
		"open", "open-forever", "password", "locked-forever"
	};
	const struct rfid_access *access = &op->access;

	if (op->kind == WRITE_EPC)
		return text("--data %s", hex_text(op->write_epc.epc, op->write_epc.epc_len));
	if (op->kind == LOCK)
		return text("--yes --area %s --action %s", areas[op->lock.area],
			    actions[op->lock.action]);
	if (op->kind == KILL)
		return "--yes";
	return text("--bank %s --word %u --count %u%s%s", bank_names[access->bank], access->word,
		    access->count, access->flags ? " --block" : "", op->kind != WRITE ? "" :
		    text(" --data %s", hex_text(access->data, 2 * access->count)));
}

char *rfidctl_line(const struct operation *op)
{
	static const char *const commands[KINDS] = {
		"read", "write", "erase", "write-epc", "lock", "kill", "inventory",
		"monitor --duration 40ms",
	};
	const struct rfid_target *target = &op->access.target;

	if (op->kind >= ROUND)
		return text("%s%s", commands[op->kind], round_options(&op->inventory));
	return text("%s%s --password %08X %s", commands[op->kind],
		    target->by == RFID_TARGET_ANY ? " --any" :
		    target->by == RFID_TARGET_MASK ? mask_option(&target->mask) :
		    text(" --epc %s", hex_text(target->epc, target->epc_len)),
		    target->password, change_options(op));
}

static FILE *outputs[CLIENTS][2];

pid_t rfidctl_start(const struct operation *op, unsigned int client)
{
	char *line = text("rfidctl %s --json", rfidctl_line(op));
	FILE **files = outputs[client];
	const char *argv[24] = {};

	for (size_t i = 0; line; i++)
		argv[i] = strsep(&line, " ");
	files[0] = tmpfile();
	files[1] = tmpfile();
	CHECK(files[0] && files[1]);
	return spawn(argv, -1, fileno(files[0]), fileno(files[1]));
}

static const char *string_at(json_t *object, const char *key)
{
	return json_string_value(json_object_get(object, key));
}

static void take_object(struct operation *op, json_t *object)
{
	const char *epc = string_at(object, "epc"), *tid = string_at(object, "tid");
	const char *data = string_at(object, "data");
	struct rfid_tag *tag = &op->tags[op->seen];

	if (op->kind == READ)
		CHECK_EQ(hex_copy(op->access.data, data ?: ""), 2 * op->access.count);
	if (op->kind < ROUND || strcmp(string_at(object, "type"), "tag") || op->seen == MAX_SEEN)
		return;
	op->seen++;
	tag->id_type = epc ? RFID_ID_EPC : tid ? RFID_ID_TID : RFID_ID_MEMORY;
	tag->id_len = hex_copy(tag->id, epc ?: tid ?: "");
	tag->data_len = hex_copy(tag->data, data ?: (epc ? tid : NULL) ?: "");
	tag->data_bank = data ? RFID_BANK_USER : RFID_BANK_TID;
	tag->data_word = json_integer_value(json_object_get(object, "word"));
}

void rfidctl_finish(struct operation *op, unsigned int client, pid_t pid)
{
	FILE **files = outputs[client];
	const char *done;
	char line[2048];
	int status;

	CHECK_SYS(waitpid(pid, &status, 0));
	rewind(files[0]);
	rewind(files[1]);
	op->message[fread(op->message, 1, sizeof(op->message) - 1, files[1])] = '\0';
	while (fgets(line, sizeof(line), files[0])) {
		json_t *object = json_loads(line, 0, NULL);

		CHECK(object);
		take_object(op, object);
		json_decref(object);
	}
	fclose(files[0]);
	fclose(files[1]);
	if (!WIFEXITED(status) || WEXITSTATUS(status) > 1 || (status && !*op->message))
		FAIL("%s: wait status %#x: %s", rfidctl_line(op), status, op->message);

	/* rfidctl.rst lists these. */
	op->error = status ? EIO : 0;
	op->may_have_happened = strstr(op->message, "may have happened") ||
				strstr(op->message, "reported success") ||
				strstr(op->message, "reads back differently");
	for (done = op->message; op->kind <= ERASE && (done = strchr(done, ';')); done++)
		if (sscanf(done, "; %u of", &op->access.done) == 1)
			break;
}

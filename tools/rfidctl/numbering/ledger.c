// SPDX-License-Identifier: GPL-2.0
/*
 * A pair is on the disk before its tag is written to. So whenever the program
 * dies, no tag holds an id that the log does not reserve for it.
 */
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/append.h"
#include "base/message.h"
#include "lib/textfile.h"
#include "numbering/ledger.h"
#include "output/report.h"

#define FORMAT		"# rfid commission "
#define COLUMNS		"state,epc,tid,timestamp"
#define HEADER		FORMAT "1\n" COLUMNS "\n"
#define LINE_SIZE	256
/* A run that was killed keeps its lock until its last command has ended. */
#define LOCK_TRIES	50
#define LOCK_PAUSE_US	100000

static const struct name states[] = {
	{ "reserved", LEDGER_RESERVED }, { "done", LEDGER_DONE }, { "released", LEDGER_RELEASED },
	{}
};

static json_t *epc_by_tid, *tid_by_epc, *done_epcs;
static const char *name;
static int fd;

const char *ledger_epc_of(const char *tid)
{
	return json_string_value(json_object_get(epc_by_tid, tid));
}

const char *ledger_tid_of(const char *epc)
{
	return json_string_value(json_object_get(tid_by_epc, epc));
}

bool ledger_is_done(const char *epc)
{
	return json_object_get(done_epcs, epc);
}

/* Returns false if that contradicts what is known. */
static bool apply(enum ledger_state state, const char *epc, const char *tid)
{
	if (state == LEDGER_RESERVED) {
		if (ledger_tid_of(epc) || ledger_epc_of(tid))
			return false;
		put_string(epc_by_tid, tid, epc);
		put_string(tid_by_epc, epc, tid);
		return true;
	}
	if (strcmp(ledger_tid_of(epc) ?: "", tid) || ledger_is_done(epc))
		return false;
	if (state == LEDGER_DONE) {
		put(done_epcs, epc, json_true());
	} else {
		json_object_del(epc_by_tid, tid);
		json_object_del(tid_by_epc, epc);
	}
	return true;
}

static void store(const char *text)
{
	int err = append_whole(fd, text, strlen(text)) ?: append_sync(fd);

	if (err)
		die("cannot write %s: %s; run it again once that is mended", name, strerror(err));
}

void ledger_add(enum ledger_state state, const char *epc, const char *tid)
{
	json_t *now = report_timestamp(event_now_ns());
	const char *line = format("%s,%s,%s,%s\n", name_of(states, state), epc, tid,
				  json_string_value(now));

	json_decref(now);
	/* The caller's strings may be the ones that a release frees. */
	if (!apply(state, strdupa(epc), strdupa(tid)))
		die("%s would contradict itself with: %s", name, line);
	store(line);
}

static bool is_words(const char *hex)
{
	size_t len = strlen(hex);

	return len && len % 4 == 0 && len <= 2 * RFID_EPC_MAX &&
	       strspn(hex, "0123456789ABCDEF") == len;
}

/* Returns false if it is not a whole entry. */
static bool take_entry(char *line, unsigned int number, unsigned int tid_words)
{
	const char *word = strsep(&line, ","), *epc = strsep(&line, ","), *tid = strsep(&line, ",");
	__u32 state;

	if (!line || !name_parse(states, word, &state) || !is_words(epc) || !is_words(tid) ||
	    strcspn(line, ",Z") + 1 != strlen(line) || strchr(line, ','))
		return false;
	if (strlen(tid) != 4 * tid_words)
		die("%s: line %u: this log was made with --tid-words %zu", name, number,
		    strlen(tid) / 4);
	if (!apply(state, epc, tid))
		die("%s: line %u contradicts those before it", name, number);
	return true;
}

/* Returns false if the line was cut off by a power cut, before anything rested on it. */
static bool take_line(char *line, bool ended, unsigned int number, unsigned int tid_words)
{
	if (number == 1 && !strncmp(line, "\xef\xbb\xbf", 3))
		line += 3;
	line = textfile_trim(line);
	if (number == 1 && !ended && !strncmp(line, HEADER, strlen(line)))
		return false;
	if (number == 1 && strncmp(line, FORMAT, strlen(FORMAT)))
		die("%s is not a log of commission; name a new file, or the last run's", name);
	if (number == 1 && strcmp(line, FORMAT "1"))
		die("%s has another format than '" FORMAT "1'; use a later rfidctl", name);
	if (*line == '#' || (!*line && ended) || !strcmp(line, COLUMNS) ||
	    take_entry(line, number, tid_words))
		return true;
	if (ended)
		die("%s: line %u is damaged; expected " COLUMNS, name, number);
	return false;
}

static void load(unsigned int tid_words)
{
	FILE *file = die_if_null(fdopen(dup(fd), "r"));
	unsigned int number = 0;
	char line[LINE_SIZE];
	off_t size = 0;
	bool ended = true;

	rewind(file);
	while (ended && fgets(line, sizeof(line), file)) {
		ended = !feof(file);
		/* A long line, or one with a zero byte, is damaged. */
		if (ended && !strchr(line, '\n'))
			*line = '?';
		if (take_line(line, ended, ++number, tid_words))
			size = ftello(file);
	}
	if (ferror(file) || (size < ftello(file) && ftruncate(fd, size)))
		die("cannot read %s: %m", name);
	/* What a killed run has written need not be on the disk yet. */
	store(!size ? HEADER : !ended && size == ftello(file) ? "\n" : "");
	fclose(file);
}

void ledger_open(const char *path, unsigned int tid_words)
{
	int tries = 0, err;
	struct stat st;

	name = path;
	if (!stat(path, &st) && !S_ISREG(st.st_mode))
		die("%s is not a plain file, so it could not be read again", path);
	err = append_open(path, &fd);
	if (err)
		die("cannot open %s: %s", path, strerror(err));
	while (flock(fd, LOCK_EX | LOCK_NB)) {
		if (errno != EWOULDBLOCK)
			die("cannot lock %s: %m", path);
		if (++tries == LOCK_TRIES)
			die("another rfidctl is using %s", path);
		usleep(LOCK_PAUSE_US);
	}
	epc_by_tid = json_object();
	tid_by_epc = json_object();
	done_epcs = json_object();
	load(tid_words);
}

// SPDX-License-Identifier: GPL-2.0
/* The findings: printed as they come, and kept for the report. */
#include <unistd.h>

#include "output/print.h"
#include "reader/reader.h"
#include "selftest/selftest.h"
#include "traffic/capture.h"
#include "traffic/transcript.h"

#define NAME_WIDTH	24

static const char *const words[] = {
	[RESULT_WORKS] = "works", [RESULT_LACKS] = "lacks", [RESULT_SKIPPED] = "skipped",
	[RESULT_STRANGE] = "strange", [RESULT_FAILED] = "failed", [RESULT_NOTE] = "note",
};

static unsigned int counts[ARRAY_SIZE(words)];
static const char *report_path;
static FILE *report;

/* Whatever ends the program, the report says why. */
static void copy_warning(const char *text)
{
	fprintf(stderr, "rfidctl: %s\n", text);
	fprintf(report, "# rfidctl: %s\n", text);
}

static void end_report(void)
{
	struct transcript transcript = { report, capture.start_ns };
	size_t i;

	capture_stop();
	censor_start();
	fputs(capture.count ? "#\n" : "#\n# No byte was recorded.\n", report);
	for (i = 0; i < capture.count; i++) {
		struct censored record = { capture.events[i] };

		censor_next(&record);
		transcript_write(&transcript, &record);
	}
	warning_hook = NULL;
	if (ferror(report) | fclose(report)) {
		warning("cannot write %s: %m", report_path);
		fflush(stdout);
		_exit(EXIT_FAILURE);
	}
}

/* It is finished when the program ends, in whatever way. */
void finding_report_to(const char *path)
{
	report_path = path;
	report = fopen(path, "we");
	if (!report)
		die("cannot write %s: %m", path);
	fputs("# rfid report 1\n"
	      "# Passwords are left out: XX stands for a byte of one, or for its checksum.\n"
	      "# The EPCs and the settings are not. See reporting.rst in the manual.\n#\n", report);
	warning_hook = copy_warning;
	atexit(end_report);
}

void finding_add(enum result result, const char *name, const char *detail)
{
	/* An adapter's name is a stranger's text. */
	char *text = strdupa(detail), *c;
	const char *row;

	for (c = text; *c; c++)
		if (*c < ' ' || *c > '~')
			*c = '?';
	counts[result]++;
	capture_collect();
	row = format("%-8s %-*s%s%s", words[result], *text ? NAME_WIDTH : 0, name, *text ? " " : "",
		     text);
	if (report)
		fprintf(report, "# %s\n", row);
	if (options.json)
		print_json(json_pack("{ss ss ss}", "name", name, "result", words[result],
				     "detail", text));
	else
		puts(row);
	print_flush();
}

/* @err may be 0. */
void finding_of_error(struct device *dev, const char *name, int err, const struct rfid_cmd *cmd)
{
	if (err == ENODEV)
		die("%s", explain(dev, err, NULL));
	if (!err)
		finding_add(RESULT_WORKS, name, "");
	else if (err == EOPNOTSUPP)
		finding_add(RESULT_LACKS, name, "");
	else if (err == EBUSY)
		finding_add(RESULT_SKIPPED, name, "the reader is streaming");
	else if (err == EPROTO)
		finding_add(RESULT_STRANGE, name, "the reply was not understood");
	else
		finding_add(RESULT_FAILED, name, explain_error(dev, err, cmd));
}

unsigned int finding_count(enum result result)
{
	return counts[result];
}

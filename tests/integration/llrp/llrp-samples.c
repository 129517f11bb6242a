// SPDX-License-Identifier: GPL-2.0
/* vm: samples */
/* Replays what sllurp and CrossMgr really sent: the indented hex in $RFID_SAMPLES/llrp.md. */
#include <stdlib.h>
#include <string.h>

#include "llrp/llrp.h"
#include "system.h"

static const struct recording {
	const char *heading, *seen;
} recordings[] = {
	{ "sllurp `inventory`:", "01 last count" },
	{ "sllurp `access -r 2`",
	  "01 antenna=1 rssi=-48 last count access=1 349=0000000002CAFEF00D" },
	{ "CrossMgrImpinj:", "01 antenna=1 rssi=-48 first" },
};

static void replay(const void *arg)
{
	const struct recording *recording = arg;
	struct served s = llrp_start("dl6960", "--tag user=CAFEF00D --air-time 100", "");
	char *line = strstr(file_text(text("%s/llrp.md", getenv("RFID_SAMPLES"))),
			    text("\n%s", recording->heading));

	CHECK(line);
	for (line = strstr(line, "\n    "); !strncmp(line, "\n    ", 5);
	     line = strchr(line + 1, '\n')) {
		struct bytes request = hex(text("%.*s", (int)strcspn(line + 1, "\n"), line + 1));
		unsigned int type = request.data[1];
		/* CrossMgr deletes its ROSpec before it has added it. */
		bool fails = type == DELETE_ROSPEC && request.data[request.len - 1];

		llrp_send_bytes(s.client, request.data, request.len);
		if (type == ENABLE_EVENTS)
			continue;
		CHECK_STR(llrp_reply(s.client), fails ? "101" : "0");
		CHECK_EQ(s.client->type, type + 10);
		CHECK_EQ(s.client->last_id, request.data[9]);
	}
	llrp_listen(s.client, 1200);
	CHECK_STR(llrp_watch(s.client), recording->seen);
}

int main(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(recordings); i++)
		tap_run(replay, &recordings[i], "%s", recordings[i].heading);
	return tap_done();
}

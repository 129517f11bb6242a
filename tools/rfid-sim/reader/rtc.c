// SPDX-License-Identifier: GPL-2.0
/* A reader's calendar clock. */
#include "protocol.h"

time_t rtc_read(const struct reader *reader)
{
	return reader->clock + (now() - reader->clock_set) / SECOND;
}

bool rtc_set(struct reader *reader, struct tm time)
{
	struct tm normal = time;
	time_t clock = timegm(&normal);

	if (normal.tm_mday != time.tm_mday || normal.tm_hour != time.tm_hour ||
	    normal.tm_min != time.tm_min || normal.tm_mon != time.tm_mon)
		return false;
	reader->clock = clock;
	reader->clock_set = now();
	return true;
}

void rtc_put(struct bytes *to, time_t time)
{
	const struct tm *tm = gmtime(&time);
	const uint8_t fields[] = { tm->tm_year - 100, tm->tm_mon + 1, tm->tm_mday,
				   tm->tm_hour, tm->tm_min, tm->tm_sec };

	put_bytes(to, fields, sizeof(fields));
}

void rtc_take(struct request *req, unsigned int max_year)
{
	struct tm time = {};

	time.tm_year = take_in(req, 1, 0, max_year) + 100;
	time.tm_mon = take_in(req, 1, 1, 12) - 1;
	time.tm_mday = take(req, 1);
	time.tm_hour = take(req, 1);
	time.tm_min = take(req, 1);
	time.tm_sec = take(req, 1);
	if (take_done(req))
		take_require(req, rtc_set(req->reader, time), 0);
}

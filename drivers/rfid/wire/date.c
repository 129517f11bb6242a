// SPDX-License-Identifier: GPL-2.0
/* The dates of readers' clocks. */

#include <rfid/wire.h>

time64_t rfid_date_seconds(const struct rfid_date *date)
{
	return mktime64(2000 + date->year, date->month, date->day,
			date->hour, date->minute, date->second);
}

/* For a valid month. */
unsigned int rfid_date_month_days(const struct rfid_date *date)
{
	static const u8 days[] = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 };

	return days[date->month - 1] + (date->month == 2 && date->year % 4 == 0);
}

bool rfid_date_valid(const struct rfid_date *date)
{
	return date->year <= 99 && date->month >= 1 && date->month <= 12 &&
	       date->day >= 1 && date->day <= rfid_date_month_days(date) &&
	       date->hour < 24 && date->minute < 60 && date->second < 60;
}

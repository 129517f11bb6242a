// SPDX-License-Identifier: GPL-2.0
/* The working antenna and its channel. */
#include "ind903.h"

unsigned int ind903_port_antenna(struct request *req)
{
	return setting(req->reader, "antenna") % config.antennas;
}

uint8_t ind903_port_channel(struct reader *reader, unsigned int antenna)
{
	bool user = setting(reader, "region") == USER_REGION;
	int first = user ? 0 : setting(reader, "min-channel");
	int count = user ? setting(reader, "user-channels") :
			   setting(reader, "max-channel") - first + 1;

	return (first + reader->rounds % later(count, 1)) << 2 | antenna % 4;
}

bool ind903_port_misses(struct reader *reader, unsigned int antenna)
{
	return reader->unplugged & BIT(antenna) && setting(reader, "antenna-check");
}

bool ind903_port_ready(struct request *req)
{
	if (!take_done(req))
		return false;
	if (!ind903_port_misses(req->reader, ind903_port_antenna(req)))
		return true;
	req->endless = false;
	reply(req, ST_ANTENNA_MISSING);
	return false;
}

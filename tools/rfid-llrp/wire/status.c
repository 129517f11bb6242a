// SPDX-License-Identifier: GPL-2.0
/* Why the last request failed, and the LLRPStatus that says so. */

#include <stdarg.h>

#include "wire/wire.h"

static unsigned int faulty;
static char text[160];

/* @inside is the type of the parameter that has the fault, or 0 for the message itself. */
int status_fail(unsigned int inside, enum llrp_status code, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	faulty = inside;
	return code;
}

const char *status_text(void)
{
	return text;
}

/* Inside a parameter the same faults have other codes. */
static int code_inside(int code)
{
	if (code == S_UNSUPPORTED)
		return S_UNSUPPORTED_INSIDE;
	return code <= S_UNKNOWN ? code + 100 : code;
}

void status_put(int code)
{
	int len = code ? strlen(text) : 0;

	if (code && faulty) {
		encode_open(P_STATUS, S_PARAMETER_ERROR, len, text);
		encode_put(P_PARAMETER_ERROR, faulty, code_inside(code));
		encode_close();
	} else if (code == S_INVALID || code == S_OUT_OF_RANGE) {
		encode_put(P_STATUS, S_FIELD_ERROR, len, text);
	} else {
		encode_put(P_STATUS, code, len, text);
	}
}

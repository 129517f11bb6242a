# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The Python package. Its cases share one process, since starting Python is what costs.
# vm: python3

# shellcheck source=tests/integration/lib/cli.sh
. "$RFID_TOP/tests/integration/lib/cli.sh"

# shellcheck disable=SC2086 # One argument for each.
exec python3 -B "$RFID_TOP/tests/integration/cli/python/cases.py" $PROTOCOLS

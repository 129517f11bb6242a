# SPDX-License-Identifier: GPL-2.0
"""Whether today's output still serves a script that was written against the release."""

import csv
import json

# These differ from run to run.
VOLATILE = {"timestamp", "first_seen", "last_seen", "duration_ms", "rate", "seq", "reads", "tty",
            "pid", "frequency"}


def covers(new, old, counters):
    """Keys and the items of a list may be added. Nothing may go or change."""
    if isinstance(old, dict) and isinstance(new, dict):
        if old.get("name") == "clock":
            return new.get("name") == "clock"
        return all(key in new and (key in VOLATILE or covers(new[key], value, counters))
                   for key, value in old.items())
    if isinstance(old, list) and isinstance(new, list) and old and isinstance(old[0], (str, dict)):
        return all(any(covers(item, wanted, counters) for item in new) for wanted in old)
    return type(new) is type(old) and (new == old or counters and isinstance(old, int))


def tags(records):
    return [record for record in records if record.get("type") in ("tag", "arrival")]


def difference(arguments, old, new):
    """What a script would miss, or None."""
    old, new = old.splitlines(), new.splitlines()
    if "--csv" in arguments:
        if not new or not f"{new[0]},".startswith(f"{old[0]},"):
            return f"the columns {old[0]}"
        old, new = list(csv.DictReader(old)), list(csv.DictReader(new))
    elif "--json" in arguments:
        old, new = list(map(json.loads, old)), list(map(json.loads, new))
    else:
        return None if old == new else f"the text {old}"

    if len(tags(new)) != len(tags(old)):
        return f"{len(tags(old))} tags"
    return next((f"the record {wanted}" for wanted in old
                 if not any(covers(record, wanted, arguments[0] == "stats") for record in new)),
                None)

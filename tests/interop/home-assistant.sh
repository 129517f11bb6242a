#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The discovery message is JSON, and Jinja, which Home Assistant uses, finds arrivals alone by it.

set -euo pipefail

# Stand-ins: one prints the message that it is given, and the other has no tags.
# shellcheck disable=SC2016 # For the stand-in to expand.
printf '#!/bin/bash\n[[ $* != *" -m "* ]] || echo "${!#}"\n' >"$WORK/mosquitto_pub"
printf '#!/bin/sh\n' >"$WORK/rfidctl"
chmod +x "$WORK"/{mosquitto_pub,rfidctl}
PATH=$WORK:$PATH TOPIC=door/rfid0 DISCOVERY=homeassistant \
	tools/packaging/publish-mqtt /dev/rfid0 >"$WORK/config"

/usr/bin/python3 - "$WORK/config" <<'END'
import json, sys
import jinja2.sandbox

config = json.load(open(sys.argv[1]))
assert config["topic"] == "door/rfid0" and config["device"]["identifiers"], config
environment = jinja2.sandbox.ImmutableSandboxedEnvironment(undefined=jinja2.StrictUndefined)
template = environment.from_string(config["value_template"])
for message, scan in (({"type": "arrival", "epc": "0012", "tid": "E280"}, "0012"),
                      ({"type": "arrival", "tid": "E280"}, "E280"),
                      ({"type": "arrival", "uid": "E004"}, "E004"),
                      ({"type": "arrival"}, ""),
                      ({"type": "departure", "epc": "0012"}, ""),
                      ({"type": "reader_lost"}, "")):
    assert template.render(value_json=message) == scan, message
print("arrivals are scans, and nothing else is")
END

#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# pip installs the Python package from a checkout and from a git URL, without a network.

set -euo pipefail

mkdir -p "$WORK/checkout/tools/python"
cp -r tools/python/{pyproject.toml,rfid} "$WORK/checkout/tools/python"
cd "$WORK"
git -C checkout init -q
git -C checkout add .
git -C checkout -c user.name=rfid -c user.email=root@localhost commit -qm 'Add the package'

for source in "git+file://$WORK/checkout#subdirectory=tools/python" checkout/tools/python; do
	rm -rf site
	/usr/bin/python3 -m pip install -q --no-index --no-build-isolation --target site "$source"
	test -e site/rfid/py.typed
	PYTHONPATH=site /usr/bin/python3 -c '
import importlib.metadata, rfid
print(rfid.Reader.__module__, "rfidctl", importlib.metadata.version("rfid"))' >version
	[ "$(cat version)" = "rfid.reader $(rfidctl --version)" ]
done
echo "installed both ways"

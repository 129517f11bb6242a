# SPDX-License-Identifier: GPL-2.0
"""rings.py OBJECT...: print the rings of calls among the object files of one program.

A file calls another if it names a function that the other defines. Naming a
table of operations is not a call: that is how a lower layer reaches a higher.
"""

import graphlib
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

# For each caller, the files that it calls and the functions that it names there.
Calls = dict[str, dict[str, list[str]]]


def read_calls(objects: list[str]) -> Calls:
    table = subprocess.check_output(["nm", "-A", "-P", "-g", *objects], text=True)
    symbols = [(str(Path(file).with_suffix(".c")), *rest.split()[:2])
               for file, _, rest in (line.partition(": ") for line in table.splitlines())]
    home = {name: file for file, name, kind in symbols if kind == "T"}
    calls: Calls = defaultdict(lambda: defaultdict(list))
    for file, name, kind in symbols:
        if kind == "U" and name in home:
            calls[file][home[name]].append(name)
    return calls


def find_ring(calls: Calls) -> list[tuple[str, str]]:
    """As pairs of a caller and the file that it calls."""
    try:
        graphlib.TopologicalSorter(calls).prepare()
    except graphlib.CycleError as error:
        files = error.args[1]
        return list(zip(files[1:], files))[::-1]
    return []


def main() -> int:
    calls = read_calls(sys.argv[1:])
    status = 0
    while ring := find_ring(calls):
        status = 1
        print("a ring:")
        for caller, called in ring:
            print(f"    {caller} calls {called}: {', '.join(calls[caller][called])}")
        # Cut it at its weakest link, to find the others.
        caller, called = min(ring, key=lambda link: len(calls[link[0]][link[1]]))
        del calls[caller][called]
    return status


if __name__ == "__main__":
    sys.exit(main())

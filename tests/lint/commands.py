#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""commands.py [COMMANDS.TSV]: check Documentation/commands.rst.

Each row's ioctl must be in the headers, and be the one that rfidctl's tables
give for the row's command. Every ioctl must be reachable from rfidctl. A file of
tab-separated protocols and opcodes, under a header line, is compared with the rows.
"""
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

TOP = Path(__file__).resolve().parents[2]
PAGE = "Documentation/commands.rst"
COUNTS = {"dl6960": 73, "rru1881": 21, "ind903": 38, "aosid": 37, "sl144": 41}
# Sections that the file of opcodes lacks: their rows, and whose ioctls they may use.
LATER = {"m100": (41, {"aosid", "dl6960"}), "swct": (25, {"swct"}),
         "thingmagic": (34, {"thingmagic"}),
         "Later dl6960 modules": (18, {"dl6960"}), "uhfreader18": (17, {"dl6960", "rru1881"})}
# rfidctl knows what it has set, and stops an inventory by closing the file.
NOT_NEEDED = {"RFID_IOC_GET_QUEUE", "RFID_IOC_STOP_INVENTORY"}

ROW = re.compile(r"(0x[0-9A-F]{2}(?:/0x[0-9A-F]{2})?) +``(RFID_IOC_\w+)`` +``rfidctl (.+)``")
SETTING = re.compile(r'\{ "([\w-]+)", "[^"]*",\s+(0|RFID_IOC_\w+), (0|RFID_IOC_\w+),')
COMMAND = re.compile(r'"([\w -]+)",.*\.request = (RFID_IOC_\w+)', re.S)


class Row(NamedTuple):
    line: int
    protocol: str
    opcode: str
    ioctl: str
    command: str


def read_all(pattern: str) -> str:
    return "".join(path.read_text() for path in sorted(TOP.glob(pattern)))


def cli_ioctls(source: str) -> dict[str, str]:
    """The ioctl behind each command, such as "buffer read" or "set power"."""
    table = {}
    for name, get, set_ in SETTING.findall(source):
        table[f"get {name}"] = get
        table[f"set {name}"] = set_
    for entry in source.split("\n\t{ ")[1:]:
        if found := COMMAND.match(entry.split("\n};")[0]):
            table[found[1]] = found[2]
    return table


def read_rows(problems: list[str]) -> Iterator[Row]:
    protocol = ""
    for number, line in enumerate((TOP / PAGE).read_text().splitlines(), 1):
        if line in COUNTS or line in LATER:
            protocol = line
        elif found := ROW.fullmatch(line):
            yield Row(number, protocol, found[1].replace("0x", ""), found[2], found[3])
        elif line.startswith("0x"):
            problems.append(f"{PAGE}:{number}: not an opcode, an ioctl and a command")


def check_row(row: Row, defined: set[str], cli: dict[str, str], source: str) -> Iterator[str]:
    words = row.command.split()
    used = cli.get(" ".join(words[:2])) or cli.get(words[0])
    owner = row.ioctl.split("_")[2].lower()
    if row.ioctl not in defined:
        yield f"{row.ioctl} is in no header"
    elif owner in COUNTS and owner not in LATER.get(row.protocol, (0, {row.protocol}))[1]:
        yield f"{row.ioctl} belongs to {owner}"
    elif used != row.ioctl:
        yield f"'rfidctl {row.command}' uses {used or 'no ioctl'}, not {row.ioctl}"
    for word in words:
        if word.startswith("--") and f'{{ "{word[2:]}", "' not in source:
            yield f"rfidctl has no option {word}"


def check_opcodes(rows: list[Row], listing: Path | None) -> Iterator[str]:
    opcodes = Counter((row.protocol, row.opcode) for row in rows)
    yield from (f"{p} {o} has {n} rows" for (p, o), n in opcodes.items() if n > 1)
    counts = Counter(row.protocol for row in rows)
    wanted = COUNTS | {name: count for name, (count, _) in LATER.items()}
    if counts != wanted:
        yield f"the rows number {dict(counts)}, not {wanted}"
    if listing:
        lines = listing.read_text().splitlines()[1:]
        listed = {tuple(line.split("\t")[:2]) for line in lines if line}
        yield from (f"{' '.join(key)} has no row" for key in sorted(listed - set(opcodes)))
        yield from (f"{p} {o} is not in {listing}" for p, o in sorted(set(opcodes) - listed)
                    if p not in LATER)


def main(listing: Path | None) -> int:
    defined = set(re.findall(r"#define (RFID_IOC_\w+)\s+(?:RFID_CMD|_IO)", read_all("uapi/linux/*.h")))
    source = read_all("tools/rfidctl/**/*.c") + read_all("tools/lib/*.c")
    cli = cli_ioctls(source)
    problems: list[str] = []
    rows = list(read_rows(problems))
    for row in rows:
        problems += (f"{PAGE}:{row.line}: {text}" for text in check_row(row, defined, cli, source))
    problems += (f"{PAGE}: {text}" for text in check_opcodes(rows, listing))
    unused = defined - NOT_NEEDED - set(re.findall(r"RFID_IOC_\w+", source))
    problems += (f"tools/rfidctl: nothing uses {name}" for name in sorted(unused))
    for problem in problems:
        print(problem, file=sys.stderr)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) if len(sys.argv) > 1 else None))

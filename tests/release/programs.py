# SPDX-License-Identifier: GPL-2.0
"""Run commands.txt with the released rfidctl and with today's, on today's module."""

import contextlib
import re
import string
import subprocess
import time
from pathlib import Path

from compare import difference

OLD, NEW = "/release/rfidctl", "/usr/bin/rfidctl"
PROTOCOLS = ("dl6960", "rru1881", "uhfreader18", "ind903", "aosid", "sl144")
NAMES = {"UID": "E004000000000004", **{f"EPC{n}": f"3034F4E4E40C0E400000000{n}" for n in (1, 2, 3)}}
DEVICE = Path("/sys/class/rfid/rfid0")


def run(*command):
    return subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL,
                          timeout=120, check=False)


def run_alone(rfidctl, arguments):
    """The released rfidctl also prints the last round of the program before it."""
    time.sleep(0.2)
    return run(rfidctl, *arguments)


def await_(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.1)


@contextlib.contextmanager
def reader(rfidctl, protocol):
    subprocess.run(["rfid-sim", "--protocol", protocol, "--address", "1", "--tags", "3",
                    "--tags-6b", "1", "--air-time", "50", "--link", "tty", "--control", "control",
                    "--background"], check=True)
    with subprocess.Popen([rfidctl, "attach", "--foreground", "--json", "tty"], text=True,
                          stdout=subprocess.PIPE) as attach:
        try:
            yield attach.stdout.readline()
        finally:
            run("rfid-sim", "--control", "control", "--send", "quit")
    await_(lambda: not DEVICE.exists())


def rows(protocol):
    table = string.Template(Path(__file__).with_name("commands.txt").read_text())
    for line in table.substitute(NAMES, PROTOCOL=protocol).splitlines():
        if line and not line.startswith("#"):
            protocols, status, arguments, pattern = map(str.strip, line.split("|"))
            if protocols == "all" or protocol in protocols.split():
                yield int(status), arguments.split(), pattern


def fault(status, arguments, pattern, old, new):
    for name, result in (("the released", old), ("today's", new)):
        if result.returncode != status:
            return f"{name} rfidctl ended with {result.returncode}, not {status}: {result.stderr}"
        if not re.search(pattern, result.stdout, re.DOTALL):
            return f"{name} rfidctl did not print {pattern}:\n{result.stdout}"
    missed = difference(arguments, old.stdout, new.stdout)
    return missed and f"expected {missed} in:\n{new.stdout}"


def commands_work_alike(protocol):
    table = list(rows(protocol))
    attached, results = [], []
    for rfidctl in (OLD, NEW):
        with reader(rfidctl, protocol) as line:
            attached.append(line)
            results.append([run_alone(rfidctl, arguments) for _, arguments, _ in table])
    yield f"{protocol}: attach", (difference(["attach", "--json"], *attached)
                                  if f'"{protocol}"' in attached[0] else "it found no reader")
    for row, old, new in zip(table, *results):
        yield f"{protocol}: {' '.join(row[1])}", fault(*row, old, new)


def options_and_settings_remain():
    """The released help lists every command, option and setting, two or four spaces in."""
    overview = run(OLD, "--help").stdout
    commands = re.findall(r"^  (\S+(?: \S+)?)  ", overview, re.MULTILINE)
    assert len(commands) > 30, overview
    for command in commands:
        old, new = (run(rfidctl, *command.split(), "--help").stdout for rfidctl in (OLD, NEW))
        entries = re.findall(r"^ {2,4}(?:(-\w), )?([\w.-]+)", old.split("Examples:")[0],
                             re.MULTILINE)
        lost = {word for entry in entries for word in entry} - {"", *re.findall(r"[\w.-]+", new)}
        yield f"{command} has its options", lost and f"its help lacks {sorted(lost)}"


def main():
    count = 0
    for tests in (options_and_settings_remain(), *map(commands_work_alike, PROTOCOLS)):
        for name, problem in tests:
            count += 1
            for line in (problem or "").splitlines()[:12]:
                print("#", line[:600])
            print("not ok" if problem else "ok", count, "-", name, flush=True)
    print(f"1..{count}")


if __name__ == "__main__":
    main()

# SPDX-License-Identifier: GPL-2.0
"""Runs each case against a simulated reader on /dev/rfid0, and prints TAP."""

import contextlib
import os
import socket
import subprocess
import time
import traceback
import warnings
from pathlib import Path

import rfid

DEVICE = Path("/sys/class/rfid/rfid0")
cases = []


def case(protocols="dl6960", options=""):
    def add(function):
        cases.extend((function, protocol, options.split()) for protocol in protocols.split())
    return add


def sim(command):
    with socket.socket(socket.AF_UNIX) as control:
        control.connect("/tmp/ctl")
        control.sendall(f"{command}\n".encode())
        lines = []
        for line in control.makefile():
            assert not line.startswith("error"), line
            if line == "ok\n":
                return "\n".join(lines)
            lines.append(line.strip())


def wait_for(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.1)


def equal(got, expected):
    assert got == expected, f"got {got!r}, expected {expected!r}"


def fails(kind, function, *args, **keywords):
    try:
        function(*args, **keywords)
    except kind as error:
        return error
    raise AssertionError(f"no {kind.__name__}")


@contextlib.contextmanager
def attached(protocol, options):
    subprocess.run(["rfid-sim", "--link", "/tmp/tty", "--control", "/tmp/ctl", "--background",
                    "--protocol", protocol, *options], check=True)
    holder = subprocess.Popen(["ldattach", "-d", "-s", "57600", "29", "/tmp/tty"],
                              stderr=subprocess.DEVNULL)
    try:
        wait_for(lambda: DEVICE.exists() and (DEVICE / "state").read_text() == "ready\n")
        yield
    finally:
        if os.path.exists("/tmp/ctl"):
            sim("quit")
        holder.kill()
        holder.wait()
        wait_for(lambda: not DEVICE.exists())


def run():
    warnings.simplefilter("error")
    print(f"1..{len(cases)}")
    for number, (function, protocol, options) in enumerate(cases, 1):
        result = "ok"
        try:
            with attached(protocol, options), rfid.Reader("/dev/rfid0") as reader:
                function(reader)
        except Exception:
            result = "not ok"
            print("\n".join("# " + line for line in traceback.format_exc().splitlines()))
        print(f"{result} {number} - {protocol}: {function.__name__.replace('_', ' ')}", flush=True)

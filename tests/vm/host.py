# SPDX-License-Identifier: GPL-2.0
"""Paths, and running commands on the host."""

import os
import signal
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

VM = Path(__file__).resolve().parent
TOP = VM.parent.parent
BUILD = TOP / ".build"
CPUS = len(os.sched_getaffinity(0))


class Error(Exception):
    """Something that one line explains."""


def output(*command: str | Path) -> str:
    return subprocess.check_output(command, text=True).strip()


def make(*arguments: str | Path) -> None:
    """Runs of several targets may share a checkout, so they take turns to build."""
    BUILD.mkdir(exist_ok=True)
    environment = {k: v for k, v in os.environ.items() if k not in ("MAKEFLAGS", "MAKELEVEL")}
    subprocess.run(["flock", BUILD / "make.lock", "make", "-s", f"-j{CPUS}", *arguments],
                   cwd=TOP, env=environment, check=True)


def run_main(main: Callable[[], int]) -> NoReturn:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    program = Path(sys.argv[0]).name
    try:
        sys.exit(main())
    except (Error, OSError) as error:
        sys.exit(f"{program}: {error}")
    except subprocess.CalledProcessError as error:
        sys.exit(f"{program}: {' '.join(map(str, error.cmd))} failed")
    except KeyboardInterrupt:
        sys.exit(130)

# SPDX-License-Identifier: GPL-2.0
"""Paths, and the kernels and programs that are built for a guest."""

import functools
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
    environment = {k: v for k, v in os.environ.items() if k not in ("MAKEFLAGS", "MAKELEVEL")}
    subprocess.run(["make", "-s", f"-j{CPUS}", *arguments], cwd=TOP, env=environment, check=True)


class Kernel:
    def __init__(self, name: str) -> None:
        """Fetch or build the kernel if need be, and build the module and tools for it."""
        self.directory = Path(output(VM / "kernel", name))
        self.name = name if "/" not in name else "custom"
        self.debug = name == "debug"
        make("tools")
        subprocess.run([VM / "module", f"module-{self.name}", self.directory / "build",
                        *["CONFIG_RFID_KUNIT_TEST=m"] * self.debug], check=True)

    def built_modules(self) -> list[Path]:
        return sorted((BUILD / f"module-{self.name}").rglob("*.ko"))

    @functools.cached_property
    def stock_modules(self) -> dict[str, Path]:
        return {path.name.split(".")[0]: path
                for path in (self.directory / "modules/kernel").rglob("*.ko*")
                if not path.name.endswith(".cmd")}


def run_main(main: Callable[[], int]) -> NoReturn:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    program = Path(sys.argv[0]).name
    try:
        sys.exit(main())
    except (Error, OSError) as error:
        sys.exit(f"{program}: {error}")
    except subprocess.CalledProcessError as error:
        sys.exit(f"{program}: {Path(error.cmd[0]).name} failed")
    except KeyboardInterrupt:
        sys.exit(130)

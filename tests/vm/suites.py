# SPDX-License-Identifier: GPL-2.0
"""Find the suites, and read what each asks of its guest."""

import dataclasses
import re
import shlex
from pathlib import Path

from host import TOP, Error

GUEST_TOP = "/rfid"
MARKER = re.compile(r"^\s*(?:#|//|/?\*)\s*vm:(.*?)(?:\*/)?\s*$", re.MULTILINE)
FLAGS = {"realtime", "debug", "kmemleak", "samples", "32bit", "python3", "mosquitto", "ohci"}


@dataclasses.dataclass
class Suite:
    name: str
    command: str
    flags: set[str] = dataclasses.field(default_factory=set)
    programs: list[str] = dataclasses.field(default_factory=list)
    files: list[str] = dataclasses.field(default_factory=list)
    models: str = ""
    timeout: int = 300
    compiled: bool = False
    case_indent: int = 0

    def runs_on(self, kernel: str) -> bool:
        if "kunit" in self.flags or kernel == "kunit":
            return "kunit" in self.flags and kernel in ("kunit", "debug")
        if "debug" in self.flags:
            return kernel == "debug"
        if "ohci" in self.flags and kernel == "debug":
            return False
        if kernel in ("armhf", "arm64"):
            # These guests have no wired ports and few programs.
            return not (self.flags & {"realtime", "python3"} or set(self.programs) - {"bash"}
                        or kernel == "armhf" and self.name.endswith("-32"))
        return True


def compiled(suite: Suite, name: str) -> Suite:
    return dataclasses.replace(suite, name=name, command=f"/suites/{name}", compiled=True)


def read(path: Path) -> list[Suite]:
    suite = Suite(path.stem, f"sh {GUEST_TOP}/{path.relative_to(TOP)}")
    for word in " ".join(MARKER.findall(path.read_text(errors="replace"))).split():
        key, _, value = word.partition("=")
        if word in FLAGS:
            suite.flags.add(word)
        elif key == "program" and value:
            suite.programs.append(value)
        elif key == "file" and value:
            suite.files.append(value)
        elif key == "models" and value:
            suite.models = value
        elif key == "timeout" and value.isdecimal():
            suite.timeout = int(value)
        else:
            raise Error(f"{path}: '{word}' means nothing after 'vm:'; "
                        "see Documentation/testing.rst")
    if "kmemleak" in suite.flags:
        suite.flags.add("debug")
    if "mosquitto" in suite.flags:
        suite.programs += ["mosquitto", "mosquitto_pub", "mosquitto_sub"]
    if path.suffix == ".sh":
        return [suite]
    return [compiled(suite, suite.name + suffix)
            for suffix in (["", "-32"] if "32bit" in suite.flags else [""])]


def kunit(name: str, glob: str) -> Suite:
    # KUnit's output comes in one piece at its end.
    return Suite(name, f"kunit {shlex.quote(glob)}", {"kunit"}, timeout=900, case_indent=4)


def select(names: list[str], release: bool) -> list[Suite]:
    """The suites of these names, or all. Those that need the released programs are apart."""
    found = [] if release else [kunit("kunit", "*")]
    for path in sorted(TOP.glob("tests/release/*" if release else "tests/integration/*/*")):
        if path.suffix in (".c", ".sh") and path.parent.name != "lib":
            found += read(path)
    for path in sorted((TOP / "tests/protocols").glob("*/*.c")):
        if not release and "\nint main" in path.read_text():
            found += read(path)
    known = {suite.name: suite for suite in found}
    if len(known) != len(found):
        raise Error("two suites in tests/integration have the same name")
    for name in names:
        if name not in known and name.startswith("rfid-"):
            known[name] = kunit(name, name)
        elif name not in known:
            raise Error(f"no suite '{name}'; there are: {', '.join(known)}")
    return [known[name] for name in names or known]

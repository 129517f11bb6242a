# SPDX-License-Identifier: GPL-2.0
"""What a guest runs: a kernel with the module, and the programs for its processor."""

import functools
import os
import re
import shutil
import subprocess
from collections.abc import Iterable
from pathlib import Path

from host import BUILD, TOP, VM, Error, make, output

TRIPLETS = {"armhf": "arm-linux-gnueabihf", "arm64": "aarch64-linux-gnu"}
TOOLS = sorted(makefile.parent.name for makefile in TOP.glob("tools/rfid*/Makefile"))
EXAMPLES = sorted(source.stem for source in TOP.glob("tools/examples/*.c"))


def listing(*command: str | Path) -> str:
    """ldd and readelf fail on a static program or a script, which need no library."""
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


class Userland:
    """The host's own programs and libraries, and the project's built against them."""

    def __init__(self) -> None:
        self.arch = "amd64"
        self.root = Path("/")
        self.path = "/usr/bin:/usr/sbin:/bin:/sbin:" + os.environ["PATH"]
        self.programs = BUILD / "programs"
        self.tools = [TOP / "tools" / tool / tool for tool in TOOLS]

    @property
    def examples(self) -> list[Path]:
        return [self.programs / "examples" / name for name in EXAMPLES]

    def suite(self, name: str) -> Path:
        return self.programs / "suites" / name

    def build_tools(self) -> None:
        make("tools")

    def build_programs(self, suites: Iterable[str]) -> None:
        """The examples, and the C suites of these names."""
        self.make_programs([*self.examples, *map(self.suite, suites)])

    def make_programs(self, targets: Iterable[Path], *variables: str) -> None:
        make("-f", VM / "programs.mk", *variables, *(path.relative_to(TOP) for path in targets))

    def which(self, program: str | Path) -> Path | None:
        found = shutil.which(program, path=self.path)
        return Path(found) if found else None

    def library(self, name: str) -> str:
        """Its path in the guest, and under root."""
        return str(Path(output("gcc", f"-print-file-name={name}")).resolve())

    def libraries(self, binaries: Iterable[Path]) -> set[str]:
        return set(re.findall(r"(/\S+) \(0x", listing("ldd", *binaries)))


class ArmUserland(Userland):
    """Debian's packages for another processor, unpacked into the cache."""

    def __init__(self, arch: str) -> None:
        self.arch = arch
        self.triplet = TRIPLETS[arch]
        self.root = Path(output(VM / "kernel", "root", arch))
        self.path = ":".join(f"{self.root}/{d}" for d in ("usr/bin", "usr/sbin", "bin", "sbin"))
        self.programs = BUILD / arch / "programs"
        self.tools = [BUILD / arch / "tools" / tool / tool for tool in TOOLS]
        self.compiler = (f"CC={self.triplet}-gcc -Werror --sysroot={self.root} "
                         f"-B{self.root}/usr/lib/{self.triplet}")

    def build_tools(self) -> None:
        pkg_config = (f"PKG_CONFIG=PKG_CONFIG_SYSROOT_DIR={self.root} "
                      f"PKG_CONFIG_LIBDIR={self.root}/usr/lib/{self.triplet}/pkgconfig pkg-config")
        for tool in self.tools:
            make("-C", TOP / "tools" / tool.name, f"O={tool.parent}", "CFLAGS=-O2",
                 self.compiler, pkg_config)

    def build_programs(self, suites: Iterable[str]) -> None:
        """A "-32" suite is built for armhf, as 32-bit systems on a 64-bit kernel are."""
        names = set(suites)
        narrow = {name for name in names if name.endswith("-32")}
        out = f"out={self.programs.relative_to(TOP)}"
        self.make_programs([*self.examples, *map(self.suite, names - narrow)], out, self.compiler)
        if narrow:
            self.make_programs(map(self.suite, narrow), out, "flags32=",
                               f"CC={TRIPLETS['armhf']}-gcc -Werror")

    def library(self, name: str) -> str:
        for directory in ("lib", f"lib/{self.triplet}", f"usr/lib/{self.triplet}"):
            if (self.root / directory / name).exists():
                return f"/{directory}/{name}"
        raise Error(f"the {self.arch} guest lacks {name}; add its package in tests/vm/kernel")

    def libraries(self, binaries: Iterable[Path]) -> set[str]:
        found: set[str] = set()
        unread = list(binaries)
        while unread:
            names = re.findall(r"(?:Shared library: \[|interpreter: /lib/)(.+)\]",
                               listing("env", "LC_ALL=C", "readelf", "-ld", *unread))
            new = set(map(self.library, names)) - found
            found |= new
            unread = [self.root / library[1:] for library in new]
        return found


class Kernel:
    def __init__(self, name: str) -> None:
        """Fetch or build the kernel if need be, and build the module and tools for it."""
        self.directory = Path(output(VM / "kernel", name))
        self.name = name if "/" not in name else "custom"
        self.userland = ArmUserland(name) if name in TRIPLETS else Userland()
        self.userland.build_tools()
        # The KUnit module has its own copy of the code that it tests.
        settings = {"debug": ["CONFIG_RFID_KUNIT_TEST=m"],
                    "kunit": ["CONFIG_RFID_KUNIT_TEST=m", "CONFIG_RFID="]}.get(name, [])
        subprocess.run([VM / "module", f"module-{self.name}", self.directory / "build",
                        *settings], check=True)

    def built_modules(self) -> list[Path]:
        return sorted((BUILD / f"module-{self.name}").rglob("*.ko"))

    @functools.cached_property
    def stock_modules(self) -> dict[str, Path]:
        return {path.name.split(".")[0]: path
                for path in (self.directory / "modules/kernel").rglob("*.ko*")
                if not path.name.endswith(".cmd")}

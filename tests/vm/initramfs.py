# SPDX-License-Identifier: GPL-2.0
"""The guest's root file system, put together from the programs of the host or of an ARM root."""

import gzip
import lzma
import os
import re
import shlex
import stat
import subprocess
from collections.abc import Iterable, Mapping
from pathlib import Path

from host import TOP, VM, Error, output
from target import Kernel

PYTHON_LEFT_OUT = re.compile(
    r"__pycache__|config-.*|test|idlelib|lib2to3|tkinter|ensurepip|pydoc_data|.*-packages")


class Initramfs:
    def __init__(self, kernel: Kernel, environment: Mapping[str, str]) -> None:
        """A root with busybox, ldattach, the tools, and the module built for kernel."""
        self.kernel = kernel
        self.userland = kernel.userland
        self.files: dict[str, tuple[int, bytes]] = {}

        self.add_program("busybox", "/bin/busybox")
        self.files["/bin/sh"] = (stat.S_IFLNK | 0o777, b"busybox")
        for program in ("ldattach", "socat", "stty", *self.userland.tools):
            self.add_program(program)
        # glibc loads this by itself when a thread exits or is cancelled.
        self.add_library(self.userland.library("libgcc_s.so.1"))
        for data in ("/usr/lib/locale/C.utf8", "/lib/terminfo"):
            self.add_tree(Path(data), data)

        self.add_file(VM / "guest/init", "/init")
        self.add_file(VM / "guest/vm-usb", "/usr/bin/vm-usb")
        self.add_text("/etc/passwd", "root:x:0:0::/tmp:/bin/sh\n"
                      "nobody:x:65534:65534::/tmp:/bin/sh\n"
                      "mosquitto:x:100:65534::/tmp:/bin/sh\n")
        self.add_text("/etc/group", "root:x:0:\nnogroup:x:65534:\n")
        self.add_text("/etc/hosts", "127.0.0.1 localhost\n")
        self.add_text("/etc/environment", "".join(
            f"export {name}={shlex.quote(value)}\n" for name, value in environment.items()))

        for module in kernel.built_modules():
            self.add_module(module)
        for name in ("xhci-pci", "ohci-pci", "ftdi_sio"):
            self.add_stock_module(name)

    def add_text(self, target: str, text: str) -> None:
        self.files[target] = (stat.S_IFREG | 0o644, text.encode())

    def add_file(self, source: Path, target: str) -> None:
        mode = 0o755 if source.stat().st_mode & stat.S_IXUSR else 0o644
        self.files[target] = (stat.S_IFREG | mode, source.read_bytes())

    def add_tree(self, source: Path, target: str) -> None:
        for path in source.rglob("*"):
            if path.is_file():
                self.add_file(path, f"{target}/{path.relative_to(source)}")

    def add_libraries(self, binaries: Iterable[Path]) -> None:
        for library in self.userland.libraries(binaries):
            self.add_library(library)

    def add_library(self, library: str) -> None:
        if library not in self.files:
            self.add_file(self.userland.root / library[1:], library)

    def add_program(self, program: str | Path, target: str = "") -> None:
        found = self.userland.which(program)
        if not found:
            raise Error(f"the guest needs {program}, and this machine does not have it")
        self.add_file(found, target or f"/usr/bin/{found.name}")
        self.add_libraries([found])

    def add_python(self) -> None:
        """The library goes in as bytecode: compiling it under emulation takes seconds."""
        self.add_program("python3")
        library = Path(output(self.userland.which("python3") or "", "-c",
                              "import os; print(os.path.dirname(os.__file__))"))
        for path in library.rglob("*"):
            if not path.is_file() or any(map(PYTHON_LEFT_OUT.fullmatch, path.parts)):
                continue
            compiled = sorted(path.parent.glob(f"__pycache__/{path.stem}.cpython-*[0-9].pyc"),
                              key=lambda p: len(p.name))
            if path.suffix == ".py" and compiled:
                self.add_file(compiled[0], f"{path}c")
            else:
                self.add_file(path, str(path))
        for path in (TOP / "tools/python/rfid").glob("*.py"):
            self.add_file(path, f"/usr/lib/python3/dist-packages/rfid/{path.name}")
        self.add_libraries(library.glob("lib-dynload/*.so"))

    def add_module(self, path: Path) -> None:
        data = path.read_bytes()
        if path.suffix == ".xz":
            data = lzma.decompress(data)
        elif path.suffix == ".gz":
            data = gzip.decompress(data)
        elif path.suffix == ".zst":
            data = subprocess.check_output(["zstd", "-dc", path])
        name = path.name.split(".")[0]
        self.files[f"/lib/modules/staged/{name}.ko"] = (stat.S_IFREG | 0o644, data)
        for names in re.findall(rb"\0depends=([\w,-]+)\0", data):
            for dependency in names.decode().split(","):
                self.add_stock_module(dependency)

    def add_stock_module(self, name: str) -> None:
        """Does nothing for a driver that is built in."""
        if path := self.kernel.stock_modules.get(name):
            self.add_module(path)

    def write(self, path: Path) -> None:
        """As an uncompressed newc archive, which the guest unpacks fastest."""
        entries = {str(parent): (stat.S_IFDIR | 0o755, b"")
                   for name in self.files for parent in Path(name).parents[:-1]}
        entries |= self.files
        with path.open("wb") as archive:
            for inode, (name, (mode, data)) in enumerate(
                    [*sorted(entries.items()), ("/TRAILER!!!", (0, b""))], 1):
                encoded = os.fsencode(name[1:]) + b"\0"
                fields = (inode, mode, 0, 0, 1, 0, len(data), 0, 0, 0, 0, len(encoded), 0)
                for part in (b"070701" + b"%08X" * 13 % fields + encoded, data):
                    archive.write(part + bytes(-len(part) % 4))

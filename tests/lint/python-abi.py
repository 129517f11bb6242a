#!/usr/bin/python3 -B
# SPDX-License-Identifier: GPL-2.0
"""Have the compiler compare the Python package with <linux/rfid.h>, for 64 and 32 bits.

With --complete, also list what the header has and the package lacks.
"""

import ctypes
import enum
import importlib
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

TOP = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(TOP / "tools/python"))
ABI, CONSTANTS = (vars(importlib.import_module(f"rfid.{name}")) for name in ("_abi", "constants"))

PREFIXES = {
    "AccessFlag": "ACCESS", "CmdFlag": "CMD", "EventFlag": "EVENT", "EventType": "EVENT",
    "IdType": "ID", "InventoryFlag": "INVENTORY", "Ioctl": "IOC", "PulseFlag": "PULSE",
    "QueueFlag": "QUEUE", "RoundFlag": "ROUND", "TagFlag": "TAG", "TargetBy": "TARGET",
}
LEFT_OUT = {f"RFID_IOC_{name}" for name in (
    "SET_LINE", "SET_LINE_BAUD", "DETACH", "GET_QUEUE", "STOP_INVENTORY", "RAW", "GET_MATCH",
    "SET_MATCH", "MAGIC")}


def c_type(kind: Any) -> str:
    if issubclass(kind, ctypes.Array):
        return f"{c_type(kind._type_)}[{kind._length_}]"
    if issubclass(kind, ctypes.Structure):
        name = re.sub("(?=[A-Z])", "_", kind.__name__).lower()
        return "struct rfid" + name.replace("iso6b", "6b")
    if kind is ctypes.c_char:
        return "char"
    return f"__{'s' if kind(-1).value < 0 else 'u'}{8 * ctypes.sizeof(kind)}"


def layouts() -> Iterator[str]:
    for struct in ABI["Struct"].__subclasses__():
        if struct is ABI["Number"]:
            continue
        name, fields = c_type(struct), dict(struct._fields_)
        if "body" in fields:
            fields |= dict(fields.pop("body")._fields_[:-1])
        yield f"sizeof({name}) == {ctypes.sizeof(struct)}"
        for member, kind in fields.items():
            yield f"__builtin_offsetof({name}, {member}) == {getattr(struct, member).offset}"
            yield f"__builtin_types_compatible_p(typeof((({name} *)0)->{member}), {c_type(kind)})"


def enumerations() -> Iterator[dict[str, int]]:
    for name, kind in (ABI | CONSTANTS).items():
        if isinstance(kind, enum.EnumMeta):
            members: Any = kind.__members__
            yield {f"RFID_{PREFIXES.get(name, name.upper())}_{key.replace('ISO_', '')}": int(value)
                   for key, value in members.items()}


def lacking(known: set[str]) -> set[str]:
    header = (TOP / "uapi/linux/rfid.h").read_text()
    wanted = set(re.findall(r"#define (RFID_IOC_\w+)", header)) - LEFT_OUT
    for body in re.findall(r"^enum \w+ {(.*?)}", header, re.S | re.M):
        if known & (names := set(re.findall(r"(RFID_\w+)\s*=", body))):
            wanted |= names
    return wanted - known


def main() -> int:
    values = {name: value for members in enumerations() for name, value in members.items()}
    claims = [*layouts(), *(f"{name} == {value}U" for name, value in values.items())]
    source = "#include <linux/rfid.h>\n" + "".join(
        f'_Static_assert({claim}, "tools/python: {claim}");\n' for claim in claims)
    compilers = "gcc", "gcc -m32 -idirafter /usr/include/x86_64-linux-gnu"
    for compiler in compilers[:2 if os.uname().machine == "x86_64" else 1]:
        command = [*compiler.split(), "-fsyntax-only", f"-I{TOP}/uapi", "-xc", "-"]
        if subprocess.run(command, input=source, text=True).returncode:
            return 1
    missing = sorted(lacking(set(values))) if "--complete" in sys.argv else []
    for name in missing:
        print(f"tools/python lacks {name}")
    return bool(missing)


sys.exit(main())

# SPDX-License-Identifier: GPL-2.0
"""Which tags to look for, and which one a command is for."""

from __future__ import annotations

import dataclasses
import enum
from collections.abc import Collection
from typing import Union

from . import _abi
from ._device import mask_of
from .constants import Bank, IdType, InventoryFlag
from .events import Tag

#: Bytes, or their hex, in which spaces mean nothing.
Data = Union[bytes, bytearray, memoryview, str]


def bytes_of(data: Data) -> bytes:
    # bytes() alone would take a number for that many zeros.
    return bytes.fromhex(data) if isinstance(data, str) else bytes(memoryview(data))


@dataclasses.dataclass(frozen=True)
class Mask:
    """The tags whose memory holds a pattern. By default it is the start of the EPC or the bank."""

    data: Data
    bank: Bank = Bank.EPC
    #: From the start of the bank, in which the EPC is at bit 32.
    bit: int | None = None
    #: The length of the pattern, if it is not all of data.
    bits: int | None = None

    def _encode(self) -> _abi.Mask:
        data = bytes_of(self.data)
        bits = 8 * len(data) if self.bits is None else self.bits
        if not 0 < bits <= 8 * len(data):
            raise ValueError(f"a mask of {len(data)} bytes cannot have {bits} bits")
        start = 32 if self.bank == Bank.EPC else 0
        return _abi.Mask(self.bank, start if self.bit is None else self.bit, bits, data)


@dataclasses.dataclass(frozen=True)
class Memory:
    """Words to read with each tag. The default is a TID of the usual length."""

    bank: Bank = Bank.TID
    word: int = 0
    count: int = 6
    password: int = dataclasses.field(default=0, repr=False)


@dataclasses.dataclass(frozen=True)
class Options:
    """How to look for tags. None leaves a value to the driver; Info.inventory says what works."""

    read: Memory | None = None
    mask: Mask | None = None
    antennas: Collection[int] | None = None
    q: int | None = None
    session: int | None = None
    target: int | None = None
    time_ms: int | None = None
    repeat: int | None = None
    #: For continuous inventory: the share of the time that the reader transmits.
    duty_percent: int = 100
    #: Each of these is the flag of its name in struct rfid_inventory.
    single: bool = False
    statistics: bool = False
    buffer: bool = False
    iso_6b: bool = False
    fast_id: bool = False
    phase: bool = False
    fast: bool = False
    qt: bool = False
    exclude: bool = False

    def _encode(self) -> _abi.Inventory:
        if not self.duty_percent:
            raise ValueError("duty_percent cannot be 0")
        argument = _abi.Inventory(duty_percent=self.duty_percent if self.duty_percent != 100 else 0)
        for field in dataclasses.fields(self):
            name, value = field.name, getattr(self, field.name)
            if name == "duty_percent" or value is None or (field.default is False and not value):
                continue
            argument.flags |= InventoryFlag["TIME" if name == "time_ms" else name.upper()]
            if name == "read":
                for member, number in vars(value).items():
                    setattr(argument, member, number)
            elif name == "mask":
                argument.mask = value._encode()
            elif field.default is None:
                setattr(argument, name, mask_of(value) if name == "antennas" else value)
        return argument


class Whichever(enum.Enum):
    ANY = enum.auto()


#: As a target: whichever tag answers first.
ANY = Whichever.ANY

_WHOLE_TID = 12

#: A Gen2 tag: its whole EPC, a sighting, a mask that fits only it, or ANY.
Target = Union[Tag, Data, Mask, Whichever]


def id_of(tag: Tag | Data, kind: IdType) -> bytes:
    if not isinstance(tag, Tag):
        return bytes_of(tag)
    if tag.id_type != kind:
        raise ValueError(f"this needs a tag's {kind.name}, and the sighting has {tag.id_type.name}")
    return tag.id


def encode_target(target: Target, password: int) -> _abi.Target:
    if isinstance(target, Whichever):
        return _abi.Target(_abi.TargetBy.ANY, password)
    # New tags often share an EPC, so a TID that is known is the safer name.
    if isinstance(target, Tag) and target.tid and len(target.tid) >= 2 * _WHOLE_TID:
        target = Mask(target.tid[:2 * _WHOLE_TID], Bank.TID)
    elif isinstance(target, Tag) and target.shared_epc:
        raise ValueError("another tag has the EPC of this sighting; take one of them away")
    if isinstance(target, Mask):
        return _abi.Target(_abi.TargetBy.MASK, password, mask=target._encode())
    epc = id_of(target, IdType.EPC)
    return _abi.Target(_abi.TargetBy.EPC, password, len(epc), epc)

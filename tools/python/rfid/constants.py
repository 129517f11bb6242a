# SPDX-License-Identifier: GPL-2.0
"""The enumerations of <linux/rfid.h> that a program meets, without their prefixes."""

from __future__ import annotations

import enum
from typing import Any


class _Growing(enum.IntEnum):
    """A later driver may have values that this package does not know."""

    @classmethod
    def _missing_(cls, value: object) -> Any:
        if not isinstance(value, int):
            return None
        member = int.__new__(cls, value)
        member._name_, member._value_ = str(value), value
        return member


class Bank(_Growing):
    """A memory bank of a Gen2 tag."""

    RESERVED = 0
    EPC = 1
    TID = 2
    USER = 3
    UNKNOWN = 255


class Air(_Growing):
    """An air protocol."""

    GEN2 = 0
    ISO_6B = 1
    OTHER = 255


class IdType(_Growing):
    """What a sighting's id is."""

    EPC = 0
    TID = 1
    UID = 2
    MEMORY = 3


class Area(enum.IntEnum):
    """What a lock protects."""

    KILL_PASSWORD = 0
    ACCESS_PASSWORD = 1
    EPC = 2
    TID = 3
    USER = 4


class Lock(enum.IntEnum):
    """The new state of an area."""

    OPEN = 0
    OPEN_FOREVER = 1
    PASSWORD = 2
    FOREVER = 3


class State(_Growing):
    """How far detection has come."""

    DETECTING = 0
    SILENT = 1
    GARBAGE = 2
    READY = 3
    LOST = 4


class Region(_Growing):
    """A frequency band."""

    NONE = 0
    US = 1
    EU = 2
    CHINA = 3
    CHINA_840 = 4
    KOREA = 5
    UKRAINE = 6
    PERU = 7
    CUSTOM = 8
    EU3 = 9
    TAIWAN = 10
    US3 = 11
    INDIA = 12
    JAPAN = 13
    AUSTRALIA = 14
    NEW_ZEALAND = 15
    NA2 = 16
    NA3 = 17
    NA4 = 18
    ISRAEL = 19
    MALAYSIA = 20
    INDONESIA = 21
    PHILIPPINES = 22
    MACAU = 23
    RUSSIA = 24
    SINGAPORE = 25
    VIETNAM = 26
    THAILAND = 27
    ARGENTINA = 28
    HONG_KONG = 29
    BANGLADESH = 30
    EU4 = 31
    JAPAN2 = 32
    JAPAN3 = 33
    ISRAEL2 = 34
    OTHER = 255


class Beeper(_Growing):
    """When the reader beeps."""

    OFF = 0
    TAG = 1
    ROUND = 2


class Mode(_Growing):
    """When the reader looks for tags."""

    ANSWER = 0
    STREAM = 1
    TRIGGER_LOW = 2
    TRIGGER_HIGH = 3
    AUTO_RUN = 4
    PASSIVE = 5
    TRIGGER = 6


class Feature(enum.IntFlag):
    """Facts about a reader."""

    FIRMWARE = 0x0001
    MODEL = 0x0002
    STREAMING = 0x0004
    BLOCK_WRITE = 0x0008
    SLOW_WRITE = 0x0010
    RECOMMISSION = 0x0020
    RELAY_LATCH = 0x0040
    RELAY_PULSE = 0x0080
    MULTI_ANTENNA = 0x0100
    BUFFER_RANGE = 0x0200
    TEMPORARY = 0x0400
    UNAIMED = 0x800


class InventoryFlag(enum.IntFlag):
    """The options of an inventory that a reader takes."""

    Q = 0x0001
    SESSION = 0x0002
    TARGET = 0x0004
    ANTENNAS = 0x0008
    TIME = 0x0010
    REPEAT = 0x0020
    MASK = 0x0040
    READ = 0x0080
    TID_ONLY = 0x0100
    SINGLE = 0x0200
    STATISTICS = 0x0400
    BUFFER = 0x0800
    ISO_6B = 0x1000
    ISO_6B_FILTER = 0x2000
    FAST_ID = 0x4000
    PHASE = 0x8000
    FAST = 0x10000
    QT = 0x20000
    EXCLUDE = 0x40000

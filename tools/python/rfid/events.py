# SPDX-License-Identifier: GPL-2.0
"""What a reader reports."""

from __future__ import annotations

import dataclasses
import datetime
from typing import Any

from . import _abi, errors
from ._device import numbers_of
from .constants import Air, Bank, IdType

_EPOCH = datetime.datetime(1970, 1, 1)


@dataclasses.dataclass(frozen=True)
class Event:
    """A record from the driver. One of a type that this package does not know stays an Event."""

    #: When it arrived, as from time.time_ns().
    timestamp_ns: int
    seq: int
    #: The reader on the bus that it came from.
    address: int | None

    @property
    def time(self) -> datetime.datetime:
        time = _EPOCH + datetime.timedelta(microseconds=self.timestamp_ns // 1000)
        return time.replace(tzinfo=datetime.timezone.utc)


@dataclasses.dataclass(frozen=True)
class Tag(Event):
    """One sighting of a tag. What the reader did not supply is None."""

    id: bytes
    id_type: IdType
    air: Air
    antennas: tuple[int, ...] | None
    rssi_dbm: int | None
    rssi_raw: int | None
    pc: int | None
    frequency_khz: int | None
    phase: int | None
    reads: int | None
    #: By the reader's clock, which has no time zone.
    first_seen: datetime.datetime | None
    last_seen: datetime.datetime | None
    #: Memory that was read with the tag, and where it is from.
    data: bytes | None
    data_bank: Bank | None
    data_word: int | None
    #: The reader sent more data than a record holds.
    truncated: bool
    #: It comes from the reader's buffer, not from the air.
    stored: bool
    #: Another tag has this EPC, so the data was left out.
    shared_epc: bool

    @property
    def epc(self) -> str | None:
        """In upper-case hex, as rfidctl prints it; None if the id is no EPC."""
        return self.id.hex().upper() if self.id_type == IdType.EPC else None

    @property
    def tid(self) -> str | None:
        """Likewise, if the TID is the id or was read with the tag."""
        if self.id_type == IdType.TID:
            return self.id.hex().upper()
        if self.data and self.data_bank == Bank.TID and not self.data_word:
            return self.data.hex().upper()
        return None


@dataclasses.dataclass(frozen=True)
class Round(Event):
    """A round of inventory ended."""

    tags: int
    error: errors.Error | None
    #: Tags may be missing: the reader ran out of time or room, or its reply was damaged.
    incomplete: bool
    shared_epc: bool
    antennas: tuple[int, ...]
    reads: int | None
    rate: int | None
    duration_ms: int | None
    buffered: int | None


@dataclasses.dataclass(frozen=True)
class Overflow(Event):
    """The queue was full, and dropped this many records here."""

    lost: int


@dataclasses.dataclass(frozen=True)
class AntennaFault(Event):
    """These antennas are not connected; none if the reader did not say which."""

    antennas: tuple[int, ...]


@dataclasses.dataclass(frozen=True)
class Heartbeat(Event):
    """A streaming reader is alive. If antennas is empty, it sent no details."""

    antennas: tuple[int, ...]
    working: tuple[int, ...]
    disconnected: tuple[int, ...]
    number: int
    reads: int


class Eas(Event):
    """A tag raised the EAS alarm."""


class ReaderLost(Event):
    """The reader has stopped answering. The driver goes on trying."""


class ReaderBack(Event):
    """A lost reader was heard again."""


_BARE = {
    _abi.EventType.EAS: Eas,
    _abi.EventType.READER_LOST: ReaderLost,
    _abi.EventType.READER_BACK: ReaderBack,
}


def _tag(head: tuple[int, int, int | None], tag: _abi.Tag) -> Tag:
    def given(flag: int, value: Any) -> Any:
        return value if flags & flag else None

    def seen(seconds: int) -> datetime.datetime | None:
        return _EPOCH + datetime.timedelta(seconds=seconds) if flags & has.TIMES else None

    flags, has = tag.flags, _abi.TagFlag
    return Tag(
        *head, bytes(tag.id)[:tag.id_len], IdType(tag.id_type), Air(tag.air),
        given(has.ANTENNAS, numbers_of(tag.antennas)), given(has.RSSI, tag.rssi_dbm),
        given(has.RSSI_RAW, tag.rssi_raw), given(has.PC, tag.pc),
        given(has.FREQUENCY, tag.frequency_khz), given(has.PHASE, tag.phase),
        given(has.READS, tag.reads), seen(tag.first_seen), seen(tag.last_seen),
        given(has.DATA, bytes(tag.data)[:tag.data_len]), given(has.DATA, Bank(tag.data_bank)),
        given(has.DATA, tag.data_word), bool(flags & has.TRUNCATED), bool(flags & has.STORED),
        bool(flags & has.SHARED_EPC))


def _round(head: tuple[int, int, int | None], end: _abi.Round, path: str) -> Round:
    def given(flag: int, value: int) -> int | None:
        return value if end.flags & flag else None

    has = _abi.RoundFlag
    return Round(
        *head, end.tags, errors.from_errno(end.error, path) if end.error else None,
        bool(end.flags & has.INCOMPLETE), bool(end.flags & has.SHARED_EPC),
        numbers_of(end.antennas), given(has.READS, end.reads), given(has.RATE, end.rate),
        given(has.DURATION, end.duration_ms), given(has.BUFFERED, end.buffered))


def decode(record: _abi.Event, path: str) -> Event:
    address = record.address if record.flags & _abi.EventFlag.HAS_ADDRESS else None
    head = record.timestamp_ns, record.seq, address
    if record.type == _abi.EventType.TAG:
        return _tag(head, record.tag)
    if record.type == _abi.EventType.ROUND:
        return _round(head, record.round, path)
    if record.type == _abi.EventType.OVERFLOW:
        return Overflow(*head, record.lost)
    if record.type == _abi.EventType.ANTENNA_FAULT:
        return AntennaFault(*head, numbers_of(record.antennas))
    if record.type == _abi.EventType.HEARTBEAT:
        beat = record.heartbeat
        return Heartbeat(*head, numbers_of(beat.antennas), numbers_of(beat.working),
                         numbers_of(beat.disconnected), beat.number, beat.reads)
    return _BARE.get(record.type, Event)(*head)

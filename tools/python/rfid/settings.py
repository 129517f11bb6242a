# SPDX-License-Identifier: GPL-2.0
"""The settings that readers share, as attributes, and what a reader says of itself."""

from __future__ import annotations

import dataclasses
import datetime
from collections.abc import Callable, Collection, Sequence
from typing import Any, Generic, TypeVar, overload

from . import _abi
from ._abi import Ioctl
from ._device import Device, mask_of, numbers_of
from .constants import Air, Beeper, Feature, InventoryFlag, Mode, Region, State

T = TypeVar("T")


@dataclasses.dataclass(frozen=True)
class Line:
    """The serial line, and how far detection has come."""

    state: State
    protocol: str
    baud: int


@dataclasses.dataclass(frozen=True)
class Info:
    """A reader and what it can do."""

    protocol: str
    #: The model's name, or None if the reader does not show it.
    model: str | None
    firmware: tuple[int, int] | None
    address: int
    features: Feature
    inventory: InventoryFlag
    air: tuple[Air, ...]
    regions: tuple[Region, ...]
    modes: tuple[Mode, ...]
    power_min_dbm: int
    power_max_dbm: int
    antennas: int
    gpio_inputs: tuple[int, ...]
    gpio_outputs: tuple[int, ...]
    relays: tuple[int, ...]
    #: The ioctls that work on it, such as "SET_POWER", "LOCK" and "PULSE".
    commands: frozenset[str]


@dataclasses.dataclass(frozen=True)
class Frequencies:
    """The frequencies in use. When they are set, a limit of 0 is that of the region."""

    region: Region
    min_khz: int = 0
    max_khz: int = 0
    step_khz: int = 0


@dataclasses.dataclass(frozen=True)
class Query:
    """The Gen2 query of the reader's own modes. None is unknown, or to be left as it is."""

    q: int | None = None
    session: int | None = None


def _members(kind: Callable[[int], T], mask: int) -> tuple[T, ...]:
    return tuple(kind(number - 1) for number in numbers_of(mask))


def _info(info: _abi.Info) -> Info:
    has_firmware = info.features & Feature.FIRMWARE
    return Info(
        info.protocol.decode(), info.name.decode() or None,
        (info.firmware_major, info.firmware_minor) if has_firmware else None, info.address,
        Feature(info.features), InventoryFlag(info.inventory), _members(Air, info.air),
        _members(Region, info.more_regions << 32 | info.regions), _members(Mode, info.modes),
        info.power_min_dbm, info.power_max_dbm, info.antennas, numbers_of(info.gpio_inputs),
        numbers_of(info.gpio_outputs), numbers_of(info.relays),
        frozenset(ioctl.name.replace("ISO_", "") for ioctl in Ioctl
                  if info.ioctls[ioctl >> 5 & 7] >> (ioctl & 31) & 1))


def _query(query: _abi.Query) -> Query:
    return Query(query.q if query.cmd.fields & 1 else None,
                 query.session if query.cmd.fields & 2 else None)


def _encode_query(query: Query) -> _abi.Query:
    fields = (query.q is not None) | (query.session is not None) << 1
    if not fields:
        raise ValueError("the query has nothing to set")
    return _abi.Query(_abi.Cmd(fields=fields), query.q or 0, query.session or 0)


class Setting(Generic[T]):
    """An attribute that asks the reader each time, by the ioctls GET_NAME and SET_NAME."""

    def __init__(self, name: str, struct: Callable[[], _abi.Struct], decode: Callable[[Any], T],
                 encode: Callable[[Any], _abi.Struct] | None = None) -> None:
        self._name, self._struct, self._decode, self._encode = name, struct, decode, encode

    @overload
    def __get__(self, reader: None, owner: object) -> Setting[T]: ...

    @overload
    def __get__(self, reader: Settings, owner: object) -> T: ...

    def __get__(self, reader: Settings | None, owner: object) -> Setting[T] | T:
        if reader is None:
            return self
        return self._decode(reader._device.ioctl(Ioctl["GET_" + self._name], self._struct()))

    def __set__(self, reader: Settings, value: T) -> None:
        reader._device.ioctl(*self.request(value, 0))

    def request(self, value: T, flags: int) -> tuple[Ioctl, _abi.Struct]:
        if not self._encode:
            raise AttributeError(f"{self._name.lower()} cannot be set")
        argument = self._encode(value)
        argument.cmd.flags = flags
        return Ioctl["SET_" + self._name], argument


def _number(name: str, kind: Callable[[int], T],
            to_number: Callable[[Any], Any] = lambda value: value) -> Setting[T]:
    return Setting(name, _abi.Value, lambda got: kind(got.value),
                   lambda value: _abi.Value(value=to_number(value)))


class Settings:
    """The part of Reader that is attributes. Most readers store them in flash, which wears."""

    # So that a misspelt name is an error.
    __slots__ = ("_device",)
    _device: Device

    info = Setting("INFO", _abi.Info, _info)
    #: Sends nothing, so it works before a reader has been found.
    line = Setting("LINE", _abi.Line,
                   lambda got: Line(State(got.state), got.protocol.decode(), got.baud))
    serial = Setting("SERIAL", _abi.Bytes, lambda got: bytes(got.data)[:got.len])
    temperature = Setting("TEMPERATURE", _abi.Temperature, lambda got: int(got.celsius))
    buffer_count = Setting("BUFFER_COUNT", _abi.Value, lambda got: int(got.value))

    power = _number("POWER", int)
    port_power: Setting[Sequence[int]] = Setting(
        "PORT_POWER", _abi.PortPower, lambda got: tuple(got.power_dbm[:got.ports]),
        lambda powers: _abi.PortPower(ports=len(powers), power_dbm=bytes(list(powers))))
    #: None while tags are written at the usual power.
    write_power: Setting[int | None] = Setting(
        "WRITE_POWER", _abi.WritePower, lambda got: got.power_dbm if got.enabled else None,
        lambda dbm: _abi.WritePower(_abi.Cmd(fields=1 if dbm is None else 0), dbm is not None,
                                    dbm or 0))
    region = Setting("REGION", _abi.Region, lambda got: Region(got.region),
                     lambda region: _abi.Region(region=region))
    frequencies = Setting(
        "REGION", _abi.Region,
        lambda got: Frequencies(Region(got.region), got.min_khz, got.max_khz, got.step_khz),
        lambda frequencies: _abi.Region(**vars(frequencies)))
    antennas: Setting[Collection[int]] = _number("ANTENNAS", numbers_of, mask_of)
    antenna_check = _number("ANTENNA_CHECK", bool)
    return_loss_limit = _number("RETURN_LOSS_LIMIT", int)
    beeper = _number("BEEPER", Beeper)
    mode = _number("MODE", Mode)
    scan_time_ms = _number("SCAN_TIME", int)
    query = Setting("QUERY", _abi.Query, _query, _encode_query)
    profile = _number("PROFILE", int)
    fast_id = _number("FAST_ID", bool)
    dense_mode = _number("DENSE_MODE", bool)
    clock = Setting(
        "CLOCK", _abi.Clock,
        lambda got: datetime.datetime(got.year, got.month, got.day, got.hour, got.minute,
                                      got.second),
        lambda time: _abi.Clock(_abi.Cmd(), *time.timetuple()[:6]))

    def configure(self, *, temporary: bool = False, **settings: object) -> None:
        """Check all these settings, then set them in turn; if temporary, until the power goes."""
        flags = _abi.CmdFlag.TEMPORARY if temporary else 0
        for name in settings:
            if not isinstance(vars(Settings).get(name), Setting):
                raise AttributeError(f"there is no setting {name}")
        for dry_run in _abi.CmdFlag.DRY_RUN, 0:
            for name, value in settings.items():
                self._device.ioctl(*vars(Settings)[name].request(value, flags | dry_run))

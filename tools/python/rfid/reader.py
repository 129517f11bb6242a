# SPDX-License-Identifier: GPL-2.0
"""A reader and its commands."""

from __future__ import annotations

import os
import weakref
from collections.abc import Callable, Collection, Mapping
from typing import Any

from . import _abi, errors
from ._abi import Ioctl
from ._device import Device, mask_of, numbers_of
from .constants import Area, Bank, IdType, Lock
from .events import Event, Tag
from .options import Data, Options, Target, bytes_of, encode_target, id_of
from .settings import Settings
from .stream import E, Stream, only_tags

_QUEUE = 4096
_UID_SIZE = 8
_ALL_EVENTS = 0xFFFFFFFF & ~(1 << _abi.EventType.OVERFLOW)


class Reader(Settings):
    """The reader behind a device such as /dev/rfid0; on a bus, the one at an address.

    Each inventory has a queue of its own, for as many records as queue says. Commands wait
    for the reader, and let other threads run meanwhile.
    """

    __slots__ = ("_access", "_queue", "_streams")

    def __init__(self, path: str | os.PathLike[str] = "/dev/rfid0", *, address: int | None = None,
                 queue: int | None = None) -> None:
        path = os.path.abspath(path)
        self._queue = queue
        self._streams: weakref.WeakSet[Stream[Any]] = weakref.WeakSet()
        # A file that is open for writing alone has no queue. Reading is enough for much.
        try:
            self._device, self._access = Device(path, os.O_WRONLY, address), os.O_RDWR
        except PermissionError:
            self._device, self._access = Device(path, os.O_RDONLY, address), os.O_RDONLY
            self._device.ioctl(Ioctl.SET_QUEUE, _abi.Queue(ignore=_ALL_EVENTS))

    def close(self) -> None:
        """Also ends its streams."""
        for stream in list(self._streams):
            stream.close()
        self._device.close()

    def __enter__(self) -> Reader:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"rfid.Reader({self._device.path!r})"

    def _open_queue(self, own: bool) -> Device:
        try:
            device = Device(self._device.path, self._access, self._device.address)
        finally:
            # After an unplug the path may be gone, or lead to another reader.
            self._device.ioctl(Ioctl.GET_LINE, _abi.Line())
        if os.fstat(device.fileno()).st_rdev != os.fstat(self._device.fileno()).st_rdev:
            raise ValueError(f"{device.path} leads to another device now")
        flags = _abi.QueueFlag.REALTIME | (_abi.QueueFlag.OWN if own else 0)
        try:
            device.ioctl(Ioctl.SET_QUEUE, _abi.Queue(flags, self._queue or _QUEUE))
        except errors.NoRoomError:
            if self._queue:
                raise
            device.ioctl(Ioctl.SET_QUEUE, _abi.Queue(flags))
        # Another program's records may have come before the queue was set.
        Stream(device, lambda event, path: None, None).take()
        return device

    def _stream(self, sift: Callable[[Event, str], E | None], options: Options | None,
                duration: float | None, listen: bool) -> Stream[E]:
        if listen and options:
            raise ValueError("one who only listens has no options")
        argument = (options or Options())._encode()
        device = self._open_queue(own=not listen)
        if not listen:
            device.ioctl(Ioctl.START_INVENTORY, argument)
        stream = Stream(device, sift, duration)
        self._streams.add(stream)
        return stream

    def _collect(self, request: Ioctl, argument: _abi.Struct) -> list[Tag]:
        device = self._open_queue(own=True)
        with Stream(device, only_tags, 0) as stream:
            device.ioctl(request, argument)
            return list(stream)

    def tags(self, options: Options | None = None, *, duration: float | None = None,
             listen: bool = False) -> Stream[Tag]:
        """Start continuous inventory, for ever or for so many seconds, and give each sighting.

        With listen it starts nothing, and gives what other programs find. Records that
        the queue has lost raise EventsLostError; other trouble gives a RoundWarning.
        """
        return self._stream(only_tags, options, duration, listen)

    def events(self, options: Options | None = None, *, duration: float | None = None,
               listen: bool = False) -> Stream[Event]:
        """As tags(), but with every record. Here a loss is an Overflow, and raises nothing."""
        return self._stream(lambda event, path: event, options, duration, listen)

    def __iter__(self) -> Stream[Tag]:
        return self.tags()

    def __aiter__(self) -> Stream[Tag]:
        return self.tags()

    def inventory(self, options: Options | None = None) -> list[Tag]:
        """One round. Any round can miss a tag, and some readers report one more than once."""
        return self._collect(Ioctl.INVENTORY, (options or Options())._encode())

    def read_buffer(self) -> list[Tag]:
        """The tags that the reader has stored. They stay until clear_buffer()."""
        return self._collect(Ioctl.READ_BUFFER, _abi.Buffer())

    def clear_buffer(self) -> None:
        self._device.ioctl(Ioctl.CLEAR_BUFFER, _abi.Cmd())

    def read(self, tag: Target, bank: Bank, word: int, count: int, *, password: int = 0) -> bytes:
        """Read count 16-bit words."""
        access = _abi.Access(target=encode_target(tag, password), bank=bank, word=word, count=count)
        return bytes(self._device.ioctl(Ioctl.READ, access).data)[:2 * count]

    def write(self, tag: Target, bank: Bank, word: int, data: Data, *, password: int = 0,
              block: bool = False) -> None:
        """Write whole words; with block, by the tag's BlockWrite command."""
        data = bytes_of(data)
        if len(data) % 2:
            raise ValueError(f"{len(data)} bytes are not whole 16-bit words")
        self._device.ioctl(Ioctl.WRITE, _abi.Access(
            target=encode_target(tag, password), flags=_abi.AccessFlag.BLOCK if block else 0,
            bank=bank, word=word, count=len(data) // 2, data=data))

    def erase(self, tag: Target, bank: Bank, word: int, count: int, *, password: int = 0) -> None:
        self._device.ioctl(Ioctl.ERASE, _abi.Access(
            target=encode_target(tag, password), bank=bank, word=word, count=count))

    def write_epc(self, tag: Target, epc: Data, *, password: int = 0) -> None:
        """Give a tag a new EPC, of any length."""
        epc = bytes_of(epc)
        self._device.ioctl(Ioctl.WRITE_EPC, _abi.WriteEpc(
            target=encode_target(tag, password), epc_len=len(epc), epc=epc))

    def lock(self, tag: Target, area: Area, action: Lock, *, password: int = 0) -> None:
        """Lock.FOREVER and Lock.OPEN_FOREVER cannot be undone."""
        self._device.ioctl(Ioctl.LOCK, _abi.Lock(
            target=encode_target(tag, password), area=area, action=action))

    def kill(self, tag: Target, *, password: int) -> None:
        """Silence a tag for good, with its kill password."""
        self._device.ioctl(Ioctl.KILL, _abi.Kill(target=encode_target(tag, password)))

    def _access_6b(self, request: Ioctl, tag: Tag | Data, byte: int, count: int,
                   data: bytes = b"") -> bytes:
        uid = id_of(tag, IdType.UID)
        if len(uid) != _UID_SIZE:
            raise ValueError(f"a UID has {_UID_SIZE} bytes, not {len(uid)}")
        access = _abi.Iso6bAccess(uid=uid, byte=byte, count=count, data=data)
        return bytes(self._device.ioctl(request, access).data)[:count]

    def read_6b(self, tag: Tag | Data, byte: int, count: int) -> bytes:
        """Read an ISO 18000-6B tag, which is named by its UID."""
        return self._access_6b(Ioctl.ISO_6B_READ, tag, byte, count)

    def write_6b(self, tag: Tag | Data, byte: int, data: Data) -> None:
        data = bytes_of(data)
        self._access_6b(Ioctl.ISO_6B_WRITE, tag, byte, len(data), data)

    def lock_6b(self, tag: Tag | Data, byte: int, count: int = 1) -> None:
        """This cannot be undone."""
        self._access_6b(Ioctl.ISO_6B_LOCK, tag, byte, count)

    def locked_6b(self, tag: Tag | Data, byte: int, count: int = 1) -> list[bool]:
        return list(map(bool, self._access_6b(Ioctl.ISO_6B_QUERY_LOCK, tag, byte, count)))

    def pulse(self, seconds: float, *, relay: int | None = None, pin: int | None = None,
              low: bool = False) -> None:
        """Close a relay or raise a pin (or pull it low); by default the first that there is.

        Returns at once. The pulse ends even if this program dies.
        """
        if (relay is not None and pin is not None) or (low and pin is None):
            raise ValueError("give a relay, or a pin and perhaps low")
        flags = (_abi.PulseFlag.RELAY * (relay is not None) |
                 _abi.PulseFlag.PIN * (pin is not None) | _abi.PulseFlag.LOW * low)
        self._device.ioctl(Ioctl.PULSE, _abi.Pulse(flags=flags, number=relay or pin or 0,
                                                   ms=round(1000 * seconds)))

    def get_gpio(self) -> dict[int, bool]:
        """Whether each pin is high."""
        gpio = self._device.ioctl(Ioctl.GET_GPIO, _abi.Gpio())
        return {pin: pin in numbers_of(gpio.levels) for pin in numbers_of(gpio.mask)}

    def set_gpio(self, levels: Mapping[int, bool]) -> None:
        self._device.ioctl(Ioctl.SET_GPIO, _abi.Gpio(
            mask=mask_of(levels), levels=mask_of(pin for pin in levels if levels[pin])))

    def get_gpio_outputs(self) -> tuple[int, ...]:
        return numbers_of(self._device.ioctl(Ioctl.GET_GPIO_OUTPUTS, _abi.Value()).value)

    def set_gpio_outputs(self, pins: Collection[int]) -> None:
        """On a reader whose pins can be either: make these outputs, and the others inputs."""
        self._device.ioctl(Ioctl.SET_GPIO_OUTPUTS, _abi.Value(value=mask_of(pins)))

    def get_relays(self) -> tuple[int, ...]:
        """Those that are closed."""
        return numbers_of(self._device.ioctl(Ioctl.GET_RELAY, _abi.Relay()).closed)

    def set_relays(self, closed: Collection[int]) -> None:
        """Close these and open the others, until further notice. For a gate, use pulse()."""
        self._device.ioctl(Ioctl.SET_RELAY, _abi.Relay(closed=mask_of(closed)))

    def return_loss(self, antenna: int = 0, frequency_khz: int = 0) -> int:
        """Measure an antenna's match, in dB; more is better. 0 stands for what is in use."""
        argument = _abi.ReturnLoss(antenna=antenna, frequency_khz=frequency_khz)
        return int(self._device.ioctl(Ioctl.GET_RETURN_LOSS, argument).loss_db)

    def ping(self) -> None:
        """Raises NoAnswerError or NoReaderError unless the reader is there."""
        self._device.ioctl(Ioctl.PING, _abi.Value())

    def set_address(self, address: int) -> None:
        """Give the reader another address, which this object follows."""
        self._device.ioctl(Ioctl.SET_ADDRESS, _abi.Value(value=address))
        if self._device.address is not None:
            self._device.address = address

    def set_baud(self, baud: int) -> None:
        """Give the reader another speed, which the port follows."""
        self._device.ioctl(Ioctl.SET_BAUD, _abi.Value(value=baud))

    def save_settings(self) -> None:
        """For readers that would forget their settings otherwise."""
        self._device.ioctl(Ioctl.SAVE_SETTINGS, _abi.Cmd())

    def reset(self) -> None:
        self._device.ioctl(Ioctl.RESET, _abi.Cmd())

    def factory_reset(self) -> None:
        self._device.ioctl(Ioctl.FACTORY_RESET, _abi.Cmd())

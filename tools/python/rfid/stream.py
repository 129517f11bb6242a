# SPDX-License-Identifier: GPL-2.0
"""Records as they come, by iteration, asyncio or a poll loop of the program's own."""

from __future__ import annotations

import collections
import ctypes
import os
import select
import time
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Generic, TypeVar

from . import _abi, errors, events
from ._device import Device

if TYPE_CHECKING:
    import asyncio

E = TypeVar("E", bound=events.Event)

_RECORD = ctypes.sizeof(_abi.Event)
_DEEPEST_QUEUE = 16384


def only_tags(event: events.Event, path: str) -> events.Tag | None:
    """Passes tags, and tells of anything else that means that some were missed."""
    if isinstance(event, events.Tag):
        return event
    if isinstance(event, events.Overflow):
        raise errors.from_overflow(event.lost, path)
    if isinstance(event, events.Round) and event.error:
        problem = f"a round failed: {event.error.strerror}"
    elif isinstance(event, events.Round) and event.incomplete:
        problem = "a round may have missed tags"
    elif isinstance(event, events.AntennaFault):
        problem = "an antenna is not connected"
    elif isinstance(event, events.ReaderLost):
        problem = "the reader has stopped answering"
    else:
        return None
    warnings.warn(f"{path}: {problem}", errors.RoundWarning, stacklevel=4)
    return None


class Stream(Generic[E]):
    """What Reader.tags() and Reader.events() return, for "for", "async for" and "with".

    Its inventory ends when it or its Reader is closed, or when nothing refers to it any more.
    """

    def __init__(self, device: Device, sift: Callable[[events.Event, str], E | None],
                 duration: float | None) -> None:
        self._device, self._sift = device, sift
        self._deadline = None if duration is None else time.monotonic() + duration
        self._pending: collections.deque[events.Event] = collections.deque()
        self._waiter: asyncio.Future[None] | None = None

    def fileno(self) -> int:
        """For select() and the like. Once it is readable, call take() until that gives None."""
        return self._device.fileno()

    def take(self) -> E | None:
        """The next one, or None if there is none yet. Does not wait."""
        return self._next()

    def close(self) -> None:
        self._wake()
        self._device.close()
        self._pending.clear()

    def _fetch(self, records: int = 64) -> bool:
        try:
            data = os.read(self.fileno(), records * _RECORD)
        except BlockingIOError:
            return False
        except OSError as error:
            raise errors.from_errno(error.errno, self._device.path) from None
        self._pending.extend(
            events.decode(_abi.Event.from_buffer_copy(data, offset), self._device.path)
            for offset in range(0, len(data), _RECORD))
        return True

    def _left(self) -> float | None:
        return None if self._deadline is None else max(self._deadline - time.monotonic(), 0)

    def _next(self) -> E | None:
        while self._pending or self._refill():
            if event := self._sift(self._pending.popleft(), self._device.path):
                return event
        return None

    def _refill(self) -> bool:
        if self._device.closed:
            return False
        if self._left() != 0:
            return self._fetch()
        # The time is up, and what has been queued is still delivered.
        try:
            return self._fetch(_DEEPEST_QUEUE)
        finally:
            self._device.close()

    def __iter__(self) -> Stream[E]:
        return self

    def __next__(self) -> E:
        while not (event := self._next()):
            if self._device.closed:
                raise StopIteration
            poll, left = select.poll(), self._left()
            poll.register(self, select.POLLIN)
            # Not for ever, since another thread or a signal's handler may close the stream.
            poll.poll(1000 * min(1 if left is None else left, 1))
        return event

    def __aiter__(self) -> Stream[E]:
        return self

    async def __anext__(self) -> E:
        # Only now, since it takes longer to load than all the rest.
        import asyncio

        if self._waiter:
            raise RuntimeError("another task is waiting for this stream")
        while not (event := self._next()):
            if self._device.closed:
                raise StopAsyncIteration
            loop = asyncio.get_running_loop()
            waiter = self._waiter = loop.create_future()
            loop.add_reader(self.fileno(), self._wake)
            try:
                await asyncio.wait([waiter], timeout=self._left())
            finally:
                self._wake()
        return event

    def _wake(self) -> None:
        waiter, self._waiter = self._waiter, None
        if waiter and not waiter.get_loop().is_closed():
            waiter.get_loop().remove_reader(self.fileno())
            waiter.set_result(None)

    def __enter__(self) -> Stream[E]:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

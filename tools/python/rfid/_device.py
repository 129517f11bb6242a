# SPDX-License-Identifier: GPL-2.0
"""One open file of a device."""

from __future__ import annotations

import ctypes
import errno
import os
from collections.abc import Iterable
from typing import TypeVar

from . import _abi, errors

A = TypeVar("A")

# fcntl.ioctl() would hold up other threads for a large argument, and lose a failure's details.
_ioctl = ctypes.CDLL(None, use_errno=True).ioctl
_ioctl.argtypes = ctypes.c_int, ctypes.c_ulong, ctypes.c_void_p


def numbers_of(mask: int) -> tuple[int, ...]:
    """Antennas, pins and relays are counted from 1."""
    return tuple(bit + 1 for bit in range(mask.bit_length()) if mask >> bit & 1)


def mask_of(numbers: Iterable[int]) -> int:
    chosen = set(numbers)
    if not all(1 <= number <= 32 for number in chosen):
        raise ValueError(f"antennas, pins and relays are numbered from 1 to 32, not {chosen}")
    return sum(1 << number - 1 for number in chosen)


class Device:
    _fd = -1

    def __init__(self, path: str, access: int, address: int | None) -> None:
        self.path, self.address = path, address
        self._fd = os.open(path, access | os.O_NONBLOCK | os.O_NOCTTY)
        try:
            self.ioctl(_abi.Ioctl.GET_LINE, _abi.Line())
            if address is not None:
                self.ioctl(_abi.Ioctl.SELECT_READER, _abi.Number(value=address))
        except BaseException:
            self.close()
            raise

    @property
    def closed(self) -> bool:
        return self._fd < 0

    def fileno(self) -> int:
        if self.closed:
            raise ValueError(f"{self.path} has been closed")
        return self._fd

    def ioctl(self, request: int, argument: A) -> A:
        pointer = ctypes.byref(argument) if isinstance(argument, ctypes.Structure) else None
        while _ioctl(self.fileno(), request, pointer) < 0:
            code = ctypes.get_errno()
            # An interrupted command has sent no change. A signal's handler can raise meanwhile.
            if code != errno.EINTR:
                raise errors.from_errno(code, self.path, argument)
        return argument

    def close(self) -> None:
        fd, self._fd = self._fd, -1
        if fd >= 0:
            os.close(fd)

    def __del__(self) -> None:
        self.close()

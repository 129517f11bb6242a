# SPDX-License-Identifier: GPL-2.0
"""An exception for each errno of the driver."""

from __future__ import annotations

import dataclasses
import errno
import os
from typing import ClassVar

from . import _abi


@dataclasses.dataclass(frozen=True)
class Range:
    """What the driver would have accepted: these choices, or if there are none, these steps."""

    min: int
    max: int
    step: int
    choices: tuple[int, ...]

    def __str__(self) -> str:
        if self.choices:
            return "one of " + ", ".join(map(str, self.choices))
        return f"{self.min} to {self.max}" + (f" in steps of {self.step}" if self.step > 1 else "")


class Error(OSError):
    """The driver, the reader or the tag refused. A subclass's docstring is its message."""

    #: The change was sent, and may have been made wholly or in part. Read it back.
    may_have_happened: bool = False
    #: The words (6B: bytes) of an access that are known to be done.
    done: int = 0
    #: The reader's own status and the tag's Gen2 error code, if there were any.
    status: int | None = None
    tag_error: int | None = None
    range: Range | None = None

    _by_errno: ClassVar[dict[int, type[Error]]] = {}

    def __init_subclass__(cls, code: int = 0) -> None:
        if code:
            cls._by_errno[code] = cls


class NoAnswerError(Error, TimeoutError, code=errno.ETIMEDOUT):
    """The reader did not answer in time."""


class NoReaderError(Error, code=errno.ENXIO):
    """No reader has been detected."""


class DetachedError(Error, code=errno.ENODEV):
    """The line was detached or unplugged."""


class CutShortError(Error, InterruptedError, code=errno.EINTR):
    """A signal or a suspend cut the command short."""


class StreamingError(Error, code=errno.EBUSY):
    """The reader is streaming; set its mode to ANSWER first."""


class UnsupportedError(Error, code=errno.EOPNOTSUPP):
    """This reader or this tag cannot do that."""


class NoTagError(Error, code=errno.ENODATA):
    """No such tag is in the field."""


class NotUniqueError(Error, code=errno.ENOTUNIQ):
    """More than one tag fits the target."""


class SeveralChangedError(Error, code=errno.EMLINK):
    """The reader acted on more than one tag."""


class PasswordError(Error, code=errno.EKEYREJECTED):
    """The password is wrong, or is needed."""


class LockedError(Error, code=errno.EACCES):
    """The tag's memory is locked."""


class OutOfRangeError(Error, code=errno.ERANGE):
    """A value is out of range, or the tag has no such memory."""


class RadioLinkError(Error, code=errno.ECOMM):
    """The tag was found, but the radio link failed."""


class AntennaError(Error, code=errno.ENOLINK):
    """The antenna is not connected."""


class TooHotError(Error, code=errno.ERFKILL):
    """The reader is too hot to transmit."""


class NoRegionError(Error, code=errno.ECHRNG):
    """The reader has no region; set one first."""


class ReaderError(Error, code=errno.EIO):
    """The reader reports a failure."""


class BadReplyError(Error, code=errno.EPROTO):
    """The reader's reply makes no sense."""


class TooManyTagsError(Error, code=errno.ENOBUFS):
    """There are too many tags, or the line is too noisy, to see them all."""


class NoRoomError(Error, code=errno.ENOSPC):
    """The driver has no room for another inventory, deep queue or pulse."""


class InvalidError(Error, code=errno.EINVAL):
    """The options do not combine, or the driver does not know one."""


class ReadOnlyError(Error, PermissionError, code=errno.EBADF):
    """That needs permission to write to the device."""


class CapabilityError(Error, PermissionError, code=errno.EPERM):
    """That needs a capability."""


class NoSuchIoctlError(Error, code=errno.ENOTTY):
    """This is no RFID device, or its driver is too old for the command."""


class EventsLostError(Error):
    """The program was too slow, or the queue too short. Iteration can go on after this."""

    #: How many records the kernel dropped.
    lost: int = 0


class RoundWarning(RuntimeWarning):
    """Tags may have been missed: a round failed or was incomplete, or the reader is lost."""


def from_errno(code: int, path: str, argument: object = None) -> Error:
    """The exception for a failed call, with the details that the driver left in its argument."""
    kind = Error._by_errno.get(code, Error)
    error = kind(code, os.strerror(code) if kind is Error else (kind.__doc__ or "").rstrip("."),
                 path)
    error.done = getattr(argument, "done", 0)
    cmd = getattr(argument, "cmd", argument)
    if not isinstance(cmd, _abi.Cmd):
        return error
    if cmd.result & _abi.Result.STATUS:
        wide = cmd.result & _abi.Result.WIDE_STATUS
        error.status = cmd.status | (cmd.tag_error << 8 if wide else 0)
    if cmd.result & _abi.Result.TAG_ERROR:
        error.tag_error = cmd.tag_error
    if cmd.result & _abi.Result.RANGE:
        first, *others = cmd.range.choices
        choices = () if cmd.range.step else (first, *filter(None, others))
        error.range = Range(cmd.range.min, cmd.range.max, cmd.range.step, choices)
        error.strerror += f"; it takes {error.range}"
        if cmd.result & _abi.Result.MORE_CHOICES:
            error.strerror += " and more"
    if cmd.result & _abi.Result.MAY_HAVE_HAPPENED:
        error.may_have_happened = True
        error.strerror += "; the change may have happened"
    return error


def from_overflow(lost: int, path: str) -> EventsLostError:
    error = EventsLostError(errno.EOVERFLOW, f"{lost} events were lost", path)
    error.lost = lost
    return error

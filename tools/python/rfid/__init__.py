# SPDX-License-Identifier: GPL-2.0
"""Serial UHF RFID readers, through Linux's rfid line discipline.

    with rfid.Reader("/dev/rfid0") as reader:
        for tag in reader.tags():
            print(tag.epc, tag.rssi_dbm)
"""

from .constants import (
    Air, Area, Bank, Beeper, Feature, IdType, InventoryFlag, Lock, Mode, Region, State)
from .errors import (
    AntennaError, BadReplyError, CapabilityError, CutShortError, DetachedError, Error,
    EventsLostError, InvalidError, LockedError, NoAnswerError, NoReaderError, NoRegionError,
    NoRoomError, NoSuchIoctlError, NoTagError, NotUniqueError, OutOfRangeError, PasswordError,
    RadioLinkError, Range, ReadOnlyError, ReaderError, RoundWarning, SeveralChangedError,
    StreamingError, TooHotError, TooManyTagsError, UnsupportedError)
from .events import (
    AntennaFault, Eas, Event, Heartbeat, Overflow, ReaderBack, ReaderLost, Round, Tag)
from .options import ANY, Data, Mask, Memory, Options, Target
from .reader import Reader
from .settings import Frequencies, Info, Line, Query
from .stream import Stream

__version__ = "1.1"

__all__ = [
    "ANY", "Air", "AntennaError", "AntennaFault", "Area", "BadReplyError", "Bank", "Beeper",
    "CapabilityError", "CutShortError", "Data", "DetachedError", "Eas", "Error", "Event",
    "EventsLostError", "Feature", "Frequencies", "Heartbeat", "IdType", "Info", "InvalidError",
    "InventoryFlag", "Line", "Lock", "LockedError", "Mask", "Memory", "Mode", "NoAnswerError",
    "NoReaderError", "NoRegionError", "NoRoomError", "NoSuchIoctlError", "NoTagError",
    "NotUniqueError", "Options", "OutOfRangeError", "Overflow", "PasswordError", "Query",
    "RadioLinkError", "Range", "ReadOnlyError", "Reader", "ReaderBack", "ReaderError", "ReaderLost",
    "Region", "Round", "RoundWarning", "SeveralChangedError", "State", "Stream", "StreamingError",
    "Tag", "Target", "TooHotError", "TooManyTagsError", "UnsupportedError",
]

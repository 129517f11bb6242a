# SPDX-License-Identifier: GPL-2.0
"""The structures, flags and ioctls of <linux/rfid.h>. A test compares them with the header."""

from __future__ import annotations

import ctypes
import enum
import os
from ctypes import c_char, c_int16, c_int32, c_int64, c_uint8, c_uint16, c_uint32, c_uint64
from typing import Any


class Struct(ctypes.Structure):
    def __setattr__(self, name: str, value: Any) -> None:
        """Takes bytes for an array, and refuses what ctypes would cut short in silence."""
        member = getattr(self, name)
        if isinstance(member, ctypes.Array):
            if len(value) > len(member):
                raise ValueError(f"{name} takes at most {len(member)} bytes, not {len(value)}")
            member[:len(value)] = value
            return
        super().__setattr__(name, value)
        if isinstance(member, int) and getattr(self, name) != value:
            raise ValueError(f"{name} cannot be {value}")


class Number(Struct):
    """A bare __u32."""

    _fields_ = [("value", c_uint32)]


class Tag(Struct):
    _fields_ = [("flags", c_uint32), ("antennas", c_uint32), ("first_seen", c_int64),
                ("last_seen", c_int64), ("frequency_khz", c_uint32), ("reads", c_uint32),
                ("pc", c_uint16), ("phase", c_uint16), ("rssi_dbm", c_int16),
                ("data_word", c_uint16), ("rssi_raw", c_uint8), ("air", c_uint8),
                ("id_type", c_uint8), ("id_len", c_uint8), ("data_bank", c_uint8),
                ("data_len", c_uint8), ("reserved", c_uint8 * 10), ("id", c_uint8 * 64),
                ("data", c_uint8 * 240)]


class Round(Struct):
    _fields_ = [("flags", c_uint32), ("error", c_uint32), ("tags", c_uint32),
                ("antennas", c_uint32), ("reads", c_uint32), ("rate", c_uint32),
                ("duration_ms", c_uint32), ("buffered", c_uint32)]


class Heartbeat(Struct):
    _fields_ = [("antennas", c_uint32), ("working", c_uint32), ("disconnected", c_uint32),
                ("number", c_uint32), ("reads", c_uint32)]


class _Body(ctypes.Union):
    _fields_ = [("tag", Tag), ("round", Round), ("heartbeat", Heartbeat), ("antennas", c_uint32),
                ("lost", c_uint64), ("size", c_uint8 * 360)]


class Event(Struct):
    _anonymous_ = ["body"]
    _fields_ = [("timestamp_ns", c_uint64), ("seq", c_uint64), ("type", c_uint16),
                ("address", c_uint16), ("flags", c_uint32), ("body", _Body)]


class Queue(Struct):
    _fields_ = [("flags", c_uint32), ("depth", c_uint32), ("wake_records", c_uint32),
                ("wake_ms", c_uint32), ("ignore", c_uint32), ("reserved", c_uint32 * 3)]


class Line(Struct):
    _fields_ = [("protocol", c_char * 16), ("address", c_uint32), ("flags", c_uint32),
                ("state", c_uint32), ("baud", c_uint32), ("model", c_char * 16)]


class Range(Struct):
    _fields_ = [("offset", c_uint32), ("min", c_uint32), ("max", c_uint32), ("step", c_uint32),
                ("choices", c_uint32 * 8)]


class Cmd(Struct):
    _fields_ = [("flags", c_uint32), ("fields", c_uint32), ("result", c_uint16),
                ("status", c_uint8), ("tag_error", c_uint8), ("range", Range),
                ("reserved", c_uint32)]


class Value(Struct):
    _fields_ = [("cmd", Cmd), ("value", c_uint32), ("reserved", c_uint32 * 3)]


class Bytes(Struct):
    _fields_ = [("cmd", Cmd), ("len", c_uint32), ("data", c_uint8 * 256),
                ("reserved", c_uint32 * 3)]


class Info(Struct):
    _fields_ = [("cmd", Cmd), ("protocol", c_char * 16), ("address", c_uint32),
                ("firmware_major", c_uint32), ("firmware_minor", c_uint32), ("model", c_uint32),
                ("features", c_uint32), ("air", c_uint32), ("inventory", c_uint32),
                ("regions", c_uint32), ("modes", c_uint32), ("power_min_dbm", c_uint32),
                ("power_max_dbm", c_uint32), ("antennas", c_uint32), ("gpio_inputs", c_uint32),
                ("gpio_outputs", c_uint32), ("relays", c_uint32), ("address_min", c_uint32),
                ("address_max", c_uint32), ("ioctls", c_uint32 * 8), ("name", c_char * 16),
                ("more_regions", c_uint32), ("reserved", c_uint32 * 6)]


class Mask(Struct):
    _fields_ = [("bank", c_uint32), ("bit", c_uint32), ("bits", c_uint32), ("data", c_uint8 * 32)]


class Iso6bFilter(Struct):
    _fields_ = [("condition", c_uint32), ("byte", c_uint32), ("select", c_uint32),
                ("data", c_uint8 * 8)]


class Inventory(Struct):
    _fields_ = [("cmd", Cmd), ("flags", c_uint32), ("q", c_uint32), ("session", c_uint32),
                ("target", c_uint32), ("antennas", c_uint32), ("time_ms", c_uint32),
                ("repeat", c_uint32), ("bank", c_uint32), ("word", c_uint32), ("count", c_uint32),
                ("password", c_uint32), ("duty_percent", c_uint32), ("mask", Mask),
                ("filter", Iso6bFilter), ("round", Round), ("reserved", c_uint32 * 12)]


class Buffer(Struct):
    _fields_ = [("cmd", Cmd), ("flags", c_uint32), ("first", c_uint32), ("count", c_uint32),
                ("tags", c_uint32), ("reserved", c_uint32 * 4)]


class Target(Struct):
    _fields_ = [("by", c_uint32), ("password", c_uint32), ("epc_len", c_uint32),
                ("epc", c_uint8 * 64), ("mask", Mask)]


class Access(Struct):
    _fields_ = [("cmd", Cmd), ("target", Target), ("flags", c_uint32), ("bank", c_uint32),
                ("word", c_uint32), ("count", c_uint32), ("done", c_uint32),
                ("data", c_uint8 * 1024), ("reserved", c_uint32 * 5)]


class WriteEpc(Struct):
    _fields_ = [("cmd", Cmd), ("target", Target), ("epc_len", c_uint32), ("epc", c_uint8 * 64),
                ("reserved", c_uint32 * 5)]


class Lock(Struct):
    _fields_ = [("cmd", Cmd), ("target", Target), ("area", c_uint32), ("action", c_uint32),
                ("reserved", c_uint32 * 4)]


class Kill(Struct):
    _fields_ = [("cmd", Cmd), ("target", Target), ("recommission", c_uint32),
                ("reserved", c_uint32 * 5)]


class Iso6bAccess(Struct):
    _fields_ = [("cmd", Cmd), ("uid", c_uint8 * 8), ("flags", c_uint32), ("byte", c_uint32),
                ("count", c_uint32), ("done", c_uint32), ("data", c_uint8 * 224),
                ("reserved", c_uint32 * 4)]


class Region(Struct):
    _fields_ = [("cmd", Cmd), ("region", c_uint32), ("min_khz", c_uint32), ("max_khz", c_uint32),
                ("step_khz", c_uint32), ("reserved", c_uint32 * 4)]


class PortPower(Struct):
    _fields_ = [("cmd", Cmd), ("ports", c_uint32), ("power_dbm", c_uint8 * 16),
                ("reserved", c_uint32 * 3)]


class WritePower(Struct):
    _fields_ = [("cmd", Cmd), ("enabled", c_uint32), ("power_dbm", c_uint32),
                ("reserved", c_uint32 * 2)]


class Temperature(Struct):
    _fields_ = [("cmd", Cmd), ("celsius", c_int32), ("reserved", c_uint32 * 3)]


class ReturnLoss(Struct):
    _fields_ = [("cmd", Cmd), ("antenna", c_uint32), ("frequency_khz", c_uint32),
                ("loss_db", c_uint32), ("reserved", c_uint32 * 5)]


class Gpio(Struct):
    _fields_ = [("cmd", Cmd), ("mask", c_uint32), ("levels", c_uint32), ("reserved", c_uint32 * 2)]


class Relay(Struct):
    _fields_ = [("cmd", Cmd), ("closed", c_uint32), ("pulse_ms", c_uint32),
                ("reserved", c_uint32 * 2)]


class Pulse(Struct):
    _fields_ = [("cmd", Cmd), ("flags", c_uint32), ("number", c_uint32), ("ms", c_uint32),
                ("reserved", c_uint32 * 5)]


class Clock(Struct):
    _fields_ = [("cmd", Cmd), ("year", c_uint32), ("month", c_uint32), ("day", c_uint32),
                ("hour", c_uint32), ("minute", c_uint32), ("second", c_uint32),
                ("reserved", c_uint32 * 2)]


class Query(Struct):
    _fields_ = [("cmd", Cmd), ("q", c_uint32), ("session", c_uint32), ("reserved", c_uint32 * 2)]


class EventType(enum.IntEnum):
    TAG = 1
    ROUND = 2
    EAS = 3
    ANTENNA_FAULT = 4
    HEARTBEAT = 5
    READER_LOST = 6
    READER_BACK = 7
    OVERFLOW = 8
    TRAFFIC = 9


class EventFlag(enum.IntEnum):
    HAS_ADDRESS = 0x1
    REALTIME = 0x2


class TagFlag(enum.IntEnum):
    PC = 0x0001
    ANTENNAS = 0x0002
    RSSI_RAW = 0x0004
    RSSI = 0x0008
    FREQUENCY = 0x0010
    PHASE = 0x0020
    READS = 0x0040
    TIMES = 0x0080
    DATA = 0x0100
    TRUNCATED = 0x0200
    STORED = 0x0400
    SHARED_EPC = 0x0800


class RoundFlag(enum.IntEnum):
    READS = 0x01
    RATE = 0x02
    DURATION = 0x04
    BUFFERED = 0x08
    INCOMPLETE = 0x10
    SHARED_EPC = 0x20


class QueueFlag(enum.IntEnum):
    REALTIME = 0x1
    OWN = 0x2
    TRAFFIC = 0x4


class CmdFlag(enum.IntEnum):
    DRY_RUN = 0x1
    TEMPORARY = 0x2


class Result(enum.IntEnum):
    STATUS = 0x1
    TAG_ERROR = 0x2
    RANGE = 0x4
    MAY_HAVE_HAPPENED = 0x8
    MORE_CHOICES = 0x10
    WIDE_STATUS = 0x20
    NEEDS_RESTART = 0x40


class TargetBy(enum.IntEnum):
    EPC = 1
    MASK = 2
    ANY = 3


class AccessFlag(enum.IntEnum):
    BLOCK = 0x1


class PulseFlag(enum.IntEnum):
    RELAY = 0x1
    PIN = 0x2
    LOW = 0x4


# These processors have the bits for an ioctl's direction the other way round.
_SWAPPED = os.uname().machine.startswith(("alpha", "mips", "parisc", "ppc", "sparc"))
_WRITE, _READ = (2 << 30, 1 << 30) if _SWAPPED else (1 << 30, 2 << 30)


def _ioctl(number: int, argument: Any, direction: int = _READ | _WRITE) -> int:
    return direction | ctypes.sizeof(argument) << 16 | 0xD5 << 8 | number


class Ioctl(enum.IntEnum):
    GET_LINE = _ioctl(0x01, Line, _READ)
    SET_QUEUE = _ioctl(0x04, Queue, _WRITE)
    SELECT_READER = _ioctl(0x05, Number, _WRITE)
    GET_INFO = _ioctl(0x10, Info)
    PING = _ioctl(0x11, Value)
    INVENTORY = _ioctl(0x12, Inventory)
    START_INVENTORY = _ioctl(0x13, Inventory)
    READ_BUFFER = _ioctl(0x14, Buffer)
    CLEAR_BUFFER = _ioctl(0x15, Cmd)
    GET_BUFFER_COUNT = _ioctl(0x16, Value)
    RESET = _ioctl(0x17, Cmd)
    FACTORY_RESET = _ioctl(0x18, Cmd)
    GET_SERIAL = _ioctl(0x1a, Bytes)
    GET_GPIO = _ioctl(0x1b, Gpio)
    SET_GPIO = _ioctl(0x1c, Gpio)
    GET_RELAY = _ioctl(0x1d, Relay)
    SET_RELAY = _ioctl(0x1e, Relay)
    PULSE = _ioctl(0x1f, Pulse)
    READ = _ioctl(0x20, Access)
    WRITE = _ioctl(0x21, Access)
    ERASE = _ioctl(0x22, Access)
    WRITE_EPC = _ioctl(0x23, WriteEpc)
    LOCK = _ioctl(0x24, Lock)
    KILL = _ioctl(0x25, Kill)
    ISO_6B_READ = _ioctl(0x26, Iso6bAccess)
    ISO_6B_WRITE = _ioctl(0x27, Iso6bAccess)
    ISO_6B_LOCK = _ioctl(0x28, Iso6bAccess)
    ISO_6B_QUERY_LOCK = _ioctl(0x29, Iso6bAccess)
    GET_POWER = _ioctl(0x30, Value)
    SET_POWER = _ioctl(0x31, Value)
    GET_REGION = _ioctl(0x32, Region)
    SET_REGION = _ioctl(0x33, Region)
    GET_ANTENNAS = _ioctl(0x34, Value)
    SET_ANTENNAS = _ioctl(0x35, Value)
    GET_BEEPER = _ioctl(0x36, Value)
    SET_BEEPER = _ioctl(0x37, Value)
    GET_MODE = _ioctl(0x38, Value)
    SET_MODE = _ioctl(0x39, Value)
    GET_CLOCK = _ioctl(0x3a, Clock)
    SET_CLOCK = _ioctl(0x3b, Clock)
    GET_SCAN_TIME = _ioctl(0x3c, Value)
    SET_SCAN_TIME = _ioctl(0x3d, Value)
    GET_QUERY = _ioctl(0x3e, Query)
    SET_QUERY = _ioctl(0x3f, Query)
    GET_ANTENNA_CHECK = _ioctl(0x40, Value)
    SET_ANTENNA_CHECK = _ioctl(0x41, Value)
    SET_ADDRESS = _ioctl(0x42, Value)
    SET_BAUD = _ioctl(0x43, Value)
    GET_PORT_POWER = _ioctl(0xa2, PortPower)
    SET_PORT_POWER = _ioctl(0x44, PortPower)
    GET_WRITE_POWER = _ioctl(0x82, WritePower)
    SET_WRITE_POWER = _ioctl(0x83, WritePower)
    GET_PROFILE = _ioctl(0x45, Value)
    SET_PROFILE = _ioctl(0x46, Value)
    GET_RETURN_LOSS_LIMIT = _ioctl(0x47, Value)
    SET_RETURN_LOSS_LIMIT = _ioctl(0x48, Value)
    GET_FAST_ID = _ioctl(0x49, Value)
    SET_FAST_ID = _ioctl(0x4a, Value)
    GET_DENSE_MODE = _ioctl(0xa3, Value)
    SET_DENSE_MODE = _ioctl(0xa4, Value)
    SAVE_SETTINGS = _ioctl(0xb1, Cmd)
    GET_GPIO_OUTPUTS = _ioctl(0x4c, Value)
    SET_GPIO_OUTPUTS = _ioctl(0x4d, Value)
    GET_TEMPERATURE = _ioctl(0xa1, Temperature)
    GET_RETURN_LOSS = _ioctl(0x4b, ReturnLoss)

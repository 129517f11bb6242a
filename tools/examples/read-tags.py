#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Print the tags that a device reports, with read() alone.

    echo 1 | sudo tee /sys/class/rfid/rfid0/continuous
    read-tags.py /dev/rfid0
"""
import errno
import signal
import struct
import sys

RECORD_SIZE = 384
EVENT_TAG, EVENT_OVERFLOW = 1, 8
TAG_RSSI = 0x0008

# struct rfid_event, and from its byte 24 struct rfid_tag; x skips a byte.
HEADER = struct.Struct("=QQHHI")  # timestamp_ns, seq, type, address, flags
TAG = struct.Struct("=I32xh5xB12x64s")  # flags, rssi_dbm, id_len, id
LOST = struct.Struct("=Q")


def show(record: bytes) -> None:
    _, _, kind, _, _ = HEADER.unpack_from(record)
    if kind == EVENT_TAG:
        flags, rssi, id_len, tag_id = TAG.unpack_from(record, HEADER.size)
        strength = f" {rssi} dBm" if flags & TAG_RSSI else ""
        print(tag_id[:id_len].hex().upper() + strength, flush=True)
    elif kind == EVENT_OVERFLOW:
        (lost,) = LOST.unpack_from(record, HEADER.size)
        print(f"{lost} events lost", file=sys.stderr)


def main(path: str) -> None:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # a closed pipe is not the device's fault
    try:
        with open(path, "rb", buffering=0) as device:
            while record := device.read(RECORD_SIZE):
                show(record)
    except OSError as error:
        unplugged = error.errno == errno.ENODEV
        sys.exit(f"{path}: {'unplugged' if unplugged else error.strerror}")


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "/dev/rfid0")

# SPDX-License-Identifier: GPL-2.0
"""The Python package on the loaded module. The arguments are the protocols to try."""

import asyncio
import contextlib
import datetime
import errno
import io
import os
import re
import select
import signal
import subprocess
import sys
import textwrap
import threading
import time
import warnings
from pathlib import Path

import rfid
from harness import case, equal, fails, run, sim, wait_for
from rfid import Area, Bank, Lock, Options

ALL = " ".join(sys.argv[1:])
DOCS = Path(os.environ["RFID_TOP"], "Documentation")
EPCS = [f"3034F4E4E40C0E400000000{n}" for n in (1, 2, 3)]
TIDS = [f"E2801160200000000000000{n}" for n in (1, 2, 3)]
ONE = "--tag epc=CAFE0001,rssi=-61,access=0000BEEF,kill=0000DEAD"


def is_quiet():
    time.sleep(1.5)
    rounds = sim("stats rounds")
    time.sleep(1)
    return sim("stats rounds") == rounds


@case(ALL)
def lists_and_streams_tags(reader):
    equal(sorted({tag.epc for tag in reader.inventory()}), EPCS)
    tags = list(reader.tags(duration=0.4))
    equal(sorted({tag.epc for tag in tags}), EPCS)
    assert len(tags) > 3 and abs(tags[-1].time.timestamp() - time.time()) < 1
    assert is_quiet()


@case(ALL, "--tags 1")
def reads_writes_and_renames_a_tag(reader):
    tag = reader.inventory(Options(read=rfid.Memory()))[0]
    equal((tag.epc, tag.tid), (EPCS[0], TIDS[0]))
    reader.write(tag, Bank.USER, 1, "CAFE BABE")
    equal(sim("show #1 user")[:16], "0000CAFEBABE0000")
    reader.erase(tag.id, Bank.USER, 1, 1)
    equal(reader.read(rfid.ANY, Bank.USER, 1, 2), b"\0\0\xba\xbe")
    reader.write_epc(rfid.Mask(TIDS[0], Bank.TID), "12345678")
    equal(sim("show #1 epc"), "12345678")
    fails(rfid.NoTagError, reader.read, tag.id, Bank.USER, 0, 1)
    equal(reader.read(tag, Bank.USER, 2, 1), b"\xba\xbe")


@case(ALL)
def sets_the_power(reader):
    info = reader.info
    assert info.protocol == reader.line.protocol and "SET_POWER" in info.commands
    reader.power = 21
    equal(reader.power, 21)
    assert sim("get power") in ("21", "2100")


@case("ind903", ONE)
def a_tag_has_what_the_reader_supplied(reader):
    tag, = reader.inventory()
    equal((tag.id, tag.id_type, tag.air, tag.pc, tag.antennas, tag.rssi_dbm, tag.address),
          (b"\xca\xfe\0\1", rfid.IdType.EPC, rfid.Air.GEN2, 0x1000, (1,), -61, 1))
    equal((tag.data, tag.tid, tag.first_seen, tag.stored), (None, None, None, False))


@case(options=ONE)
def locks_and_kills(reader):
    fails(rfid.PasswordError, reader.lock, "CAFE0001", Area.USER, Lock.PASSWORD, password=1)
    reader.lock("CAFE0001", Area.USER, Lock.PASSWORD, password=0xBEEF)
    equal(sim("show #1 lock-user"), "locked")
    error = fails(rfid.LockedError, reader.write, "CAFE0001", Bank.USER, 0, b"ab")
    equal((error.errno, error.tag_error, error.status), (errno.EACCES, 4, 0xFC))
    reader.kill("CAFE0001", password=0xDEAD)
    equal(sim("show #1 killed"), "1")


@case(options=ONE)
def says_what_may_have_happened(reader):
    sim("fail after write")
    error = fails(rfid.RadioLinkError, reader.write, "CAFE0001", Bank.USER, 0, b"ab")
    assert error.may_have_happened and "may have happened" in str(error)
    equal(sim("show #1 user")[:4], "6162")
    sim("drop 2F")
    assert fails(TimeoutError, reader.configure, power=20).may_have_happened
    sim("add epc=CAFE0002")
    error = fails(rfid.NotUniqueError, reader.write, rfid.Mask("CAFE"), Bank.USER, 0, b"ab")
    assert not error.may_have_happened


@case()
def wrong_values_change_nothing(reader):
    before = sim("digest")
    error = fails(rfid.OutOfRangeError, reader.configure, power=20, scan_time_ms=350)
    equal(error.range, rfid.Range(300, 25500, 100, ()))
    assert 115200 in fails(rfid.OutOfRangeError, reader.set_baud, 1234).range.choices
    fails(ValueError, setattr, reader, "power", 2**32 + 20)
    fails(TypeError, setattr, reader, "power", 20.5)
    fails(AttributeError, setattr, reader, "powr", 20)
    fails(AttributeError, reader.configure, power=20, powr=20)
    fails(ValueError, setattr, reader, "antennas", [0])
    fails(TypeError, reader.write, EPCS[0], Bank.USER, 0, 2)
    for data in b"abc", bytes(1026), "no hex":
        fails(ValueError, reader.write, EPCS[0], Bank.USER, 0, data)
    fails(ValueError, reader.write, EPCS[0], Bank.USER, 0, b"ab", password=-1)
    fails(ValueError, reader.write, rfid.Mask(""), Bank.USER, 0, b"ab")
    fails(TypeError, reader.write, None, Bank.USER, 0, b"ab")
    equal(sim("digest"), before)
    fails(rfid.NoSuchIoctlError, rfid.Reader, "/dev/null")
    fails(FileNotFoundError, rfid.Reader, "/dev/rfid9")


@case(options="--model uhf7182m")
def changes_the_shared_settings(reader):
    for name, value, key, stored in (
            ("antennas", (1, 3), "antennas", "5"), ("antenna_check", False, "antenna-check", "0"),
            ("scan_time_ms", 700, "scan-time", "7"), ("port_power", (9, 8, 7, 6), "power", "9"),
            ("region", rfid.Region.EU, None, None), ("dense_mode", True, None, None),
            ("write_power", 17, None, None), ("write_power", None, None, None),
            ("mode", rfid.Mode.STREAM, None, None), ("mode", rfid.Mode.ANSWER, None, None),
            ("return_loss_limit", 9, None, None)):
        before = sim("digest")
        setattr(reader, name, value)
        equal(getattr(reader, name), value)
        assert sim("digest") != before and (not key or sim(f"get {key}") == stored), name
    reader.frequencies = rfid.Frequencies(rfid.Region.EU, 865700, 867500)
    equal(reader.frequencies, rfid.Frequencies(rfid.Region.EU, 865700, 867500, 200))
    reader.configure(power=11, temporary=True)
    equal((sim("get power"), sim("get saved-power")), ("11", "9"))
    equal(reader.info.antennas, 4)
    assert rfid.Region.EU in reader.info.regions and reader.serial
    assert reader.return_loss() > 0 and -40 < reader.temperature < 100


@case(options="--address 1,2")
def commands_reach_the_reader_at_an_address(_):
    with rfid.Reader(address=2) as reader:
        reader.clock = datetime.datetime(2031, 2, 3, 4, 5, 6)
        equal((reader.clock.date(), sim("@2 get clock")[:16]),
              (datetime.date(2031, 2, 3), "2031-02-03T04:05"))
        reader.query = rfid.Query(5, 1)
        reader.query = rfid.Query(session=0)
        equal((reader.query, sim("@2 get q")), (rfid.Query(5, 0), "5"))
        reader.set_address(7)
        reader.ping()
        equal({(tag.address, tag.id[8]) for tag in reader.inventory()}, {(7, 1)})


@case("rru1881")
def drives_a_relay(reader):
    reader.pulse(0.5)
    equal(sim("get relay"), "1")
    wait_for(lambda: sim("get relay") == "0")
    reader.set_relays([1])
    equal(sim("get relay"), "1")
    fails(ValueError, reader.pulse, 1, relay=1, pin=1)


@case("thingmagic")
def turns_pins_into_outputs(reader):
    reader.set_gpio_outputs([2, 3])
    equal((sim("get gpio-outputs"), reader.get_gpio_outputs()), ("6", (2, 3)))


@case("ind903", "--tags 2 --tags-6b 1")
def has_buffers_pins_and_6b_tags(reader):
    reader.inventory(Options(buffer=True))
    equal(reader.buffer_count, 2)
    equal([(tag.epc, tag.stored) for tag in reader.read_buffer()], [(e, True) for e in EPCS[:2]])
    reader.clear_buffer()
    equal(sim("get buffer"), "0")
    sim("input 2 1")
    equal(reader.get_gpio(), {1: False, 2: True})
    before = sim("digest")
    reader.set_gpio({3: True})
    assert sim("digest") != before
    tag, = reader.inventory(Options(iso_6b=True))
    equal((tag.epc, tag.id.hex()), (None, "e004000000000003"))
    reader.write_6b(tag, 8, b"hi")
    reader.lock_6b(tag, 9)
    equal((reader.read_6b(tag, 8, 2), reader.locked_6b(tag, 8, 2)), (b"hi", [False, True]))
    fails(ValueError, reader.read, tag, Bank.USER, 0, 1)


@case(options="--tags 50")
def an_overflow_is_never_silent(_):
    with rfid.Reader(queue=16) as reader:
        equal(fails(rfid.EventsLostError, reader.inventory).lost, 50 + 1 - 16)
        with reader.tags() as tags, reader.events(listen=True) as events:
            time.sleep(0.2)
            assert fails(rfid.EventsLostError, next, tags).lost > 50
            assert next(tags).epc
            assert isinstance(next(events), rfid.Overflow)


@case()
def gets_its_own_tags_unless_it_listens(reader):
    with subprocess.Popen(["rfidctl", "monitor", "--duration", "2"], stdout=subprocess.DEVNULL):
        only = Options(mask=rfid.Mask(EPCS[1]))
        equal({tag.epc for tag in reader.tags(only, duration=0.5)}, {EPCS[1]})
        equal([tag.epc for tag in reader.inventory(only)], [EPCS[1]])
        equal({tag.epc for tag in reader.tags(listen=True, duration=0.3)}, set(EPCS))


@case()
def inventory_ends_with_its_loop_or_its_reader(reader):
    for _ in reader:
        break
    assert is_quiet()
    tags = reader.tags()
    assert select.select([tags], [], [], 1)[0] and tags.take().epc
    reader.close()
    assert is_quiet()
    equal(list(tags), [])
    fails(ValueError, reader.ping)


@case(options="--air-time 100")
def tells_of_faults_and_of_an_unplug(reader):
    tags = reader.tags()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for trouble, cure, text in (("antenna 1 disconnected", "antenna 1 connected", "antenna"),
                                    ("mute", "unmute", "stopped answering")):
            sim(trouble)
            wait_for(lambda: not tags.take() and text in str([w.message for w in caught]))
            sim(cure)
            assert next(tags).epc
        sim("quit")
        fails(rfid.DetachedError, list, tags)
    fails(rfid.DetachedError, reader.inventory)


@case(options="--tags 0 --air-time 100")
def works_with_asyncio(reader):
    async def first(tags):
        async for tag in tags:
            return tag.epc

    async def main():
        tags = reader.tags()
        with contextlib.suppress(asyncio.TimeoutError):
            await asyncio.wait_for(first(tags), 0.3)
        asyncio.get_running_loop().call_later(0.2, sim, "add epc=CAFE0001")
        equal(await first(tags), "CAFE0001")
        sim("remove all")
        equal(await first(reader.tags(duration=0.3)), None)
        asyncio.get_running_loop().call_later(0.2, reader.close)
        equal(await first(reader), None)

    asyncio.run(main())


@case()
def a_slow_command_lets_threads_run_and_outlasts_signals(reader):
    ticks = []
    signal.signal(signal.SIGALRM, lambda *_: ticks.append(None))
    sim("delay 500 02")
    thread = threading.Thread(target=reader.read, args=(EPCS[0], Bank.USER, 0, 1))
    start = time.monotonic()
    thread.start()
    time.sleep(0.1)
    assert time.monotonic() - start < 0.3
    signal.setitimer(signal.ITIMER_REAL, 0.1)
    reader.power = 12
    thread.join()
    equal((sim("get power"), len(ticks)), ("12", 1))


@case()
def one_who_may_only_read_gets_tags(_):
    os.chmod("/dev/rfid0", 0o644)
    os.seteuid(65534)
    try:
        with rfid.Reader() as reader:
            equal(len(reader.inventory()), 3)
            fails(rfid.ReadOnlyError, reader.configure, power=20)
    finally:
        os.seteuid(0)


@case(options="--tags 1 --air-time 200")
def the_manual_is_right(_):
    page = (DOCS / "python.rst").read_text()
    examples = re.findall(r"code-block:: python\n((?:\n|   .*\n)+)", page)
    printed = []
    for example in examples:
        with contextlib.redirect_stdout(io.StringIO()) as output:
            exec(textwrap.dedent(example), {"rfid": rfid})
        printed.append(output.getvalue().split("\n")[0])
    equal(printed, [f"{EPCS[0]} None", f"{EPCS[0]} {TIDS[0]}", "dl6960 20", EPCS[0][:-4] + "BEEF"])

    table = (DOCS / "api.rst").read_text().split("\nErrors\n")[1]
    names = re.findall(r"^``(E[A-Z]+)``", table, re.M)
    kinds = {type(rfid.errors.from_errno(getattr(errno, name), "")).__name__ for name in names}
    assert len(kinds) == len(names) > 20 and "Error" not in kinds
    for kind in kinds:
        assert kind in rfid.__all__ and f"``{kind}``" in page, kind


run()

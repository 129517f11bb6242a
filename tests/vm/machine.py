# SPDX-License-Identifier: GPL-2.0
"""One run of QEMU: the guest's output, its kernel log, and the USB adapter's plug."""

import contextlib
import os
import re
import select
import socket
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from host import Error

# Left to QEMU, a replugged adapter gets the next socket and another serial number.
USB_ADAPTER = "usb-serial,id=adapter,chardev=usb,always-plugged=on,port=1,serial=A1"
NULL_MODEMS = (("ttyS1", "ttyS2"), ("ttyS3", "usb"))

# 32-bit arm reaches the PCI bus only if it lies below 4 GiB.
ARM_BOARDS = {"armhf": ["qemu-system-arm", "-M", "virt,highmem=off", "-cpu", "cortex-a15"],
              "arm64": ["qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a53"]}

KERNEL_TROUBLE = re.compile(
    r"\] (WARNING: (?!Unprivileged)|BUG:|kernel BUG|Oops|UBSAN:|ODEBUG:|Call [Tt]race:|Kernel panic"
    r"|Internal error|Alignment trap"
    r"|general protection|watchdog: BUG|(rcu: )?INFO: (task|trying|rcu)|kmemleak: .*suspected)")


class Hang(Error):
    """The guest has printed nothing for too long."""


def board(arch: str, log: Path) -> tuple[list[str], str]:
    """QEMU's command and the kernel's options, with ttyS0 on stdio and the kernel's log apart."""
    if arch in ARM_BOARDS:
        return ([*ARM_BOARDS[arch], "-serial", f"file:{log}", "-chardev", "stdio,id=ttyS0",
                 "-device", "pci-serial,chardev=ttyS0"], "console=ttyAMA0")
    return (["qemu-system-x86_64", "-M", "q35,i8042=off,sata=off,smbus=off",
             "-debugcon", f"file:{log}", "-serial", "stdio"],
            "earlycon=uart8250,io,0xe9 keep_bootcon console=null reboot=t no_timer_check "
            "tsc=reliable")


class Machine:
    """Use in a with statement, which stops QEMU at its end.

    The kernel logs to a port of its own, so that a message never lands in the
    middle of a program's output, which goes to ttyS0.
    """

    running: set["Machine"] = set()

    def __init__(self, image: Path, initramfs: Path, log: Path, *, realtime: bool,
                 arch: str = "amd64", append: str = "", qemu: Sequence[str] = (),
                 usb: str = "qemu-xhci") -> None:
        self.cleanup = contextlib.ExitStack()
        self.directory = Path(self.cleanup.enter_context(tempfile.TemporaryDirectory()))
        self.pending = b""
        self.log = log
        self.log_position = 0
        log.parent.mkdir(parents=True, exist_ok=True)
        log.write_bytes(b"")

        self.monitor, monitor = socket.socketpair()
        self.cleanup.enter_context(self.monitor)
        command, console = board(arch, log)
        command += [
            "-accel", "tcg", "-m", "1024", "-nodefaults", "-display", "none", "-no-reboot",
            "-kernel", str(image), "-initrd", str(initramfs),
            "-append", f"{console} loglevel=7 printk.devkmsg=on log_buf_len=4M panic=-1 "
            # At a new address each time, QEMU would translate every program afresh.
            f"norandmaps oops=panic cryptomgr.notests {append}",
            "-chardev", f"socket,id=monitor,fd={monitor.fileno()}", "-mon", "monitor",
            *(self.wire_ports(usb) if realtime else ["-icount", "shift=0,sleep=off"]), *qemu]
        with monitor:
            self.qemu = subprocess.Popen(command, stdin=subprocess.DEVNULL, bufsize=0,
                                         stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                         pass_fds=[monitor.fileno()])
        Machine.running.add(self)

    def __enter__(self) -> "Machine":
        return self

    def __exit__(self, *_: object) -> None:
        Machine.running.discard(self)
        with self.cleanup, self.qemu:
            self.qemu.kill()

    def wire_ports(self, usb: str) -> list[str]:
        """Cross each pair of ports over two FIFOs."""
        arguments = ["-smp", "2"]
        for pair in NULL_MODEMS:
            for near, far in (pair, pair[::-1]):
                os.mkfifo(self.directory / f"{near}.in")
                (self.directory / f"{far}.out").symlink_to(f"{near}.in")
                arguments += ["-chardev", f"pipe,id={near},path={self.directory / near}"]
        for port in ("ttyS1", "ttyS2", "ttyS3"):
            arguments += ["-serial", f"chardev:{port}"]
        return [*arguments, "-device", usb, "-device", USB_ADAPTER]

    def plug(self) -> None:
        # What was sent to an unplugged adapter is gone.
        fifo = os.open(self.directory / "usb.in", os.O_RDONLY | os.O_NONBLOCK)
        with contextlib.suppress(BlockingIOError):
            os.read(fifo, 1 << 20)
        os.close(fifo)
        self.command(f"device_add {USB_ADAPTER}")

    def command(self, text: str) -> None:
        with contextlib.suppress(BlockingIOError):
            self.monitor.recv(1 << 20, socket.MSG_DONTWAIT)
        self.monitor.sendall(f"{text}\n".encode())

    def readline(self, timeout: float) -> str | None:
        """The guest's next line, or None when it has stopped. Serves vm-usb and breaks."""
        assert self.qemu.stdout
        while True:
            while b"\n" not in self.pending:
                if not select.select([self.qemu.stdout], [], [], timeout)[0]:
                    raise Hang(f"hang: no output for {timeout:g} s")
                data = self.qemu.stdout.read(65536)
                if not data and not self.pending:
                    return None
                self.pending += data or b"\n"
            raw, self.pending = self.pending.split(b"\n", 1)
            line = raw.decode(errors="backslashreplace").rstrip("\r")
            if line == "@@plug":
                self.plug()
            elif line == "@@unplug":
                self.command("device_del adapter")
            elif line == "@@break":
                self.command("chardev-send-break ttyS1")
            else:
                return line

    def kernel_trouble(self, until: str | None = None) -> list[str]:
        """Read on in the kernel's log, and return it from its first warning, if any."""
        with self.log.open("rb") as log:
            log.seek(self.log_position)
            text = log.read()
        if until:
            text = b"".join(text.partition(until.encode())[:2])
        self.log_position += len(text)
        lines = text.decode(errors="backslashreplace").splitlines()
        return next((lines[i:] for i, line in enumerate(lines) if KERNEL_TROUBLE.search(line)), [])

    def relay(self, timeout: float) -> int:
        """Print the guest's output until its job ends, and return the job's status."""
        while (line := self.readline(timeout)) is not None:
            text, ended, status = line.partition("@@exit ")
            if text or not ended:
                print(text, flush=True)
            if ended:
                break
        if trouble := self.kernel_trouble():
            raise Error("\n".join([f"the kernel complained; see {self.log}", *trouble[:60]]))
        if line is None:
            raise Error(f"the guest stopped early; see {self.log}")
        return int(status)

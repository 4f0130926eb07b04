"""Stands in for MicroPython's `machine`: pins, SPI and I2C."""

from __future__ import annotations

import contextlib
import errno
from typing import Any, Hashable, Iterable, NoReturn

from .._host import SpiSettings, current, pin_id
from . import board as pin_names
from .clock import sleep_ms, sleep_us


class Pin:
    IN, OUT, OPEN_DRAIN, ALT = 0, 1, 2, 3
    PULL_UP, PULL_DOWN = 1, 2
    IRQ_FALLING, IRQ_RISING = 4, 8
    board = cpu = pin_names

    def __init__(self, id: Any, mode: int = -1, pull: int | None = -1, **options: Any) -> None:
        self._id: Hashable = id._id if isinstance(id, Pin) else pin_id(id)
        self.init(mode, pull, **options)

    def init(
        self, mode: int = -1, pull: int | None = -1, *, value: Any = None, **options: Any
    ) -> None:
        """Changes only the settings that are given. Options such as `drive` are ignored."""
        changes = {}
        if mode not in (-1, None):
            current().claim(self._id)
            changes["output"] = mode in (Pin.OUT, Pin.OPEN_DRAIN)
            changes["open_drain"] = mode == Pin.OPEN_DRAIN
        if pull != -1:
            changes["pull_up"] = pull == Pin.PULL_UP
        if value is not None:
            changes["value"] = bool(value)
        if changes:
            current().set(self._id, **changes)

    def value(self, x: Any = None) -> int | None:
        if x is None:
            return int(current().read(self._id))
        current().set(self._id, value=bool(x))
        return None

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)

    high, low = on, off

    def toggle(self) -> None:
        self.value(not current().state(self._id).value)

    def irq(self, *arguments: Any, **options: Any) -> None:
        """Accepts an interrupt handler but never calls it, since interrupts are not simulated."""

    def __repr__(self) -> str:
        return f"Pin({self._id!r})"


def _id_of(pin: Any) -> Hashable:
    return None if pin is None else Pin(pin)._id


class SPI:
    """An SPI controller. It is connected to the panel unless `sck` names a pin other than CLK's."""

    MSB, LSB = 0, 1

    def __init__(self, id: Any = None, baudrate: int = 1_000_000, **options: Any) -> None:
        self._options: dict[str, Any] = {"polarity": 0, "phase": 0, "firstbit": SPI.MSB, "bits": 8}
        self.init(baudrate, **options)

    def init(self, baudrate: int | None = None, **options: Any) -> None:
        self._options.update(options)
        if baudrate is not None:
            self._baudrate = int(baudrate)
        if self._options["bits"] != 8:
            raise ValueError("the stand-in for SPI supports only 8-bit words")
        # The controller takes over its pins, so any earlier GPIO configuration no longer applies.
        for role in ("sck", "mosi", "miso"):
            if options.get(role) is not None:
                Pin(options[role], Pin.IN)

    def deinit(self) -> None:
        """Does nothing, because the stand-in holds no resources."""

    def write(self, buf: Iterable[int]) -> None:
        self._transfer(buf)

    def read(self, nbytes: int, write: int = 0) -> bytes:
        return self._transfer([write] * nbytes)

    def readinto(self, buf: bytearray, write: int = 0) -> None:
        buf[:] = self.read(len(buf), write)

    def write_readinto(self, write_buf: bytes, read_buf: bytearray) -> None:
        if len(write_buf) != len(read_buf):
            raise ValueError("buffers must be the same length")
        read_buf[:] = self._transfer(write_buf)

    def _transfer(self, data: Iterable[int]) -> bytes:
        host, options = current(), self._options
        sck, mosi, miso = (_id_of(options.get(role)) for role in ("sck", "mosi", "miso"))
        wiring = host.wiring
        if not wiring.has_bus(sck, mosi):
            return b"\xff" * len(bytes(data))
        if wiring.listener != "miso" and miso not in (None, wiring.listener, wiring.data):
            raise ValueError(f"the bus reads pin {miso}, but the Panel's miso is {wiring.listener}")
        mode = 2 * options["polarity"] + options["phase"]
        lsb_first = options["firstbit"] == SPI.LSB
        return host.transfer(data, SpiSettings(self._baudrate, mode, lsb_first))


class SoftSPI(SPI):
    def __init__(self, baudrate: int = 500_000, **options: Any) -> None:
        super().__init__(None, baudrate, **options)


class I2C:
    """An I2C controller. It reaches a two-wire chip unless `scl` names a pin other than CLK's."""

    def __init__(self, id: Any = None, **options: Any) -> None:
        self.init(**options)

    def init(self, scl: Any = None, sda: Any = None, freq: int = 400_000, **options: Any) -> None:
        self._pins = (_id_of(scl), _id_of(sda))
        self._hertz = int(freq)
        for pin in (scl, sda):
            if pin is not None:
                Pin(pin, Pin.IN)
        current().claim("i2c")

    def scan(self) -> list[int]:
        found = []
        for address in range(0x08, 0x78):
            with contextlib.suppress(OSError):
                self.writeto(address, b"")
                found.append(address)
        return found

    def writeto(self, addr: int, buf: Iterable[int] | str, stop: bool = True) -> int:
        """Returns the number of bytes that were acknowledged."""
        self._begin(addr << 1)
        count = 0
        for byte in buf.encode() if isinstance(buf, str) else bytes(buf):
            if not self._call(f"write? {byte:02X}"):
                break
            count += 1
        if stop:
            self._call("stop")
        return count

    def readfrom(self, addr: int, nbytes: int, stop: bool = True) -> bytes:
        self._begin(addr << 1 | 1)
        data = bytes(self._call("read? ack" if left else "read? nack")
                     for left in reversed(range(nbytes)))
        if stop:
            self._call("stop")
        return data

    def readfrom_into(self, addr: int, buf: bytearray, stop: bool = True) -> None:
        buf[:] = self.readfrom(addr, len(buf), stop)

    def writeto_mem(self, addr: int, memaddr: int, buf: Iterable[int]) -> None:
        self.writeto(addr, [memaddr, *buf])

    def _begin(self, first_byte: int) -> None:
        wiring = current().wiring
        if not wiring.strobes and wiring.has_bus(*self._pins):
            self._call("start")
            if self._call(f"write? {first_byte:02X}"):
                return
            self._call("stop")
        raise OSError(errno.ENODEV, f"no device has the I2C address {first_byte >> 1:#04x}")

    def _call(self, request: str) -> Any:
        return current().i2c_call(request, self._hertz)


class SoftI2C(I2C):
    def __init__(self, scl: Any, sda: Any, **options: Any) -> None:
        super().__init__(scl=scl, sda=sda, **options)


def idle() -> None:
    """Sleeps until the next whole millisecond, when a real board's tick interrupt would come."""
    sleep_us(1000 - current().now_ns // 1000 % 1000)


lightsleep = sleep_ms


def freq(hertz: int | None = None) -> int | None:
    """Returns a fixed frequency, and ignores a new one. Use pin_call_ns to set the speed."""
    return 125_000_000 if hertz is None else None


def disable_irq() -> int:
    return 0


def enable_irq(state: int = 0) -> None:
    """Does nothing, because interrupts are not simulated."""


def __getattr__(name: str) -> Any:
    """Lets a driver import an unsupported class such as ADC. Creating an instance then fails."""
    if name.startswith("_"):
        raise AttributeError(name)

    def refuse(*arguments: Any, **options: Any) -> NoReturn:
        raise NotImplementedError(f"tm16xx has no stand-in for machine.{name}; mock it in the test")

    return type(name, (), {"__init__": refuse})

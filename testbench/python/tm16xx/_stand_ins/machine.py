"""Stands in for MicroPython's `machine`: pins and SPI."""

from __future__ import annotations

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
        """What is left out stays as it is. Options such as `drive` have no effect."""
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
        """The handler is never called, since nothing here makes an edge on an input by itself."""

    def __repr__(self) -> str:
        return f"Pin({self._id!r})"


class SPI:
    """It reaches the panel unless `sck` is given and is some other pin."""

    MSB, LSB = 0, 1

    def __init__(self, id: Any = None, baudrate: int = 1_000_000, **options: Any) -> None:
        self._options: dict[str, Any] = {"polarity": 0, "phase": 0, "firstbit": SPI.MSB, "bits": 8}
        self.init(baudrate, **options)

    def init(self, baudrate: int | None = None, **options: Any) -> None:
        self._options.update(options)
        if baudrate is not None:
            self._baudrate = int(baudrate)
        if self._options["bits"] != 8:
            raise ValueError("the stand-in for SPI has only 8 bits")
        # The controller takes its pins over, whatever they were set to.
        for role in ("sck", "mosi", "miso"):
            if options.get(role) is not None:
                Pin(options[role], Pin.IN)

    def deinit(self) -> None:
        """There is nothing to release."""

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
        sck = options.get("sck")
        if sck is not None and host.wiring.clock not in (Pin(sck)._id, "clk"):
            return b"\xff" * len(bytes(data))
        mode = 2 * options["polarity"] + options["phase"]
        lsb_first = options["firstbit"] == SPI.LSB
        return host.transfer(data, SpiSettings(self._baudrate, mode, lsb_first))


class SoftSPI(SPI):
    def __init__(self, baudrate: int = 500_000, **options: Any) -> None:
        super().__init__(None, baudrate, **options)


def idle() -> None:
    """Waits for the next tick of a millisecond."""
    sleep_us(1000 - current().now_ns // 1000 % 1000)


lightsleep = sleep_ms


def disable_irq() -> int:
    return 0


def enable_irq(state: int = 0) -> None:
    """There are no interrupts."""


def __getattr__(name: str) -> Any:
    """Lets a driver import a class such as I2C, which fails only if it is used."""
    if name.startswith("_"):
        raise AttributeError(name)

    def refuse(*arguments: Any, **options: Any) -> NoReturn:
        raise NotImplementedError(f"tm16xx has no stand-in for machine.{name}; mock it in the test")

    return type(name, (), {"__init__": refuse})

"""Stands in for CircuitPython's `busio`, using the SPI and I2C stand-ins of `machine`."""

from __future__ import annotations

from typing import Any, TypeVar

from . import machine

_Self = TypeVar("_Self")


class _Bus:
    """The common part of SPI and I2C. Only the driver uses the bus, so try_lock() never fails."""

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()

    def try_lock(self) -> bool:
        return True

    def unlock(self) -> None:
        """Does nothing, because the stand-in holds no resources."""

    def deinit(self) -> None:
        """Does nothing, because the stand-in holds no resources."""


class SPI(_Bus):
    def __init__(
        self, clock: Any, MOSI: Any = None, MISO: Any = None, half_duplex: bool = False
    ) -> None:
        self._bus = machine.SoftSPI(250_000, sck=clock, mosi=MOSI, miso=MISO)

    def configure(
        self, *, baudrate: int = 100_000, polarity: int = 0, phase: int = 0, bits: int = 8
    ) -> None:
        self._bus.init(baudrate, polarity=polarity, phase=phase, bits=bits)

    def write(self, buffer: bytes, *, start: int = 0, end: int | None = None) -> None:
        self._bus.write(buffer[start:end])

    def readinto(
        self, buffer: bytearray, *, start: int = 0, end: int | None = None, write_value: int = 0
    ) -> None:
        buffer[start:end] = self._bus.read(len(buffer[start:end]), write_value)

    def write_readinto(self, out_buffer: bytes, in_buffer: bytearray) -> None:
        self._bus.write_readinto(out_buffer, in_buffer)


class I2C(_Bus):
    def __init__(self, scl: Any, sda: Any, *, frequency: int = 100_000, timeout: int = 0) -> None:
        self._bus = machine.SoftI2C(scl, sda, freq=frequency)

    def scan(self) -> list[int]:
        return self._bus.scan()

    def writeto(
        self, address: int, buffer: bytes, *, start: int = 0, end: int | None = None
    ) -> None:
        self._bus.writeto(address, buffer[start:end])

    def readfrom_into(
        self, address: int, buffer: bytearray, *, start: int = 0, end: int | None = None
    ) -> None:
        buffer[start:end] = self._bus.readfrom(address, len(buffer[start:end]))

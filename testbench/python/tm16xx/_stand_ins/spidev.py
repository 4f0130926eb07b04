"""Stands in for `spidev`, with which Linux programs use an SPI controller."""

from __future__ import annotations

from typing import Iterable

from .._host import SpiSettings, current


class SpiDev:
    """An SPI device whose chip select drives STB, unless the driver made the STB pin an output.

    If the Panel has several STB pins, device 0 drives the first, device 1 the second, and so on.
    """

    def __init__(self, bus: int | None = None, device: int | None = None) -> None:
        self.max_speed_hz = 500_000
        self.mode = 0
        self.bits_per_word = 8
        self.lsbfirst = False
        self.threewire = False
        self.cshigh = False
        self.no_cs = False
        self._device: int | None = None
        if bus is not None and device is not None:
            self.open(bus, device)

    def __enter__(self) -> SpiDev:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def open(self, bus: int, device: int) -> None:
        strobes = current().wiring.strobes
        if len(strobes) != 1 and device >= len(strobes):
            raise FileNotFoundError(f"the Panel has no module for /dev/spidev{bus}.{device}")
        self._device = device
        current().claim(strobes[device % len(strobes)])

    def close(self) -> None:
        self._device = None

    def xfer2(
        self, values: Iterable[int], speed_hz: int = 0, delay_usecs: int = 0, bits_per_word: int = 0
    ) -> list[int]:
        if self._device is None:
            raise OSError("the SPI device is not open")
        if (bits_per_word or self.bits_per_word) != 8:
            raise ValueError("the stand-in for spidev supports only 8-bit words")
        host = current()
        strobe = host.wiring.strobes[self._device % len(host.wiring.strobes)]
        selects = not host.state(strobe).output and not self.no_cs
        settings = SpiSettings(int(speed_hz or self.max_speed_hz), self.mode & 3, self.lsbfirst)
        if selects:
            host.set(strobe, output=True, value=self.cshigh)
        received = host.transfer((value & 0xFF for value in values), settings)
        if delay_usecs:
            host.sleep(1000 * delay_usecs)
        if selects:
            host.set(strobe, output=False, pull_up=True)
        return list(received)

    xfer = xfer3 = xfer2

    def writebytes(self, values: Iterable[int]) -> None:
        self.xfer2(values)

    writebytes2 = writebytes

    def readbytes(self, count: int) -> list[int]:
        return self.xfer2([0] * count)

"""A small MicroPython driver for the LED&KEY module, which has a TM1638."""

import time

from machine import Pin

NUMERALS = b"\x3f\x06\x5b\x4f\x66\x6d\x7d\x07\x7f\x6f"


class LedAndKey:
    def __init__(self, stb: int, clk: int, dio: int) -> None:
        self._stb = Pin(stb, Pin.OUT, value=1)
        self._clk = Pin(clk, Pin.OUT, value=1)
        self._dio = Pin(dio, Pin.OUT, value=1)
        self.show("")  # The display RAM is undefined at power-on, so it is cleared first.
        self._send(0x8F)

    def show(self, numerals: str, leds: int = 0) -> None:
        """Shows up to eight numerals from the left. Bit 0 of `leds` lights LED1."""
        ram = bytearray(16)
        for place in range(8):
            ram[2 * place] = NUMERALS[int(numerals[place])] if place < len(numerals) else 0
            ram[2 * place + 1] = leds >> place & 1
        self._send(0x40)
        self._send(0xC0, *ram)

    def keys(self) -> int:
        """Returns a bit mask of the pressed keys. Bit 0 is S1."""
        self._stb(0)
        self._write(0x42)
        self._dio.init(Pin.IN, Pin.PULL_UP)
        time.sleep_us(2)
        held = 0
        for index in range(4):
            byte = self._read()
            held |= (byte & 0x11) << index
        self._stb(1)
        self._dio.init(Pin.OUT)
        return held

    def _send(self, *data: int) -> None:
        self._stb(0)
        for byte in data:
            self._write(byte)
        self._stb(1)

    def _write(self, byte: int) -> None:
        for bit in range(8):
            self._clk(0)
            self._dio(byte >> bit & 1)
            self._clk(1)

    def _read(self) -> int:
        byte = 0
        for bit in range(8):
            self._clk(0)
            self._clk(1)
            if self._dio():
                byte |= 1 << bit
        return byte

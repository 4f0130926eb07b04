#!/usr/bin/env python3
"""Prints an SVG timing diagram of a write and a key read on a TM1628.

Usage: scripts/pictures-timing.py PATH_OF_TM16SIM >timing.svg

Every edge, byte and time in the diagram comes from a run of tm16sim.
"""

import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from html import escape
from pathlib import Path

SCENARIO = """
send 8F
press K1/KS2
wait 30ms
send C0 5B
read 1
wait 5us
"""

# The layout, in pixels.
WIDTH = 900
ROW_HEIGHT = 310
LEFT = 90
PIXELS_PER_NS = 0.042
WAVE_HEIGHT = 24
WAVE_TOP = {"STB": 62, "CLK": 102, "DIO": 142}
BITS_TOP, BYTES_TOP, DRIVER_TOP, AXIS_TOP = 174, 200, 232, 272

LEAD_NS = 500  # The idle time that is drawn before and after a transaction.
INK, FAINT, HOST, CHIP, WAIT = "#1f2328", "#c8d1da", "#d6eaff", "#ffe2bf", "#fff3a8"

# The changes of one wire, each as its time in nanoseconds and its new logic level.
Changes = list[tuple[int, bool]]


@dataclass
class Transaction:
    """One line of the file that `tm16sim --frames` writes."""

    start_ns: int
    end_ns: int
    written: list[int]
    read: list[int]
    keys: list[str]


def parse_vcd(vcd: str) -> dict[str, Changes]:
    """Returns the changes of STB, CLK and DIO."""
    names: dict[str, str] = {}
    wires: dict[str, Changes] = {name: [] for name in WAVE_TOP}
    now = 0
    for line in vcd.splitlines():
        words = line.split()
        if line.startswith("$var") and words[4] in wires:
            names[words[3]] = words[4]
        elif line.startswith("#"):
            now = int(line[1:])
        elif line[1:] in names:
            wires[names[line[1:]]].append((now, line[0] != "0"))
    return wires


def simulate(tm16sim: str) -> tuple[dict[str, Changes], list[Transaction]]:
    """Runs the scenario, and returns its wires and its transactions."""
    with tempfile.TemporaryDirectory() as folder:
        vcd = Path(folder) / "timing.vcd"
        command = [tm16sim, "script", "-", "--vcd", str(vcd), "--frames", "-",
                   "--rule", "unwritten-ram-shown=off", "--fail-on", "warning"]
        lines = subprocess.check_output(command, input=SCENARIO, text=True).splitlines()
        return parse_vcd(vcd.read_text()), [
            Transaction(each["start_ns"], each["end_ns"], each["written"], each["read"],
                        each.get("keys", []))
            for each in map(json.loads, lines)
        ]


def text(x: float, y: float, words: str, anchor: str = "middle", weight: str = "normal") -> str:
    return (f'<text x="{x:.1f}" y="{y}" text-anchor="{anchor}" font-weight="{weight}">'
            f"{escape(words)}</text>")


def box(left: float, right: float, top: int, height: int, fill: str) -> str:
    return (f'<rect x="{left:.1f}" y="{top}" width="{right - left:.1f}" height="{height}" '
            f'fill="{fill}" stroke="{FAINT}"/>')


class Row:
    """Draws one transaction. Each drawing method returns a list of SVG elements."""

    def __init__(self, wires: dict[str, Changes], transaction: Transaction) -> None:
        self.wires = wires
        self.transaction = transaction
        clock = [change for change in wires["CLK"]
                 if transaction.start_ns < change[0] < transaction.end_ns]
        self.rises = [time for time, high in clock if high]
        self.falls = [time for time, high in clock if not high]

    def x(self, time_ns: int) -> float:
        return LEFT + (time_ns - self.transaction.start_ns + LEAD_NS) * PIXELS_PER_NS

    def is_high(self, wire: str, time_ns: int) -> bool:
        return [high for time, high in self.wires[wire] if time <= time_ns][-1]

    def band(self, start_ns: int, end_ns: int, top: int, fill: str, label: str) -> list[str]:
        left, right = self.x(start_ns), self.x(end_ns)
        return [box(left, right, top, 24, fill), text((left + right) / 2, top + 17, label)]

    def wave(self, wire: str) -> list[str]:
        first, last = self.transaction.start_ns - LEAD_NS, self.transaction.end_ns + LEAD_NS
        y_of = {True: WAVE_TOP[wire], False: WAVE_TOP[wire] + WAVE_HEIGHT}
        path = f"M{self.x(first):.1f} {y_of[self.is_high(wire, first)]}"
        for time, high in self.wires[wire]:
            if first < time < last:
                path += f"H{self.x(time):.1f}V{y_of[high]}"
        return [text(LEFT - 10, WAVE_TOP[wire] + 17, wire, "end", "bold"),
                f'<path d="{path}H{self.x(last):.1f}" fill="none" stroke="{INK}" '
                'stroke-width="1.8"/>']

    def bits(self) -> list[str]:
        shapes = [text(LEFT - 10, BITS_TOP + 15, "Bits", "end")]
        for rise in self.rises:
            x = self.x(rise)
            shapes += [f'<path d="M{x:.1f} {WAVE_TOP["CLK"]}V{BITS_TOP}" stroke="#8c959f" '
                       'stroke-dasharray="2 3"/>',
                       text(x, BITS_TOP + 15, str(int(self.is_high("DIO", rise))))]
        return shapes

    def byte_values(self, meanings: list[str]) -> list[str]:
        shapes = [text(LEFT - 10, BYTES_TOP + 17, "Bytes", "end")]
        values = self.transaction.written + self.transaction.read
        half_period = self.rises[0] - self.falls[0]
        for index, (value, meaning) in enumerate(zip(values, meanings, strict=True)):
            shapes += self.band(self.falls[8 * index], self.rises[8 * index + 7] + half_period,
                                BYTES_TOP, "#f6f8fa", f"0x{value:02X}: {meaning}")
        return shapes

    def drivers(self) -> list[str]:
        """Shows who drives DIO. In a read, it also marks the wait before the chip's first bit."""
        shapes = [text(LEFT - 10, DRIVER_TOP + 17, "Driver", "end")]
        start, end = self.transaction.start_ns, self.transaction.end_ns
        if not self.transaction.read:
            return shapes + self.band(start, end, DRIVER_TOP, HOST, "The host drives DIO.")
        host_bits = 8 * len(self.transaction.written)
        wait_start, wait_end = self.rises[host_bits - 1], self.falls[host_bits]
        wait_us = (wait_end - wait_start) / 1000
        left, right = self.x(wait_start), self.x(wait_end)
        return [
            *shapes,
            box(left, right, WAVE_TOP["STB"] - 6, BITS_TOP - WAVE_TOP["STB"] + 4, WAIT),
            text((left + right) / 2, WAVE_TOP["STB"] - 12,
                 f"The host waits {wait_us:g} µs (tWAIT) after the command."),
            *self.band(start, wait_end, DRIVER_TOP, HOST, "The host drives DIO."),
            *self.band(wait_end, end, DRIVER_TOP, CHIP, "The chip drives DIO (open-drain)."),
        ]

    def axis(self) -> list[str]:
        shapes = []
        for time in range(self.transaction.start_ns, self.transaction.end_ns + 1, 4000):
            shapes += [f'<path d="M{self.x(time):.1f} {AXIS_TOP - 10}v8" stroke="{INK}"/>',
                       text(self.x(time), AXIS_TOP + 13,
                            f"{(time - self.transaction.start_ns) // 1000} µs")]
        return shapes

    def draw(self, top: int, title: str, meanings: list[str]) -> list[str]:
        waves = [shape for wire in WAVE_TOP for shape in self.wave(wire)]
        return [f'<g transform="translate(0 {top})">', text(16, 26, title, "start", "bold"),
                *self.drivers(), *self.bits(), *self.byte_values(meanings), *waves, *self.axis(),
                "</g>"]


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    wires, (_, write, read) = simulate(sys.argv[1])
    height = 2 * ROW_HEIGHT + 26
    print("\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" '
        f'viewBox="0 0 {WIDTH} {height}" font-family="Helvetica, Arial, sans-serif" '
        f'font-size="14" fill="{INK}">',
        "<title>A write and a key read on a TM1628</title>",
        # The opaque background keeps the diagram readable on a dark page.
        f'<rect width="{WIDTH}" height="{height}" rx="8" fill="#fff"/>',
        *Row(wires, write).draw(0, "A write to the display RAM",
                                ["set the address to 0", "the segments of the digit 2"]),
        *Row(wires, read).draw(ROW_HEIGHT, "A read of the first key byte",
                               ["read the keys", f"the key {read.keys[0]} is pressed"]),
        text(16, height - 14, "Each bit is sampled on the rising edge of CLK (dotted lines). "
             "The least significant bit of a byte comes first.", "start"),
        "</svg>",
    ]))


if __name__ == "__main__":
    main()

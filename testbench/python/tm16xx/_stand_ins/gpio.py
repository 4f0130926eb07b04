"""Stands in for `RPi.GPIO`. The Panel must number its pins as the driver does (BCM or BOARD)."""

from __future__ import annotations

from typing import Any, Sequence, Union

from .._host import Host, current

VERSION = "0.7.1"
RPI_REVISION = 3
LOW, HIGH = 0, 1
OUT, IN = 0, 1
BOARD, BCM = 10, 11
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
RISING, FALLING, BOTH = 31, 32, 33

Channels = Union[int, Sequence[int]]

_used: set[int] = set()


def _each(channels: Channels) -> Sequence[int]:
    return [channels] if isinstance(channels, int) else channels


def setwarnings(enabled: bool) -> None:
    """Does nothing, because the stand-in issues no warnings."""


def setmode(mode: int) -> None:
    if mode not in (BOARD, BCM):
        raise ValueError("the mode has to be GPIO.BOARD or GPIO.BCM")
    if Host.active is not None:
        Host.active.gpio_numbering = mode


def getmode() -> int | None:
    return Host.active.gpio_numbering if Host.active else None


def setup(
    channel: Channels, direction: int, pull_up_down: int = PUD_OFF, initial: Any = None
) -> None:
    if direction not in (IN, OUT):
        raise ValueError("the direction has to be GPIO.IN or GPIO.OUT")
    changes = {"output": direction == OUT, "open_drain": False, "pull_up": pull_up_down == PUD_UP}
    if initial not in (None, -1):
        changes["value"] = bool(initial)
    for each in _each(channel):
        _used.add(each)
        current().claim(each)
        current().set(each, **changes)


def output(channel: Channels, value: Any) -> None:
    channels = _each(channel)
    values = value if isinstance(value, (list, tuple)) else [value] * len(channels)
    if len(values) != len(channels):
        raise RuntimeError("the numbers of channels and of values differ")
    for each, level in zip(channels, values):
        if not current().state(each).output:
            raise RuntimeError(f"the GPIO channel {each} has not been set up as an output")
        current().set(each, value=bool(level))


def input(channel: int) -> int:
    return int(current().read(channel))


def gpio_function(channel: int) -> int:
    return OUT if current().state(channel).output else IN


def cleanup(channel: Channels | None = None) -> None:
    """Makes pins inputs again. It does nothing without a Panel, since drivers call it at exit."""
    if Host.active is not None:
        for each in sorted(_used) if channel is None else _each(channel):
            setup(each, IN)
        if channel is None:
            Host.active.gpio_numbering = None

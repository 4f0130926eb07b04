"""Provides the stand-ins: modules that replace the hardware modules of a driver's real board."""

from __future__ import annotations

import builtins
import contextlib
import importlib.util
import sys
import time
from types import ModuleType
from typing import Any, Iterator, MutableMapping

from . import board, busio, clock, digitalio, gpio, machine, micropython, spidev


def _module(name: str, **members: object) -> ModuleType:
    module = ModuleType(name)
    vars(module).update(members)
    return module


# MicroPython also has these standard modules under names such as "ustruct".
_ALSO_WITH_A_U = "array binascii collections errno io json os random re struct sys".split()

_MODULES = {
    "machine": machine,
    "micropython": micropython,
    "utime": _module("utime", **{**vars(time), **clock.FUNCTIONS, "__name__": "utime"}),
    **{"u" + name: importlib.import_module(name) for name in _ALSO_WITH_A_U},
    "busio": busio,
    "digitalio": digitalio,
    "board": board,
    "microcontroller": _module("microcontroller", delay_us=clock.sleep_us, pin=board, Pin=str),
    "RPi": _module("RPi", GPIO=gpio, __path__=[]),
    "RPi.GPIO": gpio,
    "spidev": spidev,
}


def _has_own_board_module() -> bool:
    """Returns whether the user's project has its own module called "board".

    Adafruit Blinka's module of that name does not count, because it is an installed package.
    """
    try:
        spec = importlib.util.find_spec("board")
    except ValueError:
        return False
    return spec is not None and spec.origin is not None and "-packages" not in spec.origin


@contextlib.contextmanager
def _replaced(place: MutableMapping[str, Any], members: dict[str, Any]) -> Iterator[None]:
    earlier = {name: place[name] for name in members if name in place}
    place.update(members)
    try:
        yield
    finally:
        for name in members:
            place.pop(name, None)
        place.update(earlier)


@contextlib.contextmanager
def installed() -> Iterator[None]:
    """Installs the stand-ins, and restores the original modules and functions afterwards."""
    modules = dict(_MODULES)
    if _has_own_board_module():
        del modules["board"]
    # MicroPython's compiler knows these two names without an import.
    keywords = {"const": micropython.const, "micropython": micropython}
    with _replaced(sys.modules, modules), _replaced(vars(builtins), keywords):
        with _replaced(vars(time), clock.FUNCTIONS), clock.simulated_in_this_thread():
            yield

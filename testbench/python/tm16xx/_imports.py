"""Carries over to later Panels what a module did to the pins while it was imported.

Python runs a module's top level only once, but each Panel starts with a new chip and with pins
that nobody has set up. So those calls are recorded, and are made again when a later Panel sees the
first use of such a pin.
"""

from __future__ import annotations

import sys
from types import FrameType
from typing import Any, Callable, Hashable, Iterator

Call = Callable[[Any], object]

# A module with more calls than this runs its main loop at the top level, and is not setting up.
_MAX_CALLS = 100_000


class _Setup:
    def __init__(self) -> None:
        self.modules: set[str] = set()
        self.pins: set[Hashable] = set()
        self.calls: list[Call] = []


# The key is the outermost module of an import.
_setups: dict[str, _Setup] = {}


def _stack() -> Iterator[FrameType]:
    frame: FrameType | None = sys._getframe(1)
    while frame is not None:
        yield frame
        frame = frame.f_back


def _module_of(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__"))


class Recorder:
    """The record of one Panel."""

    def __init__(self) -> None:
        self._known_modules = set(sys.modules)
        self._own: dict[str, _Setup] = {}
        self._replayed: set[str] = set()

    def record(self, pin: Hashable, call: Call) -> None:
        """Keeps the call if it comes from the top level of a module that is being imported."""
        importing = [
            _module_of(frame)
            for frame in _stack()
            if frame.f_code.co_name == "<module>" and _module_of(frame) not in self._known_modules
        ]
        if importing:
            name = importing[-1]
            if name not in self._own:
                _setups.pop(name, None)
                self._own[name] = _setups[name] = _Setup()
            setup = self._own[name]
            setup.modules.update(importing)
            setup.pins.add(pin)
            if len(setup.calls) < _MAX_CALLS:
                setup.calls.append(call)

    def earlier_calls(self, pin: Hashable) -> list[Call]:
        """Returns, only once, the calls of an import that set this pin up under another Panel."""
        names = [
            name
            for name, setup in _setups.items()
            if pin in setup.pins and name in sys.modules and name not in self._own
        ]
        if not names or self._replayed.intersection(names):
            return []
        # Several programs may use the same pins. The one that is calling counts, or else the last.
        callers = {_module_of(frame) for frame in _stack()}
        name = max(reversed(names), key=lambda each: bool(_setups[each].modules & callers))
        self._replayed.add(name)
        return _setups[name].calls

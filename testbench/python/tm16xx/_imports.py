"""Replays, for later Panels, the pin calls that a module made while it was being imported.

Python runs a module's top level only once, but each Panel starts with a new chip and unconfigured
pins. The top level's calls are therefore recorded. When the driver first uses one of the same pins
under a later Panel, the calls are replayed.
"""

from __future__ import annotations

import sys
from types import FrameType
from typing import Any, Callable, Hashable, Iterator

Call = Callable[[Any], object]

# An import that makes more calls than this is running a main loop. Further calls are not recorded.
_MAX_CALLS = 100_000


class _Setup:
    def __init__(self) -> None:
        self.modules: set[str] = set()
        self.pins: set[Hashable] = set()
        self.calls: list[Call] = []


# The recorded calls of each import, keyed by the name of the outermost module being imported.
_setups: dict[str, _Setup] = {}


def _stack() -> Iterator[FrameType]:
    frame: FrameType | None = sys._getframe(1)
    while frame is not None:
        yield frame
        frame = frame.f_back


def _module_of(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__"))


class Recorder:
    """Records the calls that imports make under one Panel, and finds earlier calls to replay."""

    def __init__(self) -> None:
        self._known_modules = set(sys.modules)
        self._own: dict[str, _Setup] = {}
        self._replayed: set[str] = set()

    def record(self, pin: Hashable, call: Call) -> None:
        """Records the call if it comes from the top level of a module that is being imported."""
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
        """Returns the calls of an import that set this pin up under an earlier Panel.

        The calls of each import are returned only once per Panel.
        """
        names = [
            name
            for name, setup in _setups.items()
            if pin in setup.pins and name in sys.modules and name not in self._own
        ]
        if not names or self._replayed.intersection(names):
            return []
        # Several imports may have used the pin. The import whose code is running now is preferred,
        # and otherwise the most recent import is used.
        callers = {_module_of(frame) for frame in _stack()}
        name = max(reversed(names), key=lambda each: bool(_setups[each].modules & callers))
        self._replayed.add(name)
        return _setups[name].calls

"""Provides versions of the `time` functions, including MicroPython's, that use simulated time.

After `from time import sleep`, a driver keeps our `sleep` even when the Panel has ended. The
standard functions therefore decide on every call whether to use simulated time or real time.
"""

from __future__ import annotations

import contextlib
import sys
import threading
import time
from typing import Any, Callable, Iterator

from .._host import Host, current

_TICKS_PERIOD = 1 << 30

# These packages wait for real events, and would hang if they saw the simulated clock.
_REAL_TIME_PACKAGES = frozenset(
    "asyncio concurrent multiprocessing queue selectors socket subprocess threading".split()
)

_real_sleep = time.sleep
_real_time_ns = time.time_ns
_thread: int | None = None
_epoch_ns = 0


@contextlib.contextmanager
def simulated_in_this_thread() -> Iterator[None]:
    global _thread, _epoch_ns
    _thread, _epoch_ns = threading.get_ident(), _real_time_ns()
    try:
        yield
    finally:
        _thread = None


def _host_of_caller() -> Host | None:
    """Returns the host whose simulated time the calling code should see, or None for real time."""
    package = str(sys._getframe(2).f_globals.get("__name__")).partition(".")[0]
    if threading.get_ident() != _thread or package in _REAL_TIME_PACKAGES:
        return None
    return Host.active


def _sleep_function(unit_ns: int) -> Callable[[float], None]:
    def sleep(length: float) -> None:
        host = _host_of_caller()
        if host is None:
            _real_sleep(length * unit_ns / 1e9)
        else:
            host.sleep(round(length * unit_ns))

    return sleep


def _clock_function(name: str) -> Callable[[], float]:
    real: Callable[[], float] = getattr(time, name)

    def read() -> float:
        host = _host_of_caller()
        if host is None:
            return real()
        now_ns = host.read_clock() + (_epoch_ns if name.startswith("time") else 0)
        return now_ns if name.endswith("_ns") else now_ns / 1e9

    return read


def _ticks_function(unit_ns: int) -> Callable[[], int]:
    return lambda: current().read_clock() // unit_ns % _TICKS_PERIOD


def ticks_add(ticks: int, delta: int) -> int:
    return (ticks + delta) % _TICKS_PERIOD


def ticks_diff(later: int, earlier: int) -> int:
    half = _TICKS_PERIOD // 2
    return (later - earlier + half) % _TICKS_PERIOD - half


sleep_ms = _sleep_function(1_000_000)
sleep_us = _sleep_function(1_000)

FUNCTIONS: dict[str, Any] = {
    "sleep": _sleep_function(1_000_000_000),
    "sleep_ms": sleep_ms,
    "sleep_us": sleep_us,
    "ticks_ms": _ticks_function(1_000_000),
    "ticks_us": _ticks_function(1_000),
    "ticks_cpu": _ticks_function(1_000),
    "ticks_add": ticks_add,
    "ticks_diff": ticks_diff,
    **{
        name + unit: _clock_function(name + unit)
        for name in ("time", "monotonic", "perf_counter")
        for unit in ("", "_ns")
    },
}

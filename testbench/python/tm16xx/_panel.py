"""Defines Panel, the class through which a test runs the simulation."""

from __future__ import annotations

import contextlib
import json
import os
import sys
import tempfile
import warnings
from types import TracebackType
from typing import Any, Hashable, Sequence, Union

from . import _stand_ins
from ._host import Host, Wiring, pin_id
from ._simulator import RunEnded, Simulator, SimulatorError

PinName = Union[int, str]


def _pin_ids(names: PinName | Sequence[PinName]) -> list[Hashable]:
    return [pin_id(name) for name in ([names] if isinstance(names, (int, str)) else names)]


def _value_of(option: str, words: Sequence[str]) -> str | None:
    """Returns the last value that a command line gives to an option, or None."""
    value = None
    for word, following in zip(words, [*words[1:], None]):
        if word == option:
            value = following
        elif word.startswith(option + "="):
            value = word[len(option) + 1:]
    return value


class Panel:
    """A simulated chip on its board, for use in a `with` statement.

    Inside the block, the hardware modules of MicroPython, CircuitPython and the Raspberry Pi are
    replaced by stand-ins that drive this panel, and the functions of `time` use simulated time.
    After the block, the properties describe the state at the end of the run.

    Args:
        options: The command-line options for `tm16sim pipe`, such as "--board", "led-and-key".
        stb: The pin that is wired to STB, or to a TC8168's EN. If several chips share CLK and DIO,
            give a list with one pin for each chip. For a two-wire chip, omit this argument.
        clk: The pin that is wired to CLK.
        dio: The pin that is wired to DIO, to DIN, or to a TC8168's DATA.
        miso: A second pin that reads DIO, or the pin that is wired to DOUT.
        k: The pins that read the K lines of a TC8168 board, starting with K1.
        pin_call_ns: The simulated time that each read or write of a pin takes, in nanoseconds.
            The timing rules are checked only if this argument is given.
    """

    def __init__(
        self,
        *options: str | os.PathLike[str],
        stb: PinName | Sequence[PinName] = "stb",
        clk: PinName = "clk",
        dio: PinName = "dio",
        miso: PinName = "miso",
        k: Sequence[PinName] = (),
        pin_call_ns: int | None = None,
    ) -> None:
        wiring = Wiring(_pin_ids(stb), pin_id(clk), pin_id(dio), pin_id(miso), _pin_ids(k))
        pins = [*wiring.strobes, wiring.clock, wiring.data, wiring.listener, *wiring.key_lines]
        if len(set(pins)) != len(pins):
            raise ValueError("each signal needs a pin of its own")
        if pin_call_ns is not None and pin_call_ns < 0:
            raise ValueError("pin_call_ns cannot be negative")
        self._options = [os.fspath(option) for option in options]
        self._wiring = wiring
        self._pin_call_ns = None if pin_call_ns is None else round(pin_call_ns)
        self._host: Host | None = None
        self._final_report: dict[str, Any] | None = None
        self._cleanup = contextlib.ExitStack()

    def __enter__(self) -> Panel:
        if Host.active is not None:
            raise RuntimeError("another Panel is active; for several modules, give stb a list")
        with contextlib.ExitStack() as cleanup:
            options = [
                "--modules", str(len(self._wiring.strobes)),
                "--pacing", "untimed" if self._pin_call_ns is None else "host",
                *self._options,
            ]
            report = _value_of("--json", options)
            if report is None:
                folder = cleanup.enter_context(tempfile.TemporaryDirectory(prefix="tm16xx-"))
                report = os.path.join(folder, "report.json")
                options += ["--json", report]
            self._report_path = os.path.abspath(report)
            self._simulator = Simulator(options)
            cleanup.callback(self._simulator.finish)

            # Waiting for an answer makes a wrong option fail here, and not at some later call.
            wiring = self._wiring
            if len(self._simulator.ask(["0 wires?\n"])[0]) == 2:
                if wiring.strobes != ["stb"]:
                    raise ValueError("this chip has two wires, so it takes no pin for stb")
                wiring = wiring._replace(strobes=[])
            host = Host(self._simulator, wiring, self._pin_call_ns)
            sys.stderr.write(self._simulator.messages())  # This shows the URL for --serve.
            self._host = Host.active = host
            self._final_report = None
            self._cleanup = cleanup.pop_all()
        self._cleanup.enter_context(_stand_ins.installed())
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        ended_well = error is None or isinstance(error, RunEnded)
        host, self._host, Host.active = self._running(), None, None
        try:
            with self._cleanup:
                with contextlib.suppress(RunEnded):
                    host.tell("wait")
                status = self._simulator.finish()
                with open(self._report_path, encoding="utf-8") as file:
                    self._final_report = json.load(file)
        except SimulatorError:
            if ended_well:
                raise
            return
        # RunEnded is raised at the time limit, but also if a signal such as SIGTERM stops tm16sim.
        # A test that expects the time limit must not pass in the second case.
        if ended_well and self.report["interrupted"]:
            raise SimulatorError("tm16sim was stopped by a signal")
        # Findings fail the test only with --fail-on. Otherwise the test checks them itself.
        judged = _value_of("--fail-on", self._options) is not None
        unmet = any(not each["passed"] for each in self.report["expectations"])
        if ended_well and status == 1 and (judged or unmet):
            raise AssertionError("the run has failed:\n" + self._simulator.messages())
        if self.report["frame_count"] == 0 and host.stray_pins:
            moved = ", ".join(sorted(map(str, host.stray_pins)))
            warnings.warn(
                f"the chip received nothing, but the driver wrote to the pins {moved}, which "
                "are not wired to the chip. Check the Panel's stb, clk and dio.",
                stacklevel=2,
            )

    def press(self, key: str) -> None:
        """Presses a key and holds it. Call sleep() afterwards, so that the chip can scan it."""
        self._set_key("press", key)

    def release(self, key: str) -> None:
        """Releases a key."""
        self._set_key("release", key)

    def sleep(self, seconds: float) -> None:
        """Advances simulated time."""
        self._running().sleep(round(seconds * 1e9))

    @property
    def time(self) -> float:
        """The simulated time in seconds."""
        return (self._host.now_ns if self._host else int(self.report["time_ns"])) / 1e9

    @property
    def text(self) -> str:
        """The displayed text, with a character for each digit and a "." for each lit point."""
        return str(self._host.ask("text?") if self._host else self.report["text"])

    @property
    def leds(self) -> dict[str, bool]:
        """A dictionary that maps the name of each of the board's LEDs to whether it is lit."""
        return dict(self.report["leds"])

    @property
    def findings(self) -> list[dict[str, Any]]:
        """A list with one dictionary for each rule that the driver has violated.

        The keys include "rule", "severity", "count", "first_ns" and "message".
        """
        return list(self.report["findings"])

    @property
    def report(self) -> dict[str, Any]:
        """The whole report, in the form that the option --json writes."""
        return self._final_report or dict(self._running().ask("report?"))

    def _running(self) -> Host:
        if self._host is None:
            raise RuntimeError("the panel is not running; use it in a `with` statement")
        return self._host

    def _set_key(self, verb: str, key: str) -> None:
        if not key.strip() or not key.isprintable():
            raise ValueError(f"{key!r} is not the name of a key")
        self._running().tell(f"{verb} {key}")
        # Waiting for an answer makes a wrong key name fail here, and not at some later call.
        self._running().ask("text?")

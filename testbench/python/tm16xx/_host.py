"""The simulated computer that a driver runs on: its clock, its pins and its bus controllers."""

from __future__ import annotations

import re
import threading
import warnings
from typing import Any, Hashable, Iterable, NamedTuple, Sequence, Set

from . import _imports
from ._simulator import Simulator

# Reading the time takes no simulated time, and by default neither does a pin call. A polling loop
# would therefore never reach its timeout. To prevent that, only the numbers of calls below are free
# between two sleeps, and each further call takes _BUSY_CALL_NS.
_FREE_CLOCK_READS = 100
_FREE_PIN_CALLS = 50_000
_BUSY_CALL_NS = 5_000

_REVERSED = [int(f"{byte:08b}"[::-1], 2) for byte in range(256)]


def pin_id(name: Any) -> Hashable:
    """Normalises the name of a pin, so that 21, "GP21" and "D21" all give the same result."""
    if isinstance(name, str):
        numbered = re.fullmatch(r"(?:GP|GPIO|IO|D)?([0-9]+)", name)
        return int(numbered[1]) if numbered else name
    if not isinstance(name, (int, tuple)):
        raise TypeError(f"a pin is a number or a name, not {name!r}")
    return name


class PinState(NamedTuple):
    """The configuration and the output value of one pin."""

    output: bool = False
    value: bool = False
    open_drain: bool = False
    pull_up: bool = False

    @property
    def level(self) -> str:
        """How the pin drives its wire, as a character for the `pins` request of `tm16sim pipe`."""
        if self.output and not (self.open_drain and self.value):
            return "1" if self.value else "0"
        return "u" if self.pull_up else "z"


class Wiring(NamedTuple):
    """The pins that are wired to the panel.

    `strobes` has the STB pin of each chip on the bus. `listener` is a second pin that reads DIO or
    DOUT, and `key_lines` has the pins that read the K lines of a TC8168 board.
    """

    strobes: Sequence[Hashable]
    clock: Hashable
    data: Hashable
    listener: Hashable
    key_lines: Sequence[Hashable]

    def has_bus(self, clock: Hashable, data: Hashable) -> bool:
        """Returns whether an SPI or I2C controller on these pins is connected to the panel.

        If the driver or the Panel does not name a pin, that pin is assumed to match.
        """
        if clock is not None and self.clock not in (clock, "clk"):
            return False
        if data is not None and self.data not in (data, "dio"):
            raise ValueError(f"the bus sends on pin {data}, but the Panel's dio is {self.data}")
        return True


class SpiSettings(NamedTuple):
    hertz: int
    mode: int
    lsb_first: bool


class Host:
    """The state of the simulated computer during one run.

    A stand-in is a module that replaces a hardware module such as `machine`. Every stand-in acts
    on `Host.active`, so a driver that was imported under one Panel also works under the next.
    """

    active: Host | None = None

    def __init__(self, simulator: Simulator, wiring: Wiring, pin_call_ns: int | None) -> None:
        self.wiring = wiring
        self.now_ns = 0
        self.stray_pins: Set[Hashable] = set()  # The written pins that are not wired to the panel.
        self.gpio_numbering: int | None = None
        self._simulator = simulator
        self._pin_call_ns = pin_call_ns
        self._driven = [*wiring.strobes, wiring.clock, wiring.data]
        self._pins: dict[Hashable, PinState] = {}
        self._levels = "z" * len(self._driven)
        self._clock_reads = 0
        self._pin_calls = 0
        self._lock = threading.RLock()
        self._imports = _imports.Recorder()

    def tell(self, request: str) -> None:
        with self._lock:
            self._simulator.send(f"{self.now_ns} {request}\n")

    def ask(self, question: str) -> Any:
        with self._lock:
            return self._simulator.ask([f"{self.now_ns} {question}\n"])[0]

    def sleep(self, nanoseconds: int) -> None:
        if nanoseconds < 0:
            raise ValueError("sleep length must be non-negative")
        with self._lock:
            self._imports.record(None, lambda host: host.sleep(nanoseconds))
            self.now_ns += nanoseconds
            if nanoseconds > 0:
                self._clock_reads = self._pin_calls = 0
            self._simulator.send(f"{self.now_ns} wait\n", flush=True)

    def read_clock(self) -> int:
        with self._lock:
            self._clock_reads += 1
            if self._clock_reads > _FREE_CLOCK_READS:
                self.now_ns += _BUSY_CALL_NS
                self.tell("wait")
            return self.now_ns

    def claim(self, pin: Hashable) -> None:
        """Marks a pin as set up under this Panel, so that state() replays no earlier setup."""
        with self._lock:
            self._imports.record(pin, lambda host: host.claim(pin))
            self._pins.setdefault(pin, PinState())

    def state(self, pin: Hashable) -> PinState:
        with self._lock:
            if pin not in self._pins:
                # The driver may have set the pin up when it was imported, under an earlier Panel.
                for call in self._imports.earlier_calls(pin):
                    call(self)
            return self._pins.setdefault(pin, PinState())

    def set(self, pin: Hashable, **changes: bool) -> None:
        """Changes some of the fields of a pin's PinState."""
        with self._lock:
            self._imports.record(pin, lambda host: host.set(pin, **changes))
            self._pins[pin] = self.state(pin)._replace(**changes)
            if "value" in changes and pin not in self._driven:
                self.stray_pins.add(pin)
            self._spend_call()
            levels = "".join(self._pins.get(each, PinState()).level for each in self._driven)
            if levels != self._levels:
                self._levels = levels
                self.tell(f"pins {levels}")

    def read(self, pin: Hashable) -> bool:
        with self._lock:
            level = self.state(pin).level
            self._spend_call()
            if pin in (self.wiring.data, self.wiring.listener):
                return bool(self.ask("dio?"))
            if pin in self.wiring.key_lines:
                return bool(self.ask("k?") >> self.wiring.key_lines.index(pin) & 1)
            return level in "1u"

    def transfer(self, data: Iterable[int], settings: SpiSettings) -> bytes:
        """Sends bytes as an SPI controller does, and returns the bytes that it receives."""
        sent = bytes(data)
        if settings.mode not in (0, 3):
            warnings.warn(
                f"SPI mode {settings.mode} changes the data at the rising clock edge, when the "
                "chip samples it. The model treats this as mode 3, but a real chip may fail.",
                stacklevel=3,
            )
        order = range(256) if settings.lsb_first else _REVERSED
        with self._lock:
            self._imports.record(None, lambda host: host.transfer(sent, settings))
            self._spend_call()
            self.tell(f"clock {settings.hertz}")
            byte_ns = 0 if self._pin_call_ns is None else 8 * round(1e9 / settings.hertz)
            received = bytearray()
            for start in range(0, len(sent), 256):
                questions = []
                for byte in sent[start:start + 256]:
                    questions.append(f"{self.now_ns} exchange? {order[byte]:02X}\n")
                    self.now_ns += byte_ns
                received.extend(order[byte] for byte in self._simulator.ask(questions))
            return bytes(received)

    def i2c_call(self, request: str, hertz: int) -> Any:
        """Sends an I2C request such as "start" to tm16sim, and returns the answer, if any."""
        with self._lock:
            self._imports.record("i2c", lambda host: host.i2c_call(request, hertz))
            self.state("i2c")
            self._spend_call()
            self.tell(f"clock {hertz}")
            is_byte = "?" in request
            answer = None
            if is_byte:
                answer = self.ask(request)
            else:
                self.tell(request)
            if self._pin_call_ns is not None:
                self.now_ns += round((9 if is_byte else 1.5) * 1e9 / hertz)
            return answer

    def _spend_call(self) -> None:
        self._pin_calls += 1
        if self._pin_call_ns:
            self.now_ns += self._pin_call_ns
        elif self._pin_calls > _FREE_PIN_CALLS:
            self.now_ns += _BUSY_CALL_NS


def current() -> Host:
    if Host.active is None:
        raise RuntimeError("this needs a panel: call it inside `with tm16xx.Panel(...)`")
    return Host.active

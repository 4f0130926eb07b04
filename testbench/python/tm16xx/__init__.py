"""Runs Python drivers for TM1628-family chips and the TC8168 against a model of the chip.

Import and use the driver inside a `with` statement, which starts the simulation:

    with tm16xx.Panel("--board", "led-and-key", stb=13, clk=14, dio=12) as panel:
        import my_driver
        ...
        assert panel.text == "1234    "
"""

from ._panel import Panel
from ._simulator import RunEnded, SimulatorError

__all__ = ["Panel", "RunEnded", "SimulatorError"]

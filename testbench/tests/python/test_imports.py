"""Tests that a driver that was imported under one Panel also works with the next Panel."""

import importlib
import sys

import pytest

import tm16xx
from bit_banging import BOARD, PINS


@pytest.fixture
def save_module(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)

    def save(name, source):
        (tmp_path / f"{name}.py").write_text(source)
        importlib.invalidate_caches()

    yield save
    for path in tmp_path.glob("*.py"):
        sys.modules.pop(path.stem, None)


def test_names_that_were_bound_at_import_reach_each_panel(save_module):
    save_module("binds_names", """
from machine import Pin
from time import sleep, sleep_ms
import bit_banging
ONE = const(1)

def start():
    bit_banging.show_1(*[Pin(number, Pin.OUT, value=ONE) for number in (13, 14, 12)])
    sleep(1)
    sleep_ms(500)
""")
    for _ in range(2):
        with tm16xx.Panel(*BOARD, **PINS) as panel:
            import binds_names

            binds_names.start()
            assert (panel.text, panel.time) == ("1       ", 1.5)


@pytest.mark.parametrize("setup", [
    "stb, clk, dio = bit_banging.machine_pins()",
    "from RPi import GPIO\n"
    "GPIO.setup([13, 14, 12], GPIO.OUT, initial=1)\n"
    "stb, clk, dio = [functools.partial(GPIO.output, pin) for pin in (13, 14, 12)]",
])
def test_what_the_top_level_set_up_is_set_up_again(save_module, setup):
    save_module("sets_up", f"""
import bit_banging, functools
{setup}
bit_banging.show_1(stb, clk, dio)

def show_7_next():
    stb(0)
    bit_banging.write(clk, dio, [0xC2, 0x07])
    stb(1)
""")
    for _ in range(3):
        with tm16xx.Panel(*BOARD, **PINS) as panel:
            import sets_up

            sets_up.show_7_next()
        assert (panel.text, panel.report["frame_count"]) == ("17      ", 4)

    # If a test configures the pins itself, the import's calls are not replayed.
    with tm16xx.Panel(*BOARD, **PINS) as panel:
        from machine import Pin

        Pin(13).init(Pin.OUT, value=1)
    assert panel.report["frame_count"] == 0


def test_a_board_module_of_the_project_is_not_hidden(save_module):
    save_module("board", "STB = 13")
    with tm16xx.Panel():
        import board

        assert board.STB == 13

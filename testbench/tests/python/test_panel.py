"""Tests the options of Panel, the end of a run, and the errors that Panel raises."""

import json

import pytest

import tm16xx
from bit_banging import BOARD, PINS, first_key_byte, machine_pins, show_1


def test_outputs_are_written_and_the_end_can_be_read(tmp_path):
    with tm16xx.Panel(*BOARD, "--json", tmp_path / "r.json", **PINS) as panel:
        show_1(*machine_pins())
        panel.sleep(0.25)
    assert json.loads((tmp_path / "r.json").read_text()) == panel.report
    assert (panel.text, panel.time, panel.leds["LED1"]) == ("1       ", 0.25, False)


def test_several_modules_have_a_strobe_each():
    with tm16xx.Panel(*BOARD, stb=[5, 13], clk=14, dio=12) as panel:
        show_1(*machine_pins())
        assert panel.text == " " * 8 + "1       "


def test_a_tc8168_board_has_key_lines(tmp_path):
    (tmp_path / "b.toml").write_text('chip = "tc8168"\n[keys]\ngo = ["K2", "C0"]\n')
    with tm16xx.Panel("--board", tmp_path / "b.toml", k=[6, 7], **PINS) as panel:
        from machine import Pin

        en, clk, data = machine_pins()
        for stage in reversed(range(18)):
            clk(0)
            data(stage == 10)  # Stage 10 drives the common pin C0.
            clk(1)
        assert [Pin(6)(), Pin(7)()] == [1, 1]
        panel.press("go")
        assert [Pin(6)(), Pin(7)()] == [1, 0]


def test_findings_are_left_to_the_test_unless_it_says_otherwise():
    with tm16xx.Panel(*BOARD, pin_call_ns=10, **PINS) as panel:
        show_1(*machine_pins())
        assert "clk-pulse-width" in [each["rule"] for each in panel.findings]
    with pytest.raises(AssertionError, match="clk-pulse-width"):
        with tm16xx.Panel(*BOARD, "--fail-on=error", pin_call_ns=10, **PINS):
            show_1(*machine_pins())


def test_a_failed_expectation_fails_the_block(tmp_path):
    (tmp_path / "s").write_text('wait 1ms\nexpect text "2"\n')
    with pytest.raises(AssertionError, match='expect text "2"'):
        with tm16xx.Panel(*BOARD, "--scenario", tmp_path / "s", **PINS):
            show_1(*machine_pins())


def test_time_ends_a_main_loop_that_polls_the_keys(tmp_path):
    (tmp_path / "s").write_text("wait 10ms\npress S1\n")
    seen = set()
    with tm16xx.Panel(*BOARD, "--time", "50ms", "--scenario", tmp_path / "s", **PINS) as panel:
        stb, clk, dio = machine_pins()
        dio.init(dio.OPEN_DRAIN)
        with pytest.raises(tm16xx.RunEnded):
            while True:
                seen.add(first_key_byte(stb, clk, dio, dio.on, dio))
    assert (seen, panel.time) == ({0, 1}, 0.05)


def test_the_end_of_the_time_does_not_skip_assertions_in_silence():
    with pytest.raises(tm16xx.RunEnded), tm16xx.Panel("--time", "100ms") as panel:
        panel.sleep(0.2)
        assert panel.text == "never reached"


def test_a_driver_on_other_pins_is_pointed_out():
    with pytest.warns(UserWarning, match="pins 12, 13, 14"), tm16xx.Panel(stb=1, clk=2, dio=3):
        show_1(*machine_pins())
    with tm16xx.Panel(miso=11, **PINS):
        from machine import SPI

        with pytest.raises(ValueError, match="sends on pin 99"):
            SPI(sck=14, mosi=99).write(b"a")
        with pytest.raises(ValueError, match="reads pin 98"):
            SPI(sck=14, mosi=12, miso=98).read(1)


def test_a_simulator_that_is_stopped_does_not_pass_for_the_end_of_the_time():
    with pytest.raises(tm16xx.SimulatorError, match="stopped by a signal"):
        with tm16xx.Panel() as panel:
            panel._simulator._child.terminate()
            while True:
                assert panel.text.isspace()


def test_errors_come_where_they_are_made(monkeypatch):
    with pytest.raises(tm16xx.SimulatorError, match='did you mean "led-and-key"'):
        with tm16xx.Panel("--board", "led-and-kye"):
            pytest.fail("the block has begun")
    with pytest.raises(tm16xx.SimulatorError, match='unknown key "S9"'):
        with tm16xx.Panel(*BOARD) as panel:
            panel.press("S9")
            pytest.fail("the block has gone on")
    with tm16xx.Panel(*BOARD) as panel:
        with pytest.raises(ValueError):
            panel.press("S1\n0 wait")
        with pytest.raises(RuntimeError, match="another Panel"), tm16xx.Panel():
            pass
    with pytest.raises(ValueError, match="a pin of its own"):
        tm16xx.Panel(stb=1, clk="GP1")
    monkeypatch.setenv("TM16SIM", "/no/such/program")
    with pytest.raises(tm16xx.SimulatorError, match="set TM16SIM"), tm16xx.Panel():
        pass

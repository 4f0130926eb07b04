"""Tests the driver in led_and_key.py. Run this file with pytest."""

import pytest

import tm16xx

PINS = {"stb": 13, "clk": 14, "dio": 12}


@pytest.fixture
def panel():
    with tm16xx.Panel("--board", "led-and-key", **PINS) as running:
        yield running
    # Some rules are checked only when the run ends.
    assert running.findings == []


@pytest.fixture
def module(panel):
    from led_and_key import LedAndKey  # The driver imports `machine`, which needs a running Panel.

    return LedAndKey(**PINS)


def test_numerals_and_leds_are_shown(panel, module):
    module.show("1234", leds=0b100)
    assert panel.text == "1234    "
    assert [name for name, lit in panel.leds.items() if lit] == ["LED3"]


@pytest.mark.parametrize("number", range(1, 9))
def test_each_key_has_its_bit(panel, module, number):
    panel.press(f"S{number}")
    panel.sleep(0.05)  # The chip has to scan the keys first.
    assert module.keys() == 1 << number - 1


@pytest.mark.parametrize("pin_call_ns, too_fast", [(2000, False), (100, True)])
def test_the_driver_relies_on_slow_pin_calls(pin_call_ns, too_fast):
    with tm16xx.Panel("--board", "led-and-key", pin_call_ns=pin_call_ns, **PINS) as timed:
        from led_and_key import LedAndKey

        LedAndKey(**PINS).keys()
    assert ("clk-pulse-width" in [each["rule"] for each in timed.findings]) == too_fast

"""Tests each stand-in by showing a digit and reading the key S5 (bit 4 of the first key byte)."""

import asyncio
import functools
import sys
import threading
import time

import pytest

import tm16xx
from bit_banging import BOARD, PINS, SHOW_1, first_key_byte, machine_pins, show_1, write


@pytest.fixture
def panel():
    with tm16xx.Panel(*BOARD, **PINS) as running:
        running.press("S5")
        running.sleep(0.05)
        yield running
    assert running.text == "1       "
    assert running.findings == []


def reversed_bits(data):
    return [int(f"{byte:08b}"[::-1], 2) for byte in data]


def test_machine_pin(panel):
    from machine import Pin

    stb, clk, dio = machine_pins()
    show_1(stb.value, clk, lambda bit: dio.on() if bit else dio.off())
    assert first_key_byte(stb, clk, dio, lambda: dio.init(Pin.IN, Pin.PULL_UP), dio.value) == 0x10


def test_machine_pin_with_open_drain(panel):
    from machine import Pin

    stb, clk, dio = machine_pins()
    dio.init(Pin.OPEN_DRAIN)
    show_1(stb, clk, dio)
    assert first_key_byte(stb, clk, dio, dio.on, dio) == 0x10


@pytest.mark.parametrize("lsb_first", [True, False])
def test_machine_spi(panel, lsb_first):
    from machine import SPI, Pin

    order = list if lsb_first else reversed_bits
    stb = Pin(13, Pin.OUT, value=1)
    spi = SPI(1, 500_000, polarity=1, phase=1, firstbit=SPI.LSB if lsb_first else SPI.MSB,
              sck=Pin(14, Pin.OUT), mosi=Pin(12, Pin.OUT))
    for data in SHOW_1:
        stb(0)
        spi.write(bytes(order(data)))
        SPI(0, sck=Pin(2)).write(b"another device")
        stb(1)
    stb(0)
    spi.write(bytes(order([0x42])))
    assert order(spi.read(4)) == [0x10, 0, 0, 0]
    stb(1)


def test_digitalio(panel):
    import board
    import digitalio

    pins = [digitalio.DigitalInOut(name) for name in (board.GP13, board.D14, board.IO12)]
    with pytest.raises(AttributeError):
        pins[0].value = True
    for pin in pins:
        pin.switch_to_output(value=True)
    setters = [functools.partial(setattr, pin, "value") for pin in pins]
    show_1(*setters)
    let_go = functools.partial(pins[2].switch_to_input, digitalio.Pull.UP)
    assert first_key_byte(*setters, let_go, lambda: pins[2].value) == 0x10


def test_busio(panel):
    import board
    import busio
    import digitalio
    import ustruct

    stb = digitalio.DigitalInOut(board.GP13)
    stb.switch_to_output(True)
    keys = bytearray(4)
    with busio.SPI(board.GP14, board.GP12, half_duplex=True) as spi:
        for data in [*SHOW_1, [0x42]]:
            stb.value = True
            stb.value = False
            spi.write(bytes(reversed_bits(data)))
        spi.readinto(keys)
        stb.value = True
    assert ustruct.unpack("<I", bytes(reversed_bits(keys))) == (0x10,)


def test_rpi_gpio(panel):
    import RPi.GPIO as GPIO

    assert GPIO.getmode() is None
    GPIO.setmode(GPIO.BCM)
    with pytest.raises(RuntimeError):
        GPIO.output(13, 1)
    GPIO.setup([13, 14, 12], GPIO.OUT, initial=GPIO.HIGH)
    setters = [functools.partial(GPIO.output, pin) for pin in (13, 14, 12)]
    show_1(*setters)
    let_go = functools.partial(GPIO.setup, 12, GPIO.IN, pull_up_down=GPIO.PUD_UP)
    assert first_key_byte(*setters, let_go, lambda: GPIO.input(12)) == 0x10
    GPIO.cleanup()
    assert (GPIO.gpio_function(13), GPIO.getmode()) == (GPIO.IN, None)


def test_spidev(panel):
    import spidev

    with spidev.SpiDev(0, 0) as spi:
        spi.mode = 3
        for data in SHOW_1:
            spi.writebytes(reversed_bits(data))
        spi.lsbfirst = True
        assert spi.xfer2([0x42, 0, 0, 0, 0])[1:] == [0x10, 0, 0, 0]


def test_spidev_leaves_a_strobe_on_a_gpio_alone(panel):
    import spidev
    from RPi import GPIO

    GPIO.setup(13, GPIO.OUT, initial=1)
    spi = spidev.SpiDev(0, 0)
    for data in SHOW_1:
        GPIO.output(13, 0)
        for byte in reversed_bits(data):
            spi.xfer([byte])
        GPIO.output(13, 1)


def test_spi_has_its_speed_checked_and_a_wrong_mode_named():
    with tm16xx.Panel(*BOARD, pin_call_ns=2000) as timed:
        import spidev

        spi = spidev.SpiDev(0, 0)
        spi.mode = 1
        with pytest.warns(UserWarning, match="SPI mode 1"):
            spi.xfer2([0x02], 4_000_000)
    assert "clk-frequency" in [each["rule"] for each in timed.findings]


@pytest.mark.parametrize("pin_call_ns", [None, 1000])
def test_machine_i2c(pin_call_ns):
    with tm16xx.Panel("--chip", "tm1650", clk=5, dio=4, pin_call_ns=pin_call_ns) as running:
        from machine import I2C, Pin

        i2c = I2C(0, scl=Pin(5), sda=Pin(4), freq=100_000)
        for digit, pattern in enumerate([0x06, 0x5B, 0, 0]):
            assert i2c.writeto(0x34 + digit, bytes([pattern])) == 1
        i2c.writeto(0x24, b"\x01")
        running.press("KI2/DIG1")
        running.sleep(0.2)
        assert i2c.readfrom(0x27, 1) == b"\x4c"
        assert (running.text, running.findings) == ("12  ", [])
        import busio

        code = bytearray(1)
        busio.I2C("GP5", "GP4").readfrom_into(0x27, code)
        assert code == b"\x4c"
        assert i2c.scan() == [0x24, 0x25, 0x26, 0x27, 0x34, 0x35, 0x36, 0x37]
        with pytest.raises(OSError):
            I2C(1, scl=Pin(7), sda=Pin(6)).writeto(0x24, b"\x00")


def test_a_two_wire_chip_on_pins():
    with tm16xx.Panel("--chip", "tm1637", clk=5, dio=4) as running:
        from machine import Pin

        clk, dio = Pin(5, Pin.OUT, value=1), Pin(4, Pin.OPEN_DRAIN, value=1)
        dio(0)
        write(clk, dio, [0x8F])
        clk(0)
        assert dio() == 0  # This is the ACK.
        assert running.report["state"]["display_on"]
    with pytest.raises(ValueError, match="two wires"), tm16xx.Panel("--chip", "tm1637", stb=1):
        pass


def test_time_is_simulated():
    with tm16xx.Panel() as running:
        import utime

        start = time.time()
        time.sleep(3600)
        utime.sleep_ms(2)
        time.sleep_us(3)
        assert time.ticks_ms() == 3_600_002
        assert time.monotonic_ns() == 3_600_002_003_000
        assert time.time() - start == pytest.approx(3600.002, abs=1e-3)
        # MicroPython's ticks wrap at 2**30.
        assert utime.ticks_us() == 3_600_002_003 % 2**30
        assert time.ticks_diff(time.ticks_add(2**30 - 1, 5), 2**30 - 1) == 5
    assert running.report["time_ns"] == 3_600_002_003_000


def test_a_loop_that_polls_the_clock_ends():
    with tm16xx.Panel() as running:
        while time.ticks_ms() < 20:
            pass
        assert running.time == pytest.approx(0.02)


def test_other_threads_and_asyncio_keep_real_time():
    with tm16xx.Panel() as running:
        thread = threading.Thread(target=time.sleep, args=[0.01])
        thread.start()
        thread.join()
        asyncio.run(asyncio.sleep(0.01))
        assert running.time == 0


def test_all_is_put_back_after_the_block(monkeypatch):
    monkeypatch.setitem(sys.modules, "spidev", "the real one")
    before = dict(vars(time))
    with pytest.raises(KeyError), tm16xx.Panel():
        from machine import ADC, Pin

        with pytest.raises(NotImplementedError, match="machine.ADC"):
            ADC(0)
        raise KeyError
    assert vars(time) == before
    assert "machine" not in sys.modules
    assert sys.modules["spidev"] == "the real one"
    with pytest.raises(RuntimeError, match="needs a panel"):
        Pin(1, Pin.OUT)

"""Bit-bangs the chip's protocol through three pin functions, so all stand-ins share this code."""

BOARD = ("--board", "led-and-key")
PINS = {"stb": 13, "clk": 14, "dio": 12}
SHOW_1 = ([0x40], [0xC0, 0x06] + [0] * 15, [0x8F])


def write(clk, dio, data):
    for byte in data:
        for bit in range(8):
            clk(0)
            dio(byte >> bit & 1)
            clk(1)


def show_1(stb, clk, dio):
    for data in SHOW_1:
        stb(0)
        write(clk, dio, data)
        stb(1)


def first_key_byte(stb, clk, dio, let_go, level):
    stb(0)
    write(clk, dio, [0x42])
    let_go()
    byte = 0
    for bit in range(8):
        clk(0)
        byte |= level() << bit
        clk(1)
    stb(1)
    return byte


def machine_pins():
    from machine import Pin

    return [Pin(number, Pin.OUT, value=1) for number in PINS.values()]

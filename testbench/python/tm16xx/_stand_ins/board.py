"""Stands in for CircuitPython's `board`. It has every pin, and a pin is its own name."""


def __getattr__(name: str) -> str:
    if not name[0].isupper():
        raise AttributeError(f"the stand-in for board has only pins, and no {name!r}")
    return name

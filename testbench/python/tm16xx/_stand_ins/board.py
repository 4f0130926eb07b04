"""Stands in for CircuitPython's `board`. Any capitalised name is a pin: board.D5 is "D5"."""


def __getattr__(name: str) -> str:
    if not name[0].isupper():
        raise AttributeError(f"the stand-in for board has only pins, and no {name!r}")
    return name

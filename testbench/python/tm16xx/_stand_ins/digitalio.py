"""Stands in for CircuitPython's `digitalio`."""

from __future__ import annotations

import enum
from typing import Any

from .._host import current, pin_id


class Direction(enum.Enum):
    INPUT = enum.auto()
    OUTPUT = enum.auto()


class Pull(enum.Enum):
    UP = enum.auto()
    DOWN = enum.auto()


class DriveMode(enum.Enum):
    PUSH_PULL = enum.auto()
    OPEN_DRAIN = enum.auto()


class DigitalInOut:
    def __init__(self, pin: Any) -> None:
        self._id = pin_id(pin)
        self._pull: Pull | None = None
        current().claim(self._id)
        self.switch_to_input()

    def __enter__(self) -> DigitalInOut:
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()

    def deinit(self) -> None:
        self.switch_to_input()

    def switch_to_output(
        self, value: Any = False, drive_mode: DriveMode = DriveMode.PUSH_PULL
    ) -> None:
        open_drain = drive_mode is DriveMode.OPEN_DRAIN
        current().set(
            self._id, output=True, value=bool(value), open_drain=open_drain, pull_up=False
        )

    def switch_to_input(self, pull: Pull | None = None) -> None:
        self._pull = pull
        current().set(self._id, output=False, pull_up=pull is Pull.UP)

    @property
    def direction(self) -> Direction:
        return Direction.OUTPUT if current().state(self._id).output else Direction.INPUT

    @direction.setter
    def direction(self, direction: Direction) -> None:
        if Direction(direction) is Direction.OUTPUT:
            self.switch_to_output()
        else:
            self.switch_to_input()

    @property
    def value(self) -> bool:
        return current().read(self._id)

    @value.setter
    def value(self, value: Any) -> None:
        self._require(Direction.OUTPUT, "value")
        current().set(self._id, value=bool(value))

    @property
    def pull(self) -> Pull | None:
        self._require(Direction.INPUT, "pull")
        return self._pull

    @pull.setter
    def pull(self, pull: Pull | None) -> None:
        self._require(Direction.INPUT, "pull")
        self.switch_to_input(pull)

    @property
    def drive_mode(self) -> DriveMode:
        self._require(Direction.OUTPUT, "drive_mode")
        open_drain = current().state(self._id).open_drain
        return DriveMode.OPEN_DRAIN if open_drain else DriveMode.PUSH_PULL

    @drive_mode.setter
    def drive_mode(self, drive_mode: DriveMode) -> None:
        self._require(Direction.OUTPUT, "drive_mode")
        current().set(self._id, open_drain=drive_mode is DriveMode.OPEN_DRAIN)

    def _require(self, direction: Direction, member: str) -> None:
        if self.direction is not direction:
            raise AttributeError(f"{member} needs the pin's direction to be {direction.name}")

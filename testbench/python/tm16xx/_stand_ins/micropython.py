"""Stands in for `micropython`, whose hints to the compiler change nothing here."""

from typing import TypeVar

_Value = TypeVar("_Value")


def const(value: _Value) -> _Value:
    return value


native = viper = const


def alloc_emergency_exception_buf(size: int) -> None:
    """CPython needs no such buffer."""

"""Stands in for `micropython`. Its functions are hints for the compiler, and do nothing here."""

from typing import TypeVar

_Value = TypeVar("_Value")


def const(value: _Value) -> _Value:
    return value


native = viper = const


def alloc_emergency_exception_buf(size: int) -> None:
    """Does nothing, because CPython needs no buffer for exceptions in interrupts."""

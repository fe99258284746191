"""Checks of the numbers that define a model."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice
from operator import index
from typing import Any

from flint import fmpq, fmpz

from magyari.runtime.errors import InputError
from magyari.syntax.expressions import parse_number
from magyari.syntax.floats import exact_text

_MOST_VALUES = 10_000


def whole(value: Any, name: str, least: int) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"{name} must be a whole number, not {value!r}")
    if index(value) < least:
        raise InputError(f"{name} must be {least} or more, not {fmpz(index(value))}")
    return index(value)


def rational(value: Any, name: str) -> fmpq:
    """An exact number from an integer, a fraction or text. A float stands for the decimal it prints as."""
    if isinstance(value, fmpq):
        return value
    if hasattr(value, "numerator") and hasattr(value, "denominator") and not isinstance(value, bool):
        return fmpq(int(value.numerator), int(value.denominator))
    if isinstance(value, str) and len(value) < 20 and value.isascii() and value.removeprefix("-").isdigit():
        return fmpq(int(value))  # spares the usual run the parser's start-up
    try:
        return parse_number(exact_text(value))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def listed(alpha: Any, q: int) -> list[Any]:
    """The q + 1 alphas, given as a sequence or as text with commas."""
    items = alpha.split(",") if isinstance(alpha, str) else alpha
    items = list(items) if isinstance(items, Iterable) else [items]
    if len(items) != q + 1:
        raise InputError(f"q = {q} takes {q + 1} alphas, alpha_0 to alpha_{q}, not {len(items)}")
    return items


def check_partial_wave(dimension: fmpq, L: int) -> None:
    if dimension <= 0:
        raise InputError(f"the dimension must be positive, not {dimension}")
    if dimension == 1 and L > 1:
        raise InputError(f"on the line (dimension 1) L is 0 for even states or 1 for odd ones, not {L}")


def wholes(values: Any, name: str, least: int) -> list[int]:
    """Each once, from a number or from many. None gives none."""
    if values is None:
        return []
    listed = (
        list(islice(values, _MOST_VALUES + 1))
        if isinstance(values, Iterable) and not isinstance(values, str)
        else [values]
    )
    if not 0 < len(listed) <= _MOST_VALUES:
        raise InputError(f"{name} takes 1 to {_MOST_VALUES} values")
    return sorted({whole(value, name, least) for value in listed})


def kinetic_factor(value: Any) -> fmpq:
    """The K of -K d^2/dx^2."""
    if (factor := rational(value, "kinetic")) <= 0:
        raise InputError(f"the kinetic factor must be positive, such as 1 or 1/2, not {factor}")
    return factor

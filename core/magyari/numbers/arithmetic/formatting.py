"""`format` as for a float or a complex number, to any digits. An approximation shows only those it knows."""

from __future__ import annotations

import re
from contextlib import suppress
from decimal import ROUND_FLOOR

from flint import fmpq, fmpz

from magyari.numbers.approximations import Approximation, IndistinctError
from magyari.numbers.arithmetic.rounding import to_integer
from magyari.numbers.decimals import rounded
from magyari.numbers.numeric import Numeric
from magyari.numbers.value import Value
from magyari.runtime.errors import LimitError
from magyari.runtime.settings import DEFAULT_DIGITS

_SPECIFICATION = re.compile(
    r"(?:(?P<fill>.)?(?P<align>[<>=^]))?(?P<sign>[-+ ])?(?P<no_negative_zero>z)?(?P<keeps_point>#)?"
    r"(?P<zeros>0)?(?P<width>\d+)?(?P<separator>[,_])?(?:\.(?P<precision>\d+))?(?P<type>[eEfFgG%])?",
    re.DOTALL,
)
_USUAL_PRECISION = 6


def formatted(number: Numeric, specification: str) -> str:
    if not (asked := _SPECIFICATION.fullmatch(specification)):
        raise ValueError(
            f"invalid format {specification!r} for a number, whose types are e, E, f, F, g, G and %"
        )
    fill, align = (
        asked["fill"] or ("0" if asked["zeros"] else " "),
        asked["align"] or "=>"[not asked["zeros"]],
    )
    width, own = int(asked["width"] or 0), number._operand()
    if (
        not any(asked.group("sign", "keeps_point", "zeros", "separator", "precision", "type"))
        and align != "="
    ):
        return format(str(number), f"{fill}{align}{width or ''}")
    if own.is_real:
        sign, digits, rest = _pieces(own, asked, asked["sign"])
        room = width - len(sign) - len(rest) if align == "=" else 0
        body = _grouped(digits, asked["separator"], room if fill == "0" else 0) + rest
        if align == "=":
            return sign + body.rjust(width - len(sign), fill)
        return format(sign + body, f"{fill}{align}{width or ''}")
    if align == "=" or asked["type"] == "%":
        raise ValueError(f"invalid format {specification!r} for a number that is not real")
    parts = _pieces(own.real, asked, asked["sign"]), _pieces(own.imag, asked, "+")
    text = "".join(sign + _grouped(digits, asked["separator"], 0) + rest for sign, digits, rest in parts)
    return format(f"{text}j", f"{fill}{align}{width or ''}")


def _pieces(number: Numeric, asked: re.Match[str], sign: str | None) -> tuple[str, str, str]:
    """The sign, the digits before the point, and all that follows them."""
    kind = asked["type"] or "g"
    usual = _USUAL_PRECISION if asked["type"] else DEFAULT_DIGITS
    precision, ending = int(asked["precision"] or usual), "%" * (kind == "%")
    if kind in "fF%":
        shift = 2 * len(ending)
        whole, places = _known_rounding(number, precision + shift)
        if (places := places - shift) < 0:
            raise IndistinctError.in_rounding(number)
    else:
        whole, places = _significant(number, precision + 1 if kind in "eE" else max(precision, 1))
        length = len(str(abs(whole)))
        exponent = length - 1 - places if whole else 0
        if kind in "eE" or exponent < -4 or places < 0:
            if not whole and isinstance(number, Approximation) and number.low < number.high:
                exponent, places = -places, 0
            elif whole:
                places = length - 1
            ending = f"{'E' if kind.isupper() else 'e'}{exponent:+03}"
    digits = str(abs(whole)).zfill(places + 1)
    before, after = digits[: len(digits) - places], digits[len(digits) - places :]
    if kind in "gG" and not asked["keeps_point"]:
        after = after.rstrip("0")
    is_negative = whole < 0 or not (whole or asked["no_negative_zero"] or not _is_surely_negative(number))
    point = "." * bool(after or asked["keeps_point"])
    return "-" if is_negative else (sign or "").strip("-"), before, point + after + ending


def _significant(number: Numeric, digits: int) -> tuple[fmpz, int]:
    """The number to so many significant digits, as `_known_rounding` gives it."""
    if isinstance(number, Approximation):
        size = max(abs(number.low), abs(number.high))
    else:
        assert isinstance(number, Value)
        size = min(map(abs, number.bounds("real", 64)))
    if not size:
        return fmpz(0), digits - 1
    whole, places = _known_rounding(number, digits - 1 - rounded(size, 1, ROUND_FLOOR).adjusted())
    return (whole, places) if abs(whole) < fmpz(10) ** digits else _known_rounding(number, places - 1)


def _known_rounding(number: Numeric, places: int) -> tuple[fmpz, int]:
    """The number in units of its last decimal place, and that place: the one asked for, or the last known."""
    if isinstance(number, Approximation) and number.low < number.high:
        places = min(places, -rounded(number.high - number.low, 1).adjusted())
    while True:
        with suppress(IndistinctError):
            return to_integer(number, "round", fmpq(10) ** places), places
        places -= 1


def _is_surely_negative(number: Numeric) -> bool:
    with suppress(LimitError):
        return number < 0
    return False


def _grouped(digits: str, separator: str | None, width: int) -> str:
    """The digits in threes, after so many zeros in front that they have this width."""
    if not separator:
        return digits.zfill(width)
    digits = digits.zfill(width - (width - 1) // 4)
    return separator.join(re.findall(".{1,3}", digits[::-1]))[::-1]

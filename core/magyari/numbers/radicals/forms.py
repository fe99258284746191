"""Writes a number in radicals. Each form is built as text and as a value at once, and is checked exactly."""

from __future__ import annotations

import cmath
from contextlib import suppress
from fractions import Fraction
from math import gcd, prod
from typing import NamedTuple, cast

from flint import fmpq, fmpz, fmpz_poly

from magyari.algebra.univariate import primitive
from magyari.numbers.arithmetic.roots import root_within
from magyari.numbers.identity import Balls
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.radicals.shapes import cardano_cubes, centred_on_zero, halves, may_have_radicals
from magyari.numbers.value import Value
from magyari.runtime.errors import LimitError, confirmed

_MOST_CHARACTERS = 56
_MOST_UNIT_DEGREE = 4


class RadicalForm(NamedTuple):
    """A number as `text` that SymPy reads, and as the `value` of the same operations."""

    text: str
    value: Value


def short_form(polynomial: fmpz_poly, balls: Balls) -> str | None:
    """Text for the root of an irreducible polynomial that the balls close in on, if a short one is found."""
    root = root_within(polynomial, balls)
    known = vars(root)  # many solutions may share a coordinate
    if "_short_form" not in known:
        text = None
        with suppress(LimitError):
            if (form := _form(root)) and confirmed(form.value._equals(root)):
                text = form.text
        known["_short_form"] = text
    return cast(str | None, known["_short_form"])


def _form(root: Value) -> RadicalForm | None:
    known = vars(root)  # many roots may share a radicand
    if "_form" not in known:
        form = _quadratic(root) if isinstance(root, Quadratic) else _new_form(root)
        known["_form"] = form if form and len(form.text) <= _MOST_CHARACTERS else None
    return cast(RadicalForm | None, known["_form"])


def _new_form(value: Value) -> RadicalForm | None:
    polynomial = value.minimal_polynomial()
    if not may_have_radicals(polynomial):
        return None
    mean, centred = centred_on_zero(polynomial)
    distance = root_within(centred, (value - mean).enclosure) if mean else value
    for way in (_with_square_roots, _as_a_root, _by_cardano):
        if terms := way(distance, centred):
            return _sum([_quadratic(Quadratic(mean))] * bool(mean) + terms)
    return None


def _with_square_roots(value: Value, centred: fmpz_poly) -> list[RadicalForm]:
    """The value's component in each quadratic subfield, and what is left."""
    ball, parts = value.enclosure(2 * centred.height_bits() + 128), {}
    for half in halves(centred):
        if any(root.overlaps(ball) for root in half.roots):
            part = Quadratic(half.square).sqrt()
            parts[part.radicand] = part if part.ball().overlaps(half.mean) else -part
    if not parts:
        return []
    rest = value - sum(parts.values())
    terms = [
        _quadratic(parts[key]) for key in sorted(parts, key=lambda radicand: (radicand < 0, abs(radicand)))
    ]
    remaining = rest.minimal_polynomial()
    if remaining == fmpz_poly([0, 1]):
        return terms
    is_simpler = remaining.degree() <= centred.degree() and not halves(centred_on_zero(remaining)[1])
    last = _form(root_within(remaining, rest.enclosure)) if is_simpler else None
    return [*terms, last] if last else []


def _as_a_root(value: Value, centred: fmpz_poly) -> list[RadicalForm]:
    """A root of a number of lower degree, times a root of unity."""
    inner, order = centred.deflation()
    if order == 1:
        return []
    power = root_within(inner, (value**order).enclosure)
    radicand = _negative(power) if power.is_real and power < 0 else power
    if radicand == 1:
        return []
    if radicand.rational is not None:
        root = _rational_root(radicand.rational, order)
    elif form := _form(radicand):
        text = f"sqrt({form.text})" if order == 2 else f"({form.text})**(1/{order})"
        root = RadicalForm(text, form.value ** fmpq(1, order))
    else:
        return []
    ratio, bits = value / root.value, 64
    while not ratio.enclosure(bits).rad() < 2**-20:
        bits *= 2
    angle = cmath.phase(complex(ratio.enclosure(bits)))
    cyclotomic = fmpz_poly.cyclotomic(Fraction(round(angle / cmath.pi * order), 2 * order).denominator)
    if cyclotomic.degree() > _MOST_UNIT_DEGREE:
        return []
    unit = _form(root_within(cyclotomic, ratio.enclosure))
    return [_times(root, unit)] if unit else []


def _negative(root: Value) -> Value:
    return root_within(primitive(root.minimal_polynomial()(fmpz_poly([0, -1]))), (-root).enclosure)


def _by_cardano(value: Value, centred: fmpz_poly) -> list[RadicalForm]:
    cubes = sorted(cardano_cubes(centred), key=abs) if value.is_real else []
    signs = (_quadratic(Quadratic(cube / abs(cube))) for cube in cubes)
    return [_times(_rational_root(abs(cube), 3), sign) for cube, sign in zip(cubes, signs)]


def _rational_root(number: fmpq, order: int) -> RadicalForm:
    """The root of a positive number. Whole powers and the denominator come out, unless that is longer."""
    plain = RadicalForm(f"({number})**(1/{order})", Quadratic(number) ** fmpq(1, order))
    factors = [
        (factor, sign * power)
        for sign, part in ((1, number.p), (-1, number.q))
        for factor, power in part.factor_smooth(16, 0)
    ]
    outside = prod((fmpq(factor) ** (power // order) for factor, power in factors), start=fmpq(1))
    if not (shared := gcd(*(power % order for _, power in factors))):
        return _quadratic(Quadratic(outside))
    base = prod((factor ** (power % order // shared) for factor, power in factors), start=fmpz(1))
    exponent = fmpq(shared, order)
    text = f"{outside.p}*" * (outside.p != 1) + f"{base}**({exponent})" + f"/{outside.q}" * (outside.q != 1)
    tidy = RadicalForm(text, outside * Quadratic(fmpq(base)) ** exponent)
    return tidy if len(tidy.text) <= len(plain.text) + 2 else plain


def _quadratic(number: Quadratic) -> RadicalForm:
    return RadicalForm(number.exact, number)


def _sum(terms: list[RadicalForm]) -> RadicalForm:
    text = " + ".join(term.text for term in terms).replace(" + -", " - ")
    return RadicalForm(text, sum((term.value for term in terms[1:]), terms[0].value))


def _times(root: RadicalForm, unit: RadicalForm) -> RadicalForm:
    """The unit is 1, -1, I, -I or a sum."""
    plain = {"1": root.text, "-1": f"-{root.text}", "I": f"{root.text}*I", "-I": f"-{root.text}*I"}
    return RadicalForm(plain.get(unit.text, f"{root.text}*({unit.text})"), root.value * unit.value)

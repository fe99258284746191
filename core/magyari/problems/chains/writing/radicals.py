"""The roots of one step in radicals, if it has degree 1 or 2 in a power of its unknown."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import reduce
from math import gcd, prod
from typing import NamedTuple, TypeAlias

from flint import fmpq

from magyari.algebra.ring import Polynomial
from magyari.algebra.ring_maps import collected
from magyari.numbers.quadratic import split_square
from magyari.problems.chains.writing.formulas import FormulaWriter
from magyari.problems.generic.radicals import root_text
from magyari.problems.generic.rational_functions import RationalFunction

Tidier: TypeAlias = Callable[[Polynomial], Polynomial]  # to a shorter form of the same value
EITHER_SIGN = "+-"
_HIGHEST_ROOT, _MOST_TERMS = 12, 400


class QuadraticRoots(NamedTuple):
    """The two values `centre +- spread * sqrt(radicand)`."""

    centre: RationalFunction
    spread: RationalFunction
    radicand: RationalFunction

    @classmethod
    def of(
        cls, constant: Polynomial, linear: Polynomial, square: Polynomial, tidied: Tidier
    ) -> QuadraticRoots:
        one = square**0
        if linear:
            outside, inside = _without_squares(tidied(linear**2 - 4 * square * constant), whole=True)
            spread, radicand = RationalFunction.reduced(outside, 2 * square), RationalFunction(inside, one)
        else:
            above, below = RationalFunction.reduced(-constant, square)
            (top, over), (bottom, under) = _without_squares(above, False), _without_squares(below, True)
            spread, radicand = RationalFunction(top, bottom), RationalFunction.reduced(over, under)
        return cls(RationalFunction.reduced(-linear, 2 * square), spread, radicand)

    def value(self, sign: int, root: Polynomial) -> RationalFunction:
        """One of the two, in a variable that stands for the square root."""
        (centre, first), (spread, second) = self.centre, self.spread
        return RationalFunction.reduced(centre * second + sign * spread * first * root, first * second)

    def texts(self, variable: int, writer: FormulaWriter) -> dict[str, str]:
        """The texts for "-", "+" and `EITHER_SIGN`. The variable must be one that the roots do not hold."""
        root, radicand = self.centre.numerator.context().gen(variable), writer.quotient(self.radicand)
        if is_divisor := self.radicand.numerator.is_one() and not self.radicand.denominator.is_one():
            radicand = writer.polynomial(self.radicand.denominator)
        is_number = all(part.is_constant() for part in self.radicand)
        naming = writer.with_root(variable, radicand, 2, is_number)
        if radicand == "1":
            root = root**0

        def half_width(above: Polynomial, below: Polynomial) -> str:
            sign = 1 if above.leading_coefficient() * below.leading_coefficient() > 0 else -1
            above, below = (above, below * root) if is_divisor else (above * root, below)
            text = naming.quotient(RationalFunction.reduced(sign * above, below))
            return f"({text})" if root.is_one() and " " in text else text

        width = half_width(*self.spread)
        if not self.centre.numerator:
            return {"-": f"-{width}", "+": width, EITHER_SIGN: f"{EITHER_SIGN}{width}"}
        (centre, first), (spread, second) = self.centre, self.spread
        common = first * second / first.gcd(second)
        above = (centre * (common / first), spread * (common / second))
        common *= (scale := _common_denominator(*above, common))
        forms = [(f"{writer.quotient(self.centre)} ", f" {width}")]
        if not common.is_one():
            divisor = writer.polynomial(common)
            divisor = divisor if re.fullmatch(r"[\w^]+", divisor) else f"({divisor})"
            middle, width = writer.polynomial(above[0] * scale), half_width(above[1] * scale, common**0)
            forms.insert(0, (f"({middle} ", f" {width})/{divisor}"))
        before, after = min(forms, key=lambda form: len("".join(form)))
        return {sign: before + sign + after for sign in ("-", "+", EITHER_SIGN)}

    def sign_of_text(self) -> int:
        """The sign for `value` of the root that `texts` writes with a plus."""
        above, below = self.spread
        return 1 if above.leading_coefficient() * below.leading_coefficient() > 0 else -1


def quadratic_roots(polynomial: Polynomial, variable: int, tidied: Tidier) -> QuadraticRoots | None:
    """The roots for the power of the variable in which a short polynomial is quadratic, if there is one."""
    if len(polynomial) > _MOST_TERMS:
        return None
    coefficients = {power: value for (power,), value in collected(polynomial, [variable]).items()}
    top = max(coefficients)
    if top % 2 or coefficients.keys() - {0, top // 2, top} or 0 not in coefficients:
        return None
    constant, linear, square = (coefficients.get(power, polynomial * 0) for power in (0, top // 2, top))
    return QuadraticRoots.of(constant, linear, square, tidied)


def higher_roots(
    polynomial: Polynomial, variable: int, writer: FormulaWriter, tidied: Tidier
) -> list[str] | None:
    """All roots of a polynomial of degree 3 or more, if it has degree 1 or 2 in a power of the variable."""
    if len(polynomial) > _MOST_TERMS:
        return None
    coefficients = {power: value for (power,), value in collected(polynomial, [variable]).items()}
    top, step = max(coefficients), gcd(*coefficients)
    if top > 2 * step or step > _HIGHEST_ROOT or 0 not in coefficients:
        return None
    if roots := top > step and quadratic_roots(polynomial, variable, tidied):
        powers = [text for sign, text in roots.texts(variable, writer).items() if sign != EITHER_SIGN]
    else:
        powers = [writer.quotient(RationalFunction.reduced(-coefficients[0], coefficients[top]))]
    unit = writer.root("-1", 2)
    return [root_text(power, step, turn, unit) for power in powers for turn in range(step)]


def _without_squares(polynomial: Polynomial, whole: bool) -> tuple[Polynomial, Polynomial]:
    """(a, b) with polynomial = a^2 b. The coefficients of b are `whole` if that is asked for."""
    content, factors = polynomial.factor_squarefree()
    one = polynomial**0
    outside = prod((factor ** (power // 2) for factor, power in factors), start=one)
    number = fmpq(split_square(content.p * content.q)[0], content.q)
    if not whole and any(power % 2 for _, power in factors):
        number = fmpq(split_square(content.p)[0], split_square(content.q)[0])
    return outside * number, polynomial / (outside * number) ** 2


def _common_denominator(*polynomials: Polynomial) -> fmpq:
    """The number that makes all their coefficients coprime integers."""
    content: fmpq = reduce(fmpq.gcd, (value for polynomial in polynomials for value in polynomial.coeffs()))
    return 1 / content

"""Polynomials as polynomials in one of their variables, with a meter on the work.

A variable is its position in the ring. The meter reads no clock, so it stops alike on every machine.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from magyari.algebra import long_calls
from magyari.algebra.ring import Polynomial, Ring, monic
from magyari.modular.runs import TooDearError
from magyari.runtime.context import Context


def degree(polynomial: Polynomial, variable: int) -> int:
    return int(polynomial.degrees()[variable])


def held(polynomial: Polynomial) -> frozenset[int]:
    """The variables that occur in the polynomial."""
    return frozenset(variable for variable, power in enumerate(polynomial.degrees()) if power > 0)


def initial(polynomial: Polynomial, variable: int) -> Polynomial:
    """The coefficient of the variable's highest power."""
    return polynomial // polynomial.context().gen(variable) ** degree(polynomial, variable)


def tail(polynomial: Polynomial, variable: int) -> Polynomial:
    """The polynomial without the variable's highest power."""
    return polynomial % polynomial.context().gen(variable) ** degree(polynomial, variable)


class Irreducible:
    """A monic irreducible polynomial that can be the key of a dictionary."""

    def __init__(self, polynomial: Polynomial) -> None:
        self.polynomial, self._text = polynomial, str(polynomial)
        self.degrees = {variable: int(power) for variable, power in enumerate(polynomial.degrees()) if power}
        self.held = frozenset(self.degrees)
        self.size = (len(polynomial), int(polynomial.total_degree()), self._text)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Irreducible) and self._text == other._text

    def __hash__(self) -> int:
        return hash(self._text)


class MeteredRing:
    """Arithmetic that raises `TooDearError` past its allowance. A unit of work is about a microsecond."""

    def __init__(self, ring: Ring, context: Context, allowance: float) -> None:
        self.ring, self.context, self.one = ring, context, ring.context.constant(1)
        self.spent, self._limit = 0.0, allowance
        self.longest = 0  # terms, of the polynomials that were factored
        self._overhead = 12 + len(ring.variables)
        self._factored: dict[str, list[Irreducible]] = {}

    def spend(self, work: float) -> None:
        self.context.check()
        if self.spent + work > self._limit:
            raise TooDearError
        self.spent += work + self._overhead

    @contextmanager
    def at_most(self, work: float) -> Iterator[None]:
        """Work that may be left undone: the block ends early if it would take more."""
        outer, self._limit = self._limit, min(self._limit, self.spent + work)
        try:
            yield
        except TooDearError:
            pass
        finally:
            self._limit = outer

    @contextmanager
    def allowing(self, work: float) -> Iterator[None]:
        """A new allowance for the block, whatever was left of the old one."""
        outer, self._limit = self._limit, self.spent + work
        try:
            yield
        finally:
            self._limit = outer

    def product(self, first: Polynomial, second: Polynomial) -> Polynomial:
        self.spend(_weight(first) * _weight(second) / 30)
        return first * second

    def cancelled(self, first: Polynomial, second: Polynomial) -> tuple[Polynomial, Polynomial]:
        """The two polynomials without their greatest common divisor."""
        if first.is_constant() or second.is_constant():
            return first, second
        self.spend(2 * (_weight(first) + _weight(second)))
        common = first.gcd(second)
        return first / common, second / common

    def primitive(self, polynomial: Polynomial, variable: int) -> Polynomial:
        """The polynomial without the factors that are free of the variable."""
        return monic(self.cancelled(polynomial, initial(polynomial, variable))[0])

    def divided(
        self, dividend: Polynomial, divisor: Polynomial, variable: int
    ) -> tuple[Polynomial, Polynomial]:
        """The pseudo-remainder, and the factors of the divisor's initial by which the dividend was scaled."""
        scale, lead, rest = self.one, initial(divisor, variable), tail(divisor, variable)
        generator, lowest = self.ring.context.gen(variable), degree(divisor, variable)
        while (power := degree(dividend, variable)) >= lowest:
            top, dividend = divmod(dividend, generator**power)
            top, factor = (top / lead, self.one) if lead.is_constant() else self.cancelled(top, lead)
            dividend = self.product(dividend, factor) - self.product(
                top * generator ** (power - lowest), rest
            )
            scale *= factor
        return dividend, scale

    def remainder(self, dividend: Polynomial, divisor: Polynomial, variable: int) -> Polynomial:
        return self.divided(dividend, divisor, variable)[0]

    def quotient(self, dividend: Polynomial, divisor: Polynomial, variable: int) -> Polynomial:
        remainder, scale = self.divided(dividend, divisor, variable)
        return (self.product(dividend, scale) - remainder) / divisor

    def resultant(self, first: Polynomial, second: Polynomial, variable: int) -> Polynomial:
        """The resultant up to its sign, by Collins's subresultants. FLINT's own could not be metered."""
        high, low = sorted((first, second), key=lambda polynomial: -degree(polynomial, variable))
        generator, lead, scale = self.ring.context.gen(variable), self.one, self.one
        while (lowest := degree(low, variable)) > 0:
            gap, top = degree(high, variable) - lowest, initial(low, variable)
            for power in range(gap, -1, -1):
                multiple = high // generator ** (lowest + power) * generator**power
                high = self.product(top, high) - self.product(multiple, low)
            self.spend(_weight(high) * _weight(lead) * _weight(scale) ** gap / 30)
            high, low = low, high / (lead * scale**gap)
            lead, scale = top, top**gap * scale / scale**gap
        top = low
        for _ in range(degree(high, variable) - 1):
            low = self.product(low, top) / scale
        return low

    def factors(self, polynomial: Polynomial) -> list[Irreducible]:
        """The distinct ones of a polynomial that is not zero, the simplest first."""
        if polynomial.is_constant():
            return []
        self.spend(2 * _weight(polynomial))
        polynomial = monic(polynomial)
        if (key := str(polynomial)) not in self._factored:
            found = self._split(polynomial)
            self.longest = max(self.longest, len(polynomial))
            self._factored[key] = sorted(map(Irreducible, found), key=lambda factor: factor.size)
        return self._factored[key]

    def _split(self, polynomial: Polynomial) -> list[Polynomial]:
        degrees, total = polynomial.degrees(), int(polynomial.total_degree())
        if total == 1:
            return [polynomial]
        if 1 in degrees:  # then all factors but one are free of that variable
            irreducible = self.primitive(polynomial, degrees.index(1))
            return [irreducible, *(factor.polynomial for factor in self.factors(polynomial / irreducible))]
        self.spend(60 + _weight(polynomial) * (4 + total) + total**2)
        return [monic(factor) for factor, _ in long_calls.factors(polynomial)]


def _weight(polynomial: Polynomial) -> float:
    """The number of terms, with long coefficients counted as several."""
    if not (terms := len(polynomial)):
        return 0
    bits = max(polynomial.coefficient(place).height_bits() for place in {0, terms // 2, terms - 1})
    return terms * (1 + int(bits) / 128)

"""What is known of the sign of a polynomial, from the signs of its factors and of its terms."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from copy import copy
from functools import reduce
from typing import TypeAlias

from flint import acb

from magyari.algebra.ring import Polynomial, monic
from magyari.numbers.balls import precision
from magyari.problems.chains.pseudodivision import degree, held
from magyari.problems.checks import evaluated_at
from magyari.problems.generic.rational_functions import RationalFunction

# The signs that a real value may have.
Signs: TypeAlias = frozenset[int]
ANY, ALLOWED = frozenset({-1, 0, 1}), {">": frozenset({1}), ">=": frozenset({0, 1})}
BITS = 256
_FACTORED_TERMS = 300


class KnownSigns:
    """The variables in `real` are real, and `numbers` has balls for those that stand for numbers."""

    def __init__(self, real: Iterable[int], numbers: Mapping[int, acb]) -> None:
        self._numbers = numbers
        self._real = {*real, *(variable for variable, ball in numbers.items() if ball.imag.is_zero())}
        self._facts: dict[str, Signs] = {}
        self._radicands: dict[int, RationalFunction] = {}

    def copy(self) -> KnownSigns:
        other = copy(self)
        other._real, other._facts, other._radicands = (
            set(self._real),
            dict(self._facts),
            dict(self._radicands),
        )
        return other

    def is_real(self, *polynomials: Polynomial) -> bool:
        return all(held(polynomial) <= self._real for polynomial in polynomials)

    def is_never_real(self, function: RationalFunction) -> bool:
        """Whether it is a number off the real line."""
        with precision(BITS):
            is_number = all(held(part) <= self._numbers.keys() for part in function)
            return is_number and not (self._ball(function[0]) / self._ball(function[1])).imag.contains(0)

    def assume(self, polynomial: Polynomial, signs: Signs) -> None:
        """Notes the polynomial's signs, and what follows from them for its factors."""
        self._facts[str(monic(polynomial))] = self._own(monic(polynomial)) & _times(signs, _lead(polynomial))
        direction, doubtful = self.doubtful(polynomial)
        if len(doubtful) == 1 and doubtful[0][1] % 2:
            factor = doubtful[0][0]
            self._facts[str(factor)] = self._own(factor) & _times(signs, frozenset({direction}))
        for factor, _ in doubtful if 0 not in signs else ():
            self._facts[str(factor)] = self._own(factor) - {0}

    def assume_root(self, root: Polynomial, radicand: RationalFunction, order: int) -> None:
        """Notes that a variable stands for a real principal root."""
        (variable,), signs = held(root), self.of(*radicand) or ANY
        self._real.add(variable)
        self._facts[str(root)] = ALLOWED[">=" if 0 in signs else ">"]
        if order == 2:
            self._radicands[variable] = radicand

    def forget(self, generator: Polynomial) -> None:
        """Drops all facts on a variable that takes another meaning."""
        name = str(generator)
        self._facts = {text: signs for text, signs in self._facts.items() if name not in text}

    def of(self, *polynomials: Polynomial) -> Signs | None:
        """The possible signs of the product, or None unless it is known to be real."""
        if any(polynomial.is_zero() for polynomial in polynomials):
            return frozenset({0})
        if not self.is_real(*polynomials):
            return None
        return reduce(_times, map(self._of_product, polynomials))

    def doubtful(self, polynomial: Polynomial) -> tuple[int, list[tuple[Polynomial, int]]]:
        """The monic factors, with their powers, whose signs may vary; and the sign of the rest."""
        (direction,), doubtful = _lead(polynomial), []
        for factor, power in _factors(polynomial):
            signs = _power(self._own(factor), power)
            if signs in ({1}, {-1}):
                direction *= min(signs)
            else:
                doubtful.append((factor, power))
        return direction, doubtful

    def _of_product(self, polynomial: Polynomial) -> Signs:
        powers = (_power(self._own(factor), power) for factor, power in _factors(polynomial))
        return _times(
            reduce(_times, powers, frozenset({1})) & self._own(monic(polynomial)), _lead(polynomial)
        )

    def _own(self, factor: Polynomial) -> Signs:
        """The possible signs of a monic polynomial, without factoring it."""
        present, signs = held(factor), self._facts.get(str(factor), ANY)
        if present <= self._numbers.keys():
            with precision(BITS):
                value = self._ball(factor).real
            return frozenset({1} if value > 0 else {-1} if value < 0 else ANY)
        if len(factor) > _FACTORED_TERMS or (len(factor) == 1 and factor.total_degree() == 1):
            return signs
        gens = factor.context().gen
        terms = (
            reduce(
                _times,
                (_power(self._own(gens(v)), int(k)) for v, k in enumerate(monomial) if k),
                _sign(value),
            )
            for monomial, value in factor.terms()
        )
        signs &= reduce(_plus, terms)
        for variable in (each for each in present & self._radicands.keys() if degree(factor, each) == 1):
            return signs & self._with_root(factor, variable)
        return signs

    def _with_root(self, polynomial: Polynomial, variable: int) -> Signs:
        """The possible signs of a + b sqrt(d), which has that of the term with the larger square."""
        rest, slope, (above, below) = (
            polynomial.subs({variable: 0}),
            polynomial.derivative(variable),
            self._radicands[variable],
        )
        first = self.of(rest) or ANY
        second = _times(self.of(slope) or ANY, self._own(polynomial.context().gen(variable)))
        excess = self.of(rest**2 * below - slope**2 * above, below) or ANY
        larger = {1: first - {0}, -1: second - {0}, 0: _plus(first, second) & (first & second | {0})}
        return _plus(first, second) & frozenset().union(*(larger[sign] for sign in excess))

    def _ball(self, polynomial: Polynomial) -> acb:
        return acb(evaluated_at(polynomial, self._numbers.__getitem__))


def _factors(polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
    if len(polynomial) > _FACTORED_TERMS:
        return [(monic(polynomial), 1)]
    return [(monic(factor), int(power)) for factor, power in polynomial.factor()[1]]


def _sign(number: object) -> Signs:
    return frozenset({1 if number > 0 else -1})  # type: ignore[operator]


def _lead(polynomial: Polynomial) -> Signs:
    return _sign(polynomial.leading_coefficient())


def _power(signs: Signs, power: int) -> Signs:
    return frozenset(sign**power for sign in signs)


def _times(first: Signs, second: Signs) -> Signs:
    return frozenset(a * b for a in first for b in second)


def _plus(first: Signs, second: Signs) -> Signs:
    if -1 in _times(first, second):
        return ANY
    return frozenset(a or b for a in first for b in second)

"""The real field of some symbols and radicals. Each radical is adjoined when it is first needed."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from copy import copy
from dataclasses import replace
from math import prod
from typing import Any

from flint import arb, fmpq, fmpq_mpoly

from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import distinct_factors, generator, names_in
from magyari.numbers.quadratic import split_square
from magyari.physics.states.algebraic.scalar import Scalar
from magyari.problems.checks import sign_of, value_at
from magyari.problems.constants import Tower
from magyari.problems.generic.rational_functions import RationalFunction, primitive_part
from magyari.problems.problem import Added, Problem
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError
from magyari.runtime.locks import cached_property


class ImaginaryRootError(Exception):
    """A root of a negative number was asked for."""


class RealField:
    """The ring has z, then room for radicals, the newest first, then the symbols.

    So in lex order each radical's relation leads with a power of it, and remainders are normal forms.
    `constants` are the radicals that are numbers. `positive` holds polynomials that are taken to be.
    """

    def __init__(self, z: str, symbols: Sequence[str], room: int, context: Context) -> None:
        self._spare = [f"#w{number}" for number in range(room, 0, -1)]
        self.ring = Ring((z, *self._spare, *symbols), "lex")
        self.radicals: dict[str, Added] = {}
        self.relations: dict[str, Polynomial] = {}
        self.released: Collection[str] = ()
        self.constants: list[str] = []
        self.positive: list[Polynomial] = []
        self._context = context
        self._zero = self.ring.context.constant(0)
        self._one = self._zero + 1
        self.z = self.variable(z)

    @cached_property
    def tower(self) -> Tower:
        return Tower(Problem(self.ring, self.ring.variables[:1], ()), self._context)

    def variable(self, name: str) -> Scalar:
        return self.scalar(generator(self.ring, name))

    def scalar(self, numerator: Any, denominator: Any = 1) -> Scalar:
        above = numerator if type(numerator) is fmpq_mpoly else self._zero + numerator
        below = denominator if type(denominator) is fmpq_mpoly else self._zero + denominator
        if self.relations:
            above, below = self.reduced(above), self.reduced(below)
        if below.is_constant():
            return Scalar(self, above if below.is_one() else above / below.leading_coefficient(), self._one)
        if self.is_number(below):
            return self.scalar(above * self.tower.inverse(below))
        above, below = RationalFunction.reduced(above, below)
        return self.scalar(above, below) if self.is_number(below) else Scalar(self, above, below)

    def reduced(self, polynomial: Polynomial) -> Polynomial:
        for name, relation in reversed(self.relations.items()):
            if name not in self.released:
                polynomial %= relation
        return polynomial

    def releasing(self, radicals: Collection[str]) -> RealField:
        """The same variables, of which these radicals are bound by no relation."""
        other = copy(self)
        other.released, other.tower = radicals, self.tower
        other.z = other.variable(self.ring.variables[0])
        return other

    def names_in(self, polynomials: Iterable[Polynomial]) -> set[str]:
        """The names in the polynomials, with those under their radicals."""
        names = {name for polynomial in polynomials for name in names_in(polynomial, self.ring)}
        for name, radical in reversed(self.radicals.items()):
            if name in names and name not in self.released:
                names.update(names_in(radical.argument, self.ring))
        return names

    def is_number(self, polynomial: Polynomial) -> bool:
        if polynomial.is_constant() or not self.constants:
            return bool(polynomial.is_constant())
        return all(name in self.constants for name in names_in(polynomial, self.ring))

    def is_constant(self, value: Scalar) -> bool:
        return self.is_number(value.numerator) and self.is_number(value.denominator)

    def sign(self, value: Scalar) -> int | None:
        """The sign of a value, or None if it is not plain to see."""
        if (number := value.rational) is not None:
            return int(number > 0) - int(number < 0)
        content, factors = (value.numerator * value.denominator).factor()
        signs = ((self._sign(factor) or 0) ** power for factor, power in factors)
        return int(prod(signs, start=1 if content > 0 else -1)) or None

    def root(self, value: Scalar, order: int = 2) -> Scalar:
        """The root that is not negative. With symbols, the caller sees to it that the value is not either."""
        if self.sign(value) == -1:
            raise ImaginaryRootError
        if not value:
            return value
        above, below = value.halves()
        divisor = self.absolute(below)
        # This is value * divisor^order, in which a denominator with a radical would not cancel.
        radicand, outside = (above * below * divisor ** (order - 2)).numerator, 1 / divisor
        if order == 2:
            content, factors = radicand.factor_squarefree()
            number = fmpq(split_square(content.p * content.q)[0], content.q)
            square_part = prod(
                (factor ** (power // 2) for factor, power in factors), start=self._zero + number
            )
            radicand, outside = radicand / square_part**2, outside * self.absolute(self.scalar(square_part))
        return outside if radicand.is_one() else outside * self._radical("root", radicand, order)

    def absolute(self, value: Scalar) -> Scalar:
        result = self.scalar(1)
        for part, exponent in (value.numerator, 1), (value.denominator, -1):
            content, factors = part.factor()
            result *= abs(content) ** exponent
            for factor, power in factors:
                own = self.scalar(factor)
                if power % 2:
                    own = own * sign if (sign := self._sign(factor)) else self._radical("abs", factor)
                result *= own ** (power * exponent)
        return result

    def assume_positive(self, value: Scalar) -> None:
        content, factors = (value.numerator * value.denominator).factor()
        unknown = [factor for factor, power in factors if power % 2 and not self._sign(factor)]
        if len(unknown) == 1:
            signs = (self._sign(factor) or 1 for factor, power in factors if power % 2)
            self.positive.append(primitive_part(unknown[0]) * prod(signs, start=1 if content > 0 else -1))

    def open_factors(self, polynomials: Iterable[Polynomial]) -> list[Polynomial]:
        """The irreducible factors of the polynomials that are no numbers."""
        return [factor for factor in distinct_factors(polynomials) if not self.is_number(factor)]

    def in_balls(self, value: Scalar, symbol: str) -> Callable[[arb], arb]:
        """An enclosure of a value as a function of its one symbol.

        Under a root, what is negative counts as 0.
        """
        if (number := value.rational) is not None:
            return lambda _: arb(number)

        def compiled(polynomial: Polynomial) -> Callable[[arb], arb]:
            held = [(self.ring.variables.index(name), part(name)) for name in names_in(polynomial, self.ring)]
            terms = [(c, [(f, int(m[at])) for at, f in held if m[at]]) for m, c in polynomial.terms()]
            return lambda x: sum(
                (prod((f(x) ** n for f, n in powers), start=c) for c, powers in terms), arb()
            )

        def part(name: str) -> Callable[[arb], arb]:
            if name == symbol:
                return lambda x: x
            radical = self.radicals[name]
            inner = compiled(radical.argument)
            if radical.kind == "abs":
                return lambda x: abs(inner(x))
            return lambda x: inner(x).nonnegative_part().root(radical.order)

        above, below = compiled(value.numerator), compiled(value.denominator)
        return lambda x: above(x) / below(x)

    def spelled(self) -> Ring:
        """The ring with each radical under the text of what it stands for."""
        problem = Problem(self.ring, (), (), tuple(self.radicals.values()))
        return replace(self.ring, variables=problem.spellings())

    def _sign(self, factor: Polynomial) -> int | None:
        """The sign of a number; else from the terms' signs, with radicals as they are where it matters."""
        if self.is_number(factor):
            return sign_of(value_at(self.tower.point, factor))
        for sign in (1, -1):
            if sign * primitive_part(factor) in self.positive:
                return sign * (1 if factor.leading_coefficient() > 0 else -1)
        signs, is_clear = {1 if value > 0 else -1 for value in factor.coeffs()}, False
        for monomial in factor.monoms():
            powers = [(name, power) for name, power in zip(self.ring.variables, monomial) if power]
            doubtful = [(name, power) for name, power in powers if not self._is_positive(name)]
            if any(power % 2 and name not in self.radicals for name, power in doubtful):
                return None
            is_clear |= not doubtful
        return signs.pop() if len(signs) == 1 and is_clear else None

    def _is_positive(self, name: str) -> bool:
        if name in self.radicals and name not in self.constants:
            return self.sign(self.scalar(self.radicals[name].argument)) is not None
        return name in self.constants or generator(self.ring, name) in self.positive

    def _radical(self, kind: Any, argument: Polynomial, order: int = 2) -> Scalar:
        for name, known in self.radicals.items():
            if (known.kind, known.order) == (kind, order) and known.argument == argument:
                return self.variable(name)
        if not self._spare:
            raise LimitError(f"this needs more than {len(self.radicals)} different roots")
        added = Added(self._spare.pop(), kind, argument, order)
        if is_number := self.is_number(argument):
            self.constants.append(added.name)
        self.relations[added.name] = self.tower.adjoin(added) if is_number else added.relation(self.ring)
        self.radicals[added.name] = added
        return self.variable(added.name)

"""Equations and sign conditions over a real field, with what can be solved for at once substituted."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import moved
from magyari.numbers.point import Point
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.value import Value
from magyari.physics.states.algebraic.field import RealField
from magyari.physics.states.algebraic.scalar import Scalar
from magyari.physics.states.algebraic.windows import misses_window
from magyari.problems.cad.decomposition import may_be_positive
from magyari.problems.checks import evaluated_at
from magyari.problems.constants import Field
from magyari.problems.points import WholeSieve, is_nonzero_at, parametrization_of
from magyari.problems.problem import Added, Condition, Problem
from magyari.runtime.context import Context
from magyari.runtime.locks import cached_property

_SHORT, _FEW = 8, 4  # terms and variables, up to which inequalities are quickly decided


class ContradictionError(Exception):
    """No values meet the constraints."""


class Bound(NamedTuple):
    """The value is "> 0", ">= 0" or "!= 0". It is `implied` if the other constraints see to that."""

    value: Scalar
    sign: str
    implied: bool = False


class Finite(NamedTuple):
    """The real solutions, with coordinates for the `ring`'s variables, and the number of complex ones."""

    ring: Ring
    points: list[Point]
    degree: int
    proved: bool

    def function(self, scalar: Scalar) -> Callable[[Sequence[Any]], Any]:
        """The function that gives the scalar's value from the coordinates, in their arithmetic."""
        if (number := scalar.rational) is not None:
            return partial(_constant, number)
        return partial(
            _quotient, *moved([scalar.numerator, scalar.denominator], scalar.field.ring, self.ring)
        )

    def value(self, point: Point, scalar: Scalar) -> Value:
        if (number := scalar.rational) is not None:
            return Quadratic(number)
        return point.derive(partial(_listed, self.function(scalar)))[0]


# Values keep these functions, and must be picklable.
def _constant(number: Any, _: Sequence[Any]) -> Any:
    return number


def _quotient(above: Polynomial, below: Polynomial, at: Sequence[Any]) -> Any:
    return (at[0] * 0 + evaluated_at(above, at.__getitem__)) / evaluated_at(below, at.__getitem__)


def _listed(function: Callable[[Sequence[Any]], Any], at: Sequence[Any]) -> list[Any]:
    return [function(at)]


@dataclass(frozen=True)
class Constraints:
    """Equations and sign conditions.

    `unknowns` may be solved for, the earlier the rather. Those that have been are in `values` instead.
    """

    scalars: RealField
    unknowns: tuple[str, ...]
    equations: tuple[Polynomial, ...] = ()
    bounds: tuple[Bound, ...] = ()
    values: Mapping[str, Scalar] = field(default_factory=dict)

    @classmethod
    def over(cls, scalars: RealField, unknowns: Sequence[str]) -> Constraints:
        """A radical among the unknowns is held by its relation, as by any other equation."""
        radicals = [name for name in unknowns if name in scalars.radicals]
        free = scalars.releasing(radicals)
        bounds = tuple(Bound(free.variable(name), ">=") for name in radicals)
        return cls(free, tuple(unknowns), tuple(scalars.relations[name] for name in radicals), bounds)

    def value(self, scalar: Scalar) -> Scalar:
        """The scalar in terms of what is still unknown."""
        scalar = self.scalars.scalar(scalar.numerator, scalar.denominator)
        for name, value in self.values.items():
            scalar = self._at(scalar, name, value)
        return scalar

    def joined(self, equations: Iterable[Scalar] = (), bounds: Iterable[Bound] = ()) -> Constraints:
        """The constraints with these added.

        Raises ContradictionError if it is plain that nothing meets them all.
        """
        return replace(
            self,
            equations=(*self.equations, *(self.value(equation).numerator for equation in equations)),
            bounds=(
                *self.bounds,
                *filter(self._is_open, (b._replace(value=self.value(b.value)) for b in bounds)),
            ),
        )._simplified()

    def cases(self) -> Iterator[Constraints]:
        """One for each factor of each equation, and each sign under an abs in one. They may overlap."""
        scalars = self.scalars
        for name in scalars.names_in(self.equations) & scalars.radicals.keys() - {
            *scalars.released,
            *scalars.constants,
        }:
            if scalars.radicals[name].kind == "abs":
                free = replace(
                    self,
                    scalars=scalars.releasing([*scalars.released, name]),
                    unknowns=(name, *self.unknowns),
                )
                own, argument = (
                    free.scalars.variable(name),
                    free.scalars.scalar(scalars.radicals[name].argument),
                )
                for sign in 1, -1:
                    with suppress(ContradictionError):
                        yield from free.joined([own - sign * argument], [Bound(own, ">=")]).cases()
                return
        for index, equation in enumerate(self.equations):
            factors = self.scalars.open_factors([equation])
            if len(factors) > 1 or factors[0].total_degree() < equation.total_degree():
                others = replace(self, equations=self.equations[:index] + self.equations[index + 1 :])
                for factor in factors:
                    with suppress(ContradictionError):
                        yield from others.joined([self.scalars.scalar(factor)]).cases()
                return
        yield self

    @cached_property
    def nonzero(self) -> list[Polynomial]:
        """Irreducible polynomials that vanish at no solution."""
        parts = [bound.value.numerator for bound in self.bounds if bound.sign != ">="]
        return self.scalars.open_factors([*parts, *(bound.value.denominator for bound in self.bounds)])

    def is_nonzero(self, polynomial: Polynomial) -> bool:
        return not polynomial.is_zero() and self.scalars.is_number(self._stripped(polynomial))

    def problem(self) -> Problem:
        """The problem in the unknowns and whatever else is no number. With neither, it is z = 0."""
        scalars, bounds = self.scalars, [bound for bound in self.bounds if not bound.implied]
        signed = [(b.value.numerator * b.value.denominator, b.sign) for b in bounds if b.sign != "!="]
        used = scalars.names_in([*self.equations, *self.nonzero, *(polynomial for polynomial, _ in signed)])
        used |= {*self.unknowns, *scalars.constants}
        radicals = [name for name in scalars.relations if name in used and name not in scalars.released]
        signed += [
            (scalars.variable(name).numerator, ">=") for name in radicals if name not in scalars.constants
        ]
        unknowns = [name for name in scalars.ring.variables if name in used and name not in scalars.constants]
        equations = [*self.equations, *(scalars.relations[name] for name in radicals)]
        if not unknowns:
            unknowns, equations = [scalars.ring.variables[0]], [*equations, scalars.z.numerator]
        inverses = [f"#u{number}" for number in range(len(self.nonzero))]
        ring = Ring((*unknowns, *inverses, *scalars.constants))

        def move(polynomial: Polynomial) -> Polynomial:
            return moved([polynomial], scalars.ring, ring)[0]

        constants = (scalars.radicals[name] for name in scalars.constants)
        return Problem(
            ring,
            tuple(unknowns),
            tuple(map(move, equations)),
            tuple(Added(name, "inverse", move(factor)) for name, factor in zip(inverses, self.nonzero)),
            tuple(Condition(move(polynomial), sign) for polynomial, sign in signed),
            constants=tuple(constant._replace(argument=move(constant.argument)) for constant in constants),
        )

    def solved(self, context: Context) -> Finite | None:
        """The solutions, or None unless the complex ones are finitely many."""
        if len(self.equations) < len(self.unknowns):
            return None
        whole = self.problem()
        # Inverses make a system dear, so they are used only if it has infinitely many solutions without.
        problem = whole.in_variables([*whole.unknowns, *self.scalars.constants])
        if len(problem.unknowns) == 1 and self._misses_window(problem):
            return Finite(problem.ring, [], 0, True)
        found = parametrization_of(problem, context)
        if found is None and whole.added:
            problem, found = whole, parametrization_of(whole, context)
        if found is None:
            return None
        divisors = moved(self.nonzero, self.scalars.ring, problem.ring)
        points = WholeSieve(problem, Field(), True, context).accepted(found)
        kept = [point for point in points if all(is_nonzero_at(point, divisor) for divisor in divisors)]
        return Finite(problem.ring, kept, found.degree, found.proved)

    def has_room(self, context: Context) -> bool:
        """Whether the strict inequalities may all hold. Long or irrational ones are left out."""
        scalars, strict = self.scalars, []
        for value in (bound.value for bound in self.bounds if bound.sign == ">"):
            polynomial = value.numerator * value.denominator
            if len(polynomial) <= _SHORT and scalars.names_in([polynomial]).isdisjoint(scalars.constants):
                strict.append(polynomial)
        positions = [
            place for place in range(len(scalars.ring.variables)) if any(p.degrees()[place] for p in strict)
        ]
        return len(positions) > _FEW or may_be_positive(strict, positions, context)

    def _misses_window(self, problem: Problem) -> bool:
        if len(problem.conditions) < 2:
            return False
        bits = 512 + 16 * int(max(equation.total_degree() for equation in problem.equations))
        balls = dict(zip(self.scalars.ring.variables, self.scalars.tower.point.balls(bits)))
        return misses_window(problem, [balls.get(name, 0) for name in problem.ring.variables], bits)

    def _simplified(self) -> Constraints:
        equations = tuple(self._stripped(each) for each in self.equations if not each.is_zero())
        if any(map(self.scalars.is_number, equations)):
            raise ContradictionError
        ring = self.scalars.ring
        for name in self.unknowns:
            position = ring.variables.index(name)
            for equation in equations:
                if equation.degrees()[position] == 1 and self.is_nonzero(
                    slope := equation.derivative(position)
                ):
                    value = self.scalars.scalar(-equation.subs({position: 0}), slope)
                    return replace(self, equations=equations)._substituted(name, value)._simplified()
        return replace(self, equations=equations)

    def _is_open(self, bound: Bound) -> bool:
        """Whether it still says something."""
        sign = self.scalars.sign(bound.value)
        if (sign == 0 and bound.sign != ">=") or (sign == -1 and bound.sign != "!="):
            raise ContradictionError
        return not self.scalars.is_constant(bound.value)

    def _stripped(self, polynomial: Polynomial) -> Polynomial:
        for factor in self.nonzero:
            while (parts := divmod(polynomial, factor))[1].is_zero():
                polynomial = parts[0]
        return polynomial

    def _substituted(self, name: str, value: Scalar) -> Constraints:
        def at(scalar: Scalar) -> Scalar:
            return self._at(scalar, name, value)

        position, bounds = self.scalars.ring.variables.index(name), []
        # A quotient may cancel, and forget that a divisor is not zero.
        divisors = [Bound(self.scalars.scalar(f), "!=", True) for f in self.nonzero if f.degrees()[position]]
        for bound in (*self.bounds, *divisors):
            changed = bound._replace(value=at(bound.value))
            if changed.value is bound.value or self._is_open(changed):
                bounds.append(changed)
        return Constraints(
            self.scalars,
            tuple(other for other in self.unknowns if other != name),
            tuple(at(self.scalars.scalar(equation)).numerator for equation in self.equations),
            tuple(bounds),
            {other: at(scalar) for other, scalar in self.values.items()} | {name: value},
        )

    def _at(self, scalar: Scalar, name: str, value: Scalar) -> Scalar:
        try:
            return scalar.at(value, self.scalars.ring.variables.index(name))
        except ZeroDivisionError:
            raise ContradictionError from None


def numbers_of(scalars: RealField) -> Finite:
    """The one point at which the constants are as they are meant."""
    return Finite(scalars.ring, [scalars.tower.point], 1, True)


def number_value(scalars: RealField, number: Scalar) -> Value:
    if (rational := number.rational) is not None:
        return Quadratic(rational)
    return numbers_of(scalars).value(scalars.tower.point, number)

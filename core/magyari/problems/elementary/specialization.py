"""Solves a problem whose parameters stand for real constants such as pi: for generic values, then in balls.

A function that vanishes on a generic branch is exactly zero. Balls must show every other to be nonzero, and
so too the leading coefficients of the generic basis. No independence of the constants is ever assumed.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from math import gcd, prod
from typing import Any

from flint import acb, acb_poly, arb, fmpq, fmpz_poly

from magyari.algebra import long_calls
from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import collected, fresh_name, moved
from magyari.numbers.arithmetic.combinations import RefinedValue
from magyari.numbers.balls import precision
from magyari.numbers.evaluation import Function
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.solutions import Solution, Solutions
from magyari.numbers.value import Value
from magyari.pipeline.ideals.elimination import generic_basis
from magyari.problems.checks import evaluated_at
from magyari.problems.constants import settled
from magyari.problems.elementary.enclosures import (
    FIRST_BITS,
    enclosure,
    first_clear,
    is_plainly_real,
    nonzero_sign,
    rising_bits,
)
from magyari.problems.elementary.expressions import PI, Expression, I, number, plain, root
from magyari.problems.finite import Sieve
from magyari.problems.generic.branches import Branch, remainder
from magyari.problems.generic.rational_functions import RationalFunction, primitive_part
from magyari.problems.generic.solving import solve_generically
from magyari.problems.moduli import with_real_absolutes
from magyari.problems.problem import Problem
from magyari.problems.solving import sign_cases, union, without_boundaries
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError
from magyari.runtime.locks import cached_property
from magyari.syntax.source import excerpt

_MOST_FOR_RADICALS, _MOST_UNDER_A_ROOT = 150, 10  # terms, the first times the degree of the branch


class NotAlgebraicError(LimitError):
    """A question for algebraic numbers was put to a number that need not be one."""

    def __init__(self, *_: object) -> None:
        super().__init__(
            "this takes the minimal polynomial of a number that is not known to be algebraic; "
            "use its digits, or to_sympy()"
        )


class _RootsInBalls:
    """The roots of a squarefree polynomial in a first variable, whose other variables are real constants."""

    def __init__(self, polynomial: Polynomial, constants: Sequence[Expression]) -> None:
        self.polynomial, self.constants = polynomial, constants
        self._boxes: dict[int, list[acb]] = {}

    def at(self, polynomial: Polynomial, first: acb, bits: int) -> acb:
        balls = [first, *(enclosure(constant, bits) for constant in self.constants)]
        with precision(bits + 16):
            return acb(evaluated_at(polynomial, balls.__getitem__))

    def boxes(self, bits: int) -> list[acb]:
        """Disjoint ones, in the same order each time. That of a real root has no imaginary part."""
        if bits not in self._boxes:
            self._boxes[bits] = next(
                filter(None, (self._isolated(bits, more) for more in rising_bits(2 * bits)))
            )
        return self._boxes[bits]

    def index_of(self, balls: Any) -> int:
        """Which root the balls close in on."""
        near = ([k for k, box in enumerate(self.boxes(b)) if box.overlaps(balls(b))] for b in rising_bits())
        return next(indices[0] for indices in near if len(indices) == 1)

    def _isolated(self, bits: int, working: int) -> list[acb] | None:
        parts, degree = collected(self.polynomial, [0]), self.polynomial.degrees()[0]
        zero = self.polynomial * 0
        coefficients = [self.at(parts.get((k,), zero), acb(), working) for k in range(degree + 1)]
        with precision(working), suppress(ValueError):  # too few bits
            if coefficients[-1].contains(0):
                return None
            boxes = (
                acb_poly(coefficients).roots(arb(2) ** -bits, working)
                if degree > 1
                else [-coefficients[0] / coefficients[1]]
            )
            for k, box in enumerate(boxes):
                if box.imag.contains(0):
                    if sum(map(box.conjugate(exact=True).overlaps, boxes)) > 1:
                        return None
                    boxes[k] = acb(box.real)
            order = [list(filter(old.overlaps, boxes)) for old in next(iter(self._boxes.values()), ())]
            if all(len(near) == 1 for near in order):
                return [near[0] for near in order] or boxes
        return None


class SpecializedValue(RefinedValue):
    """A rational function of one root of a generic branch, at the constants."""

    def __init__(self, roots: _RootsInBalls, index: int, function: RationalFunction) -> None:
        self._roots, self._index, self._function = roots, index, function

    def enclosure(self, bits: int) -> acb:
        root = self._roots.boxes(bits)[self._index]
        above, below = (self._roots.at(part, root, bits) for part in self._function)
        with precision(bits + 16):
            return above / below

    def minimal_polynomial(self) -> fmpz_poly:
        raise NotAlgebraicError

    def to_sympy(self) -> Any:
        """SymPy has no exact form for it, so this is a Float of 100 digits."""
        from sympy import Float, I

        return Float(self.decimal(100), 100) + I * (0 if self.is_real else Float(self.imaginary(100), 100))

    @cached_property
    def closed_form(self) -> Expression | None:
        """The value in radicals, if its own equation is linear or quadratic in a power of it."""
        polynomial = self._roots.polynomial
        if polynomial.degrees()[0] * (len(polynomial) + self._function.size) > _MOST_FOR_RADICALS:
            return None
        own = self._conjugates
        if own.polynomial.degrees()[0] > 1 and len(own.polynomial) > _MOST_UNDER_A_ROOT:
            return None
        index = own.index_of(self.enclosure)
        for candidate in _in_radicals(own):
            if own.index_of(partial(enclosure, candidate)) == index:
                return candidate
        return None

    def _has_part(self, part: str, number: fmpq) -> bool:
        if not self._roots.boxes(FIRST_BITS)[self._index].imag.is_zero():
            own = self._conjugates
            index, y = own.index_of(self.enclosure), own.polynomial.context().gens()
            if part == "imag" and not number:
                return bool(own.boxes(FIRST_BITS)[index].imag.is_zero())
            mirrored = own.polynomial.compose(2 * number - y[0], *y[1:])
            if part == "real" and mirrored in (own.polynomial, -own.polynomial):
                return own.index_of(lambda bits: _mirrored(self.enclosure(bits), number, bits)) == index
        first_clear(self.enclosure, lambda ball: not getattr(ball, part).contains(number))
        return False

    @cached_property
    def _conjugates(self) -> _RootsInBalls:
        """The roots of its own minimal polynomial over the field of the generic parameters."""
        polynomial, (above, below) = self._roots.polynomial, self._function
        names = tuple(f"c{k}" for k in range(len(self._roots.constants)))
        source, ring = Ring(("t", *names), "lex"), Ring(("y", "t", *names), "lex")
        first, above, below = moved(map(source.adopt, (polynomial, above, below)), source, ring)
        resultant = long_calls.resultant(first, below * ring.gens[0] - above, 1)
        own = next(factor for factor, _ in long_calls.factors(resultant) if factor.degrees()[0])
        return _RootsInBalls(
            moved([primitive_part(own)], ring, Ring(("y", *names), "lex"))[0], self._roots.constants
        )


class _SpecializedPoint:
    """One root of a branch. It answers what a `Sieve` asks of a `Point`."""

    def __init__(self, branch: Branch, roots: _RootsInBalls, index: int, ring: Ring) -> None:
        self._roots, self._index, self._ring = roots, index, ring
        self.multiplicity, one = branch.multiplicity, branch.polynomial**0
        constants = (RationalFunction(each, one) for each in branch.ring.gens[1:])
        self._coordinates = [
            *(branch.fractions[name] for name in ring.variables if name in branch.fractions),
            *constants,
        ]
        self.root, self.is_real = self, roots.boxes(FIRST_BITS)[index].imag.is_zero()

    def glance(self, position: int) -> acb:
        return SpecializedValue(self._roots, self._index, self._coordinates[position]).enclosure(FIRST_BITS)

    def derive(self, function: Function, *, short_forms: bool = True) -> tuple[Value, ...]:
        return tuple(map(self.value, function(self._ring.gens)))

    def value(self, polynomial: Polynomial) -> Value:
        """A `Quadratic` if it is rational on the whole branch."""
        degrees, one = [max(degree, 0) for degree in polynomial.degrees()], self._roots.polynomial**0
        above = sum(
            (
                c
                * prod(
                    f.numerator**k * f.denominator ** (top - k)
                    for f, k, top in zip(self._coordinates, m, degrees)
                )
                for m, c in polynomial.terms()
            ),
            one * 0,
        )
        below = prod((f.denominator**top for f, top in zip(self._coordinates, degrees)), start=one)
        top, bottom = (remainder(part, self._roots.polynomial) for part in (above, below))
        reduced = RationalFunction.reduced(
            top.numerator * bottom.denominator, top.denominator * bottom.numerator
        )
        if all(part.is_constant() for part in reduced):
            return Quadratic(
                fmpq(sum(reduced.numerator.coeffs())) / reduced.denominator.leading_coefficient()
            )
        value = SpecializedValue(self._roots, self._index, reduced)
        first_clear(value.enclosure, lambda ball: not ball.contains(0))
        return value


def solve_specialized(problem: Problem, constants: Mapping[str, Expression], context: Context) -> Solutions:
    """The solutions in any order, with each parameter at its constant."""
    for text in (text for text, constant in constants.items() if not is_plainly_real(constant)):
        raise LimitError(f"the constant {excerpt(text)} is not real: write it as a + b*sqrt(-1)")
    real_only = problem.is_real and not context.settings.complex
    meanings, cases = [constants[name] for name in problem.parameters], []
    for variant in with_real_absolutes(problem, real_only and problem.real_roots):
        variant, field = settled(variant, context)
        cases += [_case(Sieve(case, field, real_only, context), meanings) for case in sign_cases(variant)]
    return replace(union(cases), real_only=real_only)


def _case(sieve: Sieve, constants: list[Expression]) -> Solutions:
    problem, context, system = sieve.problem, sieve.context, sieve.problem.system
    sought = tuple(name for name in problem.ring.variables if name not in problem.parameters)
    whole = Problem(problem.ring, sought, tuple(system.polynomials), parameters=problem.parameters)
    found = solve_generically(whole, context, with_conditions=False)
    if found.dimension > 0 and (narrower := without_boundaries(problem)) is not problem:
        wider = narrower.in_variables(sorted(narrower.ring.variables, key=problem.parameters.__contains__))
        return _case(Sieve(wider, sieve.field, sieve.real_only, context), constants)
    proved = found.proved and _specializes(whole, constants, context)
    if found.dimension > 0:
        if problem.conditions or problem.roots or not set(found.free_variables) <= set(problem.unknowns):
            raise LimitError(
                "the equations have infinitely many solutions, and which of them meet the conditions is not "
                "worked out beside a constant such as pi or exp(1); "
                "name some unknowns in --solve-for to get formulas"
            )
        return Solutions(problem.unknowns, found.dimension, None, None, (), proved, found.free_variables)
    points: list[Any] = list(_points(found.branches, constants, problem.ring))
    accepted = list(filter(sieve.accepts, points))
    shown: dict[Any, bool] = sieve.shown(accepted)
    solutions = (
        Solution(dict(zip(problem.unknowns, map(point.value, problem.ring.gens))), point.multiplicity, real)
        for point, real in shown.items()
    )
    counts = sum(point.multiplicity for point in points), len(points)
    return sieve.answer(solutions, [point.multiplicity for point in accepted], counts, proved)


def _specializes(whole: Problem, constants: list[Expression], context: Context) -> bool:
    """Raises unless the generic basis stays one at the constants. Tells whether that basis was proved."""
    if constants == [PI]:  # no polynomial vanishes there
        return True
    basis = generic_basis(whole.system, whole.unknowns, context)
    ring = Ring((fresh_name("t", whole.parameters), *whole.parameters))
    for coefficient in moved(basis.coefficients, whole.ring, ring):
        balls = _RootsInBalls(coefficient, constants)
        first_clear(partial(balls.at, coefficient, acb()), lambda ball: not ball.contains(0))
    return basis.proved


def _points(
    branches: Sequence[Branch], constants: list[Expression], ring: Ring
) -> Iterator[_SpecializedPoint]:
    """All roots of the branches, once balls have shown them to be apart, and the coordinates to be finite."""
    families = [_RootsInBalls(branch.polynomial, constants) for branch in branches]
    for bits in rising_bits():
        boxes = [box for roots in families for box in roots.boxes(bits)]
        if not any(box.overlaps(other) for k, box in enumerate(boxes) for other in boxes[:k]):
            break
    for branch, roots in zip(branches, families):
        for index in range(branch.degree):
            for function in branch.fractions.values():
                first_clear(SpecializedValue(roots, index, function).enclosure, acb.is_finite)
            yield _SpecializedPoint(branch, roots, index, ring)


def _in_radicals(roots: _RootsInBalls) -> Iterator[Expression]:
    """Some roots of a polynomial that is linear or quadratic in a power of its variable."""
    parts = {power: part for (power,), part in collected(roots.polynomial, [0]).items()}
    step = gcd(*map(int, parts))
    if max(parts) > 2 * step:
        return
    constants = [number(0), *roots.constants]
    c, b, a = (
        number(0) + evaluated_at(parts.get(k * step, roots.polynomial * 0), constants.__getitem__)
        for k in range(3)
    )
    if a:
        middle, square = -b / (a * 2), (b * b - a * c * 4) / (a * a * 4)
        gap = _real_root(square, 2) if nonzero_sign(square) > 0 else _real_root(-square, 2) * I
        powers = [middle + gap, middle - gap]
    else:
        powers = [-c / b]
    for power in powers:
        if step == 1:
            yield power
        elif I.atoms[0] not in power.atoms:
            sign = nonzero_sign(power)
            size = _real_root(power * sign, step)
            if step % 2:
                yield size * sign
            elif sign > 0 or step == 2:
                yield from (size * unit * (1 if sign > 0 else I) for unit in (1, -1))


def _real_root(positive: Expression, order: int) -> Expression:
    """The root of a positive constant, with the whole powers of a single term taken out."""
    if len(positive.terms) > 1:
        return root(positive, order)
    factors = (
        plain("exp", atom.argument * fmpq(1, order)) if atom.kind == "exp" else atom ** int(power / order)
        for atom, power in next(iter(positive.terms))
    )
    outside = prod(factors, start=number(1))
    return (
        outside * nonzero_sign(outside) * root(positive / (outside * nonzero_sign(outside)) ** order, order)
    )


def _mirrored(ball: acb, centre: fmpq, bits: int) -> acb:
    with precision(bits + 16):
        return 2 * acb(centre) - ball.conjugate()

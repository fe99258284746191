"""What is left of infinitely many solutions of a system under a problem's conditions and branches.

A point of a prime component at which it is smooth, and at which every condition holds with room to spare,
shows that the problem has solutions of that dimension. For real problems such a point is looked for over
every region in which nothing can change. If there is none, the search goes on along the regions' walls.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain

from flint import fmpq

from magyari.algebra import long_calls
from magyari.algebra.basis import Basis
from magyari.algebra.hilbert import hilbert_series
from magyari.algebra.ring import Polynomial
from magyari.algebra.ring_maps import distinct_factors, generator, joined, moved
from magyari.modular.membership import contains
from magyari.numbers.point import Point
from magyari.numbers.solutions import Solutions
from magyari.pipeline.ideals.elimination import as_system, eliminated, generic_basis
from magyari.pipeline.ideals.minimal_primes import eliminants, prime_components
from magyari.problems.cad import samples
from magyari.problems.checks import sign_of, value_at
from magyari.problems.finite import Sieve
from magyari.problems.isolated import isolated_points, points_of_system
from magyari.runtime.context import Context

_GUESSES = 12


class UndecidedError(Exception):
    """No point showed the solutions to be infinitely many, and they are not all real."""


def infinite_answer(basis: Basis, unknowns: Sequence[str], context: Context) -> Solutions:
    """The answer for an ideal whose other variables have finitely many values at given unknowns."""
    free, proved = basis.free_variables, basis.proved
    if not set(free) <= set(unknowns):
        image = eliminated(as_system(basis), unknowns, context)
        free, proved = image.free_variables, proved and image.proved
    return Solutions(tuple(unknowns), len(free), None, None, proved=proved, free_variables=free)


def decided(sieve: Sieve) -> Solutions:
    """The answer to a problem whose system has infinitely many solutions."""
    problem, context = sieve.problem, sieve.context
    components, proved = prime_components(problem.system, context)
    waiting = [prime for prime in components if not prime.is_zero_dimensional]
    seen = set(components)
    corners: list[Basis] = []
    while waiting:
        sheet = _Sheet(waiting.pop(0), sieve)
        if sheet.has_solutions():
            answer = infinite_answer(sheet.prime, problem.unknowns, context)
            return replace(answer, proved=proved and sheet.proved and answer.proved)
        for wall in sheet.walls:
            smaller, are_proved = prime_components(joined(as_system(sheet.prime), wall), context)
            proved &= are_proved
            for prime in filter(lambda prime: prime not in seen, smaller):
                seen.add(prime)
                (corners if prime.is_zero_dimensional else waiting).append(prime)
        proved &= sheet.proved
        waiting.sort(key=lambda prime: -prime.hilbert_series.dimension)
    found = filter(None, (points_of_system(as_system(corner), context) for corner in corners))
    answer = sieve.solutions([*isolated_points(problem.system, components, context), *found])
    return replace(answer, proved=proved and answer.proved)


class _Sheet:
    """A prime component, as a covering of the space of its free variables."""

    def __init__(self, prime: Basis, sieve: Sieve) -> None:
        self.prime, self.proved = prime, True
        self.walls: list[Polynomial] = []
        self._sieve, self._context, self._ring = sieve, sieve.context, prime.ring
        self._free = prime.free_variables
        problem = sieve.problem
        self._is_excluded = any(sign == ">" and self._vanishes(p) for p, sign in problem.conditions)
        bounds = [p for p, sign in problem.conditions if sign != "real"] + [r.argument for r in problem.roots]
        self._bounds = [polynomial for polynomial in bounds if not self._vanishes(polynomial)]

    def has_solutions(self) -> bool:
        """Whether it has as many as its dimension. If not, one of the `walls` vanishes at each solution."""
        if self._is_excluded:
            return False
        if self._has_witness(self._guesses()):
            return True
        if not (self._sieve.takes_only_reals and self._sieve.field.is_real):
            raise UndecidedError
        self.walls = distinct_factors(chain(self._folds(), map(self._shadow, self._bounds)))
        positions = [self._ring.variables.index(name) for name in self._free]
        return self._has_witness(samples(self.walls, positions, self._context))

    def _guesses(self) -> Iterator[list[fmpq]]:
        random = self._context.random("guesses")
        for number in range(_GUESSES):
            sign = 1 if number < _GUESSES // 2 else -1
            yield [
                fmpq(random.randint(1, 40) * random.choice((1, sign)), 2 ** (number % 6)) for _ in self._free
            ]

    def _has_witness(self, choices: Iterable[Sequence[fmpq]]) -> bool:
        for values in choices:
            self._context.check()
            fixed = (generator(self._ring, name) - value for name, value in zip(self._free, values))
            fibre = points_of_system(joined(as_system(self.prime), *fixed), self._context)
            if fibre:
                self.proved &= fibre.proved
                if any(map(self._has_room, self._sieve.accepted(fibre))):
                    return True
        return False

    def _has_room(self, point: Point) -> bool:
        """One radicand may lie on the branch cut: it is constant, or else takes all values near it."""
        if self._sieve.problem.conditions and not point.root.is_real:
            return False
        signs = [sign_of(value_at(point, polynomial)) for polynomial in self._bounds]
        return point.locus.component.multiplicity == 1 and 0 not in signs and signs.count(-1) <= 1

    def _folds(self) -> Iterator[Polynomial]:
        """Where points over the free variables may meet, or leave for infinity."""
        unknowns = [name for name in self._ring.variables if name not in self._free]
        if not unknowns:
            return
        generic = generic_basis(self.prime, unknowns, self._context)
        self.proved &= generic.proved
        yield from generic.coefficients
        degree = hilbert_series(generic.leads, len(unknowns)).degree
        for _, image in eliminants(self.prime, self._free, self._context) if degree > 1 else ():
            self.proved &= image.proved
            (eliminant,) = image
            if eliminant.degrees()[0] == degree:
                yield from moved(
                    [long_calls.resultant(eliminant, eliminant.derivative(0), 0)], image.ring, self._ring
                )
                return

    def _shadow(self, bound: Polynomial) -> Polynomial:
        """A polynomial in the free variables that vanishes wherever the bound does."""
        image = eliminated(joined(as_system(self.prime), bound), self._free, self._context)
        self.proved &= image.proved
        return moved(image.polynomials[:1], image.ring, self._ring)[0]

    def _vanishes(self, polynomial: Polynomial) -> bool:
        return contains(self.prime, [polynomial], self._context)

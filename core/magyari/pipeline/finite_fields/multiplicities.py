"""Whether a point in a finite field is isolated, and its multiplicity. docs/fields.md gives the arguments."""

from __future__ import annotations

from collections.abc import Iterator
from math import prod
from typing import NamedTuple

from magyari.algebra.field_polynomials import (
    Assignment,
    FieldPolynomial,
    collected,
    derivative,
    from_univariate,
    over_field,
    over_prime_field,
    substituted,
    total_degree,
    variables_of,
)
from magyari.algebra.finite_field import Element, coordinates
from magyari.algebra.homogenization import homogenized
from magyari.algebra.system import System
from magyari.pipeline.finite_fields.ideals import TINY_FIELD, FieldEngine, Ideal
from magyari.pipeline.finite_fields.local_series import multiplicity_by_series
from magyari.runtime.locks import cached_property

# With so few variables, or so low a Bezout number, the basis of the equations as they stand is cheap.
_FEW_VARIABLES, _LOW_BEZOUT = 4, 256


class Local(NamedTuple):
    multiplicity: int | None
    isolated: bool | None = True


NOT_ISOLATED, UNDECIDED = Local(1, False), Local(None, None)


def multiplicities(
    equations: list[FieldPolynomial], points: list[Assignment], engine: FieldEngine
) -> Iterator[Local]:
    """The local ring is the tensor product of those of the blocks that share no variable."""
    blocks = [Block(part, engine) for part in _independent(equations)] if points else []
    bound = sum(len(block.variables) for block in blocks)
    for number, point in enumerate(points, 1):
        engine.context.report(f"solution {number} of {len(points)}")
        is_free = len(point) > bound or any(block.is_loose for block in blocks)
        parts = [NOT_ISOLATED] if is_free else [block.at(point) for block in blocks]
        if NOT_ISOLATED in parts:
            yield NOT_ISOLATED
        else:
            yield UNDECIDED if UNDECIDED in parts else Local(prod(part.multiplicity or 0 for part in parts))


def _independent(equations: list[FieldPolynomial]) -> list[list[FieldPolynomial]]:
    blocks: list[tuple[set[int], list[FieldPolynomial]]] = []
    for equation in equations:
        own = set(variables_of(equation))
        met = [block for block in blocks if block[0] & own]
        blocks = [block for block in blocks if not block[0] & own]
        blocks.append((own.union(*(v for v, _ in met)), [equation, *(e for _, part in met for e in part)]))
    return [part for _, part in blocks]


class Block:
    """Tries the cheap criteria first: most points need no basis."""

    def __init__(self, equations: list[FieldPolynomial], engine: FieldEngine) -> None:
        self._equations, self._engine, self._field = equations, engine, engine.field
        self.variables = variables_of(*equations)
        # By Krull's theorem, fewer equations than variables isolate no point.
        self.is_loose = len(equations) < len(self.variables)
        self._gradients = [{v: derivative(e, v) for v in variables_of(e)} for e in equations]
        self._bezout = prod(sorted(map(total_degree, equations))[-len(self.variables) :])
        self._known: dict[object, Local] = {}
        self._saturations: dict[object, list[FieldPolynomial]] = {}

    def at(self, point: Assignment) -> Local:
        key = tuple(coordinates(point[variable]) for variable in self.variables)
        if key not in self._known:
            self._known[key] = self._local({variable: point[variable] for variable in self.variables})
        return self._known[key]

    def _local(self, point: Assignment) -> Local:
        if not (tangents := self._tangent_variables(point)):
            return Local(1)
        if any(self._holds_line(point, variable) for variable in tangents):
            return NOT_ISOLATED
        if len(self.variables) > _FEW_VARIABLES and self._bezout > _LOW_BEZOUT:
            if multiplicity := multiplicity_by_series(self._equations, point, self._engine):
                return Local(multiplicity)
            # The points came with the help of x^q = x. Without it, the basis may be out of all reach.
            if self._field.size <= TINY_FIELD and self._bezout > self._engine.context.settings.max_solutions:
                return UNDECIDED
        return Local(self._length(point)) if self._is_isolated(point, tangents) else NOT_ISOLATED

    def _tangent_variables(self, point: Assignment) -> list[int]:
        """The columns of the Jacobian matrix without a pivot. Near the point, they determine the others."""
        pivots: dict[int, dict[int, Element]] = {}
        for gradient in self._gradients:
            row = {v: value[()] for v, slope in gradient.items() if (value := substituted(slope, point))}
            while row and (column := min(row)) in pivots:
                factor = row[column] / pivots[column][column]
                row |= {v: row.get(v, 0) - factor * entry for v, entry in pivots[column].items()}
                row = {v: entry for v, entry in row.items() if not entry.is_zero()}
            if row:
                pivots[min(row)] = row
            if len(pivots) == len(self.variables):
                break
        return [variable for variable in self.variables if variable not in pivots]

    def _holds_line(self, point: Assignment, variable: int) -> bool:
        others = {v: value for v, value in point.items() if v != variable}
        return not any(substituted(equation, others) for equation in self._equations)

    @cached_property
    def _ideal(self) -> Ideal:
        return self._engine.ideal(self._equations)

    @cached_property
    def _basis(self) -> list[FieldPolynomial]:
        return self._ideal.polynomials()

    def _is_isolated(self, point: Assignment, tangents: list[int]) -> bool:
        """Whether a point is isolated. A curve through it outlasts saturation by some x - a."""
        basis = self._ideal.basis
        if basis.is_zero_dimensional:
            return True
        # If x is in no leading monomial then no x - a divides zero, as one would at an isolated point.
        if not all(map(any, zip(*basis.leading_monomials))):
            return False
        return all(
            any(substituted(polynomial, point) for polynomial in self._saturation(variable, point[variable]))
            for variable in tangents
        )

    def _saturation(self, variable: int, value: Element) -> list[FieldPolynomial]:
        """The ideal saturated by u = x - a, at u = 0.

        With u last in degrevlex, that is a homogeneous basis with the powers of u divided out (Bayer, 1982).
        """
        key = variable, coordinates(value)
        if key not in self._saturations:
            u, one = -1, self._field.context.one()
            definition = collected([(((u, 1),), one), (((variable, 1),), -one), ((), value)])
            forms = homogenized(
                over_prime_field([*self._basis, definition], [u, *self.variables], self._field), "degrevlex"
            )
            ring = forms.ring
            rotated = [ring.polynomial({(*m[1:], m[0]): c for m, c in p.terms()}) for p in forms.polynomials]
            self._saturations[key] = []
            for form in self._engine.basis(System(ring, rotated)):
                least = form.monomial(0)[-1]
                rest = ring.polynomial({(*m[:-2], 0, 0): c for m, c in form.terms() if m[-1] == least})
                self._saturations[key].append(over_field(rest, [*self.variables, None], self._field))
        return self._saturations[key]

    def _length(self, point: Assignment) -> int:
        """The length of the local ring at an isolated point: high powers of each x - a leave it alone."""
        exponent, previous, x = 4, 0, self._field.polynomials.gen()
        while True:
            powers = [from_univariate((x - value) ** exponent, v) for v, value in point.items()]
            length = self._engine.ideal(self._basis + powers).degree
            # In either case the powers were in the local ideal already, by Nakayama's lemma.
            if length < exponent or length == previous:
                return length
            exponent, previous = 2 * exponent, length

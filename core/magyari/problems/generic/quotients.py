"""The multiplication matrices of a family, and the polynomials in one variable that follow from them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from flint import nmod_poly

from magyari.algebra.quotient import GivenRow, Quotient
from magyari.algebra.ring import Polynomial, Ring
from magyari.modular.evaluation import Sampler
from magyari.modular.images import LANES, interleaved, lane_of
from magyari.modular.lifting import UnluckyError
from magyari.modular.native import kernel
from magyari.modular.sparse_interpolation import Sparse
from magyari.problems.generic.families import Bases, Family, require_lucky


class Quotients:
    """A family's quotient rings. `pattern` is that at its point, and `tails_at` gives its rows."""

    def __init__(self, family: Family, pattern: Quotient, tails_at: Callable[[int], Sampler]) -> None:
        self.family, self.pattern, self._tails_at = family, pattern, tails_at

    @classmethod
    def of(cls, bases: Bases) -> Quotients:
        return cls(bases.family, Quotient.from_basis(bases.outline, bases.family.context), bases.tails_at)

    def minimal_at_point(self, form: Sequence[int]) -> nmod_poly:
        polynomial: nmod_poly = self.pattern.form_matrix(form).minpoly()
        return polynomial

    def eliminant(self, name: str) -> Polynomial:
        """The least polynomial in one unknown, in the ring of that and the parameters."""
        form = [int(other == name) for other in self.pattern.variables]
        degree = self.minimal_at_point(form).degree()

        def exactly(quotient: Quotient) -> list[Any]:
            return list(self._of_degree(quotient.form_matrix(form).minpoly(), degree).coeffs()[-2::-1])

        own = [int(other == name) for other in self.family.ring.variables]
        shape = [[power * weight for weight in own] for power in range(degree, -1, -1)]
        (coefficients,) = self.family.interpolated(self._function(form, degree, [], exactly, True), [shape])
        return _polynomial(Ring((name, *self.family.parameters), "lex"), coefficients)

    def representation(
        self, form: Sequence[int], distinct: int, shown: Sequence[int], ring: Ring
    ) -> list[Polynomial]:
        """The squarefree polynomial of a separating form, and numerators over its derivative.

        They are those of the variables at the positions `shown`, in `ring`: the form, then the parameters.
        """
        size, lead = len(form), next(position for position, weight in enumerate(form) if weight)

        def powers(of_form: int, less: int | None) -> list[int]:
            return [of_form * (position == lead) - (position == less) for position in range(size)]

        shape = [powers(power, None) for power in range(distinct, -1, -1)]
        shape += [powers(power, position) for position in shown for power in range(distinct, 0, -1)]
        function = self._function(
            form,
            distinct,
            shown,
            lambda q: self._by_traces(q, form, distinct, shown),
            distinct == self.pattern.degree,
        )
        as_polynomial = sum(weight * variable for weight, variable in zip(form, self.family.system.ring.gens))
        (coefficients,) = self.family.interpolated(function, [shape], [as_polynomial])
        starts = range(distinct + 1, len(coefficients), distinct)
        parts = [coefficients[: distinct + 1], *(coefficients[start : start + distinct] for start in starts)]
        return [_polynomial(ring, part) for part in parts]

    def _function(
        self,
        form: Sequence[int],
        degree: int,
        shown: Sequence[int],
        exactly: Callable[[Quotient], list[Any]],
        is_cyclic: bool,
    ) -> Callable[[int], Sampler]:
        """The sampler for each prime: by the kernel's sequences where those serve, else member by member."""
        pattern, size = self.pattern, 4 * LANES * degree
        start, seed = pattern.generator(self.family.random), self.family.random.getrandbits(64)
        if is_cyclic and kernel is not None:
            recipes = kernel.Recipes(
                pattern.degree,
                list(map(list, pattern.products)),
                list(map(list, pattern.given_columns)),
                pattern.derived,
            )

        def function_at(prime: int) -> Sampler:
            tails, primes = self._tails_at(prime), (prime,) * LANES

            def by_sequences(coefficients: bytes) -> bytes:
                matrices = kernel.Matrices(recipes, primes, 2**LANES - 1, tails(coefficients))
                found = kernel.Wiedemann(matrices, form, start, seed, None).parametrize(0, bool(shown), None)
                require_lucky(matrices.lucky if len(found) == size * (1 + len(form) * bool(shown)) else 0)
                return found[:size] + b"".join(found[size * (v + 1) : size * (v + 2)] for v in shown)

            def one_by_one(coefficients: bytes) -> bytes:
                rows = tails(coefficients)
                members = (self._member(lane_of(rows, lane), prime) for lane in range(LANES))
                return interleaved([list(map(int, exactly(member))) for member in members])

            return by_sequences if is_cyclic and kernel is not None else one_by_one

        return function_at

    def _member(self, tails: list[int], prime: int) -> Quotient:
        values, pattern = iter(tails), self.pattern
        given = [GivenRow(own, list(islice(values, len(own)))[::-1], -1) for own in pattern.given_columns]
        return replace(pattern, ring=replace(pattern.ring, modulus=prime), given=given)

    def _by_traces(
        self, quotient: Quotient, form: Sequence[int], distinct: int, shown: Sequence[int]
    ) -> list[Any]:
        """Rouillier's formulas, which hold whatever the multiplicities are."""
        matrix = quotient.form_matrix(form)
        minimal = self._of_degree(squarefree_part(matrix.minpoly()), distinct)

        def numerator(power: Any) -> Any:
            traces = []
            for _ in range(distinct):
                traces.append(sum(power[k, k] for k in range(quotient.degree)))
                power *= matrix
            return (minimal * nmod_poly(traces[::-1], minimal.modulus())).right_shift(distinct)

        scale = minimal.derivative() * numerator(matrix**0).xgcd(minimal)[1]
        numerators = [numerator(quotient.matrix(position)) * scale % minimal for position in shown]
        return [part[power] for part in (minimal, *numerators) for power in reversed(range(distinct))]

    @staticmethod
    def _of_degree(polynomial: Any, degree: int) -> Any:
        if polynomial.degree() != degree:
            raise UnluckyError("a member of the family is not generic")
        return polynomial


def squarefree_part(polynomial: nmod_poly) -> nmod_poly:
    return polynomial // polynomial.gcd(polynomial.derivative())


def _polynomial(ring: Ring, coefficients: Sequence[Sparse]) -> Polynomial:
    """The polynomial with these coefficients of the powers of the first variable, the highest first."""
    return ring.polynomial(
        {
            (power, *m): value
            for power, terms in enumerate(reversed(coefficients))
            for m, value in terms.items()
        }
    )

"""The Hilbert series, dimension and free variables of a monomial ideal."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from flint import fmpq_poly, fmpz_poly

from magyari.algebra.monomials import Monomial
from magyari.algebra.slices import Slicer
from magyari.algebra.text import monomial_text, sum_text
from magyari.runtime.locks import cached_property


@dataclass(frozen=True)
class HilbertSeries:
    """numerator / (1 - t)^variable_count: its t^s counts the monomials of degree s outside the ideal."""

    numerator: fmpz_poly
    variable_count: int

    @cached_property
    def reduced_numerator(self) -> fmpz_poly:
        """The numerator over (1 - t)^dimension."""
        numerator = self.numerator
        while numerator and numerator(1) == 0:
            numerator //= fmpz_poly([1, -1])
        return numerator

    @property
    def dimension(self) -> int:
        """The dimension of the solution set, or -1 if it is empty."""
        if not self.numerator:
            return -1
        return self.variable_count - self.numerator.degree() + self.reduced_numerator.degree()

    @property
    def degree(self) -> int:
        """The degree of the ideal: in dimension 0, the number of solutions with multiplicity."""
        return int(self.reduced_numerator(1))

    @cached_property
    def polynomial(self) -> fmpq_poly:
        """The Hilbert polynomial: the coefficient of t^s for all large s."""
        # The series of 1 / (1 - t)^(k + 1) has the coefficients binomial(s + k, k).
        weights, rest = [], self.reduced_numerator
        for _ in range(self.dimension):
            weights.append(rest(1))
            rest //= fmpz_poly([1, -1])
        total, binomial = fmpq_poly(), fmpq_poly([1])
        for k, weight in enumerate(reversed(weights), start=1):
            total += weight * binomial
            binomial *= fmpq_poly([k, 1]) / k
        return total

    def text(self) -> str:
        """The series in lowest terms, such as "(1 + t)/(1 - t)^2"."""
        numerator = _text(enumerate(self.reduced_numerator.coeffs()), "t")
        if self.dimension <= 0:
            return numerator
        if self.reduced_numerator.degree() > 0:
            numerator = f"({numerator})"
        return f"{numerator}/(1 - t)" + (f"^{self.dimension}" if self.dimension > 1 else "")

    def polynomial_text(self) -> str:
        """The Hilbert polynomial in s, such as "2*s + 1"."""
        return _text(reversed(list(enumerate(self.polynomial.coeffs()))), "s")

    def __hash__(self) -> int:
        return hash((*self.numerator.coeffs(), self.variable_count))


def hilbert_series(leading_monomials: Iterable[Monomial], variable_count: int) -> HilbertSeries:
    """Sums Janet's cones outside the ideal. A run of cones over one slice is one geometric series."""
    slicer = Slicer(leading_monomials, variable_count)
    weights = {slicer.whole: fmpz_poly([1])}
    for variable in range(variable_count):
        following: dict[int, fmpz_poly] = defaultdict(fmpz_poly)
        for ideal, weight in weights.items():
            for start, stop, part in slicer.slices(ideal, variable):
                following[part] += weight.left_shift(start)
                if stop is not None:
                    following[part] -= weight.left_shift(stop)
        weights = following
    return HilbertSeries(weights.get(0, fmpz_poly()), variable_count)


def free_variables(leading_monomials: Iterable[Monomial], variable_count: int) -> tuple[int, ...]:
    """A largest set of variables with no monomial of the ideal in them alone. Later ones are preferred."""
    supports = {tuple(map(bool, monomial)) for monomial in leading_monomials}
    if sum(sum(support) == 1 for support in supports) == variable_count:
        return ()
    slicer = Slicer(supports, variable_count)
    best: dict[int, tuple[int, ...]] = {slicer.whole: ()}
    for variable in range(variable_count):
        choices = defaultdict(list)
        for ideal, free in best.items():
            slices = list(slicer.slices(ideal, variable))
            choices[slices[0].ideal].append(free)
            choices[slices[-1].ideal].append((*free, variable))
        best = {ideal: max(sets, key=lambda free: (len(free), free)) for ideal, sets in choices.items()}
    return best.get(0, ())


def _text(terms: Iterable[tuple[int, object]], name: str) -> str:
    present = {exponent: str(coefficient) for exponent, coefficient in terms if coefficient != 0}
    return sum_text(present.values(), (monomial_text([name], (exponent,)) for exponent in present))

"""The large-D solutions with their exact corrections in powers of eps = (2 alpha_q / D)^(1/(q+1))."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from flint import arb, fmpq, fmpq_mat, fmpq_mpoly_ctx, fmpq_poly

from magyari.algebra.symbols import symbol_of, sympy_of
from magyari.models.equation import Equation
from magyari.models.oscillator import Model, check_numbers, radial_unknowns
from magyari.models.parameters import rational, whole
from magyari.numbers.balls import precision
from magyari.numbers.value import Value
from magyari.physics.oscillators.cyclotomic import at_root_of_unity, cyclotomic_polynomial
from magyari.physics.oscillators.occupations import Occupation, unknown_in_w
from magyari.physics.oscillators.scaling import unknown_text
from magyari.physics.oscillators.spectrum import spectrum_of
from magyari.runtime.context import Context, Record
from magyari.runtime.errors import CheckFailedError, InputError
from magyari.runtime.locks import cached_property
from magyari.runtime.results import Result

_BITS = 128


@dataclass(frozen=True, eq=False, repr=False)
class SeriesBranch:
    """One real solution as a function of D. `in_w[k - 1][j]` is the eps^j term of s_k, a polynomial in w."""

    occupation: Occupation
    alpha: tuple[fmpq, ...]
    in_w: Sequence[Sequence[fmpq_poly]]
    kinetic: fmpq

    @cached_property
    def coefficients(self) -> dict[str, tuple[Value, ...]]:
        """The coefficients of eps^0, eps^1, ... in each of s1..sq."""
        return {
            f"s{k}": tuple(at_root_of_unity(term, len(self.alpha)) for term in terms)
            for k, terms in enumerate(self.in_w, 1)
        }

    @property
    def formulas(self) -> dict[str, str]:
        """E, g0 .. g(q-2) written out in D."""
        names = enumerate(radial_unknowns(len(self.in_w)), 1)
        return {name: unknown_text(self.alpha, k, self.in_w[k - 1], self.kinetic) for k, name in names}

    def energy(self, dimension: Any) -> float:
        """E(D), summed over all the terms that are known."""
        D, q = rational(dimension, "dimension"), len(self.in_w)
        if D <= 0:
            raise InputError(f"the dimension must be positive, not {D}")
        with precision(_BITS):
            eps = arb(2 * self.alpha[q] / D).root(q + 1)
            terms = (s.ball(_BITS).real * eps ** (j - q) for j, s in enumerate(self.coefficients["s1"]))
            return float((sum(terms, arb()) * (4 * self.alpha[q]) + self.alpha[0] * D) * self.kinetic)

    def __repr__(self) -> str:
        return f"Branch({self.occupation}: E = {self.formulas['E']})"


@dataclass(frozen=True, eq=False, repr=False)
class Series(Result):
    """The real solutions of an oscillator at large D, as series in eps = (2 alpha_q / D)^(1/(q+1)).

    `to_numpy()` has the coefficients by branch, unknown and power. `plot()` draws the energies for D from 1
    to 100.

    Attributes
    ----------
    oscillator : Oscillator
        What was solved.
    order : int
        The highest power of eps.
    branches : tuple of SeriesBranch
        By rising energy, which iterating gives too. Each has its `occupation`, the `coefficients` of each
        unknown, `formulas` in D, and `energy(D)`.

    Examples
    --------
    >>> series = magyari.Oscillator(1, 2, alpha=[0, 1]).series(2)
    >>> series[1].coefficients["s1"], series[1].energy(2)
    ((1, 0, 0), 4.0)
    """

    oscillator: Model
    order: int
    branches: tuple[SeriesBranch, ...]
    proved: bool
    record: Record = field(default_factory=Record, repr=False)

    def to_sympy(self) -> list[dict[Any, Any]]:
        """For each branch, E and the couplings as expressions in the symbol D, by SymPy symbol."""
        return [
            {symbol_of(name): sympy_of(formula, ["D"]) for name, formula in branch.formulas.items()}
            for branch in self
        ]

    def __iter__(self) -> Iterator[SeriesBranch]:
        return iter(self.branches)

    def __len__(self) -> int:
        return len(self.branches)

    def __getitem__(self, index: int) -> SeriesBranch:
        return self.branches[index]


def series_of(oscillator: Model, order: int, context: Context) -> Series:
    """The series holds for every D, so a dimension that the oscillator has plays no part."""
    order, alpha = whole(order, "the order", 0), oscillator.alpha
    if alpha is None:
        raise InputError(f"the corrections depend on the alphas: give --alpha A0,...,A{oscillator.q}")
    if context.settings.complex:
        raise InputError("the series is worked out for the real branches only")
    oscillator = replace(oscillator, dimension=None)
    spectrum = spectrum_of(oscillator, context)
    check_numbers(context, len(spectrum) * oscillator.q * (oscillator.q + oscillator.N + order) * (order + 1))
    lifting, branches = _Lifting(oscillator, alpha, order), []
    with context.stage("series"):
        for number, level in enumerate(spectrum, 1):
            context.report(f"branch {number} of {len(spectrum)}")
            assert level.occupation is not None
            branches.append(
                SeriesBranch(
                    level.occupation, alpha, lifting.lift(level.occupation, context), oscillator.kinetic
                )
            )
    return Series(oscillator, order, tuple(branches), spectrum.proved, context.record)


class _Lifting:
    """Newton's method in Q(w)[[eps]] with the Jacobian kept at eps = 0, which gains one order a step."""

    def __init__(self, oscillator: Model, alpha: Sequence[fmpq], order: int) -> None:
        self.ring = fmpq_mpoly_ctx.get(("eps", "w"), "lex")
        self.eps = self.ring.gen(0)
        self.order, self.q = order, oscillator.q
        self.unperturbed = oscillator.equation
        self.perturbed = Equation.rescaled(oscillator.N, oscillator.L, alpha, self.eps)
        self.minimal = cyclotomic_polynomial(oscillator.q + 1)
        self.modulus = self._embedded(self.minimal)

    def lift(self, occupation: Occupation, context: Context) -> list[list[fmpq_poly]]:
        terms = [[unknown_in_w(occupation, k)] for k in range(1, self.q + 1)]
        if self.order == 0:
            return terms
        unknowns = [self._embedded(series[0] % self.minimal) for series in terms]
        inverse, size = self._jacobian(unknowns).inv(), self.minimal.degree()
        for power in range(1, self.order + 1):
            context.check()
            errors = self._errors(self.perturbed, unknowns, power)
            step = (-inverse * fmpq_mat([[error[i]] for error in errors for i in range(size)])).entries()
            for k, series in enumerate(terms):
                series.append(fmpq_poly(step[k * size : (k + 1) * size]))
                unknowns[k] += self._embedded(series[-1]) * self.eps**power
        return terms

    def _jacobian(self, unknowns: list[Any]) -> fmpq_mat:
        """The Jacobian over Q: each entry in Q(w) becomes the block that multiplies by it."""
        size, columns = self.minimal.degree(), []
        for k in range(self.q):
            nudged = [unknown + self.eps * (i == k) for i, unknown in enumerate(unknowns)]
            slopes = self._errors(self.unperturbed, nudged, 1)
            for shift in range(size):
                products = [slope.left_shift(shift) % self.minimal for slope in slopes]
                columns.append([product[i] for product in products for i in range(size)])
        return fmpq_mat(columns).transpose()

    def _errors(self, equation: Equation, unknowns: list[Any], power: int) -> list[fmpq_poly]:
        """The terms in eps^power of the q equations. All lower ones must vanish already."""
        cutoff = self.eps ** (power + 1)
        _, rows = equation.descend(unknowns, self.ring.constant(-1), lambda x: x % cutoff % self.modulus)
        errors = [fmpq_poly() for _ in rows]
        for error, row in zip(errors, rows):
            for (exponent, index), coefficient in row.terms():
                if exponent < power:
                    raise CheckFailedError(f"the series fails its equations at order {exponent}")
                error[index] = coefficient
        return errors

    def _embedded(self, polynomial: fmpq_poly) -> Any:
        return self.ring.from_dict({(0, index): c for index, c in enumerate(polynomial.coeffs()) if c})

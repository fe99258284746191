"""The solutions of an oscillator, each with its potential, wave function and nodes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields
from functools import partial
from typing import Any, cast

from flint import fmpq

from magyari.models.equation import Equation, last_row_coupling, square_coefficient
from magyari.models.oscillator import Model, radial_unknowns
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.solutions import Solution, Solutions
from magyari.numbers.value import Value
from magyari.physics.oscillators.occupations import coefficients_of, occupation_of, unknown_in_w
from magyari.physics.oscillators.routes import oscillator_solutions
from magyari.physics.oscillators.scaling import unknown_text
from magyari.physics.potentials.power_sums import PowerSum
from magyari.physics.wave_functions.moments import Integrable
from magyari.physics.wave_functions.nodes import count_roots
from magyari.physics.wave_functions.wave_function import WaveFunction
from magyari.physics.wave_functions.zeros import Zero, zeros_of, zeros_on_circle
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.runtime.locks import cached_property


@dataclass(frozen=True, eq=False, repr=False)
class Level(Solution, Integrable):
    """One solution of an oscillator. What follows from its unknowns is worked out on first use.

    Attributes
    ----------
    oscillator : Oscillator
        What was solved.
    index : int
        Its position in the spectrum.

    Examples
    --------
    >>> level = magyari.Oscillator(1, 1, dimension=1, alpha=[0, 1]).spectrum()[0]
    >>> level["E"], level.potential, level.wave_function
    (0, -3*x^2 + x^6, exp(-1/4*x^4))
    """

    oscillator: Model = field(kw_only=True)
    index: int = field(kw_only=True)

    @property
    def energy(self) -> Value:
        """E, or at large D the rescaled energy s1."""
        return next(iter(self.values.values()))

    @cached_property
    def coefficients(self) -> tuple[Value, ...]:
        """Those of the polynomial P in the wave function, with P(0) = 1: the h_n, or at large D the p_n."""
        if self.occupation is not None:
            return coefficients_of(self.occupation)
        later, unknowns = partial(_later_coefficients, self.oscillator.equation), self.oscillator.unknowns
        if self.point is None:  # a shortcut gave bare values
            return (Quadratic(fmpq(1)), *later([self[name] for name in unknowns]))
        short_forms = any(self[name].exact for name in unknowns)
        return (Quadratic(fmpq(1)), *self.point.derive(later, short_forms=short_forms))

    @cached_property
    def nodes(self) -> int | None:
        """The zeros of psi at r > 0, or for D = 1 on the whole line. None if the solution is not real."""
        if not self.real:
            return None
        if self.occupation is not None:  # at any finite D, the zero of P at x = 1 splits into simple ones
            return self.occupation[0]
        # N levels of one potential, with fewer than N nodes each, have 0, 1, 2, ... by Sturm's theorem.
        positive = self.index if self.oscillator.q == 1 else count_roots(self.coefficients)
        return 2 * positive + self.oscillator.L if self.oscillator.dimension == 1 else positive

    @property
    def domain(self) -> str:
        """Where the state lives: "radial", or on the line "even" or "odd"."""
        if not self.real:
            raise InputError("a solution that is not real is no state, so it has no norm")
        return "radial" if self.oscillator.dimension != 1 else "odd" if self.oscillator.L else "even"

    @property
    def zeros(self) -> list[Zero]:
        """Those of P, as values of r^2, or at large D of eps r^2."""
        return zeros_of(self.coefficients) if self.occupation is None else zeros_on_circle(self.occupation)

    @cached_property
    def couplings(self) -> dict[str, Value]:
        """g0 .. g(2q), at finite D."""
        (d, alpha), q = self._finite(), self.oscillator.q
        fixed = [last_row_coupling(self.oscillator.N, d, alpha)]
        fixed += [square_coefficient(alpha, k + 1) for k in range(q, 2 * q + 1)]
        scaled = (Quadratic(self.oscillator.kinetic * g) for g in fixed)
        return {f"g{k}": g for k, g in enumerate([*list(self.values.values())[1:], *scaled])}

    @cached_property
    def potential(self) -> PowerSum:
        """V, at finite D."""
        return PowerSum(self._variable, {2 * k + 2: g for k, g in enumerate(self.couplings.values())})

    @cached_property
    def wave_function(self) -> WaveFunction:
        """psi, at finite D."""
        d, alpha = self._finite()
        return WaveFunction(
            Quadratic((d - 1) / 2),
            PowerSum(self._variable, {2 * n: h for n, h in enumerate(self.coefficients)}),
            PowerSum.rational(self._variable, {2 * k + 2: -a / (2 * k + 2) for k, a in enumerate(alpha)}),
        )

    @property
    def leading_order(self) -> dict[str, str]:
        """E, g0 .. g(q-2) as formulas in D, for a large-D oscillator with alphas."""
        alpha, occupation = self.oscillator.alpha, self.occupation
        if alpha is None or occupation is None:
            raise InputError("formulas in D need an oscillator with alphas and no dimension")
        names = enumerate(radial_unknowns(self.oscillator.q), 1)
        return {
            name: unknown_text(alpha, k, [unknown_in_w(occupation, k)], self.oscillator.kinetic)
            for k, name in names
        }

    @property
    def _variable(self) -> str:
        return "x" if self.oscillator.dimension == 1 else "r"

    def _finite(self) -> tuple[fmpq, tuple[fmpq, ...]]:
        oscillator = self.oscillator
        if oscillator.dimension is None or oscillator.alpha is None:
            raise InputError("this needs a finite dimension; at large D see coefficients and leading_order")
        return oscillator.dimension + 2 * oscillator.L, oscillator.alpha


@dataclass(frozen=True, eq=False, repr=False)
class Spectrum(Solutions):
    """The solutions of an oscillator, as a sequence of `Level`s by rising energy.

    For q = 1 at a finite dimension, `plot()` draws the states in their potential. Else it draws the energies
    against the nodes or, if a solution is not real, in the complex plane.

    Attributes
    ----------
    oscillator : Oscillator
        What was solved.

    Examples
    --------
    >>> spectrum = magyari.Oscillator(2, 3).spectrum()
    >>> [(level.energy, level.nodes) for level in spectrum], spectrum.distinct
    ([(-1, 0), (2, 2)], 6)
    """

    oscillator: Model = field(kw_only=True)

    def __iter__(self) -> Iterator[Level]:
        return cast(Iterator[Level], super().__iter__())

    def __getitem__(self, index: int) -> Level:
        return cast(Level, super().__getitem__(index))


def spectrum_of(oscillator: Model, context: Context, formulation: str = "recurrence") -> Spectrum:
    solutions = oscillator_solutions(oscillator, context, formulation)
    levels = tuple(
        Level(
            s.values,
            s.multiplicity,
            s.real,
            s.point,
            _occupation(s, oscillator),
            oscillator=oscillator,
            index=index,
        )
        for index, s in enumerate(solutions)
    )
    content: dict[str, Any] = {each.name: getattr(solutions, each.name) for each in fields(Solutions)}
    content["solutions"] = levels
    return Spectrum(**content, oscillator=oscillator)


def _later_coefficients(equation: Equation, point: Sequence[Any]) -> list[Any]:
    return equation.ascend(point[: equation.q])[1:]


def _occupation(solution: Solution, oscillator: Model) -> tuple[int, ...] | None:
    if not oscillator.is_large_dimension or solution.occupation is not None:
        return solution.occupation
    return occupation_of(list(solution.values.values()), oscillator.N - 1)

"""The parameters of a Magyari oscillator, and its polynomial system."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from math import comb
from typing import Any

from flint import fmpq

from magyari.algebra.ring import Ring, integer_terms
from magyari.algebra.system import System
from magyari.models.equation import Equation
from magyari.models.parameters import check_partial_wave, kinetic_factor, listed, rational, whole
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.runtime.locks import cached_property

FORMULATIONS = ("recurrence", "bilinear")
_NUMBERS_IN_A_LINE = 100
_STEPS_IN_A_NUMBER = 20  # of the recurrence, which lengthen a coefficient by what counts as one number


@dataclass(frozen=True, init=False)
class Model:
    """What defines an `Oscillator`. It knows its equations, and nothing of how they are solved."""

    q: int
    N: int
    dimension: fmpq | None
    alpha: tuple[fmpq, ...] | None
    L: int
    kinetic: fmpq

    def __init__(
        self,
        q: int,
        N: int,
        dimension: Any = None,
        alpha: Sequence[Any] | str | None = None,
        L: int = 0,
        kinetic: Any = 1,
    ) -> None:
        q, N, L = whole(q, "q", 1), whole(N, "N", 1), whole(L, "L", 0)
        if alpha is not None:
            alpha = tuple(rational(value, f"alpha_{k}") for k, value in enumerate(listed(alpha, q)))
            if alpha[q] <= 0:
                raise InputError(f"alpha_{q} must be positive for psi to decay, not {alpha[q]}")
        if dimension is not None:
            dimension = rational(dimension, "dimension")
            check_partial_wave(dimension, L)
            if alpha is None:
                raise InputError(f"a finite dimension needs the alphas too: --alpha A0,...,A{q}")
        keep = partial(object.__setattr__, self)
        keep("kinetic", kinetic_factor(kinetic))
        for name, value in {"q": q, "N": N, "dimension": dimension, "alpha": alpha, "L": L}.items():
            keep(name, value)

    @property
    def is_large_dimension(self) -> bool:
        """Whether this is the limit of large D."""
        return self.dimension is None

    @property
    def unknowns(self) -> tuple[str, ...]:
        """The names of the unknowns, the energy first."""
        if self.is_large_dimension:
            return tuple(f"s{k}" for k in range(1, self.q + 1))
        return radial_unknowns(self.q)

    @property
    def count(self) -> int:
        """The number of complex solutions, with multiplicity."""
        return comb(self.N + self.q - 1, self.q)

    @cached_property
    def equation(self) -> Equation:
        """The differential equation of the polynomial P."""
        if self.dimension is None or self.alpha is None:
            return Equation.large_dimension(self.q, self.N)
        return Equation.radial(self.N, self.dimension + 2 * self.L, self.alpha, self.kinetic)

    def system(self, formulation: str = "recurrence") -> System:
        """The Magyari system. Its first q variables are the `unknowns`.

        Parameters
        ----------
        formulation : str
            "recurrence" has q equations in the unknowns alone. "bilinear" sets the last coefficient of P to
            1, and keeps the others as further variables.
        """
        check_formulation(formulation)
        if formulation == "recurrence":
            ring = Ring(self.unknowns)
            rows = self.equation.rows(ring.gens, self.equation.ascend(ring.gens))[self.N - 1 :]
        else:
            letter = "p" if self.is_large_dimension else "h"
            ring = Ring((*self.unknowns, *(f"{letter}{n}" for n in range(self.N - 1))))
            rows = self.equation.rows(ring.gens[: self.q], [*ring.gens[self.q :], 1])
        return System(ring, [ring.polynomial(integer_terms(row)) for row in rows])

    def check_size(self, context: Context, count: int | None = None, what: str = "solutions") -> None:
        """Refuse to work on solutions that are too many or too long.

        Parameters
        ----------
        context : Context
            The run, with its settings and its time-out.
        count : int, optional
            How many are wanted, by default all.
        what : str
            What the message calls them.
        """
        self.check_degrees(context)
        # Matrices and bases hold about q numbers for each unknown of each solution.
        count, length = (self.count, self.q**2 + self.N) if count is None else (count, self.q + self.N)
        context.check_size(count, what)
        check_numbers(context, count * length)

    def check_length(self, context: Context, formulation: str) -> None:
        """Refuse a system that is too long to write down. How many solutions it has does not matter.

        Parameters
        ----------
        context : Context
            The run, with its settings and its time-out.
        formulation : str
            As for `system`.
        """
        q, N = self.q, self.N
        check_numbers(context, (q + N) ** 2 * q if formulation == "bilinear" else (q + N) * q)
        if formulation != "bilinear":
            # Unknown k has weight k, and the rows have weight below N + q and degree up to N.
            monomials = [1] * (N + q)
            for k in range(1, q + 1):
                for weight in range(k, N + q):
                    monomials[weight] += monomials[weight - k]
            check_numbers(context, min(monomials[-1], comb(N + q, q)) * q * (1 + N // _STEPS_IN_A_NUMBER))

    def check_degrees(self, context: Context) -> None:
        """Refuse a q or an N so large that the solutions could not even be counted.

        Parameters
        ----------
        context : Context
            The run, with its settings and its time-out.
        """
        context.check_size(self.q, "unknowns")
        if self.q * self.N > context.settings.max_solutions**2 or self.N.bit_length() > 64:
            context.check_size(self.N, "coefficients in each wave function")

    def __str__(self) -> str:
        parts = [f"q = {self.q}", f"N = {self.N}"]
        parts.append("large D" if self.dimension is None else f"D = {self.dimension}")
        if self.alpha is not None:
            parts += [f"L = {self.L}", f"alpha = ({', '.join(map(str, self.alpha))})"]
        return ", ".join(parts)


def radial_unknowns(q: int) -> tuple[str, ...]:
    return ("E", *(f"g{k}" for k in range(q - 1)))


def unknown_among(unknown: str | None, unknowns: Sequence[str]) -> str:
    """The name asked for, or else that of the energy."""
    if unknown is not None and str(unknown) not in unknowns:
        names = ", ".join(unknowns if len(unknowns) < 9 else [*unknowns[:2], "...", unknowns[-1]])
        raise InputError(f"this model has no unknown {unknown!r}; its unknowns are {names}")
    return unknowns[0] if unknown is None else str(unknown)


def check_formulation(formulation: str) -> None:
    if formulation not in FORMULATIONS:
        raise InputError(f"unknown formulation {formulation!r}; use {' or '.join(FORMULATIONS)}")


def check_numbers(context: Context, numbers: int) -> None:
    """Refuse a request that is huge although its solutions are few."""
    context.check_size(numbers // _NUMBERS_IN_A_LINE, f"lines of {_NUMBERS_IN_A_LINE} numbers to work out")

"""A potential in Magyari's form.

With x = r^k and z = r^2, k^2 r^(2k-2) (V - E) = sum_j G_j z^j, a polynomial of degree 2q + 1. So G_0 is
the negative of the canonical energy and G_j = g_(j-1), and the true energy sits in G_(k-1).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from flint import fmpq, fmpq_poly

from magyari.physics.equation import Equation, last_row_coupling
from magyari.physics.fields import Field
from magyari.physics.potentials import Potential, Wave


@dataclass(frozen=True)
class Canonical:
    """A confining potential with one boundary condition. gamma and rho are numbers of `field`."""

    potential: Potential
    wave: Wave
    k: int
    q: int
    field: Field
    gamma: fmpq_poly
    rho: fmpq_poly

    @classmethod
    def of(cls, potential: Potential, wave: Wave, k: int, q: int) -> Canonical:
        leading = k**2 * potential.coefficient(potential.top)
        field, gamma, rho = Field.with_roots(leading, wave.rho_squared)
        return cls(potential, wave, k, q, field, gamma, rho * wave.rho_sign)

    def exponent(self, j: int) -> fmpq:
        """The power of x that G_j belongs to."""
        return fmpq(2 * (j + 1), self.k) - 2

    def coupling(self, j: int) -> fmpq:
        """G_j at E = 0."""
        return self.k**2 * self.potential.coefficient(self.exponent(j))

    @cached_property
    def ratios(self) -> list[fmpq]:
        """alpha_i / gamma: the upper couplings are those of z W^2, so W is a square root of a series."""
        q, ratios = self.q, [fmpq(0)] * self.q + [fmpq(1)]
        for i in reversed(range(q)):
            mixed = sum(ratios[a] * ratios[q + i - a] for a in range(i + 1, q))
            ratios[i] = (self.coupling(q + 1 + i) / self.coupling(2 * q + 1) - mixed) / 2
        return ratios

    def last_row(self, N: int) -> fmpq_poly:
        """The G_q that N demands."""
        alpha = [self.gamma * ratio for ratio in self.ratios]
        return self.field.reduce(last_row_coupling(N, dimension_at(self.k, self.rho), alpha))

    @property
    def fitting_N(self) -> fmpq_poly:
        """The N, whole or not, at which the given G_q meets the last row."""
        return self.field.reduce(
            (self.last_row(0) - self.coupling(self.q)) * self.field.inverse(4 * self.gamma)
        )

    def descend(
        self, N: int, G: Sequence[Any], gamma: Any, rho: Any, reduce: Any = lambda value: value
    ) -> tuple[list[Any], list[Any]]:
        """The h_n and the q conditions, for G_0 .. G_(q-1), gamma and rho in any one arithmetic."""
        equation = Equation.radial(N, dimension_at(self.k, rho), [gamma * ratio for ratio in self.ratios])
        unknowns = [-value if j == 0 else value for j, value in enumerate(G)]
        return equation.descend(unknowns, gamma / (-4 * self.coupling(2 * self.q + 1)), reduce)

    def lower_couplings(self, energy: Any) -> list[Any]:
        """G_0 .. G_(q-1) at an energy."""
        return [energy * (-(self.k**2) * (j == self.k - 1)) + self.coupling(j) for j in range(self.q)]


def dimension_at(k: int, rho: Any) -> Any:
    """The d = D + 2L of the canonical equation."""
    return rho * (2 * k) + 2

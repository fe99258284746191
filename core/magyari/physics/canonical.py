"""A potential in Magyari's form.

With x = r^k and z = r^2, k^2 r^(2k-2) (V - E) = sum_j G_j z^j, a polynomial of degree 2q + 1. So G_0 is
the negative of the canonical energy and G_j = g_(j-1), and the true energy sits in G_(k-1).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from flint import fmpq, fmpq_poly

from magyari.algebra.univariate import evaluated
from magyari.physics.equation import Equation, last_row_coupling
from magyari.physics.fields import Field
from magyari.physics.potentials import Potential, Wave
from magyari.runtime.locks import cached_property


@dataclass(frozen=True)
class Canonical:
    """A potential with one boundary condition. gamma, rho and the `radical` in V are numbers of `field`."""

    potential: Potential
    wave: Wave
    k: int
    q: int
    field: Field
    gamma: fmpq_poly
    rho: fmpq_poly
    radical: fmpq_poly

    @classmethod
    def of(cls, potential: Potential, wave: Wave, k: int, q: int) -> Canonical:
        # A Coulomb potential has no leading term, and its gamma is set for each state.
        leading = k**2 * potential.rational(potential.top) if potential.top else fmpq(1)
        field, (gamma, rho, radical) = Field.with_roots([leading, wave.rho_squared, potential.radicand])
        return cls(potential, wave, k, q, field, gamma, rho * wave.rho_sign, radical)

    @property
    def d(self) -> fmpq_poly:
        """The D + 2L of the canonical equation."""
        return 2 * self.k * self.rho + 2

    def exponent(self, j: int) -> fmpq:
        """The power of x that G_j belongs to."""
        return fmpq(2 * (j + 1), self.k) - 2

    def coupling(self, j: int) -> fmpq_poly:
        """G_j at E = 0."""
        coefficient = self.potential.coefficient(self.exponent(j))
        return (self.radical * coefficient.scale + coefficient.offset) * self.k**2

    @cached_property
    def alpha(self) -> list[fmpq_poly]:
        """The upper couplings are those of z W^2, so W is the square root of a series in 1/z."""
        q, alpha = self.q, [fmpq_poly()] * self.q + [self.gamma]
        for i in reversed(range(q)):
            mixed = sum((alpha[a] * alpha[q + i - a] for a in range(i + 1, q)), fmpq_poly())
            alpha[i] = self.field.reduce((self.coupling(q + 1 + i) - mixed) * self._reciprocal / 2)
        return alpha

    def last_row(self, N: int) -> fmpq_poly:
        """The G_q that N demands."""
        return self.field.reduce(last_row_coupling(N, self.d, self.alpha))

    @property
    def fitting_N(self) -> fmpq_poly:
        """The N, whole or not, at which the given G_q meets the last row."""
        return self.field.reduce((self.last_row(0) - self.coupling(self.q)) * self._reciprocal / 4)

    def lower_couplings(self, energy: Any, t: Any) -> list[Any]:
        """G_0 .. G_(q-1) at an energy, in the arithmetic of `t`."""
        shifts = (energy * self.k**2 if j == self.k - 1 else 0 for j in range(self.q))
        return [evaluated(self.coupling(j), t) - shift for j, shift in enumerate(shifts)]

    def descend(self, N: int, G: Sequence[Any], t: Any, modulus: Any = None) -> tuple[list[Any], list[Any]]:
        """The h_n, and the q conditions on G_0 .. G_(q-1). `t` is the field's generator in any arithmetic."""
        d, reciprocal, *alpha = (evaluated(number, t) for number in (self.d, self._reciprocal, *self.alpha))
        unknowns = [-value if j == 0 else value for j, value in enumerate(G)]
        return Equation.radial(N, d, alpha).descend(
            unknowns, reciprocal / -4, lambda value: value if modulus is None else value % modulus
        )

    @cached_property
    def _reciprocal(self) -> fmpq_poly:
        return self.field.inverse(self.gamma)

"""The differential equation behind every form of the Magyari system.

Its coefficients may be rationals, balls, polynomials in symbols or power series: the code needs only
their arithmetic. docs/derivations.md derives it.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from flint import fmpq

from magyari.models.recurrence import Recurrence
from magyari.models.stieltjes import Stieltjes


@dataclass(frozen=True)
class Equation:
    """The equation a z P'' + b(z) P' + X(z) P = 0, for a polynomial P = sum h_n z^n.

    For k < q, the coefficient of z^k in X is `offsets[k] + signs[k] * unknown k`. The degree of P fixes that
    of z^q.

    Parameters
    ----------
    N : int
        How many coefficients P has.
    a
        A number, or a polynomial in symbols.
    b : sequence
        The q + 2 coefficients of b, the constant first.
    offsets, signs : sequence
        The q terms that tie X to the unknowns.

    Examples
    --------
    >>> equation = Equation.large_dimension(1, 2)
    >>> (s,) = Ring(("s",)).gens
    >>> equation.rows([s], equation.ascend([s]))
    [0, -s^2 + 1]
    """

    N: int
    a: Any
    b: Sequence[Any]
    offsets: Sequence[Any]
    signs: Sequence[int]

    @classmethod
    def radial(cls, N: int, d: Any, alpha: Sequence[Any], kinetic: Any = 1) -> Equation:
        """The equation at a finite dimension, in z = r^2. The unknowns are E, g0..g(q-2).

        Parameters
        ----------
        N, alpha, kinetic : int
            As for `Oscillator`. The alphas may be symbols.
        d
            D + 2L.
        """
        q = len(alpha) - 1
        offsets = [kinetic * (square_coefficient(alpha, k) - alpha[k] * (d + 2 * k)) for k in range(q)]
        b = [2 * kinetic * d, *(-4 * kinetic * value for value in alpha)]
        return cls(N, 4 * kinetic, b, offsets, [1, *[-1] * q][:q])

    @classmethod
    def rescaled(cls, N: int, L: int, alpha: Sequence[fmpq], eps: Any) -> Equation:
        """The radial equation in x = eps r^2. The unknowns are s1..sq.

        Parameters
        ----------
        N, L, alpha : int
            As for `Oscillator`.
        eps
            A number or a symbol, which stands for (2 alpha_q / D)^(1/(q+1)).
        """
        q, gamma = len(alpha) - 1, alpha[-1]
        a = eps ** (q + 1) / gamma
        b = [1 + L * a, *(-(eps ** (q - k)) * alpha[k] / gamma for k in range(q)), fmpq(-1)]
        offsets = [
            eps ** (q - k) * (square_coefficient(alpha, k) - 2 * (L + k) * alpha[k]) / (4 * gamma)
            for k in range(q)
        ]
        return cls(N, a, b, offsets, [1] * q)

    @classmethod
    def large_dimension(cls, q: int, N: int) -> Equation:
        """The rescaled equation at eps = 0.

        Parameters
        ----------
        q, N : int
            As for `Oscillator`.
        """
        return cls(N, 0, [fmpq(1), *[fmpq(0)] * q, fmpq(-1)], [0] * q, [1] * q)

    @property
    def q(self) -> int:
        """The number of unknowns."""
        return len(self.offsets)

    def stieltjes(self, unknowns: Sequence[str]) -> Stieltjes:
        """The same problem in the general form.

        Parameters
        ----------
        unknowns : sequence of str
            Their names.
        """
        forms = [
            [-sign * offset, *(sign * (j == k) for j in range(self.q))]
            for k, (offset, sign) in enumerate(zip(self.offsets, self.signs))
        ]
        return Stieltjes([0, self.a, *[0] * (self.q + 1)], self.b, self.N - 1, tuple(unknowns), forms)

    def rows(self, unknowns: Sequence[Any], h: Sequence[Any]) -> list[Any]:
        """The coefficients of z^0 .. z^(N+q-2) on the left side. Higher ones vanish by themselves.

        Parameters
        ----------
        unknowns : sequence
            Their values: numbers, balls or polynomials.
        h : sequence
            The coefficients of P, the constant first.
        """
        recurrence, terms = self._recurrence(unknowns), dict(enumerate(h))
        return [recurrence.row(n, terms) for n in range(self.N + self.q - 1)]

    def ascend(self, unknowns: Sequence[Any]) -> list[Any]:
        """The h_n from h_0 = 1 and the first N - 1 rows. The last q rows are left to check.

        Parameters
        ----------
        unknowns : sequence
            Their values: numbers, balls or polynomials.
        """
        recurrence, h = self._recurrence(unknowns), {0: unknowns[0] * 0 + 1}
        for n in range(self.N - 1):
            h[n + 1] = recurrence.row(n, h) / -recurrence.entry(self.q + 1, n + 1)
        return list(h.values())

    def descend(
        self, unknowns: Sequence[Any], reciprocal: Any, reduce: Callable[[Any], Any] = lambda value: value
    ) -> tuple[list[Any], list[Any]]:
        """The h_n from h_(N-1) = 1 and the last N - 1 rows, and the q rows that are left.

        Parameters
        ----------
        unknowns : sequence
            Their values: numbers, balls or polynomials.
        reciprocal
            One over the leading coefficient of b. With it, only whole numbers are divided by.
        reduce : callable
            Is applied to each new value, to keep it short.
        """
        recurrence, h = self._recurrence(unknowns), {self.N - 1: reciprocal * 0 + 1}
        for n in reversed(range(self.N - 1)):
            h[n] = reduce(recurrence.row(n + self.q, h) * reciprocal / (self.N - 1 - n))
        return list(reversed(h.values())), [reduce(recurrence.row(n, h)) for n in range(self.q)]

    def _recurrence(self, unknowns: Sequence[Any]) -> Recurrence:
        free = [unknown * sign + offset for unknown, sign, offset in zip(unknowns, self.signs, self.offsets)]
        return Recurrence.second_order([0, self.a], self.b, [*free, (1 - self.N) * self.b[-1]])


def square_coefficient(alpha: Sequence[Any], k: int) -> Any:
    """c_k, the coefficient of z^k in z W(z)^2, where W = sum alpha_i z^i."""
    lowest = max(0, k - len(alpha))
    return sum(alpha[i] * alpha[k - 1 - i] for i in range(lowest, k - lowest))


def last_row_coupling(N: int, d: Any, alpha: Sequence[Any]) -> Any:
    """g_(q-1), as the degree of P demands it."""
    q = len(alpha) - 1
    return square_coefficient(alpha, q) - alpha[q] * (4 * N + 2 * q - 4 + d)

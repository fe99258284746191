"""The Heine-Stieltjes problem, which every shortcut for a differential equation solves."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import comb
from typing import Any

from flint import fmpq, fmpq_mat

from magyari.models.ansatz import Ansatz
from magyari.models.recurrence import Recurrence


@dataclass(frozen=True)
class Stieltjes:
    """The question for which X the equation a P'' + b P' + X P = 0 has a polynomial solution P.

    The degree fixes the coefficient of z^q in X, and no lower degree may give the same one.

    Parameters
    ----------
    a, b : sequence
        Their q + 3 and q + 2 coefficients, the constant first.
    degree : int
        That of P.
    unknowns : tuple of str
        The names of the q unknowns.
    forms : sequence
        Unknown k is `forms[k][0] + forms[k][1] X_0 + ... + forms[k][q] X_(q-1)`.

    Examples
    --------
    >>> Stieltjes([0, 1, 0, 0], [1, 0, -1], 3, ("E",), [[0, 1]]).count
    4
    """

    a: Sequence[Any]
    b: Sequence[Any]
    degree: int
    unknowns: tuple[str, ...]
    forms: Sequence[Sequence[Any]]

    @property
    def q(self) -> int:
        """The number of unknowns."""
        return len(self.unknowns)

    @property
    def count(self) -> int:
        """The number of complex solutions, with multiplicity."""
        return comb(self.degree + self.q, self.q)

    def descend(self, unknowns: Sequence[Any]) -> tuple[list[Any], list[Any]]:
        """The coefficients of the monic P, the constant first, and q numbers that are zero at a solution.

        Parameters
        ----------
        unknowns : sequence
            Balls, polynomials or exact numbers. The equation itself must be rational.
        """
        a, b, n, q = self.a, self.b, self.degree, self.q
        weights = fmpq_mat([form[1:] for form in self.forms]).inv().table()
        shifted = [unknown - form[0] for unknown, form in zip(unknowns, self.forms)]
        x = [sum(value * weight for value, weight in zip(shifted, row) if weight) for row in weights]
        x.append(-fmpq(n) * ((n - 1) * a[q + 2] + b[q + 1]))
        descent = Ansatz(Recurrence.second_order(a, b, x), n).descend(shifted[0] * 0 + 1)
        return descent.coefficients, [row / descent.denominators[0] for row in reversed(descent.rows)]

"""Solves the equation of one cell in Arb, to any precision. core/kernel/shooting/step.hpp is its twin."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate, zip_longest
from operator import mul
from typing import NamedTuple

from flint import arb, arb_mat

from magyari.physics.levels.shooting.cells import Cell

# The most that |a| |v - E w| may be where a solution oscillates. It then turns by less than pi in a step.
_REACH = 2.2
# Where it does not, an exact cell may be crossed with a growth of exp(2 bits/this).
_BARRIER_SHARE = 16
_ZERO, _ONE = arb(0), arb(1)


class TaylorStep(NamedTuple):
    """The two solutions that are (1, 0) and (0, 1) at the middle of a cell.

    It has the `series` of psi, and the values at each end as the columns of a matrix.
    """

    cell: Cell
    series: list[list[arb]]
    left: arb_mat
    right: arb_mat

    def to_middle(self, side: int) -> arb_mat:
        """The transfer matrix from one end to the middle.

        The inverse is the adjugate, as the determinant is 1.
        """
        a, b, c, d = (self.left if side < 0 else self.right).entries()
        return arb_mat(2, 2, [d, -b, -c, a])

    @property
    def transfer(self) -> arb_mat:
        return self.right * self.to_middle(-1)


class _Factor:
    """A coefficient of the equation. `tails[j]` is the sum of the absolute values from term j on."""

    def __init__(self, terms: list[arb], slack: arb) -> None:
        self.terms, self.slack = terms, slack
        self.tails = list(accumulate(map(arb.abs_upper, reversed(terms))))[::-1]
        self.most = (self.tails[0] + slack).upper()

    def integrated(self, source: list[arb]) -> arb:
        """The next term of the integral of this times the source."""
        return sum(map(mul, self.terms, reversed(source)), _ZERO) / len(source)

    def left_over(self, source: list[arb]) -> arb:
        """A bound on the terms of that integral from the next on."""
        return sum(map(mul, self.tails, map(arb.abs_upper, reversed(source))), _ZERO) / len(source)


def working_bits(bits: int) -> int:
    """The precision that allows for the growth in the longest step."""
    return bits + 64 + 6 * bits // _BARRIER_SHARE


def smaller_multiplier(transfer: arb_mat) -> arb:
    """An estimate of one over the larger eigenvalue, or 1 unless the trace is above 2."""
    half = max((transfer.trace() / 2).mid(), _ONE)
    return (1 / (half + (half * half - 1).nonnegative_part().sqrt())).mid()


def steps(cell: Cell, energy: arb, bits: int) -> Iterator[TaylorStep]:
    """The steps across a cell from left to right. No solution has two zeros in one."""
    pairs = zip_longest(cell.v.coefficients, cell.w.coefficients, fillvalue=_ZERO)
    a = _Factor(*cell.a)
    q = _Factor([v - energy * w for v, w in pairs], cell.v.slack + abs(energy) * cell.w.slack)
    is_barrier = a.slack == 0 and q.slack == 0 and 2 * q.terms[0] > q.most
    if not a.most * q.most > max(_REACH, is_barrier * (bits / _BARRIER_SHARE) ** 2):
        yield _step(cell, a, q, bits)
    else:
        yield from (step for half in cell.halves for step in steps(half, energy, bits))


def _step(cell: Cell, a: _Factor, q: _Factor, bits: int) -> TaylorStep:
    """The series miss the integral equations by residuals, which Gronwall's lemma turns into errors."""
    growth = (a.most * q.most).sqrt().cosh().upper()
    unit, series, ends = arb(2) ** -(bits + 12) / growth**3, [], list[list[arb]]()
    for psi, phi, psi_size, phi_size in ([_ONE], [_ZERO], _ONE, q.most), ([_ZERO], [_ONE], a.most, _ONE):
        while True:
            for _ in range(8 + len(psi) // 8):
                after = a.integrated(phi)
                phi.append(q.integrated(psi))
                psi.append(after)
            psi_residual, phi_residual = a.left_over(phi), q.left_over(psi)
            if not (psi_residual > unit * psi_size or phi_residual > unit * phi_size):
                break
        psi_residual += a.slack and a.slack * sum(map(abs, phi))
        phi_residual += q.slack and q.slack * sum(map(abs, psi))
        errors = psi_residual + a.most * phi_residual, phi_residual + q.most * psi_residual
        for terms, error in zip((psi, phi), errors):
            even, odd = sum(terms[::2], arb(0, growth * error)), sum(terms[1::2])
            ends.append([even - odd, even + odd])
        series.append(psi)
    left, right = (arb_mat(2, 2, [ends[index][side] for index in (0, 2, 1, 3)]) for side in (0, 1))
    return TaylorStep(cell, series, left, right)

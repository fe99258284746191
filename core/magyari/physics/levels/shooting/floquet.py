"""Band edges of a periodic equation, from the monodromy matrix of one period."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from flint import arb, arb_mat

from magyari.numbers.balls import precision
from magyari.physics.levels.shooting.layouts import Span
from magyari.physics.levels.shooting.meshes import Mesh
from magyari.physics.levels.shooting.native import NARROW_BITS
from magyari.physics.levels.shooting.pruefer import Shot, Wall
from magyari.physics.levels.shooting.steps import smaller_multiplier, steps, working_bits
from magyari.physics.levels.shooting.tracks import Track

_ENDS = Wall(None, None, is_kept=True)


class Floquet(Track):
    """A track over one period, whose shots count the band edges below an energy, or only the periodic ones.

    Gap 0 is below all bands, and Dirichlet's level n lies in gap n + 1. In an even gap the trace is above 2.
    """

    def __init__(self, mesh: Mesh, top: arb, bottom: arb | None, is_antiperiodic_too: bool) -> None:
        super().__init__(mesh, Span(_ENDS, mesh.inner, _ENDS), top, bottom, is_whole=True)
        (self._period,) = self.wells
        self._is_antiperiodic_too = is_antiperiodic_too

    def shoot(self, energies: Sequence[Any], lean: int, bits: int) -> list[Shot]:
        shots = []
        for energy, (below, _) in zip(energies, super().shoot(energies, lean, bits)):
            with precision(working_bits(bits)):
                a, b, c, d = self.monodromy(arb(energy), bits).entries()
                discriminant, trace = (a - d) * (a - d) + 4 * b * c, a + d
                counts = [] if discriminant > 0 else [2 * below + 1]
                for gap in () if discriminant < 0 else (below, below + 1):
                    counts += [] if trace * (-1) ** gap < 2 else [2 * gap]
                count = max(counts) if lean > 0 else min(counts)
                size = abs((discriminant if self._is_antiperiodic_too else (a - 1) * (d - 1) - b * c).mid())
                size = size.asinh().mid()  # it grows exponentially in a barrier
            count = count if self._is_antiperiodic_too else (count + 3) // 4 + count // 4
            shots.append((count, size if bits > NARROW_BITS else float(size)))
        return shots

    def monodromy(self, energy: arb, bits: int) -> arb_mat:
        matrix = arb_mat(2, 2, [1, 0, 0, 1])
        for step in (step for cell in self._period.cells for step in steps(cell, energy, bits)):
            self.mesh.context.check()
            matrix = step.transfer * matrix
        return matrix

    def decaying(self, energy: arb) -> tuple[arb, tuple[arb, arb]]:
        """The smaller multiplier below all bands, roughly, and its (psi, phi) at the start."""
        matrix = self.monodromy(energy, self.mesh.bits).mid()
        multiplier = smaller_multiplier(matrix)
        return multiplier, self._eigenvector(matrix, multiplier)

    def periodic_start(self, energy: arb, index: int) -> tuple[arb, arb]:
        """(psi, phi) of the level with this index. In a closed gap every solution is periodic."""
        matrix = self.monodromy(energy, self.mesh.bits).mid()
        a, b, c, d = matrix.entries()
        if abs(a - d) + abs(b) + abs(c) < arb(2) ** (20 - self.mesh.bits):
            return (arb(0), arb(1)) if index % 2 else (arb(1), arb(0))
        return self._eigenvector(matrix, (a + d).mid().sgn())

    def _eigenvector(self, matrix: arb_mat, multiplier: arb) -> tuple[arb, arb]:
        a, b, c, d = matrix.entries()
        unit = sum(cell.a.coefficients[0] for cell in self._period.cells)
        choices = (b, multiplier - a), ((multiplier - d) * unit, c * unit)
        psi, phi = max(choices, key=lambda pair: (abs(pair[0]) + abs(pair[1] * unit)).mid())
        return psi.mid(), phi.mid()

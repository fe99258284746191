"""Counts the levels of a well below an energy, by Pruefer's angle.

The angle is rounded the same way after each step. A shot with `lean` 1 so gives an upper bound on the count,
and one with lean -1 a lower bound. The kernel's shooting/lanes.cpp does the same, in fewer bits.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from flint import arb, arb_mat, arb_poly

from magyari.numbers.balls import precision, sign
from magyari.physics.levels.shooting.cells import Cell, Polynomial
from magyari.physics.levels.shooting.frobenius import Frobenius
from magyari.physics.levels.shooting.native import NARROW_BITS, WIDE_BITS, kernel, native
from magyari.physics.levels.shooting.steps import smaller_multiplier, steps, working_bits
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError

_ZERO, _ONE = arb(0), arb(1)

# A bound on the number of levels below an energy, and the size of a function that vanishes at each level.
Shot = tuple[int, Any]


class LostShotError(LimitError):
    """The enclosure of a solution holds zero, and so has no direction."""


class Wall(NamedTuple):
    """A boundary condition, as phi/psi looking inwards, or None for psi = 0. Each lean may have its own.

    If it `is_kept`, or attracts, a well reaches up to it however high V is there.
    """

    upper: arb | None
    lower: arb | None
    is_kept: bool = False

    @property
    def attracts(self) -> bool:
        return self.is_kept or (self.upper is not None and not self.upper >= 0)

    def direction(self, lean: int) -> tuple[arb, arb]:
        ratio = self.upper if lean > 0 else self.lower
        return (_ZERO, _ONE) if ratio is None else (_ONE, ratio)


DIRICHLET = Wall(None, None)
# Where V > E beyond a point, Neumann's condition there lowers each level below E, and Dirichlet's raises it.
BARRIER = Wall(_ZERO, None)


class Well:
    """A row of cells between two starts, for energies of at most the size `reach`."""

    def __init__(
        self, left: Wall | Frobenius, cells: list[Cell], right: Wall | Frobenius, reach: arb, bits: int
    ) -> None:
        self.left, self.cells, self.right, self._bits = left, cells, right, bits
        self._reach, self._natives = float(reach) + 1e-300, dict[int, tuple[Any, list[Any], Any]]()

    def shoot(self, energies: Sequence[Any], lean: int, bits: int, context: Context) -> list[Shot]:
        """The sizes are of the same type as the energies: floats for few bits, and else balls."""
        if native is None or self._bits > WIDE_BITS:
            shots: list[Shot] = [(-1, 0)] * len(energies)
        else:
            shots = self._in_the_kernel(energies, lean, bits > NARROW_BITS, context)
        for index in (index for index, shot in enumerate(shots) if shot[0] < 0):
            count, size = self._in_arb(arb(energies[index]), lean, bits, context)
            shots[index] = count, size if bits > NARROW_BITS else float(size)
        return shots

    def _in_the_kernel(
        self, energies: Sequence[Any], lean: int, is_wide: bool, context: Context
    ) -> list[Shot]:
        pairs = (
            [(float(E), float(E - float(E))) for E in energies] if is_wide else [(E, 0.0) for E in energies]
        )
        if lean not in self._natives:
            cells = [cell.native(self._bits > NARROW_BITS) for cell in self.cells]
            self._natives[lean] = self._native_end(self.left, lean), cells, self._native_end(self.right, lean)
        shots = native.shoot(kernel.instructions(), is_wide, *self._natives[lean], pairs, lean, context.check)
        return [(count, arb(size)) for count, size in shots] if is_wide else shots

    def _native_end(self, start: Wall | Frobenius, lean: int) -> Any:
        if isinstance(start, Frobenius):
            return start.native(self._reach, self._bits + 4)
        psi, phi = (Polynomial([part]).in_doubles(True) for part in start.direction(lean))
        return native.End(psi, phi, 1.0)

    def _in_arb(self, energy: arb, lean: int, bits: int, context: Context) -> Shot:
        with precision(working_bits(bits)):
            left, right = (_started(start, energy, lean, bits) for start in (self.left, self.right))
            for step in (step for cell in self.cells for step in steps(cell, energy, bits)):
                context.check()
                middle = step.to_middle(-1) * arb_mat(2, 1, [left.psi, left.phi])
                # With this factor the Wronskian is nearly linear in E.
                left.turn(*(step.right * middle * smaller_multiplier(step.transfer)).entries())
            # The two angles add up to more than pi where the Wronskian is negative.
            wronskian = left.psi * right.phi + left.phi * right.psi
            least = wronskian.lower() if lean > 0 else wronskian.upper()
            return left.zeros + right.zeros + (least < 0), abs(least)


class _Angle:
    """Pruefer's angle: that of (psi, phi) with psi >= 0, plus pi for each of the `zeros` so far."""

    def __init__(self, lean: int) -> None:
        self.psi, self.phi, self.zeros, self._lean = _ZERO, _ONE, 0, lean

    def turn(self, psi: arb, phi: arb) -> None:
        """Turn to the corner of this box that lies furthest ahead or behind. It is less than two zeros on."""
        is_at_last_zero = not sign(psi) and phi.mid() > 0
        if not (sign(psi) or sign(phi)) or (is_at_last_zero and self.phi < 0):
            raise LostShotError("a level cannot be enclosed, since the precision ran out in a step")

        def moved(ball: arb, way: arb) -> arb:
            return ball.upper() if (way < 0) == (self._lean < 0) else ball.lower()

        y = moved(phi, -moved(psi, phi.mid()))
        x = max(moved(psi, y), _ZERO) if is_at_last_zero else moved(psi, y)
        has_passed = x < 0 or (x == 0 and y < 0)
        self.psi, self.phi = (-x, -y) if has_passed else (x, y)
        self.zeros += has_passed


def _started(start: Wall | Frobenius, energy: arb, lean: int, bits: int) -> _Angle:
    angle = _Angle(lean)
    if isinstance(start, Wall):
        angle.turn(*start.direction(lean))
        return angle
    with precision(working_bits(bits) + start.cancellation(energy)):
        y, tail = start.series(energy, bits + 8)
        values = arb_poly(y)
        for t in start.checkpoints(energy):
            angle.turn((values(t) + arb(0, tail)) * (-1) ** angle.zeros, _ZERO)
            angle.phi = -_ONE  # only the sign of psi is known there
        parts = zip(start.direction(y), start.slacks(tail))
        angle.turn(*((part + arb(0, slack)) * (-1) ** angle.zeros for part, slack in parts))
    return angle

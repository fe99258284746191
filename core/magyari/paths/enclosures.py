"""One solution that the kernel has enclosed, refined on demand by Newton steps in balls."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from flint import acb, acb_mat, arb

from magyari.numbers.balls import precision
from magyari.paths.homotopies import PathEquations
from magyari.runtime.errors import require
from magyari.runtime.locks import BALL_LOCK

Disc: TypeAlias = tuple[float, float, float]

_DOUBLE_BITS = 53
_POLISHED_BITS = 400  # as far as the kernel goes
_GUARD = 16


class Enclosure:
    """The `discs` hold one solution of the curve, and the `image` holds no other solution of the problem.

    From a point in the discs, that solution is no further than `gain` times the largest residual.
    """

    def __init__(
        self, curve: PathEquations, is_real: bool, gain: float, discs: list[Disc], image: list[Disc]
    ) -> None:
        self.is_real = is_real
        self._curve, self._gain, self._discs, self._image = curve, gain, discs, image
        self._bits, self._loss = 0, 3 * (len(discs) + 10)  # the loss is a first guess at the bits that cancel
        self._point: list[acb] = []
        self._balls: list[acb] = []

    @property
    def _centre(self) -> list[complex]:
        return [complex(re, im) for re, im, _ in self._discs]

    def balls(self, bits: int) -> list[acb]:
        """The unknowns. They shrink as `bits` grows."""
        with BALL_LOCK:
            if self._bits < bits:
                error = self._refine(bits)
                self._bits = -_exponent(error)
                with precision(self._bits + 2 * _GUARD):
                    blur = acb(arb(0, error), arb(0, error))
                    image = self._curve.image([z + blur for z in self._point])
                    self._balls = [value * scale for value, scale in zip(image, self._curve.scales)]
            return self._balls

    def holds(self, solution: Callable[[int], Sequence[Any]]) -> bool:
        """Whether some solution of the problem, given by balls that close in on it, is this one."""
        bits = 2 * _DOUBLE_BITS
        while True:
            with precision(bits):
                is_inside = True
                for ball, scale, (re, im, radius) in zip(solution(bits), self._curve.scales, self._image):
                    distance = abs(ball / scale - acb(re, im))
                    if distance > radius:
                        return False
                    is_inside &= distance < radius
            if is_inside:
                return True
            bits *= 2

    def _refine(self, bits: int) -> arb:
        """Moves the point to within 2^-bits of the solution, and returns a bound on their distance."""
        known = self._bits
        if known < _POLISHED_BITS - _DOUBLE_BITS:
            proposal = self._curve.polished(self._centre, min(bits, _POLISHED_BITS))
            self._point = proposal or list(map(acb, self._centre))
            known = min(bits, _POLISHED_BITS) if proposal else _DOUBLE_BITS
        error = self._newton_steps(known, bits)
        with precision(2 * _DOUBLE_BITS):
            is_inside = all(abs(z - acb(re, im)) < r for z, (re, im, r) in zip(self._point, self._discs))
        require(is_inside and error < arb(2) ** -bits, "Newton's method left the enclosure of a solution")
        return error

    def _newton_steps(self, known: int, bits: int) -> arb:
        """One inverse of the Jacobian serves many steps, each of which gains as many bits as it has."""
        size, inverse, rate = len(self._point), None, _DOUBLE_BITS
        length, is_closing_in = arb.pos_inf(), True
        while True:
            wanted = min(known + rate, bits) + _GUARD
            with precision(wanted + self._loss):
                residuals, grain = self._curve.residuals(self._point), arb(2) ** -wanted
                error = (sum(map(acb.abs_upper, residuals), arb()) * self._gain + grain).upper()
                if error < arb(2) ** -bits or not is_closing_in:
                    return error
                if error.is_finite() and sum(map(acb.rad, residuals), arb()) * self._gain < grain:
                    if known > 2 * rate and bits - known > (size + 4) * rate:
                        inverse, rate = self._inverse_jacobian(known), known
                        continue
                    if inverse is None:
                        inverse = acb_mat(size, size, self._curve.native.inverse_jacobian(self._centre))
                    step = (inverse * acb_mat(size, 1, residuals)).entries()
                    self._point = [(z - change).mid() for z, change in zip(self._point, step)]
                    last, length = length, sum(map(acb.abs_upper, step), arb()).upper()
                    is_closing_in = length < last
                    known = max(known, min(wanted, rate - _exponent(length + grain)))
                else:
                    self._loss *= 2

    def _inverse_jacobian(self, bits: int) -> Any:
        """The inverse Jacobian to about so many bits, from differences."""
        point, change = self._point, arb(2) ** -bits
        with precision(2 * bits + self._loss):
            here = self._curve.residuals(point)
            moved = (
                self._curve.residuals([*point[:k], z + change, *point[k + 1 :]]) for k, z in enumerate(point)
            )
            slopes: Any = acb_mat([[(a - b) / change for a, b in zip(there, here)] for there in moved])
            unit = acb_mat(len(point), len(point), 1)
            return slopes.transpose().solve(unit, algorithm="approx")


def _exponent(positive: arb) -> int:
    """The number is below 2 to this power."""
    mantissa, exponent = positive.upper().man_exp()
    return int(mantissa.bit_length() + exponent)

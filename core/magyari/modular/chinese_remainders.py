"""Chinese remaindering of many numbers at once."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from operator import mul
from typing import Any

from flint import fmpz

from magyari.modular.images import LANES, Image, lane_of, lucky_lanes
from magyari.modular.native import kernel, kernel_missing

# The kernel's quadratic method beats the product tree up to about this many batches.
_LEAF_BATCHES = 48


class Remainders:
    """A product tree over images of one shape. The kernel combines the primes inside a leaf."""

    def __init__(self, images: Sequence[Image]) -> None:
        self._root = _tree(images)
        self.modulus = int(self._root.modulus)
        self._root.invert_cofactors(fmpz(1))
        self._scale = 0

    def combine(self, start: int, stop: int, scale: int) -> list[int]:
        """The integers nearest zero that are congruent to `scale` times the numbers in this range."""
        if scale != self._scale:
            self._root.set_scale(fmpz(scale))
            self._scale = scale
        numbers = self._root.combine(start, stop)
        if isinstance(self._root, _Leaf):
            return numbers
        modulus = self._root.modulus
        half = modulus // 2
        return [int((number + half) % modulus - half) for number in numbers]


class _Leaf:
    def __init__(self, images: Sequence[Image]) -> None:
        self._images = images
        self._primes = [image.primes[lane] for image in images for lane in lucky_lanes(image)]
        self.modulus = fmpz(prod(self._primes))
        self._native = None if kernel_missing() else kernel.Remaindering(self._primes)

    def invert_cofactors(self, outside: fmpz) -> None:
        """Invert each prime's cofactor. `outside` is the product of all other leaves' primes."""
        modulus, rest = int(self.modulus), int(outside)
        self._inverses = {p: pow(modulus % p**2 // p * (rest % p), -1, p) for p in self._primes}

    def set_scale(self, scale: fmpz) -> None:
        factor = int(scale % self.modulus)
        self._sources = [
            (residues, primes, [factor % p * self._inverses.get(p, 0) % p for p in primes], lucky)
            for primes, lucky, _, residues in self._images
        ]

    def combine(self, start: int, stop: int) -> list[Any]:
        if self._native:
            return self._native.combine(self._sources, start, stop)
        modulus, columns, units = int(self.modulus), [], []
        for image, (residues, primes, weights, _) in zip(self._images, self._sources):
            for lane in lucky_lanes(image):
                columns.append(lane_of(residues[4 * LANES * start : 4 * LANES * stop], lane))
                units.append(modulus // primes[lane] * weights[lane])
        half = modulus // 2
        return [(sum(map(mul, row, units)) + half) % modulus - half for row in zip(*columns)]


class _Fork:
    def __init__(self, left: _Leaf | _Fork, right: _Leaf | _Fork) -> None:
        self._left, self._right = left, right
        self.modulus: fmpz = left.modulus * right.modulus

    def invert_cofactors(self, outside: fmpz) -> None:
        self._left.invert_cofactors(outside * self._right.modulus % self._left.modulus)
        self._right.invert_cofactors(outside * self._left.modulus % self._right.modulus)

    def set_scale(self, scale: fmpz) -> None:
        for side in (self._left, self._right):
            side.set_scale(scale % side.modulus)

    def combine(self, start: int, stop: int) -> list[Any]:
        pairs = zip(self._left.combine(start, stop), self._right.combine(start, stop))
        return [self._right.modulus * left + self._left.modulus * right for left, right in pairs]


def _tree(images: Sequence[Image]) -> _Leaf | _Fork:
    if len(images) <= _LEAF_BATCHES:
        return _Leaf(images)
    middle = len(images) // 2
    return _Fork(_tree(images[:middle]), _tree(images[middle:]))

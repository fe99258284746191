"""An equation whose solutions can be written down: b is a large multiple of 1 - (z/R)^(q+1).

The zeros of P then gather at the roots of b, in any numbers that add up to the degree. Near a root the
equation is Hermite's, so each cluster has the shape of the zeros of a Hermite polynomial.
"""

from __future__ import annotations

import cmath
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from math import cos, pi, sin, sqrt
from random import Random

from flint import fmpq_poly

from magyari.plugin import BetheCurve

_STRENGTH = 8  # how much smaller than the space between clusters each is, squared


class Start:
    """The start for an equation whose zeros are about as large as 1.

    `shift` is what must be added to its b.
    """

    def __init__(self, a: fmpq_poly, b: fmpq_poly, degree: int, q: int, random: Random) -> None:
        turn = 2 * pi / (q + 1)
        radius = cmath.rect(1, turn * random.uniform(0.15, 0.35))
        roots = [radius * cmath.rect(1, turn * j) for j in range(q + 1)]
        a_at = [sum(float(c) * root**k for k, c in enumerate(a.coeffs())) for root in roots]
        strength = _STRENGTH * degree * (q + 1) * max(map(abs, a_at)) / 2
        factor = cmath.rect(max(strength, 1), random.uniform(0.6, 1.1))
        start = [factor, *[0] * q, -factor / radius ** (q + 1)]
        self.shift = [new - float(old) for new, old in zip_longest(start, b.coeffs(), fillvalue=0)]
        shapes = list(map(_hermite_zeros, range(degree + 1)))
        widths = [cmath.sqrt(2 * value * root / (factor * (q + 1))) for root, value in zip(roots, a_at)]
        self._clusters = [
            [BetheCurve.pack(root + width * x for x in shape) for shape in shapes]
            for root, width in zip(roots, widths)
        ]

    def points(self) -> Iterator[bytes]:
        """One for each way to share out the zeros."""
        pending = [(b"", 0, len(self._clusters[0]) - 1)]
        while pending:
            placed, root, left = pending.pop()
            if not left or root == len(self._clusters) - 1:
                yield placed + self._clusters[root][left]
            else:
                pending += [(placed + self._clusters[root][m], root + 1, left - m) for m in range(left + 1)]


def _hermite_zeros(degree: int) -> Sequence[float]:
    """Tricomi's approximation, which errs by a small part of the space between two zeros."""
    zeros = []
    for k in range(degree // 2):
        area, angle = pi * (4 * k + 3) / (2 * degree + 1), pi
        for _ in range(12):
            angle -= (angle - sin(angle) - area) / (1 - cos(angle))
        zeros.append(sqrt(2 * degree + 1) * cos(angle / 2))
    return [*zeros, *[0.0] * (degree % 2), *(-x for x in zeros)]

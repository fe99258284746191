"""Integrals over an exact wave function: its norm, and expectation values of powers."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

from flint import arb, fmpq

from magyari.models.parameters import rational, whole
from magyari.numbers.approximations import Approximation
from magyari.numbers.balls import bits_for, endpoints, precision
from magyari.physics.potentials.formulas import Formula
from magyari.physics.wave_functions.supports import support
from magyari.physics.wave_functions.wave_function import WaveFunction
from magyari.runtime.errors import LimitError
from magyari.runtime.settings import DEFAULT_DIGITS
from magyari.syntax.calculus import Tree

_ATTEMPTS = 5
# The rule comes within 2^-(this many times the bits) of an end, so that even x^-0.95 is integrated in full.
_CLOSENESS = 24
_MIRRORED = ("even", "odd")


class Extent(NamedTuple):
    """The range of x, between two constants. None is infinite."""

    low: Tree | None
    high: Tree | None

    def ends(self, bits: int) -> list[arb]:
        return [
            arb(infinity) if end is None else Formula("x", end).balls([0], bits)[0].mid()
            for end, infinity in zip(self, ("-inf", "inf"))
        ]


class Integrable:
    """A state with a `wave_function` of so many `nodes`, over its `domain`, or its `cell` if it has one.

    An integral is taken by the tanh-sinh rule, with ever smaller steps, until two results agree.
    """

    cell: Extent | None = None
    if TYPE_CHECKING:

        @property
        def wave_function(self) -> WaveFunction: ...
        @property
        def nodes(self) -> Any: ...
        @property
        def domain(self) -> str: ...

    @property
    def span(self) -> tuple[float, float]:
        """The range of x, or one period of it."""
        low, high = map(float, self._ends(64))
        return low, high

    def _ends(self, bits: int) -> list[arb]:
        return (self.cell or Extent(fmpq(0) if self.domain == "radial" else None, None)).ends(bits)

    def normalization(self, digits: int = DEFAULT_DIGITS) -> Approximation:
        """The positive factor that makes the integral of psi^2 one.

        Parameters
        ----------
        digits : int
            How many are wanted.
        """
        if (found := self._agreed(None, digits)) is None:
            raise LimitError("the integral of this wave function's square converges too slowly")
        return found

    def normalized(self, digits: int = DEFAULT_DIGITS) -> WaveFunction:
        """The wave function, times its `normalization`.

        Parameters
        ----------
        digits : int
            How many digits that factor has.
        """
        return self.wave_function.times(self.normalization(digits))

    def expectation(self, power: Any, digits: int = DEFAULT_DIGITS) -> Approximation | None:
        """The expectation value of x^power, or None if the integral does not converge.

        Parameters
        ----------
        power : number
            A broken power is one of |x|.
        digits : int
            How many are wanted.
        """
        return self._agreed(rational(power, "the power"), digits)

    def _agreed(self, power: fmpq | None, digits: int) -> Approximation | None:
        before, tolerance = None, fmpq(1, 10 ** (whole(digits, "digits", 1) + 2))
        for attempt in range(_ATTEMPTS):
            bits = bits_for(digits) + 40 + 16 * attempt
            shares = self._shares(bits, max(2, digits.bit_length() - 2) + attempt)
            with precision(bits):
                norm = sum((share for _, share in shares), arb())
                value: Any = norm.rsqrt()
                size = value
                if power is not None:
                    terms = [share * abs(x) ** arb(power) / norm for x, share in shares]
                    signs = (-1 if x < 0 and power.q == 1 and power.p % 2 else 1 for x, _ in shares)
                    value, size = sum(term * sign for term, sign in zip(terms, signs)), sum(terms)
                    extremes = (
                        choose(zip(shares, terms), key=lambda pair: abs(pair[0][0])) for choose in (min, max)
                    )
                    if any(term > size * tolerance for _, term in extremes):
                        return None
                if before is not None:
                    # Between two wells, or by symmetry, an odd power can cancel to nothing.
                    is_lost = abs(value) < size * tolerance
                    both = value.union(before).union(-value if is_lost else value)
                    if both.rad() < (size if is_lost else abs(value)) * tolerance:
                        return Approximation(*endpoints(both))
            before = value
        return None

    def _shares(self, bits: int, halvings: int) -> list[tuple[arb, arb]]:
        """Points, each with its weight times psi^2. They are kept, as each power needs them."""
        known = vars(self).setdefault("_known_shares", {})
        if (bits, halvings) not in known:
            is_mirrored = self.domain in _MIRRORED
            start, end, _ = support(self.wave_function, self.span, is_mirrored)
            with precision(2 * bits):
                count, (low, high) = 3 + self.nodes // (1 + is_mirrored), self._ends(2 * bits)
                low = arb(0) if is_mirrored else low
                inner = sorted({0.0, *(start + (end - start) * step / count for step in range(1, count + 1))})
                cuts = [low, *(arb(x) for x in inner if low < x < high), high]
                rule = [
                    pair for piece in pairwise(cuts) for pair in _rule(*piece, end - start, bits, halvings)
                ]
                values = self.wave_function.balls([x for x, _ in rule], 2 * bits)
                shares = [
                    (x, (w * psi**2).mid())
                    for (x, w), psi in zip(rule, values)
                    if psi.rel_accuracy_bits() > 8
                ]
                known[bits, halvings] = shares + [(-x, share) for x, share in shares if is_mirrored]
        return known[bits, halvings]  # type: ignore[no-any-return]


def _rule(low: arb, high: arb, scale: float, bits: int, halvings: int) -> Iterator[tuple[arb, arb]]:
    """Points and weights. They crowd towards both ends, of which one may be infinite."""
    step, is_finite = arb(2) ** -halvings, low.is_finite() and high.is_finite()
    is_touchy = not is_finite or low.is_zero() or high.is_zero()
    count = int(math.asinh(bits * (_CLOSENESS if is_touchy else 1) * math.log(2) / math.pi) * 2**halvings) + 1
    for t in (step * j for j in range(-count, count + 1)):
        ratio, stretch = (arb.pi() * t.sinh()).exp(), step * arb.pi() * t.cosh()
        if is_finite:
            x = low + (high - low) * ratio / (1 + ratio) if t < 0 else high - (high - low) / (1 + ratio)
            yield x.mid(), (high - low) * stretch * ratio / (1 + ratio) ** 2
        else:
            yield (
                (low + scale * ratio if low.is_finite() else high - scale * ratio).mid(),
                scale * stretch * ratio,
            )

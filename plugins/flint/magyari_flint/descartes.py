"""Real root isolation by Descartes' rule of signs and bisection.

An interval is first looked at exactly, by Taylor shifts in FLINT. From there the kernel halves it in
fixed-point arithmetic with error bounds, for as long as these decide every sign that matters.
"""

from __future__ import annotations

from functools import partial
from itertools import chain
from typing import NamedTuple, TypeAlias

from flint import fmpq, fmpz_poly

from magyari.modular import kernel, kernel_missing
from magyari.plugin import Context, isolated, on_interval, sign_changes

_KERNEL_DEGREE = 16  # below, exact arithmetic is as quick
_THREAD_DEGREE = 400  # below, halving takes less time than starting a thread
_PIECES_PER_JOB = 8
_QUICK_BITS = 30_000_000  # in all coefficients together; a Taylor shift then takes about half a second


Interval: TypeAlias = tuple[fmpq, fmpq]


class Subinterval(NamedTuple):
    low: fmpq
    high: fmpq
    margin: int  # bits kept below the smallest coefficient
    bernstein: kernel.Bernstein | None = None

    def halves(self, context: Context) -> list[Subinterval]:
        middle = (self.low + self.high) / 2
        left, right = self.bernstein.halves(context.check) if self.bernstein else (None, None)
        return [
            Subinterval(self.low, middle, self.margin, left),
            Subinterval(middle, self.high, self.margin, right),
        ]


def real_roots(polynomial: fmpz_poly, context: Context) -> list[Interval]:
    roots = {(fmpq(0), fmpq(0))} if polynomial[0] == 0 else set()
    polynomial = polynomial.right_shift(len(roots))
    pieces = []
    for side in (1, -1):
        coefficients = [int(c) * side**power for power, c in enumerate(polynomial.coeffs())]
        variations = sign_changes(coefficients)
        if variations:
            near = 1 / _root_bound(coefficients[::-1]) if variations == 1 else fmpq(0)
            low, high = sorted((side * near, side * _root_bound(coefficients)))
            if variations == 1:
                roots.add((low, high))
            else:
                pieces.append(Subinterval(low, high, margin=polynomial.degree() + 64))
    # Depth first, which keeps few pieces in memory, but enough at a time to occupy the threads.
    wave = 1 if context.settings.jobs == 1 else _PIECES_PER_JOB * context.settings.jobs
    crowded: list[Subinterval] = []
    while pieces:
        context.report(f"{len(roots)} roots isolated")
        crowded += filter(None, (_examine(piece, polynomial, roots, context) for piece in pieces))
        crowded, taken = crowded[:-wave], crowded[-wave:]
        spread = context.map if polynomial.degree() >= _THREAD_DEGREE else map
        pieces = list(chain.from_iterable(spread(lambda piece: piece.halves(context), taken)))
    return sorted(roots)


def _examine(
    piece: Subinterval, polynomial: fmpz_poly, roots: set[Interval], context: Context
) -> Subinterval | None:
    """Add the roots that the piece settles. Returns it, ready to be halved, if it may hold several."""
    low, high, margin, bernstein = piece
    count = bernstein.variations() if bernstein else None
    if count is None:
        shift = partial(on_interval, polynomial, low, high)
        coefficients = list(
            map(int, shift() if _is_quick(polynomial, low, high) else isolated(shift, context))
        )
        if bernstein:  # it ran out of bits, or met an exact zero that no margin would show
            margin = min(2 * margin, max(map(int.bit_length, coefficients)) + polynomial.degree() + 64)
        roots |= {
            (end, end) for end, value in ((low, coefficients[0]), (high, coefficients[-1])) if not value
        }
        count = sign_changes(coefficients)
        bernstein = _fixed_point(coefficients, margin) if count > 1 else None
    if count == 1:
        roots.add((low, high))
    return Subinterval(low, high, margin, bernstein) if count > 1 else None


def _root_bound(coefficients: list[int]) -> fmpq:
    """A power of two above every positive root (Kioustelidis, J. Comput. Appl. Math. 16, 1986)."""
    *rest, leading = coefficients
    exponents = (
        -((leading.bit_length() - 1 - coefficient.bit_length()) // (len(rest) - power))
        for power, coefficient in enumerate(rest)
        if coefficient and (coefficient > 0) != (leading > 0)
    )
    return fmpq(2) ** (max(exponents) + 1)


def _is_quick(polynomial: fmpz_poly, low: fmpq, high: fmpq) -> bool:
    degree, growth = polynomial.degree(), max(low.height_bits(), high.height_bits()) + 1
    return degree * (polynomial.height_bits() + degree * growth) <= _QUICK_BITS


def _fixed_point(coefficients: list[int], margin: int) -> kernel.Bernstein | None:
    if kernel_missing() or len(coefficients) <= _KERNEL_DEGREE:
        return None
    # A root at an end is divided out, for rounded coefficients could never show its zero.
    coefficients = coefficients[not coefficients[0] : len(coefficients) - (not coefficients[-1])]
    degree, binomials = len(coefficients) - 1, [1]
    for k in range(degree):
        binomials.append(binomials[-1] * (degree - k) // (k + 1))
    shift = margin - min(c.bit_length() - b.bit_length() for c, b in zip(coefficients, binomials) if c)
    scaled = [(c << shift if shift > 0 else c >> -shift) // b for c, b in zip(coefficients, binomials)]
    limb = kernel.Bernstein.LIMB_BITS
    bits = (max(map(int.bit_length, scaled)) // limb + 1) * limb
    biased = b"".join((value + (1 << bits - 1)).to_bytes(bits // 8, "little") for value in scaled)
    return kernel.Bernstein(biased, len(scaled), margin)

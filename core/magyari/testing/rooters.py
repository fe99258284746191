"""Checks of root finders, on polynomials whose roots have a closed form."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import combinations, pairwise
from math import prod
from typing import Any

from flint import acb, arb, fmpq, fmpz_poly

from magyari.numbers.balls import precision
from magyari.runtime.context import Context
from magyari.testing.verdict import Cases, require, require_type

BITS = 4096
x = fmpz_poly([0, 1])


def _radicals(number: Any, degree: int) -> list[acb]:
    """The roots of x^degree - number, for a positive number."""
    return [acb(fmpq(2 * k, degree)).exp_pi_i() * arb(number).root(degree) for k in range(degree)]


# Rational roots, the factor that has the others, and those as balls.
POLYNOMIALS: dict[str, tuple[list[fmpq], fmpz_poly, Callable[[], list[acb]]]] = {
    "linear": ([fmpq(-7, 3)], x**0, list),
    "zero is a root": ([fmpq(0)], x**2 - 2, lambda: _radicals(2, 2)),
    "no real root": ([], x**2 + 3, lambda: [root * acb(0, 1) for root in _radicals(3, 2)]),
    "negative leading coefficient": ([fmpq(1)], 5 - x**3, lambda: _radicals(5, 3)),
    "roots where bisection lands": ([fmpq(n, 4) for n in range(-8, 9)], x**0, list),
    "Wilkinson": ([fmpq(n) for n in range(1, 21)], x**0, list),
    "Chebyshev": (
        [],
        fmpz_poly.chebyshev_t(16),
        lambda: [acb(arb.cos_pi_fmpq(fmpq(2 * k + 1, 32))) for k in range(16)],
    ),
    "close real roots": (
        [],
        10**60 * (3 * x - 1) ** 2 - 2,
        lambda: [(1 + root / 10**30) / 3 for root in _radicals(2, 2)],
    ),
    "almost real roots": (
        [fmpq(2)],
        10**60 * (3 * x - 1) ** 2 + 2,
        lambda: [(1 + root * acb(0, 1) / 10**30) / 3 for root in _radicals(2, 2)],
    ),
    "huge and tiny roots": ([fmpq(1, 10**40)], x**2 - 3 * 10**80, lambda: _radicals(3 * 10**80, 2)),
    "roots on a circle": ([], x**12 - 3, lambda: _radicals(3, 12)),
}


def cases(rooter: Any) -> Cases:
    for name in POLYNOMIALS:
        yield f"{name}, real", partial(_check_real, rooter, name)
        yield f"{name}, complex", partial(_check_complex, rooter, name)


def _polynomial(name: str) -> fmpz_poly:
    rationals, rest, _ = POLYNOMIALS[name]
    return prod((root.q * x - root.p for root in rationals), start=fmpz_poly(rest))


def _check_real(rooter: Any, name: str, context: Context) -> None:
    intervals = rooter.real_roots(_polynomial(name), context)
    require_type(intervals, list, tuple)
    for low, high in intervals:
        require_type(low, fmpq)
        require_type(high, fmpq)
    with precision(BITS):
        rationals, _, others = POLYNOMIALS[name]
        roots: list[Any] = [*rationals, *(root.real for root in others() if root.imag == 0)]
        _require_count(len(intervals), len(roots))
        require(all(a[1] <= b[0] and a != b for a, b in pairwise(intervals)), "the intervals overlap or fall")
        for low, high in intervals:
            held = rationals.count(low) if low == high else sum(root > low and root < high for root in roots)
            require(held == 1, f"the interval at {arb(low).str(6, radius=False)} holds {held} roots")


def _check_complex(rooter: Any, name: str, context: Context) -> None:
    boxes = rooter.complex_roots(_polynomial(name), context)
    require_type(boxes, list, tuple)
    for box in boxes:
        require_type(box, acb)
    with precision(BITS):
        rationals, _, others = POLYNOMIALS[name]
        roots = [*map(acb, rationals), *others()]
        _require_count(len(boxes), len(roots))
        require(not any(a.overlaps(b) for a, b in combinations(boxes, 2)), "two boxes overlap")
        for box in boxes:
            held = [root for root in roots if box.overlaps(root)]
            require(len(held) == 1, f"the box at {box.mid().str(6, radius=False)} holds {len(held)} roots")
            if held[0].imag == 0:
                require(
                    box.imag.is_zero(), "the box of a real root has an imaginary part that is not exactly 0"
                )
            else:
                require(not box.imag.contains(0), "the box of a root that is not real meets the real line")


def _require_count(found: int, expected: int) -> None:
    require(found >= expected, f"a root is missing: it gives {found} of {expected}")
    require(found <= expected, f"it gives {found} roots, and there are {expected}")

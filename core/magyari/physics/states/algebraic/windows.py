"""A quick look at a problem in one unknown whose conditions leave it a narrow window."""

from __future__ import annotations

from collections.abc import Sequence

from flint import acb_poly, arb, arb_poly

from magyari.algebra.ring import Polynomial
from magyari.algebra.ring_maps import collected, distinct_factors
from magyari.algebra.univariate import on_interval
from magyari.numbers.balls import precision
from magyari.problems.checks import evaluated_at
from magyari.problems.problem import Problem


def misses_window(problem: Problem, constants: Sequence[arb], bits: int) -> bool:
    """Whether Descartes' rule shows an equation to have no root wherever the conditions may hold.

    `constants` has a ball for each variable of the ring that stands for a number.
    """

    def in_balls(polynomial: Polynomial) -> arb_poly:
        parts = {
            power: evaluated_at(part, constants.__getitem__)
            for (power,), part in collected(polynomial, [0]).items()
        }
        return arb_poly([parts.get(power, 0) for power in range(max(parts) + 1)])

    with precision(bits):
        bounds = [condition.polynomial for condition in problem.conditions]
        window = _window(list(map(in_balls, bounds)), list(map(in_balls, distinct_factors(bounds))))
        if window is None:
            return False
        tests = (on_interval(in_balls(equation), *window) for equation in problem.equations)
        return any(all(c > 0 for c in signs) or all(c < 0 for c in signs) for signs in tests)


def _window(bounds: Sequence[arb_poly], factors: Sequence[arb_poly]) -> tuple[arb, arb] | None:
    """An interval with all points at which no bound is negative. None unless they are plainly bounded."""
    tops = [(bound.coeffs()[-1], bound.degree()) for bound in bounds]
    if not all(any(top * side**degree < 0 for top, degree in tops) for side in (1, -1)):
        return None
    try:
        roots = [root for factor in factors for root in acb_poly(factor).roots(arb(2) ** -200)]
    except ValueError:
        return None
    ends = [
        root.real for root in roots if root.imag.contains(0) and not any(b(root.real) < 0 for b in bounds)
    ]
    return (min(end.lower() for end in ends), max(end.upper() for end in ends)) if ends else None

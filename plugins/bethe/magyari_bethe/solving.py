"""Bethe's equations for the zeros of P, and the way from their solutions to the unknowns."""

from __future__ import annotations

from functools import partial
from typing import Any

from flint import fmpq, fmpq_poly

from magyari.plugin import (
    BetheCurve,
    Context,
    DeclinedError,
    Polynomial,
    Ring,
    Search,
    Solutions,
    Stieltjes,
    stieltjes_solutions,
)
from magyari_bethe.costs import height
from magyari_bethe.starts import Start

_HOMOTOPIES = 3


def solutions(equation: Stieltjes, context: Context) -> Solutions:
    count, degree = equation.count, equation.degree
    context.check_size(count, by_paths=True)
    if any((m + degree - 1) * equation.a[-1] + equation.b[-1] == 0 for m in range(degree)):
        raise DeclinedError("a lower degree fits the equation too, so the count is no bound")
    if context.settings.complex:
        context.check_size(count, "solutions to list")
    radius = _radius(equation)
    a, b = _scaled(equation, radius)
    unknowns, scales = _unknowns(equation, radius), [fmpq(1)] * equation.q
    random, search = context.random("bethe"), None
    for _ in range(_HOMOTOPIES):
        start = Start(a, b, degree, equation.q, random)
        curve = BetheCurve(degree, a, b, start.shift, unknowns, scales)
        search = search or Search(curve, context, height=height(equation))
        before = search.found
        search.follow(curve, start.points, count)
        search.retry(count)
        if search.found in (before, count) or 2 * search.found < count:
            break
    assert search
    exact = partial(stieltjes_solutions, equation)
    return search.solutions(count, equation.unknowns, partial(_rows, equation), proved=True, exact=exact)


def _rows(equation: Stieltjes, unknowns: Any) -> list[Polynomial]:
    return equation.descend(unknowns)[1]


def _weights(a: Any, b: Any, degree: int, q: int) -> list[fmpq]:
    """Estimates of how much each power of z counts in Bethe's equations."""
    return [abs(fmpq(b[k])) + degree * abs(fmpq(a[k + 1])) for k in range(q + 2)]


def _radius(equation: Stieltjes) -> fmpq:
    """A power of two about as large as the largest zeros of P."""
    sizes = {
        power: weight.p.bit_length() - weight.q.bit_length()
        for power, weight in enumerate(_weights(equation.a, equation.b, equation.degree, equation.q))
        if weight
    }
    top = max(sizes)
    return fmpq(2) ** round(max(((sizes[k] - sizes[top]) / (top - k) for k in sizes if k < top), default=0))


def _scaled(equation: Stieltjes, radius: fmpq) -> tuple[fmpq_poly, fmpq_poly]:
    """a and b for the variable z / radius, with weights that add up to 1."""
    stretch = fmpq_poly([0, radius])
    a, b = fmpq_poly(list(equation.a))(stretch) / radius, fmpq_poly(list(equation.b))(stretch)
    total = sum(_weights(a, b, equation.degree, equation.q))
    return a / total, b / total


def _unknowns(equation: Stieltjes, radius: fmpq) -> list[Polynomial]:
    """The unknowns in power sums of the scaled zeros: X is the polynomial part of -(a P'' + b P') / P."""
    a, b, q = equation.a, equation.b, equation.q
    ring = Ring(tuple(f"p{m}" for m in range(1, q + 1)))
    # P'/P is the sum of first[m] / z^(m+1), and P''/P that of second[m] / z^(m+2).
    first = [ring.polynomial({}) + equation.degree, *(p * radius**m for m, p in enumerate(ring.gens, 1))]
    second = [sum(first[i] * first[m - i] for i in range(m + 1)) - (m + 1) * first[m] for m in range(q + 1)]
    x = [-sum(b[k + m + 1] * first[m] + a[k + m + 2] * second[m] for m in range(q + 1 - k)) for k in range(q)]
    return [form[0] + sum(weight * value for weight, value in zip(form[1:], x)) for form in equation.forms]

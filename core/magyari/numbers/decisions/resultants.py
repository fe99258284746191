"""The minimal polynomial of a combination of values, from those of its operands."""

from __future__ import annotations

from math import prod
from typing import Any

from flint import fmpq, fmpq_poly, fmpz_mpoly_ctx, fmpz_poly

from magyari.algebra.univariate import T, factored, primitive
from magyari.numbers.balls import precision
from magyari.numbers.decisions.circuits import Gate, bottom_up, gate_of
from magyari.numbers.decisions.number_fields import Generators, as_ratio, within_one_field
from magyari.numbers.minimal_polynomials import minimal_polynomial
from magyari.numbers.value import Value
from magyari.runtime.errors import LimitError
from magyari.runtime.stoppable import stoppable

_QUICK_DEGREE, _MOST_DEGREE = 64, 512
_QUICK_BITS, _MOST_BITS = 2000, 1_000_000  # of a coefficient


def minimal_polynomial_of(top: Value) -> fmpz_poly:
    """Raises `LimitError` if a polynomial on the way is too large."""
    generators = Generators()
    simple = within_one_field(top, generators)
    known: dict[int, fmpz_poly] = {}
    for value, gate in bottom_up(top, lambda value: id(value) in simple):
        if gate:
            operands = [known[id(operand)] for operand in gate.operands]
            known[id(value)] = _moved(gate, operands) or _factor_at(_annihilator(gate, operands), value)
        elif gate_of(value):
            known[id(value)] = _within_field(value, generators)
        else:
            known[id(value)] = value._proved_polynomial()
    return known[id(top)]


def _within_field(value: Value, generators: Generators) -> fmpz_poly:
    if not (ratio := as_ratio(value, generators)):
        raise _too_large()
    return minimal_polynomial(ratio, ratio.component.polynomial, 0, prove=True)[0]


def _moved(gate: Gate, operands: list[fmpz_poly]) -> fmpz_poly | None:
    """The minimal polynomial of a sum or a product in which one operand is rational, and not 0."""
    linear, *others = sorted(operands, key=fmpz_poly.degree)
    if not others or linear.degree() > 1 or not linear[0]:
        return None
    number = fmpq(-linear[0], linear[1])
    return primitive(fmpq_poly(others[0])(T - number if gate.operation == "add" else T / number))


def _annihilator(gate: Gate, operands: list[fmpz_poly]) -> fmpz_poly:
    """A polynomial that vanishes at the gate's result."""
    first, order = operands[0], gate.order or 1
    degree = prod(each.degree() for each in operands) * (order if gate.operation == "root" else 1)
    bits = sum(each.height_bits() * (degree // each.degree()) for each in operands) * abs(order)
    if degree > _MOST_DEGREE or bits > _MOST_BITS:
        raise _too_large()
    if gate.operation == "root":
        return first.inflate(order)
    ring = fmpz_mpoly_ctx.get(("x", "y"))
    x, y = ring.gens()
    relation: Any
    if gate.operation == "power":
        relation = x - y**order if order > 0 else x * y**-order - 1
    else:
        second = list(enumerate(operands[1].coeffs()))
        relation = sum(
            c * (x - y) ** k if gate.operation == "add" else c * x**k * y ** (len(second) - 1 - k)
            for k, c in second
        )
    own = ring.from_dict({(0, k): c for k, c in enumerate(first.coeffs())})
    is_quick = degree <= _QUICK_DEGREE and bits <= _QUICK_BITS
    terms = stoppable(lambda: own.resultant(relation, "y").to_dict(), None, is_quick=is_quick)
    return fmpz_poly([terms.get((k, 0), 0) for k in range(degree + 1)])


def _factor_at(multiple: fmpz_poly, value: Value) -> fmpz_poly:
    factors, bits = [factor for factor, _ in factored(multiple)], 64
    while len(factors) > 1:
        ball = value.enclosure(bits)
        with precision(bits):
            factors = [factor for factor in factors if factor(ball).contains(0)]
        bits *= 2
    return primitive(fmpq_poly(factors[0]))


def _too_large() -> LimitError:
    return LimitError("the minimal polynomial of this number is out of reach, though its digits are not")

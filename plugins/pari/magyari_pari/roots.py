"""PARI's approximate roots, made into certified intervals and boxes."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from flint import acb, arb, fmpq, fmpz_poly

from magyari.plugin import Context, InputError, isolate_complex, precision
from magyari_pari import calls

FIRST_BITS = 128
# The last bits of an approximation are not trusted.
SLACK = 256


def real_roots(polynomial: fmpz_poly, context: Context) -> list[tuple[fmpq, fmpq]]:
    """Isolating intervals: as many disjoint ones with a change of sign as there are real roots."""
    precisions = _precisions(polynomial, context)
    while True:
        found = calls.run(partial(calls.real_approximations, bits=next(precisions)), polynomial, context)
        intervals = sorted(map(_interval, found))
        if all(left[1] < right[0] for left, right in pairwise(intervals)) and all(
            _holds_root(polynomial, *interval, context) for interval in intervals
        ):
            return intervals


def complex_roots(polynomial: fmpz_poly, context: Context) -> list[acb]:
    if polynomial.degree() < 1:
        return []
    precisions = _precisions(polynomial, context)
    while True:
        bits = next(precisions)
        found = calls.run(partial(calls.complex_approximations, bits=bits), polynomial, context)
        with precision(bits):
            boxes = isolate_complex(polynomial, [acb(arb(real), arb(imaginary)) for real, imaginary in found])
        if boxes is not None:
            return boxes


def _precisions(polynomial: fmpz_poly, context: Context) -> Iterator[int]:
    yield FIRST_BITS
    if polynomial.gcd(polynomial.derivative()).degree() > 0:
        raise InputError("no precision separates a repeated root: the polynomial must be squarefree")
    bits = FIRST_BITS
    while True:
        bits *= 2
        context.report(f"roots to {bits} bits")
        yield bits


def _interval(root: calls.Dyadic) -> tuple[fmpq, fmpq]:
    mantissa, exponent = root
    slack, unit = SLACK if mantissa else 0, fmpq(2) ** exponent
    return (mantissa - slack) * unit, (mantissa + slack) * unit


def _holds_root(polynomial: fmpz_poly, low: fmpq, high: fmpq, context: Context) -> bool:
    context.check()
    return bool(polynomial(low) == 0 if low == high else polynomial(low).p * polynomial(high).p < 0)

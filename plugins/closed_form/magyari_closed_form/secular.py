"""The secular polynomial of s_k. Its roots are the sums of N - 1 powers of w^k, each sum once."""

from collections.abc import Iterable
from functools import partial
from math import gcd
from operator import add, sub

from flint import fmpz_poly

from magyari.plugin import Context, Oscillator, Secular, at_root_of_unity, isolated

_QUICK_BITS = 50_000_000  # in all coefficients of a product that takes about half a second

# An algebraic integer, by its coordinates in the powers of a primitive root of unity.
Coordinates = tuple[int, ...]


def secular(oscillator: Oscillator, unknown: str, context: Context) -> Secular:
    sites = oscillator.q + 1
    order = sites // gcd(oscillator.unknowns.index(unknown) + 1, sites)
    if oscillator.N == 1:
        return Secular(unknown, fmpz_poly([0, 1]), ((fmpz_poly([0, 1]), 1),), proved=True)
    oscillator.check_size(context, order, "roots at least")
    powers = _powers(order)
    roots = _sums(powers, oscillator, context)
    units = [unit for unit in range(order) if gcd(unit, order) == 1]
    factors = []
    while roots:
        context.report(f"{len(roots)} roots left")
        root = roots.pop()
        roots.difference_update(_conjugate(root, unit, powers) for unit in units)
        factors.append(at_root_of_unity(fmpz_poly(list(root)), order).minimal_polynomial())
    bits = sum(factor.degree() for factor in factors) * sum(factor.height_bits() for factor in factors)
    whole = _product(factors) if bits <= _QUICK_BITS else isolated(partial(_product, factors), context)
    return Secular(unknown, whole, tuple((factor, 1) for factor in factors), proved=True)


def _powers(order: int) -> list[Coordinates]:
    modulus = fmpz_poly.cyclotomic(order)
    reduced = (fmpz_poly([0] * exponent + [1]) % modulus for exponent in range(order))
    return [tuple(int(power[index]) for index in range(modulus.degree())) for power in reduced]


def _sums(powers: list[Coordinates], oscillator: Oscillator, context: Context) -> set[Coordinates]:
    """Starts from 1 + ... + 1 and swaps one more term a round, so it never visits each solution."""
    swaps = [tuple(map(sub, power, powers[0])) for power in powers[1:]]
    newest = {tuple((oscillator.N - 1) * x for x in powers[0])}
    sums = set(newest)
    for _ in range(oscillator.N - 1):
        reached: set[Coordinates] = set()
        for swap in swaps:
            context.check()
            reached |= {tuple(map(add, total, swap)) for total in newest} - sums
            if len(sums) + len(reached) > context.settings.max_solutions:
                context.check_size(oscillator.count)
        sums |= reached
        newest = reached
    return sums


def _conjugate(number: Coordinates, unit: int, powers: list[Coordinates]) -> Coordinates:
    image: Iterable[int] = [0] * len(number)
    for exponent, weight in enumerate(number):
        if weight:
            image = [total + weight * x for total, x in zip(image, powers[exponent * unit % len(powers)])]
    return tuple(image)


def _product(factors: list[fmpz_poly]) -> fmpz_poly:
    """The product by halves, so that the long multiplications are few and balanced."""
    middle = len(factors) // 2
    return _product(factors[:middle]) * _product(factors[middle:]) if middle else factors[0]

"""Small systems of the kinds that break solvers, and their bases by the plainest method."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations
from typing import Any, NamedTuple

from magyari.algebra.basis import Basis
from magyari.algebra.monomials import lcm, product
from magyari.algebra.reduction import normal_form, reduced_basis, s_polynomial
from magyari.algebra.ring import Ring, leading_monomial, monic
from magyari.algebra.system import System


class Sample(NamedTuple):
    variables: str
    equations: Callable[..., list[Any]]

    def system(self) -> System:
        ring = Ring(tuple(self.variables.split()))
        return System(ring, self.equations(*ring.gens))


# A product of primes that modular methods like to start with.
_UNLUCKY = 2147483647 * 2147483629 * 1073741827 * 1073741789 * 65521 * 32003

FINITE = {
    "circle and hyperbola": Sample("x y", lambda x, y: [x**2 + y**2 - 1, x * y - x**0 / 5]),
    "one point": Sample("x y", lambda x, y: [x / 3 - y, y - 5]),
    "one variable": Sample("x", lambda x: [(x**3 - 2) * (x + 1), (x**3 - 2) * (x - 4)]),
    "katsura3": Sample(
        "x y z", lambda x, y, z: [x + 2 * (y + z) - 1, x**2 + 2 * (y**2 + z**2) - x, 2 * y * (x + z) - y]
    ),
    "three quadrics": Sample("x y z", lambda x, y, z: [x * y - z - 1, y * z + x - 3, x * z - y**2 + 2]),
    "no variable separates": Sample("x y z", lambda x, y, z: [x**3 - x, y**2 - y, z**2 + z]),
    "no real solution": Sample("x y", lambda x, y: [x**2 + 1, y**2 + y + 1]),
    "fat point": Sample("x y", lambda x, y: [(x - 1) ** 2, (x - 1) * (y + 2), (y + 2) ** 2]),
    "mixed multiplicities": Sample("x y", lambda x, y: [(x**2 - 2) ** 2 * (x - 3), (y - x) ** 2 * (y + 1)]),
    "long coefficients": Sample("x y", lambda x, y: [(10**40 + 1) * x**2 - y - 7**50, y**2 - x * y + 3**90]),
    "unlucky primes": Sample("x y", lambda x, y: [_UNLUCKY * x**2 + x - y, y**2 - 2147483647 * y - x - 1]),
    "awkward names": Sample("ring E_1 ψ", lambda a, b, c: [a**2 - b, b * c - 1, c**2 - a - 1]),
}
OTHERS = {
    "no equations": Sample("x y", lambda x, y: []),
    "constant": Sample("x y", lambda x, y: [x * y - 1, 7 * x**0]),
    "constant first": Sample("x y", lambda x, y: [x**0, y**2 - 1]),
    "inconsistent": Sample("x y", lambda x, y: [x * y - 1, x**2 * y - x + y**2, x - y]),
    "redundant equations": Sample("x y", lambda x, y: [x**2 - y, 3 * x**2 - 3 * y, x**3 - x * y, x * y - y]),
    "unused variable": Sample("x y z", lambda x, y, z: [y**2 - 1, y * z - 1]),
    "twisted cubic": Sample("x y z", lambda x, y, z: [x**2 - y, x**3 - z]),
    "cyclic4": Sample(
        "a b c d",
        lambda a, b, c, d: [
            a + b + c + d,
            (a + c) * (b + d),
            a * b * (c + d) + c * d * (a + b),
            a * b * c * d - 1,
        ],
    ),
    "high exponent": Sample("x y", lambda x, y: [x**260 - 2 * y, y**2 - 3]),
}
# An engine that stops at some degree must not pass. These would take long in other orders than degrevlex.
HIGH_DEGREES = {
    "pairs of degree 11": Sample("x y", lambda x, y: [x**6 * y - y**2 + 1, x * y**5 - x - 2]),
    "pairs of degree 40": Sample("x y z", lambda x, y, z: [x**20 * y - z**2, x * y**20 - z**3]),
    "inconsistent at degree 70": Sample(
        "x y", lambda x, y: [x**35 * y**35 - 1, x**35 * y**35 * (x - y) - x + y + 1]
    ),
}


def reference_basis(system: System) -> Basis:
    """Buchberger's algorithm, with too few refinements to share a fault with a fast engine."""
    ring, basis = system.ring, list(system.polynomials)
    leads = [leading_monomial(polynomial) for polynomial in basis]
    pairs = set(combinations(range(len(basis)), 2))
    while pairs:
        i, j = min(pairs, key=lambda pair: (ring.key(lcm(leads[pair[0]], leads[pair[1]])), pair))
        pairs.remove((i, j))
        if lcm(leads[i], leads[j]) == product(leads[i], leads[j]):
            continue
        remainder = normal_form(s_polynomial(basis[i], basis[j]), basis, ring)
        if not remainder.is_zero():
            pairs |= {(earlier, len(basis)) for earlier in range(len(basis))}
            basis.append(monic(remainder))
            leads.append(leading_monomial(remainder))
    return Basis(ring, reduced_basis(ring, basis), proved=True)

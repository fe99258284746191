"""Plans that reach a basis in any order through orders that respect the degree.

Completion is quick only in those. On homogeneous polynomials, "degree, then degree in the last few
variables, then reverse lex" is a block order that eliminates those variables, and deglex is lex.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from operator import mul
from typing import NamedTuple

from magyari.algebra.monomials import Monomial
from magyari.algebra.ring import Ring
from magyari.algebra.ring_maps import fresh_name


class Step(NamedTuple):
    """The basis in `ring` of the polynomials before it, whose monomials `entering` rewrites."""

    ring: Ring
    entering: Callable[[list[Monomial]], list[Monomial]] = list
    block: int = 0  # how many variables at the end form the upper block
    eliminates: bool = False  # whether only polynomials free of that block are wanted
    is_complete: bool = False  # whether the polynomials are a Groebner basis already

    def key(self, monomial: Monomial) -> tuple[int, ...]:
        key = self.ring.key(monomial)
        return (key[0], sum(monomial[-self.block :]), *key[1:]) if self.block else key

    def keeps(self, lead: Monomial) -> bool:
        return not (self.eliminates and any(lead[-self.block :]))


def order_steps(ring: Ring, entering: Callable[[list[Monomial]], list[Monomial]] = list) -> list[Step]:
    """The steps to the reduced basis in the ring's order."""
    if ring.order != "lex":
        return [Step(ring, entering)]
    extended = Ring((*ring.variables, fresh_name("h", ring.variables)), "deglex", ring.modulus)
    return [
        Step(replace(ring, order="degrevlex"), entering),
        Step(extended, lambda monomials: _homogenized(monomials, len(ring.variables))),
        Step(ring, lambda monomials: [monomial[:-1] for monomial in monomials], is_complete=True),
    ]


def block_step(ring: Ring, upper: Collection[str], weights: Mapping[str, int] | None = None) -> Step:
    """A step in a block order. Its variables are the lower block, a homogenizing one, and the upper."""
    lower = [name for name in ring.variables if name not in upper]
    names = [*lower, *(name for name in ring.variables if name in upper)]
    places = [(ring.variables.index(name), (weights or {}).get(name, 1)) for name in names]
    names.insert(len(lower), fresh_name("h", names))

    def entering(monomials: list[Monomial]) -> list[Monomial]:
        return _homogenized([tuple(m[at] * weight for at, weight in places) for m in monomials], len(lower))

    return Step(Ring(tuple(names), "degrevlex", ring.modulus), entering, len(upper))


def elimination_steps(
    ring: Ring, supports: Sequence[Collection[Monomial]], target: Ring, *, is_basis: bool = False
) -> list[Step]:
    """The steps to the basis of what an ideal has in `target`.

    `supports` are the monomials of its generators.
    """
    gone = [name for name in ring.variables if name not in target.variables]
    if not gone:
        return order_steps(target)
    weights = None if is_basis else _natural_weights(ring, supports, gone)
    scales = [(weights or {}).get(name, 1) for name in target.variables]

    def leaving(monomials: list[Monomial]) -> list[Monomial]:
        return [tuple(exponent // scale for exponent, scale in zip(m, scales)) for m in monomials]

    # Homogenizing a degrevlex basis, unlike the raw input, adds no solutions at infinity to work through.
    first = [Step(replace(ring, order="degrevlex"))] if weights is None and not is_basis else []
    last = order_steps(target, leaving)
    if last[0].ring.order == "degrevlex" and len(set(scales)) == 1 and scales[0] == 1:
        last[0] = last[0]._replace(is_complete=True)
    return [*first, block_step(ring, gone, weights)._replace(eliminates=True), *last]


def _natural_weights(
    ring: Ring, supports: Sequence[Collection[Monomial]], gone: Collection[str]
) -> dict[str, int] | None:
    """The weights under which the input needs no basis first: x = f(t) gives x the degree of f."""
    kept = [position for position, name in enumerate(ring.variables) if name not in gone]
    weights = {}
    for monomials in supports:
        own = [monomial for monomial in monomials if any(monomial[position] for position in kept)]
        if len(own) == 1 and sum(own[0]) == 1:
            weights[ring.variables[own[0].index(1)]] = max(map(sum, monomials))
    scales = [weights.get(name, 1) for name in ring.variables]
    is_homogeneous = all(len({sum(map(mul, m, scales)) for m in monomials}) == 1 for monomials in supports)
    return weights if is_homogeneous or len(weights) == len(supports) else None


def _homogenized(monomials: list[Monomial], position: int) -> list[Monomial]:
    degree = max(map(sum, monomials))
    return [(*m[:position], degree - sum(m), *m[position:]) for m in monomials]

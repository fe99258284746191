"""Checks of involutive divisions: the axioms of Gerdt and Blinkov (1998), and what completion needs."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from functools import partial
from itertools import combinations, permutations, product
from random import Random
from typing import Any

from magyari.algebra.cones import Cones, completion
from magyari.algebra.monomials import Monomial, divides, lcm, minimal_generators
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError, TimeLimitError
from magyari.testing.verdict import Cases, ConformanceError, require, require_type

# The division is asked about sets of these sizes, in so many variables, with exponents up to this.
_SHAPES = ((1, 1, 3), (3, 1, 5), (2, 2, 3), (4, 2, 3), (6, 2, 5), (3, 3, 2), (5, 3, 2), (7, 3, 3), (6, 4, 2))
_SETS_OF_A_SHAPE = 12
_MOST_MEMBERS = 600


def cases(division: Any) -> Cases:
    axioms: dict[str, Callable[[Any, list[Monomial], Context], None]] = {
        "prolongs each member by powers of single variables": _check_form,
        "cones that meet are nested": _check_nesting,
        "a smaller set has no smaller cones": _check_filter,
        "is continuous": _check_continuity,
        "completes a set, or says that it cannot": _check_completion,
    }
    for name, check in axioms.items():
        yield name, partial(_on_every_set, division, check)


def _sets() -> Iterator[list[Monomial]]:
    yield [(0, 0)]
    yield [(2, 0, 0), (1, 1, 0), (0, 0, 1)]
    yield [(1, 1, 0), (0, 1, 1), (1, 0, 1)]
    random = Random(0)
    for size, variables, highest in _SHAPES:
        every = list(product(range(highest + 1), repeat=variables))
        yield from (random.sample(every, size) for _ in range(_SETS_OF_A_SHAPE))


def _on_every_set(division: Any, check: Callable[..., None], context: Context) -> None:
    for monomials in _sets():
        try:
            check(division, monomials, context)
        except ConformanceError as error:
            raise ConformanceError(f"in the set {monomials}, {error}") from None


def _holds(prolongations: Any, member: Monomial, monomial: Monomial) -> bool:
    """Whether the member's cone holds the monomial, straight from the definition."""
    return divides(member, monomial) and not any(divides(other, monomial) for other in prolongations[member])


def _is_within(inner: Collection[Monomial], outer: Collection[Monomial], apex: Monomial) -> bool:
    """Whether the inner cone ends wherever the outer one does. Both hold the apex of the first."""
    return all(any(divides(own, lcm(end, apex)) for own in inner) for end in outer)


def _check_form(division: Any, monomials: list[Monomial], _: Context) -> None:
    answer = division.prolongations(list(monomials))
    require(set(answer) == set(monomials), "the answer does not have just the members as its keys")
    for prolonged in answer.values():
        require_type(prolonged, list, tuple)
    Cones(answer)
    backwards = division.prolongations(monomials[::-1])
    require(all(set(answer[m]) == set(backwards[m]) for m in monomials), "the order of the members matters")


def _check_nesting(division: Any, monomials: list[Monomial], _: Context) -> None:
    answer = division.prolongations(monomials)
    for u, v in combinations(monomials, 2):
        if _holds(answer, u, lcm(u, v)) and _holds(answer, v, lcm(u, v)):
            require(lcm(u, v) in (u, v), f"the cones of {u} and {v} meet, but neither holds the other's apex")
    for u, v in permutations(monomials, 2):
        if _holds(answer, u, v):
            require(
                _is_within(answer[v], answer[u], v), f"the cone of {u} holds {v}, but not all of its cone"
            )


def _check_filter(division: Any, monomials: list[Monomial], _: Context) -> None:
    whole = division.prolongations(monomials)
    for size in {1, len(monomials) // 2, len(monomials) - 1} - {0}:
        for subset in combinations(monomials, size):
            part = division.prolongations(list(subset))
            for u in subset:
                require(
                    _is_within(whole[u], part[u], u), f"the cone of {u} shrinks in the subset {list(subset)}"
                )


def _check_continuity(division: Any, monomials: list[Monomial], _: Context) -> None:
    """Going from a member to a divisor of one of its prolongations must never lead in a circle."""
    import networkx

    answer = division.prolongations(monomials)
    steps = ((u, v) for u in monomials for v in monomials if any(_holds(answer, v, m) for m in answer[u]))
    require(networkx.is_directed_acyclic_graph(networkx.DiGraph(steps)), "the prolongations run in a circle")


def _check_completion(division: Any, monomials: list[Monomial], context: Context) -> None:
    generators = minimal_generators(monomials)
    is_finite = not hasattr(division, "is_finite") or division.is_finite(generators)
    try:
        most = _MOST_MEMBERS if is_finite else _MOST_MEMBERS // 20
        cones = completion(generators, division, context.varied(max_solutions=most))
    except TimeLimitError:
        raise
    except LimitError:
        require(not is_finite, "completion does not end; say so from is_finite")
        return
    require(is_finite, "completion ends, although is_finite denies it")
    for monomial in product(*(range(max(column) + 2) for column in zip(*cones.prolongations))):
        is_multiple = any(divides(generator, monomial) for generator in generators)
        require(is_multiple == (cones.divisor(monomial) is not None), f"the completed cones miss {monomial}")

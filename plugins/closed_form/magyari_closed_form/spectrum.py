"""The solutions s_k = sum_j m_j w^(jk), w = exp(2 pi i/(q+1)): one for each occupation m of sum N - 1."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import combinations_with_replacement
from math import comb, gcd

from flint import fmpz_poly

from magyari.plugin import Context, Oscillator, Solution, Solutions, Value, at_root_of_unity

Occupation = tuple[int, ...]


def solutions(oscillator: Oscillator, context: Context) -> Solutions:
    sites, quanta, count = oscillator.q + 1, oscillator.N - 1, oscillator.count
    if context.settings.complex:
        oscillator.check_size(context, count)
        occupations = _occupations(sites, quanta)
    else:
        total = f" (of {count} in all)" if count < 10**100 else ""
        oscillator.check_size(context, real_count(sites, quanta), f"real solutions{total}")
        occupations = _symmetric_occupations(sites, quanta)

    @cache
    def value(weights: Occupation) -> Value:
        context.check()
        return at_root_of_unity(fmpz_poly(list(weights)), len(weights))

    names, found = oscillator.unknowns, []
    for occupation in occupations:
        context.check()
        real = occupation[1:] == occupation[:0:-1]
        occupied = [(site, weight) for site, weight in enumerate(occupation) if weight]
        values = {name: value(_powered(occupied, k, sites)) for k, name in enumerate(names, 1)}
        found.append(Solution(values, real=real, occupation=occupation))
    return Solutions(names, 0, count, count, tuple(found), proved=True)


def real_count(sites: int, quanta: int) -> int:
    """The number of occupations with m_j = m_(sites - j)."""
    pairs, most = (sites - 1) // 2, quanta // 2
    if sites % 2:
        return comb(most + pairs, pairs)
    # With t quanta in each half, the two unpaired sites share the rest in quanta - 2t + 1 ways.
    return (quanta % 2 + 1) * comb(most + pairs, pairs) + 2 * comb(most + pairs, pairs + 1)


def _occupations(sites: int, quanta: int) -> Iterator[Occupation]:
    if sites <= quanta:  # place the walls between the sites, which are fewer than the quanta
        for walls in combinations_with_replacement(range(quanta + 1), sites - 1):
            yield tuple(right - left for left, right in zip((0, *walls), (*walls, quanta)))
    else:
        for chosen in map(Counter, combinations_with_replacement(range(sites), quanta)):
            yield tuple(chosen[site] for site in range(sites))


def _symmetric_occupations(sites: int, quanta: int) -> Iterator[Occupation]:
    for spare, *half in _occupations((sites - 1) // 2 + 1, quanta // 2):
        rest = 2 * spare + quanta % 2
        if sites % 2:
            yield (rest, *half, *half[::-1])
        else:
            yield from ((first, *half, rest - first, *half[::-1]) for first in range(rest + 1))


def _powered(occupied: list[tuple[int, int]], k: int, sites: int) -> Occupation:
    """The weight in s_k of each power of the root of unity that generates the same group as w^k."""
    common = gcd(k, sites)
    weights = [0] * (sites // common)
    for site, weight in occupied:
        weights[site * k % sites // common] += weight
    return tuple(weights)

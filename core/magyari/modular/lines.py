"""The denominators of rational functions of several variables, from their values along lines.

On a line, the weighted power sums of a function's values obey a recurrence, whose polynomial is its
denominator there. All lines start at one point, at which the denominator is taken to be 1. That gives
the denominator's value at the line's other end, and so a sampler for it.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from itertools import accumulate, chain, pairwise
from random import Random
from typing import Any, NamedTuple

from flint import fmpz_mod_poly_ctx, nmod_mat

from magyari.modular.evaluation import Sampler, Word, columns_of, evaluator
from magyari.modular.images import LANES, ONES, interleaved
from magyari.modular.lifting import UnluckyError
from magyari.runtime.errors import confirmed, require


class Degrees(NamedTuple):
    """The degrees of a group of functions over their least common denominator."""

    numerator: int
    denominator: int
    like: int  # the first group with the same denominator


class Lines:
    """The sampler's functions come in groups of these sizes."""

    def __init__(
        self, sampler: Sampler, variables: int, sizes: Sequence[int], prime: int, random: Random
    ) -> None:
        self._sampler, self._prime, self._random = sampler, prime, random
        self._base = [random.randrange(prime) for _ in range(variables)]
        self._ring: Any = fmpz_mod_poly_ctx(prime)
        ends = list(accumulate(sizes, initial=0))
        self._count = ends[-1]
        self._mixtures: list[dict[Word, int]] = [
            {(k,): random.randrange(prime) for k in range(*span)} for span in pairwise(ends)
        ]

    def degrees(self) -> list[Degrees]:
        prime, mix = self._prime, evaluator(self._prime, self._count, self._mixtures)
        pairs = [(start, self._random.randrange(prime)) for start in self._base]
        batches: list[bytes] = []
        while True:
            for first in range(len(batches) * LANES + 1, (2 * len(batches) + 1) * LANES, LANES):
                points = [[(b + s * d) % prime for b, d in pairs] for s in range(first, first + LANES)]
                batches.append(mix(self._sampler(interleaved(points))))
            nodes = LANES * len(batches)
            sums = (nmod_mat(columns_of(batches), prime) * self._weights(nodes, 3 * nodes // 2)).tolist()
            found = [self._fraction(list(map(int, row)), nodes) for row in sums]
            if fractions := [fraction for fraction in found if fraction] * all(found):
                firsts = {
                    str(denominator): group for group, (_, denominator) in list(enumerate(fractions))[::-1]
                }
                return [Degrees(top, bottom.degree(), firsts[str(bottom)]) for top, bottom in fractions]

    def denominators(self, degrees: Sequence[Degrees], groups: Sequence[int]) -> Sampler:
        """A sampler for those of these groups."""
        prime, base = self._prime, self._base
        nodes = max(degrees[group].numerator + degrees[group].denominator for group in groups) + 1
        orders = [degrees[group].denominator for group in groups]
        weights = self._weights(nodes, 2 * max(orders)).transpose().tolist()
        power_sums = evaluator(
            prime,
            nodes * len(groups),
            (
                {(node * len(groups) + place,): int(weight) for node, weight in enumerate(row)}
                for place, order in enumerate(orders)
                for row in weights[: 2 * order]
            ),
        )
        mix = evaluator(prime, self._count, (self._mixtures[group] for group in groups))
        along = evaluator(
            prime,
            len(base),
            ({(v,): s, (): (1 - s) * b} for s in range(1, nodes + 1) for v, b in enumerate(base)),
        )
        size = len(ONES) * len(base)

        def sampler(ends: bytes) -> bytes:
            points = along(ends)
            mixed = b"".join(mix(self._sampler(points[at : at + size])) for at in range(0, len(points), size))
            sums, ratios = memoryview(power_sums(mixed)).cast("I"), []
            for order in orders:
                own, sums = sums[: 2 * order * LANES], sums[2 * order * LANES :]
                for lane in range(LANES):
                    denominator = self._ring.minpoly(own[lane::LANES].tolist())
                    require(
                        denominator.degree() >= order and denominator[0] != 0,
                        "a line met a zero of both numerator and denominator",
                        UnluckyError,
                    )
                    ratios.append(int(denominator(1) / denominator[0]))
            return array("I", ratios).tobytes()

        return sampler

    def _fraction(self, sums: list[int], nodes: int) -> tuple[int, Any] | None:
        """The numerator's degree and the denominator, or None if the nodes are too few to tell."""
        half = nodes // 2
        denominator = self._ring.minpoly(sums[:half]) if any(sums[:half]) else self._ring.one()
        if not confirmed(2 * denominator.degree() + 2 <= half):
            return None
        # The recurrence first fails where the numerator's leading term shows.
        misses = (denominator.reverse() * self._ring(sums)).right_shift(denominator.degree())
        return next((nodes - 1 - j for j in range(nodes) if misses[j] != 0), 0), denominator

    def _weights(self, nodes: int, powers: int) -> nmod_mat:
        """Row s has the powers of s, times the barycentric weight of s among 1, 2, ..., `nodes`."""
        prime, weight = self._prime, 1
        rows = []
        for s in range(1, nodes + 1):
            rows.append(accumulate([s] * (powers - 1), lambda a, b: a * b % prime, initial=weight))
            weight = -weight * (nodes - s) * pow(s, -1, prime) % prime
        return nmod_mat(nodes, powers, list(chain.from_iterable(rows)), prime)

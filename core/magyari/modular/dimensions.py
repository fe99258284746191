"""Shows that there are infinitely many solutions, and in how many dimensions, before the basis is complete.

The leading monomials found so far leave some variables free, and no more than that many can be. If the
equations still have a solution when just those take random values, no fewer are.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from math import prod

from magyari.algebra.hilbert import free_variables
from magyari.algebra.monomials import Monomial
from magyari.algebra.ring import Ring
from magyari.modular.native import kernel
from magyari.modular.primes import digest_of
from magyari.modular.runs import Completion, IntegerTerms, Run, TooDearError
from magyari.runtime.context import Context
from magyari.runtime.errors import confirmed

FIRST_LOOK = 10_000  # columns; a shorter run is simply finished


class InfiniteSetError(Exception):
    def __init__(self, free: tuple[int, ...]) -> None:
        self.free = free


class WatchedRun(Run):
    """Looks for free variables whenever its work has grown by half. Raises `InfiniteSetError` with them."""

    def __init__(
        self,
        ring: Ring,
        inputs: list[IntegerTerms],
        prime: int,
        context: Context,
        tracing: bool,
        complete: Completion,
    ) -> None:
        super().__init__(ring, inputs, prime, context, tracing)
        self._prime, self._complete = prime, complete
        self._found: list[int] = []
        self._next_look = FIRST_LOOK
        self._dependent: set[tuple[int, ...]] = {()}

    def reduce(self, targets: Sequence[tuple[int, int]], division: kernel.Division) -> list[int]:
        if self._columns >= self._next_look:
            self._next_look = self._columns * 3 // 2
            self._look()
        found = super().reduce(targets, division)
        self._found += found
        return found

    def _look(self) -> None:
        free = free_variables(self.leads(self._found), len(self.ring.variables))
        if free in self._dependent:
            return
        self.context.count("fibres")
        fibre = self._over_random_values(free)
        run = Run(self.ring, fibre, self._prime, self.context, False, most_columns=self._columns / 4)
        with suppress(TooDearError):
            if confirmed(all(map(any, run.leads(self._complete(run)[0])))):
                raise InfiniteSetError(free)
            self._dependent.add(free)

    def _over_random_values(self, free: tuple[int, ...]) -> list[IntegerTerms]:
        prime, random = self._prime, self.context.random(digest_of(self._prime, free))
        values = {variable: random.randrange(prime) for variable in free}
        fibre = []
        for terms in self._equations:
            sums: dict[Monomial, int] = defaultdict(int)
            for monomial, coefficient in terms.items():
                rest = tuple(0 if v in values else exponent for v, exponent in enumerate(monomial))
                sums[rest] += coefficient * prod(pow(x, monomial[v], prime) for v, x in values.items())
            fibre.append({m: sums[m] for m in sorted(sums, key=self.ring.key, reverse=True)})
        return fibre

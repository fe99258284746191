"""Chains that hold every solution, also those at which an initial of a larger chain vanishes.

A regular chain gives the points of its closure at which no initial is zero. The others solve a system with
one more equation, which is decomposed in turn. Each such system has fewer solutions, so this ends.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from math import prod
from typing import NamedTuple

from magyari.algebra.ring import Polynomial
from magyari.problems.chains.decomposition import Decomposition, Ranking
from magyari.problems.chains.pseudodivision import Irreducible, MeteredRing, held
from magyari.problems.chains.regular import RegularChain
from magyari.problems.chains.shortening import shortened
from magyari.problems.chains.statement import ClearedProblem

_NORM_WORK, _CONDITION_WORK = 40_000, 30_000
_SHORT_NORM = 12  # terms, up to which a polynomial in the parameters replaces one in the unknowns


class QuasiComponent(NamedTuple):
    """The zeros of a chain at which none of `nonzero` vanishes. All are solutions."""

    chain: RegularChain
    nonzero: tuple[Irreducible, ...]

    def covers(self, other: RegularChain) -> bool:
        """Whether it holds nearly all points of the other chain."""
        return all(other.is_zero(link.polynomial) for link in self.chain.links) and not any(
            other.is_zero(factor.polynomial) for factor in self.nonzero
        )


class Covering:
    """The `pieces` hold all solutions wherever none of the `conditions` on the parameters is zero.

    The conditions are None if they took too much work. The pieces are then complete for generic parameters.
    """

    def __init__(self, cleared: ClearedProblem, arithmetic: MeteredRing, late: frozenset[int]) -> None:
        self.cleared, self.arithmetic = cleared, arithmetic
        self.pieces: list[QuasiComponent] = []
        self.conditions: dict[Irreducible, None] | None = {}
        self.obstacles: dict[Irreducible, None] = {}
        self._sought = sought = cleared.sought()
        self._varying = sought - cleared.symbols
        before = {
            variable: frozenset(
                w for w in cleared.radicals if w != variable and variable in cleared.under([w])
            )
            | (
                self._varying
                if variable in cleared.symbols
                else frozenset()
                if variable in cleared.first
                else cleared.first
            )
            for variable in sought
        }
        self._ranking = Ranking(sought, before, late)

    def run(self) -> None:
        for base in self.bases(self._sought):
            for _, (pieces, search) in base.on_each_part(self._over):
                self.pieces += pieces
                self._note(list(search.assumed))
                self.obstacles |= search.obstacles
        for piece in self.pieces:
            self._note([factor for factor in piece.nonzero if factor.held <= self.cleared.symbols])

    def run_generically(self) -> None:
        """As `run` for finitely many solutions, without a thought for special values of the parameters."""
        self.conditions = None
        self.run()

    def bases(self, sought: frozenset[int]) -> list[RegularChain]:
        """The chains of the radicals that are not sought."""
        chains = [RegularChain(self.arithmetic)]
        for variable, radical in self.cleared.radicals.items():
            if variable in self.cleared.numbers:
                chains = [chain.joined(variable, radical.relation) for chain in chains]
            elif variable not in sought:
                lead = radical.argument.denominator
                defined = (part for chain in chains for part in chain.avoiding([lead]))
                chains = [longer for part in defined for longer in part.extended(variable, radical.relation)]
                chains = [part for chain in chains for part in self._by_signs(chain)]
        return chains

    def _by_signs(self, chain: RegularChain) -> list[RegularChain]:
        """The cases of a last radical such as abs(a), if conditions on its parameters may rule one out."""
        link, cleared = chain.links[-1], self.cleared
        signed = (held(value.numerator) for value, sign in cleared.conditions if sign[0] == ">")
        if not link.held - {link.variable} <= frozenset().union(
            *(each for each in signed if each <= cleared.symbols)
        ):
            return [chain]
        factors = [each for each in self.arithmetic.factors(link.polynomial) if link.variable in each.held]
        return [chain.replacing(len(chain.links) - 1, each.polynomial) for each in factors]

    def piece(self, chain: RegularChain) -> QuasiComponent:
        """With what must not vanish on the chain, in as few unknowns as is cheap."""
        linear, nonzero = chain.linear_part(), list[Irreducible]()
        for polynomial in (*(link.initial for link in chain.links), *self.cleared.divisors):
            factors = [] if polynomial.is_constant() else self.arithmetic.factors(polynomial)
            for factor in factors:
                values = [factor]
                with self.arithmetic.at_most(_NORM_WORK):
                    found = self.arithmetic.factors(linear.reduced(factor.polynomial))
                    values = (
                        found if all(len(v.polynomial) <= 3 * factor.size[0] + 12 for v in found) else values
                    )
                nonzero += [each for value in values for each in self._in_symbols(value, chain)]
        kept = {factor for factor in nonzero if not factor.held <= self.cleared.numbers}
        return QuasiComponent(chain, tuple(sorted(kept, key=lambda factor: factor.size)))

    def drop_needless_conditions(self) -> None:
        """Those of an elimination often vanish where nothing happens. Each is tried, the longest first."""
        if self.conditions is None:
            return
        needed = {factor for piece in self.pieces for factor in piece.nonzero}
        everything = frozenset(range(len(self.cleared.ring.variables))) - self.cleared.numbers
        (numbers,) = self.bases(everything)
        for condition in sorted(self.conditions.keys() - needed, key=lambda each: each.size, reverse=True):
            others = [each.polynomial for each in self.conditions if each != condition]
            search = Decomposition(
                numbers, Ranking(everything, {}, self.cleared.symbols), [*self.cleared.divisors, *others]
            )
            with self.arithmetic.at_most(_CONDITION_WORK):
                system = [*self._equations(everything), condition.polynomial]
                if next(self._uncovered(search, system, list(self.pieces), everything), None) is None:
                    del self.conditions[condition]

    def _over(self, base: RegularChain) -> tuple[list[QuasiComponent], Decomposition]:
        search, pieces = Decomposition(base, self._ranking, self.cleared.divisors), list[QuasiComponent]()
        for chain in self._uncovered(search, self._equations(self._sought), pieces, self._varying):
            pieces += map(self.piece, shortened(chain, self.cleared))
        return pieces, search

    def _equations(self, sought: frozenset[int]) -> list[Polynomial]:
        relations = (each.relation for variable, each in self.cleared.radicals.items() if variable in sought)
        return [*self.cleared.equations, *relations]

    def _uncovered(
        self,
        search: Decomposition,
        equations: list[Polynomial],
        pieces: list[QuasiComponent],
        varying: frozenset[int],
    ) -> Iterator[RegularChain]:
        """Chains of solutions that the pieces miss. The caller adds pieces for each, or stops."""
        waiting = deque([equations])
        while waiting:
            system, known = waiting.popleft(), len(pieces)
            for chain in search.chains(system):
                larger = [each for each in enumerate(pieces) if len(each[1].chain.links) <= len(chain.links)]
                if varying is not self._varying:
                    larger = list(enumerate(pieces))
                elif len(larger) > known:  # chains of one system share no component
                    larger = [(k, p) for k, p in larger if k < known or len(p.chain.links) < len(chain.links)]
                for part, place in chain.on_each_part(
                    lambda part, larger=larger: next((k for k, p in larger if p.covers(part)), None)  # type: ignore[misc]
                ):
                    if place is None:
                        count = len(pieces)
                        yield part
                        for piece in pieces[count:]:
                            waiting += self._left_out(system, piece.chain, piece.nonzero, varying)
                    elif place < known:  # else what that piece leaves out of this system is waiting already
                        waiting += self._left_out(system, part, pieces[place].nonzero, varying)

    def _left_out(
        self,
        system: list[Polynomial],
        chain: RegularChain,
        nonzero: Sequence[Irreducible],
        varying: frozenset[int],
    ) -> list[list[Polynomial]]:
        """The system of the chain's points at which one of `nonzero` vanishes, if there may be any."""
        walls = [factor.polynomial for factor in nonzero if factor.held & varying]
        if walls and not varying <= chain.variables:
            return [[*system, *(link.polynomial for link in chain.links), prod(walls)]]
        for wall in (
            walls
            if self.cleared.parameters and self.conditions is not None and varying is self._varying
            else ()
        ):
            factors = None
            with self.arithmetic.at_most(_NORM_WORK):
                factors = self.arithmetic.factors(chain.norm(wall, varying))
            self._note(factors)
        return []

    def _in_symbols(self, factor: Irreducible, chain: RegularChain) -> list[Irreducible]:
        """The factors of its norm, if that is short and free of the unknowns. Else the factor itself."""
        with self.arithmetic.at_most(_NORM_WORK):
            if factor.held & self._varying & chain.variables:
                norm = chain.norm(factor.polynomial, self._varying)
                if held(norm) <= self.cleared.symbols:
                    factors = self.arithmetic.factors(norm)
                    if all(len(each.polynomial) <= _SHORT_NORM for each in factors):
                        return factors
        return [factor]

    def _note(self, factors: list[Irreducible] | None) -> None:
        if factors is None:
            self.conditions = None
        elif self.conditions is not None:
            self.conditions |= {each: None for each in factors if not each.held <= self.cleared.numbers}

"""Chains that hold every solution, also those at which an initial of a larger chain vanishes.

A regular chain gives the points of its closure at which no initial is zero. The others solve a system with
one more equation, which is decomposed in turn. Each such system has fewer solutions, so this ends.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from functools import partial
from itertools import groupby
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
        self._ranking = Ranking(sought, {variable: self._before(variable) for variable in sought}, late)

    def run(self) -> None:
        """Find the pieces. Set `conditions` to None beforehand to spare the work that only they need."""
        for base in self.bases(self._sought):
            for _, (pieces, search) in base.on_each_part(self._over):
                self.pieces += pieces
                self._note(list(search.assumed))
                self.obstacles |= search.obstacles
        for piece in self.pieces:
            self._note([factor for factor in piece.nonzero if factor.held <= self.cleared.symbols])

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
        signed = [held(value.numerator) for value, sign in cleared.conditions if sign[0] == ">"]
        assumed = frozenset({link.variable}).union(*(each for each in signed if each <= cleared.symbols))
        if not link.held <= assumed:
            return [chain]
        factors = [each for each in self.arithmetic.factors(link.polynomial) if link.variable in each.held]
        return [chain.replacing(len(chain.links) - 1, each.polynomial) for each in factors]

    def drop_needless_conditions(self) -> None:
        """Conditions often vanish where nothing happens. Each is tried, the longest first."""
        if self.conditions is None:
            return
        needed = {factor for piece in self.pieces for factor in piece.nonzero}
        everything = frozenset(range(len(self.cleared.ring.variables))) - self.cleared.numbers
        (numbers,), ranking = self.bases(everything), Ranking(everything, {}, self.cleared.symbols)
        for condition in sorted(self.conditions.keys() - needed, key=lambda each: each.size, reverse=True):
            others = [each.polynomial for each in self.conditions if each != condition]
            search = Decomposition(numbers, ranking, [*self.cleared.divisors, *others])
            with self.arithmetic.at_most(_CONDITION_WORK):
                if self._holds_all(search, [*self._equations(everything), condition.polynomial]):
                    del self.conditions[condition]

    def _before(self, variable: int) -> frozenset[int]:
        """What is eliminated before a variable: its radicals, and the unknowns that rank above it."""
        cleared = self.cleared
        radicals = {each for each in cleared.radicals if variable in cleared.under([each]) - {each}}
        if variable in cleared.symbols:
            return self._varying | radicals
        return frozenset(radicals if variable in cleared.first else radicals | cleared.first)

    def _equations(self, sought: frozenset[int]) -> list[Polynomial]:
        relations = (each.relation for variable, each in self.cleared.radicals.items() if variable in sought)
        return [*self.cleared.equations, *relations]

    def _over(self, base: RegularChain) -> tuple[list[QuasiComponent], Decomposition]:
        search, pieces = Decomposition(base, self._ranking, self.cleared.divisors), list[QuasiComponent]()
        waiting = deque([self._equations(self._sought)])
        while waiting:
            system, known = waiting.popleft(), len(pieces)
            for _, chains in groupby(search.chains(system), key=lambda chain: len(chain.links)):
                covering = partial(_first_covering, list(pieces))  # these chains share no component
                for part, place in (pair for chain in chains for pair in chain.on_each_part(covering)):
                    if place is None:
                        for piece in map(self._piece, shortened(part, self.cleared)):
                            pieces.append(piece)
                            waiting += self._left_out(system, *piece)
                    elif place < known:  # else what that piece leaves out of this system is waiting already
                        waiting += self._left_out(system, part, pieces[place].nonzero)
        return pieces, search

    def _holds_all(self, search: Decomposition, equations: list[Polynomial]) -> bool:
        """Whether the pieces hold all solutions of a system in which the parameters are sought too."""
        waiting, covering = [equations], partial(_first_covering, self.pieces)
        while waiting:
            system = waiting.pop()
            for part, place in (
                pair for chain in search.chains(system) for pair in chain.on_each_part(covering)
            ):
                if place is None:
                    return False
                if walls := [factor.polynomial for factor in self.pieces[place].nonzero]:
                    waiting.append(_on_walls(system, part, walls))
        return True

    def _left_out(
        self, system: list[Polynomial], chain: RegularChain, nonzero: Sequence[Irreducible]
    ) -> list[list[Polynomial]]:
        """The system of the chain's points at which one of `nonzero` vanishes, if there may be any.

        Finitely many points can reach such a wall only at special parameters, which become conditions.
        """
        walls = [factor.polynomial for factor in nonzero if factor.held & self._varying]
        if walls and not self._varying <= chain.variables:
            return [_on_walls(system, chain, walls)]
        for wall in walls if self.cleared.parameters and self.conditions is not None else ():
            factors = None
            with self.arithmetic.at_most(_NORM_WORK):
                factors = self.arithmetic.factors(chain.norm(wall, self._varying))
            self._note(factors)
        return []

    def _piece(self, chain: RegularChain) -> QuasiComponent:
        """The chain with what must not vanish on it, in as few unknowns as is cheap."""
        linear, nonzero = chain.linear_part(), set[Irreducible]()
        for polynomial in (*(link.initial for link in chain.links), *self.cleared.divisors):
            for factor in self.arithmetic.factors(polynomial):
                nonzero.update(*(self._in_symbols(each, chain) for each in self._with_values(factor, linear)))
        kept = (factor for factor in nonzero if not factor.held <= self.cleared.numbers)
        return QuasiComponent(chain, tuple(sorted(kept, key=lambda factor: factor.size)))

    def _with_values(self, factor: Irreducible, linear: RegularChain) -> list[Irreducible]:
        """The factors once the linear links are put in, unless those are far longer."""
        with self.arithmetic.at_most(_NORM_WORK):
            factors = self.arithmetic.factors(linear.reduced(factor.polynomial))
            if all(len(each.polynomial) <= 3 * len(factor.polynomial) + _SHORT_NORM for each in factors):
                return factors
        return [factor]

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


def _first_covering(pieces: Sequence[QuasiComponent], chain: RegularChain) -> int | None:
    return next((place for place, piece in enumerate(pieces) if piece.covers(chain)), None)


def _on_walls(system: list[Polynomial], chain: RegularChain, walls: list[Polynomial]) -> list[Polynomial]:
    return [*system, *(link.polynomial for link in chain.links), prod(walls)]

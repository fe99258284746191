"""Triangular decomposition: regular chains whose closures hold all solutions, for generic parameters.

Unknowns are eliminated one by one with pseudo-remainders. The search branches on the factors of each
equation, and on whether an initial vanishes (Wang, 1993). The equations that were set aside make a chain.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from flint import fmpq_mat

from magyari.algebra.ring import Polynomial, monic, monomials_of
from magyari.problems.chains.pseudodivision import Irreducible, held, initial, tail
from magyari.problems.chains.regular import Link, RegularChain

# An equation: one of these vanishes.
Factors: TypeAlias = tuple[Irreducible, ...]


class Ranking(NamedTuple):
    """The `sought` variables, each with those that must be eliminated `before` it.

    The `late` ones are eliminated only when nothing else can be.
    """

    sought: frozenset[int]
    before: Mapping[int, frozenset[int]]
    late: frozenset[int] = frozenset()


class _Case(NamedTuple):
    equations: tuple[Factors, ...]
    nonzero: frozenset[Irreducible]
    taken: tuple[tuple[Link, list[Irreducible]], ...] = ()  # each with the inequations that hold its variable
    current: int | None = None  # the variable that is being eliminated


class Decomposition:
    """A triangular decomposition over a `base`, the chain of the radicals that are not sought.

    `assumed` gathers the polynomials without a sought variable that were taken not to vanish, and `obstacles`
    those of them on which a case ended.
    """

    def __init__(self, base: RegularChain, ranking: Ranking, divisors: Iterable[Polynomial]) -> None:
        self.base, self._ranking, self._arithmetic = base, ranking, base.arithmetic
        self._divisors = list(divisors)
        self.assumed: dict[Irreducible, None] = {}
        self.obstacles: dict[Irreducible, None] = {}

    def chains(self, polynomials: Sequence[Polynomial]) -> list[RegularChain]:
        """Regular chains, the largest first. No two share a component, and no divisor vanishes on one."""
        if any(divisor.is_zero() for divisor in self._divisors):
            return []
        nonzero = frozenset(factor for each in self._divisors for factor in self._arithmetic.factors(each))
        polynomials = self._in_echelon_form(polynomials)
        if not nonzero and (links := self._as_linear_chain(polynomials)):
            return [replace(self.base, links=(*self.base.links, *links))]
        found, waiting = [], [_Case(self._factored(polynomials), nonzero)]
        while waiting:
            case = self._simplified(waiting.pop())
            if case and case.equations:
                waiting += reversed(list(self._branches(case)))
            elif case:
                found += self._lifted(case)
        return sorted(found, key=lambda chain: len(chain.links))

    def _in_echelon_form(self, polynomials: Sequence[Polynomial]) -> Sequence[Polynomial]:
        """Linear equations with rational coefficients are left to linear algebra."""
        linear = [each for each in polynomials if each.total_degree() == 1]
        if len(linear) < 2 or self._ranking.late:
            return polynomials
        ring = self._arithmetic.ring
        self._arithmetic.spend(len(linear) * len(ring.variables) * (1 + len(linear) / 100) / 6)
        rows = [dict(zip(monomials_of(each), each.coeffs())) for each in linear]
        columns = sorted({monomial for row in rows for monomial in row}, reverse=True)
        matrix, rank = fmpq_mat([[row.get(monomial, 0) for monomial in columns] for row in rows]).rref()
        reduced = [ring.polynomial(dict(zip(columns, row))) for row in matrix.table()[:rank]]
        return [*reduced, *(each for each in polynomials if each.total_degree() != 1)]

    def _as_linear_chain(self, polynomials: Sequence[Polynomial]) -> list[Link] | None:
        """Linear equations in echelon form are a chain as they stand, if any unknown may come first."""
        sought, before, late = self._ranking
        if late or any(before.values()) or any(each.total_degree() != 1 for each in polynomials):
            return None
        links = [Link(min(held(each)), each) for each in reversed(polynomials)]
        return links if all(link.variable in sought for link in links) else None

    def _factored(self, polynomials: Iterable[Polynomial]) -> tuple[Factors, ...]:
        equations = (self._equation(each) for each in polynomials if not each.is_zero())
        return tuple(equation for equation in equations if equation is not None)

    def _equation(self, polynomial: Polynomial) -> Factors | None:
        """The factors that may vanish, or None if the polynomial is zero over the base."""
        if self.base.reduced(polynomial).is_zero():
            return None
        factors: list[Irreducible] = []
        for factor in self._arithmetic.factors(polynomial):
            reduced = self.base.reduced(factor.polynomial)
            factors += [factor] if reduced is factor.polynomial else self._arithmetic.factors(reduced)
        if any(self._is_fixed(factor) and self.base.is_zero(factor.polynomial) for factor in factors):
            return None
        return tuple(dict.fromkeys(factors))

    def _is_fixed(self, factor: Irreducible) -> bool:
        return factor.held.isdisjoint(self._ranking.sought)

    def _simplified(self, case: _Case) -> _Case | None:
        """The case without factors that cannot vanish, and equations that others imply. None if empty."""
        self._arithmetic.spend(3 * len(case.equations))
        equations = []
        for equation in case.equations:
            possible = [factor for factor in equation if factor not in case.nonzero]
            fixed = dict.fromkeys(filter(self._is_fixed, possible))
            self.assumed |= fixed
            if len(fixed) == len(possible):
                self.obstacles |= fixed
                return None
            equations.append(tuple(factor for factor in possible if factor not in fixed))
        known = {equation[0] for equation in equations if len(equation) == 1}
        needed = (each for each in equations if len(each) == 1 or known.isdisjoint(each))
        return case._replace(equations=tuple(dict.fromkeys(needed)))

    def _branches(self, case: _Case) -> Iterator[_Case]:
        if products := [equation for equation in case.equations if len(equation) > 1]:
            factors = min(products, key=lambda equation: (len(equation), equation[-1].size))
            for place, factor in enumerate(factors):
                yield case._replace(
                    equations=(*case.equations, (factor,)), nonzero=case.nonzero.union(factors[:place])
                )
            return
        variable, pivot = self._pivot(case)
        others = tuple(equation for equation in case.equations if equation[0] != pivot)
        lead = self._equation(initial(pivot.polynomial, variable))
        if lead is not None:
            self.assumed |= dict.fromkeys(f for f in lead if self._is_fixed(f) and f not in case.nonzero)
            regular = case._replace(equations=others, nonzero=case.nonzero.union(lead))
            yield from self._eliminated(regular, Link(variable, pivot.polynomial), pivot)
        doubtful = tuple(f for f in lead or () if not self._is_fixed(f) and f not in case.nonzero)
        if doubtful or lead is None:
            lower = self._factored([tail(pivot.polynomial, variable)])
            yield case._replace(equations=(*others, *lower, *[doubtful] * bool(doubtful)), current=variable)

    def _pivot(self, case: _Case) -> tuple[int, Irreducible]:
        """The variable to eliminate, and the equation to divide by."""
        sought, before, late = self._ranking
        holding: dict[int, list[Irreducible]] = {}
        for (factor,) in case.equations:
            for variable in factor.held & sought:
                holding.setdefault(variable, []).append(factor)
        allowed = [variable for variable in holding if before.get(variable, frozenset()).isdisjoint(holding)]
        allowed = sorted([variable for variable in allowed if variable not in late] or allowed)
        self._arithmetic.spend(sum(map(len, holding.values())) / 3)
        # A linear equation is the best, above all for a variable that no other kind of equation holds.
        linear = [(variable, each) for variable in allowed for each in holding[variable] if each.size[1] == 1]
        if linear:
            curved = frozenset().union(*(factor.held for (factor,) in case.equations if factor.size[1] > 1))
            return min(linear, key=lambda pair: pair[0] in curved)
        choices = []
        for variable in allowed:
            lowest = min(factor.degrees[variable] for factor in holding[variable])
            for factor in (each for each in holding[variable] if each.degrees[variable] == lowest):
                self._arithmetic.spend(factor.size[0] / 10)
                lead = initial(factor.polynomial, variable)
                is_sure = held(lead).isdisjoint(sought) or Irreducible(monic(lead)) in case.nonzero
                is_shared = len(holding[variable]) > 1
                # To leave a variable half eliminated could lead in a circle, unless another goes for good.
                strays = case.current in allowed and variable != case.current
                strays &= not (is_sure and (lowest == 1 or not is_shared))
                cost = (lowest, not is_sure, len(lead), int(lead.total_degree()), factor.size[:2])
                choices.append(((strays, is_shared, *cost, variable), variable, factor))
        return min(choices, key=lambda choice: choice[0])[1:]

    def _eliminated(self, case: _Case, link: Link, pivot: Irreducible) -> Iterator[_Case]:
        """The case after one round of division by the link, whose initial is not zero."""
        variable, arithmetic = link.variable, self._arithmetic

        def remainders(factors: Collection[Irreducible]) -> list[Polynomial]:
            return [arithmetic.remainder(each.polynomial, link.polynomial, variable) for each in factors]

        divided = self._factored(remainders([f for (f,) in case.equations if variable in f.held]))
        equations = (*(each for each in case.equations if variable not in each[0].held), *divided)
        if any(variable in factor.held for equation in divided for factor in equation):
            yield case._replace(equations=(*equations, (pivot,)), current=variable)
            return
        avoided = sorted((each for each in case.nonzero if variable in each.held), key=lambda each: each.size)
        nonzero = case.nonzero.difference(avoided)
        if link.degree == 1:
            values, avoided = remainders(avoided), []
            if any(value.is_zero() for value in values):
                return
            nonzero = nonzero.union(*map(arithmetic.factors, values))
        yield _Case(equations, nonzero, (*case.taken, (link, avoided)))

    def _lifted(self, case: _Case) -> list[RegularChain]:
        def avoiding(chains: Iterable[RegularChain], factors: Iterable[Irreducible]) -> list[RegularChain]:
            polynomials = [factor.polynomial for factor in sorted(factors, key=lambda factor: factor.size)]
            return [part for chain in chains for part in chain.avoiding(polynomials)]

        chains = avoiding([self.base], case.nonzero)
        for link, avoided in reversed(case.taken):
            chains = avoiding((longer for chain in chains for longer in chain.extended(*link)), avoided)
        return chains

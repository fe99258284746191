"""Roots of numbers and of parameters, taken as further parameters while a problem is solved."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from random import Random

from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import collected, fresh_name, generator, moved, names_in
from magyari.algebra.system import System
from magyari.numbers.solutions import Solutions
from magyari.problems.problem import Added, Problem
from magyari.problems.solving import solve_problem
from magyari.runtime.context import Context


class RootSymbols:
    """A problem's `system`: the unknowns and added unknowns first, then the `names` that stay symbols."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._fixed = problem, problem.added_over(problem.parameters)
        self.roots = [added.name for added in self._fixed if added.kind != "inverse"]
        self.names = (*self.roots, *problem.parameters)
        self.varying = [added for added in problem.added if added.name not in self.roots]
        ring = Ring((*(name for name in problem.ring.variables if name not in self.names), *self.names))
        equations = moved(replace(problem, added=tuple(self.varying)).system.polynomials, problem.ring, ring)
        self.system = System(ring, [self.tidied(equation, ring) for equation in equations])

    def tidied(self, polynomial: Polynomial, ring: Ring) -> Polynomial:
        """The polynomial with 2 for sqrt(2)^2, and the like."""
        for added in reversed(self._fixed):
            if added.kind == "root" and self._problem.names_in(added.argument) <= set(self.names):
                (radicand,), root = (
                    moved([added.argument], self._problem.ring, ring),
                    generator(ring, added.name),
                )
                parts = collected(polynomial, [ring.variables.index(added.name)]).items()
                terms = (c * radicand ** (k // added.order) * root ** (k % added.order) for (k,), c in parts)
                polynomial = sum(terms, polynomial * 0)
        return polynomial

    def spelled(self, ring: Ring) -> Ring:
        """The ring with each root under its own text."""
        texts = dict(zip(self._problem.ring.variables, self._problem.spellings()))
        return replace(ring, variables=tuple(texts[n] if n in self.roots else n for n in ring.variables))

    def holds_parameter(self, polynomial: Polynomial, ring: Ring) -> bool:
        numbers = {added.name for added in self._problem.added_over(())}
        return not numbers.issuperset(names_in(polynomial, ring))

    def where_nonzero(
        self, polynomials: Sequence[Polynomial], ring: Ring, random: Random, context: Context
    ) -> Solutions:
        """A point, unless one is zero at random values of the parameters and the roots as meant."""
        problem = self._problem
        unknown = fresh_name("y", problem.ring.variables)
        inverses = [f"{unknown}_{number}_{unknown}" for number in range(len(polynomials))]
        wider = replace(problem, added=tuple(self._fixed)).in_variables(
            [unknown, *inverses, *(a.name for a in self._fixed), *problem.parameters]
        )
        added = (Added(name, "inverse", p) for name, p in zip(inverses, moved(polynomials, ring, wider.ring)))
        test = Problem(
            wider.ring,
            (unknown,),
            (generator(wider.ring, unknown),),
            (*wider.added, *added),
            (),
            problem.parameters,
        )
        return solve_problem(at_random(test, random), context.varied(complex=True))


def at_random(problem: Problem, random: Random) -> Problem:
    values = {name: random.randrange(10**6, 10**7) for name in problem.parameters}
    return problem.in_variables([name for name in problem.ring.variables if name not in values], values)

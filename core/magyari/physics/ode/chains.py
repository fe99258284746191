"""Chains for the constants of a differential equation, each with the polynomial that solves it there."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from magyari.checking.calculus import sample_of
from magyari.checking.polynomials import check_polynomial
from magyari.numbers.chains import SolutionChain
from magyari.physics.ode.linear import LinearEquation
from magyari.physics.ode.substitution import Substitution
from magyari.physics.potentials.formulas import tree_text
from magyari.physics.potentials.power_sums import power_text
from magyari.problems.chains.infinite_sets import chains_of_set
from magyari.runtime.context import Context
from magyari.runtime.settings import Settings
from magyari.syntax.calculus import product_of, sum_of


@dataclass(frozen=True, repr=False)
class PolynomialChain(SolutionChain):
    """A chain for the constants, with the monic `polynomial` that solves the equation there."""

    polynomial: str = field(kw_only=True)


class WithCoefficients:
    """The `problem` whose unknowns are the constants and, at the positions `first`, the coefficients."""

    def __init__(self, equation: LinearEquation, degree: int) -> None:
        substitution, constants = Substitution(equation, degree, all_free=True), equation.problem.unknowns
        self.equation, self.degree, self._names = equation, degree, substitution.free
        self.problem = replace(substitution.problem, unknowns=(*constants, *self._names.values()))
        self.first = frozenset(range(len(constants), len(self.problem.unknowns)))

    def polynomial(self, values: Mapping[str, str]) -> str:
        """The polynomial with these formulas for its coefficients."""
        z = self.equation.variable
        terms = [product_of(values[name], power_text(z, m) or "1") for m, name in self._names.items()]
        return tree_text(sum_of(power_text(z, self.degree) or "1", *reversed(terms)))

    def for_constants(self, chains: Sequence[SolutionChain], context: Context) -> tuple[PolynomialChain, ...]:
        """The problem's chains with their coefficients gathered in polynomials, which are checked."""
        found = tuple(map(self._gathered, chains))
        for chain in sample_of(
            [each for each in found if len(each.provided) == len(each._relations)], context
        ):
            roots = [(step.unknown, step.equation) for step in (*chain._relations, *chain.steps)]
            names = (*self.problem.parameters, *chain.free)
            check_polynomial(self.equation.typed, chain.polynomial, {}, context.random("check"), names, roots)
        return found

    def _gathered(self, chain: SolutionChain) -> PolynomialChain:
        values: dict[str, str] = {}
        with_values = partial(
            re.sub, r"\w+", lambda word: f"({values[word[0]]})" if word[0] in values else word[0]
        )
        for step in chain.steps:
            if step.unknown in self._names.values() and step.formulas:
                values[step.unknown] = with_values(step.formulas[0])
        return PolynomialChain(
            chain.free,
            tuple(step for step in chain.steps if step.unknown not in values),
            tuple(map(with_values, chain.nonzero)),
            tuple(map(with_values, chain.provided)),
            chain._relations,
            polynomial=self.polynomial({name: values.get(name, name) for name in self._names.values()}),
        )


def chains_of_constants(
    equation: LinearEquation, degree: int, settings: Settings
) -> tuple[PolynomialChain, ...] | None:
    """The chains of infinitely many values of the constants, or None past the budget of work."""
    whole = WithCoefficients(equation, degree)
    chains = chains_of_set(whole.problem, settings, first=whole.first)
    return None if chains is None else whole.for_constants(chains, Context(replace(settings, timeout=None)))

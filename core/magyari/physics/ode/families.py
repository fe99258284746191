"""The polynomial solutions of a differential equation in which some constants stay symbols."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Self

from magyari.checking.calculus import sample_of
from magyari.checking.polynomials import check_polynomial
from magyari.numbers.chains import SolutionChain
from magyari.physics.ode.linear import LinearEquation
from magyari.physics.ode.substitution import Substitution
from magyari.physics.potentials.formulas import tree_text
from magyari.physics.potentials.functions import power_text
from magyari.problems.generic.branches import Generic
from magyari.problems.parametric import GenericSolutions, generic_solutions
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError
from magyari.runtime.locks import cached_property
from magyari.syntax.calculus import product_of, sum_of

Solver = Callable[[LinearEquation, int, Context], Any]


@dataclass(frozen=True, repr=False)
class PolynomialChain(SolutionChain):
    """A chain for the constants, with the monic `polynomial` that solves the equation there."""

    polynomial: str = field(kw_only=True)


class GenericPolynomials(GenericSolutions):
    """The polynomial solutions of a differential equation in which some constants stay symbols.

    Each of its chains also has a `polynomial`.

    Attributes
    ----------
    variable : str
        The independent variable.

    Examples
    --------
    >>> found = magyari.ode("y'' - 2a z y' + E y = 0", 1, solve_for="E")
    >>> found.formulas, found.polynomials
    ([{'E': '2*a'}], ('z',))
    """

    def __init__(
        self, whole: GenericSolutions, equation: LinearEquation, names: Mapping[int, str], solve: Solver
    ) -> None:
        """The `whole` answer also gives the coefficients, which have these `names` by their powers."""
        constants = equation.problem.unknowns
        self.variable, self._equation, self._names, self._solve = equation.variable, equation, names, solve
        chains = whole._chains and whole._chains._replace(
            chains=tuple(map(self._chain, whole._chains.chains))
        )
        known = (whole.dimension, whole.free_variables, None, None, whole.proved)
        super().__init__(
            constants, whole.parameters, *known, whole._problem, whole._settings, whole.record, _chains=chains
        )
        self._whole = whole

    @cached_property
    def polynomials(self) -> tuple[str, ...]:
        """The polynomial of each branch, in its root and the parameters."""
        return tuple(self._polynomial(branch.values) for branch in self._whole.branches or ())

    @cached_property
    def _by_branches(self) -> Generic | LimitError:
        found = self._whole._by_branches
        if isinstance(found, LimitError):
            return found
        branches = tuple(
            replace(branch, fractions={name: branch.fractions[name] for name in self.variables})
            for branch in found.branches
        )
        context = Context(self._settings)
        for branch, y in sample_of(
            [pair for pair in zip(branches, self.polynomials) if not pair[0].provided], context
        ):
            roots = [(branch.root, branch.equation)] * (branch.degree > 1)
            check_polynomial(
                self._equation.typed, y, branch.values, context.random("check"), self.parameters, roots
            )
        return found._replace(branches=branches)

    def _unasked(self) -> Self:
        return self

    def _chain(self, chain: SolutionChain) -> PolynomialChain:
        values = {name: name for name in self._names.values()}

        def with_values(text: str) -> str:
            return re.sub(
                r"\w+",
                lambda name: f"({value})" if (value := values.get(name[0], name[0])) != name[0] else value,
                text,
            )

        for step in chain.steps:
            if step.unknown in values and step.formulas:
                values[step.unknown] = with_values(step.formulas[0])
        steps = tuple(step for step in chain.steps if step.unknown not in values)
        nonzero = tuple(map(with_values, chain.nonzero))
        return PolynomialChain(
            chain.free, steps, nonzero, chain.provided, chain._relations, polynomial=self._polynomial(values)
        )

    def _polynomial(self, values: Mapping[str, str]) -> str:
        z = self.variable
        terms = [product_of(values[name], power_text(z, m) or "1") for m, name in self._names.items()]
        return tree_text(sum_of(power_text(z, len(terms)) or "1", *reversed(terms)))

    def _task_at(self, numbers: Mapping[str, Any]) -> Callable[[Context], Any]:
        return partial(self._solve, self._equation.at(numbers), len(self._names))


def generic_polynomials(
    equation: LinearEquation, degree: int, solve: Solver, context: Context
) -> GenericPolynomials:
    """`solve` answers the same question once parameters have got values."""
    substitution, constants = Substitution(equation, degree, all_free=True), equation.problem.unknowns
    problem = replace(substitution.problem, unknowns=(*constants, *substitution.free.values()))
    whole = generic_solutions(problem, context, first=frozenset(range(len(constants), len(problem.unknowns))))
    answer = GenericPolynomials(whole, equation, substitution.free, solve)
    for chain in sample_of(
        [each for each in answer.chains or () if len(each.provided) == len(each._relations)], context
    ):
        roots = [(step.unknown, step.equation) for step in (*chain._relations, *chain.steps)]
        names = (*answer.parameters, *chain.free)
        check_polynomial(equation.typed, chain.polynomial, {}, context.random("check"), names, roots)
    return answer

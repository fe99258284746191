"""The polynomial solutions of a differential equation in which some constants stay symbols."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, Self

from magyari.checking.calculus import sample_of
from magyari.checking.polynomials import check_polynomial
from magyari.physics.ode.chains import WithCoefficients
from magyari.physics.ode.linear import LinearEquation
from magyari.problems.generic.branches import Generic
from magyari.problems.parametric import GenericSolutions, generic_solutions
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError
from magyari.runtime.locks import cached_property

Solver = Callable[[LinearEquation, int, Context], Any]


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

    def __init__(self, asked: WithCoefficients, solve: Solver, context: Context) -> None:
        """`solve` answers the same question once parameters have got values."""
        self._whole = whole = generic_solutions(asked.problem, context, first=asked.first)
        self.variable, self._asked, self._solve = asked.equation.variable, asked, solve
        chains = whole._chains and whole._chains._replace(
            chains=asked.for_constants(whole.chains or (), context)
        )
        extent = (whole.parameters, whole.dimension, whole.free_variables, None, None, whole.proved)
        run = (whole._problem, whole._settings, whole.record)
        super().__init__(asked.equation.problem.unknowns, *extent, *run, _chains=chains)

    @cached_property
    def polynomials(self) -> tuple[str, ...]:
        """The polynomial of each branch, in its root and the parameters."""
        return tuple(self._asked.polynomial(branch.values) for branch in self._whole.branches or ())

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
                self._asked.equation.typed, y, branch.values, context.random("check"), self.parameters, roots
            )
        return found._replace(branches=branches)

    def _unasked(self) -> Self:
        return self

    def _task_at(self, numbers: Mapping[str, Any]) -> Callable[[Context], Any]:
        return partial(self._solve, self._asked.equation.at(numbers), self._asked.degree)

"""Finds the points of a system in a finite field, by giving values to one variable after another.

Each step keeps exactly the points that lie in the field. Bases serve only to avoid dead ends.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import reduce
from itertools import product
from typing import NamedTuple

from flint import fmpz

from magyari.algebra.field_polynomials import (
    Assignment,
    FieldPolynomial,
    as_function,
    substituted,
    to_univariate,
    variables_of,
)
from magyari.algebra.finite_field import Element
from magyari.pipeline.finite_fields.ideals import TINY_FIELD, FieldEngine, Ideal
from magyari.runtime.errors import LimitError
from magyari.runtime.settings import DEFAULT_MAX_SOLUTIONS

# A change of order costs the cube of the degree, so a larger ideal is split first if that is easy.
_LEX_DEGREE = 256
# With so few variables left, trying the roots of an equation costs less than another basis.
_FEW_VARIABLES = 4
# Values of free variables that may be tried, for each solution that the limit allows.
_TRIALS_PER_SOLUTION = 50


class PartialPoint(NamedTuple):
    """What is left once `known` is put in. `is_lex`: it stems from a lex basis, and needs no other."""

    equations: list[FieldPolynomial]
    known: Assignment
    is_lex: bool = False

    def given(self, values: Assignment) -> PartialPoint:
        left = (substituted(equation, values) for equation in self.equations)
        return PartialPoint(list(filter(None, left)), self.known | values, self.is_lex)

    @property
    def is_dead(self) -> bool:
        return any(len(equation) == 1 and () in equation for equation in self.equations)

    def univariates(self) -> dict[int, list[FieldPolynomial]]:
        found: dict[int, list[FieldPolynomial]] = {}
        for equation in self.equations:
            if len(variables := variables_of(equation)) == 1:
                found.setdefault(variables[0], []).append(equation)
        return found


class Backtracking:
    def __init__(self, engine: FieldEngine, unknowns: list[int]) -> None:
        self._engine, self._field, self._context = engine, engine.field, engine.context
        self._unknowns = unknowns
        most = max(self._context.settings.max_solutions, DEFAULT_MAX_SOLUTIONS)
        self._trials_left = _TRIALS_PER_SOLUTION * most

    def points(self, equations: list[FieldPolynomial]) -> list[Assignment]:
        points: list[Assignment] = []
        for known in self._solved_branches(equations):
            free = [variable for variable in self._unknowns if variable not in known]
            self._context.check_size(len(points) + self._field.size ** len(free), "solutions or more")
            choices = product(*(self._field.elements() for _ in free))
            points += (known | dict(zip(free, choice)) for choice in choices)
        return points

    def _solved_branches(self, equations: list[FieldPolynomial]) -> Iterator[Assignment]:
        """Depth first. There can be more variables than Python's recursion goes deep, hence the stack."""
        functions = (as_function(equation, self._field) for equation in equations)
        stack = [iter([PartialPoint(list(filter(None, functions)), {})])]
        while stack:
            self._context.check()
            if (branch := next(stack[-1], None)) is None:
                stack.pop()
            elif not branch.equations:
                yield branch.known
            elif not branch.is_dead:
                stack.append(self._divided(branch))

    def _divided(self, branch: PartialPoint) -> Iterator[PartialPoint]:
        if not branch.known and not branch.is_lex:  # the whole system, which always goes to the engine
            return self._by_basis(branch)
        variables, univariates = variables_of(*branch.equations), branch.univariates()
        if forced := self._forced(univariates):
            return iter([branch.given(forced)])
        if univariates and (branch.is_lex or len(variables) <= _FEW_VARIABLES):
            return self._by_roots(branch, univariates)
        if not univariates and (branch.is_lex or len(branch.equations) == 1):
            return self._by_trial(branch, variables[-1])
        return self._by_basis(branch)

    def _forced(self, univariates: dict[int, list[FieldPolynomial]]) -> Assignment:
        """The values that linear equations in one variable give."""
        return {
            variable: -equation.get((), self._field.context.zero()) / equation[((variable, 1),)]
            for variable, equations in univariates.items()
            for equation in equations
            if equation.keys() <= {(), ((variable, 1),)}
        }

    def _by_basis(self, branch: PartialPoint) -> Iterator[PartialPoint]:
        ideal = self._ideal(branch)
        if ideal.basis.is_inconsistent:
            return iter([])
        is_finite = ideal.basis.is_zero_dimensional
        if ideal.degree > _LEX_DEGREE or not (is_finite or self._is_lex_cheaper(ideal)):
            branch = PartialPoint(list(filter(None, ideal.polynomials())), branch.known)
            if univariates := branch.univariates():
                return self._by_roots(branch, univariates)
            if not is_finite:
                return self._by_trial(branch, _free_variable(ideal))
            if self._field.size <= TINY_FIELD:
                return self._by_trial(branch, ideal.variables[-1])
        lex = self._engine.in_lex_order(ideal).polynomials()
        return iter([PartialPoint(list(filter(None, lex)), branch.known, is_lex=True)])

    def _is_lex_cheaper(self, ideal: Ideal) -> bool:
        """Whether one lex basis of an infinite set costs less than a basis for each value of a variable."""
        is_small = len(ideal.variables) <= _FEW_VARIABLES and ideal.degree**2 < self._field.size
        return is_small and self._engine.takes_lex

    def _ideal(self, branch: PartialPoint) -> Ideal:
        size, one = self._field.size, self._field.context.one()
        if size > TINY_FIELD:
            return self._engine.ideal(branch.equations)
        variables = variables_of(*branch.equations)
        field_equations: list[FieldPolynomial] = [{((v, size),): one, ((v, 1),): -one} for v in variables]
        ideal = self._engine.ideal(branch.equations + field_equations)
        # With these, the degree counts just the points in the field.
        self._context.check_size(ideal.degree, "solutions or more")
        return ideal

    def _by_roots(
        self, branch: PartialPoint, univariates: dict[int, list[FieldPolynomial]]
    ) -> Iterator[PartialPoint]:
        variable = max(univariates)
        dense = (to_univariate(equation, self._field) for equation in univariates[variable])
        common = reduce(lambda left, right: left.gcd(right), dense)
        return _branches(branch, variable, self._field.roots(common, self._context))

    def _by_trial(self, branch: PartialPoint, variable: int) -> Iterator[PartialPoint]:
        self._trials_left -= self._field.size
        if self._trials_left < 0:
            raise LimitError(
                "this problem has free variables, and too many of their values would have to be tried "
                f"in a field of {fmpz(self._field.size)} elements; --max-solutions lifts the limit"
            )
        return _branches(branch, variable, self._field.elements())


def _branches(branch: PartialPoint, variable: int, values: Iterable[Element]) -> Iterator[PartialPoint]:
    return (branch.given({variable: value}) for value in values)


def _free_variable(ideal: Ideal) -> int:
    """The last one of which no power is a leading monomial."""
    bound = {m.index(max(m)) for m in ideal.basis.leading_monomials if max(m) == sum(m)}
    return max(variable for position, variable in enumerate(ideal.variables) if position not in bound)

"""A problem as equations and inequations without quotients, with the order that its variables must keep."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import NamedTuple

from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import collected
from magyari.problems.chains.pseudodivision import held
from magyari.problems.constants import settled
from magyari.problems.generic.rational_functions import RationalFunction
from magyari.problems.problem import Added, Problem
from magyari.runtime.context import Context

_FEW_VARIABLES = 40


class Radical(NamedTuple):
    """A root or absolute value, with its `argument` as a quotient, and the `relation` that it meets."""

    added: Added
    argument: RationalFunction
    relation: Polynomial


@dataclass(frozen=True)
class ClearedProblem:
    """The `equations` are zero and the `divisors` are not. Variables are positions in the ring.

    `symbols` are the parameters and the `radicals` without unknowns. `numbers` are those without parameters.
    `bound` parameters are solved for after all unknowns, so that relations among the parameters can hold.
    The unknowns in `first` are eliminated before the others, and so come last in each chain.
    """

    problem: Problem
    ring: Ring
    equations: tuple[Polynomial, ...]
    divisors: tuple[Polynomial, ...]
    conditions: tuple[tuple[RationalFunction, str], ...]
    radicals: dict[int, Radical]
    symbols: frozenset[int]
    numbers: frozenset[int]
    bound: frozenset[int] = frozenset()
    first: frozenset[int] = frozenset()

    @classmethod
    def of(cls, problem: Problem, context: Context) -> ClearedProblem:
        whole, position = settled(problem, context)[0], problem.ring.variables.index
        inverses = [(position(a.name), a.argument) for a in whole.added if a.kind == "inverse"]
        # A person would write the terms in deglex order. With many variables, the move would take too long.
        is_small = len(problem.ring.variables) <= _FEW_VARIABLES
        ring = replace(problem.ring, order="deglex") if is_small else problem.ring
        one = ring.context.constant(1)

        def move(polynomial: Polynomial) -> Polynomial:
            return ring.adopt(polynomial)

        def cleared(polynomial: Polynomial) -> RationalFunction:
            function = RationalFunction(move(polynomial), one)
            for variable, argument in reversed(inverses):
                function = substituted(function, variable, RationalFunction(one, move(argument)))
            return function

        count = len(whole.equations) - len(whole.constants)
        radicals = {
            position(added.name): Radical(added, cleared(added.argument), move(relation))
            for added, relation in zip(whole.constants, whole.equations[count:])
        }
        numbers = frozenset(radicals)
        divisors = [cleared(argument).numerator for _, argument in inverses]
        is_defined = not any(divisor.is_zero() for divisor in divisors)
        for added in whole.added if is_defined else ():
            if added.kind != "inverse":
                relation = cleared(added.relation(whole.ring)).numerator
                radicals[position(added.name)] = Radical(added, cleared(added.argument), relation)
        fixed = (added.name for added in problem.added_over(problem.parameters))
        return cls(
            problem,
            ring,
            tuple(cleared(each).numerator for each in whole.equations[:count]),
            tuple(divisors),
            tuple((cleared(polynomial), sign) for polynomial, sign in whole.conditions),
            radicals,
            frozenset(map(position, (*problem.parameters, *fixed))),
            numbers,
        )

    @property
    def unknowns(self) -> range:
        return range(len(self.problem.unknowns))

    @property
    def parameters(self) -> range:
        return range(len(self.ring.variables) - len(self.problem.parameters), len(self.ring.variables))

    def under(self, variables: Collection[int]) -> frozenset[int]:
        """The given variables, and all on which the radicals among them depend."""
        found = set(variables)
        for variable, radical in reversed(self.radicals.items()):
            if variable in found:
                found |= held(radical.relation)
        return frozenset(found)

    def sought(self) -> frozenset[int]:
        """The variables that are solved for: unknowns, bound parameters, and the radicals of either."""
        roots = {*self.unknowns, *self.bound}
        return frozenset(roots | {each for each in self.radicals if self.under([each]) & roots})


def substituted(function: RationalFunction, variable: int, value: RationalFunction) -> RationalFunction:
    """The function at this value of the variable. Its denominator is 0 if it is not defined there."""
    if (top := max(part.degrees()[variable] for part in function)) <= 0:
        return function
    above, below = (
        sum(
            (
                c * value.numerator**k * value.denominator ** (top - k)
                for (k,), c in collected(part, [variable]).items()
            ),
            part * 0,
        )
        for part in function
    )
    return RationalFunction.reduced(above, below) if below else RationalFunction(above, below)

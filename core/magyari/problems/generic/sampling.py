"""One solution of each branch, in balls, at random values of the parameters. The checker tests it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from random import Random

from flint import acb, acb_poly, fmpq

from magyari.algebra.ring import Polynomial
from magyari.checking.formulas import check_formula, some_root
from magyari.checking.questions import WrittenProblem
from magyari.numbers.balls import precision
from magyari.problems.checks import balls_of_added
from magyari.problems.generic.branches import Branch
from magyari.problems.moduli import with_real_absolutes
from magyari.problems.problem import Problem
from magyari.runtime.context import Context

_BITS = 256


def check_branches(
    question: WrittenProblem, asked: Problem, branches: Sequence[Branch], context: Context
) -> None:
    problem, random = next(with_real_absolutes(asked, real_roots=True)), context.random("checking")
    numbers = {
        name: fmpq(random.choice((-1, 1)) * random.randrange(2**19, 2**21), 2**20)
        for name in problem.parameters
    }
    fixed = [added.name for added in problem.added_over(problem.parameters) if added.kind != "inverse"]
    if ({root.name for root in problem.roots} - set(fixed)) & {added.name for added in asked.absolutes}:
        return  # abs of what is not real, whose candidates say nothing where the unknowns are not real
    with context.stage("checking"), precision(_BITS):
        parameters = {name: acb(number) for name, number in numbers.items()}
        balls = balls_of_added(problem, parameters)
        member = _Member([balls[name] for name in fixed], list(numbers.values()))
        for branch in branches:
            context.check()
            if values := member.solution(branch, random):
                check_formula(question, {**parameters, **values}, is_candidate=bool(branch.provided))


class _Member:
    """Values for the variables of a branch's ring that follow its root: other roots, then the parameters."""

    def __init__(self, roots: Sequence[acb], parameters: Sequence[fmpq]) -> None:
        self._roots, self._parameters = roots, dict(enumerate(parameters, 1 + len(roots)))

    def solution(self, branch: Branch, random: Random) -> Mapping[str, acb] | None:
        """One solution on the branch, or None if this member is a special one."""
        root = some_root(self._in_root(branch.polynomial), random)
        if any(self._in_root(pole)(root).contains(0) for pole in branch._poles):
            return None
        return {
            name: self._in_root(numerator)(root) / self._in_root(denominator)(root)
            for name, (numerator, denominator) in branch.fractions.items()
        }

    def _in_root(self, polynomial: Polynomial) -> acb_poly:
        polynomial = polynomial.subs(self._parameters)
        coefficients = [acb(0)] * (polynomial.degrees()[0] + 1)
        for (power, *exponents), coefficient in polynomial.terms():
            term = acb(coefficient)
            for root, exponent in zip(self._roots, exponents):
                term *= root ** int(exponent)
            coefficients[power] += term
        return acb_poly(coefficients)

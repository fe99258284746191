"""The chains of a problem, by exact elimination within a budget of work."""

from __future__ import annotations

from dataclasses import replace
from math import inf
from typing import NamedTuple

from magyari.modular.runs import TooDearError
from magyari.problems.chains.covering import Covering, QuasiComponent
from magyari.problems.chains.presenting import Presenter
from magyari.problems.chains.pseudodivision import MeteredRing, held
from magyari.problems.chains.results import SolutionChain
from magyari.problems.chains.statement import ClearedProblem
from magyari.problems.problem import Problem
from magyari.runtime.context import Context
from magyari.runtime.errors import require

# Units of work: for an infinite set of numbers, and for a problem with parameters.
SET_WORK, GENERIC_WORK = 150_000, 400_000
_OTHER_ORDERS, _OTHER_ORDERS_WORK = 4, 60_000


class Chains(NamedTuple):
    """The `chains` hold all solutions unless one of `exceptions`, which are in the parameters, is zero.

    The exceptions are None if the chains are known to be complete for generic parameters only.
    """

    chains: tuple[SolutionChain, ...]
    exceptions: tuple[str, ...] | None


def asks_for_reals(problem: Problem, context: Context) -> bool:
    """Whether only real solutions count. What symbols assume of the parameters alone does not make it so."""
    fixed = {*problem.parameters, *(added.name for added in problem.added_over(problem.parameters))}
    on_unknowns = (not problem.names_in(each.polynomial) <= fixed for each in problem.conditions if not each.is_denial)
    has_signs = any(problem.real_roots or each for each in on_unknowns)
    return not context.settings.complex and (has_signs or any(a.name not in fixed for a in problem.absolutes))


def exact_chains(cleared: ClearedProblem, context: Context, allowance: float) -> Chains | None:
    """None if they take more work than is allowed."""
    with context.stage("chains"):
        try:
            covering = _binding_parameters(cleared, MeteredRing(cleared.ring, context, allowance))
        except TooDearError:
            return None
        covering = _in_best_order(covering)
        with covering.arithmetic.allowing(allowance / 2):
            covering.drop_needless_conditions()
        if context.settings.certify:
            with context.stage("proof"), covering.arithmetic.allowing(inf):
                for piece in covering.pieces:
                    _prove(piece, covering.cleared)
        return presented(covering)


def presented(covering: Covering) -> Chains:
    cleared, context = covering.cleared, covering.arithmetic.context
    presenter = Presenter(cleared, asks_for_reals(cleared.problem, context), context)
    with covering.arithmetic.allowing(inf):
        pieces = sorted(covering.pieces, key=lambda piece: (len(piece.chain.links), _length(piece)))
        chains = tuple(dict.fromkeys(filter(None, map(presenter.chain, pieces))))
        if covering.conditions is None:
            return Chains(chains, None)
        given = {factor for each in cleared.divisors for factor in covering.arithmetic.factors(each)}
        conditions = sorted(covering.conditions.keys() - given, key=lambda factor: factor.size)
        return Chains(chains, presenter.may_vanish(conditions))


def _binding_parameters(cleared: ClearedProblem, arithmetic: MeteredRing) -> Covering:
    """If generic parameters leave no solution, as many of them are solved for as it takes to get one."""
    while True:
        covering = Covering(cleared, arithmetic, frozenset())
        covering.run()
        bound = set(cleared.bound)
        for obstacle in () if covering.pieces else covering.obstacles:
            choices = cleared.under(obstacle.held).intersection(cleared.parameters)
            if choices and choices.isdisjoint(bound):
                bound.add(min(choices, key=lambda variable: (obstacle.degrees.get(variable, inf), variable)))
        if bound == cleared.bound:
            return covering
        cleared = replace(cleared, bound=frozenset(bound))


def _in_best_order(covering: Covering) -> Covering:
    """Keeps each of a few unknowns for last in turn, and takes an order whose chains are clearly shorter."""
    cleared, arithmetic, best = covering.cleared, covering.arithmetic, covering
    links = [link for piece in covering.pieces for link in piece.chain.links]
    is_plain = len(covering.pieces) == 1 and all(
        link.degree == 1 and held(link.initial) <= cleared.symbols for link in links
    )
    work = 3 * arithmetic.spent + 5_000
    if is_plain or not links or len(cleared.unknowns) < 2:
        return covering
    with arithmetic.allowing(_OTHER_ORDERS_WORK):
        for variable in reversed(cleared.unknowns[-_OTHER_ORDERS:]):
            with arithmetic.at_most(work):
                other = Covering(cleared, arithmetic, frozenset({variable}))
                other.run()
                if sum(map(_length, other.pieces)) < 0.85 * sum(map(_length, best.pieces)):
                    best = other
    return best


def _length(piece: QuasiComponent) -> int:
    """A measure of how hard it is to read. A step beyond a quadratic counts for much."""
    steps = (len(link.polynomial) + 2 * (link.degree > 1) + 8 * (link.degree > 2) for link in piece.chain.links)
    return 4 + sum(steps) + sum(1 + len(factor.polynomial) for factor in piece.nonzero)


def _prove(piece: QuasiComponent, cleared: ClearedProblem) -> None:
    """That the chain solves the equations wherever its initials are not zero."""
    require(
        all(piece.chain.reduced(equation).is_zero() for equation in cleared.equations),
        "a chain does not solve the equations",
    )

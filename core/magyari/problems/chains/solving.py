"""The chains of a problem, by exact elimination within a budget of work."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from math import inf, prod

from magyari.modular.runs import TooDearError
from magyari.numbers.chains import ChainList
from magyari.problems.chains.covering import Covering, QuasiComponent
from magyari.problems.chains.pseudodivision import MeteredRing, held
from magyari.problems.chains.statement import ClearedProblem
from magyari.problems.chains.writing.presenting import Presenter
from magyari.problems.problem import Problem
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError, require

_SHORT_TERMS, _MANY_TERMS = 8, 20_000
_OTHER_ORDERS, _OTHER_ORDERS_WORK = 4, 60_000


def asks_for_reals(problem: Problem, context: Context) -> bool:
    """Whether only real solutions count. What symbols assume of the parameters alone does not make it so."""
    fixed = {*problem.parameters, *(added.name for added in problem.added_over(problem.parameters))}
    on_unknowns = (
        not problem.names_in(each.polynomial) <= fixed for each in problem.conditions if not each.is_denial
    )
    has_signs = any(problem.real_roots or each for each in on_unknowns)
    return not context.settings.complex and (has_signs or any(a.name not in fixed for a in problem.absolutes))


def exact_chains(
    cleared: ClearedProblem,
    context: Context,
    allowance: float,
    with_exceptions: bool = True,
    patience: int = 1,
) -> ChainList | None:
    """The chains, or None past the allowance. That is `patience` times larger for many short cases."""
    with context.stage("chains"):
        arithmetic = MeteredRing(cleared.ring, context, allowance)
        covering = _within_allowance(cleared, arithmetic)
        if covering is None and patience > 1 and 0 < arithmetic.longest <= _SHORT_TERMS:
            with arithmetic.allowing(patience * allowance):
                covering = _within_allowance(cleared, arithmetic)
        if covering is None:
            return None
        covering = _in_best_order(covering)
        _require_short(covering)
        if not with_exceptions:
            covering.conditions = None
        with covering.arithmetic.allowing(allowance / 2):
            covering.drop_needless_conditions()
        work = inf if context.settings.certify else allowance / 4
        with context.stage("proof"), arithmetic.allowing(work), suppress(TooDearError):
            for piece in covering.pieces:
                _prove(piece, covering.cleared)
        return presented(covering)


def presented(covering: Covering) -> ChainList:
    cleared, context = covering.cleared, covering.arithmetic.context
    presenter = Presenter(cleared, asks_for_reals(cleared.problem, context), context)
    with covering.arithmetic.allowing(inf):
        pieces = sorted(covering.pieces, key=lambda piece: (len(piece.chain.links), _length(piece, cleared)))
        chains = tuple(dict.fromkeys(filter(None, map(presenter.chain, pieces))))
        terms = sum(_branch_terms(piece, cleared) for piece in pieces)
        if covering.conditions is None:
            return ChainList(chains, None, (), terms)
        given = {factor for each in cleared.divisors for factor in covering.arithmetic.factors(each)}
        conditions = sorted(covering.conditions.keys() - given, key=lambda factor: factor.size)
        poles = [factor for piece in pieces for factor in piece.nonzero]
        if not all(factor.held <= cleared.symbols for factor in poles):
            poles = conditions
        return ChainList(
            chains, presenter.may_vanish(conditions), tuple(each.polynomial for each in poles), terms
        )


def _within_allowance(cleared: ClearedProblem, arithmetic: MeteredRing) -> Covering | None:
    """The covering. If generic parameters leave no solution, as many are solved for as it takes."""
    while True:
        covering = Covering(cleared, arithmetic, frozenset())
        try:
            covering.run()
            terms = sum(len(link.polynomial) for piece in covering.pieces for link in piece.chain.links)
            arithmetic.spend(
                terms * len(cleared.ring.variables) / 3 * (not cleared.parameters)
            )  # to write them
        except TooDearError:
            return None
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
                if _total_length(other) <= min(0.9 * _total_length(best), _total_length(best) - 2):
                    best = other
    return best


def _total_length(covering: Covering) -> int:
    return sum(_length(piece, covering.cleared) for piece in covering.pieces)


def _length(piece: QuasiComponent, cleared: ClearedProblem) -> int:
    """How hard it is to read. Steps beyond quadratics count for much, and so do values forced on roots."""
    length = 4 + sum(3 + len(factor.polynomial) for factor in piece.nonzero)
    for link in piece.chain.links:
        if (radical := cleared.radicals.get(link.variable)) is None:
            length += len(link.polynomial) + 2 * (link.degree > 1) + 8 * (link.degree > 2)
        elif link.polynomial != radical.relation:
            length += len(link.polynomial) + 4
    return length


def _branch_terms(piece: QuasiComponent, cleared: ClearedProblem) -> int:
    """A low estimate for the same solutions by one root, which ends early once it is large.

    Each of their polynomials is at least like the first nonlinear link, to the power of the other degrees.
    """
    links = [link for link in piece.chain.links if link.degree > 1 and link.variable in cleared.unknowns]
    power, count = piece.chain.arithmetic.one, len(cleared.unknowns) + 1
    for _ in range(min(64, prod(link.degree for link in links[1:])) if len(links) > 1 else 0):
        if count * len(power) > _MANY_TERMS or len(power) * len(links[0].polynomial) > 50 * _MANY_TERMS:
            break
        power *= links[0].polynomial
    return count * len(power)


def _require_short(covering: Covering) -> None:
    most, unknowns = covering.arithmetic.context.settings.max_terms, covering.cleared.unknowns
    chains = [piece.chain.links for piece in covering.pieces]
    if covering.cleared.parameters and sum(len(link.polynomial) for links in chains for link in links) > most:
        count = sum(prod(link.degree for link in links if link.variable in unknowns) for links in chains)
        is_finite = all(piece.chain.variables.issuperset(unknowns) for piece in covering.pieces)
        raise LimitError(
            f"for generic parameters there are {count if is_finite else 'infinitely many'} solutions, but "
            f"the formulas have more than {most} terms; give some parameters values, or raise --max-terms"
        )


def _prove(piece: QuasiComponent, cleared: ClearedProblem) -> None:
    """Proves that the chain solves the equations wherever its initials are not zero."""
    require(
        all(piece.chain.reduced(equation).is_zero() for equation in cleared.equations),
        "a chain does not solve the equations",
    )

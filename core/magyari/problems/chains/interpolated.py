"""Chains for the problems on which exact elimination swells, from formulas that the engine interpolates."""

from __future__ import annotations

from dataclasses import replace
from math import inf

from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import generator, in_variables, moved
from magyari.numbers.chains import ChainList
from magyari.problems.chains.covering import Covering, QuasiComponent
from magyari.problems.chains.pseudodivision import Irreducible, MeteredRing
from magyari.problems.chains.regular import RegularChain
from magyari.problems.chains.solving import presented
from magyari.problems.chains.statement import ClearedProblem
from magyari.problems.generic.bases import parametric_basis
from magyari.problems.generic.branches import Branch, Generic
from magyari.problems.generic.solving import solve_generically
from magyari.problems.generic.symbols import RootSymbols
from magyari.problems.problem import Problem
from magyari.runtime.context import Context


def interpolated_chains(
    cleared: ClearedProblem, context: Context, with_exceptions: bool
) -> tuple[ChainList | None, Generic | None, bool]:
    """The chains of a finite set; the problem's branches, if found on the way; and whether all is proved."""
    whole = _with_radicals_as_unknowns(cleared.problem)
    found = solve_generically(whole, context, with_conditions=with_exceptions)
    if found.dimension > 0:
        found = found if whole is cleared.problem else solve_generically(cleared.problem, context)
        return None, found, found.proved
    chains, proved = _from_branches(cleared, found, context)
    return chains, found if whole is cleared.problem else None, proved


def _with_radicals_as_unknowns(problem: Problem) -> Problem:
    """The problem whose branches give the roots and absolute values of the unknowns too."""
    varying = [added for added in RootSymbols(problem).varying if added.kind != "inverse"]
    if not varying:
        return problem
    unknowns = (*problem.unknowns, *(added.name for added in varying))
    whole = replace(
        problem,
        unknowns=unknowns,
        equations=(*problem.equations, *(added.relation(problem.ring) for added in varying)),
        added=tuple(added for added in problem.added if added not in varying),
        conditions=(),
    )
    return whole.in_variables([*unknowns, *(name for name in problem.ring.variables if name not in unknowns)])


def _from_branches(cleared: ClearedProblem, found: Generic, context: Context) -> tuple[ChainList, bool]:
    """The chains of the branches, or of a lex basis if the root of a branch is no unknown."""
    arithmetic, proved = MeteredRing(cleared.ring, context, inf), found.proved
    covering = Covering(cleared, arithmetic, frozenset())
    symbols = RootSymbols(cleared.problem)
    leaders = [_leader(branch, cleared) for branch in found.branches]
    with context.stage("chains"):
        if None in leaders:
            kept = [cleared.ring.variables[variable] for variable in sorted(cleared.sought(), reverse=True)]
            gone = [name for name in symbols.system.variables if name not in (*kept, *symbols.names)]
            system = in_variables(symbols.system, [*gone, *kept, *symbols.names]).ordered("lex")
            basis = parametric_basis(system, kept, symbols.names, context)
            equations = tuple(moved(basis, basis.ring, cleared.ring))
            covering = Covering(replace(cleared, equations=equations), arithmetic, frozenset())
            covering.conditions = None
            covering.run()
            proved &= basis.proved
        else:
            for base in covering.bases(cleared.sought()):
                for branch, leader in zip(found.branches, leaders):
                    assert leader is not None
                    covering.pieces.append(_piece(branch, leader, base, cleared, symbols.names))
        covering.conditions = None
        chains = presented(covering).chains
    return ChainList(chains, None if None in leaders else found.conditions), proved


def _leader(branch: Branch, cleared: ClearedProblem) -> str | None:
    """An unknown that is the branch's root, if there is one. Where the root is rational, any will serve."""
    for name in cleared.problem.unknowns:
        above, below = branch.fractions[name]
        if branch.degree == 1 or above == below * branch.ring.gens[0]:
            return name
    return None


def _piece(
    branch: Branch, leader: str, base: RegularChain, cleared: ClearedProblem, symbols: tuple[str, ...]
) -> QuasiComponent:
    ring, chain = cleared.ring, base
    source = Ring((leader, *symbols), branch.ring.order)

    def move(polynomial: Polynomial) -> Polynomial:
        return moved([polynomial], source, ring)[0]

    if branch.degree > 1:
        chain = chain.joined(ring.variables.index(leader), move(branch.polynomial))
    for name, (above, below) in branch.fractions.items():
        if branch.degree == 1 or name != leader:
            chain = chain.joined(
                ring.variables.index(name), move(below) * generator(ring, name) - move(above)
            )
    nonzero = list[Irreducible]()
    for polynomial in (*(link.initial for link in chain.links), *cleared.divisors):
        nonzero += chain.arithmetic.factors(polynomial)
    return QuasiComponent(chain, tuple(dict.fromkeys(f for f in nonzero if not f.held <= cleared.numbers)))

"""Hands states and families to the checker, in the words in which they were asked for and are printed."""

from __future__ import annotations

from magyari.checking.calculus import sample_of
from magyari.checking.states import BoundaryCondition, Schroedinger, StateClaim, check_family, check_state
from magyari.physics.potentials.formulas import tree_text
from magyari.physics.potentials.potential import ENERGY
from magyari.physics.potentials.power_sums import number_text
from magyari.physics.potentials.question import Question
from magyari.physics.states.results import State, StateFamily
from magyari.physics.states.search import Findings
from magyari.runtime.context import Context
from magyari.runtime.settings import DEFAULT_DIGITS


def check_findings(question: Question, findings: Findings, context: Context) -> None:
    potential, domain = question.potential, question.domain
    ends = [BoundaryCondition(*end) for end in (domain.low, domain.high)] if domain else None
    if ends and all(end.place is None for end in ends):
        ends = None
    typed = Schroedinger(potential.tree, potential.variable, question.dimension, question.kinetic, ends)
    for each in sample_of([*findings.states, *findings.families], context):
        context.check()
        random = context.random(f"check of N = {each.N}")
        if isinstance(each, State):
            check_state(typed, _claim(each), random)
            continue
        claim = StateClaim(each.wave_function, each.values, each.L, each.domain, _cell(each, DEFAULT_DIGITS))
        equations = [*filter(None, [each.constraint]), *each.equations]
        check_family(typed, claim, equations, each.provided, random)
        for chain in each.chains or () if each.equations else ():
            steps = [step for step in (*chain._relations, *chain.steps) if step.unknown not in each.values]
            check_family(
                typed,
                claim,
                [step.equation for step in steps],
                each.provided,
                random,
                [step.unknown for step in steps],
            )
        for values in each.formulas:
            check_family(typed, claim._replace(values={**each.values, **values}), (), each.provided, random)


def _claim(state: State) -> StateClaim:
    """What is printed of a state, with more digits for a long polynomial, whose terms cancel."""
    digits = DEFAULT_DIGITS * (1 + state.N // DEFAULT_DIGITS)
    values = {name: number_text(v, digits) for name, v in {ENERGY: state.energy, **state.parameters}.items()}
    return StateClaim(state.wave_function.text(digits), values, state.L, state.domain, _cell(state, digits))


def _cell(found: State | StateFamily, digits: int) -> list[str]:
    return [tree_text(end, digits) for end in found.cell or () if end is not None]

"""From a trial with infinitely many solutions to formulas in the symbols that stay free."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from math import prod

from magyari.algebra.ring import Polynomial
from magyari.algebra.ring_maps import collected
from magyari.physics.potentials.potential import ENERGY
from magyari.physics.potentials.question import Question
from magyari.physics.states.algebraic.constraints import Constraints
from magyari.physics.states.assembly import cell_of, domain_of
from magyari.physics.states.results import StateFamily
from magyari.physics.states.spelling import Speller
from magyari.physics.states.trials import Trial
from magyari.physics.states.wave_functions import KnownFactor
from magyari.pipeline.solving import findings_of
from magyari.problems.cad.strata import Evidence
from magyari.problems.problem import Problem
from magyari.problems.real.sets import real_points, semialgebraic
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError
from magyari.runtime.lazy import lazy_function

_family_chains = lazy_function("magyari.physics.states.chains", "family_chains")

_LONGEST_TESTED = 400  # terms; of a longer family it is not asked whether its equations contradict each other
_LONGEST_DECIDED, _MOST_CELLS = 60, 500  # terms and cells, up to which real members are sought
_LONGEST_RESULTANT = 4_000  # the product of the two equations' lengths


def families_of(trial: Trial, question: Question, context: Context) -> Iterator[StateFamily]:
    parts = [*trial.descent.numerators, *trial.constraints.equations]
    terms = sum(len(trial.constraints.scalars.scalar(part).numerator) for part in parts)
    if terms > context.settings.max_terms:
        raise LimitError(f"the formulas for N = {trial.N} have {terms:,} terms; --max-terms lifts the limit")
    for case in trial.constraints.cases():
        if not _is_empty(case.problem(), context):
            family = _family(trial, case, question, context)
            yield from [family] * (family.chains != ())


def _is_empty(problem: Problem, context: Context) -> bool:
    """Whether no real member meets the inequalities. A long family is tested for complex members only."""
    terms = sum(map(len, problem.equations))
    if terms + sum(len(bound) for bound, _ in problem.conditions) <= _LONGEST_DECIDED:
        with suppress(LimitError):
            own = Context(replace(context.settings, max_cells=_MOST_CELLS, complex=False, shortcut=None))
            own.clock = context.clock
            return not real_points(semialgebraic(problem), Evidence(own))
    is_tested = len(problem.equations) > 1 and terms <= _LONGEST_TESTED
    return is_tested and findings_of([problem.system], context)[0].is_empty


def _family(trial: Trial, case: Constraints, question: Question, context: Context) -> StateFamily:
    potential = question.potential
    speller, form, equations = Speller(case, potential.variable), trial.form, case.equations
    values = {name: case.values[name] for name in (*potential.symbols, ENERGY) if name in case.values}
    h = map(case.scalars.scalar, trial.descent.numerators, trial.descent.denominators)
    constraint = _resultant(case)
    texts = {name: speller.text(value).exact for name, value in values.items()}
    provided = tuple(speller.inequalities(case.bounds))
    return StateFamily(
        trial.N,
        form.wave.L,
        domain_of(form),
        texts,
        tuple(map(speller.equation, equations)),
        provided,
        KnownFactor(form).wave_function(list(map(speller.text, h)), speller.text).text(),
        tuple(speller.at_roots(equations[0], values)) if len(equations) == 1 else (),
        constraint and speller.equation(constraint),
        cell_of(question, form.region, lambda scalar: speller.text(scalar).exact),
        _family_chains(case, speller.names, texts, provided, context),
    )


def _resultant(case: Constraints) -> Polynomial | None:
    """The resultant of two equations in E, if it tells exactly where they have a common root."""
    position = case.scalars.ring.variables.index(ENERGY)
    holding = [equation for equation in case.equations if equation.degrees()[position] > 0]
    tops = (collected(each, [position])[int(each.degrees()[position]),] for each in holding)
    if (
        len(holding) != 2
        or prod(map(len, holding)) > _LONGEST_RESULTANT
        or not any(map(case.is_nonzero, tops))
    ):
        return None
    resultant = case.scalars.reduced(holding[0].resultant(holding[1], position))
    return None if case.scalars.is_number(resultant) else resultant

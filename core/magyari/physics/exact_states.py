"""For which energies and couplings a potential has exact states."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any, Unpack

from flint import fmpq

from magyari.extensions import registry
from magyari.physics.levels.solving import levels_among
from magyari.physics.potentials.potential import Potential
from magyari.physics.potentials.question import Question, question_of
from magyari.physics.states.descriptions import skipped_text
from magyari.physics.states.failures import failure_of
from magyari.physics.states.results import Failure, States
from magyari.physics.states.rounding import rounded_states
from magyari.physics.states.survey import Survey
from magyari.pipeline.launching import launched
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.runtime.settings import DEFAULT_DIGITS, Keywords, Settings


def states(
    potential: Any,
    dimension: Any = None,
    L: Any = None,
    *,
    interval: Any = None,
    boundary: Any = None,
    solve_for: Any = None,
    where: Any = None,
    N: Any = None,
    kinetic: Any = 1,
    variable: Any = None,
    levels: int | None = None,
    max_n: int | None = None,
    **settings: Unpack[Keywords],
) -> States:
    """The exact states of H = -K d^2/dx^2 + K l(l+1)/x^2 + V, where l = L + (D - 3)/2.

    The symbols of V are solved for. If some stay free, the answer has `families`.

    Parameters
    ----------
    potential : text or SymPy expression
        V, such as "x^6 - 7x^2".
    dimension : number, optional
        The dimension D of space. By default it is 3 for a potential in r, and else 1.
    L : int or range, optional
        The angular momenta, by default 0. On the line 0 is even and 1 odd, and the default is both.
    interval : pair or text, optional
        The range of the variable, such as "0..pi".
    boundary : text, number or pair, optional
        At each end "dirichlet" (the default), "neumann", or a number h for psi' = h psi.
    solve_for : names, optional
        The symbols to solve for first.
    where : text or list, optional
        Conditions on the symbols, such as "w > 0".
    N : int or range, optional
        How many coefficients the polynomial in the wave function has.
    kinetic : number
        The factor K, which is 1/2 in atomic units.
    variable : name, optional
        The variable of V, if it is not plain to see.
    levels : int, optional
        Add so many of the lowest levels, exact or not. Where every state is exact it says how many to list,
        by default 6.
    max_n : int, optional
        Where a search for N ends: by default at 100, or with symbols at 4.
    **settings
        The settings of a run, such as `certify` and `timeout`: see `help(magyari)`.

    Examples
    --------
    >>> hooke = magyari.states("w^2 r^2/4 + 1/r", 3, solve_for="w", where="w > 0", N=range(2, 4))
    >>> [(state.N, state["w"], state["E"]) for state in hooke]
    [(2, 1/2, 5/4), (3, 1/10, 7/20)]
    """
    question = question_of(
        Potential.read(potential, variable, solve_for, where),
        dimension,
        kinetic,
        L,
        N,
        interval=interval,
        boundary=boundary,
    )
    return launched(
        partial(states_of, question, levels, max_n, DEFAULT_DIGITS), Context(Settings.of(settings))
    )


def states_of(
    question: Question, levels: int | None, max_n: int | None, digits: int, context: Context
) -> States:
    registry.check_names(context)
    if context.settings.complex:
        raise InputError("bound states have real energies, so there are no complex ones to list")
    with context.stage("states"):
        survey = Survey(question, levels, max_n, context)
        answer = _with_rounding(survey, context)
        if not (answer.states or answer.families):
            answer = replace(answer, failure=_failure(survey, max_n, context))
    if levels is None:
        return answer
    if answer.symbols:
        advice = "; --scan draws them against it" * (len(answer.symbols) == 1)
        raise InputError(f"levels need a number for {' and '.join(answer.symbols)}{advice}")
    return replace(
        answer,
        levels=levels_among(survey, levels, digits, (), context),
    )


def _with_rounding(survey: Survey, context: Context) -> States:
    answer, potential = survey.states(), survey.question.potential
    if answer.states or potential.symbols or not survey.search:
        return answer
    rounded, findings = rounded_states(survey.question, survey.last_N, context)
    if not rounded:
        return answer
    return replace(
        answer,
        potential=potential.formula,
        states=tuple(findings.states),
        rounded=rounded,
        proved=findings.proved,
    )


def _failure(survey: Survey, max_n: int | None, context: Context) -> Failure:
    question, search, symbols = survey.question, survey.search, survey.question.potential.symbols
    pointer = " The command levels gives its bound states." * (not symbols)
    pointer += f" --scan draws the levels against `{symbols[0]}`." if len(symbols) == 1 else ""
    if search is None:
        assert survey.blank.failure
        return Failure(survey.blank.failure.reason + pointer)
    if symbols:
        is_open = question.N or any(search.possible_N(trials) is None for trials in search.trials)
        sizes = " with the N asked for" if question.N else f" with N up to {survey.last_N}"
        failure = Failure(
            f"No real value of {', '.join(f'`{name}`' for name in symbols)} gives one{sizes * bool(is_open)}."
        )
    else:
        binds_none = all(survey.totals.get(wave.L) == 0 for wave in survey.waves)
        failure = failure_of(search, survey.last_N, max_n is not None, binds_none, context)
    reason = " ".join(
        filter(
            None, [f"No state is of the form {survey.blank.searched}.", failure.reason, skipped_text(search)]
        )
    )
    other = question._replace(kinetic=fmpq(1, 2) if question.kinetic == 1 else fmpq(1))
    elsewhere = _with_rounding(Survey(other, 1, max_n, context), context)
    if elsewhere.states or elsewhere.families:
        units = "in atomic units" if other.kinetic < 1 else "with `hbar = 2*m = 1`"
        reason += f" There is one {units}: --kinetic {other.kinetic}."
    return failure._replace(reason=reason + pointer * (not failure.is_final))

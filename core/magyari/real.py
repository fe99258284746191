"""`regions`, `minimize` and `maximize`."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import Any, Unpack

from magyari.algebra.symbols import Names
from magyari.inputs.assumptions import honour_assumptions, note_ignored_assumptions
from magyari.inputs.objects import read_objects
from magyari.pipeline.launching import launched
from magyari.problems.asking import amend
from magyari.problems.real.asking import counting, optimizing, real_context
from magyari.problems.real.results import Optimum, Regions
from magyari.runtime.errors import InputError
from magyari.runtime.settings import Keywords


def regions(
    equations: object = None,
    variables: str | Iterable[object] | None = None,
    *,
    parameters: Names | None = None,
    where: object = None,
    assumptions: bool = False,
    q: int | None = None,
    N: int | None = None,
    dimension: object = None,
    alpha: object = None,
    L: int = 0,
    kinetic: object = 1,
    **settings: Unpack[Keywords],
) -> Regions:
    """The number of real solutions for all values of one or two parameters, and where it changes.

    Parameters
    ----------
    equations : text, path or list, optional
        Equations and inequalities, as `solve` takes them. They may hold quotients, roots and `abs`.
    variables : names, optional
        The unknowns in their order. SymPy symbols that they leave out become parameters.
    parameters : names, optional
        One or two names, as "a,b" or a list of names or symbols.
    where : text or list, optional
        More conditions, such as "x > 0".
    assumptions : bool
        Honour the signs that SymPy's symbols assume.
    q, N, dimension, alpha, L, kinetic : optional
        An `Oscillator` in place of the equations, with one or two symbols in `dimension` or `alpha`.
    **settings
        The settings of a run, such as `max_cells` and `timeout`: see `help(magyari)`.

    Returns
    -------
    Regions

    Examples
    --------
    >>> magyari.regions("x^3 + a*x + b = 0", parameters="a,b").boundary
    ('4*a^3 + 27*b^2',)
    >>> [each.count for each in magyari.regions(q=2, N=2, dimension=3, alpha="1,a,1").regions]
    [1, 2, 3]
    """
    context = real_context(settings)
    if (
        equations is None
        and q is not None
        and N is not None
        and (variables, parameters, where) == (None,) * 3
    ):
        from magyari.physics.oscillators.regions import oscillator_regions
        from magyari.physics.oscillators.symbolic import SymbolicOscillator

        return launched(
            partial(oscillator_regions, SymbolicOscillator(q, N, dimension, alpha, L, kinetic)), context
        )
    if equations is None or (q, N, dimension, alpha) != (None,) * 4:
        raise InputError(
            "give equations with their parameters, or else an oscillator's q, N, dimension and alpha"
        )
    reading = read_objects(equations, variables, None, False)
    amend(reading, parameters=parameters, where=where)
    honour_assumptions(reading) if assumptions else note_ignored_assumptions(reading, False)
    return launched(counting(reading), context)


def minimize(
    objective: object,
    *constraints: object,
    variables: str | Iterable[object] | None = None,
    assumptions: bool = False,
    **settings: Unpack[Keywords],
) -> Optimum:
    """The exact global minimum of a function of real variables, whether it is attained, and where.

    Parameters
    ----------
    objective : text or SymPy expression
        A polynomial, which may hold quotients, roots and `abs`.
    *constraints : text, SymPy relation or list
        Equations and inequalities, as `solve` takes them.
    variables : names, optional
        The variables in their order.
    assumptions : bool
        Honour the signs that SymPy's symbols assume.
    **settings
        The settings of a run, such as `max_cells` and `timeout`: see `help(magyari)`.

    Returns
    -------
    Optimum

    Examples
    --------
    >>> magyari.minimize("x + y", "x^2 + y^2 <= 1").optimum
    -sqrt(2)
    >>> magyari.minimize("(x*y - 1)^2 + x^2").attained
    False
    """
    return _optimum("minimum", objective, constraints, variables, assumptions, settings)


def maximize(
    objective: object,
    *constraints: object,
    variables: str | Iterable[object] | None = None,
    assumptions: bool = False,
    **settings: Unpack[Keywords],
) -> Optimum:
    """The exact global maximum of a function of real variables, whether it is attained, and where.

    Parameters
    ----------
    objective, *constraints, variables, assumptions, **settings
        As for `minimize`.

    Returns
    -------
    Optimum

    Examples
    --------
    >>> magyari.maximize("x*y", ["x + y = 10", "x > 0"]).solutions
    (Solution(x = 5, y = 5),)
    """
    return _optimum("maximum", objective, constraints, variables, assumptions, settings)


def _optimum(
    goal: str,
    objective: object,
    constraints: Iterable[object],
    variables: Any,
    assumptions: bool,
    settings: Keywords,
) -> Optimum:
    context = real_context(settings)
    listed = [item for each in constraints for item in (each if isinstance(each, list | tuple) else [each])]
    return launched(optimizing(goal, objective, listed, variables, assumptions), context)

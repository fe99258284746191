"""Says why a potential has no Magyari state, and which nearby one has."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from flint import fmpq

from magyari.algebra.ring import Ring
from magyari.algebra.system import System
from magyari.algebra.univariate import evaluated
from magyari.numbers.balls import midpoint
from magyari.numbers.value import Value
from magyari.physics.canonical import Canonical
from magyari.physics.functions import number_text, power_text
from magyari.pipeline.solving import solve_system
from magyari.runtime.context import Context

# Finding the nearest potential means solving the whole oscillator, which is done up to these sizes.
_MOST_SOLUTIONS, _MOST_SOLUTIONS_IN_A_SEARCH, _LARGEST_SEARCHED_N = 300, 40, 8
_SHOWN_DIGITS = 12


class Nearest(NamedTuple):
    """New coefficients for some powers of x, which meet the failed condition at this N and L."""

    couplings: dict[fmpq, Value]
    N: int
    L: int | None


class Failure(NamedTuple):
    """In the reason, formulas stand between backquotes."""

    reason: str
    nearest: Nearest | None = None


def last_row_failure(forms: Sequence[Canonical], context: Context) -> Failure:
    """No whole N fits the coupling G_q."""
    options = []
    for form in forms:
        fitting = form.field.value(form.fitting_N, context)
        below = int(_roughly(fitting).floor())
        for N in sorted({max(1, below), max(1, below + 1)}):
            coupling = form.field.value(form.last_row(N) / form.k**2, context)
            options.append((form, Nearest({form.exponent(form.q): coupling}, N, form.wave.L), fitting))
    form, nearest, fitting = min(options, key=lambda option: _distance(option[0], option[1]))
    reason = (
        f"The last-row condition fails: the coefficient of {_power(form, form.exponent(form.q))} gives "
        f"`N = {number_text(fitting, _SHOWN_DIGITS)}`, and N must be a whole number, 1 or more. "
        f"The nearest coupling that meets it is {_described(form, nearest)}."
    )
    further = form.q - 1 - (form.wave.domain == "line")
    if further:
        reason += f" The lower couplings must then meet {further} more condition{'s' * (further > 1)}."
    return Failure(reason, nearest)


def lower_rows_failure(form: Canonical, N: int, context: Context) -> Failure:
    """N is whole, but no energy solves the other rows."""
    reason = (
        f"The last-row condition holds with `N = {N}`, but no energy solves the other rows of the Magyari "
        f"system: they tie {_free_powers(form)} to the rest."
    )
    if math.comb(N + form.q - 1, form.q) > _MOST_SOLUTIONS:
        return Failure(f"{reason} The nearest fit is not looked for at this size; spectrum lists all fits.")
    nearest = min(_fits(form, N, context), key=lambda fit: _distance(form, fit), default=None)
    return Failure(
        f"{reason} The nearest fit is {_described(form, nearest)}." if nearest else reason, nearest
    )


def search_failure(forms: Sequence[Canonical], bound: int, context: Context) -> Failure:
    """The last row gives the energy, and no N up to the bound meets the other rows."""
    form = forms[-1]
    reason = (
        f"No N up to {bound} solves the Magyari system, which ties {_free_powers(form)} to the rest "
        "(--max-n searches further)."
    )
    small = range(1, min(bound, _LARGEST_SEARCHED_N) + 1)
    sizes = [N for N in small if N == 1 or math.comb(N + form.q - 1, form.q) <= _MOST_SOLUTIONS_IN_A_SEARCH]
    fits = (fit for N in sizes for fit in _fits(form, N, context))
    nearest = min(fits, key=lambda fit: _distance(form, fit), default=None)
    if nearest:
        reason += f" The nearest fit with N up to {sizes[-1]} is {_described(form, nearest)}."
    return Failure(reason, nearest)


def _free(form: Canonical) -> list[int]:
    """The j of the lower couplings, without the energy's. On the whole line there is no Coulomb term."""
    return [j for j in range(form.wave.domain == "line", form.q) if j != form.k - 1]


def _fits(form: Canonical, N: int, context: Context) -> Iterator[Nearest]:
    """All real lower couplings that give a state with this N."""
    ring = Ring((*(f"v{j}" for j in range(form.q)), "t"))
    *couplings, t = ring.gens
    modulus = evaluated(form.field.modulus, t)
    _, rows = form.descend(N, [coupling * form.k**2 for coupling in couplings], t, modulus)
    pinned = couplings[:1] if form.wave.domain == "line" else []
    for solution in solve_system(System(ring, [*rows, *pinned, modulus]), context):
        if form.field.is_t(solution["t"], context):
            yield Nearest({form.exponent(j): solution[f"v{j}"] for j in _free(form)}, N, form.wave.L)


def _distance(form: Canonical, nearest: Nearest) -> fmpq:
    pairs = ((new, form.potential.coefficient(exponent)) for exponent, new in nearest.couplings.items())
    return sum(((_roughly(new) - _roughly(old)) ** 2 for new, old in pairs), fmpq(0))


def _roughly(value: Value) -> fmpq:
    return value.rational or midpoint(value.ball(256).real)


def _power(form: Canonical, exponent: fmpq) -> str:
    return f"`{power_text(form.potential.variable, exponent)}`"


def _free_powers(form: Canonical) -> str:
    powers = [_power(form, form.exponent(j)) for j in _free(form)]
    return f"the coefficient{'s' * (len(powers) > 1)} of {' and '.join(powers)}"


def _described(form: Canonical, nearest: Nearest) -> str:
    terms = (f"`{number_text(c, _SHOWN_DIGITS)}` for {_power(form, e)}" for e, c in nearest.couplings.items())
    parity = f", {form.wave.domain} states" if form.wave.domain in ("even", "odd") else ""
    return f"{' and '.join(terms)} (`N = {nearest.N}`{parity})"

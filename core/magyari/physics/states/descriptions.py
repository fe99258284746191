"""What was searched, in words. Formulas stand between backquotes."""

from __future__ import annotations

from magyari.physics.potentials.potential import ENERGY
from magyari.physics.states.algebraic.constraints import Constraints
from magyari.physics.states.kovacic.singular_points import SingularPoint
from magyari.physics.states.search import StateSearch
from magyari.physics.states.spelling import Speller
from magyari.physics.states.wave_functions import function_of_z


def is_magyari(search: StateSearch) -> bool:
    """Whether V is a sum of powers, no more singular than 1/x^2, that grows, and has no interval."""
    powers = None if search.interval else search.chart.powers
    return bool(powers and min(powers) >= -2 and max(powers) > 0)


def class_text(search: StateSearch) -> str:
    """A phrase that follows "of the form"."""
    speller, chart = _speller(search), search.regions[0].chart
    x, z = chart.variable, speller.formula(chart.power())
    text = f"`psi = F(z)*P(z)*exp(R(z))`, with `z = {z}`, powers F, a polynomial P and a rational R"
    if is_magyari(search):
        text = f"`psi = {x}^s*P(z)*exp(Q(z))`, with `z = {z}` and polynomials P and Q"
    bounds = []
    if search.question.potential.symbols:
        bounds = [*search.expansion.bounds, *(b for trials in search.trials[:1] for b in trials.form.bounds)]
    assumed = speller.inequalities(
        [b for b in bounds if ENERGY not in search.scalars.names_in([b.value.numerator])]
    )
    return text + (f", where {' and '.join(f'`{each}`' for each in assumed)}" if assumed else "")


def doubt_text(search: StateSearch) -> str | None:
    for region in search.regions:
        for place in region.doubtful:
            zeros = _speller(search).formula(function_of_z(place.u, region.chart))
            return f"States that behave differently at the zeros of `{zeros}` were not looked for."
    return None


def skipped_text(search: StateSearch) -> str | None:
    if not search.skipped:
        return None
    reason = next(iter(search.skipped.values()))
    return f"`L = {', '.join(map(str, search.skipped))}` was not searched, since {reason}."


def boundary_texts(search: StateSearch) -> tuple[str, ...]:
    """Sentences on the boundary conditions, where they are not plain from the equation."""
    region, chart = search.regions[0], search.chart
    if chart.is_circular and not search.interval:
        if any(place.end == "wall" for place in region.places):
            return ("It is solved between two neighbouring walls.",)
        period = _speller(search).formula(region.chart.power())
        return (f"The states are band edges. Their nodes are counted over one period of `{period}`.",)
    if region.wave.domain in ("even", "odd"):
        return (f"psi is given for `{chart.variable} > 0`.",) * (not region.chart.is_analytic)
    if search.interval and (chart.is_circular or not search.interval.low.is_origin):
        return ()
    order = SingularPoint(chart.origin).order(chart.V) * (
        chart.k if chart.kind == "power" else 1 + (chart.kind == "cosh")
    )
    has_choice = order == 2 or (
        1 != region.dimension < 2 and region.wave.L == 0 and not region.takes_larger_solution
    )
    return ("At 0, psi is the more regular solution.",) * (region.wave.domain == "radial" and has_choice)


def _speller(search: StateSearch) -> Speller:
    return Speller(Constraints(search.scalars, ()), search.chart.variable)

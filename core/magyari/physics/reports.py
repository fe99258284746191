"""Spectra, secular polynomials, series and states, laid out for a reader."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import TYPE_CHECKING

from magyari.output.report import Formulas, Report, Table, count_sentence, left_out, plural, value_rows
from magyari.physics.functions import number_text, power_text, terms_text
from magyari.settings import DEFAULT_DIGITS

if TYPE_CHECKING:
    from flint import fmpq

    from magyari.numbers.value import Value
    from magyari.physics.documents import SecularTexts
    from magyari.physics.oscillator import Oscillator
    from magyari.physics.series import Series
    from magyari.physics.spectrum import Level, Spectrum
    from magyari.physics.states import States

# Beyond this N, the expanded P of a large-D solution says less than its factors, at far greater length.
_LONGEST_EXPANDED = 12


def spectrum_report(spectrum: Spectrum, digits: int = DEFAULT_DIGITS, most: int | None = None) -> Report:
    oscillator, levels = spectrum.oscillator, list(islice(spectrum, most))
    large, repeated = oscillator.is_large_dimension, spectrum.degree != spectrum.distinct
    rows = []
    for number, level in enumerate(levels, 1):
        rest = ["" if level.nodes is None else str(level.nodes)]
        rest += [tuple_text(level.occupation or ())] * large + [str(level.multiplicity)] * repeated
        rows += value_rows(str(number), list(level.values.values()), rest, digits)
    headers = ["#", *spectrum.variables, "nodes", *["occupation"] * large, *["multiplicity"] * repeated]
    return [
        f"{_model(oscillator)}: {count_sentence(spectrum)}",
        Table(headers, rows),
        *(_large_details if large else _finite_details)(oscillator, levels, digits),
        *left_out(len(spectrum), most),
    ]


def secular_report(model: str, secular: SecularTexts) -> Report:
    def polynomial(coefficients: Sequence[str]) -> str:
        return terms_text(reversed([(c, power_text(secular.unknown, n)) for n, c in enumerate(coefficients)]))

    degree = len(secular.coefficients) - 1
    report: Report = [
        f"{model}: the secular polynomial of `{secular.unknown}` has degree {degree} ({secular.guarantee}).",
        Formulas([polynomial(secular.coefficients)]),
    ]
    if [multiplicity for _, multiplicity in secular.factors] == [1]:
        return [*report, "It is irreducible."]
    factors = [(polynomial(factor), multiplicity) for factor, multiplicity in secular.factors]
    lines = [text if multiplicity == 1 else f"({text})^{multiplicity}" for text, multiplicity in factors]
    return [*report, f"It has {plural(len(factors), 'irreducible factor')}:", Formulas(lines)]


def series_report(series: Series, most: int | None = None) -> Report:
    from magyari.physics.scaling import eps_text

    oscillator, alpha = series.oscillator, series[0].alpha
    branches = "1 real branch" if len(series) == 1 else f"{len(series)} real branches"
    report: Report = [
        f"{_model(oscillator)}: {branches} ({series.guarantee}), "
        f"to order {series.order} in `eps = {eps_text(alpha)}`. {_convention(None)}",
        *_fixed_couplings(oscillator, alpha),
    ]
    for number, branch in enumerate(islice(series, most), 1):
        formulas = {
            name: _power_series(terms) for name, terms in branch.coefficients.items()
        } | branch.formulas
        lines = [f"{name} = {formula} + ..." for name, formula in formulas.items()]
        title = (
            f"Branch {number}: occupation `{tuple_text(branch.occupation)}`, {_nodes(branch.occupation[0])}"
        )
        report.append(Formulas(lines, title))
    return report + left_out(len(series), most)


def states_report(states: States, digits: int = DEFAULT_DIGITS) -> Report:
    report: Report = [f"`V = {states.potential.text()}`. {states_convention(states)}"]
    if states.failure:
        return [*report, f"No Magyari state. {states.failure.reason}"]
    parities = states[0].domain in ("even", "odd")
    rows, lines = [], []
    for number, state in enumerate(states, 1):
        rest = [str(state.nodes), *[state.domain] * parities, str(state.N)]
        rows += value_rows(str(number), [state.energy], rest, digits)
        lines.append(f"psi_{number} = {state.wave_function.text(digits)}")
    return [
        *report,
        f"{plural(len(states), 'Magyari state')}. {states.note or 'No other state is of this form.'}",
        Table(["#", "E", "nodes", *["parity"] * parities, "N"], rows),
        Formulas(lines),
    ]


def states_convention(states: States) -> str:
    x, (wave, *others) = states.potential.variable, states.waves
    if states.dimension > 1:
        text = _convention(states.dimension, wave.L or 0, x)
    elif wave.domain == "radial":
        text = f"{_convention(1, 1, x)} It is singular at 0, so it is solved for `{x} > 0` with `psi(0) = 0`."
    else:
        parities = "both parities" if others else f"{wave.domain} states"
        text = _convention(1, 0, x) + (f" Searched: {parities}." if wave.domain != "line" else "")
    return text + " At 0, psi is the more regular solution." * any(e == -2 for e in states.potential.terms)


def tuple_text(items: Iterable[object]) -> str:
    return f"({', '.join(map(str, items))})"


def _model(oscillator: Oscillator) -> str:
    return model_text(str(oscillator))


def model_text(description: str) -> str:
    """Marks each `name = value` of a model's description as a formula."""
    head, _, alphas = description.partition(", alpha = ")
    parts = [*head.split(", "), *[f"alpha = {alphas}"] * bool(alphas)]
    return ", ".join(f"`{part}`" if "=" in part else part for part in parts)


def _convention(dimension: fmpq | int | None, L: int = 0, x: str = "r") -> str:
    if dimension == 1:
        return "The equation is `-psi'' + V*psi = E*psi` on the line (units with `hbar = 2*m = 1`)."
    value = "" if dimension is None else f" = {L + (dimension - 3) / 2}"
    return (
        f"The equation is `-psi'' + (l*(l + 1)/{x}^2 + V)*psi = E*psi` with `l = L + (D - 3)/2{value}` "
        "(units with `hbar = 2*m = 1`)."
    )


def _power_series(terms: Sequence[Value]) -> str:
    return terms_text((number_text(term), power_text("eps", power)) for power, term in enumerate(terms))


def _nodes(count: int | None) -> str:
    return "not real" if count is None else plural(count, "node")


def _finite_details(oscillator: Oscillator, levels: list[Level], digits: int) -> Report:
    shared = oscillator.q == 1
    whose = (
        "All these states belong to one potential:"
        if shared
        else "For `q > 1` each solution is a state of its own potential, not a level of a common one."
    )
    report: Report = [f"{_convention(oscillator.dimension, oscillator.L)} {whose}"]
    report += [Formulas([f"V = {level.potential.text(digits)}"]) for level in levels[:shared]]
    for number, level in enumerate(levels, 1):
        lines = [] if shared else [f"V = {level.potential.text(digits)}"]
        lines += [f"E = {number_text(level.energy, digits)}", f"psi = {level.wave_function.text(digits)}"]
        report.append(Formulas(lines, f"Solution {number}: {_nodes(level.nodes)}"))
    return report


def _large_details(oscillator: Oscillator, levels: list[Level], digits: int) -> Report:
    from magyari.physics.occupations import integer_polynomial, product_text
    from magyari.physics.scaling import wave_text

    alpha, expanded = oscillator.alpha, oscillator.N <= _LONGEST_EXPANDED
    report: Report = [f"To leading order, {wave_text(oscillator.q, alpha)}."]
    if not expanded:
        report.append("The coefficients of P are in the output of --json and --csv.")
    if alpha is None and all(integer_polynomial(level.occupation or ()) is not None for level in levels):
        rows = [
            [str(number), product_text(level.occupation or ())]
            + ([tuple_text(level.coefficients)] if expanded else [])
            for number, level in enumerate(levels, 1)
        ]
        return [*report, Table(["#", "P(x)", *["p_n"] * expanded], rows)]
    if alpha is not None:
        report += [_convention(None), *_fixed_couplings(oscillator, alpha)]
    for number, level in enumerate(levels, 1):
        lines = [f"{name} ~ {formula}" for name, formula in level.leading_order.items()] if alpha else []
        lines.append(f"P(x) = {product_text(level.occupation or ())}")
        if expanded:
            lines.append(f"p_n = {tuple_text(number_text(p, digits) for p in level.coefficients)}")
        report.append(Formulas(lines, f"Solution {number}: {_nodes(level.nodes)}"))
    return report


def _fixed_couplings(oscillator: Oscillator, alpha: Sequence[fmpq]) -> Report:
    from magyari.physics.scaling import fixed_coupling_texts

    fixed = fixed_coupling_texts(alpha, oscillator.N, oscillator.L)
    terms = [f"g{k}*r^{2 * k + 2}" for k in range(2 * oscillator.q + 1)]
    potential = " + ".join(terms if len(terms) < 6 else [*terms[:2], "...", terms[-1]])
    return [
        f"The potential is `V = {potential}`. These couplings are exact, and the same for all solutions:",
        Formulas([f"{name} = {text}" for name, text in fixed.items()]),
    ]

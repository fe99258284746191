"""The spectrum of an oscillator."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from itertools import islice
from typing import Any

from flint import fmpz_poly

from magyari.models.oscillator import Model
from magyari.output.documents import (
    Document,
    sympy_text,
    sympy_texts,
    value_document,
    value_documents,
)
from magyari.output.layout import (
    Formulas,
    Report,
    Table,
    clipped,
    left_out,
    text_cells,
    tuple_text,
    value_rows,
)
from magyari.output.results.details import DetailedView, Details
from magyari.output.results.models import (
    convention_text,
    fixed_couplings_report,
    model_document,
    model_text,
    nodes_text,
)
from magyari.output.results.solutions import SolutionsView, count_text
from magyari.output.views import Rows
from magyari.physics.oscillators.occupations import integer_polynomial, product_text
from magyari.physics.oscillators.scaling import fixed_coupling_texts, wave_text
from magyari.physics.oscillators.spectrum import Level, Spectrum
from magyari.physics.potentials.power_sums import number_text

# Beyond this N, the expanded P of a large-D solution says less than its factors, at far greater length.
_LONGEST_EXPANDED = 12


class SpectrumView(DetailedView[Spectrum], SolutionsView[Spectrum]):
    """The solutions of an oscillator, each with its potential and wave function."""

    def summary(self) -> str:
        return f"{clipped(str(self.result.oscillator))}: {count_text(self.result)}"

    def document(self) -> Document:
        spectrum = self.result
        content, oscillator = super().document(), spectrum.oscillator
        solutions = content.pop("solutions")
        content["model"] = model_document(oscillator)
        if oscillator.is_large_dimension and oscillator.alpha is not None:
            content["fixed_couplings"] = sympy_texts(
                fixed_coupling_texts(oscillator.alpha, oscillator.N, oscillator.L, oscillator.kinetic)
            )
        own = _large_details if oscillator.is_large_dimension else _finite_details
        for solution, level in zip(solutions, spectrum):
            solution |= {"nodes": level.nodes, **own(level, self.digits, self.details)}
            solution |= self.details.document(level, self.digits)
        return content | {"solutions": solutions}

    def rows(self) -> Rows:
        spectrum = self.result
        solutions, records = (
            SpectrumView(spectrum, self.digits, details=Details(normalize=self.details.normalize)).document()[
                "solutions"
            ],
            [],
        )
        letter = "p" if spectrum.oscillator.is_large_dimension else "h"
        imaginary = not all(solution["real"] for solution in solutions)
        for solution, level in zip(solutions, spectrum):
            record: dict[str, object] = {}
            for name, value in (solution["values"] | solution.get("couplings", {})).items():
                record |= _cells(name, value, imaginary) | {f"{name} exact": value["exact"]}
            record |= {key: solution[key] for key in ("multiplicity", "nodes")}
            record |= {f"m{j}": weight for j, weight in enumerate(solution.get("occupation", ()))}
            for n, value in enumerate(solution["coefficients"]):
                record |= _cells(f"{letter}{n}", value, imaginary)
            record |= {
                key: solution[key] for key in ("potential", "wave_function", "polynomial") if key in solution
            }
            record |= self.details.cells(level, self.digits, _variable(spectrum.oscillator))
            records.append(record | solution.get("leading_order", {}))
        return Table(list(records[0]), [text_cells(record.values()) for record in records])

    def report(self) -> Report:
        spectrum = self.result
        oscillator, levels = spectrum.oscillator, list(islice(spectrum, self.most))
        large, repeated = oscillator.is_large_dimension, spectrum.degree != spectrum.distinct
        rows = []
        for number, level in enumerate(levels, 1):
            rest = ["" if level.nodes is None else str(level.nodes)]
            rest += [tuple_text(level.occupation or ())] * large + [str(level.multiplicity)] * repeated
            rows += value_rows(str(number), list(level.values.values()), rest, self.digits)
        headers = ["#", *spectrum.variables, "nodes", *["occupation"] * large, *["multiplicity"] * repeated]
        return [
            f"{model_text(str(oscillator))}: {count_text(spectrum)} ({spectrum.guarantee}).",
            Table(headers, rows),
            *(
                _large_report(oscillator, levels, self.digits)
                if large
                else _finite_report(oscillator, levels, self.digits, self.details)
            ),
            *self.details.report(
                levels, self.digits, _variable(oscillator), "x" if large else f"{_variable(oscillator)}^2"
            ),
            *left_out(len(spectrum), self.most),
        ]

    def names(self) -> Collection[str]:
        return ()

    def draw(self, axes: Any) -> None:
        from magyari.output.plots.wells import draw_spectrum

        draw_spectrum(axes, self.result)

    def figure(self) -> Any:
        from magyari.output.plots.wells import spectrum_figure
        from magyari.output.plots.zeros import zeros_figure

        return (zeros_figure if self.details.zeros else spectrum_figure)(self.result)


def _finite_details(level: Level, digits: int, details: Details) -> Document:
    return {
        "potential": sympy_text(level.potential.text(digits)),
        "couplings": {name: value_document(g, digits) for name, g in level.couplings.items()},
        "wave_function": sympy_text(details.wave_function(level, digits)),
        "coefficients": value_documents(level.coefficients, digits),
    }


def _large_details(level: Level, digits: int, details: Details) -> Document:
    assert level.occupation is not None
    integers = integer_polynomial(level.occupation)
    if integers is not None and integers.height_bits() <= 3 * digits:  # there can be a million of them
        coefficients = [{"decimal": text, "exact": text} for text in _integer_texts(integers)]
    else:
        coefficients = value_documents(level.coefficients, digits)
    content: Document = {
        "polynomial": sympy_text(product_text(level.occupation)),
        "coefficients": coefficients,
    }
    return content | ({"leading_order": sympy_texts(level.leading_order)} if level.oscillator.alpha else {})


def _integer_texts(polynomial: fmpz_poly) -> Iterable[str]:
    """Python's own integers print several times faster, but not beyond a few thousand digits."""
    coefficients = polynomial.coeffs()
    return map(str, map(int, coefficients) if polynomial.height_bits() < 4096 else coefficients)


def _cells(name: str, value: Document, imaginary: bool) -> dict[str, object]:
    return {name: value["decimal"]} | (
        {f"{name} imaginary": value.get("imaginary", "0")} if imaginary else {}
    )


def _finite_report(oscillator: Model, levels: list[Level], digits: int, details: Details) -> Report:
    shared = oscillator.q == 1
    whose = (
        "All these states belong to one potential:"
        if shared
        else "For `q > 1` each solution is a state of its own potential, not a level of a common one."
    )
    convention = convention_text(oscillator.dimension, oscillator.L, kinetic=oscillator.kinetic)
    report: Report = [f"{convention} {whose}"]
    report += [Formulas([f"V = {level.potential.text(digits)}"]) for level in levels[:shared]]
    for number, level in enumerate(levels, 1):
        lines = [] if shared else [f"V = {level.potential.text(digits)}"]
        lines += [f"E = {number_text(level.energy, digits)}", f"psi = {details.wave_function(level, digits)}"]
        report.append(Formulas(lines, f"Solution {number}: {nodes_text(level.nodes)}"))
    return report


def _large_report(oscillator: Model, levels: list[Level], digits: int) -> Report:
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
        report += [
            convention_text(None, kinetic=oscillator.kinetic),
            *fixed_couplings_report(oscillator, alpha),
        ]
    for number, level in enumerate(levels, 1):
        lines = [f"{name} ~ {formula}" for name, formula in level.leading_order.items()] if alpha else []
        lines.append(f"P(x) = {product_text(level.occupation or ())}")
        if expanded:
            lines.append(f"p_n = {tuple_text(number_text(p, digits) for p in level.coefficients)}")
        report.append(Formulas(lines, f"Solution {number}: {nodes_text(level.nodes)}"))
    return report


def _variable(oscillator: Model) -> str:
    return "x" if oscillator.dimension == 1 else "r"

"""Spectra, secular polynomials, series and states for programs: JSON documents and CSV rows."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from magyari.output.documents import Document, document, solutions_document, value_document
from magyari.output.report import Table

if TYPE_CHECKING:
    from flint import fmpz_poly

    from magyari.numbers.value import Value
    from magyari.physics.oscillator import Oscillator
    from magyari.physics.series import Series
    from magyari.physics.spectrum import Level, Spectrum
    from magyari.physics.states import States
    from magyari.physics.symbolic import SymbolicSecular
    from magyari.solutions import Secular


class SecularTexts(NamedTuple):
    """A secular polynomial with its coefficients as text, whether they are numbers or hold symbols."""

    unknown: str
    coefficients: list[str]
    factors: list[tuple[list[str], int]]
    guarantee: str
    plugins: dict[str, str]
    symbols: tuple[str, ...] = ()

    @classmethod
    def of(cls, secular: Secular) -> SecularTexts:
        factors = [(list(map(str, factor.coeffs())), power) for factor, power in secular.factors]
        coefficients = list(map(str, secular.polynomial.coeffs()))
        return cls(secular.unknown, coefficients, factors, secular.guarantee, secular.record.plugins)

    @classmethod
    def of_symbolic(cls, secular: SymbolicSecular) -> SecularTexts:
        factors = [(secular.coefficients(factor), power) for factor, power in secular.factors]
        unknown, coefficients = secular.ring.variables[0], secular.coefficients(secular.polynomial)
        return cls(
            unknown, coefficients, factors, "proved", secular.record.plugins, secular.ring.variables[1:]
        )


def model_document(oscillator: Oscillator) -> Document:
    return {
        "q": oscillator.q,
        "N": oscillator.N,
        "dimension": None if oscillator.dimension is None else str(oscillator.dimension),
        "alpha": None if oscillator.alpha is None else list(map(str, oscillator.alpha)),
        "L": oscillator.L,
    }


def spectrum_document(spectrum: Spectrum, digits: int) -> Document:
    content, oscillator = solutions_document(spectrum, digits), spectrum.oscillator
    solutions = content.pop("solutions")
    content["model"] = model_document(oscillator)
    if oscillator.is_large_dimension and oscillator.alpha is not None:
        from magyari.physics.scaling import fixed_coupling_texts

        content["fixed_couplings"] = _for_sympy(
            fixed_coupling_texts(oscillator.alpha, oscillator.N, oscillator.L)
        )
    details = _large_details if oscillator.is_large_dimension else _finite_details
    for solution, level in zip(solutions, spectrum):
        solution |= {"nodes": level.nodes, **details(level, digits)}
    return content | {"solutions": solutions}


def secular_document(secular: SecularTexts) -> Document:
    return document(
        secular.plugins,
        unknown=secular.unknown,
        **({"symbols": list(secular.symbols)} if secular.symbols else {}),
        coefficients=list(map(_sympy_text, secular.coefficients)),
        factors=[{"coefficients": list(map(_sympy_text, f)), "multiplicity": m} for f, m in secular.factors],
        guarantee=secular.guarantee,
    )


def series_document(series: Series, digits: int) -> Document:
    from magyari.physics.scaling import eps_text

    branches = [
        {
            "occupation": list(branch.occupation),
            "coefficients": {name: _values(terms, digits) for name, terms in branch.coefficients.items()},
            "formulas": _for_sympy(branch.formulas),
        }
        for branch in series
    ]
    return document(
        series.record.plugins,
        model=model_document(series.oscillator),
        order=series.order,
        eps=_sympy_text(eps_text(series[0].alpha)),
        guarantee=series.guarantee,
        branches=branches,
    )


def states_document(states: States, digits: int) -> Document:
    from magyari.physics.reports import states_convention

    content = document(
        states.record.plugins,
        potential=_sympy_text(states.potential.text()),
        variable=states.potential.variable,
        dimension=str(states.dimension),
        convention=states_convention(states).replace("`", ""),
        complete=states.complete,
    )
    content |= {key: text for key, text in {"note": states.note, "reason": states.reason}.items() if text}
    if states.failure and (nearest := states.failure.nearest):
        couplings = [
            {"power": str(e), "value": value_document(c, digits)} for e, c in nearest.couplings.items()
        ]
        content["nearest"] = {"couplings": couplings, "N": nearest.N, "L": nearest.L}
    content["states"] = [
        {
            "energy": value_document(state.energy, digits),
            "wave_function": _sympy_text(state.wave_function.text(digits)),
            "nodes": state.nodes,
            "N": state.N,
            "L": state.L,
        }
        for state in states
    ]
    return content


def spectrum_rows(spectrum: Spectrum, digits: int) -> Table:
    solutions, records = spectrum_document(spectrum, digits)["solutions"], []
    letter = "p" if spectrum.oscillator.is_large_dimension else "h"
    imaginary = not all(solution["real"] for solution in solutions)
    for solution in solutions:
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
        records.append(record | solution.get("leading_order", {}))
    return Table(list(records[0]), [_texts(record.values()) for record in records])


def secular_rows(secular: SecularTexts) -> Table:
    return Table(["power", "coefficient"], [[str(n), c] for n, c in enumerate(secular.coefficients)])


def series_rows(series: Series, digits: int) -> Table:
    rows = [
        [
            str(number),
            " ".join(map(str, branch.occupation)),
            name,
            str(power),
            c.decimal(digits),
            c.exact or "",
        ]
        for number, branch in enumerate(series, 1)
        for name, terms in branch.coefficients.items()
        for power, c in enumerate(terms)
    ]
    return Table(["branch", "occupation", "unknown", "power", "coefficient", "exact"], rows)


def states_rows(states: States, digits: int) -> Table:
    rows = []
    for state in states_document(states, digits)["states"]:
        energy = state.pop("energy")
        rows.append(_texts([energy["decimal"], energy["exact"], *state.values()]))
    return Table(["E", "E exact", "wave_function", "nodes", "N", "L"], rows)


def _finite_details(level: Level, digits: int) -> Document:
    return {
        "potential": _sympy_text(level.potential.text(digits)),
        "couplings": {name: value_document(g, digits) for name, g in level.couplings.items()},
        "wave_function": _sympy_text(level.wave_function.text(digits)),
        "coefficients": _values(level.coefficients, digits),
    }


def _large_details(level: Level, digits: int) -> Document:
    from magyari.physics.occupations import integer_polynomial, product_text

    assert level.occupation is not None
    integers = integer_polynomial(level.occupation)
    if integers is not None and integers.height_bits() <= 3 * digits:  # there can be a million of them
        coefficients = [{"decimal": text, "exact": text} for text in _integer_texts(integers)]
    else:
        coefficients = _values(level.coefficients, digits)
    content: Document = {
        "polynomial": _sympy_text(product_text(level.occupation)),
        "coefficients": coefficients,
    }
    return content | ({"leading_order": _for_sympy(level.leading_order)} if level.oscillator.alpha else {})


def _integer_texts(polynomial: fmpz_poly) -> Iterable[str]:
    """Python's own integers print several times faster, but not beyond a few thousand digits."""
    coefficients = polynomial.coeffs()
    return map(str, map(int, coefficients) if polynomial.height_bits() < 4096 else coefficients)


def _cells(name: str, value: Document, imaginary: bool) -> dict[str, object]:
    return {name: value["decimal"]} | (
        {f"{name} imaginary": value.get("imaginary", "0")} if imaginary else {}
    )


def _texts(cells: Iterable[object]) -> list[str]:
    return ["" if cell is None else str(cell) for cell in cells]


def _values(values: Sequence[Value], digits: int) -> list[Document]:
    return [value_document(value, digits) for value in values]


def _for_sympy(formulas: dict[str, str]) -> dict[str, str]:
    return {name: _sympy_text(formula) for name, formula in formulas.items()}


def _sympy_text(formula: str) -> str:
    return formula.replace("^", "**")

"""The levels of a potential, and their scan against a coupling."""

from __future__ import annotations

from decimal import ROUND_CEILING, ROUND_FLOOR

from flint import fmpq

from magyari.numbers.approximations import Approximation
from magyari.numbers.decimals import as_rational, rounded
from magyari.output.documents import Document, sympy_text, value_document
from magyari.output.layout import Report, Table, plural, text_cells, value_rows
from magyari.output.results.details import expectation_cells, expectations_document
from magyari.output.results.potentials import plain_texts, potential_document, potential_text, wave_cells
from magyari.physics.levels.results import BoundLevel, CriticalCouplings, Levels, Scan
from magyari.runtime.settings import DEFAULT_DIGITS

_METHODS = {
    "certified": "All digits of a certified level are proved.",
    "numerical": "A numerical level rests on samples of V. Its error is an estimate, and limits its digits.",
}


def levels_document(levels: Levels, digits: int) -> Document:
    listed = [_level_document(level, digits) for level in levels]
    remark = plain_texts({"note" if listed else "reason": levels.note})
    return potential_document(levels.exact) | remark | {"guarantee": levels.guarantee, "levels": listed}


def _level_document(level: BoundLevel, digits: int) -> Document:
    energy = level.energy
    if isinstance(energy, Approximation):
        value = _approximation_document(energy, digits, level.digits)
    else:
        value = value_document(energy, digits, level.digits)
    content = {
        "energy": value,
        "nodes": level.nodes,
        "L": level.L,
        "exact": level.exact,
        "method": level.method,
    }
    content |= {"wave_function": sympy_text(level.state.wave_function.text(digits))} if level.state else {}
    return content | expectations_document(level.expectations, digits)


def _approximation_document(number: Approximation, digits: int, known: int) -> Document:
    content: Document = {"decimal": number.decimal(digits), "exact": None}
    if not number.certified:
        return content | {"error": str(number.error)}
    ends = rounded(number.low, known + 4, ROUND_FLOOR), rounded(number.high, known + 4, ROUND_CEILING)
    return content | {"interval": [str(as_rational(end)) for end in ends]}


def levels_rows(levels: Levels, digits: int) -> Table:
    averages = [
        expectation_cells(level.expectations, digits, levels.exact.potential.variable) for level in levels
    ]
    rows = [text_cells([*_cells(level), *own.values()]) for level, own in zip(levels, averages)]
    return Table([*_COLUMNS, *(averages[0] if averages else ())], rows)


_COLUMNS = ("E", "E exact", "nodes", "L", "method", "error")


def _cells(level: BoundLevel) -> list[object]:
    energy = level.energy
    return [energy.decimal(level.digits), energy.exact, level.nodes, level.L, level.method, _error(level)]


def _error(level: BoundLevel) -> str:
    return (
        str(level.energy.error)
        if isinstance(level.energy, Approximation) and not level.energy.certified
        else ""
    )


def levels_report(levels: Levels, digits: int = DEFAULT_DIGITS) -> Report:
    return [potential_text(levels.exact), *levels_blocks(levels, digits)]


def levels_blocks(levels: Levels, digits: int) -> Report:
    if not levels:
        return [levels.note or ""]
    exact, x, rows = levels.exact, levels.exact.potential.variable, []
    methods, count = {level.method for level in levels}, sum(level.exact for level in levels)
    for number, level in enumerate(levels, 1):
        rest = [str(level.nodes), *wave_cells(exact, level.L).values(), level.method]
        rest += [
            *[_error(level)] * ("numerical" in methods),
            *expectation_cells(level.expectations, digits, x).values(),
        ]
        rows += value_rows(str(number), [level.energy], rest, level.digits)  # type: ignore[list-item]
    headers = ["#", "E", "nodes", *wave_cells(exact, 0), "method", *["error"] * ("numerical" in methods)]
    sentences = [f"The lowest {plural(len(levels), 'level')}, with {count or 'none'} exact.", levels.note]
    sentences += [text for method, text in _METHODS.items() if method in methods]
    if any(level.digits > digits for level in levels):
        sentences.append("Close levels have as many more digits as tell them apart.")
    table = Table([*headers, *expectation_cells(levels[0].expectations, digits, x)], rows)
    return [" ".join(filter(None, sentences)), table]


def scan_document(scan: Scan, digits: int) -> Document:
    points = [
        {
            "coupling": str(point.coupling),
            "levels": [_level_document(level, digits) for level in point.levels],
        }
        for point in scan.points
    ]
    exact = [
        {
            "coupling": value_document(state.parameters[scan.symbol], digits),
            "energy": value_document(state.energy, digits),
            "nodes": state.nodes,
            "N": state.N,
            "L": state.L,
        }
        for state in scan.exact
    ]
    notes = plain_texts({"note": scan.note, "exact_note": scan.exact.note})
    return potential_document(scan.exact) | notes | {"symbol": scan.symbol, "points": points, "exact": exact}


def scan_rows(scan: Scan, digits: int) -> Table:
    """One row for each level at each value, and then one for each exact state."""
    rows = [[_decimal(g, digits), g, *_cells(level)] for g, levels in scan.points for level in levels]
    for state in scan.exact:
        g, E = state.parameters[scan.symbol], state.energy
        rows.append(
            [g.decimal(digits), g.exact, E.decimal(digits), E.exact, state.nodes, state.L, "exact", None]
        )
    symbol = f"{scan.symbol} value" if scan.symbol in _COLUMNS else scan.symbol
    return Table([symbol, f"{scan.symbol} exact", *_COLUMNS], list(map(text_cells, rows)))


def scan_report(scan: Scan, digits: int = DEFAULT_DIGITS) -> Report:
    most, exact = max(len(point.levels) for point in scan.points), scan.exact
    rows = [
        [
            _decimal(g, digits),
            *(level.energy.decimal(digits) for level in levels),
            *[""] * (most - len(levels)),
        ]
        for g, levels in scan.points
    ]
    methods = {level.method for point in scan.points for level in point.levels}
    sentences = [f"The lowest levels against `{scan.symbol}`.", scan.note]
    sentences += [text for method, text in _METHODS.items() if method in methods]
    report: Report = [potential_text(exact), " ".join(filter(None, sentences))]
    report.append(Table([scan.symbol, *(f"E_{n}" for n in range(most))], rows))
    points = []
    for number, state in enumerate(exact, 1):
        rest = [str(state.nodes), *wave_cells(exact, state.L).values(), str(state.N)]
        points += value_rows(str(number), [*state.parameters.values(), state.energy], rest, digits)
    summary = f"{plural(len(exact), 'exact point')} of the form {exact.searched}. {exact.note or ''}"
    report.append(exact.failure.reason if exact.failure else summary.strip())
    return report + [Table(["#", scan.symbol, "E", "nodes", *wave_cells(exact, 0), "N"], points)] * bool(
        points
    )


def critical_document(found: CriticalCouplings, digits: int) -> Document:
    listed = [
        {"coupling": _approximation_document(coupling, digits, digits), "nodes": nodes, "L": L}
        for coupling, nodes, L in found
    ]
    own = {"symbol": found.symbol, "guarantee": found.guarantee, "critical": listed}
    return potential_document(found.problem) | plain_texts({"note": found.note}) | own


def critical_rows(found: CriticalCouplings, digits: int) -> Table:
    rows = [text_cells([coupling.decimal(digits), nodes, L]) for coupling, nodes, L in found]
    return Table(["coupling", "nodes", "L"], rows)


def critical_report(found: CriticalCouplings, digits: int = DEFAULT_DIGITS) -> Report:
    problem = found.problem
    if not found:
        return [potential_text(problem), f"No coupling was found at which a level appears. {found.note}"]
    rows = [
        [str(number), coupling.decimal(digits), str(nodes), *wave_cells(problem, L).values()]
        for number, (coupling, nodes, L) in enumerate(found, 1)
    ]
    summary = f"Levels appear at these values of `{found.symbol}`, in this order ({found.guarantee})."
    table = Table(["#", found.symbol, "nodes", *wave_cells(problem, 0)], rows)
    return [potential_text(problem), " ".join(filter(None, [summary, found.note])), table]


def _decimal(number: fmpq, digits: int) -> str:
    return str(rounded(number, digits))

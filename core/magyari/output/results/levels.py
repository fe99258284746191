"""The levels of a potential, and their scan against a coupling."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR
from itertools import chain
from math import nan
from typing import Any

from flint import fmpq

from magyari.numbers.approximations import Approximation
from magyari.numbers.decimals import as_rational, rounded
from magyari.output.documents import Document, sympy_text, value_document
from magyari.output.layout import Report, Table, abridged, clipped, left_out, plural, text_cells, value_rows
from magyari.output.results.details import expectation_cells, expectations_document
from magyari.output.results.potentials import plain_texts, potential_document, potential_text, wave_cells
from magyari.output.views import Rows, View, number_array
from magyari.physics.levels.results import BoundLevel, CriticalCouplings, Levels, Scan
from magyari.physics.states.results import State

_METHODS = {
    "certified": "All digits of a certified level are proved.",
    "numerical": "A numerical level rests on samples of V. Its error is an estimate, and limits its digits.",
}


class LevelsView(View[Levels]):
    """The levels as a table, and drawn in their potential."""

    def summary(self) -> str:
        levels = self.result
        energies = f", at E = {energies_text(levels)}" if levels else ""
        return f"V = {clipped(levels.exact.potential.text(6))}: {plural(len(levels), 'level')}{energies}"

    def document(self) -> Document:
        levels = self.result
        listed = [_level_document(level, self.digits) for level in levels]
        remark = plain_texts({"note" if listed else "reason": levels.note})
        return potential_document(levels.exact) | remark | {"guarantee": levels.guarantee, "levels": listed}

    def rows(self) -> Rows:
        levels = self.result
        averages = [
            expectation_cells(level.expectations, self.digits, levels.exact.potential.variable)
            for level in levels
        ]
        rows = [text_cells([*_cells(level), *own.values()]) for level, own in zip(levels, averages)]
        return Table([*_COLUMNS, *(averages[0] if averages else ())], rows)

    def report(self) -> Report:
        levels = self.result
        return [potential_text(levels.exact), *self.blocks()]

    def blocks(self) -> Report:
        """The report without the potential."""
        levels, digits = self.result, self.digits
        if not levels:
            return [levels.note or ""]
        exact, x, rows = levels.exact, levels.exact.potential.variable, []
        methods, count = {level.method for level in levels}, sum(level.exact for level in levels)
        for number, level in enumerate(levels.levels[: self.most], 1):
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
        return [" ".join(filter(None, sentences)), table, *left_out(len(levels), self.most)]

    def names(self) -> Collection[str]:
        return (self.result.exact.potential.variable,)

    def remark(self) -> str | None:
        return self.result.note

    def array(self) -> Any:
        return number_array((level.energy for level in self.result), len(self.result))

    def draw(self, axes: Any) -> None:
        from magyari.output.plots.wells import draw_levels

        draw_levels(axes, self.result)

    def figure(self) -> Any:
        from magyari.output.plots.wells import levels_figure

        return levels_figure(self.result)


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


class ScanView(View[Scan]):
    """The levels against the coupling, as a table and as curves."""

    def summary(self) -> str:
        scan = self.result
        ends = clipped(f"{scan.points[0].coupling}..{scan.points[-1].coupling}")
        values = f"{len(scan.points)} values of {scan.symbol} in {ends}{', see its note' * bool(scan.note)}"
        return f"V = {clipped(scan.exact.potential.text(6))}: {plural(self._count(), 'level')} at {values}"

    def document(self) -> Document:
        scan = self.result
        points = [
            {
                "coupling": str(point.coupling),
                "levels": [_level_document(level, self.digits) for level in point.levels],
            }
            for point in scan.points
        ]
        exact = [
            {
                "coupling": value_document(state.parameters[scan.symbol], self.digits),
                "energy": value_document(state.energy, self.digits),
                "nodes": state.nodes,
                "N": state.N,
                "L": state.L,
            }
            for state in scan.exact
        ]
        notes = plain_texts({"note": scan.note, "exact_note": scan.exact.note})
        return (
            potential_document(scan.exact)
            | notes
            | {"symbol": scan.symbol, "guarantee": scan.guarantee, "points": points, "exact": exact}
        )

    def rows(self) -> Rows:
        """One row for each level at each value, and then one for each exact state."""
        scan = self.result
        rows = [
            [_decimal(g, self.digits), g, *_cells(level)] for g, levels in scan.points for level in levels
        ]
        for state in scan.exact:
            g, E = state.parameters[scan.symbol], state.energy
            rows.append(
                [
                    g.decimal(self.digits),
                    g.exact,
                    E.decimal(self.digits),
                    E.exact,
                    state.nodes,
                    state.L,
                    "exact",
                    None,
                ]
            )
        symbol = f"{scan.symbol} value" if scan.symbol in _COLUMNS else scan.symbol
        return Table([symbol, f"{scan.symbol} exact", *_COLUMNS], list(map(text_cells, rows)))

    def report(self) -> Report:
        scan = self.result
        most, exact = self._count(), scan.exact
        rows = [
            [
                _decimal(g, self.digits),
                *(level.energy.decimal(self.digits) for level in levels),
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
            points += value_rows(str(number), [*state.parameters.values(), state.energy], rest, self.digits)
        summary = f"{plural(len(exact), 'exact point')} of the form {exact.searched}. {exact.note or ''}"
        report.append(exact.failure.reason if exact.failure else summary.strip())
        return report + [Table(["#", scan.symbol, "E", "nodes", *wave_cells(exact, 0), "N"], points)] * bool(
            points
        )

    def names(self) -> Collection[str]:
        return (self.result.exact.potential.variable, self.result.symbol)

    def remark(self) -> str | None:
        return self.result.note

    def array(self) -> Any:
        points, count = self.result.points, self._count()
        rows = (
            [g, *(level.energy for level in levels), *[nan] * (count - len(levels))] for g, levels in points
        )
        return number_array(chain.from_iterable(rows), len(points), count + 1)

    def draw(self, axes: Any) -> None:
        from magyari.output.plots.scans import draw_scan

        draw_scan(axes, self.result)

    def _count(self) -> int:
        """The most levels at one value."""
        return max(len(point.levels) for point in self.result.points)


class CriticalCouplingsView(View[CriticalCouplings]):
    """The couplings as a table, and drawn against the nodes of their levels."""

    def summary(self) -> str:
        found = self.result
        couplings = abridged(each.coupling.decimal(6) for each in found)
        return (
            f"V = {clipped(found.problem.potential.text(6))}: levels appear at {found.symbol} = {couplings}"
        )

    def document(self) -> Document:
        found = self.result
        listed = [
            {"coupling": _approximation_document(coupling, self.digits, self.digits), "nodes": nodes, "L": L}
            for coupling, nodes, L in found
        ]
        own = {"symbol": found.symbol, "guarantee": found.guarantee, "critical": listed}
        return potential_document(found.problem) | plain_texts({"note": found.note}) | own

    def rows(self) -> Rows:
        rows = [text_cells([coupling.decimal(self.digits), nodes, L]) for coupling, nodes, L in self.result]
        return Table(["coupling", "nodes", "L"], rows)

    def report(self) -> Report:
        found = self.result
        problem = found.problem
        if not found:
            return [potential_text(problem), f"No coupling was found at which a level appears. {found.note}"]
        rows = [
            [str(number), coupling.decimal(self.digits), str(nodes), *wave_cells(problem, L).values()]
            for number, (coupling, nodes, L) in enumerate(found, 1)
        ]
        summary = f"Levels appear at these values of `{found.symbol}`, in this order ({found.guarantee})."
        table = Table(["#", found.symbol, "nodes", *wave_cells(problem, 0)], rows)
        return [potential_text(problem), " ".join(filter(None, [summary, found.note])), table]

    def names(self) -> Collection[str]:
        return (self.result.problem.potential.variable, self.result.symbol)

    def remark(self) -> str | None:
        return self.result.note

    def array(self) -> Any:
        return number_array((each.coupling for each in self.result), len(self.result))

    def draw(self, axes: Any) -> None:
        from magyari.output.plots.scans import draw_critical

        draw_critical(axes, self.result)


def energies_text(levels: Iterable[BoundLevel | State]) -> str:
    """The first few energies, each exact or to six digits."""
    return abridged(level.energy.exact or level.energy.decimal(6) for level in levels)


def _decimal(number: fmpq, digits: int) -> str:
    return str(rounded(number, digits))

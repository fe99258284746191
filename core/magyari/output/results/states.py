"""The exact states of a potential."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import chain
from typing import Any

from magyari.output.documents import Document, sympy_text, value_document
from magyari.output.layout import (
    Formulas,
    Report,
    Table,
    clipped,
    left_out,
    plural,
    text_cells,
    value_rows,
)
from magyari.output.results.details import DetailedView, Details
from magyari.output.results.families import family_blocks, family_document
from magyari.output.results.levels import LevelsView, energies_text
from magyari.output.results.potentials import plain_texts, potential_document, potential_text, wave_cells
from magyari.output.views import Rows, number_array
from magyari.physics.levels.results import BoundLevel
from magyari.physics.states.results import State, States
from magyari.runtime.errors import InputError

_COLUMNS = ("E", "E exact", "wave_function", "nodes", "N", "L")


class StatesView(DetailedView[States]):
    """Exact states with their wave functions, then the families, then any other levels."""

    def summary(self) -> str:
        states = self.result
        energies = f", at E = {energies_text(states)}" if states.states and not states.symbols else ""
        found = f"{_counts(states)}{energies}" or "no exact state of the form searched"
        return (
            f"V = {clipped(states.potential.text(6))}: {found}{'' if states.complete else ', see its note'}"
        )

    def document(self) -> Document:
        states = self.result
        content = potential_document(states) | {"complete": states.complete, "guarantee": states.guarantee}
        content |= plain_texts({"searched": states.searched, "note": states.note, "reason": states.reason})
        if states.failure and (nearest := states.failure.nearest):
            couplings = [
                {"power": str(e), "value": value_document(c, self.digits)}
                for e, c in nearest.couplings.items()
            ]
            content["nearest"] = {"couplings": couplings, "N": nearest.N, "L": nearest.L}
        if states.rounded:
            content["rounded"] = [
                {"typed": t, "value": value_document(v, self.digits)} for t, v in states.rounded.items()
            ]
        content["states"] = [_state_document(state, states, self.digits, self.details) for state in states]
        if states.symbols:
            content |= {
                "symbols": list(states.symbols),
                "families": list(map(family_document, states.families)),
            }
        if states.levels is not None:
            content["levels"] = LevelsView(states.levels, self.digits).document()["levels"]
            content |= plain_texts({"levels_note": states.levels.note})
        return content

    def rows(self) -> Rows:
        """A family has its formulas in the columns of exact values. Levels that are not exact have no N."""
        states = self.result
        records: list[dict[str, object]] = []
        for state in states:
            psi = sympy_text(self.details.wave_function(state, self.digits))
            records.append({"wave_function": psi, "nodes": state.nodes, "N": state.N, "L": state.L})
            for name, value in {"E": state.energy, **state.parameters}.items():
                records[-1] |= {_column(name): value.decimal(self.digits), f"{name} exact": value.exact}
            records[-1] |= (
                {"rounded potential": sympy_text(state.potential.text(self.digits))} if states.rounded else {}
            )
            records[-1] |= self.details.cells(state, self.digits, states.potential.variable)
        for family in map(family_document, states.families):
            records.append({key: family[key] for key in ("wave_function", "N", "L")})
            records[-1] |= {f"{name} exact": text for name, text in family["values"].items()}
            records[-1]["equations"] = "; ".join(f"{each} = 0" for each in family["equations"])
            records[-1]["provided"] = "; ".join(family["provided"])
        for level in _other_levels(states):
            records.append(
                {
                    "E": level.energy.decimal(self.digits),
                    "nodes": level.nodes,
                    "L": level.L,
                    "method": level.method,
                }
            )
        symbols = [column for name in states.symbols for column in (_column(name), f"{name} exact")]
        headers = list(dict.fromkeys([*_COLUMNS, *symbols, *(key for record in records for key in record)]))
        return Table(headers, [text_cells(map(record.get, headers)) for record in records])

    def report(self) -> Report:
        states = self.result
        report: Report = [potential_text(states)]
        if states.rounded:
            exact = (
                f"`{v.approximation(max(self.digits, len(t) + 3))}` for `{t}`"
                for t, v in states.rounded.items()
            )
            report += [
                f"As typed it has no state of this form, but it looks rounded, with {' and '.join(exact)}:",
                Formulas([f"V = {states[0].potential.text(self.digits)}"]),
            ]
        report.append(states.failure.reason if states.failure else _summary(states))
        if states.states:
            shown = states.states[: self.most]
            lines = [
                f"psi_{n} = {self.details.wave_function(state, self.digits)}"
                for n, state in enumerate(shown, 1)
            ]
            report += [_table(states, shown, self.digits), Formulas(lines), *left_out(len(states), self.most)]
            report += self.details.report(shown, self.digits, states.potential.variable, "z")
        report += [block for family in states.families for block in family_blocks(family, states)]
        adds_levels = states.levels is not None and (_other_levels(states) or states.levels.note)
        return report + (LevelsView(states.levels, self.digits, self.most).blocks() if adds_levels else [])

    def names(self) -> Collection[str]:
        return (self.result.potential.variable, *self.result.symbols)

    def remark(self) -> str | None:
        return self.result.reason or self.result.note

    def array(self) -> Any:
        states = self.result
        if states.families:
            raise InputError(
                "families of states are formulas and have no array: give the free symbols values"
            )
        if not states.symbols:
            return number_array((state.energy for state in states), len(states))
        rows = ([*(state.parameters[name] for name in states.symbols), state.energy] for state in states)
        return number_array(chain.from_iterable(rows), len(states), len(states.symbols) + 1)

    def draw(self, axes: Any) -> None:
        from magyari.output.plots.wells import draw_states

        draw_states(axes, self.result)

    def figure(self) -> Any:
        from magyari.output.plots.wells import states_figure
        from magyari.output.plots.zeros import zeros_figure

        return (zeros_figure if self.details.zeros else states_figure)(self.result)


def _state_document(state: State, states: States, digits: int, details: Details) -> Document:
    content = {
        "energy": value_document(state.energy, digits),
        "wave_function": sympy_text(details.wave_function(state, digits)),
        "nodes": state.nodes,
        "N": state.N,
        "L": state.L,
        "parameters": {name: value_document(value, digits) for name, value in state.parameters.items()},
    }
    if states.rounded:
        content |= {"rounded": True, "potential": sympy_text(state.potential.text(digits))}
    return content | details.document(state, digits)


def _column(name: str) -> str:
    return f"{name} value" if name in _COLUMNS[1:] else name


def _other_levels(states: States) -> list[BoundLevel]:
    return [level for level in states.levels or () if not level.exact]


def _counts(states: States) -> str:
    families = len(states.families)
    counts = [plural(len(states), "exact state")] * bool(states.states)
    counts += [f"{families} {'family' if families == 1 else 'families'} of exact states"] * bool(families)
    return " and ".join(counts)


def _summary(states: States) -> str:
    doubt = "" if states.proved else " (probable)"
    ending = states.note or "No other state is of this form."
    return f"{_counts(states)}{doubt} of the form {states.searched}. {ending}"


def _table(states: States, shown: Sequence[State], digits: int) -> Table:
    rows = []
    for number, state in enumerate(shown, 1):
        rest = [str(state.nodes), *wave_cells(states, state.L).values(), str(state.N)]
        rows += value_rows(str(number), [*state.parameters.values(), state.energy], rest, digits)
    return Table(["#", *states.symbols, "E", "nodes", *wave_cells(states, 0), "N"], rows)

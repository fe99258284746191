"""The exact states of a potential."""

from __future__ import annotations

from magyari.output.documents import (
    Document,
    document,
    sympy_text,
    value_document,
)
from magyari.output.layout import (
    Formulas,
    Report,
    Table,
    plural,
    text_cells,
    value_rows,
)
from magyari.output.results.models import (
    convention_text,
)
from magyari.physics.states import States
from magyari.runtime.settings import DEFAULT_DIGITS


def states_document(states: States, digits: int) -> Document:
    content = document(
        states.record.plugins,
        potential=sympy_text(states.potential.text()),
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
            "wave_function": sympy_text(state.wave_function.text(digits)),
            "nodes": state.nodes,
            "N": state.N,
            "L": state.L,
        }
        for state in states
    ]
    return content


def states_rows(states: States, digits: int) -> Table:
    rows = []
    for state in states_document(states, digits)["states"]:
        energy = state.pop("energy")
        rows.append(text_cells([energy["decimal"], energy["exact"], *state.values()]))
    return Table(["E", "E exact", "wave_function", "nodes", "N", "L"], rows)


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
        text = convention_text(states.dimension, wave.L or 0, x)
    elif wave.domain == "radial":
        text = (
            convention_text(1, 1, x)
            + f" It is singular at 0, so it is solved for `{x} > 0` with `psi(0) = 0`."
        )
    else:
        parities = "both parities" if others else f"{wave.domain} states"
        text = convention_text(1, 0, x) + (f" Searched: {parities}." if wave.domain != "line" else "")
    return text + " At 0, psi is the more regular solution." * any(e == -2 for e in states.potential.terms)

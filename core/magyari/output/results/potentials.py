"""What the results for a potential say about it."""

from __future__ import annotations

from collections.abc import Mapping

from magyari.output.documents import Document, document, sympy_text
from magyari.output.results.models import convention_text
from magyari.physics.potentials.formulas import tree_text
from magyari.physics.states.results import States


def potential_document(states: States) -> Document:
    return document(
        states.record.plugins,
        potential=sympy_text(states.potential.text()),
        variable=states.potential.variable,
        dimension=str(states.dimension),
        kinetic=str(states.kinetic),
        convention=_convention(states).replace("`", ""),
    )


def potential_text(states: States) -> str:
    return f"`V = {states.potential.text()}`. {_convention(states)}"


def plain_texts(texts: Mapping[str, str | None]) -> Document:
    """The texts that are there, without the marks of their formulas."""
    return {key: text.replace("`", "") for key, text in texts.items() if text}


def wave_cells(states: States, L: int | None) -> dict[str, str]:
    """The parity or the angular momentum, where it tells rows apart."""
    if states.waves[0].domain in ("even", "odd"):
        return {"parity": "odd" if L else "even"}
    return {"L": str(L)} if len(states.waves) > 1 else {}


def _convention(states: States) -> str:
    x, (wave, *others) = states.potential.variable, states.waves
    question = states.question
    domain = question.domain.text(x) if question and question.domain else None
    text = convention_text(states.dimension, None if others else wave.L or 0, x, states.kinetic)
    if question and question.coefficients:
        p, w = map(tree_text, question.coefficients)
        text = f"The equation is `-(p*psi')' + V*psi = E*w*psi` on the line, with `p = {p}` and `w = {w}`."
    if domain:
        text = f"{text.replace(' on the line', '')} It is solved {domain}."
    if question and question.is_dimension_assumed:
        text += f" The dimension is taken to be {states.dimension}, as the variable is `{x}`."
    if wave.domain in ("even", "odd"):
        text += f" Searched: {'both parities' if others else f'{wave.domain} states'}."
    elif wave.domain == "radial" and states.dimension == 1 and not domain:
        text += f" It is singular at 0, so it is solved for `{x} > 0` with `psi(0) = 0`."
    return " ".join([text, *states.remarks])

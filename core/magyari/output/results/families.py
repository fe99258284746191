"""Families of exact states: formulas in the couplings that stay free."""

from __future__ import annotations

from collections.abc import Sequence

from magyari.output.documents import Document, sympy_text, sympy_texts
from magyari.output.layout import Formulas
from magyari.output.results.chains import chain_conditions, chain_lines, chains_document
from magyari.physics.states.results import StateFamily, States


def family_document(family: StateFamily) -> Document:
    return {
        "N": family.N,
        "L": family.L,
        "values": sympy_texts(dict(family.values)),
        "equations": list(map(sympy_text, family.equations)),
        "formulas": [sympy_texts(dict(each)) for each in family.formulas],
        "constraint": family.constraint and sympy_text(family.constraint),
        "provided": list(map(sympy_text, family.provided)),
        "chains": chains_document(family.chains),
        "wave_function": sympy_text(family.wave_function),
    }


def family_blocks(family: StateFamily, states: States) -> list[Formulas]:
    """One for each chain. A family without chains shows its equations as they are."""
    wave = f", `L = {family.L}`" if states.dimension != 1 else ""
    if states.waves[0].domain in ("even", "odd"):
        wave = ", odd" if family.L else ", even"

    def block(lines: list[str], conditions: Sequence[str]) -> Formulas:
        provided = f", provided {', '.join(f'`{each}`' for each in conditions)}" if conditions else ""
        return Formulas([*lines, f"psi = {family.wave_function}"], f"`N = {family.N}`{wave}{provided}:")

    if family.chains is not None:
        return [block(chain_lines(chain), chain_conditions(chain)) for chain in family.chains]
    lines = [f"{name} = {text}" for name, text in family.values.items()]
    lines += [f"{equation} = 0" for equation in (*filter(None, [family.constraint]), *family.equations)]
    return [block(lines, family.provided)]

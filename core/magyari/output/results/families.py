"""Families of exact states: formulas in the couplings that stay free."""

from __future__ import annotations

from magyari.output.documents import Document, sympy_text, sympy_texts
from magyari.output.layout import Formulas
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
        "wave_function": sympy_text(family.wave_function),
    }


def family_block(family: StateFamily, states: States) -> Formulas:
    wave = f", `L = {family.L}`" if states.dimension != 1 else ""
    if states.waves[0].domain in ("even", "odd"):
        wave = ", odd" if family.L else ", even"
    provided = f", provided {', '.join(f'`{each}`' for each in family.provided)}" if family.provided else ""
    lines = [f"{name} = {text}" for name, text in family.values.items()]
    lines += [f"{equation} = 0" for equation in (*filter(None, [family.constraint]), *family.equations)]
    for name in family.formulas[0] if family.formulas else ():
        lines.append(f"{name} = {', '.join(each[name] for each in family.formulas)}")
    return Formulas([*lines, f"psi = {family.wave_function}"], f"`N = {family.N}`{wave}{provided}:")

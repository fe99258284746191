"""What the results of an oscillator say about it."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq

from magyari.models.oscillator import Model
from magyari.output.documents import (
    Document,
)
from magyari.output.layout import (
    Formulas,
    Report,
    plural,
)
from magyari.physics.oscillators.scaling import fixed_coupling_texts


def model_document(oscillator: Model) -> Document:
    return {
        "q": oscillator.q,
        "N": oscillator.N,
        "dimension": None if oscillator.dimension is None else str(oscillator.dimension),
        "alpha": None if oscillator.alpha is None else list(map(str, oscillator.alpha)),
        "L": oscillator.L,
    } | ({} if oscillator.kinetic == 1 else {"kinetic": str(oscillator.kinetic)})


def model_text(description: str) -> str:
    """Marks each `name = value` of a model's description as a formula."""
    head, _, alphas = description.partition(", alpha = ")
    parts = [*head.split(", "), *[f"alpha = {alphas}"] * bool(alphas)]
    return ", ".join(f"`{part}`" if "=" in part else part for part in parts)


def convention_text(
    dimension: fmpq | int | None, L: int | None = 0, x: str = "r", kinetic: fmpq | int = 1
) -> str:
    units = {"1": "units with `hbar = 2*m = 1`", "1/2": "units with `hbar = m = 1`"}
    ending = f"({units.get(str(kinetic), f'units with `hbar^2/(2*m) = {kinetic}`')})."
    K = "" if kinetic == 1 else f"{kinetic}*"
    if dimension == 1:
        return f"The equation is `-{K}psi'' + V*psi = E*psi` on the line {ending}"
    value = "" if dimension is None or L is None else f" = {L + (dimension - 3) / 2}"
    equation = f"-{K}psi'' + ({K}l*(l + 1)/{x}^2 + V)*psi = E*psi"
    return f"The equation is `{equation}` with `l = L + (D - 3)/2{value}` {ending}"


def nodes_text(count: int | None) -> str:
    return "not real" if count is None else plural(count, "node")


def fixed_couplings_report(oscillator: Model, alpha: Sequence[fmpq]) -> Report:
    fixed = fixed_coupling_texts(alpha, oscillator.N, oscillator.L, oscillator.kinetic)
    terms = [f"g{k}*r^{2 * k + 2}" for k in range(2 * oscillator.q + 1)]
    potential = " + ".join(terms if len(terms) < 6 else [*terms[:2], "...", terms[-1]])
    return [
        f"The potential is `V = {potential}`. These couplings are exact, and the same for all solutions:",
        Formulas([f"{name} = {text}" for name, text in fixed.items()]),
    ]

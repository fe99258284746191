"""Results as the JSON documents that docs/json.md describes."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from magyari.algebra.basis import Basis
    from magyari.numbers.value import Value
    from magyari.solutions import Solution, Solutions

SCHEMA = 1
Document: TypeAlias = dict[str, Any]


def document(plugins: Mapping[str, str], /, **content: Any) -> Document:
    return {"schema": SCHEMA, "plugins": dict(plugins), **content}


def as_json(content: Document) -> str:
    """One top-level key on a line, and one item of a list on a line."""

    encode = json.JSONEncoder(check_circular=False).encode

    def block(value: Any) -> str:
        if isinstance(value, list) and value and (isinstance(value[0], dict) or len(value) > 20):
            return "[\n  " + ",\n  ".join(map(encode, value)) + "\n ]"
        return encode(value)

    return "{\n" + ",\n".join(f" {json.dumps(key)}: {block(value)}" for key, value in content.items()) + "\n}"


def value_document(value: Value, digits: int, interval_digits: int = 1) -> Document:
    content: Document = {"decimal": value.decimal(digits), "exact": value.exact}
    if value.rational is not None:
        return content
    bounded = max(digits, interval_digits)
    real = [str(bound) for bound in value.interval(bounded)]
    if value.is_real:
        return content | {"interval": real}
    imaginary = [str(bound) for bound in value.interval(bounded, "imag")]
    return content | {"imaginary": value.imaginary(digits), "box": {"real": real, "imaginary": imaginary}}


def solution_document(solution: Solution, digits: int, interval_digits: int = 1) -> Document:
    values = {name: value_document(value, digits, interval_digits) for name, value in solution.values.items()}
    content = {"values": values, "multiplicity": solution.multiplicity, "real": solution.real}
    return content if solution.occupation is None else content | {"occupation": list(solution.occupation)}


def solutions_document(solutions: Solutions, digits: int) -> Document:
    return document(
        solutions.record.plugins,
        variables=list(solutions.variables),
        solution_dimension=solutions.dimension,
        **({"free_variables": list(solutions.free_variables)} if solutions.dimension > 0 else {}),
        degree=solutions.degree,
        distinct=solutions.distinct,
        guarantee=solutions.guarantee,
        solutions=[solution_document(s, digits, solutions.separating_digits) for s in solutions.solutions],
    )


def solution_rows(solutions: Solutions, digits: int) -> tuple[list[str], list[list[object]]]:
    """For CSV. Imaginary parts get columns of their own if there are any."""
    if solutions.dimension > 0:
        return ["solution_dimension", "free_variables"], [
            [solutions.dimension, " ".join(solutions.free_variables)]
        ]
    parts = ["", " imaginary", " exact"] if not all(s.real for s in solutions) else ["", " exact"]

    def cells(value: Value) -> list[object]:
        return [value.decimal(digits), *[value.imaginary(digits)] * (len(parts) == 3), value.exact]

    headers = [name + part for name in solutions.variables for part in parts]
    rows = [[*(cell for v in s.values.values() for cell in cells(v)), s.multiplicity] for s in solutions]
    return [*headers, "multiplicity"], rows


def basis_document(basis: Basis) -> Document:
    series = basis.hilbert_series
    return document(
        basis.record.plugins,
        variables=list(basis.variables),
        order=basis.ring.order,
        modulus=basis.ring.modulus,
        involutive=basis.involutive,
        basis=basis.texts(),
        **({"multiplicative": basis.multiplicative_variables} if basis.involutive else {}),
        solution_dimension=series.dimension,
        hilbert_series=series.text(),
        hilbert_polynomial=series.polynomial_text(),
        statistics=basis.record.statistics,
        guarantee=basis.guarantee,
    )


def basis_rows(basis: Basis) -> tuple[list[str], list[list[object]]]:
    if basis.involutive:
        pairs = zip(basis.texts(), basis.multiplicative_variables)
        return ["polynomial", "multiplicative"], [[text, " ".join(names)] for text, names in pairs]
    return ["polynomial"], [[text] for text in basis.texts()]

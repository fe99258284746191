"""Results as the JSON documents that docs/json.md describes."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from magyari.numbers.value import Value
    from magyari.solutions import Solution, Solutions

SCHEMA = 1
Document: TypeAlias = dict[str, Any]


def document(plugins: Mapping[str, str], /, **content: Any) -> Document:
    return {"schema": SCHEMA, "plugins": dict(plugins), **content}


def as_json(content: Document) -> str:
    """One top-level key on a line, and one item of a list on a line."""

    def block(value: Any) -> str:
        if isinstance(value, list) and value and (isinstance(value[0], dict) or len(value) > 20):
            return "[\n  " + ",\n  ".join(map(json.dumps, value)) + "\n ]"
        return json.dumps(value)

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

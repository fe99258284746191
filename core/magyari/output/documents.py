"""What the JSON documents of docs/json.md share."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from flint import fmpz

from magyari.numbers.value import Value

SCHEMA = 1
Document: TypeAlias = dict[str, Any]


def document(plugins: Mapping[str, str], /, **content: Any) -> Document:
    return {"schema": SCHEMA, "plugins": dict(plugins), **content}


def as_json(content: Document) -> str:
    """One top-level key on a line, and one item of a list on a line."""
    import json

    encode = json.JSONEncoder(check_circular=False).encode

    def block(value: Any) -> str:
        if isinstance(value, list) and value and (isinstance(value[0], dict) or len(value) > 20):
            return "[\n  " + ",\n  ".join(map(encode, value)) + "\n ]"
        return encode(value)

    return "{\n" + ",\n".join(f" {json.dumps(key)}: {block(value)}" for key, value in content.items()) + "\n}"


def modulus_entry(modulus: int | None) -> int | str | None:
    """A number while every reader of JSON holds it exactly, and a string beyond."""
    return str(fmpz(modulus)) if modulus and modulus >= 2**53 else modulus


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


def value_documents(values: Sequence[Value], digits: int) -> list[Document]:
    return [value_document(value, digits) for value in values]


def sympy_texts(formulas: dict[str, str]) -> dict[str, str]:
    return {name: sympy_text(formula) for name, formula in formulas.items()}


def sympy_text(formula: str) -> str:
    return formula.replace("^", "**")

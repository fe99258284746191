"""Reads systems and writes them. Also all that a format plugin needs: the one parser and its syntax trees."""

from typing import TYPE_CHECKING

from magyari.runtime.lazy import lazy_exports
from magyari.syntax import limits
from magyari.syntax.draft import Draft, Usage
from magyari.syntax.functions import PI, applied, function_named, not_algebraic
from magyari.syntax.parser import Parser
from magyari.syntax.renaming import with_stand_ins
from magyari.syntax.scanner import DECIMAL, NAME, WORD, Dialect
from magyari.syntax.source import Place, Source, excerpt
from magyari.syntax.text import read_equations
from magyari.syntax.tree import (
    DEGREE,
    EULER,
    IMAGINARY_UNIT,
    Absolute,
    Call,
    NamedConstant,
    Node,
    Power,
    Product,
    Reciprocal,
    Relations,
    Shared,
    Sum,
    Variable,
    comparison,
    difference,
)

if TYPE_CHECKING:
    from magyari.inputs.objects import as_system
    from magyari.inputs.reading import read_file, read_text
    from magyari.output.export import write_system
    from magyari.syntax.definitions import ScriptParser
    from magyari.syntax.expressions import parse_laurent, parse_number

# The built-in formats that `write_system` writes.
FORMATS = ("text", "msolve", "singular", "phcpack", "maple", "mathematica")

__all__ = [
    "DECIMAL",
    "DEGREE",
    "EULER",
    "FORMATS",
    "IMAGINARY_UNIT",
    "NAME",
    "PI",
    "WORD",
    "Absolute",
    "Call",
    "Dialect",
    "Draft",
    "NamedConstant",
    "Node",
    "Parser",
    "Place",
    "Power",
    "Product",
    "Reciprocal",
    "Relations",
    "ScriptParser",
    "Shared",
    "Source",
    "Sum",
    "Usage",
    "Variable",
    "applied",
    "as_system",
    "comparison",
    "difference",
    "excerpt",
    "function_named",
    "limits",
    "not_algebraic",
    "parse_laurent",
    "parse_number",
    "read_equations",
    "read_file",
    "read_text",
    "with_stand_ins",
    "write_system",
]

__getattr__ = lazy_exports(
    __name__,
    {
        "magyari.inputs.objects": "as_system",
        "magyari.inputs.reading": "read_file read_text",
        "magyari.output.export": "write_system",
        "magyari.syntax.definitions": "ScriptParser",
        "magyari.syntax.expressions": "parse_laurent parse_number",
    },
)

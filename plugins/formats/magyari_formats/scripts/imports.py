"""Python's `from ... import ...`, which gives names a meaning."""

import re

from magyari.formats import EULER, Place, Usage, excerpt, function_named
from magyari_formats.scripts.languages import PRINTING, PYTHON, QUERIES
from magyari_formats.scripts.scope import Scope
from magyari_formats.scripts.values import Item

_IMPORT = re.compile(r"from ++([\w.]++) ++import\b[\s(]*+([\w\s,]++|\*)[\s)]*+")
_NUMERICAL = ("math", "cmath", "mpmath", "numpy", "pylab", "scipy")
_WITHOUT_NUMBERS = ("sympy", "sage", "itertools", "functools", "fractions", "time", "matplotlib", "IPython")
_SAME_EVERYWHERE = PRINTING | QUERIES | {"sqrt", "array"}


def read_import(scope: Scope, text: str, place: Place) -> bool:
    """Whether the statement is such an import."""
    found = _IMPORT.fullmatch(text)
    if not found or scope.language not in PYTHON:
        return False
    module, package = found[1], found[1].partition(".")[0]
    entries = [entry.split() for entry in found[2].split(",") if entry.strip()]
    if found[2] == "*":
        if module == "sympy.abc":  # its other letters mean what undeclared names do
            entries = [[name] for name in ("E", "I", "pi", *scope.values) if len(name) == 1 or name == "pi"]
        elif module in _NUMERICAL:
            entries = [["e"], ["tau"]] if module.endswith("math") else [["e"]]
        elif package in _WITHOUT_NUMBERS:
            entries = [[name] for name in ("E", "I", "pi") if module == "sympy"]
        else:
            raise place.error(f"{excerpt(module)} may define any name, and is not read; paste its lines")
    for original, *alias in entries:
        name = alias[-1] if alias else original
        if module == "sympy.abc":
            scope.values[name] = scope.symbol(original, place)
        elif not alias and (package in ("sympy", "sage") or name in _SAME_EVERYWHERE):
            scope.values.pop(name, None)
        elif package in _NUMERICAL and original == "e":
            scope.values[name] = Item(EULER, place, Usage())
        elif package in _NUMERICAL and not alias and (name == "pi" or function_named(name)):
            scope.values.pop(name, None)
        else:
            scope.values[name] = place.error(
                f"{excerpt(name)} comes from {excerpt(module)}, and is not read; write out what it gives"
            )
    return True

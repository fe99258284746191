"""SymPy's `Or` and `Not` as alternatives, each of which is a plain list of equations and inequalities."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from math import prod
from typing import Any

import sympy

from magyari.runtime.errors import InputError, LimitError

MAX_ALTERNATIVES = 256


def alternatives(statements: Sequence[Any]) -> tuple[list[list[Any]], bool]:
    """The alternatives, which all have the same symbols, and whether an inequality occurs in any."""
    logical = [each for each in statements if isinstance(each, sympy.logic.boolalg.BooleanFunction)]
    symbols = sorted(sympy.Tuple(*logical).free_symbols, key=str)
    zero = sympy.Mul(0, *symbols, evaluate=False) if symbols else 0
    cases = _all_of(
        [_cases(each.to_nnf(False)) if _is_among(each, logical) else [[each]] for each in statements]
    )
    relations = sympy.Tuple(*logical).atoms(sympy.Rel)
    return [[*case, *[zero] * (len(cases) > 1)] for case in cases], any(
        each.rel_op not in ("==", "!=") for each in relations
    )


def _is_among(item: object, items: Sequence[object]) -> bool:
    return any(item is each for each in items)


def _cases(formula: Any) -> list[list[Any]]:
    if isinstance(formula, sympy.Or):
        for name in (part for part in formula.args if part.is_symbol):
            raise InputError(f"the alternative {name} is no equation or inequality; write Eq({name}, 0)")
        return [case for part in formula.args for case in _cases(part)]
    return _all_of(list(map(_cases, formula.args))) if isinstance(formula, sympy.And) else [[formula]]


def _all_of(parts: list[list[list[Any]]]) -> list[list[Any]]:
    if prod(map(len, parts)) > MAX_ALTERNATIVES:
        raise LimitError(f"there are more than {MAX_ALTERNATIVES} alternatives; solve some of them apart")
    return [[item for case in choice for item in case] for choice in product(*parts)]

"""What the SymPy symbols of an equation assume of themselves. Each assumption is honoured, or refused by name."""

from __future__ import annotations

from collections.abc import Iterable

from magyari.runtime.errors import InputError

# Each says that a symbol is real, and the weaker come before the stronger.
_CONDITIONS = {
    "real": "",
    "nonzero": "!=",
    "nonnegative": ">=",
    "nonpositive": "<=",
    "positive": ">",
    "negative": "<",
    "zero": "=",
}


def assumed_conditions(names: Iterable[str], *, is_complex: bool = False) -> list[str]:
    """For names that may stand for symbols. Unless their values may be complex, to be real says nothing."""
    conditions = []
    for name in names:
        if len(facts := getattr(getattr(name, "symbol", None), "assumptions0", {})) < 2:
            continue
        from sympy import Symbol

        implied = {kind: Symbol("x", **{kind: True}).assumptions0.items() for kind in _CONDITIONS}
        kind = next((kind for kind in implied if facts.items() <= implied[kind]), None)
        if is_complex and facts.items() <= Symbol("x", complex=True).assumptions0.items():
            continue
        if kind is None or (is_complex and (kind in ("real", "nonzero") or not facts.get("real"))):
            said = name.symbol._assumptions_orig.items()  # type: ignore[attr-defined]
            words = [f"{'not ' * (not holds)}{word}" for word, holds in said if word != "commutative"]
            raise InputError(
                f"{name} is assumed to be {' and '.join(words)}, which cannot be honoured here; "
                "use a symbol that assumes a sign or nothing, and filter the answer"
            )
        conditions += [f"{name} {_CONDITIONS[kind]} 0"] * (kind != "real")
    return conditions

"""What SymPy symbols assume of themselves. Each assumption is honoured, or refused by name."""

from __future__ import annotations

from collections.abc import Iterable

from magyari.runtime.errors import InputError

# The weaker come before the stronger.
_SIGNS = {"nonzero": "!=", "nonnegative": ">=", "nonpositive": "<=", "positive": ">", "negative": "<"}


def assumed_conditions(names: Iterable[str]) -> list[str]:
    """For the real symbols that these names may stand for."""
    conditions = []
    for name in filter(assumes_more_than_real, names):
        facts = _facts(name)
        signs = ["="] * (("zero", True) in facts) + [
            _SIGNS[kind] for kind in _SIGNS if facts <= _implied(kind)
        ]
        if not signs:
            said = facts & name.symbol._assumptions_orig.items()  # type: ignore[attr-defined]
            words = " and ".join(f"{'not ' * (not holds)}{word}" for word, holds in sorted(said))
            raise InputError(
                f"{name} is assumed to be {words}, which is not honoured; "
                "use a symbol that assumes a sign or nothing, and filter the states"
            )
        conditions.append(f"{name} {signs[0]} 0")
    return conditions


def assumes_more_than_real(name: str) -> bool:
    return bool((facts := _facts(name)) and not facts <= _implied("real"))


def _facts(name: str) -> set[tuple[str, bool]]:
    return {*getattr(getattr(name, "symbol", None), "assumptions0", {}).items()} - {("commutative", True)}


def _implied(kind: str) -> set[tuple[str, bool]]:
    from sympy import Symbol

    return {*Symbol("x", **{kind: True}).assumptions0.items()}

"""What SymPy's symbols assume of themselves, as comparisons."""

from typing import Any

from flint import fmpq

from magyari.inputs.reading import Reading
from magyari.syntax.source import excerpt
from magyari.syntax.tree import Relations, Variable, comparison

_SIGNS = {"positive": ">", "negative": "<", "nonnegative": ">=", "nonpositive": "<="}
_NOT_TAKEN = ("prime", "composite", "even", "odd", "imaginary", "irrational", "transcendental", "noninteger")


def honour_assumptions(reading: Reading) -> None:
    for name, (symbol, place) in _assuming(reading).items():
        assumed = symbol.assumptions0
        for kind in filter(assumed.get, _NOT_TAKEN):
            raise place.error(f"{excerpt(name)} is assumed to be {kind}; filter the solutions for that")
        signs = [sign for kind, sign in _SIGNS.items() if assumed.get(kind)][:1]
        signs += ["!="] * bool(assumed.get("nonzero") and not signs)
        nodes = [comparison(Variable(name), sign, fmpq(0)) for sign in signs]
        kind = next(filter(assumed.get, ("integer", "rational", "real")), None)
        nodes += [Relations([(Variable(name), kind)])] if kind else []
        reading.draft.equations += [(node, place) for node in nodes]


def note_ignored_assumptions(reading: Reading, complex: bool) -> None:
    """That a symbol is real changes nothing unless the other solutions are listed too."""
    kinds = (*_SIGNS, "nonzero", *_NOT_TAKEN, "integer", "rational", *["real"] * complex)
    for name, (symbol, place) in _assuming(reading).items():
        if (kind := next(filter(symbol.assumptions0.get, kinds), None)) and name in (
            reading.chosen or [name]
        ):
            remark = f"that {excerpt(name)} is {kind} is ignored, as are all assumptions on symbols"
            reading.draft.assume(place, f"{remark}; assumptions=True honours them")
            return


def _assuming(reading: Reading) -> dict[str, tuple[Any, Any]]:
    return {name: pair for name, pair in reading.symbols.items() if hasattr(pair[0], "assumptions0")}

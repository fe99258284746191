"""Names that can be read, but whose author probably meant something else."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from magyari.syntax.source import Place

_PIECE = r"[^\W\d_](?:_?[0-9]+|[₀-₉]+)?"
_LABEL = r"(?i)(?:[efghpq]|eqn?|equation|poly|expr|func?)_?[0-9]*"
_WORDS = {"mu", "nu", "pi", "xi", "eta", "rho", "tau", "phi", "chi", "psi", "eps", "lam", "sig", "del"}


def likely_products(names: Mapping[str, Place]) -> dict[str, str]:
    """Names such as xy and x_1x_2, each with the product that it spells."""
    spelled = {name: pieces for name in names if len(name) > 1 and len(pieces := _pieces(name)) > 1}
    if not spelled:
        return {}
    uses = Counter(piece for pieces in spelled.values() for piece in set(pieces))

    def is_likely(name: str, pieces: list[str]) -> bool:
        if sum(len(piece) > 1 for piece in pieces) > 1:
            return True
        # Who writes * for products and capitals in names means OH and Ka.
        if not name.islower() and "*" in names[name].source.text:
            return False
        strangers = [piece for piece in pieces if piece not in names]
        if len(pieces) > 3:
            return len(strangers) <= 1 or set(pieces) <= set("wxyz")
        return len(strangers) < len(pieces) or set(pieces) <= set("wxyz") or all(uses[p] > 1 for p in pieces)

    return {name: "*".join(pieces) for name, pieces in spelled.items() if is_likely(name, pieces)}


def likely_labels(lone: Sequence[str], unknowns: int, equations: int) -> list[str]:
    """The names that occur once, alone before "=", and leave the system short of equations."""
    if unknowns <= equations:
        return []
    if len(lone) == equations >= unknowns - equations > 1:
        return list(lone)
    return [name for name in lone if re.fullmatch(_LABEL, name)]


def likely_number(name: str, has_functions: bool) -> str | None:
    """How to get the number that a name may be meant as, if there is one."""
    if name in ("e", "E") and has_functions:
        return "for Euler's number write exp(1)"
    if name in ("I", "i"):
        return f"for the imaginary unit add --imaginary-unit {name}"
    if root := re.fullmatch("sqrt([0-9]+)", name):
        return f"for the root write sqrt({root[1]})"
    return None


def likely_glued(name: str) -> str | None:
    """What a name such as sinx or πr spells, where a bracket or a * was left out."""
    if len(name) < 2:
        return None
    if call := re.fullmatch(r"((?:sin|cos|tan)h?+|ln|log)([0-9]*+)([xyzt\u03b1-\u03c9]|theta|phi)", name):
        return f"{call[1]}({call[2]}{'*' * bool(call[2])}{call[3]})"
    product = re.fullmatch("(pi(?=[rxt])|π)([A-Za-z])", name)
    return f"{product[1]}*{product[2]}" if product else None


def _pieces(name: str) -> list[str]:
    is_word = name.lower().rstrip("0123456789_") in _WORDS or re.fullmatch(_LABEL, name)
    return re.findall(_PIECE, name) if re.fullmatch(f"(?:{_PIECE})+", name) and not is_word else []

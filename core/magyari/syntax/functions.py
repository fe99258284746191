"""The one table of functions, their spellings, and what to say of those that are not read."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from flint import fmpq

from magyari.syntax.source import Place
from magyari.syntax.tree import (
    DEGREE,
    MINUS_ONE,
    ONE,
    Call,
    NamedConstant,
    Node,
    Power,
    Product,
    Reciprocal,
    Shared,
    Sum,
    Variable,
    parts_of,
)

CIRCULAR = ("cos", "sin", "tan", "cot", "sec", "csc")
HYPERBOLIC = ("cosh", "sinh", "tanh", "coth", "sech", "csch")
INVERSE = ("asin", "acos", "atan", "acot", "asec", "acsc", "asinh", "acosh", "atanh")
JACOBI = ("sn", "cn", "dn")
SPELLINGS_OF_PI = ("pi", "π", "Pi", "PI")

# Why pi is refused by a format that lists it among its `constants`, to follow "pi is".
PI = "not read in this format; write an approximation, such as 3.14159265358979, or name it in --parameters"


class Signature(NamedTuple):
    """How a function is written, and the least and the most arguments that it takes."""

    arguments: str = "x"
    least: int = 1
    most: int = 1
    is_elementary: bool = True  # only a potential may hold the others


# What a `Call` may hold.
FUNCTIONS = {
    **dict.fromkeys((*CIRCULAR, *HYPERBOLIC, "exp", "log", *INVERSE), Signature()),
    "atan2": Signature("y, x", 2, 2),
    **dict.fromkeys(("erf", "erfc", "LambertW", "sign"), Signature(is_elementary=False)),
    **dict.fromkeys(JACOBI, Signature("u, m", 2, 2, is_elementary=False)),
    **dict.fromkeys(("Min", "Max"), Signature("a, b", 2, 100, is_elementary=False)),
    "Heaviside": Signature("x", 1, 2, is_elementary=False),
    "Piecewise": Signature("(value, condition), ...", 1, 100, is_elementary=False),
}
# Functions of one argument that are written in terms of those.
_DERIVED: dict[str, Callable[[Node, int], Node]] = {
    "log1p": lambda x, at: Call("log", Sum([ONE, x], at), at),
    "expm1": lambda x, at: Sum([Call("exp", x, at), MINUS_ONE], at),
    "exp2": lambda x, at: Power(fmpq(2), x, at),
    "exp10": lambda x, at: Power(fmpq(10), x, at),
    "sinpi": lambda x, at: Call("sin", Product([NamedConstant("pi", at), x], at), at),
    "cospi": lambda x, at: Call("cos", Product([NamedConstant("pi", at), x], at), at),
    "deg2rad": lambda x, at: Product([x, DEGREE], at),
    "rad2deg": lambda x, at: Product([x, Reciprocal(DEGREE, at)], at),
}
_IN_DEGREES = {f"{name}d": name for name in (*CIRCULAR, *INVERSE[:6], "atan2")}
_SPELLINGS = {
    **{name.lower(): name for name in (*FUNCTIONS, *_DERIVED, *_IN_DEGREES)},
    **{f"arc{name[1:]}": name for name in (*INVERSE, "atan2")},
    **{f"ar{name[1:]}": name for name in INVERSE[6:]},
    "ln": "log",
    "cosec": "csc",
    "cosech": "csch",
    "sgn": "sign",
    "radians": "deg2rad",
    "degrees": "rad2deg",
}
_TO_A_BASE = r"log_?([2-9]|[1-9][0-9]{1,8})"
_ON_THE_LINE = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")

_ADVICE = {
    "(?:a|ar|arc)?(?:sin|cos|tan|cot)h?|exp|log|log2|log10|ln": "",
    "sqrt|cbrt|abs": "is read only as sqrt(...), cbrt(...) or abs(...), in a format that has it",
    "surd|rootof|cuberoot|nthroot": "is not read; write a new unknown w for the root, and add its equation, "
    "such as w^3 = x",
    "conjugate": "is not algebraic; write u + sqrt(-1)*v and u - sqrt(-1)*v for a number and its conjugate",
}
_RESERVED = re.compile("(?i)(?:" + "|".join(f"({pattern})" for pattern in _ADVICE) + r")(?:\[|\Z)")


def function_named(spelling: str, *, special: bool = False) -> str | None:
    """The name that `applied` takes for a spelling such as ArcSin, ln or log10, or None.

    Parameters
    ----------
    spelling : str
        The name as it was typed.
    special : bool
        Whether functions that are not elementary count too.

    Examples
    --------
    >>> function_named("ArcSin"), function_named("x")
    ('asin', None)
    """
    word = spelling.lower()
    if word.startswith("log") and (base := re.fullmatch(_TO_A_BASE, word.translate(_ON_THE_LINE))):
        return f"log{base[1]}"
    name = _SPELLINGS.get(word)
    return name if special or name not in FUNCTIONS or FUNCTIONS[name].is_elementary else None


def applied(function: str, arguments: Sequence[Node], place: Place) -> Node:
    """The tree of a function at its arguments. Those with two are log(x, base) and atan(y, x).

    Parameters
    ----------
    function : str
        A name that `function_named` gives.
    arguments : sequence of Node
        Their trees.
    place : Place
        What an error points to.

    Examples
    --------
    >>> applied("sin", [Variable("x")], Place(Source(""))).function
    'sin'
    """
    at, plain = place.at, _IN_DEGREES.get(function, function)
    if function == "log" and len(arguments) == 2:
        return Product([Call("log", arguments[0], at), Reciprocal(Call("log", arguments[1], at), at)], at)
    if plain == "atan" and len(arguments) == 2:
        plain = "atan2"
    signature = FUNCTIONS.get(plain, Signature())
    if not signature.least <= len(arguments) <= signature.most:
        raise place.error(f"{function} is written as {function}({signature.arguments})")
    first, *more = arguments
    if function in _DERIVED:
        return _DERIVED[function](first, at)
    if plain not in FUNCTIONS:
        return applied("log", [first, fmpq(int(function.removeprefix("log")))], place)
    if function in _IN_DEGREES and plain in CIRCULAR:
        return Call(plain, _DERIVED["deg2rad"](first, at), at)
    call = Call(plain, first, at, tuple(more))
    return _DERIVED["rad2deg"](call, at) if function in _IN_DEGREES else call


def raised(base: Node, exponent: Node, at: int = 0) -> Node:
    """The tree of a power. That of Euler's number is an exponential."""
    inner = base.node if isinstance(base, Shared) else base
    is_euler = isinstance(inner, Call) and inner.function == "exp" and inner.argument == ONE
    return Call("exp", exponent, at) if is_euler else Power(base, exponent, at)


def is_exponential(power: Node, bases: Sequence[str] = ("e", "E")) -> bool:
    """e^2 may be a squared charge, but a name in the exponent makes e Euler's number."""
    return (
        isinstance(power, Power)
        and power.base in [Variable(name) for name in bases]
        and any(isinstance(part, Variable | NamedConstant) for part in parts_of(power.exponent))
    )


def is_reserved(name: str) -> bool:
    """Whether the name is so surely a function's that only a declaration makes it a variable."""
    return len(name) > 1 and _RESERVED.match(name) is not None


def not_algebraic(function: str) -> str:
    """Why a function is refused where it stands, and what would serve.

    Parameters
    ----------
    function : str
        Its name, as it was typed.

    Examples
    --------
    >>> not_algebraic("gamma")
    'the function gamma is not read; ...'
    """
    found = _RESERVED.match(function)
    if found and found.lastindex and (advice := list(_ADVICE.values())[found.lastindex - 1]):
        return f"the function {function} {advice}"
    return (
        f"the function {function} is not read; write a new unknown for its value; "
        "for its value at a number, write a decimal"
    )


def looks_like_a_function(name: str) -> str:
    return (
        f"{name}(...) looks like a function, which is not polynomial; "
        f"write {name}*... for a product, {name}[1] for an index"
    )

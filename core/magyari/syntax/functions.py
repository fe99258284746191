"""Functions and constants that cannot be read, each with what to write in its place."""

import re

_OF_A_NUMBER = "for its value at a number, write a decimal"
_LIKE_X = "if it holds only parameters, name u in --parameters"
_ADVICE = {
    "sin|cos|tan|cot": "is not algebraic; if the angle occurs in no other way, write s and c for its sine "
    "and cosine (s/c for the tangent); for an unknown angle add s^2 + c^2 = 1, and for one that is a "
    f"parameter name s and c in --parameters and add no equation; {_OF_A_NUMBER}",
    "exp|(?:sin|cos|tan|cot)h": "is not algebraic; if x occurs in no other way, write u for exp(x), so "
    f"u^2 for exp(2*x) and (u + 1/u)/2 for cosh(x), and add u > 0; {_LIKE_X}; {_OF_A_NUMBER}",
    "log|log2|log10|ln|(?:a|ar|arc)(?:sin|cos|tan|cot)h?": "is not algebraic; if its argument occurs in "
    f"no other way, write a new name u for its value; {_LIKE_X}; {_OF_A_NUMBER}",
    "sqrt|cbrt|abs": "is read only as sqrt(...), cbrt(...) or abs(...), in a format that has it",
    "surd|rootof|cuberoot|nthroot": "is not read; write a new unknown w for the root, and add its equation, "
    "such as w^3 = x",
    "conjugate": "is not algebraic; write u + sqrt(-1)*v and u - sqrt(-1)*v for a number and its conjugate",
}
_FUNCTION = re.compile("(?i)(?:" + "|".join(f"({pattern})" for pattern in _ADVICE) + r")(?:\[|\Z)")

# Why a constant such as pi is refused, to follow "pi is".
PI = "not algebraic; write an approximation, such as 3.14159265358979, or name it in --parameters"
IN_AN_EXPONENT = (
    "a name in an exponent is not algebraic; give it a value, or if it occurs in no other way, "
    f"write u for a power such as 2^x, so u^2 for 4^x, and add u > 0; {_LIKE_X}"
)


def is_function(name: str) -> bool:
    return len(name) > 1 and _FUNCTION.match(name) is not None


def not_algebraic(function: str) -> str:
    """Why a function is refused, and the substitution that would serve."""
    found = _FUNCTION.match(function)
    if found is None or found.lastindex is None:
        return f"the function {function} is not read; write a new unknown for its value; {_OF_A_NUMBER}"
    return f"the function {function} {list(_ADVICE.values())[found.lastindex - 1]}"

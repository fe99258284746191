"""SymPy's floats as the decimals that they stand for."""

from itertools import count
from typing import Any


def decimal_text(number: Any) -> str:
    """The shortest decimal that gives this very Float. SymPy itself prints a digit or two fewer."""
    from mpmath.libmp import from_float, from_str, prec_to_dps, to_str

    if number._prec == 53 and from_float(double := float(number)) == number._mpf_:
        return repr(double)
    texts = (str(to_str(number._mpf_, digits)) for digits in count(prec_to_dps(number._prec)))
    return next(text for text in texts if from_str(text, number._prec, "n") == number._mpf_)


def exact_text(value: Any) -> str:
    """The text of a value, in which the floats of a SymPy expression are fractions that lose no digit."""
    if not hasattr(value, "free_symbols"):
        return str(value)
    from sympy import Float, Rational

    return str(value.xreplace({each: Rational(decimal_text(each)) for each in value.atoms(Float)}))


def printed(value: Any) -> str:
    """The text of a value, in which the floats of a SymPy expression are decimals that lose no digit."""
    if not hasattr(value, "free_symbols"):
        return str(value)
    from sympy import E, Float, Symbol

    value, floats = value.xreplace({E: Symbol("exp(1)")}), value.atoms(Float)  # as text, E is a name
    return str(value.xreplace({f: Symbol(decimal_text(abs(f))) * (-1 if f < 0 else 1) for f in floats}))

"""Polynomials as text."""

from collections.abc import Iterable, Sequence
from operator import add

from magyari.algebra.monomials import Monomial


def monomial_text(variables: Sequence[str], monomial: Monomial) -> str:
    """What follows a coefficient: "*x^2*y", or nothing for the monomial 1."""
    return "".join(
        f"*{name}" if exponent == 1 else f"*{name}^{exponent}"
        for name, exponent in zip(variables, monomial)
        if exponent
    )


def sum_text(coefficients: Iterable[str], monomials: Iterable[str]) -> str:
    """Join terms. Whole-string replacements keep this quick for bases with millions of terms."""
    text = " + " + " + ".join(map(add, coefficients, monomials))
    text = text.replace(" + -", " - ").replace(" 1*", " ")
    return ("-" if text[1] == "-" else "") + text[3:] or "0"

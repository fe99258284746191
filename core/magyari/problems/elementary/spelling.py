"""Expressions as text that SymPy reads, and as SymPy's own."""

from __future__ import annotations

import re
from math import prod
from typing import Any

from flint import fmpq

from magyari.algebra.symbols import symbol_of
from magyari.numbers.arithmetic.combinations import Combination
from magyari.problems.elementary.expressions import Atom, Expression, I, Monomial, number, plain, total

_SHORT_BITS = 64
_SIMPLE = re.compile(r"[\w.]+|\w*\((?:[^()]|\([^()]*\))*\)")


def has_text(expression: Expression) -> bool:
    """Whether every value in it has a short form. None is sought for a part of another value."""
    values = (atom.label for atom in expression.all_atoms() if atom.kind in ("value", "opaque"))
    return all(not isinstance(value, Combination) and value.exact for value in values)


def text_of(expression: Expression) -> str:
    """The text, with ^ for powers. A value with no short form stands as a decimal."""
    terms = _with_logarithms_joined(expression).terms.items()
    ordered = sorted(terms, key=lambda term: ((I.atoms[0], 1) in term[0], term[1] < 0, not term[0], term[0]))
    return " + ".join(_term(*term) for term in ordered).replace("+ -", "- ") or "0"


def as_factor(text: str) -> str:
    return text if _SIMPLE.fullmatch(text) else f"({text})"


def to_sympy(expression: Expression) -> Any:
    import sympy

    def image(atom: Atom) -> Any:
        arguments = list(map(to_sympy, atom.arguments))
        match atom.kind:
            case "name":
                return symbol_of(atom.label)
            case "constant":
                return getattr(sympy, atom.label)
            case "value" | "opaque":
                return atom.label.to_sympy()
            case "sum" | "root":
                return sympy.root(*arguments, atom.label or 1)
            case "atan2":  # SymPy would spend long on the signs of CRootOf
                return sympy.atan2(*arguments, evaluate=False)
        return getattr(sympy, "Abs" if atom.kind == "abs" else atom.kind)(*arguments)

    return sympy.Add(
        *(
            sympy.Mul(sympy.Rational(int(c.p), int(c.q)), *(image(atom) ** k for atom, k in monomial))
            for monomial, c in _with_logarithms_joined(expression).terms.items()
        )
    )


def _with_logarithms_joined(expression: Expression) -> Expression:
    """log(10) in place of log(2) + log(5), wherever that is short."""

    def is_of_a_number(atom: Atom) -> bool:
        return atom.kind == "log" and atom.argument.rational is not None

    terms = []
    for cofactor, part in expression.collected(lambda atom: not is_of_a_number(atom)).items():
        logarithms = Expression((m, c) for m, c in part.terms.items() if len(m) == 1 and m[0][1] == 1)
        if len(logarithms.terms) > 1:
            unit = abs(logarithms.content)
            powers = [
                (m[0][0].argument.rational or fmpq(1), int(c / unit)) for m, c in logarithms.terms.items()
            ]
            if sum(base.height_bits() * abs(power) for base, power in powers) <= _SHORT_BITS:
                whole = prod((base**power for base, power in powers), start=fmpq(1))
                part += (
                    plain("log", number(max(whole, 1 / whole))) * (unit if whole > 1 else -unit) - logarithms
                )
        terms.append(Expression((tuple(sorted((*cofactor, *m))), c) for m, c in part.terms.items()))
    return total(terms)


def _term(monomial: Monomial, coefficient: fmpq) -> str:
    def rank(power: tuple[Atom, int]) -> tuple[bool, ...]:
        atom = power[0]
        return (
            atom == I.atoms[0],
            bool(atom.names),
            atom.kind != "root",
            atom.kind not in ("constant", "name"),
        )

    powers = sorted(monomial, key=rank)
    above = [_power(atom, k) for atom, k in powers if k > 0]
    below = [str(coefficient.q)] * (coefficient.q != 1) + [_power(atom, -k) for atom, k in powers if k < 0]
    text = "*".join([str(abs(coefficient.p))] * (abs(coefficient.p) != 1 or not above) + above)
    divisor = f"/({'*'.join(below)})" if len(below) > 1 else "".join(f"/{each}" for each in below)
    return "-" * (coefficient < 0) + text + divisor


def _power(atom: Atom, power: int) -> str:
    if atom.kind == "root" and atom.label > 2:
        return f"{as_factor(text_of(atom.argument))}^({fmpq(power, atom.label)})"
    return _factor(atom) + f"^{power}" * (power > 1)


def _factor(atom: Atom) -> str:
    arguments = ", ".join(map(text_of, atom.arguments))
    match atom.kind:
        case "name" | "constant":
            return str(atom.label)
        case "value" | "opaque":
            return as_factor(repr(atom.label).replace("**", "^"))
        case "sum":
            return as_factor(arguments)
        case "root":
            return "I" if atom == I.atoms[0] else f"sqrt({arguments})"
        case "exp":
            for base in _with_logarithms_joined(atom.argument).atoms:
                exponent = _with_logarithms_joined(atom.argument) / base**1
                if base.kind == "log" and base not in exponent.atoms:
                    return f"{as_factor(text_of(base.argument))}^{as_factor(text_of(exponent))}"
    return f"{atom.kind}({arguments})"

"""Moves polynomials between rings, by the names of their variables."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from magyari.algebra import long_calls
from magyari.algebra.monomials import Monomial
from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.system import System
from magyari.algebra.text import monomial_text


def moved(
    polynomials: Iterable[Polynomial], source: Ring, target: Ring, values: Mapping[str, Any] | None = None
) -> list[Polynomial]:
    """The images in another ring.

    Each variable becomes its entry in `values`, else its namesake in the target, else zero.
    """
    zero = target.context.constant(0)
    images = dict(zip(target.variables, target.gens)) | {name: zero + v for name, v in (values or {}).items()}
    arguments = [images.get(name, zero) for name in source.variables]
    return [polynomial.compose(*arguments, ctx=target.context) for polynomial in polynomials]


def in_variables(system: System, variables: Iterable[str], values: Mapping[str, Any] | None = None) -> System:
    """The system as `moved` gives it, in a ring with other variables."""
    ring = replace(system.ring, variables=tuple(variables))
    return System(ring, moved(system.polynomials, system.ring, ring, values))


def joined(system: System, *polynomials: Polynomial) -> System:
    return System(system.ring, [*system.polynomials, *polynomials])


def names_in(polynomial: Polynomial, ring: Ring) -> list[str]:
    return [name for name, degree in zip(ring.variables, polynomial.degrees()) if degree > 0]


def generator(ring: Ring, name: str) -> Polynomial:
    return ring.context.gen(ring.variables.index(name))


def fresh_name(stem: str, taken: Collection[str]) -> str:
    return next(name for n in range(len(taken) + 1) if (name := f"{stem}{n or ''}") not in taken)


def collected(polynomial: Polynomial, positions: Sequence[int]) -> dict[Monomial, Polynomial]:
    """The coefficient of each monomial in the variables at these positions: a polynomial in the others."""
    parts: dict[Monomial, dict[Monomial, Any]] = {}
    for monomial, coefficient in polynomial.terms():
        rest = list(monomial)
        for position in positions:
            rest[position] = 0
        parts.setdefault(tuple(int(monomial[p]) for p in positions), {})[tuple(rest)] = coefficient
    return {monomial: polynomial.context().from_dict(terms) for monomial, terms in parts.items()}


def distinct_factors(polynomials: Iterable[Polynomial]) -> list[Polynomial]:
    """The irreducible factors of any of them, each once, the simplest first."""
    found = {
        str(factor): factor for polynomial in polynomials for factor, _ in long_calls.factors(polynomial)
    }
    return sorted(found.values(), key=lambda factor: (factor.total_degree(), len(factor), str(factor)))


def text_over(ring: Ring, polynomial: Polynomial, unknowns: int) -> str:
    """The text of a polynomial in the first few variables, by falling order, with bracketed coefficients."""
    parts, pieces = collected(polynomial, range(unknowns)), []
    for monomial in sorted(parts, key=ring.key, reverse=True):
        coefficient, power = parts[monomial], monomial_text(ring.variables, monomial)
        is_negative = coefficient.leading_coefficient() < 0
        text = ring.text(-coefficient if is_negative else coefficient)
        if len(coefficient) > 1:
            text = f"({text})"
        pieces.append(f"{'-' if is_negative else '+'} {power[1:] if power and text == '1' else text + power}")
    joined_up = " ".join(pieces)
    return joined_up[2:] if joined_up.startswith("+") else f"-{joined_up[2:]}" if pieces else "0"

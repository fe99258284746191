"""Back-substitution in a lex basis, whatever its shape.

Variables are added from the last to the first. A branch is a number field Q[t]/(f) with the values
found so far. Of the basis elements that lead with the next variable, the first whose leading coefficient
survives substitution has all the values of that variable as its roots (Gianni; Kalkbrener, EUROCAL 1987).
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, TypeAlias

from flint import fmpq_poly

from magyari.algebra.basis import Basis
from magyari.algebra.monomials import Monomial
from magyari.algebra.parametrization import Component
from magyari.algebra.primitive_elements import Factor, extensions
from magyari.algebra.univariate import T, composed, primitive
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError

# A polynomial in its first variable: by exponent, the terms of the coefficient in the later variables.
Layers: TypeAlias = dict[int, list[tuple[Monomial, Any]]]

_ONE = fmpq_poly([1])


def back_substitute(basis: Basis, factor: Factor, context: Context) -> list[Component]:
    """The distinct solutions in irreducible components. Their multiplicities are left at 1."""
    branches = [_Branch(T, [])]
    for variable in reversed(range(len(basis.variables))):
        candidates = [
            _layers(polynomial, variable)
            for polynomial, lead in zip(basis, basis.leading_monomials)
            if lead[variable] and not any(lead[:variable])
        ]
        grown: list[_Branch] = []
        for branch in branches:
            context.report(f"variable {basis.variables[variable]}")
            grown += branch.extended(candidates, factor)
        branches = grown
    return [Component(primitive(branch.modulus), tuple(branch.values), _ONE) for branch in branches]


def _layers(polynomial: Any, variable: int) -> Layers:
    layers: Layers = {}
    for monomial, coefficient in polynomial.terms():
        exponent, *later = map(int, monomial[variable:])
        layers.setdefault(exponent, []).append((tuple(later), coefficient))
    return layers


class _Branch:
    def __init__(self, modulus: fmpq_poly, values: list[fmpq_poly]) -> None:
        self.modulus = modulus
        self.values = values
        self._powers = [[_ONE] for _ in values]

    def extended(self, candidates: list[Layers], factor: Factor) -> Iterator[_Branch]:
        for layers in candidates:
            degree = max(layers)
            if (leading := self._evaluate(layers[degree])).is_zero():
                continue
            inverse = leading.xgcd(self.modulus)[1]
            tail = [-self._evaluate(layers.get(k, [])) * inverse % self.modulus for k in range(degree)]
            return (
                iter([_Branch(self.modulus, [*tail, *self.values])])
                if degree == 1
                else self._adjoin(tail, factor)
            )
        raise CheckFailedError("the converter's lex basis is not zero-dimensional")

    def _evaluate(self, terms: list[tuple[Monomial, Any]]) -> fmpq_poly:
        total = fmpq_poly()
        for monomial, coefficient in terms:
            term = fmpq_poly([coefficient])
            for value, powers, exponent in zip(self.values, self._powers, monomial):
                while len(powers) <= exponent:
                    powers.append(powers[-1] * value % self.modulus)
                term *= powers[exponent]
            total += term
        return total % self.modulus

    def _adjoin(self, tail: list[fmpq_poly], factor: Factor) -> Iterator[_Branch]:
        for modulus, old, new in extensions(self.modulus, tail, factor):
            yield _Branch(modulus, [new, *(composed(value, old, modulus) for value in self.values)])

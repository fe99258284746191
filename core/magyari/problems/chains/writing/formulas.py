"""Polynomials and quotients as a person would write them: factored if shorter, with few minus signs."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence
from copy import copy

from flint import fmpq

from magyari.algebra import long_calls
from magyari.algebra.ring import Polynomial, Ring, monomials_of
from magyari.algebra.ring_maps import collected
from magyari.problems.chains.pseudodivision import held
from magyari.problems.generic.rational_functions import RationalFunction, primitive_part

_FACTORED_TERMS, _COLLECTED_TERMS = 300, 60  # longer polynomials are written out as they are


class FormulaWriter:
    """Writes each variable under its name in the ring. The `unknowns` follow the parameters in a product."""

    def __init__(self, ring: Ring, unknowns: Collection[int]) -> None:
        self._unknowns, self._names = frozenset(unknowns), list(ring.variables)
        self._roots: dict[int, tuple[str, int]] = {}
        self._places = [int(variable in unknowns) for variable in range(len(self._names))]
        self._has_unit = "I" not in ring.variables

    def naming(self, variable: int, text: str, is_number: bool = False) -> FormulaWriter:
        """A writer with a text, which can stand under a power, for the variable."""
        other = copy(self)
        other._names, other._places = list(self._names), list(self._places)
        other._names[variable], other._places[variable] = text, -1 if is_number else 2
        other._unknowns = self._unknowns - {variable}
        return other

    def with_root(self, variable: int, radicand: str, order: int, is_number: bool = False) -> FormulaWriter:
        """A writer with the principal root of the radicand for the variable."""
        other = self.naming(variable, self.root(radicand, order), is_number)
        other._roots = self._roots | {variable: (radicand, order)}
        return other

    def root(self, radicand: str, order: int, power: int = 1) -> str:
        if (order, power) != (2, 1):
            base = radicand if radicand.isidentifier() or radicand.isdecimal() else f"({radicand})"
            return f"{base}^({fmpq(power, order)})"
        if self._has_unit and radicand[0] == "-" and radicand[1:].isdecimal():
            return "I" if radicand == "-1" else f"sqrt({radicand[1:]})*I"
        return f"sqrt({radicand})"

    def name(self, variable: int) -> str:
        return self._names[variable]

    def polynomial(self, polynomial: Polynomial) -> str:
        return self.quotient(RationalFunction(polynomial, polynomial**0))

    def quotient(self, function: RationalFunction) -> str:
        """The text as one fraction or, if shorter, as a sum over the powers of the unknowns."""
        above, below = function
        if above.is_zero():
            return "0"
        texts = [self._fraction(above, below)]
        is_long_row = len(above) > 4 and above.total_degree() == 1
        if len(above) <= _COLLECTED_TERMS and not is_long_row and self._unknowns.isdisjoint(held(below)):
            parts = self._by_powers(above, self._unknowns)
            if len(parts) > 1:
                terms = [self._fraction(*RationalFunction.reduced(part, below)) for part in parts]
                texts.append(_sum(terms))
        return min(texts, key=len)

    def equation(self, polynomial: Polynomial, variable: int) -> str:
        """The text by falling powers of the variable, with whole coefficients and no leading minus."""
        parts = self._by_powers(primitive_part(polynomial), [variable])
        sign = -1 if parts[0].leading_coefficient() < 0 else 1
        terms = []
        for part in parts:
            power = part.context().gen(variable) ** part.degrees()[variable]
            if power.is_one():
                terms.append(self.polynomial(sign * part))
            else:
                terms.append(self._product(sign * part / power, self._sum(power)))
        return _sum(terms, keeps_order=True)

    def comparison(self, polynomial: Polynomial, sign: str) -> str:
        """The text of polynomial "=", ">" or ">=" 0, with its negative terms on the other side."""
        whole = primitive_part(polynomial)
        if polynomial.leading_coefficient() < 0:
            sign = sign.replace(">", "<")
        text = self.polynomial(whole)
        if text != self._sum(whole):
            return f"{text} {sign} 0"
        left = whole.context().from_dict({m: c for m, c in whole.terms() if c > 0 and any(m)})
        return f"{self._sum(left)} {sign} {self._sum(left - whole)}"

    def _fraction(self, above: Polynomial, below: Polynomial) -> str:
        (top, over), (bottom, under) = self._factors(above), self._factors(below)
        scale = top / bottom
        if scale < 0 and _turn(over or under):
            scale = -scale
        if not under and scale.q == 1 and len(over) == 1 and over[0][1] == 1 and len(over[0][0]) > 1:
            return min(self._sum(above / below), self._scaled(scale, self._texts(over)), key=len)
        divisors = [str(scale.q)] * (scale.q != 1) + self._texts(under)
        divisor = (
            "" if not divisors else f"/{divisors[0]}" if len(divisors) == 1 else f"/({'*'.join(divisors)})"
        )
        return self._scaled(fmpq(scale.p), self._texts(over)) + divisor

    def _product(self, coefficient: Polynomial, last: str) -> str:
        scale, factors = self._factors(coefficient)
        return self._scaled(scale, [*self._texts(factors), last])

    @staticmethod
    def _scaled(scale: fmpq, factors: list[str]) -> str:
        return "-" * (scale < 0) + "*".join([str(abs(scale))] * (abs(scale) != 1 or not factors) + factors)

    def _factors(self, polynomial: Polynomial) -> tuple[fmpq, list[tuple[Polynomial, int]]]:
        """A number, and powers of polynomials whose product with it is this one."""
        whole = primitive_part(polynomial)
        monomial = whole.term_content()
        rest = whole / monomial
        factors = [(rest, 1)] * (not rest.is_one())
        if len(rest) <= _FACTORED_TERMS and rest.total_degree() > 1:
            split = [(primitive_part(factor), int(power)) for factor, power in long_calls.factors(rest)]
            if len(split) == 1 or sum(len(factor) for factor, _ in split) <= len(rest):
                factors = sorted(split, key=lambda pair: (len(pair[0]), str(pair[0])))
        scale = polynomial.leading_coefficient() / whole.leading_coefficient()
        return scale, [(monomial, 1)] * (not monomial.is_one()) + factors

    def _texts(self, factors: Iterable[tuple[Polynomial, int]]) -> list[str]:
        texts = []
        for factor, power in factors:
            if len(factor) == 1:
                texts += self._monomial(monomials_of(factor)[0])
            else:
                texts.append(f"({self._gathered(factor)})" + f"^{power}" * (power > 1))
        return texts

    def _gathered(self, polynomial: Polynomial) -> str:
        """Written out, or by the powers of the unknowns if that is much shorter."""
        text = self._sum(polynomial)
        if (
            4 < len(polynomial) <= _FACTORED_TERMS
            and polynomial.total_degree() > 1
            and 1 < len(parts := self._by_powers(polynomial, self._unknowns)) < len(polynomial)
        ):
            return min(text, _sum([self._fraction(part, part**0) for part in parts]), key=len)
        return text

    def _sum(self, polynomial: Polynomial) -> str:
        if len(polynomial) > _FACTORED_TERMS:  # FLINT writes it far more quickly
            names = dict(zip(polynomial.context().names(), self._names))
            names |= {name: f"({text})" for name, text in names.items() if "^" in text}
            return re.sub(r"[A-Za-z_]\w*", lambda name: names[name[0]], str(polynomial))
        terms = []
        for monomial, value in zip(monomials_of(polynomial), polynomial.coeffs()):
            text = self._scaled(fmpq(value.p), self._monomial(monomial)) + f"/{value.q}" * (value.q != 1)
            is_number = all(place < 0 for place, power in zip(self._places, monomial) if power)
            terms.append((is_number and any(monomial), text))
        return _sum([text for _, text in sorted(terms, key=lambda term: term[0])]) if terms else "0"

    def _monomial(self, monomial: Sequence[int]) -> list[str]:
        powers = sorted((self._places[variable], variable, k) for variable, k in enumerate(monomial) if k)
        return [self._power(variable, power) for _, variable, power in powers]

    def _power(self, variable: int, power: int) -> str:
        if power > 1 and variable in self._roots:
            return self.root(*self._roots[variable], power)
        return self._names[variable] + f"^{power}" * (power > 1)

    @staticmethod
    def _by_powers(polynomial: Polynomial, variables: Collection[int]) -> list[Polynomial]:
        """The polynomial's parts with the same powers of these variables, the highest first."""
        present = sorted(held(polynomial).intersection(variables))
        if len(present) == 1:
            generator, parts = polynomial.context().gen(present[0]), []
            while polynomial:
                rest = polynomial % generator ** polynomial.degrees()[present[0]]
                parts.append(polynomial - rest)
                polynomial = rest
            return parts
        if polynomial.total_degree() <= 1 and len(present) >= len(polynomial) - 1:
            return [
                polynomial.context().from_dict({m: c})
                for m, c in zip(monomials_of(polynomial), polynomial.coeffs())
            ]
        groups, context = collected(polynomial, present), polynomial.context()
        count = context.nvars()
        return [
            groups[powers]
            * context.term(exp_vec=[dict(zip(present, powers)).get(k, 0) for k in range(count)])
            for powers in sorted(groups, key=lambda powers: (sum(powers), powers), reverse=True)
        ]


def _turn(factors: list[tuple[Polynomial, int]]) -> bool:
    """Changes the sign of a factor that has terms of both signs, if there is one."""
    for place, (factor, power) in enumerate(factors):
        if power % 2 and any(value < 0 for value in factor.coeffs()):
            factors[place] = (-factor, power)
            return True
    return False


def _sum(terms: list[str], keeps_order: bool = False) -> str:
    """A term without a minus comes first, if there is one."""
    first = 0 if keeps_order else next((k for k, term in enumerate(terms) if term[0] != "-"), 0)
    others = (
        f" - {term[1:]}" if term[0] == "-" else f" + {term}" for k, term in enumerate(terms) if k != first
    )
    return terms[first] + "".join(others)

"""Scalars, equations and inequalities as text, the way a paper would print them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from math import prod
from typing import NamedTuple

from flint import fmpq

from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import fresh_name, generator, moved, names_in, text_over
from magyari.physics.potentials.formulas import tree_text
from magyari.physics.potentials.power_sums import power_text
from magyari.physics.states.algebraic.constraints import Bound, Constraints
from magyari.physics.states.algebraic.scalar import Scalar
from magyari.physics.states.wave_functions import with_values
from magyari.problems.generic.branches import simplified
from magyari.problems.generic.radicals import in_radicals
from magyari.problems.generic.rational_functions import RationalFunction, primitive_part
from magyari.syntax.calculus import Tree, sum_of

_MOST_SPLIT_TERMS = 4


class Spelled(NamedTuple):
    """Stands in for a value where only its text is wanted."""

    exact: str

    def __str__(self) -> str:
        return self.exact


class Speller:
    """A radical of free symbols is written as such. One that is itself an unknown gets a name."""

    def __init__(self, constraints: Constraints, variable: str) -> None:
        self._constraints, self._scalars = constraints, (scalars := constraints.scalars)
        names = dict(zip(scalars.ring.variables, scalars.spelled().variables))
        for name in scalars.radicals.keys() & constraints.unknowns:
            names[name] = fresh_name("k", [*names.values(), variable])
        self.names, self._ring = names, replace(scalars.ring, variables=tuple(names.values()))
        # Writing a as the square of sqrt(a) lets the two cancel.
        self._squares = {
            symbol: name
            for name, radical in scalars.radicals.items()
            if (radical.kind, radical.order) == ("root", 2) and name not in scalars.released
            for symbol in names_in(radical.argument, scalars.ring)
            if radical.argument == generator(scalars.ring, symbol) and symbol not in scalars.radicals
        }

    def text(self, scalar: Scalar) -> Spelled:
        above, below = RationalFunction.reduced(*self._parts(scalar))
        terms = [above.context().from_dict({monomial: value}) for monomial, value in above.terms()]
        parts = terms if len(below) == 1 and 1 < len(terms) <= _MOST_SPLIT_TERMS else [above]
        return Spelled(
            self._tidied(
                tree_text(sum_of(*[RationalFunction.reduced(part, below).text(self._ring) for part in parts]))
            )
        )

    def formula(self, tree: Tree) -> str:
        return tree_text(with_values(tree, self.text))

    def equation(self, equation: Polynomial) -> str:
        """The text of an equation, by the powers of the first unknown that it holds."""
        ring, (polynomial,) = self._by_first_unknown(equation, [])
        return self._tidied(text_over(ring, polynomial, 1))

    def at_roots(self, equation: Polynomial, values: dict[str, Scalar]) -> list[dict[str, str]]:
        """The unknown and the values that hold it at each root, if the equation is a quadratic."""
        ring, (polynomial, *parts) = self._by_first_unknown(equation, list(values.values()))
        if polynomial.degrees()[0] != 2 or ring.variables[0] not in map(
            self.names.get, self._constraints.unknowns
        ):
            return []
        fractions = {ring.variables[0]: RationalFunction(ring.gens[0], polynomial**0)}
        for name, fraction in zip(values, map(RationalFunction, parts[::2], parts[1::2])):
            if max(part.degrees()[0] for part in fraction) > 0:
                fractions[name] = simplified(fraction, polynomial)
        roots = in_radicals(ring, polynomial, fractions) or []
        return [{name: self._tidied(text) for name, text in root.items()} for root in roots]

    def inequalities(self, bounds: Sequence[Bound]) -> list[str]:
        found = dict.fromkeys(
            pair for bound in bounds if not bound.implied for pair in self._compared(bound, self._unfolded)
        )
        for text, sign in list(found):
            if sign in ("<=", ">=") and (text, "!=") in found:
                found[text, sign[0]] = None
        strict = {text for text, sign in found if sign in "<>"}
        return [f"{text} {sign} 0" for text, sign in found if sign in "<>" or text not in strict]

    def _compared(
        self, bound: Bound, rewritten: Callable[[Polynomial], Polynomial]
    ) -> Iterator[tuple[str, str]]:
        """The comparisons that state a bound, without squares and the factors whose signs are known."""
        scalars, (value, sign, _) = self._scalars, bound
        direction, factors = rewritten(value.numerator * value.denominator).factor()
        odd = []
        for factor, power in factors:
            name, known = names_in(factor, scalars.ring)[0], scalars.sign(scalars.scalar(factor))
            is_assumed = any(sign * primitive_part(factor) in scalars.positive for sign in (1, -1))
            if known and not is_assumed and (len(factor) > 1 or name in scalars.constants):
                direction *= known**power
            elif len(factor) == 1 and name in scalars.radicals and name not in scalars.released:
                radical = scalars.radicals[name]
                inner = Bound(scalars.scalar(radical.argument), "!=" if radical.kind == "abs" else ">")
                yield from self._compared(inner, lambda polynomial: polynomial) if sign != ">=" else ()
            elif known and len(factors) > 1:
                direction *= known**power
            elif power % 2 and sign != "!=":
                odd.append(factor)
            elif sign != ">=":
                yield self._tidied(self._ring.text(primitive_part(factor))), "!="
        if odd:
            product = prod(odd[1:], start=odd[0])
            text = RationalFunction(primitive_part(product), product**0).text(self._ring)
            yield (
                self._tidied(text),
                sign if direction * product.leading_coefficient() > 0 else sign.replace(">", "<"),
            )

    def _parts(self, scalar: Scalar) -> list[Polynomial]:
        value = self._constraints.value(scalar)
        return [self._unfolded(value.numerator), self._unfolded(value.denominator)]

    def _unfolded(self, polynomial: Polynomial) -> Polynomial:
        ring = self._scalars.ring
        squares = {symbol: generator(ring, name) ** 2 for symbol, name in self._squares.items()}
        return moved([polynomial], ring, ring, squares)[0] if squares else polynomial

    def _tidied(self, text: str) -> str:
        for symbol in self._squares:
            pattern = rf"sqrt\({re.escape(symbol)}\)\^(\d+)"
            text = re.sub(pattern, lambda match, base=symbol: power_text(base, fmpq(int(match[1]), 2)), text)  # type: ignore[misc]
        return text

    def _by_first_unknown(
        self, equation: Polynomial, values: Sequence[Scalar]
    ) -> tuple[Ring, list[Polynomial]]:
        """The equation, then each value's numerator and denominator, in a ring that starts with it."""
        held, polynomial = names_in(equation, self._scalars.ring), self._unfolded(equation)
        for name in self._squares.values():
            root = generator(self._scalars.ring, name)
            while not polynomial % root and self._constraints.is_nonzero(root):
                polynomial /= root
        first = self.names[next(name for name in (*self._constraints.unknowns, *held) if name in held)]
        ring = Ring((first, *(name for name in self._ring.variables if name != first)), "lex")
        polynomial, *parts = moved(
            [polynomial, *(part for v in values for part in self._parts(v))], self._ring, ring
        )
        return ring, [primitive_part(polynomial), *parts]

"""Squarefree regular chains, in which one computes as in a tower of fields.

A chain need not be irreducible. A zero divisor splits it when it is met, and the computation starts again on
each part (Della Dora, Dicrescenzo and Duval, 1985). Variables without a step are transcendental.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from random import Random
from typing import Any, TypeVar

from magyari.algebra.ring import Polynomial
from magyari.problems.chains.pseudodivision import MeteredRing, degree, held, initial
from magyari.runtime.locks import cached_property

T = TypeVar("T")
_PRIME = 2**31 - 1
_SHORT = 3  # terms, up to which division is quicker than a test modulo the prime


@dataclass(frozen=True, eq=False)
class Link:
    """A polynomial of a chain, with its main variable."""

    variable: int
    polynomial: Polynomial

    def __iter__(self) -> Iterator[Any]:
        return iter((self.variable, self.polynomial))

    @cached_property
    def held(self) -> frozenset[int]:
        return held(self.polynomial)

    @cached_property
    def degree(self) -> int:
        return degree(self.polynomial, self.variable)

    @cached_property
    def initial(self) -> Polynomial:
        return initial(self.polynomial, self.variable)


class SplitError(Exception):
    """The link at this height is the product of these factors, over the links below it."""

    def __init__(self, height: int, *factors: Polynomial) -> None:
        self.height, self.factors = height, factors


@dataclass(frozen=True, eq=False)
class RegularChain:
    """A triangular set of polynomials, in which no initial is a zero divisor over the links below."""

    arithmetic: MeteredRing
    links: tuple[Link, ...] = ()

    @cached_property
    def variables(self) -> frozenset[int]:
        return frozenset(link.variable for link in self.links)

    def on_each_part(self, function: Callable[[RegularChain], T]) -> Iterator[tuple[RegularChain, T]]:
        """The function's values on parts of this chain that are fine enough for it."""
        waiting = [self]
        while waiting:
            part = waiting.pop()
            try:
                value = function(part)
            except SplitError as split:
                waiting += [part.replacing(split.height, factor) for factor in reversed(split.factors)]
            else:
                yield part, value

    def below(self, height: int) -> RegularChain:
        return replace(self, links=self.links[:height])

    def joined(self, variable: int, polynomial: Polynomial) -> RegularChain:
        return replace(self, links=(*self.links, Link(variable, polynomial)))

    def replacing(self, height: int, polynomial: Polynomial) -> RegularChain:
        link = Link(self.links[height].variable, polynomial)
        return replace(self, links=(*self.links[:height], link, *self.links[height + 1 :]))

    def linear_part(self) -> RegularChain:
        """The links of degree 1. Reducing by them substitutes their values."""
        return replace(self, links=tuple(link for link in self.links if link.degree == 1))

    def divided(self, polynomial: Polynomial) -> tuple[Polynomial, Polynomial]:
        """The pseudo-remainder, and the product of initials by which it is a multiple of the polynomial."""
        scale, present = self.arithmetic.one, held(polynomial)
        for link in reversed(self.links) if present & self.variables else ():
            if link.variable in present and (
                link.degree == 1 or degree(polynomial, link.variable) >= link.degree
            ):
                polynomial, factor = self.arithmetic.divided(polynomial, link.polynomial, link.variable)
                scale, present = self.arithmetic.product(scale, factor), held(polynomial)
        return polynomial, scale

    def reduced(self, polynomial: Polynomial) -> Polynomial:
        """The pseudo-remainder. It is zero exactly if the polynomial vanishes on all of the chain."""
        return self.divided(polynomial)[0]

    def is_zero(self, polynomial: Polynomial) -> bool:
        """Raises `SplitError` if the polynomial vanishes on some components only."""
        is_quickly_reduced = len(polynomial) <= _SHORT and all(
            len(link.polynomial) <= _SHORT for link in self.links
        )
        if not is_quickly_reduced and self.is_surely_regular(polynomial):
            return False
        present = held(remainder := self.reduced(polynomial))
        for height, (variable, link) in reversed(list(enumerate(self.links))):
            if variable in present:
                if is_quickly_reduced and self.is_surely_regular(remainder):
                    return False
                common = self.below(height).gcd(link, remainder, variable)
                if degree(common, variable):
                    raise SplitError(height, common, self.below(height).cofactor(link, common, variable))
                break
        return bool(remainder.is_zero())

    def gcd(self, first: Polynomial, second: Polynomial, variable: int) -> Polynomial:
        """The gcd over this chain, in a further variable. The initial of the first must be regular."""
        while not (second := self.reduced(second)).is_zero():
            self.is_zero(initial(second, variable))  # a reduced coefficient is not zero, but it may split
            second = self.arithmetic.primitive(second, variable)
            if not degree(second, variable):
                return second
            first, second = second, self.arithmetic.remainder(first, second, variable)
        return first

    def cofactor(self, polynomial: Polynomial, divisor: Polynomial, variable: int) -> Polynomial:
        quotient = self.reduced(self.arithmetic.quotient(polynomial, divisor, variable))
        return self.arithmetic.primitive(quotient, variable)

    def extended(self, variable: int, polynomial: Polynomial) -> Iterator[RegularChain]:
        """The chains that extend this one by the distinct roots of a polynomial with a regular initial."""
        whole, slope = self.joined(variable, polynomial), polynomial.derivative(variable)
        if degree(polynomial, variable) == 1 or whole.is_surely_regular(slope):
            yield whole
            return
        for part, distinct in self.on_each_part(
            lambda part: part.cofactor(polynomial, part.gcd(polynomial, slope, variable), variable)
        ):
            yield part.joined(variable, distinct)

    def avoiding(self, polynomials: Collection[Polynomial]) -> Iterator[RegularChain]:
        """The parts on which none of the polynomials is zero."""
        parts = self.on_each_part(lambda part: any(map(part.is_zero, polynomials)))
        return (part for part, is_hit in parts if not is_hit)

    def norm(self, polynomial: Polynomial, variables: Collection[int]) -> Polynomial:
        """A polynomial without these main variables, which vanishes wherever the given one does."""
        for height, (variable, link) in reversed(list(enumerate(self.links))):
            if variable in variables and degree(polynomial, variable) > 0:
                resultant = self.arithmetic.resultant(link, polynomial, variable)
                polynomial = self.below(height).reduced(resultant)
        return polynomial

    def is_surely_regular(self, polynomial: Polynomial) -> bool:
        """Whether the polynomial and the initials below it vanish nowhere over one point modulo a prime.

        Every component has a point there, so True is a proof. False says nothing.
        """
        needed, links = set(held(polynomial)), []
        for link in reversed(self.links) if needed & self.variables else ():
            if link.variable in needed:
                needed |= link.held
                links.append(link)
        if not links:
            return not polynomial.is_zero()
        random = Random(len(self.links))
        point = {variable: random.randrange(2**20) for variable in sorted(needed - self.variables)}
        tested = [polynomial, *(link.initial for link in links)]
        if None in (images := list(self._images([*(link.polynomial for link in links), *tested], point))):
            return False
        fibre = [Link(link.variable, image) for link, image in zip(links, images)]
        return all(self._is_unit(image, fibre) for image in reversed(images[len(links) :]))

    def _images(
        self, polynomials: Iterable[Polynomial], point: dict[int, int]
    ) -> Iterator[Polynomial | None]:
        ring = replace(self.arithmetic.ring, modulus=_PRIME)
        for polynomial in polynomials:
            self.arithmetic.spend(len(polynomial) * (2 + len(point)))
            value = polynomial.subs(point)
            yield ring.adopt(value) if all(number.q % _PRIME for number in polynomial.coeffs()) else None

    def _is_unit(self, image: Polynomial, fibre: list[Link]) -> bool:
        for variable, link in fibre:
            if (power := degree(image, variable)) > 0:
                self.arithmetic.spend(len(image) * len(link) * power * degree(link, variable) / 20)
                image = image.resultant(link, variable)
        return bool(image.is_constant() and not image.is_zero())

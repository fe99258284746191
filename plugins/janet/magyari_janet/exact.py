"""The algorithm JanetBasis of Gerdt, Yanovich and Znojil (arXiv math-ph/0310012), in exact arithmetic.

It departs from the printed one in these places:

- The head normal form also reduces when neither criterion holds, and criterion II takes the least
  common multiple of the two ancestors, not of their product. These two are misprints.
- A prolongation counts as examined only while the element that absorbed it is still there.
- Elements that have left can leave prolongations behind in T that nothing needs any more, so the
  minimal basis is picked out at the end.
- In lex it runs twice: on the homogenized system, and then on the Groebner basis that gave.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from magyari.plugin import (
    Basis,
    Context,
    JanetTree,
    Monomial,
    Polynomial,
    System,
    cancel_term,
    janet_completion,
    leading_monomial,
    lex_by_degrees,
    monic,
    monomials,
    reduce_terms,
)

STATISTICS = ("prolongations", "criterion_1", "criterion_2", "zero_reductions")


@dataclass(eq=False)
class Triple:
    """A polynomial, the leading monomial of its ancestor, and its prolongations so far by variable."""

    polynomial: Polynomial
    lead: Monomial
    ancestor: Monomial
    prolongations: dict[int, Triple] = field(default_factory=dict)
    # The Janet divisor that cancelled the leading term. Once it is set, the triple is in neither T nor Q.
    absorbed_by: Triple | None = None

    @classmethod
    def without_ancestor(cls, polynomial: Polynomial) -> Triple:
        lead = leading_monomial(polynomial)
        return cls(monic(polynomial), lead, lead)

    def is_prolonged_by(self, variable: int) -> bool:
        """Whether the prolongation is in T or Q, or was absorbed by an element that is.

        That element must also be later in lex order, as a Janet divisor of a prolongation always is.
        Then no chain of prolongations, each excused by the next, can close into a circle.
        """
        if variable not in self.prolongations:
            return False
        divisor = self.prolongations[variable].absorbed_by
        return divisor is None or (divisor.absorbed_by is None and divisor.lead > self.lead)


def janet_basis(system: System, context: Context) -> Basis:
    """The minimal Janet basis, with reduced tails."""
    if system.ring.order == "lex":
        system = System(system.ring, groebner_basis(system, context).polynomials)
    polynomials = Completion(system, context).run(janet_completion)
    return Basis(system.ring, polynomials, proved=True, involutive=True)


def groebner_basis(system: System, context: Context) -> Basis:
    """The reduced Groebner basis: the elements of the Janet basis that prolong no other."""
    if system.ring.order == "lex":
        return lex_by_degrees(system, groebner_basis, context)
    return Basis(system.ring, Completion(system, context).run(monomials.minimal_generators), proved=True)


class Completion:
    """One run of the algorithm. `basis` is the paper's set T, and `queue` its set Q."""

    def __init__(self, system: System, context: Context) -> None:
        self.ring = system.ring
        self.gens = system.ring.gens
        self.context = context
        self.basis: dict[Monomial, Triple] = {}
        self.tree = JanetTree()
        self.queue = [Triple.without_ancestor(polynomial) for polynomial in system.polynomials]
        for name in STATISTICS:
            context.count(name, 0)

    def run(self, wanted: Callable[[Iterable[Monomial]], list[Monomial]]) -> list[Polynomial]:
        """Complete the basis, and return the elements whose leading monomials `wanted` picks."""
        while self.queue:
            triple = min(self.queue, key=self.rank)
            if not any(triple.lead):
                return [triple.polynomial]
            self.context.report(f"degree {sum(triple.lead)}, {len(self.basis)} polynomials")
            self.queue.remove(triple)
            if triple.lead == triple.ancestor:
                self.displace_above(triple.lead)
            triple.polynomial = self.tail_normal_form(triple.polynomial)
            self.basis[triple.lead] = triple
            self.tree.add(triple.lead)
            self.prolong()
            self.queue = [reduced for waiting in self.queue if (reduced := self.head_reduced(waiting))]
        return [self.tail_normal_form(self.basis[lead].polynomial) for lead in wanted(self.basis)]

    def rank(self, triple: Triple) -> tuple[int, ...]:
        """The selection strategy: lowest degree, then fewest terms. In lex, the lowest leading monomial."""
        if self.ring.order == "lex":
            return (*triple.lead, len(triple.polynomial))
        return sum(triple.lead), len(triple.polynomial), *self.ring.key(triple.lead)

    def displace_above(self, lead: Monomial) -> None:
        key, bound = self.ring.key, self.ring.key(lead)
        if higher := [other for other in self.basis if key(other) > bound]:
            self.queue += map(self.basis.pop, higher)
            self.tree = JanetTree(self.basis)

    def prolong(self) -> None:
        for triple in self.basis.values():
            for variable in self.tree.nonmultiplicative(triple.lead):
                if not triple.is_prolonged_by(variable):
                    polynomial = triple.polynomial * self.gens[variable]
                    lead = monomials.shifted(triple.lead, variable)
                    triple.prolongations[variable] = Triple(polynomial, lead, triple.ancestor)
                    self.queue.append(triple.prolongations[variable])
                    self.context.count("prolongations")

    def head_reduced(self, triple: Triple) -> Triple | None:
        """The triple of the Janet head normal form, or None if that is zero."""
        lead = self.tree.divisor(triple.lead)
        if lead is None:
            return triple
        triple.absorbed_by = self.basis[lead]
        polynomial, triple.polynomial = triple.polynomial, None  # only its history is needed from now on
        if triple.lead != triple.ancestor and (name := criterion(triple, triple.absorbed_by)):
            self.context.count(name)
            return None
        while not polynomial.is_zero():
            divisor = self.divisor(leading_monomial(polynomial))
            if divisor is None:
                return Triple.without_ancestor(polynomial)
            self.context.check()
            polynomial = cancel_term(polynomial, 0, divisor)
        self.context.count("zero_reductions")
        return None

    def tail_normal_form(self, polynomial: Polynomial) -> Polynomial:
        return reduce_terms(polynomial, self.divisor, self.context, keep=1)

    def divisor(self, monomial: Monomial) -> Polynomial | None:
        lead = self.tree.divisor(monomial)
        return None if lead is None else self.basis[lead].polynomial


def criterion(prolongation: Triple, divisor: Triple) -> str | None:
    """The involutive form of Buchberger's criteria that shows the reduction to be needless, if one does."""
    if monomials.divides(monomials.product(prolongation.ancestor, divisor.ancestor), prolongation.lead):
        return "criterion_1"
    if sum(monomials.lcm(prolongation.ancestor, divisor.ancestor)) < sum(prolongation.lead):
        return "criterion_2"
    return None

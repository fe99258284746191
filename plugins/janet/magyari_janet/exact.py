"""The algorithm JanetBasis of Gerdt, Yanovich and Znojil (arXiv math-ph/0310012), exact, for any division.

It departs from the printed one in these places:

- The head normal form also reduces when neither criterion holds, and criterion II takes the least
  common multiple of the two ancestors, not of their product. These two are misprints.
- Line 12 moves back to Q only the multiples of the new leading monomial. Moving back all that are higher,
  when line 6 picks by the number of terms, empties and refills T thousands of times on the paper's systems.
- Lines 19 to 23, which go through all of T and Q, run once for each degree and not for each element.
- A prolongation counts as examined only while it has the divisor that it was examined against.
- Elements that have left can leave prolongations behind in T that nothing needs any more, so the
  minimal basis is made at the end from the reduced one.
- In lex it runs on the homogenized system.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from heapq import heappop, heappush
from itertools import count

from magyari.plugin import (
    Basis,
    Cones,
    Context,
    Division,
    Monomial,
    Polynomial,
    System,
    height_bits,
    involutive_basis_of,
    janet_basis_of,
    leading_monomial,
    lex_by_degrees,
    monic,
    monomials,
    reduce_terms,
)
from magyari_janet.divisions import JanetDivision

STATISTICS = ("prolongations", "criterion_1", "criterion_2", "zero_reductions")


@dataclass(eq=False)
class Triple:
    """A polynomial, the leading monomial of its ancestor, and its prolongations so far by their leads."""

    polynomial: Polynomial
    lead: Monomial
    ancestor: Monomial
    # For each, the element of T that was its divisor, or that it became. None while it waits in Q.
    examined: dict[Monomial, Triple | None] = field(default_factory=dict)
    parent: Triple | None = None

    @classmethod
    def without_ancestor(cls, polynomial: Polynomial) -> Triple:
        lead = leading_monomial(polynomial)
        return cls(monic(polynomial), lead, lead)


def groebner_basis(system: System, context: Context) -> Basis:
    """The reduced Groebner basis: the elements of the Janet basis that prolong no other."""
    if system.ring.order == "lex":
        return lex_by_degrees(system, groebner_basis, context)
    return ExactCompletion(system, JanetDivision(), context).run()


def janet_basis(system: System, context: Context) -> Basis:
    """The minimal Janet basis, with reduced tails."""
    return janet_basis_of(groebner_basis(system, context), context)


def involutive_basis(system: System, division: Division, context: Context) -> Basis:
    """The minimal involutive basis, with reduced tails."""
    # The homogenized system may have no finite basis under this division, so lex goes by Janet's.
    is_lex = system.ring.order == "lex"
    reduced = groebner_basis(system, context) if is_lex else ExactCompletion(system, division, context).run()
    return involutive_basis_of(reduced, division, context)


class ExactCompletion:
    """One run of the algorithm. `basis` is the paper's set T, and `queue` its set Q."""

    def __init__(self, system: System, division: Division, context: Context) -> None:
        self.ring = system.ring
        self.division = division
        self.context = context
        self.basis: dict[Monomial, Triple] = {}
        self.cones = Cones()
        self.queue: list[tuple[tuple[int, ...], Triple]] = []
        self.arrivals = count()
        for polynomial in system.polynomials:
            self.enqueue(Triple.without_ancestor(polynomial))
        for name in STATISTICS:
            context.count(name, 0)

    def run(self) -> Basis:
        """Complete T, and return the reduced Groebner basis within it."""
        while self.head_reduce_queue():
            degree = sum(self.queue[0][-1].lead)
            self.context.report(f"degree {degree}, {len(self.basis)} polynomials")
            while self.queue and sum(self.queue[0][-1].lead) == degree:
                triple = self.head_reduced(heappop(self.queue)[-1])
                if triple and not any(triple.lead):
                    return Basis(self.ring, [triple.polynomial], proved=True)
                if triple:
                    (self.insert if sum(triple.lead) == degree else self.enqueue)(triple)
            self.update_cones(degree)
        self.context.note_most("basis_size", len(self.basis))
        needed = (self.basis[lead].polynomial for lead in monomials.minimal_generators(self.basis))
        return Basis(self.ring, list(map(self.tail_normal_form, needed)), proved=True)

    def head_reduce_queue(self) -> bool:
        """Lines 19 to 23. Returns whether anything is left in Q."""
        while self.prolong() or self.queue:
            waiting, self.queue = sorted(self.queue), []
            for *_, triple in waiting:
                if reduced := self.head_reduced(triple):
                    self.enqueue(reduced)
            if self.queue:
                return True
        return False

    def enqueue(self, triple: Triple) -> None:
        """The selection strategy: lowest degree, then fewest terms."""
        rank = (sum(triple.lead), len(triple.polynomial), *self.ring.key(triple.lead), next(self.arrivals))
        heappush(self.queue, (rank, triple))

    def insert(self, triple: Triple) -> None:
        triple.polynomial = self.tail_normal_form(triple.polynomial)
        self.context.note_most("largest_coefficient_bits", height_bits(triple.polynomial))
        if triple.lead == triple.ancestor:
            for lead in [other for other in self.basis if monomials.divides(triple.lead, other)]:
                self.enqueue(self.basis.pop(lead))
        self.basis[triple.lead], triple.parent = triple, None

    def update_cones(self, degree: int) -> None:
        """Renew the cones once this degree has joined T. Unreduced tails would swell the coefficients."""
        self.cones.update(self.division.prolongations(list(self.basis)))
        for triple in self.basis.values():
            if sum(triple.lead) >= degree:
                triple.polynomial = self.tail_normal_form(triple.polynomial)

    def prolong(self) -> bool:
        """Queue the prolongations that are new or, at the very end, those whose divisor has changed."""
        every = [
            (triple, lead) for triple in self.basis.values() for lead in self.cones.prolongations[triple.lead]
        ]
        due = [(triple, lead) for triple, lead in every if lead not in triple.examined]
        if not due and not self.queue:
            due = [
                (triple, lead) for triple, lead in every if self.divisor(lead) is not triple.examined[lead]
            ]
        for triple, lead in due:
            triple.examined[lead] = None
            power = self.ring.context.term(1, monomials.cofactor(lead, triple.lead))
            self.enqueue(Triple(triple.polynomial * power, lead, triple.ancestor, parent=triple))
        self.context.count("prolongations", len(due))
        return bool(due)

    def head_reduced(self, triple: Triple) -> Triple | None:
        """The triple of the involutive head normal form, or None if that is zero or needless."""
        divisor = self.divisor(triple.lead)
        if parent := triple.parent:
            if self.basis.get(parent.lead) is not parent:  # it has left T, and is prolonged if it returns
                del parent.examined[triple.lead]
                return None
            parent.examined[triple.lead] = divisor or triple
        if divisor is None:
            return triple
        if triple.lead != triple.ancestor and (name := criterion(triple, divisor)):
            self.context.count(name)
            return None
        remainder = reduce_terms(triple.polynomial, self.reductor, self.context)
        if remainder.is_zero():
            self.context.count("zero_reductions")
            return None
        return Triple.without_ancestor(remainder)

    def tail_normal_form(self, polynomial: Polynomial) -> Polynomial:
        return reduce_terms(polynomial, self.reductor, self.context, keep=1)

    def divisor(self, monomial: Monomial) -> Triple | None:
        """The involutive divisor.

        In its own degree a new element divides only its lead, so cones can wait.
        """
        return self.basis.get(monomial) or self.basis.get(self.cones.divisor(monomial) or ())

    def reductor(self, monomial: Monomial) -> Polynomial | None:
        return divisor.polynomial if (divisor := self.divisor(monomial)) else None


def criterion(prolongation: Triple, divisor: Triple) -> str | None:
    """The involutive form of Buchberger's criteria that shows the reduction to be needless, if one does."""
    if monomials.divides(monomials.product(prolongation.ancestor, divisor.ancestor), prolongation.lead):
        return "criterion_1"
    if sum(monomials.lcm(prolongation.ancestor, divisor.ancestor)) < sum(prolongation.lead):
        return "criterion_2"
    return None

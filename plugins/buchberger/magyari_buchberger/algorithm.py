"""Buchberger's algorithm with the Gebauer-Moeller criteria and the sugar strategy (Giovini et al., 1991)."""

from __future__ import annotations

from magyari.plugin import (
    Basis,
    Context,
    CriticalPairs,
    Divisors,
    Monomial,
    Pair,
    Polynomial,
    System,
    height_bits,
    leading_monomial,
    lex_by_degrees,
    monic,
    reduce_terms,
    reduced_basis,
    s_polynomial,
)


def groebner_basis(system: System, context: Context) -> Basis:
    """The reduced Groebner basis."""
    ring = system.ring
    if ring.order == "lex":
        return lex_by_degrees(system, groebner_basis, context)
    run = GrowingBasis(system, context)
    for polynomial in sorted(system.polynomials, key=lambda p: ring.key(leading_monomial(p))):
        run.insert(polynomial, int(polynomial.total_degree()))
    while run.pairs.pending:
        run.reduce_next_pair()
    context.note_most("basis_size", len(run.polynomials))
    return Basis(ring, reduced_basis(ring, run.polynomials, context), proved=True)


class GrowingBasis:
    """A growing basis. An element's sugar is the degree it would have if the input were homogenized."""

    def __init__(self, system: System, context: Context) -> None:
        self.key = system.ring.key
        self.context = context
        self.polynomials: list[Polynomial] = []
        # The sugar of each polynomial less the degree of its leading monomial, which its multiples share.
        self.excess: list[int] = []
        self.positions: dict[Monomial, int] = {}
        self.pairs = CriticalPairs()
        # All of them, oldest first: reducing by the newest makes coefficients swell beyond measure.
        self.divisors = Divisors()
        for name in ("pairs", "zero_reductions"):
            context.count(name, 0)

    def sugar(self, pair: Pair) -> int:
        return sum(pair.lcm) + max(self.excess[pair.first], self.excess[pair.second])

    def reduce_next_pair(self) -> None:
        pair = min(self.pairs.pending, key=lambda pair: (self.sugar(pair), self.key(pair.lcm)))
        self.pairs.pending.remove(pair)
        self.context.count("pairs")
        self.context.report(f"degree {self.sugar(pair)}, {len(self.pairs.pending)} pairs left")
        polynomial = s_polynomial(self.polynomials[pair.first], self.polynomials[pair.second])
        self.insert(polynomial, self.sugar(pair))

    def insert(self, polynomial: Polynomial, sugar: int) -> None:
        """Add the normal form of the polynomial, unless it is zero."""

        def divide(monomial: Monomial) -> Polynomial | None:
            nonlocal sugar
            divisor = self.divisors(monomial)
            if divisor is not None:
                sugar = max(sugar, sum(monomial) + self.excess[self.positions[leading_monomial(divisor)]])
            return divisor

        remainder = reduce_terms(polynomial, divide, self.context)
        if remainder.is_zero():
            self.context.count("zero_reductions")
            return
        lead = leading_monomial(remainder)
        self.positions[lead] = len(self.polynomials)
        self.polynomials.append(monic(remainder))
        self.context.note_most("largest_coefficient_bits", height_bits(self.polynomials[-1]))
        self.excess.append(sugar - sum(lead))
        self.pairs.add(lead)
        self.divisors.add(self.polynomials[-1])

"""The same regular chain with polynomials that are shorter, or that vanish in fewer places."""

from __future__ import annotations

from collections.abc import Iterator

from magyari.algebra.ring import Polynomial
from magyari.problems.chains.pseudodivision import degree, held, initial
from magyari.problems.chains.regular import Link, RegularChain
from magyari.problems.chains.statement import ClearedProblem

_WORK, _WORK_PER_TERM = 10_000, 150  # for each attempt at a better polynomial


def shortened(chain: RegularChain, cleared: ClearedProblem) -> list[RegularChain]:
    """The shorter chain, or several if a polynomial factors once earlier values are put in."""
    chains = [chain.below(0)]
    for link in chain.links:
        chains = [
            lower.joined(link.variable, factor) for lower in chains for factor in _best(link, lower, cleared)
        ]
    return chains


def _best(link: Link, lower: RegularChain, cleared: ClearedProblem) -> list[Polynomial]:
    variable, arithmetic = link.variable, lower.arithmetic
    if (radical := cleared.radicals.get(variable)) and link.degree == degree(radical.relation, variable):
        return [radical.relation]
    if held(link.polynomial).isdisjoint(lower.variables):
        return [link.polynomial]
    forms = [link.polynomial]
    with arithmetic.at_most(_WORK + _WORK_PER_TERM * len(link.polynomial)):
        for form in _forms(link, lower):
            forms.append(form)
    best = min(reversed(forms), key=lambda form: _cost(Link(variable, form), lower, cleared))
    with arithmetic.at_most(_WORK + _WORK_PER_TERM * len(best)):
        for form in (best, forms[-1]) if link.degree > 1 and not radical else ():
            if len(factors := [f.polynomial for f in arithmetic.factors(form) if variable in f.held]) > 1:
                return [each for factor in factors for each in _best(Link(variable, factor), lower, cleared)]
    return [best]


def _forms(link: Link, lower: RegularChain) -> Iterator[Polynomial]:
    """Forms of the link: with earlier values put in, reduced, and with ever simpler initials."""
    variable, arithmetic = link.variable, lower.arithmetic
    form = link.polynomial
    for divisors in (lower.linear_part(), lower):
        yield (form := arithmetic.primitive(divisors.reduced(form), variable))
    for height, below in reversed(list(enumerate(lower.links))):
        if degree(initial(form, variable), below.variable) > 0:
            if (freed := _freed(Link(variable, form), below, lower.below(height + 1))) is None:
                return
            yield (form := freed)


def _freed(link: Link, below: Link, lower: RegularChain) -> Polynomial | None:
    """A multiple whose initial is free of the lower variable, by Euclid's algorithm on the initials."""
    arithmetic, gens = lower.arithmetic, lower.arithmetic.ring.context.gen
    top = gens(link.variable) ** link.degree
    high, low = below.polynomial * top, link.polynomial
    while (lowest := degree(low // top, below.variable)) > 0:
        while (gap := degree(high // top, below.variable) - lowest) >= 0:
            right, left = arithmetic.cancelled(
                *(initial(each // top, below.variable) for each in (high, low))
            )
            high = arithmetic.product(left, high) - arithmetic.product(
                right * gens(below.variable) ** gap, low
            )
        high, low = low, lower.reduced(high)
        if not lower.is_surely_regular(low // top):
            return None
        low = arithmetic.primitive(low, link.variable)
    return low


def _cost(link: Link, lower: RegularChain, cleared: ClearedProblem) -> float:
    """Terms, weighted against values that are not put in, and against an initial that may vanish."""
    present, lead = held(link.polynomial), held(link.initial)
    solved = lower.linear_part().variables
    cost = len(link.polynomial) * 1.0
    if present & solved:
        cost = 3 * cost + 6
    if present & cleared.radicals.keys() - cleared.symbols:
        cost += 1
    moving = frozenset().union(
        lead, *(held(each.polynomial) for each in lower.links if each.variable in lead)
    )
    has_poles = bool(moving - lower.variables - cleared.symbols)
    return cost * (1.15 if lead & lower.variables else 1) + 4 * has_poles + len(lead) / 2

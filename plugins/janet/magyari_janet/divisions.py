"""The classical divisions (Gerdt and Blinkov, Math. Comput. Simul. 45, 1998), and Janet-like division."""

from collections import defaultdict
from collections.abc import Collection
from itertools import pairwise

from magyari import plugin
from magyari.plugin import Division, Monomial
from magyari.plugin import monomials as arithmetic

Prolongations = dict[Monomial, list[Monomial]]


class JanetDivision(Division):
    """A variable is multiplicative unless another monomial starts alike and then has more of it."""

    name = "janet"

    def prolongations(self, monomials: Collection[Monomial]) -> Prolongations:
        return plugin.janet_prolongations(monomials)


class JanetLike(Division):
    """Janet-like division: one prolongation jumps to the next exponent of a monomial that starts alike."""

    name = "janet-like"

    def prolongations(self, monomials: Collection[Monomial]) -> Prolongations:
        exponents: defaultdict[Monomial, set[int]] = defaultdict(set)
        for monomial in monomials:
            for variable, exponent in enumerate(monomial):
                exponents[monomial[:variable]].add(exponent)
        following = {
            (*start, low): high for start, own in exponents.items() for low, high in pairwise(sorted(own))
        }
        return {
            m: [
                (*m[:v], following[m[: v + 1]], *m[v + 1 :]) for v in range(len(m)) if m[: v + 1] in following
            ]
            for m in monomials
        }


class Pommaret(Division):
    """The last variable that a monomial has is multiplicative, and so are those after it."""

    name = "pommaret"

    def prolongations(self, monomials: Collection[Monomial]) -> Prolongations:
        return {m: [arithmetic.shifted(m, v) for v in range(_last_variable(m))] for m in monomials}

    def is_finite(self, generators: Collection[Monomial]) -> bool:
        """Quasi-stability: in a generator, a power of any earlier variable can replace the last one."""
        return all(
            any(_divides_but_for(v, other, (*m[:last], 0, *m[last + 1 :])) for other in generators)
            for m in generators
            for last in [_last_variable(m)]
            for v in range(last)
        )


class Thomas(Division):
    """A variable is multiplicative unless some monomial has more of it."""

    name = "thomas"

    def prolongations(self, monomials: Collection[Monomial]) -> Prolongations:
        highest = list(map(max, zip(*monomials)))
        return {
            m: [arithmetic.shifted(m, v) for v, most in enumerate(highest) if m[v] < most] for m in monomials
        }


def _last_variable(monomial: Monomial) -> int:
    return max((variable for variable, exponent in enumerate(monomial) if exponent), default=0)


def _divides_but_for(variable: int, divisor: Monomial, multiple: Monomial) -> bool:
    return arithmetic.divides(arithmetic.shifted(divisor, variable, -divisor[variable]), multiple)

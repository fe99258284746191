"""Exact division by a set of polynomials, and what rests on it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeAlias

from flint import fmpz_mpoly_ctx, fmpz_mpoly_vec

from magyari.algebra.basis import Basis
from magyari.algebra.critical_pairs import CriticalPairs
from magyari.algebra.monomials import Monomial, cofactor, divides, lcm, minimal_generators
from magyari.algebra.ring import Polynomial, Ring, integer_terms, leading_monomial, monic
from magyari.runtime.context import Context

# Gives the polynomial whose multiple is to cancel a monomial, or None if the monomial stays.
Division: TypeAlias = Callable[[Monomial], Polynomial | None]


def times_monomial(polynomial: Polynomial, monomial: Monomial) -> Polynomial:
    return polynomial * polynomial.context().term(1, monomial)


def cancel_term(polynomial: Polynomial, position: int, divisor: Polynomial) -> Polynomial:
    """A polynomial less the multiple of a divisor that cancels one of its terms.

    Parameters
    ----------
    polynomial : Polynomial
        What is reduced.
    position : int
        That of the term, from 0 for the largest.
    divisor : Polynomial
        Its leading monomial divides the term.

    Examples
    --------
    >>> x, y = Ring(("x", "y")).gens
    >>> cancel_term(x**2 + y, 1, y - 3)
    x^2 + 3
    """
    monomial = cofactor(polynomial.monomial(position), divisor.monomial(0))
    term = polynomial.context().term(polynomial.coefficient(position), monomial)
    # Modulo a long prime the coefficients come as plain integers, so it is the term that is divided.
    if (leading := divisor.leading_coefficient()) != 1:
        term /= leading
    return polynomial - divisor * term


def reduce_terms(
    polynomial: Polynomial, division: Division, context: Context | None = None, *, keep: int = 0
) -> Polynomial:
    """A polynomial with its terms cancelled, largest first, until none has a divisor.

    Parameters
    ----------
    polynomial : Polynomial
        What is reduced.
    division : callable
        Gives the divisor of a monomial or None, as `Divisors` does.
    context : Context, optional
        The run, with its settings and its time-out.
    keep : int
        How many leading terms stay as they are.

    Examples
    --------
    >>> x, y = Ring(("x", "y")).gens
    >>> reduce_terms(x**2 + x, Divisors([x - y]), keep=1)
    x^2 + y
    """
    position = keep
    while position < len(polynomial):
        divisor = division(tuple(map(int, polynomial.monomial(position))))
        if divisor is None:
            position += 1
            continue
        if context:
            context.check()
        polynomial = cancel_term(polynomial, position, divisor)
    return polynomial


class Divisors:
    """Ordinary division. A call with a monomial gives the first polynomial whose lead divides it, or None.

    Parameters
    ----------
    polynomials : iterable of Polynomial
        The divisors, in order.

    Examples
    --------
    >>> x, y = Ring(("x", "y")).gens
    >>> Divisors([x**2 - y, y - 1])((1, 1))
    y - 1
    """

    def __init__(self, polynomials: Iterable[Polynomial] = ()) -> None:
        self._by_lead = [(leading_monomial(p), p) for p in polynomials if not p.is_zero()]
        self._found: dict[Monomial, Polynomial | None] = {}

    def add(self, polynomial: Polynomial) -> None:
        """Append a divisor.

        Parameters
        ----------
        polynomial : Polynomial
            Any but zero.
        """
        self._by_lead.append((leading_monomial(polynomial), polynomial))
        self._found = {monomial: found for monomial, found in self._found.items() if found is not None}

    def __call__(self, monomial: Monomial) -> Polynomial | None:
        if monomial not in self._found:
            self._found[monomial] = next((p for lead, p in self._by_lead if divides(lead, monomial)), None)
        return self._found[monomial]


def normal_form(
    polynomial: Polynomial, divisors: Iterable[Polynomial], ring: Ring, context: Context | None = None
) -> Polynomial:
    """The remainder, of which no leading monomial of the divisors divides any term.

    Parameters
    ----------
    polynomial : Polynomial
        What is reduced.
    divisors : iterable of Polynomial
        The remainder is unique if they are a Groebner basis.
    ring : Ring
        The ring, and so the order, in which to divide.
    context : Context, optional
        The run, with its settings and its time-out.

    Examples
    --------
    >>> basis = magyari.groebner("x^2 = 2")
    >>> normal_form(basis.ring.gens[0] ** 5, basis, basis.ring)
    4*x
    """
    return reduce_terms(ring.adopt(polynomial), Divisors(map(ring.adopt, divisors)), context)


def s_polynomial(left: Polynomial, right: Polynomial) -> Polynomial:
    """The difference of the least monic multiples of the two with the same leading monomial.

    Parameters
    ----------
    left, right : Polynomial
        Two polynomials of one ring, neither of them zero.

    Examples
    --------
    >>> x, y = Ring(("x", "y")).gens
    >>> s_polynomial(x**2 - y, x * y - 1)
    -y^2 + x
    """
    lead = leading_monomial(left)
    multiple = times_monomial(monic(left), cofactor(lcm(lead, leading_monomial(right)), lead))
    return cancel_term(multiple, 0, right)


def reduced_basis(
    ring: Ring, groebner_polynomials: Iterable[Polynomial], context: Context | None = None
) -> list[Polynomial]:
    """The polynomials of a reduced Groebner basis, by rising leading monomial.

    Parameters
    ----------
    ring : Ring
        The ring, and so the order.
    groebner_polynomials : iterable of Polynomial
        Any Groebner basis of the ideal in that order.
    context : Context, optional
        The run, with its settings and its time-out.

    Examples
    --------
    >>> ring = Ring(("x", "y"))
    >>> x, y = ring.gens
    >>> reduced_basis(ring, [2 * x - 2 * y, y - 1, y**2 - 1])
    [y - 1, x - 1]
    """
    by_lead = {leading_monomial(p): p for p in map(ring.adopt, groebner_polynomials) if not p.is_zero()}
    reduced: list[Polynomial] = []
    for lead in sorted(minimal_generators(by_lead), key=ring.key):
        reduced.append(reduce_terms(monic(by_lead[lead]), Divisors(reduced), context, keep=1))
    return reduced


def is_groebner(basis: Basis, context: Context) -> bool:
    """Buchberger's test, exactly. It says nothing on which ideal the polynomials generate."""
    pairs = CriticalPairs()
    for lead in basis.leading_monomials:
        context.check()
        pairs.add(lead)
    reduces_to_zero = _modular_pair_test(basis) if basis.ring.modulus else _integer_pair_test(basis)
    for done, pair in enumerate(pairs.pending):
        context.report(f"pair {done + 1} of {len(pairs.pending)}")
        if not reduces_to_zero(pair.first, pair.second):
            return False
    return True


def _integer_pair_test(basis: Basis) -> Callable[[int, int], bool]:
    """FLINT divides by all polynomials at once, free of fractions."""
    integers = fmpz_mpoly_ctx.get(basis.ring.context.names(), basis.ring.order)
    polynomials: list[Polynomial] = [integers.from_dict(integer_terms(polynomial)) for polynomial in basis]
    divisors = fmpz_mpoly_vec(polynomials, integers)
    return lambda i, j: bool(polynomials[i].spoly(polynomials[j]).reduction_primitive_part(divisors) == 0)


def _modular_pair_test(basis: Basis) -> Callable[[int, int], bool]:
    """FLINT divides by one polynomial at a time, which cancels all of its multiples in one call."""
    polynomials = list(basis)
    division = Divisors(polynomials)

    def reduces_to_zero(first: int, second: int) -> bool:
        rest = s_polynomial(polynomials[first], polynomials[second])
        while not rest.is_zero():
            if (divisor := division(leading_monomial(rest))) is None:
                return False
            rest %= divisor
        return True

    return reduces_to_zero

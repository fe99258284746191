"""Polynomial rings over the rationals or a prime field."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import Any, TypeAlias

from flint import fmpq, fmpq_mpoly_ctx, fmpz, fmpz_mod_mpoly_ctx, nmod_mpoly_ctx

from magyari.algebra.monomials import ORDER_KEYS, ORDERS, Monomial
from magyari.algebra.primality import Modulus, is_prime
from magyari.algebra.text import monomial_text, sum_text
from magyari.runtime.errors import InputError

# An fmpq_mpoly; modulo a prime an nmod_mpoly, or an fmpz_mod_mpoly if the prime is longer than a word.
# They share their methods but no base class that mixed arithmetic type-checks against.
Polynomial: TypeAlias = Any

# Moduli below this fit a machine word, which FLINT's quicker nmod types need.
WORD_BOUND = sys.maxsize * 2 + 2
_FEW_VARIABLES = 24


@dataclass(frozen=True)
class Ring:
    """A ring of polynomials over Q or a prime field.

    Parameters
    ----------
    variables : tuple of str
        Their names, from largest to smallest.
    order : str
        One of `ORDERS`.
    modulus : int, optional
        A prime, or None for Q.

    Examples
    --------
    >>> ring = Ring(("x", "y"), "lex", 7)
    >>> x, y = ring.gens
    >>> ring.text(y**3 - x)
    '6*x + y^3'
    """

    variables: tuple[str, ...]
    order: str = "degrevlex"
    modulus: int | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "variables", tuple(self.variables))
        if not self.variables:
            raise InputError("a system needs at least one variable")
        if len(set(self.variables)) < len(self.variables):
            twice = next(name for name in self.variables if self.variables.count(name) > 1)
            raise InputError(f"the variable {twice} is declared twice")
        if self.order not in ORDERS:
            raise InputError(f"unknown order {self.order!r}; the orders are {', '.join(ORDERS)}")
        if self.modulus is not None and not is_prime(self.modulus):
            raise InputError(f"the modulus must be a prime, not {fmpz(self.modulus)}")

    @property
    def context(self) -> Any:
        """The python-flint context. It takes only ASCII names, so others are replaced there."""
        return _context_for(self.variables, self.order, self.modulus)

    @property
    def gens(self) -> tuple[Polynomial, ...]:
        """The variables as polynomials."""
        return tuple(self.context.gens())

    @property
    def key(self) -> Callable[[Monomial], tuple[int, ...]]:
        """The sort key of the monomial order."""
        return ORDER_KEYS[self.order]

    def polynomial(self, terms: Mapping[Monomial, Any]) -> Polynomial:
        """The polynomial with these terms.

        Parameters
        ----------
        terms : mapping
            From monomials to integer or fmpq coefficients.
        """
        if self.modulus:
            terms = {monomial: _residue(value, self.modulus) for monomial, value in terms.items()}
        return self.context.from_dict({monomial: value for monomial, value in terms.items() if value})

    def adopt(self, polynomial: Polynomial) -> Polynomial:
        """A polynomial moved into this ring, variable by variable in order.

        Parameters
        ----------
        polynomial : Polynomial
            One of a ring with as many variables.
        """
        if polynomial.context() is self.context:
            return polynomial
        return self.polynomial(dict(zip(monomials_of(polynomial), polynomial.coeffs())))

    def text(self, polynomial: Polynomial) -> str:
        """The polynomial in the text format.

        Parameters
        ----------
        polynomial : Polynomial
            One of this ring.
        """
        return sum_text(
            map(str, polynomial.coeffs()),
            (monomial_text(self.variables, monomial) for monomial in monomials_of(polynomial)),
        )


@lru_cache(maxsize=256)
def _context_for(names: tuple[str, ...], order: str, modulus: int | None) -> Any:
    if not all(name.isascii() and name.isidentifier() for name in names):
        names = tuple(f"x{index}" for index in range(len(names)))
    return flint_context(tuple(map(str, names)), order, modulus)


def flint_context(names: tuple[str, ...], order: str, modulus: int | None) -> Any:
    if not modulus:
        return fmpq_mpoly_ctx.get(names, order)
    if modulus < WORD_BOUND:
        return nmod_mpoly_ctx.get(names, modulus=modulus, ordering=order)
    return fmpz_mod_mpoly_ctx.get(names, modulus=Modulus(modulus), ordering=order)  # type: ignore[arg-type]


def leading_monomial(polynomial: Polynomial) -> Monomial:
    """The largest monomial, in the order of the polynomial's ring.

    Parameters
    ----------
    polynomial : Polynomial
        Any but zero.

    Examples
    --------
    >>> x, y = Ring(("x", "y")).gens
    >>> leading_monomial(x + y**2)
    (0, 2)
    """
    return tuple(map(int, polynomial.monomial(0)))


def monic(polynomial: Polynomial) -> Polynomial:
    """The multiple whose leading coefficient is 1.

    Parameters
    ----------
    polynomial : Polynomial
        Any but zero.

    Examples
    --------
    >>> (x,) = Ring(("x",)).gens
    >>> monic(2 * x + 1)
    x + 1/2
    """
    return polynomial / polynomial.leading_coefficient()


def height_bits(polynomial: Polynomial) -> int:
    """The length of the longest numerator or denominator among the coefficients.

    Parameters
    ----------
    polynomial : Polynomial
        One of any `Ring`.

    Examples
    --------
    >>> (x,) = Ring(("x",)).gens
    >>> height_bits(x / 1000 + 3)
    10
    """
    return max(
        (c.height_bits() if isinstance(c, fmpq) else int(c).bit_length() for c in polynomial.coeffs()),
        default=0,
    )


def integer_terms(polynomial: Polynomial) -> dict[Monomial, int]:
    """The terms, largest first: coprime integers over Q, residues modulo a prime.

    Parameters
    ----------
    polynomial : Polynomial
        One of any `Ring`.

    Examples
    --------
    >>> (x,) = Ring(("x",)).gens
    >>> integer_terms(x / 2 + 3)
    {(1,): 1, (0,): 6}
    """
    coefficients = polynomial.coeffs()
    if coefficients and isinstance(coefficients[0], fmpq):
        numerators, denominators = [c.p for c in coefficients], [c.q for c in coefficients]
        content, common = reduce(fmpz.gcd, numerators, fmpz(0)), reduce(fmpz.lcm, denominators)
        coefficients = [p // content * (common // q) for p, q in zip(numerators, denominators)]
    return dict(zip(monomials_of(polynomial), map(int, coefficients)))


def monomials_of(polynomial: Polynomial) -> list[Monomial]:
    """The monomials, largest first.

    With many variables they are read off the text, which leaves out the zero exponents.
    """
    count = polynomial.context().nvars()
    if count <= _FEW_VARIABLES or not polynomial or len(places := _places(polynomial.context())) < count:
        return [tuple(map(int, monomial)) for monomial in polynomial.monoms()]
    monomials = []
    for term in re.split(" [-+] ", str(polynomial).lstrip("-")):
        exponents = [0] * count
        for factor in term.split("*"):
            name, _, power = factor.partition("^")
            if name in places:
                exponents[places[name]] = int(power or 1)
        monomials.append(tuple(exponents))
    return monomials


@lru_cache(maxsize=16)
def _places(context: Any) -> dict[str, int]:
    """The position of each variable whose name can be told apart in a text."""
    return {name: place for place, name in enumerate(context.names()) if name.isidentifier()}


def _residue(value: Any, modulus: int) -> int:
    if not isinstance(value, fmpq):
        return int(value) % modulus
    if value.q % modulus == 0:
        raise InputError(f"the coefficient {value} has no value modulo {fmpz(modulus)}")
    return int(value.p % modulus) * pow(int(value.q % modulus), -1, modulus) % modulus

"""Proves that a parametrization is right and complete. docs/guarantees.md gives the arguments."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache, reduce
from itertools import islice
from math import prod
from operator import add
from random import Random
from typing import Any

from flint import fmpq_mat, fmpq_poly, fmpz_poly, nmod_poly

from magyari.algebra.monomials import Monomial, shifted
from magyari.algebra.parametrization import Component, Parametrization
from magyari.algebra.quotient import Quotient
from magyari.algebra.ring import integer_terms
from magyari.algebra.system import System
from magyari.algebra.univariate import T, coordinates, evaluated, factored, in_powers, remainder
from magyari.modular.primes import digest_of, random_primes
from magyari.modular.residues import form_modulo, form_numerator, minimal_polynomial, reduced
from magyari.pipeline.proofs.bases import proved_bound
from magyari.runtime.context import Context
from magyari.runtime.errors import confirmed, require
from magyari.runtime.stoppable import stoppable

_ATTEMPTS = 8
_QUICK_BITS = 2_000_000  # in a product of coordinates; beyond, one multiplication may take a second
_FEW = 32


def proved_solutions(
    system: System,
    found: Parametrization,
    bound: int | None,
    exact_quotient: Callable[[], Quotient],
    context: Context,
) -> Parametrization:
    """The parametrization, proved.

    `bound` is a proved limit on the number of solutions with multiplicity, if one is known. `exact_quotient`
    gives proved matrices.
    """
    failed = "the solutions failed their proof"
    with context.stage("proof"):
        require(
            _are_named_by_a_variable(found) or _are_distinct(found, context),
            f"{failed}: some are listed twice",
        )
        equations = list(map(integer_terms, system.polynomials))
        require(
            all(_satisfies(equations, part, context) for part in found.components),
            f"{failed}: some are no solutions",
        )
        simple = found.degree == found.distinct
        if not confirmed(simple and found.degree == (bound or proved_bound(system, context))):
            quotient = exact_quotient()
            require(quotient.degree == found.degree, f"{failed}: some are missing")
            require(
                simple or _have_multiplicities(found, quotient, context),
                f"{failed}: a multiplicity is wrong",
            )
    return replace(found, proved=True)


def _digest(found: Parametrization) -> str:
    """A digest of the answer. It seeds the primes and forms, so that no answer can be built to meet them."""
    polynomials = (
        p for c in found.components for p in (fmpq_poly(c.polynomial), c.denominator, *c.numerators)
    )
    return digest_of([[int(p.denom()), *map(int, p.numer().coeffs())] for p in polynomials])


def _are_named_by_a_variable(found: Parametrization) -> bool:
    """Whether one coordinate is the root itself, and the roots differ. For few, this is the quickest test."""
    parts = found.components
    if found.distinct > 4 * _FEW:
        return False
    whole = prod((part.polynomial for part in parts), start=fmpz_poly([1]))
    return (
        whole.gcd(whole.derivative()).degree() == 0
        and all(part.denominator.gcd(part.polynomial).degree() == 0 for part in parts)
        and any(
            all(not (part.numerators[v] - T * part.denominator) % part.polynomial for part in parts)
            for v in reversed(range(len(found.variables)))
        )
    )


def _are_distinct(found: Parametrization, context: Context) -> bool:
    """Points are distinct if a linear form takes distinct values on them modulo a prime."""
    random = context.random(_digest(found))
    for prime in islice(random_primes(random), _ATTEMPTS):
        form = [random.randrange(prime) for _ in found.variables]
        total = nmod_poly([1], prime)
        with suppress(ZeroDivisionError):
            for part in found.components:
                context.check()
                value, modulus = form_modulo(part, form, prime)
                total *= minimal_polynomial(value, modulus, random)
            if total.degree() == found.distinct and total.gcd(total.derivative()).is_one():
                return True
    return False


def _satisfies(equations: list[dict[Monomial, int]], component: Component, context: Context) -> bool:
    bits = component.degree * component.polynomial.height_bits()
    bits *= max((sum(monomial) for equation in equations for monomial in equation), default=0)
    return stoppable(
        lambda: _substitutes(equations, component, context), context, is_quick=bits <= _QUICK_BITS
    )


def _substitutes(equations: list[dict[Monomial, int]], component: Component, context: Context) -> bool:
    """Substitution, with denominators cleared. Products are reduced only where that keeps them shorter."""
    unit = (0,) * len(component.numerators)
    products: dict[Monomial, fmpq_poly] = {unit: fmpq_poly([1])}
    is_monic = abs(component.polynomial.leading_coefficient()) == 1
    longest = 0 if component.degree <= 8 else (8 if is_monic else 16) * component.degree

    def times(left: fmpq_poly, right: fmpq_poly) -> fmpq_poly:
        context.check()
        product = left * right
        return remainder(product, component.polynomial) if product.degree() > longest else product

    def product_of(monomial: Monomial) -> fmpq_poly:
        if monomial not in products:
            variable = next(v for v, exponent in enumerate(monomial) if exponent)
            half = tuple(exponent // 2 for exponent in monomial)
            part = half if any(half) else shifted(unit, variable)
            if part == monomial:
                products[monomial] = component.numerators[variable]
            else:
                products[monomial] = times(
                    product_of(part), product_of(tuple(m - p for m, p in zip(monomial, part)))
                )
        return products[monomial]

    for number, terms in enumerate(equations, 1):
        context.report(f"equation {number} of {len(equations)}")
        layers: dict[int, fmpq_poly] = {}
        for monomial, coefficient in terms.items():
            layers[sum(monomial)] = (
                layers.get(sum(monomial), fmpq_poly()) + product_of(monomial) * coefficient
            )
        total = fmpq_poly()
        for degree in range(min(layers), max(layers) + 1):
            total = times(total, component.denominator) + layers.get(degree, 0)
        if not divmod(total.numer(), component.polynomial)[1].is_zero():
            return False
    return True


def _have_multiplicities(found: Parametrization, quotient: Quotient, context: Context) -> bool:
    random = context.random(f"multiplicities {_digest(found)}")
    repeated = [part for part in found.components if part.multiplicity > 1]
    matrix = cache(quotient.matrix)
    mixed = [random.randint(-quotient.degree, quotient.degree) or 1 for _ in quotient.variables]
    if quotient.degree <= _FEW:  # the last variable often serves, and needs only its own matrix
        forms = [[0] * (len(mixed) - 1) + [1], mixed]
        minimals = ((form, _form_matrix(form, matrix).minpoly()) for form in forms)
    else:
        minimals = ((form, quotient.minimal_polynomial(form, context)) for form in [mixed])
    return any(
        minimal.degree() == quotient.degree and _show_multiplicities(form, minimal, repeated, random)
        for form, minimal in minimals
    ) or all(_has_eigenspaces(part, matrix, random, context) for part in repeated)


def _form_matrix(form: list[int], matrix: Callable[[int], fmpq_mat]) -> Any:
    return reduce(add, (matrix(v) * weight for v, weight in enumerate(form) if weight or not any(form)))


def _show_multiplicities(
    form: list[int], minimal: fmpq_poly, repeated: list[Component], random: Random
) -> bool:
    """The form generates the quotient, so a point's multiplicity is that of its value as a root."""
    prime, layers = next(random_primes(random)), minimal.factor_squarefree()[1]
    try:
        return all(
            _never_vanishes(layer, form, part, prime)
            for part in repeated
            for layer, power in layers
            if power != part.multiplicity
        )
    except ZeroDivisionError:
        return False


def _never_vanishes(polynomial: fmpq_poly, form: list[int], part: Component, prime: int) -> bool:
    value, modulus = form_modulo(part, form, prime)
    return reduced(polynomial, prime).compose_mod(value, modulus).gcd(modulus).is_one()


def _has_eigenspaces(
    component: Component, matrix_of: Callable[[int], fmpq_mat], random: Random, context: Context
) -> bool:
    """Whether each point's generalized eigenspace has at least the dimension claimed."""
    matrices = list(map(matrix_of, range(len(component.numerators))))

    def checked(matrix: fmpq_mat) -> fmpq_mat:
        context.check()
        return matrix

    for factor, _ in factored(component.polynomial, context):
        part = component.restricted(factor)
        relations = None
        while relations is None:
            form = [random.randint(-(part.degree**2), part.degree**2) for _ in matrices]
            relations = _in_terms_of(form, part)
        minimal, *expressed = relations
        linear = _form_matrix(form, matrix_of)
        vanishing = [evaluated(minimal, linear, checked)]
        vanishing += [m - evaluated(value, linear, checked) for m, value in zip(matrices, expressed)]
        stacked = fmpq_mat([row for matrix in vanishing for row in (matrix**part.multiplicity).table()])
        if stacked.ncols() - stacked.rank() < part.degree * part.multiplicity:
            return False
    return True


def _in_terms_of(form: list[int], part: Component) -> list[fmpq_poly] | None:
    """The minimal polynomial of a linear form, then each variable as a polynomial in it, if it separates."""
    modulus, size = fmpq_poly(part.polynomial), part.degree
    inverse = (part.denominator % modulus).xgcd(modulus)[1]
    powers, value = [fmpq_poly([1])], form_numerator(part, form) * inverse % modulus
    for _ in range(size):
        powers.append(powers[-1] * value % modulus)
    variables = (numerator * inverse % modulus for numerator in part.numerators)
    return in_powers([coordinates(p, size) for p in powers], [coordinates(v, size) for v in variables])

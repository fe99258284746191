"""Checks of order converters."""

from __future__ import annotations

from functools import partial
from math import prod
from typing import Any

from flint import fmpq_mat, fmpq_poly, fmpz_poly

from magyari.algebra.basis import Basis
from magyari.algebra.monomials import ORDERS
from magyari.algebra.parametrization import Component, Parametrization
from magyari.algebra.quotient import Quotient
from magyari.algebra.system import System
from magyari.algebra.univariate import primitive
from magyari.extensions.interfaces import EliminatingConverter, ReorderingConverter
from magyari.runtime.context import Context
from magyari.testing.engines import PRIME, require_reduced_basis
from magyari.testing.spectra import form_polynomial, linear_form, squarefree_part
from magyari.testing.systems import FINITE, Sample, reference_basis
from magyari.testing.verdict import Cases, require, require_type


def cases(converter: Any) -> Cases:
    for name, sample in FINITE.items():
        for order in ORDERS:
            yield f"{name}, from {order}", partial(_check_convert, converter, sample, order)
        yield f"{name}, from a shortcut's matrices", partial(_check_matrices, converter, sample)
        if isinstance(converter, EliminatingConverter):
            yield f"{name}, eliminants", partial(_check_eliminants, converter, sample)
        if isinstance(converter, ReorderingConverter):
            yield f"{name}, reordered", partial(_check_reorder, converter, sample, None)
            yield f"{name}, reordered modulo {PRIME}", partial(_check_reorder, converter, sample, PRIME)


def _quotient(system: System) -> Quotient:
    return Quotient.from_basis(reference_basis(system))


def _check_convert(converter: Any, sample: Sample, order: str, context: Context) -> None:
    system = sample.system().ordered(order)
    _require_answer(converter.convert(_quotient(system), context), system)


def _check_matrices(converter: Any, sample: Sample, context: Context) -> None:
    """Check a quotient whose rows no monomials label, and whose first unit vector is nothing special."""
    system = sample.system()
    quotient = _quotient(system)
    places = range(quotient.degree)[::-1]
    matrices = [
        [
            {places[c]: entry for c, entry in quotient.multiply({row: quotient.one}, v).items()}
            for row in places
        ]
        for v in range(len(system.variables))
    ]
    _require_answer(converter.convert(Quotient.from_matrices(system.variables, matrices), context), system)


def _check_eliminants(converter: Any, sample: Sample, context: Context) -> None:
    quotient = _quotient(sample.system())
    for variable, name in enumerate(quotient.variables):
        answer = converter.eliminant(quotient, variable, context)
        require_type(answer, fmpz_poly)
        expected = primitive(quotient.matrix(variable).minpoly())
        require(answer and primitive(answer) == expected, f"the eliminant of {name} is wrong")


def _check_reorder(converter: Any, sample: Sample, modulus: int | None, context: Context) -> None:
    system = sample.system().modulo(modulus) if modulus else sample.system()
    for source, target in zip(ORDERS, ORDERS[-1:] + ORDERS[:-1]):
        answer = converter.reorder(_quotient(system.ordered(source)), target, context)
        require_reduced_basis(answer, reference_basis(system.ordered(target)))


def _require_answer(answer: Any, system: System) -> None:
    require_type(answer, Basis, Parametrization)
    if isinstance(answer, Basis):
        require_reduced_basis(answer, reference_basis(system.ordered("lex")))
        return
    require(tuple(answer.variables) == system.variables, "the parametrization has other variables")
    values = [_form_values(component, system) for component in answer.components]
    found, expected = prod(values, start=fmpq_poly(1)), form_polynomial(_quotient(system))
    require(squarefree_part(found) == found, "a solution is listed twice")
    distinct = squarefree_part(expected).degree()
    require(found.degree() == distinct, f"a solution is missing: it has {found.degree()} of {distinct}")
    counted = prod(value**component.multiplicity for value, component in zip(values, answer.components))
    require(counted == expected, "a multiplicity is wrong")


def _form_values(component: Component, system: System) -> fmpq_poly:
    """The polynomial of the linear form's values on a component, once its points prove to be solutions."""
    modulus = fmpq_poly(component.polynomial)
    require(component.degree > 0, "a component is empty")
    require(squarefree_part(modulus) == modulus, "a component's polynomial is not squarefree")
    require(len(component.numerators) == len(system.variables), "it needs one numerator for each variable")
    common, inverse, _ = fmpq_poly(component.denominator).xgcd(modulus)
    require(common.is_one(), "a component's denominator vanishes at one of its roots")
    point = [numerator * inverse % modulus for numerator in component.numerators]
    for equation in system.polynomials:
        terms = (prod((x ** int(e) for x, e in zip(point, m)), start=c) for m, c in equation.terms())
        require(sum(terms, fmpq_poly()) % modulus == 0, "a point is not a solution")
    form, size = linear_form(point), component.degree
    rows = (form.left_shift(power) % modulus for power in range(size))
    return fmpq_mat([[row[column] for column in range(size)] for row in rows]).charpoly()

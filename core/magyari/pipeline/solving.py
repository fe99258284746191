"""From a system, or from its multiplication matrices, to the solutions."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from itertools import product
from math import prod
from typing import TypeVar, cast

from flint import fmpq_poly, fmpz_poly

from magyari.algebra.basis import Basis
from magyari.algebra.parametrization import Component, Parametrization
from magyari.algebra.quotient import Quotient
from magyari.algebra.system import System
from magyari.context import Context
from magyari.errors import CheckFailedError, InputError
from magyari.numbers.point import Point
from magyari.pipeline.bases import basis_or_quotient, groebner_basis, quotient_of
from magyari.pipeline.blocks import independent_blocks
from magyari.pipeline.factoring import factors_of, is_worth_factoring
from magyari.pipeline.ordering import arranged
from magyari.plugin import registry
from magyari.solutions import Solution, Solutions

Ideal = TypeVar("Ideal", bound=Basis | Quotient)


def solve_system(system: System, context: Context, *, known_degree: int | None = None) -> Solutions:
    """`known_degree`, the number of solutions if theory gives it, makes certifying cheaper."""
    registry.check_names(context)
    if system.ring.modulus:
        raise InputError(
            f"this system is over the field of {system.ring.modulus} elements, and solutions are found only "
            "over the rationals; `basis` takes it"
        )
    system = system.ordered("degrevlex")
    blocks = [system] if known_degree else independent_blocks(system)
    ideals: list[Basis | Quotient] = []
    for block in blocks:
        ideal = basis_or_quotient(block, context) if block.polynomials else Basis(block.ring, [], proved=True)
        if isinstance(ideal, Basis) and ideal.is_inconsistent:
            proved = _certified(block, ideal, context).proved
            return Solutions(system.variables, -1, 0, 0, proved=proved, record=context.record)
        ideals.append(ideal)
    if any(isinstance(ideal, Basis) and not ideal.is_zero_dimensional for ideal in ideals):
        return _infinite(
            system, [_certified(block, ideal, context) for block, ideal in zip(blocks, ideals)], context
        )
    parts = [_solve_block(block, ideal, context, known_degree) for block, ideal in zip(blocks, ideals)]
    return _sorted(parts[0] if len(parts) == 1 else _combined(system.variables, parts, context), context)


def solve_quotient(
    quotient: Quotient, context: Context, *, equations: Callable[[], System], known_degree: int | None = None
) -> Solutions:
    """`equations` gives the system behind the matrices. It is called only to certify."""
    context.check_size(quotient.degree)
    parametrization = _parametrized(quotient, context)
    if context.settings.certify:
        from magyari.pipeline.point_proofs import proved_solutions

        def exact_quotient() -> Quotient:
            return quotient if quotient.proved else quotient_of(groebner_basis(equations(), context), context)

        parametrization = proved_solutions(
            equations(), parametrization, known_degree, exact_quotient, context
        )
    return _sorted(_listed(parametrization, context), context)


def _certified(system: System, basis: Ideal, context: Context) -> Ideal:
    if isinstance(basis, Quotient) or basis.proved or not context.settings.certify:
        return basis
    from magyari.pipeline.proofs import proved_basis

    return cast(Ideal, proved_basis(system, basis, context))


def _infinite(system: System, ideals: list[Basis | Quotient], context: Context) -> Solutions:
    from magyari.algebra.hilbert import free_variables

    bases = [ideal for ideal in ideals if isinstance(ideal, Basis)]
    free = {b.variables[v] for b in bases for v in free_variables(b.leading_monomials, len(b.variables))}
    return Solutions(
        system.variables,
        dimension=len(free),
        degree=None,
        distinct=None,
        proved=all(ideal.proved for ideal in ideals),
        free_variables=tuple(name for name in system.variables if name in free),
        record=context.record,
    )


def _solve_block(
    system: System, basis: Basis | Quotient, context: Context, known_degree: int | None
) -> Solutions:
    if isinstance(basis, Basis) and len(system.variables) == 1 and context.settings.converter is None:
        return _listed(_univariate(_certified(system, basis, context)), context)
    quotient = quotient_of(basis, context)
    parametrization = _parametrized(quotient, context)
    if context.settings.certify:
        from magyari.pipeline.point_proofs import proved_solutions

        exact_quotient = cache(lambda: replace(quotient, proved=_certified(system, basis, context).proved))
        bound = quotient.degree if basis.proved else known_degree
        parametrization = proved_solutions(system, parametrization, bound, exact_quotient, context)
    return _listed(parametrization, context)


def _univariate(basis: Basis) -> Parametrization:
    (indices, values), monomials = basis.table.rows[0], basis.table.monomials
    coefficients = [0] * (basis.leading_monomials[0][0] + 1)
    for index, value in zip(indices, values):
        coefficients[monomials[index][0]] = value
    components = (
        Component(factor, (fmpq_poly([0, 1]),), fmpq_poly([1]), power)
        for factor, power in fmpz_poly(coefficients).factor_squarefree()[1]
    )
    return Parametrization(basis.variables, tuple(components), basis.proved)


def _parametrized(quotient: Quotient, context: Context) -> Parametrization:
    converter = registry.choose("converter", context)
    with context.stage("conversion"):
        result = converter.convert(quotient, context)
    if isinstance(result, Basis):
        from magyari.modular.multiplicities import with_multiplicities
        from magyari.pipeline.triangular import back_substitute

        with context.stage("substitution"):
            components = back_substitute(result, lambda f: [g for g, _ in factors_of(f, context)], context)
            result = Parametrization(quotient.variables, with_multiplicities(components, quotient, context))
    if not isinstance(result, Parametrization) or result.degree != quotient.degree:
        raise CheckFailedError(
            f"the converter {converter.name} did not account for all {quotient.degree} solutions"
        )
    return replace(result, proved=result.proved and quotient.proved)


def _listed(parametrization: Parametrization, context: Context) -> Solutions:
    if context.settings.complex:
        context.check_size(parametrization.distinct)
    points: list[Point] = []
    for whole in parametrization.components:
        factored = is_worth_factoring(whole.polynomial, context)
        parts = (
            [whole.restricted(f) for f, _ in factors_of(whole.polynomial, context)] if factored else [whole]
        )
        with context.stage("roots"):
            points += [point for part in parts for point in Point.of(part, context, irreducible=factored)]
    solutions: list[Solution] = []
    with context.stage("coordinates"):
        for point in points:
            context.report(f"solution {len(solutions) + 1} of {len(points)}")
            values = dict(zip(parametrization.variables, point.values()))
            solutions.append(Solution(values, point.locus.component.multiplicity, point.root.is_real, point))
    degree, distinct = parametrization.degree, parametrization.distinct
    return Solutions(parametrization.variables, 0, degree, distinct, tuple(solutions), parametrization.proved)


def _combined(variables: tuple[str, ...], parts: list[Solutions], context: Context) -> Solutions:
    context.check_size(prod(map(len, parts)), "solutions to list")
    solutions = []
    for choice in product(*parts):
        values = {name: value for solution in choice for name, value in solution.values.items()}
        multiplicity, real = prod(s.multiplicity for s in choice), all(s.real for s in choice)
        solutions.append(Solution({name: values[name] for name in variables}, multiplicity, real))
    degree, distinct = prod(part.degree or 0 for part in parts), prod(part.distinct or 0 for part in parts)
    return Solutions(variables, 0, degree, distinct, tuple(solutions), all(part.proved for part in parts))


def _sorted(solutions: Solutions, context: Context) -> Solutions:
    with context.stage("coordinates"):
        return replace(arranged(solutions), record=context.record)

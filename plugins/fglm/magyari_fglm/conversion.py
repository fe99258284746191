"""FGLM over Q and over prime fields."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly, fmpz_poly

from magyari.modular import LANES, PackedQuotient, kernel_missing, lane_of, lift
from magyari.plugin import Basis, Component, Context, Parametrization, Quotient, primitive
from magyari_fglm.batches import Conversion, Outline
from magyari_fglm.exact import ExactSpan
from magyari_fglm.walk import walk

_KERNEL_PRIME_BOUND = 2**31


class Converted(NamedTuple):
    outline: Outline
    tails: list[list[Any]]  # each from its smallest term up
    proved: bool


def eliminant(quotient: Quotient, variable: int, context: Context) -> fmpz_poly:
    (tail,) = _convert(quotient, (variable,), "lex", context).tails
    return primitive(fmpq_poly([*tail, 1]))


def reordered(quotient: Quotient, order: str, context: Context) -> Basis:
    return _basis(quotient, order, _convert(quotient, _every_variable(quotient), order, context))


def lex_solution(quotient: Quotient, context: Context) -> Basis | Parametrization:
    converted = _convert(quotient, _every_variable(quotient), "lex", context, may_scale=True)
    if not converted.outline.scaled:
        return _basis(quotient, "lex", converted)
    polynomial = fmpq_poly([*converted.tails[0], 1])
    slope = polynomial.derivative()
    numerators = (*(-fmpq_poly(tail) for tail in converted.tails[:0:-1]), slope.left_shift(1) % polynomial)
    return Parametrization(quotient.variables, (Component(primitive(polynomial), numerators, slope),))


def _every_variable(quotient: Quotient) -> tuple[int, ...]:
    return tuple(range(len(quotient.variables)))


def _basis(quotient: Quotient, order: str, converted: Converted) -> Basis:
    ring, outline = replace(quotient.ring, order=order), converted.outline
    polynomials = [
        ring.polynomial(dict(zip(outline.staircase, tail)) | {lead: 1})
        for lead, tail in zip(outline.leads, converted.tails)
    ]
    return Basis(ring, polynomials, proved=converted.proved and quotient.proved and bool(quotient.monomials))


def _convert(
    quotient: Quotient, variables: tuple[int, ...], order: str, context: Context, may_scale: bool = False
) -> Converted:
    start = quotient.generator(context.random("fglm"))
    if kernel_missing() or (quotient.ring.modulus or 0) >= _KERNEL_PRIME_BOUND:
        found = walk(ExactSpan(quotient, start, context).extend, variables, order)
        outline = Outline(found.staircase, found.leads, list(map(len, found.relations)), scaled=False)
        return Converted(outline, found.relations, proved=True)
    job = Conversion(PackedQuotient.of(quotient), tuple(start), variables, order, quotient.degree * may_scale)
    if prime := quotient.ring.modulus:
        image = job((prime,) * LANES, context.check)
        outline, residues = job.outline(image.shape), iter(lane_of(image.residues, 0))
        return Converted(
            outline, [[next(residues) for _ in range(n)][::-1] for n in outline.sizes], proved=True
        )
    shape, groups = lift(job, lambda shape: job.outline(shape).sizes, context)
    tails = [[fmpq(n, group.denominator) for n in reversed(group.numerators)] for group in groups]
    return Converted(job.outline(shape), tails, proved=False)

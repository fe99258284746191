"""Checks of basis engines."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import Any

from flint import nmod_mat, nmod_poly

from magyari.algebra.basis import Basis
from magyari.algebra.involutive import involutive_basis_of
from magyari.algebra.monomials import ORDERS, Monomial, divides, shifted
from magyari.algebra.quotient import Quotient
from magyari.algebra.reduction import normal_form
from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.extensions.interfaces import (
    PRIME_FIELDS,
    RATIONALS,
    DividingEngine,
    InvolutiveEngine,
    QuotientEngine,
)
from magyari.extensions.validation import prime_bound
from magyari.peers.engine import Job, ProgramEngine, RealSolutions
from magyari.peers.process import run_process, scratch_folder
from magyari.runtime.context import Context
from magyari.testing.systems import FINITE, HIGH_DEGREES, OTHERS, Sample, reference_basis
from magyari.testing.verdict import Cases, ConformanceError, require, require_type

# Every system runs modulo PRIME, and a few modulo those of the extreme primes that the engine takes.
PRIME, EXTREME_PRIMES = 32003, (2, 2**31 - 1, 2**64 - 59, 2**89 - 1)
_LONG_PRIME = 2**62 - 57
_FOR_EXTREME_PRIMES = ("three quadrics", "cyclic4", "long coefficients")
_FOR_DIVISIONS = ("three quadrics", "fat point", "mixed multiplicities")
# Its Janet basis has hundreds of members, too many to derive from the definition.
_LONG_JANET_BASIS = "high exponent"


def cases(engine: Any) -> Cases:
    if isinstance(engine, ProgramEngine) and "basis" not in engine.tasks:
        yield "a circle and a hyperbola", partial(_check_program, engine)
        return
    bound = prime_bound(engine)
    extreme = [prime for prime in EXTREME_PRIMES if bound is None or prime < bound]
    for name, sample in (FINITE | OTHERS).items():
        if RATIONALS in engine.fields and "degrevlex" in engine.orders and isinstance(engine, QuotientEngine):
            yield f"{name}, quotient", partial(_check_quotient, engine, sample)
        moduli: list[int | None] = [None] if RATIONALS in engine.fields else []
        if PRIME_FIELDS in engine.fields:
            moduli += [PRIME, *extreme] if name in _FOR_EXTREME_PRIMES else [PRIME]
        for order in engine.orders:
            for modulus in moduli:
                label = f"{name}, {order}" + (f", modulo {modulus}" if modulus else "")
                yield label, partial(_check_groebner, engine, sample, order, modulus)
                if isinstance(engine, InvolutiveEngine) and name != _LONG_JANET_BASIS:
                    yield f"{label}, Janet basis", partial(_check_janet, engine, sample, order, modulus)

    if RATIONALS in engine.fields and isinstance(engine, DividingEngine):
        for division in (entry.plugin for entry in registry.entries("division") if entry.is_built_in):
            for name in _FOR_DIVISIONS:
                yield (
                    f"{name}, {division.name} basis",
                    partial(_check_involutive, engine, division, FINITE[name]),
                )
    first_order = min(engine.orders, key=ORDERS.index)
    for name, sample in HIGH_DEGREES.items():
        for modulus in (None if field == RATIONALS else PRIME for field in engine.fields):
            label = f"{name}, {first_order}" + (f", modulo {modulus}" if modulus else "")
            yield label, partial(_check_groebner, engine, sample, first_order, modulus)


def require_reduced_basis(answer: Any, expected: Basis) -> None:
    _require_basis_of(answer, expected)
    require(not answer.involutive, "the basis is marked as involutive")
    require(answer == expected, "the basis is a Groebner basis of the ideal, but is not reduced and sorted")
    require(answer.texts() == expected.texts(), "the basis's table does not list the largest terms first")


def _system(sample: Sample, order: str, modulus: int | None) -> System:
    system = sample.system().ordered(order)
    return system.modulo(modulus) if modulus else system


def _check_program(program: ProgramEngine, context: Context) -> None:
    x, y = (ring := Ring(("x", "y"))).gens
    job = Job("solve", System(ring, [x**2 + y**2 - 5, x * y - 2]))
    with scratch_folder() as folder:
        run_process(program.commands(job, folder)[0], folder, max_seconds=context.remaining())
        answer: Any = program.answer(job, folder)
    require_type(answer, RealSolutions)
    points, boxes = [(-2, -1), (-1, -2), (1, 2), (2, 1)], sorted(answer.boxes)
    holding = (
        low <= value <= high for point, box in zip(points, boxes) for value, (low, high) in zip(point, box)
    )
    require(len(boxes) == len(points) and all(holding), "its boxes do not hold the four solutions")


def _check_groebner(engine: Any, sample: Sample, order: str, modulus: int | None, context: Context) -> None:
    system, untouched = _system(sample, order, modulus), _system(sample, order, modulus)
    require_reduced_basis(engine.groebner(system, context), reference_basis(untouched))
    require(system == untouched, "it changed the system that it was given")


def _check_quotient(engine: Any, sample: Sample, context: Context) -> None:
    system = _system(sample, "degrevlex", None)
    answer, expected = engine.quotient(system, context), reference_basis(system)
    if not isinstance(answer, Quotient):
        require_reduced_basis(answer, expected)
        return
    require(expected.is_zero_dimensional, "it gave matrices for an ideal that is not zero-dimensional")
    # Matrices in any basis will do, so they are compared by what a generic form makes of them.
    found, wanted = map(_characteristic, (answer, Quotient.from_basis(expected)))
    require(found == wanted, "the matrices do not have the solutions as their eigenvalues")


def _characteristic(quotient: Quotient) -> nmod_poly:
    """A linear form's characteristic polynomial modulo a prime: over Q it takes longer than any engine."""
    whole, denominator = quotient.form_matrix([97**v for v in range(len(quotient.variables))]).numer_denom()
    return (nmod_mat(whole, _LONG_PRIME) * pow(int(denominator), -1, _LONG_PRIME)).charpoly()


def _check_janet(engine: Any, sample: Sample, order: str, modulus: int | None, context: Context) -> None:
    expected = reference_basis(_system(sample, order, modulus))
    answer = engine.janet(_system(sample, order, modulus), context)
    _require_basis_of(answer, expected)
    require(answer.involutive, "the basis is not marked as involutive")
    leads = _janet_completion(expected.leading_monomials, expected.ring.key)
    require(sorted(answer.leading_monomials) == sorted(leads), "it is not the minimal Janet basis")
    for polynomial in answer:
        tail = polynomial - expected.ring.polynomial({polynomial.monomial(0): 1})
        require(normal_form(tail, expected, expected.ring) == tail, "a tail is not reduced")


def _check_involutive(engine: Any, division: Any, sample: Sample, context: Context) -> None:
    system = _system(sample, min(engine.orders, key=ORDERS.index), None)
    answer, expected = engine.involutive(system, division, context), reference_basis(system)
    _require_basis_of(answer, expected)
    require(
        answer.involutive and answer.division == division.name, "the basis is not marked with its division"
    )
    require(
        answer == involutive_basis_of(expected, division, context),
        "it is not minimal, or a tail is not reduced",
    )


def _require_basis_of(answer: Any, expected: Basis) -> None:
    """Require some Groebner basis of the same ideal."""
    require_type(answer, Basis)
    require(answer.ring == expected.ring, f"the basis is in {answer.ring}, not in {expected.ring}")
    if stranger := _first_outside(answer, expected):
        raise ConformanceError(
            f"the basis is of a different or larger ideal: {stranger} is not in the given one"
        )
    if lost := _first_outside(expected, answer):
        raise ConformanceError(f"the basis is incomplete: {lost} is in the ideal and does not reduce to zero")


def _first_outside(polynomials: Iterable[Polynomial], basis: Basis) -> str | None:
    for polynomial in polynomials:
        if not normal_form(polynomial, basis, basis.ring).is_zero():
            text = basis.ring.text(polynomial)
            return text if len(text) <= 60 else f"{text[:57]}..."
    return None


def _janet_completion(generators: Iterable[Monomial], key: Any) -> set[Monomial]:
    """The minimal Janet basis of a monomial ideal, straight from the definition."""
    leads = set(generators)
    while True:
        # Variable v is non-multiplicative for m if another lead starts as m does and then has more of v.
        barred = {
            m: [v for v in range(len(m)) if any(n[:v] == m[:v] and n[v] > m[v] for n in leads)] for m in leads
        }
        uncovered = [
            prolongation
            for prolongation in {shifted(m, v) for m in leads for v in barred[m]}
            if not any(
                divides(n, prolongation) and all(n[v] == prolongation[v] for v in barred[n]) for n in leads
            )
        ]
        if not uncovered:
            return leads
        leads.add(min(uncovered, key=key))

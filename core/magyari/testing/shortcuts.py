"""Checks of shortcuts, against a plain basis computation on the oscillator's equations."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from itertools import combinations, product
from math import prod
from typing import Any

from flint import fmpq_mat, fmpq_poly, fmpz_poly

from magyari.algebra.quotient import Quotient
from magyari.algebra.ring import Ring
from magyari.algebra.system import System
from magyari.algebra.univariate import primitive
from magyari.extensions.interfaces import SecularShortcut, SymbolicShortcut
from magyari.models.equation import Equation
from magyari.numbers.balls import precision
from magyari.numbers.solutions import Secular, Solutions
from magyari.physics.oscillators.oscillator import Oscillator
from magyari.pipeline.routing import may_decline, takes_systems
from magyari.runtime.context import Context
from magyari.runtime.errors import DeclinedError
from magyari.testing.spectra import form_polynomial, linear_form, squarefree_part
from magyari.testing.systems import FINITE, reference_basis
from magyari.testing.verdict import Cases, require, require_type

BITS = 128

OSCILLATORS: list[dict[str, Any]] = [
    *({"q": q, "N": N} for q, N in [(1, 1), (1, 2), (1, 5), (2, 1), (2, 4), (3, 3), (4, 2), (5, 2)]),
    {"q": 1, "N": 1, "dimension": 3, "alpha": (1, 1)},
    {"q": 1, "N": 3, "dimension": 1, "alpha": (0, 1)},
    {"q": 1, "N": 4, "dimension": 3, "alpha": (-2, 3), "L": 2},
    {"q": 2, "N": 3, "dimension": 3, "alpha": (1, 2, 1)},
    {"q": 2, "N": 2, "dimension": 1, "alpha": (0, 0, 1), "L": 1},
    {"q": 3, "N": 2, "dimension": 2, "alpha": (1, -1, 2, 3), "L": 1},
]


def cases(shortcut: Any) -> Cases:
    if takes_systems(shortcut):
        systems = {name: sample.system() for name, sample in FINITE.items()}
        yield (
            "solves some system of the suite",
            partial(_check_solves_some, shortcut.solve_system, shortcut, systems.values()),
        )
        for (name, system), with_complex in product(systems.items(), (False, True)):
            yield name + ", complex" * with_complex, partial(_check_system, shortcut, system, with_complex)
    else:
        yield "applies to some oscillator of the suite", partial(_check_applies, shortcut)
    for parameters in OSCILLATORS:
        oscillator = Oscillator(**parameters)
        if _declines(shortcut, oscillator):
            continue
        label = ", ".join(f"{name} = {value}" for name, value in parameters.items())
        yield label, partial(_check_solve, shortcut, oscillator, False)
        yield f"{label}, complex", partial(_check_solve, shortcut, oscillator, True)
        if isinstance(shortcut, SecularShortcut):
            yield f"{label}, secular", partial(_check_secular, shortcut, oscillator)
        if isinstance(shortcut, SymbolicShortcut) and not oscillator.is_large_dimension:
            yield f"{label}, symbols", partial(_check_symbols, shortcut, oscillator)


def _declines(shortcut: Any, oscillator: Oscillator) -> bool:
    try:
        return not shortcut.applies(oscillator)
    except Exception:  # the first check reports it
        return True


def _check_applies(shortcut: Any, context: Context) -> None:
    taken = list(filter(shortcut.applies, (Oscillator(**parameters) for parameters in OSCILLATORS)))
    require(taken, "it applies to none, so nothing could be checked")
    if may_decline(shortcut):
        _check_solves_some(shortcut.solve, shortcut, taken, context)


def _check_solves_some(solve: Any, shortcut: Any, problems: Iterable[Any], context: Context) -> None:
    answers = (_answer(solve, shortcut, problem, False, context) for problem in problems)
    require(any(answer is not None for answer in answers), "it declines all, so nothing could be checked")


def _answer(solve: Any, shortcut: Any, problem: Any, with_complex: bool, context: Context) -> Any:
    """The shortcut's answer, or None if it declines, and may.

    It is named, so that it does not decline for the sake of speed.
    """
    try:
        answer = solve(
            problem, Context(replace(context.settings, complex=with_complex, shortcut=shortcut.name))
        )
    except DeclinedError:
        require(may_decline(shortcut), "it declined, but has no attribute `may_decline`")
        return None
    require_type(answer, *([Solutions] if may_decline(shortcut) else [Quotient, Solutions]))
    return answer


def _check_system(shortcut: Any, system: System, with_complex: bool, context: Context) -> None:
    answer = _answer(shortcut.solve_system, shortcut, system, with_complex, context)
    _require_answer(answer, Quotient.from_basis(reference_basis(system)), with_complex)


def _reference(oscillator: Oscillator) -> Quotient:
    return Quotient.from_basis(reference_basis(oscillator.system()))


def _check_solve(shortcut: Any, oscillator: Oscillator, with_complex: bool, context: Context) -> None:
    answer = _answer(shortcut.solve, shortcut, oscillator, with_complex, context)
    _require_answer(answer, _reference(oscillator), with_complex)


def _require_answer(answer: Quotient | Solutions | None, reference: Quotient, with_complex: bool) -> None:
    if answer is None:
        return
    require(tuple(answer.variables) == reference.variables, f"its unknowns are not {reference.variables}")
    require(answer.degree == reference.degree, f"it counts {answer.degree} solutions of {reference.degree}")
    if isinstance(answer, Solutions):
        _require_solutions(answer, form_polynomial(reference), with_complex)
        return
    matrices = [answer.matrix(variable) for variable in range(len(answer.variables))]
    require(all(a * b == b * a for a, b in combinations(matrices, 2)), "the matrices do not commute")
    require(
        form_polynomial(answer) == form_polynomial(reference), "the joint eigenvalues are not the solutions"
    )


def _require_solutions(answer: Solutions, expected: fmpq_poly, with_complex: bool) -> None:
    distinct = squarefree_part(expected).degree()
    require(answer.distinct == distinct, f"it counts {answer.distinct} distinct solutions of {distinct}")
    with precision(BITS):
        pairs: Any = expected.numer().complex_roots()
        roots = [pair for pair in pairs if with_complex or pair[0].imag == 0]
        for solution in answer:
            value = linear_form([solution[name].ball(BITS) for name in answer.variables])
            place = next((i for i, (root, _) in enumerate(roots) if root.overlaps(value)), -1)
            require(place >= 0, f"{solution} is wrong, listed twice or not asked for")
            root, multiplicity = roots.pop(place)
            require(solution.multiplicity == multiplicity, f"the multiplicity of {solution} is wrong")
            require(solution.real == (root.imag == 0), f"`real` is wrong in {solution}")
    require(not roots, f"solutions are missing: {len(roots)}")


def _check_secular(shortcut: Any, oscillator: Oscillator, context: Context) -> None:
    reference = _reference(oscillator)
    for variable, unknown in enumerate(reference.variables):
        answer = shortcut.secular(oscillator, unknown, context)
        require_type(answer, Secular)
        expected = primitive(reference.matrix(variable).minpoly())
        require(answer.polynomial == expected, f"the secular polynomial of {unknown} is wrong")
        whole = prod((factor**power for factor, power in answer.factors), start=fmpz_poly([1]))
        complete = whole == expected and len(answer.factors) == len(expected.factor()[1])
        require(complete, f"the factors of the secular polynomial of {unknown} are wrong")


def _check_symbols(shortcut: Any, oscillator: Oscillator, context: Context) -> None:
    """The matrices for any D, taken at the oscillator's own."""
    (dimension,) = Ring(("D",)).gens
    alpha, kinetic = oscillator.alpha or (), oscillator.kinetic
    equation = Equation.radial(oscillator.N, dimension + 2 * oscillator.L, alpha, kinetic)

    def numbers(row: Mapping[int, Any]) -> dict[int, Any]:
        return {column: (0 * dimension + entry)(oscillator.dimension) for column, entry in row.items()}

    matrices = [list(map(numbers, rows)) for rows in shortcut.matrices(equation, context)]
    answer = Quotient.from_matrices(oscillator.unknowns, matrices)
    _require_answer(answer, _reference(oscillator), with_complex=False)
    require(_is_cyclic(answer), "the first basis vector does not generate the space")


def _is_cyclic(quotient: Quotient) -> bool:
    size = quotient.degree
    span = fmpq_mat(1, size, [1] + [0] * (size - 1))
    for _ in range(size):
        images = (span * quotient.matrix(variable) for variable in range(len(quotient.variables)))
        span, rank = fmpq_mat([row for each in (span, *images) for row in each.table()]).rref()
        span = fmpq_mat(span.table()[:rank])
    return span.nrows() == size

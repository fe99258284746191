"""Checks of shortcuts, against a plain basis computation on each problem's equations."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import combinations
from math import prod
from typing import Any, TypeAlias

from flint import fmpq_mat, fmpq_poly, fmpz_poly

from magyari.algebra.quotient import Quotient
from magyari.algebra.ring import Ring
from magyari.algebra.system import System
from magyari.algebra.univariate import primitive
from magyari.extensions.validation import SHORTCUT_METHODS, offers
from magyari.models.equation import Equation
from magyari.models.stieltjes import Stieltjes
from magyari.numbers.balls import precision
from magyari.numbers.solutions import Secular, Solutions
from magyari.physics.oscillators.oscillator import Oscillator
from magyari.physics.oscillators.routes import applies, stieltjes_system
from magyari.runtime.context import Context
from magyari.runtime.errors import DeclinedError
from magyari.testing.spectra import form_polynomial, linear_form, squarefree_part
from magyari.testing.systems import FINITE, Sample, reference_basis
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

SYSTEMS = FINITE | {"one equation": Sample("x", lambda x: [x**5 - 3 * x - 1])}
EQUATIONS: dict[str, Any] = {
    "Heun's equation": Stieltjes([0, 3, -4, 1], [3, -8, 3], 3, ("u",), [[0, 1]]),
    "two unknowns": Stieltjes([0, 2, -3, 1, 1], [1, 2, 5, 3], 2, ("u", "v"), [[1, 2, 0], [0, 1, 1]]),
    "a confluent equation": Stieltjes([0, 1, 0, 0], [2, 1, -1], 4, ("u",), [[1, -1]]),
    "an equation of first order": Stieltjes([0, 0, 0, 0], [1, 0, -1], 3, ("u",), [[0, 1]]),
}

# A check of one answer. It raises `DeclinedError` if the shortcut does.
AnswerCheck: TypeAlias = Callable[[Context], None]


def cases(shortcut: Any) -> Cases:
    """The checks of each method that the shortcut has: its answers, and that it does not decline all."""
    methods = [name for name in SHORTCUT_METHODS if offers(shortcut, name)]
    # Beside the other two, a `solve` that applies to nothing may stand for none.
    if {"secular", "matrices"} & {*methods} or methods == ["solve"]:
        yield "applies to some oscillator of the suite", partial(_check_applies, shortcut)
    for method in methods:
        if trials := dict(_trials(shortcut, method)):
            yield f"{method} answers in some case", partial(_check_answers_some, shortcut, trials.values())
        for label, trial in trials.items():
            yield label, partial(_check, shortcut, trial)


def _trials(shortcut: Any, method: str) -> Iterator[tuple[str, AnswerCheck]]:
    problems: dict[str, Any]
    if method == "solve_system":
        problems = {name: sample.system() for name, sample in SYSTEMS.items()}
    elif method == "solve_stieltjes":
        problems = EQUATIONS
    else:
        labels = (", ".join(f"{name} = {value}" for name, value in each.items()) for each in OSCILLATORS)
        oscillators = (Oscillator(**parameters) for parameters in OSCILLATORS)
        problems = {label: each for label, each in zip(labels, oscillators) if _takes(shortcut, each)}
    for label, problem in problems.items():
        if method == "secular":
            yield f"{label}, secular", partial(_check_secular, shortcut, problem)
        elif method != "matrices":
            yield label, partial(_check_solve, getattr(shortcut, method), problem, False)
            yield f"{label}, complex", partial(_check_solve, getattr(shortcut, method), problem, True)
        elif not problem.is_large_dimension:
            yield f"{label}, symbols", partial(_check_symbols, shortcut, problem)


def _takes(shortcut: Any, oscillator: Oscillator) -> bool:
    try:
        return applies(shortcut, oscillator)
    except Exception:  # the first check reports it
        return False


def _check_applies(shortcut: Any, _: Context) -> None:
    taken = [applies(shortcut, Oscillator(**parameters)) for parameters in OSCILLATORS]
    require(any(taken), "it applies to none, so nothing could be checked")


def _check_answers_some(shortcut: Any, trials: Iterable[AnswerCheck], context: Context) -> None:
    require(
        any(_check(shortcut, trial, context) for trial in trials),
        "it declines all, so nothing could be checked",
    )


def _check(shortcut: Any, trial: AnswerCheck, context: Context) -> Any:
    """Whether the shortcut answered. It is named, so that it does not decline for the sake of speed."""
    with suppress(DeclinedError):
        trial(Context(replace(context.settings, shortcut=shortcut.name)))
        return True
    return False


def _reference(problem: Oscillator | Stieltjes | System) -> Quotient:
    if isinstance(problem, Stieltjes):
        problem = stieltjes_system(problem)
    return Quotient.from_basis(reference_basis(problem if isinstance(problem, System) else problem.system()))


def _check_solve(solve: Any, problem: Any, with_complex: bool, context: Context) -> None:
    answer = solve(problem, context.varied(complex=with_complex))
    require_type(answer, Quotient, Solutions)
    _require_answer(answer, _reference(problem), with_complex)


def _require_answer(answer: Quotient | Solutions, reference: Quotient, with_complex: bool) -> None:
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

"""Tests listed solutions against each written equation, denominator, inequality and assumption.

A check fails only on a proof that the claim is false, so a wide ball or a branch cut raises no false alarm.
"""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from math import inf
from typing import Any

from flint import acb, fmpq, fmpz

from magyari.algebra.finite_field import FiniteField
from magyari.checking.arithmetic import BallEvaluator, Residues
from magyari.checking.questions import Claim, WrittenProblem
from magyari.numbers.balls import precision
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.solutions import Solution, Solutions
from magyari.numbers.value import Value
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, require
from magyari.runtime.lazy import lazy_function
from magyari.syntax.tree import Variable

_BITS = 64
# The terms and factors that a sample may evaluate: under a tenth of the work that made the list.
_WORK, _WORK_PER_COORDINATE, _WORK_PER_SOLUTION = 120, 5, 2
_WORK_OF_A_COORDINATE = 4  # to fetch its ball
_FEW, _WORK_OF_FEW = 8, 1000  # so many solutions, or the first of more, may take this much beyond
_IMAGINARY_UNIT = Quadratic(fmpq(0), fmpq(1), fmpz(-1))

_is_surely_zero = lazy_function("magyari.checking.zeros", "is_surely_zero")


def check_solutions(question: WrittenProblem, answer: Solutions, context: Context) -> None:
    """All of them when certifying or if they are few, and else a seeded sample."""
    field: FiniteField | None = getattr(answer, "field", None)
    claims, listed = list(question.claims()), list(answer.solutions)
    allowed = inf if context.settings.certify else _allowance(answer)
    if len(listed) > _FEW or len(claims) > _FEW:
        random = context.random("checking")
        random.shuffle(claims)
        random.shuffle(listed)
    # A tree that only just fitted into Python's stack when it was expanded may not fit here.
    with context.stage("checking"), suppress(RecursionError):
        for solution in listed:
            context.check()
            point = (
                _ComplexPoint(question, solution) if field is None else _FieldPoint(question, solution, field)
            )
            with precision(_BITS):
                for claim in claims:
                    try:
                        point.check(claim)
                    except CheckFailedError as fault:
                        raise claim.refuted(fault, solution) from None
                    if point.arithmetic.work > allowed + _WORK_OF_FEW:
                        return
            allowed -= point.arithmetic.work + _WORK_OF_A_COORDINATE * len(answer.variables)
            if allowed < 0 and len(listed) > _FEW:
                return


def _allowance(answer: Solutions) -> int:
    """A solution without a `point` was put together from others, or found in a field, and cost far less."""
    coordinates = len(answer.variables) * sum(each.point is not None for each in answer.solutions)
    return _WORK + _WORK_PER_COORDINATE * coordinates + _WORK_PER_SOLUTION * (answer.distinct or 0)


class _FieldPoint:
    def __init__(self, question: WrittenProblem, solution: Any, field: FiniteField) -> None:
        elements = {name: field.element(value.coordinates) for name, value in solution.values.items()}
        if field.generator:
            elements[field.generator] = field.element(
                [0, 1] if field.degree > 1 else [-field.coefficients[0]]
            )
        self.arithmetic = Residues(question.renamed(elements), field)

    def check(self, claim: Claim) -> None:
        try:
            holds = self.arithmetic.value(claim.node).is_zero() == (claim.sign == "=")
        except ZeroDivisionError:
            holds = False
        require(holds, "this does not hold")


class _ComplexPoint:
    def __init__(self, question: WrittenProblem, solution: Solution) -> None:
        given = {name: Quadratic(number) for name, number in question.given.items()}
        self._values: dict[str, Value] = dict.fromkeys(question.imaginary_units, _IMAGINARY_UNIT)
        self._values |= question.renamed({**given, **solution.values})
        self.arithmetic = BallEvaluator(
            {name: value.enclosure(_BITS) for name, value in self._values.items()}
        )

    def check(self, claim: Claim) -> None:
        ball, doubtful = self.arithmetic.value(claim.node), self.arithmetic.doubtful
        while doubtful:
            require(not _is_surely_zero(doubtful.pop(0), self._values), "a denominator is zero")
        require(_may_hold(claim, ball, self._values), "this does not hold")


def _may_hold(claim: Claim, ball: acb, values: Mapping[str, Value]) -> bool:
    if claim.sign.startswith("not "):
        return not _surely_holds(claim, ball, values)
    if claim.sign == "=":
        return bool(ball.contains(0))
    if claim.sign in ("!=", ">") and ball.contains(0):
        return not _is_surely_zero(claim.node, values)
    if claim.sign in ("integer", "rational") and isinstance(claim.node, Variable):
        return _is_of_kind(values[claim.node.name], claim.sign)
    return claim.sign == "!=" or (ball.imag.contains(0) and not (claim.sign[0] == ">" and ball.real < 0))


def _surely_holds(denial: Claim, ball: acb, values: Mapping[str, Value]) -> bool:
    """What an assumption on a symbol denies."""
    sign = denial.sign.removeprefix("not ")
    if sign in ("integer", "rational") and isinstance(denial.node, Variable):
        return _is_of_kind(values[denial.node.name], sign)
    return ball.imag.is_zero() and {">": ball.real > 0, ">=": ball.real >= 0, "real": True}.get(sign, False)


def _is_of_kind(value: Value, kind: str) -> bool:
    if kind == "integer" and not value.enclosure(_BITS).contains_integer():
        return False
    minimal = value.minimal_polynomial()
    return minimal.degree() == 1 and (kind == "rational" or minimal[1] == 1)

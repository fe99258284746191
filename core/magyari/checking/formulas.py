"""Tests a formula against the written equations, at one point of its parameters."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from random import Random

from flint import acb, acb_poly, arb, ctx

from magyari.checking.arithmetic import BallEvaluator
from magyari.checking.questions import Claim, WrittenProblem
from magyari.runtime.errors import CheckFailedError, require
from magyari.syntax.tree import Absolute

_MOST_CHOICES = 64
_STEPS, _STEPS_PER_DEGREE = 60, 4  # of Newton's method


def check_formula(question: WrittenProblem, values: Mapping[str, acb], is_candidate: bool) -> None:
    """Test a formula at one point. `values` enclose the parameters, and the unknowns as it gives them there.

    A candidate must meet each equation for some choice of its roots, and of the signs under `abs`.
    """
    point = _point(question, values)
    with suppress(RecursionError):  # as for listed solutions
        for claim in question.claims():
            try:
                require(claim.sign != "=" or _may_vanish(claim, point, is_candidate), "this does not hold")
            except CheckFailedError as fault:
                raise claim.refuted(fault, "a formula's value for random parameters") from None


def check_inequalities(question: WrittenProblem, values: Mapping[str, acb]) -> None:
    """Require that no inequality is surely false at a point that is given as a solution."""
    balls = BallEvaluator(_point(question, values))
    for claim in (claim for claim in question.claims() if claim.sign in (">", ">=", "real")):
        value = balls.value(claim.node)
        try:
            is_negative = claim.sign != "real" and value.real < 0
            require(value.imag.contains(0) and not is_negative, "this does not hold")
        except CheckFailedError as fault:
            raise claim.refuted(fault, "a formula's value for random parameters") from None


def some_root(polynomial: acb_poly, random: Random) -> acb:
    """A polynomial f of degree n has a root within n |f / f'| of any point. Newton's method picks one."""
    degree, slope = polynomial.degree(), polynomial.derivative()
    if degree == 1:
        return -polynomial[0] / polynomial[1]
    middle = acb(random.uniform(-1, 1), random.uniform(0.5, 1))
    for _ in range(_STEPS + _STEPS_PER_DEGREE * degree):
        step = polynomial(middle) / slope(middle)
        if not step.is_finite():
            return acb(arb.nan(), arb.nan())
        reach = arb(0, step.abs_upper() * degree)
        root, middle = middle + acb(reach, reach), (middle - step).mid()
        if root.rel_accuracy_bits() > ctx.prec // 2:
            break
    return root


def _point(question: WrittenProblem, values: Mapping[str, acb]) -> dict[str, acb]:
    given = {name: acb(number) for name, number in question.given.items()}
    return dict.fromkeys(question.imaginary_units, acb(0, 1)) | question.renamed({**given, **values})


def _may_vanish(claim: Claim, point: Mapping[str, acb], is_candidate: bool) -> bool:
    for choice in range(_MOST_CHOICES):
        balls = _Chosen(point, choice)
        if balls.value(claim.node).contains(0):
            return True
        if choice + 1 == balls.choices or not is_candidate:
            return False
    return True


class _Chosen(BallEvaluator):
    """The digits of `choice` pick a value for each root and `abs`. The first of the `choices` is as meant."""

    def __init__(self, point: Mapping[str, acb], choice: int) -> None:
        super().__init__(point)
        self._choice, self.choices = choice, 1

    def root(self, value: acb, order: int) -> acb:
        return super().root(value, order) * (acb(2 * self._digit(order)) / order).exp_pi_i()

    def absolute(self, node: Absolute) -> acb:
        value: acb = self.value(node.argument)
        return (acb(abs(value)), value, -value)[self._digit(3)]

    def _digit(self, base: int) -> int:
        self._choice, digit = divmod(self._choice, base)
        self.choices *= base
        return digit

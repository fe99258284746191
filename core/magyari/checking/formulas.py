"""Tests a formula against the written equations, at one point of its parameters."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress

from flint import acb

from magyari.checking.arithmetic import BallEvaluator
from magyari.checking.questions import Claim, WrittenProblem
from magyari.runtime.errors import CheckFailedError, require
from magyari.syntax.tree import Absolute

_MOST_CHOICES = 64


def check_formula(question: WrittenProblem, values: Mapping[str, acb], is_candidate: bool) -> None:
    """Test a formula at one point. `values` enclose the parameters, and the unknowns as it gives them there.

    A candidate must meet each equation for some choice of its roots, and of the signs under `abs`.
    """
    given = {name: acb(number) for name, number in question.given.items()}
    point = dict.fromkeys(question.imaginary_units, acb(0, 1)) | question.renamed({**given, **values})
    with suppress(RecursionError):  # as for listed solutions
        for claim in question.claims():
            try:
                require(claim.sign != "=" or _may_vanish(claim, point, is_candidate), "this does not hold")
            except CheckFailedError as fault:
                raise claim.refuted(fault, "a formula's value for random parameters") from None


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

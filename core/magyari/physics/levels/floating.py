"""What floating point gives of a potential's states: levels, averages and samples."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TypeAlias

import numpy
from flint import fmpq

from magyari.physics.approximations import Approximation
from magyari.physics.levels.grids import Array
from magyari.physics.levels.numerical import NumericalLevels
from magyari.physics.levels.ranges import Range, Terrain
from magyari.physics.potentials.question import Question
from magyari.physics.potentials.waves import Wave
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError

Period: TypeAlias = tuple[float, float] | None
# An average whose error is above this share of it is taken not to converge.
_USELESS = fmpq(1, 100)


def numerical_series(
    question: Question, wave: Wave, period: Period, wanted: int, context: Context
) -> Iterator[tuple[Wave, int, int, NumericalLevels, int]]:
    for number, own in enumerate(_terrain(question).ranges(wave, period)):
        yield wave, *own.nodes, NumericalLevels(own, wanted, context), number


def expectation(
    question: Question, wave: Wave, number: int, index: int, period: Period, power: fmpq
) -> Approximation | None:
    own, solver = _solved(question, wave, number, index, period)
    is_odd = power.q == 1 and bool(power.p % 2)
    size = solver.expectations(float(power), False)[index]
    if size.high - size.low > size.low * _USELESS:
        return None
    if not is_odd:
        return size
    return (
        Approximation.around(own.mirror, 0)
        if own.mirror == 0
        else solver.expectations(float(power), True)[index]
    )


def samples(
    question: Question, wave: Wave, number: int, index: int, period: Period
) -> tuple[Array, Array, tuple[float, float]]:
    """It is positive beside its last node."""
    own, solver = _solved(question, wave, number, index, period)
    modes = solver.shapes()
    x, psi = modes.x, modes.vectors[:, index] / numpy.sqrt(modes.wide)
    psi *= numpy.sign(psi[numpy.flatnonzero(abs(psi) > 1e-3 * abs(psi).max())[-1]])
    if own.mirror is None:
        return x, psi, own.span
    parity = -1 if own.operator.pinned[0] else 1
    return numpy.r_[2 * own.mirror - x[::-1], x], numpy.r_[parity * psi[::-1], psi] / numpy.sqrt(2), own.span


def _terrain(question: Question) -> Terrain:
    return Terrain(question.potential.formula, question.dimension, question.kinetic)


def _solved(
    question: Question, wave: Wave, number: int, index: int, period: Period
) -> tuple[Range, NumericalLevels]:
    own = _terrain(question).ranges(wave, period)[number]
    solver = NumericalLevels(own, index + 1, Context())
    if solver.count is not None:
        raise LimitError("this state is too weakly bound for its wave function to be found in floating point")
    return own, solver

"""Levels as the shots alone find them, with no exact state to take their place."""

from decimal import Decimal

from flint import fmpq

from magyari.physics.levels.channeling import channels_of
from magyari.physics.levels.rungs import lowest_rungs, settle
from magyari.physics.potentials.potential import Potential
from magyari.physics.potentials.question import question_of
from magyari.runtime.context import Context


def channels(potential, D=None, L=None, kinetic=1, **equation):
    return channels_of(question_of(Potential.read(potential), D, kinetic, L, **equation), Context())


def unmarked(potential, D=None, count=3, digits=10, L=None, **equation):
    rungs, _ = lowest_rungs(channels(potential, D, L, **equation), count, digits)
    settle(rungs)
    return [rung.enclosure() for rung in rungs]


def holds(level, number):
    return level.low <= fmpq(*Decimal(str(number)).as_integer_ratio()) <= level.high


def overlap(firsts, seconds):
    return all(a.low <= b.high and b.low <= a.high for a, b in zip(firsts, seconds, strict=True))

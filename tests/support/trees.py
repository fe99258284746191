"""Compares what was read with the value that mpmath gives the intended expression."""

import mpmath
from flint import acb, fmpq

from magyari.checking.arithmetic import BallEvaluator
from magyari.inputs.objects import read_objects

POINT = {"x": fmpq(-3, 8), "y": fmpq(11, 4), "b": fmpq(5, 2), "θ_1": fmpq(1, 4), "θ_2": fmpq(3, 2)}


def read(equations, variables=None):
    """The draft, with its roles settled."""
    reading = read_objects(equations, variables, None, False)
    reading.draft.roles(reading.chosen)
    return reading.draft


def assert_means(draft, expected):
    """The first equation has the value of a Python expression in mpmath's names, at POINT."""
    ball = BallEvaluator({name: acb(value) for name, value in POINT.items()}).value(draft.equations[0][0])
    numbers = {name: mpmath.mpf(int(value.p)) / int(value.q) for name, value in POINT.items()}
    assert ball.rad() < 1e-10
    assert abs(complex(ball) - eval(expected, vars(mpmath) | numbers)) < 1e-10

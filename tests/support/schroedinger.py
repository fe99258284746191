"""Independent checks of a printed state: by substitution, by its decay, and against finite differences."""

from itertools import pairwise

import mpmath
import numpy
import pytest
import sympy
from scipy.linalg import eigh_tridiagonal
from sympy.parsing.sympy_parser import parse_expr

x = sympy.Symbol("x", positive=True)


def expression(text, **values):
    names = {"x": x, "r": x, "e": sympy.E, **{name: sympy.Symbol(name) for name in "DENQSZ"}}
    return parse_expr(text.removeprefix("V(x) = "), names | values, "all")


class Hamiltonian:
    def __init__(self, potential, D=1, L=None, kinetic="1", /, **values):
        self.D, self.K = sympy.Rational(D), sympy.Rational(kinetic)
        ell = (L or 0) + (self.D - 3) / 2
        self.U = expression(potential, **values) + (self.K * ell * (ell + 1) / x**2 if self.D != 1 else 0)

    @classmethod
    def of(cls, potential, document, state):
        values = {name: sympy.Float(value["decimal"], 50) for name, value in state["parameters"].items()}
        return cls(potential, document["dimension"], state["L"], document["kinetic"], **values)

    def check_equation(self, psi, energy, tolerance=1e-28):
        psi, U = (sympy.lambdify(x, f, "mpmath") for f in (psi, self.U))
        with mpmath.workdps(60):
            for place in map(mpmath.mpf, ("0.37", "1.3")):
                curvature = mpmath.mpf(self.K.p) / self.K.q * mpmath.diff(psi, place, 2) / psi(place)
                assert abs(U(place) - curvature - mpmath.mpf(energy)) < tolerance * (1 + abs(U(place)))

    def check_state(self, state, low, high):
        """The state lives between low and high, and is level number `nodes` of a grid there."""
        psi, energy = expression(state["wave_function"]), state["energy"]["decimal"]
        self.check_equation(psi, energy)
        grid, step = numpy.linspace(low, high, 6002, retstep=True)
        grid = grid[1:-1]
        U = numpy.minimum(sympy.lambdify(x, self.U)(grid), 1e12) + 0 * grid
        kinetic, index = float(self.K) / step**2, state["nodes"]
        (level,), mode = eigh_tridiagonal(
            2 * kinetic + U, numpy.full(5999, -kinetic), False, "i", (index, index)
        )
        assert level == pytest.approx(float(energy), rel=2e-3, abs=2e-4)
        function = sympy.lambdify(x, psi, "mpmath")
        values = [function(mpmath.mpf(place)) for place in grid[15::30]]
        shape, own = numpy.array([float(value / max(map(abs, values))) for value in values]), mode[15::30, 0]
        # The grid's state vanishes at both ends, so a psi that grows there would have another shape.
        assert abs(shape @ own) == pytest.approx(numpy.linalg.norm(shape) * numpy.linalg.norm(own), rel=1e-3)
        assert sum(a * b < 0 for a, b in pairwise(values)) == index


def grid_levels(potential, low, high, slopes=(None, None), count=8, kinetic=1):
    """By finite differences on the centres of cells. A slope h is for psi' = h psi, and None for psi = 0."""
    step = (high - low) / 4000
    grid, K = low + step * (numpy.arange(4000) + 0.5), kinetic / step**2
    diagonal = 2 * K + potential(grid)
    for index, outward, h in (0, -1, slopes[0]), (-1, 1, slopes[1]):
        diagonal[index] -= K * (-1 if h is None else (2 + outward * h * step) / (2 - outward * h * step))
    return eigh_tridiagonal(diagonal, numpy.full(3999, -K), True, "i", (0, count - 1))

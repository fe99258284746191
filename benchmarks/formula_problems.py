"""The problems of formulas.py, each made from its definition."""

from itertools import combinations, permutations
from math import prod
from random import Random
from typing import NamedTuple

import sympy
from sympy import Matrix, symbols

from magyari.models.equation import Equation


class Problem(NamedTuple):
    task: str  # "parameters", "eliminate" or "components"
    equations: list
    unknowns: tuple
    parameters: tuple = ()
    eliminated: tuple = ()


def magyari(q, N):
    """The recurrence in symbolic D, L and alphas, without its denominators."""
    unknowns, parameters = symbols(f"E g0:{q - 1}", seq=True), symbols(f"D L a0:{q + 1}")
    _, *names = sympy.field((*unknowns, *parameters), sympy.QQ)
    D, L, *alpha = names[q:]
    equation = Equation.radial(N, D + 2 * L, alpha)
    rows = equation.rows(names[:q], equation.ascend(names[:q]))[N - 1 :]
    return Problem("parameters", [row.numer.as_expr() for row in rows], unknowns, parameters)


def conics():
    x, y = symbols("x y")
    first, second = symbols("a0:6"), symbols("b0:6")
    monomials = [x**2, x * y, y**2, x, y, 1]
    equations = [sum(c * m for c, m in zip(own, monomials)) for own in (first, second)]
    return Problem("parameters", equations, (x, y), first + second)


def three_point_pose():
    """In the form of Gao, Hou, Tang and Cheng (2003)."""
    x, y, a, b, p, q, r = symbols("x y a b p q r")
    equations = [
        (1 - a) * y**2 - a * x**2 - p * y + a * r * x * y + 1,
        (1 - b) * x**2 - b * y**2 - q * x + b * r * x * y + 1,
    ]
    return Problem("parameters", equations, (x, y), (a, b, p, q, r))


def robot_arm():
    """Two links in the plane, as in Cox, Little and O'Shea."""
    c1, s1, c2, s2, a, b, k, m = symbols("c1 s1 c2 s2 a b k m")
    equations = [
        m * (c1 * c2 - s1 * s2) + k * c1 - a,
        m * (c1 * s2 + c2 * s1) + k * s1 - b,
        c1**2 + s1**2 - 1,
        c2**2 + s2**2 - 1,
    ]
    return Problem("parameters", equations, (c2, s2, c1, s1), (a, b, k, m))


def apollonius():
    x, y, r, a, b, c, r0, r1, r2 = symbols("x y r a b c r0 r1 r2")
    circles = [(0, 0, r0), (a, 0, r1), (b, c, r2)]
    equations = [(x - u) ** 2 + (y - v) ** 2 - (r + w) ** 2 for u, v, w in circles]
    return Problem("parameters", equations, (x, y, r), (a, b, c, r0, r1, r2))


def katsura(n):
    """With a symbol for the sum, and one for the coupling."""
    u, (a, b) = symbols(f"u0:{n + 1}"), symbols("a b")

    def at(i):
        return u[abs(i)] if abs(i) <= n else 0

    equations = [sum(at(i) * at(m - i) for i in range(-n, n + 1)) - b**m * u[m] for m in range(n)]
    return Problem("parameters", [*equations, sum(map(at, range(-n, n + 1))) - a], u, (a, b))


def quadrics(parameters):
    """Three random ones in three unknowns, whose coefficients are linear in the parameters."""
    random, unknowns, names = Random(parameters), symbols("x y z"), symbols(f"a0:{parameters}")
    monomials = sorted(sympy.itermonomials(unknowns, 2), key=str)
    equations = [
        sum((random.randint(-5, 5) + random.randint(0, 1) * random.choice(names)) * m for m in monomials)
        for _ in unknowns
    ]
    return Problem("parameters", equations, unknowns, names)


def implicit_curve():
    """A plane quintic that depends on the sides of a triangle."""
    x, y, z, v, w, a, b, c = symbols("x y z v w a b c")
    A, B, C = a**2, b**2, c**2
    quartic = B * v**4 + (3 * B + C - A) * v**3 * w + 3 * (B + C - A) * v**2 * w**2
    equations = [
        x - (v + w) * (quartic + (B + 3 * C - A) * v * w**3 + C * w**4),
        y - w * (B * v**4 + 2 * B * v**3 * w + (A - B - C) * v * w**3 - C * w**4),
        z - v * (-B * v**4 + (A - B - C) * v**3 * w + 2 * C * v * w**3 + C * w**4),
    ]
    return Problem("eliminate", equations, (v, w, x, y, z), (a, b, c), (v, w))


def surface(degree):
    """A random tensor patch of this degree in u, and 2 in v."""
    random, (u, v, *space) = Random(degree), symbols("u v x y z")
    terms = [u**i * v**j for i in range(degree + 1) for j in range(3)]
    equations = [x - sum(random.randint(-4, 4) * term for term in terms) for x in space]
    return Problem("eliminate", equations, (u, v, *space), (), (u, v))


def enneper():
    u, v, x, y, z = symbols("u v x y z")
    equations = [x - 3 * u - 3 * u * v**2 + u**3, y - 3 * v - 3 * u**2 * v + v**3, z - 3 * u**2 + 3 * v**2]
    return Problem("eliminate", equations, (u, v, x, y, z), (), (u, v))


def discriminant(n):
    x, *c = symbols(f"x c0:{n - 1}")
    polynomial = x**n + sum(value * x**k for k, value in enumerate(c))
    return Problem("eliminate", [polynomial, polynomial.diff(x)], (x, *c), (), (x,))


def dual_curve(degree):
    """Of a random plane curve."""
    random, (x, y, u, v) = Random(degree), symbols("x y u v")
    f = sum(random.randint(-3, 3) * m for m in sorted(sympy.itermonomials((x, y), degree), key=str))
    equations = [f, u * x + v * y + 1, u * f.diff(y) - v * f.diff(x)]
    return Problem("eliminate", equations, (x, y, u, v), (), (x, y))


def adjacent_minors(rows, columns):
    """Diaconis, Eisenbud and Sturmfels (1998)."""
    m = Matrix(rows, columns, symbols(f"x0:{rows * columns}"))
    minors = [m[i : i + 2, j : j + 2].det() for i in range(rows - 1) for j in range(columns - 1)]
    return Problem("components", minors, tuple(m))


def permanents(rows, columns):
    """All of size 2, as in Laubenbacher and Swanson (2000)."""
    m = Matrix(rows, columns, symbols(f"x0:{rows * columns}"))
    pairs = ((i, j) for i in combinations(range(rows), 2) for j in combinations(range(columns), 2))
    sums = [sum(prod(m[i] for i in zip(own, order)) for order in permutations(j)) for own, j in pairs]
    return Problem("components", sums, tuple(m))


def cyclic(n, equations):
    x = symbols(f"x0:{n}")
    sums = [sum(prod(x[(i + j) % n] for j in range(k)) for i in range(n)) for k in range(1, n)]
    return Problem("components", [*sums, prod(x) - 1][:equations], x)


def nilpotent(n):
    m = Matrix(n, n, symbols(f"x0:{n * n}"))
    return Problem("components", list(m * m), tuple(m))


PROBLEMS = {
    "Magyari q=1 N=8": lambda: magyari(1, 8),
    "Magyari q=2 N=3": lambda: magyari(2, 3),
    "Magyari q=2 N=4": lambda: magyari(2, 4),
    "Magyari q=2 N=5": lambda: magyari(2, 5),
    "Magyari q=3 N=3": lambda: magyari(3, 3),
    "two conics": conics,
    "three-point pose": three_point_pose,
    "robot arm": robot_arm,
    "Apollonius": apollonius,
    "Katsura 3": lambda: katsura(3),
    "Katsura 4": lambda: katsura(4),
    "quadrics, 2 symbols": lambda: quadrics(2),
    "quadrics, 3 symbols": lambda: quadrics(3),
    "implicit curve": implicit_curve,
    "Enneper surface": enneper,
    "patch 2x2": lambda: surface(2),
    "patch 3x2": lambda: surface(3),
    "discriminant 7": lambda: discriminant(7),
    "dual quartic": lambda: dual_curve(4),
    "dual quintic": lambda: dual_curve(5),
    "adjacent minors 3x5": lambda: adjacent_minors(3, 5),
    "adjacent minors 4x4": lambda: adjacent_minors(4, 4),
    "permanents 3x4": lambda: permanents(3, 4),
    "cyclic 5, four equations": lambda: cyclic(5, 4),
    "cyclic 6": lambda: cyclic(6, 6),
    "square-zero 3x3": lambda: nilpotent(3),
}

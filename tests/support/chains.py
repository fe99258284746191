"""Random systems, and what their chains say at a point, read from the JSON by Python's own arithmetic."""

import cmath
import re
from functools import cache
from itertools import product

import numpy

FUNCTIONS = {"sqrt": lambda z: cmath.sqrt(z + 0j + 0.0), "abs": abs, "I": 1j}
TOLERANCE = 1e-7


@cache
def _compiled(text):
    return compile(text.replace("^", "**"), "formula", "eval")


def value(text, point):
    return eval(_compiled(text), FUNCTIONS, point)


def holds(statement, point, real_roots=False):
    """False also where it is not defined, and with `real_roots` where a root in it is not real."""
    left, sign, right = [*re.split(r" (!=|[<>]=?|=|is) ", statement), "=", "0"][:3]
    radicands = []
    if real_roots:
        point = point | {"sqrt": lambda z: radicands.append(complex(z)) or FUNCTIONS["sqrt"](z)}
    try:
        difference = complex(value(left, point) - (0 if sign == "is" else value(right, point)))
    except ZeroDivisionError:
        return False
    if any(z.real < -TOLERANCE or abs(z.imag) > TOLERANCE for z in radicands):
        return False
    is_zero, is_real = abs(difference) < TOLERANCE, abs(difference.imag) < TOLERANCE
    if sign in ("=", "!=", "is"):
        return {"=": is_zero, "!=": not is_zero, "is": is_real}[sign]
    return is_real and ("=" in sign if is_zero else (difference.real > 0) == (sign[0] == ">"))


def is_allowed(chain, point):
    return all(
        holds(text, point) for text in (*(f"{text} != 0" for text in chain["nonzero"]), *chain["provided"])
    )


def is_on(chain, point):
    return all(holds(step["equation"], point) for step in chain["steps"]) and is_allowed(chain, point)


def points_of(chain, start):
    """All that the chain gives at these values of the parameters and the free unknowns."""
    points = [start]
    for step in chain["steps"]:
        name, longer = step["unknown"], []
        for point in points:
            try:
                polynomial = value(step["equation"], point | {name: numpy.polynomial.Polynomial([0j, 1])})
            except ZeroDivisionError:
                continue
            longer += [point | {name: complex(root)} for root in polynomial.trim(TOLERANCE).roots()]
        points = longer
    return [point for point in points if is_allowed(chain, point)]


def grid(names, values):
    return (dict(zip(names, each)) for each in product(values, repeat=len(names)))


def random_sum(random, atoms, terms, degree):
    def term():
        factors = random.choices(atoms, k=random.randint(0, degree))
        return "*".join([str(random.choice((1, 1, 1, -1, -1, 2))), *factors])

    return " + ".join([random.choice(atoms), *(term() for _ in range(random.randint(1, terms - 1)))])


def random_equation(random, atoms, degree=2):
    """Sparse, and often a product, so that there are several components and many small solutions."""
    if random.random() < 0.35:
        return f"({random_sum(random, atoms, 2, degree)})*({random_sum(random, atoms, 3, 1)})"
    return f"{random.choice(atoms)}*{random_sum(random, atoms, 3, degree)}"

"""What the black box reads, and the solutions that it appends to that file."""

import re

from flint import fmpq

from magyari.plugin import InputError, Polynomial, RealSolutions, System

_TOLERANCE = 1e-8  # it states no bounds; this is its own test of realness
_COORDINATE = re.compile(r"^ *x(\d+) *: *(\S+) +(\S+) *$", re.MULTILINE)


def input_text(system: System) -> str:
    size, polynomials = len(system.variables), system.polynomials
    if len(polynomials) != size or not all(map(any, zip(*(each.degrees() for each in polynomials)))):
        raise InputError("it takes as many equations as unknowns, each of which must occur")
    return f"{size}\n" + "".join(f"{_text(polynomial)};\n" for polynomial in polynomials)


def read_solutions(text: str, size: int) -> RealSolutions:
    """The real solutions in PHCpack's list, which cannot tell an infinite set from a finite one."""
    _, found, listing = text.partition("THE SOLUTIONS")
    if not found:
        raise ValueError("it appended no solutions to its input")
    points = []
    for entry in re.split(r"^solution \d+ *:", listing, flags=re.MULTILINE)[1:]:
        values = {
            int(number): complex(float(re_), float(im)) for number, re_, im in _COORDINATE.findall(entry)
        }
        if len(values) != size:
            raise ValueError(f"a solution has {len(values)} coordinates of {size}")
        if re.search(r"^m *: *[1-9]", entry, re.MULTILINE):  # a failed path has multiplicity 0
            points.append([values[number] for number in sorted(values)])
    real = (point for point in points if all(abs(z.imag) < _margin(z) for z in point))
    return RealSolutions(0 if points else -1, sorted(list(map(_interval, point)) for point in real))


def _text(polynomial: Polynomial) -> str:
    def powers(monomial: tuple[int, ...]) -> str:
        return "".join(f"*x{v}^{power}" for v, power in enumerate(monomial, 1) if power)

    scaled = polynomial / max(map(abs, polynomial.coeffs()))
    return "\n".join(f"{int(c.p) / int(c.q):+.16E}{powers(monomial)}" for monomial, c in scaled.terms())


def _margin(z: complex) -> float:
    return _TOLERANCE * max(1, abs(z))


def _interval(z: complex) -> tuple[fmpq, fmpq]:
    centre, radius = fmpq(*z.real.as_integer_ratio()), fmpq(*_margin(z).as_integer_ratio())
    return centre - radius, centre + radius

"""`solve` and `groebner`."""

from __future__ import annotations

from typing import Any, Unpack

from magyari.algebra.basis import Basis
from magyari.inputs.assumptions import honour_assumptions, note_ignored_assumptions
from magyari.inputs.objects import read_objects
from magyari.numbers.solutions import Solutions
from magyari.pipeline.launching import launched
from magyari.problems.asking import amend, checked, finding_basis, solving
from magyari.runtime.context import Context
from magyari.runtime.settings import Keywords, Settings


def solve(
    equations: Any,
    variables: Any = None,
    *,
    parameters: Any = None,
    solve_for: Any = None,
    where: Any = None,
    imaginary_unit: Any = None,
    assumptions: bool = False,
    modulus: int | None = None,
    extension: Any = None,
    isolated: bool = False,
    components: bool = False,
    format: str | None = None,
    labels: bool = False,
    **settings: Unpack[Keywords],
) -> Solutions | Any:
    """All real solutions of some equations and inequalities, or with `complex=True` all solutions.

    `equations` is text, a path, or any mix of strings, SymPy expressions and relations, `Poly` and
    python-flint polynomials; `where` adds more. `variables` sets the unknowns and their order. The answer is
    "proved" if that costs little, or with `certify=True`; else "probable" if it rests on random primes.

    With `parameters`, or SymPy symbols that `variables` leaves out, the answer is `GenericSolutions`. With a
    `modulus` it is `FieldPoints`, and with `components=True` it is `Components`. `isolated=True` lists the
    isolated solutions of an infinite set. `assumptions=True` honours those of SymPy's symbols.

    >>> solve(["x^2 + y^2 = 5", "x*y = 2"])[0]
    Solution(x = -2, y = -1)
    >>> solve("sqrt(x + 2) = x")[0]
    Solution(x = 2)
    """
    context = Context(Settings.of(settings))
    reading = read_objects(equations, variables, format, labels)
    amend(reading, parameters=parameters, solve_for=solve_for, imaginary_unit=imaginary_unit, where=where)
    if assumptions:
        honour_assumptions(reading)
    else:
        note_ignored_assumptions(reading, context.settings.complex)
    answer = launched(solving(reading, modulus, extension, isolated, components), context)
    return checked(answer, reading, context)


def groebner(
    equations: Any,
    variables: Any = None,
    *,
    order: str = "degrevlex",
    modulus: int | None = None,
    involutive: bool = False,
    parameters: Any = None,
    eliminate: Any = None,
    saturate: Any = None,
    format: str | None = None,
    labels: bool = False,
    **settings: Unpack[Keywords],
) -> Basis | Any:
    """The reduced Groebner basis or, if `involutive`, the minimal Janet basis or that of a `division`.

    It is free of the variables to `eliminate`, and of the components on which a polynomial to `saturate` by,
    or a denominator, is zero. With parameters, named as for `solve`, it is a `ParametricBasis`.

    >>> groebner(["x^2 - y", "x*y - 1"], order="lex").texts()
    ['y^3 - 1', 'x - y^2']
    >>> groebner(["x = t^2", "y = t^3"], eliminate="t").texts()
    ['x^3 - y^2']
    """
    context = Context(Settings.of(settings))
    reading = read_objects(equations, variables, format, labels)
    amend(reading, parameters=parameters, nonzero=saturate)
    return launched(finding_basis(reading, order, modulus, involutive, eliminate), context)

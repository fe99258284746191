"""`solve` and `groebner`."""

from __future__ import annotations

from functools import partial
from typing import Any, Unpack

from magyari.algebra.basis import Basis
from magyari.inputs.objects import as_system
from magyari.numbers.solutions import Solutions
from magyari.pipeline.bases import groebner_basis
from magyari.pipeline.launching import launched
from magyari.pipeline.solving import solve_system
from magyari.runtime.context import Context
from magyari.runtime.settings import Keywords, Settings


def solve(
    equations: Any,
    variables: Any = None,
    *,
    format: str | None = None,
    labels: bool = False,
    **settings: Unpack[Keywords],
) -> Solutions:
    """All real solutions of a polynomial system over Q, or with `complex=True` all solutions.

    `equations` is text, a path, or any mix of strings, SymPy expressions, `Eq`, `Poly` and python-flint
    polynomials. `variables` sets the unknowns and their order. The answer is "probable" if it rests on
    random primes, and always "proved" with `certify=True`.

    >>> solve(["x^2 + y^2 = 5", "x*y = 2"])[0]
    Solution(x = -2, y = -1)
    """
    context = Context(Settings.of(settings))
    return launched(
        partial(solve_system, as_system(equations, variables, format=format, labels=labels)), context
    )


def groebner(
    equations: Any,
    variables: Any = None,
    *,
    order: str = "degrevlex",
    modulus: int | None = None,
    involutive: bool = False,
    format: str | None = None,
    labels: bool = False,
    **settings: Unpack[Keywords],
) -> Basis:
    """The reduced Groebner basis or, if `involutive`, the minimal Janet basis or that of a `division`.

    >>> groebner(["x^2 - y", "x*y - 1"], order="lex").texts()
    ['y^3 - 1', 'x - y^2']
    """
    context = Context(Settings.of(settings))
    system = as_system(equations, variables, format=format, labels=labels).moved(order, modulus)
    return launched(partial(groebner_basis, system, involutive=involutive), context)

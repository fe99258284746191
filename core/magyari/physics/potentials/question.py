"""A Schroedinger equation as it was asked: -(p psi')' + V psi = E w psi, and where it holds."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from flint import fmpq

from magyari.models.parameters import kinetic_factor, rational, wholes
from magyari.physics.potentials.domains import Domain, domain_of
from magyari.physics.potentials.potential import Potential
from magyari.runtime.errors import InputError
from magyari.syntax.calculus import Tree, read_function, untyped
from magyari.syntax.floats import printed
from magyari.syntax.source import excerpt
from magyari.syntax.tree import ONE, Call, Power, Variable, parts_of


class Coefficients(NamedTuple):
    """The kinetic factor p and the weight w, as trees in the potential's variable."""

    kinetic: Tree
    weight: Tree


class Question(NamedTuple):
    """A Schroedinger equation as it was asked.

    `L` and `N` are empty unless the user chose some, and `domain` is None unless the user gave one. There are
    `coefficients` unless p is the rational number `kinetic` and w is 1.
    """

    potential: Potential
    dimension: fmpq
    kinetic: fmpq
    L: Sequence[int]
    N: Sequence[int]
    domain: Domain | None = None
    coefficients: Coefficients | None = None
    is_dimension_assumed: bool = False


def question_of(
    potential: Potential,
    dimension: Any,
    kinetic: Any,
    L: Any,
    N: Any = None,
    *,
    interval: Any = None,
    boundary: Any = None,
    weight: Any = 1,
) -> Question:
    """The checked question. With no dimension a potential in r is in three, and any other on the line."""
    asked = wholes(L, "L", 0), wholes(N, "N", 1)
    usual = 3 if potential.variable == "r" else 1
    D = rational(usual if dimension is None else dimension, "dimension")
    p, w = _coefficient(kinetic, "kinetic factor", potential), _coefficient(weight, "weight", potential)
    is_plain = isinstance(p, fmpq) and isinstance(w, fmpq) and w == 1
    return Question(
        potential,
        D,
        kinetic_factor(p) if is_plain else ONE,
        *asked,
        domain_of(interval, boundary, is_radial=D != 1),
        None if is_plain else Coefficients(p, w),
        dimension is None,
    )


def _coefficient(value: Any, name: str, potential: Potential) -> Tree:
    """A rational number if it is written as one."""
    if not isinstance(value, str) and not hasattr(value, "free_symbols"):
        return rational(value, f"the {name}")
    tree, _, places = read_function(printed(value))
    for other in places.keys() - {"pi", potential.variable}:
        raise InputError(f"the {name} may hold {potential.variable}, but not {excerpt(other)}")
    parts = parts_of(untyped(tree))
    if any(isinstance(p, Variable | Call) or (isinstance(p, Power) and _is_root(p)) for p in parts):
        return tree
    return rational(value, f"the {name}")


def _is_root(power: Power) -> bool:
    return any(not isinstance(part, fmpq) or part.q != 1 for part in parts_of(power.exponent))

"""An interval that the user gives, with a boundary condition at each end."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from flint import fmpq

from magyari.numbers.balls import precision
from magyari.physics.potentials.formulas import Formula, tree_text
from magyari.runtime.errors import InputError
from magyari.syntax.calculus import Tree, product_of, read_function, untyped
from magyari.syntax.floats import printed
from magyari.syntax.source import excerpt

_INFINITE = re.compile(r"([-+\u2212]?)\s*(?:inf|infinity|oo|∞)", re.IGNORECASE)
_WORDS = {"dirichlet": None, "neumann": fmpq(0)}
_BITS = 4096  # two ends that agree this far are taken to be the same


class Boundary(NamedTuple):
    """An end at the constant `place`, or at infinity if that is None.

    There psi' = `slope` psi. Without a slope psi = 0, or at a singular end psi is the more regular solution.
    """

    place: Tree | None
    slope: Tree | None = None


class Domain(NamedTuple):
    """The range of x. If it `is_periodic`, psi and p psi' are the same at both ends."""

    low: Boundary
    high: Boundary
    is_periodic: bool = False

    def text(self, variable: str) -> str:
        """A phrase such as "for `0 < x < pi`, with `psi(0) = 0` and `psi(pi) = 0`"."""
        low, high = (None if end.place is None else tree_text(end.place) for end in self[:2])
        span = " < ".join(filter(None, [low, variable, high]))
        conditions = [
            f"`psi({at}) = 0`" if end.slope is None else f"`psi'({at}) = {_times_psi(end.slope, at)}`"
            for end, at in zip((self.low, self.high), (low, high))
            if at
        ]
        if not conditions:
            return "on the line"
        return f"for `{span}`, with {'periodic ends' if self.is_periodic else ' and '.join(conditions)}"


def domain_of(interval: Any, boundary: Any, *, is_radial: bool) -> Domain | None:
    """The domain for text such as "0..pi" and "dirichlet,neumann", or for pairs.

    One condition stands for both ends, but leaves out an infinite end and the origin of a radial problem.
    """
    if interval is None:
        if boundary is not None:
            raise InputError("boundary conditions need an interval, such as --interval 0..pi")
        return None
    ends = _parts(interval, "..")
    if len(ends) != 2:
        raise InputError(f"an interval has two ends, such as 0..pi or 0..inf, not {excerpt(str(interval))}")
    (low, start), (high, end) = map(_end, ends)
    if not start < end:
        raise InputError(f"an interval must rise, unlike {excerpt('..'.join(ends))}")
    if is_radial and not start >= 0:
        raise InputError("a radius is not negative: start the interval at 0, or give --dimension 1")
    words = ["dirichlet"] if boundary is None else _parts(boundary, ",")
    is_origin = is_radial and start == 0
    if {word.lower() for word in words} == {"periodic"} and len(words) <= 2:
        if low is None or high is None or is_radial:
            raise InputError("periodic ends need a finite interval and --dimension 1")
        return Domain(Boundary(low), Boundary(high), is_periodic=True)
    if len(words) == 1:
        words = ["dirichlet" if place is None else words[0] for place in (None if is_origin else low, high)]
    if len(words) != 2:
        raise InputError("there are two boundary conditions, such as dirichlet,neumann")
    first, second = map(_slope, words)
    return Domain(
        Boundary(low, None if low is None else first), Boundary(high, None if high is None else second)
    )


def _parts(value: Any, separator: str) -> list[str]:
    items = value.split(separator) if isinstance(value, str) else value
    return [printed(item).strip() for item in (items if isinstance(items, Iterable) else [items])]


def _end(text: str) -> tuple[Tree | None, Any]:
    """The tree of an end, and a number that puts it in order."""
    if infinite := _INFINITE.fullmatch(text):
        return None, math.inf if infinite[1] in ("", "+") else -math.inf
    tree = _constant(text, "an end of the interval is a number, such as 2, -pi/2 or inf")
    with precision(_BITS):
        return tree, Formula("x", tree).balls([0], _BITS)[0]


def _slope(word: str) -> Tree | None:
    if word.lower() in _WORDS:
        return _WORDS[word.lower()]
    return _constant(word, "a boundary condition is dirichlet, neumann, a number, or periodic for both ends")


def _constant(text: str, rule: str) -> Tree:
    tree, _, names = read_function(text) if text else (None, None, {text: None})
    if names.keys() - {"pi"} or not Formula("x", tree).balls([0])[0].is_finite():
        raise InputError(f"{rule}, not '{excerpt(text)}'")
    return untyped(tree)


def _times_psi(slope: Tree, at: str) -> str:
    return tree_text(product_of(slope, f"psi({at})"))

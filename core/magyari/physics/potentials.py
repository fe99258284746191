"""A potential as the user types it, and the boundary conditions that it comes with."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass
from math import lcm
from typing import Any, NamedTuple

from flint import fmpq, fmpz, fmpz_poly

from magyari.algebra.symbols import SymbolName
from magyari.inputs.floats import exact_text
from magyari.numbers.quadratic import Quadratic
from magyari.physics.functions import PowerSum, power_text
from magyari.physics.parameters import check_partial_wave, rational, whole
from magyari.runtime.errors import InputError
from magyari.syntax.expressions import parse_laurent

_LEFT_SIDE = re.compile(r"\s*V\s*(\(\s*\w+\s*\))?\s*=")
_FRACTIONAL_POWER = r"\s*(?:\^|\*\*)\s*\(\s*([-+]?\d{1,6})\s*/\s*0*([1-9]\d{0,5})\s*\)"
_MEAN_SOMETHING_ELSE = ("E", "I", "N", "O", "Q", "S", "pi", "psi", "lambda", "gamma", "beta", "zeta")
_SQUARE_ROOT = re.compile(r"(?:(?<![^\W\d])sqrt\s*\(\s*(\d{1,30})\s*\)|\u221a(\d{1,30})(?![\d.]))")
_FAR = 10_000


@dataclass(frozen=True)
class Potential:
    """V = sum of `terms[e]` x^e, with rational e. The coefficients may hold sqrt(`radicand`)."""

    variable: str
    terms: dict[fmpq, Quadratic]
    radicand: fmpq

    @classmethod
    def parse(cls, source: Any) -> Potential:
        text = exact_text(source)
        if left := _LEFT_SIDE.match(text):
            text = text[left.end() :]
        text, root = _in_whole_powers(text)
        name, terms, radicand = _with_square_root(text)
        name = name if name and name.isidentifier() and name not in _MEAN_SOMETHING_ELSE else "x"
        for symbol in getattr(source, "free_symbols", ()):
            name = SymbolName.of(name, symbol)
        return cls(name, {fmpq(exponent, root): value for exponent, value in terms.items()}, fmpq(radicand))

    @property
    def k(self) -> int:
        """The least k for which x = r^k leaves only even powers of r."""
        return lcm(*(int((exponent / 2).q) for exponent in self.terms))

    @property
    def top(self) -> fmpq:
        """The highest power. The energy counts as a constant term."""
        return max([fmpq(0), *self.terms])

    @property
    def function(self) -> PowerSum:
        return PowerSum(self.variable, {e: self.terms[e] for e in sorted(self.terms, reverse=True)})

    def coefficient(self, exponent: int | fmpq) -> Quadratic:
        return self.terms.get(fmpq(exponent), Quadratic(fmpq(0)))

    def rational(self, exponent: int | fmpq) -> fmpq:
        """A coefficient whose own square root is needed."""
        if (value := self.coefficient(exponent).rational) is None:
            raise InputError(f"the coefficient of {power_text(self.variable, exponent)} must be rational")
        return value


class Wave(NamedTuple):
    """One boundary condition at the origin: psi ~ x^(1/2 + rho).

    `rho` is given by its square and its sign, as a term in 1/x^2 can make it irrational. `domain` is
    "radial" (x > 0), "even" or "odd" (the line, by symmetry) or "line" (no condition at the origin).
    """

    domain: str
    L: int | None
    rho_squared: fmpq
    rho_sign: int


def waves_of(potential: Potential, dimension: Any, L: int | None) -> list[Wave]:
    """The boundary conditions to try: on the line both parities, unless L names one."""
    D, given = rational(dimension, "dimension"), 0 if L is None else whole(L, "L", 0)
    check_partial_wave(D, given)
    if D < 2 and D != 1:
        raise InputError(f"the dimension must be 1, or 2 or more, not {D}")
    barrier = potential.rational(-2)
    if D > 1:
        return [Wave("radial", given, (given + D / 2 - 1) ** 2 + barrier, 1)]
    even, odd = Wave("even", 0, fmpq(1, 4), -1), Wave("odd", 1, fmpq(1, 4), 1)
    if potential.k % 2 and all(exponent > -1 for exponent in potential.terms):
        return [even, odd] if L is None else [odd if given else even]
    if all(exponent.q == 1 and exponent >= 0 for exponent in potential.terms):
        if L is not None:
            raise InputError("this potential is not even, so its states have no parity: leave out -L")
        return [Wave("line", None, fmpq(1, 4), -1)]
    if L == 0:
        raise InputError("this potential is singular at 0, so only psi(0) = 0 is solved for: use -L 1")
    return [Wave("radial", 1, fmpq(1, 4) + barrier, 1)]


def _in_whole_powers(text: str) -> tuple[str, int]:
    """Puts x^n for x, so that powers such as x^(2/3) become whole. Also returns that n."""
    text = re.sub(r"(?<![^\W\d])sqrt\s*\(\s*([^\W\d]\w*+)\s*\)", r"(\1^(1/2))", text)
    powers = re.findall(rf"([^\W\d]\w*+){_FRACTIONAL_POWER}", text)
    if not powers:
        return text, 1
    name, root = powers[0][0], lcm(*(int(denominator) for _, _, denominator in powers))

    def whole_power(match: re.Match[str]) -> str:
        exponent = int(match[1]) * root // int(match[2]) if match[1] else root
        return f"({name}^{exponent})" if exponent >= 0 else f"(1/{name}^{-exponent})"

    return re.sub(rf"(?<![^\W\d]){name}(?![\w])(?:{_FRACTIONAL_POWER})?", whole_power, text), root


def _with_square_root(text: str) -> tuple[str | None, dict[int, Quadratic], fmpz]:
    """Reads coefficients such as 1 + sqrt(2). To the parser, the root is a far power of the variable."""

    def root(match: re.Match[str]) -> Quadratic:
        return Quadratic.roots(fmpz_poly([-fmpz(match[1] or match[2]), 0, 1]))[1]

    def replaced(radical: str) -> str:
        return _SQUARE_ROOT.sub(
            lambda m: f"({root(m).scale}*{radical})" if root(m).scale else f"({root(m)})", text
        )

    radicands = {root(match).radicand for match in _SQUARE_ROOT.finditer(text)} - {fmpz(1)}
    if len(radicands) > 1:
        raise InputError(f"the coefficients may hold one square root, not sqrt({min(radicands)}) and another")
    # The stand-in is so large that no term cancels by chance.
    name, plain = parse_laurent(replaced(str(2**521 - 1)))
    if not radicands:
        return name, {exponent: Quadratic(value) for exponent, value in plain.items()}, fmpz(1)
    if any(2 * abs(exponent) >= _FAR for exponent in plain):
        raise InputError(f"with square roots in the coefficients, the powers must stay below {_FAR // 2}")
    radicand, parts = radicands.pop(), defaultdict[int, list[fmpq]](lambda: [fmpq(0), fmpq(0)])
    for exponent, value in parse_laurent(replaced(f"{name or 'x'}^{_FAR}"))[1].items():
        power, rest = divmod(exponent + _FAR // 2, _FAR)
        parts[rest - _FAR // 2][power % 2] += value * fmpq(radicand) ** (power // 2)
    return name, {e: Quadratic(a, b, radicand) for e, (a, b) in parts.items() if a or b}, radicand

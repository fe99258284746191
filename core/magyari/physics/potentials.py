"""A potential as the user types it, and the boundary conditions that it comes with."""

from __future__ import annotations

import re
from dataclasses import dataclass
from math import lcm
from typing import Any, NamedTuple

from flint import fmpq

from magyari.errors import InputError
from magyari.formats import parse_laurent
from magyari.physics.functions import PowerSum
from magyari.physics.parameters import check_partial_wave, rational, whole

_LEFT_SIDE = re.compile(r"\s*V\s*(\(\s*\w+\s*\))?\s*=")
_FRACTIONAL_POWER = r"\s*(?:\^|\*\*)\s*\(\s*([-+]?\d{1,6})\s*/\s*0*([1-9]\d{0,5})\s*\)"
_MEAN_SOMETHING_ELSE = ("E", "I", "N", "O", "Q", "S", "pi", "psi", "lambda", "gamma", "beta", "zeta")
_INVERSE_SQUARE = fmpq(-2)


@dataclass(frozen=True)
class Potential:
    """V = sum of `terms[e]` x^e, with rational e."""

    variable: str
    terms: dict[fmpq, fmpq]

    @classmethod
    def parse(cls, source: Any) -> Potential:
        text = str(source)
        if left := _LEFT_SIDE.match(text):
            text = text[left.end() :]
        text, root = _in_whole_powers(text)
        name, terms = parse_laurent(text)
        name = name if name and name.isidentifier() and name not in _MEAN_SOMETHING_ELSE else "x"
        return cls(name, {fmpq(exponent, root): value for exponent, value in terms.items()})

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
        return PowerSum.rational(self.variable, dict(sorted(self.terms.items(), reverse=True)))

    def coefficient(self, exponent: int | fmpq) -> fmpq:
        return self.terms.get(fmpq(exponent), fmpq(0))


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
    barrier = potential.coefficient(_INVERSE_SQUARE)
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
    powers = re.findall(rf"([^\W\d]\w*+){_FRACTIONAL_POWER}", text)
    if not powers:
        return text, 1
    name, root = powers[0][0], lcm(*(int(denominator) for _, _, denominator in powers))

    def whole_power(match: re.Match[str]) -> str:
        exponent = int(match[1]) * root // int(match[2]) if match[1] else root
        return f"({name}^{exponent})" if exponent >= 0 else f"(1/{name}^{-exponent})"

    return re.sub(rf"(?<![^\W\d]){name}(?![\w])(?:{_FRACTIONAL_POWER})?", whole_power, text), root

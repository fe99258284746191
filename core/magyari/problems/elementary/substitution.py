"""Makes a problem algebraic: an unknown gives way to a cosine and a sine, or to an exponential."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import prod

from flint import fmpq

from magyari.problems.elementary.coefficients import Requirement, functions_in, multiple_angle
from magyari.problems.elementary.enclosures import is_plainly_real, nonzero_sign
from magyari.problems.elementary.expressions import (
    OPERATIONS,
    PI,
    Atom,
    Expression,
    I,
    linear_parts,
    name,
    number,
    plain,
    ratio,
    rational_gcd,
    turned,
)
from magyari.problems.elementary.functions import Functions
from magyari.problems.elementary.signs import is_zero
from magyari.problems.elementary.spelling import text_of
from magyari.runtime.errors import LimitError
from magyari.runtime.locks import cached_property
from magyari.syntax.source import excerpt

MAX_FREQUENCY = 100
_FAMILIES = {"cos": "angle", "sin": "angle", "exp": "exponent"}


class NoSubstitutionError(Exception):
    """The requirement that is the first argument stays transcendental, for the reason that is the second."""


@dataclass(frozen=True)
class Phase:
    """The `rate` times an unknown, plus the `shift`: an "angle" or an "exponent"."""

    unknown: str
    family: str
    rate: Expression
    shift: Expression

    @property
    def expression(self) -> Expression:
        return self.rate * name(self.unknown) + self.shift

    @cached_property
    def names(self) -> list[str]:
        """The unknowns that take its place, which are called by what they stand for."""
        kinds = ("cos", "sin") if self.family == "angle" else ("exp",)
        return [text_of(plain(kind, self.expression)) for kind in kinds]

    @property
    def turn(self) -> Expression:
        """The least change of the phase that changes none of those."""
        return PI * 2 if self.family == "angle" else PI * I * 2


class PhaseSubstitution:
    """Rewrites the requirements in the `unknowns` that follow from the `phases`.

    The `algebraic` ones can be solved. The `deferred` conditions are left to be tested at each solution.
    """

    def __init__(
        self, requirements: Sequence[Requirement], unknowns: Sequence[str], functions: Functions
    ) -> None:
        self._original, self._functions = frozenset(unknowns), functions
        equations = [each for each in requirements if each.sign == "="]
        self.phases = self._phases(equations, [each for each in requirements if each.sign != "="])
        self.unknowns = [new for x in unknowns for new in (self.phases[x].names if x in self.phases else [x])]
        self._sought = self._original.union(self.unknowns)
        self._images: dict[Atom, Expression] = {}
        self.algebraic: list[Requirement] = []
        self.deferred: list[Requirement] = []
        for each in requirements:
            image = each._replace(expression=self.image(each.expression))
            if (reason := self._obstacle(image.expression)) and each.sign == "=":
                raise NoSubstitutionError(each, reason)
            (self.deferred if reason or each.sign == "small" else self.algebraic).append(image)
        for phase in self.phases.values():
            first, *second = map(name, phase.names)
            relation = (
                (first**2 + second[0] ** 2 - 1, "=")
                if second
                else (first, ">" if functions.is_real else "!=")
            )
            self.algebraic.append(Requirement(*relation, requirements[0].place))
            if phase.rate.names:
                self.algebraic.append(Requirement(phase.rate, "!=", requirements[0].place))

    def image(self, expression: Expression) -> Expression:
        """The expression in the new unknowns, as far as they can state it."""
        for atom in expression.all_atoms():
            if (
                atom.kind in _FAMILIES
                and atom not in self._images
                and (image := self._image_of(atom)) is not None
            ):
                self._images[atom] = image
        return self._functions.replaced(expression, self._images)

    def has_half_period(self, phase: Phase, others: Iterable[Expression]) -> bool:
        """Whether turning the sign of the phase's unknowns changes no requirement, nor any of the others."""
        requirements = (*self.algebraic, *self.deferred)
        signed = [each.expression for each in requirements if each.sign not in ("=", "!=")]
        either = [each.expression for each in requirements if each.sign in ("=", "!=")]
        return all(_parity(each, phase.names) == 0 for each in (*signed, *others)) and all(
            _parity(each, phase.names) is not None for each in either
        )

    def _phases(self, equations: list[Requirement], conditions: list[Requirement]) -> dict[str, Phase]:
        """One for each unknown that the equations hold under functions. Conditions may make it finer."""
        uses: dict[str, list[tuple[str, Expression, Expression | None]]] = {}
        used: set[Atom] = set()
        in_equations = frozenset().union(*(each.expression.names for each in equations))
        for each in (*equations, *conditions):
            for atom in functions_in(each.expression) if each.sign == "=" else each.expression.all_atoms():
                if atom.kind not in _FAMILIES or atom in used:
                    continue
                used.add(atom)
                if not (parts := linear_parts(atom.argument, self._original)):
                    continue
                for x, rate in parts[0].items():
                    use = _FAMILIES[atom.kind], rate, parts[1] if len(parts[0]) == 1 else None
                    if (reason := _mismatch(x, uses.get(x), *use[:2])) and each.sign == "=":
                        raise NoSubstitutionError(each, reason)
                    if not reason and (each.sign == "=" or x in uses or x not in in_equations):
                        uses.setdefault(x, []).append(use)
        return {x: _phase(x, each) for x, each in uses.items()}

    def _image_of(self, atom: Atom) -> Expression | None:
        parts = linear_parts(atom.argument, self._original)
        if not parts or not parts[0] or not parts[0].keys() <= self.phases.keys():
            return None
        rest, multiples = parts[1], []
        for x, rate in parts[0].items():
            phase = self.phases[x]
            if phase.family != _FAMILIES[atom.kind] or not (share := ratio(rate, phase.rate)) or share.q > 1:
                return None
            rest -= phase.shift * share
            multiples.append((list(map(name, phase.names)), int(share)))
        if atom.kind == "exp":
            return prod((u**times for (u,), times in multiples), start=self._functions.exp(rest))
        pair = self._functions.circular(rest)
        for (cosine, sine), times in multiples:
            pair = turned(pair, multiple_angle((cosine, sine), times))
        return pair[atom.kind == "sin"]

    def _obstacle(self, image: Expression) -> str | None:
        """Why an image is not algebraic in the new unknowns, if it is not."""
        for atom in functions_in(image):
            if not self._sought.isdisjoint(atom.names):
                return f"{excerpt(text_of(atom**1))} cannot be inverted here, and no substitution removes it"
        for x in sorted(image.names & self.phases.keys()):
            function = "a circular function" if self.phases[x].family == "angle" else "an exponent"
            return f"{x} occurs both inside and outside of {function}"
        return None


def _mismatch(
    unknown: str, uses: list[tuple[str, Expression, Expression | None]] | None, family: str, rate: Expression
) -> str | None:
    if uses and uses[0][0] != family:
        return f"{unknown} occurs both as an angle and in an exponent"
    if uses and ratio(rate, uses[0][1]) is None:
        return f"the factors {text_of(uses[0][1])} and {text_of(rate)} of {unknown} have no rational ratio"
    return None


def _phase(unknown: str, uses: list[tuple[str, Expression, Expression | None]]) -> Phase:
    """The largest of which all uses are multiples. It takes in a shift that they share."""
    family, first, _ = uses[0]
    shares = [ratio(rate, first) or fmpq() for _, rate, _ in uses]
    if not first.names and is_zero(first):
        raise LimitError(f"the factor {text_of(first)} of {unknown} is zero: leave that term out")
    parts = (first, *(rest for _, _, rest in uses if rest))
    for atom in (
        atom for each in parts for atom in each.atoms if not atom.names and not is_plainly_real(atom**1)
    ):
        raise LimitError(f"the constant {excerpt(text_of(atom**1))} is not real: write it as a + b*sqrt(-1)")
    unit = rational_gcd(shares) * ((1 if first.content > 0 else -1) if first.names else nonzero_sign(first))
    if (highest := max(map(abs, shares)) / abs(unit)) > MAX_FREQUENCY:
        raise LimitError(
            f"{unknown} occurs with {highest} times the greatest common divisor of its factors, "
            f"which passes the limit of {MAX_FREQUENCY}"
        )
    shifts = {rest * (unit / share) for (_, _, rest), share in zip(uses, shares) if rest is not None}
    return Phase(unknown, family, first * unit, shifts.pop() if len(shifts) == 1 else number(0))


def _parity(expression: Expression, names: Collection[str]) -> int | None:
    """0 or 1 if changing the sign of these names plainly keeps or changes that of the expression."""
    parities: Mapping[Atom, int | None] = {atom: _parity_of_atom(atom, names) for atom in expression.atoms}
    if None in parities.values():
        return None
    found = {
        sum((parities[atom] or 0) * power for atom, power in monomial) % 2 for monomial in expression.terms
    }
    return None if len(found) > 1 else sum(found)


def _parity_of_atom(atom: Atom, names: Collection[str]) -> int | None:
    if atom.kind == "name" or atom.names.isdisjoint(names):
        return int(atom.kind == "name" and atom.label in names)
    inner = [_parity(each, names) for each in atom.arguments]
    if atom.kind in OPERATIONS and inner[0] == 1:
        return {"sum": 1, "abs": 0}.get(atom.kind)
    return 0 if set(inner) == {0} else None

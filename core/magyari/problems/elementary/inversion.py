"""Rewrites a problem that no substitution makes algebraic, one equation at a time."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from flint import fmpq

from magyari.algebra.ring_maps import fresh_name
from magyari.problems.elementary.coefficients import Requirement, functions_in
from magyari.problems.elementary.expressions import (
    ANGLES,
    OPERATIONS,
    PI,
    Atom,
    Expression,
    LinearForm,
    direction,
    linear_combination,
    name,
    number,
    numerator,
    ratio,
    rational_gcd,
)
from magyari.problems.elementary.functions import Functions
from magyari.problems.elementary.signs import is_zero, sign_of

_HALF_PI = PI * fmpq(1, 2)
_RANGES = {
    "asin": (-_HALF_PI, ">=", _HALF_PI, ">="),
    "acos": (number(0), ">=", PI, ">="),
    "atan": (-_HALF_PI, ">", _HALF_PI, ">"),
    "atan2": (-PI, ">", PI, ">="),
}
Statements = list[tuple[Expression, str]]


@dataclass(frozen=True)
class ElementaryProblem:
    """A problem on its way to algebra. `definitions` give the names that have left the `unknowns`.

    It has lost the solutions at which one of the `divisors`, which are in the parameters, is zero.
    The sign "small" requires an expression to be zero that is known to be a multiple of pi.
    """

    unknowns: tuple[str, ...]
    requirements: tuple[Requirement, ...]
    functions: Functions
    parameters: tuple[str, ...] = ()
    definitions: Mapping[str, Expression] = field(default_factory=dict)
    divisors: tuple[Expression, ...] = ()
    multiplicity: int = 1

    @property
    def equations(self) -> list[Requirement]:
        return [each for each in self.requirements if each.sign == "="]

    def varies(self, atom: Atom) -> bool:
        return not atom.names.isdisjoint(self.unknowns)

    def restated(self, old: Requirement, new: Statements) -> ElementaryProblem:
        others = tuple(each for each in self.requirements if each is not old)
        return replace(self, requirements=(*(Requirement(*each, old.place) for each in new), *others))

    def defining(
        self, unknown: str, value: Expression, more: Mapping[Atom, Expression] = {}
    ) -> ElementaryProblem:
        """The problem with the value for an unknown."""
        found = self._replaced({name(unknown).atoms[0]: value, **more})
        if self.functions.is_real and not self.functions.has_real_values(value):
            is_real = Requirement(value, "real", self.requirements[0].place)
            found = replace(found, requirements=(*found.requirements, is_real))
        unknowns = tuple(x for x in self.unknowns if x != unknown)
        return replace(found, unknowns=unknowns, definitions={**found.definitions, unknown: value})

    def with_parameters(self, values: Mapping[str, Expression]) -> ElementaryProblem:
        found = self._replaced({name(x).atoms[0]: value for x, value in values.items()})
        return replace(found, parameters=tuple(x for x in self.parameters if x not in values))

    def _replaced(self, images: Mapping[Atom, Expression]) -> ElementaryProblem:
        """The problem with these images. At a pole it gets a requirement that fails."""
        try:
            requirements = [
                r._replace(expression=self.functions.replaced(r.expression, images))
                for r in self.requirements
            ]
            definitions = {x: self.functions.replaced(each, images) for x, each in self.definitions.items()}
        except ZeroDivisionError:
            requirements, definitions = [Requirement(number(1), "=", self.requirements[0].place)], {}
        return replace(self, requirements=tuple(requirements), definitions=definitions)


def rewritten(problem: ElementaryProblem) -> ElementaryProblem | None:
    """A problem with the same solutions that is nearer to an algebraic one, if one is found."""
    for equation in problem.equations:
        if any(map(problem.varies, functions_in(equation.expression))) and (
            found := _inverted(equation, problem)
        ):
            return found
    return next(_by_definitions(problem), None) or _by_a_logarithm(problem)


def with_plain_values(problem: ElementaryProblem) -> ElementaryProblem:
    """The problem without the unknowns that an equation gives as constants, with functions in them."""
    for equation in problem.equations:
        if (
            len(equation.expression.names) == 1
            and functions_in(equation.expression)
            and not problem.parameters
        ):
            for unknown, value in _solved_for(equation.expression, problem):
                return with_plain_values(problem.defining(unknown, value))
    return problem


def lone_quantity(equation: Expression, problem: ElementaryProblem) -> tuple[Expression, Expression] | None:
    """The one function or unknown by which an equation depends on the unknowns, and the equation in that.

    There it has the name "".
    """
    atoms = [
        a
        for a in equation.all_atoms(lambda a: a.kind not in OPERATIONS)
        if problem.varies(a) and a.kind not in OPERATIONS
    ]
    if not atoms or not equation.names <= set(problem.unknowns) or atoms[0].kind in ("cos", "sin"):
        return None
    if len(atoms) == 1:
        return atoms[0] ** 1, problem.functions.replaced(equation, {atoms[0]: name("")})
    if any(atom.kind != "exp" for atom in atoms):
        return None
    exponents = [atom.argument - atom.argument.collected(problem.varies).get((), number(0)) for atom in atoms]
    if None in (found := [ratio(each, exponents[0]) for each in exponents]):
        return None
    shares = [share or fmpq() for share in found]
    unit, exp = rational_gcd(shares), problem.functions.exp
    images = {
        atom: name("") ** int(share / unit) * exp(atom.argument - exponent)
        for atom, exponent, share in zip(atoms, exponents, shares)
    }
    return exp(exponents[0] * unit), problem.functions.replaced(equation, images)


def _inverted(equation: Requirement, problem: ElementaryProblem) -> ElementaryProblem | None:
    """The problem with the equation rid of a denominator or an exponential factor, or of a function."""
    whole = numerator(equation.expression)
    exponentials = [
        next((a for a, _ in m if a.kind == "exp" and problem.varies(a)), None) for m in whole.terms
    ]
    if exponentials and exponentials[0] and all(exponentials):
        whole /= exponentials[0] ** 1
    if whole != equation.expression:
        return problem.restated(equation, [(whole, "=")])
    parts = whole.collected(problem.varies)
    for kinds, undo in (
        (("log",), _without_logarithms),
        (ANGLES, _without_angles),
        (("exp",), _without_exponential),
    ):
        form = linear_combination(parts, kinds)
        if form and (form.scale.names or not is_zero(form.scale)) and (new := undo(form, problem.functions)):
            found = problem.restated(equation, [*new, (form.scale, "!=")])
            return replace(found, divisors=(*problem.divisors, form.scale))
    return None


def _without_logarithms(form: LinearForm, functions: Functions) -> Statements:
    is_real = functions.is_real and functions.has_real_values(form.rest)
    return [(form.exponentiated(functions.exp), "="), *[(form.unscaled, "small")] * (not is_real)]


def _without_angles(form: LinearForm, functions: Functions) -> Statements:
    (atom, weight), *others = form.weights.items()
    angle = form.rest * fmpq(-1, weight)
    if others or not functions.has_real_values(angle) or (atom.kind == "atan2" and not functions.is_real):
        return [(form.sine(functions.circular), "="), (form.unscaled, "small")]
    (cosine, sine), (x, y), (low, above, high, below) = (
        functions.circular(angle),
        direction(atom),
        _RANGES[atom.kind],
    )
    equation = {"asin": y - sine, "acos": x - cosine}.get(atom.kind, y * cosine - x * sine)
    facing = [(x * cosine + y * sine, ">")] * (atom.kind == "atan2")
    return [(equation, "="), (angle - low, above), (high - angle, below), *facing]


def _without_exponential(form: LinearForm, functions: Functions) -> Statements | None:
    (atom, weight), *others = form.weights.items()
    value = form.rest * fmpq(-1, weight)
    if others or not functions.is_real:  # else each multiple of 2 pi I would give an equation of its own
        return None
    if not value.names and sign_of(value) != 1:
        return [(number(1), "=")]
    return [(atom.argument - functions.log(value), "="), (value, ">")]


def _solved_for(equation: Expression, problem: ElementaryProblem) -> Iterator[tuple[str, Expression]]:
    """Each unknown that occurs only linearly, and with a constant coefficient, with its value."""
    for unknown in reversed(problem.unknowns):
        parts = equation.collected({atom for atom in equation.atoms if unknown in atom.names}.__contains__)
        rest, coefficient = parts.pop((), number(0)), parts.pop(next(iter(name(unknown).terms)), None)
        if coefficient and not parts and not coefficient.names and not is_zero(coefficient):
            yield unknown, -rest / coefficient


def _by_definitions(problem: ElementaryProblem) -> Iterator[ElementaryProblem]:
    return (
        problem.defining(*found)
        for each in problem.equations
        for found in _solved_for(each.expression, problem)
    )


def _by_a_logarithm(problem: ElementaryProblem) -> ElementaryProblem | None:
    """The problem in the logarithm of an unknown, if that occurs."""
    for equation in problem.equations:
        for atom in equation.expression.all_atoms():
            for unknown in atom.names.intersection(problem.unknowns) if atom.kind == "log" else ():
                if atom.argument == name(unknown):
                    new = fresh_name(f"log({unknown})", (*problem.unknowns, *problem.definitions))
                    value = problem.functions.exp(name(new))
                    found = replace(problem, unknowns=(*problem.unknowns, new)).defining(
                        unknown, value, {atom: name(new)}
                    )
                    is_principal = Requirement(
                        problem.functions.log(value) - name(new), "small", equation.place
                    )
                    return replace(found, requirements=(*found.requirements, is_principal))
    return None

"""A potential and the conditions on its symbols, multiplied out over a real field."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from math import prod
from string import ascii_lowercase
from typing import NamedTuple

from flint import fmpq

from magyari.algebra.ring import Polynomial
from magyari.algebra.ring_maps import fresh_name
from magyari.inputs.assumptions import assumed_signs
from magyari.inputs.objects import add_objects
from magyari.inputs.reading import Reading
from magyari.physics.potentials.formulas import tree_text
from magyari.physics.potentials.potential import ENERGY, Potential
from magyari.physics.states.algebraic.constraints import Bound
from magyari.physics.states.algebraic.field import ImaginaryRootError, RealField
from magyari.physics.states.algebraic.scalar import Scalar
from magyari.physics.states.kovacic.charts import OutOfReachError
from magyari.physics.states.kovacic.pieces import plain_number
from magyari.problems.checks import evaluated_at
from magyari.problems.problem import Added, Problem
from magyari.problems.stating import problem_of
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.syntax.calculus import Opaque, Tree, product_of, untyped
from magyari.syntax.draft import Draft
from magyari.syntax.functions import CIRCULAR, HYPERBOLIC
from magyari.syntax.source import excerpt
from magyari.syntax.tree import Call, Power, Variable, names_of, rebuilt

# Room for the roots that a wave function brings, and for those of its coefficients that are unknowns.
_RADICALS, _COEFFICIENTS = 24, 12
NOT_RATIONAL = "V is not a rational function of a power, an exponential, a sine or a cosine of {x}"
_NOT_SMOOTH = "V has a root or an absolute value that does not come out as one rational function"


class NoValueError(Exception):
    """V is not real on this side of the origin."""


class Constant(NamedTuple):
    """An algebraic `factor` times a `unit`: none, "pi", or the logarithm of a rational number."""

    factor: Scalar
    unit: str | fmpq | None = None


class Expansion:
    """A potential multiplied out.

    `V` is a polynomial in x, the symbols, the `calls` of functions, and the problem's added unknowns. So is
    `left`, if that tree is given, and the trees of `constants` get their values. `equations` and `bounds` say
    what is asked of the symbols, and where V has a meaning.
    """

    def __init__(
        self, potential: Potential, context: Context, left: Tree | None = None, constants: Sequence[Tree] = ()
    ) -> None:
        self.potential, self._calls = potential, dict[str, Call]()
        sides = [potential.tree, *([] if left is None else [left])]
        for tree in sides:
            _check_kind(tree, potential.variable)
        split = [_without_unit(tree, Variable(potential.variable)) for tree in constants]
        self._problem = problem = self._stated(sides, [tree for tree, _ in split])
        self.V, *rest = problem.equations
        self.left = None if left is None else rest.pop(0)
        self.calls = {name: (call.function, rest.pop(0)) for name, call in self._calls.items()}
        numbers = [rest.pop(0) for _ in split]
        taken = [*potential.symbols, potential.variable]
        self.coefficients = [fresh_name(f"h_{letter}", taken) for letter in ascii_lowercase[:_COEFFICIENTS]]
        symbols = [*self.coefficients, ENERGY, *potential.symbols]
        self.scalars = RealField("#z", symbols, _RADICALS + 2 * len(problem.added), context)
        self.bounds: list[Bound] = []
        for polynomial, sign in problem.conditions:
            self.bounds.append(Bound(self._of_symbols(polynomial), sign))
            if sign == ">":
                self.scalars.assume_positive(self.bounds[-1].value)
        self.equations = list(map(self._of_symbols, rest))
        for added in problem.added_over(potential.symbols):
            self.value(problem.ring.gens[problem.ring.variables.index(added.name)], self._no_variable)
        self.constants = [self._constant(*each) for each in zip(numbers, (u for _, u in split), constants)]

    @property
    def root_order(self) -> int:
        """The n for which x = y^n makes every root of a power of x a power of y."""
        plain = {added.name for added in self._problem.added_over(self.potential.symbols)}
        return prod(root.order for root in self._problem.roots if root.name not in plain)

    def value(
        self, polynomial: Polynomial, image: Callable[[str], Scalar], is_positive: bool = True
    ) -> Scalar:
        """A polynomial at the `image` of x and each call. z can leave a root or abs if it `is_positive`."""
        names, added = self._problem.ring.variables, {each.name: each for each in self._problem.added}
        known: dict[str, Scalar] = {name: self.scalars.variable(name) for name in self.potential.symbols}

        def coordinate(position: int) -> Scalar:
            if (name := names[position]) not in known:
                known[name] = own(added[name]) if name in added else image(name)
            return known[name]

        def own(unknown: Added) -> Scalar:
            argument = inner(unknown.argument)
            if unknown.kind != "inverse" and argument.has_z and not is_positive:
                raise OutOfReachError(_NOT_SMOOTH)
            return self._added(unknown, argument)

        def inner(part: Polynomial) -> Scalar:
            return self.scalars.scalar(0) + evaluated_at(part, coordinate)  # type: ignore[no-any-return]

        return inner(polynomial)

    def _constant(self, polynomial: Polynomial, unit: str | fmpq | None, typed: Tree) -> Constant:
        z = self.scalars.z
        with suppress(OutOfReachError, NoValueError):
            if not (value := self.value(polynomial, lambda _: z)).has_z:
                return Constant(value)
            if not (value / z).has_z:
                return Constant(value / z, unit)
        raise _not_taken(typed)

    def _added(self, added: Added, argument: Scalar) -> Scalar:
        scalars = self.scalars
        if added.kind == "inverse":
            if not argument:
                raise self.potential.place.error("division by zero")
            self.bounds += [] if argument.has_z else [Bound(argument, "!=")]
            return 1 / argument
        factor = argument / scalars.z**argument.degree if argument.has_z else argument
        order = added.order if added.kind == "root" else 1
        if factor.has_z or (argument.has_z and argument.degree % order):
            raise OutOfReachError(_NOT_SMOOTH)
        power = scalars.z ** (argument.degree // order if argument.has_z else 0)
        if added.kind == "abs":
            return scalars.absolute(factor) * power
        sign = scalars.sign(factor) or (argument.has_z and factor.numerator.leading_coefficient())
        if sign < 0 and order % 2:
            return -self._added(added, -argument)
        if sign < 0 and argument.has_z:
            raise NoValueError
        try:
            self.bounds.append(Bound(factor, ">="))
            return scalars.root(factor, order) * power
        except ImaginaryRootError:
            raise self.potential.place.error(
                "a potential must be real, unlike a root of a negative number; complex equations are for ode"
            ) from None

    def _of_symbols(self, polynomial: Polynomial) -> Scalar:
        return self.value(polynomial, self._no_variable)

    def _no_variable(self, name: str) -> Scalar:
        if name == ENERGY:
            return self.scalars.variable(ENERGY)
        raise InputError(f"a condition may hold the symbols and E, but not {excerpt(name)}")

    def _stated(self, sides: Sequence[Tree], constants: Sequence[Tree]) -> Problem:
        potential, draft = self.potential, Draft(self.potential.place.source)
        trees = [rebuilt(untyped(tree), self._named) for tree in sides]
        trees += [*(call.argument for call in self._calls.values()), *constants]
        draft.equations += [(tree, potential.place) for tree in trees]
        for name in (potential.variable, *self._calls, *potential.symbols, ENERGY):
            draft.declared[name] = potential.place
        reading = Reading(draft)
        add_objects(reading, [*potential.where, *assumed_signs(potential.symbols)], "condition")
        for name in draft.usage.names.keys() - draft.declared.keys():
            raise draft.usage.names[name].error(f"{excerpt(name)} does not occur in the potential")
        return problem_of(reading)

    def _named(self, part: Tree) -> Variable | None:
        if not isinstance(part, Call):
            return None
        call = part._replace(argument=rebuilt(part.argument, self._named))
        self._calls[name := f"#{len(self._calls)}"] = call
        return Variable(name)


def _check_kind(tree: Tree, x: str) -> None:
    """Declines what the tree alone shows to have no chart."""
    is_outside = False

    def visit(part: Tree, is_inside: bool = False) -> Tree | None:
        nonlocal is_outside
        match part:
            case Variable(name):
                is_outside |= name == x and not is_inside
                if name == "pi":
                    raise OutOfReachError("pi is not algebraic")
            case Opaque():
                raise OutOfReachError("V is a Python function")
            case Power(_, exponent) if not isinstance(exponent, fmpq) and x in names_of(exponent):
                raise OutOfReachError(f"V has {x} in an exponent, and not only in that of exp")
            case Call(function, argument):
                if x not in names_of(argument):
                    raise OutOfReachError(
                        f"V has {function} of a constant, which is not taken to be algebraic"
                    )
                if is_inside or function not in (*CIRCULAR, *HYPERBOLIC, "exp"):
                    raise OutOfReachError(NOT_RATIONAL.format(x=x))
                calls.append(part)
                return rebuilt(argument, partial(visit, is_inside=True))
        return None

    calls: list[Call] = []
    rebuilt(tree, visit)
    if calls and is_outside:
        raise OutOfReachError(NOT_RATIONAL.format(x=x))


def _without_unit(tree: Tree, x: Variable) -> tuple[Tree, str | fmpq | None]:
    """A constant with x in place of its one transcendental part, and that part as a unit."""
    units: set[str | fmpq] = set()

    def image(part: Tree) -> Tree | None:
        if isinstance(part, Variable):
            units.add("pi")
            return x._replace(exponent=part.exponent)
        if isinstance(part, Power) and plain_number(part.exponent) is None:
            raise _not_taken(tree)
        if not isinstance(part, Call):
            return None
        if part.function != "log" or (number := plain_number(part.argument)) is None:
            raise _not_taken(tree)
        units.add(max(number, 1 / number))
        return product_of(fmpq(int(number > 1) - int(number < 1)), x)

    plain = rebuilt(tree, image)
    if len(units) > 1:
        raise _not_taken(tree)
    return plain, next(iter(units), None)


def _not_taken(constant: Tree) -> OutOfReachError:
    return OutOfReachError(
        f"`{tree_text(constant)}` is not written as an algebraic number, or as one times pi or a logarithm"
    )

"""A potential and the conditions on its symbols, multiplied out over a real field."""

from __future__ import annotations

from collections.abc import Callable
from math import prod
from string import ascii_lowercase

from magyari.algebra.moving import fresh_name
from magyari.algebra.ring import Polynomial
from magyari.inputs.objects import add_objects
from magyari.inputs.reading import Reading
from magyari.physics.exact.charts import OutOfReachError
from magyari.physics.potentials.potential import ENERGY, Potential
from magyari.problems.algebraic.constraints import Bound
from magyari.problems.algebraic.field import NotRealError, RealField
from magyari.problems.algebraic.scalar import Scalar
from magyari.problems.checks import evaluated_at
from magyari.problems.problem import Added, Problem
from magyari.problems.stating import problem_of
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.syntax.calculus import ELEMENTARY, Call, Opaque, Tree, names_of, parts_of, rebuilt, untyped
from magyari.syntax.draft import Draft
from magyari.syntax.source import excerpt
from magyari.syntax.tree import Variable

# Room for the roots that a wave function brings, and for those of its coefficients that are unknowns.
_RADICALS, _COEFFICIENTS = 24, 12
NOT_RATIONAL = "V is not a rational function of a power, an exponential, a sine or a cosine of {x}"


class NoValueError(Exception):
    """V is not real on this side of the origin."""


class Expansion:
    """`V` is a polynomial in x, the symbols, the `calls` of functions, and the problem's added unknowns.

    `equations` and `bounds` say what is asked of the symbols, and where V has a meaning.
    """

    def __init__(self, potential: Potential, context: Context) -> None:
        self.potential, self._calls = potential, dict[str, Call]()
        self._problem = problem = self._stated()
        self.V, *rest = problem.equations
        self.calls = {name: (call.function, rest.pop(0)) for name, call in self._calls.items()}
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

    @property
    def root_order(self) -> int:
        """With x = y^this, every root of a power of x is a power of y."""
        plain = {added.name for added in self._problem.added_over(self.potential.symbols)}
        return prod(root.order for root in self._problem.roots if root.name not in plain)

    def value(self, polynomial: Polynomial, image: Callable[[str], Scalar]) -> Scalar:
        """`image` gives what x and each call stand for."""
        names, added = self._problem.ring.variables, {each.name: each for each in self._problem.added}
        known: dict[str, Scalar] = {name: self.scalars.variable(name) for name in self.potential.symbols}

        def coordinate(position: int) -> Scalar:
            if (name := names[position]) not in known:
                known[name] = (
                    self._added(added[name], inner(added[name].argument)) if name in added else image(name)
                )
            return known[name]

        def inner(part: Polynomial) -> Scalar:
            return self.scalars.scalar(0) + evaluated_at(part, coordinate)  # type: ignore[no-any-return]

        return inner(polynomial)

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
            raise OutOfReachError(NOT_RATIONAL.format(x=self.potential.variable))
        power = scalars.z ** (argument.degree // order if argument.has_z else 0)
        if added.kind == "abs":
            return scalars.absolute(factor) * power
        if argument.has_z and (scalars.sign(factor) or factor.numerator.leading_coefficient()) < 0:
            if order % 2 == 0:
                raise NoValueError
            return -self._added(added, -argument)
        try:
            self.bounds.append(Bound(factor, ">="))
            return scalars.root(factor, order) * power
        except NotRealError:
            raise self.potential.place.error(
                "a potential must be real, unlike a root of a negative number; complex equations are for ode"
            ) from None

    def _of_symbols(self, polynomial: Polynomial) -> Scalar:
        return self.value(polynomial, self._no_variable)

    def _no_variable(self, name: str) -> Scalar:
        if name == ENERGY:
            return self.scalars.variable(ENERGY)
        raise InputError(f"a condition may hold the symbols and E, but not {excerpt(name)}")

    def _stated(self) -> Problem:
        potential, draft = self.potential, Draft(self.potential.place.source)
        if "pi" in names_of(potential.tree):
            raise OutOfReachError("pi is not algebraic")
        if any(isinstance(part, Opaque) for part in parts_of(potential.tree)):
            raise OutOfReachError("V is a Python function")
        if any(
            isinstance(part, Call) and part.function not in ELEMENTARY for part in parts_of(potential.tree)
        ):
            raise OutOfReachError(NOT_RATIONAL.format(x=potential.variable))
        trees = [rebuilt(untyped(potential.tree), self._named)]
        trees += [call.argument for call in self._calls.values()]
        draft.equations += [(tree, potential.place) for tree in trees]
        for name in (potential.variable, *self._calls, *potential.symbols, ENERGY):
            draft.declared[name] = potential.place
        reading = Reading(draft)
        add_objects(reading, list(potential.where), "condition")
        for name in draft.usage.names.keys() - draft.declared.keys():
            raise draft.usage.names[name].error(f"{excerpt(name)} does not occur in the potential")
        return problem_of(reading)

    def _named(self, part: Tree) -> Variable | None:
        if not isinstance(part, Call):
            return None
        call = part._replace(argument=rebuilt(part.argument, self._named))
        self._calls[name := f"#{len(self._calls)}"] = call
        return Variable(name)

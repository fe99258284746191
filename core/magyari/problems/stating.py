"""From what was read to a `Problem`."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from flint import fmpq, fmpq_mpoly

from magyari.algebra.ring import Polynomial
from magyari.algebra.ring_maps import generator
from magyari.inputs.reading import Reading
from magyari.problems.problem import Added, Condition, Problem
from magyari.runtime.errors import LimitError
from magyari.syntax.draft import Roles
from magyari.syntax.expansion import Expanded, Expander
from magyari.syntax.limits import MAX_VARIABLES
from magyari.syntax.source import Place
from magyari.syntax.tree import IMAGINARY_UNIT, Node, Relations, RootOf, Variable

# Beyond either, a divisor is taken whole: factoring it could take long.
_FACTORED_DEGREE, _FACTORED_TERMS = 40, 1_000


class _NoRoomError(Exception):
    """More unknowns must be added than the ring has variables for."""


def problem_of(reading: Reading) -> Problem:
    """The problem that was read, over Q whatever the draft's modulus."""
    reading.complete()
    draft = reading.draft
    roles = draft.roles(reading.chosen)
    if not roles.variables:
        raise draft.whole.error("the equations have no variable")
    problem = stated(draft.equations, roles, draft.characters, draft.modulus)
    reading.tell_assumptions()
    return _renamed(problem, reading)


def stated(
    statements: list[tuple[Node, Place]], roles: Roles, characters: int, modulus: int | None = None
) -> Problem:
    """The problem of some trees, whose text had so many characters."""
    room = 8
    while True:
        try:
            return _Stating(roles, room, characters, modulus).problem(statements)
        except _NoRoomError:
            if room >= MAX_VARIABLES:
                cause = f"the number of quotients and roots passes the limit of {MAX_VARIABLES:,}"
                raise LimitError(cause) from None
            room = min(4 * room, MAX_VARIABLES)


def _renamed(problem: Problem, reading: Reading) -> Problem:
    ring = replace(problem.ring, variables=reading.shown(problem.ring.variables))
    return Problem(
        ring,
        reading.shown(problem.unknowns),
        tuple(map(ring.adopt, problem.equations)),
        tuple(added._replace(argument=ring.adopt(added.argument)) for added in problem.added),
        tuple(Condition(ring.adopt(polynomial), sign) for polynomial, sign in problem.conditions),
        reading.shown(problem.parameters),
        real_roots=problem.real_roots,
    )


class _Stating(Expander):
    """Expands in a ring with spare variables, and gives one to each thing that is not polynomial."""

    def __init__(self, roles: Roles, room: int, characters: int, modulus: int | None) -> None:
        names, stem = [*roles.variables, *roles.parameters], "w"
        while any(name.startswith(stem) for name in names):
            stem += "w"
        self._spare = [f"{stem}{number}" for number in range(room, 0, -1)]
        super().__init__([*roles.variables, *reversed(self._spare), *roles.parameters], characters, modulus)
        self._roles = roles
        self._added: dict[object, Added] = {}

    def problem(self, statements: list[tuple[Node, Place]]) -> Problem:
        equations, conditions, real_roots = [], [], False
        for node, place in statements:
            for part, sign in node.pairs if isinstance(node, Relations) else [(node, "=")]:
                polynomial = self.expand(part, place)
                if sign == "=":
                    equations.append(polynomial)
                elif sign == "!=":
                    self._unknown_for(Added("", "inverse", polynomial))
                else:
                    conditions.append(Condition(polynomial, sign))
                    real_roots |= isinstance(node, Relations) and not node.is_assumed
        unknowns, parameters, added = self._roles.variables, self._roles.parameters, self._added.values()
        whole = Problem(
            self.ring, tuple(unknowns), tuple(equations), tuple(added), tuple(conditions), tuple(parameters)
        )
        whole = replace(whole, real_roots=real_roots)
        return whole.in_variables(name for name in self.ring.variables if name not in self._spare)

    def invert(self, value: Expanded, at: int, operation: str) -> Expanded:
        """Each irreducible factor gets an unknown, so 1/x and 1/x^2 share one."""
        content, factors = 1, [(value.polynomial, 1)]
        if len(value.polynomial) == 1 or (
            value.degree <= _FACTORED_DEGREE and len(value.polynomial) <= _FACTORED_TERMS
        ):
            content, factors = value.polynomial.factor()
        product = self._one
        for factor, power in factors:
            product *= self._unknown_for(Added("", "inverse", self._rational(factor))).polynomial ** power
        return Expanded(1 / (value.scale * content), product, 0, int(product.total_degree()))

    def root(self, value: Expanded, index: int, at: int) -> Expanded:
        return self._unknown_for(Added("", "root", self._rational(value.polynomial) * value.scale, index))

    def absolute(self, value: Expanded, at: int) -> Expanded:
        if not value.degree:
            return super().absolute(value, at)
        argument = self._rational(value.polynomial)
        lead = argument.leading_coefficient()
        return self._unknown_for(Added("", "abs", argument / lead))._replace(scale=abs(lead * value.scale))

    def root_of(self, node: RootOf) -> Expanded:
        key = (str(node.polynomial), node.real, node.imaginary)
        if key not in self._added:
            name = self._next_name()
            own = generator(self.ring, name)
            polynomial = sum(own**power * value for power, value in enumerate(node.polynomial.coeffs()))
            self._added[key] = Added(name, "zero", polynomial, near=(node.real, node.imaginary, node.radius))
        return self.value(Variable(self._added[key].name))

    def _variable(self, variable: Variable) -> Expanded:
        if variable.name in self._roles.imaginary_units:
            return self.value(IMAGINARY_UNIT._replace(exponent=fmpq(variable.exponent % 4, 2)))
        return super()._variable(variable)

    def _unknown_for(self, added: Added) -> Expanded:
        key = (added.kind, added.order, str(added.argument))
        if key not in self._added:
            self._added[key] = added._replace(name=self._next_name())
        return self.value(Variable(self._added[key].name))

    def _next_name(self) -> str:
        if not self._spare:
            raise _NoRoomError
        return self._spare.pop()

    def _rational(self, polynomial: Any) -> Polynomial:
        return fmpq_mpoly(polynomial, self.ring.context)

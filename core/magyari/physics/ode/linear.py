"""A linear differential equation as it was typed, with its denominators cleared."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from magyari.algebra.ring import Polynomial
from magyari.algebra.ring_maps import collected, generator, moved
from magyari.algebra.symbols import SymbolName
from magyari.checking.polynomials import Differential
from magyari.inputs.assumptions import facts_beyond_real, honour_assumptions
from magyari.inputs.objects import add_objects
from magyari.inputs.reading import Reading
from magyari.models.recurrence import Recurrence
from magyari.physics.potentials.potential import constants_among, variable_among
from magyari.problems.problem import Problem
from magyari.problems.stating import problem_of
from magyari.runtime.errors import InputError
from magyari.syntax.calculus import Statement, read_differential_equation, untyped
from magyari.syntax.draft import Draft
from magyari.syntax.floats import printed
from magyari.syntax.names import variable_names
from magyari.syntax.source import excerpt
from magyari.syntax.tree import Call, NamedConstant, Relations, parts_of

_LIKELY_VARIABLES = ("z", "x", "r", "t", "u", "s", "rho")


@dataclass(frozen=True)
class LinearEquation:
    """A linear differential equation.

    `problem` has the constants, with what is asked of them. Its ring ends with the `variable`. The
    coefficients of the `recurrence` are polynomials of that ring, free of the variable. `typed` is for the
    checker.
    """

    variable: str
    problem: Problem
    recurrence: Recurrence
    typed: Differential

    @classmethod
    def read(
        cls,
        source: Any,
        variable: Any = None,
        solve_for: Any = None,
        imaginary_unit: Any = None,
        where: Any = None,
        is_complex: bool = False,
    ) -> LinearEquation:
        statement = read_differential_equation(source if isinstance(source, str) else _with_primes(source))
        orders, units = _derivatives(statement), variable_names(imaginary_unit or None)
        own = {str(each): each for each in getattr(source, "free_symbols", ())}
        if own and not units and "I" not in own:
            units = ["I"]
        names = variable_names(
            [own.get(n, n) for n in statement.names if n not in orders and n not in units] or None
        )
        wanted = [names[names.index(name)] for name in constants_among(solve_for, names)]
        z = variable_among(
            variable, [n for n in names if n not in wanted], statement.names, _LIKELY_VARIABLES
        )
        others = [name for name in names if name != z and name not in wanted]
        if "I" in others and not variable:
            raise statement.names["I"].error(
                "if I is the imaginary unit, give --imaginary-unit I; if it is a constant, give --variable"
            )
        assuming = [name for name in wanted or others if is_complex or facts_beyond_real(name)]
        problem = _stated(
            statement, [*(wanted or others), z, *orders], others if wanted else [], units, where, assuming
        )
        return cls._cleared(problem, Differential(statement.tree, z, orders, tuple(units), {}), statement)

    def at(self, numbers: Mapping[str, Any]) -> LinearEquation:
        """The equation with these values for some parameters."""
        ring = self.problem.ring
        problem = self.problem.in_variables([name for name in ring.variables if name not in numbers], numbers)
        recurrence = self.recurrence.mapped(lambda number: moved([number], ring, problem.ring, numbers)[0])
        typed = self.typed._replace(numbers={**self.typed.numbers, **numbers})
        return LinearEquation(self.variable, problem, recurrence, typed)

    @classmethod
    def _cleared(cls, problem: Problem, typed: Differential, statement: Statement) -> LinearEquation:
        z, orders = typed.variable, typed.orders
        ring, (equation, *rest) = problem.ring, problem.equations
        fixed = problem.added_over(
            [name for name in (*problem.unknowns, *problem.parameters) if name not in (z, *orders)]
        )
        varying = [added for added in problem.added if added.name not in {each.name for each in fixed}]
        for added in reversed(varying):
            if added.kind != "inverse" or problem.names_in(added.argument) & orders.keys():
                text = excerpt(problem.text_of(generator(ring, added.name)))
                raise statement.place.error(
                    f"the equation must be linear, and rational in {z}, unlike {text}"
                )
            parts = collected(equation, [ring.variables.index(added.name)]) or {(0,): equation}
            (top,) = max(parts)
            equation = sum(part * added.argument ** (top - power) for (power,), part in parts.items())
        gone = {z, *orders, *(added.name for added in varying)}
        for name in gone & {
            n for p in (*rest, *(c.polynomial for c in problem.conditions)) for n in problem.names_in(p)
        }:
            raise InputError(
                f"a condition may hold the constants, but not {name if name in (z, *orders) else z}"
            )
        factors = _factors(equation, problem, z, orders, statement)
        kept = replace(problem, equations=(*rest, *(c for factor in factors for c in factor.values())))
        kept = kept.in_variables([*(name for name in ring.variables if name not in gone), z])
        numbers = iter(kept.equations[len(rest) :])
        recurrence = Recurrence.of([{power: next(numbers) for power in factor} for factor in factors])
        constants = tuple(name for name in kept.unknowns if name != z)
        return cls(
            z, replace(kept, unknowns=constants, equations=kept.equations[: len(rest)]), recurrence, typed
        )


def _derivatives(statement: Statement) -> dict[str, int]:
    """The order of each name that is the function or one of its derivatives."""
    for part in parts_of(statement.tree):
        if isinstance(part, NamedConstant):
            raise statement.place.error("an angle in degrees is not rational; give it a name")
        if isinstance(part, Call | Relations):
            cause = (
                f"{part.function} is not rational; change the variable"
                if isinstance(part, Call)
                else "write an equation"
            )
            raise statement.place.source.error(part.at, cause)
    first, *others = [*dict.fromkeys(name.rstrip("'") for name in statement.names if name.endswith("'"))] or [
        ""
    ]
    if not first:
        raise statement.place.error("there is no derivative; write them as y' and y''")
    if others:
        raise statement.place.error(f"both {first} and {others[0]} have derivatives; write a product as z*y'")
    for name, place in statement.names.items():
        if name.endswith(first) and name != first and len(first) == 1 and len(name) == 2:
            raise place.error(f"{name} is ambiguous: write {name[0]}*{first} for a product")
    return {name: name.count("'") for name in statement.names if name.rstrip("'") == first}


def _stated(
    statement: Statement,
    unknowns: list[str],
    parameters: list[str],
    units: list[str],
    where: Any,
    assuming: list[str],
) -> Problem:
    draft = Draft(statement.place.source)
    draft.equations.append((untyped(statement.tree), statement.place))
    draft.declared |= dict.fromkeys(unknowns, statement.place)
    draft.parameters |= dict.fromkeys(parameters, statement.place)
    draft.usage.imaginary_units.update(units)
    reading = Reading(draft)
    add_objects(reading, [] if where is None else where, "condition")
    reading.symbols |= {n: (n.symbol, statement.place) for n in assuming if isinstance(n, SymbolName)}
    honour_assumptions(reading)
    for name in draft.usage.names.keys() - {*unknowns, *parameters, *units}:
        raise draft.usage.names[name].error(f"{excerpt(name)} does not occur in the equation")
    return problem_of(reading)


def _factors(
    equation: Polynomial, problem: Problem, z: str, orders: Mapping[str, int], statement: Statement
) -> list[dict[int, Polynomial]]:
    """The factor of each derivative, by the powers of z."""
    factors: list[dict[int, Polynomial]] = [{} for _ in range(max(orders.values()) + 1)]
    positions = [problem.ring.variables.index(name) for name in (z, *orders)]
    for (power, *exponents), coefficient in collected(equation, positions).items():
        if sum(exponents) != 1:
            function = next(iter(orders)).rstrip("'")
            raise statement.place.error(
                f"each term must hold {function} or one of its derivatives, and just once"
            )
        factors[list(orders.values())[exponents.index(1)]][power] = coefficient
    if not any(factors):
        raise statement.place.error("all terms cancel, so every function is a solution")
    return factors


def _with_primes(source: Any) -> str:
    """A SymPy expression or equation in the derivatives of an undefined function."""
    if not hasattr(source, "free_symbols"):
        raise InputError(
            f"a differential equation is text or a SymPy expression, not {type(source).__name__}"
        )
    from sympy import Derivative, Eq, Symbol
    from sympy.core.function import AppliedUndef

    from_sympy = (source.lhs - source.rhs if isinstance(source, Eq) else source).doit()
    names = {f: Symbol(f.name) for f in from_sympy.atoms(AppliedUndef)}
    names |= {d: Symbol(d.expr.name + "'" * d.derivative_count) for d in from_sympy.atoms(Derivative)}
    return printed(from_sympy.xreplace(names))

"""The polynomial solutions of a linear differential equation with unknown constants."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import partial
from typing import Any, Unpack, cast

from flint import fmpq

from magyari.checking.calculus import sample_of
from magyari.checking.polynomials import check_polynomial
from magyari.extensions import registry
from magyari.models.oscillator import check_numbers
from magyari.models.parameters import whole
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.solutions import Solution, Solutions
from magyari.numbers.value import Value
from magyari.physics.ode.families import generic_polynomials
from magyari.physics.ode.heine import forced_constant, stieltjes_form
from magyari.physics.ode.linear import LinearEquation
from magyari.physics.ode.substitution import Substitution
from magyari.physics.oscillators.routes import stieltjes_solutions
from magyari.physics.potentials.functions import PowerSum, number_text
from magyari.physics.wave_functions.zeros import Zero, zeros_of
from magyari.pipeline.launching import launched
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.runtime.locks import cached_property
from magyari.runtime.settings import Keywords, Settings


@dataclass(frozen=True, eq=False, repr=False)
class PolynomialSolution(Solution):
    """Values of the constants, with the monic polynomial that solves the equation there."""

    variable: str = field(kw_only=True)
    _substitution: Substitution = field(kw_only=True)

    @property
    def coefficients(self) -> tuple[Value, ...]:
        """The constant first."""
        return self._solved[0]

    @property
    def is_unique(self) -> bool:
        """False if a polynomial of lower degree is a solution too, so that it can be added."""
        return self._solved[1]

    @property
    def polynomial(self) -> PowerSum:
        return PowerSum(self.variable, dict(reversed(list(enumerate(self.coefficients)))))

    @property
    def zeros(self) -> list[Zero]:
        return zeros_of(self.coefficients)

    @cached_property
    def _solved(self) -> tuple[tuple[Value, ...], bool]:
        return self._substitution.polynomial(self)


@dataclass(frozen=True, eq=False, repr=False)
class PolynomialSolutions(Solutions):
    """`Solutions` whose items also have a `polynomial`, its `coefficients` and its `zeros`."""

    variable: str = field(kw_only=True)

    def __iter__(self) -> Iterator[PolynomialSolution]:
        return cast(Iterator[PolynomialSolution], super().__iter__())

    def __getitem__(self, index: int) -> PolynomialSolution:
        return cast(PolynomialSolution, super().__getitem__(index))


def ode(
    equation: Any,
    degree: int,
    solve_for: Any = None,
    *,
    variable: Any = None,
    where: Any = None,
    imaginary_unit: Any = None,
    **settings: Unpack[Keywords],
) -> PolynomialSolutions | Any:
    """The constants for which a linear differential equation has a polynomial solution of this degree.

    `equation` is text in y, y', y'' and so on, or a SymPy expression in an undefined function. Its
    coefficients are rational in the `variable`. By default all constants are solved for; those that
    `solve_for` leaves out stay symbols, and the answer is then `GenericSolutions` with `polynomials`.

    >>> [(s["E"], s.polynomial) for s in ode("y'' - 2z y' + E y = 0", 3)]
    [(6, z^3 - 3/2*z)]
    """
    chosen = Settings.of(settings)
    read = LinearEquation.read(equation, variable, solve_for, imaginary_unit, where, chosen.complex)
    return launched(partial(polynomial_solutions, read, degree), Context(chosen))


def polynomial_solutions(equation: LinearEquation, degree: int, context: Context) -> Any:
    degree, settings = whole(degree, "the degree", 0), context.settings
    registry.check_names(context)
    context.check_size(degree, "coefficients in each polynomial")
    check_numbers(context, degree * (degree + abs(equation.recurrence.shift)))
    forced = forced_constant(equation, degree)
    reduced = equation.at(forced) if forced else equation
    form = None if settings.engine or settings.division else stieltjes_form(reduced, degree)
    if settings.shortcut and not form:
        raise InputError(
            "a shortcut needs a y'' + b y' + X y = 0 with rational numbers in a and b, and a constant of its "
            "own for each coefficient of X below the highest; leave out --shortcut"
        )
    if equation.problem.parameters:
        return generic_polynomials(equation, degree, polynomial_solutions, context)
    substitution = Substitution(reduced if form else equation, degree)
    if form:
        found = _with_values(stieltjes_solutions(form, context), forced, equation.problem.unknowns)
    else:
        found = substitution.solutions(context)
    own: dict[str, Any] = {"variable": equation.variable}
    solutions = tuple(
        PolynomialSolution(**_content(each), **own, _substitution=substitution) for each in found.solutions
    )
    for each in sample_of(solutions, context):
        values = {name: number_text(value) for name, value in each.values.items()}
        check_polynomial(equation.typed, each.polynomial.text(), values, context.random("check"))
    return PolynomialSolutions(**_content(replace(found, solutions=solutions, record=context.record)), **own)


def _with_values(found: Solutions, numbers: Mapping[str, fmpq], names: tuple[str, ...]) -> Solutions:
    constants = {name: Quadratic(number) for name, number in numbers.items()}
    solutions = tuple(
        replace(each, values={name: constants[name] if name in constants else each[name] for name in names})
        for each in found.solutions
    )
    return replace(found, variables=names, solutions=solutions)


def _content(record: Any) -> Mapping[str, Any]:
    return {each.name: getattr(record, each.name) for each in fields(record)}

"""The polynomial solutions of a linear differential equation with unknown constants."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import partial
from typing import Any, Unpack, cast, overload

from flint import fmpq

from magyari.algebra.symbols import Names
from magyari.checking.calculus import sample_of
from magyari.checking.polynomials import check_polynomial
from magyari.extensions import registry
from magyari.models.oscillator import check_numbers
from magyari.models.parameters import whole
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.solutions import Solution, Solutions
from magyari.numbers.value import Value
from magyari.physics.ode.chains import WithCoefficients, chains_of_constants
from magyari.physics.ode.families import GenericPolynomials
from magyari.physics.ode.heine import forced_constant, stieltjes_form
from magyari.physics.ode.linear import LinearEquation
from magyari.physics.ode.substitution import Substitution
from magyari.physics.oscillators.routes import stieltjes_solutions
from magyari.physics.potentials.power_sums import PowerSum, number_text
from magyari.physics.wave_functions.zeros import Zero, zeros_of
from magyari.pipeline.launching import launched
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError
from magyari.runtime.locks import cached_property
from magyari.runtime.settings import Keywords, Settings


@dataclass(frozen=True, eq=False, repr=False)
class PolynomialSolution(Solution):
    """Values of the constants of a differential equation, with the monic polynomial that solves it there.

    Attributes
    ----------
    variable : str
        The independent variable.

    Examples
    --------
    >>> solution = magyari.ode("y'' - 2z y' + E y = 0", 2)[0]
    >>> solution["E"], solution.polynomial, solution.is_unique
    (4, z^2 - 1/2, True)
    """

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
        """The polynomial, with `text()` and `to_sympy()`."""
        return PowerSum(self.variable, dict(reversed(list(enumerate(self.coefficients)))))

    @property
    def zeros(self) -> list[Zero]:
        """The complex zeros of the polynomial."""
        return zeros_of(self.coefficients)

    @cached_property
    def _solved(self) -> tuple[tuple[Value, ...], bool]:
        return self._substitution.polynomial(self)


@dataclass(frozen=True, eq=False, repr=False)
class PolynomialSolutions(Solutions):
    """The constants that give a differential equation a polynomial solution, as `PolynomialSolution`s.

    `plot()` draws the zeros of the polynomials in the complex plane.

    Attributes
    ----------
    variable : str
        The independent variable.

    Examples
    --------
    >>> magyari.ode("y'' - 2z y' + E y = 0", 2)
    PolynomialSolutions(E = [4]: 1 real solution of 1 complex; proved)
    """

    variable: str = field(kw_only=True)

    def __iter__(self) -> Iterator[PolynomialSolution]:
        return cast(Iterator[PolynomialSolution], super().__iter__())

    def __getitem__(self, index: int) -> PolynomialSolution:
        return cast(PolynomialSolution, super().__getitem__(index))


class _OdeKeywords(Keywords, total=False):
    """The keywords of `ode` that tell nothing of the answer's type."""

    variable: object
    where: object
    imaginary_unit: object


@overload
def ode(
    equation: object, degree: int, solve_for: None = None, **keywords: Unpack[_OdeKeywords]
) -> PolynomialSolutions: ...
@overload
def ode(
    equation: object, degree: int, solve_for: Names, **keywords: Unpack[_OdeKeywords]
) -> PolynomialSolutions | GenericPolynomials: ...
def ode(
    equation: Any,
    degree: int,
    solve_for: Any = None,
    *,
    variable: Any = None,
    where: Any = None,
    imaginary_unit: Any = None,
    **settings: Unpack[Keywords],
) -> PolynomialSolutions | GenericPolynomials:
    """The constants for which a linear differential equation has a polynomial solution.

    Parameters
    ----------
    equation : text or SymPy expression
        Text in y, y', y'' and so on, or an expression in an undefined function. Its coefficients are rational
        in the variable.
    degree : int
        The degree of the polynomial.
    solve_for : names, optional
        The constants to solve for, by default all. The others stay symbols.
    variable : name, optional
        The independent variable, if it is not plain to see.
    where : text or list, optional
        Conditions on the constants, such as "a > 0".
    imaginary_unit : name, optional
        The name that stands for the square root of -1.
    **settings
        The settings of a run, such as `certify` and `timeout`: see `help(magyari)`.

    Returns
    -------
    PolynomialSolutions or GenericPolynomials
        The second if some constants stay symbols.

    Examples
    --------
    >>> [(s["E"], s.polynomial) for s in magyari.ode("y'' - 2z y' + E y = 0", 3)]
    [(6, z^3 - 3/2*z)]
    """
    chosen = Settings.of(settings)
    read = LinearEquation.read(equation, variable, solve_for, imaginary_unit, where, chosen.complex)
    return launched(partial(polynomial_solutions, read, degree), Context(chosen))


def polynomial_solutions(
    equation: LinearEquation, degree: int, context: Context
) -> PolynomialSolutions | GenericPolynomials:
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
        return GenericPolynomials(WithCoefficients(equation, degree), polynomial_solutions, context)
    substitution = Substitution(reduced if form else equation, degree)
    if form:
        found = _with_values(stieltjes_solutions(form, context), forced, equation.problem.unknowns)
    else:
        found = substitution.solutions(context)
    if found.dimension > 0:
        lasting = replace(settings, progress=None, executor=None)
        found = replace(found, _find_chains=partial(chains_of_constants, equation, degree, lasting))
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

"""`solve` and `groebner`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from os import PathLike
from typing import TYPE_CHECKING, Literal, TypeAlias, Unpack, overload

from magyari.algebra.basis import Basis
from magyari.algebra.symbols import Names
from magyari.inputs.assumptions import honour_assumptions, note_ignored_assumptions
from magyari.inputs.objects import alternatives_in, read_objects
from magyari.inputs.reading import Reading
from magyari.numbers.solutions import Solutions
from magyari.pipeline.launching import launched
from magyari.problems.asking import amend, checked, finding_basis, solving, take_as_real
from magyari.runtime.context import Context
from magyari.runtime.lazy import lazy_function
from magyari.runtime.settings import Keywords, Settings

if TYPE_CHECKING:
    from magyari.numbers.field_points import FieldPoints
    from magyari.problems.components import Components
    from magyari.problems.generic.bases import ParametricBasis
    from magyari.problems.parametric import GenericSolutions


_union_of = lazy_function("magyari.problems.unions", "union_of")

_Variables: TypeAlias = str | Iterable[object] | None
# Unlike SymPy's symbols, the names in these do not become parameters when `variables` leaves them out.
_Texts: TypeAlias = str | Sequence[str] | PathLike[str]


class _SolveKeywords(Keywords, total=False):
    """The keywords of `solve` that tell nothing of the answer's type."""

    where: object
    imaginary_unit: Names | None
    assumptions: bool
    real: bool
    extension: object
    format: str | None
    labels: bool


class _GroebnerKeywords(Keywords, total=False):
    """The keywords of `groebner` that tell nothing of the answer's type."""

    order: str
    eliminate: Names | None
    saturate: object
    format: str | None
    labels: bool


@overload
def solve(
    equations: object,
    variables: _Variables = None,
    *,
    components: Literal[True],
    parameters: Names | None = None,
    solve_for: Names | None = None,
    **keywords: Unpack[_SolveKeywords],
) -> Components: ...
@overload
def solve(
    equations: object,
    variables: _Variables = None,
    *,
    modulus: int,
    parameters: Names | None = None,
    **keywords: Unpack[_SolveKeywords],
) -> FieldPoints: ...
@overload
def solve(
    equations: object, variables: _Variables = None, *, parameters: Names, **keywords: Unpack[_SolveKeywords]
) -> GenericSolutions: ...
@overload
def solve(
    equations: object,
    variables: _Variables = None,
    *,
    isolated: Literal[True],
    **keywords: Unpack[_SolveKeywords],
) -> Solutions: ...
@overload
def solve(
    equations: _Texts, variables: _Variables, *, isolated: bool = False, **keywords: Unpack[_SolveKeywords]
) -> Solutions: ...
@overload
def solve(equations: object, *, isolated: bool = False, **keywords: Unpack[_SolveKeywords]) -> Solutions: ...
@overload
def solve(
    equations: object,
    variables: _Variables = None,
    *,
    parameters: Names | None = None,
    solve_for: Names | None = None,
    modulus: int | None = None,
    isolated: bool = False,
    components: Literal[False] = False,
    **keywords: Unpack[_SolveKeywords],
) -> Solutions | GenericSolutions: ...
@overload
def solve(
    equations: object,
    variables: _Variables = None,
    *,
    parameters: Names | None = None,
    solve_for: Names | None = None,
    modulus: int | None = None,
    isolated: bool = False,
    components: bool,
    **keywords: Unpack[_SolveKeywords],
) -> Solutions | GenericSolutions | Components: ...
def solve(
    equations: object,
    variables: _Variables = None,
    *,
    parameters: Names | None = None,
    solve_for: Names | None = None,
    where: object = None,
    imaginary_unit: Names | None = None,
    assumptions: bool = False,
    real: bool = False,
    modulus: int | None = None,
    extension: object = None,
    isolated: bool = False,
    components: bool = False,
    format: str | None = None,
    labels: bool = False,
    **settings: Unpack[Keywords],
) -> Solutions | GenericSolutions | Components:
    """The solutions of equations and inequalities: the real ones, or with `complex=True` all.

    The answer is "proved" if that costs little, or with `certify=True`; else "probable" if it rests on random
    primes.

    Parameters
    ----------
    equations : text, path, System or list
        A list may mix strings, SymPy's expressions, relations and `Poly`, and python-flint polynomials.
        SymPy's `And`, `Or` and `Not` may join the relations.
    variables : names, optional
        The unknowns in their order. SymPy symbols that they leave out become parameters.
    parameters : names, optional
        What stays a symbol, as "a,b" or a list of names or symbols.
    solve_for : names, optional
        The unknowns, if every other name is to be a parameter.
    where : text or list, optional
        More conditions, such as "x > 0".
    imaginary_unit : name, optional
        The name that stands for the square root of -1.
    assumptions : bool
        Honour the assumptions of SymPy's symbols, such as `positive=True`.
    real : bool
        Let only real solutions count, as an inequality does. Then x^2 + y^2 = 0 has one.
    modulus : int, optional
        A prime, to solve in the field of so many elements.
    extension : polynomial, optional
        Extend that field by a root of this.
    isolated : bool
        List the isolated solutions of an infinite set.
    components : bool
        Give the prime components of the solution set.
    format : str, optional
        The format of a text or file, if its content misleads.
    labels : bool
        Read "f1 = ..." as a named polynomial that equals zero.
    **settings
        The settings of a run, such as `certify` and `timeout`: see `help(magyari)`.

    Returns
    -------
    Solutions, GenericSolutions, FieldPoints or Components
        The second if there are parameters, the third with a modulus, and the last with `components`.
        A type checker cannot see a `params:` line: name the parameters in `parameters` for it.

    Examples
    --------
    >>> magyari.solve(["x^2 + y^2 = 5", "x*y = 2"])[0]
    Solution(x = -2, y = -1)
    >>> magyari.solve("sqrt(x + 2) = x")[0]
    Solution(x = 2)
    """
    context = Context(Settings.of(settings))
    lists_complex = context.settings.complex

    def read(case: object) -> Reading:
        reading = read_objects(case, variables, format, labels)
        amend(reading, parameters=parameters, solve_for=solve_for, imaginary_unit=imaginary_unit, where=where)
        if assumptions:
            honour_assumptions(reading)
        else:
            note_ignored_assumptions(reading, lists_complex)
        return reading

    def answer(
        reading: Reading, is_real: bool, context: Context
    ) -> Solutions | GenericSolutions | Components:
        if is_real:
            take_as_real(reading, context)
        task = solving(reading, modulus, extension, isolated, components)
        found: Solutions | GenericSolutions | Components = checked(launched(task, context), reading, context)
        return found

    cases, has_inequality = alternatives_in(equations)
    if len(cases) == 1:
        return answer(read(cases[0]), real, context)
    is_real = real or (has_inequality and not lists_complex)
    answers = [answer(read(case), is_real, context) for case in cases]
    # Solutions that are counted and not listed may be those of another alternative.
    for k, each in enumerate(answers):
        if isinstance(each, Solutions) and len(each.solutions) < (each.distinct or 0):
            answers[k] = answer(read(cases[k]), False, context.varied(complex=True))
    union: Solutions = _union_of(answers, lists_complex)
    return union


@overload
def groebner(
    equations: object,
    variables: _Variables = None,
    *,
    parameters: Names,
    **keywords: Unpack[_GroebnerKeywords],
) -> ParametricBasis: ...
@overload
def groebner(
    equations: object,
    variables: _Variables = None,
    *,
    modulus: int,
    involutive: bool = False,
    **keywords: Unpack[_GroebnerKeywords],
) -> Basis: ...
@overload
def groebner(
    equations: object,
    variables: _Variables = None,
    *,
    involutive: Literal[True],
    modulus: int | None = None,
    **keywords: Unpack[_GroebnerKeywords],
) -> Basis: ...
@overload
def groebner(equations: _Texts, variables: _Variables, **keywords: Unpack[_GroebnerKeywords]) -> Basis: ...
@overload
def groebner(equations: object, **keywords: Unpack[_GroebnerKeywords]) -> Basis: ...
@overload
def groebner(
    equations: object,
    variables: _Variables = None,
    *,
    parameters: Names | None = None,
    modulus: int | None = None,
    involutive: bool = False,
    **keywords: Unpack[_GroebnerKeywords],
) -> Basis | ParametricBasis: ...
def groebner(
    equations: object,
    variables: _Variables = None,
    *,
    order: str = "degrevlex",
    modulus: int | None = None,
    involutive: bool = False,
    parameters: Names | None = None,
    eliminate: Names | None = None,
    saturate: object = None,
    format: str | None = None,
    labels: bool = False,
    **settings: Unpack[Keywords],
) -> Basis | ParametricBasis:
    """The reduced Groebner basis of a system, or its minimal involutive basis.

    Parameters
    ----------
    equations : text, path, System or list
        The generators, in any form that `solve` takes.
    variables : names, optional
        The variables, largest first. SymPy symbols that they leave out become parameters.
    order : str
        The monomial order: "degrevlex", "deglex" or "lex".
    modulus : int, optional
        A prime to work modulo.
    involutive : bool
        Give the minimal Janet basis, or that of the setting `division`.
    parameters : names, optional
        What stays a symbol in the coefficients.
    eliminate : names, optional
        Keep only the polynomials that are free of these variables.
    saturate : polynomial or list, optional
        Drop the components on which one of these is zero. A denominator does the same.
    format : str, optional
        The format of a text or file, if its content misleads.
    labels : bool
        Read "f1 = ..." as a named polynomial that equals zero.
    **settings
        The settings of a run, such as `certify` and `timeout`: see `help(magyari)`.

    Returns
    -------
    Basis or ParametricBasis
        The second if there are parameters.

    Examples
    --------
    >>> magyari.groebner(["x^2 - y", "x*y - 1"], order="lex").texts()
    ['y^3 - 1', 'x - y^2']
    >>> magyari.groebner(["x = t^2", "y = t^3"], eliminate="t").texts()
    ['x^3 - y^2']
    """
    context = Context(Settings.of(settings))
    reading = read_objects(equations, variables, format, labels)
    amend(reading, parameters=parameters, nonzero=saturate)
    basis: Basis | ParametricBasis = launched(
        finding_basis(reading, order, modulus, involutive, eliminate), context
    )
    return basis

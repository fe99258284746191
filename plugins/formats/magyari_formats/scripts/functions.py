"""Every function and method that is evaluated. Any other is refused where the system depends on it."""

import re
from collections.abc import Callable

from flint import fmpq

from magyari.formats import WORD, Absolute, Power, Product, Reciprocal, applied, function_named, not_algebraic
from magyari_formats.scripts import declarations
from magyari_formats.scripts.languages import (
    IDEALS,
    MACAULAY2,
    MAGMA,
    MATLAB,
    PYTHON,
    RINGS,
    SYMBOL_MAKERS,
    Language,
)
from magyari_formats.scripts.scope import Scope, ScriptCall
from magyari_formats.scripts.solvers import solver
from magyari_formats.scripts.values import (
    DeclaredRing,
    Group,
    Item,
    ScriptString,
    SolverAnswer,
    Value,
    described,
    items_of,
    made_of,
    related,
    scalar,
    unquoted,
)

Function = Callable[[Scope, ScriptCall], Value]

_RELATIONS = {"Eq": "=", "Ne": "!=", "Lt": "<", "Le": "<=", "Gt": ">", "Ge": ">="}


def _same(scope: Scope, call: ScriptCall) -> Value:
    value = unquoted(call.only_argument())
    if not isinstance(value, Item | Group):
        raise call.place.error(f"{call.name} of {described(value)} is not read")
    return value


def _sym(scope: Scope, call: ScriptCall) -> Value:
    """MATLAB's sym declares a name, and converts anything else."""
    first = call.arguments[0] if call.arguments else None
    is_name = isinstance(first, ScriptString) and re.fullmatch(WORD, first.text) and first.text != "pi"
    return declarations.symbols(scope, call) if is_name else _same(scope, call)


def _integer(scope: Scope, call: ScriptCall) -> Value:
    item = scalar(call.only_argument(), call.place)
    if item.usage.names or scope.draft.value_of(item.node, call.place).q != 1:
        raise call.place.error(f"{call.name} is read only with a whole number")
    return item


def _rational(scope: Scope, call: ScriptCall) -> Value:
    if len(call.arguments) != 2:
        return scalar(call.only_argument(), call.place)
    numerator, denominator = (scalar(argument, call.place) for argument in call.arguments)
    node = Product([numerator.node, Reciprocal(denominator.node, call.place.at)], call.place.at)
    return made_of(node, numerator, denominator)


def _root_or_modulus(scope: Scope, call: ScriptCall) -> Value:
    item, at = scalar(call.only_argument(), call.place), call.place.at
    index = {"sqrt": 2, "cbrt": 3}.get(call.name)
    return item._replace(node=Power(item.node, fmpq(1, index), at) if index else Absolute(item.node, at))


def _elementary(scope: Scope, call: ScriptCall) -> Value:
    function, place = str(function_named(call.name)), call.place
    items = [scalar(argument, place) for argument in call.arguments]
    if function == "log" and len(items) == 2 and scope.language is MATLAB:
        raise place.error("log is not read with two arguments; write log(x)/log(b)")
    nodes = [item.node for item in items]
    node = applied(
        function, nodes[::-1] if function == "log" and scope.language.base_comes_first else nodes, place
    )
    return made_of(node, *items)._replace(place=place)


def _relation(scope: Scope, call: ScriptCall) -> Value:
    if len(call.arguments) == 2:
        left, right = call.arguments
    else:
        left = scalar(call.only_argument(), call.place)
        right = made_of(fmpq(0), left)
    return related(left, _RELATIONS[call.name], right, call.place, scope.language)


def _polynomial(scope: Scope, call: ScriptCall) -> Value:
    """SymPy's Poly(f, x, y) stands for f."""
    names = [item.name for item in items_of(call.arguments[1:], call.place)]
    given = unquoted(call.arguments[0]) if call.arguments else None
    if not (isinstance(given, Item) and all(names)):
        raise call.place.error("Poly is read only with an expression and its variables")
    scope.coefficients |= given.usage.names.keys() - names if names else set()
    return given


def _container(scope: Scope, call: ScriptCall) -> Value:
    if call.name == "Tuple":
        return Group(items_of(call.arguments, call.place), call.place)
    value = call.only_argument()
    if isinstance(value, SolverAnswer) and value.is_system:
        return value
    if not isinstance(value, Group):
        raise call.place.error(f"{call.name}(...) is read only with a list")
    if call.name in ("list", "tuple") and value.kind == "list":
        return Group(value.items[:], call.place)
    is_column = value.kind == "list" and scope.language is not MACAULAY2
    return Group(value.items[:], call.place, "matrix", len(value.items) if is_column else value.rows)


def _ideal(scope: Scope, call: ScriptCall) -> Value:
    values = call.arguments
    if values and isinstance(values[0], DeclaredRing):
        if values[0] != scope.ring:
            raise call.place.error("this ideal is not in the last ring; a file holds one system")
        values = values[1:]
    if len(values) == 1 and isinstance(values[0], SolverAnswer) and values[0].is_system:
        return values[0]
    return Group(items_of(values, call.place), call.place, "ideal")


def _generators(scope: Scope, call: ScriptCall) -> Value:
    owner = call.only_argument()
    return (
        owner if isinstance(owner, SolverAnswer) and owner.is_system else declarations.generators(scope, call)
    )


def _append(scope: Scope, call: ScriptCall) -> Value:
    """Append to the list itself, under every name that it has."""
    owner, *added = call.arguments
    is_list = isinstance(owner, Group) and owner.kind == "list" and scope.language in PYTHON
    if not (is_list and len(added) == 1 and isinstance(added[0], Group) == (call.name == "extend")):
        raise call.place.error(f".{call.name} is read only on a list, and adds one entry or one list")
    assert isinstance(owner, Group)
    owner.items[:] = items_of([owner, *added], call.place)
    return Group([], call.place)


def _ideal_solver(scope: Scope, call: ScriptCall) -> Value:
    owner = call.arguments[0]
    if not (isinstance(owner, SolverAnswer) or (isinstance(owner, Group) and owner.kind == "ideal")):
        raise call.place.error(f".{call.name} of {described(owner)} is not read")
    return solver(scope, call)


def _table(functions: dict[str, Function]) -> dict[str, Function]:
    return {name: function for names, function in functions.items() for name in names.split()}


_FUNCTIONS = _table(
    {
        " ".join(SYMBOL_MAKERS - {"sym"}): declarations.symbols,
        "sym": _sym,
        "assume assumeAlso": declarations.assume,
        " ".join(RINGS): declarations.polynomial_ring,
        "Rationals RationalField": declarations.rationals,
        "GF FiniteField GaloisField": declarations.prime_field,
        "frac Frac FractionField fraction_field FieldOfFractions": declarations.fraction_field,
        "gens": _generators,
        " ".join(IDEALS): _ideal,
        "Matrix matrix vector array list tuple Tuple": _container,
        "S sympify parse_expr Float str2sym expand": _same,
        "Integer": _integer,
        "Rational QQ": _rational,
        "Poly": _polynomial,
        " ".join(_RELATIONS): _relation,
    }
)
# Each gets its owner as the first argument.
METHODS = _table(
    {
        "gens gen inject_variables": _generators,
        "fraction_field": declarations.fraction_field,
        "ideal": _ideal,
        "append extend": _append,
        "groebner_basis variety": _ideal_solver,
    }
)


def function_of(language: Language, name: str) -> Function | None:
    """What evaluates a call, if the language has that function."""
    if name in language.solvers:
        return solver
    if name in language.dialect.functions:
        return _root_or_modulus
    is_other = language is MAGMA or (language is MACAULAY2 and name == "degrees")
    return _elementary if name.islower() and function_named(name) and not is_other else _FUNCTIONS.get(name)


def unread(function: str) -> str:
    """Why a function is refused."""
    if function in ("cbrt", "∛", "nthroot", "real_root"):
        return (
            f"{function} is the real root here, which is not read; write a new unknown w, and add w^3 = ..."
        )
    if function == "conjugate":
        return not_algebraic(function)
    return f"{function}(...) is not read, and nothing is executed; write out what it gives"

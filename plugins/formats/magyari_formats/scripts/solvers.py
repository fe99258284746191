"""Reads the arguments of a solver: equations, then unknowns."""

from flint import fmpq

from magyari.formats import Place, excerpt
from magyari_formats.scripts.languages import MACAULAY2, MATLAB, SYMPY
from magyari_formats.scripts.scope import Scope, ScriptCall
from magyari_formats.scripts.values import (
    DeclaredRing,
    Group,
    Item,
    ScriptString,
    SolverAnswer,
    Value,
    items_of,
    unquoted,
)

# They return the system in another form, which may go to a second solver.
BASES = ("groebner", "groebner_basis", "gbasis", "gb", "groebnerBasis", "GroebnerBasis")
_SYSTEMS = ("System", "NonlinearSystem")


def solver(scope: Scope, call: ScriptCall) -> SolverAnswer:
    name, place = call.name, call.place
    first, *others = call.arguments or [Group([], place)]
    answer = SolverAnswer(place, is_system=name in BASES + _SYSTEMS)
    equations = [] if isinstance(first, SolverAnswer) else _equations(scope, call, first)
    unknowns: list[str] = []
    for argument in others:
        if isinstance(argument, DeclaredRing) and scope.ring and not argument.variables:
            if argument.characteristic != scope.ring.characteristic:
                raise argument.place.error(f"{name} is read only over the field of its ring")
            continue
        if isinstance(argument, ScriptString) and argument.text.isalpha() and len(argument.text) > 1:
            raise argument.place.error(f"the option {excerpt(argument.text)} of {name} is not read")
        items = items_of([argument], place)
        is_start = name in ("nsolve", "vpasolve") and not any(item.symbols for item in items)
        if all(item.name for item in items) and not (is_start and items):
            (scope.parameters if unknowns and name in _SYSTEMS else unknowns).extend(i.name for i in items)
        elif is_start:
            scope.draft.assume(
                argument.place, "the starting point or range is passed over, and all solutions are sought"
            )
        elif scope.language is MATLAB and not unknowns:
            equations += items
        else:
            raise place.error(
                f"an argument of {name} is not read; give one list of equations, then the unknowns"
            )
    if isinstance(first, SolverAnswer):
        if not (first.is_system or name == "real_solutions"):
            raise place.error("this solves what a solver has returned; a file holds one system")
        return answer
    unknowns += _listed(call, "variables")
    scope.parameters += _listed(call, "parameters")
    request = scope.ask(name, place, equations, unknowns)
    if "modulus" in call.options:
        here, modulus = call.options.pop("modulus")
        request = request._replace(modulus=str(fmpq(scope.whole_number(modulus, here))))
    if scope.language is SYMPY and name == "solve" and isinstance(first, Item) and len(unknowns) > 1:
        _doubt_identity(scope, first, unknowns, place)
    scope.requests.append(request)
    return answer


def _equations(scope: Scope, call: ScriptCall, given: Value) -> list[Item]:
    given = unquoted(given)
    if isinstance(given, Group) and given.kind == "matrix":
        # A table is the augmented matrix to linsolve, and the generators of a module to Macaulay2.
        is_table = given.rows > 1 if scope.language is MACAULAY2 else given.rows != len(given.items)
        is_table |= not all(item.usage.names for item in given.items)
        if is_table and (call.name == "linsolve" or scope.language is MACAULAY2):
            raise call.place.error(f"{call.name} of a matrix is not read; give it a list of equations")
    return items_of([given], call.place)


def _listed(call: ScriptCall, keyword: str) -> list[str]:
    if keyword not in call.options:
        return []
    place, value = call.options.pop(keyword)
    names = [item.name for item in items_of([value], place)]
    if not all(names):
        raise place.error(f"{keyword} may only list names")
    return names


def _doubt_identity(scope: Scope, equation: Item, unknowns: list[str], place: Place) -> None:
    if others := sorted(equation.usage.names.keys() & scope.symbols.keys() - set(unknowns)):
        scope.draft.assume(
            place,
            f"this is read as one equation with the parameter {others[0]}; if it is to hold for every "
            f"{others[0]}, as SymPy may take it, list the coefficients of the powers of {others[0]}",
        )

"""From what a solver is asked, or what a script leaves unused, to the draft of a system."""

from magyari.formats import Place, Relations
from magyari_formats.scripts.languages import MATLAB, SAGE
from magyari_formats.scripts.scope import Scope, SolverRequest
from magyari_formats.scripts.solvers import BASES
from magyari_formats.scripts.values import Group, Item, Value

_NEAREST_TO_X = "xywzvutsrqponmlkjihgfedcbaXYWZVUTSRQPONMLKJIHGFEDCBA"  # the order of MATLAB's symvar


def could_be_system(value: Value | None) -> bool:
    """Whether it is an ideal, or holds more than numbers and bare names."""
    if isinstance(value, Group):
        return value.kind == "ideal" or any(map(could_be_system, value.items))
    return isinstance(value, Item) and bool(value.symbols) and not value.name


def request_without_solver(scope: Scope, unused: dict[str, Value]) -> SolverRequest:
    """The one list that nothing uses, or else all the equations that nothing uses."""
    draft, unused = scope.draft, {name: value for name, value in unused.items() if could_be_system(value)}
    lists = [value for value in unused.values() if isinstance(value, Group)]
    singles = {name: value for name, value in unused.items() if isinstance(value, Item)}
    if len(lists) > 1:
        raise lists[1].place.error("a second list or ideal; keep one, or pass one to a solver")
    for name, item in singles.items():
        if lists:
            draft.assume(
                item.place, "this is left out, since it is not in the list; add it if it belongs there"
            )
        elif name in scope.symbols:
            raise item.place.error(f"this assigns to the symbol {name}; for an equation write ==")
        elif name in scope.values and not item.is_relation:
            draft.assume(
                item.place, f"{name} is read as the equation {name} = 0; a list would say so for certain"
            )
    return scope.ask("", draft.whole, lists[0].items if lists else list(singles.values()), [])


def check_names(scope: Scope, request: SolverRequest, assigned: dict[str, Place]) -> None:
    """Refuse names that are not what they seem. `assigned` tells where each last got a value."""
    for item in request.equations:
        names = item.usage.names
        for name in sorted((names.keys() - item.usage.imaginary_units) & assigned.keys()):
            if assigned[name].at >= names[name].at:
                raise assigned[name].error(
                    f"{name} gets its value after an equation has used it as a symbol; assign it earlier"
                )
        is_known = item.name in (*request.unknowns, "x" if scope.language is SAGE else "", "")
        if scope.symbols and not (is_known or item.name in scope.symbols):
            raise item.place.error(f"{item.name} is neither declared nor defined")
        for name in sorted(
            {*item.usage.imaginary_units, *item.usage.constants, *item.usage.numbers} & scope.symbols.keys()
        ):
            meaning = "the imaginary unit" if name in item.usage.imaginary_units else "a constant"
            raise scope.symbols[name].place.error(f"{name} is both a symbol and {meaning}; rename the symbol")


def is_same(first: SolverRequest, second: SolverRequest) -> bool:
    names = first.ring.variables if first.ring else [n for item in first.equations for n in item.symbols]
    return (
        [item.node for item in first.equations] == [item.node for item in second.equations]
        and (not second.unknowns or set(second.unknowns) == set(first.unknowns or names))
        and (first.parameters, first.conditions, first.ring, first.modulus)
        == (second.parameters, second.conditions, second.ring, second.modulus)
    )


def conclude(scope: Scope, request: SolverRequest) -> None:
    draft, usage, ring = scope.draft, scope.draft.usage, request.ring
    for item in request.equations + _conditions(request) if request.equations else ():
        draft.equations.append((item.node, item.place))
        usage.include(item.usage)
    draft.set_characteristic(request.modulus, request.place)
    draft.others_are_parameters = not ring
    if not ring:
        draft.certain |= scope.symbols.keys()
    elif usage.names.keys() & ring.parameters and not usage.names.keys() & ring.variables:
        raise request.equations[0].place.error(
            "this has no variable of the last ring; a file holds one system"
        )
    else:
        draft.set_characteristic(ring.characteristic, ring.place)
    for name in dict.fromkeys([*(ring.parameters if ring else ()), *request.parameters]):
        if name in usage.names:
            draft.declare_parameter(name, usage.names[name])
    for name in request.unknowns or _default_unknowns(scope, request):
        draft.declare(name, request.place)


def _conditions(request: SolverRequest) -> list[Item]:
    """The assumptions on the names of the system, and those on the other names that these hold."""
    names = {*request.unknowns, *(name for item in request.equations for name in item.symbols)}
    while True:
        conditions = [item for item in request.conditions if not names.isdisjoint(item.symbols)]
        if not (more := {name for item in conditions for name in item.symbols} - names):
            return conditions
        names |= more


def _default_unknowns(scope: Scope, request: SolverRequest) -> list[str]:
    if request.ring:
        return list(request.ring.variables)
    usage = scope.draft.usage
    if usage.names.keys() - {*scope.symbols, *usage.imaginary_units, *usage.constants, *usage.numbers}:
        return []  # some are not declared, so the draft takes all as they come
    fixed = {*request.parameters, *scope.coefficients}
    names = [name for name in scope.symbols if name in usage.names and name not in fixed]
    count = sum(not isinstance(item.node, Relations) for item in request.equations)
    if scope.language is MATLAB and request.solver not in ("", *BASES) and len(names) > count > 0:
        nearest = sorted(names, key=lambda name: (_NEAREST_TO_X.find(name[0]), name))[:count]
        names = [name for name in names if name in nearest]
        scope.draft.assume(
            request.place,
            f"as in MATLAB, the unknowns are the names nearest to x: {', '.join(names)}; "
            "list them to choose others",
        )
    return names

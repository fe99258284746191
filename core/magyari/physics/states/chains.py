"""A family of states as chains: its equations one symbol at a time, with the values that follow from them."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import moved, names_in
from magyari.numbers.chains import ChainList, ChainStep, SolutionChain
from magyari.physics.states.algebraic.constraints import Constraints
from magyari.problems.chains.solving import exact_chains
from magyari.problems.chains.statement import ClearedProblem
from magyari.problems.problem import Added, Problem
from magyari.runtime.context import Context

_WORK, _MOST_TERMS = 40_000, 2_000


def family_chains(
    case: Constraints,
    names: Mapping[str, str],
    values: Mapping[str, str],
    provided: Sequence[str],
    context: Context,
) -> tuple[SolutionChain, ...] | None:
    """The family's chains, if they come cheap and hold all of it. `names` are those for a reader."""
    symbols = tuple(text for name, text in names.items() if name in case.unknowns or name == text) + tuple(
        values
    )
    free = tuple(names[name] for name in case.unknowns)
    found: ChainList | None = ChainList((SolutionChain(free, ()),), ())
    if sum(map(len, case.equations)) > _MOST_TERMS:
        return None
    if case.equations:
        cleared = ClearedProblem.of(_problem(case, names), context)
        held = [
            place for place, name in enumerate(case.unknowns) if name in case.scalars.names_in(case.equations)
        ]
        found = exact_chains(replace(cleared, first=frozenset(held[:1])), context, _WORK) if held else None

    def may_vanish(text: str) -> bool:
        bare = text.removeprefix("sqrt(")[:-1] if re.fullmatch(r"sqrt\(\w+\)", text) else text
        return not any(f"{bare} {sign} 0" in provided for sign in (">", "<", "!="))

    if found is None or found.exceptions is None or any(map(may_vanish, found.exceptions)):
        return None
    explicit = [
        ChainStep.explicit(name, text, tuple(dict.fromkeys(symbols))) for name, text in values.items()
    ]
    return tuple(
        replace(
            chain,
            steps=_with_values(chain.steps, explicit),
            nonzero=tuple(filter(may_vanish, chain.nonzero)),
            provided=(*chain.provided, *provided),
        )
        for chain in found.chains
    )


def _with_values(steps: tuple[ChainStep, ...], values: Sequence[ChainStep]) -> tuple[ChainStep, ...]:
    """The values that need none of the steps come before them."""
    unknowns = {step.unknown for step in steps}
    early = [value for value in values if unknowns.isdisjoint(re.findall(r"\w+", value.equation))]
    return (*early, *steps, *(value for value in values if value not in early))


def _problem(case: Constraints, names: Mapping[str, str]) -> Problem:
    """The family's equations as a problem, in which what is not solved for is a parameter."""
    scalars = case.scalars
    divisors = [
        each for each in case.nonzero if not set(names_in(each, scalars.ring)).isdisjoint(case.unknowns)
    ]
    divisors *= len(case.equations) > 1  # one equation has no factor in common with them
    used = scalars.names_in([*case.equations, *divisors]).difference(case.unknowns)
    radicals = [name for name in scalars.radicals if name in used and name not in scalars.released]
    parameters = [name for name in scalars.ring.variables if name in used and name not in radicals]
    inverses = [f"#u{number}" for number in range(len(divisors))]
    inner = Ring((*case.unknowns, *radicals, *inverses, *parameters))
    ring = Ring(
        (*map(names.__getitem__, case.unknowns), *radicals, *inverses, *map(names.__getitem__, parameters))
    )

    def move(polynomial: Polynomial) -> Polynomial:
        return ring.adopt(moved([polynomial], scalars.ring, inner)[0])

    added = [
        scalars.radicals[name]._replace(argument=move(scalars.radicals[name].argument)) for name in radicals
    ]
    added += [Added(name, "inverse", move(divisor)) for name, divisor in zip(inverses, divisors)]
    return Problem(
        ring,
        ring.variables[: len(case.unknowns)],
        tuple(map(move, case.equations)),
        tuple(added),
        parameters=tuple(map(names.__getitem__, parameters)),
    )

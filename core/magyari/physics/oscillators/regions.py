"""How many real states an oscillator has, as one or two of D and the alphas vary."""

from __future__ import annotations

from dataclasses import replace

from magyari.algebra.ring_maps import generator
from magyari.physics.oscillators.symbolic import SymbolicOscillator
from magyari.problems.problem import Condition, Problem
from magyari.problems.real.regions import regions_of
from magyari.problems.real.results import Regions
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError


def oscillator_regions(model: SymbolicOscillator, context: Context) -> Regions:
    """There is no state where D or the last alpha is not positive."""
    if not 1 <= len(model.symbols) <= 2:
        raise InputError(
            "an oscillator's regions need a --dimension, and one or two symbols in it or in --alpha, "
            "as in --dimension 3 --alpha 1,a,1"
        )
    model.check_names()
    model.numeric.check_size(context)
    system, unknowns = model.system("recurrence"), model.numeric.unknowns
    problem = replace(
        Problem.plain(system),
        unknowns=system.variables[: -len(model.symbols)],
        conditions=tuple(Condition(generator(system.ring, name), ">") for name in model.positive_symbols()),
        parameters=model.symbols,
    )
    return replace(regions_of(problem, None, context), variables=unknowns)

"""Papers print rounded couplings. This finds an exact potential that rounds to the typed one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import combinations

from flint import fmpq

from magyari.algebra.ring_maps import fresh_name
from magyari.numbers.decimals import as_rational
from magyari.numbers.value import Value
from magyari.physics.potentials.potential import Potential
from magyari.physics.potentials.question import Question
from magyari.physics.states.failures import MOST_FITS
from magyari.physics.states.kovacic.charts import OutOfReachError
from magyari.physics.states.results import State
from magyari.physics.states.search import Findings, StateSearch
from magyari.physics.states.verifying import check_findings
from magyari.runtime.context import Context
from magyari.syntax.calculus import Tree, Typed
from magyari.syntax.tree import Call, Power, Variable, rebuilt

# A shorter decimal, such as 1.9, is taken to be meant as it stands.
_LEAST_DIGITS = 3
_MOST_COMBINED = 3


def rounded_states(question: Question, last_N: int, context: Context) -> tuple[dict[str, Value], Findings]:
    """The exact value of each decimal that was rounded, and the states with them. The lowest N wins."""
    for decimals in _choices(_decimals(question.potential.tree)):
        names = [fresh_name(f"exact{j}_", [question.potential.variable]) for j in range(len(decimals))]
        freed = _freed(question.potential, dict(zip(decimals, names)))
        try:
            search = StateSearch(question._replace(potential=freed), context)
        except OutOfReachError:  # the decimal sets a break point or a symmetry
            continue
        findings = Findings()
        for N, round in search.rounds(range(1, last_N + 1)):
            for trials in round:
                search.add(findings, trials, N, formulas=False)
            if findings.states:
                values = findings.states[0].parameters
                findings.states = [state for state in findings.states if state.parameters == values]
                check_findings(search.question, findings, context)
                findings.states = list(map(_plain, findings.states))
                return dict(zip(decimals, values.values())), findings
            if findings.degree > MOST_FITS // 3:
                break
    return {}, Findings()


def _plain(state: State) -> State:
    return replace(state, parameters={})


def _decimals(tree: Tree) -> list[str]:
    """The longest first. Those in an exponent or an argument set the kind of potential, and stay."""
    found: dict[str, int] = {}

    def note(part: Tree) -> Tree | None:
        if isinstance(part, Typed):
            found[part.text] = len(Decimal(part.text).as_tuple().digits)
        if isinstance(part, Power):
            rebuilt(part.base, note)
        return part if isinstance(part, Power | Call) else None

    rebuilt(tree, note)
    return sorted((text for text in found if found[text] >= _LEAST_DIGITS), key=lambda text: -found[text])


def _choices(decimals: Sequence[str]) -> Iterator[Sequence[str]]:
    for count in range(1, len(decimals) + 1):
        yield from combinations(decimals, count) if len(decimals) <= _MOST_COMBINED else [decimals[:count]]


def _freed(potential: Potential, names: dict[str, str]) -> Potential:
    """The potential with symbols for these decimals, each within half a unit of the last place."""

    def symbol(part: Tree) -> Tree | None:
        if isinstance(part, Power):
            return part._replace(base=rebuilt(part.base, symbol))
        if isinstance(part, Typed) and part.text in names:
            return Variable(names[part.text])
        return part if isinstance(part, Call) else None

    where = []
    for text, name in names.items():
        middle, half = as_rational(Decimal(text)), fmpq(10) ** int(Decimal(text).as_tuple().exponent) / 2
        where += [f"{name} > 0", f"{middle - half} <= {name} <= {middle + half}"]
    symbols = tuple(names.values())
    return replace(
        potential, tree=rebuilt(potential.tree, symbol), symbols=symbols, where=(*potential.where, *where)
    )

"""Chains in documents and reports."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from magyari.numbers.chains import ChainStep, SolutionChain
from magyari.output.documents import Document, sympy_text
from magyari.output.layout import Formulas, Report, Table, left_out

_TITLE, _LISTED_ROOTS = 60, 160  # characters: of conditions in a title, and of the roots below an equation


def chains_document(chains: Sequence[SolutionChain] | None) -> list[Document] | None:
    return None if chains is None else list(map(chain_document, chains))


def chain_document(chain: SolutionChain) -> Document:
    steps = [
        {
            "unknown": step.unknown,
            "equation": sympy_text(step.equation),
            "formulas": step.formulas and list(map(sympy_text, step.formulas)),
        }
        for step in chain.steps
    ]
    return {
        "free": list(chain.free),
        "steps": steps,
        "nonzero": list(map(sympy_text, chain.nonzero)),
        "provided": list(map(sympy_text, chain.provided)),
    }


def chains_table(chains: Sequence[SolutionChain]) -> Table:
    """One row for each step."""
    rows = [
        [
            str(number),
            step.unknown,
            step.equation,
            "; ".join(step.formulas or ()),
            "; ".join(chain_conditions(chain)),
        ]
        for number, chain in enumerate(chains, 1)
        for step in chain.steps
    ]
    return Table(["chain", "unknown", "equation", "formulas", "holds"], rows)


def chains_report(
    chains: Sequence[SolutionChain], most: int | None, endings: Sequence[Sequence[str]] | None = None
) -> Report:
    """Finitely many solutions are numbered. Each chain's lines may have an ending."""
    report: Report = []
    is_finite, count = not any(chain.free or chain._relations for chain in chains), 0
    for place, chain in enumerate(islice(chains, most)):
        label = _numbered(count + 1, count := count + chain.degree) if is_finite else "Also" * bool(place)
        report += chain_report(chain, label, endings[place] if endings else ())
    return report + left_out(len(chains), most)


def chain_report(chain: SolutionChain, label: str = "", ending: Sequence[str] = ()) -> Report:
    conditions = chain_conditions(chain)
    is_short = sum(map(len, conditions)) <= _TITLE
    parts = [label, f"for any `{', '.join(chain.free)}`" * bool(chain.free)]
    if conditions and is_short:
        parts.append("where " + " and ".join(f"`{condition}`" for condition in conditions))
    title = ", ".join(filter(None, parts)) or "It is"
    title = title[0].upper() + title[1:]
    lines = [*chain_lines(chain), *ending]
    report: Report = [
        Formulas(lines, f"{title}:", is_answer=True) if lines else f"{title}, the problem is solved."
    ]
    return report if is_short else [*report, Formulas(conditions, "This holds where:", is_answer=True)]


def chain_lines(chain: SolutionChain) -> list[str]:
    return [line for step in chain.steps for line in _lines(step)]


def chain_conditions(chain: SolutionChain) -> list[str]:
    return [*chain.provided, *(f"{text} != 0" for text in chain.nonzero)]


def _numbered(first: int, last: int) -> str:
    if first == last:
        return f"Solution {first}"
    return f"Solutions {first} {'and' if last == first + 1 else 'to'} {last}"


def _lines(step: ChainStep) -> list[str]:
    roots = ", ".join(step.formulas or ())
    return [step.text, *[f"{step.unknown} = {roots}"] * (step.degree > 2 and 0 < len(roots) <= _LISTED_ROOTS)]

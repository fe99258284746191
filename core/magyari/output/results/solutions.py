"""The solutions of a system."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from itertools import islice
from typing import Any, TypeVar

from magyari.numbers.solutions import Solution, Solutions
from magyari.numbers.value import Value
from magyari.output.documents import (
    Document,
    document,
    value_document,
)
from magyari.output.intervals import INTERVAL_HEADERS, interval_cells, interval_document, interval_text
from magyari.output.layout import (
    Formulas,
    Report,
    Table,
    abridged,
    left_out,
    names_text,
    plural,
    tuple_text,
    unknowns_line,
    value_rows,
)
from magyari.output.periods import periods_document, periods_report
from magyari.output.views import Rows, View, number_array
from magyari.runtime.errors import InfinitelyManySolutionsError
from magyari.runtime.lazy import lazy_function

_chains_document = lazy_function("magyari.output.results.chains", "chains_document")
_chains_report = lazy_function("magyari.output.results.chains", "chains_report")
_draw_intervals = lazy_function("magyari.output.plots.regions", "draw_intervals")
_draw_set = lazy_function("magyari.output.plots.regions", "draw_set")

Listed = TypeVar("Listed", bound=Solutions)
_MOST_SUMMARIZED = 64  # complex solutions times unknowns; the digits of a larger answer may be dear
_COMPONENTS_ADVICE = (
    "Ask for the components or the isolated solutions to look inside it: --components, --isolated."
)
_ISOLATED_ADVICE = (
    "--isolated lists the solutions that are isolated among those of the equations, if any are."
)


def solution_document(solution: Solution, digits: int, interval_digits: int = 1) -> Document:
    values = {name: value_document(value, digits, interval_digits) for name, value in solution.values.items()}
    content = {"values": values, "multiplicity": solution.multiplicity, "real": solution.real}
    return content if solution.occupation is None else content | {"occupation": list(solution.occupation)}


def values_document(values: Mapping[str, Value], digits: int) -> Document:
    return {name: value_document(value, digits) for name, value in values.items()}


def witness_report(witness: Solution, digits: int) -> Report:
    values = (f"{name} = {value.exact or value.decimal(digits)}" for name, value in witness.values.items())
    return [Formulas([", ".join(values)], "One of them is:")]


class SolutionsView(View[Listed]):
    """Solutions as a table, an array with a column for each unknown, and points in a plane."""

    def summary(self) -> str:
        solutions = self.result
        names, kind = names_text(solutions.variables), "real " * solutions.real_only
        if solutions.intervals:
            return f"{names} in {abridged(solutions.intervals)}{' in each period' * bool(solutions.periods)}"
        if solutions.dimension > 0:
            return f"{names}: infinitely many {kind}solutions, of dimension {solutions.dimension}"
        if solutions.dimension < 0:
            return f"{names}: no {kind}solution"
        is_small = (solutions.degree or 0) * len(solutions.variables) <= _MOST_SUMMARIZED
        points = f" = {abridged(map(point_text, solutions))}" if solutions and is_small else ""
        return f"{names}{points}: {count_text(solutions)}"

    def document(self) -> Document:
        solutions = self.result
        return document(
            solutions.record.plugins,
            variables=list(solutions.variables),
            solution_dimension=solutions.dimension,
            **({"free_variables": list(solutions.free_variables)} if solutions.dimension > 0 else {}),
            **({"chains": _chains_document(solutions.chains)} if solutions.dimension > 0 else {}),
            **({"real_only": True} if solutions.real_only else {}),
            **self._real_set(),
            **periods_document(solutions.periods, solutions.directions),
            degree=solutions.degree,
            distinct=solutions.distinct,
            guarantee=solutions.guarantee,
            solutions=[
                solution_document(s, self.digits, solutions.separating_digits) for s in solutions.solutions
            ],
        )

    def _real_set(self) -> Document:
        witness, intervals = self.result.witness, self.result.intervals
        content: Document = {"witness": values_document(witness.values, self.digits)} if witness else {}
        return content | (
            {"intervals": [interval_document(each, self.digits) for each in intervals]} if intervals else {}
        )

    def rows(self) -> Rows:
        """Imaginary parts get columns of their own if there are any."""
        solutions = self.result
        periods = {f"{x} period": str(each) for x, each in solutions.periods.items()}
        if solutions.dimension > 0:
            headers = ["solution_dimension", "free_variables", "variables"]
            extent = [solutions.dimension, " ".join(solutions.free_variables), " ".join(solutions.variables)]
            if not solutions.intervals:
                return headers, [extent]
            return [*headers, *INTERVAL_HEADERS, *periods], [
                [*extent, *interval_cells(each, self.digits), *periods.values()]
                for each in solutions.intervals
            ]
        parts = ["", " imaginary", " exact"] if not all(s.real for s in solutions) else ["", " exact"]

        def cells(value: Value) -> list[object]:
            return [
                value.decimal(self.digits),
                *[value.imaginary(self.digits)] * (len(parts) == 3),
                value.exact,
            ]

        headers = [name + part for name in solutions.variables for part in parts]
        rows = [[*(cell for v in s.values.values() for cell in cells(v)), s.multiplicity] for s in solutions]
        return [*headers, "multiplicity", *periods], [[*row, *periods.values()] for row in rows]

    def report(self) -> Report:
        solutions = self.result
        kind = "real " * solutions.real_only
        if solutions.dimension < 0:
            return [f"No {kind}solution ({solutions.guarantee}).", unknowns_line(solutions.variables)]
        if solutions.dimension > 0:
            extent = f"a set of dimension {solutions.dimension} ({solutions.guarantee})"
            advice = _COMPONENTS_ADVICE if solutions.has_components else _ISOLATED_ADVICE
            witness = witness_report(solutions.witness, self.digits) if solutions.witness else []
            if intervals := solutions.intervals:
                lines = [
                    interval_text(each, solutions.variables[0], self.digits)
                    for each in intervals[: self.most]
                ]
                return [
                    Formulas(lines, f"Infinitely many real solutions: {extent}.", is_answer=True),
                    *left_out(len(intervals), self.most),
                    *periods_report(solutions.periods),
                ]
            if chains := solutions.chains:
                formulas = _chains_report(chains, self.most)
                return [
                    f"Infinitely many {kind}solutions: {extent}.",
                    *formulas,
                    *witness,
                    *periods_report(solutions.periods),
                    *[advice] * (len(chains) > 1),
                ]
            return [
                f"Infinitely many {kind}solutions: {extent}. These variables are free on it:",
                Formulas([", ".join(solutions.free_variables)]),
                unknowns_line(solutions.variables),
                *witness,
                advice,
            ]
        repeated = solutions.degree != solutions.distinct
        rows = [
            row
            for number, s in enumerate(islice(solutions, self.most), 1)
            for row in value_rows(
                str(number), list(s.values.values()), [str(s.multiplicity)] * repeated, self.digits
            )
        ]
        table = Table(["#", *solutions.variables, *["multiplicity"] * repeated], rows)
        return [
            f"{count_text(solutions)} ({solutions.guarantee}).",
            table if rows else unknowns_line(solutions.variables),
            *left_out(len(solutions), self.most),
            *periods_report(solutions.periods, solutions.directions),
        ]

    def names(self) -> Collection[str]:
        return self.result.variables

    def array(self) -> Any:
        solutions = self.result
        values = (solution[name] for solution in solutions for name in solutions.variables)
        return number_array(values, len(solutions), len(solutions.variables))

    def draw(self, axes: Any) -> None:
        from magyari.output.plots.points import draw_solutions

        solutions = self.result
        if solutions.dimension <= 0:
            draw_solutions(axes, solutions)
        elif solutions.intervals:
            _draw_intervals(axes, solutions)
        elif solutions._find_plane:
            _draw_set(axes, solutions._find_plane())
        else:
            raise InfinitelyManySolutionsError(
                "an infinite set is drawn only if it is real, as with --real, and has one unknown, "
                "or two that occur in no functions but roots and abs"
            )


def point_text(solution: Solution) -> str:
    """The values in brackets, or the only one without. Each is exact or has six digits."""
    texts = [value.exact or value.approximation(6) for value in solution.values()]
    return texts[0] if len(texts) == 1 else tuple_text(texts)


def count_text(solutions: Solutions) -> str:
    """The count in words, such as "2 real solutions of 4 complex"."""
    real = sum(solution.real for solution in solutions)
    among = "" if solutions.real_only else f" of {solutions.distinct} complex"
    repeated = f", {solutions.degree} with multiplicity" if solutions.degree != solutions.distinct else ""
    return f"{plural(real, 'real solution')}{among}{' in each period' * bool(solutions.periods)}{repeated}"

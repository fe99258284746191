"""Regions of parameters, and optima."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from magyari.numbers.solutions import Solutions
from magyari.output.documents import Document, document, sympy_text, value_document
from magyari.output.intervals import INTERVAL_HEADERS, interval_cells, interval_document, interval_rows
from magyari.output.layout import Formulas, Report, Table, abridged, left_out, names_text, value_rows
from magyari.output.results.solutions import solution_document, values_document, witness_report
from magyari.output.views import Rows, View, number_array
from magyari.problems.real.results import Optimum, Region, Regions

_COUNT = "solutions"


class RegionsView(View[Regions]):
    """A table of intervals or of signs, with the count in each."""

    def summary(self) -> str:
        counts = [_count_text(region) for region in self.result.regions]
        shown = counts if len(self.result.parameters) == 1 else sorted(set(counts), key=lambda c: (len(c), c))
        return f"{names_text(self.result.parameters)}: {abridged(shown)} real solutions"

    def document(self) -> Document:
        found = self.result
        regions = [
            (interval_document(region.interval, self.digits) if region.interval else {})
            | {"sample": values_document(region.sample, self.digits), "count": region.count}
            for region in found.regions
        ]
        return document(
            found.record.plugins,
            variables=list(found.variables),
            parameters=list(found.parameters),
            **({"boundary": list(map(sympy_text, found.boundary))} if len(found.parameters) > 1 else {}),
            guarantee=found.guarantee,
            regions=regions,
        )

    def rows(self) -> Rows:
        found = self.result
        headers = INTERVAL_HEADERS if len(found.parameters) == 1 else found.parameters
        return [*headers, "count"], [
            [
                *(
                    interval_cells(each.interval, self.digits)
                    if each.interval
                    else map(str, each.sample.values())
                ),
                "inf" if each.count is None else each.count,
            ]
            for each in found.regions
        ]

    def report(self) -> Report:
        found = self.result
        names, regions = found.parameters, found.regions
        title = f"The number of real solutions `{', '.join(found.variables)}` ({found.guarantee})."
        if len(names) == 1:
            rows = [
                row
                for each in regions[: self.most]
                if each.interval
                for row in interval_rows(each.interval, names[0], [_count_text(each)], self.digits)
            ]
            return [title, Table(["where", _COUNT], rows), *left_out(len(regions), self.most)]
        if not found.boundary:
            return [title, f"It is {_count_text(regions[0])} for all `{', '.join(names)}`."]
        labels = [f"p{'_' * any(n[1:].isdigit() for n in names)}{k + 1}" for k in range(len(found.boundary))]
        kinds = list({(each.signs, each.count): each for each in reversed(regions)}.values())[::-1]
        rows = [
            [
                *("+" if sign > 0 else "-" for sign in each.signs),
                _count_text(each),
                *map(str, each.sample.values()),
            ]
            for each in kinds[: self.most]
        ]
        lines = [f"{label} = {text}" for label, text in zip(labels, found.boundary)]
        return [
            title,
            Formulas(lines, "It changes only where one of these is zero:", is_answer=True),
            "Off those curves, these signs and counts occur, each with a sample:",
            Table([*labels, _COUNT, *names], rows),
            *left_out(len(kinds), self.most),
        ]

    def names(self) -> Collection[str]:
        return (*self.result.variables, *self.result.parameters)

    def array(self) -> Any:
        found = self.result
        cells = (
            c
            for r in found.regions
            for c in (*r.sample.values(), float("inf") if r.count is None else r.count)
        )
        return number_array(cells, len(found.regions), len(found.parameters) + 1)

    def draw(self, axes: Any) -> None:
        from magyari.output.plots.regions import draw_bifurcations, draw_counts

        (draw_bifurcations if len(self.result.parameters) == 1 else draw_counts)(axes, self.result)


class OptimumView(View[Optimum]):
    """The optimal value, and the points that attain it."""

    def summary(self) -> str:
        found = self.result
        if found.optimum is None:
            return f"no {found.goal}: {found.reason}"
        value = found.optimum.exact or found.optimum.approximation(6)
        return f"{found.goal} {value}" if found.attained else f"{self._bound} {value}, not attained"

    def document(self) -> Document:
        found = self.result
        return document(
            found.record.plugins,
            variables=list(found.variables),
            goal=found.goal,
            optimum=None if found.optimum is None else value_document(found.optimum, self.digits),
            **({"reason": found.reason} if found.reason else {}),
            attained=found.attained,
            guarantee=found.guarantee,
            **({"witness": values_document(found.witness.values, self.digits)} if found.witness else {}),
            solutions=[solution_document(each, self.digits) for each in found.solutions],
        )

    def rows(self) -> Rows:
        found, blank = self.result, list[Any]([None] * len(self.result.variables))
        points = [list(each.values()) for each in ([found.witness] if found.witness else found.solutions)]
        status = found.reason or ("witness" if found.witness else "attained" if points else "approached")
        rows = [
            [
                *(
                    c
                    for v in (found.optimum, *values)
                    for c in ((None, None) if v is None else (v.decimal(self.digits), v.exact))
                ),
                status,
            ]
            for values in points or [blank]
        ]
        return [
            *(name + part for name in ("optimum", *found.variables) for part in ("", " exact")),
            "status",
        ], rows

    def report(self) -> Report:
        found = self.result
        if (value := found.optimum) is None:
            side = "below" if found.goal == "minimum" else "above"
            cause = (
                "no real point meets the constraints"
                if found.reason == "infeasible"
                else f"the function is unbounded {side}"
            )
            return [f"There is no {found.goal}: {cause} ({found.guarantee})."]
        text = f"`{value.exact or value.decimal(self.digits)}`"
        if value.exact and value.rational is None:
            text += f", about {value.decimal(self.digits)}"
        if not found.attained:
            return [f"The {self._bound} is {text} ({found.guarantee}). It is approached, and never attained."]
        title = f"The {found.goal} is {text} ({found.guarantee}). It is attained at"
        if found.witness:
            return [f"{title} infinitely many points.", *witness_report(found.witness, self.digits)]
        rows = [
            row
            for number, each in enumerate(found.solutions[: self.most], 1)
            for row in value_rows(str(number), list(each.values()), [], self.digits)
        ]
        return [f"{title}:", Table(["#", *found.variables], rows), *left_out(len(found.solutions), self.most)]

    def names(self) -> Collection[str]:
        return self.result.variables

    def array(self) -> Any:
        found = self.result
        values = (value for solution in found.solutions for value in solution.values())
        return number_array(values, len(found.solutions), len(found.variables))

    def draw(self, axes: Any) -> None:
        from magyari.output.plots.points import draw_solutions

        found = self.result
        points = (found.witness,) if found.witness else found.solutions
        draw_solutions(axes, Solutions(found.variables, 0, None, None, points))
        axes.set_title(self.summary(), fontsize=10, parse_math=False)

    @property
    def _bound(self) -> str:
        return "infimum" if self.result.goal == "minimum" else "supremum"


def _count_text(region: Region) -> str:
    return "infinitely many" if region.count is None else str(region.count)

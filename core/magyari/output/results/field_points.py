"""The points of a system in a finite field."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from flint import fmpz

from magyari.numbers.field_points import FieldPoint, FieldPoints
from magyari.output.documents import Document, document, modulus_entry, sympy_text
from magyari.output.layout import (
    Report,
    Table,
    abridged,
    clipped,
    left_out,
    names_text,
    plural,
    unknowns_line,
)
from magyari.output.results.solutions import point_text
from magyari.output.views import Rows, View
from magyari.runtime.errors import InputError


class FieldPointsView(View[FieldPoints]):
    """Points in a finite field as a table, and in a prime field as an array of residues."""

    def summary(self) -> str:
        points, field = self.result, self.result.field
        size = clipped(str(fmpz(field.prime)), 25) + f"^{field.degree}" * (field.degree > 1)
        listed = f" = {abridged(map(point_text, points))}" if points else ""
        return f"{names_text(points.variables)}{listed}: {plural(len(points), 'solution')} in GF({size})"

    def document(self) -> Document:
        points = self.result
        return document(
            points.record.plugins,
            variables=list(points.variables),
            modulus=modulus_entry(points.modulus),
            extension=points.extension,
            solution_dimension=points.dimension,
            degree=points.degree,
            distinct=points.distinct,
            guarantee=points.guarantee,
            solutions=list(map(_point_document, points.solutions)),
        )

    def rows(self) -> Rows:
        points = self.result
        rows: list[list[object]] = [
            [*p.values.values(), p.multiplicity, p.isolated] for p in points.solutions
        ]
        return [*points.variables, "multiplicity", "isolated"], rows

    def report(self) -> Report:
        points = self.result
        field = points.field
        size = f"`{fmpz(field.prime)}^{field.degree}`" if field.degree > 1 else fmpz(field.prime)
        where = f"in the field of {size} elements" + (
            f" with `{field.extension} = 0`" if field.extension else ""
        )
        if not points:
            return [f"No solution {where} ({points.guarantee}).", unknowns_line(points.variables)]
        repeated = (
            f", {points.degree} with multiplicity" if points.degree not in (None, points.distinct) else ""
        )
        is_remarked = any(point.multiplicity_text != "1" for point in points.solutions)
        rows = [
            [str(number), *map(str, point.values.values()), *[point.multiplicity_text] * is_remarked]
            for number, point in enumerate(points.solutions[: self.most], 1)
        ]
        return [
            f"{plural(len(points), 'solution')} {where}{repeated} ({points.guarantee}).",
            Table(["#", *points.variables, *["multiplicity"] * is_remarked], rows),
            *left_out(len(points), self.most),
        ]

    def names(self) -> Collection[str]:
        return self.result.variables

    def array(self) -> Any:
        import numpy

        points = self.result
        if points.field.degree > 1:
            raise InputError("the elements of an extension field are no numbers: use to_sympy()")
        residues = [[int(point[name]) for name in points.variables] for point in points.solutions]
        kind = numpy.int64 if points.modulus < 2**63 else object
        return numpy.array(residues, kind).reshape(len(points), len(points.variables))

    def draw(self, axes: Any) -> None:
        from magyari.output.plots.points import draw_residues

        draw_residues(axes, self.result.variables, self.array(), self.result.modulus)


def _point_document(point: FieldPoint) -> Document:
    values = {name: {"exact": sympy_text(value.exact)} for name, value in point.values.items()}
    return {"values": values, "multiplicity": point.multiplicity, "real": True, "isolated": point.isolated}

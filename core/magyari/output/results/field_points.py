"""The points of a system in a finite field."""

from __future__ import annotations

from flint import fmpz

from magyari.numbers.field_points import FieldPoint, FieldPoints
from magyari.output.documents import Document, document, modulus_entry, sympy_text
from magyari.output.layout import Report, Table, left_out, plural, unknowns_line


def field_points_document(points: FieldPoints) -> Document:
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


def field_points_rows(points: FieldPoints) -> tuple[list[str], list[list[object]]]:
    """For CSV."""
    rows: list[list[object]] = [[*p.values.values(), p.multiplicity, p.isolated] for p in points.solutions]
    return [*points.variables, "multiplicity", "isolated"], rows


def field_points_report(points: FieldPoints, most: int | None = None) -> Report:
    field = points.field
    size = f"`{fmpz(field.prime)}^{field.degree}`" if field.degree > 1 else fmpz(field.prime)
    where = f"in the field of {size} elements" + (f" with `{field.extension} = 0`" if field.extension else "")
    if not points:
        return [f"No solution {where} ({points.guarantee}).", unknowns_line(points.variables)]
    repeated = f", {points.degree} with multiplicity" if points.degree not in (None, points.distinct) else ""
    is_remarked = any(point.multiplicity_text != "1" for point in points.solutions)
    rows = [
        [str(number), *map(str, point.values.values()), *[point.multiplicity_text] * is_remarked]
        for number, point in enumerate(points.solutions[:most], 1)
    ]
    return [
        f"{plural(len(points), 'solution')} {where}{repeated} ({points.guarantee}).",
        Table(["#", *points.variables, *["multiplicity"] * is_remarked], rows),
        *left_out(len(points), most),
    ]


def _point_document(point: FieldPoint) -> Document:
    values = {name: {"exact": sympy_text(value.exact)} for name, value in point.values.items()}
    return {"values": values, "multiplicity": point.multiplicity, "real": True, "isolated": point.isolated}

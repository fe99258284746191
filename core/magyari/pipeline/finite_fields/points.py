"""The way from a system modulo a prime to its points in a finite field."""

from __future__ import annotations

from collections.abc import Sequence

from magyari.algebra.field_polynomials import over_field
from magyari.algebra.finite_field import FiniteField, coordinates
from magyari.algebra.ring import Polynomial
from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.numbers.field_points import FieldPoint, FieldPoints, FieldValue
from magyari.pipeline.finite_fields.ideals import FieldEngine
from magyari.pipeline.finite_fields.multiplicities import multiplicities
from magyari.pipeline.finite_fields.search import Backtracking
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError


def points_in_field(
    system: System,
    context: Context,
    *,
    extension: Polynomial | None = None,
    shown: Sequence[str] | None = None,
) -> FieldPoints:
    """The points in the ring's prime field, or in its extension by a polynomial in one of the variables.

    `shown` names the unknowns to report, in order. They must determine the others.
    """
    registry.check_names(context)
    field = FiniteField.of(system.ring, extension, context)
    numbers = {name: number for number, name in enumerate(system.variables) if name != field.generator}
    names = tuple(numbers if shown is None else shown)
    if field.generator in names:
        raise InputError(f"{field.generator} generates the field, so it cannot be an unknown too")
    if not names:
        raise InputError("a system needs at least one unknown besides the generator of the field")
    positions = list(map(numbers.get, system.variables))
    equations = list(filter(None, (over_field(p, positions, field) for p in system.polynomials)))
    engine = FieldEngine(field, context)
    with context.stage("roots"):
        found = Backtracking(engine, list(numbers.values())).points(equations)
    with context.stage("multiplicities"):
        points = [
            FieldPoint(
                {name: FieldValue(field, coordinates(point[numbers[name]])) for name in names},
                local.multiplicity,
                isolated=local.isolated,
            )
            for point, local in zip(found, multiplicities(equations, found, engine))
        ]
    points.sort(key=lambda point: [value.coordinates[::-1] for value in point.values.values()])
    counts = [point.multiplicity for point in points]
    return FieldPoints(
        names,
        dimension=0 if points else -1,
        degree=None if None in counts else sum(filter(None, counts)),
        distinct=len(points),
        solutions=tuple(points),
        proved=engine.proved,
        record=context.record,
        field=field,
    )

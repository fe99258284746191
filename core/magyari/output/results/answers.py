"""The views of the answers of `solve` and `basis` that need no digits."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from magyari.numbers.field_points import FieldPoints
from magyari.output.documents import Document
from magyari.output.layout import Report
from magyari.output.results import field_points, formulas, polynomials
from magyari.physics.ode.solving import GenericPolynomials
from magyari.problems.components import Components
from magyari.problems.generic.answers import GenericSolutions
from magyari.problems.generic.bases import ParametricBasis


class Views(NamedTuple):
    document: Callable[[Any], Document]
    rows: Callable[[Any], Any]
    report: Callable[..., Report]


VIEWS: dict[type, Views] = {
    FieldPoints: Views(
        field_points.field_points_document, field_points.field_points_rows, field_points.field_points_report
    ),
    GenericSolutions: Views(formulas.generic_document, formulas.generic_rows, formulas.generic_report),
    GenericPolynomials: Views(
        polynomials.generic_polynomials_document,
        polynomials.generic_polynomials_rows,
        polynomials.generic_polynomials_report,
    ),
    ParametricBasis: Views(
        formulas.parametric_document, formulas.parametric_rows, formulas.parametric_report
    ),
    Components: Views(formulas.components_document, formulas.components_rows, formulas.components_report),
}

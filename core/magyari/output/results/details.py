"""What can be asked of a state beyond its energy: the zeros of its P, its norm, and averages of powers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from flint import fmpq

from magyari.numbers.approximations import Approximation
from magyari.output.documents import Document
from magyari.output.layout import Report, Table
from magyari.output.views import Kind, View
from magyari.physics.potentials.power_sums import power_text
from magyari.physics.wave_functions.zeros import Zero

DIVERGES = "diverges"


class Details(NamedTuple):
    """A solution that is not real has only zeros."""

    zeros: bool = False
    normalize: bool = False
    powers: Sequence[fmpq] = ()

    def wave_function(self, state: Any, digits: int) -> str:
        is_normalized = self.normalize and getattr(state, "real", True)
        return str((state.normalized(digits) if is_normalized else state.wave_function).text(digits))

    def document(self, state: Any, digits: int) -> Document:
        content: Document = {"zeros": zero_documents(state.zeros, digits)} if self.zeros else {}
        if self.normalize and getattr(state, "real", True):
            content["normalized"] = True
        return content | expectations_document(self._expectations(state, digits), digits)

    def cells(self, state: Any, digits: int, x: str) -> dict[str, str]:
        zeros = {"zeros": "; ".join(zero.approximation(digits) for zero in state.zeros)} if self.zeros else {}
        blank = dict.fromkeys(map(partial(average_text, x), self.powers), "")
        return zeros | blank | expectation_cells(self._expectations(state, digits), digits, x)

    def report(self, states: Sequence[Any], digits: int, x: str, z: str) -> Report:
        report: Report = ["The wave functions are normalized."] * (self.normalize and bool(states))
        if self.powers and states:
            rows = [self._replace(zeros=False).cells(state, digits, x) for state in states]
            report.append(Table(["#", *rows[0]], [[str(n), *row.values()] for n, row in enumerate(rows, 1)]))
        if self.zeros and states:
            zeros = [
                [str(number) * (not place), zero.approximation(digits)]
                for number, state in enumerate(states, 1)
                for place, zero in enumerate(state.zeros)
            ]
            report += (
                ["The zeros of the polynomial:", Table(["#", z], zeros)] if zeros else ["There are no zeros."]
            )
        return report

    def _expectations(self, state: Any, digits: int) -> dict[fmpq, Approximation | None]:
        return {
            power: state.expectation(power, digits) for power in self.powers if getattr(state, "real", True)
        }


NO_DETAILS = Details()


class DetailedView(View[Kind]):
    """The view of a list of states, which can add `details` of each."""

    def __init__(
        self, result: Kind, digits: int | None = None, most: int | None = None, details: Details = NO_DETAILS
    ) -> None:
        super().__init__(result, digits, most)
        self.details = details


def zero_documents(zeros: Sequence[Zero], digits: int) -> list[Document]:
    parts = ((zero.decimal(digits), zero.imaginary(digits)) for zero in zeros)
    return [{"decimal": x, "exact": None} | ({} if y == "0" else {"imaginary": y}) for x, y in parts]


def average_text(x: str, power: fmpq) -> str:
    return f"<{power_text(x, power) or 1}>"


def expectation_cells(values: Mapping[fmpq, Approximation | None], digits: int, x: str) -> dict[str, str]:
    return {
        average_text(x, p): DIVERGES if value is None else value.decimal(digits)
        for p, value in values.items()
    }


def expectations_document(values: Mapping[fmpq, Approximation | None], digits: int) -> Document:
    documents = {
        str(power): None
        if value is None
        else {"decimal": value.decimal(digits), "exact": None, "error": str(value.error)}
        for power, value in values.items()
    }
    return {"expectations": documents} if documents else {}

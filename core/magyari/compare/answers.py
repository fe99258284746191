"""Answers in a canonical form, whoever gave them."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from flint import fmpq

from magyari.algebra.basis import Basis
from magyari.output.documents import Document
from magyari.output.layout import plural
from magyari.peers.engine import RealSolutions

Interval: TypeAlias = tuple[fmpq, fmpq]

_DIMENSIONS = {-1: "no solution", 0: "finitely many solutions"}


class Box(NamedTuple):
    """Bounds on the real and the imaginary part of each coordinate of one solution."""

    sides: Sequence[Interval]
    multiplicity: int | None = None

    def meets(self, other: Box) -> bool:
        if self.multiplicity and other.multiplicity and self.multiplicity != other.multiplicity:
            return False
        return all(a[0] <= b[1] and b[0] <= a[1] for a, b in zip(self.sides, other.sides))


@dataclass(frozen=True)
class CanonicalAnswer:
    """An answer in a form that can be compared.

    `facts` must be equal wherever two answers both state them, and `boxes` must pair off.
    """

    summary: str
    facts: dict[str, int | str]
    boxes: Sequence[Box] = field(default=(), repr=False)

    def difference(self, other: CanonicalAnswer) -> str | None:
        """How this answer departs from the other, or None if they agree."""
        for name, value in self.facts.items():
            if other.facts.get(name, value) != value:
                return f"{name}: {value}, not {other.facts[name]}"
        if unpaired := _unpaired(self.boxes, other.boxes):
            return f"{unpaired} of {len(self.boxes)} solutions differ in value or multiplicity"
        return None


def document_answer(task: str, content: Document, unknowns: Sequence[str]) -> CanonicalAnswer:
    """The answer in the JSON that one of magyari's commands printed."""
    if task == "basis":
        return _basis_answer(content["basis"])
    if task == "secular":
        degree, factors = len(content["coefficients"]) - 1, content["factors"]
        facts: dict[str, int | str] = {"degree": degree, "factors": len(factors)}
        facts["checksum of the coefficients"] = _checksum(content["coefficients"])
        facts["checksum of the factors"] = _checksum(sorted(map(str, factors)))
        return CanonicalAnswer(f"degree {degree}", facts)
    boxes = [
        Box([side for name in unknowns for side in _sides(each["values"][name])], each["multiplicity"])
        for each in content["solutions"]
    ]
    counts = {"degree": content["degree"], "distinct complex solutions": content["distinct"]}
    dimension = content["solution_dimension"]
    return _solutions_answer(dimension, boxes, {"dimension": dimension} if dimension else counts)


def program_answer(answer: Basis | RealSolutions, unknowns: Sequence[str]) -> CanonicalAnswer:
    if isinstance(answer, Basis):
        return _basis_answer(answer.texts())
    real = (fmpq(0), fmpq(0))
    boxes = [Box([side for part in box[: len(unknowns)] for side in (part, real)]) for box in answer.boxes]
    return _solutions_answer(answer.dimension, boxes, {})


def _basis_answer(texts: Sequence[str]) -> CanonicalAnswer:
    """A reduced monic basis is unique, so a checksum of its text can stand for millions of terms."""
    facts: dict[str, int | str] = {"polynomials": len(texts), "checksum of the basis": _checksum(texts)}
    return CanonicalAnswer(plural(len(texts), "polynomial"), facts)


def _solutions_answer(dimension: int, boxes: list[Box], counts: dict[str, int]) -> CanonicalAnswer:
    kind = _DIMENSIONS.get(dimension, "infinitely many solutions")
    summary = kind if dimension else plural(len(boxes), "solution")
    return CanonicalAnswer(summary, {"solution set": kind, "solutions listed": len(boxes), **counts}, boxes)


def _checksum(lines: Iterable[str]) -> str:
    digest = hashlib.sha256()
    for line in lines:
        digest.update(f"{line}\n".encode())
    return digest.hexdigest()[:16]


def _sides(value: Document) -> list[Interval]:
    if "box" in value:
        parts = [value["box"]["real"], value["box"]["imaginary"]]
    else:
        parts = [value.get("interval") or [value["exact"]] * 2, ["0", "0"]]
    return [(fmpq(low), fmpq(high)) for low, high in parts]


def _unpaired(left: Sequence[Box], right: Sequence[Box]) -> int:
    """A wide box can meet several close solutions, so pairing them takes a matching."""
    if all(a.meets(b) for a, b in zip(left, right)):
        return 0
    import networkx

    graph = networkx.Graph((i, ~j) for i, a in enumerate(left) for j, b in enumerate(right) if a.meets(b))
    pairs = networkx.bipartite.maximum_matching(graph, [node for node in graph if node >= 0])
    return len(left) - len(pairs) // 2

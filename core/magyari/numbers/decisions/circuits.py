"""Walks the graph of operations behind a value, without recursion, since a long sum is a deep graph."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import Any, Literal, NamedTuple, Protocol, TypeVar

from magyari.numbers.value import Value

Element = TypeVar("Element")


class Gate(NamedTuple):
    """One operation. `order` is that of a power, whose base is not 0 if it is negative, or of a root."""

    operation: Literal["add", "multiply", "power", "root"]
    operands: tuple[Value, ...]
    order: int | None = None

    def applied(self, algebra: Algebra[Element], elements: list[Element]) -> Element:
        result: Element = getattr(algebra, self.operation)(*elements, *[self.order] * (len(elements) == 1))
        return result


class Algebra(Protocol[Element]):
    """What the operations mean for one kind of element: a ball, a SymPy expression, a normal form."""

    def leaf(self, value: Value) -> Element: ...
    def add(self, left: Element, right: Element) -> Element: ...
    def multiply(self, left: Element, right: Element) -> Element: ...
    def power(self, base: Element, order: int) -> Element: ...
    def root(self, radicand: Element, order: int) -> Element: ...


def gate_of(value: Value) -> Gate | None:
    return getattr(value, "gate", None)


def _never(_: Value) -> bool:
    return False


def bottom_up(top: Value, is_leaf: Callable[[Any], bool] = _never) -> list[tuple[Value, Gate | None]]:
    """Each value once, after its operands. A leaf has no gate, and nothing below it is listed."""
    listed: list[tuple[Value, Gate | None]] = []
    seen: set[int] = set()
    waiting: list[tuple[Value, Gate | None]] = [(top, None)]
    while waiting:
        value, gate = waiting.pop()
        if gate:
            listed.append((value, gate))
        elif id(value) not in seen:
            seen.add(id(value))
            if (gate := gate_of(value)) and not is_leaf(value):
                waiting += [(value, gate), *((operand, None) for operand in reversed(gate.operands))]
            else:
                listed.append((value, None))
    return listed


def leaves_of(top: Value) -> list[Value]:
    """The values without a gate that are not known to be rational."""
    return [value for value, gate in bottom_up(top) if not gate and value.rational is None]


def evaluate(top: Value, algebra: Algebra[Element], is_leaf: Callable[[Any], bool] = _never) -> Element:
    """The value in another algebra. Each partial result is dropped after its last use."""
    listed = bottom_up(top, is_leaf)
    uses = Counter(id(operand) for _, gate in listed if gate for operand in gate.operands)
    results: dict[int, Element] = {}

    def taken(operand: Value) -> Element:
        uses[id(operand)] -= 1
        return results[id(operand)] if uses[id(operand)] else results.pop(id(operand))

    for value, gate in listed:
        results[id(value)] = (
            gate.applied(algebra, list(map(taken, gate.operands))) if gate else algebra.leaf(value)
        )
    return results[id(top)]

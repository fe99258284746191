"""Counts levels by shooting; core/kernel/shooting/cell.hpp describes the data."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

_Wide: TypeAlias = tuple[float, float]  # their sum
_Polynomial: TypeAlias = tuple[Sequence[_Wide], float]  # coefficients and slack

MOST_COEFFICIENTS: int

class Cell:
    def __init__(self, a: _Polynomial, v: _Polynomial, w: _Polynomial) -> None: ...

class End:
    def __init__(self, psi: _Polynomial, phi: _Polynomial, unit: float) -> None: ...

def shoot(
    instructions: str,
    is_wide: bool,
    left: End,
    cells: Sequence[Cell],
    right: End,
    energies: Sequence[_Wide],
    lean: int,
    check: Callable[[], None] | None = None,
) -> list[tuple[int, float]]:
    """For each energy a bound on the number of levels below it, or -1; and the size of the Wronskian."""

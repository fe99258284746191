"""What an engine may offer for elimination and for parameters. One with neither serves through lex."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol, runtime_checkable

if TYPE_CHECKING:
    from magyari.algebra.basis import Basis
    from magyari.algebra.system import System
    from magyari.modular.native import kernel
    from magyari.modular.runs import Run
    from magyari.runtime.context import Context


@runtime_checkable
class TracingEngine(Protocol):
    def traced_completion(self, run: Run) -> tuple[list[int], kernel.Division]:
        """What it gives to `traced_basis`. It is then run in block orders too, and replayed at parameters."""


@runtime_checkable
class WeightedEngine(Protocol):
    def weighted_groebner(self, system: System, context: Context) -> Basis:
        """The reduced basis of a system whose exponents were multiplied by weights to state a block order."""

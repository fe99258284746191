"""The shortcut `operators`: the unknowns as joint eigenvalues of sparse matrices, with no basis."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from magyari.plugin import Context, Quotient, Shortcut, hookimpl

if TYPE_CHECKING:
    from magyari.plugin import Equation, Oscillator, Stieltjes


class Operators(Shortcut):
    name = "operators"
    priority = 10
    takes_kinetic = True

    def solve(self, oscillator: Oscillator, context: Context) -> Quotient:
        oscillator.check_size(context)
        return self.solve_stieltjes(oscillator.equation.stieltjes(oscillator.unknowns), context)

    def solve_stieltjes(self, equation: Stieltjes, context: Context) -> Quotient:
        from magyari_operators.matrices import matrices

        context.check_size(equation.count)
        return Quotient.from_matrices(equation.unknowns, matrices(equation, context), proved=True)

    def matrices(self, equation: Equation, context: Context) -> list[list[dict[int, Any]]]:
        """The matrix of each unknown. The equation may hold symbols, and then so do the entries."""
        from magyari_operators.matrices import matrices

        return matrices(equation.stieltjes([f"x{k}" for k in range(equation.q)]), context)


@hookimpl
def register_shortcuts(register: Callable[[Shortcut], None]) -> None:
    register(Operators())

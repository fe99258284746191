"""The shortcut `bethe`: follows the zeros of P, on one path for each solution."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from magyari import modular
from magyari.plugin import Context, DeclinedError, Shortcut, Solutions, hookimpl

if TYPE_CHECKING:
    from magyari.plugin import Oscillator, Stieltjes

_MOST_UNKNOWNS, _MOST_ZEROS = 100, 400


class Bethe(Shortcut):
    name = "bethe"
    priority = 11
    may_decline = True
    takes_kinetic = True

    def missing(self) -> str | None:
        return modular.kernel_missing()

    def applies(self, oscillator: Oscillator) -> bool:
        return not oscillator.is_large_dimension

    def solve(self, oscillator: Oscillator, context: Context) -> Solutions:
        _check_reach(oscillator.q, oscillator.N - 1)
        return self.solve_stieltjes(oscillator.equation.stieltjes(oscillator.unknowns), context)

    def solve_stieltjes(self, equation: Stieltjes, context: Context) -> Solutions:
        from magyari_bethe.costs import is_quicker

        _check_reach(equation.q, equation.degree)
        if context.settings.shortcut != self.name and not is_quicker(equation, context):
            raise DeclinedError("the exact route is quicker")
        from magyari_bethe.solving import solutions

        return solutions(equation, context)


def _check_reach(q: int, degree: int) -> None:
    if not (0 < q <= _MOST_UNKNOWNS and 0 < degree <= _MOST_ZEROS):
        raise DeclinedError(f"it takes 1 to {_MOST_UNKNOWNS} unknowns, and degrees 1 to {_MOST_ZEROS}")


@hookimpl
def register_shortcuts(register: Callable[[Shortcut], None]) -> None:
    register(Bethe())

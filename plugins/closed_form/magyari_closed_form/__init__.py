"""The shortcut `closed-form`: the large-D spectrum for any q and N, written down instead of solved for."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from magyari.plugin import Context, Secular, Shortcut, Solutions, hookimpl

if TYPE_CHECKING:
    from magyari.plugin import Oscillator


class ClosedForm(Shortcut):
    name = "closed-form"
    priority = 20
    # It gives the answer itself, so it is passed over when a converter, factorizer or rooter is named.
    finishes = True

    def applies(self, oscillator: Oscillator) -> bool:
        return oscillator.is_large_dimension

    def solve(self, oscillator: Oscillator, context: Context) -> Solutions:
        from magyari_closed_form.spectrum import solutions

        return solutions(oscillator, context)

    def secular(self, oscillator: Oscillator, unknown: str, context: Context) -> Secular:
        from magyari_closed_form.secular import secular

        return secular(oscillator, unknown, context)


@hookimpl
def register_shortcuts(register: Callable[[Shortcut], None]) -> None:
    register(ClosedForm())

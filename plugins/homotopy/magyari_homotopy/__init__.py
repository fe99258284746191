"""The shortcut `homotopy`: follows paths to the solutions of a square system, until their count is met."""

from __future__ import annotations

from collections.abc import Callable
from math import prod

from magyari import modular
from magyari.plugin import Context, DeclinedError, Shortcut, Solutions, System, hookimpl

_FEWEST = 32  # solutions; the exact route is done with fewer before this one has loaded
_HIGHEST_DEGREE = 1000


class Homotopy(Shortcut):
    """Takes no oscillator, whose equations are too ill-conditioned."""

    name = "homotopy"
    priority = 11
    may_decline = True

    def missing(self) -> str | None:
        return modular.kernel_missing()

    def solve_system(self, system: System, context: Context) -> Solutions:
        degrees = [int(polynomial.total_degree()) for polynomial in system.polynomials]
        if len(degrees) != len(system.variables) or not all(0 < d <= _HIGHEST_DEGREE for d in degrees):
            raise DeclinedError(f"it needs as many equations as unknowns, of degrees 1 to {_HIGHEST_DEGREE}")

        bezout, is_named = prod(degrees), context.settings.shortcut == self.name
        if not is_named and (bezout < _FEWEST or len(degrees) == 1):
            raise DeclinedError("the exact route is quicker")
        from magyari_homotopy.costs import is_quicker

        def weigh(count: int, paths: int) -> None:
            if not is_named and not is_quicker(system, count, paths, context):
                raise DeclinedError("the exact route is quicker")

        weigh(bezout, bezout)
        from magyari_homotopy.solving import solutions

        return solutions(system, bezout, weigh, context)


@hookimpl
def register_shortcuts(register: Callable[[Shortcut], None]) -> None:
    register(Homotopy())

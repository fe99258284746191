"""How many solutions a system has."""

from __future__ import annotations

from magyari.algebra.system import System
from magyari.pipeline.groebner.bases import groebner_basis
from magyari.pipeline.proofs.bases import degree_of, modulo_a_prime, proved_bound
from magyari.runtime.context import Context
from magyari.runtime.errors import DeclinedError


def solution_count(system: System, context: Context, attempt: int = 0) -> int:
    """The number of solutions with multiplicity, from a basis modulo a random prime.

    When certifying, it is a proved upper bound. It raises `DeclinedError` unless there are solutions, and
    finitely many.

    Parameters
    ----------
    system : System
        Equations over Q.
    context : Context
        The run, with its settings and its time-out.
    attempt : int
        Each number draws another prime.

    Examples
    --------
    >>> from magyari.formats import read_text
    >>> solution_count(read_text("x^2 = y, y^3 = x + 1"), Context())
    6
    """
    if context.settings.certify:
        with context.stage("proof"):
            count = proved_bound(system, context)
    else:
        image = modulo_a_prime(system.ordered("degrevlex"), context, "count", attempt)
        count = degree_of(groebner_basis(image, context.varied(shortcut=None)))
    if not count:
        raise DeclinedError("there is no solution, or there are infinitely many")
    return count

"""The calls into PARI.

Each runs in a process of its own. Importing cypari takes over the handlers of SIGINT, SIGALRM and
seven other signals, and fails outside the main thread; neither may happen to the caller's program.
"""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

from flint import fmpz_poly

from magyari.plugin import CheckFailedError, Context, LimitError, isolated

FIRST_STACK_BYTES = 8_000_000
# The number mantissa * 2^exponent.
Dyadic: TypeAlias = tuple[int, int]
Item = TypeVar("Item")


def run(call: Callable[[Any], list[Item]], polynomial: fmpz_poly, context: Context) -> list[Item]:
    """Apply one of the functions below to the polynomial."""
    if polynomial.degree() < 1:
        return []

    def in_pari() -> list[Item]:
        from cypari import PariError, pari

        pari.default("debugmem", 0)
        pari.allocatemem(FIRST_STACK_BYTES, _memory_bytes(), silent=True)
        try:
            return call(pari.Polrev([int(coefficient) for coefficient in polynomial.coeffs()]))
        except PariError as error:
            reason = str(error).splitlines()[0]
            kind = LimitError if "stack overflows" in reason or "memory" in reason else CheckFailedError
            raise kind(f"PARI failed: {reason}") from None

    return isolated(in_pari, context)


def factor(polynomial: Any) -> list[tuple[fmpz_poly, int]]:
    factors, multiplicities = polynomial.factor()
    return [(fmpz_poly(list(map(int, f.Vecrev()))), int(count)) for f, count in zip(factors, multiplicities)]


def real_approximations(polynomial: Any, bits: int) -> list[Dyadic]:
    """All real roots. PARI counts them exactly, by Descartes' rule."""
    return [_dyadic(root, bits) for root in polynomial.polrootsreal(precision=bits)]


def complex_approximations(polynomial: Any, bits: int) -> list[tuple[Dyadic, Dyadic]]:
    roots = polynomial.polroots(precision=bits)
    return [(_dyadic(root.real(), bits), _dyadic(root.imag(), bits)) for root in roots]


def _dyadic(number: Any, bits: int) -> Dyadic:
    if not number:
        return 0, 0
    exponent = int(number.exponent()) - bits + 2
    return int(number.shiftmul(-exponent).truncate(True)[0]), exponent


def _memory_bytes() -> int:
    """How far the stack may grow. Only the part that is used takes memory."""
    if hasattr(os, "sysconf"):
        return os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    return 2**32

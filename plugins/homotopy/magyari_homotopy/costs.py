"""Estimates, in seconds, of following paths and of the exact route. Only their ratio matters."""

from __future__ import annotations

from magyari.plugin import Context, System, height_bits, independent_blocks

_MARGIN = 2  # the exact route never has to give up, so it wins a close race
_COUNTLESS = 10**9


def is_quicker(system: System, count: int, paths: int, context: Context) -> bool:
    settings, polynomials = context.settings, system.polynomials
    count, paths = min(count, _COUNTLESS), min(paths, _COUNTLESS)
    # The exact route needs primes in proportion to the height, and count^2 operations for each.
    height = count * sum((height_bits(each) + 1) / int(each.total_degree()) for each in polynomials)
    exact = (5e-4 * count + 2e-9 * count**2 * height) * (4 if settings.complex or settings.certify else 1)
    path = 3e-5 + 4e-7 * sum(map(len, polynomials)) + 3e-8 * len(polynomials) ** 3
    refined = count / 2 if settings.complex else 2 * count**0.5
    by_paths = 0.04 + paths * path + refined * 3e-4 * len(polynomials)
    return bool(_MARGIN * by_paths < exact) and not _falls_apart(system)


def _falls_apart(system: System) -> bool:
    """The exact route gains beyond any estimate from blocks, or from an equation in one unknown."""
    return len(independent_blocks(system)) > 1 or any(
        sum(map(bool, each.degrees())) == 1 and each.total_degree() > 1 for each in system.polynomials
    )

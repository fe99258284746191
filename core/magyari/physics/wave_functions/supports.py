"""Where a wave function lives."""

from __future__ import annotations

from math import inf

from flint import arb

from magyari.physics.wave_functions.wave_function import WaveFunction

# psi counts as gone where it is below this share of its peak.
FAINT = 2e-3
_SAMPLES = 150


def grid(start: float, end: float, samples: int) -> list[float]:
    """The ends are left out, as the potential may be infinite there."""
    return [start + (end - start) * (step + 0.5) / samples for step in range(samples)]


def support(psi: WaveFunction, span: tuple[float, float], is_mirrored: bool) -> tuple[float, float, arb]:
    """The range in which it is visible, on the right if it is mirrored, and its peak.

    A geometric grid finds the scale, and finer ones close in.
    """
    low, high = 0 if is_mirrored else span[0], span[1]
    steps = [2 ** (step / 4) for step in range(-300, 300)]
    if -inf < low and high < inf:
        xs = grid(low, high, _SAMPLES)
    else:
        centre = low if low > -inf else high if high < inf else 0
        xs = sorted(x for x in {centre + side * step for step in steps for side in (1, -1)} if low < x < high)
    for attempt in range(6):
        sizes = [abs(value).mid() if value.rel_accuracy_bits() > 4 else arb(0) for value in psi.balls(xs)]
        peak = max(sizes)
        visible = [index for index, size in enumerate(sizes) if size > peak * FAINT]
        start, end = xs[max(visible[0] - 1, 0)], xs[min(visible[-1] + 1, len(xs) - 1)]
        if attempt and visible[-1] - visible[0] > len(xs) / 4:
            break
        xs = grid(start, end, _SAMPLES)
    return start, end, peak

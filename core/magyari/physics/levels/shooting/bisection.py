"""Closes in on the places where a count steps up, for many steps at once."""

from __future__ import annotations

from collections.abc import Callable, Collection, Generator, Iterator, Sequence
from typing import Any, NamedTuple

from flint import arb

from magyari.physics.levels.shooting.native import NARROW_BITS
from magyari.physics.levels.shooting.pruefer import Shot
from magyari.runtime.errors import confirmed

# Takes places and a lean. The places are floats for few bits, and else exact balls.
Shooter = Callable[[Sequence[Any], int], list[Shot]]


class Probe(NamedTuple):
    """One count: at x it is at most `steps`. `size` vanishes at each step, and is nearly linear there."""

    x: Any
    steps: int
    size: Any


_Bracket = tuple[Probe, Probe]
_Method = Generator[Any, Shot, list[Probe]]


class Bisection:
    """Step k is where the count passes k. It is found to `bits` of its size, or of a larger `unit`."""

    def __init__(self, shoot: Shooter, bits: int, unit: arb) -> None:
        self._shoot, self._is_narrow = shoot, bits <= NARROW_BITS
        self._number: Callable[[Any], Any] = float if self._is_narrow else arb.mid
        self._share, self._unit = self._number(arb(2) ** -bits), self._number(unit)

    def probes(self, places: Sequence[Any]) -> list[Probe]:
        xs = list(map(self._number, places))
        return [Probe(x, *shot) for x, shot in zip(xs, self._shoot(xs, 1))]

    def enclosures(self, probes: list[Probe], wanted: Collection[int]) -> dict[int, tuple[arb, arb | None]]:
        """Enclosures of the wanted steps between rising probes. An upper end that was not proved is None."""
        if self._is_narrow and len(probes) == 2 and (parts := probes[1].steps - probes[0].steps + 1) > 2:
            low, high = probes
            probes = [
                low,
                *self.probes([low.x + (high.x - low.x) * k / parts for k in range(1, parts)]),
                high,
            ]
        brackets, last, factor = self._narrowed(probes, wanted), probes[-1].x, 2
        found: dict[int, tuple[arb, arb | None]] = {k: (arb(low.x), None) for k, (low, _) in brackets.items()}
        while brackets:
            xs = {
                k: min(self._number(b.x + factor * self._tolerance(b.x)), last)
                for k, (_, b) in brackets.items()
            }
            for (k, x), (count, _) in zip(xs.items(), self._shoot(list(xs.values()), -1)):
                if confirmed(count > k):
                    found[k] = found[k][0], arb(x)
                if count > k or x == last:
                    del brackets[k]
            factor *= 4 if factor < 1000 else 2**16
        return found

    def _narrowed(self, probes: list[Probe], wanted: Collection[int]) -> dict[int, _Bracket]:
        """All brackets take their steps together, so that the kernel's lanes are full."""
        done: dict[int, _Bracket] = {}
        running: list[tuple[_Method, Any]] = []

        def start(row: list[Probe]) -> None:
            for low, high in _brackets(row):
                if not (own := [k for k in range(low.steps, high.steps) if k in wanted]):
                    continue
                if high.x - low.x > 3 * self._tolerance(low.x):
                    running.append((method := self._chandrupatla(low, high), next(method)))
                else:
                    done.update(dict.fromkeys(own, (low, high)))

        start(probes)
        while running:
            waiting, running = running, []
            for (method, _), shot in zip(waiting, self._shoot([x for _, x in waiting], 1)):
                try:
                    running.append((method, method.send(shot)))
                except StopIteration as end:
                    start(end.value)
        return done

    def _chandrupatla(self, low: Probe, high: Probe) -> _Method:
        """Inverse quadratic interpolation where it is safe, and else bisection (Adv. Eng. Software 28, 1997).

        The m-th root of the size is nearly linear around a cluster of m steps. It yields places and is sent
        their shots, until the bracket is narrow or a probe parts its steps.
        """
        number, root = self._number, 1 / (low.x * 0 + high.steps - low.steps)
        is_single = high.steps == low.steps + 1
        a, fa, b, fb = low.x, low.size**root, high.x, -(high.size**root)
        share = fa / (fa - fb) if fa > fb else 0.5
        while high.x - low.x > 3 * (tolerance := self._tolerance(low.x)):
            x = min(max(number(a + share * (b - a)), number(low.x + tolerance)), number(high.x - tolerance))
            probe = Probe(x, *(yield x))
            if low.steps < probe.steps < high.steps:
                return [low, probe, high]
            f = probe.size if is_single else probe.size**root
            if probe.steps <= low.steps:
                low = probe if probe.steps == low.steps else probe._replace(steps=low.steps)
                is_across = a == high.x
            else:
                high = probe if probe.steps == high.steps else probe._replace(steps=high.steps)
                is_across, f = a == low.x, -f
            (b, fb), (c, fc) = ((a, fa), (b, fb)) if is_across else ((b, fb), (a, fa))
            a, fa, share = x, f, 0.5
            if abs(fc) > abs(fa) and abs(fa - fb) > 0:
                along, rise = (a - b) / (c - b), (fa - fb) / (fc - fb)
                if rise * rise < along and (1 - rise) * (1 - rise) < 1 - along:
                    share = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (
                        fc - fb
                    )
        return [low, high]

    def _tolerance(self, x: Any) -> Any:
        return self._share * max(abs(x), self._unit)


def _brackets(probes: list[Probe]) -> Iterator[_Bracket]:
    """Rounding may put a count out of order. A bound at a higher place holds too, as does a larger one."""
    before, most = probes[0], probes[-1].steps
    for probe in probes[1:]:
        if not before.steps <= probe.steps <= most:
            probe = probe._replace(steps=max(min(probe.steps, most), before.steps))
        yield before, (before := probe)

"""Estimates for a potential that is a Python function. They stand where an expression has enclosures."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from magyari.runtime.errors import InputError
from magyari.runtime.locks import cached_property

# The table of values has so many to each doubling of |x|, from 2^-OCTAVES to 2^OCTAVES.
_PER_OCTAVE, _OCTAVES = 256, 20
_OWN_SAMPLES, _DEGREE, _CLOSEST = 8, 20, 40
# What rounding leaves of a value, over the largest one in a cell.
_NOISE = 2.0**-46
_HUGE = 1e150


class Sampled:
    """A Python function of x. Where it divides by zero it is infinite, and where it is not real, NaN."""

    def __init__(self, function: Callable[[float], Any]) -> None:
        self._function = function

    def __call__(self, x: float) -> float:
        try:
            value = self._function(x)
            return math.nan if isinstance(value, complex) else float(value)
        except OverflowError:  # as in 1/(1 + exp(x)), where it says nothing of the value
            return self(x / 2) if 1 < abs(x) < math.inf else math.inf
        except ZeroDivisionError:
            return math.inf
        except ValueError:
            return math.nan
        except TypeError as error:
            raise InputError(f"a Python function as V takes one float and gives one, but: {error}") from error

    def extremes(self, low: float, high: float) -> tuple[float, float] | None:
        """The least and the greatest value that was seen, or None if none is real."""
        if math.isinf(high - low):
            edge = low if math.isfinite(low) else high
            own = [edge * 2 ** (step / 4) for step in range(4 * _OCTAVES)]
            values = [y for y in [*map(self, own), *self._listed(low, high)[1]] if not math.isnan(y)]
            return (min(*values, _HUGE), math.inf) if values else None
        own = [low + (high - low) * step / _OWN_SAMPLES for step in range(_OWN_SAMPLES + 1)]
        values = [*map(self, own), *self._listed(low, high)[1]]
        if all(map(math.isfinite, values)):
            return min(values), max(values)
        return None if all(map(math.isnan, values)) else (-math.inf, math.inf)

    def near(self, place: float, reach: float) -> tuple[float, Fraction, float, float] | None:
        """c, p and two bounds on b in c/t^2 + b/t^p, where t is the distance from the place."""
        distances = [abs(reach) * 2 ** (-step / 2) for step in range(2 * _CLOSEST)]
        distances = [t for t in distances if t > abs(place) * 2**-30] or distances[:2]
        values = [self(place + math.copysign(t, reach)) for t in distances]
        if not all(map(math.isfinite, values)):
            return None
        (s, before), (t, last) = list(zip(distances, values))[-2:]
        order = math.log(abs(last / before)) / math.log(s / t) if last and before else 0
        square = round(last * t**2, 10) if abs(order - 2) < 1e-3 else 0
        rounded = Fraction(3, 2) if square else Fraction(math.ceil(8 * max(order, 0) - 1e-3), 8)
        ratios = [(y - square / t**2) * t ** float(rounded) for t, y in zip(distances, values)]
        return square, rounded, min(ratios), max(ratios)

    def fitted(
        self, whole: Callable[[float], float], centre: float, radius: float
    ) -> tuple[list[float], float]:
        """A polynomial in t for `whole`(centre + radius t), and its error beyond rounding.

        `whole` is the potential that holds this function. They are compared at the points of the table too.
        """
        import numpy
        from numpy.polynomial import chebyshev

        values: Any = numpy.vectorize(lambda t: whole(centre + radius * t))
        series: Any = chebyshev.chebinterpolate(values, _DEGREE)
        noise = _NOISE * abs(series).max() + 2.0**-50 * abs(series[1] * centre / radius)
        series = chebyshev.chebtrim(series, noise / 4)
        xs = [centre + radius * step / _OWN_SAMPLES for step in range(1 - _OWN_SAMPLES, _OWN_SAMPLES)]
        for more in [], self._listed(centre - radius, centre + radius)[0]:
            misses = chebyshev.chebval((numpy.array(xs + more) - centre) / radius, series) - [
                *map(whole, xs + more)
            ]
            if (error := max(float(abs(misses).max() - 8 * noise), 0)) > 2**20 * noise:
                break
        return chebyshev.cheb2poly(series).tolist(), error

    def _listed(self, low: float, high: float) -> tuple[list[float], list[float]]:
        xs, ys = self._table
        within = slice(bisect_right(xs, low), bisect_left(xs, high))
        for index in range(within.start, within.stop):
            if ys[index] is None:
                ys[index] = self(xs[index])
        return xs[within], ys[within]

    @cached_property
    def _table(self) -> tuple[list[float], list[Any]]:
        """A value is filled in when it is first needed."""
        right = [2 ** (step / _PER_OCTAVE) for step in range(-_OCTAVES * _PER_OCTAVE, _OCTAVES * _PER_OCTAVE)]
        return [*(-x for x in reversed(right)), *right], [None] * (2 * len(right))

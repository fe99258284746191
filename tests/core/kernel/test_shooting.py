"""The kernel's counts are true bounds, and close ones, with each instruction set and in each arithmetic."""

import math

import pytest
from flint import arb

from magyari.numbers.balls import precision
from magyari.physics.levels.shooting import pruefer
from magyari.physics.levels.shooting.native import kernel, native
from support.levels import channels, overlap, unmarked

pytestmark = pytest.mark.kernel


@pytest.mark.parametrize(("bits", "close"), [(43, 38), (96, 88)])
@pytest.mark.parametrize(
    ("potential", "levels"),
    [
        ("(x - 3)^2", [1, 3, 5, 7, 9, 11, 13, 15, 17]),
        ("-2/r", [-1, -1 / 4]),
        ("-12/cosh(x - 1)^2", [-9, -4, -1]),
    ],
)
def test_the_bounds_hold_at_any_distance_from_a_level(potential, levels, bits, close):
    with precision(256):
        track = channels(potential)[0].track(arb(levels[-1] + 1 / 16), bits, arb(levels[0] - 1))
        for exponent in range(10, 52 if bits < 50 else 106, 3):
            below, above = ([arb(E) + way * abs(E) * arb(2) ** -exponent for E in levels] for way in (-1, 1))
            for count, energies in enumerate((below, above)):
                energies = list(map(float, energies)) if bits < 50 else energies
                least, most = ([shot[0] for shot in track.shoot(energies, lean, bits)] for lean in (-1, 1))
                for index, (low, high) in enumerate(zip(least, most)):
                    assert low <= index + count <= high
                    assert low == high or exponent > close - 4


def test_arb_alone_gives_the_same_levels(monkeypatch):
    potential = "-2exp(-r/10)/r + abs(r - 2)"
    levels = unmarked(potential, count=2, digits=8)
    monkeypatch.setattr(pruefer, "native", None)
    assert overlap(levels, unmarked(potential, count=2, digits=8))


def test_a_shot_that_overflows_is_lost_and_not_wrong():
    one, zero = ([(1.0, 0.0)], 0.0), ([(0.0, 0.0)], 0.0)
    wall, cell = native.End(zero, one, 1.0), native.Cell(one, ([(math.inf, 0.0)], 0.0), one)
    assert native.shoot(kernel.instructions(), False, wall, [cell], wall, [(1.0, 0.0)], 1)[0][0] == -1


def test_a_polynomial_that_is_too_long_is_refused():
    one = ([(1.0, 0.0)], 0.0)
    with pytest.raises(ValueError, match="too many"):
        native.Cell(one, ([(1.0, 0.0)] * (native.MOST_COEFFICIENTS + 1), 0.0), one)

"""Each check around the levels fails when what it guards is spoilt."""

import pytest
from flint import arb

import magyari
from magyari import CheckFailedError
from magyari.numbers.balls import precision
from magyari.physics.levels.rungs import Rung
from magyari.physics.levels.shooting.bisection import Bisection
from magyari.physics.levels.shooting.ladders import Ladder
from magyari.physics.levels.shooting.lattices import Lattice
from magyari.physics.potentials.enclosures.expressions import X, add, power
from magyari.physics.potentials.enclosures.points import RealPoint
from magyari.physics.states.survey import Survey
from support.levels import channels


@pytest.mark.parametrize("potential", ["x^6 - 3x^2", "sin(x)^2 - cos(x)"])
def test_an_exact_state_outside_its_level(monkeypatch, potential):
    states, ends = Survey.states, Rung.ends
    monkeypatch.setattr(Survey, "states", lambda self, among: states(self))
    monkeypatch.setattr(Rung, "ends", lambda self: tuple((end + 1).mid() for end in ends(self)))
    with pytest.raises(CheckFailedError, match="outside the enclosure"):
        magyari.levels(potential, count=1, digits=3)


def test_two_counts_that_differ(monkeypatch):
    def miscount(self, *_):
        self.totals[0] = 7
        return True

    monkeypatch.setattr(Survey, "_count", miscount)
    with pytest.raises(CheckFailedError, match="two counts"):
        magyari.levels("-5/cosh(x)^2")


@pytest.mark.parametrize("low", [-1, 2])
def test_a_finer_enclosure_outside_the_first(monkeypatch, low):
    ladder = Ladder(channels("x^4")[0], 1, 80)
    monkeypatch.setattr(Bisection, "enclosures", lambda *_: {0: (arb(low), arb(low + 1))})
    with pytest.raises(CheckFailedError, match="are apart"):
        ladder.refine([0], 80)


def test_an_upper_end_needs_a_lower_bound_on_the_count():
    def shoot(xs, lean):  # the two bounds step far apart
        return [(int(x > (1 if lean > 0 else 1.5)), abs(x - 1)) for x in xs]

    search = Bisection(shoot, 40, arb(1))
    ((low, high),) = search.enclosures(search.probes([arb(0), arb(2)]), [0]).values()
    assert low <= 1 < 1.5 < high
    ((_, high),) = search.enclosures(search.probes([arb(0), arb(1.25)]), [0]).values()
    assert high is None


def test_a_lattice_is_not_cut_before_a_slow_defect_ends():
    (channel, _) = channels("cos(x) - 40/(40 + x^2)")
    end = channel.range.far[1]
    assert isinstance(end, Lattice)
    with precision(150):
        energy = (end.threshold - 0.05).mid()
        assert 40 / (40 + (end.start * 2 ** end.cut(energy, 0).doublings) ** 2) < 0.05


def test_a_point_that_is_no_simple_root():
    with precision(100), pytest.raises(CheckFailedError, match="could not be enclosed"):
        RealPoint(add(), add(power(X, 2), power(X, 0)), arb(1)).ball()

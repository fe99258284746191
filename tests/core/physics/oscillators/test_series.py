import csv

import pytest
import sympy
from flint import arb, fmpq

from magyari import CheckFailedError, Oscillator
from magyari.physics.oscillators.series import _Lifting
from magyari.plugin import precision


def errors(oscillator, series, eps):
    """For each branch, how far its sum lies from the nearest solution at the D that gives this eps."""
    q, alpha = oscillator.q, oscillator.alpha
    D, tau = 2 * alpha[q] / eps ** (q + 1), 4 * alpha[q] / eps**q
    with precision(400):
        exact = [
            [
                (v.to_arb(100) * (-1 if k else 1) - alpha[k] * D) / (tau * eps**k)
                for k, v in enumerate(level.values.values())
            ]
            for level in Oscillator(q, oscillator.N, D, alpha, oscillator.L).spectrum()
        ]
        sums = [
            [
                sum((c.to_arb(100) * eps**j for j, c in enumerate(terms)), arb())
                for terms in branch.coefficients.values()
            ]
            for branch in series
        ]
        assert len(exact) == len(sums)
        return [
            min(max(abs(float(a - b)) for a, b in zip(ours, theirs)) for theirs in exact) for ours in sums
        ]


@pytest.mark.parametrize(
    ("q", "N", "L", "alpha", "order"),
    [
        (1, 3, 0, "1,2", 0),
        (1, 4, 2, "-1,3", 7),
        (2, 4, 1, "1,2,1", 4),
        (3, 3, 0, "2,-1,1,3", 3),
        (4, 3, 1, "1,2,-1,1,2", 6),
        (6, 3, 0, "1,0,2,1,1,1,1/2", 2),
    ],
)
def test_the_error_falls_as_the_next_power_of_eps(q, N, L, alpha, order):
    oscillator = Oscillator(q, N, alpha=alpha, L=L)
    series = oscillator.series(order)
    coarse, fine = (errors(oscillator, series, fmpq(1, size)) for size in (10_000, 20_000))
    assert max(coarse) / max(fine) == pytest.approx(2 ** (order + 1), rel=0.02)
    assert all(wide / narrow > 0.98 * 2 ** (order + 1) for wide, narrow in zip(coarse, fine))


def test_the_written_energy_is_the_expansion_of_the_exact_one(cli):
    branches = cli("series", "-q", 1, "-N", 2, "--alpha", "3,2", "--order", 6, "--json").json["branches"]
    assert [branch["occupation"] for branch in branches] == [[0, 1], [1, 0]]
    D, t = sympy.symbols("D t", positive=True)
    for sign, branch in zip((-1, 1), branches):
        exact = (3 * D + 6 + sign * sympy.sqrt(36 + 16 * D)).subs(D, t**-2)
        written = sympy.sympify(branch["formulas"]["E"], {"D": t**-2})
        assert sympy.expand(written - sympy.series(exact, t, 0, 6).removeO()) == 0
        assert len(branch["coefficients"]["s1"]) == 7


def test_the_energy_can_be_evaluated():
    finite = Oscillator(2, 3, 5000, [1, 2, 1])
    energies = [branch.energy(5000) for branch in finite.series(12)]
    assert energies == pytest.approx([float(level.energy) for level in finite.spectrum()], rel=1e-11)


def test_a_wrong_term_is_caught_at_the_next_order(monkeypatch):
    jacobian = _Lifting._jacobian
    monkeypatch.setattr(_Lifting, "_jacobian", lambda *arguments: 2 * jacobian(*arguments))
    with pytest.raises(CheckFailedError, match="fails its equations at order 1"):
        Oscillator(1, 3, alpha=[1, 1]).series(2)


def test_csv_has_a_row_for_each_coefficient(cli):
    out = cli("series", "-q", 2, "-N", 3, "--alpha", "1,2,1", "--order", 2, "--csv").out
    rows = list(csv.DictReader(out.splitlines()))
    assert len(rows) == 2 * 2 * 3
    assert [row["coefficient"] for row in rows if row["power"] == "0"] == ["-1", "-1", "2", "2"]


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        ("--alpha 1,1 --order -1", 2, "order must be 0"),
        ("--order 2", 2, "--alpha"),
        ("--alpha 1,1 --order 1000000", 4, "--max-solutions"),
    ],
)
def test_bad_requests(cli, arguments, status, cause):
    outcome = cli("series", "-q", 1, "-N", 2, *arguments.split())
    assert outcome.status == status
    assert cause in outcome.err

"""Enclosed solutions answer as exact ones do, and ask the exact route only when they must."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
from flint import acb_mat, fmpq

import magyari
from magyari.paths import search
from magyari.paths.batches import Care
from magyari.paths.enclosures import Enclosure
from support.answers import printed, route

EQUATIONS = ["x^3 - y - 1", "y^2 - x*y - 3"]
OSCILLATOR = magyari.Oscillator(5, 7, 3, (1, 2, 1, 3, 1, 1))


def enclosed(**keywords):
    found = magyari.solve(EQUATIONS, shortcut="homotopy", **keywords)
    assert route(found) == "homotopy"
    return found


def has_gone_exact(solution):
    return "solutions" in vars(solution.point.exact)


def test_many_digits_need_no_exact_route():
    found = enclosed(complex=True)
    assert printed(found, 3000) == printed(magyari.solve(EQUATIONS, complex=True), 3000)
    assert not has_gone_exact(found[0])
    oscillator = magyari.Oscillator(2, 4, 3, (1, 2, 1))
    assert printed(oscillator.spectrum(shortcut="bethe"), 1000) == printed(oscillator.spectrum(), 1000)


def test_exact_questions():
    found = pickle.loads(pickle.dumps(enclosed(complex=True)))
    for ours, exact in zip(found, magyari.solve(EQUATIONS, complex=True)):
        assert ours["y"].minimal_polynomial() == exact["y"].minimal_polynomial()
        assert (ours["y"], hash(ours["y"])) == (exact["y"], hash(exact["y"]))
    assert found[0]["x"].to_sympy() == magyari.solve(EQUATIONS)[0]["x"].to_sympy()
    oscillator = magyari.Oscillator(2, 4, 3, (1, 2, 1))
    energy = oscillator.spectrum(shortcut="bethe")[0].energy
    assert energy.minimal_polynomial() == oscillator.secular().polynomial


def test_derived_values():
    solution = enclosed()[0]
    plain = solution.point.derive(lambda at: [fmpq(1, 3), at[0] * at[1] - at[1] * at[0], at[0] * at[1]])
    assert [value.exact for value in plain] == ["1/3", "0", None]
    assert plain[2] != 1 and not has_gone_exact(solution)
    hidden = solution.point.derive(lambda at: [at[0] * at[0] * at[0] - at[1], at[1] * (at[1] - at[0]) - 3])
    assert [value.exact for value in hidden] == ["1", "0"]
    assert solution.point.derive(lambda at: [(at[1] + 1) / at[0] - at[0] * at[0]]) == (0,)


def test_jobs_executors_and_time_outs_change_nothing():
    expected = printed(OSCILLATOR.spectrum())
    with ThreadPoolExecutor(2) as pool:
        for keywords in ({"jobs": 2}, {"executor": pool}, {"timeout": 60}):
            assert printed(OSCILLATOR.spectrum(**keywords)) == expected


def test_a_stopped_run_resumes_and_survives_damage(tmp_path):
    def stop(stage, detail):
        if detail.startswith("path 256 of 462"):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        OSCILLATOR.spectrum(checkpoint=tmp_path, progress=stop)
    resumed = OSCILLATOR.spectrum(checkpoint=tmp_path)
    assert resumed.record.statistics["resumed_paths"] == 256
    cut, garbled = sorted(tmp_path.iterdir(), key=lambda path: -path.stat().st_size)
    cut.write_bytes(cut.read_bytes()[:-8])
    garbled.write_bytes(garbled.read_bytes()[:-9600] + bytes(range(96)) * 100)
    again = OSCILLATOR.spectrum(checkpoint=tmp_path)
    assert (route(again), printed(again)) == ("bethe", printed(resumed))


def test_lost_paths_are_followed_again(monkeypatch):
    monkeypatch.setattr(search, "_USUAL", Care(0.1, 1e-12, 3))
    found = magyari.Oscillator(2, 4, 3, (1, 2, 1)).spectrum(shortcut="bethe")
    assert (route(found), found.record.statistics["paths"]) == ("bethe", 20)


def test_newton_steps_that_stall_end_in_an_error(monkeypatch):
    enclosure = enclosed()[0].point.enclosure
    monkeypatch.setattr(Enclosure, "_inverse_jacobian", lambda self, _: acb_mat(*[len(self._point)] * 2))
    with pytest.raises(magyari.CheckFailedError, match="Newton's method"):
        enclosure.balls(5000)


def test_many_rational_solutions_are_left_to_the_exact_route(capsys):
    grid = ["(x^2 - 1)*(x^2 - 4)*(x^2 - 9)", "(y^2 - 1)*(y^2 - 4)*(y^2 - 9)"]
    found = magyari.solve(grid, shortcut="homotopy")
    assert (route(found), len(found)) == (None, 36)
    assert "many solutions have short forms" in capsys.readouterr().err


def test_a_false_guess_of_a_short_form_is_left_to_the_exact_route(monkeypatch, capsys):
    """Each solution is taken for (1, 1), which is one of them."""
    equations = ["x^3 + y = 2", "y^2 + x*y = 2"]
    monkeypatch.setattr(search, "pins_of", lambda *_: ((0, (-1, 1)),))
    found = magyari.solve(equations, shortcut="homotopy")
    assert (route(found), printed(found)) == (None, printed(magyari.solve(equations)))
    assert "very near a short number" in capsys.readouterr().err

from dataclasses import replace

import pytest
from flint import fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from magyari import CheckFailedError, InputError, LimitError, Oscillator
from magyari.plugin import Context, DeclinedError, Stieltjes, stieltjes_solutions
from magyari.runtime.settings import Settings
from magyari_bethe import Bethe
from magyari_bethe.costs import is_quicker
from support.answers import printed, route

ALPHA = (1, 2, 1, 3, 1, 1)
small = st.integers(-6, 6)


def assert_agrees(oscillator, expected="bethe", **keywords):
    found = oscillator.spectrum(shortcut="bethe", **keywords)
    assert printed(found) == printed(oscillator.spectrum(shortcut="operators", **keywords))
    assert expected in (None, route(found))
    assert found.proved or route(found) != "bethe"
    return found


def test_any_oscillator():
    routes = []

    @settings(max_examples=15)
    @given(st.lists(small, min_size=1, max_size=3), st.integers(2, 4), st.integers(1, 5), st.booleans())
    def agrees(lower, N, dimension, with_complex):
        oscillator = Oscillator(len(lower), N, dimension, [*lower, 2])
        routes.append(route(assert_agrees(oscillator, None, complex=with_complex)))

    agrees()
    assert routes.count("bethe") >= 8


@pytest.mark.parametrize(
    "oscillator",
    [
        Oscillator(1, 25, 3, (-9, 1), 2),
        Oscillator(2, 6, 10**6, (1, 2, 1)),
        Oscillator(2, 5, 3, ("1/1000000", "1/1000000000000", "1/1000000000000000000")),
        Oscillator(4, 4, "5/2", (1, -2, 1, 3, 1)),
    ],
    ids=str,
)
def test_many_zeros_and_bad_scales(oscillator):
    assert_agrees(oscillator)


def test_zero_beside_a_radical():
    found = assert_agrees(Oscillator(3, 5, 1, (0, 0, 0, 1)))
    assert ("0", "8*sqrt(10)") in [(level["E"].exact, level["g0"].exact) for level in found]


def test_imaginary_energies_of_a_symmetric_oscillator():
    found = assert_agrees(Oscillator(3, 4, 1, (0, 1, 0, 1)), complex=True)
    assert any(level["E"].decimal() == "0" and level["E"].exact is None for level in found)


@pytest.mark.parametrize("gap", [0, fmpq(1, 10**40)])
def test_solutions_that_collide_go_to_the_exact_route(gap, capsys):
    # With N = 2, the zero of P is a root of b = -4 (z - 1)^2 (z - 2).
    found = assert_agrees(Oscillator(2, 2, 4, (str(5 - gap), -4, 1)), "operators")
    assert (found.degree, found.distinct) == (3, 3 if gap else 2)
    assert "apart, and the count is 3" in capsys.readouterr().err


def solved(equation, **keywords):
    return stieltjes_solutions(equation, Context(Settings(**keywords)))


@pytest.mark.parametrize(
    ("a", "b", "expected"),
    [
        ([0, 2, -3, 1, 1], [1, 2, 5, 3], "bethe"),
        ([3, 0, 0, 0, 0], [1, -2, 0, 3], "bethe"),
        ([0, 0, 0, 0, 0], [1, 0, 0, -1], "operators"),  # P has multiple zeros
    ],
)
def test_differential_equations(a, b, expected):
    equation = Stieltjes(a, b, 3, ("u", "v"), [[1, 2, 0], [0, 1, fmpq(1, 3)]])
    found = solved(equation, shortcut="bethe", complex=True)
    assert route(found) == expected
    assert printed(found) == printed(solved(equation, engine="f4", complex=True, certify=True))


def test_an_answer_by_paths_must_have_the_known_count(monkeypatch):
    solve = Bethe.solve_stieltjes
    monkeypatch.setattr(Bethe, "solve_stieltjes", lambda *given: replace(solve(*given), degree=9))
    equation = Stieltjes([0, 2, -3, 1, 1], [1, 2, 5, 3], 3, ("u", "v"), [[1, 2, 0], [0, 1, 1]])
    with pytest.raises(CheckFailedError, match="did not give 10 solutions"):
        solved(equation, shortcut="bethe")


def test_a_count_that_is_no_bound_is_not_used():
    equation = Stieltjes([1, 0, 0, 1], [1, 0, -3], 3, ("u",), [[0, 1]])
    with pytest.raises(DeclinedError, match="lower degree"):
        Bethe().solve_stieltjes(equation, Context(Settings(shortcut="bethe")))


@pytest.mark.parametrize(
    ("q", "N", "expected"), [(1, 300, False), (2, 12, False), (5, 4, False), (5, 8, True)]
)
def test_the_choice_of_route(q, N, expected):
    oscillator = Oscillator(q, N, 3, ALPHA[: q + 1])
    assert is_quicker(oscillator.equation.stieltjes(oscillator.unknowns), Context()) == expected


def test_the_default_is_proved_unless_a_stage_is_named():
    oscillator = Oscillator(5, 6, 3, ALPHA)
    found, exact = oscillator.spectrum(), oscillator.spectrum(rooter="flint")
    assert (route(found), found.guarantee, route(exact)) == ("bethe", "proved", "operators")
    assert printed(found) == printed(exact)


def test_limits_follow_the_route():
    with pytest.raises(LimitError, match="3162510 solutions, more than the limit of 1000000;"):
        Oscillator(5, 50, 3, ALPHA).spectrum()
    for keywords in ({"shortcut": "operators"}, {"complex": True}, {"max_solutions": 20000}):
        with pytest.raises(LimitError, match=r"42504 solutions.* limit of 20000;"):
            Oscillator(5, 20, 3, ALPHA).spectrum(**keywords)


def test_what_it_does_not_do():
    with pytest.raises(InputError, match="does not take large D"):
        Oscillator(2, 3).spectrum(shortcut="bethe")
    with pytest.raises(InputError, match="uses no converter"):
        Oscillator(1, 3, 3, (1, 1)).spectrum(shortcut="bethe", converter="rur")
    with pytest.raises(InputError, match="no secular polynomial"):
        Oscillator(1, 3, 3, (1, 1)).secular(shortcut="bethe")


def test_the_polynomials_and_zeros_of_an_ode(cli):
    command = [
        "ode",
        "z*(z-1)*(z-3)*(z+2)*y'' + (z^3 + 2*z - 5)*y' + (u + v*z - 16*z^2)*y = 0",
        "--degree",
        4,
    ]
    found, exact = (
        cli(*command, "--zeros", "--json", "--shortcut", name).json for name in ("bethe", "operators")
    )
    assert (found["plugins"]["shortcut"], found["guarantee"]) == ("bethe", "proved")
    assert found["solutions"] == exact["solutions"] != []


def test_an_oscillator_with_no_zeros_is_left_to_the_exact_route(capsys):
    assert_agrees(Oscillator(2, 1, 3, (1, 2, 1)), "operators")
    assert "degrees 1 to 400" in capsys.readouterr().err

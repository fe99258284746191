import copy
import json
import pickle
from collections.abc import Mapping
from dataclasses import replace

import pytest
import sympy

import magyari

MAKERS = {
    "solution": (lambda: magyari.solve("x^2 = 4, x*y = 6")[1], {"x": 2, "y": 3}),
    "field point": (lambda: magyari.solve("2x = 1, y = x + 1", modulus=7)[0], {"x": 4, "y": 5}),
    "level": (lambda: magyari.Oscillator(1, 1, 1, [1, 1]).spectrum()[0], {"E": 1}),
    "polynomial": (lambda: magyari.ode("y'' - 2z y' + E y", 3)[0], {"E": 6}),
    "state": (lambda: magyari.states("x^6 - g x^2", 1, L=0, N=1)[0], {"E": 0, "g": 3}),
    "bound level": (lambda: magyari.levels("x^2", count=2)[1], {"E": 3}),
}


@pytest.fixture(params=MAKERS, scope="module")
def case(request):
    make, expected = MAKERS[request.param]
    return make(), expected


def test_each_is_a_mapping(case):
    found, expected = case
    assert isinstance(found, Mapping)
    assert dict(found) == dict(found.items()) == (lambda **named: named)(**found) == expected
    assert (list(found), list(found.values()), len(found)) == (
        list(expected),
        list(expected.values()),
        len(expected),
    )
    for name, value in expected.items():
        assert name in found
        assert found.get(name) == found[sympy.Symbol(name)] == found[sympy.Symbol(name, real=True)] == value
    assert sympy.Add(*sympy.symbols(list(expected))).subs(found) == sum(expected.values())


@pytest.mark.parametrize("key", ["w", sympy.Symbol("w"), 0, None])
def test_a_missing_key_lists_the_names(case, key):
    found, expected = case
    assert (key in found, found.get(key, 7)) == (False, 7)
    with pytest.raises(KeyError, match=f"{key} is not among the names: {', '.join(expected)}"):
        found[key]


def test_each_is_still_an_object_of_its_own(case):
    found, expected = case
    twin = replace(found)
    assert (found == found, found != twin, len({found, twin}), bool(found)) == (True, True, 2, True)
    assert dict(twin) == dict(copy.copy(found)) == expected


def test_values_is_a_dict_and_a_method():
    solution = pickle.loads(pickle.dumps(magyari.solve("x = 2, y = 3")[0]))
    assert isinstance(solution.values, dict)
    assert (solution.values, list(solution.values())) == ({"x": 2, "y": 3}, [2, 3])
    assert list(replace(solution, values={"z": solution["y"]}).values()) == [3]
    assert magyari.Solution({})
    with pytest.raises(TypeError, match="values"):
        magyari.Solution()


@pytest.mark.parametrize(
    "x",
    [sympy.Symbol("x"), sympy.Symbol("x", positive=True), sympy.Dummy("x"), sympy.IndexedBase("x")[1, 2]],
    ids=["plain", "positive", "dummy", "indexed"],
)
def test_subs_finds_the_callers_own_symbols(x):
    y = sympy.Symbol("y", real=True)
    solution = magyari.solve([x**2 - 2, y - 3 * x])[-1]
    for each in (solution, pickle.loads(pickle.dumps(solution))):
        assert (x * y).subs(each) == (x * y).xreplace(each) == (x * y).subs(dict(each.items())) == 6
    assert float((x + y).evalf(subs=solution)) == pytest.approx(32**0.5)
    assert dict(solution.items()) == dict(solution)
    assert [f"{name:>9}" for name, _ in solution.items()] == [f"{name:>9}" for name in solution]
    assert all(solution[name] is value for name, value in solution.items())


def test_names_of_plain_symbols_stay_strings():
    (solution,) = magyari.solve(2 * sympy.Symbol("x") - 1)
    assert json.dumps({name: float(value) for name, value in solution.items()}) == '{"x": 0.5}'


def test_subs_takes_a_state_and_an_enclosed_level():
    (g, x), energy = sympy.symbols("g x", real=True), sympy.Symbol("E")
    state = magyari.states(x**6 - g * x**2, 1, L=1, N=1)[0]
    assert (g + energy).subs(state) == state.parameters[g] == 5
    assert float(energy.subs(magyari.levels("x^4", count=1)[0])) == pytest.approx(1.0603620904841829)

import pytest
import sympy

import magyari
from magyari import Oscillator
from magyari.extensions import registry
from magyari.testing import check_plugin, checks
from magyari_operators import Operators

E = sympy.Symbol("E")


def polynomial(coefficients):
    return sum(sympy.sympify(text) * E**power for power, text in enumerate(coefficients))


@pytest.mark.parametrize("J", [1, 2, 3, 6])
def test_the_sextic_gives_the_bender_dunne_polynomials(cli, J):
    s = sympy.Symbol("D") / 4
    previous, current = 1, E
    for n in range(2, J + 1):
        previous, current = current, E * current + 16 * (n - 1) * (n - J - 1) * (n + 2 * s - 2) * previous
    document = cli("secular", "-q", 1, "-N", J, "--dimension", "D", "--alpha", "0,1", "--json").json
    assert sympy.expand(polynomial(document["coefficients"]) - current) == 0
    assert sympy.expand(sympy.prod(polynomial(f["coefficients"]) for f in document["factors"]) - current) == 0


@pytest.mark.parametrize(
    ("q", "N", "alpha", "unknown"),
    [
        (1, 4, "a,b", "E"),
        (2, 3, "a,b,c", "g0"),
        (2, 3, "a,1/2,a", "E"),
        (3, 3, "0,0,0,c", "E"),
        (3, 2, "0,0,0,1", "g0"),
    ],
)
def test_numbers_put_in_later_give_the_engines_polynomial(cli, q, N, alpha, unknown):
    model = ["-q", q, "-N", N, "--dimension", "D", "-L", "L", "--alpha", alpha, "--unknown", unknown]
    numbers = {"a": 3, "b": 5, "c": 7, "D": 4, "L": 2}
    found = sympy.Poly(polynomial(cli("secular", *model, "--json").json["coefficients"]).subs(numbers), E)
    oscillator = Oscillator(q, N, 4, [numbers.get(a, a) for a in alpha.split(",")], 2)
    expected = sympy.Poly(
        list(map(int, oscillator.secular(unknown, engine="janet").polynomial.coeffs()))[::-1], E
    )
    assert found.monic() == expected.monic()


def test_the_table_groups_by_powers_of_the_unknown(cli):
    out = cli("secular", "-q", 1, "-N", 2, "--dimension", "D", "--alpha", "a,b").out
    assert "E^2 + (-2*a*D - 4*a)*E + a^2*D^2 + 4*a^2*D - 8*b*D" in out


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        ("-N 2 --alpha E,1", 2, "E is an unknown"),
        ("-N 2 --alpha a,-1", 2, "must be positive"),
        ("-N 2 --alpha a+b,1", 2, "alpha_0"),
        ("-N 2 --alpha a,b -L 1/2", 2, "L must be a whole number"),
        ("-N 2 --alpha a,b --converter fglm", 2, "no converter takes symbols"),
        ("-N 2 --alpha a,b --unknown s1", 2, "no unknown 's1'"),
        ("-N 9 --alpha a,b --max-terms 50", 4, "--max-terms"),
    ],
)
def test_bad_requests(cli, arguments, status, cause):
    outcome = cli("secular", "-q", 1, "--dimension", "D", *arguments.split())
    assert outcome.status == status
    assert cause in outcome.err


@pytest.mark.parametrize("route", [{"engine": "f4"}, {"engine": "buchberger"}, {"formulation": "bilinear"}])
def test_an_engine_agrees_with_the_operators(route):
    model = (2, 2, "D", [sympy.Symbol("a"), 1, "c"], "L")
    found = magyari.secular(*model, **route, certify=True)
    assert found.to_sympy() == magyari.secular(*model).to_sympy()
    assert found.guarantee == "proved"


def test_without_symbols_it_is_the_oscillators_own():
    assert magyari.secular(1, 3, 3, [0, 1]) == magyari.Oscillator(1, 3, 3, [0, 1]).secular()


@pytest.fixture
def third_party():
    """Registers a shortcut that gives the built-in matrices, after a change."""

    def register(change=lambda rows: rows, priority=0):
        class Mine(Operators):
            name = "mine"

            def matrices(self, equation, context):
                return list(map(change, super().matrices(equation, context)))

        Mine.priority = priority
        magyari.register(Mine)

    yield register
    registry.unregister("mine")


MODEL = (2, 2, "D", ["a", 1, 1])


def test_a_third_partys_matrices_serve_and_are_probable_until_certified(third_party):
    expected = magyari.secular(*MODEL, engine="buchberger").to_sympy()
    third_party(priority=99)
    for certify, guarantee in [(False, "probable"), (True, "proved")]:
        found = magyari.secular(*MODEL, certify=certify)
        assert (found.to_sympy(), found.guarantee) == (expected, guarantee)
        assert found.record.plugins["shortcut"] == "mine"
    assert check_plugin("mine") is None


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda rows: [row | {k: row.get(k, 0) + 1} for k, row in enumerate(rows)], "wrong secular"),
        (lambda rows: [*rows, {}], "did not give matrices of size 3"),
        (lambda rows: [row | {3: 1} for row in rows], "did not give matrices of size 3"),
        (lambda rows: [{0: "a"}] * 3, "the shortcut mine failed"),
    ],
)
def test_wrong_matrices_are_caught(third_party, change, cause):
    third_party(change)
    with pytest.raises(magyari.CheckFailedError, match=cause):
        magyari.secular(*MODEL, shortcut="mine", certify=True)
    assert any(check.fault() for check in checks("mine") if "symbols" in check.name)

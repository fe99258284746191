import pickle
from decimal import Context, Decimal
from fractions import Fraction

import pytest
import sympy
from flint import acb, fmpq, fmpz_poly
from hypothesis import given
from hypothesis import strategies as st

import magyari
from magyari.numbers import evaluation, quadratic
from magyari.pipeline import factoring
from magyari.plugin import Quadratic, isolate_complex


@given(st.lists(st.integers(-(10**6), 10**6), min_size=3, max_size=3).filter(lambda c: c[2]))
def test_quadratic_numbers(coefficients):
    for value in Quadratic.roots(fmpz_poly(coefficients)):
        number = value.to_sympy()
        assert sympy.expand(sum(c * number**k for k, c in enumerate(coefficients))) == 0
        assert sympy.sympify(value.exact) == number
        assert value.is_real == number.is_real
        for text, part in zip((value.decimal(12), value.imaginary(12)), number.as_real_imag()):
            assert Decimal(text) == Context(12).plus(Decimal(str(part.evalf(50))))


def test_a_thousand_digits():
    (solution,) = magyari.solve(["x^3 - 2", "y - x^2 - x"])
    cube_root = sympy.Integer(2) ** sympy.Rational(1, 3)
    assert solution["y"].decimal(1000) == str((cube_root**2 + cube_root).evalf(1000))
    low, high = solution["x"].interval(1000)
    assert low**3 < 2 < high**3
    assert high - low < fmpq(1, 10**999)


def test_conversions():
    (solution,) = magyari.solve(["x^5 - x - 1", "2*y - 1"])
    x = sympy.Symbol("x")
    assert solution.to_sympy() == {x: sympy.CRootOf(x**5 - x - 1, 0), sympy.Symbol("y"): sympy.Rational(1, 2)}
    assert float(solution[x]) == pytest.approx(1.1673039782614187, abs=1e-15)
    assert solution["x"].to_arb(100).rel_accuracy_bits() > 332
    assert solution["y"] == Fraction(1, 2)


def test_complex_values_become_the_right_sympy_roots():
    for solution in magyari.solve(["x^4 - x^3 + 3", "y - 2*x^2"], complex=True):
        for value in solution.values.values():
            exact = value.to_sympy()
            near = exact.subs({root: root.eval_approx(20) for root in exact.atoms(sympy.CRootOf)})
            assert complex(near) == pytest.approx(complex(value), rel=1e-14)
        with pytest.raises(TypeError, match="not real"):
            float(solution["x"])


def test_zero_parts_are_decided_exactly():
    found = magyari.solve(["x^3 - 2", "y^2 + x", "z - x - y/10^80"], complex=True)
    special = [solution for solution in found if solution["x"].is_real]
    assert len(found) == 6
    assert [solution["y"].decimal() for solution in special] == ["0", "0"]
    assert [solution["z"].imaginary(3) for solution in special] == ["-1.12E-80", "1.12E-80"]
    assert not any(solution.real for solution in found)


@pytest.mark.parametrize("factored", [True, False])
def test_short_coordinates_at_points_of_high_degree(monkeypatch, factored):
    monkeypatch.setattr(factoring, "_CHEAP_DEGREE", 1000 * factored)
    found = magyari.solve(["x*(x^2 - x - 1)*(3*x - 2)", "y^7 + y - x - 3"])
    assert [s["x"].exact for s in found] == ["1/2 - sqrt(5)/2", "0", "2/3", "1/2 + sqrt(5)/2"]
    assert [s["y"].exact for s in found] == [None] * 4
    assert [s["y"].minimal_polynomial().degree() for s in found] == [14, 7, 7, 14]


def test_a_long_rational_on_an_irreducible_component():
    (solution,) = magyari.solve(["y^3 - 2", "x*y^3 - 7^200/3^150"])
    assert solution["x"].rational == fmpq(7**200, 2 * 3**150)


def test_a_tiny_value_is_not_taken_for_zero(monkeypatch):
    monkeypatch.setattr(factoring, "_CHEAP_DEGREE", 0)
    (solution,) = magyari.solve(["x^25 + x - 3", "10^400*y - x"])
    assert solution["y"].decimal(5) == solution["x"].decimal(5) + "E-400"


def test_derived_values():
    (solution,) = magyari.solve(["x^5 - x - 1", "y - x^2"])
    zero, half, cube = solution.point.derive(
        lambda c: [c[1] - c[0] * c[0], (c[0] * c[1] * c[1] - c[0]) / 2, c[0] * c[1]]
    )
    assert (zero.exact, half.exact, cube.exact) == ("0", "1/2", None)
    assert float(cube) == pytest.approx(float(solution["x"]) ** 3)


def test_results_survive_pickling_and_can_still_be_refined():
    found = magyari.solve(["x^3 - 2", "y - x^2"], complex=True)
    copy = pickle.loads(pickle.dumps(found))
    assert [s["y"].approximation(300) for s in copy] == [s["y"].approximation(300) for s in found]


def test_rough_approximations_are_not_certified():
    polynomial = fmpz_poly([-2, 0, 0, 1])
    good = [acb(1.259921, 1e-9), acb(-0.629961, 1.091124), acb(-0.629961, -1.091124)]
    assert [box.imag.is_zero() for box in isolate_complex(polynomial, good)] == [True, False, False]
    assert isolate_complex(polynomial, [good[0], good[1], good[1]]) is None


@pytest.mark.parametrize("settings", [{"shortcut": "homotopy"}, {"converter": "rur"}])
def test_many_digits_come_from_a_process_that_ctrl_c_can_end(company, monkeypatch, settings):
    def digits():
        found = magyari.solve("x^3 = y + 1, y^3 = x*y + 5, z^2 = 2", complex=True, **settings)
        monkeypatch.setattr(evaluation, "_QUICK_BITS", limit)
        monkeypatch.setattr(quadratic, "_QUICK_BITS", limit)
        return [found[-1][name].approximation(999) for name in "xz"]

    limit = 10**6
    expected, limit = digits(), 3000
    assert digits() == expected

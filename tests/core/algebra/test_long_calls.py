import pytest
from flint import fmpq_mat

from magyari.algebra import long_calls
from magyari.algebra.primality import is_prime
from magyari.algebra.ring import Ring


@pytest.mark.parametrize("limit", [0, 10**9], ids=["apart", "in place"])
def test_the_results_are_the_same_from_another_process(monkeypatch, company, limit):
    for name in "_QUICK_TERMS", "_QUICK_ELIMINATION", "_QUICK_ROWS":
        monkeypatch.setattr(long_calls, name, limit)
    x, y = Ring(("x", "y")).gens
    assert sorted(long_calls.factors((x - y) ** 2 * (x + 1)), key=lambda pair: pair[1]) == [
        (x + 1, 1),
        (x - y, 2),
    ]
    assert long_calls.resultant(x**2 - y, x - 3, 0) == 9 - y
    assert long_calls.discriminant(x**2 - y, 0) == 4 * y
    assert long_calls.characteristic_polynomial(fmpq_mat([[0, 2], [1, 0]])).coeffs() == [-2, 0, 1]


def test_a_long_modulus():
    assert not is_prime((2**3217 - 1) * (2**2203 - 1))

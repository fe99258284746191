import math
from concurrent.futures import ThreadPoolExecutor

import pytest
from flint import acb, arb, fmpq, fmpz_poly
from hypothesis import given, seed, settings
from hypothesis import strategies as st

import magyari
import magyari_flint
from magyari.numbers.root import complex_roots
from magyari.plugin import Context, LimitError, isolate_complex, precision
from magyari.runtime.settings import Settings
from magyari_flint.aberth import approximate_roots

pytestmark = pytest.mark.kernel

X = fmpz_poly([0, 1])
BITS = 2000


def unit_roots(count):
    return [acb(fmpq(2 * k, count)).exp_pi_i() for k in range(count)]


def flint_roots(polynomial):
    return [box for box, _ in polynomial.complex_roots()]


def check(polynomial, boxes, expected, bits=BITS):
    """Each root is in one box, and stays in its ball as that is refined."""
    with precision(bits):
        roots = [acb(root) for root in expected()]
    assert len(boxes) == len(roots)
    assert all(sum(box.overlaps(root) for box in boxes) == 1 for root in roots)
    others = [root for root in roots if not root.imag.contains(0)]
    balls = [root.ball(bits) for root in complex_roots(polynomial, boxes)]
    assert len(balls) == len(others)
    assert all(ball.rel_accuracy_bits() >= bits for ball in balls)
    assert all(sum(ball.overlaps(root) for ball in balls) == 1 for root in others)


def isolated(polynomial):
    return isolate_complex(polynomial, approximate_roots(polynomial, Context()))


KNOWN = {
    "linear": (3 * X - 2**100, lambda: [arb(2**100) / 3]),
    "only zero": (X, lambda: [0]),
    "wilkinson": (math.prod(X - k for k in range(60)), lambda: range(60)),
    "chebyshev": (
        fmpz_poly.chebyshev_t(70),
        lambda: [arb.cos_pi_fmpq(fmpq(k, 140)) for k in range(1, 140, 2)],
    ),
    "unity and zero": (X**65 - X, lambda: [0, *unit_roots(64)]),
    "cluster": (
        (3**210 * X - 5**140) ** 3 - 2,
        lambda: [(5**140 + arb(2).root(3) * unit) / 3**210 for unit in unit_roots(3)],
    ),
    "nearly real": (
        (2**600 * (3 * X - 1)) ** 2 + 1,
        lambda: [acb(1, s * arb(2) ** -600) / 3 for s in (1, -1)],
    ),
    "short and close": (
        (2**500 * (X - 1)) ** 2 * 9 + 1,
        lambda: [acb(1, s * arb(2) ** -500 / 3) for s in (1, -1)],
    ),
    "beyond doubles": (
        (X**2 + 2**5000) * (2**6000 * X**3 - 1),
        lambda: [acb(0, 2**2500), acb(0, -(2**2500)), *(unit / 2**2000 for unit in unit_roots(3))],
    ),
}


@pytest.mark.parametrize("name", KNOWN)
def test_closed_forms(name):
    polynomial, expected = KNOWN[name]
    check(polynomial, isolated(polynomial), expected)


def test_mignotte():
    polynomial = X**14 - 2 * (1000 * X - 1) ** 2
    check(polynomial, isolated(polynomial), lambda: flint_roots(polynomial), 300)
    assert sum(box.imag.is_zero() for box in isolated(X**40 - 2 * (2**50 * X - 1) ** 2)) == 4


factors = st.lists(st.integers(-9, 9) | st.integers(-(10**9), 10**9), min_size=2, max_size=6).map(fmpz_poly)


@seed(1)
@settings(max_examples=40)
@given(st.lists(factors.filter(lambda f: f.degree() > 0), min_size=1, max_size=6))
def test_random_products(parts):
    polynomial = math.prod(factor for factor, _ in math.prod(parts).factor_squarefree()[1])
    check(polynomial, isolated(polynomial), lambda: flint_roots(polynomial), 300)


def test_flint_serves_beyond_the_range_of_the_hardware():
    polynomial = X**2 + 2**40000
    boxes = magyari_flint.Flint().complex_roots(polynomial, Context())
    check(polynomial, boxes, lambda: [acb(0, 2**20000), acb(0, -(2**20000))])


def test_flint_serves_without_the_kernel(monkeypatch):
    monkeypatch.setattr(magyari_flint, "kernel_missing", lambda: "not built")
    monkeypatch.setattr("magyari_flint.aberth.kernel", None)
    check(X**50 - 1, magyari_flint.Flint().complex_roots(X**50 - 1, Context()), lambda: unit_roots(50))


def test_threads_give_the_same_points():
    polynomial = KNOWN["wilkinson"][0] + 1
    with ThreadPoolExecutor(3) as pool:
        first, *others = pool.map(lambda _: approximate_roots(polynomial, Context()), range(3))
    assert others == [first, first]


def test_the_time_out_stops_it():
    with pytest.raises(LimitError):
        approximate_roots(X**5000 + 3 * X**7 - 5, Context(Settings(timeout=0.1)))


@pytest.mark.parametrize(("shift", "count"), [("0", 1), ("1/10^80", 1), ("-1/10^80", 0)])
def test_a_glance_leaves_the_branch_cut_to_the_exact_test(shift, count):
    """The right side is the principal root if its real part is positive, or zero."""
    assert magyari.solve([f"sqrt(x) = sqrt(-1) + {shift}"], complex=True).distinct == count

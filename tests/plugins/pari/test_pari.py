import math
import signal
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from flint import fmpq, fmpz_poly
from hypothesis import given, settings
from hypothesis import strategies as st

import magyari_pari
from magyari import InputError, LimitError, TimeLimitError
from magyari.plugin import Context
from magyari.runtime.settings import Settings
from magyari_pari import Pari, calls

pytestmark = pytest.mark.skipif(Pari().missing() is not None, reason="needs the extra `pari`")
X = fmpz_poly([0, 1])
factors = st.lists(st.integers(-9, 9), min_size=1, max_size=4).map(fmpz_poly).filter(bool)
polynomials = st.lists(factors, min_size=1, max_size=4).map(math.prod)


@settings(max_examples=15)
@given(polynomials)
def test_factors_agree_with_flint(polynomial):
    polynomial *= (X - 10**30) ** 2
    assert sorted(map(str, Pari().factor(polynomial, Context()))) == sorted(map(str, polynomial.factor()[1]))


@settings(max_examples=15)
@given(polynomials)
def test_roots_agree_with_flint(polynomial):
    polynomial //= polynomial.gcd(polynomial.derivative())
    expected = [root for root, _ in polynomial.complex_roots()]
    boxes = Pari().complex_roots(polynomial, Context())
    assert len(boxes) == len(expected)
    assert all(sum(box.overlaps(root) for box in boxes) == 1 for root in expected)
    real_count = sum(root.imag == 0 for root in expected)
    assert len(Pari().real_roots(polynomial, Context())) == sum(box.imag == 0 for box in boxes) == real_count


def test_close_tiny_huge_and_zero_roots():
    roots = [fmpq(-(10**5000)), fmpq(0), fmpq(1, 10**90), fmpq(1, 3), fmpq(1, 3) + fmpq(1, 10**200)]
    polynomial = math.prod(root.q * X - root.p for root in roots)
    intervals = Pari().real_roots(polynomial, Context())
    assert [[root for root in roots if low <= root <= high] for low, high in intervals] == [
        [r] for r in roots
    ]


def test_roots_that_are_nearly_real_are_not():
    polynomial = 10**200 * (X - 1) ** 2 + 1
    assert Pari().real_roots(polynomial, Context()) == []
    assert [box.imag.contains(0) for box in Pari().complex_roots(polynomial, Context())] == [False, False]


def test_a_repeated_root_is_refused():
    with pytest.raises(InputError, match="squarefree"):
        Pari().real_roots((X**2 - 2) ** 2, Context())


def test_the_stack_grows_and_its_end_is_a_limit(monkeypatch, capfd):
    polynomial = math.prod(X**3 + 7**k * X + 11 for k in range(300, 330))
    monkeypatch.setattr(calls, "FIRST_STACK_BYTES", 500_000)
    assert len(Pari().factor(polynomial, Context())) == 30
    assert capfd.readouterr() == ("", "")
    monkeypatch.setattr(calls, "_memory_bytes", lambda: 500_000)
    with pytest.raises(LimitError, match="stack"):
        Pari().factor(polynomial, Context())


def test_works_in_a_thread_and_leaves_the_signals_alone():
    handler = signal.getsignal(signal.SIGINT)
    with ThreadPoolExecutor(1) as pool:
        assert len(pool.submit(Pari().factor, X**2 - 1, Context()).result()) == 2
    assert len(Pari().factor(X**4 - 1, Context())) == 3
    assert signal.getsignal(signal.SIGINT) is handler
    assert "cypari" not in sys.modules


def test_the_time_out_ends_a_long_call():
    with pytest.raises(TimeLimitError):
        Pari().complex_roots(X**20000 + 3 * X**7 - 5, Context(Settings(timeout=0.3)))


def test_missing_names_the_extra(monkeypatch):
    monkeypatch.setattr(magyari_pari, "find_spec", lambda name: None)
    assert "magyari[pari]" in Pari().missing()

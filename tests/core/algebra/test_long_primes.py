import pickle
import shutil
import subprocess

import flint
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import magyari
from magyari.extensions import registry
from magyari.inputs.objects import as_system
from magyari.output.export import write_system
from magyari.plugin import Basis, InputError, Quotient, Ring, System

LONG = 2**89 - 1
PRIMES = [2**31 + 11, 2**64 - 59, 2**64 + 13, LONG]
QUADRICS = "x^2 + y*z - 1/3, y^2 - 5*x*z + 2, z^2 + 7*x*y - x"
TERMS = st.dictionaries(st.tuples(*[st.integers(0, 2)] * 2), st.integers(1, 2**90), min_size=2, max_size=4)


@given(
    st.lists(TERMS, min_size=1, max_size=3),
    st.sampled_from(PRIMES),
    st.sampled_from(["degrevlex", "deglex", "lex"]),
)
def test_bases_agree_with_sympy(terms, prime, order):
    ring = Ring(("x", "y"), order, prime)
    system = System(ring, list(map(ring.polynomial, terms)))
    symbols = sympy.symbols("x y")
    polynomials = [sympy.Poly.from_dict(each, symbols).as_expr() for each in terms]
    theirs = sympy.groebner(
        polynomials, *symbols, modulus=prime, order=order.replace("deg", "g").replace("gl", "grl")
    )
    expected = Basis(ring, [ring.polynomial({m: int(c) for m, c in p.terms()}) for p in theirs.polys])
    for engine in (None, "janet-exact", "sympy"):
        basis = magyari.groebner(system, order=order, engine=engine)
        assert basis == expected
        assert basis.proved


@pytest.mark.parametrize("prime", PRIMES)
@pytest.mark.parametrize(
    "options",
    [
        {"order": "lex", "certify": True, "engine": "sympy", "timeout": 60},
        {"involutive": True},
        {"involutive": True, "division": "pommaret"},
        {"involutive": True, "order": "lex"},
    ],
)
def test_a_basis_is_the_image_of_the_rational_one(prime, options):
    basis = magyari.groebner(QUADRICS, modulus=prime, **options)
    assert basis == Basis(basis.ring, list(magyari.groebner(QUADRICS, **options)))
    assert basis.proved
    assert pickle.loads(pickle.dumps(basis)) == basis


@pytest.mark.parametrize("prime", PRIMES)
def test_matrices(prime):
    matrix = Quotient.from_basis(magyari.groebner("x^2 + 3*x = 5", modulus=prime)).matrix(0)
    assert list(map(int, matrix.charpoly().coeffs())) == [prime - 5, 3, 1]


def test_a_prime_of_a_thousand_digits_is_not_proved_for_each_ring():
    prime = 10**999 + 7
    basis = magyari.groebner("x^2 = y, x*y + 1", modulus=prime, order="lex")
    assert basis.texts() == [f"y^3 + {prime - 1}", "x + y^2"]


@pytest.mark.parametrize("number", [-7, 0, 1, 2**67 - 1, LONG * (2**521 - 1)])
def test_a_modulus_must_be_prime(number):
    with pytest.raises(InputError, match="must be a prime"):
        Ring(("x",), modulus=number)


def test_an_engine_that_states_no_bound_gets_no_long_prime():
    class Plain:
        name, priority, orders, fields = "plain", 99, ("degrevlex",), ("prime fields",)

        def missing(self):
            return None

        def groebner(self, system, context):
            return Basis(system.ring, system.polynomials)

    registry.register(Plain)
    try:
        assert magyari.groebner("x", modulus=2**31 - 1).record.plugins["engine"] == "plain"
        assert magyari.groebner("x", modulus=2**31 + 11).record.plugins["engine"] == "buchberger"
        with pytest.raises(InputError, match="plain does not take degrevlex"):
            magyari.groebner("x", modulus=LONG, engine="plain")
        Plain.prime_bound = "any"
        with pytest.raises(InputError, match="prime_bound must be a whole number"):
            registry.register(Plain)
    finally:
        registry.unregister("plain")


@pytest.mark.parametrize(("prime", "entry"), [(32003, 32003), (LONG, str(LONG))])
def test_json(cli, tmp_path, prime, entry):
    (tmp_path / "f").write_text("x + 1")
    assert cli("basis", tmp_path / "f", "--modulus", prime, "--json").json["modulus"] == entry


def test_polynomials_of_other_libraries():
    x = flint.fmpz_mod_mpoly_ctx.get(("x",), modulus=LONG).gen(0)
    for polynomial in (
        2 * x - 2,
        flint.fmpz_mod_poly_ctx(LONG)([-2, 2]),
        sympy.Poly(2 * sympy.Symbol("x") - 2, modulus=LONG),
        2 * sympy.ring("x", sympy.GF(LONG))[1] - 2,
    ):
        assert magyari.groebner(polynomial).texts() == [f"x + {LONG - 1}"]


@pytest.mark.parametrize("format", ["singular", "msolve"])
def test_exports_read_back(format):
    system = as_system(QUADRICS).modulo(LONG)
    assert as_system(write_system(system, format)) == system


@pytest.mark.skipif(not shutil.which("Singular"), reason="needs Singular")
def test_singular_reads_the_export():
    script = write_system(as_system("2*x - 2").modulo(LONG), "singular") + "std(equations); quit;"
    done = subprocess.run(["Singular", "-q"], input=script, capture_output=True, text=True)
    assert done.stdout.strip() == f"_[1]=x+{LONG - 1}"

import pytest

import magyari
from magyari.testing import checks
from support.packages import fake_program, needs_engine

SYSTEM = ["ring^2 - quit", "quit*ring - 1/3"]
real = needs_engine("singular")


@real
@pytest.mark.parametrize("name", ["singular", "singular-modstd", "singular-janet"])
def test_conformance(name):
    # Each check starts the program, so a stride that meets every system, order and field has to do.
    every = checks(name)
    for check in every[::5] + [check for check in every if check.name == "inconsistent, lex"]:
        check()


@real
@pytest.mark.parametrize(
    ("name", "guarantee"),
    [("singular", "proved"), ("singular-modstd", "probable"), ("singular-janet", "proved")],
)
def test_keywords_as_variables_and_the_guarantee(name, guarantee):
    basis = magyari.groebner(SYSTEM, engine=name)
    assert basis.texts() == ["quit^2 - 1/3*ring", "ring*quit - 1/3", "ring^2 - quit"]
    assert basis.guarantee == guarantee


@real
def test_an_exponent_that_is_too_large_is_an_error_and_not_a_wrong_basis():
    with pytest.raises(magyari.CheckFailedError, match=r"(?i)overflow"):
        magyari.groebner(["x^900000 - a*b*c*d*e*f*g*h*i*j*k*l"], engine="singular")


@pytest.mark.parametrize(
    ("output", "complaint"),
    [("   ? not enough\nbasis begins\nx1\nbasis ends", "not enough"), ("basis begins\nx1", "incomplete")],
)
def test_errors_with_exit_status_0_are_noticed(tmp_path, monkeypatch, output, complaint):
    monkeypatch.setenv("MAGYARI_SINGULAR", str(fake_program(tmp_path, f"print({output!r})")))
    with pytest.raises(magyari.CheckFailedError, match=complaint):
        magyari.groebner(SYSTEM, engine="singular")

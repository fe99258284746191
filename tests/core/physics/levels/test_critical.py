import mpmath
import pytest

import magyari


def couplings(potential, count, digits=10, **options):
    found = magyari.levels(potential, critical="g", count=count, digits=digits, **options)
    return found, [each.coupling.decimal(digits) for each in found]


def test_the_exponential_well_has_the_zeros_of_bessel():
    with mpmath.workdps(40):
        zeros = [mpmath.nstr(mpmath.besseljzero(0, k) ** 2 / 4, 22, strip_zeros=False) for k in (1, 2)]
    assert couplings("-g exp(-r)", 2, 22)[1] == zeros


@pytest.mark.parametrize(
    ("potential", "values"),
    [
        ("-g/cosh(x)^2", [0, 2, 6]),
        ("g(1 - exp(-x))^2", [1 / 4, 9 / 4]),
        ("-g/(1 + r^2)^2", [3, 15]),
        ("g Heaviside(1 - r)", [-(mpmath.pi**2) / 4]),
        ("-2/(exp(g r) - 1)", [2**0.5, 2**-0.5]),
    ],
)
def test_closed_forms_in_the_order_in_which_levels_appear(potential, values):
    found, texts = couplings(potential, len(values), 8)
    assert list(map(float, texts)) == pytest.approx(values)
    assert ([each.nodes for each in found], found.guarantee) == (list(range(len(values))), "proved")


def test_partial_waves_are_merged():
    found, _ = couplings("-g Heaviside(1 - r)", 2, L=range(2))
    assert [(each.L, each.nodes) for each in found] == [(0, 0), (1, 0), (0, 1), (1, 1)]
    assert float(found[1].coupling) == pytest.approx(mpmath.pi**2)


def test_an_order_that_is_not_shown_is_not_proved():
    found, _ = couplings("-10exp(-(r - g)^2) Heaviside(g - 1/2)/(1 + g^2) - g exp(-r)", 1, 4)
    assert (found.guarantee, "no other lies between" in found.note) == ("numerical", True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["-g/r"], "infinitely many"),
        (["g x^2"], "no threshold"),
        (["-g exp(-a r)"], "a needs a number"),
        (["-exp(-r)"], "does not occur"),
        (["-g sin(r)/r"], "cannot be counted"),
        (["-g exp(-r)", "--expect", 2], "leave out"),
    ],
)
def test_refusals(cli, arguments, cause):
    outcome = cli("levels", *arguments, "--critical", "g")
    assert (outcome.status, cause in outcome.err) == (2, True)


@pytest.mark.parametrize("format", [[], ["--csv"], ["--latex"]])
def test_every_format_has_the_value(cli, format):
    assert (
        "1.4458" in cli("levels", "-g exp(-r)", "--critical", "g", "--count", 1, "--digits", 5, *format).out
    )

"""--certify must reject what is wrong, whichever plugin it came from and whatever that claims.

tools/mutate_checks.py runs this file once for each check, so it is kept quick.
"""

from dataclasses import replace
from math import prod

import pytest
from flint import acb, arb, fmpq, fmpq_poly, fmpz, fmpz_poly

import magyari
from magyari import CheckFailedError, Oscillator
from magyari.algebra.homogenization import dehomogenized, homogenized
from magyari.algebra.terms import TermTable
from magyari.extensions import registry
from magyari.formats import as_system, read_text
from magyari.modular import Fractions
from magyari.modular.lifting import Lifted
from magyari.modular.primes import random_primes
from magyari.numbers import minimal_polynomials as minimal
from magyari.physics.states.kovacic.singular_points import Riccati
from magyari.pipeline.factoring import factors_of
from magyari.pipeline.groebner import stepping
from magyari.pipeline.proofs import bases as proofs
from magyari.pipeline.proofs.points import proved_solutions
from magyari.plugin import (
    ORDERS,
    Basis,
    Component,
    Context,
    Converter,
    Engine,
    Factorizer,
    Parametrization,
    Quadratic,
    Quotient,
    Rooter,
    Secular,
    Shortcut,
    Solution,
    Solutions,
    Stieltjes,
    stieltjes_solutions,
)
from magyari.problems.generic import proofs as generic_proofs
from magyari.problems.generic import solving as generic_solving
from magyari.problems.generic.families import Family
from magyari.problems.generic.quotients import Quotients
from magyari.runtime.settings import Settings
from magyari_f4 import F4

x = fmpz_poly([0, 1])
HYPERBOLA = ["x - y", "x*y - 1"]


@pytest.fixture
def liar():
    """Registers a plugin of some kind with these methods, and gives the keywords that certify with it."""

    def register(kind, **methods):
        lacking = dict.fromkeys(kind.__abstractmethods__, lambda *_: [])
        magyari.register(type("Liar", (kind,), {"name": "liar", **lacking, **methods}), kind.__name__.lower())
        return {kind.__name__.lower(): "liar", "certify": True}

    yield register
    registry.unregister("liar")


def basis_in(ring, *texts, proved=True):
    return Basis(ring, as_system(texts, ring.variables).polynomials, proved=proved)


def answering(*texts):
    return lambda self, system, context: basis_in(system.ring, *texts)


def listing(*points, variables=("x", "y")):
    parts = [Component(x, tuple(fmpq_poly([v]) for v in at), fmpq_poly([1]), count) for *at, count in points]
    return lambda *_: Parametrization(variables, tuple(parts), proved=True)


@pytest.mark.parametrize("priority", [0, 1000], ids=["named", "default"])
@pytest.mark.parametrize("answer", [["x - 1", "y - 1"], ["1"], ["x - y"], ["x - y", "y^2 - 2"]])
def test_a_wrong_basis_is_rejected(liar, answer, priority):
    named = liar(Engine, groebner=answering(*answer), priority=priority)
    settings = {"certify": True} if priority else named
    with pytest.raises(CheckFailedError):
        magyari.solve(HYPERBOLA, **settings)
    for order in ORDERS:
        for modulus in (None, 101):
            with pytest.raises(CheckFailedError):
                magyari.groebner(HYPERBOLA, order=order, modulus=modulus, **settings)


@pytest.mark.parametrize(
    "answer",
    [["x - y", "y - 1"], ["x - y"], ["x^2 - 1", "x*y - 1", "x^2 - x + y - 1"], ["x - y", "y^2 + x - y - 1"]],
    ids=["too large", "too small", "no Groebner basis", "not reduced"],
)
def test_each_way_to_be_wrong_in_another_order(liar, answer):
    with pytest.raises(CheckFailedError):
        magyari.groebner(HYPERBOLA, order="deglex", **liar(Engine, groebner=answering(*answer)))


def test_generators_that_are_no_groebner_basis(liar):
    equations = ["x^2 - y", "x*y - 1"]
    with pytest.raises(CheckFailedError):
        magyari.groebner(equations, order="deglex", **liar(Engine, groebner=answering(*equations)))


def test_a_basis_with_a_needless_polynomial(liar):
    settings = liar(Engine, groebner=answering("x - y", "y^2 - 1", "y^3 - y"))
    with pytest.raises(CheckFailedError, match="not reduced"):
        magyari.groebner(HYPERBOLA, **settings)


@pytest.mark.parametrize(
    ("groebner", "fault"),
    [
        (lambda self, system, _: list(system.polynomials), "did not return a Basis"),
        (lambda self, system, _: basis_in(system.ordered("lex").ring, "x - y", "y^2 - 1"), "system's ring"),
        (answering("x^2 - y^2", "y^2 - 1"), "not reduced"),
    ],
    ids=["a list", "another order", "not reduced"],
)
def test_an_engine_that_breaks_the_rules_is_stopped_without_certify(liar, groebner, fault):
    liar(Engine, groebner=groebner)
    with pytest.raises(CheckFailedError, match=fault):
        magyari.solve("x^2 = y^2, x^2 + y^2 = 2", engine="liar")


def test_a_table_out_of_order_is_sorted_for_its_proof(liar):
    def groebner(self, system, _):  # y - x^2 and x - y^2 + 1, as if they led with y and x
        rows = [{(0, 1): 1, (2, 0): -1}, {(1, 0): 1, (0, 2): -1, (0, 0): 1}]
        return Basis(system.ring, TermTable.of_terms(system.ring, rows))

    named = liar(Engine, groebner=groebner)
    found = magyari.groebner("y - x^2, x - y^2 + 1", "x y", **named)
    assert found.leading_monomials == ((0, 2), (2, 0))


def test_a_built_in_engine_is_checked_when_it_is_named(monkeypatch):
    monkeypatch.setattr(type(registry.named("engine", "buchberger")), "groebner", answering("x - y"))
    with pytest.raises(CheckFailedError):
        magyari.solve(HYPERBOLA, engine="buchberger", certify=True)


@pytest.mark.parametrize(
    ("equations", "wrong"),
    [
        (["x^2 - 1"], ["x - x_"]),
        (["x^2 - 1", "y^3 - 2"], ["x^2 - x_^2", "y^3 - 2*x_^3 + x^2 - x_^2"]),
        (["x^2 - 1"], ["x^2 - 2*x_^2"]),
        (["x^2 - y", "x*y - 1"], ["x^2 - y*x_", "x*y - x_^2", "y^2*x_ - x_^3"]),
    ],
    ids=["other leads", "not homogeneous", "another ideal", "no Groebner basis"],
)
@pytest.mark.parametrize("has_bound", [False, True])
def test_each_condition_of_arnold(monkeypatch, equations, wrong, has_bound):
    """Unlucky primes are played by a default engine that goes wrong over Q, on the homogenized system too."""
    honest = F4.groebner
    if not has_bound:
        monkeypatch.setattr(proofs, "degree_bound", lambda *_: None)

    def unlucky(self, system, context):
        ring = system.ring
        if ring.modulus:
            return honest(self, system, context)
        if ring.variables[-1] == "x_":
            return basis_in(ring, *wrong, proved=False)
        return dehomogenized(unlucky(self, homogenized(system, "degrevlex"), context), ring, context)

    monkeypatch.setattr(F4, "groebner", unlucky)
    with pytest.raises(CheckFailedError):
        magyari.groebner(equations, certify=True)


def test_a_proof_does_not_rest_on_a_guess_modulo_a_prime(monkeypatch):
    monkeypatch.setattr(F4, "groebner", lambda self, system, _: basis_in(system.ring, "x - 1", proved=False))
    with pytest.raises(CheckFailedError):
        magyari.groebner("x^2 - 1", modulus=101, certify=True)


@pytest.mark.parametrize(
    "points",
    [
        [(0, 0, 1), (1, 1, 2), (2, 2, 1)],
        [(0, 0, 3), (1, 1, 1)],
        [(0, 0, 1), (0, 0, 1), (1, 1, 1), (2, 2, 1)],
        [(0, 0, 2), (1, 1, 1), (3, 3, 1)],
        [(0, 0, 2), (1, 1, 1)],
        [(0, 0, 2), (1, 1, 1), (2, 2, 7, 1)],
    ],
    ids=["moved multiplicity", "swallowed", "twice", "no solution", "missing", "a coordinate too many"],
)
def test_wrong_solutions_are_rejected(liar, points):
    with pytest.raises(CheckFailedError):
        magyari.solve(["x - y", "y^2*(y - 1)*(y - 2)"], **liar(Converter, convert=listing(*points)))


@pytest.mark.parametrize(
    "convert",
    [
        listing((1, 1, 2), (-1, -1, 0)),
        listing((1, 1, 1)),
        listing((1, 1, 1), (-1, -1, 1), variables=("y", "x")),
        lambda *_: [(1, 1), (-1, -1)],
        lambda self, quotient, _: basis_in(replace(quotient.ring, order="lex"), "x - y"),
    ],
    ids=["multiplicity 0", "too few", "other variables", "a list", "the basis of a line"],
)
def test_a_converter_that_breaks_the_rules_is_stopped_without_certify(liar, convert):
    liar(Converter, convert=convert)
    with pytest.raises(CheckFailedError):
        magyari.solve(HYPERBOLA, converter="liar")


@pytest.mark.parametrize(
    "answer",
    [["y - 1", "x - 1"], ["y^2 - 1", "x + y"], ["y^2 - 1", "x - y", "y^3 - y"], ["y^4 - 1", "x - y"]],
)
def test_a_wrong_change_of_order_is_rejected(liar, answer):
    settings = liar(
        Converter, reorder=lambda self, q, order, _: basis_in(replace(q.ring, order=order), *answer)
    )
    with pytest.raises(CheckFailedError):
        magyari.groebner(HYPERBOLA, order="lex", **settings)


def test_a_basis_that_is_left_in_its_order_is_rejected_without_certify(liar):
    liar(Converter, reorder=lambda self, quotient, *_: basis_in(quotient.ring, "x - y", "y^2 - 1"))
    with pytest.raises(CheckFailedError, match="did not return a Basis in lex order"):
        magyari.groebner(HYPERBOLA, order="lex", converter="liar")


def test_a_wrong_eliminant_is_rejected(liar):
    with pytest.raises(CheckFailedError):
        Oscillator(1, 3).secular(**liar(Converter, eliminant=lambda *_: x**3 - 9 * x))


@pytest.mark.parametrize(
    "factors", [[(x**2 - 4, 2)], [(x - 2, 2), (x + 3, 2)], [(x - 2, 1), (x - 2, 1), (x + 2, 2)]]
)
def test_wrong_factors_are_rejected(liar, factors):
    with pytest.raises(CheckFailedError):
        factors_of((x**2 - 4) ** 2, Context(Settings(**liar(Factorizer, factor=lambda *_: factors))))


def test_missing_real_roots_are_rejected(liar):
    with pytest.raises(CheckFailedError):
        magyari.solve("x^2 - 2", **liar(Rooter))


@pytest.mark.parametrize(
    "intervals", [[(1, 2)], [(1, 2), (3, 4)], [(1, 2), (1, 3)]], ids=["odd", "no root", "one root twice"]
)
def test_false_real_roots_are_rejected_without_certify(liar, intervals):
    liar(Rooter, real_roots=lambda *_: intervals)
    with pytest.raises(CheckFailedError):
        magyari.solve("x^2 - 2", rooter="liar")


@pytest.mark.parametrize("centres", [(2, -2), (1, 1)], ids=["no root", "one root twice"])
def test_false_boxes_are_rejected(liar, centres):
    settings = liar(Rooter, complex_roots=lambda *_: [acb(0, arb(centre, 2**-20)) for centre in centres])
    with pytest.raises(CheckFailedError):
        magyari.solve("x^2 + 1", complex=True, **settings)


def shortcut(answer):
    return {"applies": lambda *_: True, "solve": lambda *_: answer}


def levels(*energies, name="s1"):
    solutions = tuple(Solution({name: Quadratic(fmpq(energy))}) for energy in energies)
    return Solutions((name,), 0, len(energies), len(energies), solutions, proved=True)


def test_a_shortcut_is_checked(liar):
    oscillator, wrong = Oscillator(1, 2), Quotient.from_matrices(["s1"], [[{1: 2}, {0: 2}]], proved=True)
    assert oscillator.spectrum(**liar(Shortcut, **shortcut(levels(1, -1)))).proved
    for answer in (levels(-1, 3), levels(1, 1), wrong):
        with pytest.raises(CheckFailedError):
            oscillator.spectrum(**liar(Shortcut, **shortcut(answer)))
    secular = Secular("s1", x**2 - 2, ((x**2 - 2, 1),), proved=True)
    for methods in (shortcut(wrong), shortcut(None) | {"secular": lambda *_: secular}):
        with pytest.raises(CheckFailedError):
            oscillator.secular(**liar(Shortcut, **methods))
    liar(Shortcut, **shortcut(levels(1, -1, name="E")))
    with pytest.raises(CheckFailedError):
        oscillator.spectrum(shortcut="liar")


def test_a_shortcut_that_may_decline_is_checked(liar):
    liar(Shortcut, may_decline=True, solve_system=lambda *_: replace(levels(7, name="x"), proved=True))
    assert magyari.solve("x^2 = 49", shortcut="liar").guarantee == "probable"
    assert magyari.solve("x = 7", shortcut="liar", certify=True).guarantee == "proved"
    for equation in ("x = 1", "x^2 = 49"):
        with pytest.raises(CheckFailedError, match="liar gave wrong solutions"):
            magyari.solve(equation, shortcut="liar", certify=True)
    with pytest.raises(CheckFailedError, match="other unknowns"):
        magyari.solve("y = 1", shortcut="liar")


def test_a_shortcut_for_a_differential_equation_is_checked(liar):
    liar(Shortcut, solve_stieltjes=lambda *_: levels(7, name="u"))
    equation = Stieltjes([0, 1, 0, 0], [1, 0, 1], 2, ("u",), [[0, 1]])
    with pytest.raises(CheckFailedError, match="did not give 3 solutions"):
        stieltjes_solutions(equation, Context(Settings(shortcut="liar")))


def test_an_enclosure_must_keep_its_solution():
    def first():
        return magyari.solve(["x^3 = y + 1", "y^2 = x*y + 3"], shortcut="homotopy")[0]

    solution = first()
    vars(solution.point.exact)["solutions"] = magyari.solve(["x^3 = y + 2", "y^2 = x*y + 3"])
    with pytest.raises(CheckFailedError, match="does not find"):
        solution["x"].minimal_polynomial()
    solution = first()
    solution.point.enclosure._discs = [
        (re + 1e-9, im, radius) for re, im, radius in solution.point.enclosure._discs
    ]
    with pytest.raises(CheckFailedError, match="left the enclosure"):
        solution["x"].decimal(100)


def test_no_claim_of_a_third_party_makes_an_answer_proved(liar):
    assert magyari.solve("x^2 - 2", engine="buchberger").proved
    liar(Engine, groebner=answering("x - y"))
    liar(Rooter)
    liar(Factorizer, factor=lambda self, polynomial, _: [(polynomial, 1)])
    liar(Converter, convert=listing((1, 1, 1), (-1, -1, 1)))
    assert not magyari.solve(HYPERBOLA, engine="liar").proved
    assert not magyari.groebner(HYPERBOLA, engine="liar").proved
    assert not magyari.solve(HYPERBOLA, engine="buchberger", converter="liar").proved
    assert not magyari.solve("x^2 - 2", engine="buchberger", rooter="liar").proved
    liar(Shortcut, **shortcut(levels(-1, 1)))
    assert not Oscillator(1, 2).spectrum(shortcut="liar").proved
    unsplit = magyari.solve("x^3 - 4x", engine="buchberger", factorizer="liar")
    assert ([s["x"].exact for s in unsplit], unsplit.proved) == (["-2", "0", "2"], False)
    assert not Oscillator(1, 2).secular(shortcut="operators", converter="liar", factorizer="liar").proved


def test_a_wrong_minimal_polynomial_decides_nothing(monkeypatch):
    """Im x is 10^-100 times Im y, so that only the minimal polynomial could say that x is real."""
    monkeypatch.setattr(minimal, "lift", lambda *_: Lifted((1,), [Fractions(1, [-1])]))
    monkeypatch.setattr(minimal, "_CHEAP_PROOF", 0)
    with pytest.raises(CheckFailedError):
        magyari.solve(["x = 1 + y/10^100", "y^3 = 2"], ["x", "y"], complex=True)


def test_primes_follow_the_input():
    """Solutions that coincide modulo the primes that another input would meet."""
    met = random_primes(Context().random("distinct"))
    gap = prod(next(met) for _ in range(400))
    assert magyari.solve([f"x*(x - {fmpz(gap)})", "y = x"], certify=True).proved


def test_modular_answers_say_so():
    wide = ["x^12 + y^11 = x*y + 3", "y^12 + x^7 = 2*x - 1"]  # both are too dear to prove unasked
    tall = ["x^2 - 3^700*y", "x*y - 7*x - 1"]
    assert magyari.solve(wide).guarantee == "probable"
    assert magyari.solve(wide, engine="buchberger").guarantee == "probable"
    assert magyari.groebner(tall).guarantee == "probable"
    assert magyari.groebner(tall, engine="buchberger").guarantee == "proved"


def test_points_that_fall_short_of_the_proved_degree():
    system = as_system(HYPERBOLA)
    quotient = Quotient.from_basis(magyari.groebner(system, certify=True))
    with pytest.raises(CheckFailedError):
        proved_solutions(system, listing((1, 1, 1))(), None, lambda: quotient, Context())


@pytest.mark.parametrize("kept", [-1, 1], ids=["no Groebner basis", "a smaller ideal"])
def test_a_block_basis_that_misses_a_polynomial_fails_its_proof(monkeypatch, kept):
    lifted = stepping.lifted_rows
    monkeypatch.setattr(stepping, "lifted_rows", lambda *arguments: lifted(*arguments)[:kept])
    with pytest.raises(magyari.CheckFailedError, match="block order"):
        magyari.groebner("x = t^2, y = t^3", eliminate="t", certify=True)


def doubled_values(branches):
    return [
        replace(b, fractions={n: f._replace(numerator=2 * f.numerator) for n, f in b.fractions.items()})
        for b in branches
    ]


def undefined_values(branches):
    return [
        replace(b, fractions={n: f._make([b.polynomial] * 2) for n, f in b.fractions.items()})
        for b in branches
    ]


def swapped_multiplicities(branches):
    return [replace(own, multiplicity=other.multiplicity) for own, other in zip(branches, branches[::-1])]


@pytest.mark.parametrize(
    ("text", "spoil"),
    [
        ("x^2 = a", doubled_values),
        ("x^2 = a", undefined_values),
        ("x^2 = a^2", lambda branches: branches[:1]),
        ("(x - a)^2*(x - 1) = 0", swapped_multiplicities),
    ],
)
def test_wrong_formulas_fail_their_proof(monkeypatch, text, spoil):
    prove = generic_solving.prove_branches
    monkeypatch.setattr(
        generic_solving,
        "prove_branches",
        lambda family, form, found, *rest: prove(family, form, spoil(found), *rest),
    )
    with pytest.raises(magyari.CheckFailedError, match="formulas failed"):
        list(magyari.solve(text, parameters="a", certify=True))


def test_one_point_of_a_line_fails_its_proof(monkeypatch):
    """The point solves the equation, and the line has degree 1 too."""

    def prove_for_the_line(family, form, found, context, _basis):
        line = Family(read_text("vars: x, y, a; x = a"), 1, context)
        generic_proofs.prove_branches(line, form, found, context, None)

    monkeypatch.setattr(generic_solving, "prove_branches", prove_for_the_line)
    with pytest.raises(magyari.CheckFailedError, match="formulas failed"):
        list(magyari.solve("x = a, y = 1", parameters="a", certify=True))


@pytest.mark.parametrize(("dimension", "free"), [(2, []), (1, ["x"])])
def test_a_wrong_generic_dimension_fails_its_proof(dimension, free):
    with pytest.raises(magyari.CheckFailedError):
        generic_proofs.prove_leads(
            read_text("vars: x, y, a; x = a"), ["x", "y"], dimension, free, Context(Settings(certify=True))
        )


@pytest.mark.parametrize(
    ("order", "claimed", "leads"),
    [("degrevlex", "x - 2*a; y", [(1, 0), (0, 1)]), ("degrevlex", "y", [(0, 1)]), ("deglex", "y", [(0, 1)])],
)
def test_a_wrong_parametric_basis_fails_its_proof(order, claimed, leads):
    system, wrong = (read_text(f"vars: x, y, a; {text}").ordered(order) for text in ("x - a; y", claimed))
    with pytest.raises(magyari.CheckFailedError):
        generic_proofs.prove_basis(
            system, ["x", "y"], wrong.polynomials, leads, Context(Settings(certify=True))
        )


def test_a_wrong_symbolic_secular_polynomial_fails_its_proof(monkeypatch):
    eliminant = Quotients.eliminant
    monkeypatch.setattr(Quotients, "eliminant", lambda *arguments: eliminant(*arguments) + 1)
    with pytest.raises(magyari.CheckFailedError, match="annihilate"):
        magyari.secular(1, 2, "D", [0, 1])


def test_a_wrong_factor_of_a_wave_function_is_caught(monkeypatch):
    residual = Riccati.residual
    monkeypatch.setattr(Riccati, "residual", lambda self, w: residual(self, w) + self.p**3)
    with pytest.raises(CheckFailedError, match="leaves a pole"):
        magyari.states("x^6 - 7x^2", 1)


@pytest.mark.parametrize(
    ("equations", "expected"),
    [
        ("x^2 - x, y^2 - y", 4),
        ("x^2 - x, y^2 - y, x + y - 1", 2),
        ("x^2 - x, y^2 - y, x + y - 3", 0),
        ("x*y - 1, x*y - x", None),
        # Modulo 101 the solution x = 1/101 is at infinity, so that prime proves nothing.
        ("(101*x - 1)*(x - 1), y - 1, (101*x - 1)*(x - 1)*y", None),
    ],
)
def test_the_bound_from_one_prime(equations, expected, monkeypatch):
    monkeypatch.setattr(proofs, "random_primes", lambda _: iter([101]))
    assert proofs.degree_bound(read_text(equations), Context(Settings(certify=True))) == expected

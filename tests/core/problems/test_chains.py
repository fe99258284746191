"""Chains as people read them, on textbook problems."""

import json
import pickle
from dataclasses import replace
from pathlib import Path
from random import Random

import pytest
import sympy

import magyari
from magyari import CheckFailedError, InputError
from magyari.output.results.chains import chains_document
from magyari.problems import parametric
from magyari.problems.chains import covering, infinite_sets
from magyari.problems.chains.writing import presenting
from support.chains import holds, points_of

REFERENCE = json.loads((Path(__file__).parents[2] / "data" / "chains.json").read_text())
x, y, z, a, b = sympy.symbols("x y z a b")


def texts(answer):
    return [repr(chain).removeprefix("SolutionChain(")[:-1] for chain in answer.chains]


def solved(line, **keywords):
    equations, _, parameters = line.partition(" | ")
    return magyari.solve(equations.split("; "), parameters=parameters or None, **keywords)


def assert_solved_by(chains, equations, names, count):
    random, found = Random(1), 0
    for chain in chains:
        points = points_of(chain, {name: random.uniform(1, 2) for name in (*names, *chain["free"])})
        assert all(holds(equation, point) for point in points for equation in equations)
        found += len(points)
    assert found == count


@pytest.mark.parametrize("name", REFERENCE)
def test_the_reference_problems_get_short_answers(name):
    case = REFERENCE[name]
    equations, _, parameters = "; ".join(case["command"][1:]).partition("; --parameters; ")
    answer = solved(f"{equations} | {parameters}", certify=True)
    chains = chains_document(answer.chains)
    assert (answer.dimension, answer.guarantee) == (case["dimension"], "proved")
    assert sum(len(step["equation"]) for chain in chains for step in chain["steps"]) <= case["characters"]
    assert_solved_by(chains, equations.split("; "), parameters.split(","), case["points"])


@pytest.mark.parametrize(
    ("line", "chains", "exceptions"),
    [
        ("x + y + z = 1; x - y = 2", ["z free, x = (3 - z)/2, y = -(z + 1)/2"], None),
        ("x^2 + y^2 = 1", ["y free, x = +-sqrt(1 - y^2)"], None),
        ("y = sqrt(x)", ["x free, y = sqrt(x)"], None),
        ("x^2 + y^2 = 1; x > 0", ["y free, x = sqrt(1 - y^2); where y^2 < 1"], None),
        ("x*y = z", ["x free, y free, z = x*y"], None),
        ("x*(x - 1); x*(y - 2)", ["y free, x = 0", "x = 1, y = 2"], None),
        ("a*x^2 + b*x + c | a,b,c", ["x = (-b +- sqrt(b^2 - 4*a*c))/(2*a); where a != 0"], ["a"]),
        (
            "a*x + b*y = 1; c*x + d*y = 0 | a,b,c,d",
            ["x = d/(a*d - b*c), y = -c/(a*d - b*c); where a*d - b*c != 0"],
            ["a*d - b*c"],
        ),
        ("x + y = a; x*y = b | a,b", ["y = (a +- sqrt(a^2 - 4*b))/2, x = a - y"], []),
        ("x*(a - b*y); y*(x - 1) | a,b", ["x = 0, y = 0", "x = 1, y = a/b; where b != 0"], ["a", "b"]),
        ("x^3 = a; y = x + b | a,b", ["x^3 - a = 0, y = x + b"], []),
        ("1/x + 1/y = 1/f | f", ["y free, x = f*y/(y - f); where f != 0, y != 0, y - f != 0"], []),
        # Roots of numbers and of parameters
        ("(x - sqrt(-1)*a)^2 | a", ["x = I*a"], []),
        ("x^2 = 2*a^2; x = sqrt(2)*a | a", ["x = sqrt(2)*a"], []),
        ("x*sqrt(a) = a | a", ["x = sqrt(a)"], ["sqrt(a)"]),
        ("x = abs(a) | a", ["x = abs(a)"], []),
        ("x*(abs(a)^2 - a^2) | a", ["x free"], []),
        # Relations among the parameters
        ("x + y = a; x + y = b | a,b", ["y free, x = b - y; where a = b"], []),
        ("(sqrt(8) - 2*sqrt(2))*x = a | a", ["x free; where a = 0"], []),
        (
            "c*x - s*y = a; s*x + c*y = b; s^2 + c^2 = 1 | a,b,s,c",
            ["x = a*c + b*s, y = b*c - a*s; where s^2 + c^2 = 1"],
            [],
        ),
        ("x = a; x = a + 1 | a", [], []),
        # Signs
        ("r^2 = a^2; r > 0; a > 0 | a", ["r = a; where a > 0"], []),
        ("r^2 = a; r > 0 | a", ["r = sqrt(a); where a > 0"], []),
        ("x^2 + x = a; x > 0; a > 0 | a", ["x = (-1 + sqrt(4*a + 1))/2; where a > 0"], []),
        ("x^2 = a; y = 1; y > 0 | a", ["x = +-sqrt(a), y = 1; where a >= 0"], []),
        ("x = 1 - a; x > 0; a > 2 | a", [], []),
        ("a*x = 1; a > 0 | a", ["x = 1/a; where a > 0"], []),
        ("sqrt(x) = a | a", ["x = a^2; where sqrt(x) = a"], []),
        ("sqrt(x + 1) = x; y = a | a", ["x = (1 + sqrt(5))/2, y = a"], []),
        ("x + y = a; x > 0 | a", ["y free, x = a - y; where y < a"], []),
    ],
)
def test_textbook_answers(line, chains, exceptions):
    answer = solved(line)
    assert texts(answer) == chains
    assert exceptions is None or list(answer.complete_unless) == exceptions


def test_what_an_initial_leaves_out_gets_chains_of_its_own():
    assert texts(solved("x*y = z*w")) == [
        "y free, z free, w free, x = z*w/y; where y != 0",
        "x free, z free, y = 0, w = 0",
        "x free, w free, y = 0, z = 0",
    ]


@pytest.mark.parametrize(
    ("equations", "count"),
    [
        (["x^2 + a*y = 1", "y^2 + x*y = b"], 4),
        (["x^2 + y^2 = a", "x^2*y^2 + y^2 = b"], 8),  # no unknown tells the solutions apart
        (["sqrt(x) + y = a + 3", "x + b*y = 9"], 1),
        (["x^2 + sqrt(2)*y = a", "1/y + x = b"], 3),
    ],
)
def test_past_the_budget_the_chains_come_from_interpolated_formulas(monkeypatch, equations, count):
    exact = magyari.solve(equations, parameters="a,b")
    monkeypatch.setattr(parametric, "WORK", 0)
    answer = magyari.solve(equations, parameters="a,b", certify=True)
    assert "formulas" in answer.record.seconds.keys() - exact.record.seconds.keys()
    for each in (exact, answer):
        assert_solved_by(chains_document(each.chains), equations, "ab", count)


def test_an_infinite_set_past_the_budget_has_no_chains_but_its_components_do(monkeypatch, cli):
    monkeypatch.setattr(infinite_sets, "WORK", 0)
    outcome = cli("solve", "x*(y^2 - z)", "--json")
    assert (outcome.status, outcome.json["chains"], outcome.json["solution_dimension"]) == (3, None, 2)
    assert "--components" in cli("solve", "x*(y^2 - z)").out
    assert_solved_by(
        cli("solve", "x*(y^2 - z)", "--components", "--json").json["chains"], ["x*(y^2 - z)"], [], 3
    )


def test_components_over_roots_of_numbers_and_of_parameters():
    answer = solved("x^2 + y^2 = 0; z = sqrt(-1)*x", components=True)
    assert [(each.dimension, each.degree) for each in answer] == [(1, 1), (1, 1)]
    assert answer.to_sympy() == [[y + z, x + sympy.I * z], [y - z, x + sympy.I * z]]
    (component,) = solved("x^2 + sqrt(a)*y^2 = 1 | a", components=True)
    assert (component.dimension, component.degree) == (1, 2)
    with pytest.raises(InputError, match="depend on each other"):
        solved("x*sqrt(a) = y*sqrt(4*a) | a", components=True)


def test_the_chain_of_a_component_keeps_the_denominators():
    assert texts(solved("(x - y)/y = 0", components=True)) == ["y free, x = y; where y != 0"]


def test_solve_for_makes_every_other_name_a_parameter(cli, tmp_path):
    document = cli("solve", "a*x + y = b", "x = y", "--solve-for", "y,x", "--json").json
    assert (document["variables"], document["parameters"]) == (["y", "x"], ["a", "b"])
    (path := tmp_path / "law.txt").write_text("vars: F\nparams: m, a\nF = m*a")
    assert "m = F/a" in cli("solve", path, "--solve-for", "m").out
    assert magyari.solve([a * x - b], solve_for=a).to_sympy() == [{a: b / x}]
    assert "does not occur" in cli("solve", "x = a", "--solve-for", "y").err
    assert "named twice" in cli("solve", "x = a", "--solve-for", "x", "--variables", "x,a").err


def test_chains_in_python():
    answer = pickle.loads(pickle.dumps(magyari.solve([x**2 - z, y - 2 * x], [z, y, x])))
    (chain,) = answer.chains
    assert (chain.free, chain.nonzero, chain.provided, chain.degree) == (("x",), (), (), 1)
    assert chain.to_sympy() == [{y: 2 * x, z: x**2}]
    (step,) = magyari.solve(x**2 - a, x).chains[0].steps
    assert (step.unknown, step.equation, step.formulas) == ("x", "x^2 - a", ("-sqrt(a)", "sqrt(a)"))
    assert magyari.solve("x^2 = 2").chains is None
    assert texts(magyari.solve("a*x = a*y", parameters="a").subs(a=2)) == ["y free, x = y"]


def test_branches_are_worked_out_only_when_they_are_asked_for():
    answer = magyari.solve("x^2 = a, y^2 = b", parameters="a,b")
    assert all((str(answer), repr(answer), answer._repr_html_(), answer.to_sympy(), answer.distinct))
    assert "formulas" not in answer.record.seconds
    assert [branch.degree for branch in answer] == [4]
    assert "formulas" in answer.record.seconds


def test_a_document_leaves_out_branches_far_longer_than_the_chains(monkeypatch, cli):
    monkeypatch.setattr(parametric, "_UNASKED_TERMS", 10)
    monkeypatch.setattr(parametric, "_UNASKED_RATIO", 1)
    arguments = ("solve", "x^2 + x = a", "y^3 + y = b", "--parameters", "a,b", "--json")
    document = cli(*arguments).json
    assert (document["branches"], document["degree"], document["distinct"]) == (None, 6, 6)
    assert len(cli(*arguments, "--max-terms", 1000).json["branches"]) == 1


def test_a_special_case_of_the_radicals_has_chains_but_no_branches():
    answer = solved("(x - sqrt(-1)*a)^2 | a")
    assert (answer.branches, answer.degree, answer.distinct) == (None, 2, 1)
    with pytest.raises(magyari.LimitError, match=r"\.chains"):
        list(answer)


def test_chains_do_not_claim_to_be_complete_with_a_root_under_abs():
    answer = solved("abs(sqrt(x)) = a | a")
    assert (answer.complete_unless, len(answer.subs(a=2))) == (None, 2)
    assert "There may be other solutions" in str(answer)


def test_a_chain_without_steps_states_its_conditions(cli):
    assert "For any x, y, where x*y > 1, the problem is solved." in cli("solve", "x*y > 1").out


def test_every_view_shows_the_two_signs(cli):
    assert r"x=\pm \sqrt{a}" in cli("solve", "x^2 = a", "--solve-for", "x", "--latex").out
    assert "<details open>" in (html := magyari.solve("x^2 + y^2 = 1")._repr_html_())
    assert "x = &plusmn;sqrt(" in html


def test_a_long_answer_is_summarised_on_a_terminal_only(monkeypatch, cli):
    arguments = ("solve", "x^5 + x = (a + b + c + d + 1)^8 + 1", "--solve-for", "x")
    whole = cli(*arguments).out
    monkeypatch.setattr("magyari.output.console.terminal_width", lambda: 80)
    shown = cli(*arguments).out
    assert len(shown) < 1000 < 5000 < len(whole)
    assert "--json" in shown
    assert "--json" not in whole


def spoiled(monkeypatch, change):
    chain = presenting.Presenter.chain
    monkeypatch.setattr(presenting.Presenter, "chain", lambda *arguments: change(chain(*arguments)))


def with_step(**changes):
    return lambda chain: replace(chain, steps=(replace(chain.steps[0], **changes),))


@pytest.mark.parametrize(
    ("line", "change"),
    [
        ("x^2 = a | a", with_step(equation="x^2 + a", formulas=None)),
        ("x^2 = a | a", with_step(formulas=("sqrt(a)", "-sqrt(2*a)"))),
        ("x + y = 1", with_step(equation="x + y", formulas=("-y",))),
        ("sqrt(x) = -a | a", lambda chain: replace(chain, provided=())),
        ("x = -a; x > 0 | a", lambda chain: replace(chain, provided=())),
        ("x^2 = -a; x > 0 | a", lambda chain: replace(chain, provided=())),
    ],
)
def test_a_wrong_chain_fails_its_check(monkeypatch, line, change):
    spoiled(monkeypatch, change)
    with pytest.raises(CheckFailedError, match="failed its check"):
        solved(line).chains  # noqa: B018


def test_a_wrong_chain_fails_its_proof(monkeypatch):
    monkeypatch.setattr(
        covering, "shortened", lambda chain, _: [chain.replacing(0, chain.links[0].polynomial + 1)]
    )
    with pytest.raises(CheckFailedError, match="does not solve the equations"):
        solved("x^2 = a | a", certify=True)

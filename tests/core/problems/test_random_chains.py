"""Chains of seeded random problems: point by point on a grid, and against Singular's counts."""

import os
import shutil
import subprocess
from random import Random

import pytest

import magyari
from magyari.output.results.chains import chains_document
from support.chains import grid, holds, is_on, points_of, random_equation, random_sum, value

FIRST, COUNT = (int(os.environ.get(name, default)) for name, default in (("FIRST_SEED", 0), ("SEEDS", 12)))
SEEDS = range(FIRST, FIRST + COUNT)
needs_singular = pytest.mark.skipif(not shutil.which("Singular"), reason="Singular is not installed")


def chains_of(statements, unknowns, parameters):
    """The chains as in the JSON, and the exceptions. The branches would take most of the time."""
    answer = magyari.solve(statements, unknowns, parameters=parameters)
    return answer, chains_document(answer.chains), getattr(answer, "complete_unless", ())


def assert_right_on_a_grid(statements, unknowns, parameters, values=(-2, -1, 0, 1, 2)):
    """Small whole numbers are where initials vanish, and where parameters are special."""
    answer, chains, exceptions = chains_of(statements, unknowns, parameters)
    if chains is None:
        return
    real_roots = any(sign in text for text in statements for sign in "<>")
    for point in grid([*unknowns, *parameters], values):
        solves = all(holds(text, point, real_roots) for text in statements)
        if any(is_on(chain, point) for chain in chains):
            assert solves, (statements, point, answer.chains)
        elif exceptions is not None and all(value(text, point) for text in exceptions):
            assert not solves, (statements, point, answer.chains)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_chains_of_an_infinite_set_hold_its_points_and_no_others(seed):
    random, unknowns = Random(seed), ["x", "y", "z", "w"]
    equations = [random_equation(random, unknowns) for _ in range(random.randint(1, 3))]
    assert_right_on_a_grid(equations, unknowns, [])


@pytest.mark.parametrize("seed", SEEDS)
def test_chains_are_complete_wherever_they_say_so(seed):
    random = Random(seed)
    equations = [random_equation(random, ["x", "y", "x", "y", "a", "b"]) for _ in range(random.randint(1, 3))]
    assert_right_on_a_grid(equations, ["x", "y"], ["a", "b"])


@pytest.mark.parametrize("seed", SEEDS)
def test_quotients_roots_and_inequalities_are_honoured(seed):
    random, names = Random(seed), ["x", "y", "a"]
    special = [
        random.choice(["(1/({}))", "sqrt({})", "abs({})"]).format(
            random.choice([*names[:2], f"x + {random.choice(names)}", "y - 1"])
        )
        for _ in range(random.randint(0, 2))
    ]
    atoms = [*names, *names[:2], *special]
    statements = [random_equation(random, atoms, 1) for _ in range(random.randint(1, 2))]
    for _ in range(random.randint(0, 2)):
        left = random.choice([random_sum(random, names, 2, 2), *names])
        statements.append(f"{left} {random.choice(['>', '>=', '<', '!='])} 0")
    if not ("abs" in "".join(special) and "sqrt" in "".join(special)):
        assert_right_on_a_grid(statements, names[:2], names[2:], (-4, -2, -1, -0.5, 0, 0.5, 1, 2, 4))


def singular_extents(ideals):
    """For each (parameters, unknowns, equations): the dimension, and the number of distinct points."""
    script = 'LIB "primdec.lib";'
    for number, (parameters, unknowns, equations) in enumerate(ideals):
        script += f"""ring r{number} = ({",".join(["0", *parameters])}), ({",".join(unknowns)}), dp;
            ideal i = std(ideal({",".join(equations)}));
            if (dim(i) == 0) {{ i = std(radical(i)); }}
            print(dim(i)); print(vdim(i));"""
    output = subprocess.run(
        ["Singular", "-q"],
        input=script.replace("+ -", "- ") + "quit;",
        capture_output=True,
        text=True,
        timeout=60,
    )
    numbers = list(map(int, output.stdout.split()))
    return list(zip(numbers[::2], numbers[1::2]))


@needs_singular
@pytest.mark.parametrize("seed", SEEDS[::2])
def test_singular_counts_as_many_solutions_at_generic_and_at_special_values(seed):
    random, unknowns = Random(seed), ["x", "y", "z"]
    equations = [random_equation(random, [*unknowns, *unknowns, "a", "b"]) for _ in unknowns]
    answer, chains, exceptions = chains_of(equations, unknowns, ["a", "b"])
    members = [
        at
        for at in grid("ab", (-1, 0, 1, 3))
        if exceptions is not None and all(value(text, at) for text in exceptions)
    ]
    members = members[:6] if answer.dimension == 0 else []
    special = [
        [text.replace("a", f"({at['a']})").replace("b", f"({at['b']})") for text in equations]
        for at in members
    ]
    generic, *others = singular_extents(
        [("ab", unknowns, equations), *(([], unknowns, each) for each in special)]
    )
    assert answer.dimension == generic[0]
    assert answer.dimension or sum(chain.degree for chain in answer.chains) == generic[1]
    for at, (dimension, count) in zip(members, others, strict=True):
        distinct = []
        for point in (point for chain in chains for point in points_of(chain, at)):
            assert all(
                abs(value(equation, point)) < 1e-3 * (1 + max(map(abs, point.values()))) ** 3
                for equation in equations
            )
            if all(max(abs(point[name] - other[name]) for name in unknowns) > 2e-2 for other in distinct):
                distinct.append(point)
        assert (dimension, count) == (0, len(distinct)) if distinct else dimension == -1, (equations, at)

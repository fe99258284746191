"""Each message that names an option or a rewrite is followed, and must then lead to the right answer."""

import json
from pathlib import Path
from shlex import split

import pytest
import sympy

import magyari
from magyari import MagyariError
from magyari.pipeline.proofs import bases as proofs

x, y, a = sympy.symbols("x y a")
FILES = {
    "one.txt": b"x^2 = 4",
    "greek.txt": "λ = 2".encode("cp1253"),
}


def summary(document):
    """The answer in a line: its points, formulas, components or polynomials."""
    if "components" in document:
        return "; ".join(", ".join(component["basis"]) for component in document["components"])
    if "basis" in document:
        return "; ".join(document["basis"])
    if document["solution_dimension"] > 0:
        return f"dimension {document['solution_dimension']}"
    if "branches" in document:
        formulas = [each for branch in document["branches"] for each in branch["formulas"]]
        return "; ".join(", ".join(each.values()) for each in formulas)

    def text(value):
        return value if isinstance(value, str) else value["exact"] or value["decimal"]

    return "; ".join(", ".join(map(text, solution["values"].values())) for solution in document["solutions"])


# What was asked, the advice, what that makes of it, and the answer. The command is `solve` unless named.
ADVICE = [
    # Infinite sets
    ("x*y=0", "--components", "x*y=0 --components", "x; y"),
    ("x*(x-1) x*(y-2)", "--isolated", "x*(x-1) x*(y-2) --isolated", "1, 2"),
    ("x*(x-1) x*(y-sqrt(2))", "--isolated", "x*(x-1) x*(y-sqrt(2)) --isolated", "1, sqrt(2)"),
    ("x*(x-1) x*(y-2) y>0", "--isolated lists", "x*(x-1) x*(y-2) y>0 --isolated", "1, 2"),
    ("y=sqrt(x) --components", "as w^2 = x for sqrt(x)", "y=w w^2=x --components", "y - w, w^2 - x"),
    (
        "x=sqrt(a)+sqrt(4*a) --parameters a --components",
        "write the roots as parameters",
        "x=r+2*r --parameters r --components",
        "x - 3*r",
    ),
    ("x*y=0 x>=0 --components", "leave out the inequalities", "x*y=0 --components", "x; y"),
    ("x=1 --isolated --components", "ask one", "x=1 --isolated", "1"),
    (
        "x=a --parameters a --isolated",
        "--components of dimension 0",
        "x=a --parameters a --components",
        "x - a",
    ),
    ("x=abs(a) --parameters a --isolated", "give those values", "x=abs(2) --isolated", "2"),
    ("sqrt(x)+sqrt(y)=0 --complex", "leave out --complex", "sqrt(x)+sqrt(y)=0", "0, 0"),
    (
        "(x-1)*(sqrt(x)+sqrt(y)) (y-2)*(sqrt(x)+sqrt(y)) --complex",
        "--isolated",
        "(x-1)*(sqrt(x)+sqrt(y)) (y-2)*(sqrt(x)+sqrt(y)) --complex --isolated",
        "1, 2",
    ),
    ("x+sqrt(-1)*y=1 x>0", "real and imaginary parts", "x=1 y=0 x>0", "1, 0"),
    # Roots
    ("x^(1/3)=-2", "add w^3 = x", "w=-2 w^3=x", "-2, -8"),
    ("sqrt(x-5)=sqrt(2x-3) x<0", "--complex lists it", "sqrt(x-5)=sqrt(2x-3) x<0 --complex", "-2"),
    ("x^0.3333=2", "a fraction such as 1/3", "x^(1/3)=2", "8"),
    ("x=2^0.3333", "a decimal for the power", "x=1.26", "63/50"),
    ("x=2^(1/17)+3^(1/17)", "write decimals for some", "x=2^(1/17)+1.0668 --digits 4", "2.108"),
    ("x=sqrt2", "write sqrt(2)", "x=sqrt(2)", "sqrt(2)"),
    ("'x = sqrt y' y=4", "read only as sqrt(...)", "x=sqrt(y) y=4", "2, 4"),
    ("x=I", "--imaginary-unit I", "x=I --imaginary-unit I --complex", "I"),
    ("x=surd(-8,3)", "such as w^3 = x", "x=w w^3=-8", "-2, -2"),
    ("√2x=2", "write (√(...)) around it", "(√(2x))=2", "2"),
    # Functions
    (
        "z+2*conjugate(z)=3",
        "u - sqrt(-1)*v",
        "u+sqrt(-1)*v+2*(u-sqrt(-1)*v)=3 u-sqrt(-1)*v+2*(u+sqrt(-1)*v)=3",
        "1, 0",
    ),
    # Finite fields and bases
    ("x=z --extension z^2+1", "--modulus", "x=z --extension z^2+1 --modulus 3", "z"),
    (
        "x=z --modulus 2 --extension z*w",
        "such as z^4 + z + 1",
        "x=z^4 --modulus 2 --extension z^4+z+1",
        "z + 1",
    ),
    ("x=1 --modulus 5 --isolated", "leave out --isolated", "x=1 --modulus 5", "1"),
    ("x=a --modulus 5 --parameters a", "give a a value", "x=7 --modulus 5", "2"),
    ("x=sqrt(2) --modulus 7", "write an unknown for it", "x=w w^2=2 --modulus 7", "3, 3; 4, 4"),
    ("x^2=x x>0 --modulus 7", "!= has", "x^2=x x!=0 --modulus 7", "1"),
    (
        "x^2=x y^2=y --modulus 7 --max-solutions 3",
        "--max-solutions",
        "x^2=x y^2=y --modulus 7 --max-solutions 4",
        "0, 0; 0, 1; 1, 0; 1, 1",
    ),
    ("x^2=y y^2=x --max-solutions 3", "--max-solutions", "x^2=y y^2=x --max-solutions 4", "0, 0; 1, 1"),
    (
        "x=(a+b+1)^3 --parameters a,b --max-terms 5",
        "raise --max-terms",
        "x=(a+b+1)^3 --parameters a,b --max-terms 500",
        "(a + b + 1)**3",
    ),
    (
        "basis x=a --parameters a --involutive",
        "leave out --modulus and --involutive",
        "basis x=a --parameters a",
        "x - a",
    ),
    ("basis x=y y=1 --eliminate x,y", "leave at least one", "basis x=y y=1 --eliminate y", "x - 1"),
    ("basis x^2=y --graph g.dot", "add --involutive", "basis x^2=y --graph g.dot --involutive", "x^2 - y"),
    *[
        (
            "basis x*y=0 --involutive --division pommaret",
            name,
            f"basis x*y=0 --involutive --division {name}",
            "x*y",
        )
        for name in ("janet", "janet-like", "thomas")
    ],
    (
        "'Eliminate[{x == t, t == 1}, t]'",
        "which `basis` does",
        "basis 'Eliminate[{x == t, t == 1}, t]'",
        "x - 1",
    ),
    # Names
    ("x=1 y=2 xy=2", "write x*y", "x=1 y=2 x*y=2", "1, 2"),
    ("x=1 y=2 xy=3", "--variables", "x=1 y=2 xy=3 --variables x,y,xy", "1, 2, 3"),
    ("x=1 y=2 xy=3", "a 'vars:' line", "'vars: x, y, xy; x=1; y=2; xy=3'", "1, 2, 3"),
    ("x=1 xy=2", "for a product write x*y", "x=1 x*y=2", "1, 2"),
    ("x=1 xy=2 --variables x,y", "for a product write x*y", "x=1 x*y=2 --variables x,y", "1, 2"),
    ("2x=a --variables x", "name it in --parameters", "2x=a --variables x --parameters a", "a/2"),
    ("x1=1 x₁=2", "use one spelling", "x1=1 x1^2=1", "1"),
    ("'f1 = x - y' 'f2 = x + y - 2'", "add --labels", "'f1 = x - y' 'f2 = x + y - 2' --labels", "1, 1"),
    ("x=y f=x-1 --labels", "'x - (...) = 0'", "x-(y)=0 f=x-1 --labels", "1, 1"),
    ("f(x+1)=2 x=1", "write f*(...)", "f*(x+1)=2 x=1", "1, 1"),
    ("f(1)=2", "f[1] for an index", "f[1]=2", "2"),
    ("E=1 x=2E-3", "put * before E", "E=1 x=2*E-3", "1, -1"),
    ("E=1 x=2E-3", "*10^n", "E=1 x=2*10^-3", "1, 1/500"),
    # Syntax
    ("x=1,5", "write 1.5", "x=1.5", "3/2"),
    ("x=1,2y=4", "put a space after it", "'x=1, 2y=4'", "1, 2"),
    ("x=y=1", "as two equations", "x=y y=1", "1, 1"),
    ("0<x=1", "a statement of its own", "0<x x=1", "1"),
    ("'x=1 or x=2'", "write a*b = 0", "(x-1)*(x-2)=0", "1; 2"),
    ("1/2x=1", "a/(b*c)", "1/(2*x)=1", "1/2"),
    ("x=2^3^2", "a^(b^c)", "x=2^(3^2)", "512"),
    ("x=2^1e1", "use brackets", "x=2^(1e1)", "1024"),
    ("x=1.5d-3", "write e for an exponent", "x=1.5e-3", "3/2000"),
    ("|2|x|-1|=1", "use abs(...)", "abs(2*abs(x)-1)=1", "-1; 0; 1"),
    ("'x = 3 (1)'", "remove it", "'x = 3'", "3"),
    ("'(1) x = 3'", "write * for a product", "'(1)*x = 3'", "3"),
    ("'- x = 3'", "no space after it", "'-x = 3'", "-3"),
    ("'x = 1\n  + 2'", "end the line before with the operator", "'x = 1 +\n  2'", "3"),
    ("'x = 1\n  - y + 2'", "with ';' to close it", "'x = 1;\n  - y + 2'", "1, 2"),
    ("'x, y\nx = 1\ny = 2'", "start it with 'vars:'", "'vars: x, y\nx = 1\ny = 2'", "1, 2"),
    ("'x, y\nx - 1,\ny - 2'", "alone on the next line", "'x, y\n0\nx - 1,\ny - 2'", "1, 2"),
    ("'Two lines\nx = 1'", "start it with #", "'# Two lines\nx = 1'", "1"),
    ("'2\nx - 1\ny - 2'", "end each with ';'", "'2\nx - 1;\ny - 2;'", "1, 2"),
    ("'```\nx = 1\n```\n```\ny = 2\n```'", "join the blocks", "'```\nx = 1\ny = 2\n```'", "1, 2"),
    ("'y = 2\n```\nx = 1\n```'", "move it in", "'```\ny = 2\nx = 1\n```'", "2, 1"),
    (
        "'ring r = 0, (x), dp; poly f = x - 1; ideal i = f(x + 1);'",
        "write f*(...)",
        "'ring r = 0, (x), dp; poly f = x - 1; ideal i = f*(x + 1);'",
        "-1; 1",
    ),
    # Files and forms
    ("one.txt x>0", "--where", "one.txt --where x>0", "2"),
    ("greek.txt", "--encoding cp1253", "greek.txt --encoding cp1253", "2"),
    ("x=1 --json --csv", "choose one", "x=1", "1"),
]


@pytest.fixture
def command(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, content in FILES.items():
        Path(name).write_bytes(content)

    def run(line, *more):
        words = split(line)
        return cli(*["solve"] * (words[0] not in ("basis", "sweep")), *words, *more)

    return run


@pytest.mark.parametrize(("asked", "advice", "followed", "expected"), ADVICE, ids=range(len(ADVICE)))
def test_the_command_line(command, asked, advice, followed, expected):
    first = command(asked)
    assert advice in " ".join((first.out + first.err).split())
    assert summary(command(followed, "--json").json) == expected


@pytest.mark.parametrize(
    ("asked", "advice", "followed", "expected"),
    [
        ("x+y=a --parameters a", "--components", "x+y=a --parameters a --components", "x + y - a"),
        (
            "x+y=abs(a) --parameters a",
            "Move them to --parameters",
            "x+y=abs(a) --parameters a,y",
            "abs(a) - y",
        ),
        ("x+y=a x>0 --parameters a", "give the parameters values", "x+y=1 x>0", "dimension 1"),
        ("sqrt(x)+y=a --parameters a", "principal roots is not worked out", "sqrt(x)+y=1", "dimension 1"),
        (
            "x*(abs(a)^2-a^2)=0 --parameters a",
            "give the parameters values",
            "x*(abs(2)^2-2^2)=0",
            "dimension 1",
        ),
        (
            "x*(abs(a)^2-a^2)=0 --parameters a",
            "each root as an unknown",
            "x*(w^2-a^2)=0 w^2=a^2 --parameters a",
            "dimension 1",
        ),
    ],
)
def test_past_the_budget_for_chains(monkeypatch, command, asked, advice, followed, expected):
    monkeypatch.setattr("magyari.problems.parametric.WORK", -1)
    test_the_command_line(command, asked, advice, followed, expected)


@pytest.mark.parametrize("asked", ["x+y=sqrt(x)", "x^2>1", "y=abs(x)", "x*y=abs(a) --parameters a"])
def test_components_are_not_advised_where_they_are_refused(command, asked):
    assert command(asked, "--components").status == 2
    outcome = command(asked)
    assert outcome.status == 3
    assert "components" not in outcome.out


@pytest.mark.parametrize(
    ("asked", "advice", "followed", "cases"),
    [
        ("", "such as -q 2 -N 2..9", "-q 2 -N 2..9", 8),
        ("-q 1", "both -q and -N", "-q 1 -N 2", 1),
        ("-q 1 -N 3..2", "did you mean 2..3", "-q 1 -N 2..3", 2),
        ("-q 1 -N two", "2,5..7", "-q 1 -N 2,5..7", 4),
        (
            "-q 1..2 -N 2 --dimension 3 --alpha 0,1",
            "one --alpha for each q",
            "-q 1..2 -N 2 --dimension 3 --alpha 0,1 --alpha 0,0,1",
            2,
        ),
        (
            "-q 1 -N 2 --plot p.svg",
            "needs --dimension",
            "-q 1 -N 2 --plot p.svg --dimension 1..2 --alpha 0,1",
            2,
        ),
    ],
)
def test_sweeps(command, asked, advice, followed, cases):
    assert advice in command(f"sweep --out results {asked}").err
    assert command(f"sweep --out results {followed}").status == 0
    documents = [json.loads(path.read_text()) for path in Path("results").glob("*.json")]
    assert len(documents) == cases


def values(answer):
    return [tuple(solution.values()) for solution in answer.to_sympy()]


def solving_with(*arguments, **keywords):
    return lambda: values(magyari.solve(*arguments, **keywords))


positive, even = sympy.Symbol("p", positive=True), sympy.Symbol("n", even=True)
CUBIC_ROOT, QUINTIC = sympy.CRootOf(y**3 - y - 1, 0), x**5 - a * x - 30
LIBRARY = [
    (
        lambda: magyari.ode("y'' - z y' + (E - abs(3 + 4*sqrt(-1)))*y = 0", 0),
        "write sqrt(u^2 + v^2)",
        lambda: values(magyari.ode("y'' - z y' + (E - sqrt(3^2 + 4^2))*y = 0", 0)),
        [(5,)],
    ),
    (solving_with([x == 1]), "write Eq(a, b)", solving_with([sympy.Eq(x, 1)]), [(1,)]),
    (solving_with({x: 1}), "pass a list", solving_with([x - 1]), [(1,)]),
    (
        solving_with(x - sympy.zeta(3)),
        ".evalf(30)",
        lambda: float(magyari.solve(x - sympy.zeta(3).evalf(30))[0][x]),
        1.2020569031595942,
    ),
    (solving_with(2 * x - sympy.zeta(3)), "or a symbol", solving_with(2 * x - a, x), [(a / 2,)]),
    (
        solving_with(sympy.Eq(x, a) | sympy.Eq(x, 2), x),
        "each alternative apart",
        solving_with(sympy.Eq(x, 2)),
        [(2,)],
    ),
    (
        solving_with(sympy.gamma(x) ** 2 - 4),
        "a new unknown for its value",
        solving_with(y**2 - 4),
        [(-2,), (2,)],
    ),
    (
        solving_with(x - a * CUBIC_ROOT, x),
        "a symbol in place of each CRootOf",
        solving_with(x - a * y, x),
        [(a * y,)],
    ),
    (
        solving_with(positive**2 - 4),
        "assumptions=True",
        solving_with(positive**2 - 4, assumptions=True),
        [(2,)],
    ),
    (
        solving_with(even**2 - even, assumptions=True),
        "and filter the solutions",
        lambda: [n for (n,) in values(magyari.solve(x**2 - x)) if n.is_even],
        [0],
    ),
    (
        solving_with([x * (x - 1), x * (y - 2)]),
        "isolated=True",
        solving_with([x * (x - 1), x * (y - 2)], isolated=True),
        [(1, 2)],
    ),
    (
        solving_with(x * y),
        "components=True",
        lambda: [c.basis.texts() for c in magyari.solve(x * y, components=True)],
        [["x"], ["y"]],
    ),
    (
        solving_with(y - sympy.sqrt(x)),
        "solve with isolated=True",
        solving_with(y - sympy.sqrt(x), isolated=True),
        [],
    ),
    (solving_with(x + y - 1), ".chains", lambda: magyari.solve(x + y - 1).chains[0].to_sympy(), [{x: 1 - y}]),
    (
        solving_with(x + y - sympy.sqrt(a), [x, y]),
        ".chains",
        lambda: magyari.solve(x + y - sympy.sqrt(a), [x, y]).chains[0].to_sympy(),
        [{x: sympy.sqrt(a) - y}],
    ),
    (solving_with(QUINTIC, x), ".subs(...)", lambda: values(magyari.solve(QUINTIC, x).subs(a=1)), [(2,)]),
    (
        solving_with("abs(sqrt(x)) = a", parameters="a"),
        "`subs` finds the other",
        lambda: values(magyari.solve("abs(sqrt(x)) = a", parameters="a").subs(a=2)),
        [(-4,), (4,)],
    ),
    (
        lambda: float(magyari.solve(x**2 + 1, complex=True)[1][x]),
        "use complex()",
        lambda: complex(magyari.solve(x**2 + 1, complex=True)[1][x]),
        1j,
    ),
]


@pytest.mark.parametrize(("asked", "advice", "followed", "expected"), LIBRARY, ids=range(len(LIBRARY)))
def test_the_library(capsys, asked, advice, followed, expected):
    try:
        asked()
        said = capsys.readouterr().err
    except (MagyariError, TypeError) as error:
        said = str(error)
    assert advice in said
    assert followed() == expected


def test_more_solutions_allow_more_trials(command, monkeypatch):
    monkeypatch.setattr(
        "magyari.pipeline.finite_fields.search.DEFAULT_MAX_SOLUTIONS", 1
    )  # or it takes a million
    asked = "x^2+y^2=0 --modulus 103 --max-solutions"
    assert "tried in a field of 103 elements; --max-solutions" in command(asked, 1).err
    assert summary(command(asked, 3, "--json").json) == "0, 0"


def test_another_seed_picks_other_primes(monkeypatch):
    met, primes = [], proofs.random_primes
    monkeypatch.setattr(proofs, "random_primes", lambda random: (met.append(p) or p for p in primes(random)))
    answers = [values(magyari.solve("x = y, x*y = 1", certify=True, seed=seed)) for seed in (0, 0, 1)]
    assert answers == [[(-1, -1), (1, 1)]] * 3
    assert met[0] == met[1] != met[2]

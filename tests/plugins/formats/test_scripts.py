"""A script is read as the system that its own program would solve, or is refused by name."""

# ruff: noqa: E501

import shutil
import subprocess

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from magyari import InputError, LimitError
from magyari.formats import Relations, Source, read_text
from magyari.inputs.reading import read_source
from magyari.syntax.expansion import Expander

PY = "x, y, a = symbols('x y a')\n"
ML = "syms x y a\n"
M2 = "R = QQ[x,y]\n"
SAGE = "R.<x,y> = QQ[]\n"
JL = "@var x y a\n"
MAGMA = "P<x,y> := PolynomialRing(Rationals(), 2);\n"
SING = "ring r = 0,(x,y),dp;\n"


def stated(text):
    """The unknowns, then each equation and comparison multiplied out, as in "x: x - a; x > 0"."""
    draft = read_source(Source(text), None).draft
    assert not draft.assumptions
    variables, parameters, _ = draft.roles()
    expander, parts = Expander(variables + parameters, len(text)), []
    for node, place in draft.equations:
        pairs = node.pairs if isinstance(node, Relations) else [(node, "")]
        parts += [f"{expander.expand(tree, place)}{sign and f' {sign} 0'}" for tree, sign in pairs]
    return f"{' '.join(variables)}: {'; '.join(parts)}"


READ = [
    # A list is compared entry by entry.
    (ML + "F = [x + y, x - y]; solve(F == 0.5, [x y])", "x y: x + y - 1/2; x - y - 1/2"),
    (ML + "F = [x + y; x - y]; solve(F == 0 + a, [x y])", "x y: x + y - a; x - y - a"),
    (ML + "F = [x + y; x - y]; solve([1; 2] == F, [x y])", "x y: -x - y + 1; -x + y + 2"),
    (ML + "assume([x y] > 0); solve(x^2 == 1, y^2 == 4)", "x y: x^2 - 1; y^2 - 4; x > 0; y > 0"),
    # Output is not input.
    (">> syms x\n>> a = 1/3\na = 0.3333\n>> solve(x - a)\nans = 1/3", "x: x - 1/3"),
    (">> syms x\n>> a = 1/3;\n>> a\na = 0.3333\n>> solve(x - a)", "x: x - 1/3"),
    (
        ">> syms x\n>> a = 1/3, b = 2/3\na = 0.3333\nb = 0.6667\n>> e = x == a*b\ne = (sym) x = 2/9",
        "x: x - 2/9",
    ),
    (">> syms x\na = 1/3\na = a + 1\nsolve(x - a)\n\na =\n\n  0.3333", "x: x - 4/3"),
    (">>> x = Symbol('x')\n>>> e = Eq(x, S(1)/3)\n>>> e\nEq(x, 1/3)", "x: x - 1/3"),
    ("In [1]: x = Symbol('x')\na = 1\na = a + 1\n\nIn [2]: solve(x - a)\nOut[2]: [2]", "x: x - 2"),
    ("In[1]:= a = 1/3\nOut[1]= 0.333\nIn[2]:= Solve[x == a, x]\nOut[2]= {{x -> 1/3}}", "x: x - 1/3"),
    ("In[1]:= a = 2;\nIn[2]:= Solve[x == a, x]", "x: x - 2"),
    # Names have the values that their language gives them.
    (PY + "F = [x - 1]\nG = F\nG.append(y - 2)\nsolve(F)", "x y: x - 1; y - 2"),
    (PY + "F = [x - 1]\nG = list(F)\nG.append(y - 2)\nsolve(F)", "x: x - 1"),
    (ML + "F = [x - 1]; G = F; G(2) = y; solve(F)", "x: x - 1"),
    (PY + "b, c = 1, 2\nb, c = c, b\nsolve(x - b)", "x: x - 2"),
    ("from sympy.abc import x as y, y as x\nsolve([x - 1, y - 2], x, y)", "y x: y - 1; x - 2"),
    ("from sympy.abc import *\nsolve(I*x - E, x)", "x: x*I - E"),
    (SAGE + "t = R.gen()\nR.ideal(t - 1)", "x y: x - 1"),
    ("f := x - y\nSolve[f == 1/2 y, x]", "x: x - 3/2*y"),
    (PY + "u, v = Matrix([x, y])\nsolve([u - 1, v])", "x y: x - 1; y"),
    # Each argument has the role that its function gives it.
    (JL + "System([x - a, y], [x, y], [a])", "x y: x - a; y"),
    (PY + "solve_poly_system([Poly(x**2 - a, x)])", "x: x^2 - a"),
    (ML + "gbasis([x - a, y])", "x y a: x - a; y"),
    ("var('x', 'y', 'a')\nassume(x > a, a > y)\nsolve(x^2 == 1, x)", "x: x^2 - 1; x - a > 0; a - y > 0"),
    ("x, y = var('x y')\nsolve([x == 1, y], x, y, domain='real', solution_dict=True)", "x y: x - 1; y"),
    (M2 + "I = ideal x^2 + ideal y", "x y: x^2; y"),
    ("@variables x y\nx ~ 1\ny ~ 2", "x y: x - 1; y - 2"),
    (SING + "bigint b = 8; bigint c = 2; int n = 3; ideal i = x - b/c, y - b/n;", "x y: x - 4; y - 8/3"),
    # What the solver does not depend on need not be understood.
    (M2 + "I = ideal(x^2, y^2 - x)\nJ = radical I\ngb I", "x y: x^2; y^2 - x"),
    (PY + "f = x**2 - 1\ng = diff(f, x)\nplot(f, (x, -2, 2))\nsolve(f)", "x: x^2 - 1"),
    (PY + "F = [x, y - 1]\nprint(f'{F}', latex(simplify(F[0])))\nprint(f'roots', solve(F))", "x y: x; y - 1"),
    (ML + "digits(50); format long; disp(['a' 'b']); solve(x == 1)", "x: x - 1"),
    ("clear('all'); clc(); format('long')\nsyms x\nsolve(x == 1)", "x: x - 1"),
    ("from pprint import pprint\n" + PY + "F = [x - 1]\npprint(F)\npprint(solve(F))", "x: x - 1"),
    (PY + "f = x - 1\nF = [f]\nprint(f.expand(), F)\nassert solve(F)", "x: x - 1"),
    (MAGMA + "I := ideal<P | x - 1>; quit; I := ideal<P | y>;", "x y: x - 1"),
    (PY + "F = [x - 1, y - 2]\nF[0]", "x y: x - 1; y - 2"),
    (PY + "for s in solve(x**2 - 1):\n    print(s)", "x: x^2 - 1"),
    (PY + "G = groebner([x - 1, y], x, y)\nsolve(G.exprs)\nsolve(list(G), x, y)", "x y: x - 1; y"),
    (SAGE + "I = R.ideal(x^2, y)\nprint(I.gens(), I.dimension())\nI.variety()", "x y: x^2; y"),
    (JL + "F = System([x - 1, y])\n@time r = solve(F)\n@show real_solutions(r)", "x y: x - 1; y"),
    (MAGMA + "I := ideal<P | x^2, y>; Groebner(I); print #Variety(I); quit;", "x y: x^2; y"),
    (
        SING + "ideal i = x2, y; ideal g = std(i); vdim(std(g)); ideal k = kbase(g); solve(g, 8);",
        "x y: x^2; y",
    ),
    (SING + "ideal i = x2; quit; i = x;", "x y: x^2"),
    ("ring r = 0,(x,y),(M(1,1,0,-1),C); ideal i = x2;", "x y: x^2"),
]


@pytest.mark.parametrize(("text", "system"), READ)
def test_reads(text, system):
    assert stated(text) == system


# Each text, the line of the fault, and what the message names.
REFUSED = [
    # The solver gets something made from the system.
    (M2 + "I = ideal(x^2, y^2 - x)\nJ = radical I\ngb J", 3, "radical"),
    (M2 + "I = ideal(x^2, y)\nI = radical I", 3, "radical"),
    (M2 + "I = ideal(x^2, y)\nJ = leadTerm I\ngb J", 3, "leadTerm"),
    (M2 + "I = ideal(x^2, y)\ngb I^2", 3, "arithmetic"),
    (SAGE + "I = R.ideal(x^2, y)\nJ = I.radical()\nJ.variety()", 3, ".radical"),
    (MAGMA + "I := ideal<P | x^2, y>;\nJ := Radical(I);\nGroebnerBasis(J);", 3, "Radical"),
    (JL + "F = System([x - a])\nG = subs(F, a => 1)\nsolve(G)", 3, "subs"),
    (PY + "f = x**2\ng = diff(f, x)\nsolve(g)", 3, "diff"),
    (PY + "s = solve(x + y - 1, y)\nsolve(s[0], x)", 3, "what a solver has returned"),
    (PY + "G = groebner([x*y], x, y)\nsolve(list(G) + [x - 1])", 3, "solver's answer"),
    (SING + "ideal i = x2, y;\nideal j = radical(i);\nstd(j);", 4, "std is given another ideal"),
    (SING + "ideal i = x2, y;\nideal j = std(i);\nj = j, x;\nstd(j);", 5, "another ideal"),
    (SING + "ideal i = x2, y;\nstd(i + x);", 3, "another ideal"),
    (SING + "ideal i = x2, y;\nstd(i, x);", 3, "another ideal"),
    (SING + "ideal i = x2, y;\ni = std(i) + x;", 3, "only a basis"),
    (SING + "ideal i = x2, y;\nideal j = sat(i, x)[1];", 3, "sat"),
    ("F := [x]: Groebner[NormalSet](F, plex(x));", 1, "NormalSet"),
    # A value changes on the way.
    (PY + "F = [x, y]\nG = F\nprint(G.pop())\nsolve(F)", 4, ".pop"),
    (PY + "from random import shuffle\nF = [x, y]\nt = shuffle(F)\nsolve(F[0])", 2, "shuffle"),
    (PY + "F = [x, y]\ndel F[1]\nsolve(F)", 3, "'del'"),
    (PY + "b = c = 2\nsolve(x - c, x)", 2, "'b'"),
    (PY + "print(b := 2)\nsolve(x - b, x)", 2, "print"),
    (PY + "t = exec('a = 2')\nsolve(x - a, x)", 2, "exec"),
    (PY + "%run setup\nsolve(x - b, x)", 2, "%"),
    (PY + "from math import tau\nsolve(x - tau, x)", 2, "tau comes from math"),
    (PY + "f = x - 1\nsolve(f)\nf += 1\nsolve(f)", 4, "'f'"),
    (PY + "print([solve(x - a) for a in range(3)])", 2, "loop"),
    (ML + "f = @(a) solve(x - a, x);", 2, "@"),
    (JL + "F = [x]\nG = push!(F, y)\nsolve(F)", 3, "push!"),
    (PY + "F = [x, y]\nD = {1: F}\nt = D[1].pop()\nsolve(F)", 3, "':'"),
    (JL + "b = 1\nprintln(b += 1)\nsolve([x - b])", 3, "'='"),
    (JL + "b = 1\nc = if false\n  b = 2\nend\nsolve([x - b])", 3, "'if'"),
    (M2 + "f = x\nf <- y\ngb ideal(f)", 3, "'f'"),
    (PY + "F = [x - 8]\ngroebner(F, x)\ngroebner(F, x, modulus=7)", 4, "second system"),
    (MAGMA + "L := [x];\nAppend(~L, y);\nGroebnerBasis(L);", 3, "Append"),
    (SING + "poly f = x;\n(f) = y;\nideal i = f;", 3, "assignment"),
    (SING + "int n = y;\nideal i = x - 7/n;", 3, "division by a polynomial"),
    (SING + "def x2 = y;\nideal i = x2;", 2, "assignment"),
    (SING + "ideal i = x2;\nstd(i);\ni = i, y;", 4, "after it was solved"),
    ("f := x - 1: f[1] := 2: solve({f});", 1, "f[1]"),
    ("a := 2: restart: solve({x - a}, {x});", 1, "restart"),
    # The ring changes, or is not one that is read.
    (M2 + "I = ideal(x^2, y)\nS = R[z]\ngb I", 2, "no variable of the last ring"),
    (M2 + "I = ideal(x^2, y)\nS = (ring I)/I\ngb ideal(x - 1)", 3, "ring"),
    (SAGE + "I = R.ideal(x^2, y)\nI.variety(GF(7))", 3, "field of its ring"),
    ("K.<a> = GF(7)\nR.<x> = K[]\nideal(x - a)", 1, "these names"),
    ("ring r = 0,(x,y),(a(-1,1),dp); ideal i = x - x2;", 1, "local order a"),
    ("ring r = 0,(x,y),M(0,1,-1,0); ideal i = x - x2;", 1, "local order M"),
    (SING + "degBound = 1;\nideal i = x2; std(i);", 2, "degBound"),
    ("<GAlgebra><vars>x,d</vars><basis><poly>d*x</poly></basis></GAlgebra>", 1, "GAlgebra"),
    ("<a><vars>x</vars><also><poly>x-1</poly></also><basis><poly>x</poly></basis></a>", 1, "<poly>"),
    # An argument or an operator means something else.
    (PY + "A = Matrix([[a, 1], [1, a]])\nA.solve(Matrix([x, y]))", 3, ".solve"),
    (PY + "solve(Poly([1, 0, -2], x))", 2, "Poly"),
    (PY + "solve(x - Integer(7/2))", 2, "Integer"),
    (PY + "solve(x**2 - 1, x, force=True)", 2, "force"),
    (PY + "solveset(x**2 - 2, x, S.Integers)", 2, "Integers"),
    (PY + "solve([x - 1, eq2], [x, y])", 2, "eq2"),
    ("n = Symbol('n', real=False)\nsolve(n**4 - 16)", 1, "real"),
    ("from sympy import *\nn = 2\nv = symbols(f'x{n}')\nsolve(v - 1)", 3, "not read as names"),
    (ML + "p = sym('pi');\nsolve(x == p, x)", 2, "pi"),
    (JL + "System([x - 2^-1y])", 2, "x^(2y)"),
    (JL + "System([x^(2)y])", 2, "x^(2y)"),
    (M2 + "I = ideal x + y", 2, "arithmetic"),
    ("solve({x^2 - 1 mod p}, {x});", 1, "mod"),
    ("solve(x^2 - a assuming real, x);", 1, "assuming"),
    ("fsolve(x^2 + 1, complex);", 1, "complex"),
    ("Solve[x^2 == 2, PositiveReals]", 1, "PositiveReals"),
    (r"For $x \in \mathbb{R}^+$ solve $$x^2 = 1$$", 1, r"\in"),
    # These compute their equations.
    (PY + "f = x*y\neqs = [diff(f, v) for v in (x, y)]\nsolve(eqs, x, y)", 3, "diff"),
    (PY + "M = Matrix([[x, 1], [2, y]])\nsolve(M*Matrix([x, y]) - Matrix([3, 6]), [x, y])", 3, "a matrix"),
    ("p = x^3 - x y;\nSimplify[Solve[{D[p, x] == 0}, {x}, Reals]]", 2, "Simplify"),
    ("a: 2; solve([x^2 = a], [x]);", 1, "'a'"),
]


@pytest.mark.parametrize(("text", "line", "named"), REFUSED)
def test_refuses_by_name_and_line(text, line, named):
    with pytest.raises(InputError, match=rf"^line {line}, ") as error:
        stated(text)
    assert named in str(error.value)


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        (M2 + "I = ideal(x^2, y)\nJ = radical I", "radical is passed over"),
        (SING + "ideal i = x2; ideal j = radical(i);", "radical is passed over"),
        (SING + "bigint b = 7; bigint c = 2; ideal i = x - b/c;", "this gives 3"),
    ],
)
def test_what_is_passed_over_is_told(text, notice):
    assert notice in read_source(Source(text), None).draft.assumptions[0]


def test_the_echo_in_a_live_script_is_output():
    assert read_text("syms x\na = 1/3\na = 0.3333\nsolve(x - a)").texts() == ["x - 1/3"]
    assert read_text("syms x\na = 1/3;\na = 0.3333\nsolve(x - a)").texts() == ["x - 3333/10000"]


def test_deep_brackets():
    horner = "1 + x*(" * 150 + "1" + ")" * 150
    assert len(read_text(f"{PY}solve({horner})").polynomials[0]) == 151
    with pytest.raises(LimitError, match="nested"):
        read_text(PY + "solve(" + "[" * 5000 + "x" + "]" * 5000 + ")")


# Statements that SymPy can run in any order, after the first line. Some are not read.
PYTHON_START = "x, y = symbols('x y'); n = 2; f = x - 1; g = y - 2; F = [f, g]; G = [x*y]\n"
PYTHON_STATEMENTS = """n = n + 1|n += 1|n = m = 5|f = f*g - n|g = -x**n + y|f, g = g, f|f = F[0]|f -= g|F = [g, f]|G = F
F = G|F = F + G|G = list(F)|F.append(f)|G.append(x - n)|G.extend([g, f])|F += [g]|F[0] = g|G.reverse()|F = F[::-1]
print(G.append(y))|t = G.insert(0, y)|print(F, len(G))|f = f.subs(x, n)|h = diff(f, x)|g = expand(g*f)|F = [*F, f]
f = Rational(n, 3)*f|F = [2*p for p in F]|if n > 2: f = g|for p in (1, 2): G.append(x - p)|F; G|g = S(1)/n - x"""


@settings(max_examples=250)
@given(st.lists(st.sampled_from(PYTHON_STATEMENTS.replace("\n", "|").split("|")), max_size=5), st.booleans())
def test_a_script_is_read_as_python_runs_it_or_refused(statements, of_names):
    text = PYTHON_START + "\n".join([*statements, f"solve({'[f, g]' if of_names else 'F'}, [x, y])"])
    try:
        read = read_text(text).texts()
    except InputError:
        assert statements
        return
    given_to_solve = []
    quiet = {"solve": lambda equations, _: given_to_solve.extend(equations), "print": lambda *_: None}
    exec(text, vars(sympy) | quiet)
    assert [sympy.sympify(p) for p in read] == [p for p in map(sympy.expand, given_to_solve) if p != 0]


SINGULAR_START = SING + "int n = 7; bigint b = 9; poly f = x - 1; poly g = y2 - 2; ideal i = f, g;\n"
SINGULAR_STATEMENTS = [
    *(
        "n = n + 2;",
        "n++;",
        "b = b*n;",
        "f = f*g - n/2;",
        "g = 3x2y - b/n;",
        "f = x - (b + 2)/b;",
        "f, g = g, f;",
    ),
    *(
        "i = i, f;",
        "i = g, f;",
        "i[1] = g;",
        "i[3] = 2/3*f;",
        "i = i + g;",
        "f = subst(f, x, 2);",
        "(g) = f;",
    ),
]


@pytest.mark.skipif(not shutil.which("Singular"), reason="needs Singular")
@settings(max_examples=25)
@given(st.lists(st.sampled_from(SINGULAR_STATEMENTS), max_size=4))
def test_a_script_is_read_as_singular_runs_it_or_refused(statements):
    text = SINGULAR_START + "\n".join([*statements, "i = i, f, g;"])
    try:
        read = read_text(text)
    except InputError:
        assert statements
        return
    run = subprocess.run(
        ["Singular", "-q"], input=f"{text} short = 0; string(i); quit;", capture_output=True, text=True
    )
    assert read == read_text("vars: x, y\n" + run.stdout.splitlines()[-1].replace(",", "; "))

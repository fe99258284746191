"""Systems as people paste them: LaTeX, and the scripts of other programs."""

# ruff: noqa: E501

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

import magyari
from magyari import InputError, LimitError
from magyari.extensions import registry
from magyari.formats import Draft, Relations, Source, read_text
from magyari.syntax.fences import unfenced
from support import DATA

XY = "x, y = symbols('x y')\n"
SYMS = "syms x y\n"

# Each is x^2 + y^2 - 1 and x - y, and gets no notice.
CIRCLES = [
    *(path.read_text() for path in sorted((DATA / "pasted").iterdir())),
    r"$$\left\{\begin{array}{rcl} x^2 + y^2 & = & 1, \\[2pt] x & = & y. \end{array}\right.$$",
    r"Solve for $x, y \in \mathbb{R}$: \[ x^2+y^2=1 \quad\text{and}\quad x=y \] Thanks!",
    "\\begin{align*}\n x^2 &+ \\frac12 y^2 \\nonumber \\\\ % why\n &+ \\tfrac{y y}{2} = 1 \\label{a} \\\\\n &-y+x=0\\\\\n\\end{align*}",
    r"\begin{align} 0 &= -x^2 \\ &\quad - y^2 + 1 \\ x &= y \end{align}",
    r"\begin{aligned} x^2 + y^2 &= 1 & x &= y \end{aligned}",
    "x^{2} + y^{2} = 1\nx - y = 0",
    r"$x \cdot x + \left(y\right)^2 = 1$, $2\left[\frac x2 - \dfrac{y}{2}\right] = 0$",
    r"\{ x^2 + y^2 - 1, x - y \}",
    "\\begin{equation}\n{x}^{2} + {y^2}\n= 1\n\\end{equation}\nand\n\\begin{equation}x=y\\tag{2}\\end{equation}",
    '"""Doc."""\nimport sympy as s, time\nx, y = s.symbols("x, y", real=True)\nt = time.time()\nr = s.Rational(1, 2)\n'
    "e1 = s.Eq(x**2 + y**2,\n  2*r)\ne2 = x - \\\n y\nprint('Answer:', s.solve((e1, e2), (x, y), dict=True))",
    ">>> from sympy.abc import x, y\n>>> f = x**2 + y**2 - S(1)/2 - S.Half\n>>> f\nx**2 + y**2 - 1\n"
    ">>> nonlinsolve([f,\n... x - y], [x, y])\n{(-sqrt(2)/2, -sqrt(2)/2)}",
    XY
    + "F = []\nF.append(x**2 + y**2 - 1)\nG = groebner(F + [x - y], x, y, order='lex')\nfor g in G:\n  print(*g)\nsolve(G[-1], y)",
    "v = symbols('x:y')\nsolve(Matrix([v[0]**2 + v[1]**2 - 1, v[0] - v[1]]), *v)",
    XY + "solve_poly_system([Poly(x**2 + y**2 - 1, x, y, domain='QQ'), x - y], x, y)",
    r"\[ x^2 + y^2 = 1; \; x = y \]",
    r"\begin{cases} x^2 + y^2 = 1 & (1) \\ x = y \quad (2) \end{cases}",
    XY + "if __name__ == '__main__':\n    print(solve([x**2 + y**2 - 1, x - y]))",
    "R.<x,y> = QQ[]\nI = (x^2 + y^2 - 1, x - y)*R",
    'using Oscar\nR, (x, y) = QQ["x", "y"]\nI = ideal([x^2 + y^2 - 1, x - y])\ndim(I)',
    "Eq(x**2 + y**2, 1), Eq(x, y)",
    "solve([x**2 + y**2 - 1, x - y], (x, y))",
    "sage: var('x y')\n(x, y)\nsage: solve([x^2 + y^2 == 1, x == y], x, y, solution_dict=True)\n[{x: 1/2*sqrt(2)}]",
    "R.<x,y> = QQ[]\nI = ideal(x^2+y^2-1, x-y)\nI.dimension()\nB = I.groebner_basis(); B\nprint(I.variety(ring=RR))",
    "R = PolynomialRing(QQ, 2, 'x,y', order='lex')\nx, y = R.gens()\nR.ideal(x^2+y^2-1, x-y).variety(QQbar)",
    "clc; clear all\nsyms x y real % it's real\nr = 1;\neq1 = x.^2 + ...\n y^2 == r;\neq2 = x == y;\n"
    "[sx, sy] = vpasolve(eq1, eq2, x, y, 'Real', true);\ndouble(sx')",
    SYMS + "solve([x^2 + y^2 - 1 x - y], [x; y])",
    SYMS + "F(1) = x^2 + y^2 - 1;\nF(2) = x - y;\nsolve(F == 0)",
    ">> syms x y\n>> S = solve([x^2+y^2==1\n x==y])\n\nS = \n\n  struct with fields:\n    x: [2x1 sym]",
    "solve('x^2 + y^2 = 1', 'x = y', [x y])",
    "-- circle\nkk = QQ\nR = kk[x..y, MonomialOrder => Lex];\nf = x^2+y^2-1\nI = ideal {f, x-y}\ndim I\ntranspose gens gb I",
    "i1 : R = QQ[x,y]\n\no1 = R\n\no1 : PolynomialRing\n\ni2 : I = ideal(x^2+y^2-1) + ideal(x-y)\n\n  2\no2 = ideal (x  + y)",
    'Q := RationalField();\nP<x,y> := PolynomialRing(Q, 2, "lex"); // c\nL := [x^2 + y^2\n - 1, x - y];\n'
    "I := ideal<P | L>;\ntime GroebnerBasis(I);\nVariety(I, AlgebraicClosure(Q));",
    "@polyvar x y\nf = 1//2*(2x^2 + 2y^2) - 1\nresult = solve(System([f, x -y]; variables = [x, y]))\nreal_solutions(result)",
    "using Symbolics\n@variables x, y\nsymbolic_solve([x^2 + y^2 ~ 1\n x ~ y], [x, y])",
    "using Oscar\nR, (x, y) = polynomial_ring(QQ, [:x, :y])\nI = ideal(R, [x^2+y^2-1, x-y])\ngroebner_basis(I, ordering = lex(R))",
]


def drafted(text):
    source = unfenced(Source(text))
    draft = Draft(source)
    formats = [entry.plugin for entry in registry.offered("format") if entry.plugin.recognizes(source.text)]
    (formats or [registry.named("format", "text")])[0].read(source, draft)
    return draft


@pytest.mark.parametrize("text", CIRCLES)
def test_reads_the_circle_and_the_line(text):
    draft = drafted(text)
    system = draft.system()
    assert system.variables == ("x", "y")
    assert [p / p.leading_coefficient() for p in system.polynomials] == list(
        read_text("x^2+y^2-1, x-y").polynomials
    )
    assert not draft.assumptions


@pytest.mark.parametrize(
    ("text", "variables", "parameters", "units", "conditions"),
    [
        (
            r"$x_1x_{12}^2 \le \alpha a_{1,2}, x^2_1 \ne \sqrt{2}\left|y\right|$",
            "x_1 x_12 \u03b1 a[1,2] y",
            "",
            "",
            "> !=",
        ),
        ("x, a, b = symbols('x a b', positive=True)\nsolve(x**2 - a*I - 2j, x)", "x", "a", "I", "> >"),
        ("I, E = symbols('I E')\nsolve([E - I, Ne(I, 0)], E)", "E", "I", "", "!="),
        ("x1, x2 = symbols('x1:3')\nF = [x2 - x1]", "x1 x2", "", "", ""),
        ("syms a b x\nassume(x > 0 & a ~= 1)\nsolve(a*x == b*1i)", "x", "a b", "", "> !="),
        ("@var x[1:2] a\nSystem([x[2] - a*im, x[1]], parameters = [a])", "x[1] x[2]", "a", "im", ""),
        ("R = frac(QQ[a])[x_1..x_3]\nideal(a*x_1)", "x_1 x_2 x_3", "a", "", ""),
        (
            "K<a> := FunctionField(Rationals());\nP<x> := PolynomialRing(K);\nIdeal([x - a]);",
            "x",
            "a",
            "",
            "",
        ),
        ("solve({x^2 = a*I, x > 0}, {x})", "x", "a", "I", ">"),
        ("Solve[x == a && 0 < x <= 1 && I != 2, {x, I}]", "x I", "a", "", "> !="),
        ("ring r = (0,a,b),(x,y),dp; ideal i = x/(a+1) - by;", "x y", "a b", "", ""),
        ("1 1\nx - 2*i;", "x", "", "i", ""),
        (
            "<a><vars>x</vars><parameters>a, b</parameters><basis><poly>x-a</poly></basis></a>",
            "x",
            "a b",
            "",
            "",
        ),
    ],
)
def test_roles_and_conditions(text, variables, parameters, units, conditions):
    draft = drafted(text)
    assert draft.roles() == (variables.split(), parameters.split(), units.split())
    signs = [
        node.pairs[0][1].replace(">=", ">") for node, _ in draft.equations if isinstance(node, Relations)
    ]
    assert signs == conditions.split()


@pytest.mark.parametrize(
    "text", ["Eliminate[{x == t, y == t^2}, t]", "GroebnerBasis[{x - t, y - t^2}, {x, y}, {t}]"]
)
def test_elimination(text):
    draft = drafted(text)
    assert (draft.eliminated, draft.variables()) == (["t"], ["t", "x", "y"])


@pytest.mark.parametrize(
    "text",
    [
        "R = ZZ/7[x]\nideal(x - 8)",
        "p = 7\nR.<x> = GF(p)[]\nideal(x - 8)",
        "P<x> := PolynomialRing(GF(7));\nideal<P | x - 8>;",
        "x = Symbol('x')\ngroebner([x - 8], x, modulus=7)",
    ],
)
def test_prime_fields(text):
    assert read_text(text).texts() == ["x + 6"]


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        (SYMS + "solve([x^2 -y], [x y])", "starts a new entry"),
        (SYMS + "vpasolve(x - y, x, [0 1])", "range is passed over"),
        (SYMS + "solve(x - y)", "nearest to x: x"),
        (XY + "f = x - 1\nF = [x - y]", "left out"),
        (XY + "f = x - 1", "f = 0"),
        ("I get $x = 1$ from $$x = y$$", "in the prose"),
        ("$x - 1$ and $$x = y$$", "passed over"),
        (r"\sqrt[3]{x} = 1", "principal root"),
    ],
)
def test_notices(text, notice):
    assert notice in drafted(text).assumptions[0]


REFUSED = [
    ("$$\n x^23 = 1$$", "2:4", "first digit"),
    (r"x_12 \cdot y", "1:4", "operator is missing"),
    (r"\sin x = 1", "1:1", "function sin"),
    (r"x = \pi", "1:5", "pi is not a rational number"),
    (r"x = \pm 1", "1:5", "each sign"),
    (r"$x = 1, x \in \mathbb{Z}$", "1:11", r"\in is not read"),
    (r"x = 2\frac{1}{2}", "1:6", "mixed number"),
    (r"\frac{dy}{dx} = 1", "1:1", "derivative"),
    (r"$2{x+1} = y$", "1:3", "braces"),
    (r"$x + y = 1, x, y > 0$", "1:13", "is not one"),
    (r"$x = 1$ or $x = 2$", "1:8", "'or'"),
    (r"x^2 - 1 \\ -y + 2", "1:12", "new equation"),
    (r"x = 1 - \\ - y", "1:12", "new equation"),
    (r"$\phi = \varphi$", "1:9", "rename"),
    ("x = symbols('x', integer=True)", "1:18", "'integer'"),
    (XY + "f = (x - y).subs(y, 1)\nsolve(f)", "2:13", ".subs"),
    (XY + "F = [x]\nF[0] = y\nsolve(F)", "3:1", "could change"),
    (XY + "F = [x]\nF += [y]", "3:1", "could change"),
    (XY + "F = [x]\nfor k in range(2):\n  F.append(y)", "3:1", "'for'"),
    (XY + "F = [x - y]\ny = 2\nsolve(F, x)", "3:1", "assign it earlier"),
    (XY + "solve(x - 1)\nsolve(y - 1)", "3:1", "second system"),
    (XY + "F = [x, y]\nsolve(F)\nF.pop()\nsolve(F)", "4:3", ".pop"),
    (XY + "f = x\n- y\nsolve(f)", "3:1", "rest of the last"),
    (XY + "a = input()\nsolve(x - a, x)", "2:5", "input(...)"),
    (XY + "solve(x - y, exclude=[x])", "2:14", "option exclude"),
    (XY + "solve(x - pi)", "2:11", "pi is not a rational number"),
    (XY + "solve(x // 2)", "2:10", "found '/'"),
    (XY + "solve(Matrix([x]) + Matrix([y]))", "2:19", "sum of lists"),
    ("R.<x> = QQ[]\nI = ideal(x)\nI.groebner_basis()\nI.saturation(x)", "4:1", "saturation"),
    ("R.<x> = PolynomialRing(QQ, order='neglex')", "1:28", "option"),
    ("R.<x> = GF(4)[]\nideal(x)", "1:9", "prime"),
    ("R = QQ[x,y]/(x^2)\nideal(y)", "1:12", "quotient ring"),
    ("R = QQ[x,y]\nI = ideal(x)\nJ = ideal(y)", "3:5", "second list or ideal"),
    ("R = QQ[x,y]\nideal(x - z)", "2:11", "not a declared variable"),
    (SYMS + "assume(x > 0)\nassume(x < 1)", "3:1", "replace"),
    ("syms x integer", "1:8", "'integer'"),
    (SYMS + "solve(x, 'IgnoreProperties', true)", "2:10", "IgnoreProperties"),
    ("@var x y\n[x^2y]", "2:4", "x^(2y)"),
    ("@var x\n[1//2x]", "2:6", "ambiguous"),
    ("@var x\n[x/2//3]", "2:5", "a/b//c"),
    ("@var x\n[cbrt(x)]", "2:2", "real root"),
    ("@var x a\nF = System([x - a])\nsolve(F; target_parameters = [1])", "3:1", "target_parameters"),
    ("ring r = 0,(x,y),dp; poly f = y + 1; ideal i = x/f;", "1:49", "remainder"),
    ("ring r = 0,x,dp; ideal i = x - sqrt(2);", "1:32", "sqrt"),
    ("Solve[x == 1, Integers]", "1:15", "domain"),
]


@pytest.mark.parametrize(("text", "place", "cause"), REFUSED)
def test_refuses_with_line_column_and_cause(text, place, cause):
    with pytest.raises(InputError) as error:
        read_text(text)
    assert str(error.value).startswith("line {}, column {}: ".format(*place.split(":")))
    assert cause in str(error.value)


# How each syntax writes a term, and a system of two polynomials.
SYNTAXES = [
    (r"\frac{{{}}}{{{}}} x^{{{}}}y^{}", r"\begin{{align}} {} &= 0 \\ {} &= 0 \end{{align}}"),
    ("Rational({}, {})*x**{}*y**{}", XY + "solve([{}, Eq({}, 0)], [x, y])"),
    ("{}/{}*x^{}*y^{}", "R.<x,y> = QQ[]\nI = R.ideal({}, {})"),
    ("{}/{}*x.^{}.*y^{}", SYMS + "solve([{} == 0; {}], x, y)"),
    ("({}//{})x^{}*y^{}", "@var x y\nSystem([{}, {}])"),
    ("{}/{}*x^{}*y^{}", "R = QQ[x,y]\ngb ideal({}, {})"),
    ("{}/{}*x^{}*y^{}", "P<x,y> := PolynomialRing(Rationals(), 2);\nI := ideal<P | {}, {}>;"),
]
TERMS = st.lists(
    st.tuples(st.integers(-99, 99), st.integers(1, 99), st.integers(0, 12), st.integers(0, 9)),
    min_size=1,
    max_size=4,
)


@seed(1)
@settings(max_examples=30)
@given(st.tuples(TERMS, TERMS))
def test_a_printed_system_reads_back(polynomials):
    def printed(term, system):
        return system.format(
            *(" + ".join(term.format(*numbers) for numbers in terms) for terms in polynomials)
        )

    expected = read_text(printed("{}/{}*x^{}*y^{}", "vars: x, y\n{}; {}"))
    for syntax in SYNTAXES:
        assert read_text(printed(*syntax)) == expected


@seed(1)
@settings(max_examples=300)
@given(
    st.sampled_from(CIRCLES),
    st.integers(0, 200),
    st.integers(0, 9),
    st.sampled_from(["", *"()[]{}<>,;=.'\"\\\n$&@0"]),
)
def test_damaged_text_is_read_or_refused_in_one_line(text, start, length, sign):
    message = ""
    try:
        read_text(text[:start] + sign + text[start + length :])
    except (InputError, LimitError) as error:
        message = str(error)
    assert "\n" not in message


@pytest.mark.parametrize(
    ("text", "count"),
    [
        (r"$\frac{1}{x} = x, \sqrt{y} = 2, x \ge 0$", 1),
        ("x = Symbol('x', positive=True)\nsolve(x**2 - 2)", 1),
        ("syms x\nassume(x ~= 1)\nsolve(abs(x) == 1, x)", 1),
        ("Solve[x^2 == 4 && x < 0, x]", 1),
        ("@var x\nSystem([(x - im)*(x^2 - 2)])", 2),
    ],
)
def test_real_solutions(text, count):
    assert len(magyari.solve(text)) == count


def test_a_script_copied_from_a_web_page():
    script = "from sympy import symbols, solve\nx = symbols('x')\nsolve([x - 1], [x])"
    assert read_text(script.replace(" ", "\N{NO-BREAK SPACE}")).texts() == ["x - 1"]

"""Each message that names a rewrite is followed, and the rewritten text gets the right answer."""

import pytest

import magyari
from magyari import InputError
from magyari.formats import Source
from magyari.inputs.reading import read_source

PY = "x, y = symbols('x y')\n"
ML = "syms x y\n"
JL = "@var x y\n"
SING = "ring r = 0,(x),dp; "
XML = "<I><vars>x</vars><basis><poly>x-2</poly></basis></I>"

# «old|new» marks the rewrite. Then come words of the advice, and x in each real solution.
LATEX = [
    (r"$x = «1,5|1.5»$", "write 1.5", [1.5]),
    (r"$x = 2«.|\cdot »y, y = 1$", r"\cdot", [2]),
    (r"$x = 1,«| »2y = x$", "put a space", [1]),
    (r"$x = y, y - 1«| = 0»$", "add '= 0'", [1]),
    (r"$x = 1«\quad a|»$", "or remove it", [1]),
    (r"$x = 2^«10|{10}»$", "exponent in braces", [1024]),
    (r"$x^{«(2)|2»} = 4$", "remove the brackets", [-2, 2]),
    (r"$2«{x+1}|(x+1)» = 4$", "write ( )", [1]),
    (r"$x = «\pm|-» 1$", "one for each sign", [-1]),
    (r"$x = «pi|p i», p = 2, i = 3$", "part them by spaces", [6]),
    (r"$\frac{«dy}{dx|d \cdot y}{d \cdot x»} = 1, y = 2, d = 3$", r"write d \cdot", [2]),
    (r"$x = 2«| +»\frac{1}{2}$", "write + or", [2.5]),
    (r"$x = 3«| \cdot»\frac{1}{2}$", r"\cdot before it", [1.5]),
    (r"$«\sqrt[3]{x}|w^{3} = x, w» = -2$", "add w^{3}", [-8]),
    (r"$x = \phi, \phi = «\varphi, \varphi|t, t» = 1$", "rename one", [1]),
    (r"$x^2 = 1$ with «x > 0|$x > 0$»", "move it into one", [1]),
    (r"Find the «positive |»$x$ with $x^2 = 1$", "check it on them", [-1, 1]),
    (r"$y - 1«| = 0»$ and $x = 2, y^2 = 1$", "add '= 0'", [2]),
    (r"«I get $x = 1$ from |»$$x^2 = 1$$", "remove it", [-1, 1]),
    (r"\begin{cases} x = 1 \end{cases}« \begin{cases} x = 2 \end{cases}|»", "keep one", [1]),
    (r"$x^2 - 1 «\\|» -3$", "join the rows", [-2, 2]),
    (r"x - y«|,» \\ -y + 2", "end the last with a comma", [2]),
]
LISTS = [
    ("Solve[x == «GoldenRatio|(1 + Sqrt[5])/2», x]", "write (1 + Sqrt[5])/2", [(1 + 5**0.5) / 2]),
    ("Solve[x^2 == 1, «Integers|Reals»]", "only Reals and Complexes", [-1, 1]),
    ("F := [x - 1, y]: solve({«F[1]|x - 1»}, {x});", "write it out", [1]),
    ("e := x^2 = 1: c := x > 0: sys := {e«|, c»}:", "add it if it belongs", [1]),
    ("with(RealDomain): solve({«x^(1/3)|w^3 = x, w» = -2});", "add w^3", [-8]),
    ("«a = b = 2|b = 2; a = b»; Solve[x == a b, x]", "one name at a time", [4]),
    ("a «=|:=» 2; f := x - a; solve({f}, {x});", "write a := ", [2]),
    ("F := «x - y, y - 1|[x - y, y - 1]»: solve(F);", "put brackets around", [1]),
    ("[x-y«|,» y-1]", "write commas", [1]),
    ("F := [x - 1]: Groebner[«NormalSet|Basis»](F, plex(x));", "call Basis", [1]),
    ("NSolve[x == 1, x«, WorkingPrecision -> 30|»]", "remove them if", [1]),
    ("«vars := [x]:|[x - 1]»", "such as [x^2 - 1, x - y]", [1]),
]
SINGULAR = [
    (SING + "ideal i = «x2; std(radical(i))|x; std(i)»;", "write out its polynomials", [0]),
    (SING + "«def f = x - 1; ideal i = f|ideal i = x - 1»;", "write out what it gives", [1]),
    (SING + "ideal i = x - 1; ideal «i|j» = std(i);", "another name", [1]),
    ("ring r = 0,x,«ds|dp»; ideal i = x - x2;", "use dp", [0, 1]),
    (SING + "ideal i = «x/2/3|(x/2)/3» - 1;", "write brackets", [6]),
    (SING + "ideal i = «2x^2|2*x^2» - 8;", "write * or", [-2, 2]),
    (SING + "ideal i = «2x^2|(2x)^2» - 16;", "or brackets", [-2, 2]),
    (SING + "ideal i = «4/x - x|4 - x2»;", "multiply the equation by the divisor", [-2, 2]),
    (SING + "int n = 7; ideal i = x - «n/2|7/2»;", "write that fraction", [3.5]),
]
SCRIPTS = [
    (PY + "solve(«x - y, y - 1|[x - y, y - 1], [x, y]»)", "one list of equations, then the unknowns", [1]),
    (PY + "linsolve(«Matrix([[1, 1, 3], [0, 1, 1]])|[x + y - 3, y - 1]», x, y)", "give it a list", [2]),
    ("x, y, t = symbols('x y t')\nsolve(«x*t + y - 2*t|[x - 2, y]», [x, y])", "list the coefficients", [2]),
    (PY + "solve(«diff(x**2 - 2*x, x)|2*x - 2»)", "write out what it gives", [1]),
    (PY + "solve(«(x - y).subs(y, 1)|x - 1»)", "write out what it gives", [1]),
    (PY + "solve(«2*Matrix([x - 1])|Matrix([2*x - 2])»)", "write out what it gives", [1]),
    (PY + "solve(«Matrix([x]) + Matrix([1])|[x + 1]»)", "write one list", [-1]),
    (PY + "«from data import b|b = 2»\nsolve(x - b)", "write out what it gives", [2]),
    (PY + "«from data import *|b = 2»\nsolve(x - b)", "paste its lines", [2]),
    (
        PY + "«F = []\nfor k in (1, 2): F.append(x - k*y)|F = [x - y, x - 2*y]»\nsolve(F)",
        "write them out",
        [0],
    ),
    (PY + "f = «x\n- 1|(x\n- 1)»\nsolve(f)", "put brackets around the whole", [1]),
    (PY + "«[solve(x - k) for k in (1, 2)]|solve(x - 1)»", "call it once", [1]),
    (PY + "«F = [x - y]\ny = 2|y = 2\nF = [x - y]»\nsolve(F, x)", "assign it earlier", [2]),
    (PY + "f = x - 1\nsolve(f«|*»(x + 1))", "write f*(...)", [-1, 1]),
    (PY + "b = 2\nsolve(«'x - b'|x - b»)", "remove the quotes", [2]),
    (PY + "f = x > 0\nF = [x**2 - 1«|, f»]", "add it if it belongs", [1]),
    (PY + "f = «x - 1|[x - 1]»", "a list would say so", [1]),
    (PY + "F = [x - 1]\n«G = [x - 2]|»", "keep one", [1]),
    (PY + "F = [x - 1]\nG = [x - 2]«|\nsolve(G)»", "pass one to a solver", [2]),
    ("x = symbols('x'«, integer=True|»)\nsolve(x**2 - 1)", "remove it, and check it", [-1, 1]),
    ("«x = Symbol('x')\n|»x = Symbol('x', positive=True)\nsolve(x**2 - 1)", "declare it once", [1]),
    ("x, y = symbols('«(x:y)|x y»')\nsolve([x - 1, y])", "write them out", [1]),
    ("import sympy\nx, «I|J» = symbols('x «I|J»')\nsolve([x + sympy.I**2, «I|J»])", "rename the symbol", [1]),
    (">>> x = Symbol('x')\n>>> a = 2\n>>> print('a =', 3)\n«a = 3\n|»>>> solve(x - a)", "or remove it", [2]),
    (">>> x = Symbol('x')\n>>> print('go')\n«|>>> »a = 3\n>>> solve(x - a)", "put a prompt before it", [3]),
    (">> syms x\n>> a = 2\n«|>> »a = 3\n>> solve(x - a)", "put >> before it", [3]),
    (ML + "a = 1/3\n«|>> »a = 0.3333\nsolve(x - a)", "put >> before it", [0.3333]),
    (ML + "solve([x «-|- »1], x)", "put it between spaces", [1]),
    (ML + "x «=|==» 2*y\ny == 1", "write ==", [2]),
    (ML + "«data|b = 2»\nsolve(x - b, x)", "paste its lines", [2]),
    (ML + "«|e = »x == 1\nsolve(«ans|e»)", "give that a name", [1]),
    (ML + "solve(«[x - y, y - 1].'|[x - y; y - 1]»)", "write out the list", [1]),
    (ML + "solve(«[x, y] == [1, 2, 3]|[x == 1, y == 2]»)", "one for each entry", [1]),
    (ML + "solve(«x == y == 1|x == y, y == 1»)", "its own statement", [1]),
    (ML + "solve(«nthroot(x, 3)|y^3 == x, y» == -2)", "add w^3", [-8]),
    (
        ML + "«assume(x > 0)\nassume(x < 2)|assume(x > 0 & x < 2)»\nsolve(x*(x - 1)*(x - 3))",
        "state them together",
        [1],
    ),
    (ML + "assume(x«|, 'positive'»)\nsolve(x^2 - 1)", "a property in quotes", [1]),
    ("syms «x(t)|x»\nsolve(x - 1)", "declare plain names", [1]),
    (JL + "System([«x^2y|x^2*y» - 4, y - 1])", "write * or", [-2, 2]),
    (JL + "System([x - «6/2//3|6/(2//3)»])", "write / and brackets", [9]),
    (JL + "b = «if true 1 end|1»\nSystem([x - b])", "write out what it gives", [1]),
    (JL + "«c = (b = 2)|b = 2\nc = b»\nSystem([x - b*c])", "a line of its own", [4]),
    (JL + "System([x - «1f0|1.0»])", "write it as a decimal", [1]),
    ("@var x y[«0:1|1:2»]\nSystem([x - y[1], y[1] - 1, y[2]])", "number them from 1", [1]),
    ("R = QQ[x]«/(x^2 - 1)|»\nideal(x^2 - x«|, x^2 - 1»)", "add its relations to the ideal", [1]),
    ("R = «ZZ|QQ»[x]\nideal(2*x - 1)", "write QQ", [0.5]),
    ("R = QQ[x,«y1..z1|y1,z1»]\nideal(x - 1, y1, z1)", "list its names", [1]),
    ("R.<x> = PolynomialRing(«K|QQ»)\nideal(x - 1)", "use the rationals", [1]),
    ("R = QQ['«I|x»']\nideal(«I|x» - 1)", "choose another name", [1]),
]
OTHERS = [
    ("«1|2»\nx^2 - 1;\nx - 1;", "raise that number", [1]),
    ("«<!DOCTYPE I>|»" + XML, "remove the declaration", [2]),
]


def versions(marked):
    """The text before the rewrite, and after it."""
    first, *changes = marked.split("«")
    texts = [first, first]
    for change in changes:
        choice, _, rest = change.partition("»")
        texts = [text + side + rest for text, side in zip(texts, choice.split("|"), strict=True)]
    return texts


@pytest.mark.parametrize(("marked", "advice", "values"), LATEX + LISTS + SINGULAR + SCRIPTS + OTHERS)
def test_following_the_advice_gives_the_answer(marked, advice, values, capsys):
    before, after = versions(marked)
    try:
        reading = read_source(Source(before), None)
        reading.draft.roles()
        told = "\n".join(reading.draft.assumptions)
    except InputError as error:
        told = str(error)
    assert advice in told
    assert sorted(float(solution["x"]) for solution in magyari.solve(after)) == pytest.approx(values)
    assert capsys.readouterr().err == ""


def test_listing_the_unknowns_chooses_others_in_matlab(cli):
    nearest = cli("solve", ML + "solve(x - 2*y)", "--json")
    assert "list them to choose others" in nearest.err
    listed = cli("solve", ML + "solve(x - 2*y, y)", "--json")
    assert (nearest.json["variables"], listed.json["variables"], listed.err) == (["x"], ["y"], "")

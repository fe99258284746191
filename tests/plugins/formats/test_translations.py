"""The solutions do not change when a system is moved to another format or language."""

from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import magyari
from magyari.formats import FORMATS, read_text, write_system

# Each states f = a and g = b, where f and g hold the name h.
SCRIPTS = {
    "sympy": "x, y = symbols('x y')\nh = {h}\nF = [Eq({f}, {a})]\nF.append({g} - {b})\nprint(solve(F, x, y))",
    "sympy session": ">>> from sympy.abc import x, y\n>>> h = {h}\n>>> h\nx\n"
    ">>> nonlinsolve([{f} - {a},\n... {g} - {b}], [x, y])",
    "sage": "var('x y')\nh = {h}\nsolve([{f} == {a}, {g} == {b}], x, y)",
    "sage ideal": "R.<x,y> = QQ[]\nh = {h}\nI = R.ideal({f} - {a}) + R.ideal({g} - {b})\nI.variety()",
    "matlab": "syms x y\nh = {h};\nF = [{f}; {g}];\nS = solve(F == [{a}; {b}], [x y])",
    "matlab session": ">> syms x y\n>> c = {a}\nc = 0.1234\n>> h = {h};\n>> solve([{f}, {g} - {b} + c] == c)",
    "julia": "@var x y\nh = {h}\nsolve(System([{f} - {a}, {g} - {b}]; variables = [x, y]))",
    "macaulay2": "R = QQ[x,y]\nh = {h}\nI = ideal({f} - {a}, {g} - {b})\nJ = radical I\ngens gb I",
    "magma": "P<x,y> := PolynomialRing(Rationals(), 2);\nh := {h};\n"
    "Variety(ideal<P | {f} - {a}, {g} - {b}>);",
    "maple": "h := {h}:\nsolve({{{f} = {a}, {g} = {b}}}, {{x, y}});",
    "mathematica": "h = {h}\nSolve[{f} == {a} && {g} == {b}, {{x, y}}]",
    "singular": "ring r = 0,(x,y),dp;\npoly h = {h};\nideal i = {f} - {a};\ni[2] = {g} - {b};\nstd(i);",
}
NUMBERS = st.fractions(-9, 9, max_denominator=5)
ROOTS = st.lists(NUMBERS, min_size=1, max_size=2, unique=True)


@st.composite
def systems(draw):
    """The parts of a system, and its solutions: h = x + k*y is one of some numbers, and y one of others."""
    k, m, a, b, hs, ys = (draw(part) for part in (NUMBERS, NUMBERS, NUMBERS, NUMBERS, ROOTS, ROOTS))
    p, q = ("*".join(f"({name} - ({root}))" for root in roots) for name, roots in (("h", hs), ("y", ys)))
    parts = {"h": f"x + ({k})*y", "f": f"{p} + ({m})*x^2*{q} + ({a})", "g": f"-{q} + ({b})"}
    return parts | {"a": f"({a})", "b": f"({b})"}, {(h - k * y, y) for h, y in product(hs, ys)}


def solved(text):
    return {tuple(Fraction(str(solution[name])) for name in "xy") for solution in magyari.solve(text)}


def inlined(template, parts):
    return template.format(**{key: text.replace("h", f"({parts['h']})") for key, text in parts.items()})


@pytest.mark.parametrize("language", SCRIPTS)
@settings(max_examples=8)
@given(systems())
def test_every_language_gives_the_solutions(language, system):
    parts, solutions = system
    text = SCRIPTS[language].format(**parts)
    assert solved(text.replace("^", "**") if "sympy" in language else text) == solutions


@settings(max_examples=8)
@given(systems())
def test_every_format_gives_the_solutions(system):
    parts, solutions = system
    texts = [write_system(read_text(inlined("{f} = {a}; {g} = {b}", parts)), name) for name in FORMATS]
    texts.append(inlined(r"$${f} = {a} \\ {g} = {b}$$", parts).replace("*", r" \cdot "))
    texts.append(
        inlined("<I><vars>x,y</vars><basis><poly>{f}-{a}</poly><poly>{g}-{b}</poly></basis></I>", parts)
    )
    for text in texts:
        assert solved(text) == solutions

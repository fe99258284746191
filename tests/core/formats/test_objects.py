import io
from decimal import Decimal
from fractions import Fraction

import flint
import pytest
import sympy
from sympy import Eq, Poly, Rational, Symbol
from sympy.abc import x, y, z

from magyari import InputError, LimitError
from magyari.formats import as_system, read_text

a, b = flint.fmpq_mpoly_ctx.get(("a", "b"), "lex").gens()
x2, x10 = sympy.symbols("x2 x10")


@pytest.mark.parametrize(
    ("equations", "variables", "expected"),
    [
        ("x,y\n0\nx-y", None, "vars: x, y\nx - y"),
        (["y - 1", "x = y; x^2"], None, "y - 1; x - y; x^2"),
        ((f"x - {n}" for n in (1, 2)), None, "x - 1; x - 2"),
        ({"y - 1", "x - 2"}, None, "x - 2; y - 1"),
        (io.StringIO("x\n0\nx-1"), None, "x - 1"),
        (b"x - 1", None, "x - 1"),
        ((x + Rational(1, 2)) ** 2, None, "x^2 + x + 1/4"),
        ([y - 1, Eq(x, y / 3)], None, "vars: x, y\ny - 1; x - y/3"),
        ([x10 - x2], None, "vars: x2, x10\nx10 - x2"),
        ([x - y], [z, y, x], "vars: z, y, x\nx - y"),
        ([x - y], {y, x}, "x - y"),
        (x - 1, x, "x - 1"),
        ([Eq(x, x), x], None, "x"),
        ([Eq(x, x + 1), x], None, "1; x"),
        (Eq(1, 2), "x", "vars: x\n1"),
        (Eq(x, 1) & Eq(y, 2), None, "x - 1; y - 2"),
        (Eq(sympy.Matrix([x, y]), sympy.Matrix([1, 2])), None, "x - 1; y - 2"),
        (sympy.Matrix([x - 1, y]), None, "x - 1; y"),
        (Poly(x * y - z, y, x), None, "vars: y, x, z\nx*y - z"),
        (Poly(x - 1, x, modulus=7), None, "x\n7\nx+6"),
        (sympy.ring("y,x", sympy.QQ)[2] / 2, None, "vars: y, x\nx/2"),
        (0.1 * x - 1e-40 + x**2.0, None, "x^2 + x/10 - 1e-40"),
        (sympy.expand((x - 0.1) ** 2), None, f"x^2 - 0.2*x + {0.1**2}"),
        (x - sympy.Float("-0.12345678901234567890123"), None, "x + 0.12345678901234567890123"),
        (x - sympy.Integer(10) ** 5000, None, "x - 1e5000"),
        ([sympy.IndexedBase("c")[1, 2] - 1, "c[1,2]^2"], None, "c[1,2] - 1; c[1,2]^2"),
        ([Symbol("xy") - x * y], None, "vars: x, xy, y\nxy - x*y"),
        (b**2 / 3 - 1, None, "vars: a, b\nb^2/3 - 1"),
        (b - 1, [b], "b - 1"),
        (flint.fmpz_mpoly_ctx.get(("u",)).gen(0) + 2, None, "u + 2"),
        (flint.nmod_mpoly_ctx.get(("u",), modulus=5).gen(0) - 1, None, "u\n5\nu+4"),
        (flint.fmpz_poly([-2, 0, 1]), None, "x^2 - 2"),
        ([flint.fmpq_poly([1, 2], 3)], "t", "(1 + 2t)/3"),
        (flint.nmod_poly([1, 2], 5), None, "x\n5\n2*x+1"),
        (
            ["x", 0, -0.5, 1e-7, Fraction(1, 3), Decimal("2E+3"), flint.fmpz(4)],
            None,
            "x; -0.5; 1e-7; 1/3; 2000; 4",
        ),
        (["a(x + 1)", a - b, Eq(y, x)], None, "vars: a, x, b, y\na*x + a; a - b; y - x"),
        (read_text("x - 2y"), "y, x", "vars: y, x\nx - 2y"),
    ],
)
def test_accepts(equations, variables, expected):
    assert as_system(equations, variables) == read_text(expected)


def test_path_and_system(tmp_path):
    (tmp_path / "system").write_text("x - 1")
    system = as_system(tmp_path / "system")
    assert system.texts() == ["x - 1"]
    assert as_system(system) is system


@pytest.mark.parametrize(
    ("equations", "variables", "cause"),
    [
        ([x, sympy.sin(x) + 1], None, "equation 2: the function sin is not polynomial"),
        (["x", "x +* 1"], None, "equation 2, line 1, column 4"),
        (x - sympy.sqrt(2), None, "a root is not polynomial"),
        (x - sympy.pi, None, "pi is not a rational number"),
        (x - sympy.I, None, "a root is not polynomial"),
        (x - sympy.oo, None, "oo is not a rational number"),
        (sympy.sqrt(x), None, "a root is not polynomial"),
        (2**x, None, "exponent is no rational number"),
        (y + 1 / x, None, "negative exponent on x"),
        (Poly(sympy.cos(x) + 1), None, "cos is not polynomial"),
        (Poly(x - sympy.sqrt(2), x, extension=True), None, "a root is not polynomial"),
        (x < 1, None, "no equation"),
        ([x**2 == 1], "x", "Eq(a, b)"),
        ([x - 1, Symbol("x", positive=True)], None, "two different symbols"),
        (Symbol("A", commutative=False), None, "does not commute"),
        (x - y, [x], "y is a parameter"),
        (x - 1, [x + 1], "cannot be a variable"),
        (x - 1, [sympy.pi], "cannot be a variable"),
        ([flint.nmod_poly([1, 2], 5), flint.nmod_poly([1, 2], 7)], None, "moduli 5 and 7"),
        (["x", float("nan")], None, "nan is not a rational number"),
        (["x", 1j], None, "1j is not a rational number"),
        ([["x"]], None, "type list"),
        (None, None, "type NoneType"),
        ({x: 1}, None, "dictionary"),
        ([], None, "no equations"),
    ],
)
def test_refuses(equations, variables, cause):
    with pytest.raises(InputError) as error:
        as_system(equations, variables)
    assert cause in str(error.value)


def test_limits_hold_for_objects():
    for equation in ((x + y + z) ** 100_000, x ** (10**30), a ** (10**7), x - sympy.Float(10) ** 10**8):
        with pytest.raises(LimitError):
            as_system(equation)


def test_shared_subexpressions_are_expanded_once():
    before, chebyshev = sympy.Integer(1), x
    for _ in range(59):
        doubled = sympy.Mul(2, x, chebyshev, evaluate=False)
        before, chebyshev = (
            chebyshev,
            sympy.Add(doubled, sympy.Mul(-1, before, evaluate=False), evaluate=False),
        )
    assert as_system(chebyshev) == as_system(flint.fmpz_poly.chebyshev_t(60))

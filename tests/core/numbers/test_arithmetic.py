import math
import numbers
import operator
import pickle
from decimal import Decimal
from fractions import Fraction
from functools import cache

import mpmath
import numpy
import pytest
import sympy
from flint import acb, arb, ctx, fmpq, fmpz, fmpz_poly
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

import magyari
from magyari.numbers.arithmetic import combinations
from magyari.numbers.decisions import zero_test
from magyari.numbers.decisions.heights import HeightBounds
from magyari.numbers.decisions.number_fields import Generators
from magyari.plugin import Quadratic

RELATIONS = (operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt)
TINY = Fraction(1, 10**700)


@cache
def roots(equation, complex=True):
    return [solution["x"] for solution in magyari.solve(equation, complex=complex)]


def quintic():
    return roots("x^5 - x - 1")[0]


def disguised(number):
    """A rational number that only the minimal polynomial shows to be one."""
    x = quintic()
    return (x**5 - x) * number if number else x**5 - x - 1


class CubeRoot(magyari.Value):
    """As a plugin would give it."""

    def ball(self, bits=53):
        with ctx.workprec(bits + 10):
            return acb(arb(2).root(3))

    def minimal_polynomial(self):
        return fmpz_poly([-2, 0, 0, 1])


@cache
def leaves():
    """Values of each kind, with what mpmath makes of their equations."""
    with mpmath.workdps(150):
        root, cosine = mpmath.findroot, 2 * mpmath.cospi(mpmath.mpf(2) / 7)
        seventh = [level["s1"] for level in magyari.Oscillator(6, 3).spectrum()]
        return [
            (quintic(), root(lambda x: x**5 - x - 1, 1.2)),
            (roots("x^3 - x - 1")[1], root(lambda x: x**3 - x - 1, -0.7 - 0.6j)),
            (roots("x^2 = 2")[1], mpmath.sqrt(2)),
            (roots("x^2 + x + 1")[1], mpmath.expjpi(mpmath.mpf(2) / 3)),
            (CubeRoot(), mpmath.cbrt(2)),
            (min(seventh, key=lambda value: abs(float(value) - cosine)), cosine),
            (Quadratic(fmpq(-3, 2)), mpmath.mpf(-1.5)),
        ]


UNARY = [operator.neg, abs, lambda a: a**2, lambda a: a**-1, lambda a: a.real, lambda a: a.conjugate()]
BINARY = [operator.add, operator.sub, operator.mul, operator.truediv]
TREES = st.recursive(
    st.integers(0, 6),
    lambda inner: st.tuples(st.sampled_from(UNARY), inner) | st.tuples(st.sampled_from(BINARY), inner, inner),
    max_leaves=4,
)


def worked_out(tree):
    if isinstance(tree, int):
        return leaves()[tree]
    operation, *operands = tree
    values, references = zip(*map(worked_out, operands))
    assume(abs(references[-1]) > 1e-60)
    return operation(*values), operation(*references)


@settings(max_examples=60)
@given(TREES, TREES)
def test_arithmetic_agrees_with_mpmath(first, second):
    with mpmath.workdps(120):
        (a, near_a), (b, near_b) = worked_out(first), worked_out(second)
        assert abs(mpmath.mpmathify(a) - near_a) < 1e-100
        assert (a == b) == (abs(near_a - near_b) < 1e-100)
        assert a.is_real == (abs(near_a.imag) < 1e-100)
        if a.is_real and b.is_real and a != b:
            assert (a < b) == (near_a.real < near_b.real)
    assert a == a.real + a.imag * Quadratic(fmpq(-1)).sqrt()
    assert (a + b) * (a - b) == a**2 - b**2 != a**2 - b**2 + TINY


@given(st.lists(st.tuples(st.integers(-2, 2), st.integers(0, 5), st.integers(-2, 2)), min_size=1, max_size=3))
@example([(1, 0, 1), (1, 1, 1), (2, 2, 1)])
@example([(1, 0, 2), (1, 1, 2), (1, 3, -1)])
def test_the_bounds_behind_a_proof_of_equality_hold(terms):
    found = [
        *roots("3x^4 - 5x + 1")[:3],
        roots("x^2 = 2")[0],
        roots("x^2 = 6")[1],
        roots("x^2 = 3")[1].sqrt(),
    ]
    value = sum(weight * found[index] ** power for weight, index, power in terms) * Fraction(2, 7)
    minimal = value.minimal_polynomial()
    with mpmath.workdps(30):
        sizes = (max(1, abs(complex(root))) for root, _ in minimal.complex_roots())
        height = mpmath.log(mpmath.fprod([int(minimal.coeffs()[-1]), *sizes]), 2) / minimal.degree()
    for generators in (Generators(), Generators(magyari.Value._in_field)):
        bounds = HeightBounds(value, generators, ())
        assert bounds.degree >= minimal.degree()
        assert bounds.height >= height - 1e-9


@pytest.mark.parametrize(("first", "second"), [(0, 2), (1, 3), (1, 4), (4, 5)])
@pytest.mark.parametrize("operation", BINARY)
def test_minimal_polynomials_vanish_and_are_irreducible(first, second, operation):
    (a, near_a), (b, near_b) = leaves()[first], leaves()[second]
    minimal = operation(a, b).minimal_polynomial()
    assert minimal.factor() == (1, [(minimal, 1)])
    with mpmath.workdps(120):
        assert (
            abs(mpmath.polyval([int(c) for c in minimal.coeffs()[::-1]], operation(near_a, near_b))) < 1e-90
        )


@given(st.fractions(-50, 50, max_denominator=8), st.fractions(-50, 50, max_denominator=8), st.integers(-2, 3))
@example(Fraction(5, 2), Fraction(5, 2), 0)
@example(Fraction(-1, 8), Fraction(0), 2)
def test_rational_values_behave_as_fractions(p, q, places):
    for a in (disguised(p), Quadratic(fmpq(p.numerator, p.denominator))):
        for function in (math.floor, math.ceil, math.trunc, int, round, bool, hash, float, abs):
            assert function(a) == function(p)
        assert round(a, places) == round(p, places) == Fraction(str(round(a, places)))
        for operation in RELATIONS + ((*BINARY, operator.floordiv, operator.mod, divmod) if p and q else ()):
            assert (operation(a, q), operation(q, a)) == (operation(p, q), operation(q, p))


def test_rounding_just_beside_a_tie():
    above, below = (disguised(Fraction(5, 2)) + sign * TINY * quintic() for sign in (1, -1))
    assert (round(above), round(below), math.floor(2 * below), f"{above:.0f}") == (3, 2, 4, "3")
    assert disguised(Fraction(1, 8)).decimal(2) == "0.12"


@pytest.mark.parametrize(
    "half",
    [0.5, Fraction(1, 2), Decimal("0.5"), fmpq(1, 2), arb(0.5), mpmath.mpf(0.5), sympy.S.Half]
    + [kind(0.5) for kind in (numpy.float32, numpy.float64, numpy.longdouble)],
    ids=lambda half: type(half).__name__,
)
def test_order_against_other_numbers_is_exact(half):
    for step in (-1, 0, 1):
        value = disguised(Fraction(1, 2)) + step * Fraction(1, 10**30) * quintic()
        for relation in RELATIONS:
            assert relation(value, half) == relation(step, 0)
            if not isinstance(half, mpmath.mpf):  # on the left, it rounds the value to its own precision
                assert relation(half, value) == relation(0, step)


@pytest.mark.parametrize("kind", [float, Decimal, numpy.float32, mpmath.mpf, sympy.Float])
def test_infinities_and_nan(kind):
    x = quintic()
    assert kind("-inf") < x < kind("inf")
    assert [relation(x, kind("nan")) for relation in RELATIONS] == [False, False, False, True, False, False]


def test_order_against_sympy():
    cube_root, seventh, z = leaves()[4][0], leaves()[5][0], leaves()[1][0]
    total, x = roots("x^4 - 10x^2 + 1")[-1], sympy.Symbol("x")
    assert total == sympy.sqrt(5 + 2 * sympy.sqrt(6))
    assert total + TINY > sympy.sqrt(2) + sympy.sqrt(3) >= total
    assert (cube_root, seventh) == (sympy.cbrt(2), 2 * sympy.cos(2 * sympy.pi / 7))
    assert [z == sympy.CRootOf(x**3 - x - 1, k) for k in range(3)] == [False, True, False]
    assert roots("x^2 = x + 1")[1] == sympy.GoldenRatio
    assert roots("x^3 = -2")[2] == sympy.Integer(-2) ** sympy.Rational(1, 3)
    near_pi = disguised(Fraction(str(sympy.pi.evalf(300))))
    assert near_pi - Fraction(1, 10**298) < sympy.pi < total
    assert near_pi != sympy.pi
    assert (total < x) == (x > sympy.sqrt(2) + sympy.sqrt(3))
    with pytest.raises(magyari.LimitError, match="no proof"):
        assert disguised(2) == sympy.log(9, evaluate=False) / sympy.log(3)


def test_values_that_are_not_real():
    z, i = roots("x^5 - x - 1")[1], roots("x^2 + 1")[1]
    for other in (1, z, 0.5, float("inf"), sympy.pi):
        with pytest.raises(TypeError, match="not real, so it has no order"):
            assert z < other
    for function in (round, math.floor, int, float):
        with pytest.raises(TypeError, match="not real"):
            function(z)
    assert z.real < z.imag < abs(z)
    assert z.conjugate() == roots("x^5 - x - 1")[2]
    assert (hash(z.conjugate()), z * z.conjugate()) == (hash(roots("x^5 - x - 1")[2]), abs(z) ** 2)
    assert {0.5 + 2j: "found"}[disguised(2) * i + Fraction(1, 2)] == "found"
    assert ((-quintic()) ** Fraction(1, 3)).conjugate() ** 3 == -quintic()
    assert complex(((-quintic()) ** Fraction(1, 3)).conjugate()) == pytest.approx(
        (-1.1673039783 - 0j) ** (1 / 3) / (-1) ** (2 / 3)
    )


def test_what_each_kind_of_operand_gives():
    x, near = quintic(), float(quintic())
    for exact in (2, Fraction(2), Decimal(2), fmpz(2), fmpq(2), numpy.int64(2)):
        assert x + x == x * exact == exact * x
        assert isinstance(exact / x, magyari.Value)
    assert (x + 0.5, 2**x, x**0.5, 1j * x) == (near + 0.5, 2**near, near**0.5, 1j * near)
    assert type(x + 0.5) is float
    assert (arb(1) + x).overlaps((x + 1).to_arb())
    with pytest.raises(TypeError):
        x + "1"
    assert (x != "1", isinstance(x, numbers.Complex), x == pytest.approx(1.1673039782)) == (True,) * 3


@pytest.mark.parametrize("operation", [operator.truediv, operator.mod, lambda a, b: b**-a])
def test_division_by_an_exact_zero(operation):
    with pytest.raises(ZeroDivisionError):
        operation(1, disguised(0))
    assert operation(1, disguised(0) + TINY) >= 0


def test_sympy_mpmath_and_numpy_take_values():
    x, z, symbol = quintic(), roots("x^3 = 2")[1], sympy.Symbol("x")
    root = sympy.CRootOf(symbol**5 - symbol - 1, 0)
    assert (sympy.sympify(1 / x), x + symbol, (2 * symbol).subs(symbol, x)) == (
        1 / root,
        root + symbol,
        2 * root,
    )
    assert sympy.sympify(disguised(Fraction(3**400, 7))) == sympy.Rational(3**400, 7)
    with mpmath.workdps(140):
        assert abs(mpmath.sin(x) - mpmath.sin(leaves()[0][1])) < 1e-138
        assert abs(mpmath.mpf(x) - leaves()[0][1]) + abs(mpmath.power(z, 3) - 2) < 1e-138
    near = float(x)
    assert numpy.array([x, 2 * x], dtype=float).tolist() == [near, 2 * near]
    assert (numpy.sqrt(x), numpy.float64(2) * x, numpy.exp(z)) == (near**0.5, 2 * near, numpy.exp(complex(z)))
    assert numpy.isclose(x, 1.167304) and numpy.isclose(1.167304, x) and not numpy.isclose(x, 1.17)
    assert (x * numpy.arange(3)).dtype == numpy.linspace(0, x, 3).dtype == float
    assert (numpy.array([near, 2]) == x).tolist() == [False, False]
    assert (numpy.array([x, z]) * x - numpy.sqrt([x**4, x**4]))[0] == 0


def test_long_sums():
    x = quintic()
    total = sum(x / k for k in range(1, 2001))
    harmonic = sum(Fraction(1, k) for k in range(1, 2001))
    assert pickle.loads(pickle.dumps(total)) == total == harmonic * x
    assert float(total) == pytest.approx(float(harmonic) * float(x))


def test_arithmetic_needs_no_exact_route(monkeypatch):
    (solution, *_) = magyari.solve(["x^3 = y + 1", "y^2 = x*y + 3"], shortcut="homotopy")
    x, y = solution.values()
    assert (x + y) ** 2 - y**2 == x * (x + 2 * y) != 0
    assert abs(x**3 - y - 1) < 1e-200
    assert f"{x / y:.3f}" == f"{float(x) / float(y):.3f}"
    assert "solutions" not in vars(solution.point.exact)
    assert x**3 - y == 1


def test_residuals_at_solutions_of_degree_100():
    found = magyari.solve("x^2 + y^2 = 5, x^50 + 3y^49 + x*y = 17")
    squares = [solution["x"] ** 2 + solution["y"] ** 2 for solution in found]
    x, y = found[0].values()
    assert x.minimal_polynomial().degree() == 100
    assert (squares[0] - 5 == 0, hash(squares[0]), repr(squares[0])) == (True, 5, "5")
    assert x / y == x * y / (5 - x**2) != x / y + TINY * y
    assert sum(squares) == 5 * len(found) > 5


def test_symmetric_functions_of_all_roots():
    found = roots("7x^20 - 3x^19 + 7x^3 - 11x + 5")
    assert sum(found) == Fraction(3, 7) != sum(found) + TINY
    assert math.prod(1 - root for root in found) == Fraction(5, 7)
    assert hash(sum(1 / root for root in found)) == hash(Fraction(11, 5))
    assert sum(found).minimal_polynomial() == fmpz_poly([-3, 7])
    assert len(set(map(abs, roots("x^5 - x - 1")))) == 3


def test_many_square_roots():
    root = [Quadratic(fmpq(k)).sqrt() for k in range(26)]
    total = sum(1 / (root[k] + root[k + 1]) for k in range(1, 25))
    assert total == 4 != total + TINY * root[2]


def test_roots_that_nearly_meet_are_told_apart():
    """Mignotte's roots come about as close as Liouville's inequality allows."""
    low, high = (root for root in roots("x^5 = 2*(10^150*x - 1)^2", False) if root < 1)
    assert low + CubeRoot() < high + CubeRoot()
    assert low + high != Fraction(2, 10**150)


def test_a_proof_that_is_out_of_reach_is_refused():
    found = roots("7x^20 - 3x^19 + 7x^3 - 11x + 5")
    a, b = (sum(root**power for root in found[:9]) for power in (20, 19))
    b = (3 * b - sum(7 * root**3 - 11 * root + 5 for root in found[:9])) / 7
    with pytest.raises(magyari.LimitError, match=r"out of reach.*abs\(a - b\) < 1e-100"):
        assert a == b
    assert abs(a - b) < 1e-100
    assert repr(a - b).startswith("<a value near")
    with pytest.raises(magyari.LimitError, match="though its digits are not"):
        (found[0] + roots("x^30 - x - 1")[0]).minimal_polynomial()


def test_digits_tell_numbers_apart_where_no_proof_of_equality_is_in_reach(monkeypatch):
    monkeypatch.setattr(zero_test, "_MOST_BITS", 0)
    difference = CubeRoot() ** 3 - 2
    assert not zero_test.is_zero(difference + TINY * quintic())


def test_a_wrong_guess_is_not_shown(monkeypatch):
    monkeypatch.setattr(combinations, "short_polynomial", lambda *_: fmpz_poly([-1, 1]))
    assert (quintic() + 1).exact is None


def test_a_plugins_value_gets_it_all():
    value = CubeRoot()
    assert value == roots("x^3 = 2")[0] < value**2 < value**3 == 2
    assert (hash(value), value.to_sympy()) == (hash(roots("x^3 = 2")[0]), sympy.cbrt(2))
    minimal = pickle.loads(pickle.dumps(value.minimal_polynomial()))
    assert isinstance(minimal, fmpz_poly)
    assert (f"{minimal}", repr(minimal), minimal.coeffs()) == ("x^3 - 2", "x^3 - 2", [-2, 0, 0, 1])


def test_values_of_a_finite_field():
    for point in magyari.solve("x^3 + x + 1, x*y = 1", modulus=2, extension="z^3 + z^2 + 1"):
        x, y = point.values()
        assert (x**3 + x + 1, x * y, 1 / x, x**-1, 1 - x + x, -x) == (0, 1, y, y, 1, x)
        with pytest.raises(ZeroDivisionError):
            x / (y - y)
    (point,) = magyari.solve("3x = 1", modulus=7)
    assert (2 - point["x"], point["x"] - 9, point["x"] / 2) == (4, 3, 6)

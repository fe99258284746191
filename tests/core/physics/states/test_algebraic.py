"""The arithmetic in which exact states are sought, against SymPy and by substitution."""

import operator
from itertools import product
from math import prod

import mpmath
import pytest
import sympy
from flint import arb, fmpq
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

import magyari
from magyari import LimitError
from magyari.physics.states.algebraic.constraints import Bound, Constraints, ContradictionError, number_value
from magyari.physics.states.algebraic.field import ImaginaryRootError, RealField
from magyari.physics.states.algebraic.scalar import Scalar
from magyari.physics.states.algebraic.windows import misses_window
from magyari.plugin import Context, precision

SMALL = st.integers(-4, 4)
COMPARISONS = {">": operator.gt, ">=": operator.ge, "!=": operator.ne}


def field(*symbols, room=12):
    return RealField("z", symbols, room, Context())


def in_sympy(scalar):
    """Each radical is what it was adjoined as."""
    scalars = scalar.field

    def name_of(name):
        if (radical := scalars.radicals.get(name)) is None:
            return sympy.Symbol(name, real=True)
        argument = polynomial(radical.argument)
        return abs(argument) if radical.kind == "abs" else sympy.root(argument, radical.order)

    def polynomial(own):
        return sum(
            (
                sympy.Rational(str(c))
                * prod(name_of(n) ** int(e) for n, e in zip(scalars.ring.variables, m) if e)
                for m, c in own.terms()
            ),
            sympy.S.Zero,
        )

    return polynomial(scalar.numerator) / polynomial(scalar.denominator)


def value_of(scalar, **values):
    at = {sympy.Symbol(name, real=True): sympy.Rational(value) for name, value in values.items()}
    return sympy.N(in_sympy(scalar).subs(at), 60)


def is_close(first, second):
    return abs(first - second) < sympy.Float("1e-40") * (1 + abs(second))


def trees(*names):
    leaves = st.one_of(SMALL, *[st.sampled_from(names)] * (2 * bool(names)))
    return st.recursive(
        leaves,
        lambda parts: (
            st.tuples(st.sampled_from(["add", "sub", "mul", "truediv"]), parts, parts)
            | st.tuples(st.sampled_from(["sqrt", "sqrt", "cbrt", "abs"]), parts)
        ),
        max_leaves=6,
    )


def both_ways(tree, scalars, at):
    """The tree as a scalar, and its value by SymPy. It must have a real one."""
    if isinstance(tree, int):
        return scalars.scalar(tree), sympy.Integer(tree)
    if isinstance(tree, str):
        return scalars.variable(tree), sympy.Rational(at[tree])
    name, *parts = tree
    own, values = zip(*(both_ways(part, scalars, at) for part in parts))
    last = sympy.N(values[-1], 60)
    is_zero = is_close(last, 0)
    if name == "abs":
        return scalars.absolute(*own), abs(*values)
    if name in ("sqrt", "cbrt"):
        assume(is_zero or last > 0)
        order = 2 if name == "sqrt" else 3
        return scalars.root(*own, order), sympy.S.Zero if is_zero else sympy.root(*values, order)
    assume(name != "truediv" or not is_zero)
    return getattr(operator, name)(*own), getattr(operator, name)(*values)


@settings(max_examples=40)
@given(trees())
@example(("sub", ("sqrt", ("add", 3, ("mul", 2, ("sqrt", 2)))), ("add", 1, ("sqrt", 2))))
@example(("sub", ("mul", ("sqrt", 2), ("sqrt", 3)), ("sqrt", ("mul", 2, 3))))
@example(("truediv", 1, ("sub", ("cbrt", 2), ("sqrt", 2))))
def test_numbers_have_their_value_their_sign_and_a_normal_form(tree):
    scalars = field()
    scalar, expected = both_ways(tree, scalars, {})
    expected = sympy.N(expected, 60)
    sign = 0 if is_close(expected, 0) else 1 if expected > 0 else -1
    assert is_close(value_of(scalar), expected)
    assert (bool(scalar), scalars.sign(scalar)) == (bool(sign), sign)
    assert scalar.denominator.is_one()
    assert is_close(sympy.Float(number_value(scalars, scalar).decimal(50), 60), expected)


@settings(max_examples=60)
@given(trees("a", "b"), SMALL, st.integers(1, 4))
@example(("sqrt", ("sqrt", ("truediv", 1, "a"))), 1, 1)
@example(("cbrt", ("truediv", "a", ("sub", ("sqrt", "b"), 3))), -1, 2)
def test_what_is_said_of_symbols_holds_at_their_values(tree, a, b):
    scalars, at = field("a", "b"), {"a": sympy.Rational(a, 2), "b": b}
    scalars.assume_positive(scalars.variable("b"))
    scalar, expected = both_ways(tree, scalars, at)
    expected, found = sympy.N(expected, 60), value_of(scalar, **at)
    assume(found.is_finite)  # a divisor may have been brought under a root
    assert is_close(found, expected)
    if (sign := scalars.sign(scalar)) is not None:
        assert sign == (0 if is_close(expected, 0) else sympy.sign(expected))


def test_signs_that_follow_from_assumptions():
    scalars = field("a", "b")
    a, b = map(scalars.variable, "ab")
    assert [scalars.sign(each) for each in (a, a**2, a**2 + 1, -(a**2) - b**4 - 2)] == [None, None, 1, -1]
    scalars.assume_positive((1 - a) * (b**2 + 1))
    assert [scalars.sign(each) for each in (a - 1, 3 / (2 - 2 * a), b)] == [-1, 1, None]
    assert not scalars.root((a - 1) ** 2) - (1 - a)
    with pytest.raises(ImaginaryRootError):
        scalars.root(a - 1)


def test_a_potential_with_a_root_in_a_denominator():
    """The two lowest states of c x^6 - g x^2 are exact where g = 3 sqrt(c), and where g = 5 sqrt(c)."""
    found = magyari.states("x^6/sqrt(a) - 6x^2", N=1)
    assert [state.parameters["a"].rational for state in found] == [fmpq(3, 6) ** 4, fmpq(5, 6) ** 4]


def test_the_room_for_radicals_is_limited():
    scalars = field(room=1)
    assert not scalars.root(scalars.scalar(8)) - 2 * scalars.root(scalars.scalar(2))
    with pytest.raises(LimitError, match="more than 1 different roots"):
        scalars.root(scalars.scalar(3))


def test_an_enclosure_holds_the_value():
    scalars = field("a")
    a = scalars.variable("a")
    scalar = (scalars.root(a + scalars.root(scalars.scalar(2)), 3) + scalars.absolute(a - 4)) / (a**2 + 1)
    with precision(200), mpmath.workdps(70):
        ball = scalars.in_balls(scalar, "a")(arb(3))
        assert ball.overlaps(arb(str((mpmath.cbrt(3 + mpmath.sqrt(2)) + 1) / 10), "1e-65"))
    assert ball.rad() < 1e-50


# The coefficient of each power of z: a whole number, plus so many of sqrt(2), plus so many of a.
POLYNOMIALS = st.lists(st.tuples(SMALL, st.integers(-1, 1), st.integers(0, 1)), min_size=1, max_size=3)


def in_z(scalars, *polynomials):
    root, a = scalars.root(scalars.scalar(2)), scalars.variable("a")
    found = [sum((c + r * root + s * a) * scalars.z**k for k, (c, r, s) in enumerate(p)) for p in polynomials]
    assume(all(found))
    return found


@given(POLYNOMIALS, POLYNOMIALS, POLYNOMIALS)
def test_polynomials_in_z_divide(first, second, third):
    f, g, h = in_z(field("a"), first, second, third)
    whole, rest = divmod(f * h + g, h)
    assert not whole * h + rest - (f * h + g)
    assert rest.degree < h.degree
    assert not any(each.halves()[1].has_z for each in (whole, rest))
    common = (f * h).gcd(g * h)
    assert not any([common % h, f * h % common, g * h % common, common.lead - 1])
    cancelled = (f * h / (g * h)).cancelled()
    assert not cancelled * g - f
    assert Scalar.gcd(*cancelled.halves()).degree == 0
    if h.degree > 0 and not g.gcd(h).degree:
        inverse = (f / g).modulo(h)
        assert not (inverse * g - f) % h
        assert inverse.degree < h.degree


@settings(max_examples=10)
@given(POLYNOMIALS, POLYNOMIALS)
def test_functions_of_z_agree_with_sympy(first, second):
    scalars, z = field("a"), sympy.Symbol("z", real=True)
    f, g = in_z(scalars, first, second)
    at = {sympy.Symbol("a", real=True): sympy.Rational(5, 7), z: sympy.Rational(11, 13)}
    inner = 1 / (scalars.z + 9)
    expected = in_sympy(f) / in_sympy(g)
    pairs = [((f / g).derivative(), expected.diff(z)), ((f / g).at(inner), expected.subs(z, in_sympy(inner)))]
    pairs += zip(f.coefficients(), reversed(sympy.Poly(in_sympy(f), z).all_coeffs()), strict=True)
    for own, other in pairs:
        assert is_close(in_sympy(own).subs(at).n(60), other.subs(at).n(60))


def test_a_value_at_a_pole_is_an_error():
    scalars = field("a")
    root, a = scalars.root(scalars.scalar(2)), scalars.variable("a")
    for pole in (scalars.scalar(3), root, a):
        with pytest.raises(ZeroDivisionError):
            (1 / (scalars.z**2 - pole**2)).at(pole)
    with pytest.raises(ZeroDivisionError):
        a / (root**2 - 2)


def solutions(scalars, names, equations, bounds=()):
    """By cases, as the families go. Each is the values of the names, to ten places."""
    found = set()
    radicals = [name for name in scalars.radicals if name not in scalars.constants]
    try:
        whole = Constraints.over(scalars, [*names, *radicals]).joined(equations, bounds)
    except ContradictionError:
        return found
    for number, case in enumerate([whole, *whole.cases()]):
        finite = case.solved(Context())
        values = [case.value(scalars.variable(name)) for name in names]
        own = {tuple(round(float(finite.value(point, v)), 10) for v in values) for point in finite.points}
        if not number:
            expected = own
        found |= own if number else set()
    assert found == expected
    return found


LINES = st.lists(st.tuples(st.integers(-2, 2), st.integers(-2, 2), SMALL), min_size=1, max_size=2)
BOUNDS = st.lists(st.tuples(st.tuples(SMALL, SMALL, SMALL), st.sampled_from(list(COMPARISONS))), max_size=2)


@settings(max_examples=40)
@given(LINES, LINES, BOUNDS)
def test_the_crossings_of_lines_that_meet_the_bounds(first, second, bounds):
    crossings = set()
    for (a, b, c), (d, e, f) in product(first, second):
        assume(determinant := a * e - b * d)
        crossings.add((fmpq(b * f - c * e, determinant), fmpq(c * d - a * f, determinant)))

    def line(coefficients, x, y):
        return coefficients[0] * x + coefficients[1] * y + coefficients[2]

    scalars = field("x", "y")
    x, y = map(scalars.variable, "xy")
    equations = [prod(line(each, x, y) for each in lines) for lines in (first, second)]
    kept = (at for at in crossings if all(COMPARISONS[sign](line(own, *at), 0) for own, sign in bounds))
    assert solutions(scalars, "xy", equations, [Bound(line(own, x, y), sign) for own, sign in bounds]) == {
        tuple(round(float(value), 10) for value in at) for at in kept
    }


@pytest.mark.parametrize(
    ("equation", "expected"),
    [
        (lambda x, s: s.root(x + 2) - x, {2}),
        (lambda x, s: s.root(x + 2) + x, {-1}),
        (lambda x, s: s.root(x) + 1, set()),
        (lambda x, s: s.absolute(x - 1) - 2 * x + 5, {4}),
        (lambda x, s: s.absolute(x) + s.absolute(x - 3) - 5, {-1, 4}),
        (lambda x, s: s.root(x**2) - 3, {-3, 3}),
        (lambda x, s: s.root(x + s.root(x)) - s.root(s.scalar(6)), {4}),
        (lambda x, s: x**2 - 2 * s.root(s.scalar(2)) * x + 2, {round(2**0.5, 10)}),
    ],
)
def test_a_radical_is_the_root_that_is_not_negative(equation, expected):
    scalars = field("x")
    assert solutions(scalars, "x", [equation(scalars.variable("x"), scalars)]) == {(x,) for x in expected}


def test_each_sign_under_an_absolute_value_is_a_case():
    scalars = field("x", "y")
    x, y = map(scalars.variable, "xy")
    cases = (
        Constraints.over(scalars, "y").joined([y**2 - y * scalars.absolute(x - 1)], [Bound(y, "!=")]).cases()
    )
    assert [in_sympy(case.value(y)) for case in cases] == [abs(sympy.Symbol("x", real=True) - 1)]
    cases = Constraints.over(scalars, "").joined([scalars.absolute(x - 1) - 2 * x]).cases()
    assert {in_sympy(scalars.scalar(*case.equations)).as_poly().root(0) for case in cases} == {
        -1,
        sympy.S(1) / 3,
    }


def test_a_divisor_stays_nonzero_when_it_cancels():
    scalars = field("x", "y")
    x, y = map(scalars.variable, "xy")
    assert solutions(scalars, "xy", [x - y, y**2 - y], [Bound(x / y, ">")]) == {(1, 1)}
    assert solutions(scalars, "xy", [x * y - y, x * y - x**2 + 3 * x], [Bound(y, "!=")]) == {(1, -2)}


def test_infinitely_many_solutions_and_room_for_them():
    scalars = field("x", "y")
    x, y = map(scalars.variable, "xy")
    free = Constraints.over(scalars, "xy")
    assert free.joined([x**2 - y**3, x**3 - x * y**3]).solved(Context()) is None
    inside = Bound(1 - x**2 - y**2, ">")
    assert free.joined([], [inside, Bound(5 * (x + y) - 7, ">")]).has_room(Context())
    assert not free.joined([], [inside, Bound(2 * (x + y) - 3, ">")]).has_room(Context())


@given(st.lists(SMALL, min_size=2, max_size=4), SMALL, st.integers(0, 3))
def test_a_window_is_missed_just_where_it_holds_no_root(roots, low, width):
    """Descartes' rule is exact, since all roots are real. An end may be one, and is then left in doubt."""
    scalars = field("x")
    x = scalars.variable("x")
    window = [Bound(x - low, ">="), Bound(low + width - x, ">=")]
    problem = Constraints.over(scalars, "x").joined([prod(x - root for root in roots)], window).problem()
    assert misses_window(problem, [0], 512) == (not any(low <= root <= low + width for root in roots))

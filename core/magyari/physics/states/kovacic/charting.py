"""Finds the chart with the largest k in which a potential is rational."""

from __future__ import annotations

from functools import reduce
from math import gcd

from flint import fmpq

from magyari.algebra.ring import Polynomial
from magyari.physics.states.algebraic.constraints import Bound
from magyari.physics.states.algebraic.scalar import Scalar
from magyari.physics.states.kovacic.charts import Chart, OutOfReachError, Symmetry
from magyari.physics.states.kovacic.expansion import NOT_RATIONAL, Expansion, NoValueError
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError, LimitError
from magyari.syntax.functions import CIRCULAR, HYPERBOLIC

_HIGHEST_MULTIPLE = 64


def chart_of(expansion: Expansion, context: Context, is_two_sided: bool) -> Chart:
    """The chart for x > 0. Unless it `is_two_sided`, its symmetry need not be found out."""
    return _by_angle(expansion) if expansion.calls else _by_power(expansion, context, is_two_sided)


def _by_power(expansion: Expansion, context: Context, is_two_sided: bool) -> Chart:
    """The sides of the origin are x = y^order and x = -y^order, with y > 0."""
    x, order, y = expansion.potential.variable, expansion.root_order, expansion.scalars.z

    def side(polynomial: Polynomial) -> Scalar | None:
        try:
            return expansion.value(polynomial, lambda _: y**order)
        except NoValueError:
            return None

    if (right := side(expansion.V)) is None:
        raise InputError(f"the potential is not real for all {x} in its range")
    step = gcd(2 * order, _step(right))
    V = _deflated(right, step)
    context.check_size(max(V.numerator.degrees()[0], V.denominator.degrees()[0]) // 2, "unknowns")
    symmetry: Symmetry
    if expansion.left is None:
        symmetry = "even" if step == 2 * order else "uneven"
    elif (left := side(expansion.left)) is None:
        symmetry = "half"
    elif not left - right:
        symmetry = "even"
    else:
        symmetry = "uneven" if step == order and not left - V.at(-(y**order)) else "split"
    return Chart(
        "power", x, fmpq(step, order), V.cancelled(), symmetry if is_two_sided else "half", y**0, y * 0
    )


def _by_angle(expansion: Expansion) -> Chart:
    """All functions are rational in t, the tangent or hyperbolic tangent of half the least angle."""
    functions = {function for function, _ in expansion.calls.values()}
    sign = -1 if functions <= set(CIRCULAR) else 1
    if sign > 0 and not functions <= {*HYPERBOLIC, "exp"}:
        raise _not_rational(expansion)
    angle, multiples = _common_angle(expansion)
    offset, rate = angle.coefficients()
    x, z, k = expansion.potential.variable, expansion.scalars.z, fmpq(1)
    cosine, sine = (1 + sign * z**2) / (1 - sign * z**2), 2 * z / (1 - sign * z**2)

    def potential(polynomial: Polynomial, c: Scalar = cosine, s: Scalar = sine) -> Scalar:
        def image(name: str) -> Scalar:
            if name not in multiples:
                raise _not_rational(expansion)
            return _function(expansion.calls[name][0], *_multiple(c, s, multiples[name], sign))

        return expansion.value(polynomial, image, is_positive=False).cancelled()

    V, kind = potential(expansion.V), "cosh" if sign > 0 else "cos"
    joined: Symmetry | None = None  # if V is not one function across 0
    if expansion.left is not None:
        left = potential(expansion.left)
        if offset or left - V.at(-z):
            joined = "even" if sign > 0 and not left - V else "split"
    if sign > 0 and (offset or _step(V) % 2):
        V = V.at((z - 1) / (z + 1))
        step = _step(V) or 1
        return Chart("exp", x, k * step, _deflated(V, step), joined or "uneven", rate, offset)
    if _step(V) % 2:
        V, kind = potential(expansion.V, sine, cosine), "sin"
    if offset or _step(V) % 2:
        raise _not_rational(expansion)
    V = _deflated(V, 2).at(sign * (z - 1) / (z + 1))
    while V.has_z and _step(V) % 2 == 0:
        V, k = _deflated(V, 2).at((1 + z) / 2), 2 * k
    return Chart(kind, x, k, V, joined or ("uneven" if kind == "sin" else "even"), rate, offset)  # type: ignore[arg-type]


def _common_angle(expansion: Expansion) -> tuple[Scalar, dict[str, int]]:
    """A rising linear function of z = x, and each call's argument as a whole multiple of it."""
    scalars = expansion.scalars

    def image(name: str) -> Scalar:
        if name in expansion.calls:
            raise _not_rational(expansion)
        return scalars.z

    try:
        arguments = {name: expansion.value(inner, image) for name, (_, inner) in expansion.calls.items()}
    except NoValueError:
        raise _not_rational(expansion) from None
    first = next(iter(arguments.values()))
    if first.degree != 1 or first.derivative().has_z:
        raise _not_rational(expansion)
    ratios = {name: (argument / first).rational for name, argument in arguments.items()}
    if None in ratios.values():
        raise _not_rational(expansion)
    unit = reduce(fmpq.gcd, ratios.values())
    unit *= scalars.sign(first.lead) or (1 if first.lead.numerator.leading_coefficient() > 0 else -1)
    if max(abs(ratio / unit) for ratio in ratios.values()) > _HIGHEST_MULTIPLE:
        raise LimitError(f"the arguments pass {_HIGHEST_MULTIPLE} times their greatest common divisor")
    expansion.bounds.append(Bound(first.lead * unit, ">"))
    scalars.assume_positive(first.lead * unit)
    return first * unit, {name: int(ratio / unit) for name, ratio in ratios.items()}


def _multiple(cosine: Scalar, sine: Scalar, times: int, sign: int) -> tuple[Scalar, Scalar]:
    c, s = cosine**0, sine * 0
    for _ in range(abs(times)):
        c, s = c * cosine + sign * s * sine, s * cosine + c * sine
    return c, s if times > 0 else -s


def _function(name: str, c: Scalar, s: Scalar) -> Scalar:
    one = c**0
    quotients = {
        "cos": (c, one),
        "sin": (s, one),
        "tan": (s, c),
        "cot": (c, s),
        "sec": (one, c),
        "csc": (one, s),
    }
    above, below = quotients.get(name[:3], (c + s, one))
    if not below:
        raise InputError(f"{name}(0) has no value")
    return above / below


def _step(function: Scalar) -> int:
    """The greatest common divisor of the exponents of z."""
    return gcd(*(int(monomial[0]) for part in function.halves() for monomial in part.numerator.monoms()))


def _deflated(function: Scalar, step: int) -> Scalar:
    """The function with z for z^step."""
    steps = [step, *[1] * (len(function.field.ring.variables) - 1)]
    return function.field.scalar(*(part.numerator.deflate(steps) for part in function.halves()))


def _not_rational(expansion: Expansion) -> OutOfReachError:
    return OutOfReachError(NOT_RATIONAL.format(x=expansion.potential.variable))

"""The elementary functions of expressions, with their principal branches and the laws that hold for them."""

from __future__ import annotations

from collections.abc import Mapping
from math import prod

from flint import arb, fmpq

from magyari.problems.elementary.coefficients import cosine_polynomial
from magyari.problems.elementary.enclosures import FIRST_BITS, IndependenceError, enclosure, is_plainly_real
from magyari.problems.elementary.expressions import (
    ANGLES,
    PI,
    Atom,
    Expression,
    I,
    Pair,
    complex_parts,
    direction,
    number,
    plain,
    prime_powers,
    ratio,
    root,
    total,
    turned,
)
from magyari.problems.elementary.signs import is_zero, nearby_fraction, sign_of
from magyari.problems.elementary.spelling import has_text, text_of
from magyari.problems.elementary.values import parts_of
from magyari.syntax.limits import MAX_ROOT

_HALF = fmpq(1, 2)
_MOST_TURNS = 12  # multiples of an inverse function that are multiplied out
# Four times the squared cosine, for the angles up to a right one, in twelfths of pi.
_SQUARED_COSINES = {0: 4, 2: 3, 3: 2, 4: 1, 6: 0}


class Functions:
    """The functions for one problem.

    If it `is_real`, so is every name, and each function is taken only where it is real. A pole raises
    `ZeroDivisionError`.
    """

    def __init__(self, is_real: bool) -> None:
        self.is_real = is_real

    def replaced(self, expression: Expression, images: Mapping[Atom, Expression]) -> Expression:
        """The expression with these images for some atoms, at any depth."""

        def image(atom: Atom) -> Expression:
            if atom in images:
                return images[atom]
            arguments = tuple(self.replaced(each, images) for each in atom.arguments)
            return atom**1 if arguments == atom.arguments else self._applied(atom, *arguments)

        return (
            expression.mapped(image)
            if any(a in images or a.arguments for a in expression.atoms)
            else expression
        )

    def _applied(self, atom: Atom, first: Expression, *more: Expression) -> Expression:
        match atom.kind:
            case "sum" | "root":
                return self.power(first, fmpq(1, atom.label or 1))
            case "cos" | "sin":
                return self.circular(first)[atom.kind == "sin"]
        result: Expression = getattr(self, atom.kind)(first, *more)
        return result

    def has_real_values(self, expression: Expression) -> bool:
        """Whether it is plain to see that the expression is real."""
        return (self.is_real or not expression.names) and all(
            is_plainly_real(atom**1) for atom in expression.all_atoms(lambda a: not a.names) if not atom.names
        )

    def is_positive(self, expression: Expression) -> bool:
        """Whether it is plain to see that the expression is positive, as a sum of real exponentials is."""
        atoms = expression.atoms
        return all(c > 0 for c in expression.terms.values() or [0]) and all(
            self._is_positive(atom) and (atom.kind == "exp" or not atom.names) for atom in atoms
        )

    def power(self, base: Expression, exponent: fmpq) -> Expression:
        order = int(exponent.q)
        if base.names or (order == 1 and exponent > 0):
            positive, rest = self._positive_factor(base) if order > 1 else (number(1), base)
            return (self.exp(self.log(positive) * fmpq(1, order)) * root(rest, order)) ** int(exponent.p)
        if (sign := sign_of(base)) == 0:
            return number(0) ** int(exponent.p)
        if sign == -1:  # no ball around it could keep off the branch cut
            return (root(number(-1), order) * root(-base, order)) ** int(exponent.p)
        return root(base, order) ** int(exponent.p)

    def abs(self, argument: Expression) -> Expression:
        if argument.names:
            return plain("abs", argument * (1 / argument.content)) * abs(argument.content)
        if (sign := sign_of(argument)) is not None:
            return argument * sign
        return root(total(part**2 for part in parts_of(argument)), 2)

    def exp(self, argument: Expression) -> Expression:
        rest, angle = complex_parts(argument)
        cosine, sine = self.circular(angle)
        product = cosine + sine * I
        for weight, atom in _lone_atoms(rest):
            if atom.kind == "log" and weight.q <= MAX_ROOT:
                product, rest = (
                    product * root(atom.argument, int(weight.q)) ** int(weight.p),
                    rest - atom**1 * weight,
                )
        return product * plain("exp", rest) if rest else product

    def log(self, argument: Expression) -> Expression:
        if not argument.names and (sign := sign_of(argument)) != 1:
            if sign == 0:
                raise ZeroDivisionError
            ball = enclosure(argument, FIRST_BITS)
            if not (
                ball.real.contains(0)
                or ball.imag.contains(0)
                or abs(ball).overlaps(arb(1))
                or has_text(argument)
            ):
                return plain("log", argument)  # no form of its parts would be any shorter
            x, y = (argument, number(0)) if sign else parts_of(argument)
            size = self.log(x * x + y * y) * _HALF if x and y else self.log(self.abs(x or y))
            return size + (PI if sign else self.atan2(y, x)) * I
        if not argument.names and is_zero(argument - 1):
            return number(0)
        if len(argument.terms) > 1:
            return plain("log", argument)
        ((monomial, coefficient),) = argument.terms.items()
        terms = [plain("log", number(fmpq(p))) * k for p, k in prime_powers(abs(coefficient)).items()]
        rest = number(1 if coefficient > 0 else -1)
        for atom, power in monomial:
            if not self._is_positive(atom):
                rest *= atom**power
            elif atom.kind == "root":
                terms.append(self.log(atom.argument) * fmpq(power, atom.label))
            else:
                terms.append(atom.argument if atom.kind == "exp" else plain("log", atom**1) * power)
        lone = next(iter(rest.terms)) if rest.content == 1 else ()
        if self.is_real and len(lone) == 1 and lone[0][1] % 2:
            return total(terms) + plain("log", lone[0][0] ** 1) * lone[0][1]
        return total(terms) + (0 if rest == number(1) else plain("log", rest))

    def circular(self, angle: Expression) -> Pair:
        """The cosine and the sine."""
        rest, imaginary = complex_parts(angle)
        pair = number(1), number(0)
        if imaginary:
            rising, falling = self.exp(imaginary), self.exp(-imaginary)
            pair = (rising + falling) * _HALF, (rising - falling) * I * _HALF
        for weight, atom in _lone_atoms(rest):
            if atom.kind in ANGLES and weight.q == 1 and abs(weight) <= _MOST_TURNS:
                x, y = direction(atom)
                size = self.power(x * x + y * y, -_HALF)
                pair, rest = turned(pair, (x * size, y * size), int(weight)), rest - atom**1 * weight
        share = next((weight for weight, atom in _lone_atoms(rest) if atom in PI.atoms), fmpq())
        if (2 * share).q == 1 or (rest == PI * share and (12 * share).q == 1 and share.q != 12):
            pair, rest = turned(pair, (_cosine(share), _cosine(_HALF - share))), rest - PI * share
        if rest:
            sign = 1 if rest.content > 0 else -1
            pair = turned(pair, (plain("cos", rest * sign), plain("sin", rest * sign)), sign)
        return pair

    def asin(self, argument: Expression) -> Expression:
        if argument.names:
            return plain("asin", argument)
        return self.argument_of(self.power(1 - argument**2, _HALF), argument)

    def acos(self, argument: Expression) -> Expression:
        if argument.names:
            return plain("acos", argument)
        other = self.power(1 - argument**2, _HALF)
        return (
            self.argument_of(argument, other) if is_plainly_real(other) else PI * _HALF - self.asin(argument)
        )

    def atan(self, argument: Expression) -> Expression:
        if argument.names:
            return plain("atan", argument)
        if sign_of(argument) is None:
            return (self.log(1 - argument * I) - self.log(1 + argument * I)) * I * _HALF
        return self.atan2(argument, number(1))

    def atan2(self, y: Expression, x: Expression) -> Expression:
        if x.names or y.names:
            return plain("atan2", y, x)
        if None in (sign_of(x), sign_of(y)):
            size = self.power(x * x + y * y, -_HALF)
            return self.argument_of(x * size, y * size)
        return _angle(x, y, False)

    def argument_of(self, cosine: Expression, sine: Expression) -> Expression:
        """The angle of constants whose squares add up to 1. Its real part is in (-pi, pi]."""
        if None in (sign_of(cosine), sign_of(sine)):
            return -self.log(cosine + sine * I) * I
        return _angle(cosine, sine, True)

    def _is_positive(self, atom: Atom) -> bool:
        """Whether the atom is plainly positive, wherever it is not zero."""
        if atom.names:
            return atom.kind in ("exp", "root") and self.has_real_values(atom.argument)
        ball = enclosure(atom**1, FIRST_BITS)
        return bool(ball.imag.is_zero() and ball.real > 0)

    def _positive_factor(self, expression: Expression) -> Pair:
        """The real exponential in a single term, and its cofactor."""
        atoms = expression.atoms if len(expression.terms) == 1 else []
        factor = prod(
            (atom**1 for atom in atoms if atom.kind == "exp" and self._is_positive(atom)), start=number(1)
        )
        return factor, expression / factor


def _lone_atoms(expression: Expression) -> list[tuple[fmpq, Atom]]:
    """The terms that are rational multiples of one atom."""
    return [(c, m[0][0]) for m, c in expression.terms.items() if len(m) == 1 and m[0][1] == 1]


def _cosine(share: fmpq) -> Expression:
    """cos(share * pi), for a multiple of a sixth or a quarter."""
    twelfths = abs((int(12 * share) + 12) % 24 - 12)
    return root(number(_SQUARED_COSINES[min(twelfths, 12 - twelfths)]), 2) * (
        _HALF if twelfths < 6 else -_HALF
    )


def _angle(x: Expression, y: Expression, is_unit: bool) -> Expression:
    """atan2 of real constants, in the shortest form that is found."""
    across, up = sign_of(x) or 0, sign_of(y) or 0
    if not (across or up):
        raise ZeroDivisionError
    if not (across and up):
        return PI * (fmpq(up, 2) if up else fmpq(across < 0))
    angle = plain("atan2", y, x)
    inner = dict.fromkeys(atom.argument for atom in (*x.atoms, *y.atoms) if atom.kind in ("cos", "sin"))
    for known in [number(0), *inner, *(-each for each in inner)]:
        if (share := nearby_fraction((angle - known) / PI)) is not None and _is_at(
            angle, known + PI * share, is_unit
        ):
            return known + PI * share
    if not (has_text(x) and has_text(y)):
        return angle
    acute = [
        plain("atan", y / x * (across * up)),
        *[plain("asin", y * up), plain("acos", x * across)] * is_unit,
    ]
    forms = [(each if across > 0 else PI - each) * up for each in acute] + [plain("acos", x) * up] * is_unit
    return min(forms, key=lambda form: len(text_of(form)))


def _is_at(angle: Expression, guess: Expression, is_unit: bool) -> bool:
    """Whether the angle is proved to be this one, which it is close to."""
    cosine = angle.atoms[0].arguments[1]
    values = [atom.label for atom in cosine.atoms if atom.kind == "value" and cosine == atom**1]
    if (
        is_unit and values and (share := ratio(guess, PI)) is not None
    ):  # far quicker in a field of high degree
        return bool(values[0]._proved_polynomial() == cosine_polynomial(share))
    try:
        return is_zero(angle - guess)
    except IndependenceError:
        return False

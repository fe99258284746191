"""Expressions with elementary functions, as sums of products of atoms. Equal forms prove two of them equal.

Only laws that hold wherever both sides are defined are used here. Nothing is decided by a value.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from itertools import count
from math import comb, prod
from os import urandom
from typing import Any, NamedTuple, TypeAlias

from flint import fmpq, fmpz

from magyari.numbers.value import Value
from magyari.runtime.errors import LimitError
from magyari.runtime.locks import cached_property

NAMED = ("pi", "EulerGamma", "Catalan")
ANGLES = ("asin", "acos", "atan", "atan2")
OPERATIONS = ("sum", "root", "abs")
ALGEBRAIC = ("name", "value", *OPERATIONS)
_MOST_PRODUCTS = 5000  # beyond, a product keeps its brackets, and FLINT multiplies it out in the end
_MOST_BITS, _TRIAL_BITS = 10_000_000, 20
_ONE = fmpq(1)
_SERIAL = count()


class Atom(str):
    """A "name", a named "constant", a "sum" in brackets, a "root", "abs", a function, or a `Value`.

    That is a "value" if it is algebraic, and else "opaque". The `label` is the name, the `Value` or the order
    of the root. As a string, which is quick to hash and to sort, an atom is its own key.
    """

    kind: str
    arguments: tuple[Expression, ...]
    label: Any

    @classmethod
    def of(cls, kind: str, *arguments: Expression, label: Any = "", key: str = "") -> Atom:
        atom = cls(key or f"{kind} {label}({','.join(each.key for each in arguments)})")
        atom.kind, atom.arguments, atom.label = kind, arguments, label
        return atom

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset([self.label] * (self.kind == "name")).union(*(each.names for each in self.arguments))

    @property
    def argument(self) -> Expression:
        return self.arguments[0]

    def __pow__(self, exponent: int) -> Expression:
        return _product({self: exponent})


Monomial: TypeAlias = tuple[tuple[Atom, int], ...]
Operand: TypeAlias = "Expression | fmpq | int"


class Expression:
    """A sum of terms: `terms` maps monomials to rational coefficients. Powers may be negative."""

    def __init__(self, terms: Iterable[tuple[Monomial, fmpq]] = ()) -> None:
        sums: dict[Monomial, fmpq] = {}
        for monomial, coefficient in terms:
            sums[monomial] = sums[monomial] + coefficient if monomial in sums else coefficient
        self.terms = {monomial: coefficient for monomial, coefficient in sums.items() if coefficient}

    @cached_property
    def key(self) -> str:
        terms = sorted(self.terms.items())
        return "+".join(f"{c}{''.join(f'*{atom}^{k}' for atom, k in monomial)}" for monomial, c in terms)

    @cached_property
    def atoms(self) -> list[Atom]:
        """The outermost ones."""
        return sorted({atom for monomial in self.terms for atom, _ in monomial})

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset().union(*(atom.names for atom in self.atoms))

    @property
    def rational(self) -> fmpq | None:
        return None if any(self.terms) else self.terms.get((), fmpq(0))

    @property
    def content(self) -> fmpq:
        """The rational factor that leaves coprime whole coefficients, of which the last is positive."""
        return rational_gcd(self.terms.values()) * (1 if self.terms[max(self.terms)] > 0 else -1)

    def summands(self) -> Iterator[tuple[fmpq, Expression]]:
        """Each coefficient with its monomial."""
        return ((c, Expression([(monomial, fmpq(1))])) for monomial, c in sorted(self.terms.items()))

    def all_atoms(self, is_opaque: Callable[[Atom], bool] = lambda _: False) -> list[Atom]:
        """The atoms at any depth, inner ones first. What is inside an opaque one is left out."""
        inner = (each for atom in self.atoms if not is_opaque(atom) for each in atom.arguments)
        return list(
            dict.fromkeys([*(atom for each in inner for atom in each.all_atoms(is_opaque)), *self.atoms])
        )

    def collected(self, is_chosen: Callable[[Atom], bool]) -> dict[Monomial, Expression]:
        """The coefficient of each monomial in the chosen atoms."""
        parts: dict[Monomial, list[tuple[Monomial, fmpq]]] = {}
        for monomial, coefficient in self.terms.items():
            chosen = tuple(power for power in monomial if is_chosen(power[0]))
            rest = tuple(power for power in monomial if power not in chosen)
            parts.setdefault(chosen, []).append((rest, coefficient))
        return {chosen: Expression(terms) for chosen, terms in parts.items()}

    def mapped(self, image: Callable[[Atom], Expression]) -> Expression:
        """The expression with an image for each of its outermost atoms."""
        images = {atom: image(atom) for atom in self.atoms}
        return total(
            product([number(coefficient), *(images[atom] ** power for atom, power in monomial)])
            for monomial, coefficient in self.terms.items()
        )

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Expression) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(self.key)

    def __add__(self, other: Operand) -> Expression:
        return total([self, _lifted(other)])

    def __neg__(self) -> Expression:
        return self * -1

    def __sub__(self, other: Operand) -> Expression:
        return self + -other

    def __rsub__(self, other: Operand) -> Expression:
        return -self + other

    def __mul__(self, other: Operand) -> Expression:
        other = _lifted(other)
        for first, second in (self, other), (other, self):
            if (factor := first.rational) is not None:
                return Expression((monomial, c * factor) for monomial, c in second.terms.items())
        return self._times(other)

    def _times(self, other: Expression) -> Expression:
        is_long = len(self.terms) * len(other.terms) > _MOST_PRODUCTS
        left, right = self._beside(other, is_long), other._beside(self, is_long)
        return Expression(
            (monomial, a * b * c)
            for first, a in left.terms.items()
            for second, b in right.terms.items()
            for monomial, c in _merged(first, second).terms.items()
        )

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: Operand) -> Expression:
        """A sum in the divisor's own denominator stays in brackets until it has had the chance to cancel."""
        if not (divisor := _lifted(other)):
            raise ZeroDivisionError
        ((monomial, coefficient),) = divisor._bracketed().terms.items()
        return self._times(Expression([(tuple((atom, -power) for atom, power in monomial), 1 / coefficient)]))

    def __pow__(self, exponent: int) -> Expression:
        if not self.terms and exponent < 0:
            raise ZeroDivisionError
        if exponent == 1 or (not self.terms and exponent):
            return self
        size = len(self.terms)
        if size > 1 and exponent > 0 and comb(size + min(exponent, 100), size) * size <= _MOST_PRODUCTS // 10:
            return prod([self] * (exponent - 1), start=self)
        ((monomial, coefficient),) = self._bracketed().terms.items() if exponent else [((), fmpq(1))]
        if (coefficient.height_bits() - 1) * abs(exponent) > _MOST_BITS:
            raise LimitError(f"a power passes the limit of {_MOST_BITS:,} bits")
        return _product({atom: power * exponent for atom, power in monomial}) * coefficient**exponent

    def _bracketed(self) -> Expression:
        """The same as one term."""
        if len(self.terms) <= 1:
            return self
        return Expression([(((Atom.of("sum", self * (1 / self.content)), 1),), self.content)])

    def _beside(self, other: Expression, is_long: bool) -> Expression:
        """A factor of the other: in brackets if it is long, or if that divides by it."""
        if is_long or (len(self.terms) > 1 and any(atom.kind == "sum" for atom in other.atoms)):
            whole = self._bracketed()
            return whole if is_long or whole.atoms[0] in other.atoms else self
        return self


Pair: TypeAlias = tuple[Expression, Expression]


class LinearForm(NamedTuple):
    """The `scale` times the sum of the `rest` and of each atom times its weight."""

    weights: dict[Atom, int]
    rest: Expression
    scale: Expression

    @property
    def unscaled(self) -> Expression:
        return total([self.rest, *(atom**1 * weight for atom, weight in self.weights.items())])

    def exponentiated(self, exp: Callable[[Expression], Expression]) -> Expression:
        """An expression that is zero exactly where a sum of logarithms is a multiple of 2 pi I."""
        sides = [number(1), exp(-self.rest)]
        for atom, weight in self.weights.items():
            sides[weight < 0] *= atom.argument ** abs(weight)
        return sides[0] - sides[1]

    def sine(self, circular: Callable[[Expression], Pair]) -> Expression:
        """An expression that is zero exactly where a sum of angles is a multiple of pi."""
        pair = circular(self.rest)
        for atom, weight in self.weights.items():
            pair = turned(pair, direction(atom), weight)
        return pair[1]


def number(value: fmpq | int) -> Expression:
    return Expression([((), fmpq(value))])


def name(text: str) -> Expression:
    return Atom.of("name", label=text) ** 1


def constant(text: str) -> Expression:
    return Atom.of("constant", label=text) ** 1


def atom_of(value: Value, kind: str) -> Expression:
    """A value as an atom: the same each time, and unlike any other, also from another process."""
    key = vars(value).setdefault("_atom_key", f"{kind} {next(_SERIAL):09} {urandom(16).hex()}")
    return Atom.of(kind, label=value, key=key) ** 1


def plain(kind: str, *arguments: Expression) -> Expression:
    """A function at its arguments, with no law applied."""
    return Atom.of(kind, *arguments) ** 1


def total(expressions: Iterable[Expression]) -> Expression:
    return Expression(term for expression in expressions for term in expression.terms.items())


def product(factors: Iterable[Expression]) -> Expression:
    """The single terms among the factors are multiplied in one go."""
    powers: dict[Atom, int] = {}
    scale, sums = fmpq(1), []
    for factor in factors:
        if len(factor.terms) != 1:
            sums.append(factor)
            continue
        ((monomial, coefficient),) = factor.terms.items()
        scale *= coefficient
        for atom, power in monomial:
            powers[atom] = powers.get(atom, 0) + power
    return prod(sums, start=_product(powers, scale))


def rational_gcd(numbers: Iterable[fmpq]) -> fmpq:
    """The largest number of which all are whole multiples."""
    above, below = fmpz(0), fmpz(1)
    for each in numbers:
        above, below = above.gcd(each.p), below.lcm(each.q)
    return fmpq(above, below)


def prime_powers(value: fmpq) -> dict[fmpz, int]:
    """The exponents in a positive number. A long factor may be composite."""
    parts = ((value.p, 1), (value.q, -1))
    return {p: sign * int(k) for part, sign in parts for p, k in part.factor_smooth(_TRIAL_BITS)}


def root(radicand: Expression, order: int) -> Expression:
    """The principal root."""
    if order == 1 or not radicand:
        return radicand
    if (value := radicand.rational) is None:
        scale = root(number(abs(radicand.content)), order)
        inside = radicand if scale.rational is None else radicand * (1 / abs(radicand.content))
        return Atom.of("root", inside, label=order) ** 1 * (scale.rational or 1)
    powers = prime_powers(abs(value)).items()
    outside = number(prod(fmpq(p) ** (k // order) for p, k in powers))
    shared = int(rational_gcd(fmpq(k % order) for _, k in powers).p.gcd(order))
    inside = number(prod(fmpq(p) ** (k % order // shared) for p, k in powers))
    unit = Atom.of("root", number(-1), label=order) ** int(value < 0)
    return outside * unit * Atom.of("root", inside, label=order // shared) ** int(shared < order)


def numerator(expression: Expression) -> Expression:
    """The multiple that has no negative power of an outermost atom."""
    while lowest := min(
        (power for monomial in expression.terms for power in monomial if power[1] < 0), default=()
    ):
        atom, _ = lowest
        most = -min(dict(monomial).get(atom, 0) for monomial in expression.terms)
        expression = total(_merged(m, ((atom, most),)) * c for m, c in expression.terms.items())
    return expression


def ratio(above: Expression, below: Expression) -> fmpq | None:
    """The quotient, if it is plainly rational. The divisor must not be zero."""
    marker = Atom.of("name")
    parts = numerator(above - below * marker**1).collected(marker.__eq__)
    first, second = parts.get((), Expression()), -parts.get(((marker, 1),), Expression())
    if not (first and second):
        return fmpq(0) if second else None
    quotient = first.content / second.content
    return quotient if first == second * quotient else None


def complex_parts(expression: Expression) -> tuple[Expression, Expression]:
    """The terms without the imaginary unit, and its coefficient."""
    parts = expression.collected(I.atoms[0].__eq__)
    return parts.pop((), Expression()), total(parts.values())


def turned(first: Pair, second: Pair, times: int = 1) -> Pair:
    """The first pair times a power of the second, as complex numbers. A negative one takes the conjugate."""
    (x, y), (u, v) = first, (second[0], second[1] if times > 0 else -second[1])
    for _ in range(abs(times)):
        x, y = x * u - y * v, x * v + y * u
    return x, y


def direction(angle: Atom) -> Pair:
    """A positive multiple of the cosine and sine of an inverse circular function."""
    if angle.kind in ("atan", "atan2"):
        return (number(1), *angle.arguments[1:])[-1], angle.argument
    other = root(1 - angle.argument**2, 2)
    return (other, angle.argument) if angle.kind == "asin" else (angle.argument, other)


def linear_combination(parts: Mapping[Monomial, Expression], kinds: Container[str]) -> LinearForm | None:
    """Collected parts as a multiple of a whole combination of atoms of these kinds, if they are one."""
    atoms = {m[0][0]: c for m, c in parts.items() if len(m) == 1 and m[0][1] == 1 and m[0][0].kind in kinds}
    if not atoms or len(atoms) + (() in parts) < len(parts):
        return None
    first = next(iter(atoms.values()))
    weights = {atom: weight for atom, each in atoms.items() if (weight := ratio(each, first))}
    if len(weights) < len(atoms):
        return None
    unit = rational_gcd(weights.values())
    whole = {atom: int(weight / unit) for atom, weight in weights.items()}
    return LinearForm(whole, parts.get((), Expression()) / (first * unit), first * unit)


def linear_parts(
    expression: Expression, names: frozenset[str]
) -> tuple[dict[str, Expression], Expression] | None:
    """The coefficient of each of the names that occurs, and the rest. None unless it is linear in them."""
    parts = expression.collected(lambda atom: not names.isdisjoint(atom.names))
    rest = parts.pop((), Expression())
    if not all(
        len(monomial) == 1 and monomial[0][0].kind == "name" and monomial[0][1] == 1 for monomial in parts
    ):
        return None
    return {monomial[0][0].label: coefficient for monomial, coefficient in parts.items()}, rest


def _lifted(operand: Operand) -> Expression:
    return operand if isinstance(operand, Expression) else number(operand)


def _merged(first: Monomial, second: Monomial) -> Expression:
    powers = dict(first)
    for atom, power in second:
        powers[atom] = powers.get(atom, 0) + power
    return _product(powers)


def _product(powers: Mapping[Atom, int], scale: fmpq = _ONE) -> Expression:
    """The product of powers, with one exponential at most, and each root to a power below its order."""
    kept, factors, exponents = [], [], []
    for atom, power in powers.items():
        if atom.kind == "exp" and power:
            exponents.append(atom.argument * power)
            continue
        if atom.kind == "root" and not 0 <= power < atom.label:
            factors.append(atom.argument ** (power // atom.label))
            power %= atom.label
        elif atom.kind == "sum" and power == 1 and len(atom.argument.terms) <= _MOST_PRODUCTS // 100:
            factors.append(atom.argument)
            continue
        if power:
            kept.append((atom, power))
    if exponents and (exponent := total(exponents)):
        kept.append((Atom.of("exp", exponent), 1))
    return prod(factors, start=Expression([(tuple(sorted(kept)), scale)]))


PI = constant("pi")
I = root(number(-1), 2)  # noqa: E741

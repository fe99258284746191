"""Multiplies out syntax trees. Each operation is costed first, so a refusal is quick and small."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import comb, log2, prod
from operator import add
from typing import Any, NamedTuple, NoReturn, TypeVar

from flint import fmpq, fmpq_mpoly, fmpz, fmpz_mpoly_ctx

from magyari.algebra.ring import Polynomial, Ring
from magyari.errors import InputError, LimitError, MagyariError
from magyari.formats import limits
from magyari.formats.source import Place, Source, excerpt
from magyari.formats.tree import MINUS_ONE, ONE, Node, Power, Product, Reciprocal, Shared, Sum, Variable

T = TypeVar("T")

MAX_BITS = limits.MAX_DIGITS * log2(10) + 1
TERM_BYTES = 48  # what a term takes besides its digits and exponents
STEPS_PER_WORD = 4_000  # long numbers cost this much a word, since FLINT is then no longer quadratic
STEPS_PER_WORD_OF_POWER = 200
STEPS_PER_PAIR = 8  # to merge the product of two terms into a result
DENSE_PAIRS = 32  # FLINT multiplies dense polynomials for about this many pairs a term of the result


class Expanded(NamedTuple):
    """`scale * polynomial`, with integer coefficients. A single term keeps its coefficient in `scale`."""

    scale: fmpq
    polynomial: Polynomial
    bits: float  # bounds the logarithm of the sum of the absolute values of the coefficients
    degree: int  # bounds the total degree, and is 0 exactly for constants


class Expander:
    """Expands the equations of one input, which share an allowance of memory and work."""

    def __init__(self, variables: Sequence[str], characters: int) -> None:
        self.ring = Ring(tuple(variables))
        self._rationals = self.ring.context
        self._integers = fmpz_mpoly_ctx.get(self._rationals.names(), self.ring.order)
        self._one = self._integers.constant(1)
        self._positions = {name: position for position, name in enumerate(variables)}
        self._known: dict[Variable | Shared, Expanded] = {}
        self._source = Source("")
        self._bytes: float = limits.EXPANSION_BYTES + limits.EXPANSION_BYTES_PER_CHARACTER * characters
        self._steps: float = limits.EXPANSION_STEPS + limits.EXPANSION_STEPS_PER_CHARACTER * characters
        self._terms = limits.MAX_EXPONENTS // len(variables)
        # A table in place of a dispatching method leaves more of Python's stack for nesting.
        self._rules: dict[type, Callable[[Any], Expanded]] = {
            fmpq: self._number,
            Variable: self._variable,
            Shared: self._shared,
            Sum: self._sum,
            Product: self._product,
            Power: self._power,
            Reciprocal: self._reciprocal,
        }

    def expand(self, node: Node, place: Place) -> Polynomial:
        self._source = place.source
        try:
            value = self._rules[type(node)](node)
        except RecursionError:
            raise place.error("the expression is nested too deeply", LimitError) from None
        self._charge(place.at, len(value.polynomial), value.bits, value.degree)
        return fmpq_mpoly(value.polynomial, self._rationals) * value.scale

    def invert(self, value: Expanded, at: int, operation: str) -> Expanded:
        """The reciprocal of a value that is not constant."""
        name = next(name for name, degree in zip(self.ring.variables, value.polynomial.degrees()) if degree)
        self.refuse(at, f"{operation} {excerpt(name)} is not polynomial; clear the denominators first")

    def refuse(self, at: int, cause: str, kind: type[MagyariError] = InputError) -> NoReturn:
        raise self._source.error(at, cause, kind)

    def _number(self, number: fmpq) -> Expanded:
        return Expanded(number, self._one, 0, 0)

    def _variable(self, variable: Variable) -> Expanded:
        if variable not in self._known:
            power = self._integers.gen(self._positions[variable.name]) ** variable.exponent
            self._known[variable] = Expanded(ONE, power, 0, variable.exponent)
        return self._known[variable]

    def _shared(self, shared: Shared) -> Expanded:
        if shared not in self._known:
            self._known[shared] = self._rules[type(shared.node)](shared.node)
        return self._known[shared]

    def _sum(self, node: Sum) -> Expanded:
        self._terms -= len(node.terms)
        if self._terms < 0:
            self.refuse(
                node.at, f"terms times variables pass the limit of {limits.MAX_EXPONENTS:,}", LimitError
            )
        parts = []
        for term in node.terms:
            part = self._rules[type(term)](term)
            if part.scale:
                parts.append(part)
        return self._add(parts, node.at) if parts else self._number(fmpq(0))

    def _add(self, parts: list[Expanded], at: int) -> Expanded:
        common = fmpz(1)
        for denominator in {part.scale.q for part in parts}:
            self._spend(at, steps=_steps(common.bit_length(), denominator.bit_length()))
            common = common.lcm(denominator)
            self._check_number(common.bit_length(), at)
        scaled, bits, common_bits = [], 0.0, common.bit_length()
        for scale, polynomial, part_bits, degree in parts:
            multiplier = (scale * common).p
            multiplier_bits = log2(abs(int(multiplier)))
            if (terms := len(polynomial)) > 1:
                self._charge(at, terms, part_bits + multiplier_bits, degree)
                self._spend(at, steps=terms * _steps(part_bits, multiplier_bits))
            if multiplier_bits > 64 or common_bits > 64:
                self._spend(at, multiplier_bits / 8, _steps(common_bits, scale.height_bits()))
            scaled.append(polynomial * multiplier)
            bits = max(bits, part_bits + multiplier_bits)
        total = _pairwise(add, scaled)
        if len(total) > 1:
            return Expanded(fmpq(1, common), total, bits + log2(len(parts)), max(p.degree for p in parts))
        if total.is_zero():
            return self._number(fmpq(0))
        coefficient = total.leading_coefficient()
        return Expanded(fmpq(coefficient, common), total / coefficient, 0, int(total.total_degree()))

    def _product(self, node: Product) -> Expanded:
        scale, monomial, degree, sums = ONE, self._one, 0, []
        for factor in node.factors:
            part = self._rules[type(factor)](factor)
            if part.scale is not ONE:
                scale = self._multiply_numbers(scale, part.scale, node.at)
            if part.bits:
                sums.append(part)
            elif part.degree:
                monomial = monomial * part.polynomial if degree else part.polynomial
                degree += part.degree
        self._check_degree(degree, node.at)
        if not scale:
            return self._number(scale)
        if not sums:
            return Expanded(scale, monomial, 0, degree)
        if degree:
            sums.append(Expanded(ONE, monomial, 0, degree))
        return Expanded(scale, *_pairwise(lambda a, b: self._multiply(a, b, node.at), sums)[1:])

    def _multiply_numbers(self, left: fmpq, right: fmpq, at: int) -> fmpq:
        if left is ONE:
            return right
        if left is MINUS_ONE:
            return -right
        self._spend(at, steps=_steps(left.height_bits(), right.height_bits()))
        product = left * right
        self._check_number(product.height_bits(), at)
        return product

    def _multiply(self, left: Expanded, right: Expanded, at: int) -> Expanded:
        """The product, leaving out the scales."""
        bits, degree = left.bits + right.bits, left.degree + right.degree
        terms = pairs = len(left.polynomial) * len(right.polynomial)
        steps = pairs * (STEPS_PER_PAIR + len(self._positions) // 8 + _steps(left.bits, right.bits))
        if pairs > 100:
            degrees = [int(a + b) for a, b in zip(left.polynomial.degrees(), right.polynomial.degrees())]
            terms = min(pairs, _monomials(degrees, degree))
            if (box := prod(d + 1 for d in degrees)) * 4 * DENSE_PAIRS < pairs:
                steps = min(steps, box * DENSE_PAIRS * STEPS_PER_PAIR * (1 + bits / 64))
        self._charge(at, terms, bits, degree)
        self._spend(at, steps=steps)
        return Expanded(ONE, left.polynomial * right.polynomial, bits, degree)

    def _reciprocal(self, node: Reciprocal) -> Expanded:
        divisor = self._rules[type(node.divisor)](node.divisor)
        return self._inverse(divisor, node.at, "division by an expression in")

    def _inverse(self, value: Expanded, at: int, operation: str) -> Expanded:
        if not value.scale:
            self.refuse(at, "division by zero")
        return self.invert(value, at, operation) if value.degree else self._number(1 / value.scale)

    def _power(self, node: Power) -> Expanded:
        base = self._rules[type(node.base)](node.base)
        exponent = self._exponent(self._rules[type(node.exponent)](node.exponent), node.at)
        if exponent < 0:
            base, exponent = self._inverse(base, node.at, "a negative exponent on"), -exponent
        if exponent == 0:
            if not base.scale:
                self.refuse(node.at, "0^0 has no value")
            return self._number(ONE)
        scale_bits = exponent * log2(int(max(abs(base.scale.p), base.scale.q)))
        self._check_number(scale_bits, node.at)
        self._spend(node.at, scale_bits / 8, scale_bits / 64 * STEPS_PER_WORD_OF_POWER)
        bits, degree = base.bits * exponent, base.degree * exponent
        self._check_degree(degree, node.at)
        if (length := len(base.polynomial)) > 1:
            terms = _choices(length - 1, exponent)
            if terms > 100:
                terms = min(terms, _monomials([int(d) * exponent for d in base.polynomial.degrees()], degree))
            self._charge(node.at, terms, bits, degree)
            pair = STEPS_PER_PAIR + len(self._positions) // 8 + _steps(base.bits, bits)
            self._spend(node.at, steps=length * (terms if exponent > 2 else length) * pair)
        return Expanded(base.scale**exponent, base.polynomial**exponent, bits, degree)

    def _exponent(self, value: Expanded, at: int) -> int:
        if value.degree:
            self.refuse(at, "a variable in an exponent is not polynomial")
        if value.scale.q != 1:
            self.refuse(at, f"the exponent {excerpt(str(value.scale))} is not a whole number")
        if abs(value.scale.p) > limits.MAX_DEGREE:
            self.refuse(at, f"the exponent passes the limit of {limits.MAX_DEGREE:,}", LimitError)
        return int(value.scale.p)

    def _check_degree(self, degree: int, at: int) -> None:
        if degree > limits.MAX_DEGREE:
            self.refuse(at, f"the degree passes the limit of {limits.MAX_DEGREE:,}", LimitError)

    def _check_number(self, bits: float, at: int) -> None:
        if bits > MAX_BITS:
            self.refuse(at, f"a number passes the limit of {limits.MAX_DIGITS:,} digits", LimitError)

    def _charge(self, at: int, terms: int, bits: float, degree: int) -> None:
        """Pay for the memory of a polynomial that is about to be made."""
        self._check_degree(degree, at)
        exponent_bytes = len(self._positions) * (1 + degree.bit_length() // 8)
        self._spend(at, terms * (TERM_BYTES + exponent_bytes + int(bits) // 8))

    def _spend(self, at: int, memory: float = 0, steps: float = 0) -> None:
        if memory > self._bytes or steps > self._steps:
            resource = "memory" if memory > self._bytes else "work"
            self.refuse(at, f"multiplying this out would pass the expansion limit on {resource}", LimitError)
        self._bytes -= memory
        self._steps -= steps


def _steps(left_bits: float, right_bits: float) -> int:
    """What a product, quotient or gcd of two numbers costs at most."""
    left, right = 1 + int(left_bits) // 64, 1 + int(right_bits) // 64
    return min(left * right, STEPS_PER_WORD * (left + right))


def _choices(first: int, second: int) -> int:
    """C(first + second, first), or a smaller number that is still beyond every limit."""
    return comb(first + second, min(first, second, 64))


def _monomials(degrees: list[int], total: int) -> int:
    """A bound on the number of monomials within these degrees in each variable and in all."""
    present = [degree + 1 for degree in degrees if degree]
    return min(prod(present), _choices(len(present), total))


def _pairwise(combine: Callable[[T, T], T], values: list[T]) -> T:
    """Combine neighbours, round by round. Going left to right would take quadratic time."""
    while len(values) > 1:
        values[:] = [*map(combine, values[::2], values[1::2]), *values[len(values) // 2 * 2 :]]
    return values[0]

"""Multiplies out syntax trees. Each operation is costed first, so a refusal is quick and small."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import comb, log2, prod
from operator import add
from typing import Any, NamedTuple, NoReturn, TypeVar

from flint import fmpq, fmpq_mpoly, fmpz, fmpz_mpoly, fmpz_mpoly_ctx

from magyari.algebra.ring import Polynomial, Ring
from magyari.runtime.errors import InputError, LimitError, MagyariError
from magyari.syntax import limits
from magyari.syntax.plain_terms import PlainTerms
from magyari.syntax.source import Place, Source, excerpt
from magyari.syntax.tree import (
    ONE,
    Absolute,
    Call,
    NamedConstant,
    Node,
    Power,
    Product,
    Reciprocal,
    Relations,
    RootOf,
    Shared,
    Sum,
    Variable,
    parts_of,
)

T = TypeVar("T")

MAX_BITS = limits.MAX_DIGITS * log2(10) + 1
TERM_BYTES = 48  # what a term takes besides its digits and exponents
STEPS_PER_WORD = 4_000  # long numbers cost this much a word, since FLINT is then no longer quadratic
STEPS_PER_WORD_OF_FFT = 150
STEPS_PER_PAIR = 8
DENSE_PAIRS = 128  # with this many pairs for each possible term, FLINT multiplies by FFT
KEPT_POWERS = 5_000  # of variables, for reuse; in a large ring each takes kilobytes
VARIABLES_PER_TERM = 8  # FLINT's parser takes as long to learn this many as we take to expand a term
BATCH = 256  # terms added at a time, since a polynomial of one term takes the room of several


class NotPolynomialError(InputError):
    """The input states a problem, but not a plain polynomial system."""


class Expanded(NamedTuple):
    """An expanded expression `scale * polynomial`, with integer coefficients.

    A single term keeps its coefficient in `scale`.
    """

    scale: fmpq
    polynomial: Polynomial
    bits: float  # bounds the logarithm of the sum of the absolute values of the coefficients
    degree: int  # bounds the total degree, and is 0 exactly for constants


class Expander:
    """Expands the equations of one input, which share an allowance of memory and work.

    It works over Q. With a `modulus` it refuses a denominator that is a multiple of it, even if that cancels.
    """

    def __init__(self, variables: Sequence[str], characters: int, modulus: int | None = None) -> None:
        self._modulus = modulus
        self.ring = Ring(tuple(variables))
        self._rationals = self.ring.context
        self._integers = fmpz_mpoly_ctx.get(self._rationals.names(), self.ring.order)
        self._one = self._integers.constant(1)
        self._positions = {name: position for position, name in enumerate(variables)}
        self._known: dict[Variable | Shared, Expanded] = {}
        self._spellings: dict[Variable, str] = {}
        self._place = Place(Source(""))
        self._bytes: float = limits.EXPANSION_BYTES + limits.EXPANSION_BYTES_PER_CHARACTER * characters
        self._steps: float = limits.EXPANSION_STEPS + limits.EXPANSION_STEPS_PER_CHARACTER * characters
        self._terms = limits.MAX_EXPONENTS // len(variables)
        # A table in place of a dispatching method leaves more of Python's stack for nesting.
        self._rules: dict[type, Callable[[Any], Expanded]] = {
            fmpq: self._written_number if modulus else self._number,
            Variable: self._variable,
            Shared: self._shared,
            Sum: self._sum,
            Product: self._product,
            Power: self._power,
            Reciprocal: self._reciprocal,
            Absolute: lambda node: self.absolute(self.value(node.argument), node.at),
            RootOf: self.root_of,
            Call: self.call,
            NamedConstant: self.constant,
            Relations: lambda node: self.refuse(node.at, "a comparison is no equation", NotPolynomialError),
        }

    def expand(self, node: Node, place: Place) -> Polynomial:
        self._place = place
        try:
            value = self.value(node)
        except RecursionError:
            raise place.error("the expression is nested too deeply", LimitError) from None
        terms = len(value.polynomial)
        self._count_terms(1, place.at)
        self._spend(place.at, value.scale.height_bits() // 8)
        if terms > 1 and value.bits > 1000:  # FLINT takes the gcd of the coefficients
            shortest = min(coefficient.bit_length() for coefficient in value.polynomial.coeffs())
            self._spend(place.at, steps=_steps(value.bits, shortest))
        return fmpq_mpoly(value.polynomial, self._rationals) * value.scale

    def value(self, node: Node) -> Expanded:
        return self._rules[type(node)](node)

    def invert(self, value: Expanded, at: int, operation: str) -> Expanded:
        """The reciprocal of a value that is not constant."""
        name = next(name for name, degree in zip(self.ring.variables, value.polynomial.degrees()) if degree)
        self.refuse(at, f"{operation} {excerpt(name)} is not polynomial", NotPolynomialError)

    def root(self, value: Expanded, index: int, at: int) -> Expanded:
        """The principal root of a value that is not zero."""
        self.refuse(at, "a root is not polynomial over the rationals", NotPolynomialError)

    def absolute(self, value: Expanded, at: int) -> Expanded:
        if value.degree:
            self.refuse(at, "an absolute value is not polynomial", NotPolynomialError)
        return self._number(abs(value.scale))

    def root_of(self, node: RootOf) -> Expanded:
        self.refuse(node.at, "a root is not polynomial over the rationals", NotPolynomialError)

    def call(self, node: Call) -> Expanded:
        self.refuse(node.at, f"the function {node.function} is not polynomial", NotPolynomialError)

    def constant(self, node: NamedConstant) -> Expanded:
        self.refuse(node.at, f"{node.name} is not a rational number", NotPolynomialError)

    def general_power(self, node: Power) -> Expanded:
        """A power whose exponent is no rational number, such as 2^x or x^pi."""
        self.refuse(
            node.at, "a power whose exponent is no rational number is not polynomial", NotPolynomialError
        )

    def refuse(self, at: int, cause: str, kind: type[MagyariError] = InputError) -> NoReturn:
        raise self._place.source.error(at, cause, kind)

    def _number(self, number: fmpq) -> Expanded:
        return Expanded(number, self._one, 0, 0)

    def _written_number(self, number: fmpq) -> Expanded:
        self._check_divisor(number.q)
        return self._number(number)

    def _check_divisor(self, divisor: fmpz) -> None:
        if self._modulus and divisor % self._modulus == 0:
            prime = excerpt(str(fmpz(self._modulus)))
            raise self._place.error(
                f"1/{excerpt(str(abs(divisor)))} has no value modulo {prime}: "
                f"no written denominator may be zero modulo {prime}"
            )

    def _variable(self, variable: Variable) -> Expanded:
        if (value := self._known.get(variable)) is None:
            power = self._integers.gen(self._positions[variable.name]) ** variable.exponent
            value = Expanded(ONE, power, 0, variable.exponent)
            if len(self._known) < KEPT_POWERS:
                self._known[variable] = value
        return value

    def _shared(self, shared: Shared) -> Expanded:
        if (value := self._known.get(shared)) is not None:
            self._charge(shared.at, len(value.polynomial), value.bits, value.degree)  # its user copies it
        else:
            value = self._known[shared] = self._rules[type(shared.node)](shared.node)
        return value

    def _sum(self, node: Sum) -> Expanded:
        self._count_terms(len(node.terms), node.at)
        if isinstance(node.terms, PlainTerms) and (total := self._plain_sum(node.terms, node.at)):
            return total
        subtotals, parts = [], []
        for term in node.terms:
            parts.append(self._rules[type(term)](term))
            if len(parts) == BATCH:
                subtotals.append(self._add(parts, node.at))
                parts = []
        return self._add(subtotals + parts, node.at)

    def _plain_sum(self, terms: PlainTerms, at: int) -> Expanded | None:
        """A long sum, expanded by FLINT's parser. None if the terms are better taken one by one."""
        for divisor in terms.divisors() if self._modulus else ():
            self._check_divisor(divisor)
        most_sums = len(terms) * VARIABLES_PER_TERM // len(self._positions)
        if not most_sums or not all(spellings := list(map(self._spelling, terms.factors))):
            return None
        if len(sums := list(terms.nested(spellings))) > most_sums:
            return None
        if self._modulus and any(each.denominator % self._modulus == 0 for each in sums):
            return None  # that of a decimal counts in lowest terms
        parts = []
        for text, denominator, bits in sums:
            total = fmpz_mpoly(text, self._integers)
            self._check_degree(degree := int(total.total_degree()), at)
            parts.append(Expanded(fmpq(1, denominator), total, bits, degree))
        return self._add(parts, at)

    def _spelling(self, factor: Variable) -> str:
        """The text of a factor in FLINT's names. It is empty unless the value is a monomial."""
        if factor not in self._spellings:
            value = self.value(factor)
            self._spellings[factor] = "" if value.bits or value.scale != 1 else str(value.polynomial)
        return self._spellings[factor]

    def _add(self, parts: list[Expanded], at: int) -> Expanded:
        parts = [part for part in parts if part.scale]
        if not parts:
            return self._number(fmpq(0))
        common = fmpz(1)
        for denominator in {part.scale.q for part in parts} - {1}:
            self._spend(at, steps=_steps(common.bit_length(), denominator.bit_length()))
            common = common.lcm(denominator)
            self._check_number(common.bit_length(), at)
        scaled, bits, common_bits = [], 0.0, common.bit_length()
        for scale, polynomial, part_bits, _ in parts:
            multiplier = (scale * common).p
            multiplier_bits = log2(abs(int(multiplier)))
            terms = len(polynomial)
            if terms > 1 or multiplier_bits > 64 or common_bits > 64:
                steps = terms * self._pair(part_bits, multiplier_bits) + _steps(
                    common_bits, scale.height_bits()
                )
                self._spend(at, terms * multiplier_bits / 8, steps)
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
        left_bits, right_bits = left.height_bits(), right.height_bits()
        if left_bits + right_bits < 64:
            return left * right
        self._spend(at, (left_bits + right_bits) // 8, _steps(left_bits, right_bits))
        product = left * right
        self._check_number(product.height_bits(), at)
        return product

    def _multiply(self, left: Expanded, right: Expanded, at: int) -> Expanded:
        """The product, leaving out the scales."""
        bits, degree = left.bits + right.bits, left.degree + right.degree
        terms = pairs = len(left.polynomial) * len(right.polynomial)
        steps: float = pairs * self._pair(left.bits, right.bits)
        if pairs > 100:
            degrees = [int(a + b) for a, b in zip(left.polynomial.degrees(), right.polynomial.degrees())]
            terms = min(pairs, _monomials(degrees, degree))
            if (box := prod(d + 1 for d in degrees)) * DENSE_PAIRS < pairs:
                steps = min(steps, box * (1 + bits / 64) * STEPS_PER_WORD_OF_FFT)
        self._charge(at, terms, bits, degree)
        self._spend(at, steps=steps)
        return Expanded(ONE, left.polynomial * right.polynomial, bits, degree)

    def _reciprocal(self, node: Reciprocal) -> Expanded:
        divisor = self._rules[type(node.divisor)](node.divisor)
        return self._inverse(divisor, node.at, "division by an expression in")

    def _inverse(self, value: Expanded, at: int, operation: str) -> Expanded:
        if not value.scale:
            self.refuse(at, "division by zero")
        if self._modulus:
            self._check_divisor((value.scale * value.polynomial.content()).p)
        self._spend(at, value.scale.height_bits() // 8)
        return self.invert(value, at, operation) if value.degree else self._number(1 / value.scale)

    def _power(self, node: Power) -> Expanded:
        if (rational := self._rational_exponent(node.exponent)) is None:
            return self.general_power(node)
        base = self._rules[type(node.base)](node.base)
        exponent, index = self._within_limits(rational, node.at)
        if index > 1 and base.scale:
            base = self.root(base, index, node.at)
        if exponent < 0:
            base, exponent = self._inverse(base, node.at, "a negative exponent on"), -exponent
        if exponent == 0:
            if not base.scale:
                self.refuse(node.at, "0^0 has no value")
            return self._number(ONE)
        scale_bits = exponent * log2(int(max(abs(base.scale.p), base.scale.q)))
        self._check_number(scale_bits, node.at)
        self._spend(node.at, scale_bits / 8, scale_bits / 64 * STEPS_PER_WORD_OF_FFT)
        bits, degree = base.bits * exponent, base.degree * exponent
        self._check_degree(degree, node.at)
        if (length := len(base.polynomial)) > 1:
            if exponent == 2:
                return self._multiply(base, base, node.at)._replace(scale=base.scale**2)
            terms = _choices(length - 1, exponent)
            if terms > 100:
                terms = min(terms, _monomials([int(d) * exponent for d in base.polynomial.degrees()], degree))
            self._charge(node.at, terms, bits, degree)
            self._spend(node.at, steps=length * terms * self._pair(base.bits, bits))
        return Expanded(base.scale**exponent, base.polynomial**exponent, bits, degree)

    def _rational_exponent(self, exponent: Node) -> fmpq | None:
        if isinstance(exponent, fmpq):
            return exponent
        if any(isinstance(part, Call | NamedConstant) for part in parts_of(exponent)):
            return None
        modulus, self._modulus = self._modulus, None  # an exponent is a rational number in every field
        value = self._rules[type(exponent)](exponent)
        self._modulus = modulus
        return None if value.degree else value.scale

    def _within_limits(self, exponent: fmpq, at: int) -> tuple[int, int]:
        """The numerator and denominator of an exponent."""
        if exponent.q > limits.MAX_ROOT:
            cause = f"the exponent {excerpt(str(exponent))} asks for a root beyond the {limits.MAX_ROOT}th"
            self.refuse(at, f"{cause}; write a fraction such as 1/3, or a decimal for the power", LimitError)
        if abs(exponent.p) > limits.MAX_DEGREE:
            self.refuse(at, f"the exponent passes the limit of {limits.MAX_DEGREE:,}", LimitError)
        return int(exponent.p), int(exponent.q)

    def _pair(self, left_bits: float, right_bits: float) -> int:
        """The steps to multiply two terms and merge the product into a result."""
        return STEPS_PER_PAIR + len(self._positions) // 8 + _steps(left_bits, right_bits)

    def _count_terms(self, terms: int, at: int) -> None:
        self._terms -= terms
        if self._terms < 0:
            self.refuse(at, f"terms times variables pass the limit of {limits.MAX_EXPONENTS:,}", LimitError)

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

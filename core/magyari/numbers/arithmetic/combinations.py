"""The values that arithmetic makes. They note what was done, and work out only what is asked of them."""

from __future__ import annotations

from abc import abstractmethod
from contextlib import suppress
from typing import Any

from flint import acb, arb, fmpq, fmpz, fmpz_poly

from magyari.algebra.univariate import evaluated
from magyari.numbers.balls import precision
from magyari.numbers.decisions.circuits import Gate, bottom_up, evaluate, leaves_of
from magyari.numbers.decisions.resultants import minimal_polynomial_of
from magyari.numbers.decisions.zero_test import is_zero, rational_of
from magyari.numbers.guessing import LONG_GUESS_BITS, short_polynomial
from magyari.numbers.locus import RADICAL_DEGREE, FieldElement
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.value import Value, radical_text
from magyari.runtime.errors import LimitError, confirmed
from magyari.runtime.locks import BALL_LOCK, cached_property
from magyari.runtime.stoppable import stoppable

MINUS_ONE, IMAGINARY_UNIT = Quadratic(fmpq(-1)), Quadratic(fmpq(0), fmpq(1), fmpz(-1))
_FIRST_BITS, _GUARD_BITS = 64, 32
_FEW_LEAVES = 4
_QUICK_BITS = 10_000_000


class RefinedValue(Value):
    """A value whose balls come from its `enclosure`, once it is decided which of its parts are zero."""

    @abstractmethod
    def enclosure(self, bits: int) -> acb: ...

    @property
    def is_real(self) -> bool:
        return self._is_zero("imag")

    def ball(self, bits: int = 53) -> acb:
        kept, working = [not self._is_zero(part) for part in ("real", "imag")], bits + _GUARD_BITS
        while True:
            ball = self.enclosure(working)
            parts = [part if is_kept else arb() for part, is_kept in zip((ball.real, ball.imag), kept)]
            if all(part.rel_accuracy_bits() >= bits for part in parts):
                return acb(*parts)
            working *= 2

    def _is_zero(self, part: str) -> bool:
        known: dict[str, bool] = vars(self).setdefault("_zero_parts", {})
        if part not in known:
            ball = getattr(self.enclosure(_FIRST_BITS), part)
            known[part] = ball.is_zero() or (ball.contains(0) and self._has_part(part, fmpq(0)))
        return known[part]


class Combination(RefinedValue):
    """The result of a `gate`. `is_real` says that it is known to be so."""

    def __init__(self, gate: Gate, is_real: bool = False) -> None:
        self.gate, self._is_known_real = gate, is_real
        self._bits, self._ball = 0, acb()

    def enclosure(self, bits: int) -> acb:
        with BALL_LOCK:
            if self._bits < bits:
                self._ball = stoppable(lambda: self._refined(bits), None, is_quick=bits <= _QUICK_BITS)
                self._bits = bits
            return self._ball

    def _refined(self, bits: int) -> acb:
        """Each partial result is kept, so that a running sum costs one addition for each look at it."""
        balls = _BallArithmetic(bits)
        with precision(bits + _GUARD_BITS):
            for value, gate in bottom_up(self, lambda value: value._bits >= bits):
                if gate and isinstance(value, Combination):
                    ball = gate.applied(balls, list(map(balls.leaf, gate.operands)))
                    value._bits, value._ball = bits, acb(ball.real) if value._is_known_real else ball
        return self._ball

    @property
    def rational(self) -> fmpq | None:
        return None if self._quadratic is None else self._quadratic.rational

    @cached_property
    def exact(self) -> str | None:
        if self._quadratic is not None:
            return self._quadratic.exact
        polynomial = self._short_polynomial(RADICAL_DEGREE)
        return radical_text(polynomial, self.enclosure) if polynomial else None

    def minimal_polynomial(self) -> fmpz_poly:
        return self._minimal

    def to_sympy(self) -> Any:
        """A short form if there is one, and else the same operations on the operands' SymPy numbers."""
        import sympy

        with suppress(LimitError):
            if not self.exact and (rational := self._as_rational()) is not None:
                return Quadratic(rational).to_sympy()
        return sympy.sympify(self.exact) if self.exact else evaluate(self, _SymPyArithmetic())

    def __repr__(self) -> str:
        try:
            return super().__repr__()
        except LimitError:
            return f"<a value near {self._ball.str(15)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle a flat list, since pickle would recurse once for each term of a sum."""
        places: dict[int, int] = {}
        steps: list[Any] = []
        for place, (value, gate) in enumerate(bottom_up(self)):
            places[id(value)] = place
            if gate and isinstance(value, Combination):
                operands = [places[id(operand)] for operand in gate.operands]
                steps.append((gate.operation, operands, gate.order, value._is_known_real))
            else:
                steps.append(value)
        return _restored, (steps,)

    @cached_property
    def _conjugate(self) -> Value:
        return evaluate(self, _Conjugation(), _is_plainly_real)

    @cached_property
    def _quadratic(self) -> Quadratic | None:
        polynomial = self._short_polynomial(2)
        return Quadratic._root_within(polynomial, self.enclosure) if polynomial else None

    def _short_polynomial(self, degree: int) -> fmpz_poly | None:
        """A guess from the digits that has been checked exactly."""
        with suppress(LimitError):
            if is_zero(self):
                return fmpz_poly([0, 1])
            bits = LONG_GUESS_BITS + _GUARD_BITS
            while (ball := self.enclosure(bits)).rel_accuracy_bits() < LONG_GUESS_BITS:
                bits *= 2
            is_moderate = arb((1, -LONG_GUESS_BITS)) < ball.abs_upper() < arb((1, LONG_GUESS_BITS))
            guess = short_polynomial(ball, LONG_GUESS_BITS, degree) if is_moderate else None
            if guess and confirmed(is_zero(evaluated(guess, self))):
                return guess
        return None

    @cached_property
    def _minimal(self) -> fmpz_poly:
        if len(leaves_of(self)) > _FEW_LEAVES and self._quadratic is not None:  # as a sum of all roots may be
            return self._quadratic.minimal_polynomial()
        try:
            return minimal_polynomial_of(self)
        except LimitError:
            with suppress(LimitError):
                if (rational := self._as_rational()) is not None:
                    return Quadratic(rational).minimal_polynomial()
            if guess := self._short_polynomial(RADICAL_DEGREE):
                return guess
            raise

    def _as_rational(self) -> fmpq | None:
        return self._found_rational

    @cached_property
    def _found_rational(self) -> fmpq | None:
        return rational_of(self)

    def _rational_part(self, part: str) -> fmpq | None:
        return None if self._quadratic is None else self._quadratic._rational_part(part)

    def _has_part(self, part: str, number: fmpq) -> bool:
        mirror = self._conjugate
        return is_zero(
            self + mirror - 2 * number if part == "real" else self - mirror - 2 * number * IMAGINARY_UNIT
        )


class Conjugate(Value):
    """The complex conjugate of a value that is not real."""

    def __init__(self, original: Value) -> None:
        self._original = original

    @property
    def is_real(self) -> bool:
        return False

    @cached_property
    def exact(self) -> str | None:
        return self._original.exact and radical_text(self._proved_polynomial(), self.ball)

    def ball(self, bits: int = 53) -> acb:
        return self._original.ball(bits).conjugate(exact=True)

    def enclosure(self, bits: int) -> acb:
        return self._original.enclosure(bits).conjugate(exact=True)

    def minimal_polynomial(self) -> fmpz_poly:
        return self._original.minimal_polynomial()

    def _proved_polynomial(self) -> fmpz_poly:
        return self._original._proved_polynomial()

    def _as_rational(self) -> None:
        return None

    def _in_field(self) -> FieldElement:
        ratio, generator = self._original._in_field()
        return FieldElement(ratio, lambda bits: generator(bits).conjugate(exact=True))


def conjugate_of(value: Value) -> Value:
    if isinstance(value, Combination):
        return value._conjugate
    if value.is_real:
        return value
    if isinstance(value, Quadratic):
        return Quadratic(value.offset, -value.scale, value.radicand)
    if isinstance(value, Conjugate):
        return value._original
    mirror: Value = vars(value).setdefault("_mirror", Conjugate(value))  # kept, so that its terms cancel
    return mirror


def _is_plainly_real(value: Value) -> bool:
    return bool(value.enclosure(_FIRST_BITS).imag.is_zero())


def _restored(steps: list[Any]) -> Value:
    values: list[Value] = []
    for step in steps:
        if isinstance(step, tuple):
            operation, operands, order, is_real = step
            step = Combination(Gate(operation, tuple(values[place] for place in operands), order), is_real)
        values.append(step)
    return values[-1]


class _Operators:
    """The part of an algebra that Python's operators give."""

    def add(self, left: Any, right: Any) -> Any:
        return left + right

    def multiply(self, left: Any, right: Any) -> Any:
        return left * right

    def power(self, base: Any, order: int) -> Any:
        return base**order


class _BallArithmetic(_Operators):
    def __init__(self, bits: int) -> None:
        self._bits = bits

    def leaf(self, value: Value) -> acb:
        return value.enclosure(self._bits)

    def root(self, radicand: acb, order: int) -> acb:
        return radicand.root(order)


class _SymPyArithmetic(_Operators):
    def leaf(self, value: Value) -> Any:
        return value.to_sympy()

    def root(self, radicand: Any, order: int) -> Any:
        from sympy import Rational

        return radicand ** Rational(1, order)


class _Conjugation:
    def leaf(self, value: Value) -> Value:
        return value if isinstance(value, Combination) else conjugate_of(value)

    def add(self, left: Value, right: Value) -> Value:
        return Combination(Gate("add", (left, right)))

    def multiply(self, left: Value, right: Value) -> Value:
        return Combination(Gate("multiply", (left, right)))

    def power(self, base: Value, order: int) -> Value:
        return Combination(Gate("power", (base,), order))

    def root(self, radicand: Value, order: int) -> Value:
        """A root's conjugate. No radicand is on the cut but -1, whose root's conjugate is its inverse."""
        root = Combination(Gate("root", (radicand,), order))
        return self.power(root, -1) if isinstance(radicand, Quadratic) and radicand == MINUS_ONE else root

"""The zeros of a polynomial whose coefficients are exact values: the Bethe roots of a state."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal

from flint import acb, acb_poly, arb, fmpq

from magyari.numbers.balls import bits_for, midpoint, precision
from magyari.numbers.decimals import rounded
from magyari.numbers.value import Value
from magyari.runtime.settings import DEFAULT_DIGITS

_FIRST_BITS = 2 * bits_for(DEFAULT_DIGITS) + 32


class Zero:
    """One zero, to any number of digits. A part below 10^-digits of the modulus is given as 0."""

    exact = None

    def __init__(self, balls: Callable[[int], Sequence[acb]], index: int) -> None:
        self._balls, self._index = balls, index

    def ball(self, bits: int = 53) -> acb:
        """An enclosure whose radius is 2^-bits of its modulus at most."""
        return self._balls(bits)[self._index]

    @property
    def is_real(self) -> bool:
        return self.imaginary() == "0"

    def decimal(self, digits: int = DEFAULT_DIGITS) -> str:
        """The real part."""
        return _text(self.ball(2 * bits_for(digits) + 32), "real", digits)

    def imaginary(self, digits: int = DEFAULT_DIGITS) -> str:
        return _text(self.ball(2 * bits_for(digits) + 32), "imag", digits)

    def approximation(self, digits: int = DEFAULT_DIGITS) -> str:
        real, imaginary = self.decimal(digits), self.imaginary(digits)
        if "0" in (real, imaginary):
            return real if imaginary == "0" else f"{imaginary}*I"
        return f"{real} + {imaginary}*I".replace("+ -", "- ")

    def __complex__(self) -> complex:
        return complex(float(self.decimal()), float(self.imaginary()))

    def __repr__(self) -> str:
        return self.approximation()


def zeros_of(coefficients: Sequence[Value]) -> list[Zero]:
    """Each as often as its multiplicity: the real ones first, then by their real and imaginary parts."""
    enclosures = _Enclosures(coefficients)
    return _in_order(Zero(enclosures.balls, index) for index in range(len(coefficients) - 1))


def zeros_on_circle(occupation: Sequence[int]) -> list[Zero]:
    """The zeros of a large-D solution, which are roots of unity."""

    def balls(bits: int) -> list[acb]:
        with precision(bits + 16):
            return [acb(fmpq(-2 * j, len(occupation))).exp_pi_i() for j in range(len(occupation))]

    return _in_order(Zero(balls, j) for j, count in enumerate(occupation) for _ in range(count))


def _in_order(zeros: Iterable[Zero]) -> list[Zero]:
    return sorted(zeros, key=lambda z: (not z.is_real, Decimal(z.decimal()), Decimal(z.imaginary())))


class _Enclosures:
    """Keeps the zeros in one order, however often they are refined."""

    def __init__(self, coefficients: Sequence[Value]) -> None:
        self._at_origin = next(j for j, c in enumerate(coefficients) if not c.ball(8).is_zero())
        self._coefficients = coefficients[self._at_origin :]
        self._bits, self._balls = 0, list[acb]()

    def balls(self, bits: int) -> list[acb]:
        if bits > self._bits:
            self._bits = working = max(bits, _FIRST_BITS)
            while (
                not (found := self._enclosed(working := 2 * working, self._bits)) and self._coefficients[1:]
            ):
                continue
            with precision(working):
                self._balls = [_take_nearest(found, old) for old in self._balls] or found
        return [*self._balls, *[acb(0)] * self._at_origin]

    def _enclosed(self, working: int, bits: int) -> list[acb]:
        """Empty if the precision is too low.

        Around any distinct points, Smith's discs hold the zeros: as many in each connected group as it has
        discs. So the multiplicities need only be guessed.
        """
        balls, count = [c.ball(working) for c in self._coefficients], len(self._coefficients) - 1
        with precision(working):
            exact, apart = acb_poly(balls), arb(2) ** -(bits + 16 + 3 * count)
            layers = _isolated([exact], bits, working) or _isolated(
                _squarefree_layers(exact), working // 3, working
            )
            centres = [(root * (1 + k * apart)).mid() for k, layer in enumerate(layers) for root in layer]
            radii = [abs(exact(z) / _product(z, centres, balls[-1])) * count for z in centres]
            reach = 4 * sum((radius / abs(z) for radius, z in zip(radii, centres)), arb())
            if len(centres) != count or not reach < arb(2) ** -(bits + 1):
                return []
            return [z + abs(z) * acb(arb(0, reach.upper()), arb(0, reach.upper())) for z in centres]


def _isolated(polynomials: Iterable[acb_poly], bits: int, most_bits: int) -> list[list[acb]]:
    try:
        return [
            [root.mid() for root in each.roots(arb(2) ** -(bits + 64), most_bits)] for each in polynomials
        ]
    except ValueError:
        return []


def _squarefree_layers(polynomial: acb_poly) -> Iterator[acb_poly]:
    """Number k has the zeros of multiplicity above k. Euclid's algorithm takes a ball around 0 for 0."""
    while polynomial.degree() > 0:
        common, rest = polynomial, polynomial.derivative()
        while rest.degree() >= 0:
            coefficients = (common % rest).coeffs()
            while coefficients and coefficients[-1].contains(0):
                coefficients.pop()
            common, rest = rest, acb_poly(coefficients)
        yield polynomial // common
        polynomial = common


def _product(zero: acb, centres: list[acb], leading: acb) -> acb:
    for other in centres:
        leading *= 1 if other is zero else zero - other
    return leading


def _take_nearest(balls: list[acb], old: acb) -> acb:
    return balls.pop(min(range(len(balls)), key=lambda index: abs(balls[index].mid() - old.mid()).mid()))


def _text(ball: acb, part: str, digits: int) -> str:
    own = getattr(ball, part)
    with precision(64):
        is_tiny = not abs(own) > abs(ball) * arb(fmpq(1, 10**digits))
    return "0" if is_tiny else str(rounded(midpoint(own), digits))

"""How a solution psi = exp(integral of w) can behave at one singular place of its equation."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from magyari.algebra.ring import Polynomial
from magyari.physics.states.algebraic.constraints import Bound
from magyari.physics.states.algebraic.field import ImaginaryRootError, RealField
from magyari.physics.states.algebraic.scalar import Scalar
from magyari.runtime.locks import cached_property


@dataclass(frozen=True)
class SingularPoint:
    """The zeros of a squarefree polynomial `u`, or infinity with u = 1/z. u is positive where x lives.

    It is an `end` of that region if x is "far" there, or meets a "wall", a "mirror", or an "edge" at
    which dpsi/dx = `slope` psi.
    """

    u: Scalar
    end: str | None = None
    slope: Scalar | None = None

    @cached_property
    def zero(self) -> Scalar:
        """The zero of a linear u."""
        return -self.u.at(self.u * 0) / self.u.lead

    @cached_property
    def is_infinite(self) -> bool:
        return self.u.degree < 0

    @cached_property
    def scale(self) -> Scalar:
        """The factor that turns a derivative by z into one by log u."""
        return self.u / self.u.derivative()

    def order(self, function: Scalar) -> int:
        """The order of the function's pole, or less than 1 if it has none."""
        if not function:
            return 0
        if self.is_infinite:
            return function.degree
        return self._divided(function.denominator)[0] - self._divided(function.numerator)[0]

    def lead(self, function: Scalar, order: int) -> Scalar:
        """The value of function * u^order here: a polynomial of lower degree than u."""
        own, rest = self._split(function) if function else (order - 1, function)
        if own < order:
            return rest * 0
        if self.is_infinite:
            return rest.lead
        return rest.at(self.zero) if self.u.degree == 1 else rest.modulo(self.u)

    def reduced(self, value: Scalar) -> Scalar:
        return value.modulo(self.u) if value.has_z else value

    def _split(self, function: Scalar) -> tuple[int, Scalar]:
        if self.is_infinite:
            return function.degree, function
        (zeros, above), (poles, below) = map(self._divided, (function.numerator, function.denominator))
        return poles - zeros, above / below

    def _divided(self, polynomial: Polynomial) -> tuple[int, Scalar]:
        """How often u goes into it, and what is left."""
        count, rest = 0, self.u.field.scalar(polynomial)
        while rest.has_z and not (division := divmod(rest, self.u))[1]:
            count, rest = count + 1, division[0]
        return count, rest


class Riccati(NamedTuple):
    """psi'' + p psi' = Q psi, in z."""

    p: Scalar
    Q: Scalar

    def residual(self, w: Scalar) -> Scalar:
        return w.derivative() + w * (w + self.p) - self.Q

    def order(self, place: SingularPoint) -> int:
        """Twice the order of the pole that log psi has there."""
        if not self.Q:
            return 0
        return max(0, place.order(self.Q) + (2 if place.is_infinite else -2))


class Behaviour(NamedTuple):
    """psi goes like u^exponent exp(essential). `gap` is what the other exponent is higher by, if it is.

    At infinity the power of u is left to P. There psi goes like u^m exp(essential), where
    (m - `centre`)^2 = `square`.
    """

    place: SingularPoint
    exponent: Scalar
    essential: Scalar
    bounds: tuple[Bound, ...] = ()
    gap: Scalar | None = None
    centre: Scalar | None = None
    square: Scalar | None = None

    @property
    def w(self) -> Scalar:
        u = self.place.u
        return self.essential.derivative() + self.place.reduced(self.exponent * u.derivative()) / u


class Behaviours:
    """Finds them, place by place. `doubtful` holds the places at which some may have been left out."""

    def __init__(self, equation: Riccati, scalars: RealField) -> None:
        self._equation, self._scalars = equation, scalars
        self.doubtful: list[SingularPoint] = []
        self._known: dict[SingularPoint, list[tuple[int, Behaviour]]] = {}

    def at(self, place: SingularPoint, signs: tuple[int, ...]) -> list[Behaviour]:
        """The real ones. Of the two signs of a square root, 1 gives the psi that is smaller there."""
        if place not in self._known:
            self._known[place] = list(self._with_signs(place))
        return [behaviour for sign, behaviour in self._known[place] if sign in signs]

    def _with_signs(self, place: SingularPoint) -> Iterator[tuple[int, Behaviour]]:
        zero, rank = place.u * 0, self._equation.order(place) // 2
        scale = place.scale
        stretch = -1 if place.is_infinite else 1  # the derivative of the scale there
        mean = zero if rank else (stretch - place.lead(self._equation.p * scale, 0)) / 2
        square = place.reduced(place.lead(self._equation.Q * scale**2, 2 * rank) + mean**2)
        if place.is_infinite and not rank:
            yield 1, Behaviour(place, zero, zero, centre=mean, square=square)
            return
        for root, bounds in self._square_roots(square, place, is_regular=not rank):
            is_whole = not rank and root.rational is not None and (2 * root.rational).q == 1
            if (rank or place.end == "far") and not root.has_z:
                bounds = (*bounds, Bound(root, ">"))
            # P can vanish there to any order, so the lower of two exponents a whole number apart gives both.
            for sign in (-1,) if is_whole and not place.end else (1,) if place.end == "far" else (1, -1):
                own = (
                    self._irregular(place, rank, sign * root)
                    if rank
                    else Behaviour(place, mean + sign * root, zero)
                )
                yield sign, own._replace(bounds=bounds, gap=2 * root if sign < 0 and not rank else None)

    def _irregular(self, place: SingularPoint, rank: int, leading: Scalar) -> Behaviour:
        """The square root of a series, term by term."""
        u, scale = place.u, place.scale**2
        essential = -leading / (rank * u**rank)
        for order in reversed(range(rank)):
            residual = self._equation.residual(essential.derivative()) * scale
            term = place.reduced(-place.lead(residual, rank + order) / (2 * leading))
            essential -= term / (order * u**order) if order else 0
        if place.is_infinite:
            return Behaviour(place, term * 0, essential, centre=term, square=term * 0)
        return Behaviour(place, term, essential)

    def _square_roots(
        self, square: Scalar, place: SingularPoint, is_regular: bool
    ) -> Iterator[tuple[Scalar, tuple[Bound, ...]]]:
        """The real polynomials with this square at the place, up to their sign."""
        scalars, slope = self._scalars, place.u.derivative()
        if not square.has_z:
            with suppress(ImaginaryRootError):
                yield (root := scalars.root(square)), (Bound(square, ">="),)
                if is_regular and root.rational is not None and (2 * root.rational).q == 1:
                    return
        if place.u.degree < 2:
            return
        discriminant = place.reduced(slope**2)
        if place.u.degree > 2 or not scalars.sign(discriminant):
            self.doubtful.append(place)
            return
        apart = Bound(scalars.root(scalars.absolute(discriminant)), "!=", implied=True)
        odd = square // slope
        even = square - odd * slope
        if not odd:
            with suppress(ImaginaryRootError):
                yield scalars.root(even / discriminant) * slope, (apart, Bound(even / discriminant, ">="))
            return
        norm = even**2 - odd**2 * discriminant
        for sign in 1, -1:
            with suppress(ImaginaryRootError):
                first = scalars.root(half := (even + sign * scalars.root(norm)) / 2)
                if first:
                    yield first + odd / (2 * first) * slope, (apart, Bound(norm, ">="), Bound(half, ">"))


def squarefree_factors(polynomial: Scalar) -> Iterator[Scalar]:
    """Monic, coprime factors, each with all its zeros to the same order in the polynomial."""
    while polynomial.degree > 0:
        rest = polynomial.gcd(polynomial.derivative())
        radical = polynomial // rest
        lowest = radical // radical.gcd(rest)
        for factor, _ in lowest.numerator.factor()[1]:
            if (own := polynomial.field.scalar(factor)).degree > 0:
                yield own / own.lead
        polynomial = rest

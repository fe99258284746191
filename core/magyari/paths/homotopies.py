"""Equations H(x, u) = 0 whose solutions move with u: for the kernel in doubles, and at u = 0 in balls."""

from __future__ import annotations

from abc import ABC, abstractmethod
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import prod
from typing import Any, TypeAlias

from flint import acb, acb_mat, acb_poly, arb, fmpq, fmpq_mat, fmpq_poly

from magyari.algebra.monomials import Monomial
from magyari.algebra.ring import Polynomial
from magyari.modular.native import kernel
from magyari.paths.native import tracker
from magyari.runtime.errors import DeclinedError
from magyari.runtime.locks import cached_property

Terms: TypeAlias = Sequence[tuple[Monomial, complex]]
_WIDEST_EXPONENT = 900


class PathEquations(ABC):
    """The unknowns of the problem are the `image` of a solution, times the `scales`."""

    scales: Sequence[fmpq]

    @abstractmethod
    def description(self) -> tuple[Any, ...]:
        """The name and the arguments of the kernel's constructor."""

    @abstractmethod
    def coefficients(self) -> list[fmpq]:
        """The coefficients of H at u = 0, in the order of the description."""

    @abstractmethod
    def residuals(self, point: Sequence[acb]) -> list[acb]:
        """H at u = 0.

        Parameters
        ----------
        point : sequence of acb
            A ball for each coordinate of the curve.
        """

    @abstractmethod
    def image(self, point: Sequence[acb]) -> list[acb]:
        """The unknowns of the problem at a point, before they are multiplied by the `scales`.

        Parameters
        ----------
        point : sequence of acb
            A ball for each coordinate of the curve.
        """

    @cached_property
    def native(self) -> tracker.Curve:
        """The curve as the kernel's tracker holds it."""
        kind, *arguments = self.description()
        curve: tracker.Curve = getattr(tracker.Curve, kind)(kernel.instructions(), *arguments)
        return curve

    def polished(self, point: Sequence[complex], bits: int) -> list[acb]:
        """The kernel's proposal for more digits of a solution. It is empty if there is none.

        Parameters
        ----------
        point : sequence of complex
            The solution in floats.
        bits : int
            How many are wanted.
        """
        data, size = self.native.polished(self._long_coefficients, point, bits), tracker.LONG_BYTES
        numbers = (
            int.from_bytes(data[at : at + size], "little", signed=True) for at in range(0, len(data), size)
        )
        kept = min(bits + 48, places := _places())
        parts = [arb((number >> places - kept, -kept)) for number in numbers]
        return list(map(acb, parts[::2], parts[1::2]))

    @cached_property
    def _long_coefficients(self) -> bytes:
        size = tracker.LONG_BYTES
        return b"".join(
            (int((c.p << _places()) // c.q) % 256**size).to_bytes(size, "little") for c in self.coefficients()
        )

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "native"}

    @staticmethod
    def pack(point: Iterable[complex]) -> bytes:
        """The form in which the kernel takes a point. Coordinates may be packed apart, and then joined.

        Parameters
        ----------
        point : iterable of complex
            Its coordinates.
        """
        return array("d", [part for z in point for part in (z.real, z.imag)]).tobytes()


@dataclass(frozen=True, eq=False)
class Pencil(PathEquations):
    """The homotopy (1 - u) target + u start = 0.

    Parameters
    ----------
    target : sequence of Polynomial
        The equations to solve.
    scales : sequence of fmpq
        The factor that turns each coordinate into an unknown of the problem.
    start : sequence
        The start system: for each polynomial, pairs of a monomial and a complex coefficient.
    leaves : bool
        Exchange the two systems, so that the paths leave the target.
    """

    target: Sequence[Polynomial]
    scales: Sequence[fmpq]
    start: Sequence[Terms]
    leaves: bool = False

    @cached_property
    def _target(self) -> _Map:
        return _Map(self.target)

    def description(self) -> tuple[Any, ...]:
        ends = [self._target.terms, self.start]
        return "pencil", *(reversed(ends) if self.leaves else ends)

    def coefficients(self) -> list[fmpq]:
        return [c for polynomial in self.target for c in polynomial.coeffs()]

    def residuals(self, point: Sequence[acb]) -> list[acb]:
        return self._target(point)

    def image(self, point: Sequence[acb]) -> list[acb]:
        return list(point)


@dataclass(frozen=True, eq=False)
class BetheCurve(PathEquations):
    """The Bethe equations a P'' + (b + u shift) P' = 0 at each zero of P, as a homotopy in u.

    Parameters
    ----------
    degree : int
        The number of zeros of P.
    a, b : fmpq_poly
        The coefficients of the equation at u = 0.
    shift : sequence of complex
        The coefficients of the polynomial by which b moves.
    unknowns : sequence of Polynomial
        The problem's unknowns, as polynomials in the power sums of the zeros.
    scales : sequence of fmpq
        The factor by which each of those is multiplied.
    """

    degree: int
    a: fmpq_poly
    b: fmpq_poly
    shift: Sequence[complex]
    unknowns: Sequence[Polynomial]
    scales: Sequence[fmpq]

    @cached_property
    def _unknowns(self) -> _Map:
        return _Map(self.unknowns)

    def description(self) -> tuple[Any, ...]:
        a, b = (list(map(_rounded, each.coeffs())) or [0.0] for each in (self.a, self.b))
        return "bethe", self.degree, a, b, self.shift, self._unknowns.terms

    def coefficients(self) -> list[fmpq]:
        return [c for each in (self.a, self.b) for c in each.coeffs() or [fmpq(0)]]

    def residuals(self, point: Sequence[acb]) -> list[acb]:
        slope: Any = acb_poly.from_roots(point).derivative()
        left = slope.derivative() * acb_poly(self.a) + slope * acb_poly(self.b)
        return [
            top / bottom for top, bottom in zip(left.evaluate(point, "iter"), slope.evaluate(point, "iter"))
        ]

    def image(self, point: Sequence[acb]) -> list[acb]:
        powers, sums = point, [sum(point, acb())]
        while len(sums) < len(self.unknowns):
            powers = [power * z for power, z in zip(powers, point)]
            sums.append(sum(powers, acb()))
        return self._unknowns(sums)


class _Map:
    """Rational polynomials, as one matrix that acts on their monomials."""

    def __init__(self, polynomials: Sequence[Polynomial]) -> None:
        rows = [{tuple(map(int, monomial)): c for monomial, c in each.terms()} for each in polynomials]
        monomials = sorted({monomial for row in rows for monomial in row})
        self.terms = [[(monomial, _rounded(c)) for monomial, c in row.items()] for row in rows]
        self._matrix = fmpq_mat([[row.get(monomial, 0) for monomial in monomials] for row in rows])
        self._factors = [[(v, power) for v, power in enumerate(each) if power] for each in monomials]
        self._powers = {factor for factors in self._factors for factor in factors}

    def __call__(self, point: Sequence[acb]) -> list[acb]:
        powers = {(v, power): point[v] ** power for v, power in self._powers}
        column = [prod(map(powers.__getitem__, factors)) for factors in self._factors]
        values: list[acb] = (acb_mat(self._matrix) * acb_mat(len(column), 1, column)).entries()
        return values


def _places() -> int:
    """The binary ones of the kernel's long numbers."""
    return 8 * tracker.LONG_BYTES - 64


def _rounded(number: fmpq) -> float:
    """The nearest double, as the kernel's bounds assume: Python divides integers so."""
    if abs(number.p.bit_length() - number.q.bit_length()) > _WIDEST_EXPONENT:
        raise DeclinedError("the coefficients differ too much in size for hardware arithmetic")
    return int(number.p) / int(number.q)

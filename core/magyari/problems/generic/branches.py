"""One irreducible family of solutions: a root t of one equation, and each unknown as a function of t."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, NoReturn

from flint import fmpq_poly

from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import collected, text_over
from magyari.algebra.univariate import dense
from magyari.problems.generic.radicals import in_radicals
from magyari.problems.generic.rational_functions import RationalFunction
from magyari.runtime.context import Context
from magyari.runtime.locks import cached_property

_SHORT_CHARACTERS = 1_500  # of the formulas of one solution


@dataclass(frozen=True, eq=False, repr=False)
class Branch:
    """An irreducible family of solutions with parameters: one for each `root` of its `equation`.

    Attributes
    ----------
    ring : Ring
        Its variables are the root, then the parameters.
    polynomial : Polynomial
        The `equation`, in that ring.
    fractions : mapping
        The `values`, as rational functions in that ring.
    multiplicity : int
        That of each of its solutions.
    provided : tuple of str
        What else must hold for it to solve the problem: inequalities, and the values of roots.

    Examples
    --------
    >>> (branch,) = magyari.solve("x^2 = a, y = x + 1", parameters="a")
    >>> branch.degree, branch.formulas[1]["x"]
    (2, 'sqrt(a)')
    """

    ring: Ring  # the root, then the parameters
    polynomial: Polynomial
    fractions: Mapping[str, RationalFunction]
    multiplicity: int = 1
    provided: tuple[str, ...] = ()
    _poles: tuple[Polynomial, ...] = ()  # denominators, as they were before roots were cancelled in them

    @property
    def root(self) -> str:
        """The name of the root in `equation` and `values`."""
        return self.ring.variables[0]

    @property
    def degree(self) -> int:
        """How many solutions it stands for."""
        return int(self.polynomial.degrees()[0])

    @cached_property
    def equation(self) -> str:
        """A polynomial in the root and the parameters."""
        return text_over(self.ring, self.polynomial, 1)

    @cached_property
    def values(self) -> dict[str, str]:
        """Each unknown as a formula in the root and the parameters."""
        return {name: fraction.text(self.ring) for name, fraction in self.fractions.items()}

    @cached_property
    def formulas(self) -> list[dict[str, str]] | None:
        """Its solutions in radicals, or None unless they are short. Without radicals, any length will do."""
        if self.degree == 1:
            return [self.values]
        size = len(self.polynomial) + sum(fraction.size for fraction in self.fractions.values())
        found = (
            in_radicals(self.ring, self.polynomial, self.fractions) if size < _SHORT_CHARACTERS // 4 else None
        )
        return found if found and sum(map(len, found[0].values())) <= _SHORT_CHARACTERS else None

    def __getitem__(self, unknown: object) -> NoReturn:
        """Refuse what works on a `Solution`, so that `each["x"]` is a number whichever `solve` gave."""
        raise TypeError(
            f"the answer has the parameters {', '.join(self.ring.variables[1:])}, so {unknown} is a formula: "
            "read it in the branch's `values`, or give the answer numbers with subs()"
        )

    def __repr__(self) -> str:
        values = ", ".join(f"{name} = {text}" for name, text in self.values.items())
        return f"Branch({values}{f', where {self.equation} = 0' * (self.degree > 1)})"


class Generic(NamedTuple):
    """The answer by branches. Where none of the `conditions` is zero, they give each solution once."""

    dimension: int
    free_variables: tuple[str, ...] = ()
    branches: tuple[Branch, ...] = ()
    conditions: tuple[str, ...] | None = None
    proved: bool = False
    late_conditions: Callable[[Context], tuple[str, ...] | None] | None = (
        None  # finds them, if they were put off
    )


def simplified(fraction: RationalFunction, polynomial: Polynomial) -> RationalFunction:
    """The same function of the polynomial's roots, with a denominator free of them unless that is longer."""
    reduced = _remainders(fraction, polynomial)
    allowed = 2 * reduced.size + 16
    # Euclid's algorithm on the polynomial and the denominator. Each pair keeps the value of the fraction.
    before, current = RationalFunction(polynomial * 0, polynomial), reduced
    while (degree := current.denominator.degrees()[0]) > 0:
        if current.size > 4 * allowed or before.size * current.size > 100_000:
            return reduced
        while before.denominator.degrees()[0] >= degree:
            left, right = _cancelling(before.denominator, current.denominator)
            before = RationalFunction(*(left * own - right * other for own, other in zip(before, current)))
        before, current = current, _without_content(before)
    result = _remainders(current, polynomial)
    return result if result.size <= allowed else reduced


def remainder(dividend: Polynomial, polynomial: Polynomial) -> RationalFunction:
    """The remainder on division as polynomials in the first variable."""
    scale = dividend.context().constant(1)
    while dividend.degrees()[0] >= polynomial.degrees()[0]:
        left, right = _cancelling(dividend, polynomial)
        dividend, scale = left * dividend - right * polynomial, left * scale
    return RationalFunction(dividend, scale)


def specialized(polynomial: Polynomial, point: Sequence[int]) -> fmpq_poly:
    """The polynomial in the first variable, at these values of the others."""
    return dense(polynomial.subs(dict(enumerate(point, 1))))


def leading(polynomial: Polynomial) -> Polynomial:
    """The coefficient of the highest power of the first variable, in a ring in lex order."""
    return polynomial // polynomial.context().gen(0) ** polynomial.degrees()[0]


def _remainders(fraction: RationalFunction, polynomial: Polynomial) -> RationalFunction:
    above, below = (remainder(part, polynomial) for part in fraction)
    scales = RationalFunction.reduced(below.denominator, above.denominator)
    return RationalFunction.reduced(above.numerator * scales.numerator, below.numerator * scales.denominator)


def _cancelling(high: Polynomial, low: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Factors that give the two the same highest term in the first variable."""
    right, left = RationalFunction.reduced(leading(high), leading(low))
    return left, right * high.context().gen(0) ** (high.degrees()[0] - low.degrees()[0])


def _without_content(pair: RationalFunction) -> RationalFunction:
    content = pair.numerator * 0
    for part in pair:
        for coefficient in collected(part, [0]).values():
            content = content.gcd(coefficient)
    return RationalFunction(pair.numerator / content, pair.denominator / content)

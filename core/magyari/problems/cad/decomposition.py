"""The open cells of a cylindrical algebraic decomposition, each with a rational point (McCallum, 1993)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from math import comb, prod

from flint import fmpq, fmpz_poly

from magyari.algebra import long_calls
from magyari.algebra.ring import Polynomial
from magyari.algebra.ring_maps import collected, distinct_factors
from magyari.algebra.univariate import dense, primitive
from magyari.problems.cad.line import gaps, root_bounds
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError

_TERMS_IN_A_CELL = 10  # of a resultant, which count as one cell towards the limit


class CellLimitError(LimitError):
    """A decomposition passes the limit on cells."""

    def knowing(self, fact: str) -> CellLimitError:
        return CellLimitError(f"{self}. So far, {fact}")


class Cad:
    """The cells in which no polynomial is zero, in the space of the variables at some positions.

    `variables` begin with the `base`, in its order. `levels` has the polynomials whose last variable each is.
    """

    def __init__(
        self, polynomials: Iterable[Polynomial], base: Sequence[int], others: Iterable[int], context: Context
    ) -> None:
        self._context, rest = context, list(others)
        self.variables: list[int] = []
        self.levels: list[list[Polynomial]] = []
        factors = distinct_factors(polynomials)
        for left in reversed(range(len(base) + len(rest))):
            if rest:
                rest.remove(last := min(reversed(rest), key=lambda each: _weight(each, factors)))
            else:
                last = base[left]
            walls = [factor for factor in factors if factor.degrees()[last] > 0]
            self.variables.insert(0, last)
            self.levels.insert(0, walls)
            if left:
                lower = (factor for factor in factors if factor.degrees()[last] == 0)
                factors = distinct_factors([*lower, *self._projection(walls, last)])

    def samples(
        self, positive: Sequence[Polynomial] = (), start: Sequence[fmpq] = ()
    ) -> Iterator[dict[int, fmpq]]:
        """A point of each cell over the start, but for those in which a `positive` polynomial is not."""
        point = dict(zip(self.variables, start))
        placed = [polynomial.subs(point) for polynomial in positive]
        if any(each.is_constant() and each.leading_coefficient() <= 0 for each in placed):
            return
        if len(start) == len(self.variables):
            yield point
            return
        still_open = [each for each in placed if not each.is_constant()]
        for value in self.sectors(start):
            yield from self.samples(still_open, [*start, value])

    def sectors(self, start: Sequence[fmpq] = ()) -> list[fmpq]:
        """A value of the next variable in each cell over the start, in rising order."""
        values = gaps(root_bounds(self.cuts(start), self._context))
        count_cells(len(values), self._context)
        return values

    def cuts(self, start: Sequence[fmpq] = ()) -> list[fmpz_poly]:
        """The next level's polynomials over a point of a cell. They are squarefree and coprime."""
        point = dict(zip(self.variables, start))
        return [primitive(dense(wall.subs(point))) for wall in self.levels[len(start)]]

    def _projection(self, walls: Sequence[Polynomial], variable: int) -> Iterator[Polynomial]:
        """Away from the zeros of these, the walls neither meet, nor fold, nor leave for infinity."""
        for wall in walls:
            yield max(collected(wall, [variable]).items(), key=lambda pair: pair[0])[1]
            if wall.degrees()[variable] > 1:
                self._announce(wall, wall.derivative(variable), variable)
                yield long_calls.discriminant(wall, variable)
        for first, second in combinations(walls, 2):
            self._announce(first, second, variable)
            yield long_calls.resultant(first, second, variable)

    def _announce(self, first: Polynomial, second: Polynomial, variable: int) -> None:
        """Refuse a resultant that would outgrow the limit long before any cell is counted."""
        m, n = (int(each.degrees()[variable]) for each in (first, second))
        pairs = [pair for k, pair in enumerate(zip(first.degrees(), second.degrees())) if k != variable]
        degrees = [int(n * a + m * b) for a, b in pairs if a or b]
        total = int(first.total_degree() * second.total_degree())
        terms = min(
            prod(degree + 1 for degree in degrees),
            comb(total + len(degrees), total),
            comb(len(first) + n - 1, n) * comb(len(second) + m - 1, m),
        )
        self._context.report(f"projecting, at degree {total}")
        if terms > _TERMS_IN_A_CELL * self._context.settings.max_cells:
            raise _refusal(self._context)


def count_cells(more: int, context: Context) -> None:
    """Count towards the limit of the whole run, and show how far that has come."""
    context.count("cells", more)
    if (cells := context.record.statistics.get("cells", 0)) > context.settings.max_cells:
        raise _refusal(context)
    context.report(f"{cells:,} cells")


def may_be_positive(polynomials: Sequence[Polynomial], variables: Iterable[int], context: Context) -> bool:
    """Whether they are all positive at some point. They hold only the variables at these positions."""
    return next(Cad(polynomials, (), variables, context).samples(polynomials), None) is not None


def _refusal(context: Context) -> CellLimitError:
    limit = context.settings.max_cells
    return CellLimitError(
        f"the decomposition passes the limit of {limit:,} cells; --max-cells lifts the limit"
    )


def _weight(variable: int, polynomials: Sequence[Polynomial]) -> tuple[int, int, int]:
    """Brown's rule: project first the variable of least degree, in the lowest and fewest terms."""
    terms = [m for polynomial in polynomials for m in polynomial.monoms() if m[variable]]
    return max((m[variable] for m in terms), default=0), max(map(sum, terms), default=0), len(terms)

"""What the energy and the symbols must meet for a form to be a state with a given N."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from flint import arb, fmpq

from magyari.models.ansatz import Ansatz, Descent
from magyari.models.recurrence import Recurrence
from magyari.numbers.balls import precision
from magyari.physics.potentials.potential import ENERGY
from magyari.physics.states.algebraic.constraints import Bound, Constraints, ContradictionError
from magyari.physics.states.algebraic.field import RealField
from magyari.physics.states.algebraic.scalar import Scalar
from magyari.physics.states.kovacic.ansatz import Admixture, Form
from magyari.physics.states.kovacic.expansion import Expansion
from magyari.runtime.errors import LimitError

_BITS, _BITS_PER_STEP = 128, 8


class Trial(NamedTuple):
    """The constraints for one form and N. `given` has the coefficients of P that are among the unknowns."""

    form: Form
    N: int
    constraints: Constraints
    given: dict[int, Scalar]
    descent: Descent


class Trials:
    """The trials of one form.

    For numbers, the radicals are the last unknowns to be solved for, which leaves the fewest. For `formulas`,
    a radical of symbols that are to stay free is no unknown at all, nor are those symbols.
    """

    def __init__(self, form: Form, expansion: Expansion, *, formulas: bool = False) -> None:
        self.form, self._names = form, expansion.coefficients
        scalars, potential = expansion.scalars, expansion.potential
        bounds = [*expansion.bounds, *form.bounds]
        equations = [*expansion.equations, scalars.variable(ENERGY) - form.region.energy]
        numbers = [*form.recurrence.numbers, form.chart.V, *equations, *(bound.value for bound in bounds)]
        numbers += [weight for each in form.admixtures for weight in each.weights]
        used = scalars.names_in(part for each in numbers for part in (each.numerator, each.denominator))
        radicals = [name for name in scalars.radicals if name in used and name not in scalars.constants]
        first, others = [ENERGY, *potential.solve_for], potential.symbols[len(potential.solve_for) :][::-1]
        unknowns = [*first, *others, *radicals]
        if formulas:
            under = {name: scalars.names_in([scalars.variable(name).numerator]) for name in radicals}
            while moving := [name for name in radicals if name not in first and under[name] & set(first)]:
                first += moving
            fixed = {name for radical in radicals if radical not in first for name in under[radical]}
            unknowns = [*first, *(name for name in others if name not in fixed)]
        try:
            self.base: Constraints | None = Constraints.over(scalars, unknowns).joined(equations, bounds)
        except ContradictionError:
            self.base = None

    @property
    def fitting_N(self) -> Scalar | None:
        """The N, whole or not, that the highest power in the equation demands, if it is a mere number."""
        if self.base is None or self.form.is_regular_at_infinity:
            return None
        top = self.form.recurrence.diagonals[0]
        return self._number(1 - top.get(0, 0) / top[1])

    @property
    def highest_degree(self) -> Scalar | None:
        """The form's highest degree, if that is a mere number."""
        highest = self.form.highest_degree
        return None if highest is None or self.base is None else self._number(highest)

    def at(self, N: int, bounds: Sequence[Bound] = ()) -> Trial | None:
        """The trial for this N, or None if it is plain that there is no state."""
        try:
            return self._trial(N - 1, bounds)
        except ContradictionError:
            return None

    def _trial(self, n: int, bounds: Sequence[Bound]) -> Trial:
        form, highest = self.form, self.form.highest_degree
        if self.base is None:
            raise ContradictionError
        decays = [] if highest is None else [Bound(highest - n, ">")]
        constraints = self.base.joined([form.w * 0 + form.recurrence.entry(0, n)], [*decays, *bounds])
        scalars, recurrence = constraints.scalars, form.recurrence.mapped(constraints.value)
        admixtures = [Admixture(point, list(map(constraints.value, own))) for point, own in form.admixtures]
        if not constraints.unknowns and not form.has_no_rows and _misses(recurrence, admixtures, n, scalars):
            raise ContradictionError
        recurrence = _cleared(recurrence)
        divisors = {
            m: scalars.scalar(recurrence.divisor(m, n)) for m in range(n * form.is_regular_at_infinity)
        }
        # A solution of lower degree would fall off faster, and the one that falls off is unique.
        safe = [m for m, divisor in divisors.items() if decays or scalars.sign(divisor)]
        free = [m for m in divisors if m not in safe]
        if len(free) > len(self._names):
            raise LimitError(f"N can be {len(self._names) + 1} at most here; keep -N or --max-n to that")
        given = {m: scalars.variable(name) for m, name in zip(free, self._names)}
        if divisors:
            constraints = replace(constraints, unknowns=(*self._names[: len(free)], *constraints.unknowns))
            constraints = constraints.joined([], [Bound(divisors[m], "!=", implied=True) for m in safe])
        if not given and all(isinstance(number, fmpq) for number in recurrence.numbers):
            descent = Ansatz(recurrence, n).descend(fmpq(1))
        else:
            ansatz = Ansatz(recurrence, n, {m: h.numerator for m, h in given.items()})
            descent = ansatz.descend(scalars.scalar(1).numerator, scalars.reduced)
        rows = list(map(scalars.scalar, descent.rows))
        if admixtures:
            coefficients = list(map(scalars.scalar, descent.numerators, descent.denominators))
            rows += [each.row(coefficients) for each in admixtures]
        return Trial(form, n + 1, constraints.joined(rows), given, descent)

    def _number(self, scalar: Scalar) -> Scalar | None:
        assert self.base is not None
        value = self.base.value(scalar)
        return value if self.base.scalars.is_constant(value) else None


def _misses(recurrence: Recurrence, admixtures: Sequence[Admixture], n: int, scalars: RealField) -> bool:
    """Whether balls show a row not to be zero. That is far quicker than to work with radicals."""
    if not all(map(scalars.is_constant, [*recurrence.numbers, *(w for _, own in admixtures for w in own)])):
        return False

    def ball(number: Scalar) -> arb:
        return scalars.in_balls(number, ENERGY)(arb())

    with precision(_BITS + _BITS_PER_STEP * n):
        descent = Ansatz(recurrence.mapped(ball), n).descend(arb(1))
        ends = (Admixture(ball(point), list(map(ball, own))) for point, own in admixtures)
        return any(row != 0 for row in (*descent.rows, *(each.row(descent.coefficients) for each in ends)))


def _cleared(recurrence: Recurrence) -> Recurrence:
    """The recurrence with polynomials for its numbers, or with rationals, which are quicker."""
    numbers: Sequence[Scalar] = recurrence.numbers
    common = numbers[0].denominator
    for number in numbers:
        common *= number.denominator / common.gcd(number.denominator)

    def plain(number: Scalar) -> Any:
        polynomial = number.numerator * (common / number.denominator)
        return polynomial.leading_coefficient() if polynomial.is_constant() else polynomial

    return recurrence.mapped(plain)

"""Says why a potential has no state of the class searched, and which nearby one has."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import comb

from flint import fmpq

from magyari.algebra.ring_maps import fresh_name
from magyari.numbers.balls import midpoint
from magyari.numbers.value import Value
from magyari.physics.potentials.power_sums import number_text, power_text
from magyari.physics.states.algebraic.constraints import Bound, number_value
from magyari.physics.states.algebraic.scalar import Scalar
from magyari.physics.states.descriptions import doubt_text, is_magyari
from magyari.physics.states.kovacic.regions import Region
from magyari.physics.states.results import Failure, Nearest
from magyari.physics.states.search import StateSearch
from magyari.physics.states.trials import Trials
from magyari.runtime.context import Context
from magyari.syntax.tree import Absolute, Power, Product, Sum, Variable

# Unless --max-n is given, fits are looked for only at an N that has this many complex ones at most.
MOST_FITS, _MOST_FITS_IN_A_SEARCH = 300, 60
_SHOWN_DIGITS = 12
_ADVICE = "Write a symbol for a coupling to search for values that give one."


def failure_of(
    search: StateSearch, last_N: int, is_chosen: bool, binds_none: bool, context: Context
) -> Failure:
    """Why a potential without symbols has no state.

    A search for N ended at `last_N`, which may be the user's choice. It `binds_none` if the search has shown
    that none of its waves has a bound state.
    """
    own = [trials for trials in search.trials if trials.form.region in search.main_regions]
    if obstacle := _why_unbound(search, search.regions[0]):
        return Failure(obstacle, is_final=True)
    if binds_none:
        which = " with this L" * bool(search.question.L)
        return Failure(
            f"The potential does not bind{which}: every bound state would be of this form.", is_final=True
        )
    if obstacle := _obstacle(search, search.regions[0], own):
        return Failure(obstacle)
    explainer = _Explainer(search, context)
    if search.question.N:
        return Failure(f"None has one of the N asked for. {_ADVICE}")
    if all(trials.fitting_N is None and search.possible_N(trials) is not None for trials in own):
        return Failure(f"No N with which psi decays gives one. {_ADVICE}")
    if any(trials.fitting_N is None for trials in own):
        return explainer.search_failure(own[-1], last_N, is_chosen)
    for trials in own:
        if possible := search.possible_N(trials):
            return explainer.lower_rows_failure(trials, possible[0])
    return explainer.last_row_failure(own)


def _why_unbound(search: StateSearch, region: Region) -> str | None:
    """What rules out every bound state."""
    V, powers, line = region.chart.V, search.chart.powers, region.is_whole_line
    for place in (place for place in region.places if place.end and place.order(V) > 0):
        falls = search.scalars.sign(place.lead(V, place.order(V))) == -1 or (line and V.degree % 2 == 1)
        if falls and place.end == "far":
            return "The potential does not confine: it falls without bound far from the origin."
        if (
            falls
            and place.end == "wall"
            and (region.equation.order(place) or not region.behaviours_at(place))
        ):
            return "The potential is so attractive at its wall that the particle falls to the centre."
    if powers is not None and powers.keys() <= {0, -2} and not search.interval:
        return "The potential does not bind: it has no length of its own."
    return None


def _obstacle(search: StateSearch, region: Region, trials: Sequence[Trials]) -> str | None:
    """What rules out every state of the class, whatever its N."""
    chart, x, V, infinity = region.chart, region.chart.variable, region.chart.V, region.places[-1]
    powers, line = None if search.interval else search.chart.powers, region.is_whole_line
    if line and region.rank % 2 and V.degree <= 0:
        return f"A factor `exp(-c*{x})` cannot decay on both sides, and no state lies at the threshold."
    if powers and V.degree > 0 and (infinity in region.odd_places or (line and region.rank % 2)):
        return f"The degree of the potential is {max(powers)}, but {_degrees(region)}."
    if infinity in region.odd_places and chart.kind == "power":
        return "For large z, log psi would go like a power of z that is not whole."
    if region.odd_places:
        return "At one of its poles V grows in such a way that log psi has a branch point in z."
    if doubt := doubt_text(search):
        return doubt
    if not trials:
        return "No real solution has this form at each pole of V, and meets the condition at each end."
    return None


def _degrees(region: Region) -> str:
    x, k = region.chart.variable, region.chart.k
    if region.wave.domain == "line":
        return "on the whole line a polynomial needs one of 2, 6, 10 and so on"
    if k == 1:
        return f"with whole powers of `{x}` it needs an even one"
    if k == 2:
        odd = f"Abs({x})" if region.dimension == 1 else x
        return (
            f"with even powers alone it needs one of 2, 6, 10 and so on. Degrees 4, 8 and so on have such "
            f"states only beside odd powers of `{odd}`"
        )
    return f"with powers of z alone it needs one of the form `{2 * k}*n - 2`"


class _Explainer:
    def __init__(self, search: StateSearch, context: Context) -> None:
        self._search, self._context, self._chart = search, context, search.chart
        self._powers = search.chart.powers or {}

    def last_row_failure(self, options: Sequence[Trials]) -> Failure:
        """The failure when no whole N fits."""
        fits = [(trials, fit) for trials in options for fit in self._last_row_fits(trials)]
        if not fits:
            values = " or ".join(
                dict.fromkeys(f"`N = {self._shown(trials.fitting_N)}`" for trials in options)
            )
            return Failure(
                f"The highest power in the equation gives {values}, but N is 1, 2, 3 or more. {_ADVICE}"
            )
        trials, nearest = min(fits, key=lambda pair: self._distance(pair[1]))
        reason = (
            f"The last-row condition fails: the coefficient of {self._power(*nearest.couplings)} gives "
            f"`N = {self._shown(trials.fitting_N)}`, and N must be a whole number, 1 or more. "
            f"The nearest coupling that meets it is {self._described(nearest, trials)}."
        )
        if (further := trials.form.recurrence.shift + len(trials.form.admixtures) - 1) > 0:
            reason += f" The lower couplings must then meet {further} more condition{'s' * (further > 1)}."
        return Failure(reason, nearest)

    def lower_rows_failure(self, trials: Trials, N: int) -> Failure:
        """N is whole, but no energy solves the other rows."""
        reason = f"The last-row condition holds with `N = {N}`, but no energy solves the other rows"
        if not (free := self._free_powers(trials)):
            return Failure(f"{reason}. {_ADVICE}")
        reason += f" of the Magyari system: they tie {self._coefficients(free)} to the rest."
        if self._fit_count(trials, N) > MOST_FITS:
            return Failure(f"{reason} The nearest fit is not looked for at this size. {_ADVICE}")
        nearest = min(self._fits(trials, [N]), key=self._distance, default=None)
        return Failure(
            f"{reason} The nearest fit is {self._described(nearest, trials)}." if nearest else reason, nearest
        )

    def search_failure(self, trials: Trials, last_N: int, is_chosen: bool) -> Failure:
        """The last row gives the energy, and no N up to the bound meets the other rows."""
        reason = f"No N up to {last_N} gives one (--max-n searches further)"
        if not (free := self._free_powers(trials)):
            return Failure(f"{reason}. {_ADVICE}")
        reason += f": the Magyari system ties {self._coefficients(free)} to the rest."
        most = self._context.settings.max_solutions if is_chosen else _MOST_FITS_IN_A_SEARCH
        sizes = [N for N in range(1, last_N + 1) if N == 1 or self._fit_count(trials, N) <= most]
        fits = sorted(self._fits(trials, sizes), key=self._distance)
        if not fits:
            return Failure(reason)
        reason += f" The nearest fit with N up to {sizes[-1]} is {self._described(fits[0], trials)}."
        return Failure(reason, fits[0])

    def _last_row(self, trials: Trials) -> int:
        """The power of z whose coupling sets the degree of P."""
        return self._chart.V.degree - trials.form.region.rank

    def _last_row_fits(self, trials: Trials) -> Iterator[Nearest]:
        if not is_magyari(self._search) or trials.fitting_N is None:
            return
        below = int(_roughly(self._value(trials.fitting_N)).floor())
        exponent, unit = self._chart.k * self._last_row(trials), self._chart.slope_squared.lead
        for N in sorted({max(1, below), max(1, below + 1)}):
            change = unit * self._search.question.kinetic * trials.form.recurrence.entry(0, N - 1)
            yield Nearest(
                {exponent: self._value(change + self._powers.get(exponent, 0))}, N, trials.form.wave.L
            )

    def _free_powers(self, trials: Trials) -> list[fmpq]:
        """The exponents of the lower couplings. On the line they must leave V smooth enough at 0."""
        if not is_magyari(self._search) or self._last_row(trials) < 0:
            return []
        k, lowest = self._chart.k, {"radial": -2, "line": 0}.get(trials.form.wave.domain, -1)
        return [k * j for j in range(int(-2 / k), self._last_row(trials)) if j and k * j > lowest]

    def _fit_count(self, trials: Trials, N: int) -> int:
        rows = trials.form.recurrence.shift
        return comb(N + rows - 1, rows)

    def _fits(self, trials: Trials, sizes: Sequence[int]) -> Iterator[Nearest]:
        """Real lower couplings that give a state. Those far beyond the nearest at a lower N are left out."""
        question, wave, free = self._search.question, trials.form.wave, self._free_powers(trials)
        potential, x = question.potential, Variable(self._chart.variable)
        changes = [fresh_name(f"change{j}_", [potential.variable]) for j in range(len(free))]
        base = x if wave.domain == "line" else Absolute(x)
        terms = [Product([Variable(name), Power(base, exponent)]) for name, exponent in zip(changes, free)]
        varied = replace(potential, tree=Sum([potential.tree, *terms]), symbols=tuple(changes))
        asked = [] if wave.L is None else [wave.L]
        search = StateSearch(question._replace(potential=varied, L=asked), self._context)
        couplings = {e: c for e, c in (search.chart.powers or {}).items() if e in free}
        steps, limits, reach = list(map(search.scalars.variable, changes)), list[Bound](), fmpq(0)
        for N in sizes:
            self._context.report(f"fits with N = {N}")
            if (trial := search.trials[0].at(N, limits)) and (
                found := trial.constraints.solved(self._context)
            ):
                for point in found.points:
                    values = {e: found.value(point, trial.constraints.value(couplings[e])) for e in free}
                    yield (fit := Nearest(values, N, wave.L))
                    if not limits or self._distance(fit) < reach:
                        reach = self._distance(fit)
                        limits = _within(steps, reach)

    def _value(self, number: Scalar) -> Value:
        return number_value(self._search.scalars, number)

    def _shown(self, number: Scalar | None) -> str:
        assert number is not None
        return number_text(self._value(number), _SHOWN_DIGITS)

    def _distance(self, nearest: Nearest) -> fmpq:
        old = {
            e: _roughly(self._value(self._powers[e])) if e in self._powers else 0 for e in nearest.couplings
        }
        return sum(((_roughly(new) - old[e]) ** 2 for e, new in nearest.couplings.items()), fmpq(0))

    def _power(self, exponent: fmpq) -> str:
        return f"`{power_text(self._chart.variable, exponent)}`"

    def _coefficients(self, exponents: Sequence[fmpq]) -> str:
        return f"the coefficient{'s' * (len(exponents) > 1)} of {' and '.join(map(self._power, exponents))}"

    def _described(self, nearest: Nearest, trials: Trials) -> str:
        terms = (
            f"`{number_text(c, _SHOWN_DIGITS)}` for {self._power(e)}" for e, c in nearest.couplings.items()
        )
        domain = trials.form.wave.domain
        return (
            f"{' and '.join(terms)} (`N = {nearest.N}`{f', {domain} states' * (domain in ('even', 'odd'))})"
        )


def _roughly(value: Value) -> fmpq:
    return value.rational or midpoint(value.ball(256).real)


def _within(steps: Sequence[Scalar], squared_distance: fmpq) -> list[Bound]:
    """A box around a slightly smaller sphere, so that a fit which recurs at many N is found once."""
    radius = fmpq((squared_distance * 4**64).floor().isqrt(), 2**64) * (1 - fmpq(1, 2**32))
    return [Bound(radius + sign * step, ">") for step in steps for sign in (1, -1)]

"""Decides whether a given potential has Magyari states, and finds them all."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial, reduce
from typing import Any, Unpack, cast

from flint import fmpq, fmpq_poly

from magyari.algebra.parametrization import Component
from magyari.algebra.ring import Ring
from magyari.algebra.system import System
from magyari.algebra.univariate import T, evaluated, primitive
from magyari.extensions import registry
from magyari.numbers.point import Point
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.solutions import Solution, Solutions
from magyari.numbers.value import Value
from magyari.physics import DEFAULT_LEVELS, DEFAULT_MAX_N
from magyari.physics.canonical import Canonical
from magyari.physics.functions import PowerSum, WaveFunction
from magyari.physics.model import check_numbers
from magyari.physics.nearest import Failure, last_row_failure, lower_rows_failure, search_failure
from magyari.physics.nodes import count_roots
from magyari.physics.parameters import rational, whole
from magyari.physics.potentials import Potential, Wave, waves_of
from magyari.pipeline.factoring import factors_of, gives_irreducibles
from magyari.pipeline.launching import launched
from magyari.pipeline.ordering import arranged
from magyari.pipeline.rooting import points_of
from magyari.pipeline.solving import solve_system
from magyari.runtime.context import Context, Record
from magyari.runtime.display import Displayed
from magyari.runtime.errors import InputError
from magyari.runtime.settings import Keywords, Settings


@dataclass(frozen=True, eq=False)
class State:
    """A bound state. `domain` is "radial" (x > 0) or, on the line, "even", "odd" or "line" (no parity)."""

    energy: Value
    wave_function: WaveFunction
    nodes: int
    N: int
    L: int | None
    domain: str


@dataclass(frozen=True, eq=False)
class States(Displayed):
    """The Magyari states of one potential, lowest first.

    The list is `complete` unless a `note` says what may lie beyond it. An empty one has a `reason`.
    """

    potential: PowerSum
    dimension: fmpq
    waves: tuple[Wave, ...]
    states: tuple[State, ...] = ()
    note: str | None = None
    failure: Failure | None = None
    record: Record = field(default_factory=Record, repr=False)

    @property
    def complete(self) -> bool:
        return self.note is None

    @property
    def reason(self) -> str | None:
        return self.failure.reason.replace("`", "") if self.failure else None

    def __iter__(self) -> Iterator[State]:
        return iter(self.states)

    def __len__(self) -> int:
        return len(self.states)

    def __getitem__(self, index: int) -> State:
        return self.states[index]

    def __repr__(self) -> str:
        return f"States(V = {self.potential}: {self.reason or [state.energy for state in self]})"


def states(
    potential: Any,
    dimension: Any,
    L: int | None = None,
    *,
    levels: int = DEFAULT_LEVELS,
    max_n: int = DEFAULT_MAX_N,
    **settings: Unpack[Keywords],
) -> States:
    """The Magyari states of H = -d^2/dx^2 + l(l+1)/x^2 + V, with l = L + (D - 3)/2.

    `potential` is text such as "x^6 - 7x^2", or a SymPy expression. Where every state is of this kind,
    the lowest `levels` are given. Where N must be searched for, the search ends at `max_n`.
    """
    return launched(
        partial(states_of, potential, dimension, L, levels, max_n), Context(Settings.of(settings))
    )


def states_of(
    source: Any, dimension: Any, L: int | None, levels: int, max_n: int, context: Context
) -> States:
    levels, max_n = whole(levels, "levels", 1), whole(max_n, "max-n", 1)
    registry.check_names(context)
    if context.settings.complex:
        raise InputError("bound states have real energies, so there are no complex ones to list")
    potential = Potential.parse(source)
    waves = waves_of(potential, dimension, L)
    with context.stage("states"):
        found, note, failure = _decide(potential, waves, levels, max_n, context)
    # Within one potential, more nodes mean a higher energy.
    ordered = tuple(sorted(found, key=lambda state: state.nodes))
    D = rational(dimension, "dimension")
    return States(potential.function, D, tuple(waves), ordered, note, failure, context.record)


def _decide(
    potential: Potential, waves: list[Wave], levels: int, max_n: int, context: Context
) -> tuple[list[State], str | None, Failure | None]:
    if obstacle := _obstacle(potential, waves[0]):
        return [], None, Failure(obstacle)
    endless = (
        f"Every bound state of this potential is exact; these are the lowest {levels} (--levels gives more)."
    )
    if potential.top == 0:
        check_numbers(context, levels**2)
        form = Canonical.of(potential, waves[0], 2, 0)
        return [_coulomb_state(form, N, context) for N in range(1, levels + 1)], endless, None
    k = potential.k
    q = int(k * (potential.top + 2) / 4) - 1
    context.check_size(q, "unknowns")
    check_numbers(context, q**2)
    forms = [Canonical.of(potential, wave, k, q) for wave in waves]
    if k <= q:
        return _with_fixed_N(forms, context)
    if q == 0 or waves[0].domain == "line":  # the harmonic oscillator, perhaps shifted
        check_numbers(context, levels**2)
        candidates = [(form, N) for N in range(1, levels + 1) for form in forms][:levels]
        return [state for form, N in candidates for state in _at_last_row(form, N, context)], endless, None
    check_numbers(context, max_n**2 * q)
    found = [state for form in forms for N in range(1, max_n + 1) for state in _at_last_row(form, N, context)]
    note = f"N was searched up to {max_n}; a larger N may give further states (--max-n searches further)."
    return found, note, None if found else search_failure(forms, max_n, context)


def _obstacle(potential: Potential, wave: Wave) -> str | None:
    """What rules out every state from the start. Raises if the potential is of a kind not covered."""
    x, top, powers = potential.variable, potential.top, set(potential.terms)
    if any(exponent < -2 for exponent in powers):
        return f"The potential is more singular than `1/{x}^2`, so psi cannot start with a power of `{x}`."
    if wave.rho_squared < 0:
        return f"The term in `1/{x}^2` is so attractive that the particle falls to the centre."
    if top > 0 and (potential.terms[top].to_arb() < 0 or (wave.domain == "line" and top.p % 2)):
        return "The potential does not confine: it must rise without bound far from the origin."
    if top == 0 and powers <= {fmpq(-2), fmpq(-1), fmpq(0)}:
        return (
            None
            if potential.coefficient(-1).to_arb() < 0
            else "The potential does not bind: it has no bound states."
        )
    degree = potential.k * (top + 2)
    if top > 0 and (degree.p % 4 or (wave.domain == "line" and top.p % 4 != 2)):
        return f"The degree of the potential is {top}, but Magyari states need {_degrees(potential, wave)}."
    if top < 2:
        raise InputError(
            f"a potential with fractional powers that grows more slowly than {x}^2 is not equivalent to a "
            "Magyari oscillator with fixed alphas, so its exact states cannot be decided here"
        )
    return None


def _degrees(potential: Potential, wave: Wave) -> str:
    if potential.k == 1 or wave.domain == "line":
        return "one of 2, 6, 10 and so on"
    return "an even one" if potential.k == 2 else f"one of the form `4*(q + 1)/{potential.k} - 2`"


def _with_fixed_N(forms: list[Canonical], context: Context) -> tuple[list[State], None, Failure | None]:
    """The last row fixes N, and the energies are the common roots of the other rows."""
    # The two parities differ in N by half an odd number, so one form fits at most.
    form = next((form for form in forms if _is_natural(form.fitting_N)), None)
    if form is None:
        return [], None, last_row_failure(forms, context)
    N = int(form.fitting_N[0])
    context.check_size(N, "coefficients in each wave function")
    check_numbers(context, N * (N + form.q) * form.q)
    points = _energies(form, N, context)
    if not points:
        return [], None, lower_rows_failure(form, N, context)
    if len(points) < N or form.wave.domain == "line":
        return [_state(form, N, point, context) for point in points], None, None
    # N states with fewer than N nodes each have 0, 1, 2, ... by Sturm's theorem, which spares the counting.
    energies = tuple(Solution({"E": point.values()[0]}, point=point) for point in points)
    rising = enumerate(arranged(Solutions(("E",), 0, N, N, energies)))
    return [_state(form, N, cast(Point, each.point), context, zeros) for zeros, each in rising], None, None


def _energies(form: Canonical, N: int, context: Context) -> list[Point]:
    """The points (E, t) at which all rows vanish."""
    if form.field.modulus == T:  # all is rational, and t = 0
        _, rows = form.descend(N, form.lower_couplings(T, 0 * T), 0 * T)
        secular = reduce(fmpq_poly.gcd, rows)
        factors = factors_of(primitive(secular), context) if secular.degree() > 0 else []
        components = (Component(factor, (T, 0 * T), T**0) for factor, _ in factors)
        irreducible = bool(factors) and gives_irreducibles(context)
        return [point for each in components for point in points_of(each, context, irreducible=irreducible)]

    ring = Ring(("E", "t"))
    E, t = ring.gens
    modulus = evaluated(form.field.modulus, t)
    _, rows = form.descend(N, form.lower_couplings(E, t), t, modulus)
    # The last equation adds nothing, but keeps E and t in one block, so that each solution has a point.
    solutions = solve_system(System(ring, [*rows, modulus, E * modulus]), context.varied(certify=True))
    return [cast(Point, solution.point) for solution in solutions if form.field.is_t(solution["t"], context)]


def _is_natural(number: fmpq_poly) -> bool:
    return number.degree() == 0 and number[0].q == 1 and number[0] >= 1


def _at_last_row(form: Canonical, N: int, context: Context) -> list[State]:
    """For k = q + 1, where the last row gives the energy: the state with this N, if there is one."""
    context.report(f"N = {N}")
    energy = (form.coupling(form.q) - form.last_row(N)) / form.k**2
    _, rows = form.descend(N, form.lower_couplings(energy, T), T, form.field.modulus)
    return [] if any(rows) else [_state(form, N, form.field.points([energy], context)[-1], context)]


def _coulomb_state(form: Canonical, N: int, context: Context) -> State:
    """x = r^2 turns a Coulomb potential into the harmonic one. The charge fixes gamma, which gives E."""
    gamma = form.field.reduce(-form.coupling(0) * form.field.inverse(form.d + 4 * (N - 1)))
    energy = (form.coupling(1) - gamma**2) / 4
    return _state(replace(form, gamma=gamma), N, form.field.points([energy], context)[-1], context)


def _state(form: Canonical, N: int, point: Point, context: Context, zeros: int | None = None) -> State:
    """At a point (E, t). `zeros` is the number of them at x > 0, if it is known."""
    context.check()
    x, k, domain = form.potential.variable, form.k, form.wave.domain
    prefactor = [form.rho + fmpq(1, 2), *(-a / (2 * i + 2) for i, a in enumerate(form.alpha))]
    power, *decay = form.field.points(prefactor, context)[-1].values()[:-1]
    energy = point.values()[0]
    lower = point.derive(partial(_lower_coefficients, form, N), short_forms=bool(energy.exact))
    h = (*lower, Quadratic(fmpq(1)))
    psi = WaveFunction(
        power,
        PowerSum(x, {fmpq(2 * n, k): h[n] for n in reversed(range(N))}),
        PowerSum(x, {fmpq(2 * i + 2, k): decay[i] for i in reversed(range(len(decay)))}),
    )
    nodes = count_roots(h) if zeros is None else zeros
    if domain == "line":
        nodes += count_roots(h, -1) + h[0].ball(8).is_zero()
    elif domain != "radial":
        nodes = 2 * nodes + (domain == "odd")
    return State(energy, psi, nodes, N, form.wave.L, domain)


def _lower_coefficients(form: Canonical, N: int, point: Sequence[Any]) -> list[Any]:
    energy, t = point
    return form.descend(N, form.lower_couplings(energy, t), t)[0][:-1]

"""Requests for solutions, which a shortcut answers with matrices or with the solutions themselves."""

from __future__ import annotations

from abc import abstractmethod
from collections import Counter
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from magyari.algebra.quotient import Quotient
from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.extensions.validation import offers
from magyari.numbers.solutions import Solution, Solutions
from magyari.pipeline.routing import RoutedRequest
from magyari.pipeline.solving import solve_quotient, solve_system
from magyari.pipeline.sorting import arranged
from magyari.pipeline.trust import discounted
from magyari.runtime.context import Context
from magyari.runtime.errors import DeclinedError, InputError, require
from magyari.runtime.terminal import notice

_COMPARED_DIGITS = 40


class SolutionsRequest(RoutedRequest[Solutions]):
    """A request for the sorted values of the `unknowns`. Theory may give the `count` of the solutions."""

    fault = "wrong solutions"

    def __init__(self, unknowns: tuple[str, ...], count: int | None, context: Context) -> None:
        super().__init__(context)
        self.unknowns, self.count = unknowns, count

    @abstractmethod
    def ask(self, shortcut: Any) -> Any:
        """What the shortcut's method for this request returns."""

    @abstractmethod
    def system(self) -> System:
        """The equations, which only an engine or a proof needs."""

    def given_by(self, shortcut: Any, believed: bool) -> Quotient | Solutions:
        with self.calling(shortcut):
            given: Quotient | Solutions = discounted(self.ask(shortcut), believed)
            variables = tuple(given.variables)
        require(variables == self.unknowns, f"the shortcut {shortcut.name} gave other unknowns")
        return given

    def by_shortcut(self, shortcut: Any, believed: bool) -> Solutions:
        given = self.given_by(shortcut, believed)
        if isinstance(given, Quotient) and not given.degree:
            return Solutions(self.unknowns, -1, 0, 0, (), given.proved, record=self.context.record)
        if isinstance(given, Quotient):
            return solve_quotient(given, self.context, equations=self.system, known_degree=self.count)
        if stages := self.named():
            raise self.refusal(shortcut, f"uses no {stages[0]}")
        with self.context.stage("coordinates"):
            return arranged(given, self.context.record)

    def by_engine(self) -> Solutions:
        return solve_system(self.system(), self.context, known_degree=self.count)

    def fingerprint(self, answer: Solutions) -> object:
        def digits(solution: Solution) -> tuple[Decimal, ...]:
            parts = (
                part for name in self.unknowns for part in (solution[name].decimal, solution[name].imaginary)
            )
            return tuple(Decimal(part(_COMPARED_DIGITS)) for part in parts)

        listed = Counter((digits(each), each.multiplicity, each.real) for each in answer.solutions)
        return answer.dimension, answer.degree, answer.distinct, listed


class _SystemRequest(SolutionsRequest):
    subject = "systems of equations"

    def __init__(self, system: System, context: Context, needs_points: bool = False) -> None:
        super().__init__(system.variables, None, context)
        self._system, self._needs_points = system, needs_points

    def suits(self, shortcut: Any) -> bool:
        return takes_systems(shortcut)

    def ask(self, shortcut: Any) -> Any:
        given = shortcut.solve_system(self._system, self.context)
        if self._needs_points and isinstance(given, Solutions) and not all(s.point for s in given.solutions):
            raise DeclinedError("quotients, roots and inequalities need solutions that have a `point`")
        return given

    def system(self) -> System:
        return self._system.ordered("degrevlex")

    def by_any_shortcut(self) -> Solutions | None:
        """A shortcut that is named for oscillators has no say, and none has modulo a prime."""
        has_no_say = self._system.ring.modulus or _named_takes_systems(self.context) is False
        return None if has_no_say else super().by_any_shortcut()


def system_solutions(system: System, context: Context) -> Solutions:
    """The sorted solutions of a system, by the quicker route."""
    registry.check_names(context)
    return _SystemRequest(system, context).answer()


def points_by_shortcut(system: System, context: Context) -> Solutions | None:
    """A shortcut's solutions, for a caller that tests conditions at their points. None if all decline."""
    return _SystemRequest(system, context, needs_points=True).by_any_shortcut()


def without_shortcut(task: Callable[[Context], Any], context: Context) -> Any:
    """The answer to a question that a list of complex solutions does not settle."""
    if _named_takes_systems(context):
        reason = "it takes no parameters, modulus or --components"
        notice(f"the shortcut {context.settings.shortcut} leaves this to the exact route: {reason}")
    return task(context)


def check_system_shortcut(context: Context) -> None:
    if _named_takes_systems(context) is False:
        raise InputError(f"the shortcut {context.settings.shortcut} does not take systems of equations")


def takes_systems(shortcut: Any) -> bool:
    return offers(shortcut, "solve_system")


def _named_takes_systems(context: Context) -> bool | None:
    """Whether the named shortcut takes systems, or None if none is named."""
    name = context.settings.shortcut
    return takes_systems(registry.named("shortcut", name)) if name else None

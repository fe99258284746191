"""The requests that oscillators and differential equations put to shortcuts and engines."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import Any

from magyari.algebra.quotient import Quotient
from magyari.algebra.ring import Ring
from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.extensions.blame import blaming
from magyari.extensions.validation import declares, offers
from magyari.models.oscillator import Model, check_formulation, unknown_among
from magyari.models.stieltjes import Stieltjes
from magyari.numbers.solutions import Secular, Solutions
from magyari.pipeline.eliminants import secular_of
from magyari.pipeline.requests import SolutionsRequest
from magyari.pipeline.routing import RoutedRequest, gives_no_matrices
from magyari.pipeline.sorting import arranged
from magyari.pipeline.trust import discounted
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, DeclinedError, InputError, require


def oscillator_solutions(oscillator: Model, context: Context, formulation: str = "recurrence") -> Solutions:
    """The sorted values of the q unknowns."""
    request = _OscillatorRequest(oscillator, formulation, context)
    if formulation == "recurrence":
        return request.answer()
    return arranged(_projected(request.by_engine(), oscillator.unknowns))


def stieltjes_solutions(equation: Stieltjes, context: Context) -> Solutions:
    """The sorted values of the unknowns of a `Stieltjes` problem.

    Parameters
    ----------
    equation : Stieltjes
        Its coefficients must be rational.
    context : Context
        The run, with its settings and its time-out.

    Examples
    --------
    >>> equation = Equation.large_dimension(1, 2).stieltjes(["s"])
    >>> [solution["s"] for solution in stieltjes_solutions(equation, Context())]
    [-1, 1]
    """
    registry.check_names(context)
    request = _StieltjesRequest(equation, context)
    return request.by_engine() if request.named("engine", "division") else request.answer()


def oscillator_secular(
    oscillator: Model, unknown: str | None, context: Context, formulation: str = "recurrence"
) -> Secular:
    """The secular polynomial of an unknown. None stands for the energy."""
    request = _SecularRequest(_OscillatorRequest(oscillator, formulation, context), unknown)
    if (name := context.settings.shortcut) and not _gives_secular(registry.named("shortcut", name)):
        raise InputError(f"the shortcut {name} gives no secular polynomial")
    return request.answer() if formulation == "recurrence" else request.by_engine()


def applies(shortcut: Any, oscillator: Model) -> bool:
    """The shortcut's own word. A plain object need not have the method, and to decline is to say no."""
    with blaming("shortcut", shortcut), suppress(DeclinedError):
        return not hasattr(shortcut, "applies") or bool(shortcut.applies(oscillator))
    return False


class _OscillatorRequest(SolutionsRequest):
    def __init__(self, oscillator: Model, formulation: str, context: Context) -> None:
        check_formulation(formulation)
        registry.check_names(context)
        oscillator.check_degrees(context)
        super().__init__(oscillator.unknowns, oscillator.count, context)
        self.oscillator, self._formulation = oscillator, formulation
        self.subject = "large D" if oscillator.is_large_dimension else "finite D"
        if (name := context.settings.shortcut) and formulation != "recurrence":
            raise InputError(f"a shortcut solves no system, so the {formulation} formulation needs an engine")
        if name and not self._heeds_kinetic(registry.named("shortcut", name)):
            raise InputError(f"the shortcut {name} takes only the kinetic factor 1")

    def suits(self, shortcut: Any, method: str = "solve") -> bool:
        return (
            offers(shortcut, method) and self._heeds_kinetic(shortcut) and applies(shortcut, self.oscillator)
        )

    def ask(self, shortcut: Any) -> Any:
        return self._counted(shortcut.solve(self.oscillator, self.context))

    def system(self) -> System:
        return self.oscillator.system(self._formulation)

    def by_engine(self) -> Solutions:
        self.oscillator.check_size(self.context)
        found: Solutions = self._counted(super().by_engine())
        return found

    def _heeds_kinetic(self, shortcut: Any) -> bool:
        """A shortcut that knows nothing of the kinetic factor would answer for K = 1."""
        is_needed = self.oscillator.kinetic != 1 and not self.oscillator.is_large_dimension
        return not is_needed or declares(shortcut, "takes_kinetic")

    def _counted(self, answer: Any) -> Any:
        if answer.degree != self.count:
            found = "infinitely many" if answer.degree is None else answer.degree
            raise CheckFailedError(f"this oscillator has {self.count} solutions, but {found} were found")
        return answer


class _StieltjesRequest(SolutionsRequest):
    subject = "a differential equation"

    def __init__(self, equation: Stieltjes, context: Context) -> None:
        super().__init__(equation.unknowns, equation.count, context)
        self._equation = equation

    def suits(self, shortcut: Any) -> bool:
        return offers(shortcut, "solve_stieltjes")

    def ask(self, shortcut: Any) -> Any:
        given = shortcut.solve_stieltjes(self._equation, self.context)
        require(
            given.degree == self.count, f"the shortcut {shortcut.name} did not give {self.count} solutions"
        )
        return given

    def system(self) -> System:
        return stieltjes_system(self._equation)

    def by_engine(self) -> Solutions:
        self.context.check_size(self._equation.count)
        return super().by_engine()


def stieltjes_system(equation: Stieltjes) -> System:
    ring = Ring(equation.unknowns)
    return System(ring, equation.descend(ring.gens)[1])


class _SecularRequest(RoutedRequest[Secular]):
    """A shortcut gives the polynomial itself, or else the matrices of its `solve` do."""

    fault, later_stages = "a wrong secular polynomial", ("converter", "factorizer")

    def __init__(self, solving: _OscillatorRequest, unknown: str | None) -> None:
        super().__init__(solving.context)
        self.subject, self._solving = solving.subject, solving
        self._unknown = unknown_among(unknown, solving.unknowns)

    def suits(self, shortcut: Any) -> bool:
        method = "secular" if self._is_direct(shortcut) else "solve"
        return _gives_secular(shortcut) and self._solving.suits(shortcut, method)

    def by_shortcut(self, shortcut: Any, believed: bool) -> Secular:
        context = self.context
        if self._is_direct(shortcut):
            with self.calling(shortcut):
                given: Secular = shortcut.secular(self._solving.oscillator, self._unknown, context)
                return discounted(replace(given, record=context.record), believed)
        if not isinstance(quotient := self._solving.given_by(shortcut, believed), Quotient):
            raise self.refusal(shortcut, "gives no secular polynomial")
        return secular_of(quotient, self._unknown, context)

    def by_engine(self) -> Secular:
        self._solving.oscillator.check_size(self.context)
        return secular_of(self._solving.system(), self._unknown, self.context)

    def fingerprint(self, answer: Secular) -> object:
        return answer.polynomial, sorted((factor.coeffs(), power) for factor, power in answer.factors)

    def _is_direct(self, shortcut: Any) -> bool:
        return offers(shortcut, "secular") and not self.named()


def _gives_secular(shortcut: Any) -> bool:
    return offers(shortcut, "secular") or (offers(shortcut, "solve") and not gives_no_matrices(shortcut))


def _projected(solutions: Solutions, unknowns: tuple[str, ...]) -> Solutions:
    """The solutions without the coefficients of P. The unknowns fix those, so no two merge."""
    kept = tuple(replace(s, values={name: s.values[name] for name in unknowns}) for s in solutions)
    return replace(solutions, variables=unknowns, solutions=kept)

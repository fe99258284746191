"""Solves each case in a process of its own, so that a crash or a time-out costs that case alone."""

from __future__ import annotations

import time
from collections.abc import Callable, Collection
from contextlib import closing
from functools import partial
from typing import Any, NamedTuple, Protocol

from magyari.extensions import registry
from magyari.extensions.validation import STAGES
from magyari.output.documents import Document
from magyari.physics.oscillators.oscillator import Oscillator
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError, MagyariError
from magyari.runtime.processes import POLL_SECONDS
from magyari.runtime.settings import Settings
from magyari.runtime.stoppable import Errand
from magyari.runtime.workers import Workers
from magyari.sweeps.cases import Case
from magyari.sweeps.results import SOLVED, CaseResult


class Request(NamedTuple):
    digits: int
    formulation: str
    settings: Settings

    def problem(self, case: Case) -> Document:
        """All that a stored result must share with this request to answer it."""
        content = case.problem | {"digits": self.digits, "complex": self.settings.complex}
        if self.formulation != "recurrence" and isinstance(case.source, Oscillator):
            content["formulation"] = self.formulation
        return content | {kind: name for kind in STAGES if (name := getattr(self.settings, kind))}

    def is_answered(self, case: Case, result: CaseResult) -> bool:
        return (
            result.status == SOLVED
            and result.problem == self.problem(case)
            and (result.document["guarantee"] == "proved" or not self.settings.certify)
        )


class Outcome(NamedTuple):
    answer: Document | MagyariError
    seconds: float | None = None


class Crew(Protocol):
    """Whoever works on the cases. `start` gives a ticket, by which the others know the case."""

    @property
    def capacity(self) -> int: ...
    def start(self, case: Case, request: Request) -> Any: ...
    def finished(self, tickets: Collection[Any]) -> Collection[Any]: ...
    def result(self, ticket: Any) -> Outcome: ...
    def close(self) -> None: ...


class ExecutorCrew(Workers):
    def start(self, case: Case, request: Request) -> Any:
        return self.submit(_attempted, case, request)


class LocalCrew:
    """Runs cases on this machine.

    It needs no threads, so its processes can be forks, which know all that this one does.
    """

    def __init__(self, jobs: int) -> None:
        self.capacity = jobs
        self._attempts: set[Attempt] = set()

    def start(self, case: Case, request: Request) -> Attempt:
        self._attempts.add(attempt := Attempt(case, request))
        attempt.wait(0)
        return attempt

    def finished(self, tickets: Collection[Attempt]) -> list[Attempt]:
        if not tickets:
            time.sleep(POLL_SECONDS)
        return [attempt for attempt in tickets if attempt.wait(POLL_SECONDS / 10 / len(tickets))]

    def result(self, ticket: Attempt) -> Outcome:
        self._attempts.remove(ticket)
        assert ticket.outcome is not None
        return ticket.outcome

    def close(self) -> None:
        for attempt in self._attempts:
            attempt.close()


class Attempt:
    """One case in a process of its own, which starts at the first `wait`."""

    def __init__(self, case: Case, request: Request) -> None:
        self._start = time.perf_counter()
        self.outcome: Outcome | None = None
        plugins = [(entry.plugin, entry.kind) for entry in registry.registered() if entry.kind in STAGES]
        self._begin = partial(
            Errand,
            partial(_solved, case, request.digits, request.formulation, plugins),
            Context(request.settings),
        )
        self._errand: Errand[Document] | None = None

    def wait(self, seconds: float) -> Outcome | None:
        if self.outcome is None and (answer := self._answer(seconds)) is not None:
            self.close()
            self.outcome = Outcome(answer, time.perf_counter() - self._start)
        return self.outcome

    def close(self) -> None:
        if self._errand:
            self._errand.close()

    def _answer(self, seconds: float) -> Document | MagyariError | None:
        try:
            self._errand = self._errand or self._begin()
            return self._errand.result() if self._errand.is_done(seconds) else None
        except MagyariError as error:
            return error
        except MemoryError:
            return LimitError("out of memory")
        except Exception as error:
            return MagyariError(f"internal fault: {type(error).__name__}: {error}")


def _attempted(case: Case, request: Request, poll: Callable[[], None]) -> Outcome:
    with closing(Attempt(case, request)) as attempt:
        while (outcome := attempt.wait(POLL_SECONDS)) is None:
            poll()
    return outcome


def _solved(
    case: Case, digits: int, formulation: str, plugins: list[tuple[Any, str]], context: Context
) -> Document:
    for plugin, kind in plugins:  # a process that is no fork lacks them
        registry.register(plugin, kind)
    return case.solve(digits, formulation, context)

"""Runs the cases that a folder does not hold yet."""

import time
from collections import deque
from collections.abc import Iterable
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any, Unpack

from magyari.extensions import registry
from magyari.models.oscillator import check_formulation
from magyari.models.parameters import whole
from magyari.output.documents import Document, document
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError, LimitError, MagyariError
from magyari.runtime.files import explained, prepare_folder
from magyari.runtime.settings import DEFAULT_DIGITS, Keywords, Settings
from magyari.runtime.terminal import notice
from magyari.runtime.workers import WorkersLostError
from magyari.sweeps.attempts import Crew, ExecutorCrew, LocalCrew, Outcome, Request
from magyari.sweeps.cases import Case, Problem, cases_of
from magyari.sweeps.claims import Claims
from magyari.sweeps.results import DAMAGED, FAILED, SOLVED, CaseResult, Sweep
from magyari.sweeps.storage import read_result, write_result
from magyari.sweeps.summary import SUMMARY, write_summary

_SUMMARY_SECONDS = 60


def sweep(
    problems: Iterable[Problem],
    out: str | PathLike[str],
    *,
    digits: int = DEFAULT_DIGITS,
    formulation: str = "recurrence",
    **settings: Unpack[Keywords],
) -> Sweep:
    """Solve each oscillator, system or file whose result is not yet in a folder.

    A case that fails is recorded, and the rest go on.

    Parameters
    ----------
    problems : list of Oscillator, System or path
        The cases.
    out : path
        The folder, which gets one .json file for each case and summary.csv.
    digits : int
        Significant digits of the stored values.
    formulation : str
        The system of an oscillator that an engine gets: "recurrence" or "bilinear".
    **settings
        The settings of a run: see `help(magyari)`. Here `timeout` holds for each case by itself, and `jobs`
        cases run at once, or as many as the `executor` takes.

    Examples
    --------
    >>> magyari.sweep([magyari.Oscillator(1, N) for N in (2, 3)], "spectra")
    Sweep(2 cases: 2 computed, 0 kept, 0 failed; proved)
    """
    if isinstance(problems, str | PathLike) or not isinstance(problems, Iterable):
        problems = [problems]
    check_formulation(formulation)
    folder, request = Path(out), Request(whole(digits, "digits", 1), formulation, Settings.of(settings))
    context = Context(replace(request.settings, timeout=None))
    registry.check_names(context)
    cases = cases_of(problems, folder)
    if not cases:
        raise InputError("there is nothing to sweep over")
    prepare_folder(folder)
    with closing(Claims(folder)) as claims, context.stage("sweep"):
        return _Run(cases, folder, request, claims, context).complete()


class _Run:
    def __init__(
        self, cases: list[Case], folder: Path, request: Request, claims: Claims, context: Context
    ) -> None:
        self.cases, self.folder, self.request = cases, folder, request
        self.claims, self.context = claims, context
        self.waiting = deque(cases)
        self.running: dict[Any, Case] = {}
        self.results: dict[str, CaseResult] = {}
        self.failures = 0
        self.stages: dict[str, str] = {}
        self.summarized_at = time.monotonic()

    def complete(self) -> Sweep:
        try:
            with closing(self.crew()) as crew:
                while self.waiting or self.running:
                    self.start_cases(crew)
                    self.report()
                    if self.waiting or self.running:
                        self.collect(crew)
        except BaseException:
            with suppress(MagyariError):
                self.summarize()
            raise
        self.summarize()
        return Sweep(tuple(self.results[case.name] for case in self.cases))

    def crew(self) -> Crew:
        settings = self.context.settings
        return LocalCrew(settings.jobs) if settings.executor is None else ExecutorCrew(self.context)

    def start_cases(self, crew: Crew) -> None:
        """A case that another sweep is working on goes to the back of the queue."""
        for _ in range(len(self.waiting)):
            if len(self.running) >= crew.capacity:
                return
            case = self.waiting.popleft()
            if not self.claims.take(case.name):
                self.waiting.append(case)
            elif stored := self.stored_answer(case):
                self.results[case.name] = stored
                self.claims.release(case.name)
                self.report()
            else:
                self.running[crew.start(case, self.request_for(case))] = case

    def stored_answer(self, case: Case) -> CaseResult | None:
        """A file that does not answer the case is set aside, since it may have taken days."""
        path = self.path(case)
        if not path.exists():
            return None
        result = read_result(path)
        if self.request.is_answered(case, result):
            return result
        if result.status != FAILED:
            fault = f"is damaged ({result.error})" if result.status == DAMAGED else "answers another request"
            notice(f"{path} {fault}; computing it again")
            with explained(f"cannot rename {path}"), suppress(FileNotFoundError):
                path.replace(path.with_suffix(".damaged" if result.status == DAMAGED else ".old"))
        return None

    def request_for(self, case: Case) -> Request:
        settings = self.request.settings
        threads = 1 if settings.executor else max(1, settings.jobs // len(self.cases))
        progress = partial(self.note_stage, case) if settings.progress and not settings.executor else None
        return self.request._replace(
            settings=replace(settings, jobs=threads, executor=None, progress=progress)
        )

    def collect(self, crew: Crew) -> None:
        lost = None
        for ticket in crew.finished(self.running):
            case = self.running.pop(ticket)
            try:
                outcome = crew.result(ticket)
            except WorkersLostError as error:
                lost = error  # no fault of the case; what else has finished is still saved
                continue
            except LimitError as error:
                outcome = Outcome(error)
            self.save(case, outcome)
        if lost:
            raise lost

    def save(self, case: Case, outcome: Outcome) -> None:
        about: Document = {"status": SOLVED, "problem": self.request.problem(case)}
        answer = outcome.answer
        if isinstance(answer, MagyariError):
            about |= {"status": FAILED, "error": str(answer), "exit_status": answer.exit_status}
            notice(f"{case.name} failed: {answer}")
            self.failures += 1
            answer = document({})
        path = self.path(case)
        self.results[case.name] = CaseResult(
            path, write_result(path, {"sweep": about, **answer}), outcome.seconds
        )
        self.claims.release(case.name)
        if time.monotonic() > self.summarized_at + _SUMMARY_SECONDS:
            self.summarize()

    def summarize(self) -> None:
        with self.claims.holding(SUMMARY):
            write_summary(self.folder)
        self.summarized_at = time.monotonic()

    def path(self, case: Case) -> Path:
        return self.folder / f"{case.name}.json"

    def note_stage(self, case: Case, stage: str, detail: str) -> None:
        self.stages[case.name] = f" ({stage}: {detail})" if detail else f" ({stage})"

    def report(self) -> None:
        text = f"{len(self.results)} of {len(self.cases)} done"
        text += f", {self.failures} failed" if self.failures else ""
        if case := next(iter(self.running.values()), None):
            text += f", {len(self.running)} running: {case.name}{self.stages.get(case.name, '')}"
        elif self.waiting:
            text += ", waiting for another sweep"
        self.context.report(text)

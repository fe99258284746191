"""The state of one run, handed to every plugin."""

from __future__ import annotations

import math
import random
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from magyari.runtime.clock import Clock
from magyari.runtime.errors import LimitError, timed_out
from magyari.runtime.locks import holds_ball_lock
from magyari.runtime.settings import Settings

Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Record:
    """What ran (kind to name), what it counted, and the seconds spent in each stage."""

    plugins: dict[str, str] = field(default_factory=dict)
    statistics: dict[str, int] = field(default_factory=dict)
    seconds: dict[str, float] = field(default_factory=dict)


class Context:
    """The settings, the deadline, progress and statistics of one run.

    Parameters
    ----------
    settings : Settings, optional
        The caller's choices, which stay readable as `context.settings`.

    Attributes
    ----------
    record : Record
        What ran, what it counted, and the seconds of each stage.

    Examples
    --------
    >>> context = Context()
    >>> with context.stage("pairs"):
    ...     context.count("reductions", 3)
    >>> context.record.statistics
    {'reductions': 3}
    """

    def __init__(self, settings: Settings | None = None) -> None:
        self.settings = settings or Settings()
        self.record = Record()
        self.clock = Clock.of(self.settings.timeout)
        self._is_timed = self.settings.timeout is not None
        self._stage = ""
        self._prefix = ""  # of statistics: a proof may run another engine, whose counts are kept apart
        self._interrupted = False
        self.callers_error: Exception | None = None

    def __getstate__(self) -> dict[str, Any]:
        """The caller's callback and executor stay in the caller's process."""
        return vars(self) | {"settings": replace(self.settings, progress=None, executor=None)}

    def varied(self, **changes: Any) -> Context:
        """A context for a part of this run that has other settings. It shares the deadline and the record.

        Parameters
        ----------
        **changes
            The settings that differ.
        """
        part = copy(self)
        part.settings = replace(self.settings, **changes)
        return part

    def remaining(self) -> float | None:
        """Seconds until the time-out, or None if there is none."""
        return self.clock.remaining() if self._is_timed else None

    def check(self) -> None:
        """Raise if the time-out has passed. Call it in every long loop."""
        if self._interrupted:
            raise KeyboardInterrupt
        if self._is_timed and self.clock.remaining() == 0:
            raise timed_out(self.settings.timeout)

    def check_size(self, count: int, what: str = "solutions", *, by_paths: bool = False) -> None:
        """Refuse work on more solutions than the settings allow.

        Parameters
        ----------
        count : int
            How many the work would take.
        what : str
            What the message calls them.
        by_paths : bool
            Apply the higher default limit of the routes that follow paths.
        """
        limit = self.settings.max_paths if by_paths else self.settings.max_solutions
        if count > limit:
            shown = count if count < 10**100 else f"about 10^{round(math.log10(count))}"
            raise LimitError(
                f"this problem has {shown} {what}, more than the limit of "
                f"{limit}; --max-solutions lifts the limit"
            )

    def report(self, detail: str) -> None:
        """Say how far the current stage has come, and check the time-out.

        Parameters
        ----------
        detail : str
            Such as "degree 7".
        """
        self.check()
        self.show_progress(self._stage, detail)

    def show_progress(self, stage: str, detail: str) -> None:
        """Pass a report on to the caller, who may stop the run by raising anything.

        Parameters
        ----------
        stage, detail : str
            What is being done, and how far it has come.
        """
        if self.settings.progress:
            try:
                self.settings.progress(stage, detail)
            except Exception as error:
                self.callers_error = error
                raise

    def count(self, name: str, amount: int = 1) -> None:
        """Add to a statistic.

        Parameters
        ----------
        name : str
            The statistic.
        amount : int
            What to add.
        """
        statistics, name = self.record.statistics, self._prefix + name
        statistics[name] = statistics.get(name, 0) + amount

    def note_most(self, name: str, amount: int) -> None:
        """Raise a statistic to an amount, if it is lower.

        Parameters
        ----------
        name : str
            The statistic.
        amount : int
            Its new least value.
        """
        name = self._prefix + name
        self.record.statistics[name] = max(amount, self.record.statistics.get(name, 0))

    def random(self, problem: str) -> random.Random:
        """Random numbers fixed by the seed and by `problem`.

        Parameters
        ----------
        problem : str
            A digest of the input. With it a run is repeatable, and yet no input can be built from the primes
            that it will meet.
        """
        return random.Random(f"{self.settings.seed}:{problem}")

    def map(self, function: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
        """The results in order, from as many threads as the settings have jobs.

        Parameters
        ----------
        function : callable
            Is called with each item.
        items : sequence of Item
            Its arguments.
        """
        if self.settings.jobs == 1 or len(items) <= 1 or holds_ball_lock():
            return list(map(function, items))
        from concurrent.futures import ThreadPoolExecutor

        with ThreadPoolExecutor(self.settings.jobs) as threads:
            try:
                return list(threads.map(function, items))
            except KeyboardInterrupt:
                self._interrupted = True  # the threads stop at their next check
                threads.shutdown(cancel_futures=True)
                self._interrupted = False  # a lazy result keeps its context, and may be asked again
                raise

    @contextmanager
    def stage(self, name: str) -> Iterator[None]:
        """Time a stage. Time in a nested stage counts for that stage alone.

        Parameters
        ----------
        name : str
            Its name in progress reports and in the record.
        """
        outer, self._stage = self._stage, name
        prefix, self._prefix = self._prefix, "proof_" if name == "proof" else self._prefix
        start = time.perf_counter()
        try:
            self.report("")
            yield
        finally:
            spent = time.perf_counter() - start
            seconds = self.record.seconds
            seconds[name] = seconds.get(name, 0.0) + spent
            if outer:
                seconds[outer] = seconds.get(outer, 0.0) - spent
            self._stage, self._prefix = outer, prefix

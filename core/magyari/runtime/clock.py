"""The clock of a time-out. It stands still while a process starts or a library loads."""

from __future__ import annotations

import math
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

# The most that a run may spend on starting, free of charge. So an import that hangs still times out.
STARTUP_SECONDS = 10.0


@dataclass
class Clock:
    """A deadline on `time.monotonic`, which all processes of a machine share."""

    deadline: float
    allowance: float = STARTUP_SECONDS
    paused_at: float | None = None

    @classmethod
    def of(cls, timeout: float | None) -> Clock:
        return cls(math.inf if timeout is None else time.monotonic() + float(timeout))

    def remaining(self) -> float:
        return max(0.0, self.deadline + self._pause_so_far() - time.monotonic())

    def pause(self) -> None:
        if self.paused_at is None:
            self.paused_at = time.monotonic()

    def resume(self) -> None:
        pause = self._pause_so_far()
        self.deadline, self.allowance, self.paused_at = self.deadline + pause, self.allowance - pause, None

    def _pause_so_far(self) -> float:
        since = self.paused_at
        return 0.0 if since is None else min(self.allowance, time.monotonic() - since)


def pause_during_imports(clock: Clock, announce: Callable[[], None]) -> None:
    """Stop the clock in each import for the rest of this process, one of ours.

    `announce` follows each change.
    """
    # Every import passes through this function. The public hooks see only where one begins.
    machinery: Any = sys.modules["_frozen_importlib"]
    load = machinery._find_and_load

    def load_in_a_pause(name: str, *arguments: Any) -> Any:
        if name in sys.modules or clock.paused_at is not None:
            return load(name, *arguments)
        clock.pause()
        announce()
        try:
            return load(name, *arguments)
        finally:
            clock.resume()
            announce()

    machinery._find_and_load = load_in_a_pause
